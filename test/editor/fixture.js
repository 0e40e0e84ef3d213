// Runs in the browser: mounts an editor, with or without pages, and reports what is on screen.
import { Editor, Extension } from '@tiptap/core';
import Collaboration from '@tiptap/extension-collaboration';
import DragHandle from '@tiptap/extension-drag-handle';
import Image from '@tiptap/extension-image';
import { TaskItem, TaskList } from '@tiptap/extension-list';
import { TableKit } from '@tiptap/extension-table';
import TextAlign from '@tiptap/extension-text-align';
import UniqueID from '@tiptap/extension-unique-id';
import StarterKit from '@tiptap/starter-kit';
import { collab, sendableSteps } from 'prosemirror-collab';
import * as base from 'prosemirror-commands';
import { history, redo, undo, undoDepth } from 'prosemirror-history';
import { keymap } from 'prosemirror-keymap';
import { DOMParser } from 'prosemirror-model';
import { liftListItem, splitListItem, wrapInList } from 'prosemirror-schema-list';
import { SearchQuery, replaceAll, search, setSearchState } from 'prosemirror-search';
import { EditorState, NodeSelection, Plugin, TextSelection } from 'prosemirror-state';
import { Decoration, DecorationSet, EditorView } from 'prosemirror-view';
import * as Y from 'yjs';
import * as paged from '../../src/editor/prosemirror';
import { PageBreak, Pagination } from '../../src/editor/tiptap';
import { plainSchema, schema as pagedSchema } from './schema.js';

export { Decoration, DecorationSet, Plugin, paged, sendableSteps };

// Edits then group by place alone, so that undo does not depend on the machine's speed.
const HISTORY = { newGroupDelay: 1e9 };

/** `peer` is the second client of a Yjs document. */
export let view, editor, peer, commands;
/** The updates that each Yjs client has made. */
export const updates = [];
export const transactions = [];

/** Paragraphs with a node view, which marks each with a sign. */
function signed() {
  const dom = Object.assign(document.createElement('div'), { className: 'signed' });
  return { dom, contentDOM: dom.appendChild(document.createElement('p')) };
}
const withNodeViews = () => new Plugin({ props: { nodeViews: { paragraph: signed } } });

/** What a search finds in `state.doc`, from last to first. */
function matchesOf(word) {
  const found = [];
  view.state.doc.descendants(({ text }, pos) => {
    for (const { index } of text?.matchAll(new RegExp(word, 'g')) ?? [])
      found.unshift({ from: pos + index, to: pos + index + word.length });
  });
  return found;
}

/** The top-level node at the cursor, as a drag handle or a block menu takes it. */
function block() {
  const { doc, selection } = view.state;
  const from = selection.$from.posAtIndex(Math.min(selection.$from.index(0), doc.childCount - 1), 0);
  const node = doc.nodeAt(from);
  return { node, from, to: from + node.nodeSize };
}

/** They put the cursor at the start, so that the selection says nothing of the block. */
const onBlock = (act) => () => {
  const taken = block();
  view.dispatch(view.state.tr.setSelection(TextSelection.atStart(view.state.doc)));
  act(taken, view.state.tr);
};

function dropAtStart(slice) {
  view.dragging = { slice, move: true };
  scrollTo(0, 0);
  const { left, top } = view.coordsAtPos(TextSelection.atStart(view.state.doc).from);
  const place = { clientX: left + 1, clientY: top + 2 };
  view.dom.dispatchEvent(new DragEvent('drop', { ...place, bubbles: true, dataTransfer: new DataTransfer() }));
}

/** Commands that go by positions which they have found in `state.doc`. */
const BY_POSITION = {
  replaceAtOnce: () =>
    view.dispatch(matchesOf('few').reduce((tr, { from, to }) => tr.insertText('many', from, to), view.state.tr)),
  deleteBlock: onBlock(({ from, to }, tr) => view.dispatch(tr.delete(from, to))),
  copyBlock: onBlock(({ node, to }, tr) => view.dispatch(tr.insert(to, node))),
  moveBlock: onBlock(({ node, from, to }, tr) => view.dispatch(tr.delete(from, to).insert(tr.doc.content.size, node))),
  addBelow: onBlock(({ to }, tr) => view.dispatch(tr.insert(to, tr.doc.type.schema.nodes.heading.create()))),
  selectAndMoveBlock: onBlock(({ node, from }, tr) => {
    view.dispatch(tr.setSelection(NodeSelection.create(tr.doc, from)));
    view.dispatch(view.state.tr.deleteSelection().insert(0, node));
  }),
  dragBlock: onBlock(({ from, to }, tr) => {
    const slice = tr.doc.slice(from, to);
    view.dispatch(tr.setSelection(NodeSelection.create(tr.doc, from)));
    dropAtStart(slice);
  }),
};

