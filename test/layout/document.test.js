import { describe, expect, it } from 'vitest';
import { fragmentAtPoint, layoutDocument, pageAtPosition, paginateLines } from '../../src/layout';
import { cell, first, image, lay, places, section, text } from './support';

describe('blocks', () => {
  it('give one page when there are none', () => expect(places([])).toEqual(['']));
  it('collapse the space between them', () =>
    expect(places([text('a', 1, { spaceBefore: 5, spaceAfter: 8 }), text('b', 1, { spaceBefore: 3 })])).toEqual([
      'a 0,5; b 0,23',
    ]));
  it('lose their space at an unforced break', () =>
    expect(places([text('a', 10), text('b', 1, { spaceBefore: 9 })])).toEqual(['a 0,0', 'b 0,0']));
  it('keep it after a page break', () =>
    expect(places([text('a', 1), { kind: 'pageBreak' }, text('b', 1, { spaceBefore: 9 })])).toEqual([
      'a 0,0',
      'b 0,9',
    ]));
  it('obey breakBefore', () =>
    expect(places([text('a', 1), text('b', 1, { breakBefore: 'page' })])).toEqual(['a 0,0', 'b 0,0']));
  it('obey keepLines', () =>
    expect(places([text('a', 6), text('b', 6, { keepLines: true })])).toEqual(['a 0,0', 'b 0,0']));
  it('align', () =>
    expect(places([image('i', 50, 10, { align: 'center' }), image('j', 50, 10, { align: 'right' })])).toEqual([
      'i 75,0; j 150,10',
    ]));
  it('shrink to the width', () =>
    expect(first([image('i', 400, 100)])).toMatchObject({ width: 200, height: 50, scale: 0.5 }));
  it('shrink to the height', () =>
    expect(first([image('i', 100, 400)])).toMatchObject({ width: 25, height: 100, scale: 0.25 }));

  it('obey a chain of keepNext', () => {
    const keep = { keepNext: true };
    expect(places([text('a', 7), text('h', 1, keep), text('i', 1, keep), text('b', 2)])).toEqual([
      'a 0,0',
      'h 0,0; i 0,10; b 0,20',
    ]);
  });

  it('move whole in a text box, and are placed inside its padding', () => {
    const { pages } = lay([
      text('a', 6),
      { kind: 'textBox', width: 80, height: 70, padding: 5, blocks: [text('b', 4)] },
    ]);
    expect(pages[1].fragments).toMatchObject([{ height: 70, fragments: [{ x: 5, y: 5, width: 70, to: 4 }] }]);
  });
});

describe('a table', () => {
  it('repeats its header rows and gives row ranges', () => {
    const parts = lay([{ kind: 'table', headerRows: 2, rows: Array(14).fill({ height: 10 }) }]).pages.map(
      (page) => page.fragments[0],
    );
    expect(parts).toMatchObject([
      { from: 0, to: 10, repeatedHeaderRows: 0, continued: false, continues: true },
      { from: 10, to: 14, repeatedHeaderRows: 2, continued: true, continues: false, height: 60 },
    ]);
  });

  it('keeps its row numbers when the header is too tall to repeat', () => {
    const { pages } = lay([{ kind: 'table', headerRows: 8, rows: Array(14).fill({ height: 10 }) }]);
    expect(pages[1].fragments[0]).toMatchObject({ from: 10, to: 14, repeatedHeaderRows: 0 });
  });

  it('never cuts a row without cells', () =>
    expect(places([text('a', 5), { kind: 'table', id: 't', rows: [{ height: 60 }] }])).toEqual(['a 0,0', 't 0,0']));

  it('places cells past the spans from above', () => {
    const rows = [
      { cells: [cell(text('a', 1), { rowSpan: 2 }), cell(text('b', 1), { colSpan: 2 })] },
      { cells: [cell(text('c', 1)), cell(text('d', 1))] },
    ];
    const cells = first([{ kind: 'table', columnWidths: [20, 30, 40], rows }]).rows.flatMap((row) => row.cells);
    expect(cells.map(({ x, y, width, height }) => `${x},${y} ${width}x${height}`)).toEqual([
      '0,0 20x20',
      '20,0 70x10',
      '20,10 30x10',
      '50,10 40x10',
    ]);
  });
});

