import { describe, expect, it } from 'vitest';
import { contentPerPage, filler, layout, linesPerPage, paragraph, piecesOf, text, times } from './support.js';

const lines = (spec, height, before = 0) =>
  linesPerPage(layout([...(before ? [filler(before)] : []), paragraph(spec)], { height }));

describe('a paragraph', () => {
  it('stays whole where it fits exactly', () => expect(lines({ lines: 5 }, 50)).toEqual([5]));
  it('forgives the fraction of a pixel that browsers round', () => expect(lines({ lines: 5 }, 49.8)).toEqual([5]));
  it('breaks between lines over many pages', () => expect(lines({ lines: 17 }, 55)).toEqual([5, 5, 5, 2]));
  it('counts each line at its own height', () => expect(lines({ lines: [10, 30, 10, 20, 20] }, 55)).toEqual([3, 2]));
  it('fills pages of different heights', () => expect(lines({ lines: 12 }, (i) => 30 + 10 * i)).toEqual([3, 4, 5]));
  it('moves whole when asked to', () => expect(lines({ lines: 6, keepWhole: true }, 100, 60)).toEqual([0, 6]));

  it('breaks in place when asked to stay whole but taller than a page', () => {
    expect(lines({ lines: 12, keepWhole: true }, 100, 60)).toEqual([4, 8]);
  });

  it('marks the pieces that continue', () => {
    const flags = piecesOf(layout([text('a', 25)]), 'a').map((piece) => [piece.continued, piece.continues]);
    expect(flags.map(String)).toEqual(['false,true', 'true,true', 'true,false']);
  });

  it('scales only the line that is taller than a page', () => {
    const pieces = piecesOf(layout([text('a', [10, 10, 200, 10, 10])]), 'a');
    expect(pieces.map(({ from, to, scale }) => `${from}-${to} ${scale}`)).toEqual(['0-2 1', '2-3 0.5', '3-5 1']);
  });

  it('breaks above a float rather than beside it', () => {
    expect(lines({ lines: times(12, (i) => ({ height: 10, bound: i > 7 })) }, 100)).toEqual([7, 5]);
  });

  it('breaks beside a float that is taller than a page', () => {
    expect(lines({ lines: times(15, () => ({ height: 10, bound: true })) }, 100)).toEqual([10, 5]);
  });

  it('still minds widows beside such a float', () => {
    expect(lines({ lines: times(11, () => ({ height: 10, bound: true })) }, 100)).toEqual([9, 2]);
  });

  it('makes no page when it has no lines', () => {
    expect(contentPerPage(layout([text('a', 2), text('b', 0, { breakBefore: 'page' })]))).toHaveLength(1);
  });

  it.each([
    [NaN, 100],
    [50, 0],
    [50, NaN],
  ])('refuses a page bottom of %d with a full height of %d', (bottom, full) => {
    expect(() => text('a', 3).split(bottom, full)).toThrow(/A page needs room/);
  });
});

describe('orphans and widows', () => {
  it('move a line over so that no widow stands alone', () => expect(lines({ lines: 6 }, 50)).toEqual([4, 2]));
  it('move the paragraph so that no orphan stands alone', () => expect(lines({ lines: 5 }, 100, 90)).toEqual([0, 5]));
  it('never let three lines break', () => expect(lines({ lines: 3 }, 100, 80)).toEqual([0, 3]));
  it('allow single lines at 1', () => expect(lines({ lines: 2, orphans: 1, widows: 1 }, 100, 90)).toEqual([1, 1]));
  it('take a larger number of widows', () => expect(lines({ lines: 12, widows: 5 }, 100)).toEqual([7, 5]));
  it('take a larger number of orphans', () => expect(lines({ lines: 9, orphans: 4 }, 100, 70)).toEqual([0, 9]));
  it('move it when the widows would leave an orphan', () =>
    expect(lines({ lines: 4, widows: 3 }, 100, 70)).toEqual([0, 4]));
  it('give way on pages of one line', () => expect(lines({ lines: 3 }, 10)).toEqual([1, 1, 1]));

  it('give way at once when no page could satisfy them', () => {
    expect(lines({ lines: 20, orphans: 15 }, 100, 50)).toEqual([5, 10, 5]);
  });

  it('leave no hole for more widows than a page holds', () => {
    expect(lines({ lines: 18, widows: 15 }, 100)).toEqual([10, 8]);
  });
});
