// Moves each hard case down across the page end, two pixels at a time.
import { expect, it } from 'vitest';
import { Panes } from '../../src/elements/panes';
import { faultsIn } from '../core/soundness.js';
import {
  block,
  carry,
  filler,
  fragmentsOn,
  grid,
  image,
  layout,
  ofKind,
  piecesOf,
  row,
  rows,
  span,
  sumsPerPage,
  table,
  text,
  times,
} from '../core/support.js';

const SHELL = {
  header: rows(1),
  footer: rows(1),
  captionAbove: 7,
  top: 1,
  bottom: 1,
  signposts: { top: 6, bottom: 6 },
};
const padded = (node) => block([node], { top: 3, bottom: 3, repeatShell: true });
const pageOf = (pages, source) => pages.findIndex((page) => fragmentsOn(page).some((piece) => piece.source === source));

/** Each gives rows, the lines that they hold, and the pieces that must start on one page. */
const CASES = {
  'a row taller than two pages': [
    [row([padded(text('a', 23)), padded(text('b', 5, { lineHeight: 13 }))])],
    { a: 23, b: 5 },
    ['a', 'b'],
  ],
  'short joined rows': [
    [...rows(3), row([span(3, text('s', 2)), text('a', 1)]), ...rows(1), row([text('b', 1)])],
    { s: 2, a: 1, b: 1 },
    ['s', 'a', 'b'],
  ],
  'a long span with long content': [
    [row([span(0, padded(text('s', 17))), text('a', 1)]), ...rows(14)],
    { s: 17, a: 1 },
    ['s', 'a'],
  ],
  'a tall row under a span': [
    [row([span(3, text('s', 9)), text('a', 1)]), row([text('b', 15)]), ...rows(1)],
    { s: 9, a: 1, b: 15 },
    ['s', 'a'],
  ],
  'an image beside text': [
    [...rows(2), row([padded(text('a', 12)), padded(image('i', 50))])],
    { a: 12, i: 1 },
    ['a', 'i'],
  ],
  'a table in a cell': [
    [row([text('a', 2), padded(table([...rows(9), row([text('b', 8)])], { header: rows(1) }))])],
    { a: 2, b: 8 },
    ['a'],
  ],
  'rows that keep together': [
    [...rows(4), row([text('a', 1)], { breakAfter: 'avoid' }), row([text('b', 9)])],
    { a: 1, b: 9 },
    ['a', 'b'],
  ],
};

for (const [kind, make] of Object.entries({ table: (body) => table(body, SHELL), grid })) {
  it.each(Object.keys(CASES))(`keeps %s sound at every offset in a ${kind}`, (name) => {
    const [body, lines, together] = CASES[name];
    for (const used of times(50, (i) => 2 * i + 1)) {
      const pages = layout([filler(used), make(body)]);
      const pieces = Object.keys(lines).flatMap((source) => piecesOf(pages, source));
      expect({
        used,
        faults: faultsIn(pages, new Map(Object.entries(lines))),
        startPages: new Set(together.map((source) => pageOf(pages, source))).size,
        scaled: pieces.filter(({ scale }) => scale !== 1),
        singleLines: pieces.filter(({ from, to, continued, continues }) => (continued || continues) && to - from < 2),
      }).toEqual({ used, faults: [], startPages: 1, scaled: [], singleLines: [] });
    }
  });
}

it.each(Object.keys(CASES))('counts each amount of %s once at every offset', (name) => {
  const worthOne = (cell) => ({ ...cell, source: { column: 0, value: '1' } });
  const body = CASES[name][0].map((each) => ({ ...each, cells: each.cells.map(worthOne) }));
  for (const used of times(50, (i) => 2 * i + 1)) {
    const pages = layout([filler(used), table(body, { header: rows(1), carry: carry(6) })]);
    const sums = sumsPerPage(pages);
    expect(faultsIn(pages, new Map(Object.entries(CASES[name][1])))).toEqual([]);
    expect(sums.map(([brought]) => brought)).toEqual(['', ...sums.slice(0, -1).map(([, carried]) => carried)]);
    expect(sums.at(-1)[1]).toBe(`${body.flatMap(({ cells }) => cells).length}`);
  }
});

it.each(Object.keys(CASES))('shows %s alike in two panes at every offset', (name) => {
  for (const used of times(50, (i) => 2 * i + 1)) {
    const pages = layout([filler(used), new Panes({ table: table(CASES[name][0], SHELL), count: 2, gap: 5 })]);
    const parts = ofKind(pages, 'panes')
      .flat()
      .flatMap(({ children, panes }) => children.map((child, i) => [panes[i], child.height]));
    expect(parts).toEqual(
      parts
        .filter(([pane]) => pane === 0)
        .flatMap(([, height]) => [
          [0, height],
          [1, height],
        ]),
    );
    expect(faultsIn(pages, new Map())).toEqual([]);
  }
});
