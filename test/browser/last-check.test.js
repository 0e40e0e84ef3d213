import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { lines, prose, repeat, usePages } from '../support/pages.js';

/** Builds the library with the first statement of these methods or functions replaced. */
const switchedOff = (changes) => ({
  name: 'switched-off',
  setup: (build) =>
    build.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
      loader: 'ts',
      contents: Object.entries(changes).reduce(
        (code, [name, statement]) =>
          code.replace(new RegExp(`^ *(export function |async )?${name}\\([^]*?\\): .* \\{$`, 'm'), `$&${statement};`),
        readFileSync(path, 'utf8'),
      ),
    })),
});

const CLIPPED = `<div id="grid" style="overflow:hidden"><div style="display:flex">${repeat(9, (i) => `<p style="flex:none;width:140px">a${i}</p>`)}</div></div><p>z1</p>`;
const COVERED = `<div style="position:relative"><p>${prose('a', 12)}</p><b style="position:absolute;top:0;right:0;width:200px;background:#fff">b1</b></div><p>z1</p>`;
const right = ({ x, width }) => x + width;

describe('with all remedies', () => {
  const layOut = usePages();

  it('lays text out as on screen that a badge would now cover', async () => {
    const { at } = await layOut(COVERED, { warns: ['shrunk'] });
    expect(right(at('a12'))).toBeLessThan(at('b1').x);
    expect(at('z1').height).toBeGreaterThan(3 * at('a1').height);
  });

  it('keeps what a container query would hide at the width of the paper', async () => {
    const css = '@container (width < 600px){i{display:none}}';
    const { texts } = await layOut('<div style="container-type:inline-size">a1 <i>b1</i></div>', {
      css,
      warns: ['shrunk'],
    });
    expect(texts).toEqual([['a1', 'b1']]);
  });

  it.each([
    ['an ignored element', '<p data-html2canvas-ignore>x</p>', {}],
    ['what print styles hide', '<p class="screen">x</p>', { media: 'print' }],
    ['text for screen readers', '<p style="position:absolute;width:1px;height:1px;overflow:hidden">x</p>', {}],
    ['a menu beside the window', '<p style="position:fixed;left:-300px;width:200px">x</p>', {}],
    ['a watermark', '<p style="position:absolute;top:20px;left:20%;font-size:60px;opacity:.2">x</p>', {}],
    ['what was clipped on screen too', `<p style="height:20px;overflow:hidden">${lines('x', 3)}</p>`, {}],
  ])('takes %s for no loss', async (_, html, options) => {
    const { warnings } = await layOut(`${html}<p>${prose('a', 60)}</p>`, {
      css: '@media print{.screen{display:none}}',
      options,
    });
    expect(warnings).toEqual([]);
  });
});

describe('without the rule for what cannot reflow', () => {
  const layOut = usePages({ plugins: [switchedOff({ keepWhatCannotReflow: 'return' })] });

  it('lays the smallest box around a loss out as on screen', async () => {
    const { at } = await layOut(CLIPPED, { warns: ['shrunk'] });
    expect(right(at('a9'))).toBeLessThan(401);
    expect(at('z1').height).toBeGreaterThan(3 * at('a1').height);
  });
});

describe('without its own remedy too', () => {
  const changes = {
    keepWhatCannotReflow: 'return',
    keepAsOnScreen: 'return false',
    placeOverlays: 'for (const each of part.querySelectorAll("b")) builder.cloner.withdraw(each); return',
  };
  const layOut = usePages({ plugins: [switchedOff(changes)] });

  it.each([
    ['clipped', CLIPPED, /“a4”.* is cut off/],
    ['covered', COVERED, /“a1 a2.* is covered/],
    [
      'on no page',
      `<div style="position:relative"><b style="position:absolute;top:0;right:0">b1</b>${lines('a', 20)}</div>`,
      /“b1”.* is on no page/,
    ],
  ])('warns of what is %s', async (_, html, message) => {
    const { warnings } = await layOut(html, { warns: ['content-lost'] });
    expect(warnings).toEqual([{ code: 'content-lost', message: expect.stringMatching(message) }]);
  });
});
