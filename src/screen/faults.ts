// Compares the copy at another width with the screen, on plain numbers: what has the change of width broken?
import { queryContainerOf, areaOf, heightOf, widthOf, type Rect } from '../dom/boxes';
import { styleOf } from '../dom/styles';
import type { Seen, Thing } from './seen';
import { contains, isBeside, isFree, isInline, shared, type Sight } from './sight';

/** Both sights are of the copy. */
export interface Fault {
  /** The smallest box that may mend it, by being laid out wider. */
  cause: Sight;
  /** The box that holds all who take part. Laid out as on screen, it mends it for sure. */
  bounds: Sight;
  /** What reaches too far. */
  thing?: Thing;
  /** All that reaches too far is text, which could wrap instead. */
  wraps?: boolean;
}

/** Rounding and side bearings may reach this far past an edge, in pixels. */
const TOLERANCE = 1.5;
/** A pane is squeezed if it is narrower than this, which is four or five words, and has lost half its share of its row. */
const LEAST_PANE = 200;

const beyond = (rect: Rect, edge: Rect): boolean =>
  rect.right > edge.right + TOLERANCE || rect.left < edge.left - TOLERANCE;

/** What no longer fits: it is clipped, passes the paper's edge or a frame, or runs into a neighbour. */
export function misfitsOf(now: Seen, screen: Seen): Fault[] {
  const faults = now.things.flatMap((thing) => spillOf(thing, now.root, screen) ?? []);
  const squeezed: Sight[] = [];
  for (const sight of now.sights) {
    const twin = screen.of(sight.element);
    const { parent, box } = sight;
    if (!twin || !parent || isInline(sight)) continue;
    if (
      sight.holds === 'picture' &&
      sight.detail?.visible !== false &&
      isSpoilt(sight, twin) &&
      screen.showsContent(twin)
    ) {
      const row = sight.element.localName === 'input' ? rowAround(sight) : undefined;
      faults.push({
        cause:
          row ?? (isFree(sight) || areaOf(box) < 1 ? narrowedAround(sight.holder ?? parent, now.root, screen) : sight),
        bounds: parent,
      });
    }
    // An ellipsis takes several letters as soon as one does not fit.
    if (
      sight.overflow.x === 'hides' &&
      sight.excess.x > 0 &&
      twin.excess.x === 0 &&
      styleOf(sight.element).textOverflow === 'ellipsis' &&
      screen.showsContent(twin)
    )
      faults.push({
        cause: isFree(sight) ? narrowedAround(sight.holder ?? parent, now.root, screen) : (rowAround(sight) ?? sight),
        bounds: sight,
      });
    if (isSqueezed(sight, twin) && screen.showsContent(twin)) {
      squeezed.push(sight);
      faults.push({ cause: parent, bounds: parent });
    }
  }
  // What does not fit a squeezed pane follows from that. Scaled to the pane's width, it might vanish.
  const isOwn = ({ bounds }: Fault): boolean => !squeezed.some((pane) => contains(pane, bounds));
  return [...faults, ...vanishedFrom(now, screen)].filter(isOwn);
}

/** Whether a field now cuts its value or a drawing its shapes, a canvas is squashed, or a picture has no size. */
function isSpoilt({ element, box, excess }: Sight, twin: Sight): boolean {
  const cut = excess.x > twin.excess.x + TOLERANCE && (twin.excess.x <= TOLERANCE || element.localName === 'svg');
  const shape = widthOf(box) / heightOf(box) / (widthOf(twin.box) / heightOf(twin.box));
  return cut || (areaOf(box) < 1 && areaOf(twin.box) > 1) || (element.localName === 'canvas' && shape < 0.9);
}

