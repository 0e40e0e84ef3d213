import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { createCanvas } from '@napi-rs/canvas';
import { describe, expect, it } from 'vitest';
import { pdfFrom, useBrowser } from '../support/browser.js';
import { imagesIn, render, screenshot, unlikeBlocks } from './pixels.js';

const { open, exportPdf } = useBrowser();
const vector = { render: 'vector' };

/**
 * Calls `spy` with the window of each export's frame. It captures the event, since an export may get as far as painting
 * before a listener after its own is called.
 */
const spyOnStage = (tab, spy) =>
  tab.evaluate(`document.addEventListener('load', ({ target }) => (${spy})(target.contentWindow), true)`);

/** Red on the left and blue on the right, with grain as in a photograph. */
function photograph(width, height) {
  const canvas = createCanvas(width, height);
  const context = canvas.getContext('2d');
  const image = context.createImageData(width, height);
  for (let i = 0, seed = 1; i < width * height; i++) {
    const grain = () => (seed = (seed * 48271) % 2147483647) % 20;
    const left = i % width < width / 2;
    image.data.set([left ? 200 + grain() : grain(), grain(), left ? grain() : 200 + grain(), 255], 4 * i);
  }
  context.putImageData(image, 0, 0);
  return canvas;
}

const JPEG = photograph(80, 40).toBuffer('image/jpeg');
const LARGE_JPEG = photograph(800, 400).toBuffer('image/jpeg');
/** An EXIF segment that says: turn by a quarter. */
const TURN = Buffer.from(
  'ffe1002245786966' + '00004d4d002a00000008' + '0001011200030000000100060000' + '00000000',
  'hex',
);
const files = {
  '/photo': ['image/jpeg', JPEG],
  '/turned.jpg': ['image/jpeg', Buffer.concat([JPEG.subarray(0, 2), TURN, JPEG.subarray(2)])],
  '/large.jpg': ['image/jpeg', LARGE_JPEG],
  '/large-turned.jpg': ['image/jpeg', Buffer.concat([LARGE_JPEG.subarray(0, 2), TURN, LARGE_JPEG.subarray(2)])],
  '/small.png': ['image/png', photograph(80, 40).toBuffer('image/png')],
  '/large.png': ['image/png', photograph(800, 400).toBuffer('image/png')],
};
const BREAK = '<div style="break-after:page"></div>';
const TEXT = `<p>${'Plain words on a page. '.repeat(20)}</p>`;

describe('the vector painter', () => {
  it('embeds a JPEG as it is, and once, however it is used', async () => {
    const html = `<img src="/photo">${BREAK}<img src="/photo" width="200"><p style="height:40px;background:url(/photo)"></p>`;
    const { bytes } = await exportPdf(html, { files, options: vector });
    expect(imagesIn(bytes)).toHaveLength(1);
    expect(bytes.includes(JPEG)).toBe(true);
  });

  it('stores a PNG, and equal canvases, once', async () => {
    const tab = await open(`<img src="/small.png"><canvas></canvas>${BREAK}`.repeat(3), { files });
    await tab.evaluate(() =>
      document.querySelectorAll('canvas').forEach((canvas) => canvas.getContext('2d').fillRect(0, 0, 9, 9)),
    );
    expect(imagesIn((await pdfFrom(tab, vector)).bytes)).toHaveLength(2);
  });

  it('turns a JPEG as its EXIF data says', async () => {
    const tab = await open('<img src="/turned.jpg">', { files, css: '#root{width:400px}' });
    const screen = await screenshot(tab);
    expect(screen.at(20, 70)[2]).toBeGreaterThan(180);
    expect(unlikeBlocks(screen, await render((await pdfFrom(tab, vector)).bytes))).toEqual([]);
  });
});

