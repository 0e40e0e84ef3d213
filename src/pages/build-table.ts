import { describe } from '../dom/nodes';
import { box, pin, styleOf } from '../dom/styles';
import {
  shownColumns,
  sourceOf,
  type DrawnSource,
  type PaneSet,
  type TableCellSource,
  type TableSource,
} from '../measure/sources';
import type { CellFragment, Fragment, PanesFragment, RowFragment, TableFragment } from '../node/fragment';
import { makeSignpost } from '../prepare/signposts';
import { fillBlock, lockedWidth } from './build-block';
import type { Builder } from './builder';
import { Host } from './cloner';

/** The panes of a wide table that stand on one page. */
export function buildPanes(fragment: PanesFragment, source: TableSource, builder: Builder): Element {
  const { marginTop, marginBottom } = styleOf(source.element);
  const holder = box(builder.document, {
    display: 'grid',
    'margin-top': marginTop,
    'margin-bottom': marginBottom,
    height: fragment.height,
  });
  fragment.children.forEach((child, i) => {
    const part = (child.kind === 'scaled' ? child.children[0] : child) as TableFragment;
    const table = pin(buildTable(part, source, builder, fragment.panes[i]), { margin: 0 });
    if (child.kind === 'scaled') builder.warnShrunk(source.element, child.scale);
    const shown = child.kind === 'scaled' ? builder.scaledBox(table, child, source) : table;
    holder.append(pin(shown, { 'grid-area': '1 / 1', 'align-self': 'start', 'margin-top': child.y }));
  });
  return holder;
}

export function buildTable(whole: TableFragment, all: TableSource, builder: Builder, pane = 0): Element {
  const shown = shownColumns(all.columns.length, all.panes, pane);
  const [fragment, source] = all.panes ? inPane(whole, all, shown, pane) : [whole, all];
  const { cloner } = builder;
  const { element, captions } = source;
  const { continued, continues } = fragment;
  const untouched = (row: RowFragment): boolean => row.children.every((cell) => cell.intact);
  if (!continued && !continues && !source.panes && fragment.children.every(untouched)) return cloner.deep(element);

  warnNotRepeated(fragment, element, builder);
  const table = pin(cloner.shallow(element), {
    ...lockedWidth(source.width),
    'table-layout': 'fixed',
    height: 'auto',
    'min-height': 0,
  });
  if (continued) pin(table, { 'margin-top': 0 });
  if (continues) pin(table, { 'margin-bottom': 0 });
  const host = new Host(element, table, cloner);
  if (fragment.captionAbove) host.putAll(captions.above);
  addColumns(source.columns, host, builder);
  const body = addRows(fragment.children.flatMap(withoutOverlap), host, builder);
  if (source.carry && fragment.sums) {
    if (continued) body[0].before(source.carry.row('top', fragment.sums.brought, shown));
    if (continues) body[body.length - 1].after(source.carry.row('bottom', fragment.sums.carried, shown));
  }
  if (fragment.captionBelow) host.putAll(captions.below);
  if (!continued) host.putAll(source.positioned);
  const signposted = builder.signposts && fragment.signposts && (continued || continues);
  return signposted ? withSignposts(table, fragment, source, builder) : table;
}

/** The same part and table, as if they had only these columns. */
function inPane(part: TableFragment, source: TableSource, shown: number[], pane: number): [TableFragment, TableSource] {
  const { frame, spacing, repeated } = source.panes as PaneSet;
  const cellIn = (cell: CellFragment): CellFragment[] => {
    const { element, column, columns } = cell.source as TableCellSource;
    const own = shown.filter((each) => each >= column && each < column + columns);
    if (own.length === 0) return [];
    // A cell that runs on from the repeated columns has shown its content in the first pane.
    const spent = pane > 0 && column < repeated && column + columns > repeated;
    return [
      {
        ...cell,
        ...(spent && { intact: false, children: [] }),
        source: { element, column: shown.indexOf(own[0]), columns: own.length },
      },
    ];
  };
  const columns = shown.map((column) => source.columns[column]);
  return [
    {
      ...part,
      ...(pane > 0 && { captionAbove: false, captionBelow: false }),
      children: part.children.map((row) => ({ ...row, children: row.children.flatMap(cellIn) })),
    },
    {
      ...source,
      columns,
      width: columns.reduce((sum, { width }) => sum + width + spacing, frame),
      ...(pane > 0 && { positioned: [] }),
    },
  ];
}

export function warnNotRepeated({ notRepeated }: TableFragment, element: Element, builder: Builder): void {
  for (const thing of notRepeated) {
    const message = `The ${thing} of ${describe(element)} leaves too little room for rows, so it does not repeat. Make it shorter.`;
    builder.warn('not-repeated', message, element);
  }
}

