// Rules that tables and grids share. Each case runs on both.
import { describe, expect, it } from 'vitest';
import {
  block,
  columns,
  contentPerPage,
  filler,
  grid,
  heading,
  heightsOf,
  image,
  layout,
  linesPerPage,
  piecesOf,
  row,
  rows,
  rowsPerPage,
  scaleOf,
  spacer,
  span,
  table,
  text,
  times,
} from '../core/support.js';

describe.each([
  ['table', table],
  ['grid', grid],
])('in a %s', (_, make) => {
  /** Lays the rows out below `used` pixels of other content. */
  const below = (used, body, spec) => layout([...(used ? [filler(used)] : []), make(body, spec)]);
  const placed = (...given) => rowsPerPage(below(...given));
  const content = (...given) => contentPerPage(below(...given));

  describe('short rows', () => {
    it('stay on one page when they fit exactly', () => expect(placed(0, rows(10))).toEqual(['0-9']));
    it('run over many pages', () => expect(placed(0, rows(25))).toEqual(['0-9', '10-19', '20-24']));
    it('start in the room left', () => expect(placed(75, rows(5))).toEqual(['0-1', '2-4']));
    it('all move when not one has room', () => expect(placed(95, rows(5))).toEqual(['', '0-4']));
    it('move whole at a third of a page', () =>
      expect(content(75, [row([text('a', [8, 8, 8, 9])])])).toEqual(['', 'a']));
    it('lose their gap at a break', () => expect(placed(0, rows(8, 20, { gap: 6 }))).toEqual(['0-3', '4-7']));
    it('may be ragged', () =>
      expect(placed(80, [row([text('a', 1), text('b', 1)]), ...rows(2)])).toEqual(['0-1', '2']));
    it('may be without cells', () =>
      expect(placed(80, [...rows(1), row([], { height: 10 }), ...rows(1)])).toEqual(['0-1', '2']));
    it('make no page when hidden at the end', () => expect(placed(0, [...rows(10), row([])])).toEqual(['0-10']));
    it('may be missing altogether', () => expect(below(100, [])).toHaveLength(1));

    it('fill pages of different heights', () => {
      expect(rowsPerPage(layout([make(rows(12))], { height: (i) => 30 + 10 * i }))).toEqual(['0-2', '3-6', '7-11']);
    });

    it('are never asked for their content', () => {
      const unread = () => expect.unreachable();
      expect(
        placed(
          0,
          times(15, () => row([{ content: unread }], { height: 10 })),
        ),
      ).toEqual(['0-9', '10-14']);
    });
  });

  describe('a tall row', () => {
    it('is sliced just over a third of a page', () =>
      expect(content(75, [row([text('a', [8, 8, 9, 9])])])).toEqual(['a:2', 'a:2']));
    it('runs over several pages', () =>
      expect(content(50, [row([text('a', 28)])])).toEqual(['a:5', 'a:10', 'a:10', 'a:3']));
    it('is followed on the page where it ends', () =>
      expect(placed(0, [...rows(1), row([text('a', 12)]), ...rows(2)])).toEqual(['0-1', '1-3']));
    it('minds widows in a cell', () => expect(content(0, [row([text('a', 11)])])).toEqual(['a:9', 'a:2']));
    it('minds orphans in a cell', () => expect(content(90, [row([text('a', 8)])])).toEqual(['', 'a']));
    it('keeps a heading in a cell with its text', () =>
      expect(content(0, [row([block([text('a', 9), heading('h'), text('b', 3)])])])).toEqual(['a', 'h b']));

    it('is sliced in each cell at a line of its own', () => {
      expect(content(40, [row([text('a', 9), text('b', 6, { lineHeight: 25 })])])).toEqual(['a:6 b:2', 'a:3 b:4']);
    });

    it('leaves room for the padding of its cells', () => {
      const padded = block([text('a', 16)], { top: 10, bottom: 10, repeatShell: true });
      expect(content(0, [row([padded])])).toEqual(['a:8', 'a:8']);
    });

    it('continues a finished cell empty', () => {
      const cells = piecesOf(below(0, [row([{ content: text('a', 1), source: 'short' }, text('b', 15)])]), 'short');
      expect(cells.map(({ children, height }) => [children.length, height])).toEqual([
        [1, 100],
        [0, 50],
      ]);
    });

    it('moves when one cell could place nothing', () =>
      expect(content(70, [row([text('a', 8), image('i', 40)])])).toEqual(['', 'a i']));
    it('is not held back by an empty cell', () =>
      expect(content(70, [row([text('a', 8), spacer(60)])])).toEqual(['a:3', 'a:5']));

    it('moves when a cell could place only a spacer', () => {
      expect(content(70, [row([text('a', 8), block([spacer(25), text('b', 2)])])])).toEqual(['', 'a b']);
    });

    it('moves an image in a cell at full size', () => {
      const pages = below(0, [row([block([text('a', 6), image('i', 45)])])]);
      expect([contentPerPage(pages), scaleOf(pages, 'i')]).toEqual([['a', 'i'], 1]);
    });

    it('moves when only its empty space does not fit', () =>
      expect(placed(60, [row([text('a', 1)], { height: 60 })])).toEqual(['', '0']));
    it('loses the empty space that no page can hold', () =>
      expect(placed(0, [row([text('a', 1)], { height: 500 }), ...rows(1)])).toEqual(['0', '1']));
    it('follows another', () =>
      expect(content(0, [row([text('a', 14)]), row([text('b', 14)])])).toEqual(['a:10', 'a:4 b:6', 'b:8']));

    it('asks for the content of a cell once', () => {
      let asked = 0;
      const pages = below(50, [row([{ content: () => (asked++, text('a', 30)) }], { height: 300 })]);
      expect([linesPerPage(pages), asked]).toEqual([[5, 10, 10, 5], 1]);
    });

    it('splits a table in a cell, and repeats its header', () => {
      const inner = table(rows(15), { header: rows(1), source: 'inner' });
      expect(rowsPerPage(below(0, [row([text('a', 1), inner])]), 'inner')).toEqual(['head 0-8', 'head 9-14']);
    });

    it('is not broken for holding columns', () => {
      const pages = below(0, [...rows(1), row([columns(2, [text('a', 4)])]), ...rows(1)]);
      expect(contentPerPage(pages)).toEqual(['cell a:2 a:2 cell']);
    });

    it('splits a grid in a cell', () => {
      expect(rowsPerPage(below(30, [row([grid(rows(5, 30), { source: 'inner' })])]), 'inner')).toEqual(['0-1', '2-4']);
    });

    it('minds the rules of one cell though another has to give them up', () => {
      const unbreakable = block(times(15, heading));
      expect(linesPerPage(below(0, [row([unbreakable, text('a', 11)])]), 'a')).toEqual([9, 2]);
    });
  });

  describe('scaling', () => {
    it('shrinks only the cell that cannot be sliced', () => {
      const pages = below(0, [row([text('a', 3), image('i', 400)])]);
      expect([scaleOf(pages, 'a'), scaleOf(pages, 'i')]).toEqual([1, 0.25]);
    });

    it('comes after moving', () => expect(content(50, [row([text('a', 1), image('i', 400)])])).toEqual(['', 'a i']));
    it('lets the neighbour be sliced', () =>
      expect(content(0, [row([text('a', 15), text('b', [200])])])).toEqual(['a:10 b', 'a:5']));
    it('waits for the page on which the cell is stuck', () =>
      expect(content(0, [row([block([text('a', 5), text('b', [200])])])])).toEqual(['a', 'b']));

    it('gives each stuck cell a scale of its own', () => {
      const pages = below(0, [row([text('a', [200]), text('b', [400])])]);
      expect([scaleOf(pages, 'a'), scaleOf(pages, 'b')]).toEqual([0.5, 0.25]);
    });

    it('happens in the tail, when the shell above the first row leaves less than a page', () => {
      const pages = layout([block([make([row([text('a', 1), image('i', 90)])])], { top: 55 })]);
      expect([contentPerPage(pages), scaleOf(pages, 'a'), scaleOf(pages, 'i')]).toEqual([['a i'], 1, 0.5]);
    });
  });

  describe('rows joined by a span', () => {
    const joined = (count, cell, spanned = count) => [
      row([span(spanned, cell, { source: 'span' }), text('cell', 1)]),
      ...rows(count - 1),
    ];

    it('move together up to a third of a page', () =>
      expect(placed(0, [...rows(8), ...joined(3, text('s', 1))])).toEqual(['0-7', '8-10']));
    it('move together as the first rows', () => expect(placed(80, joined(3, text('s', 1)))).toEqual(['', '0-2']));
    it('break between rows when taller', () =>
      expect(placed(0, [...rows(8), ...joined(4, text('s', 1))])).toEqual(['0-9', '10-11']));
    it('reach the last row with a span of 0', () =>
      expect(heightsOf(below(0, joined(15, text('s', 1), 0)), 'span')).toEqual([100, 50]));
    it('end at the last row with a span past the end', () =>
      expect(heightsOf(below(0, joined(15, text('s', 1), 99)), 'span')).toEqual([100, 50]));
    it('continue the content of the spanning cell', () =>
      expect(linesPerPage(below(0, joined(25, text('s', 14))), 's')).toEqual([10, 4, 0]));
    it('move when the spanning cell could not start', () =>
      expect(placed(70, joined(8, image('i', 50)))).toEqual(['', '0-7']));

    it('give the spanning cell its remaining span on each page', () => {
      expect(piecesOf(below(50, joined(18, text('s', 1))), 'span').map((cell) => cell.span)).toEqual([5, 10, 3]);
    });

    it('move together when overlapping spans chain them', () => {
      const chain = [
        row([span(2, text('s', 1)), text('a', 1)]),
        row([span(2, text('t', 1))], { height: 10 }),
        ...rows(1),
      ];
      expect(placed(0, [...rows(8), ...chain])).toEqual(['0-7', '8-10']);
    });

    it('grow the last row for what the spanning cell still holds', () => {
      expect(heightsOf(below(0, joined(11, text('s', 11))), 'span')).toEqual([100, 20]);
    });

    it('slice the last row when the spanning cell is the tall one', () => {
      const pages = below(0, joined(2, text('s', 25)));
      expect([rowsPerPage(pages), linesPerPage(pages, 's')]).toEqual([
        ['0-1', '1', '1'],
        [10, 10, 5],
      ]);
    });

    it('slice a tall row in their middle', () => {
      const pages = below(0, [row([span(3, text('s', 13)), text('a', 1)]), row([text('b', 14)]), ...rows(1)]);
      expect(contentPerPage(pages)).toEqual(['s:10 a b:9', 's:3 b:5 cell']);
    });

    it('end a short span inside a long one', () => {
      const body = [row([span(0, text('s', 1))], { height: 10 }), ...rows(7), ...joined(3, text('t', 1)), ...rows(3)];
      expect(placed(0, body)).toEqual(['0-7', '8-13']);
    });

    it('scale a spanning image that no page can hold', () => {
      const pages = below(0, joined(3, image('i', 200)));
      expect([rowsPerPage(pages), scaleOf(pages, 'i')]).toEqual([['0-2'], 0.5]);
    });

    it('do not scale a spanning image that a page can hold', () => {
      const pages = below(0, joined(15, block([text('s', 7), image('i', 60)])));
      expect([rowsPerPage(pages), scaleOf(pages, 'i')]).toEqual([['0-9', '10-14'], 1]);
    });

    it('make no page of a row that holds only the start of a span', () => {
      const body = [row([span(2, text('s', 3))]), ...rows(1, 10, { breakBefore: 'page' })];
      expect([content(0, body), content(10, body)]).toEqual([['s cell'], ['', 's cell']]);
    });

    it('break at a forced break', () => {
      expect(placed(0, [row([span(2, text('s', 1)), text('a', 1)]), ...rows(1, 10, { breakBefore: 'page' })])).toEqual([
        '0',
        '1',
      ]);
    });
  });

  describe('break rules', () => {
    const ruled = (rules) => rows(1, 10, rules);
    const twoPages = block([text('a', 1), text('b', 1, { breakBefore: 'page' })]);

    it('force a break before a row', () =>
      expect(placed(0, [...rows(2), ...ruled({ breakBefore: 'page' })])).toEqual(['0-1', '2']));
    it('force a break after a row', () =>
      expect(placed(0, [...ruled({ breakAfter: 'page' }), ...rows(2)])).toEqual(['0', '1-2']));
    it('pass up from the first row', () => expect(placed(10, ruled({ breakBefore: 'page' }))).toEqual(['', '0']));
    it('pass up from the last row', () =>
      expect(contentPerPage(layout([make(ruled({ breakAfter: 'page' })), text('a', 1)]))).toEqual(['cell', 'a']));
    it('pass up from the content of a cell', () =>
      expect(placed(0, [...rows(1), row([text('a', 1, { breakBefore: 'page' })])])).toEqual(['0', '1']));
    it('skip a page for parity', () =>
      expect(placed(0, [...rows(1), ...ruled({ breakBefore: 'right' })])).toEqual(['0', '', '1']));
    it('force a break inside a cell', () =>
      expect(content(0, [row([twoPages, text('c', 1)]), ...rows(1)])).toEqual(['a c', 'b cell']));
    it('force a break inside a spanning cell', () =>
      expect(content(0, [row([span(2, twoPages), text('c', 1)]), row([text('d', 1)])])).toEqual(['a c d', 'b']));
    it('keep a row with the next', () =>
      expect(placed(0, [...rows(9), ...ruled({ breakAfter: 'avoid' }), ...rows(2)])).toEqual(['0-8', '9-11']));
    it('give way when all rows keep with the next', () =>
      expect(placed(50, rows(20, 10, { breakAfter: 'avoid' }))).toEqual(['0-4', '5-14', '15-19']));
    it('keep a tall row whole', () =>
      expect(content(50, [row([text('a', 8)], { keepWhole: true })])).toEqual(['', 'a']));
    it('keep a tall cell whole', () =>
      expect(content(50, [row([{ content: text('a', 8), keepWhole: true }])])).toEqual(['', 'a']));
    it('slice a kept row that is taller than a page', () =>
      expect(content(50, [row([text('a', 12)], { keepWhole: true })])).toEqual(['a:5', 'a:7']));
    it('keep a row group whole', () =>
      expect(placed(0, [...rows(6), ...rows(6, 10, { keepGroup: 1 })])).toEqual(['0-5', '6-11']));
    it('break a row group taller than a page', () =>
      expect(placed(0, [...rows(6), ...rows(12, 10, { keepGroup: 1 })])).toEqual(['0-9', '10-17']));
    it('keep all the rows whole', () => expect(placed(50, rows(6), { keepWhole: true })).toEqual(['', '0-5']));
    it('break them in place when taller than a page', () =>
      expect(placed(50, rows(12), { keepWhole: true })).toEqual(['0-4', '5-11']));
    it('take a heading along to the first row', () =>
      expect(contentPerPage(layout([filler(85), heading('h'), make(rows(1))]))).toEqual(['', 'h cell']));

    it('take the last row along to what keeps with it', () => {
      expect(rowsPerPage(layout([make(rows(10), { breakAfter: 'avoid' }), text('a', 2)]))).toEqual(['0-8', '9']);
    });

    it('take the end of a tall row along to the row that keeps with it', () => {
      expect(content(0, [row([text('a', 10)], { breakAfter: 'avoid' }), ...rows(1)])).toEqual(['a:8', 'a:2 cell']);
    });
  });
});
