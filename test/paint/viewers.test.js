// What PDF viewers draw unlike a canvas or each other, and what a browser without canvas filters must still draw.
import { readFileSync } from 'node:fs';
import { inflateSync } from 'node:zlib';
import { createCanvas } from '@napi-rs/canvas';
import { describe, expect, it } from 'vitest';
import { jpegAsItIs } from '../../src/paint/image/jpeg.ts';
import { filledPart } from '../../src/pdf/filled-path.ts';
import { factors, nums } from '../../src/pdf/syntax.ts';
import { parsePath } from '../../src/scene/path.ts';
import { pdfFrom, useBrowser } from '../support/browser.js';
import { PAINTERS, imagesIn, render, screenshot, unlikeBlocks } from './pixels.js';

const { open, exportPdf } = useBrowser();
const vector = { render: 'vector' };
const css = '#root{width:400px}svg{display:block}';
const greens = (page, x) => Array.from({ length: page.height }, (_, y) => page.at(x, y)[1]);
const viewersOf = async (bytes, settings) => {
  const { pdfjs, pdfium } = await render(bytes, settings);
  return [pdfjs, pdfium];
};
/** The file with its compressed streams unpacked. */
const unpacked = (bytes) =>
  bytes
    .toString('latin1')
    .replace(
      /(FlateDecode\/Length \d+>>stream\n)(.*?)\nendstream/gs,
      (_, head, data) => head + inflateSync(Buffer.from(data, 'latin1')).toString('latin1'),
    );

describe('a path without area', () => {
  it.each(['M0 0H9', 'M0 0L3 3L9 9Z', 'M0 0H9V9V0Z', 'M0 0C1 1 2 2 3 3', 'M5 5Z'])('is not filled: %s', (data) =>
    expect(filledPart(parsePath(data))).toEqual([]),
  );

  it.each([
    ['M0 0H20H9V9H0Z', 'M0 0H9V9H0Z'],
    ['M20 0H0V9H9V0Z', 'M0 0V9H9V0Z'],
    ['M0 0C9 0 0 9 0 0', 'M0 0C9 0 0 9 0 0Z'],
    ['M0 0H9M0 5H9V9', 'M0 5H9V9Z'],
  ])('is taken off a shape: %s', (data, left) => expect(filledPart(parsePath(data))).toEqual(parsePath(left)));

  it('leaves pale lines pale', async () => {
    const lines =
      '<line x2="400" y1="10" y2="10" stroke="#ddd" stroke-dasharray="4 4"/><path d="M0 30H400M0 50H400" stroke="#eee"/>';
    const { bytes } = await exportPdf(`<svg width="400" height="60">${lines}</svg>`, { options: vector });
    for (const page of await viewersOf(bytes))
      expect(Math.min(...greens(page, 102), ...greens(page, 106))).toBeGreaterThan(200);
  });
});

it('shows every rule of a repeating gradient, straight, round or translucent', async () => {
  const box = (image) => `<div style="float:left;width:30px;height:970px;background:${image}"></div>`;
  const html = [
    'repeating-linear-gradient(#fff 0 23px,#888 23px 24px)',
    'repeating-radial-gradient(circle at top,#fff 0 23px,#888 23px 24px)',
    'repeating-linear-gradient(#fff8 0 23px,#0008 23px 24px)',
    'repeating-linear-gradient(#0008 0 23px,#fff8 23px 24px)',
  ]
    .map(box)
    .join('');
  const { bytes } = await exportPdf(html, { options: { ...vector, jsPDF: { unit: 'pt', format: [90, 750] } } });
  expect(imagesIn(bytes)).toEqual([]);
  for (const page of await viewersOf(bytes)) {
    const rules = (x) => greens(page, x).filter((value, y, all) => value < 215 && all[y - 1] >= 215).length;
    expect([15, 45, 75].map(rules)).toEqual([40, 40, 40]);
    // No seam between the slices.
    expect(
      greens(page, 105)
        .slice(0, 960)
        .filter((value, y) => y % 24 > 0 && y % 24 < 22 && Math.abs(value - 119) > 6),
    ).toEqual([]);
  }
});

it('keeps thin rules when the page is shown smaller', async () => {
  const html = '<div style="height:290px;background:repeating-linear-gradient(#fff 0 23px,#000 23px 24px)"></div>';
  const { bytes } = await exportPdf(html, { options: vector });
  for (const page of await viewersOf(bytes, { zoom: 0.7 }))
    expect(greens(page, 100).filter((value, y, all) => value < 215 && all[y - 1] >= 215)).toHaveLength(12);
});

describe('numbers', () => {
  it('are finite, and factors keep their significant digits', () => {
    expect(nums([NaN, Infinity, -0, 1e30])).toBe('0 0 0 1000000000');
    expect([factors([400 / 12_192_000, 0]), factors([2.5e-8]), factors([0, 0])].join(' ')).toMatch(
      /^0\.0000328084 0 0\.0000000250* 0 0$/,
    );
  });

  it('draw huge and tiny view boxes, text of no size and gradients of no length as the screen does', async () => {
    const stops = '<stop stop-color="red"/><stop offset="1" stop-color="blue"/>';
    const html = `<svg width="400" height="40" viewBox="0 0 121920000 12192000"><rect width="121920000" height="12192000" fill="red"/></svg>
<svg width="400" height="40" viewBox="0 0 .004 .0004"><path d="M0 .0002H.004" stroke="blue" stroke-width=".00012"/></svg>
<svg width="400" height="40"><linearGradient id="l" x2="0">${stops}</linearGradient><radialGradient id="r" r="0">${stops}</radialGradient>
<rect width="200" height="40" fill="url(#l)"/><rect x="200" width="200" height="40" fill="url(#r)"/><text y="5" font-size="0">none</text></svg>
<p style="height:40px;background:repeating-linear-gradient(red 50%,blue 50%)"></p><p>text</p>`;
    const tab = await open(html, { css });
    const screen = await screenshot(tab);
    for (const painter of PAINTERS) {
      const { bytes, words } = await pdfFrom(tab, { render: painter });
      expect([words, /NaN|Infinity/.test(unpacked(bytes))]).toEqual([['text'], false]);
      expect(unlikeBlocks(screen, await render(bytes))).toEqual([]);
    }
  });
});

