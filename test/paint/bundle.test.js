// The one-script bundle leaves parts of its libraries out, which the other tests, built from source, would not notice.
import { readFileSync } from 'node:fs';
import { createCanvas } from '@napi-rs/canvas';
import { rollup } from 'rollup';
import { beforeAll, expect, it } from 'vitest';
import configs from '../../rollup.bundle.mjs';
import { webpTables } from '../../scripts/lean-jspdf.mjs';
import { decodeWebp } from '../../scripts/webp/decode.mjs';
import { pdfFrom, useBrowser } from '../support/browser.js';
import { GALLERY, GALLERY_CSS } from './gallery.js';
import { fontsIn, render, screenshot, unlikeBlocks } from './pixels.js';

const { open, exportPdf } = useBrowser();
let script, fontLibrary;

beforeAll(async () => {
  const build = async ({ output, plugins, ...input }) => {
    const built = await rollup({ ...input, plugins: plugins.filter(({ name }) => name !== 'minifier'), onwarn() {} });
    return ['text/javascript; charset=utf-8', (await built.generate(output)).output[0].code];
  };
  [script, fontLibrary] = await Promise.all(configs.slice(0, 2).map(build));
});

it('paints a page of many kinds of boxes as the screen does', async () => {
  const html = `${GALLERY.shadows}${GALLERY.controls}${GALLERY.lists}${GALLERY.dashedShapes}${GALLERY.transforms}
    <p style="background:oklch(.8 .1 200);border:2px solid;border-radius:9px;overflow:hidden">Plain</p>`;
  const tab = await open(html, { css: GALLERY_CSS, files: { '/library.js': script } });
  // If html2canvas threw, our own code would paint the page just as well.
  const chain = (root, options) => {
    const onProgress = (...step) => void (window.progress = JSON.stringify(step));
    return html2pdf()
      .set({ ...options, html2canvas: { onProgress } })
      .from(root)
      .outputPdf('blob');
  };
  const { bytes } = await pdfFrom(tab, { jsPDF: { unit: 'pt', format: [300, 900] } }, chain);
  expect(await tab.evaluate(() => window.progress)).toMatch(/render.*100/);
  expect(unlikeBlocks(await screenshot(tab), await render(bytes))).toEqual([]);
});

it.each(['png', 'webp', 'gif'])('lets jsPDF add a %s', async (type) => {
  const logo = createCanvas(300, 300);
  Object.assign(logo.getContext('2d'), { fillStyle: '#00f' }).fillRect(0, 0, 150, 300);
  const chain = async (root, options) => {
    const image = new Uint8Array(await (await fetch('/logo')).arrayBuffer());
    return (await html2pdf().set(options).from(root).toPdf().get('pdf'))
      .setLanguage('de-CH')
      .addImage(image, 0, 0, 300, 225)
      .output('blob');
  };
  const files = { '/library.js': script, '/logo': [`image/${type}`, logo.toBuffer(`image/${type}`)] };
  const { bytes, info } = await exportPdf('', { chain, files });
  const page = await render(bytes);
  const colours = [page.at(100, 100), page.at(300, 100)].map((colour) =>
    colour.map((value) => Math.round(value / 255)),
  );
  // Only a PNG keeps its transparency.
  expect([info.Language, ...colours]).toEqual(['de-CH', [0, 0, 1], type === 'png' ? [1, 1, 1] : [0, 0, 0]]);
});

it.each([0.1, 0.5, 0.9, 1])('decodes a WebP of quality %s to the pixels that the browser shows', async (quality) => {
  const tab = await open('');
  const [url, shown] = await tab.evaluate(async (quality) => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 131, height: 77 });
    const context = canvas.getContext('2d');
    context.fillRect(0, 0, 131, 77);
    for (let i = 0; i < 400; i++) {
      context.fillStyle = `hsl(${i * 37} 80% 50% / ${(i % 7) / 6})`;
      context.fillText('WebP', (i * 53) % 131, (i * 29) % 87);
    }
    const url = canvas.toDataURL('image/webp', quality);
    context.drawImage(await createImageBitmap(await (await fetch(url)).blob()), 0, 0);
    return [url, [...context.getImageData(0, 0, 131, 77).data]];
  }, quality);
  const tables = webpTables(readFileSync('node_modules/jspdf/dist/jspdf.es.js', 'utf8'));
  const { width, height, data } = decodeWebp(Buffer.from(url.split(',')[1], 'base64'), tables);
  const colours = (pixels) => pixels.filter((_, i) => i % 4 < 3).join();
  expect([width, height, colours(data)]).toEqual([131, 77, colours(shown)]);
});

it('locks a file with a password', async () => {
  const options = { jsPDF: { encryption: { userPassword: 'open', ownerPassword: 'sesame' } } };
  expect((await exportPdf('Locked', { options, files: { '/library.js': script } })).words).toEqual(['Locked']);
});

it('lets jsPDF take colours by name', async () => {
  const tab = await open('', { files: { '/library.js': script } });
  const colours = await tab.evaluate(async () => {
    const pdf = await html2pdf().from(document.body).toPdf().get('pdf');
    return ['Navy', 'feldspar', '#fff', '#ff0000'].map((name) => pdf.setFillColor(name).getFillColor());
  });
  // It rounds them to hundredths.
  expect(colours).toEqual(['#00007f', '#d19175', '#ffffff', '#ff0000']);
});

it('reads web fonts with the library beside it, and traces them without', async () => {
  const fontsWith = async (files) => fontsIn((await exportPdf('text', { files, options: { render: 'vector' } })).bytes);
  expect(await fontsWith({ '/library.js': script, '/html2pdf.fontkit.min.js': fontLibrary })).toEqual([
    'Inter-Regular',
  ]);
  expect(await fontsWith({ '/library.js': script })).toEqual(['Test-400']);
});
