import { Media } from '../elements/media';
import { Table } from '../elements/table';
import type { FlowNode } from '../node/flow-node';
import type { Rules } from '../node/rules';
import type { Cell, Row } from '../paginator/rows';
import type { TableBlock, TableCell } from './blocks';
import * as check from './check';
import type { Frame } from './flow';

/** The `source` of a cell. `x` counts from the table's left edge. A row's `source` is its index. */
export interface CellOrigin {
  row: number;
  index: number;
  x: number;
  width: number;
  padding: number;
}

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

  const rows = block.rows.map((row, i): Row => {
    const height = check.length(row.height ?? 0, `${frame.name}.rows[${i}].height`);
    const cells = row.cells?.map((cell, index): Cell => {
      const x = edges[starts[i][index]];
      const width = edges[starts[i][index] + (cell.colSpan ?? 1)] - x;
      const source: CellOrigin = { row: i, index, x, width, padding: cell.padding ?? 0 };
      const content = contentOf(cell, { width, name: `${frame.name}.rows[${i}].cells[${index}]` });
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
  return new Table({ ...rules, header: rows.slice(0, headerRows), rows: rows.slice(headerRows) });
}

/** The first column of each cell, as in HTML: the next one that no span from above has taken. */
function assignColumns(block: TableBlock, headerRows: number, name: string): { starts: number[][]; count: number } {
  /** For each column, the first row in which it is free again. */
  const freeFrom: number[] = [];
  const starts = check.list(block.rows, `${name}.rows`).map((row, i) => {
    let column = 0;
    return check.list(row.cells ?? [], `${name}.rows[${i}].cells`).map((cell, index) => {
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