describe('a floating block', () => {
  const float = (id, height, side = 'left') => image(id, 50, height, { float: side });

  it('has the text beside it', () => expect(places([float('i', 40), text('a', 6)])).toEqual(['i 0,0; a 0,0']));
  it('stays with that text', () =>
    expect(places([text('a', 6), float('i', 35), text('b', 1), text('c', 4)])).toEqual([
      'a 0,0',
      'i 0,0; b 0,0; c 0,10',
    ]));
  it('lets the text break below it', () =>
    expect(places([text('a', 5), float('i', 30), text('b', 9)])).toEqual(['a 0,0; i 0,50; b 0,50', 'b 0,0']));
  it('starts below an earlier one on its side', () =>
    expect(places([float('i', 30), float('j', 20, 'right'), float('k', 20)])).toEqual(['i 0,0; j 150,0; k 0,30']));
  it('keeps the text on the page when it has to shrink', () =>
    expect(places([float('i', 400), text('a', 2)])).toEqual(['i 0,0; a 0,0']));
  it('may be a table that breaks', () =>
    expect(
      places([
        { kind: 'table', id: 't', float: 'right', columnWidths: [50], rows: Array(12).fill({ height: 10 }) },
        text('a', 1),
      ]),
    ).toEqual(['t 150,0', 't 150,0; a 0,0']));
});

describe('an anchored block', () => {
  const stamp = (anchor) => image('i', 20, 20, { anchor });

  it('follows the next block to its page', () =>
    expect(places([text('a', 9), stamp({ x: 5 }), text('b', 12)])).toEqual(['a 0,0', 'b 0,0; i 5,0', 'b 0,0']));
  it('counts from the page', () =>
    expect(places([stamp({ relativeTo: 'page', x: 1, y: 2 }), text('a', 1)], { margins: 10 })).toEqual([
      'a 10,10; i 1,2',
    ]));
  it('counts from the margin', () =>
    expect(places([text('a', 1), stamp({ relativeTo: 'margin', x: -5 })], { margins: 10 })).toEqual([
      'a 10,10; i 5,10',
    ]));
  it('is kept on the paper', () => expect(places([text('a', 10), stamp({ x: 500 })])).toEqual(['a 0,0; i 180,80']));
  it('may be all there is', () => expect(places([stamp({})])).toEqual(['i 0,0']));
});

describe('pages and sections', () => {
  const starting = (startsOn, lines = 1) => places([text('a', lines), section({ startsOn }), text('b', 1)]);

  it('start on the same page', () => expect(starting('samePage')).toEqual(['a 0,0; b 0,10']));
  it('start on the next page', () => expect(starting('nextPage')).toEqual(['a 0,0', 'b 0,0']));
  it('start on an odd page', () => expect(starting('oddPage')).toEqual(['a 0,0', '', 'b 0,0']));
  it('start on an even page', () => expect(starting('evenPage', 12)).toEqual(['a 0,0', 'a 0,0', '', 'b 0,0']));

  it('change margins at the next boundary when they start on the same page', () => {
    expect(places([text('a', 5), section({ startsOn: 'samePage', margins: 20 }), text('b', 8)])).toEqual([
      'a 0,0; b 0,50',
      'b 20,20',
    ]);
  });

  it('flow through columns and obey a column break', () => {
    expect(places([text('a', 1), { kind: 'columnBreak' }, text('b', 14)], { columns: { count: 2, gap: 20 } })).toEqual([
      'a 0,0; b 110,0',
      'b 0,0; b 110,0',
    ]);
  });

  it('give a tall header, a tall footer and the reserve their room', () => {
    const options = {
      margins: 10,
      headerHeight: { first: 40, default: 5 },
      footerHeight: { even: 30 },
      reserve: (page) => (page === 3 ? 20 : 0),
    };
    expect(lay([text('a', 16)], options).pages.map(({ body }) => [body.y, body.height])).toEqual([
      [40, 50],
      [10, 60],
      [10, 60],
    ]);
  });
});

