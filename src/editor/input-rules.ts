// Backspace undoes an input rule only if nothing has changed the document since. A layout must not count as a change.
import type { EditorState, Plugin, Transaction } from 'prosemirror-state';
import { Mapping, Transform } from 'prosemirror-transform';
import { splitIdOf } from './seams';

/** The state of the input rules plugin, in TipTap as in prosemirror-inputrules. */
interface Undoable {
  transform: Transform;
  /** Where the typed text goes once the rule's steps are undone. */
  from: number;
  to: number;
  text: string;
}

export interface InputRule {
  plugin: Plugin;
  undoable: Undoable;
  /** Through the layouts since. */
  mapping: Mapping;
}

/** What is to be remembered after `tr`. */
export function inputRuleAfter(
  tr: Transaction,
  before: EditorState,
  known: InputRule | undefined,
  isLayout: (tr: Transaction) => boolean,
): InputRule | undefined {
  if (!isLayout(tr.getMeta('appendedTransaction') ?? tr)) return undefined;
  const rule = known ?? pendingIn(before);
  return rule && { ...rule, mapping: new Mapping([...rule.mapping.maps, ...tr.mapping.maps]) };
}

export function pendingIn(state: EditorState): InputRule | undefined {
  const plugin = state.plugins.find((each) => each.spec.isInputRules && each.getState(state));
  return plugin && { plugin, undoable: plugin.getState(state), mapping: new Mapping() };
}

/** Hands the rule back to its plugin, with the positions that hold after the layout `tr`. */
export function restoreInputRule(tr: Transaction, rule: InputRule | undefined): void {
  // Backspace joins the paragraph first, and that layout restores the rule.
  if (!rule || splitIdOf(tr.selection.$head.parent) !== null) return;
  const { transform: done, from, to } = rule.undoable;
  const undo = new Transform(tr.doc);
  let mapping = new Mapping([...rule.mapping.maps, ...tr.mapping.maps]);
  for (let i = done.steps.length - 1; i >= 0; i--) {
    const inverse = done.steps[i].invert(done.docs[i]).map(mapping);
    if (!inverse || undo.maybeStep(inverse).failed) return;
    const next = new Mapping([done.steps[i].getMap()]);
    next.appendMapping(mapping);
    next.appendMap(inverse.getMap(), 0);
    mapping = next;
  }
  const transform = new Transform(undo.doc);
  for (let i = undo.steps.length - 1; i >= 0; i--) transform.step(undo.steps[i].invert(undo.docs[i]));
  // By length, since the typed text may end where the rule's steps do.
  const start = mapping.map(from, -1);
  tr.setMeta(rule.plugin, { ...rule.undoable, transform, from: start, to: start + to - from });
}

/** A rule's transaction names itself as what to undo. One that was restated after `join` must name the new one. */
export function renameInputRule(restated: Transaction, join: Transform, { plugins }: EditorState): Transaction {
  for (const plugin of plugins) {
    const undoable: Undoable | undefined = plugin.spec.isInputRules && restated.getMeta(plugin);
    if (!undoable) continue;
    const [from, to] = [undoable.from, undoable.to].map((pos) => join.mapping.map(pos));
    restated.setMeta(plugin, { ...undoable, transform: restated, from, to });
  }
  return restated;
}
