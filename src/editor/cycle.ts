// One layout cycle: join what changed, read it, walk the pages, then split and decorate in one transaction.
import type { Node } from 'prosemirror-model';
import { NodeSelection, TextSelection, type Transaction } from 'prosemirror-state';
import { DecorationSet, type EditorView } from 'prosemirror-view';
import { arrange, type Walked } from './arrangement';
import { decorationsFor, layoutOf, sameDecorations, sameLayout, type Laid } from './decorations';
import { changeBetween, leavesOf, sameContent, sameShell, seamOffsets, type Leaf } from './leaves';
import { findLineOffsets, isStack, startsPage, measureBody, measureBox, type Body, type MeasuredBox } from './measure';
import { closeUp, elementAt, whileMeasuring } from './reading';
import { Running } from './running';
import { SPLIT_ID, cut, joinParts, newSplitId, splitIdOf, touchesSeam } from './seams';
import { layers } from './sheets';
import { asJoin, asLayout, maySplit, paginationOf } from './state';
import { Tables } from './tables';
import { sameBox, walkPages, type Change, type WalkedPage } from './walk';
import { narrowTables, narrowingsIn } from './wide-tables';

/** Keeps the measurements of one view from cycle to cycle. */
export class Cycle {
  laid?: Laid;
  /** Indexes into `laid.leaves` of those that changed on screen though not in the document. */
  readonly stale = new Set<number>();
  private stacks = new WeakMap<Node, boolean>();
  private tables: Tables;
  private running: Running;

  /** @param onLate Asks for another cycle, when a header or footer has come or changed by itself. */
  constructor(
    private readonly view: EditorView,
    private readonly onLate: () => void,
  ) {
    this.tables = new Tables(view);
    this.running = new Running(view, onLate);
  }

  forget(): void {
    this.laid = undefined;
    this.stale.clear();
    this.stacks = new WeakMap();
    this.tables = new Tables(this.view);
    this.running = new Running(this.view, this.onLate);
  }

  /** @returns The transaction that shows the new pages, unless they are those on screen. */
  run(): Transaction | undefined {
    const { view, laid } = this;
    let leaves = this.leaves();
    // ProseMirror may have drawn a block anew without a change to it.
    laid?.boxes.forEach(({ body }, i) => body.element?.isConnected === false && this.stale.add(i));
    const change = changeBetween(laid?.leaves ?? [], leaves, this.stale);
    const bodies = change ? this.keptBodies(leaves, change) : new Map<number, Body>();
    const join = view.state.tr;
    for (let i = (change?.to ?? 0) - 1; i >= (change?.from ?? 0); i--) {
      if (!bodies.has(i) && splitIdOf(leaves[i].parts[0]) !== null) joinParts(join, leaves[i].from);
    }
    if (join.docChanged) {
      view.dispatch(asJoin(join, view.state));
      // Refused or added to by another plugin. If the document changed at all, another cycle is due.
      if (view.isDestroyed || view.state.doc !== join.doc) return undefined;
      leaves = this.leaves();
    }
    const [narrowing, tables] = (change && narrowTables(view, leaves.slice(change.from, change.to))) ?? [];
    if (narrowing) view.dispatch(narrowing);
    for (const element of tables ?? []) this.tables.forget(element);

    const { boxes, pages, cuts, arrangement } = whileMeasuring(view.dom, () => {
      const read = change ? this.read(leaves, change, bodies) : [...(laid?.boxes ?? [])];
      const walked = this.walk(leaves, read, change);
      const cuts = cutsOf(walked);
      const splitting = maySplit(view.state);
      for (const i of cuts.keys()) if (!splitting || !isSplittable(view, walked, i)) cuts.delete(i);
      return { ...walked, cuts, arrangement: arrange(view, walked, this.running, new Set(cuts.keys())) };
    });
    const { tr } = view.state;
    const { uniqueAttributes } = paginationOf(view.state).settings;
    for (let i = leaves.length - 1; i >= 0; i--)
      recut(tr, leaves[i], boxes[i].body, cuts.get(i) ?? [], uniqueAttributes);
    this.stale.clear();
    return this.show(tr, {
      doc: tr.doc,
      leaves: tr.docChanged ? recount(leaves, tr.doc) : leaves,
      boxes: boxes.map((box, i) => withCuts(box, cuts.get(i) ?? [])),
      pages,
      arrangement,
    });
  }

