import { FlowNode, MOVES, roomToEnd, type Room, type Split } from '../node/flow-node';
import { piece, type MediaFragment } from '../node/fragment';
import type { BreakRule } from '../node/rules';

export interface SpaceSpec {
  height: number;
  source?: unknown;
}

/** Less than this share of a page is not worth going on for, or starting with. */
const SLIVER = 1 / 40;

/** Empty room that shows, as inside a painted box with a set height. It breaks anywhere, and none of it is dropped. */
export class Space extends FlowNode {
  readonly height: number;
  readonly breakBefore: BreakRule = 'auto';
  readonly breakAfter: BreakRule = 'auto';
  readonly dependsOnPage = false;

  constructor(private readonly spec: SpaceSpec) {
    super();
    this.height = spec.height;
  }

  whole(): MediaFragment {
    return this.cutTo(this.height);
  }

  protected breakIn(room: Room): Split {
    const sliver = room.full * SLIVER;
    const ending = roomToEnd(room).height;
    if (!room.mustBreak && ending >= 0 && this.height - ending < sliver)
      return { kind: 'fits', head: this.cutTo(ending) };
    const here = Math.min(room.height, this.height - sliver);
    if (here < sliver) return MOVES;
    return { kind: 'breaks', head: this.cutTo(here), rest: new Space({ ...this.spec, height: this.height - here }) };
  }

  private cutTo(height: number): MediaFragment {
    return { ...piece(this.spec.source, height), kind: 'media' };
  }
}
