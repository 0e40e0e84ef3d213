import highlighter from 'highlight.js/lib/common';
import { paginate } from 'html2pdf-paged';
import { Marked } from 'marked';
import { gfmHeadingId } from 'marked-gfm-heading-id';
import { NOTES, NOTE_STYLE, footnotes, tagsAsText, withoutFrontMatter } from '../src/cli/markdown-rules';
import { draftOf } from './draft.js';
import { addExportBar } from './export-bar.js';

const TYPING_PAUSE_MS = 250;
const editor = document.querySelector('textarea');
const [chapters, count, pages] = ['chapters', 'count', 'pages'].map((id) => document.getElementById(id));

const highlighting = {
  renderer: {
    code({ text, lang = '' }) {
      const [name] = lang.split(/\s/);
      const language = highlighter.getLanguage(name) ? name : 'plaintext';
      return `<pre><code>${highlighter.highlight(text, { language }).value}</code></pre>`;
    },
  },
};

const htmlOf = (markdown) =>
  new Marked(gfmHeadingId(), tagsAsText(), footnotes(), highlighting).parse(withoutFrontMatter(markdown).text);

/** The source is a string, which the library sanitises. It never enters this page as it is. */
const describe = () => ({
  source: `<div class="markdown">${htmlOf(editor.value)}<style>${NOTE_STYLE}</style></div>`,
  options: {
    filename: 'document.pdf',
    margin: 20,
    footnotes: NOTES,
    footer: '<div class="folio">{page} / {pages}</div>',
    pagebreak: { before: chapters.checked ? ['h1', 'h2'] : [] },
  },
});

let shown, running, timer;

async function render(signal) {
  const { source, options } = describe();
  const warnings = [];
  let next;
  try {
    next = await paginate(source, { ...options, signal, onWarning: ({ message }) => warnings.push(message) });
    await next.mount(pages);
    const { length } = next.pages;
    count.textContent = `${length} ${length === 1 ? 'page' : 'pages'}${warnings.length > 0 ? ', with warnings' : ''}`;
    count.title = warnings.join('\n');
    [shown, next] = [next, shown];
  } catch (error) {
    if (!signal.aborted) count.textContent = error.message;
  } finally {
    next?.dispose();
    if (!signal.aborted) pages.ariaBusy = 'false';
  }
}

function refresh(delay = 0) {
  running?.abort();
  running = new AbortController();
  pages.ariaBusy = 'true';
  clearTimeout(timer);
  timer = setTimeout(render, delay, running.signal);
}

/** Notepad's "Unicode" is UTF-16, which `file.text()` would garble. */
async function readText(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[bytes.subarray(0, 2)] ?? 'utf-8';
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}

const draft = draftOf('markdown');

editor.oninput = () => {
  draft.keep(editor.value);
  refresh(TYPING_PAUSE_MS);
};
chapters.onchange = () => refresh();
// The preview is a frame, which would take a drop for itself.
document.addEventListener('dragenter', () => (pages.inert = true));
document.addEventListener('pointermove', () => (pages.inert = false));
document.ondragover = (event) => {
  if (event.dataTransfer.types.includes('Files')) event.preventDefault();
};
document.ondrop = async (event) => {
  const [file] = event.dataTransfer.files;
  if (!file) return;
  event.preventDefault();
  try {
    editor.value = await readText(file);
    draft.keep(editor.value);
    refresh();
  } catch {
    count.textContent = `${file.name} is not Unicode text. Save it as UTF-8.`;
  }
};

addExportBar(describe);
editor.value ||= draft.read() || (await (await fetch('sample.md')).text());
refresh();
