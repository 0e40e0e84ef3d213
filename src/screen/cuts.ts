// Decides how each box with positioned or tied content breaks over pages.
import { areaOf, blockAt, common, heightOf, isTurned, overflowOf } from '../dom/boxes';
import { isReplaced } from '../dom/nodes';
import { styleOf } from '../dom/styles';
import type { MeasureContext } from '../measure/context';
import { OVERLAY_SHARE, byContainingBlock } from '../measure/overlays';
import { movesWhole } from '../paginator/row-placement';
import { headingOf } from './headers';
import type { Seen } from './seen';
import { contains, scrolls, shared, type Sight } from './sight';
import type { Ties } from './ties';

/** The height of a page, as the content of an element that may be scaled sees it. */
export type PageHeight = (element: Element) => number;

export interface Cuts extends Pick<MeasureContext, 'drawn' | 'layers' | 'sliced'> {
  /** The boxes that are a view onto something larger, as a map is, and so move whole like a picture. */
  views: Element[];
  /** The boxes whose layers a page end would part, and which are short enough to stay on one page. */
  short: Element[];
}

function reachOf(element: Element): number {
  const { height } = element.getBoundingClientRect();
  // What is in a fit is laid out at its unscaled height.
  return styleOf(element).overflowY === 'visible' && element.localName !== 'h2pfit'
    ? Math.max(height, element.scrollHeight)
    : height;
}

/** @param asOne Boxes that must be cut as one, whatever they hold. */
export function planCuts(positioned: Element[], asOne: Sight[], seen: Seen, ties: Ties, pageHeight: PageHeight): Cuts {
  const seeds = [...asOne, ...ties.knots.map(({ box }) => box)];
  const layers: Cuts['layers'] = new Map();
  for (const [holder, boxes] of byContainingBlock(positioned)) {
    const [block, page] = [blockAt(holder), pageHeight(holder)];
    if (/^table(?!-c)/.test(styleOf(block).display) || movesWhole(reachOf(block), page)) continue;
    const shown = boxes.filter((box) => {
      const sight = seen.of(box);
      return sight ? seen.showsContent(sight) || seen.thingsIn(sight).length > 1 : box.localName === 'h2pfit';
    });
    const twin = seen.of(block);
    // The only thing in a box lies on nothing, so it need not be as tall to break by its own rules.
    const alone = shown.length === 1 && twin && !seen.showsFlow(twin);
    const tall = shown.filter((box) => {
      const height = Math.max(box.clientHeight, reachOf(box));
      return alone ? !movesWhole(height, page) : height > page * OVERLAY_SHARE;
    });
    const panes = tall.filter((box) => !isReplaced(box) && !isTurned(styleOf(box)));
    const ground = twin && groundOf(twin, shown, seen);
    if (ground) seeds.push(ground);
    else if (panes.length > 0) {
      // They break as columns do, each by its own rules. So do the boxes beside them, but not those that lie on them.
      const rects = panes.map((pane) => pane.getBoundingClientRect());
      const isClear = (element: Element): boolean => {
        const own = element.getBoundingClientRect();
        return (
          !isTurned(styleOf(element)) &&
          rects.every((rect) => areaOf(common(rect, own)) <= 2 * Math.max(own.width, own.height))
        );
      };
      layers.set(
        block,
        shown.filter(
          (box) =>
            panes.includes(box) || (!(twin && seen.showsFlow(twin)) && block.localName !== 'h2pflow' && isClear(box)),
        ),
      );
    } else if (twin && (shown.length > 0 || tall.length > 0) && !seen.showsFlow(twin)) seeds.push(twin);
  }
  // What was too far to scroll to has been left closed, and must make no pages.
  for (const sight of seen.sights)
    if (scrolls(sight) && overflowOf(sight.element, 'Height') > sight.element.clientHeight / 4) seeds.push(sight);

  const grown = [...new Set(seeds.filter(({ element }) => element.isConnected).map((seed) => ties.grow(seed)))];
  const short = grown.map(({ element }) => element).filter((box) => movesWhole(reachOf(box), pageHeight(box)));
  const islands = grown.filter(({ element }) => {
    const page = pageHeight(element);
    // What is scaled is drawn as one piece, so a long document in a fit would shrink to a single page.
    const holdsLongFit = [...element.querySelectorAll('h2pfit')].some((fit) => reachOf(fit) > page);
    return !short.includes(element) && !holdsLongFit;
  });
  const outermost = islands.filter((island) => !islands.some((other) => other !== island && contains(other, island)));
  const drawn = new Map(outermost.map((sight) => [sight.element, headingOf(sight, seen, ties)]));
  const views = seen.sights.filter(
    (sight) =>
      sight.overflow.y === 'hides' &&
      !sight.reshaped &&
      sight.excess.x + sight.excess.y > 2 &&
      !seen.showsFlow(sight) &&
      cutsPicture(sight, seen),
  );
  // A plan's bars may be one drawing, beside the rows that they belong to.
  const sliced = ties.knots
    .filter(({ parties: [a, b] }) => shared(a.box, b.box, 'y') > 1)
    .flatMap(({ parties }) => parties)
    .flatMap((pane) =>
      seen.thingsIn(pane).filter(({ kind, box }) => kind === 'picture' && heightOf(box) > 0.8 * heightOf(pane.box)),
    )
    .map(({ sight }) => sight.element)
    .filter((element) => !movesWhole(reachOf(element), pageHeight(element)));
  return { drawn, layers, sliced: new Set(sliced), short, views: views.map(({ element }) => element) };
}

/** Events may hang out of their day's first cell, over all the others. Gives the box that those lie in. */
function groundOf(holder: Sight, placed: Element[], seen: Seen): Sight | undefined {
  const bottom = placed.reduce((lowest, box) => Math.max(lowest, seen.of(box)?.box.bottom ?? lowest), -Infinity);
  if (holder.overflow.y !== 'shows' || bottom < holder.box.bottom + heightOf(holder.box) || seen.showsFlow(holder))
    return undefined;
  let ground = holder.parent;
  while (ground && ground.overflow.y === 'shows' && ground.box.bottom < bottom - 1) ground = ground.parent;
  return ground?.parent ? ground : undefined;
}

function cutsPicture(view: Sight, seen: Seen): boolean {
  const height = view.box.bottom - view.box.top;
  return seen
    .thingsIn(view)
    .some(({ kind, share, box }) => kind === 'picture' && share < 0.98 && box.bottom - box.top > height / 8);
}
