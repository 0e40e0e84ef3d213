import type { Node } from 'prosemirror-model';
import { SPLIT_ID, isSeam, splitIdOf } from './seams';
import type { Change } from './walk';

/** A paragraph with all its parts, or a block that moves whole. A document is a flat list of them. */
export interface Leaf {
  from: number;
  to: number;
  parts: Node[];
  /** The lists, items and quotes around it, outermost first. */
  ancestors: readonly Node[];
  /** How many of those begin, and how many end, with it. */
  opens: number;
  closes: number;
}

/** @param breaksInside Whether a page may end between the children of the node at `pos`. */
export function leavesOf(doc: Node, breaksInside: (node: Node, pos: number) => boolean): Leaf[] {
  const leaves: Leaf[] = [];
  const visit = (parent: Node, start: number, ancestors: readonly Node[]): void => {
    let from = start;
    parent.children.forEach((node, i) => {
      const to = from + node.nodeSize;
      const first = leaves.length;
      if (isSeam(node, parent.maybeChild(i - 1))) {
        leaves[first - 1].parts.push(node);
        leaves[first - 1].to = to;
      } else if (!node.isTextblock && node.childCount > 0 && breaksInside(node, from)) {
        visit(node, from + 1, [...ancestors, node]);
        leaves[first].opens++;
        leaves[leaves.length - 1].closes++;
      } else {
        leaves.push({ from, to, parts: [node], ancestors, opens: 0, closes: 0 });
      }
      from = to;
    });
  };
  visit(doc, 0, []);
  return leaves;
}

/** An edit leaves the nodes that it does not touch as they are, so identity tells what needs measuring. */
export function sameContent(a: Leaf, b: Leaf): boolean {
  return a.parts.length === b.parts.length && a.parts.every((part, i) => part === b.parts[i]) && sameAncestors(a, b);
}

/** Whether two leaves look alike from outside, so that their margins are the same. */
export function sameShell(a: Leaf | undefined, b: Leaf | undefined): boolean {
  if (!a || !b) return a === b;
  const [first, other] = [a.parts[0], b.parts[0]];
  const attrs = SPLIT_ID in other.attrs ? { ...first.attrs, [SPLIT_ID]: splitIdOf(other) } : first.attrs;
  const sameMarkup = other.hasMarkup(first.type, attrs, first.marks);
  return sameMarkup && a.opens === b.opens && a.closes === b.closes && sameAncestors(a, b);
}

function sameAncestors({ ancestors: a }: Leaf, { ancestors: b }: Leaf): boolean {
  return a.length === b.length && a.every((node, i) => node === b[i] || node.sameMarkup(b[i]));
}

/** The leaves that differ from `old` or are stale, and one more on each side, since margins meet there. */
export function changeBetween(old: readonly Leaf[], now: readonly Leaf[], stale: Set<number>): Change | undefined {
  const same = (i: number, k: number): boolean =>
    !stale.has(i) && old[i].opens === now[k].opens && old[i].closes === now[k].closes && sameContent(old[i], now[k]);
  const shorter = Math.min(old.length, now.length);
  let [front, back] = [0, 0];
  while (front < shorter && same(front, front)) front++;
  if (front === old.length && front === now.length) return undefined;
  while (front + back < shorter && same(old.length - 1 - back, now.length - 1 - back)) back++;
  back = Math.max(0, back - 1);
  return { from: Math.max(0, front - 1), oldTo: old.length - back, to: now.length - back };
}

/** The position before each part. */
export function partStarts({ from, parts }: Leaf): number[] {
  let pos = from;
  return parts.map((part) => (pos += part.nodeSize) - part.nodeSize);
}

/** Where each part after the first starts in the paragraph's text. */
export function seamOffsets(leaf: Leaf): number[] {
  return partStarts(leaf)
    .map((start, i) => start - leaf.from - 2 * i)
    .slice(1);
}
