import { describe, expect, it } from 'vitest';
import { expectSound, gap, lines, names, prose, repeat, usePages } from '../support/pages.js';

const layOut = usePages();
const heights = ({ boxes }) => boxes.map((page) => page.map(({ height }) => Math.round(height)));

describe('positioned content', () => {
  it.each(['top:Ypx', 'transform:translateY(Ypx)', 'translate:0 Ypx', 'transform:translate3d(0,Ypx,0)'])(
    'breaks between rows that are placed by %s',
    async (style) => {
      const rows = repeat(
        25,
        (i) => `<p style="position:absolute;height:30px;${style.replace('Ypx', `${(i - 1) * 30}px`)}">a${i}</p>`,
      );
      const result = await layOut(`<div style="position:relative;height:750px">${rows}</div><p>b1</p>`);
      expect(result.texts).toEqual([names('a', 10), names('a', 20, 11), [...names('a', 25, 21), 'b1']]);
      expect([result.at('a11').y, result.at('b1').y]).toEqual([1, 151]);
    },
  );

  it('breaks between such rows under a title in the same box', async () => {
    const rows = repeat(25, (i) => `<p style="position:absolute;top:0;transform:translateY(${i * 30}px)">a${i}</p>`);
    expectSound(await layOut(`<div style="position:relative;height:790px"><p>z1</p>${rows}</div>`));
  });

  it('keeps staggered tiles whole', async () => {
    const tile = (i) =>
      `<p class="box" style="position:absolute;left:${(i % 2) * 200}px;top:${i * 55}px;height:100px;background:#eee">a${i}</p>`;
    const result = await layOut(`<div style="position:relative;height:900px">${repeat(14, tile)}</div>`, {
      select: '.box',
    });
    expectSound(result);
    expect(result.boxes.flat().filter(({ y, height }) => y < 0 || y + height > 300)).toEqual([]);
  });

  it.each([
    ['blocks', repeat(40, (i) => `<p>a${i}</p>`)],
    ['lines', lines('a', 40)],
    ['a table', `<table style="border-spacing:0">${repeat(40, (i) => `<tr><td style="padding:0">a${i}`)}</table>`],
  ])('slices a layer along with the %s under it', async (_, hours) => {
    const at = [3, 15, 29, 38];
    const events = at.map(
      (hour) => `<p style="position:absolute;top:${(hour - 1) * 20}px;height:40px;background:#cdf">e${hour}</p>`,
    );
    const result = await layOut(
      `<div style="position:relative">${hours}<div style="position:absolute;inset:0 0 0 100px">${events.join('')}</div></div>`,
    );
    expectSound(result, { ordered: false });
    for (const hour of at)
      expect(result.at(`e${hour}`)).toMatchObject({ page: result.at(`a${hour}`).page, y: result.at(`a${hour}`).y });
  });

  it('slices a side bar beside a column that keeps its break rules', async () => {
    const aside = `<aside class="box" style="position:absolute;top:0;bottom:0;width:90px;line-height:23px;background:#eee">${lines('s', 20)}</aside>`;
    const main = `<div style="margin-left:100px"><p>${lines('a', 20)}</p><p style="break-before:page">${lines('b', 10)}</p></div>`;
    const result = await layOut(`<div style="position:relative">${aside}${main}</div>`, { select: '.box' });
    expectSound(result, { ordered: false });
    expect([result.at('a1').y, result.at('b1').page, heights(result)]).toEqual([1, 3, [[300], [300], [200]]]);
  });
});

