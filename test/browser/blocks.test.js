import { describe, expect, it } from 'vitest';
import { expectSound, gap, lines, names, picture, prose, repeat, usePages } from '../support/pages.js';

const layOut = usePages();
const p = (prefix, n, attributes = '') => `<p ${attributes}>${lines(prefix, n)}</p>`;
const drawOnCanvases = (root) =>
  root
    .querySelectorAll('canvas')
    .forEach((canvas) => Object.assign(canvas.getContext('2d'), { fillStyle: 'red' }).fillRect(0, 0, 9, 9));
const BORDERS = { selector: '.box', styles: ['borderTopWidth', 'borderBottomWidth', 'backgroundColor'] };

describe('blocks', () => {
  it('lose their margins at an unforced break, also collapsed ones', async () => {
    const { at } = await layOut(
      `${p('a', 14)}<div style="margin-top:30px"><div>${p('b', 3, 'style="margin-top:50px"')}</div></div>`,
    );
    expect(at('b1')).toMatchObject({ page: 2, y: at('a1').y });
  });

  it('keep their top margin after a forced break', async () => {
    const { at } = await layOut(
      p('a', 1, 'style="margin-bottom:80px"') + p('b', 1, 'style="margin-top:30px;break-before:page"'),
    );
    expect(at('b1').y - at('a1').y).toBe(30);
  });

  it('count a kept margin once, inside the box that goes on', async () => {
    const html = `<div style="background:#eee;padding:1px">${p('a', 1)}<div>${p('b', 1, 'style="margin-top:39px;break-before:page"')}</div></div>${p('c', 12)}`;
    expect((await layOut(html)).at('c12')).toMatchObject({ page: 2, y: 281 });
  });

  it('leave their border open where they go on, and keep their background', async () => {
    const { boxes } = await layOut(`<div class="box">${p('a', 35)}</div>`, {
      css: '.box{border:4px solid;padding:6px;background:#eee}',
      select: BORDERS,
    });
    expect(boxes.map(([box]) => `${box.borderTopWidth} ${box.borderBottomWidth}`)).toEqual([
      '4px 0px',
      '0px 0px',
      '0px 4px',
    ]);
    expect(boxes[1][0].backgroundColor).toBe('rgb(238, 238, 238)');
  });

  it('close every part with box-decoration-break: clone', async () => {
    const css = '.box{border:4px solid;padding:6px;box-decoration-break:clone}';
    const { boxes, texts } = await layOut(`<div class="box">${p('a', 30)}</div>`, { css, select: BORDERS });
    expect(boxes.map(([box]) => `${box.borderTopWidth} ${box.borderBottomWidth}`)).toEqual([
      '4px 4px',
      '4px 4px',
      '4px 4px',
    ]);
    expect(texts[0]).toEqual(names('a', 14));
  });

  it('nest to any depth', async () => {
    const css = '#root div{padding:1px;border-left:1px solid}';
    expectSound(await layOut(`${'<div>'.repeat(60)}${prose('a', 300)}${'</div>'.repeat(60)}`, { css }));
  });

  it('keep what structural selectors gave them', async () => {
    const css = `#root>p{padding-left:5px}p:first-child{padding-left:40px!important}p+p{text-indent:10px}#root p:nth-child(3n){padding-left:70px}
      p:last-child{text-align:right}#root{&>p:has(b){padding-left:90px}}`;
    expectSound(
      await layOut(
        repeat(40, (i) => `<p>${i % 7 ? `a${i}` : `<b>a${i}</b>`}</p>`),
        { css },
      ),
    );
  });

  it('make no page of empty space', async () => {
    const { texts } = await layOut(`<div style="min-height:100vh;padding-bottom:400px">${p('a', 2)}</div>${gap(2000)}`);
    expect(texts).toEqual([names('a', 2)]);
  });

  it('fit a layout as tall as the viewport on one page', async () => {
    const html =
      '<div style="display:flex;flex-direction:column;min-height:100vh"><p style="flex:1">a1</p><p>b1</p></div>';
    expect((await layOut(html)).texts).toEqual([['a1', 'b1']]);
  });

  it('move a bordered box that is mostly empty rather than squash it', async () => {
    const { boxes } = await layOut(`${p('a', 13)}<div class="box" style="height:150px;border:1px solid">b1</div>`, {
      select: '.box',
    });
    expect(boxes.map((page) => page.map(({ height }) => height))).toEqual([[], [152]]);
  });

  it('give one blank page for no content', async () => {
    expect((await layOut('')).texts).toEqual([[]]);
  });
});

