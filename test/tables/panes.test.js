import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Panes } from '../../src/elements/panes';
import { paneStarts } from '../../src/paginator/column-panes';
import { filler, layout, ofKind, row, rows, table, text } from '../core/support.js';

const panes = (body, count, spec) => new Panes({ table: table(body, { header: rows(1), ...spec }), count, gap: 10 });

/** For each page, each pane on it with its body rows. */
const partsOn = (pages) =>
  ofKind(pages, 'panes').map((all) =>
    all.flatMap(({ children, panes }) =>
      children.map((child, i) => ({
        pane: panes[i],
        rows: (child.kind === 'scaled' ? child.children[0] : child).children.filter(({ role }) => role === 'body'),
      })),
    ),
  );
const placed = (pages) =>
  partsOn(pages).map((parts) =>
    parts.map(({ pane, rows }) => `${'ABCD'[pane]}${rows[0].index}-${rows.at(-1).index}`).join(' '),
  );

describe('columns', () => {
  it('fill each pane beside those that repeat', () =>
    expect(paneStarts([20, 30, 50, 40, 40, 10], 1, 100)).toEqual([1, 3, 5]));
  it('need none to repeat', () => expect(paneStarts([60, 60], 0, 100)).toEqual([0, 1]));
  it('cannot be dealt out if one is too wide', () => expect(paneStarts([20, 81], 1, 100)).toBeUndefined());
});

describe('panes', () => {
  it('go across and then down', () =>
    expect(placed(layout([panes(rows(18), 2)]))).toEqual(['A0-8', 'B0-8', 'A9-17', 'B9-17']));
  it('share a page while they are short', () =>
    expect(placed(layout([panes(rows(3), 3)]))).toEqual(['A0-2 B0-2', 'C0-2']));
  it('have the rows that the first had room for', () =>
    expect(placed(layout([filler(60), panes(rows(6), 2)]))).toEqual(['A0-2', 'B0-2 A3-5', 'B3-5']));
  it('keep a forced break between rows', () =>
    expect(placed(layout([panes([...rows(1), ...rows(1, 10, { breakBefore: 'page' })], 2)]))).toEqual([
      'A0-0 B0-0',
      'A1-1 B1-1',
    ]));

  it('each show every row at the same height, on pages that they do not overflow', () => {
    const int = (min, max) => fc.integer({ min, max });
    const given = [
      fc.array(int(1, 14), { minLength: 1, maxLength: 12 }),
      int(2, 4),
      int(1, 99),
      fc.array(int(60, 160), { minLength: 1, maxLength: 3 }),
    ];
    const property = fc.property(...given, (lines, count, used, heights) => {
      const body = lines.map((each, i) => row([text(i, each)]));
      const pages = layout([filler(Math.min(used, heights[0])), panes(body, count)], {
        height: (i) => heights[i % heights.length],
      });
      const rowsIn = (pane) =>
        partsOn(pages)
          .flat()
          .filter((part) => part.pane === pane)
          .flatMap((part) => part.rows.map(({ index, height }) => [index, height]));
      expect(new Set(rowsIn(0).map(([index]) => index)).size).toBe(lines.length);
      for (let pane = 1; pane < count; pane++) expect(rowsIn(pane)).toEqual(rowsIn(0));
      expect(pages.filter(({ height, parts }) => parts[0].fragment.height > height + 0.5)).toEqual([]);
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });
});
