// A same-origin frame's document is copied into a shadow tree, which keeps its styles and the page's apart.
import { isTag, type StyledElement } from '../dom/nodes';
import { isTransparent, pin, px, styleOf, type Pins } from '../dom/styles';
import { absoluteUrl, withAbsoluteUrls, withFixedRem, withFixedViewport, withRootAsHtml } from './css-text';

const BACKGROUND = ['color', 'image', 'size', 'repeat', 'position'].map((name) => `background-${name}`);

/** The document that a frame or an `<object>` shows, if script may read it and it is made of elements. */
export function framedDocument(live: Element): Document | undefined {
  if (!isTag(live, 'iframe') && !isTag(live, 'object')) return undefined;
  const framed = live.contentDocument;
  const kinds = isTag(live, 'iframe') ? /^(text|image)\/|xhtml/ : /^text\/|xhtml/;
  if (!framed?.documentElement || !kinds.test(framed.contentType) || styleOf(live).display === 'none') return undefined;
  // A lazy or slow frame still holds the empty document that it began with.
  const awaited = live.getAttribute('srcdoc') || /^(?!about:|javascript:)./.test(live.getAttribute('src') ?? '');
  return awaited && framed.URL === 'about:blank' && !framed.body?.firstChild ? undefined : framed;
}

/** Takes out of a framed document's CSS all that would be read against the document around the shadow tree. */
export function cssTranslator(framed: Document): (css: string) => string {
  const { innerWidth: width = 0, innerHeight: height = 0 } = framed.defaultView ?? {};
  const rem = px(styleOf(framed.documentElement).fontSize) || 16;
  return (css) => withRootAsHtml(withFixedRem(withFixedViewport(css, { width, height }), rem));
}

/** Makes an element's addresses and inline lengths mean on the stage what they meant in its frame. */
export function translateAttributes(live: Element, copy: StyledElement, translate: (css: string) => string): void {
  for (const name of ['href', 'xlink:href', 'src', 'background']) {
    const url = copy.getAttribute(name);
    if (url && !url.startsWith('#')) copy.setAttribute(name, absoluteUrl(url, live.baseURI));
  }
  if (isTag(live, 'img') && live.currentSrc) copy.setAttribute('src', live.currentSrc);
  copy.removeAttribute('srcset');
  const css = copy.style?.cssText;
  const translated = css && translate(withAbsoluteUrls(css, live.baseURI));
  if (translated !== css) copy.style.cssText = translated;
}

/** The element whose background or overflow is the viewport's: the root, or else the body. */
function giver({ documentElement, body }: Document, has: (style: CSSStyleDeclaration) => boolean): Element {
  return body && !has(styleOf(documentElement)) ? body : documentElement;
}

const hasBackground = (style: CSSStyleDeclaration): boolean =>
  !isTransparent(style.backgroundColor) || style.backgroundImage !== 'none';
const hasOverflow = (style: CSSStyleDeclaration): boolean => style.overflow !== 'visible';

/** Makes the root's copy act as a root, and takes from it and the body's what they hand over to the viewport. */
export function detachFromViewport(framed: Document, copyOf: (live: Element) => Element | undefined): void {
  const set = (live: Element, pins: Pins): unknown => copyOf(live) && pin(copyOf(live)!, pins);
  set(giver(framed, hasBackground), { background: 'none' });
  set(giver(framed, hasOverflow), { overflow: 'visible' });
  const { fontSize, display } = styleOf(framed.documentElement);
  set(framed.documentElement, { 'font-size': fontSize, display: display === 'block' ? 'flow-root' : display });
}

export function scrollsInFrame(live: Element, framed: Document): boolean {
  return live.getAttribute('scrolling') !== 'no' && !/hidden|clip/.test(styleOf(giver(framed, hasOverflow)).overflowY);
}

/** What makes a box act as the frame's viewport. `style` is the frame's own, read while it is hidden. */
export function viewportPins(live: Element, framed: Document, style: CSSStyleDeclaration): Pins {
  const pins: Pins = { overflow: scrollsInFrame(live, framed) ? 'auto' : 'hidden', isolation: 'isolate' };
  if (style.display === 'inline') pins.display = 'inline-block';
  else if (/flex|grid/.test(style.display))
    pins.display = style.display.startsWith('inline') ? 'inline-block' : 'block';
  if (style.position === 'static') Object.assign(pins, { position: 'relative', inset: 'auto' });
  // A frame's size never depends on what it holds, so where none is set it keeps the one that it has on screen.
  const { offsetWidth, offsetHeight } = live as HTMLElement;
  const inner = framed.defaultView;
  const outer = style.boxSizing === 'border-box';
  if (style.width === 'auto') pins.width = (outer ? offsetWidth : inner?.innerWidth) || 300;
  if (/auto|%/.test(style.height)) pins.height = (outer ? offsetHeight : inner?.innerHeight) || 150;
  const canvas = styleOf(giver(framed, hasBackground));
  if (hasBackground(canvas)) for (const name of BACKGROUND) pins[name] = canvas.getPropertyValue(name);
  else if (styleOf(framed.documentElement).colorScheme === 'dark')
    Object.assign(pins, { 'color-scheme': 'dark', 'background-color': 'Canvas' });
  return pins;
}
