// The copy is the source as it was at the call.
import { describe, expect, it } from 'vitest';
import { lines, names, repeat, usePages } from '../support/pages.js';

const layOut = usePages();
const RED = 'rgb(255, 0, 0)';
const styled = async (html, styles, more) =>
  (await layOut(html, { select: { selector: '.x', styles }, ...more })).boxes.flat();

describe('in the task after the call', () => {
  /** Has `change` run in a task that was queued before the export began. */
  const inNextTask = (change) => `(root) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => (${change})(root);
    port2.postMessage(0);
  }`;

  it.each([
    ['a new text', (root) => (root.querySelector('p').textContent = 'next')],
    ['an emptied source', (root) => root.replaceChildren()],
    ['a removed source', (root) => root.remove()],
    ['a removed style sheet', (root) => root.querySelector('style').remove()],
    ['another theme', () => document.body.classList.add('other')],
  ])('%s changes nothing', async (_, change) => {
    const html = '<style>.x{color:red}.other .x{color:blue}</style><p class="x">a1</p>';
    const before = `(root) => { document.body.className = ''; (${inNextTask(change)})(root) }`;
    expect(await styled(html, ['color'], { before })).toMatchObject([{ text: 'a1', color: RED }]);
  });
});

describe('a source that is too large to take at once', () => {
  const slow = (change) => `(root) => ({
    html2canvas: {
      ignoreElements(element) {
        if (element.id !== 'slow' || root.dataset.met) return false;
        root.dataset.met = 'yes';
        for (const start = performance.now(); performance.now() - start < 300;);
        setTimeout(() => (${change})(element));
        return false;
      },
    },
  })`;
  const html = `<p id="slow"></p>${repeat(60, (i) => `<p>a${i}${'<i></i>'.repeat(100)}</p>`)}`;

  it('is whole, with a warning, if it changes while it is taken', async () => {
    const { texts, warnings } = await layOut(html, { before: slow((p) => p.remove()), warns: ['content-lost'] });
    expect(texts.flat()).toEqual(names('a', 60));
    expect(warnings).toEqual([{ code: 'content-lost', message: expect.stringContaining('changed meanwhile') }]);
  });

  it('gives none if it stays', async () => {
    expect((await layOut(html, { before: slow(() => {}) })).texts.flat()).toEqual(names('a', 60));
  });
});

it('keeps a named <details> open on each page, and styled by its name', async () => {
  const html = `<details class="x" name="faq" open><summary style="display:block">s</summary>${lines('a', 40)}</details>`;
  const { texts, boxes } = await layOut(html, {
    css: '[name=faq]{color:red}',
    select: { selector: 'details[open]', styles: ['color'] },
  });
  expect(texts.flat()).toEqual(['s', ...names('a', 40)]);
  expect(boxes.flat().map(({ color }) => color)).toEqual([RED, RED, RED]);
});

it('keeps a radio button chosen in a header that repeats', async () => {
  const html = `<table><thead><tr><th><input type="radio" name="r" checked><input type="radio" name="r"></thead>${repeat(30, (i) => `<tr><td>a${i}`)}</table>`;
  const { boxes } = await layOut(html, { select: ':checked' });
  expect(boxes.map((page) => page.length)).toEqual([1, 1, 1]);
});

it('keeps a picture whose address has expired', async () => {
  const before = async (root) => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 80, height: 40 });
    canvas.getContext('2d').fillRect(0, 0, 80, 40);
    const image = root.firstChild;
    image.src = URL.createObjectURL(await new Promise((done) => canvas.toBlob(done)));
    await image.decode();
    URL.revokeObjectURL(image.src);
  };
  expect(await styled('<img class="x">', [], { before })).toMatchObject([{ width: 80, height: 40 }]);
});

it('keeps the styles of a closed shadow root around the source', async () => {
  const before = (root) => {
    const tree = root.firstChild.attachShadow({ mode: 'closed' });
    tree.innerHTML = '<style>p{color:red}</style><section><p class="x">a</p></section>';
    root.querySelector = () => tree.lastChild;
  };
  expect(await styled('<div></div>', ['color'], { before, source: 'section' })).toMatchObject([{ color: RED }]);
});

it('keeps an attribute that only starts like a handler', async () => {
  const html = '<p class="x" online onclick="a()" onfocusin="b()">a</p>';
  const css = '[online]:not([onclick],[onfocusin]){color:red}';
  expect(await styled(html, ['color'], { css })).toMatchObject([{ color: RED }]);
});

it.each([
  ['inline', (root) => void Object.assign(root.firstChild.style, { padding: 'var(--p)', paddingTop: '1px' })],
  [
    'in an inserted rule',
    (root) => void root.lastChild.sheet.insertRule('@media screen{.x{padding:var(--p);padding-top:1px}}'),
  ],
])('keeps a shorthand with a variable that is partly overridden %s', async (_, before) => {
  const boxes = await styled('<p class="x">a</p><style></style>', ['padding'], { css: ':root{--p:9px}', before });
  expect(boxes).toMatchObject([{ padding: '1px 9px 9px' }]);
});

it('keeps the percentages in the transform of a pseudo-element', async () => {
  const css =
    'p{position:relative}p::after{content:"";position:absolute;left:100px;width:40px;height:4px;transform:translateX(-50%)}';
  expect((await layOut('<p>a</p>', { css, select: 'h2pafter' })).boxes.flat()).toMatchObject([{ x: 80 }]);
});

it('keeps any other transform of a pseudo-element', async () => {
  const css = 'p::after{content:"";display:block;width:40px;height:40px;transform:scale(.5)}';
  expect((await layOut('<p>a</p>', { css, select: 'h2pafter' })).boxes.flat()).toMatchObject([{ width: 20 }]);
});

it('takes the source on a page whose documents cannot be cloned, as with a polyfill for custom elements', async () => {
  const before = () => {
    document.cloneNode = () => {
      delete document.cloneNode;
      throw new TypeError('no registry');
    };
  };
  expect((await layOut('<p>a1</p>', { before })).texts).toEqual([['a1']]);
});
