import { fitsIn } from '../node/rules';
import type { Margins } from './blocks';
import type { Lane } from './origin';

/** How much of the spare width lies to the left of a box. */
export const ALIGNMENT = { left: 0, center: 0.5, right: 1 };

type Side = 'left' | 'right';

/** A box that looks for a place. */
export interface Claim {
  width: number;
  align: keyof typeof ALIGNMENT;
  indent: Lane;
  distance: Margins;
}

interface Float {
  /** How far it reaches in from its side, and the distance that it wants from there. */
  reach: number;
  distance: number;
  /** Where it ends with its distance, and where what has to go below it starts. */
  bottom: number;
  clear: number;
}

/** The floats of one flow. Those on one side stack, so only the last of each can be in the way. */
export class Floats {
  private readonly last: Partial<Record<Side, Float>> = {};

  constructor(private readonly width: number) {}

  /** Below all floats, or all on one side. */
  end(side?: Side): number {
    return side ? (this.last[side]?.clear ?? 0) : Math.max(this.end('left'), this.end('right'));
  }

  add(side: Side, { width, indent, distance }: Claim, bottom: number, spaceAfter: number): void {
    this.last[side] = {
      reach: indent[side] + width,
      distance: side === 'left' ? distance.right : distance.left,
      bottom: bottom + distance.bottom,
      clear: bottom + Math.max(spaceAfter, distance.bottom),
    };
  }

  /** The highest place from `top` on where the box is on no float: where it asks to be, else beside them, else lower. */
  placeFor(claim: Claim, top: number): { top: number; lane: Lane } {
    const { width, align, indent, distance } = claim;
    const beside = (side: Side): Float | undefined => {
      const float = this.last[side];
      return float && !fitsIn(float.bottom, top) ? float : undefined;
    };
    const edge = (side: Side): number => {
      const float = beside(side);
      return Math.max(indent[side], float ? float.reach + Math.max(float.distance, distance[side]) : -Infinity);
    };
    const clear = Math.min(beside('left')?.clear ?? Infinity, beside('right')?.clear ?? Infinity);
    const lane = { left: edge('left'), right: edge('right') };
    const x = indent.left + (this.width - indent.left - indent.right - width) * ALIGNMENT[align];
    const free = fitsIn(lane.left, x) && fitsIn(x + width, this.width - lane.right);
    if (free || clear === Infinity) return { top, lane: indent };
    return fitsIn(width, this.width - lane.left - lane.right) ? { top, lane } : this.placeFor(claim, clear);
  }
}
