// On paper nothing scrolls. A box grows to its content by a measured length, and each box around it by what it then
// lacks. Only least sizes are set, so whatever lies on or beside something else goes on doing so.
import { hasSetHeight, overflowOf, overlap } from '../dom/boxes';
import type { Changes } from '../dom/changes';
import { appendTo } from '../dom/group-by';
import { px, shellOf, styleOf } from '../dom/styles';
import type { Seen } from './seen';
import {
  ACROSS,
  END,
  SCROLL_BAR,
  START,
  anyIn,
  isBeside,
  isFree,
  isInline,
  lengthOf,
  shared,
  type Axis,
  type Sight,
} from './sight';
import { marksIn } from './virtual';

/** How a box's two ends move against its containing block. */
export interface Move {
  shift: number;
  growth: number;
}

/** Rounding and the overhang of letters make this much overflow, in pixels. */
const ROUNDING = 2;
/** No box is pushed by more than this many that stand before it. */
const PUSHERS = 50;

/** A box that is narrower, in pixels, is no row and no pane. */
const NARROW = 200;

/** How much a box of the copy must grow to show what the screen showed, or could scroll to. */
export function lackOf(sight: Sight, axis: Axis, screen: Seen): number {
  const excess = sight.excess[axis];
  if (excess <= 1 || sight.element.localName === 'h2pfit') return 0;
  const twin = screen.of(sight.element);
  if (twin && !screen.showsContent(twin) && !screen.thingsIn(twin).some((thing) => thing.sight !== twin)) return 0;
  if (sight.overflow[axis] === 'scrolls') {
    if (sight.holds || (axis === 'x' && sight.rtl)) return excess;
    // More empty room at the end than the box itself has is there to scroll in, and not to be seen.
    const view = Math.max(lengthOf(sight.inner, axis), twin ? lengthOf(twin.inner, axis) : 0);
    const reach = marksIn(sight, axis, 0.9 * (lengthOf(sight.inner, axis) + excess)).reduce(
      (far, mark) => Math.max(far, endOf(mark, axis)),
      -Infinity,
    );
    const needed = Math.max(0, reach - sight.inner[END[axis]]);
    return excess - needed > view / 2 ? needed && needed + ROUNDING : excess;
  }
  // Text that now wraps, or what has been opened, needs more room than it had. What was cut on screen stays so.
  if (isMeasure(sight)) return 0;
  // A float hangs out of its paragraph on purpose.
  const hangs = ({ element, box }: Sight): boolean =>
    box.bottom > sight.box.bottom && styleOf(element).cssFloat !== 'none';
  if (axis === 'y' && sight.overflow.y === 'shows' && !hasSetHeight(sight.element) && anyIn(sight, hangs)) return 0;
  const before = twin?.excess.y ?? Infinity;
  const fitted = before < 4 * ROUNDING || sight.overflow.y === 'shows';
  return axis === 'y' && sight.holds !== 'picture' && fitted && excess > before + 2 * ROUNDING ? excess - before : 0;
}

/** The height of a box that is placed among others may mean something, as an event's does. That of a whole row does not. */
function isMeasure(sight: Sight | undefined): boolean {
  if (!sight?.holder) return false;
  if (!isFree(sight)) return lengthOf(sight.box, 'y') > lengthOf(sight.holder.box, 'y') / 2 && isMeasure(sight.holder);
  return (
    /(^|[; ])(height|bottom):/.test(sight.written ?? '') &&
    lengthOf(sight.box, 'x') < NARROW &&
    lengthOf(sight.box, 'y') < lengthOf(sight.holder.box, 'y') / 2
  );
}

/** A line of an editor may be far longer than its text. */
function endOf({ box, detail }: Sight, axis: Axis): number {
  return axis === 'x' && detail?.lines.length && !detail.painted
    ? Math.max(...detail.lines.map(({ right }) => right))
    : box[END[axis]];
}

/**
 * Works out on plain numbers how each box moves, deepest first.
 * @param shellOf The border and padding at a box's end.
 */
export function planOpening(
  sights: readonly Sight[],
  axis: Axis,
  lackOf: (sight: Sight) => number,
  shellOf: (sight: Sight) => number,
): Map<Sight, Move> {
  const [start, end] = [START[axis], END[axis]];
  const moves = new Map<Sight, Move>();
  const held = new Map<Sight, Sight[]>();
  const stirred = new Set<Sight>();
  for (const sight of sights.toReversed().filter((each) => !isInline(each))) {
    const lack = Math.ceil(lackOf(sight));
    let growth = lack;
    const before: [Sight, number][] = [];
    const children = stirred.has(sight) ? (held.get(sight) ?? []).sort((a, b) => a.box[start] - b.box[start]) : [];
    for (const child of children) {
      const pushes = before.filter(
        ([{ box }]) => box[end] <= child.box[start] + ROUNDING && shared(box, child.box, ACROSS[axis]) > 1,
      );
      const move = { shift: Math.max(0, ...pushes.map(([, by]) => by)), growth: moves.get(child)?.growth ?? 0 };
      const by = move.shift + move.growth;
      if (by === 0) continue;
      moves.set(child, move);
      if (before.push([child, by]) > PUSHERS) before.shift();
      const over = child.box[end] + by + (isFree(child) ? 0 : shellOf(sight)) - sight.box[end];
      // A row that wraps needs all that its items have gained, to the pixel.
      growth = Math.max(growth, Math.ceil(lack > 0 ? over : Math.min(over, by)));
    }
    if (growth > 0.5) moves.set(sight, { shift: 0, growth });
    if (!sight.holder) continue;
    if (growth > 0.5) stirred.add(sight.holder);
    appendTo(held, sight.holder, sight);
  }
  return moves;
}