describe('the raster painter', () => {
  const formats = ({ bytes }) => imagesIn(bytes).map((image) => /Indexed|DCTDecode|Predictor/.exec(image)[0]);
  const SHADED = `${TEXT}<p style="height:20px;background:linear-gradient(to right,red,lime,blue)"></p>`;
  const MIXED = [TEXT, SHADED, '<img src="/large.png" width="400">'].join(BREAK);

  it('chooses the encoding page by page', async () => {
    expect(formats(await exportPdf(MIXED, { files }))).toEqual(['Indexed', 'Predictor', 'DCTDecode']);
  });

  it('obeys a given image type and scale', async () => {
    const tab = await open(MIXED, { files });
    expect(formats(await pdfFrom(tab, { image: { type: 'jpeg', quality: 0.5 } }))).toEqual(Array(3).fill('DCTDecode'));
    const png = await pdfFrom(tab, { image: { type: 'png' }, html2canvas: { scale: 3 } });
    expect(formats(png)).not.toContain('DCTDecode');
    expect(imagesIn(png.bytes)[2]).toContain('/Width 1200');
  });

  it('gives the same pages where workers are forbidden', async () => {
    const free = await exportPdf(MIXED, { files });
    const bound = await exportPdf(MIXED, { files, headers: { 'content-security-policy': "worker-src 'none'" } });
    expect(imagesIn(bound.bytes)).toHaveLength(3);
    for (const page of [1, 2, 3])
      expect(unlikeBlocks(await render(free.bytes, { page }), await render(bound.bytes, { page }), 2)).toEqual([]);
  });

  describe('a page of text and tables', () => {
    const PLAIN = `${TEXT}<table style="border-collapse:collapse"><tr><td style="border:1px solid red">A cell</table>`;
    const css = 'body{font-family:sans-serif}';
    /**
     * Notes whether each task for a worker is a recording, and whether a worker has made a picture. `mismeasures` makes
     * the worker's fonts seem to be others.
     */
    async function exportWatched(html, page, mismeasures = false) {
      const tab = await open(html, page);
      await tab.evaluate((spoils) => {
        const { postMessage } = Worker.prototype;
        const seen = (globalThis.seen = { recorded: [], answered: false });
        Worker.prototype.postMessage = function (task, ...rest) {
          seen.recorded.push(!!task.steps);
          this.addEventListener('message', ({ data }) => (seen.answered ||= !!data.image));
          if (spoils) task.steps.find(([name]) => name === 'measureText')[2]++;
          postMessage.call(this, task, ...rest);
        };
      }, mismeasures);
      const { bytes } = await pdfFrom(tab);
      return { bytes, picture: await render(bytes), ...(await tab.evaluate('seen')) };
    }

    it('is painted in a worker just as on the main thread, which takes over if the worker cannot', async () => {
      const inWorker = await exportWatched(PLAIN, { css });
      const forbidden = await exportWatched(PLAIN, {
        css,
        headers: { 'content-security-policy': "worker-src 'none'" },
      });
      const refused = await exportWatched(PLAIN, { css }, true);
      expect([inWorker, refused].map(({ recorded }) => recorded)).toEqual([[true], [true]]);
      expect([inWorker, forbidden, refused].map(({ answered }) => answered)).toEqual([true, false, false]);
      for (const { picture } of [forbidden, refused]) expect(unlikeBlocks(inWorker.picture, picture, 1)).toEqual([]);
    });

    it('goes to a worker ahead of a page for html2canvas, and each looks as it does alone', async () => {
      const boxed = '<div style="break-before:page;height:90px;background:teal">A box</div>';
      const both = await exportWatched(PLAIN + boxed, { css });
      expect(both.recorded).toEqual([true, false]);
      for (const [i, html] of [PLAIN, boxed].entries()) {
        const alone = await exportWatched(html, { css });
        expect(unlikeBlocks(await render(both.bytes, { page: i + 1 }), alone.picture, 1)).toEqual([]);
      }
    });

    it.each([
      ['a web font', PLAIN, {}],
      ['text whose font depends on its language', '<p lang="ja">骨</p>', { css }],
      ['a picture', `<p style="background:url(/small.png)">Words</p>`, { css, files }],
    ])('stays on the main thread if it has %s', async (_, html, page) => {
      expect((await exportWatched(html, page)).recorded).toEqual([false]);
    });
  });

  it('calls html2canvas for boxes, but not for text alone or in a hidden tab', async () => {
    const countCalls = async (html, hidden) => {
      const tab = await open(html);
      await tab.evaluate((value) => {
        Object.defineProperty(document, 'hidden', { value });
        globalThis.calls = 0;
      }, hidden);
      await spyOnStage(tab, ({ document }) => {
        const count = () => (globalThis.calls += document.querySelectorAll('.html2canvas-container').length);
        new MutationObserver(count).observe(document, { childList: true, subtree: true });
      });
      const page = await render((await pdfFrom(tab)).bytes);
      return [(await tab.evaluate('calls')) > 0, page.at(390, 10)];
    };
    const BOX = '<p style="background:#f00">text</p>';
    expect(await countCalls(BOX, false)).toEqual([true, [255, 0, 0]]);
    expect(await countCalls(BOX, true)).toEqual([false, [255, 0, 0]]);
    expect(await countCalls('<p>text</p>', false)).toEqual([false, [255, 255, 255]]);
  });

  it('takes the picture of a rasterizer that makes its own canvas, at whatever size', async () => {
    const chain = (root, options) => {
      const rasterizer = async () => {
        const canvas = Object.assign(document.createElement('canvas'), { width: 40, height: 30 });
        Object.assign(canvas.getContext('2d'), { fillStyle: '#00f' }).fillRect(20, 0, 20, 30);
        return canvas;
      };
      return html2pdf()
        .set({ ...options, rasterizer })
        .from(root)
        .outputPdf('blob');
    };
    const { bytes, words } = await exportPdf('<p>text</p>', { chain });
    const page = await render(bytes);
    expect([page.at(100, 200), page.at(300, 200), words]).toEqual([[255, 255, 255], [0, 0, 255], ['text']]);
  });

  it('keeps what the user drew on the tall canvas, and the text', async () => {
    const chain = (root, options) =>
      html2pdf()
        .set(options)
        .from(root)
        .toCanvas()
        .get('canvas')
        .then((canvas) => Object.assign(canvas.getContext('2d'), { fillStyle: '#00f' }).fillRect(600, 600, 200, 40))
        .outputPdf('blob');
    const { bytes, words } = await exportPdf(`<p>one</p>${BREAK}<p>two</p>`, { chain });
    expect([(await render(bytes, { page: 2 })).at(350, 10), words]).toEqual([
      [0, 0, 255],
      ['one', 'two'],
    ]);
  });

  it('refuses a tall canvas that the browser cannot hold, and names the remedy', async () => {
    const tab = await open(`<p>page</p>${BREAK}`.repeat(60));
    const message = await tab.evaluate(() =>
      html2pdf()
        .from(document.getElementById('root'))
        .toCanvas()
        .get('canvas')
        .then(
          () => '',
          (error) => error.message,
        ),
    );
    expect(message).toMatch(/60 pages.*html2canvas\.scale/);
  });
});

