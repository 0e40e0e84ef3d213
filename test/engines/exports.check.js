// The main cases with both painters in each browser engine. `npm run check:browsers -- -t firefox` runs one.
import { readFileSync } from 'node:fs';
import { getDocument } from '../support/pdfjs.js';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { propertyNamed } from '../../src/paint/draw/properties';
import { SMALL_PAGE, bundle, serve } from '../support/browser.js';
import { otherPdf } from '../support/other-pdf.js';
import { lines } from '../support/pages.js';
import { readPdf } from '../support/pdf.js';
import { CASES } from './cases.js';
import { DRIVERS } from './drivers.js';

const FONT = ['font/woff2', readFileSync('node_modules/@fontsource/inter/files/inter-latin-400-normal.woff2')];
const CSS =
  '@font-face{font-family:Test;src:url(/font.woff2)}body{margin:0;font:14px/20px Test}p,pre,h2{margin:0;font:inherit}';
const SCALE = 2;
const script = await bundle('src/bundle.ts', 'html2pdf');

/** Runs in the page. `before` may give another source. */
async function exportRoot(options, before) {
  const root = document.getElementById('root');
  const warnings = [];
  const chain = html2pdf().set({
    ...options,
    onWarning: ({ code, message }) => warnings.push({ code, text: message }),
  });
  const url = await chain.from(before?.(root) ?? root).outputPdf('datauristring');
  return { url, warnings, leftBehind: document.querySelectorAll('iframe').length };
}

/** Each page's pixels, as pdf.js draws them. */
async function picturesOf(bytes) {
  const pdf = await getDocument({ data: new Uint8Array(bytes), verbosity: 0 }).promise;
  const pictures = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const viewport = page.getViewport({ scale: (SCALE * 96) / 72 });
    const { canvas, context } = pdf.canvasFactory.create(viewport.width, viewport.height);
    await page.render({ canvas, viewport }).promise;
    const count = (box, wanted) => {
      const { data } = context.getImageData(...box.map((length) => Math.round(length * SCALE)));
      let found = 0;
      for (let i = 0; i < data.length; i += 4) found += Number(wanted(data.subarray(i, i + 3)));
      return found / SCALE ** 2;
    };
    const whole = [0, 0, canvas.width / SCALE, canvas.height / SCALE];
    pictures.push({
      areaOf: (colour) => count(whole, (pixel) => pixel.every((value, i) => Math.abs(value - colour[i]) < 40)),
      hasInk: ({ x, baseline, width, size }) =>
        count([x, baseline - size / 2, width, size / 2], ([, green]) => green < 170) > (width * size) / 25,
    });
  }
  await pdf.destroy();
  return pictures;
}

async function runIn(browser, { html, css = '' }, expression) {
  const page = `<!doctype html><title>Test</title><style>${CSS}${css}</style><script src="/library.js"></script><div id="root">${html}</div>`;
  const server = await serve({
    '/': ['text/html; charset=utf-8', page],
    '/library.js': ['text/javascript; charset=utf-8', script],
    '/font.woff2': FONT,
  });
  onTestFinished(server.close);
  return browser.run(server.origin, expression);
}

describe('firefox with settings', () => {
  async function exporterWith(preferences) {
    const browser = await DRIVERS.firefox(preferences);
    onTestFinished(browser.close);
    return async (html, render) => {
      const { url } = await runIn(browser, { html }, `(${exportRoot})(${JSON.stringify({ ...SMALL_PAGE, render })})`);
      return readPdf(Buffer.from(url.split(',')[1], 'base64'));
    };
  }

  it('names resistFingerprinting, or does without reading a canvas', async () => {
    const exportPdf = await exporterWith({ 'privacy.resistFingerprinting': true });
    const html = '<u>gypsy</u><p style="height:40px;background:oklch(0 0 0)"></p>';
    await expect(exportPdf(html, 'raster')).rejects.toThrow('resistFingerprinting');
    await expect(exportPdf('<p style="font-family:serif">traced</p>', 'vector')).rejects.toThrow(
      'resistFingerprinting',
    );
    const { bytes, words } = await exportPdf(html, 'vector');
    expect(words).toEqual(['gypsy']);
    expect((await picturesOf(bytes))[0].areaOf([0, 0, 0])).toBeGreaterThanOrEqual(400 * 40);
  });

  it('breaks alike at another pixel ratio, and trims under slight noise', async () => {
    const exportPdf = await exporterWith({
      'layout.css.devPixelsPerPx': '0.67',
      'privacy.fingerprintingProtection': true,
    });
    const html = '<p style="width:100px;line-height:12px;border-top:1px solid">row</p>'.repeat(30);
    const { pages, bytes } = await exportPdf(html, 'raster');
    expect(pages.map(({ words }) => words.length)).toEqual([23, 7]);
    expect(bytes.toString('latin1')).toMatch(/Image\/Width 20\d\/[^>]*Indexed/);
  });
});

