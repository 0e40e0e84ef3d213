// Batches, pinned blocks, contents lists and rules for the export alone, as they are laid out.
import { describe, expect, it } from 'vitest';
import { gap, lines, picture, repeat, usePages } from '../support/pages.js';

const layOut = usePages();
/** Pages of 360 × 260 inside margins of 20. */
const margin = 15;

describe('pinToFoot', () => {
  const options = { margin, pinToFoot: '.slip' };

  it('sets a block at the foot, with the styles of its place, and takes its room from the flow', async () => {
    const html = `<div class="bill"><p>a1</p><p class="slip">s1</p><p>${lines('b', 12)}</p></div>`;
    const { texts, boxes } = await layOut(html, { options, css: '.bill>.slip{height:100px}', select: '.slip' });
    expect(boxes[0]).toMatchObject([{ x: 20, y: 180, width: 360, height: 100 }]);
    expect(texts[1][0]).toBe('b8');
  });

  it('gives each statement its own slip, also one that needs a page', async () => {
    const html = repeat(
      2,
      (i) => `<div style="break-after:page">${lines(`a${i}-`, i === 1 ? 12 : 2)}<p class="slip">s${i}<br>x</p></div>`,
    );
    const { at, pages } = await layOut(html, { options });
    expect([pages.length, at('s1').page, at('s2').page, at('s2').y]).toEqual([3, 2, 3, at('s1').y]);
  });

  it.each(['display:flex;flex-direction:column;min-height:250px', 'display:grid', 'display:table;width:100%'])(
    'finds its place in a box with %s',
    async (style) => {
      const html = `<div style="${style}"><p>${lines('a', 16)}</p><p class="slip">s1</p></div><p style="break-before:page">z1</p>`;
      const { at } = await layOut(html, { options });
      expect([at('s1').page, at('s1').y > 255, at('z1').page]).toEqual([2, true, 3]);
    },
  );

  it.each(['style="float:bottom;', 'class="foot" style="'])(
    'obeys float: bottom, out to the edges (%s)',
    async (start) => {
      const html = `<p>a1</p><div id="s" ${start}margin:0 -20px -20px;height:90px">s1</div>`;
      const { boxes } = await layOut(html, {
        options: { margin, media: 'print' },
        css: '.foot{float:bottom}',
        select: '#s',
      });
      expect(boxes).toMatchObject([[{ x: 0, y: 210, width: 400, height: 90 }]]);
    },
  );

  it('stands below the footnotes, and is found by page references', async () => {
    const html = `<p>a1 <i>n1</i> p<b data-page-ref="s"></b></p><p class="slip" id="s">s1</p>`;
    const { at, texts } = await layOut(html, { options: { ...options, footnotes: 'i' } });
    expect(at('n1').y).toBeLessThan(at('s1').y);
    expect(texts[0].join('')).toContain('p1');
  });

  it.each([
    ['shrunk', '<p class="slip" style="width:720px">s1</p>'],
    ['shrunk', `<p class="slip">${lines('s', 20)}</p>`],
    ['unsupported', '<table><tr class="slip"><td>s1</table>'],
  ])('warns with %s where it cannot, and loses nothing', async (code, html) => {
    const { warnings, at } = await layOut(`<p>a1</p>${html}`, { options, warns: [code] });
    expect([warnings.length, !!at('s1')]).toEqual([1, true]);
  });

  it('counts towards one long page', async () => {
    const { pages } = await layOut('<p class="slip">s1</p><p>a1</p>', { options: { ...options, fit: 'paper' } });
    expect(pages.map(({ height }) => height)).toEqual([80]);
  });
});

describe('documents', () => {
  const html = [2, 15, 30]
    .map((count, i) => `<article id="c${i + 1}"><p>${lines(`a${i}-`, count)}</p></article>`)
    .join('');
  const options = { margin, documents: 'article' };
  const footers = ({ pages }) =>
    pages.map(({ words }) =>
      words
        .filter(({ y }) => y > 279)
        .map(({ text }) => text)
        .join(' '),
    );

  it('tells a footer whose page it is, and leaves the padding bare', async () => {
    const before = () => ({
      watermark: '<p style="margin-top:280px">w</p>',
      footer: ({ element, document, documents, isLast }) =>
        `${root.contains(element) && element.id}:${document}/${documents}:{page}/{pages}${isLast ? '!' : ''}`,
    });
    expect(
      footers(await layOut(html, { options: { ...options, duplex: true }, before })).map((text) =>
        text.replace(' w', ''),
      ),
    ).toEqual([
      ...['c1:1/3:1/1!', '', 'c2:2/3:1/2', 'c2:2/3:2/2!'],
      ...['c3:3/3:1/3', 'c3:3/3:2/3', 'c3:3/3:3/3!', ''],
    ]);
  });

  it('counts alike in margin boxes', async () => {
    const css = '@page{@bottom-left{content:counter(page) "/" counter(pages)}}';
    const result = await layOut(html, { options: { ...options, duplex: true, css } });
    expect(footers(result).join()).toBe('1/1,,1/2,2/2,1/3,2/3,3/3,');
  });

  it('needs no more rounds for thirty tall first headers than for one', async () => {
    const callsPerPage = async (count) => {
      const before = () => {
        let calls = 0;
        return { header: { first: '<div style="height:100px"></div>' }, footer: () => `n${++calls}` };
      };
      const result = await layOut(
        repeat(count, (i) => `<article>${lines(`a${i}-`, 12)}</article>`),
        { options, before },
      );
      expect(result.pages.length).toBe(2 * count);
      return footers(result).at(-1).slice(1) / result.pages.length;
    };
    expect(await callsPerPage(30)).toBe(await callsPerPage(1));
  });

  it('lends no heading and no footnote number to the next', async () => {
    const two = '<article><h1>One</h1>a1<i>n1</i></article><article>b1<i>n2</i></article>';
    const result = await layOut(two, {
      options: { ...options, footer: '[{h1}]', footnotes: 'i' },
      select: '.html2pdf__footnote-call',
    });
    expect([footers(result), result.boxes.flat().map(({ text }) => text)]).toEqual([
      ['[One]', '[]'],
      ['1', '1'],
    ]);
  });

  it('skips those that are hidden or nested, and takes the bodies of a table', async () => {
    const before = () => ({ footer: ({ document, documents }) => `${document}/${documents}` });
    const nested = '<article>a1<article>a2</article></article><article hidden>x</article><article>b1</article>';
    expect(footers(await layOut(nested, { options, before }))).toEqual(['1/2', '2/2']);
    const bodies = `<table><thead><tr><td>h</thead>${repeat(2, (i) => `<tbody><tr><td>r${i}</tbody>`)}</table>`;
    expect(footers(await layOut(bodies, { options: { margin, documents: 'tbody' }, before }))).toEqual(['1/2', '2/2']);
  });

  it.each([
    ['missing-target', '<p>a1</p>'],
    ['unsupported', '<div style="display:flex"><article>a1</article><article>b1</article></div>'],
  ])('warns with %s if they get no pages of their own', async (code, source) => {
    expect((await layOut(source, { options, warns: [code] })).warnings.length).toBe(1);
  });

  it('pads the whole without a batch, and marks a page that is left empty for a side', async () => {
    const before = () => ({ footer: ({ isBlank, element }) => `{page}/{pages}${isBlank ? 'blank' : element.id}` });
    const result = await layOut('a1<p style="break-before:right">b1</p>', {
      options: { margin, duplex: true },
      before,
    });
    expect(footers(result)).toEqual(['1/3root', '2/3blank', '3/3root', '']);
  });
});

