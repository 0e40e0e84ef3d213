// The quick test of whether a flow has anything that may not simply take the paper's width.
import { queryContainerOf } from '../dom/boxes';
import { hasText, type StyledElement } from '../dom/nodes';
import { styleOf } from '../dom/styles';
import type { Records } from './records';
import { brokenValues, isCutShort } from './reflow';
import { GATHERED } from './sight';

/** The elements of the flow that may not simply take another width, each list in document order. */
export interface Suspects {
  /** All that lay out content of their own. */
  boxes: Element[];
  scrollers: Element[];
  clippers: Element[];
  positioned: Element[];
  tables: Element[];
  /** Boxes whose content may overflow at the start, by their direction or their alignment. */
  unaligned: Element[];
  /** With `display: none`. */
  hidden: Element[];
}

/** A document of text and fluid boxes fails it, and so never loads the code for screens. */
export function isEventful(container: Element, found: Suspects, records: Records): boolean {
  const overflows = (box: Element): boolean => {
    const { clientWidth, clientHeight } = box;
    const squeezed = clientWidth < 100 && clientHeight > 4 * clientWidth && hasText(box);
    return squeezed || box.scrollWidth > clientWidth + 1 || box.scrollHeight > clientHeight + 4;
  };
  // A row that is centred, or set against its end, overflows where nothing can be scrolled to.
  const overflowsAtStart = (box: Element): boolean => {
    const [own, first] = [box.getBoundingClientRect(), box.firstElementChild?.getBoundingClientRect()];
    return !!first?.width && (first.left < own.left - 1 || first.right > own.right + 1);
  };
  const keepsRoom = ({ style }: StyledElement): boolean =>
    /(height|padding[\w-]*):[^;]*([4-9]\d\d|\d{4})(\.\d+)?px/.test(style.cssText);
  return (
    found.positioned.length > 0 ||
    !!container.querySelector(`[role=row]:not(tr),[${GATHERED}],thead:only-child,colgroup + thead:last-child`) ||
    [container, ...found.boxes, ...container.querySelectorAll('input')].some(overflows) ||
    found.unaligned.some(overflowsAtStart) ||
    (records.witnessed &&
      [...container.querySelectorAll<StyledElement>('[style*=height],[style*=padding]')].some(keepsRoom)) ||
    (records.witnessed && [...found.scrollers, ...found.clippers].some((box) => records.hid(box))) ||
    found.clippers.some((box) => styleOf(box).textOverflow === 'ellipsis' && isCutShort(box)) ||
    found.hidden.some((box) => !!queryContainerOf(box)) ||
    brokenValues(found.boxes, found.tables).length > 0
  );
}
