// A join moves every position after a seam, which code that found its positions beforehand does not expect.
import type { Node } from 'prosemirror-model';
import { NodeSelection, type EditorState, type Transaction } from 'prosemirror-state';
import { ReplaceStep, type Step } from 'prosemirror-transform';
import { SPLIT_ID, cut, newSplitId, splitIdOf } from './seams';
import { asLayout, paginationKey } from './state';

/** Where the seams were, in the document that the steps of a join give. */
export function seamsClosedBy(steps: readonly Step[]): number[] {
  return steps.reduce<number[]>(
    (seams, step) => [
      ...seams.map((seam) => step.getMap().map(seam)),
      ...(step instanceof ReplaceStep ? [step.from] : []),
    ],
    [],
  );
}

/** The stretch in which two documents differ: its start, and its end in each. */
export function difference(a: Node, b: Node): { start: number; a: number; b: number } | undefined {
  const [start, end] = [a.content.findDiffStart(b.content), a.content.findDiffEnd(b.content)];
  if (start === null || !end) return undefined;
  const overlap = Math.max(0, start - Math.min(end.a, end.b));
  return { start, a: end.a + overlap, b: end.b + overlap };
}

/**
 * Puts back the seams outside what an edit has changed, so that positions have moved by that edit alone.
 * @param joined The document that the edit was made in.
 */
export function reseam(state: EditorState, joined: Node, seams: readonly number[]): Transaction | undefined {
  const changed = difference(joined, state.doc);
  if (!changed) return undefined;
  const { tr, selection } = state;
  const kept = seams.flatMap((seam) =>
    seam <= changed.start ? seam : seam >= changed.a ? seam + changed.b - changed.a : [],
  );
  for (const pos of new Set(kept.sort((a, b) => b - a))) {
    const $pos = tr.doc.resolve(pos);
    const { parent } = $pos;
    const selected = selection instanceof NodeSelection && selection.from < pos && pos < selection.to;
    if (selected || !(SPLIT_ID in parent.attrs) || !$pos.nodeBefore || !$pos.nodeAfter) continue;
    if (!$pos.node(-1).canReplaceWith($pos.indexAfter(-1), $pos.indexAfter(-1), parent.type)) continue;
    cut(tr, pos, splitIdOf(parent) ?? newSplitId(), paginationKey.getState(state)?.settings.uniqueAttributes);
  }
  return tr.docChanged ? asLayout(tr, state) : undefined;
}
