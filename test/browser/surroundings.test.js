// The app and the browser around an export: a shared DOMPurify, guards against fingerprinting, and the screen.
import { describe, expect, it, onTestFinished } from 'vitest';
import { imagesIn, render } from '../paint/pixels.js';
import { SMALL_PAGE, pdfFrom, startBrowser, useBrowser } from '../support/browser.js';
import { repeat } from '../support/pages.js';

/** Hands the test the library's copy of DOMPurify, which an app's bundler would share. */
const sharePurify = {
  name: 'share',
  setup: (build) =>
    build.onLoad({ filter: /src.bundle\.ts$/ }, () => ({
      contents: "import purify from 'dompurify'; globalThis.DOMPurify = purify; export { default } from './index';",
    })),
};
const { open, exportPdf } = useBrowser({ plugins: [sharePurify] });

describe('an HTML string', () => {
  const fromString = (root, options) => html2pdf().set(options).from(root.textContent).outputPdf('blob');
  const escaped = (html) => html.replaceAll('<', '&lt;');

  it("is not subject to the app's DOMPurify, nor in its way", async () => {
    const headers = {
      'content-security-policy': "require-trusted-types-for 'script'; trusted-types dompurify html2pdf-paged",
    };
    const tab = await open(escaped('<p>body</p>'), { headers });
    await tab.evaluate(() => {
      window.DOMPurify.setConfig({ ALLOWED_TAGS: ['b'] });
      window.DOMPurify.addHook('afterSanitizeElements', (node) => node.nodeType === 3 && (node.data = 'hooked'));
    });
    const { words } = await pdfFrom(tab, { margin: 20, footer: '<i>foot</i>' }, fromString);
    expect([words, await tab.evaluate("DOMPurify.sanitize('<i><b>a</b></i>')")]).toEqual([
      ['body', 'foot'],
      '<b>hooked</b>',
    ]);
  });

  it('keeps an image at a blob: address', async () => {
    const chain = async (_, options) => {
      const canvas = new OffscreenCanvas(30, 30);
      canvas.getContext('2d').fillRect(0, 0, 30, 30);
      const url = URL.createObjectURL(await canvas.convertToBlob());
      return html2pdf().set(options).from(`<img src="${url}">`).outputPdf('blob');
    };
    const { bytes, warnings } = await exportPdf('', { chain });
    expect([(await render(bytes)).at(15, 15), warnings]).toEqual([[0, 0, 0], []]);
  });

  it('warns of what is dropped, if it would have shown or styled something', async () => {
    const unseen =
      '<meta charset="utf-8"><link rel="icon" href="a.ico"><script>1</script><!-- a --><a onclick="1" target="_top">a</a>';
    const seen =
      '<link rel="stylesheet" href="a.css"><iframe></iframe><img src="file:a.png"><svg><use href="a.svg#b"/></svg>';
    const { warnings } = await exportPdf(escaped(unseen + seen), { chain: fromString, options: { render: 'vector' } });
    expect(warnings.map(({ code, message }) => [code, /: (.*?)\. /.exec(message)[1]])).toEqual([
      ['unsupported', '<link rel="stylesheet">, <iframe>, the src of <img>, <use> of another file'],
    ]);
  });
});

describe('a guard against fingerprinting', () => {
  /** Runs in the page. Changes every `step`th byte that is read from a canvas, by the bits of `mask`. */
  function disturb([step, mask]) {
    const read = CanvasRenderingContext2D.prototype.getImageData;
    CanvasRenderingContext2D.prototype.getImageData = function (...area) {
      const image = read.apply(this, area);
      for (let i = 0; i < image.data.length; i += step)
        if (i % 4 < 3) image.data[i] ^= (1 + Math.random() * 255) & mask;
      return image;
    };
  }

  it('defeats neither trimming nor the palette with slight noise', async () => {
    const tab = await open(
      repeat(40, (i) => `<p style="width:200px;height:5px;background:hsl(${9 * i} 60% 50%)"></p>`),
      { driven: true },
    );
    const shapeOf = ({ bytes }) => imagesIn(bytes).map((image) => /Width.*?ColorSpace\[?\/\w+/.exec(image)[0]);
    const exact = shapeOf(await pdfFrom(tab));
    await tab.reload();
    await tab.evaluate(disturb, [101, 3]);
    expect([shapeOf(await pdfFrom(tab)), exact[0]]).toEqual([exact, expect.stringContaining('Indexed')]);
  });

  it('is named if it scrambles pixels that are needed, and done without otherwise', async () => {
    const tab = await open('<u>gypsy</u><p style="height:40px;background:oklch(0 0 0)"></p>');
    await tab.evaluate(disturb, [1, 255]);
    await expect(pdfFrom(tab)).rejects.toThrow(/scrambles.*resistFingerprinting/);
    const { bytes, words } = await pdfFrom(tab, { render: 'vector' });
    expect([words, (await render(bytes)).at(200, 40)]).toEqual([['gypsy'], [0, 0, 0]]);
  });
});

it.each([0.67, 2])('breaks, paints and previews alike at a pixel ratio of %d', async (ratio) => {
  const browser = await startBrowser({ args: [`--force-device-scale-factor=${ratio}`] });
  onTestFinished(browser.close);
  const square = (colour) => [
    'image/svg+xml',
    `<svg xmlns="http://www.w3.org/2000/svg" width="20" height="20"><rect width="20" height="20" fill="${colour}"/></svg>`,
  ];
  const html = `${repeat(30, (i) => `<p style="line-height:10px;border:solid;border-width:2px 0 1.5px">r${i}</p>`)}<img src="/1" srcset="/1 1x, /2 2x" width="20">`;
  const tab = await browser.open(html, {
    viewport: null,
    driven: true,
    files: { '/1': square('red'), '/2': square('blue') },
  });
  const { pages, bytes } = await pdfFrom(tab);
  expect(pages.map(({ words }) => words.length)).toEqual([23, 7]);
  if (ratio > 1) expect((await render(bytes, { page: 2 })).at(10, 101)).toEqual([0, 0, 255]);
  const previewed = await tab.evaluate(async (options) => {
    const paginated = await html2pdf.paginate(root, options);
    const frame = await paginated.mount(document.body.appendChild(document.createElement('div')));
    const tops = [...frame.contentDocument.querySelectorAll('p')].map((p) => p.getBoundingClientRect().top);
    return [devicePixelRatio, tops[22] - tops[0]];
  }, SMALL_PAGE);
  expect(previewed).toEqual([expect.closeTo(ratio), expect.closeTo(22 * 13, 0)]);
});

it('sets a page size through setPageSize, as html2pdf.js does', async () => {
  const tab = await open('');
  const result = await tab.evaluate(async () => {
    const [worker, calls] = [html2pdf(), []];
    const { setPageSize } = worker;
    worker.setPageSize = function (size) {
      calls.push(size.width);
      return setPageSize.call(this, size);
    };
    const pageSize = { width: 100, height: 200, unit: 'pt', k: 1 };
    return [calls, (await worker.set({ margin: 10, pageSize }).get('pageSize')).inner.width];
  });
  expect(result).toEqual([[100], 80]);
});
