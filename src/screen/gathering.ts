// Adds to the copy of a virtual list what each scroll position shows. Lists reuse their elements for other rows, and
// make new ones for the same row, so a row or a cell is known by its place in the scrolled content.
import { common, heightOf, overflowOf, overlap, paddingBox, widthOf, type Rect } from '../dom/boxes';
import { hasContent } from '../dom/ink';
import { isReplaced } from '../dom/nodes';
import { isOutOfFlow, pin, px, styleOf } from '../dom/styles';
import type { Copier } from '../source/copier';
import { HEADING, ROW } from './grids';
import { SCROLL_BAR, moved, type Pair } from './sight';

export interface ScrolledList {
  /** It holds the boxes that scroll, and any header that follows them. */
  scope: Element;
  down: Element;
  across?: Element;
  /** The boxes that keep room for the rows that they leave out, the largest first. */
  panes: Element[];
  /** It stands among other content, and scrolls with that. */
  inside?: boolean;
}

/** What a box that scrolls shows. The page's own shows the window. */
export function viewOf(box: Element): Rect {
  const page = box === box.ownerDocument.scrollingElement;
  return page ? { left: 0, top: 0, right: box.clientWidth, bottom: box.clientHeight } : paddingBox(box);
}

/** Something that the copy has. */
interface Slot {
  live: Element;
  copy: Element;
  /** Where it is in the scrolled content, and where it was seen. */
  place: Rect;
  seen: Rect;
  text: string;
  /** It holds something, which a spacer does not. */
  filled: boolean;
  /** It holds rows, and stays while they come and go. */
  frame: boolean;
  /** Along which axes its content moves as the list is scrolled. */
  moves: Pair<boolean>;
  /** Of a frame, or of a row. */
  parts?: Slot[];
}

let slotCount = 0;

const slotted = (live: Element): Element[] =>
  [...live.querySelectorAll('slot')].flatMap((slot) => slot.assignedElements());
const isFilled = (live: Element): boolean => [live, ...slotted(live)].some(hasContent);
const textOf = (live: Element): string => [live, ...slotted(live)].map(({ textContent }) => textContent).join('');

export class Gathering {
  private readonly root: Slot;
  private added = 0;
  /** How far each frame has gone along with the view since it was copied. */
  private readonly drifts = new Map<Element | null, () => number>();
  /** The live boxes that have had rows added to their copies. */
  readonly holders = new Set<Element>();

  /** The list must stand as it did when it was copied. */
  constructor(
    readonly list: ScrolledList,
    private readonly copier: Copier,
  ) {
    this.fillSlots(list.scope);
    const { scope, across, down } = list;
    const moves = { x: !!across?.contains(scope), y: !!list.inside || down.contains(scope) };
    this.root = this.slotOf(scope, copier.copies.get(scope) as Element, moves);
  }

  /** Copies what is in view and is not yet in the copy. Gives the number of rows and cells that were new. */
  take(): number {
    this.added = 0;
    this.merge(this.root, this.list.scope);
    return this.added;
  }

  /** A row in a shadow tree may show what its host holds for the moment. Its copy gets a copy of that for itself. */
  private fillSlots(live: Element): void {
    const host = this.copier.copies.get((live.getRootNode() as ShadowRoot).host);
    for (const slot of host ? live.querySelectorAll('slot[name]') : []) {
      const name = `h2p${slotCount++}`;
      this.copier.copies.get(slot)?.setAttribute('name', name);
      for (const element of (slot as HTMLSlotElement).assignedElements())
        host?.append(Object.assign(this.copier.copy(element), { slot: name }));
    }
  }

  private placeOf(rect: Rect, moves: Slot['moves']): Rect {
    const { across, down } = this.list;
    return moved(rect, { x: moves.x && across ? across.scrollLeft : 0, y: moves.y ? down.scrollTop : 0 });
  }

  private isFrame(live: Element): boolean {
    const { down } = this.list;
    if (live.contains(down)) return true;
    const { height } = live.getBoundingClientRect();
    // A box without a height holds what is positioned, or has no box at all.
    return !!live.firstElementChild && (height === 0 || Math.max(live.scrollHeight, height) >= 0.7 * down.clientHeight);
  }

  private isRow(live: Element, seen: Rect): boolean {
    const { across } = this.list;
    return !!across && Math.max(live.scrollWidth, widthOf(seen)) > 0.6 * across.clientWidth;
  }

  private slotOf(live: Element, copy: Element, outer: Slot['moves']): Slot {
    const { across, down } = this.list;
    const seen = live.getBoundingClientRect();
    const frame = this.isFrame(live);
    const row = this.isRow(live, seen);
    // Only a box that hides something has anything to scroll. One that only hides its scroll bar stays where it is.
    const hides = (axis: 'Width' | 'Height'): boolean =>
      live === (axis === 'Width' ? across : down) ||
      (overflowOf(live, axis) > SCROLL_BAR && styleOf(live).overflow !== 'visible');
    const moves = {
      x: outer.x || (hides('Width') && seen.width > (across?.clientWidth ?? 0) / 2),
      y: outer.y || hides('Height'),
    };
    // Nor do the cells of a header that sticks.
    if (row && !frame && styleOf(live).position === 'sticky' && styleOf(live).top !== 'auto') moves.y = false;
    const parts = (frame || row) && !isReplaced(live) ? this.partsOf(live, copy, moves) : undefined;
    if (frame) {
      const originOf = (): number => this.placeOf(live.getBoundingClientRect(), moves).top - live.scrollTop;
      const first = originOf();
      this.drifts.set(live, () => originOf() - first);
    }
    return {
      live,
      copy,
      seen,
      place: this.placeOf(seen, outer),
      moves,
      text: frame ? '' : textOf(live),
      filled: isFilled(live),
      frame,
      parts,
    };
  }

