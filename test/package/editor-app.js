// Runs in the browser, built with whichever versions of the peers an app has.
import { Editor, Extension, Node } from '@tiptap/core';
import { history, undo } from '@tiptap/pm/history';
import { PageBreak, Pagination, repaginate } from 'html2pdf-paged/tiptap';

const extensions = [
  Node.create({ name: 'doc', topNode: true, content: 'block+' }),
  Node.create({
    name: 'paragraph',
    priority: 1000,
    group: 'block',
    content: 'inline*',
    parseHTML: () => [{ tag: 'p' }],
    renderHTML: () => ['p', 0],
  }),
  Node.create({ name: 'text', group: 'inline' }),
  Extension.create({ name: 'history', addProseMirrorPlugins: () => [history()] }),
  PageBreak,
];

/** Replaces a word throughout a paragraph of 17 lines, on pages of five, and undoes that. */
export function write(options) {
  document.body.innerHTML = '<style>p{margin:0;font:20px/20px monospace;word-spacing:2px;orphans:1;widows:1}</style>';
  const editor = new Editor({
    element: document.body.appendChild(document.createElement('div')),
    content: `<p>${'a seventh word '.repeat(17)}end</p>`,
    extensions: [...extensions, Pagination.configure({ unit: 'px', format: [232, 140], margin: 20, ...options })],
  });
  repaginate(editor.view);
  const [pages, parts] = [editor.storage.pagination.pageCount, editor.state.doc.childCount];
  const ranges = [];
  editor.state.doc.descendants(({ text }, pos) => {
    for (const { index } of text?.matchAll(/seventh/g) ?? [])
      ranges.unshift({ from: pos + index, to: pos + index + 7 });
  });
  for (const range of ranges) editor.chain().setTextSelection(range).insertContent('longer').run();
  const replaced = editor.getJSON();
  repaginate(editor.view);
  while (undo(editor.view.state, editor.view.dispatch));
  return { pages, parts, replaced, undone: editor.getHTML() };
}
