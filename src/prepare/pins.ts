// Takes the blocks that stand at the foot of a page out of the flow.
import { nameOf } from '../dom/names';
import { box, isOutOfFlow, pin, styleOf } from '../dom/styles';
import type { Job } from '../job/job';
import { inShellsUpTo } from '../source/surroundings';
import { isTablePart } from './anonymous-tables';
import { alignMarkers } from './first-lines';

/** First on the blocks, and then with their numbers on the places that they have left. */
export const PINNED = 'data-h2p-pinned';

/**
 * Lays each block out beside the flow, at its width.
 * @param reach How far the paper goes on beside the flow.
 */
export function extractPins(container: HTMLElement, reach: number, job: Job): HTMLElement[] {
  const document = container.ownerDocument;
  const marked = [...container.querySelectorAll(`[${PINNED}]`)];
  for (const element of marked) element.removeAttribute(PINNED);
  const blocks: { block: Element; display: string; free: boolean }[] = [];
  for (const block of marked) {
    const style = styleOf(block);
    const { display } = style;
    if (block.getClientRects().length === 0 || blocks.at(-1)?.block.contains(block)) continue;
    if (!isTablePart(display)) blocks.push({ block, display, free: isOutOfFlow(style) });
    else job.warn('unsupported', `${nameOf(block)} is part of a table, so it cannot be pinned to the foot.`, block);
  }
  const holders = blocks.map(({ block, display, free }, i) => {
    const place = box(document, { display: display.startsWith('inline') ? 'inline' : 'block' });
    place.setAttribute(PINNED, `${i}`);
    block.before(place);
    pin(block, { float: 'none', ...(free && { position: 'relative', inset: 'auto' }) });
    const holder = document.body.appendChild(container.cloneNode(false) as HTMLElement);
    holder.appendChild(box(document, { display: 'flow-root' })).append(inShellsUpTo(block, container));
    return holder;
  });
  const widths = holders.map(({ scrollWidth, clientWidth }) => [scrollWidth, clientWidth]);
  widths.forEach(([width, room], i) => {
    // Negative margins may take it to the paper's edge, but nothing may pass that.
    if (width <= room + reach + 1) return;
    const [{ block }, scale] = [blocks[i], room / width];
    pin(holders[i].firstChild as Element, { width, zoom: `${scale}` });
    job.warn(
      'shrunk',
      `${nameOf(block)} is too wide and was shrunk to ${Math.round(scale * 100)}%. Narrow it.`,
      block,
      { scale },
    );
  });
  holders.forEach(alignMarkers);
  return holders;
}
