// From the paginator's pages to places in the editor: the sheets, and the spacers inside blocks that stay in one piece.
import type { EditorView } from 'prosemirror-view';
import type { LineBox } from '../measure/lines';
import { fitsIn } from '../node/rules';
import { InnerBreaks, type Piece } from './inner-breaks';
import type { Leaf } from './leaves';
import { lineFinder, type Body, type MeasuredBox } from './measure';
import { elementAt } from './reading';
import type { Overlay } from './repeated-rows';
import type { Running } from './running';
import { shrink, shrinkLine } from './shrink';
import { followsWrap, snap, type Spacer } from './spacers';
import { paginationOf } from './state';
import type { WalkedPage } from './walk';

/** Lengths count from the top of the editor. */
export interface Sheet {
  top: number;
  height: number;
  /** Where its content starts, and where that ends on screen. */
  start: number;
  end: number;
  remainingSpace: number;
}

/** Positions are those of the document on screen, before the cycle's splits. */
export interface Arrangement {
  sheets: readonly Sheet[];
  spacers: readonly Spacer[];
  overlays: readonly Overlay[];
  /** By index, the pages that start inside a block that is not split. */
  starts: ReadonlyMap<number, number>;
  /** Where the bottom of each `.h2p-edge` must be, by the index of the page that it starts. */
  edges: ReadonlyMap<number, number>;
}

export interface Walked {
  leaves: readonly Leaf[];
  /** `boxes` and `leaves` go index by index. */
  boxes: readonly MeasuredBox[];
  pages: readonly WalkedPage[];
}

/** The lines that have had to shrink. */
const tallLines = new WeakMap<Body['lines'], Map<number, LineBox | undefined>>();

/** @param split The leaves that a transaction splits. */
export function arrange(view: EditorView, walked: Walked, running: Running, split: ReadonlySet<number>): Arrangement {
  const { leaves, boxes, pages } = walked;
  const sheets = sheetsOf(view, pages, running);
  const inner = new InnerBreaks(view, (page) => pages[page].drift);
  const { spacers, overlays, starts } = inner;
  const pieces = new Map<number, Piece[]>();

  pages.forEach(({ box, line, placed }, page) => {
    if (line > 0 && !boxes[box].inner && !split.has(box)) {
      const { lineOffsets, justified, hyphenated } = boxes[box].body;
      const pos = leaves[box].from + 1 + (lineOffsets.get(line) as number);
      const [soft, edge] = [followsWrap(view, pos), sheets[page].start];
      // A forced break would make a last line of the one before. The export then finds the same break by itself.
      const forced = !soft || !(justified || hyphenated);
      spacers.push({ kind: 'gap', pos, height: edge - sheets[page - 1].end, soft, forced, edge });
      starts.set(page, pos);
    }
    placed.forEach(({ y, loss, part }, i) => {
      if (part) {
        const piece = { fragment: part, top: sheets[page].start + y + part.y, page };
        pieces.set(box + i, [...(pieces.get(box + i) ?? []), piece]);
      } else if (loss > 0) spacers.push(...shrinkLeaf(view, leaves[box + i], boxes[box + i].body, i ? 0 : line, loss));
    });
  });
  for (const parts of pieces.values()) inner.follow(parts, true);

  const edges = new Map<number, number>();
  for (const spacer of spacers) {
    if (spacer.kind === 'node' || spacer.edge === undefined) continue;
    const { edge } = spacer;
    edges.set(
      sheets.findLastIndex(({ top }) => top <= edge + 0.5),
      edge,
    );
  }
  return { sheets, spacers, overlays, starts, edges };
}

function sheetsOf(view: EditorView, pages: readonly WalkedPage[], running: Running): Sheet[] {
  const { height: paper, pageGap } = paginationOf(view.state).settings;
  let bottom = -pageGap;
  return pages.map(({ used, placed, drift }, i): Sheet => {
    const room = running.roomOn(i);
    // Only where borders and padding alone fill a page. Nothing is then cut off.
    const height = snap(fitsIn(used, room) ? paper : paper + used - room);
    const top = bottom + pageGap;
    bottom = top + height;
    const start = top + running.insetsOf(i).top;
    const last = placed.at(-1);
    const end = start + Math.max(used, last ? last.y + last.height : 0) + drift;
    return { top, height, start, end, remainingSpace: Math.max(0, room - used) };
  });
}

function shrinkLeaf(view: EditorView, leaf: Leaf, body: Body, line: number, loss: number): Spacer[] {
  if (leaf.parts[0].isTextblock) {
    const known = tallLines.get(body.lines) ?? new Map<number, LineBox | undefined>();
    tallLines.set(body.lines, known);
    // A split draws the pictures in a paragraph anew.
    if (!known.get(line)?.atoms.every((atom) => atom.isConnected)) known.set(line, lineFinder(view, leaf, body)(line));
    const found = known.get(line);
    const spacers = found ? shrinkLine(view, found, loss) : [];
    if (spacers.length > 0 || body.lines.length > 1) return spacers;
  }
  const element = elementAt(view, leaf.from);
  return element ? shrink(view, element, loss) : [];
}
