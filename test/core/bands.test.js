import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Space } from '../../src/elements/space';
import { bandsOf } from '../../src/paginator/bands';
import { block, filler, heightsOf, layout, ofKind, text, times } from './support.js';

const mark = (top, bottom, left = 0, more) => ({ top, bottom, left, right: left + 50, solid: true, ...more });
const edges = (marks, page = 300) => bandsOf(marks, page).map(({ top, bottom }) => [top, bottom]);

describe('bands', () => {
  it('are the rows that nothing crosses, in whatever order those come', () => {
    expect(edges([mark(40, 80), mark(0, 41), mark(100, 120), mark(5, 20, 60)])).toEqual([
      [0, 41],
      [40, 80],
      [100, 120],
    ]);
  });

  it('keep marks that overlap together while they are short', () => {
    expect(edges([mark(0, 50), mark(30, 90, 60)])).toEqual([[0, 90]]);
  });

  it('start above the break where marks are staggered', () => {
    expect(edges([mark(0, 60), mark(30, 90, 60), mark(60, 120), mark(90, 150, 60)])).toEqual([
      [0, 60],
      [30, 90],
      [60, 120],
      [90, 150],
    ]);
  });

  it('keep a long mark with the short one that it starts beside', () => {
    const hours = times(6, (i) => mark(i * 20, i * 20 + 20));
    const events = [mark(0, 70, 60), mark(42, 120, 120)];
    expect(bandsOf([...hours, ...events], 300).map(({ marks }) => marks.length)).toEqual([2, 1, 2, 1, 1, 1]);
  });

  it('keep rows level of which one side starts a little early', () => {
    const rows = times(8, (i) => [mark(i * 60, i * 60 + 60), mark(i * 60 - 12, i * 60 + 60, 60)]);
    expect(bandsOf(rows.flat(), 1000).map(({ marks }) => marks)).toEqual(rows.map((row) => row.toReversed()));
  });

  it('keep a label with the picture that it lies on', () => {
    expect(bandsOf([mark(0, 200), mark(10, 20, 10)], 300).map(({ marks }) => marks.length)).toEqual([2]);
  });

  it('cut through a tall mark without content', () => {
    const rows = times(3, (i) => mark(i * 50, i * 50 + 50));
    expect(edges([...rows, mark(0, 150, 60, { solid: false })])).toEqual([
      [0, 50],
      [50, 100],
      [100, 150],
    ]);
  });

  it('hold each mark once, and each solid one between their top and their bottom', () => {
    const marks = fc.array(fc.tuple(fc.nat(900), fc.integer({ min: 3, max: 250 }), fc.nat(200), fc.boolean()), {
      minLength: 1,
      maxLength: 40,
    });
    const property = fc.property(marks, (given) => {
      const all = given.map(([top, height, left, solid]) => mark(top, top + height, left, { solid }));
      const bands = bandsOf(all, 300);
      expect(new Set(bands.flatMap((band) => band.marks)).size).toBe(all.length);
      bands.forEach(({ top, bottom, marks }, i) => {
        expect(marks.filter((each) => each.solid && (each.top < top || each.bottom > bottom))).toEqual([]);
        expect(bottom).toBeGreaterThanOrEqual(bands[i - 1]?.bottom ?? 0);
        expect(top).toBeGreaterThanOrEqual((bands[i - 1]?.top ?? 0) - 2);
      });
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe('space that shows', () => {
  it('breaks anywhere, and keeps its whole height', () => {
    expect(heightsOf(layout([filler(30), new Space({ height: 200, source: 'bar' })]), 'bar')).toEqual([70, 100, 30]);
  });

  it('makes no page for a sliver', () => {
    expect(heightsOf(layout([new Space({ height: 101, source: 'bar' })]), 'bar')).toEqual([100]);
  });
});

it('breaks in margins that add up to more than a page, and scales nothing', () => {
  const nested = times(4, () => 0).reduce((node) => block([{ node, gap: 30 }], { top: 1 }), text('a', 3));
  const pages = layout([nested]);
  expect(ofKind(pages, 'scaled').flat()).toEqual([]);
  expect(heightsOf(pages, 'a')).toEqual([30]);
});
