// Times the editor's layout cycle after a keystroke against a full layout, in a document of 100 A4 pages.
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { findBrowser } from '../scripts/find-browser.mjs';

const PAGES = 100;
const root = fileURLToPath(new URL('..', import.meta.url));
const ENTRY = `export * from './src/editor/prosemirror';
export { Schema } from 'prosemirror-model';
export { EditorState, TextSelection } from 'prosemirror-state';
export { EditorView } from 'prosemirror-view';
export { history } from 'prosemirror-history';
export { schema as basic } from 'prosemirror-schema-basic';`;

/** Runs in the browser. */
async function measure({ pageCount, rounds }) {
  const { basic, Schema, EditorState, EditorView, TextSelection, history } = globalThis.library;
  const { pagination, repaginate, unsplitDoc, withSplitId } = globalThis.library;
  const nodes = basic.spec.nodes.update('paragraph', withSplitId(basic.spec.nodes.get('paragraph')));
  const schema = new Schema({ nodes, marks: basic.spec.marks });
  const WORDS = 'the a of page line margin paragraph breaks between every printed sheet holds only so many'.split(' ');
  let seed = 1;
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  const words = (count) => Array.from({ length: count }, () => WORDS[random(WORDS.length)]).join(' ');
  const blocks = Array.from({ length: pageCount * 12 }, (_, i) =>
    i % 10 === 0
      ? schema.node('heading', { level: 2 }, schema.text(words(4)))
      : schema.node('paragraph', null, [
          schema.text(`${words(10 + random(50))} `),
          schema.text(words(3), [schema.mark('em')]),
          schema.text(` ${words(10 + random(50))}`),
        ]),
  );

  const mount = (content) => {
    const state = EditorState.create({ doc: schema.node('doc', null, content), plugins: [history(), pagination()] });
    return new EditorView(document.body, { state });
  };
  /** The browser's layout of the edit itself is not counted. Its layout of what the cycle changes is. */
  const timeCycle = async (view) => {
    view.dom.getBoundingClientRect();
    const start = performance.now();
    repaginate(view);
    view.dom.getBoundingClientRect();
    const time = performance.now() - start;
    for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
    return time;
  };

  await document.fonts.load('16px Inter');
  const draft = mount(blocks);
  const end = repaginate(draft).pages[pageCount].start;
  const { content } = unsplitDoc(draft.state.doc.cut(0, end));
  draft.destroy();

  /** Inserts `text` somewhere in the document, in a paragraph that is split or in one that is not. */
  const type = async (view, text, split) => {
    const places = [];
    view.state.doc.forEach((node, pos) => {
      if (node.type.name === 'paragraph' && Boolean(node.attrs.splitId) === split) places.push(pos + 3);
    });
    view.dispatch(view.state.tr.setSelection(TextSelection.create(view.state.doc, places[random(places.length)])));
    const start = performance.now();
    view.dom.dispatchEvent(new KeyboardEvent('keydown', { key: 'x' }));
    view.dom.getBoundingClientRect();
    const join = performance.now() - start;
    view.dispatch(view.state.tr.insertText(text));
    return { join, cycle: await timeCycle(view) };
  };

  // The kinds take turns, so that other work on the machine slows them alike.
  const [full, whole, split, line] = [[], [], [], []];
  for (let round = 0; round < rounds; round++) {
    const view = mount(content);
    full.push(await timeCycle(view));
    for (let i = 0; i < 5; i++) {
      whole.push(await type(view, 'x', false));
      split.push(await type(view, 'x', true));
      line.push(await type(view, `${words(16)} `, false));
    }
    view.destroy();
  }
  const rows = {
    'Full layout': full,
    'Keystroke in a whole paragraph': whole.map(({ cycle }) => cycle),
    'Keystroke in a split paragraph': split.map(({ cycle }) => cycle),
    'The same, plus the join before the key acts': split.map(({ join, cycle }) => join + cycle),
    'Edit that adds a line': line.map(({ cycle }) => cycle),
  };
  return { blocks: content.childCount, rows };
}

const { outputFiles } = await build({
  stdin: { contents: ENTRY, resolveDir: root },
  bundle: true,
  write: false,
  globalName: 'library',
});
const font = readFileSync(`${root}node_modules/@fontsource/inter/files/inter-latin-400-normal.woff2`, 'base64');
const browser = await chromium.launch({ executablePath: findBrowser() });
try {
  const tab = await browser.newPage();
  await tab.setContent(`<!doctype html><style>@font-face{font-family:Inter;src:url(data:font/woff2;base64,${font})}
    body{font:16px/24px Inter}p{margin:0 0 12px}</style>`);
  await tab.addScriptTag({ content: outputFiles[0].text });
  const { blocks, rows } = await tab.evaluate(measure, { pageCount: PAGES, rounds: 11 });
  const quantile = (times, share) => times.toSorted((a, b) => a - b)[Math.floor(share * times.length)];
  const full = quantile(rows['Full layout'], 0.5);

  console.log(
    `${PAGES} pages, ${blocks} blocks. Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}.\n`,
  );
  console.log('| Cycle | Runs | Median | 90th percentile | Median / full layout |\n| --- | --: | --: | --: | --: |');
  for (const [name, times] of Object.entries(rows)) {
    const [median, slow] = [quantile(times, 0.5), quantile(times, 0.9)];
    const cells = [
      name,
      times.length,
      `${median.toFixed(1)} ms`,
      `${slow.toFixed(1)} ms`,
      `${((100 * median) / full).toFixed(1)}%`,
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
} finally {
  await browser.close();
}
