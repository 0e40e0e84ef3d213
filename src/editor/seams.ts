// A paragraph that crosses a page end is stored as parts: neighbours with one `splitId`. A seam is where two meet.
import { Fragment, Slice, type Attrs, type Node, type NodeSpec, type ResolvedPos } from 'prosemirror-model';
import { ReplaceStep, StepMap, type Transform } from 'prosemirror-transform';

export const SPLIT_ID = 'splitId';

export interface Span {
  from: number;
  to: number;
}

/** Adds the `splitId` attribute to the spec of a textblock, which lets it split over pages. */
export function withSplitId(spec: NodeSpec): NodeSpec {
  return { ...spec, attrs: { ...spec.attrs, [SPLIT_ID]: { default: null } } };
}

export function splitIdOf(node: Node | null | undefined): string | null {
  return node?.attrs[SPLIT_ID] ?? null;
}

export function isSeam(before: Node | null | undefined, after: Node | null | undefined): boolean {
  const id = splitIdOf(before);
  return id !== null && id === splitIdOf(after) && before?.type === after?.type;
}

/** Whether a position in a part lies at the seam before (-1) or after (1) that part. */
export function touchesSeam($pos: ResolvedPos, side: -1 | 1): boolean {
  if (splitIdOf($pos.parent) === null || $pos.parentOffset !== (side < 0 ? 0 : $pos.parent.content.size)) return false;
  return isSeam($pos.parent, $pos.node(-1).maybeChild($pos.index(-1) + side));
}

/** Whether it is a selection of blocks that begins or ends with a part. */
export function selectsParts({ $from, $to }: { $from: ResolvedPos; $to: ResolvedPos }): boolean {
  return splitIdOf($from.nodeAfter) !== null || splitIdOf($to.nodeBefore) !== null;
}

/**
 * Sends a position at the seam to one side whatever its bias. Otherwise an empty range there turns inside out, the
 * history forgets that the last deletion happened at that place, and the next one needs an undo of its own.
 */
class SeamMap extends StepMap {
  override map(pos: number): number {
    return super.map(pos, 1);
  }
}

class SeamStep extends ReplaceStep {
  override getMap(): StepMap {
    return new SeamMap([this.from, 0, this.slice.size]);
  }
}

export function newSplitId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).reduce((id, word) => id + word.toString(36), '');
}

/** The attributes of the paragraph that `part` belongs to. */
export function wholeAttrs(part: Node): Attrs {
  const id = splitIdOf(part);
  if (id === null) return part.attrs;
  const whole = (value: unknown): unknown => (typeof value === 'string' ? value.split(`~${id}-`)[0] : value);
  const entries = Object.entries(part.attrs).map(([name, value]) => [name, whole(value)]);
  return { ...Object.fromEntries(entries), [SPLIT_ID]: null };
}

/**
 * Cuts a paragraph at `pos`. Attribute steps move no position, so the history maps over them without loss.
 * @param unique The attributes of which the later part gets a value of its own.
 */
export function cut(tr: Transform, pos: number, id: string, unique: readonly string[] = []): void {
  const $pos = tr.doc.resolve(pos);
  const { type, marks } = $pos.parent;
  const attrs: Record<string, unknown> = { ...wholeAttrs($pos.parent), [SPLIT_ID]: id };
  // Not null, or the plugin that hands out such names would give one to every new part.
  for (const name of unique) if (attrs[name] != null) attrs[name] = `${attrs[name]}~${id}-${newSplitId()}`;
  if (splitIdOf($pos.parent) !== id) tr.setNodeAttribute($pos.before(), SPLIT_ID, id);
  const part = type.create(attrs, null, marks);
  tr.step(new SeamStep(pos, pos, new Slice(Fragment.from([part, part]), 1, 1), true));
}

/** Makes one paragraph without an id of the parts that start at `pos`. */
export function joinParts(tr: Transform, pos: number): void {
  for (;;) {
    const part = tr.doc.nodeAt(pos) as Node;
    if (!isSeam(part, tr.doc.resolve(pos + part.nodeSize).nodeAfter)) break;
    tr.delete(pos + part.nodeSize - 1, pos + part.nodeSize + 1);
  }
  tr.setNodeAttribute(pos, SPLIT_ID, null);
}

/** Joins every split paragraph that one of the spans overlaps or borders on. */
export function joinTouched(tr: Transform, spans: readonly Span[]): void {
  const { doc } = tr;
  const starts = new Set<number>();
  for (const { from, to } of spans) {
    doc.nodesBetween(Math.max(0, from - 1), Math.min(doc.content.size, to + 1), (node, pos, parent, index) => {
      if (splitIdOf(node) === null) return !node.isTextblock;
      while (parent && isSeam(node, parent.maybeChild(index - 1))) pos -= parent.child(--index).nodeSize;
      starts.add(pos);
      return false;
    });
  }
  for (const pos of [...starts].sort((a, b) => b - a)) joinParts(tr, pos);
}
