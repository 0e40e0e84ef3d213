import { Editor } from '@tiptap/core';
import { TableKit } from '@tiptap/extension-table';
import TextAlign from '@tiptap/extension-text-align';
import StarterKit from '@tiptap/starter-kit';
import html2pdf from 'html2pdf-paged';
import { PageBreak, Pagination, exportOptions, setPaginationOptions } from 'html2pdf-paged/tiptap';
import { draftOf } from './draft.js';

const paragraph = (text) => `<p style="text-align: justify">${text}</p>`;
const FILLER = `A page holds only so many lines, and a paragraph does not know that. When one runs past the bottom margin,
  the lines that fit stay where they are and the others go on at the top of the next sheet. At least two stay on each
  side, so that no line is left on its own.`;

const ROWS = Array.from({ length: 30 }, (_, i) => {
  const note = i === 17 ? `${FILLER} `.repeat(3) : ['Read the proofs', 'Set the tables', 'Check the figures'][i % 3];
  return `<tr><td>Day ${i + 1}</td><td>${note}</td><td>${(i % 7) + 1} h</td></tr>`;
});
const CODE = Array.from({ length: 24 }, (_, i) => `page(${i + 1}).break();`);

const content = `
  <h1>Writing on pages</h1>
  ${paragraph(`This is an ordinary TipTap editor with one more extension. <strong>Type anywhere</strong> and watch the
    lines move from sheet to sheet. The PDF that you download breaks at the same lines.`)}
  <h2>Things to try</h2>
  <ul>
    <li><p>Press Enter a few times here, then undo. The history holds only what you did.</p></li>
    <li><p>Put the cursor at the top of the second page and press Backspace.</p></li>
    <li><p>Copy a paragraph that lies on two pages. It arrives as one.</p></li>
    <li><p>Start a new page with Ctrl+Enter or Cmd+Enter, or print from the browser.</p></li>
  </ul>
  <h2>A paragraph on two pages</h2>
  ${paragraph(`${FILLER} <em>${FILLER}</em> ${FILLER} ${FILLER}`)}
  <h2>Quotes and lists break too</h2>
  ${paragraph(FILLER)}
  <blockquote>${paragraph(`${FILLER} `.repeat(5))}</blockquote>
  <ol>${`<li>${paragraph(FILLER)}</li>`.repeat(5)}</ol>
  <h2>So do tables and code</h2>
  <table><tr><th colwidth="70">When</th><th>What</th><th colwidth="60">Time</th></tr>${ROWS.join('')}</table>
  <pre><code>${CODE.join('\n')}</code></pre>
  ${paragraph('A heading always stays with the text that follows it.')}`;

/** Each button's label, its command, and what is active while it is pressed. */
const BUTTONS = [
  ['Bold', (chain) => chain.toggleBold(), 'bold'],
  ['Italic', (chain) => chain.toggleItalic(), 'italic'],
  ['Heading', (chain) => chain.toggleHeading({ level: 2 }), 'heading'],
  ['List', (chain) => chain.toggleBulletList(), 'bulletList'],
  ['Quote', (chain) => chain.toggleBlockquote(), 'blockquote'],
  ['Justify', (chain) => chain.toggleTextAlign('justify'), { textAlign: 'justify' }],
  ['Table', (chain) => chain.insertTable()],
  ['Page break', (chain) => chain.setPageBreak()],
  ['Undo', (chain) => chain.undo()],
];

const [paper, status, download] = ['paper', 'status', 'export'].map((id) => document.getElementById(id));

const draft = draftOf('editor');

// The toolbar covers the top of the window. ProseMirror scrolls after an edit, and the browser after an arrow key.
const clearOfToolbar = { top: 0, right: 5, bottom: 5, left: 5 };
new ResizeObserver(([{ target }]) => {
  clearOfToolbar.top = target.offsetHeight + 8;
  document.documentElement.style.scrollPaddingTop = `${clearOfToolbar.top}px`;
}).observe(document.querySelector('.toolbar'));

const editor = new Editor({
  element: document.getElementById('editor'),
  content: draft.read() || content,
  onUpdate: ({ editor }) => draft.keep(editor.isEmpty ? '' : editor.getHTML()),
  editorProps: { scrollThreshold: clearOfToolbar, scrollMargin: clearOfToolbar },
  extensions: [
    StarterKit,
    TextAlign.configure({ types: ['paragraph'] }),
    TableKit.configure({ table: { resizable: true } }),
    PageBreak,
    Pagination.configure({
      splitParagraphs: false,
      format: paper.value,
      margin: 18,
      header: { first: '', default: '<div class="running">{h1}</div>' },
      footer: '<div class="running">{page} of {pages}</div>',
    }),
  ],
});

for (const [label, command, active] of BUTTONS) {
  const button = Object.assign(document.createElement('button'), { textContent: label });
  button.addEventListener('click', () => command(editor.chain().focus()).run());
  if (active) editor.on('transaction', () => button.setAttribute('aria-pressed', editor.isActive(active)));
  document.getElementById('commands').append(button);
}

editor.on('transaction', () => {
  const { currentPage, pageCount } = editor.storage.pagination;
  status.value = `Page ${currentPage} of ${pageCount}`;
});

paper.addEventListener('change', () => setPaginationOptions(editor.view, { format: paper.value }));

download.addEventListener('click', async () => {
  download.disabled = true;
  try {
    await html2pdf(editor.view.dom, { ...exportOptions(editor.view), filename: 'editor.pdf' });
  } catch (error) {
    status.value = error.message;
  } finally {
    download.disabled = false;
  }
});
