// Copies of a table's header, for the pages after its first.
import type { Node } from 'prosemirror-model';
import type { EditorView } from 'prosemirror-view';
import { withDescendants } from '../dom/nodes';
import { box, pin, styleOf } from '../dom/styles';
import { cloneWithPixels } from '../pages/cloner';
import { removeEditingMarks } from './editing-marks';
import { positionOf } from './reading';
import { NARROWED } from './styles';

export interface RowCopy {
  /** The same for copies that look the same. */
  key: string;
  draw(): HTMLElement;
}

/** What lies over the sheets, where a row or a cell goes on and so no row can be put in. */
export interface Overlay extends RowCopy {
  top: number;
}

const copies = new WeakMap<Node, { id: number; element: HTMLElement }>();
let count = 0;

export function copyRow(view: EditorView, row: Element, height: number): RowCopy {
  const node = view.state.doc.nodeAt(positionOf(view, row) ?? 0) as Node;
  const known = copies.get(node) ?? { id: count++, element: bareCopy(view, row) };
  copies.set(node, known);
  return { key: `${known.id} ${height}`, draw: () => pin(cloneWithPixels(known.element), { height }) };
}

function bareCopy(view: EditorView, row: Element): HTMLElement {
  const copy = cloneWithPixels(row) as HTMLElement;
  const all = withDescendants(copy);
  const twins = new Map<Element, Element>(withDescendants(row).map((live, i) => [live, all[i]]));
  removeEditingMarks(view, (live) => twins.get(live));
  for (const element of all) for (const name of ['id', 'data-id']) element.removeAttribute(name);
  copy.classList.add('h2p-between-rows', 'h2p-repeated-header');
  copy.setAttribute('aria-hidden', 'true');
  copy.inert = true;
  return copy;
}

/** The header as a table of its own, with the columns that it has in `table`. */
export function headerOverlay(view: EditorView, table: Element, rows: Element[], copied: RowCopy[]): RowCopy {
  const { left, width } = acrossEditor(view, table);
  const cells = rows.flatMap((row) => [...row.children].map((cell) => cell.getBoundingClientRect()));
  const { borderCollapse, borderSpacing, direction } = styleOf(table);
  const spacing = borderCollapse === 'collapse' ? 0 : parseFloat(borderSpacing);
  const ends = [...new Set(cells.map(({ right }) => right + spacing))].sort((a, b) => a - b);
  const widths = ends.map((end, i) => end - spacing - (ends[i - 1] ?? Math.min(...cells.map((cell) => cell.left))));
  if (direction === 'rtl') widths.reverse();
  const draw = (): HTMLElement => {
    const copy = table.cloneNode(false) as HTMLTableElement;
    copy.removeAttribute('id');
    copy.classList.remove('h2p-page-start', 'h2p-crosses', NARROWED);
    const columns = copy.appendChild(copy.ownerDocument.createElement('colgroup'));
    for (const width of widths) columns.append(pin(copy.ownerDocument.createElement('col'), { width }));
    copy.createTBody().append(...copied.map((row) => row.draw()));
    return pin(copy, { left, width, margin: 0, 'min-width': 0, 'table-layout': 'fixed', 'clip-path': 'none' });
  };
  return { key: `${left} ${widths} ${copied.map(({ key }) => key)}`, draw };
}

/** The border that closes a cell or a table where a page end cuts it. */
export function borderOverlay(view: EditorView, cell: Element, side: 'Top' | 'Bottom'): RowCopy {
  const { left, width } = acrossEditor(view, cell);
  const style = styleOf(cell);
  const border = `${style[`border${side}Width`]} ${style[`border${side}Style`]} ${style[`border${side}Color`]}`;
  const draw = (): HTMLElement => box(cell.ownerDocument, { left, width, 'border-top': border, translate: '0 -50%' });
  return { key: `${left} ${width} ${border}`, draw };
}

function acrossEditor(view: EditorView, element: Element): { left: number; width: number } {
  const { left, width } = element.getBoundingClientRect();
  return { left: left - view.dom.getBoundingClientRect().left, width };
}
