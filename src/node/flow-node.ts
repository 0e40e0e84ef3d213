import { scaled, type Fragment } from './fragment';
import { RANKS, Rank, fitsIn, type BreakRule, type ForcedBreak } from './rules';

/** Why a page ends. */
export type EndReason = 'full' | 'forced' | 'avoid' | 'keep-with-next' | 'orphans' | 'widows' | 'unbreakable' | 'last';

export interface Cause {
  reason: EndReason;
  /** Of the node or row that is to blame. */
  source?: unknown;
}

export type Split =
  | { kind: 'fits'; head: Fragment }
  /** `rest` starts the next page. A `cause` tells why no more was placed, unless the room was simply used up. */
  | { kind: 'breaks'; head: Fragment; rest: FlowNode; forced?: ForcedBreak; cause?: Cause }
  /** Nothing belongs on this page. */
  | { kind: 'moves'; cause?: Cause };

export type Placed = Exclude<Split, { kind: 'moves' }>;

export const MOVES: Split = { kind: 'moves' };

export const moves = (reason: EndReason, source: unknown): Split => ({ kind: 'moves', cause: { reason, source } });

/** The terms of one attempt to place a node. */
export interface Room {
  /** From the node's top to where this page's room ends. */
  height: number;
  /** The room that the node would have at the top of the next page. */
  full: number;
  rank: Rank;
  /** Must stay free below the node if it ends on this page, for the shells that close with it. @default 0 */
  reserve?: number;
  /** Something must be left for the next page, because what follows keeps with the node's end. */
  mustBreak?: boolean;
  /** Media that a page can hold moves there at full size, rather than shrink into the room left. */
  keepSize?: boolean;
  /** The index of the column that is being filled, for a node whose size depends on it. */
  column?: number;
  /** The attempts made so far for this page. Without it, each level of nested tables would multiply the work. */
  tried?: Map<FlowNode, Map<string, Split>>;
}

/** The room for something that ends on this page. */
export function roomToEnd(room: Room): Room {
  const { height, full, reserve = 0 } = room;
  return { ...room, height: height - reserve, full: full - reserve, reserve: 0 };
}

/** In a sliver of a page, it is better to scale the shells that took the rest along with the content. */
export function mayScale(room: Room): boolean {
  return room.rank === Rank.Scale && !room.mustBreak && room.height >= room.full / 10 && room.height > 0;
}

/** The attempts that looking ahead has made for the page that a node will start. */
const lookedAhead = new WeakMap<FlowNode, Room['tried']>();

/** A measured, immutable piece of a document. Its lengths count from its own top edge. */
export abstract class FlowNode {
  abstract readonly height: number;
  abstract readonly breakBefore: BreakRule;
  abstract readonly breakAfter: BreakRule;
  /** Whether it must be laid out even where `height` fits, because it holds a forced break or columns. */
  abstract readonly dependsOnPage: boolean;
  /** Whether it is only empty space, which never makes a page. */
  readonly blank: boolean = false;

  /** The node as one fragment. */
  abstract whole(): Fragment;

  /** The latest break that gives up no more than `room.rank`, for a node that cannot be placed as it is. */
  protected abstract breakIn(room: Room): Split;

  /**
   * One page's worth, and the remainder.
   * @param pageBottom Where this page's room ends.
   * @param fullPageHeight The room on an empty next page.
   * @param atPageTop Whether nothing stands above the node. Then it never `moves`.
   */
  split(pageBottom: number, fullPageHeight: number, atPageTop = fitsIn(fullPageHeight, pageBottom)): Split {
    if (Number.isNaN(pageBottom) || !(fullPageHeight > 0) || (atPageTop && !(pageBottom > 0))) {
      throw new RangeError(`A page needs room: got pageBottom ${pageBottom} and fullPageHeight ${fullPageHeight}.`);
    }
    const tried = lookedAhead.get(this) ?? new Map();
    lookedAhead.delete(this);
    const room: Room = { height: pageBottom, full: fullPageHeight, rank: Rank.Strict, tried };
    const strict = this.attempt(room);
    if (strict.kind === 'fits' || (strict.kind === 'breaks' && strict.forced)) return strict;
    if (strict.kind === 'moves' && atPageTop) return this.force(room);

    // A rule that the next page would have to give up too is given up here, so that it leaves no hole.
    const rest = strict.kind === 'breaks' ? strict.rest : this;
    const next = { ...room, height: room.full, tried: rest === this ? tried : new Map() };
    lookedAhead.set(rest, next.tried);
    const needed = RANKS.find((rank) => rest.attempt({ ...next, rank }).kind !== 'moves');
    if (needed === undefined || needed === Rank.Strict || needed === Rank.Scale) return strict;
    const relaxed = this.attempt({ ...room, rank: needed });
    return relaxed.kind === 'moves' ? strict : relaxed;
  }

  /** @internal Places the node, or its start, giving up no more than `room.rank`. */
  attempt(room: Room): Split {
    const { height, full, rank, reserve = 0, mustBreak = false, keepSize = false, tried } = room;
    if (!this.dependsOnPage && !mustBreak && fitsIn(this.height + reserve, height)) {
      return { kind: 'fits', head: this.whole() };
    }
    const results = tried?.get(this) ?? new Map<string, Split>();
    const terms = [height, full, rank, reserve, mustBreak, keepSize, room.column].join();
    const split = results.get(terms) ?? this.breakIn(room);
    tried?.set(this, results.set(terms, split));
    return split;
  }

  /** @internal The break of the best rank, up to `room.rank`. */
  bestAttempt(room: Room): Split {
    const { tried = new Map() } = room;
    for (const rank of RANKS.slice(0, room.rank + 1)) {
      const split = this.attempt({ ...room, rank, tried });
      if (split.kind !== 'moves') return split;
    }
    return MOVES;
  }

  /** @internal Always places something. Where shells alone fill the room, it lays out a taller page and scales that. */
  force(room: Room): Placed {
    for (let height = room.height; Number.isFinite(height); height *= 1.25) {
      const split = this.bestAttempt({ ...room, height, rank: Rank.Scale });
      if (split.kind === 'moves') continue;
      if (fitsIn(split.head.height, room.height)) return split;
      return { ...split, head: scaled(split.head, room.height / split.head.height) };
    }
    throw new RangeError('A node fits no page. Check that all its lengths are finite numbers.');
  }
}
