import { describe, expect, it } from 'vitest';
import { fragmentAtPoint, pageAtPosition } from '../../src/layout';
import { cell, image, lay, listed, places, rect, section, table, text } from './support';

describe('a header and a footer', () => {
  it('stand at their distances, and push the body only past the margin', () => {
    const [page] = lay([], {
      margins: 20,
      header: [text('h', 2)],
      headerDistance: 5,
      footer: [text('f', 1)],
      footerDistance: 6,
    }).pages;
    expect([page.header, page.body, page.footer].map(rect)).toEqual(['20,5 160x20', '20,25 160x55', '20,84 160x10']);
    expect([page.header, page.footer].map((band) => listed(band.fragments))).toEqual(['h 20,5', 'f 20,84']);
    expect(fragmentAtPoint(page, 30, 20)).toMatchObject({ line: 1, fragment: { block: { id: 'h' } } });
  });
  it('take no room where there are none', () => {
    const [page] = lay([], { headerDistance: 30 }).pages;
    expect([page.body.y, page.header]).toEqual([0, undefined]);
  });
  it('may be only a height', () =>
    expect(lay([], { footerHeight: 10, footerDistance: 5 }).pages[0].footer).toMatchObject({ y: 85, fragments: [] }));
  it('vary by page and by section', () => {
    const header = { first: [], even: [text('even', 1)], default: [text('other', 2)] };
    const { pages } = lay([text('a', 25), section({ header: [text('new', 1)] }), text('b', 1)], { header });
    expect(pages.map((page) => [page.header?.fragments[0].block.id, page.body.y])).toEqual([
      [undefined, 0],
      ['even', 10],
      ['other', 20],
      ['new', 10],
    ]);
  });
});

describe('columns', () => {
  const unequal = { columns: { count: 2, gap: 20, widths: [2, 1], separator: true, balance: false } };

  it('may be unequal, with a separator between those in use', () => {
    const { pages } = lay([text('a', 24)], unequal);
    expect(pages[0].fragments.map(rect)).toEqual(['0,0 120x100', '140,0 60x100']);
    expect(pages.map((page) => page.separators.map(rect))).toEqual([['130,0 0x100'], []]);
  });
  it('shrink a box only to the one that it lands in', () =>
    expect(
      lay(
        [image('i', 120, 40), { kind: 'columnBreak' }, image('j', 120, 40), text('a', 1)],
        unequal,
      ).pages[0].fragments.map(rect),
    ).toEqual(['0,0 120x40', '140,0 60x20', '140,20 60x10']));
  it('are each filled by a table without widths', () => {
    const { fragments } = lay(
      [table('t', Array(12).fill({ cells: [cell(text('a', 1)), cell(text('b', 1))] }))],
      unequal,
    ).pages[0];
    expect(fragments.map((part) => rect(part.rows[0].cells[1]))).toEqual(['60,0 60x10', '170,0 30x10']);
  });
  it('are given for each section on the page, with its margins', () => {
    const { pages } = lay(
      [
        text('a', 2),
        section({ startsOn: 'samePage', columns: { count: 2, gap: 20 } }),
        text('b', 4),
        section({ margins: 5, orientation: 'portrait' }),
        text('c', 1),
      ],
      { margins: { top: 10 } },
    );
    expect(pages[0].columns.map((column) => `${column.section}.${column.index} ${rect(column)}`)).toEqual([
      '0.0 0,10 200x20',
      '1.0 0,30 90x70',
      '1.1 110,30 90x70',
    ]);
    expect(pages).toMatchObject([
      { orientation: 'landscape', margins: { top: 10, right: 0, bottom: 0, left: 0 }, separators: [] },
      { orientation: 'portrait', margins: { top: 5, right: 5, bottom: 5, left: 5 } },
    ]);
  });
});

