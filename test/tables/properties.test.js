// Random nested trees. The seed is fixed; FUZZ_RUNS and FUZZ_SEED ask for a longer or another search.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Scaled } from '../../src/elements/scaled';
import { layPages } from '../../src/paginator/page-loop';
import { faultsIn } from '../core/soundness.js';
import {
  block,
  carry,
  columns,
  grid,
  image,
  layout,
  ofKind,
  section,
  spacer,
  sumsPerPage,
  table,
  text,
  walk,
} from '../core/support.js';

const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 300) };

const int = (min, max) => fc.integer({ min, max });
const rarely = (value, usual) => fc.oneof({ arbitrary: fc.constant(usual), weight: 4 }, value);
const list = (item, minLength, maxLength) => fc.array(item, { minLength, maxLength });
const flag = rarely(fc.constant(true), false);

/** Descriptions of trees whose lines and images are at most `tallest` high, and whose shells at most `shell`. */
function trees({ tallest, shell, maxDepth, forced = ['page', 'right', 'column'] }) {
  const rule = rarely(fc.constantFrom('avoid', 'avoid', 'avoid', ...forced), 'auto');
  const rules = { breakBefore: rule, breakAfter: rule, keepWhole: flag };
  const edge = rarely(int(1, shell), 0);
  const kind = (name, fields) => fc.record({ kind: fc.constant(name), ...fields }, { noNullPrototype: true });
  const line = fc.record({ height: rarely(int(1, tallest), 10), bound: flag });
  const rowsOf = (node, least, most) => {
    const cell = fc.record({ content: node, span: rarely(int(0, 4), 1), keepWhole: flag });
    const keepGroup = rarely(int(1, 2), undefined);
    return list(
      fc.record({ cells: list(cell, 0, 3), height: rarely(int(1, tallest), 0), gap: edge, keepGroup, ...rules }),
      least,
      most,
    );
  };
  const { node } = fc.letrec((tie) => {
    const children = list(fc.record({ node: tie('node'), gap: edge, margin: edge, bound: flag }), 0, 4);
    const paragraph = kind('text', { lines: list(line, 1, 12), orphans: int(1, 4), widows: int(1, 4), ...rules });
    const leaf = fc.oneof(
      paragraph,
      paragraph,
      kind('image', { height: int(1, tallest), keepSize: flag, ...rules }),
      kind('spacer', { slack: int(0, tallest), ...rules }),
    );
    const ends = rarely(rowsOf(kind('text', { lines: list(fc.record({ height: int(1, shell) }), 1, 2) }), 1, 1), []);
    const around = { top: edge, bottom: edge, captionAbove: edge, captionBelow: edge, header: ends, footer: ends };
    const repeats = { repeatHeader: fc.boolean(), repeatFooter: flag, repeatCaption: flag };
    const signposts = rarely(fc.record({ top: edge, bottom: int(1, shell) }), undefined);
    return {
      node: fc.oneof(
        { maxDepth },
        { arbitrary: leaf, weight: 5 },
        {
          weight: 2,
          arbitrary: kind('block', {
            children,
            top: edge,
            bottom: edge,
            repeatShell: flag,
            slack: edge,
            slackShows: flag,
            ...rules,
          }),
        },
        {
          weight: 2,
          arbitrary: kind('table', {
            rows: rowsOf(tie('node'), 1, 5),
            ...around,
            ...repeats,
            signposts,
            carry: rarely(int(1, shell).map(carry), undefined),
            ...rules,
          }),
        },
        kind('grid', { rows: rowsOf(tie('node'), 1, 5), ...rules }),
        kind('columns', { children, count: int(1, 3), balance: fc.boolean() }),
        kind('scaled', { node: tie('node'), scale: fc.constantFrom(0.5, 0.9) }),
      ),
    };
  });
  return list(node, 1, 5);
}

