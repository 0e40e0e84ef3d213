import { type Area, IDENTITY, type Matrix, NOWHERE, intersect, invert, mapArea, multiply } from './geometry';
import type { Path } from './path';

export interface Clip {
  path: Path;
  bounds: Area;
  evenOdd?: boolean;
}

/** A coordinate system with the clips in force in it: one link in a chain that starts at the sheet. */
export class Space {
  private constructor(
    /** From this space to the sheet. */
    readonly toSheet: Matrix,
    /** The part of the sheet that the clips leave open. */
    readonly window: Area,
    readonly parent?: Space,
    readonly matrix?: Matrix,
    readonly clip?: Clip,
  ) {}

  static of(sheet: Area): Space {
    return new Space(IDENTITY, sheet);
  }

  transformed(matrix: Matrix): Space {
    const flat = !(Math.abs(matrix[0] * matrix[3] - matrix[1] * matrix[2]) > 1e-12);
    return new Space(multiply(this.toSheet, matrix), flat ? NOWHERE : this.window, this, matrix);
  }

  clipped(clip: Clip): Space {
    return new Space(this.toSheet, this.shown(clip.bounds), this, undefined, clip);
  }

  /** Where on the sheet `area` can be seen. */
  shown(area: Area): Area {
    return intersect(this.window, mapArea(this.toSheet, area));
  }

  /** An area of the sheet in this space's coordinates. */
  local(area: Area): Area {
    return this.toSheet === IDENTITY ? area : mapArea(invert(this.toSheet), area);
  }
}