/** The containers whose queries now hide what the screen showed. */
function vanishedFrom(now: Seen, screen: Seen): Fault[] {
  return now.sights.flatMap((sight) => {
    const gone = screen
      .of(sight.element)
      ?.children.find(
        (child) =>
          !now.of(child.element) &&
          sight.element.contains(child.element) &&
          child.element.getClientRects().length === 0 &&
          styleOf(child.element).display !== 'contents' &&
          screen.showsContent(child),
      );
    const container = gone && queryContainerOf(gone.element);
    const cause = container && (now.of(container) ?? now.root);
    return cause ? [{ cause, bounds: cause }] : [];
  });
}

function isSqueezed({ box, parent, display }: Sight, twin: Sight): boolean {
  if (
    widthOf(box) >= LEAST_PANE ||
    widthOf(twin.box) < 2 * LEAST_PANE ||
    !parent ||
    !twin.parent ||
    display.startsWith('table')
  )
    return false;
  const share = widthOf(box) / widthOf(parent.box) / (widthOf(twin.box) / widthOf(twin.parent.box));
  return share < 0.5 && Math.max(heightOf(box), heightOf(twin.box)) > LEAST_PANE / 2;
}

function spillOf(thing: Thing, root: Sight, screen: Seen): Fault | undefined {
  const { sight, kind } = thing;
  const twin = screen.of(sight.element);
  const before = screen.thingOf(twin, kind);
  if (twin?.detail ? !before?.share : !twin && thing.free) return undefined;
  const block = kind === 'text' && !isInline(sight) ? sight : sight.holder;
  let rect = { ...thing.box };
  // Spaces at the end of a line hang out of it, and make no overflow.
  if (kind === 'text' && block && !isInline(block) && block.excess.x === 0 && !block.rtl && rect.left >= block.box.left)
    rect.right = Math.min(rect.right, block.box.right);
  const was = before?.box ?? (kind === 'text' ? undefined : twin?.box);
  let free = block !== sight && isFree(sight);

  for (
    let limit = block ?? (sight === root ? undefined : root);
    limit;
    free ||= isFree(limit), limit = limit.holder ?? (limit === root ? undefined : root)
  ) {
    const page = limit === root;
    const clips = limit.overflow.x !== 'shows';
    const edge = page || clips || limit.overflow.y === 'hides' ? limit.inner : frameOf(limit, rect);
    const cutBelow =
      limit.overflow.y === 'hides' &&
      rect.bottom - limit.inner.bottom > (kind === 'text' ? heightOf(thing.rects[0]) / 3 : 2 * TOLERANCE);
    if (!edge || !(beyond(rect, edge) || cutBelow)) continue;
    // A clip of ours holds a table that is dealt out to panes.
    if (clips && limit.element.localName === 'h2pbox' && !screen.of(limit.element)) return undefined;
    const seen = page ? (screen.of(limit.element) ?? screen.root) : screen.of(limit.element);
    // A band with negative margins is meant to reach into the page's.
    const bleeds = page && kind === 'paint' && /-/.test(styleOf(sight.element).marginInline);
    const reachable = limit.overflow.x === 'scrolls' || (page && !bleeds && (!free || kind === 'text'));
    const over = (side: 'left' | 'right' | 'bottom', sign: number): number =>
      was && seen ? (Math.max(0, sign * (was[side] - seen.inner[side])) * limit.scale) / seen.scale : 0;
    const allowed = reachable
      ? edge
      : { ...edge, left: edge.left - over('left', -1), right: edge.right + over('right', 1) };
    // What is only painted may be cut if it was cut on screen too, or is the ground of all the rest.
    const decoration =
      kind === 'paint' &&
      !sight.display.endsWith('table') &&
      !(reachable && !free) &&
      (allowed.left < edge.left - TOLERANCE ||
        allowed.right > edge.right + TOLERANCE ||
        (free && !!was && !!seen && widthOf(was) > 0.9 * widthOf(seen.inner)));
    const lost = cutBelow && kind !== 'paint' && rect.bottom - edge.bottom > over('bottom', 1) + 2 * TOLERANCE;
    if ((beyond(rect, allowed) && !decoration) || lost)
      return { ...causeOf(thing, limit, edge, screen), bounds: limit, thing };
    if (clips) rect = { ...rect, left: Math.max(rect.left, edge.left), right: Math.min(rect.right, edge.right) };
    if (limit.overflow.y === 'hides') rect.bottom = Math.min(rect.bottom, edge.bottom);
    if (areaOf(rect) === 0) return undefined;
  }
  return undefined;
}

