// Has every TipTap command, of whatever extension, see the selected paragraphs in one piece.
import { CommandManager, type Command, type CommandProps, type Editor } from '@tiptap/core';
import { EditorState, TextSelection, type Transaction } from 'prosemirror-state';
import { AddMarkStep, RemoveMarkStep } from 'prosemirror-transform';
import { collecting, copyMeta, joining, leadingJoins, resettingSchemas } from './dispatch';
import { seamsClosedBy } from './reseam';
import { asJoin } from './state';

type CommandFactory = (...args: never[]) => Command;

/** How often transactions have been captured, which is how a command presses a key. */
let captures = 0;

/** How many commands are under way, one within the other. */
let depth = 0;

/** TipTap's commands that take a bare number for a position, and which of their arguments that is. */
const PLACES = new Map(
  Object.entries({ setTextSelection: 0, setNodeSelection: 0, insertContentAt: 0, focus: 0, cut: 1 }),
);

/** The seams that a chain's commands have closed, each with the number of steps that its transaction had then. */
const closedSeams = new WeakMap<Transaction, { pos: number; steps: number }[]>();

/** The caller of a chain does not know of the joins in it, so its positions still count the seams. */
function throughJoins(argument: unknown, tr: Transaction, isPosition: boolean): unknown {
  const seams = closedSeams.get(tr)?.map(({ pos, steps }) => tr.mapping.slice(steps).map(pos, -1));
  if (!seams) return argument;
  const mapped = (pos: number): number =>
    seams.sort((a, b) => a - b).reduce((at, seam) => (at > seam ? Math.max(seam, at - 2) : at), pos);
  if (typeof argument === 'number') return isPosition ? mapped(argument) : argument;
  const { from, to } = Object(argument) as Record<string, unknown>;
  const isRange = typeof from === 'number' && typeof to === 'number';
  return isRange ? { ...(argument as object), from: mapped(from), to: mapped(to) } : argument;
}

/** Replaces `editor.commands`, `chain` and `can`. */
export function joinForCommands(editor: Editor): void {
  resettingSchemas.add(editor.schema);
  const manager = new CommandManager({ editor });
  const entries = Object.entries(manager.rawCommands).map(([name, create]: [string, CommandFactory]) => {
    const wrapped: CommandFactory =
      (...args) =>
      (props) => {
        // A command that another one calls has its positions from the transaction.
        const given = depth > 0 ? args : args.map((arg, i) => throughJoins(arg, props.tr, PLACES.get(name) === i));
        const command = create(...(given as never[]));
        depth++;
        try {
          return args.some(mayHoldPosition) || editor.isCapturingTransaction
            ? command(props)
            : runJoined(command, props, manager);
        } finally {
          depth--;
        }
      };
    return [name, wrapped];
  });
  manager.rawCommands = Object.fromEntries(entries);

  const { chain, can, captureTransaction } = editor;
  // The editor drops its schema and its own commands when it is destroyed, and then knows best what to answer.
  const alive = (): boolean => !!editor.schema;
  editor.chain = () => (alive() ? manager.chain() : chain.call(editor));
  editor.can = () => (alive() ? manager.can() : can.call(editor));
  Object.defineProperty(editor, 'commands', { configurable: true, get: () => manager.commands });
  editor.captureTransaction = (action) => {
    captures++;
    collecting.add(editor.view);
    try {
      return captureTransaction.call(editor, action);
    } finally {
      collecting.delete(editor.view);
    }
  };
}

/**
 * The caller's positions are those of the split document, so such a command must get that. The commands that it calls
 * in turn are judged on their own.
 */
function mayHoldPosition(argument: unknown): boolean {
  if (typeof argument === 'number' || typeof argument === 'function') return true;
  if (Array.isArray(argument)) return argument.some((each) => typeof each === 'function');
  const fields = argument && typeof argument === 'object' ? Object.entries(argument) : [];
  return fields.some(([name, value]) => typeof value === 'number' && /^(from|to|at|anchor|head)|pos/i.test(name));
}

/** The joined state for each state on screen. A toolbar asks `can()` many times after every transaction. */
const joinedStates = new WeakMap<EditorState, EditorState>();