describe('data-contents', () => {
  const select = '.html2pdf__contents-link';
  const entries = ({ boxes }) => boxes.flat().map(({ text, x }) => `${x} ${text}`);

  it('lists the headings that show, nested, with their generated numbers and pages', async () => {
    const html = `<nav data-contents><h2>Contents</h2></nav><h1>A</h1><h2>&lt;b&gt;</h2><h2 hidden>x</h2><h4>y</h4><h1 style="break-before:page">C</h1>`;
    const css = 'h1{counter-increment:n}h1::before{content:counter(n) ". "}#root{counter-reset:n}';
    expect(entries(await layOut(html, { css, select }))).toEqual(['0 1. A1', '21 <b>1', '0 2. C2']);
  });

  it('stays right when it is itself longer than a page, and keeps its numbers at the edge', async () => {
    const html = `<nav data-contents="h2"></nav>${repeat(20, (i) => `<h2>t${i} ${'long '.repeat(i === 3 ? 20 : 0)}</h2><p>${lines('a', 3)}</p>`)}`;
    const { boxes, all } = await layOut(html, { select: '.html2pdf__contents-page' });
    const pages = Array.from({ length: 20 }, (_, i) => `${all.findLast(({ text }) => text === `t${i + 1}`).page}`);
    expect(boxes.flat().map(({ text }) => text)).toEqual(pages);
    expect(new Set(boxes.flat().map(({ x, width }) => Math.round(x + width)))).toEqual(new Set([400]));
  });

  it('lists only its own document of a batch, whatever ids they share', async () => {
    const html = repeat(
      2,
      (i) => `<article><nav data-contents></nav>${gap(i === 2 ? 280 : 0)}<h1 id="same">T${i}:</h1></article>`,
    );
    expect(entries(await layOut(html, { options: { documents: 'article' }, select }))).toEqual(['0 T1:1', '0 T2:2']);
  });

  it('rejects a value that is no selector', () =>
    expect(layOut('<nav data-contents="h1,,"></nav>')).rejects.toThrow(/<nav> has data-contents="h1,,"/));
});

describe('css', () => {
  it("comes after all the page's rules, and may hide what the screen showed", async () => {
    const html = `<style>i{display:inline}</style><p>a1 <i>x</i><b hidden>b1</b></p><div style="position:relative"><button style="position:absolute">x</button></div>`;
    const { texts } = await layOut(html, { options: { css: 'i,button{display:none}b{display:inline}' } });
    expect(texts).toEqual([['a1', 'b1']]);
  });

  it("has its @page rules obeyed, without the page's own print styles", async () => {
    const { pages, texts } = await layOut('<p>a1</p>', {
      css: '@page{margin:99px}@media print{p{display:none}}',
      options: { margin: undefined, jsPDF: undefined, css: '@page{size:200px 100px;margin-left:10px}' },
    });
    expect([pages[0].inner, texts]).toEqual([{ x: 10, y: 0, width: 190, height: 100 }, [['a1']]]);
  });
});

it('carries computed amounts without their dust, and counts an empty one as nothing', async () => {
  const html = `<table>${repeat(20, (i) => `<tr><td>r${i}<td data-carry="${[0.1 * 3, ' ', 10.25][i % 3]}">x`)}</table>`;
  const { boxes } = await layOut(html, { select: '.html2pdf__carry' });
  expect(boxes[0][0].text).toMatch(/^Carried forward\d+\.\d\d$/);
});

it('names a box by its own words, and the heading before it as a heading', async () => {
  const html = `<h2>Sales</h2><div style="width:900px;display:flex">own ${picture(850, 20)}</div>`;
  const { warnings } = await layOut(html, { warns: ['shrunk', 'too-small'] });
  expect(warnings[0].message).toMatch(/^<div> \(“own”, under the heading “Sales”\)/);
});