  private partsOf(live: Element, copy: Element, moves: Slot['moves']): Slot[] {
    return [...live.children].flatMap((child) => {
      const own = this.copier.copies.get(child);
      return own?.parentNode === copy ? [this.slotOf(child, own, moves)] : [];
    });
  }

  private merge(slot: Slot, live: Element): void {
    const { parts } = slot;
    if (!parts) return;
    for (const child of live.children) {
      // A column's box lies over whichever rows are in view.
      if (styleOf(child).display.startsWith('table-column')) continue;
      const seen = child.getBoundingClientRect();
      const place = this.placeOf(seen, slot.moves);
      const frame = this.isFrame(child);
      const filled = isFilled(child);
      const stays = staysInView(child, seen);
      // A row that is only as wide as its cells in view travels sideways with them. Its pinned twin is narrower.
      const travels = child.matches(ROW) && this.isRow(child, seen);
      const placed = (part: Slot): boolean =>
        isAt(part.place, travels && part.parts ? { ...part.place, top: place.top, bottom: place.bottom } : place);
      const known =
        parts.find((part) => (part.frame ? part.live === child : !frame && stays(part))) ??
        parts.find((part) => (frame ? part.frame && !part.live.isConnected : (part.filled || !filled) && placed(part)));
      if (known) this.merge(known, child);
      else if (frame ? filled || seen.height === 0 : this.isNew(parts, seen, place, filled))
        this.insert(slot, live, child, place);
    }
  }

  /** What lies out of view may not have its final place yet. */
  private isNew(parts: Slot[], seen: Rect, place: Rect, filled: boolean): boolean {
    const { scope, down, inside } = this.list;
    const view = inside ? common(scope.getBoundingClientRect(), viewOf(down)) : scope.getBoundingClientRect();
    if (!overlap(seen, { left: -Infinity, right: Infinity, top: view.top, bottom: view.bottom }, 0)) return false;
    return filled || !parts.some((part) => part.filled && overlap(part.place, place));
  }

  private insert(slot: Slot, parent: Element, live: Element, place: Rect): void {
    const parts = slot.parts as Slot[];
    const made = this.slotOf(live, this.copier.copy(live), slot.moves);
    this.fillSlots(live);
    const style = styleOf(live);
    if (isOutOfFlow(style)) {
      const drift = (this.drifts.get((live as HTMLElement).offsetParent) ?? this.drifts.get(parent))?.() ?? 0;
      if (slot.frame && Math.abs(drift) > 0.5) pin(made.copy, { 'margin-top': px(style.marginTop) + drift });
    } else {
      // Its row, or the table's list of columns, has room only for the cells that were in view together.
      if (!slot.frame && made.filled) pin(made.copy, { width: style.width, 'flex-shrink': 0 });
      for (const spacer of parts.filter((part) => !part.filled && !part.frame && overlap(part.place, place))) {
        spacer.copy.remove();
        parts.splice(parts.indexOf(spacer), 1);
      }
    }
    const rtl = style.direction === 'rtl';
    const before = parts.findLastIndex(
      (part) => (part.filled || heightOf(part.place) > 0) && comesBefore(part.place, place, rtl),
    );
    if (before >= 0) parts[before].copy.after(made.copy);
    else slot.copy.append(made.copy);
    parts.splice(before >= 0 ? before + 1 : parts.length, 0, made);
    if (made.filled) this.added++;
    if (made.filled && slot.frame) this.holders.add(parent);
  }
}

/** Gives the test for the slot of something that does not move with the content: a header, or a pinned column. */
function staysInView(live: Element, seen: Rect): (slot: Slot) => boolean {
  const text = textOf(live);
  // A header's text changes as its columns come and go.
  if (live.matches('thead') || live.querySelector(HEADING))
    return (slot) => slot.text === text || (slot.live === live && !!slot.parts);
  if (styleOf(live).position === 'sticky') return (slot) => slot.filled && slot.text === text;
  // Rows with the same text may take each other's place in the view, so for those the place does not tell.
  if (live.matches(`${ROW},li,:is([role=rowgroup],tbody) > *`)) return () => false;
  return (slot) =>
    slot.live === live &&
    slot.text === text &&
    Math.abs(slot.seen.top - seen.top) + Math.abs(slot.seen.left - seen.left) < 1;
}

function isAt(a: Rect, b: Rect): boolean {
  const [height, width] = [Math.min(heightOf(a), heightOf(b)), Math.min(widthOf(a), widthOf(b))];
  const alike = Math.max(heightOf(a), heightOf(b)) <= 3 * height;
  return alike && Math.abs(a.top - b.top) <= height / 2 && Math.abs(a.left - b.left) <= width / 2;
}

function comesBefore(a: Rect, b: Rect, rtl: boolean): boolean {
  const level = Math.abs(a.top - b.top) < Math.min(heightOf(a), heightOf(b)) / 2;
  return level ? a.left < b.left !== rtl : a.top < b.top;
}