/** Opens the boxes of a layout of the copy, and gives how much its root has grown. Gives nothing if none had to. */
export function open(now: Seen, axis: Axis, screen: Seen, changes: Changes): number | undefined {
  const side = axis === 'x' ? 'Right' : 'Bottom';
  const moves = planOpening(
    now.sights,
    axis,
    (sight) => (sight === now.root ? 0 : lackOf(sight, axis, screen)),
    (sight) => shellOf(styleOf(sight.element), side) * sight.scale,
  );
  if (moves.size === 0) return undefined;
  const size = axis === 'x' ? 'width' : 'height';
  // A table's rows and cells grow with their content whatever is set.
  const growing = [...moves].filter(
    ([sight, { growth }]) => growth > 0 && sight !== now.root && !sight.display.startsWith('table-'),
  );
  const frames = framesUnder(moves, axis, screen).map(({ element }) => ({ element, length: styleOf(element)[size] }));
  const beside = axis === 'x' ? growing.flatMap(([sight]) => neighboursOf(sight)) : [];
  const kept = beside
    .filter((sight) => !moves.get(sight)?.growth)
    .map(({ element }) => [element, styleOf(element).width] as const);
  for (const [element, width] of kept) changes.pin(element, { 'max-width': width });
  for (const { element, length } of frames) changes.pin(element, { [size]: length });
  const sizes = growing.map(([{ element, scale }, { growth }]) => px(styleOf(element)[size]) + growth / scale);
  growing.forEach(([{ element }], i) => changes.pin(element, { [`min-${size}`]: sizes[i] }));
  holdContent(now, moves, axis, changes);
  push(moves, axis, changes);
  return moves.get(now.root)?.growth ?? 0;
}

/** Those in a row that wraps. With a width in per cent they would take a share of its growth, and drop out of it. */
function neighboursOf({ parent, box }: Sight): Sight[] {
  if (!parent || /grid|table/.test(parent.display)) return [];
  return parent.children.filter((other) => !isFree(other) && !isInline(other) && isBeside(box, other.box));
}

/** Some layouts put their panes over a frame that has the tabs. It must not stretch, or those would leave their panes. */
function framesUnder(moves: Map<Sight, Move>, axis: Axis, screen: Seen): Sight[] {
  const panes = [...moves].flatMap(([sight, { growth }]) => (growth > 0 && isFree(sight) ? [sight] : []));
  return [...new Set(panes.flatMap(({ parent }) => parent?.children ?? []))].filter((other) => {
    const twin =
      !moves.has(other) &&
      other.holder &&
      lengthOf(other.box, axis) > lengthOf(other.holder.box, axis) - 2 * ROUNDING &&
      screen.of(other.element);
    const under = panes.filter((pane) => pane.parent === other.parent && overlap(pane.box, other.box, SCROLL_BAR));
    return twin && under.length > 1 && screen.showsContent(twin);
  });
}

/** Content that is a multiple of its scroll box's size would grow with it, and never be caught up with. */
function holdContent(now: Seen, moves: Map<Sight, Move>, axis: Axis, changes: Changes): void {
  const size = axis === 'x' ? 'width' : 'height';
  const longer = (sight: Sight, view: number): Sight[] =>
    sight.children.flatMap((child) => (lengthOf(child.box, axis) >= view ? [child, ...longer(child, view)] : []));
  const opened = now.sights.filter((sight) => sight.overflow[axis] === 'scrolls' && moves.get(sight)?.growth);
  const outrun = opened.filter(({ element }) => overflowOf(element, axis === 'x' ? 'Width' : 'Height') > ROUNDING);
  const held = outrun.flatMap((scroller) => {
    const view = lengthOf(scroller.inner, axis);
    return longer(scroller, view - ROUNDING).flatMap((sight) => {
      const wanted = lengthOf(sight.box, axis) + (moves.get(sight)?.growth ?? 0);
      const gained = lengthOf(sight.element.getBoundingClientRect(), axis) - wanted;
      return wanted > view + ROUNDING && gained > ROUNDING
        ? [{ element: sight.element, length: wanted / sight.scale }]
        : [];
    });
  });
  for (const { element, length } of held)
    changes.pin(element, { 'box-sizing': 'border-box', [size]: length, [`min-${size}`]: 0 });
}

/** A box that is positioned, or in a track of a set size, does not make way by itself. */
function push(moves: Map<Sight, Move>, axis: Axis, changes: Changes): void {
  const [start, end] = [START[axis], END[axis]];
  const pushed = [...moves].flatMap(([sight, { shift }]) => {
    const { element, holder, box } = sight;
    if (shift === 0 || !holder || !(isFree(sight) || holder.display.endsWith('grid'))) return [];
    const place = element.getBoundingClientRect()[start] - holder.element.getBoundingClientRect()[start];
    const by = (box[start] - holder.box[start] + shift - place) / holder.scale;
    const margin = (side: string): number => px(styleOf(element).getPropertyValue(`margin-${side}`));
    return by > 1
      ? [{ element, pins: { [`margin-${start}`]: margin(start) + by, [`margin-${end}`]: margin(end) - by } }]
      : [];
  });
  for (const { element, pins } of pushed) changes.pin(element, pins);
}
