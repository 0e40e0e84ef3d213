import { describe, expect, it } from 'vitest';
import { expectSound, lines, names, prose, repeat, usePages } from '../support/pages.js';

const layOut = usePages();
const p = (prefix, n, attributes = '') => `<p ${attributes}>${lines(prefix, n)}</p>`;
/** A body of 400 × 300 between margins of 40 px above and below. */
const MARGINS = { margin: [40, 0], jsPDF: { unit: 'px', format: [400, 380], orientation: 'l' } };
const PRINT = { media: 'print', jsPDF: {}, margin: undefined };

describe('headers, footers and the cover', () => {
  it('fill in fields as text', async () => {
    const options = {
      ...MARGINS,
      header: '<b>{title}</b>',
      footer: '{page}/{pages}',
      metadata: { title: '<i>{page}' },
    };
    const { texts } = await layOut(p('a', 20), { options });
    expect(texts).toEqual([
      ['<i>{page}', ...names('a', 15), '1/2'],
      ['<i>{page}', ...names('a', 20, 16), '2/2'],
    ]);
  });

  it('fill in the date and the time', async () => {
    const { texts } = await layOut('a', { options: { ...MARGINS, footer: '{date} {time}' } });
    expect(texts[0].join(' ')).toMatch(/^a \d+\/\d+\/\d{4} \d+:\d\d/);
  });

  it('choose first, odd, even and default', async () => {
    const { texts } = await layOut(p('a', 60), {
      options: { ...MARGINS, header: { first: '', even: 'Even', default: 'Other' } },
    });
    expect(texts.map(([first]) => first)).toEqual(['a1', 'Even', 'Other', 'Even']);
  });

  it('take room from the body of their own page when taller than the margin', async () => {
    const result = await layOut(p('a', 40), {
      options: { ...MARGINS, header: { even: '<div style="height:120px">Tall</div>' } },
    });
    expect(result.texts.map((page) => page.filter((word) => word !== 'Tall').length)).toEqual([15, 10, 15]);
    expect(result.at('a16').y).toBeGreaterThan(result.at('Tall').y + 120);
  });

  it('come from a function that knows the page, the count and the section', async () => {
    const before = () => ({ footer: ({ page, pages, section }) => `${page}of${pages}in${section}` });
    const { texts } = await layOut(p('a', 20), { options: MARGINS, before });
    expect(texts.map((page) => page.at(-1))).toEqual(['1of2in1', '2of2in1']);
  });

  it('come from a hidden element with its styles, which the body then leaves out', async () => {
    const css = '#root > header > b:first-child{margin-left:50px}header::after{content:" End"}';
    const before = (root) => ({ header: root.firstChild });
    const { texts, at } = await layOut(`<header hidden><b>Top</b></header>${p('a', 20)}`, {
      options: MARGINS,
      css,
      before,
    });
    expect(texts.map((page) => page.slice(0, 3))).toEqual([
      ['Top', 'End', 'a1'],
      ['Top', 'End', 'a16'],
    ]);
    expect(at('Top').x).toBe(50);
  });

  it('reject when they leave no room', async () => {
    await expect(layOut('a', { options: { header: '<div style="height:900px">x</div>' } })).rejects.toThrow(
      /header and footer leave no room/,
    );
  });

  it('leave the cover alone, and count it', async () => {
    const cover = '<div style="height:100%;display:grid;place-content:center">Cover</div>';
    const { texts, at } = await layOut('a', { options: { ...MARGINS, cover, footer: '{page}/{pages}' } });
    expect(texts).toEqual([['Cover'], ['a', '2/2']]);
    expect(at('Cover').y).toBeCloseTo(181, 0);
  });
});