/** Makes the nodes, and notes how many lines each leaf must show. */
function build(descriptions, expected = new Map()) {
  const leaf = (count) => expected.set(`leaf ${expected.size}`, count) && `leaf ${expected.size - 1}`;
  const rowsOf = (rows) =>
    rows.map((row) => ({ ...row, cells: row.cells.map((cell) => ({ ...cell, content: make(cell.content) })) }));
  const childrenOf = (children) => children.map((child) => ({ ...child, node: make(child.node) }));
  const makers = {
    text: ({ lines, ...spec }) => text(leaf(lines.length), lines, spec),
    image: ({ height, ...spec }) => image(leaf(1), height, spec),
    spacer: ({ slack, ...spec }) => spacer(slack, spec),
    block: ({ children, ...spec }) => block(childrenOf(children), spec),
    table: ({ rows, header, footer, ...spec }) =>
      table(rowsOf(rows), { ...spec, header: rowsOf(header), footer: rowsOf(footer) }),
    grid: ({ rows, ...spec }) => grid(rowsOf(rows), spec),
    columns: ({ children, count, ...spec }) => columns(count, childrenOf(children), spec),
    scaled: ({ node, scale }) => new Scaled({ node: make(node), scale, source: 'asked' }),
  };
  const make = (description) => makers[description.kind](description);
  return { nodes: descriptions.map(make), expected };
}

const holds = (...given) => fc.assert(fc.property(...given), RUNS);
const WILD = trees({ tallest: 250, shell: 60, maxDepth: 3 });
const TAME = trees({ tallest: 20, shell: 3, maxDepth: 2 });

it.each([
  ['ordinary', TAME],
  ['outsized', WILD],
])(
  'shows each line of %s content once, in order, on pages that it neither overflows nor leaves empty',
  (_, arbitrary) => {
    holds(arbitrary, list(int(40, 200), 1, 3), (descriptions, heights) => {
      const { nodes, expected } = build(descriptions);
      expect(faultsIn(layout(nodes, { height: (i) => heights[i % heights.length] }), expected)).toEqual([]);
    });
  },
);

it('never scales text that a page can hold', () => {
  holds(TAME, int(100, 200), (descriptions, height) => {
    const scaled = ofKind(layout(build(descriptions).nodes, { height }), 'scaled').flat();
    expect(scaled.filter(({ source, children }) => source !== 'asked' && children[0].kind !== 'media')).toEqual([]);
  });
});

it('makes one page of what one page can hold, unless a break is forced', () => {
  holds(trees({ tallest: 20, shell: 3, maxDepth: 2, forced: [] }), (descriptions) => {
    const { nodes } = build(descriptions);
    expect(layout(nodes, { height: block(nodes).height + 1 })).toHaveLength(1);
  });
});

it('keeps the order of paragraphs, and starts no footnote before its call', () => {
  const paragraphs = list(fc.record({ lines: int(1, 12), keep: flag }), 1, 8);
  holds(paragraphs, TAME, int(60, 150), (specs, noteDescriptions, height) => {
    const { nodes: notes, expected } = build(noteDescriptions.slice(0, specs.length));
    const body = specs.map(({ lines, keep }, i) => text(i, lines, { breakAfter: keep ? 'avoid' : 'auto' }));
    specs.forEach(({ lines }, i) => expected.set(i, lines));
    const paragraphsIn = (fragment) => walk(fragment).filter(({ kind }) => kind === 'paragraph');
    const lastCallIn = (fragment) => Math.min(notes.length - 1, paragraphsIn(fragment).at(-1).source);
    const sourced = notes.map((note, i) => block([note], { source: i }));
    const pages = [...layPages([section(body, { height, footnotes: { notes: sourced, separator: 5, lastCallIn } })])];
    const order = ofKind(pages, 'paragraph')
      .flat()
      .map(({ source }) => source);
    const callPage = (i) => ofKind(pages, 'paragraph').findIndex((pieces) => pieces.some(({ source }) => source === i));
    expect(faultsIn(pages, expected)).toEqual([]);
    expect(order).toEqual(order.toSorted());
    expect(pages.flatMap((page, i) => page.notes.filter(({ source }) => callPage(source) > i))).toEqual([]);
  });
});

it('carries the exact sum of all amounts to the end of any table', () => {
  const cell = fc.record({ lines: int(1, 14), span: rarely(int(0, 3), 1), cents: int(-999, 999) });
  holds(list(list(cell, 1, 3), 1, 12), int(60, 150), (body, height) => {
    const cellOf = ({ lines, span, cents }) => ({
      content: text('t', lines),
      span,
      source: { column: 0, value: `${cents}e-2` },
    });
    const pages = layout(
      [
        table(
          body.map((cells) => ({ cells: cells.map(cellOf) })),
          { carry: carry(10) },
        ),
      ],
      { height },
    );
    expect(sumsPerPage(pages).at(-1)[1]).toBe(
      (body.flat().reduce((sum, { cents }) => sum + cents, 0) / 100).toFixed(2),
    );
  });
});
