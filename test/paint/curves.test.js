import { expect, it } from 'vitest';
import { fitCurves } from '../../src/pdf/fonts/fit-curves';

/** Points along each segment. */
function follow(segments) {
  let pen;
  return segments.flatMap(([operator, ...values]) => {
    const [from, to] = [pen, (pen = values.slice(-2))];
    if (operator === 'm' || operator === 'h') return [];
    const controls = operator === 'l' ? [from, from, to, to] : [from, values.slice(0, 2), values.slice(2, 4), to];
    return Array.from({ length: 21 }, (_, i) => {
      const [t, u] = [i / 20, 1 - i / 20];
      const weights = [u ** 3, 3 * u * u * t, 3 * u * t * t, t ** 3];
      return [0, 1].map((axis) => controls.reduce((sum, point, n) => sum + weights[n] * point[axis], 0));
    });
  });
}

it.each([4, 12, 40, 100])('keeps a circle of radius %d round, in a few segments', (radius) => {
  const count = Math.round(8 * radius);
  const angles = Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count);
  const segments = fitCurves(angles.flatMap((angle) => [radius * Math.cos(angle), radius * Math.sin(angle)]));
  const errors = follow(segments).map(([x, y]) => Math.abs(Math.hypot(x, y) - radius));
  expect(Math.max(...errors)).toBeLessThan(0.5);
  expect(segments.length).toBeLessThanOrEqual(10);
});

it('keeps the corners of a rectangle', () => {
  const side = (length, at) => Array.from({ length }, (_, i) => at(i)).flat();
  const segments = fitCurves([
    ...side(23, (i) => [i, 0]),
    ...side(181, (i) => [23, i]),
    ...side(23, (i) => [23 - i, 181]),
    ...side(181, (i) => [0, 181 - i]),
  ]);
  expect(segments.map((segment) => segment.join(' '))).toEqual([
    'm 23 181',
    'l 0 181',
    'l 0 0',
    'l 23 0',
    'l 23 181',
    'h',
  ]);
});
