import { mayScale, roomToEnd, type Cause, type Placed, type Room } from '../node/flow-node';
import { isBlank, type RowFragment } from '../node/fragment';
import { Rank, fitsIn, isForced, type ForcedBreak } from '../node/rules';
import { movesWhole, placeRow } from './row-placement';
import { known, type Rows } from './rows';
import { START, TablePart, type Cursor, type PartCell } from './table-part';

/** The room that a table or a grid takes around its rows. */
export interface RowAdapter {
  /** Above the rows of the first part, or of a `continued` one. */
  above(continued: boolean): number;
  /** Below the rows of an unfinished part, or of the `final` one. */
  below(final: boolean): number;
}

/** One page's worth of rows. Their `y` counts from the first row's top. */
export interface RowSplit {
  rows: RowFragment[];
  height: number;
  rest?: TablePaginator;
  forced?: ForcedBreak;
  cause?: Cause;
}

/** The state of one attempt. */
interface Attempt {
  part: TablePart;
  room: Room;
  /** The room for rows on a page that holds nothing else. */
  fullRoom: number;
}

type Slices = Map<PartCell, Placed | undefined>;

/** Breaks rows of cells over pages, for tables and grids alike. It is immutable; `rest` is another paginator. */
export class TablePaginator {
  /** Of all the rows that are left. */
  readonly height: number;
  readonly dependsOnPage: boolean;
  readonly continued: boolean;

  constructor(
    readonly rows: Rows,
    private readonly cursor: Cursor = START,
  ) {
    this.continued = cursor !== START;
    this.height = this.heightLeft();
    this.dependsOnPage =
      rows.lastForcedAbove > cursor.row ||
      rows.lastForcedInside >= cursor.row + (cursor.sliced ? 1 : 0) ||
      cursor.carried.some(({ rest }) => rest?.dependsOnPage);
  }

  whole(): RowFragment[] {
    const part = new TablePart(this.rows, this.cursor);
    for (let i = this.cursor.row; i < this.rows.count; i++) part.add(i);
    return part.fragments(this.rows.count - 1, this.height);
  }

  /** Gives `undefined` if no row can start in the room. */
  split(room: Room, adapter: RowAdapter): RowSplit | undefined {
    const { rows, cursor } = this;
    const above = adapter.above(this.continued);
    const limit = room.height - above - adapter.below(false);
    const finalLimit = room.height - above - adapter.below(true) - (room.reserve ?? 0);
    const fullRoom = room.full - adapter.above(true) - adapter.below(false);
    if (this.dependsOnPage && finalLimit > limit && fitsIn(this.height, finalLimit)) {
      // Unless something in them does break, these rows are the final part, and all may use its room.
      const final = this.split(roomToEnd(room), { above: () => above, below: () => adapter.below(true) });
      if (final && !final.rest) return final;
    }
    const part = new TablePart(rows, cursor);
    const attempt = { part, room, fullRoom };

    for (let i = cursor.row; i < rows.count; i++) {
      const rule = rows.rules[i];
      if (i > cursor.row && isForced(rule)) return this.breakAbove(i, attempt, rule);
      const bottom = part.add(i);
      const last = i === rows.count - 1;
      const fits = last ? !room.mustBreak && fitsIn(bottom, finalLimit) : fitsIn(bottom, limit);
      const forcedInside = this.dependsOnPage && this.breaksInside(i, bottom, attempt);
      if (fits && !forcedInside) continue;

      if (forcedInside || this.maySlice(i, attempt)) {
        const sliced = last ? this.sliceLast(i, limit, finalLimit, attempt) : this.slice(i, limit, attempt);
        if (sliced) return sliced;
      }
      return this.breakAtOrAbove(i, attempt);
    }
    return rows.count > 0 ? { rows: part.fragments(rows.count - 1, this.height), height: this.height } : undefined;
  }

