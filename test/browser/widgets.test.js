// Boxes that script has sized for a window of 1280 px, on pages of 400 × 300.
import { describe, expect, it } from 'vitest';
import { expectSound, gap, lines, names, picture, prose, repeat, usePages } from '../support/pages.js';

const layOut = usePages();
const kept = { warns: ['shrunk', 'too-small'], select: '.box' };
const chart = (width, height = 200) =>
  `<div style="position:relative;width:${width}px;height:${height}px">${picture(width, height, 'class="box" style="position:absolute"')}</div>`;
const cells = (prefix, n, width) => repeat(n, (i) => `<div style="flex:none;width:${width}px">${prefix}${i}</div>`);
const sizes = ({ boxes }) => boxes.flat().map(({ width, height }) => [Math.round(width), Math.round(height)]);

describe('what cannot reflow', () => {
  it('is scaled alone, takes its scaled height, and is named once by its title', async () => {
    const result = await layOut(`<h2>Sales 1</h2><div style="height:200px">${chart(1280)}</div><p>b1</p>`, kept);
    expect(sizes(result)).toEqual([[400, 63]]);
    expect(result.at('b1')).toMatchObject({ height: result.at('1').height, y: expect.closeTo(83.5, 0) });
    expect(result.warnings.map(({ message }) => message)).toEqual([expect.stringMatching(/“Sales 1”.* 31%/)]);
  });

  it.each([
    ['that may narrow', 'min-width:0'],
    ['that their charts hold open', ''],
    ['that clip', 'overflow:hidden'],
  ])('stays inside cards %s, whose text keeps its size', async (_, style) => {
    const card = (name) => `<div style="${style}"><p>${name}</p>${chart(600)}</div>`;
    const result = await layOut(
      `<p>z1</p><div style="display:grid;grid-template-columns:1fr 1fr">${card('a1')}${card('b1')}</div>`,
      kept,
    );
    expect(sizes(result)).toEqual([
      [200, 67],
      [200, 67],
    ]);
    expect(result.at('b1').height).toBe(result.at('z1').height);
  });

  it('is found behind an overhang that the screen had too', async () => {
    const drawer = '<p style="position:absolute;left:100%;width:2000px">hidden</p>';
    const html = `<div style="position:relative;overflow:hidden">${drawer}<div style="display:flex">${cells('a', 9, 140)}</div></div>`;
    const { at } = await layOut(html, kept);
    expect(at('a9').x + at('a9').width).toBeLessThan(401);
  });

  it('keeps the view of a map, and moves it whole', async () => {
    const tiles = repeat(6, (i) => picture(256, 256, `style="position:absolute;translate:${i * 256 - 300}px -20px"`));
    const map = `<div class="box" style="position:relative;overflow:hidden;height:220px"><div style="position:absolute">${tiles}</div></div>`;
    const result = await layOut(`<p>${lines('a', 13)}</p>${map}`, kept);
    expect(result.boxes.map((page) => page.map(({ width }) => Math.round(width)))).toEqual([[], [400]]);
    expect(result.boxes[1][0].height).toBeCloseTo((220 * 400) / 1280, 0);
  });

  it('takes rows without a box of their own together', async () => {
    const result = await layOut(
      `<p>z1</p>${repeat(40, (i) => `<div style="display:flex">${cells(`a${i}x`, 8, 100)}</div>`)}`,
      kept,
    );
    expectSound(result, { aligned: false });
    expect([result.warnings.map(({ code }) => code), result.pages.length]).toEqual([['shrunk', 'too-small'], 2]);
  });

  it('takes a pinned column along, so that the rows stay level', async () => {
    const rest = repeat(8, (i) => `<div style="display:flex">${cells(`b${i}x`, 8, 100)}</div>`);
    const html = `<div style="display:flex"><div style="flex:none;width:80px">${lines('a', 8)}</div><div style="overflow:auto">${rest}</div></div>`;
    const { at } = await layOut(html, kept);
    expect(at('a8').y).toBeCloseTo(at('b8x8').y, 0);
  });

  it('gives a card back the height that its chart no longer takes', async () => {
    const { at } = await layOut(
      `<div style="height:220px;background:#eee"><p>a1</p>${chart(1280)}</div><p>b1</p>`,
      kept,
    );
    expect(at('b1').y).toBeLessThan(90);
  });

  it('keeps the height that it had from a box outside the source', async () => {
    const widget =
      '<div class="box" style="position:relative;height:100%;overflow:hidden"><p style="position:absolute;bottom:0">a1</p></div>';
    const result = await layOut(
      `<div style="height:250px"><div id="source" style="height:100%">${widget}</div></div>`,
      { ...kept, source: '#source' },
    );
    expect(sizes(result)).toEqual([[400, 250]]);
  });

  it('is found in a source that is not on screen', async () => {
    const html = `<div id="source" hidden><div style="overflow:hidden"><div style="display:flex">${cells('a', 9, 140)}</div></div></div>`;
    const { at } = await layOut(html, { ...kept, source: '#source' });
    expect(at('a9').x + at('a9').width).toBeLessThan(401);
  });

  it('keeps the shape of a picture with a set height and a max-width', async () => {
    expect(sizes(await layOut(picture(800, 200, 'class="box" style="display:block;max-width:100%"'), kept))).toEqual([
      [400, 100],
    ]);
  });

  it('keeps the view of a carousel whose track is moved', async () => {
    const html = `<div style="overflow:hidden"><div style="display:flex;transform:translateX(-640px)">${cells('a', 8, 320)}</div></div>`;
    const { at } = await layOut(html, { ...kept, css: 'div div div div{background:#eee}' });
    expect([at('a3').x, at('a6').x].map(Math.round)).toEqual([0, 300]);
  });

  it('shows the slide to which script had scrolled', async () => {
    const html = `<div style="width:200px;overflow:hidden"><div style="display:flex">${cells('a', 3, 200)}</div></div>`;
    const { at } = await layOut(html, { before: (root) => void (root.firstChild.scrollLeft = 200) });
    expect(at('a2').x).toBe(0);
  });
});

