import { box, marginBoxHeight, pin } from '../dom/styles';
import type { SignpostLabels } from '../paper/settings';

/** A block beside the table's part, since Firefox shows only one caption. The page's CSS styles it by its classes. */
export function makeSignpost(document: Document, side: 'top' | 'bottom', labels: SignpostLabels): HTMLElement {
  const signpost = document.createElement('h2psignpost');
  signpost.className = `html2pdf__signpost html2pdf__signpost--${side}`;
  signpost.textContent = labels[side];
  return pin(signpost, { display: labels[side] ? 'block' : 'none' });
}

/** The room that the signposts take on each table, found by trying them on outside the flow. */
export function measureSignposts(
  tables: Element[],
  labels: SignpostLabels,
): Map<Element, { top: number; bottom: number }> {
  const widths = tables.map((table) => table.getBoundingClientRect().width);
  const trials = tables.map((table, i) => {
    const trial = box(table.ownerDocument, { position: 'absolute', width: widths[i] });
    trial.append(makeSignpost(table.ownerDocument, 'top', labels), makeSignpost(table.ownerDocument, 'bottom', labels));
    table.before(trial);
    return trial;
  });
  const rooms = trials.map((trial) => [...trial.children].map(marginBoxHeight));
  for (const trial of trials) trial.remove();
  return new Map(tables.map((table, i) => [table, { top: rooms[i][0], bottom: rooms[i][1] }]));
}
