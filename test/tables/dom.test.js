import { describe, expect, it } from 'vitest';
import { expectSound, gap, lines, names, picture, prose, repeat, usePages } from '../support/pages.js';

const pages = usePages();
const CSS = 'table{border-spacing:0;width:100%}td,th{padding:0;vertical-align:top;text-align:left}';
const layOut = (html, { css = '', ...rest } = {}) => pages(html, { css: CSS + css, ...rest });

const rows = (n, prefix = 'a') => repeat(n, (i) => `<tr><td>${prefix}${i}</td><td>${prefix}x${i}</td></tr>`);
const HEAD = '<thead><tr><th>Head</th><th></th></tr></thead>';
const FOOT = '<tfoot><tr><td colspan="2">Total</td></tr></tfoot>';
const pagesWith = ({ all }, text) => all.filter((word) => word.text === text).map(({ page }) => page);

describe('tables', () => {
  it.each([
    ['collapsed borders', 'table{border-collapse:collapse;border:5px solid}td,th{border:1px solid;padding:3px}'],
    ['separate borders and spacing', 'table{border-spacing:7px 3px;border:2px solid;padding:4px}td{border:1px solid}'],
    ['an automatic width', 'table{width:auto;margin:auto}'],
    ['right-to-left columns', 'table{direction:rtl}'],
    [
      'structural selectors',
      'tr:nth-child(3n) td{padding-left:20px}tr:last-child td{text-align:right}td:first-child{width:30%}',
    ],
  ])('keep their columns on every page with %s', async (_, css) => {
    const result = await layOut(`<table>${HEAD}${rows(35)}<tr><td>${prose('b', 20)}</td><td>c1</td></tr></table>`, {
      css,
    });
    expectSound(result);
    expect(pagesWith(result, 'Head')).toEqual(result.pages.map(({ number }) => number));
  });

  it('keep stripes and column backgrounds', async () => {
    const select = { selector: 'tbody tr,col', styles: ['backgroundColor'] };
    const css = 'tbody tr:nth-child(even),col.x{background:red}';
    const { boxes } = await layOut(`<table><colgroup><col><col class="x"></colgroup>${rows(20)}</table>`, {
      css,
      select,
    });
    expect(boxes[1].map((box) => box.backgroundColor === 'rgb(255, 0, 0)')).toEqual([
      false,
      true,
      true,
      false,
      true,
      false,
      true,
    ]);
  });

  it('have the caption on the first part and the footer on the last, with a row', async () => {
    const result = await layOut(`<table><caption>Caption</caption>${FOOT}${rows(14)}</table>`);
    expect([pagesWith(result, 'Caption'), pagesWith(result, 'Total'), pagesWith(result, 'a14')]).toEqual([
      [1],
      [2],
      [2],
    ]);
  });

  it('repeat what the options say', async () => {
    const table = { repeatHeader: false, repeatFooter: true, repeatCaption: true };
    const result = await layOut(`<table><caption>Caption</caption>${HEAD}${FOOT}${rows(20)}</table>`, {
      options: { table },
    });
    expectSound(result);
    expect(['Caption', 'Head', 'Total'].map((word) => pagesWith(result, word))).toEqual([[1, 2], [1], [1, 2]]);
  });

  it('stop repeating a header that leaves no room, and warn', async () => {
    const result = await layOut(`<table><thead><tr><th>${lines('h', 20)}</th></tr></thead>${rows(20)}</table>`, {
      warns: ['not-repeated'],
    });
    expectSound(result);
    expect(result.warnings).toHaveLength(1);
  });

  it('give signposts their room and their style', async () => {
    const options = { table: { signposts: { top: '<Fortsetzung>', bottom: 'weiter' } } };
    const result = await layOut(`<table>${HEAD}${rows(30)}</table>`, {
      options,
      css: '.html2pdf__signpost{padding:0;line-height:60px}',
    });
    expectSound(result);
    expect([pagesWith(result, '<Fortsetzung>'), pagesWith(result, 'weiter')]).toEqual([
      [2, 3],
      [1, 2],
    ]);
    expect(result.at('a12').page).toBe(2);
  });

  it('set signposts at the edges of a centred table', async () => {
    const html = `<table style="width:200px;margin:auto">${rows(20)}</table>`;
    const result = await layOut(html, { options: { table: { signposts: true } }, select: '.html2pdf__signpost' });
    expectSound(result);
    expect(result.boxes.flat().map(({ x, width }) => [x, width])).toEqual([
      [100, 200],
      [100, 200],
    ]);
  });

  it('slice a tall row cell by cell, and continue a finished cell empty', async () => {
    const html = `<p>z1</p><table>${HEAD}<tr><td style="vertical-align:middle">b1</td><td>${lines('a', 30)}</td></tr></table>`;
    const result = await layOut(html, { select: 'td' });
    expectSound(result);
    expect(result.texts[0]).toEqual(['z1', 'Head', 'b1', ...names('a', 13)]);
    expect(result.boxes[1].map(({ text }) => text.length > 0)).toEqual([false, true]);
  });

  it('scale only the cell that cannot be sliced', async () => {
    const html = `<table><caption>c1</caption><tr><td>a1</td><td>${picture(100, 900)}</td></tr></table>`;
    const { boxes, at, pages } = await layOut(html, { select: 'img', warns: ['shrunk'] });
    expect([pages.length, at('a1').height]).toEqual([1, at('c1').height]);
    expect(boxes[0][0].height).toBeCloseTo(279, -1);
  });

  it('continue a spanning cell beside its remaining rows, even short ones', async () => {
    const html = `<table><tr><td>a1</td><td>b1</td><td rowspan="0">${lines('s', 25)}</td></tr>${repeat(30, (i) => `<tr><td>c${i}</td></tr>`)}</table>`;
    const result = await layOut(html);
    expectSound(result, { ordered: false });
    expect(result.texts[1].filter((word) => word.startsWith('s'))).toEqual(names('s', 25, 16));
  });

  it.each([
    ['a nested table', `<table>${HEAD}<tr><td>b1</td><td><table>${rows(40)}</table></td></tr></table>`],
    [
      'a list and a grid in a cell',
      `<table><tr><td><ul>${repeat(20, (i) => `<li>a${i}`)}</ul><div style="display:grid;grid-template-columns:1fr 1fr">${repeat(40, (i) => `<p>b${i}</p>`)}</div></table>`,
    ],
    [
      'a colspan past the last column',
      `<table style="border-spacing:4px"><tr><td colspan="100">b1</td></tr>${rows(30)}</table>`,
    ],
    [
      'hidden and empty rows under a span',
      `<table><tr><td rowspan="4">b1</td><td>b2</td></tr><tr hidden><td>x</td></tr><tr></tr><tr><td>b3</td></tr>${rows(30)}</table>`,
    ],
    [
      'a colspan that runs over a rowspan',
      `<table><tr><td>b1</td><td rowspan="30">${lines('s', 25)}</td></tr>${repeat(29, (i) => `<tr><td colspan="2">a${i}</td><td>c${i}</td></tr>`)}</table>`,
    ],
    ['a second header', `<table>${HEAD}${rows(20)}<thead><tr><td>b1</td></tr></thead>${rows(20, 'c')}</table>`],
    ['a table displayed as a block', `<table style="display:block;overflow:auto">${HEAD}${rows(40)}</table>`],
    [
      'cells without a row',
      `<div style="display:table">${repeat(2, (i) => `<div style="display:table-cell;padding:4px">${lines(`a${i}x`, 9 * i * i)}</div>`)}</div>`,
    ],
    [
      'rows in boxless components',
      `<div style="display:table">${repeat(40, (i) => `<x-row style="display:contents"><div style="display:table-row"><div style="display:table-cell">a${i}</div></div></x-row>`)}</div>`,
    ],
  ])('break with %s', async (_, html) => {
    const result = await layOut(html);
    expect(result.pages.length).toBeGreaterThan(1);
    expectSound(result, { ordered: false });
  });

  it('obey break rules on rows and row groups', async () => {
    const html = `<table>${rows(2)}<tr style="break-before:page"><td>b1</td></tr>${rows(8, 'c')}<tbody style="break-inside:avoid">${rows(8, 'd')}</tbody></table>`;
    expect((await layOut(html)).texts.map(([first]) => first)).toEqual(['a1', 'b1', 'd1']);
  });

  it('shrink when wider than the page, and still break', async () => {
    const result = await layOut(
      `<table>${HEAD}${repeat(60, (i) => `<tr>${repeat(14, (j) => `<td>a${i}x${j}</td>`)}</tr>`)}</table>`,
      { warns: ['shrunk'] },
    );
    expectSound(result, { aligned: false });
    expect(pagesWith(result, 'Head')).toHaveLength(result.pages.length);
  });

  const hard = `<table style="border-collapse:collapse" border="1"><caption>c1</caption>${HEAD}${FOOT}<tr><td rowspan="3">${lines('s', 9)}</td><td>a1</td></tr>
    <tr><td>${lines('b', 8)}</td></tr><tr><td>d1</td></tr><tr><td>e1</td><td>${lines('f', 17)}</td></tr></table>`;
  it('hold at every distance from the page end', async () => {
    for (let down = 120; down < 290; down += 7) {
      const result = await layOut(`<p>z1</p>${gap(down)}${hard}`, { options: { table: { signposts: true } } });
      expectSound(result, { ordered: false });
      expect(pagesWith(result, 'Total')).toEqual([result.at('f17').page]);
      expect(pagesWith(result, 'Head')[0]).toBe(result.at('s1').page);
    }
  });
});