function runJoined(command: Command, props: CommandProps, manager: CommandManager): boolean {
  const { tr, dispatch } = props;
  const { doc, selection, storedMarks } = tr;
  const shown = manager.editor.view.state;
  const untouched = !tr.docChanged && doc === shown.doc && selection.eq(shown.selection) && !tr.storedMarksSet;
  const bare = (): EditorState => EditorState.create({ doc, selection, storedMarks });
  const join = joining(
    untouched ? shown : bare(),
    selection.ranges.map(({ $from, $to }) => ({ from: $from.pos, to: $to.pos })),
  );
  if (!join && !leadingJoins.has(tr)) return command(props);

  // Several commands go wrong on a transaction that has steps already, so this one starts from the joined document.
  let state = shown;
  if (join && untouched) joinedStates.set(shown, (state = joinedStates.get(shown) ?? shown.apply(join)));
  const start = join ?? tr;
  const fresh = (): Transaction =>
    copyMeta(tr, EditorState.create({ doc: start.doc, selection: start.selection, storedMarks }).tr);
  let own = fresh();
  const capturesBefore = captures;
  const trial = tryOn(own, state, command, dispatch !== undefined, manager);
  if (!dispatch) return trial.done;
  // The history's steps are for the split document. It is asked again when the transaction is dispatched.
  if (own.getMeta('history$')) return command(props);
  if (!join || !(captures > capturesBefore || (trial.looked && own.docChanged))) {
    adopt(own, join, tr, true);
    return trial.done;
  }

  // It has worked from the editor's own state, so that must be joined too, if it is the document that `tr` has.
  if (tr.docChanged || doc !== shown.doc) return command(props);
  const real = shown.tr;
  for (const step of join.steps) real.step(step);
  manager.editor.view.dispatch(asJoin(real, shown));
  if (manager.state.doc === doc) return command(props);
  own = fresh();
  const { done } = tryOn(own, manager.state, command, true, manager);
  adopt(own, join, tr, false);
  return done;
}

/** Runs a command on `tr`, and tells whether it has looked at `editor.state` instead of the state that it was given. */
function tryOn(
  tr: Transaction,
  state: EditorState,
  command: Command,
  dispatching: boolean,
  { editor, rawCommands }: CommandManager,
): { done: boolean; looked: boolean } {
  const manager: CommandManager = Object.create(CommandManager.prototype);
  Object.assign(manager, { editor, rawCommands, customState: state });
  const outer = Object.getOwnPropertyDescriptor(editor, 'state');
  let looked = false;
  const get = (): EditorState => {
    looked = true;
    return outer?.get ? outer.get.call(editor) : Reflect.get(Object.getPrototypeOf(editor), 'state', editor);
  };
  Object.defineProperty(editor, 'state', { configurable: true, get });
  try {
    return { done: command(manager.buildProps(tr, dispatching)), looked };
  } finally {
    if (outer) Object.defineProperty(editor, 'state', outer);
    else Reflect.deleteProperty(editor, 'state');
  }
}

/**
 * Carries what a command did to `own` over to `tr`.
 * @param keepParts Where it can, it leaves the parts, and so all positions, alone.
 */
function adopt(own: Transaction, join: Transaction | undefined, tr: Transaction, keepParts: boolean): void {
  const onlyMarks = own.steps.every((step) => step instanceof AddMarkStep || step instanceof RemoveMarkStep);
  if (join && keepParts && onlyMarks && (!own.selectionSet || own.selection instanceof TextSelection)) {
    const back = join.mapping.invert();
    for (const step of own.steps) tr.step(step.map(back) ?? step);
    if (own.selectionSet && !own.selection.eq(join.selection)) {
      const { anchor, head, to, empty } = own.selection;
      const [from, until] = [anchor, head].map((pos) => back.map(pos, pos === to && !empty ? -1 : 1));
      tr.setSelection(TextSelection.create(tr.doc, from, until));
    }
  } else {
    if (join && tr.steps.length === (leadingJoins.get(tr) ?? 0))
      leadingJoins.set(tr, tr.steps.length + join.steps.length);
    const closed = seamsClosedBy(join?.steps ?? []).map((pos) => ({
      pos,
      steps: tr.steps.length + join!.steps.length,
    }));
    closedSeams.set(tr, [...(closedSeams.get(tr) ?? []), ...closed]);
    for (const step of [...(join?.steps ?? []), ...own.steps]) tr.step(step);
    if (own.selectionSet) tr.setSelection(own.selection.getBookmark().resolve(tr.doc));
  }
  if (own.storedMarksSet) tr.setStoredMarks(own.storedMarks);
  if (own.scrolledIntoView) tr.scrollIntoView();
  copyMeta(own, tr);
}