describe('break rules', () => {
  const pagesOf = async (html, pagebreak) =>
    (await layOut(html, { options: { pagebreak } })).texts.map((page) => page.join(' '));

  it.each([
    ['break-before', '<p>a</p><p style="break-before:page">b</p>'],
    ['page-break-after', '<p style="page-break-after:always">a</p><p>b</p>'],
    ['a first child', '<p>a</p><div><div><p style="break-before:page">b</p></div></div>'],
    ['a last child', '<div><div><p style="break-after:page">a</p></div></div><p>b</p>'],
    ['the legacy class', '<p>a</p><div class="html2pdf__page-break"></div><p>b</p>'],
    ['a word processor’s <br>', '<p>a<br style="page-break-before:always">b</p>'],
    [
      'several breaks at once',
      '<p style="break-before:page;break-after:page">a</p><div class="html2pdf__page-break"></div><p style="break-before:page;break-after:page">b</p>',
    ],
    [
      'a flex column',
      '<div style="display:flex;flex-direction:column"><p>a</p><p style="break-before:page">b</p></div>',
    ],
    ['a flex row', '<div style="display:flex"><div><p>a</p><p style="break-before:page">b</p></div></div>'],
    ['a table cell', '<table><tr><td><p>a</p><p style="break-before:page">b</p></table>'],
  ])('make one break from %s', async (_, html) => expect(await pagesOf(html)).toEqual(['a', 'b']));

  it('take selectors for before, after and avoid', async () => {
    const html = `<p>a</p><p class="x">b</p><p id="y">c</p>${p('d', 10)}${p('e', 10, 'class="z"')}`;
    const pages = await pagesOf(html, { before: '.x', after: ['#y'], avoid: '.z' });
    expect(pages).toEqual(['a', 'b c', prose('d', 10), prose('e', 10)]);
  });

  it('ignore CSS and the legacy class when the mode leaves them out', async () => {
    const html = '<p style="break-after:page">a</p><div class="html2pdf__page-break"></div><p>b</p>';
    expect(await pagesOf(html, { mode: '' })).toEqual(['a b']);
  });

  it('keep everything whole with avoid-all', async () => {
    expect(await pagesOf(p('a', 10) + p('b', 10), { mode: 'avoid-all' })).toEqual([prose('a', 10), prose('b', 10)]);
  });

  it('give up break-inside: avoid at once for a block taller than a page', async () => {
    const pages = await pagesOf(p('a', 5) + p('b', 20, 'style="break-inside:avoid"'));
    expect(pages[0]).toBe(`${prose('a', 5)} ${prose('b', 10)}`);
  });

  it('take the last lines along for break-before: avoid', async () => {
    expect((await pagesOf(p('a', 15) + p('b', 1, 'style="break-before:avoid"')))[1]).toBe('a14 a15 b1');
  });

  it('leave a page blank to reach a right or left one', async () => {
    expect(await pagesOf('<p>a</p><p style="break-before:recto">b</p><p style="break-before:left">c</p>')).toEqual([
      'a',
      '',
      'b',
      'c',
    ]);
  });
});

describe('media', () => {
  const heights = async (html) =>
    (await layOut(html, { select: 'img,svg,canvas', warns: ['shrunk'], before: drawOnCanvases })).boxes.map((page) =>
      page.map(({ height }) => Math.round(height)),
    );

  it.each([
    ['an image', picture(100, 200, 'style="display:block"')],
    ['an SVG', '<svg width="100" height="200" style="display:block"></svg>'],
    ['a canvas', '<canvas width="100" height="200" style="display:block"></canvas>'],
    [
      'a video',
      '<video width="100" height="200" poster="data:image/svg+xml,<svg xmlns=\'http://www.w3.org/2000/svg\'/>" style="display:block"></video>',
    ],
  ])('shrinks %s into the room left if it keeps 80%, and else moves it', async (_, media) => {
    expect(await heights(p('a', 6) + media)).toEqual([[180]]);
    expect(await heights(p('a', 8) + media)).toEqual([[], [200]]);
  });

  it('shrinks to a page what no page can hold, and warns', async () => {
    const { boxes, warnings } = await layOut(p('a', 8) + picture(100, 900, 'style="display:block;margin:auto"'), {
      select: 'img',
      warns: ['shrunk'],
    });
    expect(boxes[1][0].height).toBeCloseTo(300, 0);
    expect(boxes[1][0].x + boxes[1][0].width / 2).toBeCloseTo(200, 0);
    expect(warnings[0].message).toMatch(/<img> was shrunk to 33%/);
  });

  it('keeps a figure with its caption', async () => {
    const figure = `<figure style="margin:0">${picture(100, 100, 'style="display:block"')}<figcaption>c1</figcaption></figure>`;
    const { boxes, at } = await layOut(p('a', 10) + figure, { select: 'img', warns: ['shrunk'] });
    expect(boxes[at('c1').page - 1]).toHaveLength(1);
  });

  it('treats an image alone on its line the same, and leaves the text its size', async () => {
    const { boxes, at } = await layOut(`<p>a1<br>a2<br>${picture(100, 900)}<br>a3</p>`, {
      select: 'img',
      warns: ['shrunk'],
    });
    expect(boxes.flat()[0].height).toBeLessThan(301);
    expect(at('a3').height).toBe(at('a1').height);
  });
});

