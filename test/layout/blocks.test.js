import { describe, expect, it } from 'vitest';
import { fragmentAtPoint } from '../../src/layout';
import { cell, first, image, lay, listed, places, rect, section, table, text } from './support';

describe('a box after a float', () => {
  const float = (id, width, height, side = 'left', more) => image(id, width, height, { float: side, ...more });

  it('goes below it if it needs the whole width', () =>
    expect(places([float('f', 50, 40), table('t', [{ height: 10 }]), text('a', 1)])).toEqual([
      'f 0,0; t 0,40; a 0,50',
    ]));
  it('goes beside it if there is room', () =>
    expect(places([float('f', 50, 40), image('i', 150, 10), image('j', 151, 10)])).toEqual(['f 0,0; i 50,0; j 0,40']));
  it('stays where it asks to be if that is free', () =>
    expect(places([float('f', 50, 40), image('i', 100, 10, { align: 'center' })])).toEqual(['f 0,0; i 50,0']));
  it('goes only as low as it must', () =>
    expect(places([float('f', 50, 60), float('g', 50, 20, 'right'), image('i', 120, 10)])).toEqual([
      'f 0,0; g 150,0; i 50,20',
    ]));
  it('goes below it if both float and are too wide for one row', () =>
    expect(places([float('f', 120, 30), float('g', 120, 20, 'right')])).toEqual(['f 0,0; g 80,30']));
  it('starts the next page if there is no room below', () =>
    expect(places([float('f', 120, 90), float('g', 120, 20, 'right')])).toEqual(['f 0,0', 'g 80,0']));
  it('keeps the wrap distances', () => {
    const wrapDistance = { top: 4, right: 6, bottom: 8 };
    const blocks = [
      text('a', 1),
      float('f', 50, 20, 'left', { wrapDistance }),
      image('i', 20, 10),
      image('j', 200, 10),
    ];
    expect(places(blocks)).toEqual(['a 0,0; f 0,14; i 56,14; j 0,42']);
    expect(rect(lay(blocks).pages[0].fragments[1].wrapArea)).toBe('0,10 56x32');
  });
});

describe('an anchored box', () => {
  const at = (anchor, before = []) => {
    const { pages } = lay([...before, image('i', 20, 10, { anchor }), text('a', 3, { spaceBefore: 20 })], {
      margins: 10,
    });
    return listed(pages.at(-1).fragments.slice(-1));
  };

  it.each([
    [{ relativeTo: 'page', alignX: 'right', alignY: 'bottom' }, 'i 180,90'],
    [{ relativeTo: 'margin', alignX: 'center', alignY: 'center', x: 3 }, 'i 93,45'],
    [{ alignX: 'right', alignY: 'bottom' }, 'i 170,50'],
    [{ relativeTo: 'page', verticalRelativeTo: 'text' }, 'i 0,30'],
    [{ relativeTo: 'margin', alignX: 'outside', alignY: 'inside' }, 'i 170,10'],
  ])('aligns by %j', (anchor, place) => expect(at(anchor)).toBe(place));
  it('changes sides on an even page', () =>
    expect(at({ relativeTo: 'margin', alignX: 'outside', alignY: 'inside' }, [text('b', 8)])).toBe('i 10,80'));
  it('gives the area to wrap around', () =>
    expect(rect(first([image('i', 20, 10, { anchor: { x: 30, y: 30 }, wrapDistance: 5 })]).wrapArea)).toBe(
      '25,25 30x20',
    ));
  it('stacks by zIndex on its side of the text', () => {
    const box = (id, zIndex, behindText) => image(id, 9, 9, { anchor: { zIndex, behindText } });
    const [page] = lay([
      box('top', 2),
      box('x', 9, true),
      box('y'),
      box('z'),
      box('low', -1, true),
      text('a', 1),
    ]).pages;
    expect(page.fragments.map(({ block }) => block.id)).toEqual(['low', 'x', 'a', 'y', 'z', 'top']);
    expect(fragmentAtPoint(page, 1, 1).fragment.block.id).toBe('top');
  });
});

describe('an indent', () => {
  it('narrows every part of a paragraph, and moves only its first line', () => {
    const { pages } = lay([text('a', 12, { indent: { left: 20, right: 30, firstLine: -15 } })]);
    expect(pages.map(({ fragments: [part] }) => [part.x, part.width, part.firstLineIndent])).toEqual([
      [20, 150, -15],
      [20, 150, undefined],
    ]);
    expect([5, 15].map((y) => fragmentAtPoint(pages[0], 10, y)?.line)).toEqual([0, undefined]);
  });
  it('may reach into the margin', () =>
    expect(rect(first([text('a', 1, { indent: { left: -5 } })], { margins: 10 }))).toBe('5,10 185x10'));
  it('narrows a table', () =>
    expect(rect(first([table('t', [{ height: 10 }], { indent: { left: 40 } })]))).toBe('40,0 160x10'));
  it('keeps its size when the box shrinks', () =>
    expect(rect(first([image('i', 200, 40, { indent: { left: 100 } })]))).toBe('100,0 100x20'));
});

describe('contextual spacing', () => {
  const item = (id, more) =>
    text(id, 1, { spaceBefore: 4, spaceAfter: 6, styleId: 'list', contextualSpacing: true, ...more });

  it('drops the space within a style only', () =>
    expect(places([item('a'), item('b'), item('c', { styleId: 'body' })])).toEqual(['a 0,4; b 0,14; c 0,30']));
  it('leaves the space of a neighbour that does not ask for it', () =>
    expect(places([item('a'), item('b', { contextualSpacing: false })])).toEqual(['a 0,4; b 0,18']));
  it('reaches over a section break on the same page', () =>
    expect(places([item('a'), section({ startsOn: 'samePage' }), item('b')])).toEqual(['a 0,4; b 0,14']));
});

