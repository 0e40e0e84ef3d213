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

/** The stops that cover exactly `from` to `to`, rescaled to run from 0 to 1. */
export function stopsBetween(stops: readonly Stop[], from: number, to: number): Stop[] {
  const colorAt = (position: number, next: number): Color => {
    const [a, b] = next < 0 ? [stops.at(-1)!, stops.at(-1)!] : [stops[Math.max(0, next - 1)], stops[next]];
    const share = b.at > a.at ? (position - a.at) / (b.at - a.at) : 0;
    const mix = (i: number): number => a.color[i] + (b.color[i] - a.color[i]) * share;
    return [mix(0), mix(1), mix(2), mix(3)];
  };
  const [afterStart, atEnd] = [stops.findIndex(({ at }) => at > from), stops.findIndex(({ at }) => at >= to)];
  const inner = stops.filter(({ at }) => at > from && at < to);
  return [
    { at: 0, color: colorAt(from, afterStart) },
    ...inner.map(({ at, color }) => ({ at: (at - from) / (to - from), color })),
    { at: 1, color: colorAt(to, atEnd) },
  ];
}
