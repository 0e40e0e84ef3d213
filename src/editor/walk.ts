// Plain numbers in and out: hands the editor's blocks to the paginator, from the first page that a change can reach.
import { Block } from '../elements/block';
import { Media } from '../elements/media';
import { Paragraph, type Line } from '../elements/paragraph';
import type { FlowNode } from '../node/flow-node';
import type { Fragment } from '../node/fragment';
import type { Rules } from '../node/rules';
import { layPages } from '../paginator/page-loop';

/** What breaks otherwise than between lines, such as a table, and the room around it within its box. */
export interface Inner {
  node: FlowNode;
  above: number;
  below: number;
}

/** A block of the document, with the edges of the lists and quotes that begin or end with it. */
export interface Box extends Omit<Rules, 'source'> {
  /** From the bottom of the box before. */
  gap: number;
  /** A block that is not text has one, and a hidden one has none. */
  lines: readonly Line[];
  inner?: Inner;
  orphans?: number;
  widows?: number;
}

export interface Place {
  box: number;
  /** In a box with an `inner`, the number of pages that it has filled. */
  line: number;
}

/** What a page has of one box. */
export interface Placed {
  y: number;
  height: number;
  /** By how much it has to shrink. Of a paragraph, that is its first line on the page. */
  loss: number;
  /** The page's part of the box's `inner`. */
  part?: Fragment;
}

/** A page, by the place where it starts. */
export interface WalkedPage extends Place {
  /** The height of its content. */
  used: number;
  /** One for each box from `box` on. */
  placed: readonly Placed[];
  /** By how much the content turned out taller on screen. */
  drift: number;
}

/** The boxes `from` up to `oldTo` of the last walk have become those `from` up to `to`. */
export interface Change {
  from: number;
  oldTo: number;
  to: number;
}

/** The room on every page, or on the page with an index. */
export type Rooms = number | ((page: number) => number);

/** A break looks ahead to the end of the next page, and the block that ends that page may be the one changed. */
const PAGES_REACHED_BACK = 2;

const nodes = new WeakMap<Box, FlowNode>();

/** Breaks `boxes` into pages. Given the pages before a change, it lays out only those that differ. */
export function walkPages(
  boxes: readonly Box[],
  rooms: Rooms,
  old: readonly WalkedPage[] = [],
  { from, oldTo, to }: Change = { from: 0, oldTo: 0, to: boxes.length },
): WalkedPage[] {
  // A line's number says all about the rest of a paragraph. Nothing so short does for a table.
  const resumable = ({ box, line }: Place): boolean => line === 0 || !boxes[box].inner;
  let first = Math.max(0, old.findLastIndex((page) => page.box < from) - PAGES_REACHED_BACK);
  while (first > 0 && !resumable(old[first])) first--;
  const pages = old.slice(0, first);
  const shifted = (page: WalkedPage): WalkedPage => ({ ...page, box: page.box + to - oldTo });
  const roomOn = (page: number): number => (typeof rooms === 'number' ? rooms : rooms(first + page));

  for (const page of pagesFrom(first > 0 ? old[first] : { box: 0, line: 0 }, boxes, roomOn)) {
    if (pages.length > first && page.box >= to && resumable(page)) {
      const same = old.findIndex(({ box, line }) => box + to - oldTo === page.box && line === page.line);
      if (same > 0 && (same === pages.length || typeof rooms === 'number'))
        return pages.concat(old.slice(same).map(shifted));
    }
    const before = old[pages.length];
    pages.push({ ...page, drift: before?.used === page.used && before.line === page.line ? before.drift : 0 });
  }
  return pages;
}

/** Whether the paginator would get the same numbers from both. */
export function sameBox(a: Box, b: Box): boolean {
  const sameLine = (line: Line, i: number): boolean =>
    line.height === b.lines[i].height && line.bound === b.lines[i].bound;
  return (
    (['gap', 'breakBefore', 'breakAfter', 'keepWhole', 'orphans', 'widows'] as const).every((k) => a[k] === b[k]) &&
    (['node', 'above', 'below'] as const).every((k) => a.inner?.[k] === b.inner?.[k]) &&
    a.lines.length === b.lines.length &&
    (!!a.inner || a.lines.every(sameLine))
  );
}

/** A page break takes no room, not even the margin above it, so it never spills onto a page of its own. */
function isBareBreak({ lines, breakAfter }: Box): boolean {
  return breakAfter === 'page' && lines.length === 1 && lines[0].height === 0;
}

function* pagesFrom(start: Place, boxes: readonly Box[], heightOf: (page: number) => number): Generator<WalkedPage> {
  const children = boxes.slice(start.box).map((box, i) => {
    const opensDocument = start.box === 0 && start.line === 0;
    if (i > 0 || opensDocument) return { node: nodeFor(box), gap: isBareBreak(box) ? 0 : box.gap };
    return { node: start.line > 0 ? paragraphFrom(box, start.line) : nodeFor(box) };
  });
  let place = start;
  for (const { index, parts } of layPages([{ content: new Block({ children }), heightOf }])) {
    const page = parts[0] && unscaled(parts[0].fragment);
    let fragments = page?.children ?? [];
    const firstShown = fragments.findIndex((fragment) => unscaled(fragment).source);
    if (index > 0) {
      if (firstShown < 0) continue;
      fragments = fragments.slice(firstShown);
      const head = unscaled(fragments[0]);
      const box = boxes.indexOf(head.source as Box, place.box);
      const inInner = head.continued ? (box === place.box ? place.line : 0) + 1 : 0;
      place = { box, line: head.kind === 'paragraph' ? head.from + (box === start.box ? start.line : 0) : inInner };
    }
    const placed = fragments.map((fragment, i): Placed => {
      const box = boxes[place.box + i];
      const { height, children } = unscaled(fragment);
      const y = fragment.y + (isBareBreak(box) && (i > 0 || place.box === 0) ? box.gap : 0);
      return { y, height: fragment.height, loss: height - fragment.height, part: box.inner && children[0] };
    });
    yield { box: place.box, line: place.line, used: page?.height ?? 0, placed, drift: 0 };
  }
}

export function unscaled(fragment: Fragment): Fragment {
  return fragment.kind === 'scaled' ? unscaled(fragment.children[0]) : fragment;
}

function nodeFor(box: Box): FlowNode {
  let node = nodes.get(box);
  if (node) return node;
  const { inner, lines } = box;
  if (lines.length === 0) node = new Block({ children: [] });
  else if (inner) node = new Block({ ...box, children: [inner], top: inner.above, bottom: inner.below, source: box });
  else if (lines.length > 1) node = paragraphFrom(box, 0);
  else node = new Media({ ...box, height: lines[0].height, keepSize: true, source: box });
  nodes.set(box, node);
  return node;
}

function paragraphFrom(box: Box, line: number): Paragraph {
  const breakBefore = line === 0 ? box.breakBefore : 'auto';
  const keepWhole = box.keepWhole && line === 0;
  return new Paragraph({ ...box, lines: box.lines.slice(line), breakBefore, keepWhole, source: box });
}
