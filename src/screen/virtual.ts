// A virtual list renders only what is in view. Room that can be scrolled to and holds nothing gives it away.
import { around, heightOf, overlap, widthOf, type Rect } from '../dom/boxes';
import { isAxis } from './bonds';
import { respace } from './respace';
import type { Seen } from './seen';
import { ACROSS, AXES, END, START, contains, isInline, lengthOf, moved, scrolls, type Axis, type Sight } from './sight';

export interface Stretch {
  from: number;
  to: number;
}

export interface VirtualList {
  /** The box that scrolls, or else the one that keeps the room. */
  sight: Sight;
  axis: Axis;
}

/** Less empty room than this, in pixels, is spacing. */
export const LEAST_ROOM = 100;
const LEAST_ROWS = 4;
/** Unless a box scrolls them itself, it takes more rows to tell them from a document's paragraphs. */
const LEAST_ROWS_IN_PAGE = 8;

/** @param unscrolled The record is of a copy, so a list may have been scrolled to wherever its rows are. */
export function virtualListsOf(seen: Seen, unscrolled = false): VirtualList[] {
  const lists: VirtualList[] = [];
  // The innermost box answers for its room.
  for (const sight of seen.sights.toReversed()) {
    for (const axis of AXES) {
      const view = viewOnto(sight, axis, seen);
      if (!view || lists.some((list) => list.axis === axis && contains(sight, list.sight))) continue;
      const vacancies = vacanciesOf(sight, axis, view);
      const [first] = vacancies;
      const by = unscrolled && first && first.from <= view.from + 1 ? first.to - view.from : 0;
      if (
        isVirtual(sight, axis, { from: view.from + by, to: view.to + by }, vacancies) ||
        (axis === 'x' && lacksTicks(sight, sight, view))
      )
        lists.push({ sight, axis });
    }
  }
  return lists.reverse();
}

/** What showed of a box that may be a list. Gives nothing for most. */
export function viewOnto(sight: Sight, axis: Axis, seen: Seen): Stretch | undefined {
  const own = ({ inner, scroll, overflow }: Sight): Stretch =>
    stretchOf(overflow[axis] === 'scrolls' ? moved(inner, scroll) : inner, axis);
  const { overflow, excess, inner } = sight;
  if (overflow[axis] !== 'shows' && excess[axis] > 1) {
    // A box that hides its overflow is a list only if that is far more than the margin of a drawing.
    const least = overflow[axis] === 'scrolls' ? LEAST_ROOM : axis === 'y' ? heightOf(inner) : Infinity;
    return excess[axis] >= least && lengthOf(inner, axis) >= LEAST_ROOM / 2 ? own(sight) : undefined;
  }
  if (axis === 'x' || isInline(sight) || heightOf(sight.box) < 4 * LEAST_ROOM) return undefined;
  let scroller = sight.holder;
  while (scroller && !(scroller.overflow.y !== 'shows' && scroller.excess.y > 1)) scroller = scroller.holder;
  // A list that is all that its scroll box holds is found as that box.
  if (
    scroller &&
    (scroller.overflow.y === 'hides' || heightOf(sight.box) > scroller.excess.y + heightOf(scroller.inner) - LEAST_ROOM)
  )
    return undefined;
  const view = scroller ? own(scroller) : stretchOf(seen.view, 'y');
  return heightOf(sight.box) > 1.5 * (view.to - view.from) ? view : undefined;
}

const stretchOf = (rect: Rect, axis: Axis): Stretch => ({ from: rect[START[axis]], to: rect[END[axis]] });
const length = ({ from, to }: Stretch): number => to - from;

/** All that a box spans, or can be scrolled to. */
function extentOf({ inner, box, excess, overflow, scroll, rtl }: Sight, axis: Axis): Stretch {
  if (overflow[axis] === 'shows') return stretchOf(box, axis);
  const before = axis === 'x' && rtl ? excess.x : overflow[axis] === 'hides' ? scroll[axis] : 0;
  const from = inner[START[axis]] - before;
  return { from, to: from + lengthOf(inner, axis) + excess[axis] };
}

/** The boxes that take up room: those with content, and painted ones that are too small to be the ground of all. */
export function marksIn(sight: Sight, axis: Axis, largest: number): Sight[] {
  return sight.children.flatMap((child) => {
    const { holds, detail, box, overflow } = child;
    const length = lengthOf(box, axis);
    // A column that is hidden under its pinned twin has been rendered. A hidden row is one that waits to be reused.
    if ((axis === 'y' && detail?.visible === false) || child.position === 'fixed') return [];
    const clips = overflow[axis] !== 'shows' && length < largest;
    const inside = holds ? [] : marksIn(child, axis, largest);
    const marks = holds || child.unread || (length < largest && (detail?.painted || (clips && inside.length > 0)));
    return marks && length > 0 && lengthOf(box, ACROSS[axis]) > 0 ? [child, ...(clips ? [] : inside)] : inside;
  });
}

export function vacanciesOf(sight: Sight, axis: Axis, view: Stretch): Stretch[] {
  const extent = extentOf(sight, axis);
  const marks = marksIn(sight, axis, length(view) / 2).map(({ box }) => stretchOf(box, axis));
  const vacancies: Stretch[] = [];
  let reach = extent.from;
  for (const { from, to } of [...marks.sort((a, b) => a.from - b.from), { from: extent.to, to: extent.to }]) {
    if (Math.min(from, extent.to) - reach >= LEAST_ROOM) vacancies.push({ from: reach, to: Math.min(from, extent.to) });
    reach = Math.max(reach, to);
  }
  return vacancies;
}

