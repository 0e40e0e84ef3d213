import { px } from '../dom/styles';
import type { TableCellSource, TableSource } from './sources';

/** Finds each cell's column, and the columns' widths, from the cells of the unbroken table. */
export class TableColumns {
  /** The position of each column edge at which a cell starts or ends, along the table's direction. */
  private readonly edges = new Map<number, number>();
  private readonly cells: TableCellSource[] = [];
  private readonly spacing: number;
  private readonly rtl: boolean;
  /** For each column, the first row of the group in which no span from above covers it. */
  private freeFrom: number[] = [];
  private row = -1;
  private next = 0;

  constructor(style: CSSStyleDeclaration) {
    this.spacing = style.borderCollapse === 'collapse' ? 0 : px(style.borderSpacing);
    this.rtl = style.direction === 'rtl';
  }

  startGroup(): void {
    this.freeFrom = [];
    this.row = -1;
  }

  /** Takes the cells of a group in order. The result's columns are final only after `finish`. */
  place(element: Element, row: number, rows: number, columns: number): TableCellSource {
    if (row !== this.row) [this.row, this.next] = [row, 0];
    while (this.freeFrom[this.next] > row) this.next++;
    const column = this.next;
    this.next += columns;
    if (rows > 1) for (let i = column; i < this.next; i++) this.freeFrom[i] = row + rows;
    if (!this.edges.has(column) || !this.edges.has(this.next)) {
      const { left, right } = element.getBoundingClientRect();
      this.edges.set(column, this.rtl ? -right : left).set(this.next, (this.rtl ? -left : right) + this.spacing);
    }
    const source = { element, column, columns };
    this.cells.push(source);
    return source;
  }

  /** Columns between which no cell starts or ends count as one, since their own widths cannot be known. */
  finish(cols: Element[]): TableSource['columns'] {
    const edges: [index: number, position: number][] = [];
    const rank = new Map<number, number>();
    for (const edge of [...this.edges].sort(([a], [b]) => a - b)) {
      // A column in which no cell starts may have got no room at all, not even spacing, which a fixed one would.
      const last = edges.at(-1);
      if (!last || edge[1] - last[1] >= this.spacing / 2) edges.push(edge);
      rank.set(edge[0], edges.length - 1);
    }
    for (const cell of this.cells) {
      const column = rank.get(cell.column) ?? 0;
      Object.assign(cell, { column, columns: (rank.get(cell.column + cell.columns) ?? 0) - column });
    }
    const expand = (col: Element): Element[] =>
      col.firstElementChild
        ? [...col.children].flatMap(expand)
        : new Array<Element>((col as Partial<HTMLTableColElement>).span ?? 1).fill(col);
    const byColumn = cols.flatMap(expand);
    return edges
      .slice(1)
      .map(([, end], i) => ({ width: Math.max(0, end - edges[i][1] - this.spacing), col: byColumn[edges[i][0]] }));
  }
}
