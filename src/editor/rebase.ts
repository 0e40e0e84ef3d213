// A command that ran on a split document took a part for a paragraph. This restates its steps for the joined one.
import { NodeRange, type Node, type Slice } from 'prosemirror-model';
import { TextSelection, type Selection } from 'prosemirror-state';
import {
  AddMarkStep,
  AddNodeMarkStep,
  AttrStep,
  Mapping,
  RemoveMarkStep,
  RemoveNodeMarkStep,
  ReplaceAroundStep,
  ReplaceStep,
  Transform,
  type Step,
} from 'prosemirror-transform';
import { SPLIT_ID, splitIdOf, wholeAttrs, type Span } from './seams';
import { unsplitInsertion, withWholeParagraphs } from './unsplit';

export interface Rebased {
  steps: readonly Step[];
  /** From the document that the command made to the one that `steps` make. */
  mapping: Mapping;
}

/** What a step reads or writes. Steps for marks and attributes have empty maps, so their fields tell. */
function spanOf(step: Step, doc: Node): Span | undefined {
  const { from, to, pos } = step as Step & Partial<Span> & { pos?: number };
  if (from !== undefined && to !== undefined) return { from, to };
  if (pos !== undefined) return { from: pos, to: pos + (doc.nodeAt(pos)?.nodeSize ?? 0) };
  let span: Span | undefined;
  step.getMap().forEach((start, end) => (span = { from: span?.from ?? start, to: end }));
  return span;
}

/** The stretch of the document before `tr` outside which it changes nothing. */
export function changedSpan(tr: Transform): Span[] {
  let [from, untouchedEnd] = [Infinity, Infinity];
  tr.steps.forEach((step, i) => {
    const span = spanOf(step, tr.docs[i]);
    if (!span) return;
    from = Math.min(from, span.from);
    untouchedEnd = Math.min(untouchedEnd, tr.docs[i].content.size - span.to);
  });
  return from === Infinity ? [] : [{ from, to: tr.before.content.size - untouchedEnd }];
}

/** Whether each step stays inside one textblock. Such an edit means the same, split or not. */
export function isInlineEdit(tr: Transform): boolean {
  return tr.steps.every((step, i) => {
    const span = spanOf(step, tr.docs[i]);
    if (!span) return true;
    const $from = tr.docs[i].resolve(span.from);
    const addsBlocks = step instanceof ReplaceStep && step.slice.content.firstChild?.isBlock;
    return $from.parent.isTextblock && span.to <= $from.end() && !addsBlocks;
  });
}

const isClosed = ({ openStart, openEnd }: Slice): boolean => openStart === 0 && openEnd === 0;

/** Whether it puts in a part as a block, as a command that copies or moves the node at a position does. */
export const insertsParts = ({ steps }: Transform): boolean =>
  steps.some(
    (step) => step instanceof ReplaceStep && isClosed(step.slice) && step.slice.content.content.some(splitIdOf),
  );

/** Whether it gives a block the markup that it has. */
export const resetsMarkup = ({ steps, docs, doc }: Transform): boolean =>
  steps.some((step, i) => step instanceof ReplaceAroundStep && docs[i].eq(docs[i + 1] ?? doc));

interface Circumstances {
  /** Before the edit. */
  selection: Selection;
  /** Another document from which the edit may have taken parts. */
  earlier?: Node;
  /** Whether a step that gives a paragraph the markup that it has is left out. */
  dropsIdle: boolean;
}

