// A canvas fills nothing of a path without area. PDF has it paint every pixel that it touches, and PDFium does: the
// black fill that an SVG line has by default would cover its stroke.
import type { Path, Segment } from '../scene/path';

type Point = readonly number[];

/** The sine of the widest angle that still counts as none. */
const STRAIGHT = 1e-7;

function inLine([ax, ay]: Point, [bx, by]: Point, [cx, cy]: Point): boolean {
  const [ux, uy, vx, vy] = [bx - ax, by - ay, cx - ax, cy - ay];
  return Math.abs(ux * vy - uy * vx) <= STRAIGHT * Math.hypot(ux, uy) * Math.hypot(vx, vy);
}

const endOf = (segment: Segment): Point => segment.slice(-2) as number[];

/** A curve whose control points lie in line with its ends encloses what a line does. */
function straightened(from: Point, segment: Segment): Segment {
  if (segment[0] !== 'c') return segment;
  const [first, second, to] = [1, 3, 5].map((i) => segment.slice(i, i + 2) as number[]);
  const straight = inLine(from, first, to) && inLine(from, second, to) && inLine(from, first, second);
  return straight ? ['l', ...to] : segment;
}

/** One outline, less every corner that is none. That takes away a line as a whole, and a spike from a shape. */
function withoutSpikes(start: Point, segments: Segment[]): Segment[] {
  const kept: Segment[] = [['m', ...start]];
  for (const given of [...segments, ['l', ...start] as Segment]) {
    const segment = straightened(endOf(kept.at(-1)!), given);
    const passesLast = (): boolean => inLine(endOf(kept.at(-2)!), endOf(kept.at(-1)!), endOf(segment));
    while (segment[0] === 'l' && kept.at(-1)![0] === 'l' && passesLast()) kept.pop();
    kept.push(segment);
  }
  // The last one is the line back to the start.
  kept.pop();
  const isPolygon = (): boolean => kept[1]?.[0] === 'l' && kept.at(-1)![0] === 'l';
  while (kept.length > 2 && isPolygon() && inLine(endOf(kept.at(-1)!), endOf(kept[0]), endOf(kept[1])))
    kept.splice(0, 2, ['m', ...endOf(kept[1])]);
  return kept.length > 2 || kept[1]?.[0] === 'c' ? [...kept, ['h']] : [];
}

/** The parts of a path that enclose something. */
export function filledPart(path: Path): Path {
  const parts: Path[] = [];
  let start: Point = [0, 0];
  let open: Segment[] = [];
  const close = (): void => {
    if (open.length > 0) parts.push(withoutSpikes(start, open));
    open = [];
  };
  for (const segment of path) {
    const [operator, x, y, width, height] = segment;
    if (operator === 'l' || operator === 'c') open.push(segment);
    else close();
    if (operator === 'm') start = [x, y];
    if (operator === 're' && width !== 0 && height !== 0) parts.push([segment]);
  }
  close();
  return parts.flat();
}
