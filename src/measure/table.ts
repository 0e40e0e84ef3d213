import { isElement } from '../dom/nodes';
import { isOutOfFlow, marginBoxHeight, styleOf } from '../dom/styles';
import { Panes } from '../elements/panes';
import { Table } from '../elements/table';
import { strongest } from '../node/rules';
import type { Cell, Row } from '../paginator/rows';
import type { Measured, Measuring } from './context';
import type { Place } from './element';
import { contentOf } from './grid';
import type { TableCellSource, TableSource } from './sources';
import { TableColumns } from './table-columns';

/** Between two panes of a wide table on one page, in pixels. */
const PANE_GAP = 16;

/** A row group, or a run of rows that stand directly in the table. */
interface Group {
  element?: Element;
  display: string;
  rows: Element[];
}

/** The children that have a box in the flow, with their `display`. */
function partsOf(parent: Element): { element: Element; display: string }[] {
  const parts: ReturnType<typeof partsOf> = [];
  for (let element = parent.firstElementChild; element; element = element.nextElementSibling) {
    const style = styleOf(element);
    const { display } = style;
    if (display === 'contents') parts.push(...partsOf(element));
    else if (display !== 'none' && (display.startsWith('table-') || !isOutOfFlow(style)))
      parts.push({ element, display });
  }
  return parts;
}

interface Parts {
  captions: TableSource['captions'];
  cols: Element[];
  /** In the order in which they are shown. */
  groups: Group[];
  header?: Group;
  footer?: Group;
}

function partsOfTable(table: Element): Parts {
  const captions: TableSource['captions'] = { above: [], below: [] };
  const cols: Element[] = [];
  const groups: Group[] = [];
  for (const { element, display } of partsOf(table)) {
    if (display === 'table-caption')
      captions[styleOf(element).captionSide === 'bottom' ? 'below' : 'above'].push(element);
    else if (display.startsWith('table-column')) cols.push(element);
    else if (display !== 'table-row')
      groups.push({ element, display, rows: partsOf(element).map((part) => part.element) });
    else if (groups.at(-1)?.display === display) groups[groups.length - 1].rows.push(element);
    else groups.push({ display, rows: [element] });
  }
  const header = groups.find(({ display }) => display === 'table-header-group') ?? takeHeadings(groups);
  const footer = groups.find(({ display }) => display === 'table-footer-group');
  const body = groups.filter((group) => group !== header && group !== footer);
  const ordered = [header, ...body, footer].filter((group) => !!group);
  return { captions, cols, groups: ordered, ...(body.some(({ rows }) => rows.length > 0) && { header, footer }) };
}

/** The rows that repeat at the top of each page. */
export function headerRowsOf(table: Element): Element[] {
  return partsOfTable(table).header?.rows ?? [];
}

/** Takes the rows of only `th` that open a table out of their group, as a header. */
function takeHeadings([first]: Group[]): Group | undefined {
  const cellsOf = (row: Element): Partial<HTMLTableCellElement>[] => partsOf(row).map(({ element }) => element);
  const isHeading = ({ localName, scope = '' }: Partial<HTMLTableCellElement>): boolean =>
    localName === 'th' && !scope.startsWith('row');
  const count = first?.rows.findIndex((row) => !cellsOf(row).every(isHeading)) ?? 0;
  const rows = first?.rows.slice(0, Math.max(0, count)) ?? [];
  const cells = rows.flatMap(cellsOf);
  const spansOn = rows.some((row, i) => cellsOf(row).some(({ rowSpan = 1 }) => (rowSpan || Infinity) > count - i));
  // One cell across all columns is the title of the rows below it, and there may be more of those further down.
  if (spansOn || cells.length === 0 || (cells.length === 1 && cells[0].colSpan !== 1)) return undefined;
  first.rows = first.rows.slice(count);
  return { ...first, rows };
}

