import { describe, expect, it } from 'vitest';
import { expectSound, gap, lines, names, picture, prose, repeat, usePages } from '../support/pages.js';

const layOut = usePages();

describe('paragraphs', () => {
  it('break between lines', async () => {
    const { texts } = await layOut(`<p>${lines('a', 34)}</p>`);
    expect(texts).toEqual([names('a', 15), names('a', 30, 16), names('a', 34, 31)]);
  });

  it('move a line over so that no widow stands alone', async () => {
    const { texts } = await layOut(`<p>${lines('a', 16)}</p>`);
    expect(texts.map((page) => page.length)).toEqual([14, 2]);
  });

  it('move whole rather than leave fewer lines than orphans asks', async () => {
    const { texts } = await layOut(`<p>${lines('a', 12)}</p><p style="orphans:4">${lines('b', 8)}</p>`);
    expect(texts).toEqual([names('a', 12), names('b', 8)]);
  });

  it('give up orphans and widows that no page could satisfy', async () => {
    const { texts } = await layOut(`<p>${lines('a', 5)}</p><p style="orphans:40;widows:40">${lines('b', 20)}</p>`);
    expect(texts.map((page) => page.length)).toEqual([15, 10]);
  });

  const markup = (prefix) =>
    repeat(
      12,
      (i) =>
        `${prose(`${prefix}${i}x`, 9)} <b>${prose(`${prefix}${i}y`, 7)} <a href="#"><i>${prose(`${prefix}${i}z`, 14)}</i></a></b> `,
    );
  it.each([
    ['nested inline markup', '', markup('a')],
    ['justified text', 'p{text-align:justify;text-indent:30px}', markup('a')],
    ['justified text with forced breaks', 'p{text-align:justify}', repeat(8, (i) => `${prose(`a${i}x`, 47)}<br>`)],
    ['centred text', 'p{text-align:center}', markup('a')],
    ['right-to-left text', 'p{direction:rtl}', prose('שלום', 300)],
    ['mixed sizes', 'b{font-size:26px;line-height:1.3}i{font-size:9px}', markup('a')],
    ['a tight line height', 'p{line-height:0.8}', markup('a') + markup('b')],
    ['a normal line height', 'p{line-height:normal}b{font-size:19px}', markup('a')],
    ['padded inline boxes', 'b{padding:4px 9px;border:1px solid}', markup('a')],
    ['superscripts', '', repeat(150, (i) => `a${i}<sup>b${i}</sup> c${i}<sub>d${i}</sub> `)],
    ['inline images', '', repeat(40, (i) => `${prose(`a${i}x`, 6)} ${picture(20, 36)} `)],
    ['inline blocks', 'span{display:inline-block;padding:5px;margin:2px}', repeat(120, (i) => `<span>a${i}</span> `)],
    [
      'a drop cap and a first line',
      'p::first-letter{font-size:40px;float:left;line-height:40px}p::first-line{letter-spacing:2px}',
      `T ${prose('a', 500)}`,
    ],
  ])('keep every word in its place with %s', async (_, css, html) => {
    const result = await layOut(`<p>${html}</p>`, { css });
    expect(result.pages.length).toBeGreaterThan(1);
    expectSound(result);
  });

  it('break text that has no spaces between characters, never inside one', async () => {
    const text = repeat(900, (i) => String.fromCodePoint(i % 7 ? 0x4e00 + i : 0x20000 + i));
    const { texts } = await layOut(`<p style="word-break:break-all">${text}</p>`);
    expect(texts.length).toBeGreaterThan(1);
    expect(texts.flat().join('')).toBe(text);
    expect(texts.flat().every((part) => part.isWellFormed())).toBe(true);
  });

  it('show the hyphen when a page ends inside a word', async () => {
    const { texts } = await layOut(`<p style="width:60px">${repeat(20, () => 'wwww&shy;')}x</p>`);
    expect(texts[0].at(-1)).toMatch(/w-$/);
  });

  it('keep blank lines, indentation and highlighting in <pre>', async () => {
    const code = repeat(6, (i) => `<b>a${i}\n  b${i}</b>\n\n\tc${i}\n`);
    const result = await layOut(`<pre><code>${code}</code></pre>`, { select: 'b' });
    expectSound(result);
    expect(result.texts[1][0]).toBe('c4');
    expect(result.boxes[1].map(({ text }) => text.trim()[0])).toEqual(['a', 'a']);
  });

  it('break in text that stands between blocks', async () => {
    expectSound(await layOut(`<div style="text-indent:20px">${prose('a', 200)}<p>b1</p>${prose('c', 200)}</div>`));
  });

  it('break in blocks that stand inside inline and boxless elements', async () => {
    expectSound(
      await layOut(
        `<x-app>a1<span style="display:contents">${repeat(5, (i) => `<p>${lines(`b${i}x`, 7)}</p>`)}</span></x-app>`,
      ),
    );
  });
});