describe('floats and positioned boxes', () => {
  it('move a float with the text beside it, where that leaves little room', async () => {
    const result = await layOut(`${p('a', 14)}${picture(120, 90, 'style="float:left"')}<p>${prose('b', 200)}</p>`);
    expectSound(result);
    expect(result.at('b1').page).toBe(2);
  });

  it.each([0, 60, 120, 240])('keep the wrap of a float that is beside its text, %i px down', async (down) => {
    expectSound(
      await layOut(
        `<p>z1</p>${gap(down)}<p>${prose('a', 30)} ${picture(120, 90, 'style="float:right"')} ${prose('b', 200)}</p>`,
      ),
    );
  });

  it('slice floated columns side by side', async () => {
    const css = '.c{float:left;width:50%}.row::after{content:"";display:table;clear:both}';
    const result = await layOut(
      `<div class="row"><div class="c">${p('a', 20)}</div><div class="c">${p('b', 40)}</div></div>${p('c', 1)}`,
      { css },
    );
    expectSound(result, { ordered: false });
    expect(result.texts[1]).toEqual([...names('a', 20, 16), ...names('b', 30, 16)]);
  });

  it.each(['margin-left:100px', 'overflow:hidden'])(
    'slice a tall sidebar together with a column that has %s',
    async (style) => {
      const html = `<div style="float:left;width:90px">${p('a', 25)}</div><div style="${style}">${p('b', 40)}</div>`;
      const result = await layOut(html);
      expectSound(result, { ordered: false });
      expect(result.pages).toHaveLength(3);
    },
  );

  it('break a gallery of floats between its rows', async () => {
    expectSound(
      await layOut(
        repeat(30, (i) => `<div style="float:left;width:120px;height:70px;margin:5px;border:1px solid">a${i}</div>`),
      ),
    );
  });

  it('slice tall inline blocks side by side', async () => {
    const column = (prefix, n) =>
      `<div style="display:inline-block;width:45%;vertical-align:top">${p(prefix, n)}</div>`;
    expectSound(await layOut(`${column('a', 20)} ${column('b', 40)}`), { ordered: false });
  });

  it('put a positioned box on the page of what it covers', async () => {
    const boxes =
      '<i style="bottom:0;right:0">x1</i><i style="top:400px;left:200px">y1</i><i style="top:0;left:100px">z1</i>';
    const result = await layOut(`<div style="position:relative">${boxes}${p('a', 40)}</div>`, {
      css: 'i{position:absolute}',
    });
    expectSound(result, { ordered: false });
    for (const [box, line] of [
      ['x1', 'a40'],
      ['y1', 'a21'],
      ['z1', 'a1'],
    ]) {
      expect(result.at(box)).toMatchObject({ page: result.at(line).page, y: result.at(line).y });
    }
  });

  it('page a document made only of positioned boxes', async () => {
    const html = repeat(30, (i) => `<p style="position:absolute;top:${i * 33}px;left:${i * 5}px">a${i}</p>`);
    const result = await layOut(`<div style="position:relative;height:1100px">${html}</div>`);
    expectSound(result);
    expect(result.pages).toHaveLength(4);
  });

  it('break a positioned box that is taller than a page', async () => {
    expectSound(await layOut(`<div style="position:absolute;top:0;left:30px">${p('a', 40)}</div>`));
  });

  it('show fixed and sticky boxes once', async () => {
    const { texts } = await layOut(
      `<p style="position:fixed;top:0;right:0">x1</p><p style="position:sticky;top:50px">y1</p>${p('a', 40)}`,
    );
    expect(
      texts
        .flat()
        .filter((word) => /^[xy]/.test(word))
        .sort(),
    ).toEqual(['x1', 'y1']);
  });
});

