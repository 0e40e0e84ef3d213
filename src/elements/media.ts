import { FlowNode, MOVES, mayScale, moves, roomToEnd, type Room, type Split } from '../node/flow-node';
import { piece, scaled, type MediaFragment } from '../node/fragment';
import { fitsIn, type BreakRule, type Rules } from '../node/rules';

export interface MediaSpec extends Rules {
  height: number;
  /** Shrinks only if no page can hold it, as suits a box of text or a rule. @default false */
  keepSize?: boolean;
}

/** The least share of its size that media keeps when it shrinks into the room left. */
const LEAST_SHARE = 0.8;

/** An image, or anything else that is never cut. */
export class Media extends FlowNode {
  readonly height: number;
  readonly breakBefore: BreakRule;
  readonly breakAfter: BreakRule;
  readonly dependsOnPage = false;

  constructor(private readonly spec: MediaSpec) {
    super();
    this.height = spec.height;
    this.breakBefore = spec.breakBefore ?? 'auto';
    this.breakAfter = spec.breakAfter ?? 'auto';
  }

  whole(): MediaFragment {
    return { ...piece(this.spec.source, this.height), kind: 'media' };
  }

  protected breakIn(given: Room): Split {
    const room = roomToEnd(given);
    if (room.mustBreak || room.height <= 0) return MOVES;
    const mayShrink = !fitsIn(this.height, room.full) || !(this.spec.keepSize || room.keepSize);
    // What a page cannot hold would shrink after a move too, so the share counts from the size it would get there.
    const keepsEnough = room.height >= LEAST_SHARE * Math.min(this.height, room.full);
    if (!(mayShrink && keepsEnough) && !mayScale(room)) return moves('unbreakable', this.spec.source);
    return { kind: 'fits', head: scaled(this.whole(), room.height / this.height) };
  }
}