describe('footnotes', () => {
  const note = (id, lines = 1, more) => ({ id, blocks: [text(id, lines, more)] });
  /** A paragraph whose lines call the notes, given by the index of the line. */
  const calling = (id, count, calls) => ({
    kind: 'paragraph',
    id,
    lines: Array.from({ length: count }, (_, i) => ({ height: 10, footnotes: calls[i] && [calls[i]] })),
  });
  const notes = (...given) =>
    lay(...given).pages.map((page) => page.footnotes.map(({ id, y, height }) => `${id} ${y}+${height}`).join('; '));

  it('take the foot of the page of their call', () => {
    const blocks = [calling('a', 12, { 0: note('x'), 1: note('y', 2), 11: note('z') })];
    const [page] = lay(blocks, { footnoteGap: 5 }).pages;
    expect(notes(blocks, { footnoteGap: 5 })).toEqual(['x 70+10; y 80+20', 'z 90+10']);
    expect([page.fragments[0].to, rect(page.footnoteArea), listed(page.footnotes[1].fragments)]).toEqual([
      6,
      '0,65 200x35',
      'y 0,80',
    ]);
    expect(fragmentAtPoint(page, 0, 95)).toMatchObject({ line: 1, fragment: { block: { id: 'y' } } });
  });
  it('take their call along to the next page', () =>
    expect(notes([calling('a', 14, { 9: note('x', 2) })])).toEqual(['', 'x 80+20']));
  it('go on over pages', () =>
    expect(lay([calling('a', 2, { 0: note('x', 12) })]).pages.map((page) => page.footnotes[0])).toMatchObject([
      { id: 'x', height: 80, continued: false, continues: true },
      { id: 'x', height: 40, continued: true, continues: false },
    ]));
  it('stand above the reserve', () =>
    expect(notes([image('i', 9, 9, { footnotes: [note('x')] })], { reserve: () => 20 })).toEqual(['x 70+10']));
  it('come once for each id', () =>
    expect(notes([calling('a', 14, { 0: note('x'), 13: note('x') })])).toEqual(['x 90+10', '']));
  it('follow their own cell in a sliced row', () =>
    expect(
      notes([
        table('t', [{ cells: [cell(calling('a', 14, { 13: note('x') })), cell(calling('b', 2, { 0: note('y') }))] }]),
      ]),
    ).toEqual(['y 90+10', 'x 90+10']));
  it('share a page with those of the section before', () => {
    const blocks = [
      calling('a', 2, { 0: note('x') }),
      section({ startsOn: 'samePage' }),
      calling('b', 9, { 0: note('y') }),
    ];
    expect(notes(blocks, { footnoteGap: 10 })).toEqual(['x 80+10; y 90+10', '']);
    expect(lay(blocks, { footnoteGap: 10 }).pages[0].fragments[1]).toMatchObject({ y: 20, to: 5 });
  });
  it('move a section whose first note cannot start on the shared page', () =>
    expect(places([text('a', 8), section({ startsOn: 'samePage' }), calling('b', 2, { 0: note('x') })])).toEqual([
      'a 0,0',
      'b 0,0',
    ]));
  it('are found by position after the body', () => {
    const layout = lay([
      text('a', 10, { start: 0, end: 10 }),
      calling('b', 1, { 0: note('x', 1, { start: 5, end: 12 }) }),
    ]);
    expect([6, 11].map((position) => pageAtPosition(layout, position).number)).toEqual([1, 2]);
  });
});

describe('the position of a break', () => {
  const pageOf = (blocks, options) => pageAtPosition(lay(blocks, options), 5)?.number;
  const range = { start: 5, end: 6 };

  it.each(['pageBreak', 'columnBreak', 'sectionBreak'])('is where the content before a %s ends', (kind) =>
    expect(pageOf([text('a', 12), { kind, ...range }, text('b', 1)])).toBe(2),
  );
  it('is known at the start', () => expect(pageOf([{ kind: 'pageBreak', ...range }, text('a', 12)])).toBe(1));
  it('is known at the end', () => expect(pageOf([text('a', 12), section(), { kind: 'pageBreak', ...range }])).toBe(2));
  it('is known without content', () => expect(pageOf([section(range)])).toBe(1));
  it('is known in a cell', () =>
    expect(
      pageOf([
        table('t', [{ cells: [{ blocks: [text('a', 12), { kind: 'pageBreak', ...range }, text('b', 1)] }] }], {
          start: 0,
          end: 9,
        }),
      ]),
    ).toBe(2));
});
