import { hasSetHeight, parentBlock } from '../dom/boxes';
import { showsContent } from '../dom/ink';
import { isOutOfFlow, isPainted, pin, px, styleOf } from '../dom/styles';
import type { Size } from '../source/frame';

/** Sizes such as 794 × 1123 px are the paper's, rounded. */
const near = (a: number, b: number): boolean => Math.abs(a - b) <= 0.005 * b;

/**
 * Finds the boxes that a template has made the size of the paper. Each takes a page, without the desk that it lies on
 * on screen: the gaps between the sheets and the padding around them.
 */
export function layOutReadyMadeSheets(boxes: Element[], paper: Size, room: Size): Element[] {
  const fills = near(room.height, paper.height) && near(room.width, paper.width);
  const sheets = boxes.filter((box) => {
    const { offsetHeight = 0, offsetWidth = 0 } = box as Partial<HTMLElement>;
    if (!near(offsetHeight, paper.height) || !near(offsetWidth, paper.width)) return false;
    const style = styleOf(box);
    // Without the typed object model a set height cannot be told from one that content gives, but sheets are painted.
    const set = 'computedStyleMap' in box ? hasSetHeight(box) : isPainted(style);
    const sized = set || px(style.minHeight) > paper.height / 2 || style.aspectRatio !== 'auto';
    return sized && box.scrollHeight <= offsetHeight + 2 && !isOutOfFlow(style);
  });
  const outermost = sheets.filter((sheet) => !sheets.some((other) => other !== sheet && other.contains(sheet)));
  const onlySheets = (box: Element): boolean => !showsContent(box, { skip: (element) => outermost.includes(element) });
  const desks = new Set<Element>();
  for (const sheet of outermost) {
    for (
      let desk = parentBlock(sheet);
      desk.localName !== 'h2pflow' && !desks.has(desk) && onlySheets(desk);
      desk = parentBlock(desk)
    )
      desks.add(desk);
  }

  for (const desk of desks)
    pin(desk, {
      display: 'block',
      padding: 0,
      margin: 0,
      border: 'none',
      'min-height': 0,
      height: 'auto',
      width: 'auto',
    });
  for (const sheet of outermost) {
    pin(sheet, { margin: '0 auto', flex: 'none', 'box-shadow': 'none' });
    if (fills) pin(sheet, { ...room, 'box-sizing': 'border-box', 'min-height': 0, 'min-width': 0 });
  }
  return outermost;
}
