// Runs in the browser: mounts an editor, with or without pages, and reports what is on screen.
import { Editor } from '@tiptap/core';
import TextAlign from '@tiptap/extension-text-align';
import StarterKit from '@tiptap/starter-kit';
import { collab, sendableSteps } from 'prosemirror-collab';
import * as base from 'prosemirror-commands';
import { history, redo, undo, undoDepth } from 'prosemirror-history';
import { keymap } from 'prosemirror-keymap';
import { DOMParser } from 'prosemirror-model';
import { liftListItem, splitListItem, wrapInList } from 'prosemirror-schema-list';
import { EditorState, Plugin, TextSelection } from 'prosemirror-state';
import { EditorView } from 'prosemirror-view';
import * as paged from '../../src/editor/prosemirror';
import { Pagination } from '../../src/editor/tiptap';
import { plainSchema, schema as pagedSchema } from './schema.js';

export { Plugin, paged, sendableSteps };

// Edits then group by place alone, so that undo does not depend on the machine's speed.
const HISTORY = { newGroupDelay: 1e9 };

export let view, editor, commands;
export const transactions = [];

function mountProseMirror(element, content, options, shared) {
  const schema = options ? pagedSchema : plainSchema;
  const { nodes, marks } = schema;
  const keys = { 'Mod-z': undo, 'Mod-y': redo, 'Mod-b': base.toggleMark(marks.strong) };
  keys.Enter = splitListItem(nodes.list_item);
  keys['Shift-Enter'] = (state, dispatch) => !dispatch(state.tr.replaceSelectionWith(nodes.hard_break.create()));
  const plugins = [history(HISTORY), keymap(keys), keymap(base.baseKeymap)];
  if (options) plugins.push(paged.pagination(options));
  if (shared) plugins.push(collab());
  const source = Object.assign(document.createElement('div'), { innerHTML: content });
  view = new EditorView(element, {
    state: EditorState.create({ doc: DOMParser.fromSchema(schema).parse(source), plugins }),
    dispatchTransaction(tr) {
      transactions.push(tr);
      this.updateState(this.state.apply(tr));
    },
  });
  const run = (command) => () => command(view.state, view.dispatch);
  commands = {
    undo: run(undo),
    redo: run(redo),
    heading: run(base.setBlockType(nodes.heading, { level: 2 })),
    align: run(base.setBlockType(nodes.paragraph, { align: 'right' })),
    quote: run(base.wrapIn(nodes.blockquote)),
    list: run(base.chainCommands(liftListItem(nodes.list_item), wrapInList(nodes.bullet_list))),
    bold: run(base.toggleMark(marks.strong)),
  };
}

function mountTipTap(element, content, options) {
  const extensions = [StarterKit.configure({ undoRedo: HISTORY }), TextAlign.configure({ types: ['paragraph'] })];
  if (options) extensions.push(Pagination.configure(options));
  editor = new Editor({ element, content, extensions, onTransaction: (event) => transactions.push(event.transaction) });
  view = editor.view;
  commands = {
    undo: () => editor.commands.undo(),
    redo: () => editor.commands.redo(),
    heading: () => editor.commands.toggleHeading({ level: 2 }),
    align: () => editor.commands.setTextAlign('right'),
    quote: () => editor.commands.toggleBlockquote(),
    list: () => editor.commands.toggleBulletList(),
    bold: () => editor.commands.toggleBold(),
  };
}

export function mount({ kind, content, options, shared }) {
  (kind === 'tiptap' ? mountTipTap : mountProseMirror)(document.getElementById('root'), content, options, shared);
}

const frame = () => new Promise(requestAnimationFrame);

/** Waits for the plugin's own timers, until nothing has been dispatched for a few frames. */
export async function settle() {
  for (let seen; seen !== transactions.length;) {
    seen = transactions.length;
    await new Promise((done) => setTimeout(done, 25));
    for (let i = 0; i < 3; i++) await frame();
  }
}

/** The position at each seam: the end of a part that the next one continues. */
export function seams() {
  const found = [];
  view.state.doc.descendants((node, pos, parent, index) => {
    const { splitId } = node.attrs;
    if (splitId && parent.maybeChild(index + 1)?.attrs.splitId === splitId) found.push(pos + node.nodeSize - 1);
  });
  return found;
}

const toUnsplit = (pos) => pos - 2 * seams().filter((seam) => seam < pos).length;
const toSplit = (pos) => seams().reduce((at, seam) => (seam <= at ? at + 2 : at), pos);

/** Positions here are those of the unsplit document. */
export const unsplitSeams = () => seams().map(toUnsplit);
export const selection = () => [view.state.selection.anchor, view.state.selection.head].map(toUnsplit);
export const html = () => paged.unsplitHTML(view.state.doc);

/** What the writer has, once the browser has reported the last key. */
export function snapshot(layOut) {
  document.dispatchEvent(new Event('selectionchange'));
  if (layOut && view.dom.matches('.h2p-editor')) paged.repaginate(view);
  const { doc, storedMarks } = view.state;
  const emptyParts = seams().filter((pos) => !doc.resolve(pos).nodeBefore || !doc.resolve(pos + 2).nodeAfter);
  const { $cursor } = view.state.selection;
  const marks = $cursor && (storedMarks ?? $cursor.marks()).map((mark) => mark.type.name);
  const saved = editor?.getJSON() ?? paged.unsplitJSON(doc);
  return { saved, selection: selection(), marks, undos: undoDepth(view.state), emptyParts: layOut && emptyParts };
}

export function select(anchor, head = anchor) {
  const { doc, tr } = view.state;
  const [$anchor, $head] = [anchor, head].map((pos) =>
    doc.resolve(Math.min(toSplit(Math.max(0, pos)), doc.content.size)),
  );
  view.focus();
  view.dispatch(tr.setSelection(TextSelection.between($anchor, $head)));
}

/** Every word on screen, with its place in the editor. */
export function words() {
  const origin = view.dom.getBoundingClientRect();
  const scale = origin.width / view.dom.offsetWidth;
  const walker = document.createTreeWalker(view.dom, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  const found = [];
  while (walker.nextNode()) {
    if (walker.currentNode.parentElement.closest('.h2p-sheets')) continue;
    for (const { 0: text, index } of walker.currentNode.data.matchAll(/\S+/g)) {
      range.setStart(walker.currentNode, index);
      range.setEnd(walker.currentNode, index + text.length);
      const { left, top, bottom } = range.getBoundingClientRect();
      found.push({
        text,
        x: (left - origin.left) / scale,
        top: (top - origin.top) / scale,
        bottom: (bottom - origin.top) / scale,
      });
    }
  }
  return found;
}

/** The words inside the margins of each sheet that is drawn. One that strays into a margin is missing. */
export function wordsPerSheet(margin = 20) {
  const all = words();
  return [...view.dom.querySelectorAll('.h2p-sheet')].map(({ offsetTop, offsetHeight }) =>
    all
      .filter(({ top, bottom }) => top > offsetTop + margin - 1.5 && bottom < offsetTop + offsetHeight - margin + 1.5)
      .map(({ text }) => text),
  );
}
