import svgpath from 'svgpath';
import { type Area, type Sides, between, bottomOf, inset, rightOf } from './geometry';

/** Segments are named by their PDF operators: move, line, cubic curve, rectangle and close. */
export type Segment = readonly [operator: 'm' | 'l' | 'c' | 're' | 'h', ...values: number[]];
export type Path = readonly Segment[];

/** A rectangle with the horizontal and vertical radius of each corner, clockwise from the top left. */
export interface Rounded {
  area: Area;
  radii?: readonly (readonly [number, number])[];
}

/** How far from a corner the control points of a quarter ellipse lie, as a share of its radius. */
const CONTROL = 1 - 0.5523;

export const rectPath = ({ x, y, width, height }: Area): Path => [['re', x, y, width, height]];

export const polygon = (points: readonly (readonly number[])[]): Path => [
  ...points.map(([x, y], i): Segment => [i === 0 ? 'm' : 'l', x, y]),
  ['h'],
];

export function roundedPath({ area, radii }: Rounded): Path {
  if (!radii) return rectPath(area);
  const [left, top, right, bottom] = [area.x, area.y, rightOf(area), bottomOf(area)];
  const [[ax, ay], [bx, by], [cx, cy], [dx, dy]] = radii;
  return [
    ['m', left + ax, top],
    ['l', right - bx, top],
    ['c', right - bx * CONTROL, top, right, top + by * CONTROL, right, top + by],
    ['l', right, bottom - cy],
    ['c', right, bottom - cy * CONTROL, right - cx * CONTROL, bottom, right - cx, bottom],
    ['l', left + dx, bottom],
    ['c', left + dx * CONTROL, bottom, left, bottom - dy * CONTROL, left, bottom - dy],
    ['l', left, top + ay],
    ['c', left, top + ay * CONTROL, left + ax * CONTROL, top, left + ax, top],
    ['h'],
  ];
}

/** Clockwise from three o'clock, where SVG begins its dashes. */
export function ellipsePath(x: number, y: number, rx: number, ry: number): Path {
  const area = { x: x - rx, y: y - ry, width: 2 * rx, height: 2 * ry };
  const [last, ...curves] = roundedPath({ area, radii: Array(4).fill([rx, ry]) }).filter(([op]) => op === 'c');
  return [['m', x + rx, y], ...curves, last, ['h']];
}

/** Shrinks all radii alike until neighbours no longer overlap. */
export function rounded(area: Area, radii: Rounded['radii']): Rounded {
  if (!radii?.some(([x, y]) => x > 0 && y > 0)) return { area };
  const [a, b, c, d] = radii;
  const { width, height } = area;
  const shares = [width / (a[0] + b[0]), width / (c[0] + d[0]), height / (a[1] + d[1]), height / (b[1] + c[1])];
  const share = Math.min(1, ...shares.filter((value) => value >= 0));
  return { area, radii: radii.map(([x, y]) => [x * share, y * share]) };
}

/** Moves each edge inwards, or outwards by a negative length. Square corners stay square. */
export function insetRounded({ area, radii }: Rounded, sides: Sides): Rounded {
  const [top, right, bottom, left] = sides;
  const less = (radius: number, by: number): number => (radius > 0 ? Math.max(0, radius - by) : 0);
  return rounded(
    inset(area, sides),
    radii?.map(([x, y], i) => [less(x, i === 0 || i === 3 ? left : right), less(y, i < 2 ? top : bottom)]),
  );
}

export const growRounded = (shape: Rounded, by: number): Rounded => insetRounded(shape, [-by, -by, -by, -by]);

/** An area that holds the path and its control points. */
export function boundsOf(path: Path): Area {
  const [least, most] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  for (const [operator, ...values] of path) {
    values.forEach((value, i) => {
      const at = operator === 're' && i > 1 ? value + values[i - 2] : value;
      [least[i % 2], most[i % 2]] = [Math.min(least[i % 2], at), Math.max(most[i % 2], at)];
    });
  }
  return least[0] === Infinity ? between(0, 0, 0, 0) : between(least[0], least[1], most[0], most[1]);
}

/** Reads SVG path data; gives nothing for data with an error in it. */
export function parsePath(data: string): Path | undefined {
  const parsed = svgpath(data);
  if ((parsed as { err?: string }).err) return undefined;
  const path: Segment[] = [];
  const towards = (from: number, control: number): number => from + (2 / 3) * (control - from);
  parsed
    .abs()
    .unarc()
    .unshort()
    .iterate((segment, _, x, y) => {
      const [command, ...v] = segment as [string, ...number[]];
      if (command === 'M') path.push(['m', v[0], v[1]]);
      else if (command === 'L') path.push(['l', v[0], v[1]]);
      else if (command === 'H') path.push(['l', v[0], y]);
      else if (command === 'V') path.push(['l', x, v[0]]);
      else if (command === 'C') path.push(['c', ...v]);
      else if (command !== 'Q') path.push(['h']);
      else path.push(['c', towards(x, v[0]), towards(y, v[1]), towards(v[2], v[0]), towards(v[3], v[1]), v[2], v[3]]);
    });
  return path;
}
