// Holds the pages that generated `@page` rules give to those of Chromium's own print.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { repeat } from '../support/pages.js';
import { readPdf } from '../support/pdf.js';

const { open } = useBrowser();
const LINE = 8;
const COMPARED = 3;

const length = (most) =>
  fc.oneof(
    fc.tuple(fc.integer({ min: 0, max: most }), fc.constantFrom('px', 'pt')).map((parts) => parts.join('')),
    fc.constantFrom('0', '5mm', '.4cm', '0.2in', '1pc', '1em', '4%', 'calc(3% + 2mm)', 'max(10px, 1mm)'),
  );
const lengths = (most) => fc.array(length(most), { minLength: 1, maxLength: 4 }).map((all) => all.join(' '));
const side = fc.constantFrom('top', 'right', 'bottom', 'left');
const declaration = fc
  .tuple(
    fc.oneof(
      fc
        .constantFrom(
          'A5',
          'a5 landscape',
          'landscape B5',
          'JIS-B5',
          'letter',
          '400px',
          '12cm 5in',
          'calc(100mm + 9mm) 400pt',
        )
        .map((size) => `size: ${size}`),
      lengths(40).map((value) => `margin: ${value}`),
      fc.tuple(side, length(40)).map(([name, value]) => `margin-${name}/* } */:${value}`),
      lengths(12).map((value) => `padding: ${value}`),
      fc.tuple(side, length(12)).map(([name, value]) => `PADDING-${name}: ${value}`),
      fc.tuple(side, fc.integer({ min: 1, max: 9 })).map(([name, width]) => `border-${name}: ${width}px solid`),
      fc.constant('@top-center { content: "};" }'),
    ),
    fc.constantFrom('', '', '', '', ' ! important'),
  )
  .map(([text, priority]) => (text.startsWith('@') ? text : `${text}${priority};`));
const rule = fc
  .tuple(
    fc.constantFrom('', '', ' /* all */ ', ':first', ' :left', ' :RIGHT', ' wide', ' wide:left', ' other'),
    fc.array(declaration, { minLength: 1, maxLength: 3 }),
    fc.constantFrom('', '', '', '@media print', '@media screen', '@layer a', '@layer b', '@supports (color: red)'),
  )
  .map(([selector, declarations, around]) => {
    // The order of layers is not turned round for what is important.
    const body = declarations.join(' ').replaceAll(around.startsWith('@layer') ? ' ! important' : '\0', '');
    return around ? `${around} { @page${selector} { ${body} } }` : `@page${selector} { ${body} }`;
  });

const CSS = `@layer b, a; @layer b { @page { size: A5; margin: 30px } } * { margin: 0; padding: 0 } section { page: wide }
p { display: flex; justify-content: space-between; direction: ltr; font: 6px/${LINE}px Test }`;
const rows = (count) => repeat(count, () => '<p><b>L</b><b>R</b></p>');

async function printed(tab) {
  const { pages } = await readPdf(await tab.pdf({ preferCSSPageSize: true, pageRanges: `1-${COMPARED}` }));
  return pages.map(({ width, height, items }) => {
    const [left, right] = ['L', 'R'].map((text) => items.filter((item) => item.text === text));
    const inner = { x: left[0].x, y: left[0].baseline - 6, right: right[0].x + right[0].width };
    return { width, height, ...inner, lines: left.length };
  });
}

async function ours(count) {
  const paginated = await html2pdf.paginate(document.getElementById('root'), { media: 'print' });
  const pages = paginated.layout.pages.slice(0, count).map(({ width, height, inner }, i) => ({
    ...{ width, height, x: inner.x, y: inner.y, right: inner.x + inner.width },
    lines: paginated.pages[i].querySelectorAll('p').length,
  }));
  paginated.dispose();
  return pages;
}

it("gives pages the size and the margins that Chromium's print does", async () => {
  const tab = await open('', { css: CSS, head: '<style id="case"></style>', driven: true });
  const cases = fc.tuple(
    fc.array(rule, { minLength: 1, maxLength: 5 }),
    fc.boolean(),
    fc.constantFrom('ltr', 'ltr', 'rtl'),
  );
  const property = fc.asyncProperty(cases, async ([rules, named, dir]) => {
    await tab.evaluate(
      ([css, html, direction]) => {
        document.getElementById('case').textContent = css;
        document.getElementById('root').innerHTML = html;
        document.documentElement.dir = direction;
      },
      [rules.join('\n'), named ? `${rows(3)}<section>${rows(280)}</section>` : rows(400), dir],
    );
    const [wanted, got] = [await printed(tab), await tab.evaluate(ours, COMPARED)];
    // Chromium rounds the paper and each margin to whole pixels.
    const faults = wanted.flatMap((page, i) =>
      Object.entries(page)
        .filter(([name, value]) => !(Math.abs(got[i][name] - value) <= (name === 'lines' ? 1 : 2.5)))
        .map(([name, value]) => `page ${i + 1}: ${name} is ${got[i][name]}, not ${value}`),
    );
    expect(faults).toEqual([]);
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 25) });
});
