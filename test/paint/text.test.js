import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { pdfFrom, useBrowser } from '../support/browser.js';
import { PAINTERS, fontsIn, render, screenshot, unlikeBlocks } from './pixels.js';

const { open, exportPdf } = useBrowser();

const file = (path) => ['font/woff2', readFileSync(`node_modules/${path}`)];
const files = {
  '/arabic.woff2': file('@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-400-normal.woff2'),
  '/devanagari.woff2': file('@fontsource/noto-sans-devanagari/files/noto-sans-devanagari-devanagari-400-normal.woff2'),
  '/variable.woff2': file('@fontsource-variable/inter/files/inter-latin-wght-normal.woff2'),
  '/serif.woff': file('@fontsource/source-serif-4/files/source-serif-4-latin-400-normal.woff'),
};
const css = `@font-face{font-family:Arabic;src:url(/arabic.woff2)}@font-face{font-family:Devanagari;src:url(/devanagari.woff2)}
@font-face{font-family:Variable;font-weight:100 900;src:url(/variable.woff2)}@font-face{font-family:Book;src:url(/serif.woff)}
#root{width:400px}`;

describe.each(PAINTERS)('the text of the %s painter', (painter) => {
  const read = (html) => exportPdf(html, { css, files, options: { render: painter } });

  it('lies where the browser put each word', async () => {
    const html =
      '<p style="width:200px;text-align:justify">one two three four five six seven eight</p><p style="margin-left:50px"><span id="last">nine</span></p>';
    const tab = await open(`${html}<p style="transform:scale(.5);transform-origin:0 0">ten</p>`);
    const nine = await tab.evaluate(() => document.getElementById('last').getBoundingClientRect().toJSON());
    const [{ items }] = (await pdfFrom(tab, { render: painter })).pages;
    const item = (text) => items.find((each) => each.text.includes(text));
    expect(Math.max(...items.map(({ x, width }) => x + width))).toBeCloseTo(200, 0);
    expect([item('nine').x, item('nine').baseline, item('nine').size].map(Math.round)).toEqual([50, 55, 14]);
    expect(item('nine').width).toBeCloseTo(nine.width, 0);
    expect(item('ten').size).toBeCloseTo(7);
  });

  it('comes in reading order, whatever the order of painting', async () => {
    const { words } = await read(
      '<p>a <span style="position:relative">b</span> <span style="opacity:.5">c</span> d</p><p style="float:right">e</p>' +
        '<ol><li>f<li style="position:relative">g</ol><p style="background:#eee">h</p>',
    );
    expect(words.join(' ')).toBe('a b c d e 1. f 2. g h');
  });

  it('keeps words whole through ligatures, spacing and markup', async () => {
    const { words } = await read(
      '<p style="font-family:Book">office waffle be<b>gin</b>ning a&nbsp;b zero&#8203;width</p>' +
        '<p style="letter-spacing:4px;text-transform:uppercase">wide straße</p><p>(a) \\b</p>',
    );
    expect(words).toEqual(['office', 'waffle', 'beginning', 'a', 'b', 'zerowidth', 'WIDE', 'STRASSE', '(a)', '\\b']);
  });

  it('leaves out what is hidden or clipped away, and keeps what is merely transparent', async () => {
    const { words } =
      await read(`<p style="visibility:hidden">no1</p><p style="opacity:0">no2</p><p style="font-size:0">no3</p>
      <p style="position:absolute;clip:rect(0,0,0,0)">no4</p><p style="clip-path:inset(50%)">no5</p><p style="text-indent:-9999px">no6</p>
      <p style="height:20px;overflow:hidden">yes1<br>no7</p><p style="color:transparent">yes2</p>
      <p style="width:90px;overflow:hidden;white-space:nowrap;text-overflow:ellipsis">yes3 abcdefghijklmno no8</p>
      <input type="password" value="no9" style="font:inherit">`);
    expect(words).toEqual(['yes1', 'yes2', 'yes3', 'abcde…', '•••']);
  });

  it('has the hyphen of a broken word, and no other', async () => {
    const { pages } = await read('<p style="width:80px">un&shy;broken extra&shy;ordinary</p>');
    expect(pages[0].text.trim().split(/\s+/)).toEqual(['unbroken', 'extra-', 'ordinary']);
  });

  it.each([
    ['Arabic', 'مرحبا بالعالم لا شكر', 'dir="rtl"'],
    ['Devanagari', 'नमस्ते दुनिया क्षत्रिय', ''],
    ['Test', 'Größe Ελληνικά 東京の報告書 🎉', ''],
  ])('copies out right in %s: %s', async (family, text, attributes) => {
    const { words } = await read(`<p ${attributes} style="font-family:${family},Test">${text}</p>`);
    expect(words.join(' ')).toBe(text);
  });
});

describe('the glyphs of the vector painter', () => {
  const SAMPLES = [
    ['Test', 'font-weight:700', 'AVÉ Wog', 'Inter-Bold'],
    ['Book', '', 'office Tâ', 'SourceSerif4'],
    ['Variable', 'font-weight:850', 'Heavy 17', 'Inter'],
    ['Variable', 'font-variant-numeric:tabular-nums', '1171', 'Inter'],
    ['Arabic', '', 'مرحبا بالعالم', 'NotoSansArabic'],
    ['Devanagari', '', 'क्षत्रिय दुनिया', 'NotoSansDevanagari'],
  ];
  const html = (family, style, text) => `<p style="font:70px/130px ${family};white-space:pre;${style}">${text}</p>`;

  it.each(SAMPLES)('are read from the file of %s %s', async (family, style, text, name) => {
    const tab = await open(html(family, style, text), { css, files });
    const { bytes } = await pdfFrom(tab, { render: 'vector' });
    expect(fontsIn(bytes)).toEqual([expect.stringMatching(`^${name}`)]);
    expect(unlikeBlocks(await screenshot(tab), await render(bytes), 30)).toEqual([]);
    expect(bytes.length).toBeLessThan(8000);
  });

  it.each([...SAMPLES, ['Book', 'font-weight:700;font-style:italic', 'Synthetic']])(
    'are traced when the file of %s %s is out of reach',
    async (family, style, text) => {
      const tab = await open(html(family, style, text), {
        css,
        files,
        headers: { 'content-security-policy': "connect-src 'none'" },
      });
      const { bytes, warnings } = await pdfFrom(tab, { render: 'vector' });
      expect([fontsIn(bytes), warnings]).toEqual([[expect.stringMatching(`^${family}-\\d+`)], []]);
      expect(unlikeBlocks(await screenshot(tab), await render(bytes), 30)).toEqual([]);
    },
  );
});
