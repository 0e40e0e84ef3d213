// The editor's main cases in Firefox, with real keys. `npm run check:browsers -- -t 'the editor'` runs them.
import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { CSS, FILES, HEAD, PAGE, cell, image, lineWords, lines, p, rows, table } from '../editor/support.js';
import { bundle, serve } from '../support/browser.js';
import { readPdf } from '../support/pdf.js';
import { launchFirefox } from './drivers.js';

const font = (weight) => readFileSync(`node_modules/@fontsource/inter/files/inter-latin-${weight}-normal.woff2`);
const STYLE = `@font-face{font-family:Test;src:url(/font.woff2)}body{margin:0;font:14px/20px Test}
p,pre,h2{margin:0;font:inherit}td,th{border:1px solid}img{display:block}${CSS}`;
const SOUND = { strays: 0, names: [], heights: [140] };
const sorted = (pages) => pages.map((words) => words.toSorted());
const code = (text) => `<pre><code>${text}</code></pre>`;
const narrow = (count, prefix) =>
  lineWords(count, prefix)
    .map((word) => word.slice(0, 7))
    .join(' ');

describe('the editor in firefox', () => {
  let browser, server, tab;
  beforeAll(async () => {
    const scripts = await Promise.all([
      bundle('test/editor/fixture.js', 'fixture'),
      bundle('src/bundle.ts', 'html2pdf'),
    ]);
    server = await serve({
      '/': ['text/html', `<!doctype html><html lang="en"><style>${STYLE}</style><script src="/all.js"></script><body>`],
      '/all.js': ['text/javascript; charset=utf-8', scripts.join('\n')],
      '/font.woff2': ['font/woff2', font(400)],
      ...FILES,
    });
    browser = await launchFirefox();
    tab = await browser.newPage();
    await tab.goto(server.origin);
  });
  afterAll(async () => {
    await browser?.close();
    server?.close();
  });

  const run = (action, argument) =>
    tab.evaluate(`Promise.resolve().then(() => (${action})(fixture, ${JSON.stringify(argument)}))`);
  const mount = (content, setup) => run((f, all) => f.mount(all), { kind: 'tiptap', options: PAGE, content, ...setup });
  const sheets = () => run((f) => f.wordsPerSheet());
  const press = async (key) => {
    const keys = key.split('+');
    for (const each of keys) await tab.keyboard.down(each);
    for (const each of keys.reverse()) await tab.keyboard.up(each);
    await run((f) => f.settle());
  };

  it.each([
    ['paragraphs', p(3) + p(12, 'b'), {}],
    ['a long table', table(HEAD, ...rows(12)), {}],
    ['a tall row', table(HEAD, cell(narrow(10, 'a')) + cell(narrow(5, 'b')), ...rows(2)), {}],
    ['code', code(lineWords(7).join('\n\n')), {}],
    ['shared paragraphs', p(3) + p(12, 'b'), { kind: 'yjs' }],
    ['a tall image', p(2) + image(300) + p(2, 'b'), {}],
    ['a page break', `${p(2)}<div data-page-break></div>${p(7, 'b')}`, {}],
  ])('has the PDF’s pages for %s', async (_, content, setup) => {
    await mount(content, setup);
    await expect.poll(async () => (await sheets()).length).toBeGreaterThan(2);
    expect(await run((f) => f.faults())).toEqual(SOUND);
    const url = await run((f) =>
      html2pdf().set(f.paged.exportOptions(f.view)).from(f.view.dom).outputPdf('datauristring'),
    );
    const pdf = await readPdf(Buffer.from(url.slice(url.indexOf(',') + 1), 'base64'));
    expect(sorted(pdf.pages.map(({ words }) => words))).toEqual(sorted(await sheets()));
  });

  it.each([
    ['a split paragraph', p(8), 'a6', {}],
    ['a shared paragraph', p(8), 'a6', { kind: 'yjs' }],
    ['code', code(lineWords(8).join('\n')), 'a6', {}],
    ['a cell', table(cell(narrow(8, 'a')) + cell('b')), 'a5', {}],
    ['a table', table(...rows(8)), 'x5', {}],
  ])('takes keys at a break in %s as it does without pages', async (_, content, word, setup) => {
    // Firefox stops twice at the end of a wrapped line, so Left and Right are not compared there.
    const KEYS = 'i ArrowUp ArrowDown Backspace Backspace j Home Enter Backspace Delete Control+z';
    const results = [];
    for (const options of [PAGE, null]) {
      await mount(content, { ...setup, options });
      await run((f, at) => (f.view.focus(), f.editor.commands.setTextSelection(f.find(at))), word);
      const steps = [];
      for (const key of KEYS.split(' ')) {
        await press(key);
        steps.push([key, await run((f) => f.html()), key === 'Control+z' || (await run((f) => f.selection()))]);
      }
      results.push(steps);
    }
    expect(results[0]).toEqual(results[1]);
  });

  it('changes the whole of a link that crosses a page end', async () => {
    await mount(`<p>${lines(3)} <a href="https://example.com/old">${lines(4, 'b')}</a></p>`);
    await run((f) => f.editor.commands.setTextSelection(f.find('b4')) && f.commands.link());
    expect((await run((f) => f.html())).match(/href="[^"]*"/g)).toEqual(['href="https://example.com/new"']);
  });

  it('shows footers, and prints the same pages', async () => {
    const options = { ...PAGE, format: [480, 288], footer: 'F{page}' };
    await mount(p(60) + table(HEAD, ...rows(40)), { options });
    const wanted = (await sheets()).map((words, i) => [...words, `F${i + 1}`]);
    const pdf = await readPdf(await tab.pdf({ width: '5in', height: '3in' }));
    expect(sorted(pdf.pages.map(({ words }) => words))).toEqual(sorted(wanted));
  });
});
