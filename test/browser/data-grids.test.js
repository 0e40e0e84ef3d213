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
  [
    'a body that is a block and scrolls',
    `<table><thead style="display:table;width:100%;table-layout:fixed">${tr('th', 'A', 'B')}</thead><tbody style="display:block;height:100px;overflow:auto">${body.replaceAll('<tr>', '<tr style="display:table;width:100%;table-layout:fixed">')}</table>`,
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

describe('a grid in several tables', () => {
  const table = (widths, html) =>
    `<table style="width:auto;min-width:100%"><colgroup>${widths.map((width) => `<col style="width:${width}px">`).join('')}</colgroup>${html}</table>`;
  const fixed = css.replace('width:100%', 'width:600px!important');

  it('keeps its columns under their headings if only those have the widths of the window', async () => {
    const html = `<div style="overflow:hidden">${table([853, 427], `<thead>${tr('th', 'A', 'B')}</thead>`)}</div>
<div style="overflow:auto;height:100px">${table([400, 200], body)}</div>`;
    const { at } = await layOut(html, { css: fixed });
    expect([at('b1').x, at('b1').height]).toEqual([at('B').x, 17]);
  });

  it('keeps a footer below all its rows, and under its columns', async () => {
    const part = (html, style) => `<div style="${style}">${table([640, 640], html)}</div>`;
    const html = `<div role="table">${part(`<thead>${tr('th', 'A', 'B')}</thead>`, 'overflow:hidden')}${part(body, 'overflow:auto;height:100px')}
${part(`<tfoot>${tr('td', '', 'z1')}</tfoot>`, 'overflow:hidden')}</div>`;
    const { at, texts } = await layOut(html, { css: fixed });
    expect([texts.flat().slice(-2), at('z1').x, at('z1').height]).toEqual([['b40', 'z1'], at('B').x, 17]);
  });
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

  it('warns of gathered cells that the copy clips, although a record of the copy shows the same', async () => {
    const { warnings } = await layOut(list('placed'), {
      before: fill,
      css: 'i { overflow: hidden } h2pflow [style*="980px"] > i { max-width: 0 }',
      options: { scrollThrough: true },
      warns: ['content-lost', 'shrunk', 'too-small'],
    });
    expect(warnings).toContainEqual({ code: 'content-lost', message: expect.stringMatching(/a50.*showed on screen/) });
  });

  it('gathers the columns of a table that holds only those in view, and moves along', async () => {
    const html = '<div style="width:250px;overflow:auto"><div style="width:500px"></div></div>';
    const before = (root) => {
      const box = root.firstChild;
      box.firstChild.innerHTML = `<table style="table-layout:fixed;border-spacing:0;width:300px"><colgroup>${'<col style="width:100px">'.repeat(3)}<tbody>${'<tr></tr>'.repeat(4)}</table>`;
      box.setAttribute('role', 'grid');
      box.onscroll = () => {
        const from = Math.min(Math.floor(box.scrollLeft / 100), 2);
        box.querySelector('table').style.marginLeft = `${from * 100}px`;
        box.querySelectorAll('tr').forEach((tr, i) => {
          const cell = (letter) => `<td style="padding:0;overflow:hidden">${letter}${i + 1}`;
          tr.innerHTML = [...'abcde'.slice(from, from + 3)].map(cell).join('');
        });
      };
      box.onscroll();
    };
    const warns = ['shrunk', 'too-small'];
    const { at, texts } = await layOut(html, { before, options: { scrollThrough: true }, warns });
    expect(texts.flat()).toEqual(names('', 4).flatMap((i) => [...'abcde'].map((column) => column + i)));
    expect(at('e4').x - at('d4').x).toBeCloseTo(at('b4').x - at('a4').x, 0);
  });

  it('gathers panes that a bare scroll bar moves, though the widget ignores its first event', async () => {
    const pane = (left) =>
      `<div class="pane" style="position:absolute;left:${left}px;width:150px;height:120px;overflow:hidden"></div>`;
    const html = `<div style="position:relative;height:120px;width:320px">${pane(0)}${pane(150)}
<div style="position:absolute;right:0;width:20px;height:120px;overflow:hidden auto"><div style="height:1200px"></div></div></div>`;
    const before = (root) => {
      const bar = root.firstChild.lastChild;
      const render = () =>
        root.querySelectorAll('.pane').forEach((pane, side) => {
          const from = Math.min(Math.floor(bar.scrollTop / 20), 53);
          const row = (_, i) =>
            `<p style="position:absolute;top:${(from + i) * 20}px">${'ab'[side]}${from + i + 1}</p>`;
          pane.innerHTML = `<div style="height:1200px"></div>${Array.from({ length: 7 }, row).join('')}`;
          pane.scrollTop = bar.scrollTop;
        });
      bar.onscroll = () => (bar.onscroll = render);
      render();
    };
    const { at, texts } = await layOut(html, { before, options: { scrollThrough: true } });
    expect(texts.flat().sort()).toEqual([...names('a', 60), ...names('b', 60)].sort());
    expect([at('b60').page, at('b60').y]).toEqual([at('a60').page, at('a60').y]);
  });

  it.each([
    ['the tab is hidden', () => Object.defineProperty(document, 'hidden', { value: true, configurable: true })],
    [
      'the user turns the wheel',
      (box) =>
        box.addEventListener(
          'scroll',
          () => box.scrollTop > 300 && box.scrollTop < 700 && !box.turned && (box.turned = box.scrollTop += 400),
        ),
    ],
  ])('gives all its rows although %s', async (_, disturb) => {
    const before = `(root) => void ((${fill})(root), (${disturb})(root.firstChild))`;
    const { texts } = await layOut(list('placed'), { before, options: { scrollThrough: true } });
    await layOut('a1', { before: () => void delete document.hidden });
    expect(texts.flat()).toEqual([...names('a', 100), 'z1']);
  });

  it('warns although there was no time to read the live page', async () => {
    const before = `(root) => ((${fill})(root), { html2canvas: { ignoreElements(element) {
      for (const end = performance.now() + 300; element.id === 'list' && performance.now() < end; );
    } } })`;
    const { warnings } = await layOut(list('placed'), { before, warns: ['content-lost'] });
    expect(warnings).toEqual([{ code: 'content-lost', message: expect.stringContaining('scrollThrough') }]);
  });

  it('is not seen in a little spare room after the last column', async () => {
    const cells = repeat(8, (i) => `<i style="width:40px">a${i}</i>`);
    const html = `<div style="position:relative;width:300px;overflow:auto"><p style="display:flex;width:320px">${cells}</p><b style="position:absolute;left:320px" class="pad"></b></div>`;
    const { texts } = await layOut(html, { css: '.pad{width:150px;height:1px}', warns: ['shrunk'] });
    expect(texts).toEqual([names('a', 8)]);
  });

  it('is not seen in the place that a pinned last column has left', async () => {
    const cells = repeat(
      6,
      (i) => `<i style="flex:none;width:120px${i === 6 ? ';position:sticky;right:0' : ''}">a${i}</i>`,
    );
    const html = `<div style="width:400px;overflow:auto"><p style="display:flex;width:720px;height:60px">${cells}</p></div>`;
    expect((await layOut(html, { warns: ['shrunk', 'too-small'] })).texts).toEqual([names('a', 6)]);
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
