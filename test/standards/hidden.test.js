// What the screen hides is nowhere in the file.
import { describe, expect, it } from 'vitest';
import { picture } from '../support/pages.js';
import { textOf } from './read.js';
import { PAINTERS, treesOf, useExport } from './support.js';

const exportPdf = useExport();
const OVER = 'position:absolute;inset:0';
const under = (html, cover = 'background:#000') =>
  `<div style="position:relative">${html}<div style="${OVER};${cover}"></div></div>`;
const READERS = 'position:absolute;width:1px;height:1px;overflow:hidden;clip:rect(0,0,0,0)';

const HIDDEN = {
  box: under('SECRET'),
  gradient: under('SECRET', 'background:linear-gradient(#000,#333)'),
  frosted: under('SECRET', 'backdrop-filter:blur(6px)'),
  pseudo:
    '<style>u::after{content:"";position:absolute;inset:0;background:#000}</style><u style="position:relative">SECRET</u>',
  grid: '<div style="display:grid"><p style="grid-area:1/1">SECRET</p><p style="grid-area:1/1;background:#fff"></p></div>',
  behind: '<div style="background:red"><p style="position:relative;z-index:-1">SECRET</p></div>',
  turned: `<div style="rotate:3deg">${under('SECRET')}</div>`,
  drawn: `<div style="position:relative">SECRET<svg aria-hidden=true style="${OVER}" width=99 height=20><rect width=99 height=20 /></svg></div>`,
  chart: '<svg width=99 height=20 aria-label=Chart><text y=15>SECRET</text><rect width=99 height=20 /></svg>',
  sameColour: '<span style="background:#000">SECRET</span>',
  blur: `<div style="filter:blur(4px)">SECRET ${picture(9, 9, 'alt=SECRET')}<i style="${READERS}">SECRET</i></div>`,
  shadow: '<p style="color:transparent;text-shadow:0 0 8px #000">SECRET</p>',
  mask: '<p style="mask-image:linear-gradient(transparent,transparent)">SECRET</p>',
  fade: '<p style="mask-image:linear-gradient(#000 40%,transparent 50%)"><br>SECRET</p>',
  formula: under('<math><mtext>SECRET</mtext></math>'),
  link: under('<a href="https://example.com/SECRET">here</a>'),
  partOfLink: '<a href="mailto:SECRET@example.com">Mail <b style="filter:blur(4px)">SECRET</b></a>',
  inLink: '<a href="https://example.com/">Call <b style="filter:blur(4px)">SECRET</b></a>',
  heading: under('<h2>SECRET</h2>'),
  partOfHeading: '<h1>Case <span style="background:#000">SECRET</span></h1>',
  collapsed: '<div style="height:0;overflow:hidden"><h2>SECRET</h2></div>',
  picture: under(picture(9, 9, 'alt=SECRET')),
  field: under('<input name=a value=SECRET>'),
  menu: '<select name=b style="filter:blur(4px)"><option>a<option>SECRET</select>',
  bullets: '<input name=c style="-webkit-text-security:disc" value=SECRET>',
  label: '<label><span style="-webkit-text-security:disc">SECRET</span><input name=d></label>',
  coveredLabel: `${under('<label for=e>SECRET</label>')}<input id=e>`,
};

describe.each(PAINTERS)('with the %s painter', (render) => {
  it.each([{}, { forms: true, conformance: 'pdfua-2' }])(
    'the file keeps what the page hides, with %j',
    async (options) => {
      const html = Object.entries(HIDDEN).map(
        ([name, part]) =>
          `<div class=case>${part.replaceAll('SECRET', `SECRET${name}`).replace(/width=99/g, 'width=200')}</div>`,
      );
      const jsPDF = { unit: 'px', format: [400, 120], orientation: 'l' };
      // A sheet for each, since one that hides nothing by the quick test is not searched.
      const pagebreak = { before: '.case' };
      const pdf = await exportPdf(`<p>open</p>${html.join('')}`, { render, jsPDF, pagebreak, ...options });
      const all = [...pdf.words, ...pdf.file.strings.map(textOf)].join(' ');
      expect(all.match(/SECRET\w*/g)).toBeNull();
      expect(pdf.words).toEqual(expect.arrayContaining(['open', 'Call', 'Case']));
      expect(pdf.outline.map(({ title }) => title)).toEqual(['Case']);
      expect(new Set(pdf.pages.flatMap(({ links }) => links).flatMap(({ url }) => url ?? []))).toEqual(
        new Set(['https://example.com/']),
      );
    },
  );

  it('keeps all that can be read, and text that is only clear', async () => {
    const html = [
      under('a', 'background:#0008'),
      under('b', 'background:#000;opacity:.5'),
      under('c', 'background:#000;z-index:-1;height:3px'),
      under('d', 'background:#000;clip-path:inset(0 0 0 50%)'),
      under('e', 'background:#000;padding-left:50px;background-clip:content-box'),
      under('f', 'background:#000;top:15px'),
      `<div style="position:relative">g<div style="${OVER};overflow:hidden;border-radius:50%"><div style="height:20px;background:#000"></div></div></div>`,
      '<p style="color:transparent">h</p><p style="color:#fff">i</p><p style="filter:blur(.5px)">j</p>',
      `<div style="background:#000;position:relative"><div style="${OVER};background:url(/none.png) #fff"></div><p style="position:relative">k</p></div>`,
      '<p style="mask-image:linear-gradient(#000,#0003)">l</p>',
    ];
    expect((await exportPdf(html.join(''), { render })).words.sort().join('')).toBe('abcdefghijkl');
  });

  it('leaves out just the letters that are covered', async () => {
    const bar =
      '<span style="position:relative">4321<span style="position:absolute;inset:0;background:#000"></span></span>';
    const html = `<p>one ${bar} two</p><p style="font-family:monospace;position:relative">abcdefg<i style="${OVER};left:2ch;width:3ch;background:#000"></i></p>`;
    const { words, bytes } = await exportPdf(html, { render, tagged: true });
    expect(words).toEqual(['one', 'two', 'ab', 'fg']);
    expect(await treesOf(bytes)).toEqual(['P(one two) P(ab fg)']);
  });
});

it('finds each of them alone on its page too', async () => {
  const html = Object.entries(HIDDEN).map(
    ([name, part]) =>
      `<div style="break-before:page">open ${part.replaceAll('SECRET', name.toUpperCase()).replace(/width=99/g, 'width=200')}</div>`,
  );
  expect((await exportPdf(html.join(''), {})).words.join(' ')).not.toMatch(/[A-Z]{2}/);
});

it('repeats nothing hidden of a heading in the contents or a header', async () => {
  const html = `<nav data-contents></nav><h1>Case <span style="filter:blur(4px)">SECRET</span></h1>
    <div style="max-height:0;overflow:hidden"><h2>SECRET</h2></div><div style="filter:blur(4px)"><h2>SECRET</h2></div>`;
  const { words } = await exportPdf(html, { header: '{h1} {h2}' });
  expect(words.filter((word) => /[a-z]/i.test(word))).toEqual(['Case', 'Case', 'Case']);
});

it('keeps the field of a checkbox that its label draws anew', async () => {
  const html = `<label style="position:relative"><input type=checkbox name=a><i style="${OVER};width:20px;background:red"></i> b</label>`;
  expect((await exportPdf(html, { forms: true })).file.catalog.AcroForm.Fields).toHaveLength(1);
});
