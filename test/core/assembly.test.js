// Pinned blocks, the documents of a batch, and the reasons for breaks. A line is 10 high and a page 100.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { withoutDust } from '../../src/paginator/decimal';
import { foliosOf } from '../../src/paginator/folios';
import { layPages } from '../../src/paginator/page-loop';
import {
  block,
  contentPerPage,
  filler,
  heading,
  image,
  layout,
  row,
  rows,
  section,
  table,
  text,
  walk,
} from './support.js';

/** The highest number that a source in the fragment has under this key. */
const lastOf = (key) => (fragment) => Math.max(-1, ...walk(fragment).map(({ source }) => source?.[key] ?? -1));
const place = (pin) => block([], { source: { pin } });
const pins = (...heights) => ({
  blocks: heights.map((height, i) => image(`pin${i}`, height, { keepSize: true })),
  lastCallIn: lastOf('pin'),
});
const doc = (document, children) => block(children, { breakBefore: 'page', source: { document } });
const documentIn = lastOf('document');
const feet = (pages) => pages.map(({ pinned }) => pinned.map((piece) => walk(piece).at(-1).source).join());

describe('a pinned block', () => {
  it('takes its room from the page of its place', () => {
    const pages = layout([text('a', 2), place(0), text('b', 10)], { pins: pins(30) });
    expect([contentPerPage(pages), feet(pages)]).toEqual([
      ['a b:5', 'b:5'],
      ['pin0', ''],
    ]);
  });

  it('goes to the next page if there is no room, and leaves this one to the text', () => {
    const pages = layout([text('a', 8), place(0), text('b', 10)], { pins: pins(30) });
    expect([contentPerPage(pages), feet(pages)]).toEqual([
      ['a b:2', 'b:6', 'b:2'],
      ['', 'pin0', ''],
    ]);
  });

  it('gets a page of its own at the end, and before a forced break', () => {
    const pages = layout([text('a', 8), place(0), text('b', 9, { breakBefore: 'page' }), place(1)], {
      pins: pins(30, 30),
    });
    expect([contentPerPage(pages), feet(pages)]).toEqual([
      ['a', '', 'b', ''],
      ['', 'pin0', '', 'pin1'],
    ]);
    expect(pages.map(({ end }) => end.source ?? end.reason)).toEqual(['pin0', 'forced', 'pin1', 'last']);
  });

  it('is scaled if no page can hold it', () => {
    const [, { pinned }] = layout([text('a', 1), place(0)], { pins: pins(200) });
    expect(pinned).toMatchObject([{ height: 100, scale: 0.5 }]);
  });

  it('leaves footnotes their room', () => {
    const footnotes = { notes: [text('note', 2)], separator: 10, lastCallIn: () => 0 };
    const [first] = layout([text('a', 2), place(0), text('b', 10)], { pins: pins(30), footnotes });
    expect([contentPerPage([first]), first.notes.length, feet([first])]).toEqual([['a b:2'], 1, ['pin0']]);
  });

  it('stands once, in order, never before its place, on pages that do not overflow', () => {
    const step = fc.tuple(fc.integer({ min: 1, max: 14 }), fc.integer({ min: 5, max: 130 }), fc.boolean());
    const holds = (steps) => {
      const nodes = steps.flatMap(([lines, , forced], i) => [
        text(i, lines, forced ? { breakBefore: 'page' } : {}),
        place(i),
      ]);
      const pages = layout(nodes, { pins: pins(...steps.map(([, height]) => height)) });
      expect(feet(pages).filter(Boolean).join()).toBe(steps.map((_, i) => `pin${i}`).join());
      let [called, placed] = [-1, -1];
      for (const { parts, pinned } of pages) {
        const all = [...parts.map(({ fragment }) => fragment), ...pinned];
        expect(all.reduce((sum, { height }) => sum + height, 0)).toBeLessThanOrEqual(100.25);
        called = Math.max(called, ...parts.map(({ fragment }) => lastOf('pin')(fragment)));
        expect((placed += pinned.length)).toBeLessThanOrEqual(called);
      }
    };
    fc.assert(fc.property(fc.array(step, { minLength: 1, maxLength: 8 }), holds), { seed: 22, numRuns: 300 });
  });
});