describe('large photographs', () => {
  const html = `<div style="display:flex;align-items:start"><img src="/large.jpg" width="160"><img src="/large-turned.jpg" width="80">
    <img src="/large.jpg" style="width:80px;height:120px;object-fit:cover;object-position:left"></div><img src="/large.png" width="160">`;
  const widthsIn = (bytes) => imagesIn(bytes).map((image) => +/Width (\d+)/.exec(image)[1]);

  it.each([
    ['the raster painter', {}],
    ['image.maxDpi', { ...vector, image: { maxDpi: 192 } }],
  ])('look as on screen with %s', async (_, options) => {
    const tab = await open(html, { files, css: '#root{width:400px}' });
    const wanted = await screenshot(tab);
    const { bytes, warnings } = await pdfFrom(tab, options);
    expect([unlikeBlocks(wanted, await render(bytes)), warnings]).toEqual([[], []]);
    if (options.image) expect(widthsIn(bytes).sort()).toEqual([160, 320, 320, 480]);
  });

  it('stay as they are if image.maxDpi allows that many pixels', async () => {
    const { bytes } = await exportPdf('<img src="/large.jpg" width="400">', {
      files,
      options: { ...vector, image: { maxDpi: 192 } },
    });
    expect(bytes.includes(LARGE_JPEG)).toBe(true);
  });

  it('reject an image.maxDpi that is no number', () =>
    expect(exportPdf('a', { options: { image: { maxDpi: 'fine' } } })).rejects.toThrow('The option image.maxDpi'));
});

describe('the quick ways', () => {
  it('read the same colours and opacities as getImageData', async () => {
    const tab = await open(
      '<div style="height:40px;background:#c82814"></div><div style="height:40px;background:#1428c880"></div>',
    );
    const options = { html2canvas: { backgroundColor: null } };
    const quick = await render((await pdfFrom(tab, options)).bytes);
    await tab.evaluate(() => void (globalThis.VideoFrame = undefined));
    expect(unlikeBlocks(await render((await pdfFrom(tab, options)).bytes), quick, 1)).toEqual([]);
    expect(quick.at(9, 9)).toEqual([200, 40, 20]);
  });

  it('give the bytes that jsPDF gives, for a file that is saved in slices too', async () => {
    const tab = await open('<img src="/huge.jpg" width="100">', {
      files: { '/huge.jpg': ['image/jpeg', Buffer.concat([JPEG, Buffer.alloc(17e6, 7)])] },
      driven: true,
    });
    const download = tab.waitForEvent('download');
    const digests = await tab.evaluate(async () => {
      const worker = html2pdf().set({ render: 'vector' }).from(root).save('a b.pdf');
      const files = [await worker.outputPdf('arraybuffer'), (await worker.get('pdf')).output('arraybuffer')];
      return Promise.all(
        files.map(async (file) => [...new Uint8Array(await crypto.subtle.digest('SHA-1', file))].join()),
      );
    });
    const saved = createHash('sha1')
      .update(readFileSync(await (await download).path()))
      .digest()
      .join();
    expect([...digests, (await download).suggestedFilename()]).toEqual([saved, saved, 'a b.pdf']);
  });

  it('trace a glyph once for several exports, and give the same file', async () => {
    const tab = await open('<p style="font-family:serif">Traced</p>');
    await tab.evaluate(() => void (globalThis.drawn = 0));
    // The glyphs are drawn in the stage, which has prototypes of its own.
    await spyOnStage(tab, ({ CanvasRenderingContext2D: { prototype } }) => {
      const { fillText } = prototype;
      prototype.fillText = function (...given) {
        globalThis.drawn++;
        fillText.apply(this, given);
      };
    });
    const [first, drawn] = [await pdfFrom(tab, vector), await tab.evaluate('drawn')];
    const second = await pdfFrom(tab, vector);
    expect([drawn, await tab.evaluate('drawn'), second.bytes.length]).toEqual([6, 6, first.bytes.length]);
  });
});