describe('lists and counters', () => {
  it('continue numbers and do not repeat a marker', async () => {
    const { texts } = await layOut(`<ol start="4">${repeat(3, (i) => `<li>${lines(`a${i}x`, 9)}</li>`)}</ol>`);
    expect(texts.map((page) => page.filter((word) => word.endsWith('.')))).toEqual([['4.', '5.'], ['6.']]);
  });

  it('follow reversed, value, type and nesting', async () => {
    const html = '<ol reversed><li>a<li value="9">b<ol type="i"><li>c<li>d</ol><li>e</ol><ul><li>f</ul>';
    expect((await layOut(html)).texts[0].join(' ')).toBe('3. a 9. b i. c ii. d 8. e • f');
  });

  it('set a marker on the first line of its item, left of the text', async () => {
    const { at } = await layOut(
      '<ol><li style="padding-top:9px"><p style="margin:12px 0;line-height:40px">a1</p></ol>',
    );
    expect(at('1.').y).toBeCloseTo(at('a1').y, 0);
    expect(at('a1').x - at('1.').x - at('1.').width).toBeCloseTo(4, 0);
  });

  it('write nested counters, attributes and quotes once', async () => {
    const css = `#root{counter-reset:h}h2{counter-increment:h;counter-reset:s}h3::before{counter-increment:s;content:counter(h,upper-roman) "." counter(s) " "}
      p::after{content:" " attr(title)}`;
    const html = repeat(
      2,
      () => `<h2>x</h2><h3>y</h3><p title="end">${lines('a', 14)}</p><h3><q>z</q></h3><div>w</div>`,
    );
    const words = (await layOut(html, { css })).texts.flat().filter((word) => !/^[axyzw]/.test(word));
    expect(words).toEqual(['I.1', 'end', 'I.2', '“', '”', 'II.1', 'end', 'II.2', '“', '”']);
  });

  it('use ::marker content and @counter-style', async () => {
    const css =
      '@counter-style star{system:symbolic;symbols:"*";suffix:" "}ul{list-style:star}ol li::marker{content:"(" counter(list-item) ") "}';
    expect((await layOut('<ul><li>a<li>b</ul><ol><li>c<li>d</ol>', { css })).texts[0].join(' ')).toBe(
      '* a ** b (1) c (2) d',
    );
  });
});

describe('headings', () => {
  it('stay with the text after them, also in a chain', async () => {
    const { texts } = await layOut(
      `${gap(1)}<p>${lines('a', 12)}</p><section><h2>h1</h2><h3>h2</h3></section><p>${lines('b', 4)}</p>`,
    );
    expect(texts[1]).toEqual(['h1', 'h2', ...names('b', 4)]);
  });

  it('may end a page when keepWithNext is empty', async () => {
    const { texts } = await layOut(`<p>${lines('a', 14)}</p><h2>h1</h2><p>b1</p>`, {
      options: { pagebreak: { keepWithNext: [] } },
    });
    expect(texts[1]).toEqual(['b1']);
  });
});