function mountProseMirror(element, { content, options, shared, nodeViews }) {
  const schema = options ? pagedSchema : plainSchema;
  const { nodes, marks } = schema;
  const keys = { 'Mod-z': undo, 'Mod-y': redo, 'Mod-b': base.toggleMark(marks.strong) };
  keys.Enter = splitListItem(nodes.list_item);
  keys['Shift-Enter'] = (state, dispatch) => !dispatch(state.tr.replaceSelectionWith(nodes.hard_break.create()));
  const plugins = [history(HISTORY), keymap(keys), keymap(base.baseKeymap)];
  if (options) plugins.push(paged.pagination(options));
  if (shared) plugins.push(collab());
  if (nodeViews) plugins.push(withNodeViews());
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
    ...BY_POSITION,
    undo: run(undo),
    redo: run(redo),
    heading: run(base.setBlockType(nodes.heading, { level: 2 })),
    align: run(base.setBlockType(nodes.paragraph, { align: 'right' })),
    quote: run(base.wrapIn(nodes.blockquote)),
    list: run(base.chainCommands(liftListItem(nodes.list_item), wrapInList(nodes.bullet_list))),
    bold: run(base.toggleMark(marks.strong)),
  };
}

/** As extensions often do, it reads the editor's state rather than the one that it is given. */
const OwnCommand = Extension.create({
  addCommands() {
    const signParagraph =
      () =>
      ({ commands }) =>
        commands.insertContentAt(this.editor.state.selection.$head.start(), '§');
    return { signParagraph };
  },
});

function createTipTap(element, { content, options, ids, nodeViews, tools }, shared) {
  const extensions = [
    StarterKit.configure({ undoRedo: !shared && HISTORY }),
    TextAlign.configure({ types: ['paragraph'] }),
    TableKit.configure({ table: { resizable: true } }),
    ...[Image, PageBreak, TaskList, TaskItem],
  ];
  extensions.push(OwnCommand);
  if (nodeViews) extensions.push(Extension.create({ name: 'signs', addProseMirrorPlugins: () => [withNodeViews()] }));
  if (tools) extensions.push(DragHandle, Extension.create({ name: 'search', addProseMirrorPlugins: () => [search()] }));
  if (ids) extensions.push(UniqueID.configure({ types: ['paragraph'], ...ids }));
  if (shared) extensions.push(Collaboration.configure({ document: shared }));
  if (options) extensions.push(Pagination.configure(options));
  const onTransaction = (event) => transactions.push(event.transaction);
  return new Editor({ element, content: shared ? undefined : content, extensions, onTransaction });
}

/** Two clients, whose paper differs. */
function mountYjs(element, setup) {
  // Yjs orders concurrent edits by these numbers.
  const docs = [1, 2].map((clientID) => Object.assign(new Y.Doc(), { clientID }));
  docs.forEach((doc, i) =>
    doc.on('update', (update, origin) => {
      if (origin === 'peer') return;
      updates.push(update);
      Y.applyUpdate(docs[1 - i], update, 'peer');
    }),
  );
  editor = createTipTap(element, setup, docs[0]);
  const options = setup.options && { ...setup.options, format: [240, 180] };
  peer = createTipTap(element.appendChild(document.createElement('div')), { options }, docs[1]);
  editor.chain().setMeta('addToHistory', false).setContent(setup.content).run();
  for (const plugin of editor.state.plugins) {
    const undoManager = plugin.getState(editor.state)?.undoManager;
    if (undoManager) undoManager.captureTimeout = HISTORY.newGroupDelay;
  }
}

function mountTipTap(element, setup) {
  if (setup.kind === 'yjs') mountYjs(element, setup);
  else editor = createTipTap(element, setup);
  view = editor.view;
  const chain = () => editor.chain();
  commands = {
    ...BY_POSITION,
    replaceEach: () =>
      matchesOf('wrap').forEach((range) => chain().setTextSelection(range).insertContent('go on').run()),
    replaceInChain: () =>
      matchesOf('some')
        .reduce((all, range) => all.setTextSelection(range).insertContent('a'), chain())
        .run(),
    replaceForwards: () =>
      matchesOf('that')
        .reverse()
        .forEach(({ from, to }, i) =>
          chain()
            .setTextSelection({ from: from + i, to: to + i })
            .insertContent('which')
            .run(),
        ),
    replaceFound: () => {
      view.dispatch(setSearchState(view.state.tr, new SearchQuery({ search: 'words', replace: 'terms of art' })));
      replaceAll(view.state, view.dispatch);
    },
    undo: () => editor.commands.undo(),
    redo: () => editor.commands.redo(),
    heading: () => editor.commands.toggleHeading({ level: 2 }),
    align: () => editor.commands.setTextAlign('right'),
    quote: () => editor.commands.toggleBlockquote(),
    list: () => editor.commands.toggleBulletList(),
    bold: () => editor.commands.toggleBold(),
    code: () => editor.commands.toggleCodeBlock(),
    link: () => chain().extendMarkRange('link').setLink({ href: 'https://example.com/new' }).run(),
    unlink: () => editor.commands.unsetLink(),
    unbold: () => chain().extendMarkRange('bold').unsetAllMarks().run(),
    clear: () => chain().selectParentNode().clearNodes().run(),
    drop: () => chain().selectParentNode().deleteSelection().run(),
    toEnd: () => chain().selectTextblockEnd().insertContent('!').run(),
    enter: () => editor.commands.enter(),
    indent: () => editor.commands.sinkListItem('listItem'),
    rule: () => editor.commands.setHorizontalRule(),
    pageBreak: () => editor.commands.setPageBreak(),
    addRow: () => editor.commands.addRowAfter(),
    deleteRow: () => editor.commands.deleteRow(),
    nextCell: () => editor.commands.goToNextCell(),
    headerRow: () => editor.commands.toggleHeaderRow(),
    merge: () => editor.commands.mergeOrSplit(),
  };
}

