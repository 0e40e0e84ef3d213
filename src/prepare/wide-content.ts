import { inkOf } from '../dom/ink';
import { hasText, isElement, isReplaced, isText } from '../dom/nodes';
import { isOutOfFlow, isPainted, pin, styleOf } from '../dom/styles';
import { textRects } from '../dom/text-rects';
import { contentBox, type Fits } from './fit';

/** Text is wrapped rather than shrunk below this share of its size. */
export const LEAST_TEXT_SCALE = 0.5;

/** Rounding and side bearings may reach this far past the edge, in pixels. */
const TOLERANCE = 1.5;

interface Span {
  left: number;
  right: number;
}

/** Shrinks whatever reaches past the sides of the page or of a box that clips, and as little around it as will do. */
export class WideContent {
  private readonly page: DOMRect;
  private writes: (() => void)[] = [];
  private mayWrap = true;

  /** @param turning The elements that hold text of the other direction, whose overflow `scrollWidth` does not show. */
  constructor(
    private readonly container: Element,
    private readonly fits: Fits,
    private readonly turning: Set<Element>,
  ) {
    this.page = container.getBoundingClientRect();
  }

  /** The first round may only let text wrap, which leaves the second to shrink what still does not fit. */
  fit(): void {
    for (this.mayWrap of [true, false]) {
      this.writes = [];
      if (this.reachesOver(this.container)) this.search(this.container);
      if (this.writes.length === 0) return;
      for (const write of this.writes) write();
    }
  }

  private beyond({ left, right }: Span): boolean {
    return right > this.page.right + TOLERANCE || left < this.page.left - TOLERANCE;
  }

  private mayOverflow(element: Element): boolean {
    return !isReplaced(element) && styleOf(element).overflowX === 'visible' && this.reachesOver(element);
  }

  private reachesOver(element: Element): boolean {
    return element.scrollWidth > element.clientWidth + 1 || this.turning.has(element);
  }

  private search(element: Element): void {
    const { texts, boxes } = contentsOf(element);
    const outside = boxes.filter((child) => this.beyond(child.getBoundingClientRect()));
    const ownFault =
      styleOf(element).display.endsWith('table') ||
      outside.some((child) => !isInStack(child)) ||
      texts.some((text) => [...textRects(text)].some((rect) => this.beyond(rect)));
    if (ownFault && this.plan(element)) return;
    for (const child of boxes) {
      if (child.localName === 'h2pfit') continue;
      if (outside.includes(child) && isInStack(child) && this.plan(child)) continue;
      if (this.mayOverflow(child)) this.search(child);
    }
  }

  /** Plans to shrink the element, or its content where nothing may stand in for it. Gives whether it needs that. */
  private plan(element: Element): boolean {
    const { page, fits } = this;
    const inside = element === this.container || !isInStack(element);
    const room = contentBox(inside ? element : (element.parentElement as Element));
    const own = element.getBoundingClientRect();
    const style = styleOf(element);
    const closed = element !== this.container && (isReplaced(element) || style.overflowX !== 'visible');
    const shows = !inside && (closed || isPainted(style) || style.display === 'table');
    const inner = closed ? own : inkOf(element, page);
    if (!this.beyond(shows ? union(inner, own) : inner)) return false;

    // A box that was meant to be wider keeps its padding in proportion.
    const ink = shows || (!inside && own.width > room.width + TOLERANCE) ? union(inner, own) : inner;
    const target = { left: Math.max(room.left, page.left), right: Math.min(room.left + room.width, page.right) };
    const { left, right } = union(ink, target);
    const scale = (target.right - target.left) / (right - left);
    if (!(scale > 0)) return false;
    if (scale < LEAST_TEXT_SCALE && this.mayWrap && own.width <= page.width && hasText(element)) {
      this.writes.push(() => letWrap(element));
      return true;
    }
    const shift = target.left - room.left - (left - room.left) * scale;
    this.writes.push(fits[inside ? 'inside' : 'around'](element, room.width, scale, shift));
    fits.warn(element, scale);
    return true;
  }
}

function union(a: Span, b: Span): Span {
  return { left: Math.min(a.left, b.left), right: Math.max(a.right, b.right) };
}

export function letWrap(element: Element): void {
  for (const each of [element, ...element.querySelectorAll('*')]) {
    const { whiteSpace } = styleOf(each);
    if (whiteSpace === 'pre' || whiteSpace === 'nowrap')
      pin(each, { 'white-space': whiteSpace === 'pre' ? 'pre-wrap' : 'normal' });
    if (each === element || each.localName === 'code') pin(each, { 'overflow-wrap': 'anywhere' });
  }
}

/** The text and the boxes in an element's own flow, seen through inline and boxless elements. */
function contentsOf(element: Element, found = { texts: [] as Text[], boxes: [] as Element[] }): typeof found {
  for (const node of element.childNodes) {
    if (isText(node) && hasText(node)) found.texts.push(node);
    if (!isElement(node)) continue;
    const style = styleOf(node);
    const { display } = style;
    if (display === 'contents' || (display === 'inline' && !isReplaced(node))) contentsOf(node, found);
    else if (display !== 'none' && !isOutOfFlow(style)) found.boxes.push(node);
  }
  return found;
}

/** Whether it is a block below and above its siblings, which a wrapper may stand in for. */
function isInStack(element: Element): boolean {
  const style = styleOf(element);
  if (/^(inline|table-|ruby|math)/.test(style.display) || style.cssFloat !== 'none' || isOutOfFlow(style)) return false;
  let parent = element.parentElement;
  while (parent && styleOf(parent).display === 'contents') parent = parent.parentElement;
  const { display, flexDirection } = styleOf(parent ?? element);
  return !/grid|flex/.test(display) || (display === 'flex' && flexDirection === 'column');
}
