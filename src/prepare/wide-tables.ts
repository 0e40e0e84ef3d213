// With `table.wide: 'split'`, a table that is wider than its place is dealt out to panes of columns.
import { contentBox, isStacked, parentBlock, widthOf } from '../dom/boxes';
import { box, pin, px, styleOf } from '../dom/styles';
import type { PaneSet, TableCellSource } from '../measure/sources';
import { gridOfTable } from '../measure/table';
import { paneStarts } from '../paginator/column-panes';

export function splitWideTables(
  tables: Element[],
  page: Element,
  repeated: number,
  widthOnScreen: (table: Element) => number,
): Map<Element, PaneSet> {
  const split = new Map<Element, PaneSet>();
  for (const table of tables.filter((each) => isStacked(each) && !each.parentElement?.closest('td,th'))) {
    const [own, parent] = [table.getBoundingClientRect(), contentBox(parentBlock(table))];
    const room = Math.min(parent.right, contentBox(page).right) - Math.max(parent.left, contentBox(page).left);
    if (own.width <= room + 1) continue;

    // Its columns are now as narrow as they can be. There is room for them as they were on screen.
    const { style } = table as HTMLElement;
    const { cssText } = style;
    const natural = pin(table, { width: 'max-content', 'max-width': 'none' }).getBoundingClientRect().width;
    const width = Math.max(own.width, Math.min(natural, widthOnScreen(table)));
    const panes = panesAt(table, width, repeated, room) ?? panesAt(table, own.width, repeated, room);
    if (panes) split.set(table, panes);
    else style.cssText = cssText;
  }
  return split;
}

function panesAt(table: Element, width: number, repeated: number, room: number): PaneSet | undefined {
  const style = styleOf(pin(table, { 'box-sizing': 'border-box', width }));
  const spacing = style.borderCollapse === 'collapse' ? 0 : px(style.borderSpacing);
  const { columns, cells } = gridOfTable(table);
  const widths = columns.map((column) => column.width + spacing);
  const frame = widthOf(table.getBoundingClientRect()) - widths.reduce((sum, each) => sum + each, 0);
  const starts = paneStarts(widths, repeated, room - frame);
  if (!starts) return undefined;

  const document = table.ownerDocument;
  const cols = columns.map(({ width, col }) => {
    const made = (col?.cloneNode(false) as Element | undefined) ?? document.createElement('col');
    made.removeAttribute('span');
    return pin(made, { display: 'table-column', 'box-sizing': 'border-box', width, 'min-width': 0 });
  });
  for (const col of table.querySelectorAll(':scope > :is(colgroup,col)')) col.remove();
  table.prepend(...cols);
  for (const cell of cells) cutAtPanes(cell, starts.slice(1));
  const firstPane = frame + widths.slice(0, starts[1]).reduce((sum, each) => sum + each, 0);
  for (const caption of table.querySelectorAll(':scope > caption'))
    pin(caption, { 'box-sizing': 'border-box', 'max-width': firstPane });

  // The holder keeps the full width from showing to any box around it.
  const holder = box(document, { 'overflow-x': 'clip', contain: 'inline-size' });
  table.replaceWith(holder);
  holder.append(pin(table, { 'table-layout': 'fixed', 'margin-inline': 0 }));
  return { repeated, starts, frame, spacing };
}

/** A cell over a cut goes on in the next pane. Its content stands in the first, and that of a heading in each. */
function cutAtPanes({ element, column, columns }: TableCellSource, cuts: number[]): void {
  const edges = [column, ...cuts.filter((cut) => cut > column && cut < column + columns), column + columns];
  let piece = element as HTMLTableCellElement;
  for (let i = 1; i < edges.length; i++) {
    if (i > 1) {
      const next = element.cloneNode(!!element.closest('thead')) as HTMLTableCellElement;
      next.removeAttribute('data-carry');
      piece.after(next);
      piece = next;
    }
    if (piece.colSpan !== undefined) piece.colSpan = Math.max(1, edges[i] - edges[i - 1]);
  }
}
