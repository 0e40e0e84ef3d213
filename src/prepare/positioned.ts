// Decides how each box with positioned content breaks.
import { heightOf, isTurned, overflowOf, paddingBox } from '../dom/boxes';
import { inkIn, showsContent, showsFlowContent } from '../dom/ink';
import { isReplaced } from '../dom/nodes';
import { isOutOfFlow, styleOf } from '../dom/styles';
import { OVERLAY_SHARE, byContainingBlock } from '../measure/overlays';
import { movesWhole } from '../paginator/row-placement';
import { joinFlow } from './join-flow';
import { keepingHeights } from './open-out';

/** The height of a page, as the content of an element that may be scaled sees it. */
export type PageHeight = (element: Element) => number;

function reachOf(element: Element): number {
  const { height } = element.getBoundingClientRect();
  return styleOf(element).overflowY === 'visible' ? Math.max(height, element.scrollHeight) : height;
}

/**
 * Brings tall positioned boxes with text of their own, such as a side bar, into the flow, where they break by all its
 * rules. Those inside `settled` are left as they are.
 */
export function joinTallText(positioned: Element[], settled: Element[], pageHeight: PageHeight): void {
  const tall = positioned.filter((element) => {
    if (reachOf(element) <= pageHeight(element) * OVERLAY_SHARE || isReplaced(element)) return false;
    const style = styleOf(element);
    if (!isOutOfFlow(style) || isTurned(style) || element.getBoundingClientRect().right <= 0) return false;
    return !settled.some((box) => box.contains(element)) && hasFlowText(element);
  });
  if (tall.length > 0)
    keepingHeights([...tall, ...tall.map((element) => element.parentElement as Element)], joinFlow(tall));
}

function hasFlowText(element: Element): boolean {
  for (const { kind } of inkIn(element, { deep: true, skip: (_, __, style) => isOutOfFlow(style) }))
    if (kind === 'text') return true;
  return false;
}

/**
 * Finds the boxes that are a view onto something larger, as a map is, and so move whole like a picture; and those
 * whose content is placed by coordinates, and so breaks by where it is drawn.
 */
export function sortPositioned(
  positioned: Element[],
  clippers: Element[],
  pageHeight: PageHeight,
): { views: Element[]; drawn: Element[] } {
  const drawn: Element[] = [];
  for (const [block, boxes] of byContainingBlock(positioned)) {
    const page = pageHeight(block);
    if (movesWhole(reachOf(block), page) || /^(inline|table-.*)$/.test(styleOf(block).display)) continue;
    const shown = boxes.filter((each) => showsContent(each));
    const layered = shown.some((each) => reachOf(each) > page * OVERLAY_SHARE && !isReplaced(each));
    // What is scaled is drawn as one piece, so a long document in a fit would shrink to a single page.
    const holdsLongFit = [...block.querySelectorAll('h2pfit')].some(
      (fit) => reachOf(fit) > 2 * page && !boxes.some((each) => each.contains(fit)),
    );
    if (shown.length > 0 && !holdsLongFit && (layered || !showsFlowContent(block))) drawn.push(block);
  }
  const views = clippers.filter(
    (box) =>
      Math.max(overflowOf(box, 'Width'), overflowOf(box, 'Height')) > 2 &&
      positioned.some((each) => box !== each && box.contains(each)) &&
      !showsFlowContent(box) &&
      cutsPicture(box),
  );
  return { views, drawn };
}

function cutsPicture(box: Element): boolean {
  const edge = paddingBox(box);
  for (const { kind, rect } of inkIn(box, { deep: true })) {
    const cut =
      rect.left < edge.left - 2 ||
      rect.right > edge.right + 2 ||
      rect.top < edge.top - 2 ||
      rect.bottom > edge.bottom + 2;
    if (kind === 'content' && cut && heightOf(rect) > heightOf(edge) / 8) return true;
  }
  return false;
}