/** How far the content of a box that does not clip may go: to its border if that shows, or else to a neighbour. */
function frameOf(sight: Sight, rect: Rect): Rect | undefined {
  const { box, parent, detail } = sight;
  if (!beyond(rect, box) || isFree(sight)) return undefined;
  if (detail?.painted) return box;
  const entered = parent?.children.some(
    (other) =>
      !isFree(other) && !isInline(other) && isBeside(box, other.box) && shared(rect, other.box, 'x') > 2 * TOLERANCE,
  );
  return entered ? box : undefined;
}

/** Goes down from the limit towards the thing, as long as the boxes on the way are in the flow and inside the edge. */
function causeOf({ sight, kind }: Thing, limit: Sight, edge: Rect, screen: Seen): Pick<Fault, 'cause' | 'wraps'> {
  const path: Sight[] = [];
  for (let each: Sight | undefined = sight; each && each !== limit; each = each.parent)
    if (!isInline(each)) path.unshift(each);
  let parent = limit;
  for (const child of path) {
    if (isFree(child)) return { cause: narrowedAround(child.holder ?? limit, limit, screen) };
    // A box without a size only holds the place of what hangs out of it.
    if (child.display.startsWith('table-') || areaOf(child.box) < 1) return { cause: parent };
    if (beyond(child.box, edge)) {
      // What the screen showed only a part of too, as of a carousel's track, is seen through the limit.
      const viewed =
        limit.overflow.x === 'hides' &&
        (screen.of(limit.element)?.excess.x ?? 0) > TOLERANCE &&
        beyond(screen.of(child.element)?.box ?? edge, screen.of(limit.element)?.inner ?? edge);
      const alone = !hasNeighbour(child) && !(parent.holds && widthOf(child.box) <= widthOf(parent.box));
      const tiles = alone && child.detail?.painted && child.holds !== 'picture' ? rowAround(child) : undefined;
      return { cause: viewed ? limit : alone ? (tiles ?? child) : parent };
    }
    parent = child;
  }
  const row = kind === 'text' ? rowAround(parent) : undefined;
  return { cause: row ?? parent, wraps: kind === 'text' && !row };
}

function hasNeighbour({ parent, box }: Sight): boolean {
  return !!parent?.children.some(
    (other) => !isFree(other) && !isInline(other) && areaOf(other.box) > 0 && isBeside(box, other.box),
  );
}

/** The row of tiles or fields, or the table, in which a box stands. Its items keep one size, so none is scaled alone. */
function rowAround(sight: Sight): Sight | undefined {
  for (let item = sight; item.parent && !isFree(item); item = item.parent) {
    if (heightOf(item.box) >= LEAST_PANE && !item.display.startsWith('table-')) return undefined;
    if (item.display === 'table-cell') return heightOf(item.box) < LEAST_PANE ? tableOf(item) : undefined;
    if (hasNeighbour(item)) return rowAround(item.parent) ?? item.parent;
  }
  return undefined;
}

const tableOf = (part: Sight): Sight => (part.display.endsWith('table') || !part.parent ? part : tableOf(part.parent));

/** The first box from this one up that has another size than on screen, since one that has only moved is as it was. */
export function narrowedAround(sight: Sight, top: Sight | undefined, screen: Seen): Sight {
  const differs = ({ element, box, scale }: Sight): boolean => {
    const twin = screen.of(element);
    return (
      !!twin &&
      (Math.abs(widthOf(twin.box) / twin.scale - widthOf(box) / scale) > 1 ||
        heightOf(box) / scale < heightOf(twin.box) / twin.scale / 2)
    );
  };
  while (sight !== top && sight.parent && (isInline(sight) || !differs(sight))) sight = sight.parent;
  return sight;
}
