import type { FlowNode } from '../node/flow-node';
import { isForced, strongest, type BreakRule, type Rules } from '../node/rules';
import { movesWhole } from './row-placement';

export interface Cell {
  /** With the cell's own padding and borders. A function is called only if the cell is sliced, and only once. */
  content: FlowNode | (() => FlowNode);
  /** The number of rows that it covers. 0, or a span past the end, reaches the last row. @default 1 */
  span?: number;
  /** @default false */
  keepWhole?: boolean;
  source?: unknown;
}

export interface Row extends Rules {
  /** The cells that start in this row. */
  cells: readonly Cell[];
  /** Grows to hold the cells whose content is given as a node. @default 0 */
  height?: number;
  /** The space above the row. It vanishes at a break. @default 0 */
  gap?: number;
  /** Rows in a run with the same value stay on one page if a page can hold them. */
  keepGroup?: unknown;
}

/** By function, not by cell, because a table whose header joins its body has copies of the cells. */
const measured = new WeakMap<() => FlowNode, FlowNode>();

/** What is worked out once about a list of rows. Every part of the table or grid shares it. */
export class Rows {
  readonly count: number;
  readonly tops: number[] = [];
  readonly heights: number[] = [];
  /** The rule at each row's top edge, and then the one after the last row. */
  readonly rules: BreakRule[] = [];
  /** The height of the shortest span that crosses each row's top edge; infinite if none does. */
  readonly shortestSpan: number[];
  /** The height of the smallest thing that asks not to break at each row's top edge, and inside the row. */
  readonly keptAbove: number[];
  readonly keptInside: number[];
  /** The last row with a forced break above it, and with one inside a cell; each -1 if none. */
  readonly lastForcedAbove: number;
  readonly lastForcedInside: number;

  constructor(readonly list: readonly Row[]) {
    this.count = list.length;
    this.keptAbove = new Array<number>(this.count).fill(Infinity);
    this.keptInside = [...this.keptAbove];
    this.shortestSpan = [...this.keptAbove];
    this.stack();
    this.join();
    this.keep();
    this.passRulesUp();
    this.liftForcedBreaks();
    this.lastForcedAbove = this.rules.slice(0, -1).findLastIndex(isForced);
    this.lastForcedInside = list.findLastIndex((row) => row.cells.some((cell) => known(cell)?.dependsOnPage));
  }

  /** The last row of a cell that starts in row `index`. */
  lastRowOf(cell: Cell, index: number): number {
    return Math.min(this.count, index + ((cell.span ?? 1) || this.count)) - 1;
  }

  /** From the top of row `first` to the bottom of row `last`. */
  heightOf(first: number, last: number): number {
    return this.tops[last] + this.heights[last] - this.tops[first];
  }

  /** Whether the edge above row `index` lies among joined rows that move whole. Taller spans around them do not count. */
  movesWholeAt(index: number, fullPageHeight: number): boolean {
    const joins = (edge: number): boolean => edge < this.count && movesWhole(this.shortestSpan[edge], fullPageHeight);
    let [first, last] = [index - 1, index];
    while (joins(index) && movesWhole(this.heightOf(first, last), fullPageHeight)) {
      if (joins(first)) first--;
      else if (joins(last + 1)) last++;
      else return true;
    }
    return false;
  }

  contentOf(cell: Cell): FlowNode {
    if (typeof cell.content !== 'function') return cell.content;
    const content = measured.get(cell.content) ?? cell.content();
    measured.set(cell.content, content);
    return content;
  }

  private stack(): void {
    const needed = new Array<number>(this.count).fill(0);
    let y = 0;
    this.list.forEach((row, i) => {
      if (i > 0) y += row.gap ?? 0;
      for (const cell of row.cells) {
        const last = this.lastRowOf(cell, i);
        needed[last] = Math.max(needed[last], y + (known(cell)?.height ?? 0));
      }
      this.tops.push(y);
      this.heights.push(Math.max(row.height ?? 0, needed[i] - y));
      y += this.heights[i];
    });
  }

  private join(): void {
    this.list.forEach((row, first) => {
      for (const cell of row.cells) {
        const last = this.lastRowOf(cell, first);
        const height = this.heightOf(first, last);
        for (let i = first + 1; i <= last; i++) this.shortestSpan[i] = Math.min(this.shortestSpan[i], height);
      }
    });
  }

  private keep(): void {
    const keepRange = (first: number, last: number): void => {
      const height = this.heightOf(first, last);
      for (let i = first; i <= last; i++) {
        this.keptInside[i] = Math.min(this.keptInside[i], height);
        if (i > first) this.keptAbove[i] = Math.min(this.keptAbove[i], height);
      }
    };
    let groupStart = 0;
    this.list.forEach((row, i) => {
      if (row.keepWhole) keepRange(i, i);
      for (const cell of row.cells) if (cell.keepWhole) keepRange(i, this.lastRowOf(cell, i));
      if (row.keepGroup !== this.list[i - 1]?.keepGroup) groupStart = i;
      if (row.keepGroup !== undefined && row.keepGroup !== this.list[i + 1]?.keepGroup) keepRange(groupStart, i);
    });
  }

  private passRulesUp(): void {
    const { list, rules } = this;
    for (let i = 0; i <= this.count; i++) rules.push(strongest(list[i - 1]?.breakAfter, list[i]?.breakBefore));
    list.forEach((row, i) => {
      // A row without height is no company for a header or a footer.
      const hidden = this.heights[i] === 0 && row.cells.every((cell) => this.lastRowOf(cell, i) === i);
      if (i > 0 && hidden) rules[i] = strongest(rules[i], 'avoid');
      for (const cell of row.cells) {
        const { breakBefore = 'auto', breakAfter = 'auto' } = known(cell) ?? {};
        const below = this.lastRowOf(cell, i) + 1;
        if (isForced(breakBefore)) rules[i] = strongest(rules[i], breakBefore);
        if (isForced(breakAfter)) rules[below] = strongest(rules[below], breakAfter);
      }
    });
  }

  /** A row in which no cell ends may show nothing of its own, so a forced break below it goes above it instead. */
  private liftForcedBreaks(): void {
    const { list, rules } = this;
    if (!rules.some(isForced)) return;
    const endings = new Set(list.flatMap((row, i) => row.cells.map((cell) => this.lastRowOf(cell, i))));
    for (let i = this.count - 1; i > 0; i--) {
      if (!isForced(rules[i]) || endings.has(i - 1)) continue;
      rules[i - 1] = strongest(rules[i - 1], rules[i]);
      rules[i] = 'avoid';
    }
  }
}

/** The cell's content, if it was given as a node. */
export function known(cell: Cell): FlowNode | undefined {
  return typeof cell.content === 'function' ? undefined : cell.content;
}
