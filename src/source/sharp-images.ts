const CANDIDATE = /([^\s,]\S*[^\s,])(\s+[\d.]+[xw])?/g;

/**
 * The stage has one device pixel to the CSS pixel, so it would choose a coarser file than a fine screen shows. This
 * leaves the copy of an `<img>`, or of a `<source>` beside one, only the file that the screen chose.
 */
export function keepScreenChoice(live: Element, copy: Element): void {
  const candidates = live.getAttribute('srcset');
  if (!candidates || devicePixelRatio <= 1) return;
  const image = (live.localName === 'img' ? live : live.parentElement?.querySelector('img')) as HTMLImageElement | null;
  const isShown = (url: string): boolean =>
    URL.canParse(url, live.baseURI) && new URL(url, live.baseURI).href === image?.currentSrc;
  const chosen = [...candidates.matchAll(CANDIDATE)].find(([, url]) => isShown(url));
  if (!chosen) return;
  copy.setAttribute('srcset', chosen[0]);
  // It counts as the candidate for one pixel, unless another is given for that.
  copy.removeAttribute('src');
}
