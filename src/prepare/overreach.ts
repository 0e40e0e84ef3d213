// Compares two geometries: where does content reach further past a box on paper than it did on screen?
import {
  blockAt,
  contentBox,
  isContainingBlock,
  isStacked,
  overflowOf,
  paddingBox,
  parentBlock,
  widthOf,
  type Rect,
} from '../dom/boxes';
import { inkIn, inkRect, type Ink } from '../dom/ink';
import { isReplaced } from '../dom/nodes';
import { isOutOfFlow, isPainted, styleOf } from '../dom/styles';
import { Screen } from './screen';

export type Span = Pick<Rect, 'left' | 'right'>;

/** Rounding and side bearings may reach this far past an edge, in pixels. */
const TOLERANCE = 1.5;

/** A box whose content would be clipped, cover a neighbour or pass the edge of the page. */
export interface Overreach {
  bounds: Element;
  /** How much wider it would have to be. */
  lack: number;
  causes: Cause[];
}

/** The smallest box around some of that content that can be scaled by itself. */
export interface Cause {
  box: Element;
  /** The room that it has, and the room that it needs. */
  has: Span;
  needs: Span;
  /** All that reaches too far is text, which could wrap instead. */
  wraps: boolean;
}

/** What limits a box's content: the paper, a clip that hides, a clip that scrolls, or only a neighbour or a border. */
type Limit = 'page' | 'clip' | 'scroll' | 'frame';

export class Overreaches {
  /**
   * @param suspects The elements that hold something which `scrollWidth` may not show: positioned boxes, text of the
   * other direction, or a row that is not set against its start.
   */
  constructor(
    private readonly screen: Screen,
    private readonly suspects: Set<Element>,
  ) {}

  /** A quick test, which most boxes fail. */
  mayOverflow(box: Element): boolean {
    if (overflowOf(box, 'Width') > 1) return true;
    // A row that is centred, or set against its end, overflows where nothing can be scrolled to.
    const first = this.suspects.has(box) ? box.firstElementChild?.getBoundingClientRect() : undefined;
    return !!first?.width && beyond(first, box.getBoundingClientRect());
  }

  /** @param page Whether it stands for the paper. */
  of(bounds: Element, page = false): Overreach | undefined {
    const limit = page ? 'page' : this.limitOf(bounds);
    const edge = paddingBox(bounds);
    const harm = limit === 'frame' ? freeSpan(bounds) : edge;
    const folded = (limit === 'clip' || limit === 'scroll') && Math.min(bounds.clientWidth, bounds.clientHeight) < 4;
    if (folded || (harm.left === -Infinity && harm.right === Infinity)) return undefined;
    const skip = (element: Element, rect: DOMRect): boolean =>
      !beyond(rect, harm) &&
      !this.suspects.has(element) &&
      overflowOf(element, 'Width') <= 1 &&
      element.clientWidth > 0;

    const causes = new Map<Element, Cause>();
    let needs: Span = edge;
    for (const ink of inkIn(bounds, { skip })) {
      const reach = beyond(ink.rect, harm) && this.reachOf(ink, bounds, edge, limit);
      if (!reach || !beyond(reach, edge)) continue;
      needs = spanning(needs, reach);
      const { box, wraps } = this.causeOf(ink, bounds, edge);
      const cause = causes.get(box) ?? {
        box,
        has: roomFor(box, bounds, edge),
        needs: box.getBoundingClientRect(),
        wraps,
      };
      causes.set(box, {
        ...cause,
        needs: spanning(cause.needs, withPadding(reach, box, ink)),
        wraps: cause.wraps && wraps,
      });
    }
    return causes.size > 0 ? { bounds, lack: widthOf(needs) - widthOf(edge), causes: [...causes.values()] } : undefined;
  }

  private limitOf(bounds: Element): Limit {
    if (styleOf(bounds).overflowX === 'visible') return 'frame';
    return this.screen.scrolls(bounds, 'Width') ? 'scroll' : 'clip';
  }

  /** How much of it has to be inside: all, but for what hung out on screen too. Gives nothing if it does not matter. */
  private reachOf(ink: Ink, bounds: Element, edge: Span, limit: Limit): Span | undefined {
    const { rect, kind, free, element } = ink;
    const reachable = limit === 'page' || limit === 'scroll';
    const start = styleOf(bounds).direction === 'rtl' ? rect.left - edge.right : edge.left - rect.right;
    // Nobody can scroll to what lies before the start, so it was put there to hide it.
    if (reachable && start > (free ? 0 : 1000)) return undefined;
    if (limit === 'scroll' || (limit === 'page' && !free)) return rect;

    const twinBounds = this.screen.twinOf(limit === 'page' ? firstBoxIn(bounds) : bounds);
    const twin = this.screen.twinOf(element);
    const before = twin && inkRect(twin, kind);
    if (!before || !twinBounds)
      return limit === 'page' && kind === 'text' && start > -1000 - widthOf(edge) ? rect : undefined;
    const seen = Screen.innerBox(twinBounds);
    const outside = before.right <= seen.left + 1 || before.left >= seen.right - 1;
    const over = { left: Math.max(0, seen.left - before.left), right: Math.max(0, before.right - seen.right) };
    if (outside && (limit !== 'page' || before.left >= twinBounds.ownerDocument.documentElement.clientWidth - 1))
      return undefined;
    // Decoration may be cut, unless it was whole and would be gone.
    if (free && kind === 'paint' && (over.left + over.right > 0 || (rect.left < edge.right && rect.right > edge.left)))
      return undefined;
    if (limit === 'page' && kind === 'text') return rect;
    // The screen may have drawn it at another scale.
    const scale = (scaleOf(bounds) || 1) / (scaleOf(twinBounds) || 1);
    return { left: rect.left + over.left * scale, right: rect.right - over.right * scale };
  }