describe('a batch', () => {
  const lay = (nodes, options, firstIndex, duplex) => [
    ...layPages([section(nodes, { documentIn, ...options })], firstIndex, duplex),
  ];
  const runs = (pages) => pages.map(({ run, padding }) => (padding ? '-' : run.document)).join('');
  const three = [
    doc(1, [text('a', 3)]),
    doc(2, [text('b', 6), text('c', 6, { breakBefore: 'page' })]),
    doc(3, [text('d', 25)]),
  ];

  it('tells the document of each page', () => expect(runs(lay(three))).toBe('122333'));
  it('pads each to an even number of pages', () => expect(runs(lay(three, {}, 0, true))).toBe('1-22333-'));
  it('pads a cover, and what comes before the first', () => {
    expect(runs(lay(three.slice(0, 1), {}, 1, true))).toBe('-1-');
    expect(runs(lay([text('summary', 1), three[0]], {}, 0, true))).toBe('0-1-');
  });

  it('gives each first page its own room in one pass', () => {
    const height = (index, { start }) => (index === start ? 40 : 100);
    expect(contentPerPage(lay([doc(1, [text('a', 6)]), doc(2, [text('b', 6)])], { height }))).toEqual([
      'a:4',
      'a:2',
      'b:4',
      'b:2',
    ]);
  });

  it('keeps a long footnote out of the next document', () => {
    const footnotes = { notes: [text('note', 12)], separator: 0, lastCallIn: () => 0 };
    const pages = lay([doc(1, [text('a', 4)]), doc(2, [text('b', 1)])], { footnotes });
    expect([runs(pages), pages.map(({ notes }) => notes.length)]).toEqual(['112', [1, 1, 0]]);
  });

  it('counts the pages of each, without the padding', () => {
    const folios = foliosOf([{ opens: true }, { padding: true }, { opens: true }, {}]);
    expect([0, 2, 3].map((i) => `${folios[i].number}/${folios[i].pages}`)).toEqual(['1/1', '1/2', '2/2']);
  });
});

it.each([
  ['full', undefined, [filler(990), text('a', 6, { orphans: 1 })]],
  ['full', undefined, [filler(980), image('a', 300)]],
  ['full', undefined, [table(rows(200))]],
  ['forced', undefined, [text('a', 1), text('b', 1, { breakBefore: 'page' })]],
  ['avoid', 'b', [filler(900), block([block([text('a', 20)], { keepWhole: true, source: 'b' })])]],
  ['avoid', 'r', [table([...rows(5, 100), row([text('a', 60)], { keepWhole: true, source: 'r' })])]],
  ['keep-with-next', 'h', [filler(900), heading('h'), image('a', 300)]],
  [
    'keep-with-next',
    'r',
    [table([...rows(9, 100), row([text('a', 1)], { breakAfter: 'avoid', source: 'r' }), ...rows(1, 100)])],
  ],
  ['orphans', 'a', [filler(990), text('a', 6)]],
  ['widows', 'a', [filler(950), text('a', 6)]],
  ['widows', 'a', [filler(980), text('a', 3)]],
  ['unbreakable', 'a', [filler(900), block([image('a', 300)])]],
  ['unbreakable', 'r', [table([...rows(9, 100), row([text('a', 20)], { source: 'r' })])]],
  ['last', undefined, [text('a', 1)]],
])('ends a page of 1000 for the reason %s, at %s', (reason, source, nodes) => {
  expect(layout(nodes, { height: 1000 })[0].end).toEqual({ reason, source });
});

it.each([
  [`${0.1 * 3}`, '0.3'],
  [`${100.1 - 100}`, '0.1'],
  [`${0.1 + 0.2 - 0.3}`, '0'],
  [`${-1234567.1 * 3}`, '-3703701.3'],
  ['99999999999999.99', '99999999999999.99'],
  ['12345678901234567890.123456', '12345678901234567890.123456'],
  ['0.000000000001', '0.000000000001'],
  ['1.50', '1.50'],
])('takes the amount %s for %s', (written, meant) => expect(withoutDust(written)).toBe(meant));