describe('content that does not fit across', () => {
  const wide = { warns: ['shrunk'] };

  it('shrinks alone', async () => {
    const result = await layOut(`<p>a1</p><div style="width:800px;text-align:right">${p('b', 40)}</div><p>c1</p>`, {
      ...wide,
      warns: ['shrunk', 'too-small'],
    });
    expectSound(result, { aligned: false });
    expect(result.at('b1').height).toBeCloseTo(result.at('a1').height / 2, 0);
    expect(result.at('c1').height).toBe(result.at('a1').height);
    expect(result.pages).toHaveLength(2);
  });

  it.each([
    ['a line that does not wrap', `<p style="white-space:nowrap">${prose('a', 25)}</p>`],
    [
      'a flex row',
      `<div style="display:flex">${repeat(6, (i) => `<div style="flex:none;width:120px">a${i}</div>`)}</div>`,
    ],
    [
      'a box that scrolls sideways',
      `<pre style="overflow-x:auto;padding:8px">${repeat(30, (i) => `${prose(`a${i}x`, 14)}\n`)}</pre>`,
    ],
    [
      'a scroll box in a grid item',
      `<div style="display:grid;grid-template-columns:80px minmax(0,1fr)"><p>b1</p><pre style="overflow:auto">${prose('a', 20)}</pre></div>`,
    ],
    ['right-to-left content', `<div dir="rtl"><p style="white-space:nowrap">${prose('a', 25)}</p></div>`],
    ['zoomed content', `<div style="zoom:0.5"><p>${prose('a', 2000)}</p></div>`],
    [
      'scaled content',
      `<div style="width:800px;transform:scale(.5);transform-origin:0 0"><p>${prose('a', 2000)}</p></div>`,
    ],
  ])('keeps all of %s', async (_, html) => expectSound(await layOut(html, wide), { aligned: false }));

  it('wraps text that would shrink too far to read', async () => {
    const { at, texts } = await layOut(`<p>a1</p><pre>${'x'.repeat(2000)} b1</pre>`);
    expect([texts.flat().join('').length, at('b1').height]).toEqual([2004, at('a1').height]);
  });

  it('is not made of a row with negative gutters', async () => {
    expectSound(
      await layOut(
        `<div style="display:flex;margin:0 -12px"><p style="padding:0 12px;flex:1">${prose('a', 60)}</p></div>`,
      ),
    );
  });
});

describe('what the screen showed whole', () => {
  const settings = { warns: ['shrunk'], select: '.box', before: drawOnCanvases };
  const bottomOf = ({ y, height }) => y + height;

  it.each([
    ['an ellipsis', 'overflow:hidden;white-space:nowrap;text-overflow:ellipsis'],
    ['a line clamp', 'overflow:hidden;display:-webkit-box;-webkit-box-orient:vertical;-webkit-line-clamp:1'],
    ['a fixed height', 'overflow:hidden;height:20px'],
    ['a box that clips across', 'overflow:hidden;white-space:nowrap'],
  ])('is not cut by %s at the narrower width of the page', async (_, style) => {
    const result = await layOut(`<div class="box" style="${style}">${prose('a', 25)}</div>`, settings);
    expectSound(result, { aligned: false });
    expect(bottomOf(result.at('a25'))).toBeLessThanOrEqual(bottomOf(result.boxes[0][0]) + 1);
  });

  it('keeps a chart that was sized for the screen inside its column', async () => {
    const html =
      '<div style="width:50%"><canvas class="box" style="display:block;width:600px;height:300px"></canvas></div>';
    expect((await layOut(html, settings)).boxes[0][0]).toMatchObject({ width: 200, height: 100 });
  });
});

describe('scroll boxes', () => {
  it('open out, with the shell around them', async () => {
    const html = `<div style="height:200px;overflow:hidden;display:flex"><nav>n1</nav><main style="flex:1;overflow:auto">${p('a', 40)}</main></div>`;
    expectSound(await layOut(html), { ordered: false });
  });

  it('stay shut inside a closed accordion', async () => {
    const html = `<div style="max-height:0;overflow:hidden"><div style="height:40px;overflow:auto">${p('a', 40)}</div></div><p>b1</p>`;
    expect((await layOut(html)).at('b1')).toMatchObject({ page: 1, y: 1 });
  });

  it('still clip with overflow: hidden', async () => {
    const { boxes, pages } = await layOut(`<div class="box" style="height:40px;overflow:hidden">${p('a', 40)}</div>`, {
      select: '.box',
    });
    expect([pages.length, boxes[0][0].height]).toEqual([1, 40]);
  });

  it('show all of a long textarea', async () => {
    const { texts } = await layOut('<textarea rows="2"></textarea>', {
      before: (root) => void (root.firstChild.value = 'a\n'.repeat(40)),
    });
    expect(texts.flat()).toHaveLength(40);
  });
});
