import { execFileSync, spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { SMALL_PAGE } from '../support/browser.js';
import { lines, names, picture, prose, repeat } from '../support/pages.js';
import { childrenOf, textOf } from './read.js';
import { PAINTERS, treesOf, useExport } from './support.js';

const exportPdf = useExport();
const tagged = async (html, options, chain) => {
  // The check with veraPDF gets each case under both parts of PDF/UA.
  for (const conformance of process.env.KEEP_PDFS ? ['pdfua-1', 'pdfua-2'] : [])
    await exportPdf(html, { ...options, conformance }, chain).catch(({ message }) =>
      expect(message).toMatch(/would not meet/),
    );
  const pdf = await exportPdf(html, { tagged: true, ...options }, chain);
  const trees = await treesOf(pdf.bytes);
  return { ...pdf, trees, tree: trees.join(' ') };
};
const wordsIn = (tree) =>
  tree
    .replace(/\w+\(|\)/g, ' ')
    .split(' ')
    .filter(Boolean);
const hasPoppler = !spawnSync('pdfinfo', ['-v']).error;

describe.each(PAINTERS)('tags with the %s painter', (render) => {
  const ARTICLE = `<h1>Title</h1><div style="opacity:.8;background:#eee"><p>${prose('a', 200)}</p></div><p>x<br>y <b>z</b></p>`;

  it('keeps a paragraph over pages as one, also in a translucent box, and leaves out the furniture', async () => {
    const pdf = await tagged(ARTICLE, { render, header: 'Head', footer: 'Foot', watermark: 'Draft' });
    expect(pdf.pages.length).toBeGreaterThan(1);
    expect(pdf.tagged('P')).toHaveLength(2);
    expect(wordsIn(pdf.tree)).toEqual(['Title', ...names('a', 200), 'x', 'y', 'z']);
    expect(pdf.words.filter((word) => word === 'a7')).toHaveLength(1);
  });

  // `.ci/run` installs poppler.
  it.skipIf(!hasPoppler)('gives poppler the same words, with their spaces', async () => {
    const { bytes } = await tagged(ARTICLE, { render, footer: 'Foot' });
    const listing = execFileSync('pdfinfo', ['-struct-text', '-'], { input: bytes }).toString();
    const paragraphs = listing.split(/^ *P .*/m).map((part) =>
      [...part.matchAll(/"(.*)"/g)]
        .map(([, text]) => text)
        .join('')
        .trim(),
    );
    expect(paragraphs).toEqual(['Title', prose('a', 200), 'x y z']);
  });

  it('makes one table of its parts, with its header once and a sliced cell whole', async () => {
    const rows = repeat(12, (i) => `<tr><th>r${i}<td data-carry="1">${i === 3 ? lines('c', 20) : 'v'}`);
    const pdf = await tagged(
      `<table><caption>Cap</caption><tfoot><tr><td colspan=2>End</tfoot><thead><tr><th>Key<th><a href="https://example.com/">Value</a></thead><tbody>${rows}</table>`,
      {
        render,
        jsPDF: { unit: 'px', format: [400, 500] },
        table: { signposts: true, repeatFooter: true, repeatCaption: true },
      },
    );
    expect(pdf.words).toEqual(expect.arrayContaining(['Brought', 'Continued']));
    expect(
      pdf.tagged('Table').map((table) =>
        childrenOf(table)
          .map(({ S }) => S)
          .join(''),
      ),
    ).toEqual(['/Caption/THead/TBody/TFoot']);
    expect(pdf.tagged('TD')).toHaveLength(13);
    expect(pdf.tagged('TH').map(({ A }) => A.Scope)).toEqual(['/Column', '/Column', ...Array(12).fill('/Row')]);
    const body = names('r', 12).flatMap((name, i) => [name, ...(i === 2 ? names('c', 20) : ['v'])]);
    expect(wordsIn(pdf.tree).sort()).toEqual(['Cap', 'End', 'Key', 'Value', ...body].sort());
    expect(pdf.tagged('Link')).toHaveLength(1);
  });

  it('tags figures and formulas, and no decoration', async () => {
    const pdf = await tagged(
      `${picture(20, 20, 'alt="Größe"')}${picture(20, 20, 'alt=""')}<p aria-hidden="true">Hidden</p>
      <svg width=60 height=20><title>Chart</title><text y=15>Axis</text></svg>
      <div role="img" aria-label="Stars" style="opacity:.5">***</div><p>So <math alttext="x squared"><mi>x</mi></math></p>`,
      { render },
    );
    expect(pdf.tree).toMatch(/^Figure\(\) Figure\(Axis\) Figure\(\*\*\*\) P\(So Formula\(.*\)\)$/);
    expect([...pdf.tagged('Figure'), ...pdf.tagged('Formula')].map(({ Alt }) => textOf(Alt))).toEqual([
      'Größe',
      'Chart',
      'Stars',
      'x squared',
    ]);
  });
});

it.each([
  ['loose text', 'a<div>b <i>c</i><div>d</div>e</div>', 'P(a) P(b c) P(d) P(e)'],
  [
    'nested lists',
    '<ol><li>a<ul style="list-style:none"><li>b</ul></ol>',
    'L(LI(Lbl(1.) LBody(P(a) L(LI(LBody(b))))))',
  ],
  ['description lists', '<dl><dt>a<dd>b<div><dt>c<dd>d</div></dl>', 'L(LI(Lbl(a) LBody(b)) LI(Lbl(c) LBody(d)))'],
  [
    'strays in a list',
    '<ul style="list-style:none">a<li>b</ul><li style="list-style:none">c',
    'L(LI(LBody(a)) LI(LBody(b))) P(c)',
  ],
  [
    'roles',
    '<div role="heading" aria-level="3">a</div><div role="list"><p role="listitem">b</div>',
    'H3(a) L(LI(LBody(b)))',
  ],
  ['a table for layout', '<table role="presentation"><tr><td>a<td>b</table>', 'P(a) P(b)'],
  [
    'a grid of roles',
    '<div role="grid">bar<div role="row" aria-rowindex="2"><p role="gridcell">b</div><div role="row" aria-rowindex="1"><p role="columnheader">a</div></div>',
    'P(bar) Table(TR(TH(a)) TR(TD(b)))',
  ],
  [
    'source order',
    '<div style="display:flex"><p style="order:2">a<p>b</div><p style="float:right">c<p>d',
    'P(a) P(b) P(c) P(d)',
  ],
  ['quotations and code', '<blockquote>a <code>b</code></blockquote>', 'BlockQuote(P(a Code(b)))'],
  [
    'a link around blocks',
    '<a href="https://example.com/"><h2>a</h2><p>b</p></a><a href="javascript:0">c</a>',
    'Link(H2(a) P(b)) P(c)',
  ],
  ['a first letter', '<style>p::first-letter{float:left}</style><p>ab', 'P(ab)'],
  ['a shadow tree', '<div id="host"></div>', 'H2(a)'],
])('tags %s', async (_, html, tree) => {
  const chain = (root, options) => {
    const host = root.querySelector('#host');
    if (host) host.attachShadow({ mode: 'open' }).innerHTML = '<h2>a</h2>';
    return html2pdf().set(options).from(root).outputPdf('blob');
  };
  expect((await tagged(html, {}, chain)).tree).toBe(tree);
});

it('notes changes of language, abbreviations, and the state of a painted checkbox', async () => {
  const pdf = await tagged(
    '<p>a <i lang="de_CH">b <b lang="en">c</b></i> <abbr title="Portable">P</abbr><div lang="fr">d<input type=checkbox checked></div>',
  );
  expect(pdf.tagged('Span').map(({ Lang, E }) => textOf(Lang ?? E))).toEqual(['de-CH', 'en', 'Portable']);
  expect(pdf.tagged('P').map(({ Lang }) => textOf(Lang))).toEqual([undefined, 'fr']);
  expect(pdf.tagged('Form')[0].A).toMatchObject({ Role: '/cb', checked: '/on' });
});

it('gives screen readers the text that is kept for them, in its place and on no page', async () => {
  const css = '.sr{position:absolute;width:1px;height:1px;overflow:hidden;clip:rect(0,0,0,0)}';
  const pdf =
    await tagged(`<style>${css}</style><h2 class=sr>Totals</h2><p>up <span class=sr>by <b>9%</b></span> now</p>
    <p style="text-indent:-9999px">Logo</p><p style="position:absolute;left:-9999px">Far</p><p style="position:absolute;clip-path:inset(50%)">Cut</p>
    <table class=sr><tr><th>k<td>v</table><p class=sr aria-hidden=true>no</p><p style="height:0;overflow:hidden">no</p>`);
  expect(pdf.tree).toBe(
    'H2(Span()) P(up Span() Span() now) P(Span()) P(Span()) P(Span()) Table(TR(TH(Span()) TD(Span())))',
  );
  expect(
    pdf
      .tagged('Span')
      .map(({ ActualText }) => textOf(ActualText))
      .join(''),
  ).toBe('Totals by 9% Logo Far Cut k v ');
  expect(pdf.words).toEqual(['up', 'now']);
});

it('speaks a formula without alternative text as it would be typed', async () => {
  const formulas = {
    '1/2': '<mfrac><mn>1</mn><mn>2</mn></mfrac>',
    '(a + b)/(c^2)': '<mfrac><mrow><mi>a</mi><mo>+</mo><mi>b</mi></mrow><msup><mi>c</mi><mn>2</mn></msup></mfrac>',
    '∑_(i = 1)^n √x':
      '<munderover><mo>∑</mo><mrow><mi>i</mi><mo>=</mo><mn>1</mn></mrow><mi>n</mi></munderover><msqrt><mi>𝑥</mi></msqrt>',
    '1, 2; 3':
      '<semantics><mtable><mtr><mtd>1</mtd><mtd>2</mtd></mtr><mtr><mtd>3</mtd></mtr></mtable><annotation>\\matrix</annotation></semantics>',
  };
  const pdf = await tagged(
    Object.values(formulas)
      .map((markup) => `<p><math>${markup}</math></p>`)
      .join(''),
  );
  expect(pdf.tagged('Formula').map(({ Alt }) => textOf(Alt))).toEqual(Object.keys(formulas));
});

it.each(PAINTERS)('marks headers, footers and watermarks as such, with the %s painter', async (render) => {
  const subtypes = async (html, options) =>
    (await tagged(html, { render, ...options })).file.pages[0].Contents.map((stream) => stream.data())
      .join('')
      .match(/(?<=Artifact<<\/Type\/Pagination\/Subtype\/)\w+/g);
  expect(await subtypes('a', { header: 'b', footer: 'c', watermark: 'd' })).toEqual(['Header', 'Footer', 'Watermark']);
  const css = '@page{margin:30px;@top-left{content:"b"}@bottom-right{content:counter(page)}}';
  expect(await subtypes(`<style>${css}</style>a`, { media: 'print' })).toEqual(['Header', 'Footer']);
});

it('carries over the headers that cells name', async () => {
  const pdf = await tagged('<table><tr><th id=a>a<th id=b>b<tr><td headers="b a none">c<td>d</table>');
  expect(pdf.tagged('TD').map(({ A }) => A?.Headers)).toEqual([
    pdf
      .tagged('TH')
      .map(({ ID }) => ID)
      .reverse(),
    undefined,
  ]);
});

it('reads a footnote after the paragraph that calls it, and a cover first', async () => {
  const { trees } = await tagged('<p>a<span class="note">n</span> b</p>c<i class="note">m</i> d', {
    footnotes: '.note',
    cover: '<h1>Cover</h1>',
  });
  expect(trees).toEqual(['H1(Cover)', 'P(a Reference(1) b) Note(Lbl(1.) n) P(c Reference(2) d) Note(Lbl(2.) m)']);
});

it('joins the panes of a wide table into its rows', async () => {
  const row = (tag, name) => `<tr>${repeat(6, (i) => `<${tag} style="min-width:110px">${name}${i}`)}`;
  const pdf = await tagged(`<table><thead>${row('th', 'h')}<tbody>${row('td', 'a')}</table>`, {
    table: { wide: 'split' },
  });
  expect(pdf.words.filter((word) => word === 'a1').length).toBeGreaterThan(1);
  expect(wordsIn(pdf.tree)).toEqual([...names('h', 6), ...names('a', 6)]);
  expect(pdf.tagged('TR')).toHaveLength(2);
});

it('reads the hyphen of a broken word as a soft one', async () => {
  const { file } = await tagged('<p style="width:60px">Donau&shy;dampfer a-b</p>');
  const content = file.pages[0].Contents.map((stream) => stream.data()).join('');
  expect(content.match(/ActualText<\w+>/g)).toEqual(['ActualText<feff00ad>']);
});

it('does not take equal lines on several pages for a repeat', async () => {
  expect(wordsIn((await tagged(`<p>${'x<br>'.repeat(45)}</p>`)).tree)).toHaveLength(45);
});

it('reads a fixed box once, and a document in sections as one', async () => {
  const css = '@page wide{size:500px 300px} table{page:wide} aside{position:fixed;bottom:0}';
  const pdf = await tagged(
    `<style>${css}</style><aside>f</aside><article><p>a</p><table><tr><td>b</table><p>c</p></article>`,
    { media: 'print' },
  );
  expect(pdf.words.filter((word) => word === 'f')).toHaveLength(3);
  expect(wordsIn(pdf.tree)).toEqual(['f', 'a', 'b', 'c']);
  expect(pdf.tagged('Art')).toHaveLength(1);
});

it('tags parts on one page and on several, without stamps and deleted pages', async () => {
  const chain = (root, options) =>
    html2pdf()
      .set(options)
      .from('<p>a</p>')
      .toPdf()
      .from('<p style="padding-top:50px"><b>b</b></p>')
      .toPdf()
      .get('pdf', (pdf) => pdf.text('Stamp', 9, 99).addPage())
      .from(
        '<p>c</p><p style="break-before:page"><a href="https://example.com/">gone</a></p><p style="break-before:page">d</p>',
      )
      .toPdf()
      .get('pdf', (pdf) => pdf.deletePage(3).output())
      .outputPdf('blob');
  const { trees, words } = await tagged('', {}, chain);
  expect(trees).toEqual(['P(a) P(b)', 'P(c)', 'P(d)']);
  expect(words).toContain('Stamp');
});

it('takes the option after the layout, and a canvas as one figure', async () => {
  const late = (root, options) =>
    html2pdf()
      .set({ ...options, tagged: false })
      .from(root)
      .toCanvas()
      .set({ tagged: true })
      .outputPdf('blob');
  expect((await tagged('<h1>a</h1>', {}, late)).tree).toBe('H1(a)');
  const canvas = (root, options) => html2pdf().set(options).from(root.firstChild).outputPdf('blob');
  expect(
    (await tagged('<canvas aria-label="Plot"></canvas>', {}, canvas)).tagged('Figure').map(({ Alt }) => textOf(Alt)),
  ).toEqual(['Plot']);
});

it('keeps its tags under encryption', async () => {
  const jsPDF = { ...SMALL_PAGE.jsPDF, encryption: { userPassword: 'key' } };
  const { bytes } = await exportPdf('<h1>a</h1><p>b', { conformance: 'pdfua-1', jsPDF });
  expect(await treesOf(bytes, 'key')).toEqual(['H1(a) P(b)']);
});