describe('the paper', () => {
  const colours = async (css, options) =>
    (await layOut(p('a', 16), { css, options })).pages.map(({ background }) => background);

  it('has the page’s background on every sheet', async () => {
    expect(await colours('body{background:#123}')).toEqual(['rgb(17, 34, 51)', 'rgb(17, 34, 51)']);
  });

  it('is white under a white source', async () => {
    expect((await colours('body{background:#eee}#root{background:#fff}'))[0]).toBe('rgb(255, 255, 255)');
  });

  it('follows a theme that onclone changes', async () => {
    const before = () => ({ html2canvas: { onclone: (copy) => copy.documentElement.classList.add('light') } });
    const { pages } = await layOut('a', { css: 'html{background:#000}html.light{background:#ff0}', before });
    expect(pages[0].background).toBe('rgb(255, 255, 0)');
  });

  it('takes --html2pdf-paper', async () => {
    expect((await colours('body{background:#eee;--html2pdf-paper:#ff0}'))[0]).toBe('rgb(255, 255, 0)');
  });

  it('takes backgroundColor, print styles and @page', async () => {
    const css = 'body{background:#123}@media print{body{background:#00f}}';
    expect((await colours(css, { html2canvas: { backgroundColor: '#f00' } }))[0]).toBe('rgb(255, 0, 0)');
    expect((await colours(css, { media: 'print' }))[0]).toBe('rgb(0, 0, 255)');
    expect((await colours('@page{background:#0f0}', { media: 'print' }))[0]).toBe('rgb(0, 255, 0)');
  });
});

describe('print media', () => {
  const sizes = ({ pages }) =>
    pages.map(({ width, height, inner }) => [width, height, inner.x, inner.y].map(Math.round).join());

  it('applies print rules only when asked', async () => {
    const html = '<p class="p">print</p><p class="s">screen</p>';
    const css =
      '.p{display:none}@media print and (max-width:500px){.p{display:block}}@media not screen{.s{display:none}}';
    expect((await layOut(html, { css })).texts).toEqual([['screen']]);
    expect((await layOut(html, { css, options: { media: 'print' } })).texts).toEqual([['print']]);
  });

  it('takes size and margins from @page, unless the options give them', async () => {
    const css = '@media print{@page{size:A5 landscape;margin:1in 10px}}';
    expect(sizes(await layOut('a', { css, options: PRINT }))).toEqual(['794,559,10,96']);
    expect(sizes(await layOut('a', { css, options: { media: 'print' } }))).toEqual(['400,300,0,0']);
  });

  it('gives :first, :left and :right their own margins', async () => {
    const css =
      '@page{size:400px 300px}@page :left{margin-left:10px;margin-right:50px}@page :right{margin-left:50px;margin-right:10px}@page :first{margin-top:100px}';
    const result = await layOut(p('a', 30), { css, options: PRINT });
    expect(sizes(result)).toEqual(['400,300,50,100', '400,300,10,0', '400,300,50,0']);
    expect(result.texts.map((page) => page.length)).toEqual([10, 15, 5]);
  });

  it('lays each named section out at its own width', async () => {
    const css = '@page wide{size:800px 300px;margin:20px}.wide{page:wide}p{text-align:right}';
    const result = await layOut(
      `<main><p>a1</p><div><p class="wide">b1</p><p class="wide">b2</p></div><p>c1</p></main>`,
      { css, options: { media: 'print' } },
    );
    expect(sizes(result)).toEqual(['400,300,0,0', '800,300,20,20', '400,300,0,0']);
    expect(['a1', 'b2', 'c1'].map(result.at).map(({ x, width }) => Math.round(x + width))).toEqual([400, 780, 400]);
    expect(result.pages.map(({ section, name }) => `${section}${name}`)).toEqual(['1', '2wide', '3']);
  });

  it('starts a section on an odd page', async () => {
    const { texts } = await layOut('<p>a</p><p style="page:next;break-before:right">b</p>', {
      options: { media: 'print' },
    });
    expect(texts).toEqual([['a'], [], ['b']]);
  });

  it('fills margin boxes, with page counters', async () => {
    const css = `@page{size:400px 380px;margin:40px 0;@top-left{content:"Left"}@bottom-right{content:counter(page,upper-roman) "/" counter(pages);font-size:28px;line-height:1}}
      @page :first{@top-left{content:none}}`;
    const { texts, at } = await layOut(p('a', 20), { css, options: PRINT });
    expect(texts.map((page) => page.filter((word) => !word.startsWith('a')))).toEqual([['I/2'], ['Left', 'II/2']]);
    expect([at('Left').x, Math.round(at('I/2').x + at('I/2').width), at('I/2').height > 30]).toEqual([0, 400, true]);
  });
});

