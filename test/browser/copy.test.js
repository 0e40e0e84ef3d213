import { describe, expect, it } from 'vitest';
import { expectSound, lines, repeat, usePages } from '../support/pages.js';

const layOut = usePages();
const colourOf = async (html, settings) =>
  (await layOut(html, { select: { selector: '.x', styles: ['color'] }, ...settings })).boxes[0][0].color;
const RED = 'rgb(255, 0, 0)';

describe('the copy', () => {
  it.each([
    ['an ancestor’s rule', 'body > #root > main .x{color:red}'],
    ['inheritance', 'main{color:red}'],
    ['a variable', ':root{--c:red}.x{color:var(--c)}'],
    ['a sibling of an ancestor', 'aside + main > :only-child{color:red}'],
    ['a container query', 'main{container:box/inline-size}@container box (min-width:10px){.x{color:red}}'],
    ['a layer', '@layer a,b;@layer b{.x{color:red}}@layer a{main .x{color:blue}}'],
    ['a finished animation', '@keyframes k{to{color:red}}.x{animation:k 100s forwards}'],
    ['a desktop media query', '@media (min-width:1024px){.x{color:red}}'],
    ['a rule for defined elements', '.x{color:red}x-y:not(:defined){color:blue}'],
  ])('keeps the style from %s', async (_, css) => {
    expect(await colourOf('<aside></aside><main><x-y class="x">a</x-y></main>', { css, source: '.x' })).toBe(RED);
  });

  it('keeps rules that exist only in the CSSOM', async () => {
    const inserted = (root) => void root.firstChild.sheet.insertRule('.x{color:red}');
    expect(await colourOf('<style></style><p class="x">a</p>', { before: inserted })).toBe(RED);
    const adopted = () => void (document.adoptedStyleSheets = [new CSSStyleSheet()])[0].replaceSync('.y{color:red}');
    expect(await colourOf('<p class="x y">a</p>', { before: adopted })).toBe(RED);
  });

  it('keeps a shorthand with a variable that is partly overridden', async () => {
    const select = { selector: '.x', styles: ['paddingLeft'] };
    const { boxes } = await layOut('<p class="x">a</p>', { css: '.x{--p:9px;padding:var(--p);padding-top:0}', select });
    expect(boxes[0][0].paddingLeft).toBe('9px');
  });

  it.each([
    'display:none',
    'visibility:hidden',
    'position:fixed;left:-9999px',
    'height:0;overflow:hidden',
    'transform:scale(.2);opacity:0',
  ])('is not hidden or moved by an ancestor with %s', async (style) => {
    const select = { selector: '.x', styles: ['visibility'] };
    const { at, boxes } = await layOut(`<div style="${style}"><p class="x">a1</p></div>`, { source: '.x', select });
    expect([at('a1').x, at('a1').y, at('a1').height, boxes[0][0].visibility]).toEqual([0, 1, 17, 'visible']);
  });

  it('keeps a table’s columns when the source is a row group', async () => {
    const { at } = await layOut(
      '<table style="width:100%"><tbody class="x"><tr><td>a1</td><td>b1</td></tr></tbody></table>',
      { source: '.x' },
    );
    expect([at('b1').x > 150, at('b1').y]).toEqual([true, at('a1').y]);
  });

  it('leaves out what is ignored, and what a closed <details> hides', async () => {
    const html = '<p data-html2canvas-ignore>a</p><p class="no">b</p><details><summary>c</summary>d</details>';
    const before = () => ({ html2canvas: { ignoreElements: (element) => element.matches('.no') } });
    expect((await layOut(html, { before })).texts).toEqual([['▸', 'c']]);
  });

  it('takes the edits and styles of onclone before it is measured', async () => {
    const before = () => ({
      html2canvas: {
        onclone(document, container) {
          container.querySelector('p').hidden = false;
          document.head.append(
            Object.assign(document.createElement('style'), { textContent: 'p:first-child{line-height:40px}' }),
          );
        },
      },
    });
    expect((await layOut(`<p hidden>${lines('a', 14)}</p>`, { before })).texts.map((page) => page.length)).toEqual([
      7, 7,
    ]);
  });

  it('runs no handler of the source again', async () => {
    const html = `<img src="data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg'/>" onload="this.after('loaded ')">`;
    const { texts } = await layOut(html, {
      before: (root) => root.firstChild.decode().then(() => new Promise((next) => setTimeout(next))),
    });
    expect(texts).toEqual([['loaded']]);
  });
});

describe('inherit', () => {
  const RESET = 'html{box-sizing:border-box}*{box-sizing:inherit}';
  const styles = ['boxSizing', 'paddingTop', 'display'];

  it('keeps its value on every page of a parent that is cut', async () => {
    const css = 'section{display:flow-root;padding-top:5px}.x{display:inherit;padding-top:inherit;box-sizing:inherit}';
    const html = `<section>${repeat(30, (i) => `<p class="x">a${i}</p>`)}</section>`;
    const { boxes } = await layOut(html, { css, select: { selector: '.x', styles } });
    expect(boxes.length).toBeGreaterThan(1);
    expect(new Set(boxes.flat().map((box) => styles.map((name) => box[name]).join()))).toEqual(
      new Set(['content-box,5px,flow-root']),
    );
  });

  it('reaches headers and footnotes', async () => {
    const options = { margin: 20, header: '<p class="x">h</p>', footnotes: 'small' };
    const { boxes } = await layOut('<p class="x">a<small><b class="x">n</b></small></p>', {
      css: RESET,
      options,
      select: { selector: '.x', styles },
    });
    expect(boxes[0].map(({ boxSizing }) => boxSizing)).toEqual(Array(3).fill('border-box'));
  });

  it('leaves the elements alone under the common reset', async () => {
    const { boxes } = await layOut(
      repeat(5, (i) => `<p>a${i}</p>`),
      { css: RESET, select: 'p[style*=box-sizing]' },
    );
    expect(boxes).toEqual([[]]);
  });
});

describe('shadow DOM', () => {
  const attach = (root) => {
    for (const host of root.querySelectorAll('x-card')) {
      const style =
        ':host{display:block;padding-left:10px}p{margin-left:20px}::slotted(b){margin-left:40px}h2::before{content:"No "}';
      host.attachShadow({ mode: 'open' }).innerHTML =
        `<style>${style}</style><h2><slot name="title">none</slot></h2><p part="body"><slot></slot></p>`;
    }
  };

  it('shows slots in their place, with the styles of both sides and no others', async () => {
    const html = '<x-card>a1<b slot="title">b1</b><i slot="unused">c1</i></x-card><x-card></x-card><p>d1</p>';
    const { texts, at } = await layOut(html, {
      before: attach,
      css: 'h2{margin-left:99px}x-card::part(body){padding-left:5px}',
    });
    expect(texts).toEqual([['No', 'b1', 'a1', 'No', 'none', 'd1']]);
    expect([at('No').x, at('a1').x, at('d1').x, at('b1').x > 60]).toEqual([10, 35, 0, true]);
  });

  it('breaks inside a component', async () => {
    expectSound(
      await layOut(
        repeat(2, (i) => `<x-card>${lines(`a${i}x`, 20)}</x-card>`),
        { before: attach },
      ),
    );
  });
});