/** `edit` and `join` start from one document. Gives nothing if the edit has no counterpart after the join. */
export function rebase(edit: Transform, join: Transform, circumstances: Circumstances): Rebased | undefined {
  const { selection, earlier, dropsIdle } = circumstances;
  const out = new Transform(join.doc);
  const sources = earlier ? [edit.before, earlier] : [edit.before];
  let mapping = join.mapping;
  for (const [i, step] of edit.steps.entries()) {
    const done = out.steps.length;
    const [before, after] = [edit.docs[i], edit.docs[i + 1] ?? edit.doc];
    const [from, to] = [selection.from, selection.to].map((pos) => edit.mapping.slice(0, i).map(pos));
    const text = selection instanceof TextSelection ? { from, to } : undefined;
    try {
      restate(step, { before, after, mapping, out, text, sources, dropsIdle });
    } catch {
      // The schema allows some things only for a later part, such as quoting that of a list item's first paragraph.
      // Without pages the command would not have applied.
      const rearranges = step instanceof ReplaceAroundStep && before.textContent === after.textContent;
      if (!rearranges) return undefined;
    }
    const next = new Mapping([step.getMap().invert()]);
    next.appendMapping(mapping);
    // As mirrors, the step and its counterpart carry a position inside what they insert from one to the other.
    const counterpart = out.steps.findLastIndex((other, k) => k >= done && other.constructor === step.constructor);
    for (let k = done; k < out.steps.length; k++)
      next.appendMap(out.mapping.maps[k], k === counterpart ? 0 : undefined);
    mapping = next;
  }
  const changesText = edit.doc.textContent !== edit.before.textContent;
  return changesText && !out.docChanged ? undefined : { steps: out.steps, mapping };
}

interface Context {
  /** The split document before and after the step. */
  before: Node;
  after: Node;
  /** From `before` to `out.doc`. */
  mapping: Mapping;
  out: Transform;
  /** The selected text, in `before`. */
  text?: Span;
  /** The split documents from which it may have taken parts. */
  sources: readonly Node[];
  dropsIdle: boolean;
}

function restate(step: Step, context: Context): void {
  if (step instanceof ReplaceStep) return restateReplace(step, context);
  if (step instanceof ReplaceAroundStep) return restateAround(step, context);
  if (step instanceof AttrStep) {
    if (step.attr !== SPLIT_ID) context.out.setNodeAttribute(edgeOfWhole(step.pos, -1, context), step.attr, step.value);
  } else if (step instanceof AddNodeMarkStep) context.out.addNodeMark(edgeOfWhole(step.pos, -1, context), step.mark);
  else if (step instanceof RemoveNodeMarkStep)
    context.out.removeNodeMark(edgeOfWhole(step.pos, -1, context), step.mark);
  else {
    const mapped = step.map(context.mapping);
    const onlyMarks = step instanceof AddMarkStep || step instanceof RemoveMarkStep;
    // Marks may have been for nothing but a seam. A step of any other kind is tried as it is, rather than lost.
    if (mapped || !onlyMarks) context.out.step(mapped ?? step);
  }
}

/** Whether `pos` lies between two parts, and so inside the joined paragraph. */
function isBetweenParts(pos: number, { before, mapping, out }: Context): boolean {
  return !before.resolve(pos).parent.isTextblock && out.doc.resolve(mapping.map(pos)).parent.isTextblock;
}

/** Maps the start (-1) or end (1) of a range. The edge of a part becomes that of the whole paragraph. */
function edgeOfWhole(pos: number, side: -1 | 1, context: Context): number {
  const $pos = context.out.doc.resolve(context.mapping.map(pos, -side));
  if (!$pos.parent.isTextblock || context.before.resolve(pos).parent.isTextblock) return $pos.pos;
  return side < 0 ? $pos.before() : $pos.after();
}

/** Whether it deletes or inserts blocks by their positions, and so means paragraphs, and not the text of parts. */
function takesBlocks({ from, to, slice }: ReplaceStep, { before, text }: Context): boolean {
  const [$from, $to] = [before.resolve(from), before.resolve(to)];
  if ($from.parent.isTextblock || !$from.sameParent($to) || !isClosed(slice)) return false;
  if (slice.content.content.some(splitIdOf)) return true;
  // A command for the selected text takes a block along if that has no other, and puts a new one beside the cursor.
  return !(text && text.from <= from + 1 && text.to >= to - 1);
}

