import { FlowNode, MOVES, mayScale, roomToEnd, type Room, type Split } from '../node/flow-node';
import { piece, scaled, type Fragment, type PanesFragment } from '../node/fragment';
import { Rank, fitsIn, type BreakRule, type ForcedBreak } from '../node/rules';

export interface PanesSpec {
  /** The table at its full width. */
  table: FlowNode;
  count: number;
  /** Between two panes on one page. */
  gap: number;
  source?: unknown;
}

/** A page's worth of rows, of which some panes are still to come. */
interface Slab {
  fragment: Fragment;
  pane: number;
  /** The rows after it. */
  rest?: FlowNode;
  forced?: ForcedBreak;
}

/**
 * A table that breaks between columns too: across, and then down. The table is broken once, so a row has the same
 * height in every pane, and each part is then shown once for each pane.
 */
export class Panes extends FlowNode {
  readonly height: number;
  readonly breakBefore: BreakRule;
  readonly breakAfter: BreakRule;
  readonly dependsOnPage = true;

  /** @param resume Set by the class itself, for a remainder. */
  constructor(
    private readonly spec: PanesSpec,
    private readonly resume?: { slab?: Slab; rest?: FlowNode },
  ) {
    super();
    const { table, count, gap } = spec;
    const { slab, rest } = resume ?? { rest: table };
    const waiting = slab ? (slab.fragment.height + gap) * (count - slab.pane) : 0;
    const later = slab?.rest ?? rest;
    this.height = waiting + (later ? (later.height + gap) * count : 0) - gap;
    this.breakBefore = resume ? 'auto' : table.breakBefore;
    this.breakAfter = table.breakAfter;
  }

  whole(): PanesFragment {
    return (this.split(Infinity, Infinity) as { head: PanesFragment }).head;
  }

  protected breakIn(room: Room): Split {
    const { count, gap, table, source } = this.spec;
    const head = {
      ...piece(source, 0),
      kind: 'panes' as const,
      continued: !!this.resume,
      panes: [] as number[],
      children: [] as Fragment[],
    };
    let { slab, rest } = this.resume ?? { rest: table };
    const stop = (forced?: ForcedBreak): Split =>
      head.children.length === 0
        ? MOVES
        : { kind: 'breaks', head: { ...head, continues: true }, rest: new Panes(this.spec, { slab, rest }), forced };

    while (slab || rest) {
      const first = head.children.length === 0;
      const y = first ? 0 : head.height + gap;
      if (!slab) {
        // Every pane of these rows must fit a later page too.
        const height = Math.min(room.height - y, room.full);
        const split = (rest as FlowNode).attempt({
          ...room,
          height,
          mustBreak: false,
          ...(!first && { rank: Rank.Strict }),
        });
        if (split.kind === 'moves') return stop();
        [slab, rest] = [
          { fragment: split.head, pane: 0, ...(split.kind === 'breaks' && { rest: split.rest, forced: split.forced }) },
          undefined,
        ];
      }
      const last = slab.pane === count - 1;
      const ends = last && !slab.rest;
      const left = (ends ? roomToEnd(room) : room).height - y;
      let shown = slab.fragment;
      if (ends && room.mustBreak) return stop();
      if (!fitsIn(shown.height, left)) {
        if (!first || !mayScale({ ...room, height: left })) return stop();
        shown = scaled(shown, left / shown.height);
      }
      head.children.push({ ...shown, y });
      head.panes.push(slab.pane);
      head.height = y + shown.height;
      const forced: ForcedBreak | undefined = last ? slab.forced : undefined;
      [slab, rest] = last ? [undefined, slab.rest] : [{ ...slab, pane: slab.pane + 1 }, undefined];
      if (forced) return stop(forced);
    }
    return { kind: 'fits', head };
  }
}
