import { redoNoScroll, undoNoScroll } from 'prosemirror-history';
import type { Node, Schema } from 'prosemirror-model';
import type { EditorState, Transaction } from 'prosemirror-state';
import { Mapping, StepMap } from 'prosemirror-transform';
import type { EditorView } from 'prosemirror-view';
import { renameInputRule } from './input-rules';
import { changedSpan, insertsParts, isInlineEdit, rebase, resetsMarkup, type Rebased } from './rebase';
import { difference, reseam, seamsClosedBy } from './reseam';
import { withoutStrayMarks } from './seam-marks';
import { joinTouched, selectsParts, type Span } from './seams';
import { asJoin, isPaginationTransaction } from './state';

type Dispatch = (tr: Transaction) => void;

/** The number of steps at the start of a transaction that only join paragraphs. */
export const leadingJoins = new WeakMap<Transaction, number>();

/** The views whose transactions are being gathered into another, which is restated in its turn. */
export const collecting = new WeakSet<EditorView>();

/**
 * ProseMirror's `setBlockType` gives a block the markup that it has only because of a `splitId`. Without pages it would
 * make no step for the history to count. These are the schemas of editors that always make one, as TipTap does.
 */
export const resettingSchemas = new WeakSet<Schema>();

/** The document before the last selection of a block had it joined. Whoever selected may still hold a part of it. */
const beforeSelecting = new WeakMap<EditorView, Node>();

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
    const steps = isEdit && !history && withoutStrayMarks(tr, view.state);
    if (steps) tr = replay(tr, { steps, mapping: new Mapping() }, tr.before, view.state);
    if (!isEdit) dispatch(tr);
    else if (history) travel(view, tr, history.redo, dispatch);
    else if (isInlineEdit(tr)) dispatch(tr);
    else restate(view, tr, dispatch);
    // Whoever selects a block reads it next, to drag, copy or delete it.
    const join =
      isEdit && tr.selectionSet && selectsParts(view.state.selection) && joining(view.state, [view.state.selection]);
    if (!join) return;
    beforeSelecting.set(view, join.before);
    dispatch(join);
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
  if (joined.doc === tr.before) return dispatch(tr);
  const start = tr.docs[count] ?? tr.doc;
  const edit = replay(tr, { steps: tr.steps.slice(count), mapping: new Mapping() }, start, joined);
  if (view.state !== joined) return dispatch(edit);
  view.dispatch(edit);
  restoreSeams(view, start, seamsClosedBy(tr.steps.slice(0, count)), dispatch);
}

function restate(view: EditorView, tr: Transaction, dispatch: Dispatch): void {
  const { state } = view;
  const join = joining(state, changedSpan(tr)) ?? state.tr;
  const dropsIdle = !resettingSchemas.has(state.schema);
  const concerned = join.docChanged || insertsParts(tr) || (dropsIdle && resetsMarkup(tr));
  const rebased =
    concerned && rebase(tr, join, { selection: state.selection, earlier: beforeSelecting.get(view), dropsIdle });
  // What has no counterpart in the whole paragraph is done to the part, even if the paragraph stays in two.
  if (!rebased) return dispatch(tr);
  const joined = join.docChanged ? stateAfter(join, view, dispatch) : state;
  if (join.docChanged && joined.doc === tr.before) return dispatch(tr);
  const current = view.state === joined;
  dispatch(renameInputRule(replay(tr, rebased, join.doc, joined), join, joined));
  if (current) restoreSeams(view, join.doc, seamsClosedBy(join.steps), dispatch);
}

function restoreSeams(view: EditorView, joined: Node, seams: number[], dispatch: Dispatch): void {
  const tr = reseam(view.state, joined, seams);
  if (tr) dispatch(tr);
}

/** @param start The document that the steps are for. Another plugin may have answered the join with a change to that. */
function replay(original: Transaction, { steps, mapping }: Rebased, start: Node, state: EditorState): Transaction {
  const tr = state.tr.setTime(original.time);
  const added = start.nodeSize === state.doc.nodeSize ? undefined : difference(start, state.doc);
  let since = new Mapping(added && [new StepMap([added.start, added.a - added.start, added.b - added.start])]);
  for (const step of steps) {
    const mapped = added ? step.map(since) : step;
    if (!mapped)
      throw new Error(
        'A plugin has changed the text of an edit in answer to a layout. Have it skip those for which isPaginationTransaction is true.',
      );
    tr.step(mapped);
    if (!added) continue;
    since = new Mapping([step.getMap().invert(), ...since.maps]);
    since.appendMap(mapped.getMap(), 0);
  }
  if (original.selectionSet) {
    const whole = new Mapping();
    for (const part of [mapping, since]) whole.appendMapping(part);
    tr.setSelection(original.selection.map(tr.doc, whole));
  }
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
  let own = 0;
  command(state, ({ steps }) => (own = steps.length));
  // A chain may have more in it than the undo.
  if (tr.steps.length > own) return dispatch(tr);

  // A trial with everything joined shows which paragraphs it needs, and spares the others a new layout.
  let needed: Span[] = [];
  const toSplit = joinAll.mapping.invert();
  command(state.apply(joinAll), (trial) => {
    needed = changedSpan(trial).map(({ from, to }) => ({ from: toSplit.map(from, -1), to: toSplit.map(to, 1) }));
  });
  const join = joining(state, needed);
  if (!join) return dispatch(tr);
  command(stateAfter(join, view, dispatch), (again) => {
    const history: unknown = again.getMeta('history$');
    copyMeta(tr, again).setMeta('history$', history);
    dispatch(tr.scrolledIntoView ? again.scrollIntoView() : again);
  });
}
