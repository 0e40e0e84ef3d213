import fc from 'fast-check';
import { it } from 'vitest';
import { expectSound, picture, usePages } from '../support/pages.js';

const layOut = usePages();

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

it('shows each word of a random document once, inside the margins, on pages that are not empty', async () => {
  const property = fc.asyncProperty(fc.array(tree, { minLength: 2, maxLength: 4 }), async (parts) => {
    let count = 0;
    const html = parts.join('').replace(/@/g, () => `w${++count}`);
    const result = await layOut(html, {
      select: 'img',
      warns: ['shrunk'],
      options: { jsPDF: { unit: 'px', format: [700, 300], orientation: 'l' } },
    });
    const repaired = result.warnings.find(({ message }) => message.startsWith('Page'));
    if (repaired) throw new Error(repaired.message);
    expectSound(result, { ordered: false, aligned: result.warnings.length === 0 });
  });
  await fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.RUNS ?? 40),
    endOnFailure: true,
  });
});
