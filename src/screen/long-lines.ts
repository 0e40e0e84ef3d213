// A few long lines of code wrap, and do not shrink their block. Where most lines are long, they draw something.
import { middleOf, type Rect } from '../dom/boxes';
import { appendTo, groupBy } from '../dom/group-by';
import { pin, styleOf } from '../dom/styles';
import { textRects } from '../dom/text-rects';
import { letWrap } from './reflow';
import { respace } from './respace';
import type { Seen, Thing } from './seen';
import { contains, distinct, holdsAnything, isInline, scrolls, type Sight } from './sight';
import type { Ties } from './ties';

/** Lines lie further apart than this, in pixels. */
const SAME_LINE = 4;

/** A block of code, or an editor that has a box for each line. */
interface Listing {
  /** Those that hold its long lines. */
  blocks: Sight[];
  /** They and the boxes around and behind them, which are as wide as the longest line. */
  stretched: Sight[];
  edge: number;
  /** It holds all that stands level with the lines, such as their numbers. */
  scope: Sight;
}

/** Gives whether it has changed the copy. */
export function wrapLongLines(now: Seen, screen: Seen, ties: Ties): boolean {
  const long = now.things.filter((thing) => thing.kind === 'text' && isLong(thing, screen));
  const byBlock = groupBy(long, ({ sight }) => blockOf(sight));
  const listings = [...groupBy(byBlock, ([block]) => frameOf(block, now))].flatMap(
    ([frame, lines]) =>
      listingOf(
        frame,
        lines.flatMap(([, things]) => things),
        now,
        screen,
        ties,
      ) ?? [],
  );
  for (const [scope, own] of groupBy(listings, (listing) => listing.scope)) {
    const blocks = own.flatMap((listing) => listing.blocks).filter((block) => block !== scope);
    const before = blocks.map(lineEndsIn);
    for (const { blocks, stretched, edge } of own) {
      for (const { element } of blocks) letWrap(element);
      for (const { element, box } of stretched)
        pin(element, { 'box-sizing': 'border-box', 'min-width': 0, 'max-width': edge - box.left });
    }
    const growths = new Map<number, number[]>();
    blocks.forEach((block, i) => {
      const moves = lineEndsIn(block).map((end, line) => end - before[i][line]);
      moves.forEach((move, line) => {
        const growth = move - (moves[line - 1] ?? 0);
        if (growth > 1) appendTo(growths, Math.round(block.box.top + before[i][line] - SAME_LINE), growth);
      });
    });
    const shiftAt = (y: number): number =>
      [...growths].reduce((sum, [at, all]) => sum + (at < y ? Math.max(...all) : 0), 0);
    // The frame around panes that scroll grows when those are opened.
    const panes = panesIn(scope);
    const scrolled = panes.some((pane) => contains(pane, blocks[0]));
    for (const root of growths.size === 0 ? [] : scrolled ? panes : [scope]) respace(root, shiftAt, blocks);
    screen.relaid(scope.element, shiftAt(Infinity));
  }
  return listings.length > 0;
}

const panesIn = (sight: Sight): Sight[] => (scrolls(sight) ? [sight] : sight.children.flatMap(panesIn));

const blockOf = (sight: Sight): Sight =>
  (isInline(sight) || sight.display.startsWith('inline')) && sight.parent ? blockOf(sight.parent) : sight;

/** The right edge of what shows of a block, without scrolling. */
function edgeOf(block: Sight): number {
  let edge = block.box.right;
  for (let box: Sight | undefined = block; box; box = box.holder)
    if (box.overflow.x !== 'shows' || !box.parent) edge = Math.min(edge, box.inner.right);
  return edge;
}

function isCode({ sight }: Thing): boolean {
  const { whiteSpace, fontFamily } = styleOf(sight.element);
  return whiteSpace === 'pre' || (whiteSpace === 'nowrap' && fontFamily.includes('monospace'));
}

/** What was cut on screen too stays so. */
function isLong(text: Thing, screen: Seen): boolean {
  const { share = 1 } = screen.thingOf(screen.of(text.sight.element), 'text') ?? {};
  return text.box.right > edgeOf(blockOf(text.sight)) + 1 && share > 0.99 && isCode(text);
}

const linesOf = (things: Thing[], test: (rect: Rect) => boolean = () => true): number =>
  distinct(
    things.flatMap(({ kind, rects }) => (kind === 'text' ? rects.filter(test).map(middleOf) : [])),
    SAME_LINE,
  ).length;

/** A block of several lines, or else the box that scrolls this line with others, if most of those are code. */
function frameOf(block: Sight, now: Seen): Sight {
  let frame = linesOf(now.thingsIn(block)) > 1 ? undefined : block;
  while (frame && frame.overflow.x !== 'scrolls') frame = frame.holder;
  const things = frame ? now.thingsIn(frame) : [];
  return frame && linesOf(things.filter(isCode)) > linesOf(things) / 2 ? frame : block;
}

function listingOf(frame: Sight, long: Thing[], now: Seen, screen: Seen, ties: Ties): Listing | undefined {
  const blocks = [...new Set(long.map(({ sight }) => blockOf(sight)))];
  const edge = Math.min(...blocks.map(edgeOf));
  const count = linesOf(long, ({ right }) => right > edge);
  const holdsLine = (sight: Sight): boolean => blocks.some((block) => contains(sight, block));
  const stretched = now.sights.filter(
    (sight) =>
      sight.box.right > edge + 1 &&
      sight.box.left < edge &&
      !isInline(sight) &&
      (holdsLine(sight) || (contains(frame, sight) && (!holdsAnything(sight) || blocks.includes(blockOf(sight))))),
  );
  // The last columns of a grid pass the edge too, but they start far to the right or have more beside them.
  const isMain = ({ box }: Sight): boolean => box.left < (frame.box.left + edge) / 2;
  const passes = ({ kind, box, sight }: Thing): boolean =>
    kind !== 'paint' && box.right > edge + 1 && !blocks.includes(blockOf(sight));
  const few = count === 1 || count <= linesOf(now.thingsIn(frame)) / 3;
  if (!few || !blocks.every(isMain) || stretched.some((sight) => holdsLine(sight) && now.thingsIn(sight).some(passes)))
    return undefined;

  const twin = screen.of(frame.element);
  const scope = (twin && now.of(ties.grow(twin).element)) ?? frame;
  return { blocks, stretched, edge, scope };
}

/** Where each line of its text ends, from its top. */
function lineEndsIn({ element }: Sight): number[] {
  const { top } = element.getBoundingClientRect();
  const walker = element.ownerDocument.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  const ends: number[] = [];
  let last = 0;
  while (walker.nextNode()) {
    const text = walker.currentNode as Text;
    for (const { index } of text.data.matchAll(/\n/g))
      ends.push((textRects(text, index, index + 1)[0]?.bottom ?? top + last) - top);
    last = Math.max(last, ...[...textRects(text)].slice(-1).map(({ bottom }) => bottom - top));
  }
  return [...ends, last];
}
