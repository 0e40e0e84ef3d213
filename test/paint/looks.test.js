import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { pdfFrom, useBrowser } from '../support/browser.js';
import { GALLERY, GALLERY_CSS } from './gallery.js';
import { PAINTERS, imagesIn, render, screenshot, unlikeBlocks } from './pixels.js';

const { open, exportPdf } = useBrowser();
/** Gives html2canvas something to paint, so that the raster painter retouches its picture. */
const PLAIN_BOX = '<p style="background:#ccc">Plain</p>';
const PAGE = { jsPDF: { unit: 'pt', format: [300, 330] } };

describe('both painters draw as the screen does', () => {
  it.each(Object.keys(GALLERY))('%s', async (name) => {
    const tab = await open(GALLERY[name] + PLAIN_BOX, { css: GALLERY_CSS, sharedWindow: true });
    const screen = await screenshot(tab);
    for (const painter of PAINTERS) {
      const { bytes, warnings } = await pdfFrom(tab, { ...PAGE, render: painter });
      expect({ painter, warnings, unlike: unlikeBlocks(screen, await render(bytes)) }).toEqual({
        painter,
        warnings: [],
        unlike: [],
      });
    }
  });
});

it('draws a variable font along its axes with both painters', async () => {
  const file = readFileSync('node_modules/@fontsource-variable/inter/files/inter-latin-wght-normal.woff2');
  const css = `${GALLERY_CSS}@font-face{font-family:V;font-weight:100 900;src:url(/v.woff2)}`;
  const html = [100, 900].map(
    (weight) => `<p style="font:48px/60px V;font-variation-settings:'wght' ${weight}">Hamburg fonts</p>`,
  );
  const tab = await open(html.join('') + PLAIN_BOX, { css, files: { '/v.woff2': ['font/woff2', file] } });
  const screen = await screenshot(tab);
  for (const painter of PAINTERS)
    expect(unlikeBlocks(screen, await render((await pdfFrom(tab, { ...PAGE, render: painter })).bytes))).toEqual([]);
});

describe('the vector painter', () => {
  it.each(['brokenBorders', 'transforms', 'stacking', 'inlines', 'typography', 'tables'])(
    'needs no picture for %s',
    async (name) => {
      const { bytes } = await exportPdf(GALLERY[name], { css: GALLERY_CSS, options: { ...PAGE, render: 'vector' } });
      expect(imagesIn(bytes)).toEqual([]);
    },
  );

  it('makes a picture of only the SVG that it cannot draw, and keeps the text of both', async () => {
    const { bytes, words } = await exportPdf(GALLERY.svg.replace(' stop-opacity=".4"', ''), {
      css: GALLERY_CSS,
      options: { ...PAGE, render: 'vector' },
    });
    expect(imagesIn(bytes)).toHaveLength(1);
    expect(words).toEqual(['Chart', 'label', 'Axis', 'Filtered']);
  });
});

