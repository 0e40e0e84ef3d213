// Floats at a page end. A page is 400 × 300, with fifteen lines.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expectSound, lines, names, picture, prose, repeat, usePages } from '../support/pages.js';
import { article, numbered } from '../support/random-html.js';

const layOut = usePages();
const select = '.float';
const float = (width, height, more = '') => picture(width, height, `class="float" style="float:right;${more}"`);
const places = ({ boxes }) => boxes.map((page) => page.map(({ x, y }) => [Math.round(x), Math.round(y)]));
const footOf = (things) => Math.max(0, ...things.map(({ y, height }) => y + height));

/** A heading that keeps with three lines, below the eighth of a page that is left rather than part a float from its text. */
const RULES_LEAVE = 14 + 20 + 60 + 300 / 8;

/** No word lies on a float, no float passes the page's end, and no page that more text follows has a hole. */
function expectSet(result, hole = RULES_LEAVE) {
  expectSound(result, { aligned: false, repeats: /^caption/ });
  const last = result.pages.findLastIndex(({ words }) => words.some(({ text }) => !/^caption/.test(text)));
  const faults = result.pages.flatMap(({ words, boxes, number }, i) => {
    const covers = (box, word) =>
      Math.min(box.x + box.width, word.x + word.width) - Math.max(box.x, word.x) > 1 &&
      Math.min(box.y + box.height, word.y + word.height) - Math.max(box.y, word.y) > 3;
    // A bullet hangs over a float on screen too.
    const covered = words.filter(
      (word) => word.text !== '•' && boxes.some((box) => covers(box, word) && !box.text.includes(word.text)),
    );
    return [
      ...covered.map(({ text }) => `${text} lies on a float`),
      ...(footOf(boxes) > 301 ? [`a float passes the end of page ${number}`] : []),
      ...(i < last && footOf([...words, ...boxes]) < 300 - hole ? [`page ${number} has a hole`] : []),
    ];
  });
  expect(faults).toEqual([]);
}

describe('a float that does not fit', () => {
  it('goes to the top of the next page, and text fills the room that it leaves', async () => {
    const result = await layOut(`<p>${lines('a', 8)}</p><p>${float(150, 200)}${prose('b', 300)}</p>`, { select });
    expectSet(result, 3);
    expect(places(result).slice(0, 2)).toEqual([[], [[250, 0]]]);
    const [first, second] = result.pages.map(({ words }) => words);
    expect(Math.max(...first.map(({ x, width }) => x + width))).toBeGreaterThan(370);
    expect(second.filter(({ x, y, width }) => y < 195 && x + width > 251)).toEqual([]);
  });

  it('takes those along that are queued behind it', async () => {
    const html = repeat(5, (i) => `<p>${float(150, 130, 'clear:right')}${prose(`a${i}x`, 12)}</p>`);
    const result = await layOut(`${html}<p>${prose('b', 300)}</p>`, { select });
    expectSet(result, 25);
    const two = [
      [250, 0],
      [250, 130],
    ];
    expect(places(result).slice(0, 3)).toEqual([two, two, [[250, 0]]]);
  });

  it('gets pages of its own when the text has ended', async () => {
    const result = await layOut(`<p>${repeat(3, () => float(150, 200, 'clear:right'))}${prose('a', 60)}</p>`, {
      select,
    });
    expect(places(result)).toEqual(Array(3).fill([[250, 0]]));
    expect(result.texts).toEqual([names('a', 60), [], []]);
  });

  it.each([
    ['what clears it', '<h2 style="clear:both">c1</h2>', [[], [[250, 0]]], 2],
    ['a line break that clears it', '<br clear="all">c1', [[], [[250, 0]]], 2],
    ['a forced break', '<h2 style="break-before:page">c1</h2>', [[], [[250, 0]], []], 3],
  ])('stays ahead of %s', async (_, after, wanted, page) => {
    const result = await layOut(`<p>${lines('a', 8)}</p>${float(150, 200)}<p>${lines('b', 4)}</p>${after}`, { select });
    expect([places(result), result.at('b4').page, result.at('c1').page]).toEqual([wanted, 1, page]);
  });

  it('keeps its looks and its place across the page in whatever block it lands', async () => {
    const css = 'section .float{color:#00f}ul{margin:0;padding:0 30px;font-weight:700;font-size:12px}';
    const html = `<p>${lines('a', 10)}</p><section><div class="float" style="float:right;width:40%;height:200px">caption1</div><p>b1</p></section>
      <ul><li>${prose('c', 200)}</ul>`;
    const result = await layOut(html, {
      css,
      select: { selector: select, styles: ['color', 'fontWeight', 'fontSize'] },
    });
    expect(result.boxes[1]).toMatchObject([
      { x: 240, y: 0, width: 160, color: 'rgb(0, 0, 255)', fontWeight: '400', fontSize: '14px' },
    ]);
  });

  it('follows the same rule as a note in the margin', async () => {
    const css = 'p{width:250px}.float{float:right;clear:right;width:120px;margin-right:-150px}';
    const html = `<p>${lines('a', 9)}<br>a10 <span class="float">${lines('caption', 8)}</span>${prose('b', 20)}</p><p>${prose('c', 120)}</p>`;
    const result = await layOut(html, { css, select });
    expectSet(result, 25);
    expect(places(result).slice(0, 2)).toEqual([[], [[280, 0]]]);
  });

  it('is set in a column of a layout too', async () => {
    const main = `<p>${lines('a', 8)}</p><p>${float(150, 200)}${prose('b', 300)}</p>`;
    const result = await layOut(
      `<p>z1</p><div style="display:flex"><nav style="width:50px">nav</nav><main style="flex:1">${main}</main></div>`,
      { select },
    );
    expectSet(result, 3);
    expect(places(result).slice(0, 2)).toEqual([[], [[250, 0]]]);
  });

  it('leaves room for footnotes, and for a header that takes some', async () => {
    const html = `<p>${lines('a', 6)}<span class="note">caption1<br>caption2</span></p><p>${float(150, 130)}${prose('b', 300)}</p>`;
    const header = '<div style="height:20px">Head</div>';
    const result = await layOut(html, { select, options: { footnotes: '.note', header } });
    expect(
      result.pages.slice(0, 2).map(({ words }) => footOf(words.filter(({ text }) => /^b/.test(text))) > 215),
    ).toEqual([true, true]);
    expect([result.at('caption2').page, ...places(result).slice(0, 2)]).toEqual([1, [], [[250, 20]]]);
  });
});

