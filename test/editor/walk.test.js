import fc from 'fast-check';
import { expect, it } from 'vitest';
import { walkPages } from '../../src/editor/walk';

const paragraph = (count, more) => ({ gap: 0, lines: Array(count).fill({ height: 10 }), ...more });
const block = (height, more) => ({ gap: 0, lines: [{ height }], ...more });
const starts = (pages) => pages.map(({ box, line }) => `${box}:${line}`);

it('cascades a paragraph over three pages and leaves no widow', () => {
  const pages = walkPages([paragraph(11)], 50);
  expect(starts(pages)).toEqual(['0:0', '0:5', '0:9']);
  expect(pages.map((page) => page.used)).toEqual([50, 40, 20]);
});

it('drops the gap above the block that starts a page, but not above the first', () => {
  const pages = walkPages([block(30, { gap: 10 }), block(30, { gap: 10 })], 50);
  expect(pages.map((page) => page.used)).toEqual([40, 30]);
});

it('shrinks a block taller than a page onto a page of its own', () => {
  const pages = walkPages([block(20), block(130), block(20)], 50);
  expect(pages.map(({ used, placed }) => [used, placed[0].loss])).toEqual([
    [20, 0],
    [50, 80],
    [20, 0],
  ]);
});

it('stops walking once a page starts where one did before', () => {
  const boxes = Array.from({ length: 100 }, () => paragraph(4));
  const old = walkPages(boxes, 50).map((page, i) => ({ ...page, used: `kept ${i}` }));
  const pages = walkPages(boxes.with(50, paragraph(5)), 50, old, { from: 50, oldTo: 51, to: 51 });
  expect(pages).toHaveLength(100);
  expect(pages.filter((page) => typeof page.used === 'number').map((page) => page.box)).toEqual([47, 48, 49, 50]);
});

it('finds the same pages after a change as a walk from the start', () => {
  const box = fc.record({
    gap: fc.nat(12),
    lines: fc.array(fc.record({ height: fc.constantFrom(10, 10, 10, 10, 15, 35, 70) }), {
      minLength: 1,
      maxLength: 12,
    }),
    breakAfter: fc.constantFrom('auto', 'auto', 'auto', 'avoid', 'avoid', 'page'),
    keepWhole: fc.constantFrom(false, false, true),
  });
  const boxes = (minLength, maxLength) => fc.array(box, { minLength, maxLength });
  const property = fc.property(boxes(0, 10), boxes(1, 2), boxes(1, 2), boxes(0, 10), (front, was, now, back) => {
    const old = walkPages([...front, ...was, ...back], 60);
    const change = { from: front.length, oldTo: front.length + was.length, to: front.length + now.length };
    const all = [...front, ...now, ...back];
    expect(walkPages(all, 60, old, change)).toEqual(walkPages(all, 60));
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