/** Takes the place of any editor before it, so that tests can share a tab. */
export async function mount({ css, ...setup }) {
  for (const old of [editor ?? view, peer]) old?.destroy();
  [view, editor, peer] = [];
  transactions.length = updates.length = 0;
  const root = Object.assign(document.createElement('div'), { id: 'root' });
  document.body.replaceChildren(Object.assign(document.createElement('style'), { textContent: css }), root);
  scrollTo(0, 0);
  await Promise.all([400, 700].map((weight) => document.fonts.load(`${weight} 14px Test`)));
  (/tiptap|yjs/.test(setup.kind) ? mountTipTap : mountProseMirror)(root, setup);
  await settle();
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
export const pageStarts = () =>
  paged
    .getPageLayout(view.state)
    .pages.slice(1)
    .map(({ start }) => toUnsplit(start + 1) - 1);
export const selection = () => [view.state.selection.anchor, view.state.selection.head].map(toUnsplit);
export const html = () => paged.unsplitHTML(view.state.doc);

/** What the writer has, once the browser has reported the last key. */
export function snapshot(layOut) {
  document.dispatchEvent(new Event('selectionchange'));
  if (peer) view.dispatch(view.state.tr);
  if (layOut && view.dom.matches('.h2p-editor')) paged.repaginate(view);
  const { doc, storedMarks } = view.state;
  const emptyParts = seams().filter((pos) => !doc.resolve(pos).nodeBefore || !doc.resolve(pos + 2).nodeAfter);
  const { $cursor } = view.state.selection;
  const marks = $cursor && (storedMarks ?? $cursor.marks()).map((mark) => mark.type.name);
  const saved = editor?.getJSON() ?? paged.unsplitJSON(doc);
  return { saved, selection: selection(), marks, undos: undoDepth(view.state), emptyParts: layOut && emptyParts };
}

export function select(anchor, head = anchor) {
  view.focus();
  const { doc, tr } = view.state;
  const [$anchor, $head] = [anchor, head].map((pos) =>
    doc.resolve(Math.min(toSplit(Math.max(0, pos)), doc.content.size)),
  );
  view.dispatch(tr.setSelection(TextSelection.between($anchor, $head)));
}

/** Every word on screen, with its place in the editor. */
export function words({ dom } = view) {
  const origin = dom.getBoundingClientRect();
  const scale = origin.width / parseFloat(getComputedStyle(dom).width);
  const walker = document.createTreeWalker(dom, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  const found = [];
  while (walker.nextNode()) {
    if (walker.currentNode.parentElement.closest('.h2p-sheets, label')) continue;
    for (const { 0: text, index } of walker.currentNode.data.matchAll(/\S+/g)) {
      range.setStart(walker.currentNode, index);
      range.setEnd(walker.currentNode, index + text.length);
      // Of a word that is too long for its line, the start.
      const { left, top, bottom } = [...range.getClientRects()].find(({ width }) => width > 0) ?? new DOMRect();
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
export function wordsPerSheet(margin = 20, { dom } = view) {
  const all = words({ dom });
  return [...dom.querySelectorAll('.h2p-sheet')].map(({ offsetTop, offsetHeight }) =>
    all
      .filter(({ top, bottom }) => top > offsetTop + margin - 1.5 && bottom < offsetTop + offsetHeight - margin + 1.5)
      .map(({ text }) => text),
  );
}

/** The position in `state.doc` before the first `word`. */
export function find(word) {
  let found;
  view.state.doc.descendants(({ text }, pos) => {
    if (text?.includes(word)) found ??= pos + text.indexOf(word);
  });
  return found;
}

/** The words that lie on no sheet's body, and the heights that sheets have. */
export function faults(margin = 20, { dom } = view) {
  const inside = new Set(wordsPerSheet(margin, { dom }).flat());
  const heights = [...dom.querySelectorAll('.h2p-sheet')].map((sheet) => sheet.offsetHeight);
  const strays = words({ dom }).length - wordsPerSheet(margin, { dom }).flat().length;
  const names = words({ dom }).flatMap(({ text }) => (inside.has(text) ? [] : [text]));
  return { strays, names, heights: [...new Set(heights)] };
}

/** The second Yjs client types at this share of the document. */
export function typeAsPeer(share) {
  const { doc, tr } = peer.state;
  const { from } = TextSelection.near(doc.resolve(Math.floor(share * doc.content.size)));
  peer.view.dispatch(tr.insertText('the peer writes ', from));
  // Any transaction after a remote change ends Yjs's undo step. A layout is one, so both editors get one.
  view.dispatch(view.state.tr);
}
