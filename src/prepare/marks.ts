import { isElement, withDescendants } from '../dom/nodes';
import { box, styleOf } from '../dom/styles';

const MARK = 'data-h2p-mark';

/** Something that takes effect on the page where a place in the flow lands. */
export interface Landing<T> {
  value: T;
  /** The index among the bodies that were searched. */
  page: number;
  /** No content stands before it there. */
  opens: boolean;
}

/** Places in the flow whose pages matter. */
export class Marks {
  private count = 0;

  /** Gives the number by which `locate` knows the place where this element starts. */
  at(element: Element): number {
    let marked = element;
    for (let up: Element | null = element; up && up.localName !== 'h2pflow'; up = up.parentElement)
      if (styleOf(up).display === 'none') marked = up;
    // What has no box gets no clone on a page.
    if (styleOf(marked).display === 'none') marked.before((marked = anchorLike(marked)));
    marked.setAttribute(MARK, `${marked.getAttribute(MARK) ?? ''} ${this.count}`.trim());
    return this.count++;
  }

  /** The same for an element that then leaves the flow. */
  inPlaceOf(element: Element): number {
    const anchor = anchorLike(element);
    element.before(anchor);
    return this.at(anchor);
  }

  /** Gives the way to turn marked values into those that reached a page, in the order of the pages. */
  locate(bodies: readonly (Element | undefined)[]): <T extends { mark: number }>(values: readonly T[]) => Landing<T>[] {
    const places = new Map<number, Omit<Landing<unknown>, 'value'> & { order: number }>();
    bodies.forEach((body, page) => {
      if (!body || this.count === 0) return;
      const first = firstContent(body);
      for (const element of withDescendants(body, `[${MARK}]`)) {
        const opens = !first || !!(element.compareDocumentPosition(first) & element.DOCUMENT_POSITION_FOLLOWING);
        for (const mark of (element.getAttribute(MARK) ?? '').split(' ').map(Number))
          if (!places.has(mark)) places.set(mark, { page, opens, order: places.size });
      }
    });
    return (values) =>
      values
        .flatMap((value) => {
          const place = places.get(value.mark);
          return place ? [{ value, ...place }] : [];
        })
        .sort((a, b) => a.order - b.order);
  }
}

/** It takes no room, also among the items of a flex or grid container. */
function anchorLike(element: Element): Element {
  const item = /flex|grid/.test(styleOf(element.parentElement as Element).display);
  return box(element.ownerDocument, item ? { position: 'absolute' } : { display: 'inline' }, 'h2pspan');
}

function firstContent(body: Element): Node | undefined {
  const walker = body.ownerDocument.createTreeWalker(body, NodeFilter.SHOW_TEXT | NodeFilter.SHOW_ELEMENT);
  for (let node = walker.nextNode(); node; node = walker.nextNode())
    if (isElement(node) ? /^(img|svg|canvas)$/.test(node.localName) : /\S/.test((node as Text).data)) return node;
  return undefined;
}