  /** Whether a cell that ends in row `index` breaks even where the row fits. */
  private breaksInside(index: number, bottom: number, attempt: Attempt): boolean {
    const cells = attempt.part
      .cellsOver(index, index)
      .filter(
        ({ cell, lastRow, carried }) => lastRow === index && (carried ? carried.rest : known(cell))?.dependsOnPage,
      );
    const { slices } = this.sliceCells(cells, bottom, attempt);
    if ([...slices.values()].some((split) => split?.kind === 'breaks')) return true;
    for (const [cell, split] of slices) if (split) attempt.part.laidOut.set(cell, split);
    return false;
  }

  private maySlice(index: number, { part, room, fullRoom }: Attempt): boolean {
    if (index === this.cursor.row && this.cursor.sliced) return true;
    if (part.leads(index) && room.rank >= Rank.IgnoreAvoid) return true;
    const height = part.heightOf(index);
    if (movesWhole(height, room.full) && fitsIn(height, fullRoom)) return false;
    return room.rank >= Rank.IgnoreAvoid || !fitsIn(this.rows.keptInside[index], fullRoom);
  }

  /** The final part may have more room than an unfinished one, without a signpost, or less, with a footer. */
  private sliceLast(index: number, limit: number, finalLimit: number, attempt: Attempt): RowSplit | undefined {
    const final = this.slice(index, finalLimit, attempt);
    if (final && !final.rest && !attempt.room.mustBreak) return final;
    const unfinished = this.slice(index, limit, attempt);
    if (unfinished?.rest) return unfinished;
    // The row would end here and leave the footer alone, so its last lines go along.
    if (final?.rest && finalLimit <= limit) return final;
    const held = this.slice(index, limit, attempt, true);
    return held?.rest ? held : undefined;
  }

  /** Slices each cell of row `index` at its own line above `limit`. */
  private slice(index: number, limit: number, attempt: Attempt, mustBreak = false): RowSplit | undefined {
    const { part, room, fullRoom } = attempt;
    const top = part.topOf(index);
    if (limit <= top) return undefined;
    const cells = part.cellsOver(index, index);
    const { slices, stuck } = this.sliceCells(cells, limit, attempt, mustBreak);
    // A cell that spans on from above has had its start, and may pause here.
    const blocking = stuck.filter((cell) => !cell.carried || cell.lastRow === index);
    const first = part.leads(index);
    const unfinished = [...slices].some(([cell, split]) => restOf(part, cell, split));
    const forced = forcedIn(slices);
    const height = part.heightOf(index);
    const placement = placeRow({ stuck: blocking.length > 0, unfinished, height, fullRoom, first, rank: room.rank });
    if (placement === 'full-page') return undefined;
    if (placement === 'tail-scaled') {
      for (const cell of blocking) {
        const left = { height: limit - part.topOf(cell.firstRow), rank: Rank.Scale, keepSize: true, tried: room.tried };
        if (!mayScale({ ...room, ...left })) return undefined;
        const inner = { ...left, full: Math.max(1, fullRoom) };
        slices.set(cell, part.contentOf(cell)?.force(inner));
      }
    }

    const sliced = cells.some((cell) => cell.lastRow === index && restOf(part, cell, slices.get(cell)));
    const used = Math.max(
      top,
      ...[...slices].map(([cell, split]) => part.topOf(cell.firstRow) + (split?.head.height ?? 0)),
    );
    const bottom = sliced ? used : Math.max(used, Math.min(limit, part.bottomOf(index)));
    return this.finish(part, index, bottom, slices, sliced, forced);
  }

  private breakAtOrAbove(index: number, attempt: Attempt): RowSplit | undefined {
    const { rows } = this;
    const { room, fullRoom } = attempt;
    let reason: Cause['reason'] = rows.keptInside[index] < Infinity ? 'avoid' : 'unbreakable';
    for (let i = index; i > this.cursor.row; i--) {
      const [withNext, kept] = [rows.rules[i] === 'avoid', fitsIn(rows.keptAbove[i], fullRoom)];
      const avoided = withNext || kept || rows.movesWholeAt(i, room.full);
      const split = (!avoided || room.rank >= Rank.IgnoreAvoid) && this.breakAbove(i, attempt);
      if (split) return { ...split, cause: { reason, source: rows.list[i].source } };
      reason = withNext ? 'keep-with-next' : kept ? 'avoid' : 'unbreakable';
      // The end of a tall row can go along with what keeps with it.
      const bottom = attempt.part.bottomOf(i - 1);
      const held = this.maySlice(i - 1, attempt) && this.slice(i - 1, bottom, attempt, true);
      if (held && held.rows.at(-1)?.continues) return held;
    }
    return undefined;
  }

