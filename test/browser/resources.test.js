import { readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { pdfFrom, serve, useBrowser } from '../support/browser.js';
import { lines, names, repeat } from '../support/pages.js';

const { open, exportPdf } = useBrowser();
const SVG = [
  'image/svg+xml',
  '<svg xmlns="http://www.w3.org/2000/svg" width="50" height="100"><rect width="50" height="100"/></svg>',
];
const never = () => {};

async function otherOrigin(files) {
  const server = await serve(files);
  onTestFinished(server.close);
  return server.origin;
}

describe('images and fonts', () => {
  it('loads a lazy image that is far below the screen', async () => {
    const html = '<img loading="lazy" src="/a.svg" style="display:block">a';
    const { pages, warnings } = await exportPdf(html, { css: 'body{padding-top:20000px}', files: { '/a.svg': SVG } });
    expect([warnings, Math.round(pages[0].items[0].baseline)]).toEqual([[], 115]);
  });

  it('warns of an image that fails, by its URL, and goes on', async () => {
    const { words, warnings } = await exportPdf('<img src="/gone.png" alt="Logo"> a');
    expect(words).toEqual(['Logo', 'a']);
    expect(warnings).toEqual([{ code: 'image-failed', message: expect.stringContaining('/gone.png') }]);
  });

  it('takes the text of an image that fails for no loss where its box clips it', async () => {
    const tab = await open('', { driven: true });
    // Without a doctype, so in quirks mode.
    await tab.setContent('<div id="root"><img src="/gone.png" width="32" height="32" alt="[Icon]"></div>');
    const { warnings } = await pdfFrom(tab);
    expect(warnings.map(({ code }) => code)).toEqual(['image-failed']);
  });

  it('warns of an image and a font that never answer, and goes on', async () => {
    const tab = await open('a', { css: '@font-face{font-family:Late;src:url(/never)}', files: { '/never': never } });
    await tab.evaluate(() => void (root.innerHTML = '<img src="/never?image"><p style="font-family:Late,Test">b</p>'));
    const { words, warnings } = await pdfFrom(tab, { html2canvas: { imageTimeout: 1500 } });
    expect([words, warnings.map(({ code }) => code)]).toEqual([['b'], ['image-failed', 'font-failed']]);
  });

  it('warns of a font that fails', async () => {
    const { warnings } = await exportPdf('<p style="font-family:Gone,Test">a</p>', {
      css: '@font-face{font-family:Gone;src:url(/gone.woff2)}',
    });
    expect(warnings).toEqual([{ code: 'font-failed', message: expect.stringContaining('Gone') }]);
  });

  it('uses a font that script added', async () => {
    const serif = readFileSync('node_modules/@fontsource/source-serif-4/files/source-serif-4-latin-900-normal.woff2');
    const tab = await open('<span style="font:40px Added,monospace">illi</span>', {
      files: { '/serif': ['font/woff2', serif] },
    });
    const width = await tab.evaluate(async () => {
      document.fonts.add(await new FontFace('Added', 'url(/serif)').load());
      return root.firstChild.offsetWidth;
    });
    expect((await pdfFrom(tab)).pages[0].items[0].width).toBeCloseTo(width, -0.5);
  });

  it('takes a cross-origin image with CORS, and warns of one without', async () => {
    const origin = await otherOrigin({
      '/open.svg': [...SVG, { 'access-control-allow-origin': '*' }],
      '/closed.svg': SVG,
    });
    const { warnings, pages } = await exportPdf(
      `<img src="${origin}/open.svg"><br><img src="${origin}/closed.svg"><br>a`,
    );
    expect(warnings).toEqual([{ code: 'image-failed', message: expect.stringMatching(/closed\.svg.*CORS/) }]);
    expect(pages[0].items[0].baseline).toBeGreaterThan(200);
  });

  it('leaves a tainted canvas blank, with a warning', async () => {
    const tab = await open(
      `<canvas height="20"></canvas>a</div><img src="${await otherOrigin({ '/a.svg': SVG })}/a.svg">`,
    );
    await tab.evaluate(() => root.firstChild.getContext('2d').drawImage(document.images[0], 0, 0));
    for (const render of ['raster', 'vector']) {
      const { words, warnings } = await pdfFrom(tab, { render });
      expect([words, warnings.map(({ code }) => code)]).toEqual([['a'], ['canvas-tainted']]);
    }
  });

  it('gives an <svg> the symbols that it uses from elsewhere', async () => {
    const sprite = [
      'image/svg+xml',
      '<svg xmlns="http://www.w3.org/2000/svg"><rect id="far" width="7" height="7"/></svg>',
    ];
    const html =
      '<svg><use href="#near"/><use href="/sprite.svg#far"/></svg></div><svg hidden><circle id="near" r="4"/></svg>';
    const tab = await open(html, { files: { '/sprite.svg': sprite } });
    const found = await tab.evaluate(async () =>
      [...(await html2pdf.paginate(root)).pages[0].querySelectorAll('svg defs > *')].map(({ id }) => id),
    );
    expect(found).toEqual(['near', 'far']);
  });
});

describe('style sheets', () => {
  const STRIPES = 'p:nth-child(2n){padding-left:50px}p:first-child::before{content:"First "}';
  const indents = ({ pages }) => pages[1].items.map(({ x }) => Math.round(x));

  it.each([
    ['that allows CORS', { 'access-control-allow-origin': '*' }],
    ['that script cannot read', {}],
  ])('keeps a cross-origin one %s', async (_, headers) => {
    const head = `<link rel="stylesheet" href="${await otherOrigin({ '/a.css': ['text/css', STRIPES, headers] })}/a.css">`;
    const pdf = await exportPdf(
      repeat(18, (i) => `<p>a${i}</p>`),
      { head },
    );
    expect([pdf.words, indents(pdf)]).toEqual([
      ['First', ...names('a', 18)],
      [50, 0, 50],
    ]);
  });

  it('follows @import and the URLs relative to it', async () => {
    const files = {
      '/a.css': ['text/css', '@import "sub/b.css" screen;'],
      '/sub/b.css': ['text/css', 'p::before{content:url(c.svg);display:block}'],
      '/sub/c.svg': SVG,
    };
    const { pages, warnings } = await exportPdf('<p>a</p>', { head: '<link rel="stylesheet" href="/a.css">', files });
    expect([warnings, pages[0].items[0].baseline > 100]).toEqual([[], true]);
  });
});

describe.each(['raster', 'vector'])('the %s painter in hostile surroundings', (render) => {
  const html = `<ol class="x"><li>${lines('a', 16)}</li></ol>`;
  const page = { css: '.x{padding-left:60px}' };
  const expectWhole = ({ words, pages }) =>
    expect([words, Math.round(pages[1].items[0].x)]).toEqual([['1.', ...names('a', 16)], 60]);
  const policy = (text) => ({ ...page, headers: { 'content-security-policy': `default-src 'self';${text}` } });

  it('works under a strict policy with a nonce, and breaks none of its rules for styles and scripts', async () => {
    const tab = await open(html, { ...policy(`style-src 'self' 'nonce-abc'`), driven: true });
    const refused = [];
    tab.on('console', (message) => /style-src|eval/.test(message.text()) && refused.push(message.text()));
    expectWhole(await pdfFrom(tab, { render, nonce: 'abc' }));
    expect(refused).toEqual([]);
  });

  it('works under a strict policy without a nonce', async () =>
    expectWhole(await exportPdf(html, { ...policy(''), options: { render } })));

  it('works under Trusted Types, also with HTML strings', async () => {
    const chain = (root, options) =>
      html2pdf()
        .set(options)
        .from(`<style>li{margin-left:10px}</style><div style="margin-left:-10px">${root.innerHTML}</div>`)
        .output('blob');
    expectWhole(await exportPdf(html, { ...policy(`require-trusted-types-for 'script'`), options: { render }, chain }));
  });

  it('works with zone.js', async () => {
    const files = { '/zone.js': ['text/javascript', readFileSync('node_modules/zone.js/bundles/zone.umd.js')] };
    expectWhole(
      await exportPdf(html, { ...page, head: '<script src="/zone.js"></script>', files, options: { render } }),
    );
  });

  it('works twice at once', async () => {
    const chain = async (root, options) => {
      const other = html2pdf().set(options).from('<a href="https://example.com/">other</a>').output('blob');
      return (await Promise.all([html2pdf().set(options).from(root).output('blob'), other]))[0];
    };
    const pdf = await exportPdf(html, { ...page, options: { render }, chain });
    expectWhole(pdf);
    expect(pdf.pages[0].links).toEqual([]);
  });

  it('keeps nothing of fifty exports', async () => {
    const tab = await open(html, { ...page, driven: true });
    const session = await tab.context().newCDPSession(tab);
    const after = async (exports) => {
      await tab.evaluate(
        async ([n, render]) => {
          for (let i = 0; i < n; i++)
            await html2pdf()
              .set({ render, jsPDF: { format: 'a7' } })
              .from(root)
              .output('blob');
        },
        [exports, render],
      );
      for (let i = 0; i < 3; i++) await session.send('HeapProfiler.collectGarbage');
      return {
        ...(await session.send('Memory.getDOMCounters')),
        heap: (await session.send('Runtime.getHeapUsage')).usedSize,
      };
    };
    const [warm, later] = [await after(5), await after(50)];
    expect(later.documents - warm.documents).toBeLessThan(3);
    expect(later.heap - warm.heap).toBeLessThan(3e6);
  });
});
