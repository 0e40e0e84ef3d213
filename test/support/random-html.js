// Random documents of paragraphs, lists, grids and tables within each other.
import fc from 'fast-check';
import { picture } from './pages.js';

/** `@` stands for a word; each gets a number of its own afterwards. */
const words = (most) => fc.integer({ min: 1, max: most }).map((n) => '@ '.repeat(n));
const STYLES = [
  '',
  'margin:12px 0',
  'padding:5px;border:1px solid',
  'break-inside:avoid',
  'padding:9px 3px;background:#eee',
  'break-before:page',
];
const style = fc.constantFrom(...STYLES).map((css) => `style="${css}"`);

const { tree } = fc.letrec((tie) => {
  const some = (most, wrap = (html) => html) =>
    fc.array(tie('tree'), { minLength: 1, maxLength: most }).map((all) => all.map(wrap).join(''));
  const cell = fc
    .tuple(fc.constantFrom('', '', '', 'rowspan=2', 'colspan=2'), tie('tree'))
    .map(([span, html]) => `<td ${span}>${html}</td>`);
  const row = fc.array(cell, { minLength: 1, maxLength: 2 }).map((cells) => `<tr>${cells.join('')}</tr>`);
  return {
    tree: fc.oneof(
      { maxDepth: 3, depthSize: 'medium' },
      fc.tuple(style, words(70)).map(([css, text]) => `<p ${css}>${text}</p>`),
      fc.tuple(words(3), words(30)).map(([title, text]) => `<h2>${title}</h2><p><b>${text}</b></p>`),
      fc.integer({ min: 10, max: 170 }).map((height) => `<p>@</p>${picture(30, height)}<p>@</p>`),
      fc
        .tuple(words(20), fc.constantFrom('left', 'right'), fc.integer({ min: 10, max: 220 }), words(50))
        .map(([a, side, height, b]) => `<p>${a}${picture(12, height, `style="float:${side}"`)}${b}</p>`),
      fc.tuple(style, some(4)).map(([css, html]) => `<div ${css}>${html}</div>`),
      some(3, (html) => `<li>${html}</li>`).map((html) => `<ul style="padding-left:16px">${html}</ul>`),
      some(4, (html) => `<div>${html}</div>`).map(
        (html) => `<div style="display:grid;grid-template-columns:1fr 1fr;gap:4px">${html}</div>`,
      ),
      fc
        .array(row, { minLength: 1, maxLength: 4 })
        .map((rows) => `<table border=1><thead><tr><th>Head</thead>${rows.join('')}</table>`),
    ),
  };
});

export const parts = fc.array(tree, { minLength: 2, maxLength: 4 });

/** The parts as one document, with the words w1, w2 and so on. */
export function numbered(some) {
  let count = 0;
  return some.join('').replace(/@/g, () => `w${++count}`);
}

const side = fc.constantFrom('left', 'right');
const floated = fc
  .tuple(
    side,
    fc.constantFrom('none', 'both', 'same'),
    fc.integer({ min: 40, max: 170 }),
    fc.integer({ min: 20, max: 260 }),
    fc.boolean(),
  )
  .map(([float, clear, width, height, captioned]) => {
    const css = `class="float" style="float:${float};clear:${clear === 'same' ? float : clear};width:${captioned ? Math.max(90, width) : width}px;margin:4px 6px;line-height:16px"`;
    return captioned
      ? `<span ${css}>${picture(width, Math.min(height, 220), 'style="display:block"')}caption@</span>`
      : picture(width, height, css);
  });
const passage = fc.oneof(
  fc.integer({ min: 1, max: 20 }).map((rows) => `<table border=1>${'<tr><td>@<td>@'.repeat(rows)}</table>`),
  { weight: 3, arbitrary: words(120).map((text) => `<p>${text}</p>`) },
  {
    weight: 3,
    arbitrary: fc.tuple(words(40), floated, words(120)).map(([a, float, b]) => `<p>${a}${float}<i>${b}</i></p>`),
  },
  fc
    .tuple(floated, words(80))
    .map(([float, text]) => `${float}<p style="text-align:justify;text-indent:2em">${text}</p>`),
  fc.tuple(words(3), words(60)).map(([title, text]) => `<h2 style="margin-top:14px">${title}</h2><p>${text}</p>`),
  fc
    .array(words(25), { minLength: 1, maxLength: 4 })
    .map((items) => `<ul>${items.map((text) => `<li>${text}</li>`).join('')}</ul>`),
  fc
    .tuple(words(60), floated, words(60))
    .map(([a, float, b]) => `<div style="padding:5px;border:1px solid"><p>${a}</p>${float}<p>${b}</p></div>`),
);

/** The parts of an illustrated article. */
export const article = fc.array(passage, { minLength: 4, maxLength: 12 });
