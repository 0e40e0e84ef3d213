import { SVG_NS, withDescendants } from '../dom/nodes';
import { absoluteUrl } from './css-text';
import type { DressedStage } from './dressed-stage';

const REFERRING = [
  'fill',
  'stroke',
  'clip-path',
  'mask',
  'filter',
  'marker-start',
  'marker-mid',
  'marker-end',
  'style',
];

/**
 * Gives each `<svg>` its own copy of what it refers to. A sprite sheet or a gradient may lie outside the source, in
 * another file, or on another page, and a rasterizer draws each `<svg>` alone.
 */
export async function localiseSvgReferences(root: Element, stage: DressedStage): Promise<void> {
  const files = new Map<string, Promise<Document | null | undefined>>();
  const find = async (url: string, svg: Element): Promise<Element | null | undefined> => {
    const [file, id = ''] = url.split('#');
    if (file) {
      const href = absoluteUrl(file, stage.live.baseURI);
      if (!files.has(href)) files.set(href, stage.job.within(stage.settings.timeout, loadSvg(href)));
      const found = (await files.get(href))?.getElementById(id);
      if (!found) stage.job.warn('image-failed', `The SVG ${href}#${id} did not load. Check its URL.`, svg);
      return found;
    }
    const tree = stage.copier.originals.get(svg)?.getRootNode() as Partial<Document> | undefined;
    return tree?.getElementById?.(id) ?? stage.document.getElementById(id) ?? stage.live.getElementById(id);
  };

  for (const svg of withDescendants(root, 'svg:not(svg *)')) {
    const queue: Element[] = withDescendants(svg);
    const ids = new Set(queue.map(({ id }) => id));
    for (const element of queue) {
      for (const url of referencesOf(element)) {
        const id = url.slice(url.indexOf('#') + 1);
        const target = ids.has(id) ? undefined : await find(url, svg);
        if (!url.startsWith('#') && (target || ids.has(id))) element.setAttribute('href', `#${id}`);
        if (target?.namespaceURI !== SVG_NS) continue;
        const copy = stage.copier.copy(target);
        svg.appendChild(stage.document.createElementNS(SVG_NS, 'defs')).append(copy);
        for (const added of withDescendants(copy)) {
          ids.add(added.id);
          queue.push(added);
        }
      }
    }
  }
}

function referencesOf(element: Element): string[] {
  const href = element.getAttribute('href') ?? element.getAttribute('xlink:href') ?? '';
  const linked = element.localName === 'use' ? href.includes('#') : element.localName !== 'a' && href.startsWith('#');
  const painted = REFERRING.flatMap((name) => [
    ...(element.getAttribute(name) ?? '').matchAll(/url\(["']?(#[^"')]+)/g),
  ]);
  return [...(linked ? [href] : []), ...painted.map(([, url]) => url)];
}

/** XMLHttpRequest parses for us, which DOMParser may not under Trusted Types. */
function loadSvg(href: string): Promise<Document | null> {
  return new Promise((resolve) => {
    const request = Object.assign(new XMLHttpRequest(), { responseType: 'document' });
    request.open('GET', href);
    request.overrideMimeType('image/svg+xml');
    request.onloadend = () => resolve(request.responseXML);
    request.send();
  });
}