/** A box that stands in for the part, and holds any signposts too. */
export function withSignposts(
  table: Element,
  { continued, continues, signposts }: TableFragment,
  source: TableSource | DrawnSource,
  builder: Builder,
): Element {
  const labels = signposts ? builder.signposts : undefined;
  const document = table.ownerDocument;
  const { margin, cssFloat, clear } = styleOf(source.element);
  const holder = box(document, { display: 'flow-root', width: source.width, margin, float: cssFloat, clear });
  holder.append(pin(table, { margin: 0, float: 'none' }));
  if (continued) pin(holder, { 'margin-top': 0 });
  if (continues) pin(holder, { 'margin-bottom': 0 });
  if (continued && labels) holder.prepend(makeSignpost(document, 'top', labels));
  if (continues && labels) holder.append(makeSignpost(document, 'bottom', labels));
  return holder;
}

export function addColumns(columns: TableSource['columns'], host: Host, builder: Builder): void {
  for (const { width, col } of columns) {
    const made = col ? builder.cloner.shallow(col) : builder.document.createElement('col');
    made.removeAttribute('span');
    pin(made, { ...lockedWidth(width), display: 'table-column' });
    if (!col) host.clone.append(pin(made, { border: 'none', background: 'none' }));
    else host.put(col, made);
  }
}

/**
 * A colspan may run over a rowspan from above, and the two cells then overlap. Cells of one row cannot, so a cell
 * that has come from the page before gets a row without height to span down from.
 */
function withoutOverlap(row: RowFragment): RowFragment[] {
  if (!row.children.some((cell) => cell.continued)) return [row];
  const covers = (cell: CellFragment, column: number): boolean =>
    columnOf(cell) < column && column < columnOf(cell) + (cell.source as TableCellSource).columns;
  const covered = row.children.filter((cell) => row.children.some((other) => covers(other, columnOf(cell))));
  if (covered.length === 0) return [row];
  return [
    { ...row, height: 0, children: covered.map((cell) => ({ ...cell, span: cell.span + 1 })) },
    { ...row, children: row.children.filter((cell) => !covered.includes(cell)) },
  ];
}

/** Gives the rows of the body. */
function addRows(rows: readonly RowFragment[], host: Host, builder: Builder): Element[] {
  const body: Element[] = [];
  /** For each column, the first row in which no span from above covers it. */
  const freeFrom: number[] = [];
  rows.forEach((row, index) => {
    const original = row.source as Element;
    const tr = pin(builder.cloner.shallow(original), { height: row.height });
    host.put(original, tr);
    if (row.role === 'body') body.push(tr);
    // A header that has joined the body, or a second one, must not jump to the top of its part.
    const group = original.parentElement;
    if (row.role === 'body' && group?.matches('thead,tfoot') && styleOf(group).display !== 'contents')
      pin(host.cloneOf(group), { display: 'table-row-group' });

    const cells = new Host(original, tr, builder.cloner);
    let next = 0;
    for (const cell of [...row.children].sort((a, b) => columnOf(a) - columnOf(b))) {
      const { element, column, columns } = cell.source as TableCellSource;
      // A short row may end before the column of a cell that spans on from the page before.
      for (; next < column; next++)
        if (!(freeFrom[next] > index)) cells.append(box(builder.document, { display: 'table-cell' }));
      next = column + columns;
      if (cell.span > 1) for (let i = column; i < next; i++) freeFrom[i] = index + cell.span;

      const made = buildCell(cell, element, builder) as Partial<HTMLTableCellElement> & Element;
      if ((made.rowSpan ?? cell.span) !== cell.span) made.rowSpan = cell.span;
      if ((made.colSpan ?? columns) !== columns) made.colSpan = columns;
      if (original.contains(element)) cells.put(element, made);
      else cells.append(made);
    }
  });
  return body;
}

function columnOf(cell: CellFragment): number {
  return (cell.source as TableCellSource).column;
}

function buildCell(cell: CellFragment, element: Element, builder: Builder): Element {
  if (cell.intact) return builder.cloner.deep(element);
  const made = pin(builder.cloner.shallow(element), { height: 'auto', 'vertical-align': 'top' });
  if (cell.children.length > 0) fillCell(made, cell.children[0], builder);
  return made;
}

function fillCell(into: Element, content: Fragment, builder: Builder): void {
  const source = sourceOf(content);
  if (content.kind === 'scaled') {
    const inner = box(builder.document);
    fillCell(inner, content.children[0], builder);
    // The cell's own padding stays at its size, so the box inside it takes no room and the row's height holds.
    into.append(pin(builder.scaledBox(inner, content, source), { height: 0 }));
    builder.warnShrunk('element' in source ? source.element : undefined, content.scale);
  } else if (content.kind === 'block' && source.type === 'block' && content.children.length > 0) {
    fillBlock(into, content, source, { bottom: true }, builder);
  } else if ('element' in source) new Host(source.element, into, builder.cloner).putAll([...source.element.childNodes]);
}
