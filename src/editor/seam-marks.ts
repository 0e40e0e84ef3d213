// A cursor takes its marks from the text on both sides. At a seam it sees only one, so they are stored for it.
import { Fragment, Mark, Slice } from 'prosemirror-model';
import type { EditorState, Transaction } from 'prosemirror-state';
import { ReplaceStep, type Step } from 'prosemirror-transform';
import { touchesSeam } from './seams';
import { asLayout } from './state';

const storedAtSeam = new WeakSet<readonly Mark[]>();

export function storeMarksAtSeam(transactions: readonly Transaction[], state: EditorState): Transaction | null {
  const { $head, empty } = state.selection;
  // Storing marks would end a composition.
  if (!empty || state.storedMarks || transactions.some((tr) => tr.getMeta('composition') !== undefined)) return null;
  const seam = touchesSeam($head, 1) ? $head.pos : touchesSeam($head, -1) ? $head.pos - 2 : undefined;
  if (seam === undefined) return null;
  const [before, after] = [state.doc.resolve(seam).nodeBefore, state.doc.resolve(seam + 2).nodeAfter];
  const marks = before?.marks.filter((mark) => mark.type.spec.inclusive !== false || mark.isInSet(after?.marks ?? []));
  if (!marks || Mark.sameSet(marks, $head.marks())) return null;
  storedAtSeam.add(marks);
  return asLayout(state.tr, state).setStoredMarks(marks);
}

/** `insertText` takes stored marks wherever it writes. If ours have gone astray so, gives the steps without them. */
export function withoutStrayMarks({ steps }: Transaction, state: EditorState): Step[] | undefined {
  const [step, ...others] = steps;
  const { doc, selection, storedMarks } = state;
  if (!storedMarks || !storedAtSeam.has(storedMarks) || !(step instanceof ReplaceStep)) return undefined;
  const { from, to, slice } = step;
  const [text, ...more] = slice.content.content;
  if (!text?.isText || more.length > 0 || !Mark.sameSet(text.marks, storedMarks)) return undefined;
  if (from === selection.from && to === from) return undefined;
  const marks = from === to ? doc.resolve(from).marks() : doc.resolve(from).marksAcross(doc.resolve(to));
  return [new ReplaceStep(from, to, new Slice(Fragment.from(text.mark(marks ?? [])), 0, 0)), ...others];
}