it('passes a painted box whose empty room runs over a page end', async () => {
  const box = `<div style="height:400px;background:#eee">${float(150, 200)}<p>${prose('a', 40)}</p></div>`;
  const result = await layOut(`${box}<p>${lines('b', 5)}</p><p>${float(150, 200)}${prose('c', 200)}</p>`, { select });
  expectSet(result, 300);
  expect(places(result).flat()).toEqual([
    [250, 0],
    [250, 0],
  ]);
});

it('ends a page above a small float, which stays beside its text', async () => {
  const html = `${float(50, 200)}<p>${lines('a', 14)}</p><p>${float(40, 36)}${prose('b', 60)}</p>`;
  const result = await layOut(html, { select });
  expect([result.at('b1').page, places(result)[1]]).toEqual([2, [[360, 0]]]);
});

it('measures the lines again that have left a float behind', async () => {
  const result = await layOut(
    `<p>${float(150, 295)}${lines('a', 12)}</p><p style="break-inside:avoid">${prose('b', 80)}</p>`,
    { select },
  );
  expectSet(result);
  expect(Math.max(...result.pages[1].words.filter(({ y }) => y < 10).map(({ x, width }) => x + width))).toBeGreaterThan(
    370,
  );
});

it('keeps a justified and hyphenated line so at the end of a page', async () => {
  const css = 'p{text-align:justify;text-indent:30px}';
  const word = (i) => `aaaa&shy;bbbb&shy;cccc&shy;dddd&shy;eeee${i} `;
  const result = await layOut(`<p>${lines('z', 8)}</p><p>${float(150, 200)}${repeat(60, word)}</p>`, { css, select });
  const [end, start] = [result.pages[0].words.at(-1), result.pages[1].words[0]];
  expect([end.text.at(-1), Math.round(end.x + end.width), Math.round(start.x)]).toEqual(['-', 400, 0]);
});

describe('a float that is taller than a page', () => {
  it('goes on over pages, with text round it', async () => {
    const html = `<p>z1</p><div class="float" style="float:right;width:150px">${lines('caption', 37)}</div><p>${prose('a', 600)}</p>`;
    const result = await layOut(html, { select });
    expectSet(result, 25);
    expect(result.texts.map((page) => page.filter((text) => /^caption/.test(text)).length).slice(0, 4)).toEqual([
      14, 15, 8, 0,
    ]);
  });

  it.each([
    ['a picture', float(150, 500)],
    [
      'a box that cannot break',
      '<div class="float" style="float:right;width:150px;height:500px;writing-mode:vertical-rl">caption1</div>',
    ],
  ])('is scaled if it is %s, and the text is not', async (_, tall) => {
    const result = await layOut(`<p>${lines('z', 3)}</p>${tall}<p>${prose('a', 400)}</p>`, {
      select,
      warns: ['shrunk'],
    });
    expectSet(result, 25);
    expect(result.warnings.map(({ message }) => /is too tall/.test(message))).toEqual([true]);
  });
});

it('sets random articles with no page shrunk and no hole', async () => {
  const property = fc.asyncProperty(article, async (parts) => {
    const html = numbered([...parts, `<p>${'@ '.repeat(60)}</p>`]).replace(/captionw/g, 'caption');
    expectSet(await layOut(html, { select, css: 'p{margin-bottom:8px}' }));
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 40),
  });
});
