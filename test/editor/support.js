/* global fixture */
import { useBrowser } from '../support/browser.js';

/** A body of 200 × 100 px: five lines, each of which holds one word from `lines`. */
export const PAGE = { unit: 'px', format: [240, 140], margin: 20 };

/** One word for each of `count` lines, named `prefix` and the line's number. */
export const lineWords = (count, prefix = 'a') =>
  Array.from({ length: count }, (_, i) => `${prefix}${i + 1}`.padEnd(14, 'o'));
export const lines = (count, prefix) => lineWords(count, prefix).join(' ');
export const p = (count, prefix) => `<p>${lines(count, prefix)}</p>`;

const CSS = `.ProseMirror{white-space:break-spaces;overflow-wrap:break-word;width:200px}
ul,ol,blockquote{margin:0;padding:0 0 0 20px}`;

export function useEditors() {
  const { open } = useBrowser({ entry: 'test/editor/fixture.js', name: 'fixture' });

  /** Opens a tab with an editor and waits for its pages. `options: null` gives one without the plugin. */
  return async function openEditor(content, { kind, shared, options = PAGE, css = '', ...page } = {}) {
    const tab = await open('', { css: CSS + css, ...page });
    const errors = [];
    tab.on('pageerror', (error) => errors.push(error));
    await tab.evaluate(() =>
      Promise.all([400, 700].map((weight) => document.fonts.load(`${weight} 14px Test`))).then(() => {}),
    );
    await tab.evaluate((setup) => fixture.mount(setup), { kind, content, options, shared });

    /** Calls `action(fixture, argument)` in the tab. */
    const run = async (action, argument) => {
      const result = await tab.evaluate(`(${action})(fixture, ${JSON.stringify(argument)})`);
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
    await settle();
    return {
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
