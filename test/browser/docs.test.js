// Runs the examples in the manual, each section's with its own HTML and CSS.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { lines, repeat } from '../support/pages.js';
import { readPdf } from '../support/pdf.js';

const { open } = useBrowser();

const REPORT = `<section class="chapter"><h2>Results</h2><p>${lines('a', 60)}</p></section>
<section id="appendix" class="appendix"><table><tfoot><tr><td>Total</td></tr></tfoot>${repeat(50, (i) => `<tr><td>b${i}</td></tr>`)}</table></section>`;

/** What each example's PDF, or its log, must say. Pages are parted by `|`. */
const EXPECTED = {
  'README.md': { 'html2pdf-paged': /^Results a1 .*\|.* Total$/, 'With options': /Page 1 of 3\|/ },
  'docs/options.md': { 'Progress and cancelling': /Total$/, 'Page breaks': /^Results/ },
  'docs/tables.md': { 'Tables and grids': /Total Weiter auf der nächsten Seite\|Fortsetzung/ },
  'docs/moving-from-html2pdf-js.md': { 'The chain': /Paid\|Terms$/ },
  'docs/standards.md': {
    'Tags, PDF/A, attachments, fields and passwords': /^Results .* Total$/,
    Passwords: /^Results .* Total$/,
  },
  'docs/business.md': {
    'A batch': /^One 1 of 2, page 1 of 1\|\|Two .* 2 of 2, page 1 of 3\|/,
    'A block at the foot of the page': /^Results [^|]* Pay to account 4817\|/,
  },
  'docs/apps.md': { 'App screens': /^Results .* Total$/ },
  'docs/print-styles.md': { Sections: /a60 Sheet 2 of 4\|b1 / },
  'docs/pages.md': {
    'Headers and footers': /^Results .* Page 1 of 3\|Printed on .*\|Test .* End of the report$/,
    'A cover': /^Annual report\|Results .* 2\|/,
    'A watermark': /^Results .* Draft\|.* Draft$/,
    'One page': /^Results [^|]* Total b1 [^|]* b50$/,
    Columns: /^Results [^|]* a60 b1 /,
    Footnotes: /tenth\. ?1 [^|]* 1\. Before exchange rates\.\|/,
    'Contents, links and bookmarks': /^Results 1 Appendix, page 2 /,
    'Preview and print': /^The appendix is on page 2 of 3$/,
  },
};

const examples = Object.keys(EXPECTED).flatMap((file) =>
  readFileSync(file, 'utf8')
    .split(/^#+ /m)
    .map((section) => {
      const code = (language) => new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(section)?.[1] ?? '';
      return { file, title: section.split('\n')[0], js: code('js'), css: code('css'), html: code('html') };
    })
    .filter(({ js }) => js),
);

it.each(examples)('$file: $title', async ({ file, title, js, css, html }) => {
  const tab = await open(
    `${html.includes('<script') ? '' : html}${REPORT}</div><progress></progress><div id="preview">`,
    { css, driven: true },
  );
  const logged = [];
  tab.on('console', (message) => /^(log|warning)$/.test(message.type()) && logged.push(message.text()));
  const download = js.includes('.save(') && tab.waitForEvent('download', { timeout: 100_000 });
  await tab.evaluate(
    `(async ({ paginate }, element) => { ${js.replace(/^import .*|^const element .*/gm, '')} })(html2pdf, root)`,
  );
  const pdf =
    download && (await readPdf(readFileSync(await (await download).path()), /userPassword: '(.*?)'/.exec(js)?.[1]));
  const said = [...logged, ...(pdf ? pdf.pages.map(({ items }) => items.map(({ text }) => text).join(' ')) : [])];
  expect(said.join('|')).toMatch(EXPECTED[file][title]);
});