describe('grids and flexboxes', () => {
  const items = (n, style = () => '') =>
    repeat(n, (i) => `<div style="${style(i)}">${lines(`a${i}x`, 1 + (i % 3))}</div>`);
  const GRID = 'display:grid;gap:6px;grid-template-columns:';

  it.each([
    ['auto-fill', `${GRID}repeat(auto-fill,minmax(110px,1fr))`, items(30)],
    ['content-sized tracks', `${GRID}auto 1fr`, `${items(29)}<div>${prose('b', 9)}</div>`],
    [
      'dense flow and spans',
      `${GRID}repeat(3,1fr);grid-auto-flow:dense`,
      items(30, (i) => ['grid-row:span 2', '', 'grid-column:span 2', ''][i % 4]),
    ],
    ['column flow', `${GRID}1fr 1fr;grid-auto-flow:column;grid-template-rows:repeat(12,auto)`, items(24)],
    [
      'named areas',
      'display:grid;grid-template:"a b" "c c"/90px 1fr',
      `<p style="grid-area:c">c1</p><p style="grid-area:b">${lines('b', 30)}</p><p style="grid-area:a">a1</p>`,
    ],
    [
      'subgrid',
      `${GRID}auto 1fr auto`,
      repeat(
        12,
        (i) =>
          `<div style="display:grid;grid-column:1/-1;grid-template-columns:subgrid"><p>${prose(`a${i}x`, (i % 3) + 1)}</p><p>${lines(`b${i}x`, 2)}</p><p>c${i}</p></div>`,
      ),
    ],
    ['right-to-left tracks', `${GRID}1fr 2fr;direction:rtl`, items(30)],
    [
      'wrapping lines',
      'display:flex;flex-wrap:wrap;gap:6px;justify-content:center;align-items:center',
      items(31, () => 'width:110px;padding:2%'),
    ],
    [
      'a row of tall columns',
      'display:flex;gap:9px;padding:7px',
      `<p>${lines('a', 20)}</p><p style="flex:1;order:-1">${prose('b', 400)}</p>`,
    ],
    ['loose text', 'display:flex', `${prose('a', 400)}<p>b1</p>`],
    ['a reversed column', 'display:flex;flex-direction:column-reverse;align-items:center;gap:5px', items(20)],
  ])('keep items in their columns with %s', async (_, style, html) => {
    const result = await layOut(`<div style="${style}">${html}</div>`, { css: '#root>div>div{border:1px solid}' });
    expect(result.pages.length).toBeGreaterThan(1);
    expectSound(result, { ordered: false });
  });

  it('carry on the box of a stretched item whose content has ended', async () => {
    const html = `<div style="display:flex"><nav style="background:#eee">n1</nav><p>${lines('a', 40)}</p></div>`;
    const { boxes } = await layOut(html, { select: 'nav' });
    expect(boxes.map(([nav]) => nav.height)).toEqual([300, 300, 200]);
  });
});
