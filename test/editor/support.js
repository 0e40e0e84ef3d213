/* global fixture */
import { afterAll, afterEach, beforeAll } from 'vitest';
import { pdfFrom, sharedBundle, startBrowser } from '../support/browser.js';
import { evaluateAsJson, toJson } from '../support/json-call.js';

/** A body of 200 × 100 px: five lines, each of which holds one word from `lines`. */
export const PAGE = { unit: 'px', format: [240, 140], margin: 20 };

/** One word for each of `count` lines, named `prefix` and the line's number. */
export const lineWords = (count, prefix = 'a') =>
  Array.from({ length: count }, (_, i) => `${prefix}${i + 1}`.padEnd(14, 'o'));
export const lines = (count, prefix) => lineWords(count, prefix).join(' ');
export const p = (count, prefix) => `<p>${lines(count, prefix)}</p>`;

export const cell = (content, attributes = '') => `<td ${attributes}>${content}</td>`;
export const table = (...rows) => `<table>${rows.map((cells) => `<tr>${cells}</tr>`).join('')}</table>`;
export const HEAD = '<th>Name</th><th>Sum</th>';
/** Rows of one line, whose cells are named `x` and `y` with the row's number. */
export const rows = (count) => Array.from({ length: count }, (_, i) => cell(`x${i + 1}`) + cell(`y${i + 1}`));
export const image = (height) => `<img src='/picture.svg?${height}'>`;

export const CSS = `.ProseMirror{white-space:break-spaces;overflow-wrap:break-word;width:200px}
ul,ol,blockquote{margin:0;padding:0 0 0 20px}code{font:inherit}
table{width:100%;table-layout:fixed;border-collapse:collapse}td,th{padding:0;position:relative;text-align:left}
.column-resize-handle{position:absolute;inset:0 -2px 0 auto;width:4px;background:#f00;pointer-events:none}`;

export const FILES = {
  '/picture.svg': ({ url }, response) =>
    response
      .writeHead(200, { 'content-type': 'image/svg+xml' })
      .end(
        `<svg xmlns="http://www.w3.org/2000/svg" width="100" height="${url.split('?')[1]}" style="background:#48c"/>`,
      ),
};

const withOwnOptions = (_, { onWarning }) =>
  html2pdf()
    .set({ ...fixture.paged.exportOptions(fixture.view), onWarning })
    .from(fixture.view.dom)
    .outputPdf('blob');

export function useEditors() {
  let browser;
  /** Tabs serve one test after another, since opening one takes longer than most tests do. */
  const tabs = [];
  let taken = 0;
  beforeAll(async () => void (browser = await startBrowser({ entry: 'test/editor/fixture.js', name: 'fixture' })));
  afterEach(() => void (taken = 0));
  afterAll(() => browser?.close());

  const openTab = async (files) => {
    const tab = await browser.open('', { css: CSS, files: { ...FILES, ...files }, driven: true });
    const errors = [];
    tab.on('pageerror', (error) => errors.push(error));
    return { tab, errors };
  };

  /**
   * Mounts an editor and waits for its pages. `options: null` gives one without the plugin, and `files` a tab of its
   * own, which the test may change.
   */
  return async function openEditor(content, { options = PAGE, css = '', files, ...setup } = {}) {
    const { tab, errors } = files ? await openTab(files) : (tabs[taken++] ??= await openTab());
    errors.length = 0;
    await tab.evaluate((all) => fixture.mount(all), { ...setup, content, options, css });

    /** Calls `action(fixture, argument)` in the tab. */
    const run = async (action, argument) => {
      const call = `(${action})(fixture, ${toJson(argument)})`;
      const result = await evaluateAsJson((expression) => tab.evaluate(expression), call);
      if (errors.length > 0) throw errors[0];
      return result;
    };
    const settle = () => run((f) => f.settle());
    const press = async (...keys) => {
      for (const key of keys) {
        await tab.keyboard.press(key);
        await settle();
      }
    };
    const sheets = () => run((f) => f.wordsPerSheet());
    const exportPdf = async (chain = withOwnOptions) => {
      if (!(await tab.evaluate(() => 'html2pdf' in window))) await tab.addScriptTag({ content: await sharedBundle() });
      return pdfFrom(tab, {}, chain);
    };
    return {
      exportPdf,
      tab,
      run,
      settle,
      press,
      sheets,
      counts: async () => (await sheets()).map((words) => words.length),
      select: (anchor, head = anchor) => run((f, ends) => f.select(...ends), [anchor, head]),
      selection: () => run((f) => f.selection()),
      html: () => run((f) => f.html()),
    };
  };
}
