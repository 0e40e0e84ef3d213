// Print style sheets as they are written for Paged.js, WeasyPrint or Prince. A page holds ten lines.
import { describe, expect, it } from 'vitest';
import { expectSound, lines, names, prose, repeat, usePages } from '../support/pages.js';

const pagesOf = usePages();
const layOut = (html, css, { options, ...more } = {}) =>
  pagesOf(html, {
    css: `@page{margin:50px}${css}`,
    options: { media: 'print', margin: undefined, ...options },
    select: 'h2pmargin',
    ...more,
  });
const margins = ({ boxes }) => boxes.map((page) => page.map(({ text }) => text).join('|'));
const p = (prefix, n, attributes = '') => `<p ${attributes}>${lines(prefix, n)}</p>`;

describe('named strings', () => {
  const html = `<h1>A</h1>${p('a', 12)}<h1>B</h1>${p('b', 1)}<h1>C</h1>${p('c', 12)}`;

  it.each([
    ['', ['A', 'B', 'C']],
    [', start', ['A', 'A', 'C']],
    [', last', ['A', 'C', 'C']],
    [', first-except', ['', '', 'C']],
  ])('pick by string(title%s)', async (keyword, expected) => {
    const css = `h1{string-set:title content(text)}@page{@top-center{content:string(title${keyword})}}`;
    expect(margins(await layOut(html, css))).toEqual(expected);
  });

  it('are made of text, attributes, counters and generated content', async () => {
    const css = `body{counter-reset:n 3}h1{counter-increment:n;string-set:a counter(n,upper-roman) ", " content(),b content(before) attr(title) content(first-letter)}
      h1::before{content:"§"}@page{@top-left{content:string(a)}@top-right{content:string(b)}}`;
    expect(margins(await layOut('<h1 title="&lt;i&gt;">Title</h1>', css))).toEqual(['IV, Title|§<i>T']);
  });

  it('are set by hidden elements and by style attributes', async () => {
    const html = `<div hidden><b style="string-set:t content()">T</b></div>${p('a', 12)}`;
    expect(margins(await layOut(html, '@page{@top-center{content:string(t)}}'))).toEqual(['T', 'T']);
  });
});

it('takes a running element into the margin, with its styles and its page counter', async () => {
  const css = `main b{position:running(head);color:red}b::after{content:" " counter(page)}b.plain{position:static}@page{@top-left{content:element(head)}}`;
  const result = await layOut(`<main><b>R</b>${p('a', 12)}<b class="plain">S</b></main>`, css, {
    select: { selector: 'b', styles: ['color'] },
  });
  expect(margins(result)).toEqual(['R 1', 'S 2|R 2']);
  expect([result.boxes[0][0].color, result.at('a1').y]).toEqual(['rgb(255, 0, 0)', 51]);
});

describe('references', () => {
  const chapters = `<h1 id="one">First</h1>${p('a', 12)}<h1 id="two">Second</h1>${p('b', 2)}`;

  it('give the page, the text and the counters of their target', async () => {
    const css = `body{counter-reset:n}h1{counter-increment:n}a::after{content:target-counter(attr(href url),page,lower-roman) "," target-text(attr(href)) "," target-counter(attr(href),n)}`;
    expect((await layOut(`<a href="#two"></a>${chapters}`, css, { select: 'a' })).boxes[0][0].text).toBe('ii,Second,2');
  });

  it('warn of a target that is on no page, but not of a link to another site', async () => {
    const html = '<a href="#none"></a><a href="https://example.com/"></a>';
    const { warnings } = await layOut(html, 'a::after{content:target-counter(attr(href),page)}', {
      warns: ['missing-target'],
    });
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining('#none')]);
  });

  it.each(['block', 'flex'])('stand at the end of a leader in a %s, also after a title that wraps', async (display) => {
    const css = `a{display:${display}}a::after{content:leader(dotted) target-counter(attr(href),page)}`;
    const { pages } = await layOut(`<a href="#one">x</a><a href="#two">${prose('t', 16)}</a>${chapters}`, css);
    const numbers = pages[0].words.filter(({ text }) => /^\d$/.test(text));
    expect(numbers.map(({ text, x, width }) => [text, Math.round((x + width) / 2)])).toEqual([
      ['1', 175],
      ['2', 175],
    ]);
    expect(pages[0].words.filter(({ text }) => text === '.').length).toBeGreaterThan(25);
  });
});

