import { expect, it } from 'vitest';
import { createPaginator, layoutDocument } from '../../src/layout';
import { randomDocument } from './random-document';

const SEEDS = Number(process.env.LAYOUT_SEEDS ?? 40);
/** A fit may be off by a quarter of a unit at each of a few levels. */
const SLACK = 1;

const linesOf = ({ id, lines }, from = 0, to = lines.length) =>
  lines.slice(from, to).map((_, i) => `${id}:${from + i}`);
const notesOf = (lines) => lines.flatMap((line) => line.footnotes ?? []);

/** A name for each line, image and break that the blocks hold. */
function given(blocks) {
  return blocks.flatMap((block) => {
    if (block.kind === 'paragraph')
      return [...linesOf(block), ...notesOf(block.lines).flatMap((note) => given(note.blocks))];
    if (block.kind === 'table') return block.rows.flatMap((row) => row.cells.flatMap((cell) => given(cell.blocks)));
    return block.kind === 'textBox' ? given(block.blocks) : [`${block.id}`];
  });
}

function leaves(fragments) {
  return fragments.flatMap((fragment) => {
    const holders =
      fragment.rows?.filter((row) => !row.repeated).flatMap((row) => row.cells) ?? (fragment.fragments && [fragment]);
    return holders ? holders.flatMap((holder) => leaves(holder.fragments)) : [fragment];
  });
}

function shown(page) {
  const pieces = leaves([...page.fragments, ...page.footnotes.flatMap((note) => note.fragments)]);
  const names = pieces.flatMap(({ block, from, to }) => (block.lines ? linesOf(block, from, to) : [`${block.id}`]));
  return [...names, ...page.breaks.map(({ id }) => `${id}`)];
}

function faultsOn({ number, body, fragments, footnotes }) {
  const shared = (a, b, start, size) => Math.min(a[start] + a[size], b[start] + b[size]) - Math.max(a[start], b[start]);
  const overlap = (a, b) => shared(a, b, 'x', 'width') > SLACK && shared(a, b, 'y', 'height') > SLACK;
  // The caller measures lines around a float, so a paragraph's rectangle may run on under one.
  const wraps = (a, b) => a.kind === 'paragraph' && b.placement === 'floating';
  const name = (piece) => piece.block?.id ?? piece.id;
  const pieces = [...fragments.filter(({ placement }) => placement !== 'anchored'), ...footnotes];
  return pieces.flatMap((a, i) => {
    const outside =
      shared(a, body, 'x', 'width') < a.width - SLACK || shared(a, body, 'y', 'height') < a.height - SLACK;
    const under = pieces.slice(0, i).filter((b) => overlap(a, b) && !wraps(a, b) && !wraps(b, a));
    return [...(outside ? ['leaves the body'] : []), ...under.map((b) => `lies on ${name(b)}`)].map(
      (fault) => `page ${number}: ${name(a)} ${fault}`,
    );
  });
}

/** Sums that start at another block may differ in their last bits. */
function rounded(pages) {
  const replacer = (key, value) =>
    key === 'block' ? value.id : typeof value === 'number' ? Math.round(value * 999_983) : value;
  return JSON.parse(JSON.stringify(pages, replacer));
}

const seeds = Array.from({ length: SEEDS }, (_, seed) => seed);

it.each(seeds)('loses, doubles and overlaps nothing in document %d', (seed) => {
  const { blocks, options } = randomDocument(seed);
  const { pages } = layoutDocument(blocks, options);
  expect(pages.flatMap(shown).sort()).toEqual(given(blocks).sort());
  expect(pages.flatMap(faultsOn)).toEqual([]);
  const started = new Set();
  for (const page of pages) {
    const called = leaves(page.fragments).flatMap(({ block, from, to }) => notesOf(block.lines?.slice(from, to) ?? []));
    for (const { id } of called) started.add(id);
    expect(page.footnotes.filter(({ id }) => !started.has(id))).toEqual([]);
  }
});

it.each(seeds)('places each anchored box once, also beside a paragraph without lines, in document %d', (seed) => {
  const { blocks, options } = randomDocument(seed);
  const breaks = [[], [{ kind: 'pageBreak' }], [{ kind: 'columnBreak' }]];
  const anchored = blocks.flatMap((block, i) => [
    block,
    ...breaks[(seed + i) % 3],
    { kind: 'image', id: `anchored ${i}`, width: 9, height: 9, anchor: {} },
    ...(i % 2 ? [] : [{ kind: 'paragraph', lines: [], breakBefore: i % 8 ? undefined : 'page' }, ...breaks[i % 3]]),
  ]);
  const placed = layoutDocument(anchored, options).pages.flatMap(({ fragments }) => fragments);
  const idsOf = (some) => some.flatMap(({ id, anchor }) => (anchor ? `${id}` : [])).sort();
  expect(idsOf(placed.map(({ block }) => block))).toEqual(idsOf(anchored));
});

it.each(seeds)('gives the same pages step by step for document %d', (seed) => {
  const { blocks, options } = randomDocument(seed);
  const paginator = createPaginator(options);
  for (const block of blocks) {
    paginator.add(block);
    expect(paginator.cursor.pageNumber).toBeGreaterThan(paginator.settledPages);
  }
  expect(rounded(paginator.pages)).toEqual(rounded(layoutDocument(blocks, options).pages));
});
