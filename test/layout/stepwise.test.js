import { expect, it } from 'vitest';
import { createPaginator } from '../../src/layout';
import { image, lay, listed, pageSize, section, text } from './support';

function paginatorWith(blocks, options) {
  const paginator = createPaginator({ pageSize, ...options });
  for (const block of blocks) paginator.add(block);
  return paginator;
}
const columns = { count: 2, gap: 20 };

it.each([
  ['at the start', [], { margins: 10 }, { pageNumber: 1, column: 0, x: 10, y: 10, width: 180, room: 80 }],
  ['below the space after a block', [text('a', 2, { spaceAfter: 5 })], {}, { y: 25, room: 75 }],
  ['at the end of a full page', [text('a', 10)], {}, { pageNumber: 1, room: 0 }],
  ['after a page break', [text('a', 1), { kind: 'pageBreak' }], {}, { pageNumber: 2, y: 0 }],
  ['in columns as they fill', [text('a', 14)], { columns }, { column: 1, x: 110, y: 40, width: 90, room: 60 }],
  ['in a new section', [text('a', 1), section({ startsOn: 'oddPage', margins: 5 })], {}, { pageNumber: 3, x: 5, y: 5 }],
  [
    'above the notes',
    [text('a', 1, { footnotes: [{ id: 1, blocks: [text('n', 2)] }] })],
    { footnoteGap: 5 },
    { room: 65 },
  ],
])('has its cursor %s', (_, blocks, options, cursor) =>
  expect(paginatorWith(blocks, options).cursor).toMatchObject(cursor),
);

it('says what fits', () =>
  expect([30, 31].map((height) => paginatorWith([text('a', 7)]).fits(height))).toEqual([true, false]));

it('breaks only as far as it takes to have room', () => {
  expect(paginatorWith([text('a', 7)], { columns }).ensureRoom(30)).toMatchObject({ column: 0, y: 70 });
  expect(paginatorWith([text('a', 7)], { columns }).ensureRoom(40)).toMatchObject({ pageNumber: 1, column: 1, y: 0 });
  const low = paginatorWith([text('a', 7), section({ startsOn: 'samePage', columns }), text('b', 1)]);
  expect(low.ensureRoom(40)).toMatchObject({ pageNumber: 2, column: 0, y: 0 });
  expect(paginatorWith([], { columns }).ensureRoom(500)).toMatchObject({ pageNumber: 1, column: 0 });
});

it('takes back a block that has to keep with the next', () => {
  const paginator = paginatorWith([text('a', 9), text('h', 1, { keepNext: true })]);
  expect(paginator.pages.map((page) => listed(page.fragments))).toEqual(['a 0,0; h 0,90']);
  paginator.add(text('b', 2));
  expect(paginator.pages.map((page) => listed(page.fragments))).toEqual(['a 0,0', 'h 0,0; b 0,10']);
});

it('announces each page once', () => {
  const numbers = [];
  paginatorWith([text('a', 1), text('b', 25), text('c', 1)], { onNewPage: (page) => numbers.push(page.number) });
  expect(numbers).toEqual([1, 2, 3]);
});

it('is as it was after a block that it refuses', () => {
  const paginator = paginatorWith([text('a', 1)]);
  const wrong = text('b', 1, { footnotes: [{ id: 1, blocks: [text('n', 1)] }], widows: 0 });
  expect(() => paginator.add(wrong)).toThrow('blocks[1].widows must be');
  paginator.add(text('c', 1));
  expect(paginator.pages).toEqual(lay([text('a', 1), text('c', 1)]).pages);
});

it('takes up a page that starts with the anchored box at the end of a section', () => {
  const stamp = image('i', 5, 5, { anchor: {} });
  const paginator = paginatorWith([
    text('a', 1),
    { kind: 'pageBreak' },
    stamp,
    section({ startsOn: 'samePage' }),
    text('b', 32),
  ]);
  expect(paginator.settledPages).toBe(1);
  paginator.add(text('c', 1));
  expect(listed(paginator.pages[1].fragments)).toBe('b 0,0; i 0,0');
});

it('lays out only the last pages again, however long the document is', () => {
  const asked = new Set();
  const paginator = paginatorWith([text('a', 995)], { reserve: (page) => (asked.add(page), 0) });
  expect(paginator.settledPages).toBe(96);
  asked.clear();
  paginator.add(text('b', 2));
  expect(paginator.cursor).toMatchObject({ pageNumber: 100, y: 70 });
  expect(Math.min(...asked)).toBe(97);
});