  /** Breaks between two rows. The cells that span the edge continue with the rest of their content. */
  private breakAbove(index: number, attempt: Attempt, forced?: ForcedBreak): RowSplit | undefined {
    const { part, room } = attempt;
    const bottom = part.bottomOf(index - 1);
    const { slices, stuck } = this.sliceCells(part.cellsOver(index - 1, index), bottom, attempt);
    const mayWait = room.rank >= Rank.IgnoreOverlap && !part.leads(index);
    if (!forced && !mayWait && stuck.some((cell) => !cell.carried)) return undefined;
    return this.finish(part, index - 1, bottom, slices, false, forced);
  }

  private sliceCells(
    cells: PartCell[],
    limit: number,
    { part, room, fullRoom }: Attempt,
    mustBreak = false,
  ): { slices: Slices; stuck: PartCell[] } {
    const slices: Slices = new Map();
    const stuck: PartCell[] = [];
    const { tried } = room;
    const rank = room.rank === Rank.Scale ? Rank.IgnoreOverlap : room.rank;
    for (const cell of cells) {
      const content = part.contentOf(cell);
      const inner = { height: limit - part.topOf(cell.firstRow), full: fullRoom, rank, keepSize: true, tried };
      let split = mustBreak ? content?.bestAttempt({ ...inner, mustBreak }) : undefined;
      if (split?.kind !== 'breaks') split = content?.bestAttempt(inner);
      // A start that is only a spacer counts as nothing, unless that is all a whole page can take.
      if (split?.kind === 'breaks' && isBlank(split.head) && rank === Rank.Strict) split = { kind: 'moves' };
      slices.set(cell, split?.kind === 'moves' ? undefined : split);
      if (split?.kind === 'moves') stuck.push(cell);
    }
    return { slices, stuck };
  }

  private finish(
    part: TablePart,
    last: number,
    bottom: number,
    slices: Slices,
    sliced: boolean,
    forced?: ForcedBreak,
  ): RowSplit {
    const row = sliced ? last : last + 1;
    const carried = [...slices]
      .filter(([cell]) => cell.lastRow >= row)
      .map(([cell, split]) => ({ cell: cell.cell, lastRow: cell.lastRow, rest: restOf(part, cell, split) }));
    const next = row < this.rows.count ? { row, sliced, carried } : undefined;
    const rule = sliced ? 'auto' : this.rows.rules[row];
    return {
      rows: part.fragments(last, bottom, slices, next),
      height: bottom,
      rest: next && new TablePaginator(this.rows, next),
      forced: forced ?? (isForced(rule) ? rule : undefined),
    };
  }

  private heightLeft(): number {
    const { rows, cursor } = this;
    if (rows.count === 0) return 0;
    let shift = cursor.sliced ? -rows.heights[cursor.row] : 0;
    for (const { lastRow, rest } of [...cursor.carried].sort((a, b) => a.lastRow - b.lastRow)) {
      if (rest) shift = Math.max(shift, rest.height - rows.heightOf(cursor.row, lastRow));
    }
    return rows.heightOf(cursor.row, rows.count - 1) + shift;
  }
}

function restOf(part: TablePart, cell: PartCell, split: Placed | undefined): ReturnType<TablePart['contentOf']> {
  if (!split) return part.contentOf(cell);
  return split.kind === 'breaks' ? split.rest : undefined;
}

function forcedIn(slices: Slices): ForcedBreak | undefined {
  for (const split of slices.values()) if (split?.kind === 'breaks' && split.forced) return split.forced;
  return undefined;
}
