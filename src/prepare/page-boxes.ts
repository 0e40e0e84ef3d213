// Positioned boxes that belong to the page and not to the content.
import { holdsFixed, isContainingBlock, untransformedRect } from '../dom/boxes';
import { showsContent } from '../dom/ink';
import { isOutOfFlow, isTransparent, pin, px, styleOf } from '../dom/styles';
import type { Copy } from '../source/copy';
import { ancestorsOf, inShellsUpTo } from '../source/surroundings';

/** A box that has left the flow. It is placed against the area inside the margins. */
export interface PageBox {
  /** The box, inside boxless copies of its ancestors. */
  element: Element;
  everyPage: boolean;
  /** The room that a bar takes at the page's edge. The content keeps clear of it, so that none is covered. */
  top: number;
  bottom: number;
}

/**
 * Places the boxes that have no positioned ancestor against the page. Those that hang on its foot, and with print
 * media the fixed ones, leave the flow and are given back.
 */
export function placeAgainstPage(
  container: HTMLElement,
  boxes: { positioned: Element[]; fixed: Set<Element> },
  { taken }: Copy,
  pageHeight: number,
  print: boolean,
): PageBox[] {
  const own = boxes.positioned.filter((element) => {
    if (!container.contains(element) || !isOutOfFlow(styleOf(element))) return false;
    if (taken.holdsOutside[boxes.fixed.has(element) ? 'fixed' : 'absolute']) return false;
    const holds = boxes.fixed.has(element) ? holdsFixed : isContainingBlock;
    const inside = ancestorsOf(element).filter((each) => container.contains(each) && each !== container);
    return !inside.some((each) => holds(styleOf(each))) && !element.closest('h2pfit');
  });
  if (own.length === 0) return [];

  // What moves when the container's height changes hangs on that height.
  const { cssText } = container.style;
  const read = (height: number): DOMRect[] => {
    const { top } = pin(container, { height }).getBoundingClientRect();
    return own.map(untransformedRect).map((rect) => new DOMRect(rect.x, rect.y - top, rect.width, rect.height));
  };
  const [taller, rects] = [read(pageHeight + 100), read(pageHeight)];
  const plans = own.map((element, i) => {
    const [rect, fixed] = [rects[i], boxes.fixed.has(element)];
    const stretches = taller[i].height > rect.height + 1;
    const moves = taller[i].top - rect.top;
    const everyPage = print && fixed;
    const hangs = moves > 99 || (fixed && hangsOnFoot(element));
    // A fixed box has become absolute, and lies at the foot of a positioned ancestor until it leaves that.
    if (hangs && moves <= 99)
      rect.y = pageHeight - rect.height - px(styleOf(element).bottom) - px(styleOf(element).marginBottom);
    // On screen, content can be scrolled from under even a small fixed box, such as a button.
    const wide = rect.width > container.clientWidth / 2 || (fixed && hangs && !print);
    const bar = wide && rect.height < pageHeight / 3 && covers(element);
    return { element, rect, stretches, moves, everyPage, hangs, bar, top: rect.top - px(styleOf(element).marginTop) };
  });
  container.style.cssText = cssText;

  return plans.flatMap(({ element, rect, stretches, moves, everyPage, hangs, bar, top }) => {
    if (!everyPage && !hangs) {
      if (stretches)
        pin(element, { 'min-height': Math.min(rect.height, pageHeight - rect.top), 'box-sizing': 'border-box' });
      else if (moves > 1) pin(element, { top, bottom: 'auto' });
      return [];
    }
    if (!hangs && specified(element, 'top') === 'auto') pin(element, { top });
    const atTop = bar && !hangs && rect.top < pageHeight / 8;
    const atFoot = bar && hangs && rect.bottom > pageHeight * (7 / 8);
    return [
      {
        element: inShellsUpTo(element, container),
        everyPage,
        top: atTop ? Math.max(0, rect.bottom) : 0,
        bottom: atFoot ? Math.max(0, pageHeight - rect.top) : 0,
      },
    ];
  });
}

/** Whether it lies beside the window, or has been slid out of it. Print sheets put running boxes above and below it. */
function isOutOfReach(element: Element): boolean {
  const { innerWidth, innerHeight } = element.ownerDocument.defaultView as Window;
  const { left, right, width } = element.getBoundingClientRect();
  const isLevel = ({ top, bottom }: DOMRect): boolean => bottom > 1 && top < innerHeight - 1;
  return (
    width > 1 &&
    // Otherwise it follows the flow, which has another width here.
    specified(element, 'left') + specified(element, 'right') !== 'autoauto' &&
    (right < 1 ||
      left > innerWidth - 1 ||
      (isLevel(untransformedRect(element)) && !isLevel(element.getBoundingClientRect())))
  );
}

/** A fixed box becomes absolute. It first leaves a closed drawer around it, which only then would hide it. */
export function planUnfixing(element: Element, container: Element): () => void {
  let drawer: Element | undefined;
  let held = false;
  let up = element.parentElement;
  for (; up && up !== container; up = up.parentElement) {
    const style = styleOf(up);
    if (holdsFixed(style) || style.opacity === '0') break;
    held ||= style.position !== 'static';
    const boxed = !/^(contents|inline)$/.test(style.display);
    if (boxed && style.overflow !== 'visible' && up.clientWidth * up.clientHeight === 0) drawer = up;
  }
  // Nobody can scroll to it, so the screen never showed it.
  if (up === container && isOutOfReach(element)) return () => pin(element, { display: 'none', visibility: 'hidden' });
  // One that is as wide as its text had the window's room for that, and not only that of a positioned box around it.
  const hugs =
    held &&
    specified(element, 'width') === 'auto' &&
    [specified(element, 'left'), specified(element, 'right')].includes('auto');
  const least = hugs && element.getBoundingClientRect().width < container.clientWidth / 2 && styleOf(element).width;
  return () => {
    pin(element, { position: 'absolute', ...(least && { 'min-width': least }) });
    drawer?.after(inShellsUpTo(element, drawer.parentElement as Element));
  };
}

function specified(element: Element, property: string): string {
  return `${element.computedStyleMap?.().get(property)}`;
}

const hangsOnFoot = (element: Element): boolean =>
  specified(element, 'top') === 'auto' && specified(element, 'bottom') !== 'auto';

/** Whether it would hide, or be mixed up with, content that ran under it. */
function covers(element: Element): boolean {
  const { zIndex, opacity, backgroundColor, visibility } = styleOf(element);
  return (
    px(zIndex) >= 0 &&
    px(opacity) > 0.6 &&
    visibility === 'visible' &&
    (!isTransparent(backgroundColor) || showsContent(element))
  );
}