describe('a box without a positioned ancestor', () => {
  it.each([
    ['a closed drawer', 'position:fixed;top:0;width:0;height:100%;overflow:hidden'],
    ['a wrapper without a box', 'display:contents'],
  ])('shows a fixed side bar in %s beside the text', async (_, style) => {
    const bar = `<nav style="position:fixed;top:0;left:0;width:90px">${lines('s', 20)}</nav>`;
    const result = await layOut(`<div style="${style}">${bar}</div><p style="margin-left:100px">${lines('a', 40)}</p>`);
    expectSound(result, { ordered: false });
    expect(['s1', 'a1', 's20', 'a20', 'a40'].map((word) => result.at(word).page)).toEqual([1, 1, 2, 2, 3]);
  });

  const foot = (position) => `<p style="position:${position};bottom:0;width:100%;height:40px;background:#eee">foot</p>`;

  it('hangs on the foot of the first page, and covers nothing there', async () => {
    const { texts, at } = await layOut(`<p>${lines('a', 20)}</p>${foot('absolute')}`);
    expect(texts).toEqual([[...names('a', 13), 'foot'], names('a', 20, 14)]);
    expect(at('foot').y).toBe(261);
  });

  it('stays with its ancestor if that is positioned, also outside the source', async () => {
    const html = `<div style="position:relative"><div id="source">${gap(100)}${foot('absolute')}</div></div>`;
    expect((await layOut(html, { source: '#source' })).at('foot').y).toBe(61);
  });

  it('stands on every page with print media, if it is fixed', async () => {
    const head = '<p style="position:fixed;top:0;width:100%;background:#eee">head</p>';
    const result = await layOut(`${head}${foot('fixed')}<p style="padding-top:20px">${lines('a', 30)}</p>`, {
      options: { media: 'print' },
    });
    expect(result.texts).toEqual(
      [names('a', 12), names('a', 24, 13), names('a', 30, 25)].map((own) => [...own, 'head', 'foot']),
    );
  });
});

describe('a painted box', () => {
  it('reaches the end of each page on which it goes on', async () => {
    const html = `<div class="box" style="background:#eee">${repeat(3, (i) => `<p style="break-inside:avoid">${lines(`a${i}x`, 8)}</p>`)}</div>`;
    expect(heights(await layOut(html, { select: '.box' }))).toEqual([[300], [300], [160]]);
  });

  it('keeps a height that was set', async () => {
    expect(
      heights(await layOut('<div class="box" style="height:700px;background:#eee">a1</div>', { select: '.box' })),
    ).toEqual([[300], [300], [100]]);
  });

  it.each([
    ['cell', `<table><tr><td>${lines('a', 20)}<td style="border:1px solid"></table>`],
    ['bar', `<div style="display:flex"><div style="width:8px;background:#ccc"></div><p>${lines('a', 20)}</p></div>`],
  ])('that is an empty %s lets its row be sliced', async (_, row) => {
    expect((await layOut(`<p>${lines('z', 8)}</p>${row}`)).at('a1').page).toBe(1);
  });
});

it('fits a page that starts with a float and then a margin', async () => {
  const html = `<p>${lines('z', 15)}</p><div><div style="float:left;width:60px;height:30px"></div><p style="margin-top:60px">${prose('a', 400)}</p></div>`;
  expectSound(await layOut(html));
});

it.each([
  ['rounded to pixels', 'width:400.4px;height:301px'],
  ['on a desk, with gaps between', 'width:400px;min-height:300px;margin:20px auto;box-shadow:0 0 9px'],
])('gives ready-made sheets %s a page each, at full size', async (_, size) => {
  const sheet = (i) =>
    `<div class="box" style="${size};display:flex;flex-direction:column;background:#fff"><p style="flex:1">a${i}</p><p>b${i}</p></div>`;
  const { boxes, texts } = await layOut(`<div style="padding:30px;background:#888">${repeat(3, sheet)}</div>`, {
    select: '.box',
  });
  expect(texts).toEqual([1, 2, 3].map((i) => [`a${i}`, `b${i}`]));
  for (const [box] of boxes) expect(box).toMatchObject({ x: 0, y: 0, width: 400, height: 300 });
});

it('keeps the content inside the border and padding of @page, and the footer outside', async () => {
  const { at, texts } = await layOut(`<p>${lines('a', 20)}</p>`, {
    css: '@page{margin:30px;border:5px solid;padding:15px}',
    options: { media: 'print', margin: undefined, footer: 'foot' },
  });
  expect([at('a1').x, at('a1').y, texts[0].length]).toEqual([50, 51, 11]);
  expect(at('foot').y).toBeGreaterThan(270);
});