describe('columns', () => {
  const columnsOf = ({ pages }) =>
    pages.map(({ words }) => [0, 1].map((column) => words.filter(({ x }) => x >= 200 === !!column).length));

  it('fill column by column and page by page, and balance the last page', async () => {
    const result = await layOut(`<div style="columns:2;column-gap:20px">${p('a', 40)}</div><p>b1</p>`);
    expectSound(result, { aligned: false });
    expect(columnsOf(result)).toEqual([
      [15, 15],
      [6, 5],
    ]);
    expect([result.at('a16').x, result.at('b1').y]).toEqual([210, 101]);
  });

  it('let an element span them, and obey column breaks', async () => {
    const html = `${p('a', 6)}<section><h2 style="column-span:all">h1</h2>${p('b', 2)}${p('c', 5, 'style="break-before:column"')}</section>`;
    const { at } = await layOut(`<div style="columns:2;column-gap:20px">${html}</div>`);
    expect(['a4', 'h1', 'b1', 'c1'].map(at).map(({ x, y }) => [x, y - 1])).toEqual([
      [210, 0],
      [0, 60],
      [0, 80],
      [210, 80],
    ]);
  });

  it('draw the rule in each gap', async () => {
    const select = { selector: 'h2pbox:empty', styles: ['borderLeftStyle'] };
    const { boxes } = await layOut(
      `<div style="column-width:120px;column-gap:20px;column-rule:2px dotted">${p('a', 60)}</div>`,
      { select },
    );
    expect(boxes[0].map(({ x, height, borderLeftStyle }) => [x, height, borderLeftStyle])).toEqual([
      [129, 300, 'dotted'],
      [269, 300, 'dotted'],
    ]);
  });
});

describe('footnotes', () => {
  const options = { footnotes: '.note' };

  it('stand numbered at the foot of the page of their call', async () => {
    const html = repeat(6, (i) => `<p>${lines(`a${i}x`, 4)}<span class="note">n${i}</span></p>`);
    const { at, texts } = await layOut(html, { options });
    for (let i = 1; i <= 6; i++)
      expect([at(`n${i}`).page, at(`${i}`).page, at(`${i}.`).page]).toEqual(new Array(3).fill(at(`a${i}x4`).page));
    expect(texts[0].slice(-2)).toEqual(['2.', 'n2']);
    expect(at('n6').y).toBeGreaterThan(280);
  });

  it('continue on the next page when long', async () => {
    const result = await layOut(`<p>a1<span class="note">${prose('n', 400)}</span></p>${p('b', 20)}`, { options });
    expect(result.all.filter(({ text }) => text.startsWith('n')).map(({ text }) => text)).toEqual(names('n', 400));
    expect([result.at('n1').page, result.at('n400').page > 1]).toEqual([1, true]);
  });

  it('follow a call in a table', async () => {
    const { at } = await layOut(
      `<table>${repeat(30, (i) => `<tr><td>a${i}${i % 10 ? '' : `<span class="note">n${i}</span>`}</td></tr>`)}</table>`,
      { options },
    );
    for (const i of [10, 20, 30]) expect(at(`n${i}`).page).toBe(at(`a${i}`).page);
  });
});

describe('page references', () => {
  it('give the page of an id or a name, also in a header', async () => {
    const html = `<p><span data-page-ref="#x"></span> <span data-page-ref="#y">old</span></p>${p('a', 20)}<a name="x"></a>${p('b', 14)}<p id="y">c</p>`;
    const { texts } = await layOut(html, { options: { ...MARGINS, header: '<i data-page-ref="#y"></i>' } });
    expect(texts[0].slice(0, 3)).toEqual(['3', '2', '3']);
  });

  it('stay right when filling them in moves a break', async () => {
    const entry =
      '<p style="width:15px;word-break:break-all;font-variant-numeric:tabular-nums" data-page-ref="#x"></p>';
    const { texts, at } = await layOut(`${entry}${p('a', 148)}<p id="x">b1</p>`);
    expect([texts[0][0], at('b1').page]).toEqual(['11', 11]);
  });

  it('warn of a target that is missing', async () => {
    const { texts, warnings } = await layOut('<span data-page-ref="#none"></span>', { warns: ['missing-target'] });
    expect([texts, warnings.length]).toEqual([[['?']], 1]);
  });
});
