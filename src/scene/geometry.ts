import type { Area } from '../pages/page-set';

export type { Area };
export type Matrix = readonly [a: number, b: number, c: number, d: number, e: number, f: number];
/** Top, right, bottom, left. */
export type Sides = readonly [number, number, number, number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];
export const NOWHERE: Area = { x: 0, y: 0, width: 0, height: 0 };

export const rightOf = (area: Area): number => area.x + area.width;
export const bottomOf = (area: Area): number => area.y + area.height;
export const isEmpty = (area: Area): boolean => !(area.width > 0 && area.height > 0);

export const between = (left: number, top: number, right: number, bottom: number): Area => ({
  x: left,
  y: top,
  width: Math.max(0, right - left),
  height: Math.max(0, bottom - top),
});

export const intersect = (a: Area, b: Area): Area =>
  between(Math.max(a.x, b.x), Math.max(a.y, b.y), Math.min(rightOf(a), rightOf(b)), Math.min(bottomOf(a), bottomOf(b)));

export const overlap = (a: Area, b: Area): boolean =>
  a.y < bottomOf(b) && b.y < bottomOf(a) && a.x < rightOf(b) && b.x < rightOf(a);

export function union(a: Area, b: Area): Area {
  if (isEmpty(a) || isEmpty(b)) return isEmpty(a) ? b : a;
  const right = Math.max(rightOf(a), rightOf(b));
  const bottom = Math.max(bottomOf(a), bottomOf(b));
  return between(Math.min(a.x, b.x), Math.min(a.y, b.y), right, bottom);
}

export const inset = (area: Area, [top, right, bottom, left]: Sides): Area =>
  between(area.x + left, area.y + top, rightOf(area) - right, bottomOf(area) - bottom);

export const grow = (area: Area, by: number): Area =>
  between(area.x - by, area.y - by, rightOf(area) + by, bottomOf(area) + by);

export const moved = (area: Area, dx: number, dy: number): Area => ({ ...area, x: area.x + dx, y: area.y + dy });

/** Browsers paint boxes on whole pixels, and never let a thin one vanish. */
export function snap(area: Area): Area {
  const x = Math.round(area.x);
  const y = Math.round(area.y);
  const length = (end: number, start: number, size: number): number => Math.round(end) - start || (size > 0.06 ? 1 : 0);
  return { x, y, width: length(rightOf(area), x, area.width), height: length(bottomOf(area), y, area.height) };
}

/** The smallest area around `area` whose edges lie on a grid of `perPixel` lines to the pixel. */
export function snapOut(area: Area, perPixel = 1): Area {
  const down = (value: number): number => Math.floor(value * perPixel) / perPixel;
  return between(down(area.x), down(area.y), -down(-rightOf(area)), -down(-bottomOf(area)));
}

/** Applies `inner` first, then `outer`. */
export function multiply(outer: Matrix, inner: Matrix): Matrix {
  const [a, b, c, d, e, f] = outer;
  const [g, h, i, j, k, l] = inner;
  return [a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, a * k + c * l + e, b * k + d * l + f];
}

export function invert([a, b, c, d, e, f]: Matrix): Matrix {
  const n = a * d - b * c;
  return [d / n, -b / n, -c / n, a / n, (c * f - d * e) / n, (b * e - a * f) / n];
}

export const translation = (x: number, y: number): Matrix => [1, 0, 0, 1, x, y];

export const matrixOf = ({ a, b, c, d, e, f }: DOMMatrixReadOnly): Matrix => [a, b, c, d, e, f];

/** The most that the matrix stretches either axis. */
export const stretchOf = ([a, b, c, d]: Matrix): number => Math.max(Math.hypot(a, b), Math.hypot(c, d));

/** The bounding box of the transformed area. */
export function mapArea(matrix: Matrix, area: Area): Area {
  if (matrix === IDENTITY) return area;
  const [a, b, c, d, e, f] = matrix;
  const { x, y, width, height } = area;
  return {
    x: a * x + c * y + e + Math.min(0, a * width) + Math.min(0, c * height),
    y: b * x + d * y + f + Math.min(0, b * width) + Math.min(0, d * height),
    width: Math.abs(a * width) + Math.abs(c * height),
    height: Math.abs(b * width) + Math.abs(d * height),
  };
}