/** The columns of a table, and where each cell stands in them, without measuring its rows. */
export function gridOfTable(table: Element): { columns: TableSource['columns']; cells: TableCellSource[] } {
  const { groups, cols } = partsOfTable(table);
  const finder = new TableColumns(styleOf(table));
  const cells = groups.flatMap(({ rows }) => {
    finder.startGroup();
    return rows.flatMap((row, i) =>
      partsOf(row).map(({ element }) => finder.place(element, i, ...spansOf(element, rows.length - i))),
    );
  });
  return { columns: finder.finish(cols), cells };
}

function spansOf(cell: Element, rowsLeft: number): [rows: number, columns: number] {
  const { rowSpan = 1, colSpan = 1 } = cell as Partial<HTMLTableCellElement>;
  return [Math.min(rowSpan || Infinity, rowsLeft), colSpan];
}

/** Gives nothing for a table without rows. */
export function* measureTable(
  table: Element,
  style: CSSStyleDeclaration,
  rect: DOMRect,
  { context, zones, left }: Place,
): Measuring<Pick<Measured, 'node' | 'source'> | undefined> {
  const { captions, cols, groups, header, footer } = partsOfTable(table);
  const columns = new TableColumns(style);
  const measured: Record<'header' | 'rows' | 'footer', Row[]> = { header: [], rows: [], footer: [] };
  let top: number | undefined;
  let bottom = 0;
  for (const group of groups) {
    const groupRules = group.element ? context.rulesOf(group.element) : {};
    const into = measured[group === header ? 'header' : group === footer ? 'footer' : 'rows'];
    columns.startGroup();
    for (const [i, element] of group.rows.entries()) {
      const box = element.getBoundingClientRect();
      const own = context.rulesOf(element);
      let breakBefore = strongest(i === 0 ? groupRules.breakBefore : 'auto', own.breakBefore);
      if (top !== undefined && zones.cover(box.top)) breakBefore = strongest(breakBefore, 'avoid');
      let breakAfter = strongest(own.breakAfter, i === group.rows.length - 1 ? groupRules.breakAfter : 'auto');
      const cells = partsOf(element).map(({ element: cell }): Cell => {
        const [span, colSpan] = spansOf(cell, group.rows.length - i);
        const rules = context.rulesOf(cell);
        [breakBefore, breakAfter] = [
          strongest(breakBefore, rules.breakBefore),
          strongest(rules.breakAfter, breakAfter),
        ];
        return {
          content: contentOf(cell, { context, left: 0 }),
          span,
          keepWhole: rules.keepWhole,
          source: columns.place(cell, i, span, colSpan),
        };
      });
      const gap = top === undefined ? 0 : box.top - bottom;
      const keepGroup = groupRules.keepWhole ? group : undefined;
      into.push({
        cells,
        height: box.height,
        gap,
        breakBefore,
        breakAfter,
        keepWhole: own.keepWhole,
        keepGroup,
        source: element,
      });
      top ??= box.top;
      bottom = box.bottom;
      yield;
    }
  }
  if (top === undefined) return undefined;

  const [captionAbove, captionBelow] = [captions.above, captions.below].map((all) =>
    all.reduce((sum, caption) => sum + marginBoxHeight(caption), 0),
  );
  const after = [...table.childNodes].filter((node) => isElement(node) && isOutOfFlow(styleOf(node)));
  const source: TableSource = {
    type: 'table',
    element: table,
    x: rect.left - left,
    width: rect.width,
    captions,
    columns: columns.finish(cols),
    positioned: after,
    carry: context.carries.get(table),
    panes: context.panes.get(table),
  };
  const node = new Table({
    ...context.rulesOf(table),
    ...context.table,
    ...measured,
    top: Math.max(0, top - rect.top - captionAbove),
    bottom: Math.max(0, rect.bottom - captionBelow - bottom),
    captionAbove,
    captionBelow,
    signposts: context.signposts.get(table),
    carry: source.carry,
    source,
  });
  const count = source.panes?.starts.length;
  return { node: count ? new Panes({ table: node, count, gap: PANE_GAP, source }) : node, source };
}
