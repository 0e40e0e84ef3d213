// What the paginator's nodes carry as their `source`, so that a fragment leads back to the block that it came from.
import type { FlowNode } from '../node/flow-node';
import type { Anchor, BreakBlock, ContentBlock, Indent, Margins, Padding, SectionBreak } from './blocks';
import * as check from './check';

/** The room that a block leaves free on each side of its column or cell. */
export type Lane = Required<Indent>;

export const WHOLE_WIDTH: Lane = { left: 0, right: 0 };

export interface AnchoredBox {
  node: FlowNode;
  anchor: Anchor;
  width: number;
}

/** The `source` of a block's node. Without a block, it only marks a place for what is anchored. */
export class Origin {
  lane = WHOLE_WIDTH;
  /** A table that fills whichever of several unequal columns it lands in. */
  stretches = false;
  padding?: Margins;
  wrapDistance?: Margins;
  /** The boxes that lie on the page where the block starts. */
  anchored: readonly AnchoredBox[] = [];
  /** The indices of the notes that it calls. A call without a line is at the block's start. */
  readonly calls: { note: number; line?: number }[] = [];
  /** Breaks take no room, and the paginator may drop them, so they travel with the content next to them. */
  breaksBefore: readonly (BreakBlock | SectionBreak)[] = [];
  readonly breaksAfter: (BreakBlock | SectionBreak)[] = [];

  constructor(
    readonly block?: ContentBlock,
    readonly width = 0,
  ) {}
}

/** The `source` of the box that stands in for a cell's content in a row of exact height. */
export class Clip {
  constructor(readonly content: FlowNode) {}
}

/** Hands each break to the content before it, or, if there is none, to the first that follows. */
export class BreakTrail {
  readonly unclaimed: (BreakBlock | SectionBreak)[] = [];
  private last?: Origin;

  addBreak(block: BreakBlock | SectionBreak): void {
    (this.last?.breaksAfter ?? this.unclaimed).push(block);
  }

  addContent(origin: Origin): void {
    origin.breaksBefore = this.unclaimed.splice(0);
    this.last = origin;
  }
}

export function paddingOf(box: Padding, name: string): Margins {
  const all = check.length(box.padding ?? 0, `${name}.padding`);
  const side = (key: keyof Padding): number => check.length(box[key] ?? all, `${name}.${key}`);
  return {
    top: side('paddingTop'),
    right: side('paddingRight'),
    bottom: side('paddingBottom'),
    left: side('paddingLeft'),
  };
}
