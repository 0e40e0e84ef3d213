import type { FlowNode, Placed } from '../node/flow-node';
import type { CellFragment, RowFragment } from '../node/fragment';
import { known, type Cell, type Rows } from './rows';

/** A cell that an earlier page has started. */
export interface CarriedCell {
  cell: Cell;
  lastRow: number;
  /** Absent once all its content is placed. */
  rest: FlowNode | undefined;
}

/** Where the rows resume. */
export interface Cursor {
  row: number;
  /** The row itself was sliced, so all its cells are among the carried. */
  sliced: boolean;
  carried: readonly CarriedCell[];
}

export const START: Cursor = { row: 0, sliced: false, carried: [] };

/** A cell as one part sees it. */
export interface PartCell {
  cell: Cell;
  firstRow: number;
  lastRow: number;
  carried?: CarriedCell;
}

/** The rows laid one below the other on one page, from a cursor on. Lengths count from the first row's top. */
export class TablePart {
  private readonly tops: number[] = [];
  private readonly heights: number[] = [];
  private readonly cells: PartCell[][] = [];
  private firstEnding = Infinity;
  /** The content of cells that are whole here, but had to be laid out to show it, as columns have. */
  readonly laidOut = new Map<PartCell, Placed | undefined>();

  constructor(
    private readonly rows: Rows,
    private readonly cursor: Cursor,
  ) {}

  /** Lays row `index`, the next one, and gives its bottom. */
  add(index: number): number {
    const { rows, cursor } = this;
    const first = index === cursor.row;
    const top = first ? 0 : this.bottomOf(index - 1) + (rows.list[index].gap ?? 0);
    const resumed = first && cursor.sliced;
    // What a carried cell still holds must end with its last row, which grows to suit.
    const height = cursor.carried.reduce(
      (tallest, { lastRow, rest }) => (lastRow === index && rest ? Math.max(tallest, rest.height - top) : tallest),
      resumed ? 0 : rows.heights[index],
    );
    const carried = first ? cursor.carried.map((from) => ({ ...from, firstRow: index, carried: from })) : [];
    const own = resumed ? [] : rows.list[index].cells;
    this.cells.push([
      ...carried,
      ...own.map((cell) => ({ cell, firstRow: index, lastRow: rows.lastRowOf(cell, index) })),
    ]);
    for (const { lastRow } of this.cells[index - cursor.row]) this.firstEnding = Math.min(this.firstEnding, lastRow);
    this.tops.push(top);
    this.heights.push(height);
    return top + height;
  }

  /** Whether row `index` is as good as the first: any rows above it hold only cells that span on into it. */
  leads(index: number): boolean {
    return index <= this.firstEnding;
  }

  topOf(index: number): number {
    return this.tops[index - this.cursor.row];
  }

  heightOf(index: number): number {
    return this.heights[index - this.cursor.row];
  }

  bottomOf(index: number): number {
    return this.topOf(index) + this.heightOf(index);
  }

  /** The cells that start in or above row `index`, and end in or below row `through`. */
  cellsOver(index: number, through: number): PartCell[] {
    const found: PartCell[] = [];
    for (let i = index; i >= this.cursor.row; i--) {
      found.unshift(...this.cells[i - this.cursor.row].filter((cell) => cell.lastRow >= through));
      if (this.rows.shortestSpan[i] === Infinity) break;
    }
    return found;
  }

  /** What the cell has yet to place. */
  contentOf({ cell, carried }: PartCell): FlowNode | undefined {
    return carried ? carried.rest : this.rows.contentOf(cell);
  }

  /**
   * The rows through `last`, which ends at `bottom`.
   * @param atEdge What became of the cells that reach that edge; no split for one that placed nothing.
   * @param next Where the next part resumes, if there is one.
   */
  fragments(
    last: number,
    bottom: number,
    atEdge = new Map<PartCell, Placed | undefined>(),
    next?: Cursor,
  ): RowFragment[] {
    const { cursor } = this;
    const slices = new Map([...this.laidOut, ...atEdge]);
    const endOf = (index: number): number => (index >= last ? bottom : this.bottomOf(index));
    const cellFragment = (entry: PartCell): CellFragment => {
      const { cell, firstRow, lastRow, carried } = entry;
      const uncut = slices.has(entry) ? undefined : carried ? carried.rest : known(cell);
      const head = slices.get(entry)?.head ?? uncut?.whole();
      return {
        kind: 'cell',
        source: cell.source,
        y: 0,
        height: Math.max(0, endOf(lastRow) - this.topOf(firstRow)),
        span: Math.min(lastRow, last) - firstRow + 1,
        intact: !carried && !slices.has(entry),
        continued: !!carried,
        continues: !!next && lastRow >= next.row,
        children: head ? [head] : [],
      };
    };
    return this.cells.slice(0, last - cursor.row + 1).map((cells, i) => {
      const index = cursor.row + i;
      return {
        kind: 'row',
        source: this.rows.list[index].source,
        height: Math.max(0, endOf(index) - this.tops[i]),
        role: 'body',
        index,
        y: this.tops[i],
        continued: i === 0 && cursor.sliced,
        continues: next?.row === index,
        children: cells.map(cellFragment),
      };
    });
  }
}
