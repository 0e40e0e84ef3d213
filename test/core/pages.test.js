import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { Paragraph } from '../../src/elements/paragraph';
import { layPages } from '../../src/paginator/page-loop';
import {
  block,
  columns,
  contentPerPage,
  describePieces,
  filler,
  heading,
  image,
  layout,
  ofKind,
  piecesOf,
  rows,
  section,
  table,
  text,
  walk,
} from './support.js';

describe('columns', () => {
  const perColumn = (nodes) =>
    ofKind(layout(nodes), 'columns').map((sets) =>
      sets.flatMap((set) => set.children.map((column) => describePieces(walk(column)))).join(' | '),
    );

  it('fill one after the other, and balance on the last page', () => {
    expect(perColumn([columns(2, [text('a', 28)])])).toEqual(['a:10 | a:10', 'a:4 | a:4']);
  });

  it('put the odd line in an earlier column', () =>
    expect(perColumn([columns(2, [text('a', 7)])])).toEqual(['a:4 | a:3']));
  it('stay unbalanced on request', () =>
    expect(perColumn([columns(2, [text('a', 13)], { balance: false })])).toEqual(['a:10 | a:3']));
  it('start in the room left', () =>
    expect(perColumn([filler(70), columns(2, [text('a', 10)])])).toEqual(['a:3 | a:3', 'a:2 | a:2']));
  it('move when no line has room', () =>
    expect(perColumn([filler(95), columns(2, [text('a', 4)])])).toEqual(['', 'a:2 | a:2']));
  it('keep a heading with its text', () =>
    expect(perColumn([columns(2, [text('a', 3), heading('h'), text('b', 3)])])).toEqual(['a | h b']));

  it('obey a column break', () => {
    expect(perColumn([columns(2, [text('a', 1), text('b', 6, { breakBefore: 'column' })])])).toEqual(['a | b']);
  });

  it('turn the page at a column break in the last column', () => {
    const next = (source) => text(source, 1, { breakBefore: 'column' });
    expect(perColumn([columns(2, [text('a', 1), next('b'), next('c')])])).toEqual(['a | b', 'c']);
  });

  it('balance before a page break', () => {
    expect(perColumn([columns(2, [text('a', 6), text('b', 1, { breakBefore: 'page' })])])).toEqual(['a:3 | a:3', 'b']);
  });

  it('let what follows start under the balanced columns', () => {
    expect(piecesOf(layout([columns(3, [text('a', 12)]), text('b', 2)]), 'b')[0].top).toBe(40);
  });

  it('never shrink an image for balance', () => {
    expect(piecesOf(layout([columns(2, [image('i', 60), text('a', 2)])]), 'i')[0].scale).toBe(1);
  });

  it('scale what no column can hold', () =>
    expect(perColumn([columns(2, [text('a', 2), text('b', [300])])])).toEqual(['a | b']));

  it('repeat the header of a table in each', () => {
    const [parts] = ofKind(layout([columns(2, [table(rows(8), { header: rows(1) })])]), 'table');
    expect(parts.map((part) => part.children.map(({ role }) => role[0]).join(''))).toEqual(['hbbbb', 'hbbbb']);
  });
});

describe('footnotes', () => {
  /** `calls` gives the line of the paragraph that calls each note. */
  function noted(lines, calls, notes) {
    const lastCallIn = (fragment) => {
      const { to } = walk(fragment).findLast(({ kind }) => kind === 'paragraph');
      return calls.findLastIndex((line) => line < to);
    };
    const pages = layout([text('a', lines)], { footnotes: { notes, separator: 10, lastCallIn } });
    return contentPerPage(pages).map((body, i) =>
      `${body} / ${describePieces(pages[i].notes.flatMap((n) => walk(n)))}`.trim(),
    );
  }

  it('take room from the page of their call', () =>
    expect(noted(12, [0], [text('n', 2)])).toEqual(['a:7 / n', 'a:5 /']));
  it('stand in the order of their calls', () =>
    expect(noted(4, [0, 3], [text('n', 1), text('m', 1)])).toEqual(['a / n m']));
  it('take their line along when they find no room', () =>
    expect(noted(13, [9], [text('n', 2)])).toEqual(['a:9 /', 'a:4 / n']));
  it('continue on the next page when long', () => expect(noted(3, [0], [text('n', 9)])).toEqual(['a / n:6', '/ n:3']));
  it('leave the body a share of the pages they run over', () =>
    expect(noted(14, [0], [text('n', 9)])).toEqual(['a:4 / n:5', 'a:5 / n:4', 'a:5 /']));
  it('stay whole where the body can make room', () =>
    expect(noted(14, [0], [text('n', 4)])).toEqual(['a:5 / n', 'a:9 /']));

  it('all appear, though one line calls more than a page holds', () => {
    const notes = [text('n', 3), text('m', 3), text('o', 3), text('p', 3)];
    expect(noted(1, [0, 0, 0, 0], notes)).toEqual(['a / n m', '/ o p']);
  });

  it('are scaled when no page can hold them', () => expect(noted(2, [0], [text('n', [400])])).toEqual(['a /', '/ n']));
});

describe('sections', () => {
  const lay = (sections, firstIndex) => [...layPages(sections, firstIndex)];

  it('each start a page of their own height', () => {
    const pages = lay([section([text('a', 2)]), section([text('b', 8)], { height: 50 })]);
    expect([contentPerPage(pages), pages.map((page) => page.section)]).toEqual([
      ['a', 'b:5', 'b:3'],
      [0, 1, 1],
    ]);
  });

  it('may continue on the same page, and change its size from the next', () => {
    const pages = lay([section([text('a', 4)]), section([text('b', 14)], { height: 50, continuous: true })]);
    expect(contentPerPage(pages)).toEqual(['a b:6', 'b:5', 'b:3']);
  });

  it('do not continue over a forced break', () => {
    const pages = lay([section([text('a', 1, { breakAfter: 'page' })]), section([text('b', 1)], { continuous: true })]);
    expect(contentPerPage(pages)).toEqual(['a', 'b']);
  });

  it('start on an odd page when asked', () => {
    expect(contentPerPage(lay([section([text('a', 1)]), section([text('b', 1, { breakBefore: 'right' })])]))).toEqual([
      'a',
      '',
      'b',
    ]);
  });

  it('count a cover for parity', () => {
    const pages = lay([section([text('a', 1), text('b', 1, { breakBefore: 'right' })])], 1);
    expect(pages.map(({ index }) => index)).toEqual([1, 2]);
  });

  it('make no page when empty', () => {
    expect(contentPerPage(lay([section([text('a', 1)]), section([block([])]), section([text('b', 1)])]))).toEqual([
      'a',
      'b',
    ]);
  });

  it('give one page for an empty document', () => expect(lay([section([])])).toHaveLength(1));
});

it('breaks each page once, though every break looks at the page after it', () => {
  const breakIn = vi.spyOn(Paragraph.prototype, 'breakIn');
  onTestFinished(() => breakIn.mockRestore());
  expect([...layPages([{ content: block([text('long', 55)]), heightOf: () => 100 }])]).toHaveLength(6);
  expect(breakIn).toHaveBeenCalledTimes(5);
});