/** Such a list fills its view with one run of rows that are alike, and it is script that has made the room. */
function isVirtual(sight: Sight, axis: Axis, view: Stretch, vacancies: Stretch[]): boolean {
  if (vacancies.length === 0 || vacancies.length > 2) return false;
  const inView = ({ from, to }: Stretch): number => Math.max(0, Math.min(to, view.to) - Math.max(from, view.from));
  const sum = (lengths: number[]): number => lengths.reduce((all, each) => all + each, 0);
  const [largest] = vacancies.toSorted((a, b) => length(b) - length(a));
  // A pinned column has left its place empty.
  if (axis === 'x' && length(largest) - pinnedWidth(sight, length(view) / 2) < LEAST_ROOM) return false;
  const rows = longestRun(sight, axis);
  // It may lag by a row, or a column.
  if (sum(vacancies.map(inView)) > (axis === 'y' ? LEAST_ROOM / 2 : LEAST_ROOM)) return false;
  if (sight.overflow[axis] !== 'shows' && sight.excess[axis] > 1)
    return rows >= LEAST_ROWS && setByScript(sight, axis, largest);
  const extent = extentOf(sight, axis);
  const atEnds = vacancies.every(({ from, to }) => from === extent.from || to === extent.to);
  return (
    atEnds &&
    rows >= LEAST_ROWS_IN_PAGE &&
    length(largest) >= length(view) / 2 &&
    setByScript(sight, axis, largest, true)
  );
}

/** A plan may render all its bars, but only the days in view above them. */
function lacksTicks(row: Sight, scroller: Sight, view: Stretch): boolean {
  const { children, box } = row;
  if (widthOf(box) < length(extentOf(scroller, 'x')) - LEAST_ROOM && row !== scroller) return false;
  if (!isAxis(row)) return children.some((child) => lacksTicks(child, scroller, view));
  const { left, right } = children.map((tick) => tick.box).reduce(around);
  const fills = left < view.from + LEAST_ROOM && right > view.to - 1;
  return fills && widthOf(box) - (right - left) > Math.max(LEAST_ROOM, 2 * widthOf(children[1].box));
}

/** The most that the sticky cells of one row take which lie on their neighbours. */
function pinnedWidth({ children }: Sight, widest: number): number {
  const pinned = children.filter(
    (cell) =>
      cell.position === 'sticky' &&
      widthOf(cell.box) < widest &&
      children.some((other) => other !== cell && overlap(other.box, cell.box)),
  );
  return children.reduce(
    (most, child) => Math.max(most, pinnedWidth(child, widest)),
    pinned.reduce((sum, { box }) => sum + widthOf(box), 0),
  );
}

/** The most siblings of one kind that follow each other along the axis. */
function longestRun(sight: Sight, axis: Axis): number {
  const places = new Map<string, Set<number>>();
  for (const { element, box } of sight.children)
    places.set(
      element.localName,
      (places.get(element.localName) ?? new Set<number>()).add(Math.round(box[START[axis]])),
    );
  const own = [...places.values()].reduce((most, { size }) => Math.max(most, size), 0);
  return sight.children.reduce(
    (most, child) => (most >= LEAST_ROWS_IN_PAGE ? most : Math.max(most, longestRun(child, axis))),
    own,
  );
}

/** @param inFlow The room is in the flow of the page, to which nothing adds that lies in a scroll box. */
function setByScript(sight: Sight, axis: Axis, room: Stretch, inFlow = false): boolean {
  const ROOM = {
    x: /(?:width|padding[\w-]*|margin[\w-]*|basis|columns|--[\w-]+):([^;]*)/gi,
    y: /(?:height|padding[\w-]*|margin[\w-]*|basis|rows|top|transform|--[\w-]+):([^;]*)/gi,
  };
  // A box that shares its height out among its items, or scrolls them, is a frame and keeps no room for rows.
  const frame = /flex|grid/.test(sight.display) || sight.overflow.y === 'scrolls';
  // Nor is a box that lies beside the room what keeps it, however wide it is.
  const beside =
    axis === 'x' && Math.min(sight.box.right, room.to) - Math.max(sight.box.left, room.from) < length(room) / 2;
  const written = (sight.written ?? '').replace(/(?:^|;) *(?:max-)?(height|width):[^;]*/g, (all, size) =>
    (size === 'height' ? frame : beside) ? '' : all,
  );
  const lengths = [...written.matchAll(ROOM[axis])].flatMap(([, value]) => [
    ...value.matchAll(/(?:repeat\((\d+), *)?([\d.e+]+)px/g),
  ]);
  return (
    lengths.some(([, times = 1, each]) => +times * +each >= 0.7 * length(room)) ||
    sight.children.some((child) => !(inFlow && scrolls(child, axis)) && setByScript(child, axis, room, inFlow))
  );
}

/** Takes the vacancies out of a list in the copy, so that the rows that it has stand together. */
export function closeUpRows(sight: Sight, vacancies: Stretch[]): void {
  respace(sight, (y) => -vacancies.reduce((sum, { from, to }) => sum + Math.max(0, Math.min(y, to) - from), 0));
}