describe.each(PAINTERS)('%s', (painter) => {
  const options = { render: painter };
  const BOX = '<div style="height:40px;background:#f00"></div>';

  it.each([
    ['plain', 2, '', [0, 1, 20, 21, 40, 41]],
    ['positioned', 2, 'position:relative;background:#ff0', [0, 1, 20, 21, 40, 41]],
    ['positioned', 1, 'position:relative;background:#ff0', [0, 19, 38]],
  ])('gives collapsed borders of %s cells their width of %i', async (_, width, more, columns) => {
    const css = `table{border-collapse:collapse}td{border:${width}px solid #00f;width:18px;height:18px;padding:0;${more}}`;
    const page = await render((await exportPdf(`<table><td><td></table>${BOX}`, { css, options })).bytes);
    const blue = Array.from({ length: 50 }, (_, x) => x).filter((x) => page.at(x, 10)[0] < 128);
    expect(blue).toEqual(columns);
  });

  it.each(['overflow:auto', 'opacity:.2', 'background:#e9ecef', 'transform:scale(2)'])(
    'paints a source whose ancestor has %s',
    async (style) => {
      const chain = (root, given) => html2pdf().set(given).from(root.querySelector('#source')).outputPdf('blob');
      const { bytes } = await exportPdf(`<div style="${style}"><div id="source">${BOX}</div></div>`, {
        options,
        chain,
      });
      expect((await render(bytes)).at(390, 30)).toEqual([255, 0, 0]);
    },
  );

  it('keeps the height of a content box that is scaled to fit', async () => {
    const html = '<div style="width:780px;height:60px;padding:10px;background:#00f"></div><p>After</p>';
    const page = await render((await exportPdf(html, { options })).bytes);
    expect([page.at(20, 38), page.at(300, 42)]).toEqual([
      [0, 0, 255],
      [255, 255, 255],
    ]);
  });

  it('keeps a positioned label above a box that is scaled to fit', async () => {
    const css = `p{position:relative;top:10px;height:10px;margin:0 0 0 360px;background:#00f}
      pre{overflow-x:auto;padding:40px 0;background:#ff0;font:14px monospace}`;
    const html = `<p></p><pre>${`${'word '.repeat(11)}\n`.repeat(4)}</pre>`;
    const { bytes, warnings } = await exportPdf(html, { options, css });
    expect(warnings).toEqual([{ code: 'shrunk', message: expect.stringMatching(/^<pre>/) }]);
    const page = await render(bytes);
    expect([page.at(380, 15), page.at(200, 15)]).toEqual([
      [0, 0, 255],
      [255, 255, 0],
    ]);
  });

  it('does not take an enlarged fill behind text for its cover', async () => {
    const css = `a{position:relative;display:inline-block;overflow:hidden;transform:translateZ(0);padding:8px}
      a::before{content:"";position:absolute;inset:0;z-index:-1;background:#fc3;transform:scale(2)}`;
    const { words, warnings } = await exportPdf('<a>Button</a>', { options, css });
    expect({ words, warnings }).toEqual({ words: ['Button'], warnings: [] });
  });

  it.each([
    ['', [0, 0, 255]],
    ['html{background:#fff}', [255, 255, 0]],
  ])('stacks a negative z-index against the body as the screen does, with “%s”', async (more, colour) => {
    const html =
      '<div style="height:40px"><p style="position:absolute;z-index:-1;width:40px;height:40px;background:#00f"></div>';
    const chain = (_, given) => html2pdf().set(given).from(document.body).outputPdf('blob');
    const { bytes } = await exportPdf(html, { options, chain, css: `body{background:#ff0}${more}` });
    expect((await render(bytes)).at(20, 20)).toEqual(colour);
  });

  it.each(['right:-200px', 'left:100%', 'right:0;translate:100%', 'left:-200px', 'left:0;translate:0 100%'])(
    'leaves out a drawer that is closed by %s',
    async (place) => {
      const html = `<p>Main</p><div style="position:fixed;top:0;width:200px;height:100%;background:#f00;${place}">Drawer</div>`;
      const { bytes, words, warnings } = await exportPdf(html, { options: { ...options, margin: 20 } });
      expect({ words, warnings }).toEqual({ words: ['Main'], warnings: [] });
      const page = await render(bytes);
      expect([page.at(10, 80), page.at(390, 80)].flat()).toEqual(Array(6).fill(255));
    },
  );

  it('paints content over the background colour given', async () => {
    const { bytes } = await exportPdf(BOX, { options: { ...options, html2canvas: { backgroundColor: '#0f0' } } });
    const page = await render(bytes);
    expect([page.at(20, 20), page.at(20, 200)]).toEqual([
      [255, 0, 0],
      [0, 255, 0],
    ]);
  });

  it('warns of a background image that fails or never answers, and paints the rest', async () => {
    const html = ['gone', 'slow']
      .map((name) => `<p style="height:40px;background:#f00 url(/${name}.png)"></p>`)
      .join('');
    const tab = await open('', { files: { '/slow.png': () => {} } });
    await tab.evaluate((content) => void (document.getElementById('root').innerHTML = content), html + BOX);
    const { bytes, warnings } = await pdfFrom(tab, { ...options, html2canvas: { imageTimeout: 500 } });
    expect(warnings.map(({ code, message }) => [code, /\w+\.png/.exec(message)[0]]).sort()).toEqual([
      ['image-failed', 'gone.png'],
      ['image-failed', 'slow.png'],
    ]);
    expect((await render(bytes)).at(20, 60)).toEqual([255, 0, 0]);
  });

  it('draws SVG shapes and a ticked box where images may not be made, and says what it cannot', async () => {
    const headers = {
      'content-security-policy': "default-src 'self'; require-trusted-types-for 'script'; trusted-types dompurify",
    };
    const html =
      '<svg width="40" height="40"><rect width="40" height="40" fill="red"/></svg><input type="checkbox" checked><p>text</p><math><mi>x</mi></math>';
    const css = 'input{position:absolute;left:100px;top:0;margin:0;width:60px;height:60px}p{background:#0f0}';
    const { bytes, words, warnings } = await exportPdf(html, { css, headers, options });
    const page = await render(bytes);
    expect([page.at(20, 20), page.at(110, 10), page.at(300, 55)]).toEqual([
      [255, 0, 0],
      [0, 117, 255],
      [0, 255, 0],
    ]);
    expect(words).toContain('text');
    expect(warnings).toEqual([{ code: 'unsupported', message: expect.stringMatching(/^MathML.*img-src/) }]);
  });
});