  /** Accepts attributes that another plugin gave the new parts. Taken for an edit, they would cause cycles for ever. */
  adoptAttributes(): void {
    if (!this.laid) return;
    const now = this.leaves();
    const leaves = this.laid.leaves.map((leaf, i) => {
      const parts = now[i]?.parts ?? [];
      const sameText =
        parts.length === leaf.parts.length && parts.every((part, k) => part.content.eq(leaf.parts[k].content));
      return parts.length > 1 && sameText ? { ...leaf, parts } : leaf;
    });
    this.laid = { ...this.laid, leaves };
  }

  private leaves(): Leaf[] {
    return leavesOf(this.view.state.doc, (node, pos) => {
      if (!this.stacks.has(node)) this.stacks.set(node, isStack(this.view, node, pos));
      return this.stacks.get(node) as boolean;
    });
  }

  /** The bodies within `change` that still hold, by their new index. */
  private keptBodies(leaves: readonly Leaf[], { from, oldTo, to }: Change): Map<number, Body> {
    const kept = new Map<number, Body>();
    if (!this.laid) return kept;
    const old = new Map<Node, number>();
    for (let i = from; i < oldTo; i++) if (!this.stale.has(i)) old.set(this.laid.leaves[i].parts[0], i);
    for (let i = from; i < to; i++) {
      const index = old.get(leaves[i].parts[0]);
      if (index !== undefined && sameContent(this.laid.leaves[index], leaves[i]))
        kept.set(i, this.laid.boxes[index].body);
    }
    return kept;
  }

  /** The gaps within `change` that the space between pages hides, unless one of them may have changed. */
  private hiddenGaps(leaves: readonly Leaf[], { from, oldTo, to }: Change): Map<number, number> | undefined {
    const { laid, stale } = this;
    if (!laid || stale.size > 0) return undefined;
    const gaps = new Map<number, number>();
    for (let i = from; i < to; i++) {
      if (!startsPage(this.view, leaves[i])) continue;
      if (oldTo !== to || ![i - 1, i].every((k) => sameShell(laid.leaves[k], leaves[k]))) return undefined;
      gaps.set(i, laid.boxes[i].gap);
    }
    return gaps;
  }

  /** @param bodies What need not be read again, by the leaf's index. */
  private read(leaves: readonly Leaf[], change: Change, bodies: Map<number, Body>): MeasuredBox[] {
    const { view, laid, tables } = this;
    const { keepWithNext } = paginationOf(view.state).settings;
    const gaps = this.hiddenGaps(leaves, change);
    if (!gaps) closeUp(view);
    const boxes = laid?.boxes.slice(0, change.from) ?? [];
    const room = this.running.leastRoom;
    for (let i = change.from; i < change.to; i++) {
      const element = this.stale.size > 0 && !bodies.has(i) && elementAt(view, leaves[i].from);
      if (element) tables.forget(element);
      const body = bodies.get(i) ?? measureBody(view, leaves[i], tables, room);
      const above = leaves[boxes.findLastIndex((box) => box.lines.length > 0)];
      const box = measureBox(view, leaves[i], body, above, keepWithNext);
      boxes.push({ ...box, gap: gaps?.get(i) ?? box.gap });
    }
    return boxes.concat(laid?.boxes.slice(change.oldTo) ?? []);
  }

  /** Headers depend on the pages and may take room from them, so it walks until the two agree. */
  private walk(leaves: readonly Leaf[], boxes: MeasuredBox[], change: Change | undefined): Walked {
    const { view, laid, running } = this;
    const unmoved =
      !change ||
      (change.to === change.oldTo &&
        boxes.slice(change.from, change.to).every((box, i) => laid && sameBox(box, laid.boxes[change.from + i])));
    let pages = laid && unmoved ? laid.pages : walkPages(boxes, running.rooms, laid?.pages, change);
    for (let round = 1; ; round++, pages = walkPages(boxes, running.rooms)) {
      if (!running.agreesWith({ boxes, pages }, round)) continue;
      const broken = [...cutsOf({ boxes, pages })];
      const unbreakable = broken.filter(([i, lines]) => !canBreak(view, leaves[i], boxes[i].body, lines));
      if (unbreakable.length === 0) return { leaves, boxes, pages };
      for (const [i] of unbreakable) boxes[i] = asOneLine(boxes[i]);
    }
  }

  private show(tr: Transaction, laid: Laid): Transaction | undefined {
    this.laid = laid;
    const { state } = this.view;
    const shown = paginationOf(state);
    const fresh = layoutOf(laid, tr.mapping);
    const layout = sameLayout(fresh, shown.layout) ? shown.layout : fresh;
    const wanted = decorationsFor(laid, layout, tr.mapping);
    wanted.push(...layers(tr.doc, laid.arrangement, this.running, shown.settings));
    wanted.push(...narrowingsIn(shown.decorations.map(tr.mapping, tr.doc)));
    const firstInset = this.running.insetsOf(0).top;
    const same = layout === shown.layout && firstInset === shown.firstInset;
    if (!tr.docChanged && same && sameDecorations(wanted, shown.decorations)) return undefined;
    if (tr.docChanged) settleSelection(tr, shown.cursorAtPageEnd);
    const decorations = DecorationSet.create(tr.doc, wanted);
    return asLayout(tr, state, { layout, decorations, firstInset, cursorAtPageEnd: false });
  }
}

