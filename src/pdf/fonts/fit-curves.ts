// Replaces a contour's many points by a few lines and cubic curves.
import type { Segment } from '../../scene/path';
import type { Contour } from './contours';

/** How far the result may stray from the points, in their pixels. */
const TOLERANCE = 0.35;
const REFINEMENTS = 4;
/** In chords. */
const LONGEST_ARC = 1.6;
/** Where a contour runs this smoothly, in pixels, one point in a few says as much as all of them. */
const SMOOTH = 0.12;
const LONGEST_STEP = 4;

/** The square of the distance from a point to the straight stretch between two others. */
function straying(points: Contour, at: number, from: number, to: number): number {
  const x = points[at] - points[from];
  const y = points[at + 1] - points[from + 1];
  const dx = points[to] - points[from];
  const dy = points[to + 1] - points[from + 1];
  const along = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy || 1)));
  return (x - along * dx) * (x - along * dx) + (y - along * dy) * (y - along * dy);
}

/** Fitting passes over each point many times, so most points of smooth stretches go first. Corners keep theirs. */
function thinned(points: Contour): Contour {
  const kept = [points[0], points[1]];
  for (let at = 2, last = 0; at < points.length; at += 2) {
    const mayGo = at < points.length - 2 && at - last < 2 * LONGEST_STEP;
    if (mayGo && straying(points, at, last, at + 2) < SMOOTH * SMOOTH) continue;
    kept.push(points[at], points[at + 1]);
    last = at;
  }
  return kept;
}

/** The point between `from` and `to` that lies furthest from the straight stretch joining them, and how far. */
function furthest(points: Contour, from: number, to: number): [index: number, distance: number] {
  let index = from;
  let most = 0;
  for (let i = from + 2; i < to; i += 2) {
    const distance = straying(points, i, from, to);
    if (distance <= most) continue;
    index = i;
    most = distance;
  }
  return [index, Math.sqrt(most)];
}

/** The two control points that bring a cubic closest to the points at the times `t`, by least squares. */
function controlsFor(points: Contour, from: number, to: number, t: Float64Array): number[] {
  let [aa, ab, bb, ax, ay, bx, by] = [0, 0, 0, 0, 0, 0, 0];
  for (let i = 0; i < t.length; i++) {
    const u = 1 - t[i];
    const a = 3 * u * u * t[i];
    const b = 3 * u * t[i] * t[i];
    const x = points[from + 2 * i] - u * u * u * points[from] - t[i] * t[i] * t[i] * points[to];
    const y = points[from + 2 * i + 1] - u * u * u * points[from + 1] - t[i] * t[i] * t[i] * points[to + 1];
    aa += a * a;
    ab += a * b;
    bb += b * b;
    ax += a * x;
    ay += a * y;
    bx += b * x;
    by += b * y;
  }
  const n = aa * bb - ab * ab;
  return [(ax * bb - bx * ab) / n, (ay * bb - by * ab) / n, (bx * aa - ax * ab) / n, (by * aa - ay * ab) / n];
}

/** Moves each time towards that of the curve's nearest point. Returns the largest distance found. */
function refine(points: Contour, from: number, curve: number[], t: Float64Array): number {
  const [x0, y0, x1, y1, x2, y2, x3, y3] = curve;
  let worst = 0;
  for (let i = 1; i < t.length - 1; i++) {
    const v = t[i];
    const u = 1 - v;
    const x = u * u * (u * x0 + 3 * v * x1) + v * v * (3 * u * x2 + v * x3) - points[from + 2 * i];
    const y = u * u * (u * y0 + 3 * v * y1) + v * v * (3 * u * y2 + v * y3) - points[from + 2 * i + 1];
    const dx = 3 * (u * u * (x1 - x0) + 2 * u * v * (x2 - x1) + v * v * (x3 - x2));
    const dy = 3 * (u * u * (y1 - y0) + 2 * u * v * (y2 - y1) + v * v * (y3 - y2));
    worst = Math.max(worst, x * x + y * y);
    t[i] = Math.max(0, Math.min(1, v - (x * dx + y * dy) / (dx * dx + dy * dy || 1)));
  }
  return Math.sqrt(worst);
}

function fitCubic(points: Contour, from: number, to: number): Segment | undefined {
  const t = new Float64Array((to - from) / 2 + 1);
  // Through so few points a curve can take any course.
  if (t.length < 6) return undefined;
  for (let i = 1, at = from + 2; i < t.length; i++, at += 2) {
    t[i] = t[i - 1] + Math.sqrt((points[at] - points[at - 2]) ** 2 + (points[at + 1] - points[at - 1]) ** 2);
  }
  const length = t[t.length - 1];
  // One curve cannot go most of the way round.
  if (length > LONGEST_ARC * Math.hypot(points[to] - points[from], points[to + 1] - points[from + 1])) return undefined;
  for (let i = 0; i < t.length; i++) t[i] /= length;
  for (let round = 0; round < REFINEMENTS; round++) {
    const rest = [...controlsFor(points, from, to, t), points[to], points[to + 1]];
    const error = refine(points, from, [points[from], points[from + 1], ...rest], t);
    if (error <= TOLERANCE) return ['c', ...rest];
    if (!(error < 5 * TOLERANCE)) break;
  }
  return undefined;
}

function fitStretch(points: Contour, from: number, to: number): Segment[] {
  const [middle, distance] = furthest(points, from, to);
  if (distance <= TOLERANCE) return [['l', points[to], points[to + 1]]];
  const curve = fitCubic(points, from, to);
  // The furthest point is a corner, if there is one.
  return curve ? [curve] : [...fitStretch(points, from, middle), ...fitStretch(points, middle, to)];
}

export function fitCurves(contour: Contour): Segment[] {
  const closed = thinned(contour.concat(contour[0], contour[1]));
  const [start] = furthest(closed, 0, closed.length - 2);
  const points = closed.slice(start).concat(closed.slice(2, start + 2));
  return [['m', points[0], points[1]], ...fitStretch(points, 0, points.length - 2), ['h']];
}
