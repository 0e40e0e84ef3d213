import { describe, expect, it } from 'vitest';
import { render, screenshot, unlikeBlocks } from '../paint/pixels.js';
import { pdfFrom, useBrowser } from '../support/browser.js';
import { lines, names } from '../support/pages.js';

const { open, exportPdf } = useBrowser({ args: ['--enable-unsafe-swiftshader'] });
const page = (html) => ['text/html', `<!doctype html>${html}`];

describe('a frame', () => {
  it('gives its text, with that of frames within it, and opens out like any scroll box', async () => {
    const files = {
      '/outer': page(`${lines('b', 30)}<br><object width="99" data="/inner"></object>`),
      '/inner': page('c1'),
    };
    const { words, warnings, pages } = await exportPdf('<p>a1</p><iframe src="/outer"></iframe><p>d1</p>', { files });
    expect([words, warnings]).toEqual([['a1', ...names('b', 30), 'c1', 'd1'], []]);
    expect(pages.length).toBeGreaterThan(1);
  });

  it('finds its sheets, fonts, images and links from its own address, and none of the page’s rules', async () => {
    const files = {
      '/in/page': page('<link rel="stylesheet" href="s.css"><img src="i.svg"><p class="x"><a href="next">Wiii</a></p>'),
      '/in/s.css': [
        'text/css',
        '@font-face{font-family:Own;src:url(../test-700.woff2)}body{margin:0;font:40px Own}p{margin:0}',
      ],
      '/in/i.svg': [
        'image/svg+xml',
        '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><path d="M0 0h40v40H0z" fill="red"/></svg>',
      ],
    };
    const css = '#root{width:400px;color:green}.x{display:none!important}a::before{content:"no"}';
    const tab = await open('<iframe src="/in/page"></iframe>', { files, css });
    const { bytes, pages, words, warnings } = await pdfFrom(tab, { render: 'vector' });
    expect([words, warnings, new URL(pages[0].links[0].url).pathname]).toEqual([['Wiii'], [], '/in/next']);
    expect(unlikeBlocks(await screenshot(tab), await render(bytes))).toEqual([]);
  });

  it('is left blank with a warning if script may not read it', async () => {
    const { words, warnings } = await exportPdf('a1<iframe sandbox srcdoc="b1"></iframe>');
    expect([words, warnings]).toEqual([
      ['a1'],
      [{ code: 'unsupported', message: expect.stringMatching(/^<iframe> is left blank/) }],
    ]);
  });
});

it('shows an object’s fallback only where the screen does', async () => {
  const files = { '/i.svg': ['image/svg+xml', '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>'] };
  const html = '<object data="/absent.svg">a1</object> <object data="/i.svg">b1</object> <object>c1</object>';
  expect(await exportPdf(html, { files })).toMatchObject({ words: ['a1', 'c1'], warnings: [] });
});

describe('a WebGL canvas', () => {
  async function exportWith(attributes) {
    const tab = await open('<canvas></canvas>');
    await tab.evaluate((attributes) => {
      const gl = document.querySelector('canvas').getContext('webgl', attributes);
      gl.clearColor(1, 0, 0, 1);
      gl.clear(gl.COLOR_BUFFER_BIT);
    }, attributes);
    await screenshot(tab);
    return pdfFrom(tab);
  }

  it.each([{}, { alpha: false }])('gives a warning once its buffer is cleared, with %j', async (attributes) => {
    expect((await exportWith(attributes)).warnings).toEqual([
      { code: 'unsupported', message: expect.stringMatching(/^<canvas>.*preserveDrawingBuffer/) },
    ]);
  });

  it('is drawn if it keeps its buffer', async () => {
    const { bytes, warnings } = await exportWith({ preserveDrawingBuffer: true });
    expect([(await render(bytes)).at(50, 50), warnings]).toEqual([[255, 0, 0], []]);
  });

  it('is not suspected in an empty layer over a faint drawing, which stays free for any context', async () => {
    const tab = await open('<canvas></canvas><canvas></canvas>', { css: 'canvas{position:absolute}' });
    await tab.evaluate(() => document.querySelector('canvas').getContext('2d').fillRect(0, 0, 1, 1));
    expect((await pdfFrom(tab)).warnings).toEqual([]);
    expect(await tab.evaluate(() => !!document.querySelector('canvas + canvas').getContext('webgl'))).toBe(true);
  });
});
