import type { Color } from './css';
import type { Matrix } from './geometry';

export interface Stop {
  /** From 0 to 1, in rising order. */
  at: number;
  color: Color;
}

export interface Gradient {
  /** Two points for a linear gradient; two circles, as x, y and radius, for a radial one. */
  coordinates: number[];
  /** From the gradient's coordinates to those of the shape. */
  matrix: Matrix;
  stops: Stop[];
}

export type Paint = Color | Gradient;

export interface Pen {
  color: Color;
  width: number;
  cap?: CanvasLineCap;
  join?: CanvasLineJoin;
  miterLimit?: number;
  dash?: number[];
  dashOffset?: number;
}
