// Plain numbers in and out: hands the editor's blocks to the paginator, from the first page that a change can reach.
import { Block } from '../elements/block';
import { Media } from '../elements/media';
import { Paragraph, type Line } from '../elements/paragraph';
import type { FlowNode } from '../node/flow-node';
import type { Fragment } from '../node/fragment';
import type { Rules } from '../node/rules';
import { layPages } from '../paginator/page-loop';

/** A block of the document, with the edges of the lists and quotes that begin or end with it. */
export interface Box extends Omit<Rules, 'source'> {
  /** From the bottom of the box before. */
  gap: number;
  /** A block that moves whole has one, and a hidden one has none. */
  lines: readonly Line[];
  orphans?: number;
  widows?: number;
}

export interface Place {
  box: number;
  line: number;
}

/** A page, by the place where it starts. */
export interface WalkedPage extends Place {
  /** The height of its content. */
  used: number;
  /** By how much the content turned out taller on screen. */
  drift: number;
}

/** The boxes `from` up to `oldTo` of the last walk have become those `from` up to `to`. */
export interface Change {
  from: number;
  oldTo: number;
  to: number;
}

/** A break looks ahead to the end of the next page, and the block that ends that page may be the one changed. */
const PAGES_REACHED_BACK = 2;

const nodes = new WeakMap<Box, FlowNode>();

/** Breaks `boxes` into pages of `height`. Given the pages before a change, it lays out only those that differ. */
export function walkPages(
  boxes: readonly Box[],
  height: number,
  old: readonly WalkedPage[] = [],
  { from, oldTo, to }: Change = { from: 0, oldTo: 0, to: boxes.length },
): WalkedPage[] {
  const first = Math.max(0, old.findLastIndex((page) => page.box < from) - PAGES_REACHED_BACK);
  const pages = old.slice(0, first);
  const shifted = (page: WalkedPage): WalkedPage => ({ ...page, box: page.box + to - oldTo });
  let start: Place = old[first] ?? { box: 0, line: 0 };
  const endPage = (end: Place): void => {
    const used = extent(boxes, start, end);
    const before = old[pages.length];
    const drift = before?.used === used && before.line === start.line ? before.drift : 0;
    pages.push({ box: start.box, line: start.line, used, drift });
    start = end;
  };

  for (const next of breaksAfter(start, boxes, height)) {
    endPage(next);
    if (next.box < to) continue;
    const same = old.findIndex((page) => page.box + to - oldTo === next.box && page.line === next.line);
    if (same > 0) return pages.concat(old.slice(same).map(shifted));
  }
  endPage({ box: boxes.length, line: 0 });
  return pages;
}

/** The height from the top of the page that starts at `start` to the bottom of what comes before `end`. */
export function extent(boxes: readonly Box[], start: Place, end: Place): number {
  let height = 0;
  for (let i = start.box; i < end.box + (end.line > 0 ? 1 : 0); i++) {
    const { gap, lines } = boxes[i];
    if (i > start.box || (i === 0 && start.line === 0)) height += gap;
    const last = i === end.box ? end.line : lines.length;
    for (let line = i === start.box ? start.line : 0; line < last; line++) height += lines[line].height;
  }
  return height;
}

function* breaksAfter(start: Place, boxes: readonly Box[], height: number): Generator<Place> {
  const children = boxes.slice(start.box).map((box, i) => {
    if (i > 0 || (start.box === 0 && start.line === 0)) return { node: nodeFor(box), gap: box.gap };
    return { node: start.line > 0 ? paragraphFrom(box, start.line) : nodeFor(box) };
  });
  let box = start.box;
  for (const { index, parts } of layPages([{ content: new Block({ children }), heightOf: () => height }])) {
    const fragment = index > 0 && firstContent(parts[0].fragment);
    if (!fragment) continue;
    box = boxes.indexOf(fragment.source as Box, box);
    yield { box, line: (fragment.kind === 'paragraph' ? fragment.from : 0) + (box === start.box ? start.line : 0) };
  }
}

function nodeFor(box: Box): FlowNode {
  let node = nodes.get(box);
  if (node) return node;
  if (box.lines.length === 0) node = new Block({ children: [] });
  else if (box.lines.length > 1) node = paragraphFrom(box, 0);
  // The paginator shrinks what no page can hold. The editor takes only the break, and lets that page grow.
  else node = new Media({ ...box, height: box.lines[0].height, keepSize: true, source: box });
  nodes.set(box, node);
  return node;
}

function paragraphFrom(box: Box, line: number): Paragraph {
  return new Paragraph({ ...box, lines: box.lines.slice(line), keepWhole: box.keepWhole && line === 0, source: box });
}

function firstContent(fragment: Fragment): Fragment | undefined {
  if (fragment.kind === 'paragraph' || fragment.kind === 'media') return fragment;
  for (const child of fragment.children) {
    const found = firstContent(child);
    if (found) return found;
  }
  return undefined;
}
