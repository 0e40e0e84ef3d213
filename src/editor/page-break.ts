// A node that ends the page.
import type { NodeSpec, NodeType, Schema } from 'prosemirror-model';
import { NodeSelection, Selection, type Command, type Transaction } from 'prosemirror-state';
import type { EditorView } from 'prosemirror-view';
import { PAGE_BREAK } from './rules';
import { onWholeParagraphs } from './whole-paragraphs';

/** With the class that every export breaks after, so that saved HTML keeps its pages. */
export const PAGE_BREAK_ATTRIBUTES = { 'data-page-break': '', class: PAGE_BREAK.slice(1) };
export const PAGE_BREAK_TAGS = [{ tag: 'div[data-page-break]' }, { tag: `div${PAGE_BREAK}:empty` }];

/** The spec of a page break. Add it to a schema under any name, and Mod-Enter inserts one. */
export const pageBreak: NodeSpec = {
  group: 'block',
  atom: true,
  pageBreak: true,
  parseDOM: PAGE_BREAK_TAGS,
  toDOM: () => ['div', PAGE_BREAK_ATTRIBUTES],
};

/** Whether a page may end at the selection. In code, Mod-Enter leaves the block, and a cell is one of several. */
export function mayBreakPage({ $from, $to }: Selection): boolean {
  for (const $end of [$from, $to])
    for (let depth = $end.depth; depth > 0; depth--)
      if ($end.node(depth).type.spec.code || $end.node(depth).type.spec.tableRole) return false;
  return true;
}

/** Puts a break in place of the selection, or after a selected node, and the cursor at the top of the new page. */
export function breakPage(tr: Transaction, type: NodeType): boolean {
  const steps = tr.steps.length;
  const { selection } = tr;
  if (selection instanceof NodeSelection && selection.node.isBlock) tr.insert(selection.to, type.create());
  else tr.replaceSelectionWith(type.create(), false);
  let after: number | undefined;
  for (const map of tr.mapping.maps.slice(steps)) {
    map.forEach((_, __, from, to) =>
      tr.doc.nodesBetween(from, to, (node, pos) => void (node.type === type && (after = pos + node.nodeSize))),
    );
  }
  if (after === undefined) return false;
  const $after = tr.doc.resolve(after);
  const filler = $after.parent.contentMatchAt($after.index()).defaultType;
  if (!$after.nodeAfter || $after.nodeAfter.isAtom) {
    const empty = filler?.isTextblock && filler.createAndFill();
    if (empty) tr.insert(after, empty);
  }
  tr.setSelection(Selection.near(tr.doc.resolve(after))).scrollIntoView();
  return true;
}

/** Deletes a break that stands just before the cursor. Joining would take an empty paragraph and leave the break. */
export function deleteBreakBefore(tr: Transaction, type: NodeType): boolean {
  const { $head, empty } = tr.selection;
  if (!empty || !$head.parent.isTextblock || $head.parentOffset > 0 || $head.depth === 0) return false;
  const pos = $head.before();
  if (tr.doc.resolve(pos).nodeBefore?.type !== type) return false;
  tr.delete(pos - 1, pos).scrollIntoView();
  return true;
}

function pageBreakIn(schema: Schema): NodeType | undefined {
  return Object.values(schema.nodes).find(({ spec }) => spec.pageBreak);
}

/** Inserts a page break, if the schema has a node made from `pageBreak`. */
export const insertPageBreak: Command = onWholeParagraphs((state, dispatch) => {
  const type = pageBreakIn(state.schema);
  const { tr } = state;
  if (!type || !mayBreakPage(state.selection) || !breakPage(tr, type)) return false;
  dispatch?.(tr);
  return true;
});

/** Mod-Enter and Backspace, for a schema that has the node. */
export function handlePageBreakKeys(view: EditorView, event: KeyboardEvent): boolean {
  const type = pageBreakIn(view.state.schema);
  if (!type || event.shiftKey || event.altKey) return false;
  const apple = /Mac|iP(hone|[oa]d)/.test(navigator.platform);
  const [mod, other] = apple ? [event.metaKey, event.ctrlKey] : [event.ctrlKey, event.metaKey];
  if (event.key === 'Enter') return mod && !other && insertPageBreak(view.state, view.dispatch, view);
  const { tr } = view.state;
  if (event.key !== 'Backspace' || !deleteBreakBefore(tr, type)) return false;
  view.dispatch(tr);
  return true;
}