describe('float: footnote', () => {
  const html = repeat(3, (i) => `<p>a${i}<i>n${i}</i><br>${lines(`b${i}x`, 2)}</p>`);
  const parts = { select: '.html2pdf__footnote-call,.html2pdf__footnote-number' };

  it('numbers the call and the note, which stands at the foot of its page', async () => {
    const result = await layOut(html, 'i{float:footnote}', parts);
    expect(margins(result)).toEqual(['1|2|1. |2. ', '3|3. ']);
    expect(result.at('n2')).toMatchObject({ page: 1, y: expect.closeTo(231, -0.5) });
  });

  it('takes ::footnote-call and ::footnote-marker, and numbers that restart on each page', async () => {
    const css = `i{float:footnote}p>i::footnote-call{content:"[" counter(footnote,lower-alpha) "]"}::footnote-marker{content:counter(footnote,lower-alpha) ")"}@page{counter-reset:footnote}`;
    expect(margins(await layOut(html, css, parts))).toEqual(['[a]|[b]|a)|b)', '[a]|a)']);
  });

  it('takes the border of @footnote', async () => {
    const select = { selector: '.html2pdf__footnote-rule', styles: ['borderTopWidth'] };
    const { boxes } = await layOut(html, 'i{float:footnote}@page{@footnote{border-top:3px solid}}', { select });
    expect(boxes[0][0]).toMatchObject({ width: 300, borderTopWidth: '3px' });
  });
});

describe('the page counter', () => {
  const foot = '@page{@bottom-center{content:counter(page)}}';

  it.each([
    ['an element resets it', '#b{counter-reset:page 7}', ['1', '7', '8']],
    ['@page increments it', '@page{counter-increment:page 2}', ['2', '4', '6']],
    ['a page resets it', '@page:first{counter-reset:page 5}', ['5', '6', '7']],
  ])('follows when %s', async (_, css, expected) =>
    expect(margins(await layOut(p('a', 10) + p('b', 20, 'id="b"'), foot + css))).toEqual(expected),
  );

  it('is known in any generated content, also where that repeats', async () => {
    const html = `<table><thead><tr><th></thead>${repeat(12, (i) => `<tr><td>a${i}`)}</table><b style="position:fixed;top:0;right:0"></b>`;
    const result = await layOut(html, 'th::after,b::after{content:counter(page) "/" counter(pages)}', {
      select: 'th,b',
    });
    expect(margins(result)).toEqual(['1/2|1/2', '2/2|2/2']);
  });

  it('stands beside other counters in the margin', async () => {
    const css = 'body{counter-reset:n}h1{counter-increment:n}@page{@top-left{content:counter(n) "-" counter(page)}}';
    expect(margins(await layOut(`<h1>A</h1>${p('a', 22)}<h1>B</h1>`, css))).toEqual(['1-1', '1-2', '2-3']);
  });
});

describe('page selectors', () => {
  const top = (selector, text) => `@page ${selector}{@top-center{content:"${text}"}}`;

  it('take :nth()', async () =>
    expect(margins(await layOut(p('a', 40), top(':nth(2n + 1)', 'odd') + top(':nth(3)', 'third')))).toEqual([
      'odd',
      '',
      'third',
      '',
    ]));

  it('take :first and :nth() of each named group', async () => {
    const css = `section{page:chapter;break-before:page}${top('chapter:first', 'opens')}${top(':nth(2 of chapter)', 'second')}`;
    const result = await layOut(`<p>z1</p><section>${p('a', 25)}</section><section>${p('b', 12)}</section>`, css);
    expect(margins(result)).toEqual(['', 'opens', 'second', '', 'opens', 'second']);
    expect(result.pages.map(({ section }) => section)).toEqual([1, 2, 2, 2, 2, 2]);
  });

  it('give the first page of a group its own room', async () => {
    const { texts } = await layOut(
      `<p>z1</p><section>${p('a', 15)}</section>`,
      'section{page:c}@page c:first{margin-top:150px}',
    );
    expect(texts).toEqual([['z1'], names('a', 5), names('a', 15, 6)]);
  });
});

