// Every word that ends in a digit must stand exactly once, in order unless `sideBySide`, and be painted.
import { expect } from 'vitest';
import { gap, lines, picture, prose, repeat } from '../support/pages.js';

const TABLE =
  'table{width:100%;border-collapse:collapse}td,th{border:1px solid #999;padding:2px 6px;vertical-align:top}';
const table = (body) => `<table><thead><tr><th>Head</th><th>More</th></tr></thead>${body}</table>`;
const rows = (count) => repeat(count, (n) => `<tr><td>a${n}</td><td>b${n}</td></tr>`);
const pageOf = (pages, word) => pages.findIndex(({ words }) => words.includes(word)) + 1;
const counts = (pages) => pages.map(({ words }) => words.length);
const headed = ({ pages }) => expect(pages.filter(({ words }) => !words.includes('Head'))).toEqual([]);

const gridRow = (role, n, ...texts) =>
  `<div role="row" style="display:flex;${n ? `position:absolute;top:${n * 20 - 20}px` : ''}">${texts.map((text) => `<div role="${role}" style="flex:none;width:600px">${text}</div>`).join('')}</div>`;

export const CASES = {
  'paragraphs with inline markup': {
    html: repeat(4, (n) => `<p>${prose(`a${n}x`, 30)} <b>${prose(`b${n}x`, 20)} <i>${prose(`c${n}x`, 20)}</i></b></p>`),
    css: 'p{text-align:justify;margin-bottom:10px}',
  },
  'widows and keep-with-next': {
    html: `<p>${lines('a', 16)}</p>${gap(230)}<h2>h1</h2><p>${lines('b', 3)}</p>`,
    check: ({ pages }) => expect(counts(pages)).toEqual([14, 2, 4]),
  },
  'forced breaks': {
    html: '<p>a1</p><div class="html2pdf__page-break"></div><p>a2</p><p style="break-before:page">a3</p>',
    check: ({ pages }) => expect(counts(pages)).toEqual([1, 1, 1]),
  },
  'a numbered list and code': {
    html: `<ol>${repeat(20, (n) => `<li>a${n}</li>`)}</ol><pre>${repeat(20, (n) => `  <b>b${n}</b>\n`)}</pre>`,
    check: ({ pages }) => expect(pages[1].text).toMatch(/20\.\s*a20/),
  },
  'generated content and form values': {
    html: `${repeat(20, (n) => `<p>a${n}</p>`)}<input value="Typed"><textarea>Noted</textarea>`,
    css: '#root{counter-reset:n}p::before{counter-increment:n;content:"(" counter(n) ") "}',
    check: ({ words }) => expect(words).toEqual(expect.arrayContaining(['(20)', 'Typed', 'Noted'])),
  },
  'CSS that only the browser can draw': {
    html: '<p>a1</p><div class="ring"></div><div class="scene"><p>a2</p></div><div class="glass"><p></p></div>',
    css: `.ring{width:60px;height:60px;padding:10px;background:#00f;mask:linear-gradient(#000,#000) content-box exclude,linear-gradient(#000,#000)}
      .scene{width:100px;perspective:100px}.scene p{height:40px;background:#0f0;transform:translateZ(-25px)}
      .glass{width:100px;background:#0ff}.glass p{width:50px;height:40px;backdrop-filter:invert(1)}`,
    warns: ['unsupported'],
    check: ({ pictures: [{ areaOf }], warnings, engine }) => {
      const flat = engine === 'webkit';
      expect(warnings.map(({ text }) => text.split(':')[0])).toEqual(flat ? ['perspective'] : []);
      const wanted = [
        [[0, 0, 255], 80 * 80 - 60 * 60],
        [[0, 255, 0], flat ? 100 * 40 : 80 * 32],
        [[255, 0, 0], 50 * 40],
      ];
      for (const [colour, area] of wanted) expect(Math.abs(areaOf(colour) / area - 1), `${colour}`).toBeLessThan(0.1);
    },
  },
  'a long table': { html: table(rows(40)), css: TABLE, check: headed },
  'a caption and signposts': {
    html: table(`<caption>Caption</caption>${rows(24)}`),
    css: TABLE,
    options: { table: { signposts: { top: 'Above', bottom: 'Below' } } },
    check: ({ pages }) => {
      const labels = pages.map(({ words }) =>
        ['Caption', 'Above', 'Below'].filter((word) => words.includes(word)).join(),
      );
      expect(labels).toEqual(['Caption,Below', 'Above,Below', 'Above']);
    },
  },
  'a row taller than a page': {
    html: table(`<tr><td>${lines('a', 30)}</td><td>${prose('b', 90)}</td></tr>`),
    css: TABLE,
    sideBySide: true,
    check: headed,
  },
  'a rowspan over pages': {
    html: table(
      `<tr><td rowspan="31">${lines('a', 20)}</td><td>b0</td></tr>${repeat(30, (n) => `<tr><td>b${n}</td></tr>`)}`,
    ),
    css: TABLE,
    sideBySide: true,
    check: headed,
  },
  'a table in a cell': {
    html: table(`<tr><td>c1</td><td><table>${rows(25)}</table></td></tr>`),
    css: TABLE,
    check: headed,
  },
  'a table wider than the page': {
    html: `<table>${repeat(25, (row) => `<tr>${repeat(9, (n) => `<td>r${row}c${n}</td>`)}</tr>`)}</table>`,
    css: TABLE,
    warns: ['shrunk'],
  },
  'a grid of cards': {
    html: `<div class="grid">${repeat(24, (n) => `<div>a${n}<br>b${n}</div>`)}</div>`,
    css: '.grid{display:grid;grid-template-columns:repeat(3,1fr);gap:8px}.grid>div{padding:8px;border-radius:6px;background:oklch(.95 .03 200)}',
  },
  'tall flex columns': {
    html: `<div style="display:flex;gap:20px"><div>${lines('a', 8)}</div><div>${lines('b', 35)}</div></div>`,
    sideBySide: true,
  },
  'CSS columns': {
    html: `<div style="columns:2">${repeat(10, (n) => `<p>${lines(`a${n}x`, 4)}</p>`)}</div>`,
    check: ({ pages }) => expect(counts(pages)).toEqual([28, 12]),
  },
  'an image, a canvas and SVG': {
    html: `<p>${lines('a', 10)}</p>${picture(100, 200, 'style="display:block"')}<canvas width="50" height="40"></canvas>
      <svg width="50" height="40"><rect width="50" height="40" fill="blue"/></svg>`,
    before: (root) =>
      Object.assign(root.querySelector('canvas').getContext('2d'), { fillStyle: 'lime' }).fillRect(0, 0, 50, 40),
    check: ({ pictures }) => {
      const near = (area) => expect.toSatisfy((found) => Math.abs(found / area - 1) < 0.1);
      const areas = [
        [255, 0, 0],
        [0, 255, 0],
        [0, 0, 255],
      ].map((colour) => pictures[1].areaOf(colour));
      expect(areas).toEqual([near(20_000), near(2000), near(2000)]);
    },
  },
  'shadow DOM': {
    html: '<div id="host">b1</div>',
    before: (root) =>
      void (root.firstChild.attachShadow({ mode: 'open' }).innerHTML =
        '<style>p::after{content:" Styled"}</style><p>Inside</p><slot></slot>'),
    check: ({ words }) => expect(words).toEqual(['Inside', 'Styled', 'b1']),
  },
  'a footer, footnotes, links and page references': {
    html: `<p><a href="#end">See <span data-page-ref="#end"></span>.</a> <a href="https://example.com/">Out</a><span class="note">Note</span></p><p>${lines('a', 20)}</p><h2 id="end">b1</h2>`,
    options: { margin: [0, 0, 20, 0], footer: 'Page {page}/{pages}.', footnotes: '.note' },
    check: ({ pages, outline }) => {
      expect([pageOf(pages, 'Note'), pageOf(pages, '2/2.'), outline[0].title]).toEqual([1, 2, 'b1']);
      expect(pages[0].text).toMatch(/See 2\./);
      expect(pages[0].links).toEqual(
        expect.arrayContaining([
          expect.objectContaining({ page: 2 }),
          expect.objectContaining({ url: 'https://example.com/' }),
        ]),
      );
    },
  },
  'print styles and a named page': {
    html: `<p>${lines('a', 3)}</p><p class="wide">b1</p><nav>Menu</nav>`,
    css: '@media print{nav{display:none}}@page wide{size:600px 200px}.wide{page:wide}',
    options: { media: 'print' },
    check: ({ pages, words }) =>
      expect([pages.map(({ width }) => Math.round(width)), words.includes('Menu')]).toEqual([[400, 600], false]),
  },
  'a data grid that script has stretched': {
    html: `<div role="grid" style="height:100px;overflow:auto">${gridRow('columnheader', 0, 'Head', 'More')}
      <div style="position:relative;height:800px">${repeat(40, (n) => gridRow('gridcell', n, `a${n}`, `b${n}`))}</div></div>`,
    check: (pdf) => {
      headed(pdf);
      expect(pdf.pages.flatMap(({ items }) => items).filter(({ size }) => size < 13)).toEqual([]);
    },
  },
  'a shell of positioned panes': {
    html: `<div style="position:relative;height:200px;contain:size"><div style="position:absolute;inset:0;background:#eee"></div>
      <div style="position:absolute;inset:0 0 20px;overflow:auto">${lines('a', 40)}</div><p style="position:absolute;bottom:0">z1</p></div>`,
  },
  'bars beside their tasks': {
    html: `<div style="display:flex"><div style="flex:none;width:60px">${repeat(40, (n) => `<p>a${n}</p>`)}</div><div style="overflow:auto">
      <div style="position:relative;width:500px;height:800px">${repeat(40, (n) => `<p style="position:absolute;left:${n * 11}px;top:${n * 20 - 20}px">b${n}</p>`)}</div></div></div>`,
    sideBySide: true,
    warns: ['shrunk'],
    check: ({ pages }) => {
      const places = (letter) =>
        pages.flatMap(({ items }, page) =>
          items.filter(({ text }) => text[0] === letter).map(({ baseline }) => [page, Math.round(baseline)]),
        );
      expect(places('b')).toEqual(places('a').map(([page, y]) => [page, expect.closeTo(y, -0.5)]));
    },
  },
  'a virtual list that is scrolled through': {
    html: `<div id="list" style="height:120px;overflow:auto">${lines('a', 60)}</div>`,
    options: { scrollThrough: true },
    before: (root) => {
      const box = root.firstChild;
      box.innerHTML = '<div style="position:relative;height:1200px"></div>';
      box.onscroll = () => {
        const from = Math.min(Math.floor(box.scrollTop / 20), 53);
        const row = (_, i) => `<p style="position:absolute;top:${(from + i) * 20}px">a${from + i + 1}</p>`;
        box.firstChild.innerHTML = Array.from({ length: 7 }, row).join('');
      };
      box.onscroll();
    },
  },
  'a wide box on turned paper': {
    html: '<p style="width:560px;text-align:right">a1</p>',
    options: { orientation: 'auto', jsPDF: { unit: 'pt', format: [225, 450] } },
    check: ({ pages }) => expect(pages.map(({ width }) => Math.round(width))).toEqual([600]),
  },
  'the source as it was at the call': {
    html: `<details open name="group"><summary>a0</summary>${lines('a', 20)}</details>`,
    before: (root) => void setTimeout(() => (root.textContent = 'z1')),
  },
  'an HTML string': {
    html: `<p>${lines('a', 20)}</p>`,
    before: (root) => `<style>p{line-height:30px}</style>${root.innerHTML}`,
    check: ({ pages }) => expect(counts(pages)).toEqual([10, 10]),
  },
};
