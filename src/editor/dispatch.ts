import { redoNoScroll, undoNoScroll } from 'prosemirror-history';
import type { EditorState, Transaction } from 'prosemirror-state';
import { Mapping } from 'prosemirror-transform';
import type { EditorView } from 'prosemirror-view';
import { renameInputRule } from './input-rules';
import { changedSpan, isInlineEdit, rebase, type Rebased } from './rebase';
import { joinTouched, type Span } from './seams';
import { asJoin, isPaginationTransaction } from './state';

type Dispatch = (tr: Transaction) => void;

/** The number of steps at the start of a transaction that only join paragraphs. */
export const leadingJoins = new WeakMap<Transaction, number>();

/** The views whose transactions are being gathered into another, which is restated in its turn. */
export const collecting = new WeakSet<EditorView>();

/** The transaction that joins the split paragraphs at `spans`, if there are any. */
export function joining(state: EditorState, spans: readonly Span[]): Transaction | undefined {
  const { tr } = state;
  joinTouched(tr, spans);
  return tr.docChanged ? asJoin(tr, state) : undefined;
}

/**
 * Makes edits reach the document, and so the history, as if no paragraph were split. A plugin's own hooks can only
 * refuse a transaction or add to it, so this takes the place of `view.dispatch`.
 * @returns A function that stops it.
 */
export function interceptEdits(view: EditorView): () => void {
  const dispatch = view.dispatch;
  let active = true;
  const intercept: Dispatch = (tr) => {
    const joins = active && leadingJoins.get(tr);
    if (joins && !collecting.has(view)) return dispatchJoined(view, tr, joins, dispatch);
    const isEdit = active && tr.before === view.state.doc && !isPaginationTransaction(tr) && !collecting.has(view);
    const history: { redo: boolean } | undefined = tr.getMeta('history$');
    if (!isEdit) dispatch(tr);
    else if (history) travel(view, tr, history.redo, dispatch);
    else if (isInlineEdit(tr)) dispatch(tr);
    else restate(view, tr, dispatch);
  };
  view.dispatch = intercept;
  return () => {
    active = false;
    if (view.dispatch === intercept) view.dispatch = dispatch;
  };
}

/** Dispatches a join and gives the state after it, also where the view only collects transactions for now. */
function stateAfter(join: Transaction, view: EditorView, dispatch: Dispatch): EditorState {
  const { state } = view;
  dispatch(join);
  return view.state === state ? state.apply(join) : view.state;
}

/** Dispatches the first `count` steps as a layout, unless that has been done, and the others as the edit. */
function dispatchJoined(view: EditorView, tr: Transaction, count: number, dispatch: Dispatch): void {
  let joined = view.state;
  if (joined.doc === tr.before) {
    const join = joined.tr;
    for (const step of tr.steps.slice(0, count)) join.step(step);
    joined = stateAfter(asJoin(join, joined), view, dispatch);
  }
  if (!joined.doc.eq(tr.docs[count] ?? tr.doc)) return dispatch(tr);
  const edit = replay(tr, { steps: tr.steps.slice(count), mapping: new Mapping() }, joined);
  if (view.state === joined) view.dispatch(edit);
  else dispatch(edit);
}

function restate(view: EditorView, tr: Transaction, dispatch: Dispatch): void {
  const join = joining(view.state, changedSpan(tr));
  if (!join) return dispatch(tr);
  const rebased = rebase(tr, join);
  if (!rebased) {
    // What the schema allows only for a part, such as quoting the later part of a list item's first paragraph,
    // would break the paragraph for good. That is the lesser harm only if text would be lost otherwise.
    if (tr.doc.textContent !== tr.before.textContent) dispatch(tr);
    return;
  }
  const joined = stateAfter(join, view, dispatch);
  dispatch(joined.doc === tr.before ? tr : renameInputRule(replay(tr, rebased, joined), join, joined));
}

function replay(original: Transaction, { steps, mapping }: Rebased, state: EditorState): Transaction {
  const tr = state.tr.setTime(original.time);
  for (const step of steps) tr.maybeStep(step);
  if (original.selectionSet) tr.setSelection(original.selection.map(tr.doc, mapping));
  if (original.storedMarksSet) tr.setStoredMarks(original.storedMarks);
  if (original.scrolledIntoView) tr.scrollIntoView();
  return copyMeta(original, tr);
}

export function copyMeta(from: Transaction, to: Transaction): Transaction {
  // There is no public way to list a transaction's metadata.
  const { meta } = from as unknown as { meta: Record<string, unknown> };
  for (const [name, value] of Object.entries(meta)) to.setMeta(name, value);
  return to;
}

/** An undo on a split document silently drops the steps that no longer apply, so it is made again after a join. */
function travel(view: EditorView, tr: Transaction, redo: boolean, dispatch: Dispatch): void {
  const command = redo ? redoNoScroll : undoNoScroll;
  const { state } = view;
  const joinAll = joining(state, [{ from: 0, to: state.doc.content.size }]);
  if (!joinAll) return dispatch(tr);

  // A trial with everything joined shows which paragraphs it needs, and spares the others a new layout.
  let needed: Span[] = [];
  const toSplit = joinAll.mapping.invert();
  command(state.apply(joinAll), (trial) => {
    needed = changedSpan(trial).map(({ from, to }) => ({ from: toSplit.map(from, -1), to: toSplit.map(to, 1) }));
  });
  const join = joining(state, needed);
  if (!join) return dispatch(tr);
  command(stateAfter(join, view, dispatch), (again) => dispatch(tr.scrolledIntoView ? again.scrollIntoView() : again));
}
