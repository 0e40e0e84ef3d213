import { Media } from '../elements/media';
import { Table } from '../elements/table';
import type { FlowNode } from '../node/flow-node';
import { fitsIn, type Rules } from '../node/rules';
import type { Cell, Row } from '../paginator/rows';
import type { Margins, TableBlock, TableCell, TableRow } from './blocks';
import * as check from './check';
import type { Frame } from './flow';
import { Clip, paddingOf } from './origin';

/** The `source` of a cell. `x` counts from the table's left edge. A row's `source` is its index. */
export interface CellOrigin {
  row: number;
  index: number;
  x: number;
  width: number;
  padding: Margins;
  verticalAlign: NonNullable<TableCell['verticalAlign']>;
}

type MeasuredCell = Cell & { content: FlowNode };
type MeasuredRow = Row & { height: number; cells: MeasuredCell[] };

export function tableWidth({ columnWidths }: TableBlock, available: number, name: string): number {
  if (!columnWidths) return available;
  const widths = check.list(columnWidths, `${name}.columnWidths`);
  return widths.reduce((sum, width, i) => sum + check.length(width, `${name}.columnWidths[${i}]`), 0);
}

export function tableNode(
  block: TableBlock,
  frame: Frame,
  rules: Rules,
  contentOf: (cell: TableCell, frame: Frame) => FlowNode,
): Table {
  const headerRows = check.count(block.headerRows ?? 0, `${frame.name}.headerRows`, 0);
  const { starts, count } = assignColumns(block, headerRows, frame.name);
  const widths = block.columnWidths ?? new Array<number>(count).fill(frame.width / count);
  if (widths.length < count) {
    throw new RangeError(`${frame.name}.columnWidths has ${widths.length} columns, but the cells take ${count}.`);
  }
  const edges = [0];
  widths.forEach((width, i) => edges.push(edges[i] + width));

  const rows = block.rows.map((row, i): MeasuredRow => {
    const height = check.length(row.height ?? 0, `${frame.name}.rows[${i}].height`);
    const cells = row.cells?.map((cell, index): MeasuredCell => {
      const x = edges[starts[i][index]];
      const width = edges[starts[i][index] + (cell.colSpan ?? 1)] - x;
      const name = `${frame.name}.rows[${i}].cells[${index}]`;
      const verticalAlign = check.oneOf(cell.verticalAlign ?? 'top', `${name}.verticalAlign`, [
        'top',
        'center',
        'bottom',
      ]);
      const source: CellOrigin = { row: i, index, x, width, padding: paddingOf(cell, name), verticalAlign };
      const content = contentOf(cell, { width, name, notes: frame.notes });
      return { source, content, span: cell.rowSpan };
    });
    return {
      source: i,
      height,
      // Nothing is known of where such a row could be cut, so it is as an image.
      cells: cells ?? [{ content: new Media({ height, keepSize: true }) }],
      keepWhole: row.keepLines,
      breakAfter: row.keepNext ? 'avoid' : 'auto',
    };
  });
  const exact = block.rows.map((row, i) => isExact(row, `${frame.name}.rows[${i}]`));
  if (exact.includes(true)) holdExactHeights(rows, exact, headerRows);
  return new Table({ ...rules, header: rows.slice(0, headerRows), rows: rows.slice(headerRows) });
}

function isExact({ heightRule, height }: TableRow, name: string): boolean {
  if (check.oneOf(heightRule ?? 'atLeast', `${name}.heightRule`, ['atLeast', 'exact']) !== 'exact') return false;
  if (height === undefined) throw new RangeError(`${name} has an exact heightRule, so give it a height.`);
  return true;
}

/**
 * The core grows a cell's last row to hold it. Here the last row that may grow does so instead, and where there is
 * none, the content goes into a box of the height that the rows have.
 */
function holdExactHeights(rows: readonly MeasuredRow[], exact: readonly boolean[], headerRows: number): void {
  const spans = rows.flatMap((row, first) =>
    row.cells.map((cell: MeasuredCell) => {
      const end = Math.min(
        first + ((cell.span ?? 1) || Infinity),
        rows.length,
        first < headerRows ? headerRows : Infinity,
      );
      return { cell, first, end };
    }),
  );
  for (const { cell, first, end } of spans.sort((a, b) => a.end - b.end || b.first - a.first)) {
    const height = rows.slice(first, end).reduce((sum, row) => sum + row.height, 0);
    const growing = exact.slice(first, end).lastIndexOf(false);
    if (growing >= 0) rows[first + growing].height += Math.max(0, cell.content.height - height);
    else if (cell.source && (end - first === 1 || !fitsIn(cell.content.height, height))) {
      cell.content = new Media({ height, keepSize: true, source: new Clip(cell.content) });
    }
  }
}

/** The first column of each cell, as in HTML: the next one that no span from above has taken. */
function assignColumns(block: TableBlock, headerRows: number, name: string): { starts: number[][]; count: number } {
  /** For each column, the first row in which it is free again. */
  const freeFrom: number[] = [];
  const starts = Array.from(check.list(block.rows, `${name}.rows`), (row, i) => {
    let column = 0;
    check.object(row, `${name}.rows[${i}]`, 'a row, such as { height } or { cells }');
    return Array.from(check.list(row.cells ?? [], `${name}.rows[${i}].cells`), (cell, index) => {
      check.object(cell, `${name}.rows[${i}].cells[${index}]`, 'a cell, such as { blocks: [] }');
      const colSpan = check.count(cell.colSpan ?? 1, `${name}.rows[${i}].cells[${index}].colSpan`);
      const rowSpan = check.count(cell.rowSpan ?? 1, `${name}.rows[${i}].cells[${index}].rowSpan`, 0);
      const end = Math.min(i + (rowSpan || Infinity), i < headerRows ? headerRows : Infinity);
      while (freeFrom[column] > i) column++;
      for (let taken = 0; taken < colSpan; taken++) freeFrom[column++] = end;
      return column - colSpan;
    });
  });
  return { starts, count: freeFrom.length };
}
