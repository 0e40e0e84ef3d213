import { describe, expect, it } from 'vitest';
import { expectSound, names, repeat, usePages } from '../support/pages.js';

const layOut = usePages();
const css =
  'table{border-spacing:0;table-layout:fixed;width:100%}td,th{padding:0;text-align:left}[role=row]{display:flex}[role=row]>*{flex:none;width:100px}';
const tr = (tag, ...texts) => `<tr>${texts.map((text) => `<${tag}>${text}`).join('')}</tr>`;
const row = (role, texts, style = '') =>
  `<div role="row" style="${style}">${texts.map((text) => `<div role="${role}">${text}</div>`).join('')}</div>`;
const body = repeat(40, (i) => tr('td', `a${i}`, `b${i}`));
const head = row('columnheader', ['A', 'B']);
const rows = (style = () => '') => repeat(40, (i) => row('gridcell', [`a${i}`, `b${i}`], style(i - 1)));

const GRIDS = [
  ['a first row of th', `<table>${tr('th', 'A', 'B')}${body}</table>`],
  [
    'a header in a table of its own',
    `<div style="overflow:hidden"><table><thead>${tr('th', 'A', 'B')}</table></div><div style="overflow:auto;height:100px"><table>${body}</table></div>`,
  ],
  ...['grid', 'table', 'treegrid'].map((role) => [`role=${role}`, `<div role="${role}">${head}${rows()}</div>`]),
  [
    'a sticky header over translated rows',
    `<div role="grid" style="height:100px;overflow:auto"><div style="position:sticky;top:0">${head}</div><div style="position:relative;height:800px">${rows((i) => `position:absolute;transform:translateY(${i * 20}px)`)}</div></div>`,
  ],
];

describe.each(GRIDS)('%s', (_, html) => {
  it('repeats over its columns', async () => {
    const result = await layOut(`${html}<p>z1</p>`, { css });
    expectSound(result);
    expect(result.texts.map((page) => page.slice(0, 3))).toEqual(
      ['a1', 'a15', 'a29'].map((first) => ['A', 'B', first]),
    );
    expect(new Set(result.all.filter(({ text }) => /^b/i.test(text)).map(({ x }) => x)).size).toBe(1);
  });

  it('takes the options of a table', async () => {
    const table = { repeatHeader: false, signposts: { top: 'from', bottom: 'to' } };
    const { texts } = await layOut(html, { css, options: { table } });
    expect(texts.flat().filter((word) => /^(A|from|to)$/.test(word))).toEqual([
      'A',
      'to',
      'from',
      'to',
      'from',
      'to',
      'from',
    ]);
  });
});

it.each([
  ['row headers', `<table><tr><th scope="row">A<th scope="row">B${body}</table>`],
  ['a title across all columns', `<table><tr><th colspan="2">A${body}</table>`],
])('does not take %s for a header', async (_, html) => {
  expect((await layOut(html, { css })).texts.flat().filter((word) => word === 'A')).toHaveLength(1);
});

describe('a virtual list', () => {
  /** Runs in the page. It renders the rows in view, and of a wide grid only the columns in view. */
  function fill(root) {
    const box = root.firstChild;
    const { kind, columns = 1 } = box.dataset;
    const render = () => {
      const from = Math.min(Math.floor(box.scrollTop / 20), 93);
      const left = Math.floor(box.scrollLeft / 100);
      const cellsOf = (i) =>
        Array.from(
          { length: Math.min(4, columns - left) },
          (_, j) =>
            `<i role="gridcell" style="position:absolute;left:${(left + j) * 100}px;width:100px">${'abcdefgh'[left + j]}${i + 1}</i>`,
        ).join('');
      const shown = (style) =>
        Array.from(
          { length: 7 },
          (_, i) => `<p style="height:20px;width:${columns * 100}px;${style(from + i)}">${cellsOf(from + i)}</p>`,
        ).join('');
      const inFlow = shown(() => 'position:relative');
      const [list] = box.children;
      if (kind === 'padded') list.style.cssText = `padding:${from * 20}px 0 ${(93 - from) * 20}px`;
      else list.style.cssText = 'position:relative;height:2000px';
      if (kind === 'moved') {
        list.innerHTML ||= '<div></div>';
        Object.assign(list.firstChild, { innerHTML: inFlow, style: `transform:translateY(${from * 20}px)` });
      } else list.innerHTML = kind === 'padded' ? inFlow : shown((i) => `position:absolute;top:${i * 20}px`);
    };
    box.onscroll = render;
    render();
    box.scrollTop = 800;
    render();
  }
  const list = (kind, more = '') =>
    `<div id="list" data-kind="${kind}" ${more} style="height:120px;width:300px;overflow:auto"><div></div></div><p>z1</p>`;
  const KINDS = ['placed', 'padded', 'moved'];

  it.each(KINDS)('with %s rows warns, and keeps no room for those that are absent', async (kind) => {
    const { texts, warnings, at } = await layOut(list(kind), { before: fill, warns: ['content-lost'] });
    expect(texts).toEqual([[...names('a', 47, 41), 'z1']]);
    expect([at('a41').y, at('z1').y].map((y) => Math.round(y / 20))).toEqual([0, 7]);
    expect(warnings).toEqual([{ code: 'content-lost', message: expect.stringMatching(/id="list".*scrollThrough/) }]);
  });

  it.each(KINDS)('with %s rows gives them all with scrollThrough, and is put back', async (kind) => {
    const { texts, screen } = await layOut(list(kind), { before: fill, options: { scrollThrough: true } });
    expect(texts.flat()).toEqual([...names('a', 100), 'z1']);
    expect([texts.length, screen[0].text]).toEqual([7, 'a41']);
  });

  it('gives the columns that it leaves out too', async () => {
    const { texts } = await layOut(list('placed', 'role="grid" data-columns="8"'), {
      before: fill,
      options: { scrollThrough: '#list' },
      warns: ['shrunk', 'too-small'],
    });
    expect(texts.flat()).toEqual([...names('', 100).flatMap((i) => [...'abcdefgh'].map((column) => column + i)), 'z1']);
  });

  it('is left alone if the selector names another', async () => {
    const { warnings } = await layOut(list('placed'), {
      before: fill,
      options: { scrollThrough: '.other' },
      warns: ['content-lost'],
    });
    expect(warnings).toHaveLength(1);
  });

  it('is not seen in an editor that leaves room below its last line', async () => {
    const html = `<div style="height:100px;overflow:auto"><div class="page">${repeat(9, (i) => `<p>a${i}</p>`)}</div></div>`;
    expect((await layOut(html, { css: '.page{padding-bottom:400px}' })).texts).toEqual([names('a', 9)]);
  });
});