  /** Goes down from the bounds towards the ink, as long as the boxes on the way are in the flow and inside the edge. */
  private causeOf({ element, kind }: Ink, bounds: Element, edge: Span): Pick<Cause, 'box' | 'wraps'> {
    const path: Element[] = [];
    for (let each = element; each !== bounds; each = each.parentElement as Element) {
      if (each === blockAt(each) || isReplaced(each)) path.unshift(each);
    }
    let parent = bounds;
    for (const child of path) {
      const style = styleOf(child);
      if (isOutOfFlow(style)) return { box: this.placer(parent, bounds), wraps: false };
      if (style.display.startsWith('table-')) return { box: parent, wraps: false };
      const rect = child.getBoundingClientRect();
      // A box without a size only holds the place of what hangs out of it.
      if (rect.width < 1 || rect.height < 1) return { box: parent, wraps: false };
      if (beyond(rect, edge)) {
        if (this.wasClipped(child, bounds)) return { box: bounds, wraps: false };
        const alone =
          isStacked(child) ||
          (!/flex|grid/.test(styleOf(parent).display) && rect.width > widthOf(roomIn(parent, edge)));
        return { box: alone ? child : parent, wraps: false };
      }
      parent = child;
    }
    return { box: parent, wraps: kind === 'text' };
  }

  /** Whether the bounds showed only a part of it on screen too, as of a carousel's track. They are then a view. */
  private wasClipped(child: Element, bounds: Element): boolean {
    const [twin, twinBounds] =
      this.limitOf(bounds) === 'clip' ? [child, bounds].map((each) => this.screen.twinOf(each)) : [];
    return !!twin && !!twinBounds && beyond(twin.getBoundingClientRect(), Screen.innerBox(twinBounds));
  }

  /** The box that something positioned is placed against, or if that has only moved, the one that has narrowed. */
  private placer(parent: Element, bounds: Element): Element {
    let box = parent;
    const places = (): boolean =>
      isContainingBlock(styleOf(box)) && this.screen.widthOf(box) > box.getBoundingClientRect().width + 1;
    while (box !== bounds && !places()) box = box.parentElement as Element;
    return box;
  }
}

function scaleOf(box: Element): number {
  return box.getBoundingClientRect().width / ((box as Partial<HTMLElement>).offsetWidth ?? NaN);
}

function firstBoxIn(container: Element): Element {
  let box = container;
  while ((box.localName.startsWith('h2p') || styleOf(box).display === 'contents') && box.firstElementChild)
    box = box.firstElementChild;
  return box;
}

function beyond({ left, right }: Span, edge: Span): boolean {
  return right > edge.right + TOLERANCE || left < edge.left - TOLERANCE;
}

export function spanning(a: Span, b: Span): Span {
  return { left: Math.min(a.left, b.left), right: Math.max(a.right, b.right) };
}

function roomIn(parent: Element, edge: Span): Span {
  const { left, right } = contentBox(parent);
  return { left: Math.max(left, edge.left), right: Math.min(right, edge.right) };
}

/** The part of its own width that a box may go on taking. */
function roomFor(box: Element, bounds: Element, edge: Span): Span {
  const own = box.getBoundingClientRect();
  if (box === bounds || !beyond(own, edge)) return own;
  const room = roomIn(parentBlock(box), edge);
  const indent = isStacked(box) && own.left < room.left + widthOf(room) / 3;
  return { left: indent ? Math.max(room.left, own.left) : room.left, right: room.right };
}

/** Content in the flow is meant to keep clear of its box's edge. */
function withPadding(reach: Span, box: Element, { free, element, kind }: Ink): Span {
  if (free || (element === box && kind !== 'text')) return reach;
  const [own, inner] = [box.getBoundingClientRect(), contentBox(box)];
  return {
    left: reach.left < inner.left ? reach.left - (inner.left - own.left) : reach.left,
    right: reach.right > inner.right ? reach.right + (own.right - inner.right) : reach.right,
  };
}

/** How far the content of a box that does not clip may go: to its border if that shows, or else to a neighbour. */
function freeSpan(box: Element): Span {
  const own = box.getBoundingClientRect();
  const style = styleOf(box);
  if (isOutOfFlow(style)) return { left: -Infinity, right: Infinity };
  if (isPainted(style)) return own;
  const span = { left: -Infinity, right: Infinity };
  if (isStacked(box)) return span;
  for (const other of [box.previousElementSibling, box.nextElementSibling]) {
    const rect = other?.getBoundingClientRect();
    if (!rect || rect.width === 0 || rect.top >= own.bottom || rect.bottom <= own.top) continue;
    if (rect.left >= own.right - 1) span.right = Math.max(own.right, contentBox(other as Element).left);
    else if (rect.right <= own.left + 1) span.left = Math.min(own.left, contentBox(other as Element).right);
  }
  return span;
}
