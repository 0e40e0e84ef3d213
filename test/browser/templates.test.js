// Whole documents in the shapes that people's templates have.
import { expect, it } from 'vitest';
import { expectSound, lines, picture, prose, repeat, usePages } from '../support/pages.js';

const layOut = usePages();
const rows = (n) => repeat(n, (i) => `<tr><td>r${i}</td><td>${prose(`s${i}x`, 3)}</td></tr>`);

it.each([
  [
    'a fixed width, centred',
    `<div style="width:800px;margin:auto;padding:30px;border:1px solid">${prose('a', 900)}<table>${rows(40)}</table></div>`,
  ],
  [
    'layout tables',
    `<center><table width="600"><tr><td><table><tr><td>${prose('a', 700)}</td><td valign="top">b1</td></tr></table></td></tr></table></center>`,
  ],
  ['a fieldset', `<fieldset><legend>l1</legend>${prose('a', 300)}</fieldset>`],
  ['open details', `<details open><summary>s1</summary>${prose('a', 300)}</details>`],
  [
    'a definition list on a grid',
    `<dl style="display:grid;grid-template-columns:max-content 1fr">${repeat(20, (i) => `<dt>t${i}</dt><dd>${prose(`d${i}x`, 12)}</dd>`)}</dl>`,
  ],
  ['a link around a block', `<a href="#"><div>${prose('a', 300)}</div></a>`],
  ['an inline wrapper that is full width', `<div style="display:inline-block;width:100%">${prose('a', 300)}</div>`],
  ['an inline table after text', `t1 <table style="display:inline-table">${rows(40)}</table>`],
  [
    'a tall inline block beside its label',
    `<p>t1 <span style="display:inline-block;vertical-align:top">${lines('a', 40)}</span></p>`,
  ],
  [
    'a floated wrapper',
    `<div style="float:left;width:100%"><h1>h1</h1><table style="float:left">${rows(40)}</table></div>`,
  ],
  [
    'a float that leaves its parent',
    `<div><div style="float:left;width:100px">${lines('a', 25)}</div></div><div style="margin-left:110px">${lines('b', 40)}</div>`,
  ],
  ['a wrapper with height: 100%', `<div style="height:200px"><div style="height:100%">${prose('a', 400)}</div></div>`],
  [
    'a clipped card with round corners',
    `<div style="overflow:hidden;border-radius:9px;border:1px solid"><table>${rows(40)}</table></div>`,
  ],
  [
    'a watermark',
    `<div style="position:relative"><b style="position:absolute;top:50%;left:50%;transform:translate(-50%,-50%) rotate(-30deg)">Draft</b>${prose('a', 400)}</div>`,
  ],
  [
    'a timeline',
    `<ul style="list-style:none">${repeat(8, (i) => `<li style="position:relative"><i style="position:absolute;top:0;bottom:0;left:-9px;border-left:2px solid"></i><i style="position:absolute;top:0;left:-35px">n${i}</i>${lines(`a${i}x`, 6)}</li>`)}</ul>`,
  ],
  ['a translated wrapper', `<div style="transform:translateZ(0);filter:opacity(1)">${prose('a', 300)}</div>`],
  ['ruby', `<p>${repeat(300, (i) => `<ruby>a${i}<rt>b</rt></ruby> `)}</p>`],
  [
    'preserved white space',
    `<div style="white-space:pre-wrap">${repeat(12, (i) => `  ${prose(`a${i}x`, 18)}\n\n`)}</div>`,
  ],
  [
    'an editable box',
    `<div contenteditable style="max-height:100px;overflow-y:scroll">${repeat(40, (i) => `<div>a${i}</div><div><br></div>`)}</div>`,
  ],
  [
    'a logo beside an address',
    `${picture(80, 80, 'align="left"')}<p align="right">${lines('a', 3)}</p><br clear="all"><table>${rows(30)}</table>`,
  ],
  [
    'a masonry of columns',
    `<div style="columns:3">${repeat(30, (i) => `<div style="display:inline-block;width:100%">${lines(`a${i}x`, 1 + (i % 4))}</div>`)}</div>`,
  ],
])('keeps the promise for %s', async (_, html) => {
  const result = await layOut(html, { warns: ['shrunk', 'too-small'] });
  expect(result.warnings.filter(({ message }) => !/too wide|its type/.test(message))).toEqual([]);
  expect(result.pages.length).toBeGreaterThan(1);
  expectSound(result, { ordered: false, aligned: result.warnings.length === 0 && !/columns:3|t1 </.test(html) });
});

it.each([
  ['as large as the paper', 'width:400px;height:300px'],
  ['larger than the room inside the margins', 'width:440px;height:330px'],
  ['a little too tall', 'height:330px'],
])('gives each sheet of a template %s one page, with its footer', async (_, size) => {
  const sheet = (i) =>
    `<div style="${size};position:relative;background:#eee;break-after:page">a${i}<p style="position:absolute;bottom:0">b${i}</p></div>`;
  const { texts } = await layOut(repeat(3, sheet), { warns: ['shrunk'] });
  expect(texts).toEqual([1, 2, 3].map((i) => [`a${i}`, `b${i}`]));
});

it('keeps the promise on a right-to-left page', async () => {
  const html = `<ol>${repeat(9, (i) => `<li>${prose(`א${i}ב`, 20)}</li>`)}</ol><table>${rows(20)}</table>`;
  expectSound(await layOut(html, { css: 'html{direction:rtl}' }));
});
