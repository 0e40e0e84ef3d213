// That it finds damage to right pages is shown in random-screens.test.js.
import { expect, it } from 'vitest';
import { lines, picture, prose, repeat, usePages } from '../support/pages.js';

const layOut = usePages();
const scaled = { warns: ['shrunk', 'too-small'] };

it('lays text out wider that a badge would now cover', async () => {
  const badge = '<b style="position:absolute;top:0;right:0;width:200px;background:#fff">b1</b>';
  const { at } = await layOut(`<div style="position:relative"><p>${prose('a', 12)}</p>${badge}</div><p>z1</p>`, scaled);
  expect(at('a12').x + at('a12').width).toBeLessThan(at('b1').x);
  expect(at('z1').height).toBeGreaterThan(at('a1').height);
});

it.each([
  ['in the source', '<div style="container-type:inline-size">a1 <i>b1</i></div>', undefined],
  ['around it', '<div style="container-type:inline-size"><p>a1 <i>b1</i></p></div>', 'p'],
])('keeps what a container %s would hide at the width of the paper', async (_, html, source) => {
  const { texts } = await layOut(html, { ...scaled, source, css: '@container (width < 600px){i{display:none}}' });
  expect(texts).toEqual([['a1', 'b1']]);
});

it.each([
  ['an ignored element', '<p data-html2canvas-ignore>x</p>', {}],
  ['what print styles hide', '<p class="screen">x</p>', { media: 'print' }],
  ['what print styles fold away', '<p class="folded">x</p>', { media: 'print' }],
  ['text for screen readers', '<p style="position:absolute;width:1px;height:1px;overflow:hidden">x</p>', {}],
  ['text that a path clips', '<p style="position:absolute;clip-path:inset(50%)">x</p>', {}],
  ['a menu beside the window', '<p style="position:fixed;left:-300px;width:200px">x</p>', {}],
  ['a watermark', '<p style="position:absolute;top:20px;left:20%;font-size:60px;opacity:.2">x</p>', {}],
  [
    'a positioned picture in a line that lies on another',
    `<p style="position:relative">${picture(300, 80)}</p><p style="margin-top:-50px">${picture(60, 60, 'style="position:relative"')}</p><b style="position:absolute">x</b>`,
    {},
  ],
  ['what was clipped on screen too', `<p style="height:20px;overflow:hidden">${lines('x', 3)}</p>`, {}],
])('takes %s for no loss', async (_, html, options) => {
  const { warnings } = await layOut(`${html}<p>${prose('a', 60)}</p>`, {
    css: '@media print{.screen{display:none}.folded{height:0;overflow:hidden}}',
    options,
  });
  expect(warnings).toEqual([]);
});

it.each([
  ['print media', { media: 'print' }, () => {}],
  ['onclone', {}, () => ({ html2canvas: { onclone() {} } })],
])('holds a copy under %s to the live page, and not only to itself', async (_, options, before) => {
  // Nothing is hovered or linked to in a copy, so there the box has the height of one line.
  const css = 'div div{height:20px;overflow:hidden}div div:target{height:100px}';
  const html = `<div id="box">${repeat(4, (i) => `<p>a${i}</p>`)}</div>`;
  const { warnings } = await layOut(html, {
    css,
    options,
    before: `(root) => (location.replace('#none'), location.replace('#box'), (${before})())`,
    warns: ['content-lost'],
  });
  expect(warnings).toEqual([{ code: 'content-lost', message: expect.stringMatching(/“a2”.* is cut off/) }]);
});