describe('look-up', () => {
  const lines = Array.from({ length: 14 }, (_, i) => ({ height: 10, start: 10 + 10 * i }));
  const sliced = lay([
    {
      kind: 'table',
      start: 0,
      end: 160,
      rows: [
        {
          start: 1,
          cells: [cell({ kind: 'paragraph', id: 'a', lines, start: 10, end: 150 }, { padding: 0 }), { blocks: [] }],
        },
      ],
    },
  ]);

  it('finds the page of a position in a sliced row', () =>
    expect([109, 110].map((at) => pageAtPosition(sliced, at).number)).toEqual([1, 2]));
  it('finds no page past the end', () => expect(pageAtPosition(sliced, 160)).toBeUndefined());
  it('finds the line inside a cell', () =>
    expect(fragmentAtPoint(sliced.pages[1], 5, 10)).toMatchObject({ line: 11, fragment: { block: { id: 'a' } } }));
  it('finds the row where a cell is empty', () =>
    expect(fragmentAtPoint(sliced.pages[1], 150, 10)).toMatchObject({ row: 0, fragment: { kind: 'table' } }));
  it('finds nothing on the bottom edge', () => expect(fragmentAtPoint(sliced.pages[1], 5, 40)).toBeUndefined());

  it('finds what lies on top', () => {
    const [page] = lay([
      image('float', 20, 20, { float: 'left' }),
      image('under', 60, 60, { anchor: { behindText: true } }),
      image('over', 5, 5, { anchor: {} }),
      text('a', 4),
    ]).pages;
    expect([2, 10, 30, 50].map((at) => fragmentAtPoint(page, at, at).fragment.block.id)).toEqual([
      'over',
      'float',
      'a',
      'under',
    ]);
  });
});

describe('paginateLines', () => {
  it('stays on the page when it can', () =>
    expect(paginateLines([10, 10, 10, 10], { room: 25, pageHeight: 50 })).toMatchObject({
      lines: [10, 10],
      startsOnNewPage: false,
    }));
  it('gives a line taller than a page alone', () =>
    expect(paginateLines([100, 10], { room: 0, pageHeight: 50 })).toEqual({
      lines: [100],
      rest: [10],
      startsOnNewPage: true,
      height: 50,
      scale: 0.5,
    }));
  it('gives nothing for nothing', () =>
    expect(paginateLines([], { pageHeight: 50 })).toMatchObject({ lines: [], rest: [] }));
});

it.each([
  ['blocks[1].height must be a finite number, 0 or more, but is NaN', () => lay([text('a', 1), image('i', 1, NaN)])],
  [
    'blocks[1].lines[0] must be a finite number, 0 or more, but is -1',
    () => lay([section(), { kind: 'paragraph', lines: [-1] }]),
  ],
  [
    'blocks[0].rows[0].cells[0].blocks[0].width must be',
    () => lay([{ kind: 'table', rows: [{ cells: [cell(image('i', '5', 1))] }] }]),
  ],
  [
    'blocks[0].columnWidths has 1 columns, but the cells take 2',
    () => lay([{ kind: 'table', columnWidths: [9], rows: [{ cells: [cell(text('a', 1), { colSpan: 2 })] }] }]),
  ],
  ['blocks[0].kind must be one of', () => lay([{ kind: 'video' }])],
  ['blocks[0].startsOn must be one of', () => lay([section({ startsOn: 'soon' })])],
  ['options.pageSize.width must be', () => layoutDocument([])],
  ['leave no room on page 1', () => lay([], { margins: { top: 60, bottom: 40 } })],
  ['leave no room across the page', () => lay([], { columns: { count: 3, gap: 100 } })],
  ['pageHeight must be a finite number above 0, but is 0', () => paginateLines([10], { pageHeight: 0 })],
  ['room must be', () => paginateLines([10], { pageHeight: 10, room: -1 })],
])('refuses wrong input: %s', (message, run) => expect(run).toThrow(message));