describe.each(Object.keys(DRIVERS))('%s', (engine) => {
  let browser;
  beforeAll(async () => {
    browser = await DRIVERS[engine]();
    console.log(engine, browser.version);
  });
  afterAll(() => browser?.close());

  const runOn = (page, expression) => runIn(browser, page, expression);

  it('has a class for each property that it computes', async () => {
    const names = await runOn({ html: '' }, '[...getComputedStyle(document.body)]');
    expect(names.filter((name) => !propertyNamed(name)).join(' ')).toBe('');
  });

  it('shows a preview', async () => {
    const preview = async (options) => {
      const paginated = await html2pdf.paginate(document.getElementById('root'), options);
      const frame = await paginated.mount(document.body.appendChild(document.createElement('div')));
      return [paginated.pages.length, frame.contentDocument.body.innerText.match(/a\d+/g).length];
    };
    expect(await runOn({ html: lines('a', 20) }, `(${preview})(${JSON.stringify(SMALL_PAGE)})`)).toEqual([2, 20]);
  });

  describe.each(['raster', 'vector'])('%s', (render) => {
    it('assembles a batch', async () => {
      const assemble = async (options, bytes) => {
        const other = new Uint8Array(bytes);
        const batch = { documents: 'article', duplex: true, pinToFoot: 'aside', waitFor: 'still' };
        const chain = html2pdf().set({ ...options, ...batch, letterhead: other, append: other });
        return chain.from(document.getElementById('root')).outputPdf('datauristring');
      };
      const html = '<article><nav data-contents></nav><h2>One</h2><aside>Slip</aside></article><article>Two</article>';
      const given = [{ ...SMALL_PAGE, render }, [...(await otherPdf([{ text: 'Other', colour: [1, 1, 0] }]))]];
      const url = await runOn({ html }, `(${assemble})(...${JSON.stringify(given)})`);
      const bytes = Buffer.from(url.split(',')[1], 'base64');
      const [{ pages }, [first]] = [await readPdf(bytes), await picturesOf(bytes)];
      expect(pages.map(({ items }) => items.map(({ text }) => text).join(' ')).join()).toBe(
        'Other One 1 One Slip,,Other Two,,Other,',
      );
      expect(pages[0].items.at(-1).baseline).toBeGreaterThan(280);
      expect(first.areaOf([255, 255, 0])).toBeGreaterThan(0.95 * 400 * 300);
    });

    it.each(Object.keys(CASES))('exports %s', async (name) => {
      const { html, css, options, before, sideBySide, warns = [], check } = CASES[name];
      const settings = JSON.stringify({ ...SMALL_PAGE, ...options, render });
      const { url, warnings, leftBehind } = await runOn({ html, css }, `(${exportRoot})(${settings}, ${before})`);
      const bytes = Buffer.from(url.split(',')[1], 'base64');
      const [pdf, pictures] = [await readPdf(bytes), await picturesOf(bytes)];

      const numbered = (words) => words.filter((word) => /^[a-z].*\d$/.test(word))[sideBySide ? 'toSorted' : 'slice']();
      expect(numbered(pdf.words)).toEqual(numbered(html.replace(/<[^>]*>/g, ' ').split(/\s+/)));
      const faults = pdf.pages.flatMap(({ items, width, height }, i) =>
        items.filter(
          (item) =>
            item.baseline > height ||
            item.x + item.width > width + 2 ||
            (/\w/.test(item.text) && !pictures[i].hasInk(item)),
        ),
      );
      expect({ faults, leftBehind, warnings: warnings.filter(({ code }) => !warns.includes(code)) }).toEqual({
        faults: [],
        leftBehind: 0,
        warnings: [],
      });
      check?.({ ...pdf, pictures, warnings, engine });
    });
  });
});