/** The lines at which pages start, by the index of their textblock. */
function cutsOf({
  boxes,
  pages,
}: {
  boxes: readonly MeasuredBox[];
  pages: readonly WalkedPage[];
}): Map<number, number[]> {
  const cuts = new Map<number, number[]>();
  for (const { box, line } of pages) if (line > 0 && !boxes[box].inner) cuts.set(box, [...(cuts.get(box) ?? []), line]);
  return cuts;
}

/** False if two of the lines start at one position, as where another plugin's widget fills a line. */
function canBreak(view: EditorView, leaf: Leaf, body: Body, lines: readonly number[]): boolean {
  findLineOffsets(view, leaf, body, lines);
  const offsets = [0, ...lines.map((line) => body.lineOffsets.get(line) ?? 0)];
  return offsets.every((offset, i) => i === 0 || offset > offsets[i - 1]);
}

/** A textblock that is not gets gaps between its lines instead. */
function isSplittable(view: EditorView, { leaves, boxes, pages }: Walked, index: number): boolean {
  const { from, to, parts } = leaves[index];
  const { doc, selection } = view.state;
  // A node view would show once for each part.
  if (!(SPLIT_ID in parts[0].attrs) || view.someProp('nodeViews', (views) => parts[0].type.name in views)) return false;
  // A selected node must stay one node.
  if (selection instanceof NodeSelection && selection.node.isBlock && selection.from >= from && selection.to <= to)
    return false;
  const last = pages.findLast(({ box }) => box === index) as WalkedPage;
  const endsEmpty = boxes[index].body.lineOffsets.get(last.line) === to - from - 2 * parts.length;
  const $after = doc.resolve(to);
  return !endsEmpty && $after.parent.canReplaceWith($after.index(), $after.index(), parts[0].type);
}

function asOneLine(box: MeasuredBox): MeasuredBox {
  return { ...box, lines: [{ height: box.lines.reduce((sum, line) => sum + line.height, 0) }] };
}

function withCuts(box: MeasuredBox, cuts: readonly number[]): MeasuredBox {
  const same = cuts.length === box.body.cuts.length && cuts.every((line, i) => line === box.body.cuts[i]);
  return same ? box : { ...box, body: { ...box.body, cuts } };
}

/** Moves a paragraph's seams to the starts of `lines`, back to front. Seams that are right already stay. */
function recut(tr: Transaction, leaf: Leaf, body: Body, lines: readonly number[], unique: readonly string[]): void {
  if (leaf.parts.length === 1 && lines.length === 0) return;
  if (lines.length === 0) return joinParts(tr, leaf.from);
  const [now, wanted] = [seamOffsets(leaf), lines.map((line) => body.lineOffsets.get(line) as number)];
  const id = splitIdOf(leaf.parts[0]) ?? newSplitId();
  for (const offset of [...new Set([...now, ...wanted])].sort((a, b) => b - a)) {
    const pos = leaf.from + 1 + offset + 2 * now.filter((seam) => seam < offset).length;
    if (!wanted.includes(offset)) tr.delete(pos, pos + 2);
    else if (!now.includes(offset)) cut(tr, pos, id, unique);
  }
}

/** The same leaves in `doc`, which differs only in its seams and is not on screen yet. */
function recount(leaves: readonly Leaf[], doc: Node): Leaf[] {
  const whole = new Set(leaves.map((leaf) => leaf.parts[0]));
  return leavesOf(doc, (node) => !whole.has(node));
}

/** A position at a new seam went to the later page. That is wrong for the end of a range, and for a cursor left there. */
function settleSelection(tr: Transaction, cursorAtPageEnd: boolean): void {
  const { selection } = tr;
  const { $to, anchor, head, empty } = selection;
  if (!(selection instanceof TextSelection) || !touchesSeam($to, -1) || (empty && !cursorAtPageEnd)) return;
  // After a hard break there is no line left on the earlier page to show it on.
  if (!tr.doc.resolve($to.pos - 2).nodeBefore?.isText) return;
  const back = (pos: number): number => (pos === $to.pos ? pos - 2 : pos);
  tr.setSelection(TextSelection.create(tr.doc, back(anchor), back(head)));
}
