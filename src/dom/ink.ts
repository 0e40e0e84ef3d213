import { around, type Rect } from './boxes';
import { hasText, isElement, isReplaced, isText } from './nodes';
import { isOutOfFlow, isPainted, styleOf } from './styles';
import { textRects } from './text-rects';

/** Something that shows. */
export interface Ink {
  element: Element;
  /**
   * - `text`: all the text that stands directly in the element.
   * - `content`: a picture or a control, or a box that clips and has such things or text inside.
   * - `paint`: a background or a border.
   */
  kind: 'text' | 'content' | 'paint';
  rect: Rect;
  /** It is positioned, or inside something that is. */
  free: boolean;
}

export interface InkSearch {
  /** Leaves an element out, with all that is in it. */
  skip?(element: Element, rect: DOMRect, style: CSSStyleDeclaration): boolean;
  /** Also looks into boxes that clip. */
  deep?: boolean;
}

const CONTENT = 'img,svg,canvas,video,iframe,input,select,textarea,progress,meter';

/** Whether there is text, a picture or a control in it. Nothing is laid out to tell. */
export function hasContent(element: Element): boolean {
  return isReplaced(element) || hasText(element) || !!element.querySelector(CONTENT);
}

/** The rectangles of the text that stands directly in an element. */
export function ownTextRects(element: Element): DOMRect[] {
  const rects: DOMRect[] = [];
  for (let node = element.firstChild; node; node = node.nextSibling)
    if (isText(node) && hasText(node)) for (const rect of textRects(node)) if (rect.width > 0) rects.push(rect);
  return rects;
}

/** Where the same thing is drawn on another element, such as the original of a copy. */
export function inkRect(element: Element, kind: Ink['kind']): Rect | undefined {
  const rects: Rect[] = kind === 'text' ? ownTextRects(element) : [...element.getClientRects()];
  return rects.length > 0 ? rects.reduce(around) : undefined;
}

/** What shows inside `root`, where it is drawn. */
export function* inkIn(root: Element, search: InkSearch = {}, free = false): Generator<Ink> {
  const text = inkRect(root, 'text');
  if (text && styleOf(root).visibility === 'visible') yield { element: root, kind: 'text', rect: text, free };
  for (let node = root.firstChild; node; node = node.nextSibling) {
    if (!isElement(node) || node.localName === 'h2pmarker') continue;
    const style = styleOf(node);
    const { display } = style;
    if (display === 'none' || style.opacity === '0') continue;
    if (display === 'contents') {
      yield* inkIn(node, search, free);
      continue;
    }
    const rect = node.getBoundingClientRect();
    if (search.skip?.(node, rect, style)) continue;
    const replaced = isReplaced(node);
    const clips = node.localName === 'h2pfit' || (style.overflowX !== 'visible' && display !== 'inline');
    // Text for screen readers is kept in a box of one pixel.
    const flat = rect.width <= 1 || rect.height <= 1;
    const closed = replaced || (clips && (flat || !search.deep));
    const own = { element: node, rect, free: free || isOutOfFlow(style) };
    if (style.visibility === 'visible' && rect.width > 0 && rect.height > 0) {
      if (closed && !flat && hasContent(node)) yield { ...own, kind: 'content' };
      else if (display !== 'inline' && isPainted(style)) yield { ...own, kind: 'paint' };
    }
    if (!closed) yield* inkIn(node, search, own.free);
  }
}

/** Whether any text, picture or control shows in it. */
export function showsContent(element: Element, search: InkSearch = {}): boolean {
  if (isReplaced(element)) return styleOf(element).visibility === 'visible';
  if (!hasContent(element)) return false;
  for (const { kind } of inkIn(element, { deep: true, ...search })) if (kind !== 'paint') return true;
  return false;
}

/** The same, without what is positioned. */
export function showsFlowContent(element: Element): boolean {
  return showsContent(element, { skip: (_, __, style) => isOutOfFlow(style) });
}
