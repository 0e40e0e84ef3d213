// Times the editor's layout cycle after a keystroke against a full layout of the same document.
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { findBrowser } from '../scripts/find-browser.mjs';

const PAGES = { text: 100, table: 20 };
const root = fileURLToPath(new URL('..', import.meta.url));
const ENTRY = `export * from './src/editor/prosemirror';
export { Schema } from 'prosemirror-model';
export { EditorState, TextSelection } from 'prosemirror-state';
export { EditorView } from 'prosemirror-view';
export { history } from 'prosemirror-history';
export { schema as basic } from 'prosemirror-schema-basic';
export { tableEditing, tableNodes } from '@tiptap/pm/tables';`;

/** Runs in the browser. Gives the times of each document's cycles, by their kind. */
async function measure({ pages, rounds }) {
  const { basic, Schema, EditorState, EditorView, TextSelection, history, tableEditing, tableNodes } =
    globalThis.library;
  const { getPageLayout, pagination, repaginate, unsplitDoc, withSplitId } = globalThis.library;
  const nodes = basic.spec.nodes
    .update('paragraph', withSplitId(basic.spec.nodes.get('paragraph')))
    .append(tableNodes({ tableGroup: 'block', cellContent: 'block+', cellAttributes: {} }));
  const schema = new Schema({ nodes, marks: basic.spec.marks });
  const WORDS = 'the a of page line margin paragraph breaks between every printed sheet holds only so many'.split(' ');
  let seed = 1;
  const random = (below) => (seed = (seed * 48271) % 2147483647) % below;
  const words = (count) => Array.from({ length: count }, () => WORDS[random(WORDS.length)]).join(' ');
  const blocks = Array.from({ length: pages.text * 12 }, (_, i) =>
    i % 10 === 0
      ? schema.node('heading', { level: 2 }, schema.text(words(4)))
      : schema.node('paragraph', null, [
          schema.text(`${words(10 + random(50))} `),
          schema.text(words(3), [schema.mark('em')]),
          schema.text(` ${words(10 + random(50))}`),
        ]),
  );
  const tableOf = (count, longest) => {
    const cell = (type, length) => schema.node(type, null, schema.node('paragraph', null, schema.text(words(length))));
    const row = (type, lengths) =>
      schema.node(
        'table_row',
        null,
        lengths.map((length) => cell(type, length)),
      );
    const body = Array.from({ length: count }, () => row('table_cell', [1, longest(), 2, 1]));
    return schema.node('table', null, [row('table_header', [1, 1, 1, 1]), ...body]);
  };

  const mount = (content, options) => {
    const plugins = [history(), pagination(options), tableEditing()];
    const state = EditorState.create({ doc: schema.node('doc', null, content), plugins });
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
  const firstPages = (content, count) => {
    const draft = mount(content);
    const end = repaginate(draft).pages[count].start;
    const cut = unsplitDoc(draft.state.doc.cut(0, end));
    draft.destroy();
    return cut.content;
  };

  /** Inserts `text` at one of the places that `placesIn` gives. */
  const type = async (view, text, placesIn) => {
    const places = placesIn(view.state);
    view.dispatch(view.state.tr.setSelection(TextSelection.create(view.state.doc, places[random(places.length)])));
    const start = performance.now();
    view.dom.dispatchEvent(new KeyboardEvent('keydown', { key: 'x' }));
    view.dom.getBoundingClientRect();
    const join = performance.now() - start;
    view.dispatch(view.state.tr.insertText(text));
    return { join, cycle: await timeCycle(view) };
  };
  const paragraphs = (broken) => (state) => {
    const { pages } = getPageLayout(state);
    const places = [];
    state.doc.descendants((node, pos) => {
      if (node.type.name !== 'paragraph') return true;
      const crosses = !!node.attrs.splitId || pages.some(({ start }) => start > pos && start < pos + node.nodeSize);
      if (crosses === broken) places.push(pos + 2);
      return false;
    });
    return places;
  };

  await document.fonts.load('16px Inter');
  const text = firstPages(blocks, pages.text);
  const table = firstPages(
    tableOf(pages.table * 40, () => 1 + random(4)),
    pages.table,
  );
  const tall = tableOf(pages.table * 1.5, () => 60 + random(25));
  const inText = [
    ['Keystroke in a whole paragraph', 'x', false],
    ['Keystroke in a paragraph on two pages', 'x', true],
    ['Edit that adds a line', `${words(16)} `, false],
  ];
  const inTable = [
    ['Keystroke in a cell', 'x', false],
    ['Edit that adds a line to a row', `${words(5)} `, false],
  ];
  const documents = [
    [`Text of ${pages.text} pages`, text, {}, inText],
    ['The same, unsplit as when shared', text, { splitParagraphs: false }, inText],
    [`Table of ${pages.table} pages, ${table.firstChild.childCount} rows`, table, {}, inTable],
    ['Table of 30 rows, each over half a page', tall, {}, [['Keystroke in a cell on two pages', 'x', true]]],
  ];

  // The kinds take turns, so that other work on the machine slows them alike.
  const times = {};
  for (let round = 0; round < rounds; round++) {
    for (const [name, content, options, edits] of documents) {
      const note = (kind, time) => ((times[name] ??= {})[kind] ??= []).push(time);
      const view = mount(content, options);
      note('Full layout', await timeCycle(view));
      for (let i = 0; i < 5; i++) {
        for (const [kind, typed, broken] of edits) {
          const { join, cycle } = await type(view, typed, paragraphs(broken));
          note(kind, cycle);
          if (broken && content === text && options.splitParagraphs !== false)
            note('The same, plus the join before the key', join + cycle);
        }
      }
      view.destroy();
    }
  }
  return times;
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
    body{font:16px/24px Inter}p{margin:0 0 12px}table{width:100%;table-layout:fixed;border-collapse:collapse}
    td,th{border:1px solid;padding:3px 6px}table p{margin:0}</style>`);
  await tab.addScriptTag({ content: outputFiles[0].text });
  const documents = await tab.evaluate(measure, { pages: PAGES, rounds: 7 });
  const quantile = (times, share) => times.toSorted((a, b) => a - b)[Math.floor(share * times.length)];

  console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}.\n`);
  console.log('| Document | Cycle | Runs | Median | 90th percentile | Median / full layout |');
  console.log('| --- | --- | --: | --: | --: | --: |');
  for (const [document, rows] of Object.entries(documents)) {
    const full = quantile(rows['Full layout'], 0.5);
    for (const [i, [name, times]] of Object.entries(rows).entries()) {
      const [median, slow] = [quantile(times, 0.5), quantile(times, 0.9)];
      const figures = [`${median.toFixed(1)} ms`, `${slow.toFixed(1)} ms`, `${((100 * median) / full).toFixed(1)}%`];
      console.log(`| ${[i ? '' : document, name, times.length, ...figures].join(' | ')} |`);
    }
  }
} finally {
  await browser.close();
}