it.each([
  ['a paragraph', `<p class="box">${prose('a', 300)}</p>`],
  ['blocks', `<div>${repeat(25, (i) => `<p class="box">a${i}</p>`)}</div>`],
  [
    'a table',
    `<table class="box" style="width:100%"><thead><tr><th>H</thead>${repeat(20, (i) => `<tr><td>a${i}`)}</table>`,
  ],
])('lays a first page with other margins out at its own width, where it ends in %s', async (_, html) => {
  for (const [margin, width] of [
    [150, 200],
    [0, 350],
  ]) {
    const result = await layOut(html, `@page:first{margin-left:${margin}px}`, { select: '.box' });
    expectSound(result, { aligned: false });
    expect(result.boxes.slice(0, 2).map(([box]) => box.width)).toEqual([width, 300]);
    expect(Math.max(...result.pages[0].words.map(({ y }) => y))).toBeGreaterThan(205);
  }
});

it('sizes margin boxes by their content', async () => {
  const css = `@page{@top-left{content:"${prose('t', 12)}"}@top-right{content:"1"}@bottom-left{content:"x";width:40px}@bottom-right{content:"y"}}`;
  const { boxes, at } = await layOut('<p>a1</p>', css);
  expect([at('t12').y, boxes[0][0].width > 270, boxes[0][2].width, boxes[0][3].width]).toEqual([
    at('t1').y,
    true,
    40,
    260,
  ]);
});

it('grows the sheet by its bleed and marks', async () => {
  const { pages, at } = await layOut('<p>a1</p>', '@page{bleed:10px;marks:crop cross}');
  expect([pages[0].width, pages[0].height, pages[0].inner.x, at('a1').x]).toEqual([468, 368, 84, 84]);
});

it('warns once of a declaration that it ignores', async () => {
  const { warnings } = await layOut('<h1>a</h1>', 'h1{bookmark-level:1}h2{bookmark-level:2}', {
    warns: ['unsupported'],
  });
  expect(warnings).toEqual([{ code: 'unsupported', message: expect.stringContaining('bookmark-level') }]);
});

it('gives a running element before a named page to that page', async () => {
  const css = 'header{position:running(head)}main{page:wide}@page{@top-left{content:element(head)}}';
  const result = await layOut(`<header>Title</header><main>${p('a', 2)}</main>`, css);
  expect([margins(result), result.pages[0].name]).toEqual([['Title'], 'wide']);
});

it('keeps a note without a call on the page where it was written', async () => {
  const css =
    'section+section{break-before:always}div div{float:footnote}::footnote-call,::footnote-marker{content:none}';
  const { texts } = await layOut(
    repeat(3, (i) => `<section><p>a${i}</p><div> n${i}</div></section>`),
    css,
  );
  expect(texts).toEqual([1, 2, 3].map((i) => [`a${i}`, `n${i}`]));
});

it('steps a counter of the page rule', async () => {
  const css = '@page{counter-increment:sheet 2;@top-left{content:counter(sheet)}}@page:first{counter-reset:sheet 10}';
  expect(margins(await layOut(p('a', 25), css))).toEqual(['12', '14', '16']);
});

it.each([
  ['width:100%', { x: 50, width: 300 }],
  ['width:calc(50% + 10px)', { x: 120, width: 160 }],
  ['height:20px', { y: 30, height: 20 }],
  ['height:40%;margin:auto 0', { y: 15, height: 20 }],
  ['height:20px;margin-bottom:auto', { y: 0, height: 20 }],
])('places a margin box with %s', async (style, place) => {
  const { boxes } = await layOut(p('a', 2), `@page{@top-center{content:"One two";${style}}}`);
  expect(boxes).toMatchObject([[place]]);
});

it('breaks to the sides of a book that reads from the right', async () => {
  const css = 'html{direction:rtl}@page:left{@top-left{content:"L"}}@page:right{@top-left{content:"R"}}';
  const result = await layOut(
    p('a', 1) + p('b', 1, 'style="break-before:right"') + p('c', 1, 'style="break-before:recto"'),
    css,
  );
  expect([margins(result), result.at('c1').page]).toEqual([['L', 'R', 'L'], 3]);
});

it('lets a band with negative margins reach the edges of the paper', async () => {
  const { boxes } = await layOut('<h1 style="margin:0 -50px;padding:0 50px;background:#9bf">Band</h1>', '', {
    select: 'h1',
  });
  expect(boxes).toMatchObject([[{ x: 0, width: 400 }]]);
});