it("embeds a JPEG's colour profile only if it is whole", () => {
  const jpeg = createCanvas(8, 8).toBuffer('image/jpeg');
  const own = jpeg.indexOf('ICC_PROFILE');
  if (own > 0) jpeg.write('X', own);
  const profile = Buffer.alloc(200);
  for (const [at, value] of [
    [0, 200],
    [128, 1],
    [136, 144],
    [140, 56],
  ])
    profile.writeUInt32BE(value, at);
  profile.write('mntrRGB ', 12);
  profile.write('acsp', 36);
  const segment = (number, count, from, to) =>
    Buffer.concat([
      Buffer.of(0xff, 0xe2, 0, 16 + to - from),
      Buffer.from('ICC_PROFILE\0'),
      Buffer.of(number, count),
      profile.subarray(from, to),
    ]);
  const profileOf = (...segments) =>
    jpegAsItIs(Buffer.concat([jpeg.subarray(0, 2), ...segments, jpeg.subarray(2)])).profile;
  expect(profileOf(segment(2, 2, 150, 200), segment(1, 2, 0, 150))).toEqual(new Uint8Array(profile));
  expect([profileOf(segment(1, 2, 0, 150)), profileOf(segment(1, 1, 0, 150))]).toEqual([undefined, undefined]);
});

it("draws a web font's letters in the forms of the text's language", async () => {
  const file = readFileSync('node_modules/@fontsource/source-serif-4/files/source-serif-4-cyrillic-400-normal.woff2');
  const html = ['ru', 'bg-BG', 'sr']
    .map((lang) => `<p lang="${lang}" style="font:56px/80px S">бвгджзклптц</p>`)
    .join('');
  const tab = await open(html, {
    css: `${css}@font-face{font-family:S;src:url(/s.woff2)}`,
    files: { '/s.woff2': ['font/woff2', file] },
  });
  const { bytes } = await pdfFrom(tab, vector);
  expect(unlikeBlocks(await screenshot(tab), await render(bytes), 30)).toEqual([]);
});

it('leaves nothing of a deleted page in the file', async () => {
  const html =
    'one<p style="break-before:page"><a href="https://example.com/secret">789</a> 🎉<canvas></canvas></p><p style="break-before:page">neo</p>';
  const chain = async (root, options) => {
    root.querySelector('canvas').getContext('2d').fillRect(0, 0, 9, 9);
    const pdf = await html2pdf().set(options).from(root).toPdf().get('pdf');
    pdf.output();
    return pdf.deletePage(2).output('blob');
  };
  const tab = await open(html);
  for (const painter of PAINTERS) {
    const { bytes, words } = await pdfFrom(tab, { render: painter }, chain);
    const file = unpacked(bytes);
    expect([words, imagesIn(bytes).length, file.match(/\/Subtype\/Form/g).length]).toEqual([
      ['one', 'neo'],
      painter === 'raster' ? 2 : 0,
      2,
    ]);
    expect(file.match(/secret|><003[789]>|<d83cdf89>/g)).toBeNull();
  }
});

it('applies filters in a browser whose canvases have none', async () => {
  const filters = [
    'blur(5px)',
    'grayscale(1)',
    'sepia(.8) contrast(2)',
    'hue-rotate(120deg) saturate(.5)',
    'invert(1) opacity(.5)',
    'brightness(.4)',
    'drop-shadow(12px 0 1px blue)',
  ];
  const html = filters
    .map(
      (filter) =>
        `<p style="font:bold 28px/40px Test"><span style="filter:${filter};color:#d20">4111 <span style="background:#0a6">1111</span></span></p>`,
    )
    .join('');
  const tab = await open(html, { css });
  const screen = await screenshot(tab);
  await tab.evaluate(() => delete CanvasRenderingContext2D.prototype.filter);
  for (const painter of PAINTERS) {
    const { bytes, warnings } = await pdfFrom(tab, { render: painter });
    expect([warnings, unlikeBlocks(screen, await render(bytes), 25)]).toEqual([[], []]);
  }
});

it('leaves out, with a warning, what is under an SVG filter that it cannot apply', async () => {
  const html =
    '<span style="filter:url(#b);background:red">4111</span><svg height="0"><filter id="b"><feGaussianBlur stdDeviation="5"/></filter></svg>';
  const headers = { 'content-security-policy': "img-src 'self'" };
  const { bytes, words, warnings } = await exportPdf(html, { options: vector, headers });
  expect([words, warnings.map(({ code }) => code), (await render(bytes)).at(10, 10)]).toEqual([
    [],
    ['unsupported'],
    [255, 255, 255],
  ]);
});