function restateReplace(step: ReplaceStep, context: Context): void {
  const { before, after, mapping, out } = context;
  if (takesBlocks(step, context)) {
    const to = edgeOfWhole(step.to, 1, context);
    const from = step.from === step.to ? to : edgeOfWhole(step.from, -1, context);
    return void out.replace(from, to, withWholeParagraphs(step.slice, context.sources));
  }
  const from = mapping.map(step.from, 1);
  const to = Math.max(from, mapping.map(step.to, -1));
  const slice = unsplitInsertion(step.slice);
  if (from === to && slice.size === 0) return;
  const atSeam = isBetweenParts(step.from, context) || isBetweenParts(step.to, context);
  // Such as making a list item of each part, or reopening a part whose start was deleted.
  if (atSeam && !holdsContent(after, step.from, step.from + step.slice.size)) return void out.delete(from, to);
  const sameDepth = before.resolve(step.from).depth === out.doc.resolve(from).depth;
  if (!sameDepth || out.maybeStep(new ReplaceStep(from, to, slice)).failed) out.replace(from, to, slice);
}

/** Whether there is more between the positions than the ends and starts of nodes. */
function holdsContent(doc: Node, from: number, to: number): boolean {
  let found = false;
  doc.nodesBetween(from, to, (node, pos) => {
    found ||= from < to && (node.isText || (pos >= from && pos + node.nodeSize <= to));
  });
  return found;
}

function restateAround(step: ReplaceAroundStep, context: Context): void {
  const { before, after, mapping, out } = context;
  const slice = unsplitInsertion(step.slice);
  const $gap = before.resolve(step.gapFrom);
  const $landed = after.resolve(step.from + step.insert);

  if ($gap.parent.isTextblock) {
    const $inside = out.doc.resolve(mapping.map(step.gapFrom, 1));
    const surrounds = $gap.parentOffset === 0 && step.from === $gap.before() && step.to === $gap.after();
    // With more in it than the two edges of a node, it is a paste at the paragraph's start.
    if (surrounds && step.slice.size === 2) return setMarkup($inside.before(), $landed.parent, context);
    // A replacement that ends in the paragraph pulled the rest of one part along. Fitted anew, it pulls all.
    const inserted = unsplitInsertion(after.slice(step.from, $landed.pos));
    return void out.replace(mapping.map(step.from, 1), $inside.pos, inserted);
  }

  const [gapFrom, gapTo] = [edgeOfWhole(step.gapFrom, -1, context), edgeOfWhole(step.gapTo, 1, context)];
  const cutsParagraph = isBetweenParts(step.gapFrom, context) || isBetweenParts(step.gapTo, context);
  if (cutsParagraph && $landed.depth < $gap.depth) {
    // Lifting one part splits the parent around it. The whole paragraph may leave nothing there to split.
    const $from = out.doc.resolve(gapFrom);
    if ($from.depth > $landed.depth) out.lift(new NodeRange($from, out.doc.resolve(gapTo), $from.depth), $landed.depth);
    return;
  }
  const [from, to] = [edgeOfWhole(step.from, -1, context), edgeOfWhole(step.to, 1, context)];
  out.step(new ReplaceAroundStep(from, to, gapFrom, gapTo, slice, step.insert));
}

function setMarkup(pos: number, part: Node, { out, dropsIdle }: Context): void {
  const node = out.doc.nodeAt(pos) as Node;
  const { type, marks } = part;
  const wanted = wholeAttrs(part);
  if (dropsIdle && node.hasMarkup(type, wanted, marks)) return;
  // Only this way drops the marks and nodes that the new type forbids from the other parts too.
  if (node.type !== type) out.setBlockType(pos + 1, pos + 1, type, wanted);
  else out.setNodeMarkup(pos, type, wanted, marks);
  if (out.doc.nodeAt(pos)?.type === type) return;
  // Only a later part could be of that type here, so it gets back what the command dropped from it in preparation.
  for (let i = out.steps.length - 1; i >= 0 && (spanOf(out.steps[i], out.docs[i])?.from ?? pos) > pos; i--) {
    out.step(out.steps[i].invert(out.docs[i]));
  }
}
