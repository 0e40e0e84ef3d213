// Times the editor's layout cycle after a keystroke against a full layout, in a document of 100 A4 pages.
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { findBrowser } from '../scripts/find-browser.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const ENTRY = `export * from './src/editor/prosemirror';
export { Schema } from 'prosemirror-model';
export { EditorState, TextSelection } from 'prosemirror-state';
export { EditorView } from 'prosemirror-view';
export { history } from 'prosemirror-history';
export { schema as basic } from 'prosemirror-schema-basic';`;

/** Runs in the browser. */
async function measure({ pageCount, runs }) {
  const { basic, Schema, EditorState, EditorView, history, pagination, repaginate, withSplitId } = globalThis.library;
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
  let view = mount(blocks);
  const end = repaginate(view).pages[pageCount].start;
  const content = globalThis.library.unsplitDoc(view.state.doc.cut(0, end)).content;
  const full = [];
  for (let run = 0; run < 7; run++) {
    view.destroy();
    view = mount(content);
    full.push(await timeCycle(view));
  }

  /** Inserts `text` at `runs` places all over the document, in paragraphs that are split or that are not. */
  const type = async (text, split) => {
    const times = [];
    for (let run = 0; run < runs; run++) {
      const places = [];
      view.state.doc.forEach((node, pos) => {
        if (node.type.name === 'paragraph' && Boolean(node.attrs.splitId) === split) places.push(pos + 3);
      });
      view.dispatch(view.state.tr.insertText(text, places[random(places.length)]));
      times.push(await timeCycle(view));
    }
    return times;
  };
  const pages = repaginate(view).pageCount;
  const rows = {
    'Full layout': full,
    'Keystroke in a whole paragraph': await type('x', false),
    'Keystroke in a split paragraph': await type('x', true),
    'Edit that adds a line and moves later breaks': await type(`${words(16)} `, false),
  };
  return { pages, blocks: content.childCount, rows };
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
  const { pages, blocks, rows } = await tab.evaluate(measure, { pageCount: 100, runs: 51 });
  const quantile = (times, share) => times.toSorted((a, b) => a - b)[Math.floor(share * times.length)];
  const full = quantile(rows['Full layout'], 0.5);

  console.log(
    `${pages} pages, ${blocks} blocks. Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}.\n`,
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