it('lets a card of set height grow with text that now wraps', async () => {
  const { at } = await layOut(`<div style="height:40px">${prose('a', 50)}</div><p>b1</p>`);
  expect(at('b1').y).toBeGreaterThan(at('a50').y + 15);
});

describe('layoutWidth', () => {
  it.each([
    ['screen', 1280],
    [800, 800],
    [200, 200],
  ])('%s lays the whole source out at that width, scaled to the paper', async (layoutWidth, width) => {
    const result = await layOut(`<p class="box" style="width:50%">${lines('a', 60)}</p>`, {
      options: { layoutWidth },
      warns: layoutWidth === 200 ? [] : ['too-small'],
      select: '.box',
    });
    expect(result.texts.flat()).toEqual(names('a', 60));
    expect(result.boxes[0][0].width).toBeCloseTo(200, 0);
    expect(result.at('a2').y - result.at('a1').y).toBeCloseTo((20 * 400) / width, 1);
  });

  it.each([[{ layoutWidth: 'wide' }], [{ layoutWidth: 0 }], [{ scrollThrough: 1 }], [{ scrollThrough: '>>' }]])(
    'rejects %j by name',
    (options) => expect(layOut('a', { options })).rejects.toThrow(`The option ${Object.keys(options)[0]}`),
  );
});

describe('room for a side bar', () => {
  const bar = '<nav style="position:fixed;inset:0 auto 0 0;width:150px">n</nav>';

  it.each(['margin-left:150px;width:calc(100% - 150px)', 'padding-left:150px'])(
    'as by %s is dropped',
    async (style) => {
      const { boxes } = await layOut(`${bar}<main style="${style}"><p class="box">a1</p></main>`, {
        ...kept,
        source: 'main',
      });
      expect(boxes[0][0]).toMatchObject({ x: 0, width: 400 });
    },
  );

  it('is dropped inside the source if the bar is ignored', async () => {
    const html = `${bar.replace('<nav', '<nav data-html2canvas-ignore')}<main style="margin-left:150px">a1</main>`;
    expect((await layOut(html)).at('a1').x).toBe(0);
  });

  it('stays if there is no bar, or if that is exported', async () => {
    const main = `<main style="margin-left:150px">a1${gap(100)}</main>`;
    expect((await layOut(main, { source: 'main' })).at('a1').x).toBe(150);
    expect((await layOut(bar + main)).at('a1').x).toBe(150);
  });
});
