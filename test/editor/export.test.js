/* global fixture */
import { expect, it } from 'vitest';
import { useEditors } from './support.js';

const openEditor = useEditors();

let counter = 0;
const p = (count) => `<p>${Array.from({ length: count }, () => `w${counter++}`).join(' ')}</p>`;
const CONTENT = `<h2>Title</h2>${p(420)}<ol><li>${p(30)}<li>${p(260)}<li>${p(90)}</ol><blockquote>${p(330)}</blockquote>
<h2>End</h2>${p(40)}<ul>${Array.from({ length: 16 }, () => `<li>${p(5)}`).join('')}</ul>`;
const css = 'p{margin:9px 0;text-align:justify}h2{margin:20px 0}li{list-style:none}blockquote{border-left:2px solid}';
const options = { format: 'a5', orientation: 'landscape', margin: [20, 15, 20, 25] };
const MARGIN = (20 * 96) / 25.4;

it.each([
  ['the options for its view', undefined],
  [
    'the same paper',
    () =>
      html2pdf()
        .set({ margin: [20, 15, 20, 25], jsPDF: { format: 'a5', orientation: 'l' } })
        .from(fixture.view.dom)
        .outputPdf('blob'),
  ],
])('exports the pages on screen, without their numbers, given %s', async (_, chain) => {
  const editor = await openEditor(CONTENT, { kind: 'tiptap', options, css });
  const [sheets, words] = [
    await editor.run((f, margin) => f.wordsPerSheet(margin), MARGIN),
    await editor.run((f) => f.words()),
  ];
  const pdf = await editor.exportPdf(chain);
  expect(sheets.length).toBeGreaterThan(5);
  expect(pdf.pages.map((page) => page.words)).toEqual(sheets);
  for (const [i, { items }] of pdf.pages.entries()) {
    const first = words.find((word) => word.text === sheets[i][0]);
    expect(items[0].x).toBeCloseTo(first.x, 0);
    if (i > 0) expect(items[0].baseline - MARGIN).toBeLessThan(20);
  }
});

it('keeps the breaks around images that are taller than a page', async () => {
  const image = `<img src='data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" width="100" height="300"/>'>`;
  const editor = await openEditor(`<p>one</p><p>${image}</p><p>two</p><p>three</p><p>${image}</p><p>four</p>`);
  const pdf = await editor.exportPdf();
  const pages = [['one'], ['two', 'three'], [], ['four']];
  expect(await editor.sheets()).toEqual(pages);
  expect(pdf.pages.map((page) => page.words)).toEqual(pages);
});