describe('a cell', () => {
  const contents = (part) => listed(part.rows.flatMap((row) => row.cells.flatMap(({ fragments }) => fragments)));
  const aligned = (id, lines, verticalAlign, more) => cell(text(id, lines), { verticalAlign, ...more });

  it('aligns its content', () => {
    const cells = [
      aligned('a', 1, 'top'),
      aligned('b', 1, 'center'),
      aligned('c', 1, 'bottom'),
      aligned('d', 1, 'bottom', { padding: 5 }),
    ];
    expect(contents(first([table('t', [{ height: 50, cells }])]))).toBe('a 0,0; b 50,20; c 100,40; d 155,35');
  });
  it('starts at the top when it is cut', () =>
    expect(contents(first([table('t', [{ cells: [aligned('a', 14), aligned('b', 1, 'bottom')] }])]))).toBe(
      'a 0,0; b 100,0',
    ));
  it('has a padding for each side, as a text box has', () => {
    const padded = { blocks: [text('a', 1)], padding: 1, paddingTop: 2, paddingLeft: 3, paddingRight: 4 };
    const [row] = first([table('t', [{ cells: [padded] }])]).rows;
    const box = first([{ kind: 'textBox', width: 200, ...padded }]);
    for (const holder of [row.cells[0], box])
      expect([holder.height, rect(holder.fragments[0])]).toEqual([13, '3,2 193x10']);
  });
});

describe('a row of exact height', () => {
  const exact = (height, ...cells) => ({ height, heightRule: 'exact', cells });
  const heights = (rows) => first([table('t', rows)]).rows.map((row) => row.height);

  it('clips what is taller, and aligns what is not', () => {
    const [page] = lay([
      table('t', [exact(20, cell(text('a', 5)), cell(text('b', 1), { verticalAlign: 'bottom' })), { height: 30 }]),
    ]).pages;
    expect(page.fragments[0].rows[0].cells).toMatchObject([
      { height: 20, clipped: true, fragments: [{ to: 5 }] },
      { fragments: [{ y: 10 }] },
    ]);
    expect(page.fragments[0].rows[0].cells[1].clipped).toBeUndefined();
    expect(fragmentAtPoint(page, 5, 25)).toMatchObject({ row: 1, fragment: { kind: 'table' } });
  });
  it('is never sliced', () =>
    expect(places([text('a', 5), table('t', [exact(60, cell(text('b', 6)))])])).toEqual(['a 0,0', 't 0,0']));
  it('leaves the growing to another row of a span', () =>
    expect(heights([{ cells: [cell(text('a', 5), { rowSpan: 2 })] }, exact(10)])).toEqual([40, 10]));
  it('clips a span over exact rows only', () =>
    expect(heights([exact(10, cell(text('a', 5), { rowSpan: 2 })), exact(15)])).toEqual([10, 15]));
});

const note = (id, blocks = []) => ({ id, blocks });
it.each([
  ['options.margins must be a number or { top, right, bottom, left }, or left out, but is null', [], { margins: null }],
  ['blocks[0].margins must be', [section({ margins: null })]],
  ['blocks[0].rows[1] must be a row, such as { height } or { cells }, but is null', [table('t', [{}, null])]],
  ['blocks[0].rows[0].cells[0] must be a cell', [table('t', [{ cells: [null] }])]],
  ['blocks[0].rows[0] has an exact heightRule, so give it a height', [table('t', [{ heightRule: 'exact' }])]],
  [
    'cells[0].verticalAlign must be one of top, center, bottom',
    [table('t', [{ cells: [{ verticalAlign: 'middle' }] }])],
  ],
  ['blocks[0].paddingLeft must be', [{ kind: 'textBox', width: 9, paddingLeft: -1 }]],
  ['blocks[0].indent must be an object', [text('a', 1, { indent: 5 })]],
  ['blocks[0].indent leaves no room', [text('a', 1, { indent: { left: 200 } })]],
  ['blocks[0].wrapDistance.left must be', [image('i', 1, 1, { wrapDistance: { left: -1 } })]],
  ['blocks[0].anchor.alignX must be one of', [image('i', 1, 1, { anchor: { alignX: 'top' } })]],
  ['blocks[0].footnotes[0] must be a note, as { id, blocks }', [text('a', 1, { footnotes: [1] })]],
  ['blocks[0].footnotes[0].id must be a string or a number', [text('a', 1, { footnotes: [note()] })]],
  [
    'footnotes[0].blocks[0].footnotes is in a header, a footer or a footnote',
    [text('a', 1, { footnotes: [note(1, [text('b', 1, { footnotes: [note(2)] })])] })],
  ],
  ['options.headerHeight must be a number or', [], { headerHeight: null }],
  ['options.header is one block. Put it in an array', [], { header: text('h', 1) }],
  ['options.footer.even[0].kind must be', [], { footer: { even: [null] } }],
  ['options.footerDistance must be', [], { footerDistance: -1 }],
  ['options.reserve must be a function', [], { reserve: 20 }],
  [
    'options.columns.widths has 1 widths. Give one for each of the 2 columns',
    [],
    { columns: { count: 2, widths: [1] } },
  ],
])('refuses wrong input: %s', (message, blocks, options) => expect(() => lay(blocks, options)).toThrow(message));
