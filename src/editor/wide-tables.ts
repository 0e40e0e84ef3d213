// A table that is wider than the page gets narrower columns, in proportion. That is a decoration, which an export
// copies, so the screen and the PDF have the same lines.
import type { Transaction } from 'prosemirror-state';
import type { Decoration, DecorationSet, EditorView } from 'prosemirror-view';
import { px, shellOf, styleOf } from '../dom/styles';
import type { Leaf } from './leaves';
import { elementAt, whileMeasuring } from './reading';
import { restyle } from './spacers';
import { asLayout, paginationOf } from './state';
import { NARROWED, NATURAL } from './styles';
import { tableOf } from './tables';

export const narrowingsIn = (decorations: DecorationSet, from?: number, to?: number): Decoration[] =>
  decorations.find(from, to, (spec) => spec.narrows);

/** The shares of the first row's cells as a style, unless the table fits. */
function sharesIn(table: HTMLTableElement, element: Element): string | undefined {
  const [holder, own] = [element.parentElement as Element, styleOf(element)];
  const padding = shellOf(styleOf(holder), 'Left') + shellOf(styleOf(holder), 'Right');
  const room = holder.getBoundingClientRect().width - padding - (element === table ? 0 : px(own.marginLeft));
  if (table.getBoundingClientRect().width <= room + 0.5) return undefined;
  // A column that was left no room at all keeps a little.
  const widths = [...table.rows[0].cells].map((cell) => Math.max(25, cell.getBoundingClientRect().width));
  const sum = widths.reduce((all, width) => all + width);
  return widths.map((width, i) => `--h2p-column-${i + 1}: ${((100 * width) / sum).toFixed(2)}%`).join('; ');
}

/** Gives the transaction that narrows or releases tables among the leaves, if any needs it, and their elements. */
export function narrowTables(view: EditorView, leaves: readonly Leaf[]): [Transaction, Element[]] | undefined {
  const { state, dom } = view;
  let { decorations } = paginationOf(state);
  const changed: Element[] = [];
  for (const leaf of leaves) {
    const [table, element] = [tableOf(view, leaf), elementAt(view, leaf.from)];
    if (!table || !element) continue;
    const shown = narrowingsIn(decorations, leaf.from + 1, leaf.from + 1);
    dom.toggleAttribute(NATURAL, shown.length > 0);
    const style = whileMeasuring(dom, () => sharesIn(table, element));
    dom.removeAttribute(NATURAL);
    const wanted = style ? [restyle(leaf.from, leaf.parts[0], NARROWED, style, { narrows: true })] : [];
    if (wanted[0]?.spec.key === shown[0]?.spec.key) continue;
    decorations = decorations.remove(shown).add(state.doc, wanted);
    changed.push(element);
  }
  return changed[0] && [asLayout(state.tr, state, { decorations }), changed];
}
