import { inkOf } from '../dom/ink';
import { hasText, isPicture, isReplaced, isText } from '../dom/nodes';
import { isOutOfFlow, isPainted, pin, styleOf } from '../dom/styles';
import { contentBox, type Fits } from './fit';

/** Text is wrapped rather than shrunk below this share of its size. */
export const LEAST_TEXT_SCALE = 0.4;

/** Rounding and side bearings may reach this far past the edge, in pixels. */
const TOLERANCE = 1.5;

/** Shrinks whatever reaches past the sides of the page, and as little around it as will do. */
export function fitWideContent(container: Element, fits: Fits): void {
  const page = container.getBoundingClientRect();
  const beyond = ({ left, right }: { left: number; right: number }): boolean =>
    right > page.right + TOLERANCE || left < page.left - TOLERANCE;
  const overflows = (element: Element): boolean => element.scrollWidth > element.clientWidth + 1;

  const plan = (element: Element, writes: (() => void)[], mayWrap: boolean): void => {
    const inside = element === container || !isInStack(element);
    const room = contentBox(inside ? element : (element.parentElement as Element));
    const own = element.getBoundingClientRect();
    const style = styleOf(element);
    const closed = isReplaced(element) || style.overflowX !== 'visible';
    const ink = closed ? { left: own.left, right: own.right } : inkOf(element, page);
    if (!inside && (isPainted(style) || style.display === 'table'))
      [ink.left, ink.right] = [Math.min(ink.left, own.left), Math.max(ink.right, own.right)];
    if (!beyond(ink)) return;
    // A box that was meant to be wider keeps its padding in proportion.
    if (!inside && own.width > room.width + TOLERANCE)
      [ink.left, ink.right] = [Math.min(ink.left, own.left), Math.max(ink.right, own.right)];

    const [roomLeft, roomRight] = [Math.max(room.left, page.left), Math.min(room.left + room.width, page.right)];
    const scale = Math.min(1, (roomRight - roomLeft) / (ink.right - Math.min(ink.left, roomLeft)));
    if (!(scale > 0)) return;
    if (scale < LEAST_TEXT_SCALE && mayWrap && own.width <= page.width && hasText(element))
      return void writes.push(() => letWrap(element));
    const shift = roomLeft - room.left - (Math.min(ink.left, roomLeft) - room.left) * scale;
    const fitted = Math.min(
      scale,
      (roomRight - roomLeft) /
        (Math.max(ink.right, style.direction === 'rtl' ? roomRight : 0) - Math.min(ink.left, roomLeft)),
    );
    writes.push(
      inside ? fits.inside(element, room.width, fitted, shift) : fits.around(element, room.width, fitted, shift),
    );
    fits.warn(element, fitted);
  };

  const visit = (element: Element, writes: (() => void)[], mayWrap: boolean): void => {
    const children = boxesIn(element);
    const stacks = !/flex|grid|table/.test(styleOf(element).display);
    const ownFault =
      hasOwnText(element) ||
      children.some((child) => (stacks && isInStack(child) ? false : beyond(child.getBoundingClientRect())));
    if (styleOf(element).display.endsWith('table') || ownFault) {
      const blocks = children.filter(isInStack);
      // Text of its own that fits is no reason to shrink it for a wide block beside that text.
      if (
        !stacks ||
        blocks.length === 0 ||
        mayWrap === false ||
        !blocks.some((child) => beyond(child.getBoundingClientRect()) || overflows(child))
      ) {
        return plan(element, writes, mayWrap);
      }
    }
    for (const child of children) {
      if (child.localName === 'h2pfit' || isOutOfFlow(styleOf(child))) continue;
      const rect = child.getBoundingClientRect();
      const pulledOut = /^-/.test(styleOf(child).marginLeft) && !isPainted(styleOf(child));
      if (beyond(rect) && isInStack(child) && !(pulledOut && rect.width < page.width * 1.15))
        plan(child, writes, mayWrap);
      else if (beyond(rect) || (overflows(child) && styleOf(child).overflowX === 'visible' && !isReplaced(child)))
        visit(child, writes, mayWrap);
    }
  };

  // The first round may only let text wrap, or mend a block in text that is itself too wide.
  for (const mayWrap of [true, false]) {
    if (!overflows(container) && !boxesIn(container).some((child) => beyond(child.getBoundingClientRect()))) return;
    const writes: (() => void)[] = [];
    visit(container, writes, mayWrap);
    for (const write of writes) write();
    if (writes.length === 0) return;
  }
}

export function letWrap(element: Element): void {
  for (const each of [element, ...element.querySelectorAll('*')]) {
    const { whiteSpace } = styleOf(each);
    if (whiteSpace === 'pre' || whiteSpace === 'nowrap')
      pin(each, { 'white-space': whiteSpace === 'pre' ? 'pre-wrap' : 'normal' });
    if (each === element || each.localName === 'code') pin(each, { 'overflow-wrap': 'anywhere' });
  }
}

/** The children that have a box, seen through those that have none or are inline. */
function boxesIn(element: Element): Element[] {
  return [...element.children].flatMap((child) => {
    const { display } = styleOf(child);
    if (display === 'none' || child.localName === 'h2pmarker') return [];
    return display === 'contents' || (display === 'inline' && !isReplaced(child)) ? boxesIn(child) : [child];
  });
}

function hasOwnText(element: Element): boolean {
  const inline = (child: Element): boolean => /^(contents|inline)$/.test(styleOf(child).display) && !isPicture(child);
  return (
    [...element.childNodes].some((node) => isText(node) && hasText(node)) ||
    [...element.children].some((child) => inline(child) && hasOwnText(child))
  );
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
