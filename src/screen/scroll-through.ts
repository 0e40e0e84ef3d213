// The one place where the live page is touched: virtual lists are scrolled, and then put back.
import { areaOf, overflowOf } from '../dom/boxes';
import { nameOf } from '../dom/names';
import { pin, styleOf } from '../dom/styles';
import type { DressedStage } from '../source/dressed-stage';
import { ancestorsOf } from '../source/surroundings';
import { Gathering, viewOf, type ScrolledList } from './gathering';
import { GRID } from './grids';
import { revealAll } from './revealing';
import { see, surroundingsOf, type Seeing } from './see';
import { Seen } from './seen';
import { GATHERED, commonAncestor, contains, type Axis, type Sight } from './sight';
import { vacanciesOf, virtualListsOf } from './virtual';

/** A step is a little less than the view, so that no row falls between two. */
const STEP = 0.85;
/** A list that loads more whenever it nears its end is followed up to this many times its first length. */
const MOST_GROWTH = 3;
/** How long a list may take to render its rows, in milliseconds. */
const PATIENCE = 1500;

/** Two exports that scrolled one list at once would each miss rows, so they take turns. */
let turn: Promise<unknown> = Promise.resolve();

/**
 * Takes each virtual list anew from its start, and adds to its copy the rows that scrolling brings.
 * Gives the record of each view that brought any, filed under the copies.
 */
export function gatherRows(source: Element, selector: string, stage: DressedStage): Promise<Seen[]> {
  const before = turn;
  const own = stage.job.wait(before).then(() => scrollThrough(source, selector, stage));
  turn = Promise.allSettled([before, own]);
  return own;
}

async function scrollThrough(source: Element, selector: string, stage: DressedStage): Promise<Seen[]> {
  const views: Seen[] = [];
  await revealAll(source, selector, stage);
  for (const list of listsIn(source, selector).filter(({ scope }) => stage.copier.copies.has(scope))) {
    const places = [list.down, list.across ?? list.down].map((box) => ({
      box,
      left: box.scrollLeft,
      top: box.scrollTop,
    }));
    try {
      await gather(list, stage, views);
    } finally {
      for (const { box, left, top } of places) box.scrollTo({ left, top, behavior: 'instant' });
    }
    // The next export must find it filled.
    await rendered(list, stage, list.down.scrollTop);
  }
  return views;
}

function look(root: Element, seeing?: Seeing): Seen | undefined {
  const sight = root.isConnected ? see(root, seeing) : undefined;
  return sight && new Seen(sight, surroundingsOf(root));
}

/** All that one box scrolls is one list, as the lines of an editor and their numbers are. So is all of a grid. */
function listsIn(source: Element, selector: string): ScrolledList[] {
  const seen = look(source);
  if (!seen) return [];
  const virtual = virtualListsOf(seen);
  const gridOf = ({ element }: Sight): Sight | undefined => {
    const grid = element.closest(GRID);
    return grid ? seen.of(grid) : undefined;
  };
  const isInside = ({ overflow, excess }: Sight): boolean => overflow.y === 'shows' || excess.y <= 1;
  const isWide = (sight: Sight): boolean => sight.overflow.x === 'scrolls' && sight.excess.x > 2;
  // A pane that scrolls along may leave out its bars or its cells, although it has all its rows.
  const movedWith = (sight: Sight): Sight[] =>
    seen.followers
      .filter(({ axis, leader, follower }) => axis === 'y' && (leader === sight || follower === sight))
      .flatMap(({ leader, follower }) => [leader, follower])
      .filter((pane) => seen.showsContent(pane));
  // A grid may leave out columns without keeping room for them.
  const wide = seen.sights.filter((sight) => isWide(sight) && gridOf(sight) && seen.showsContent(sight));
  const found = [...virtual, ...wide.map((sight) => ({ sight, axis: 'x' }))].map(({ sight, axis }) => ({
    ...{ sight, axis, scope: movedWith(sight).reduce(commonAncestor, gridOf(sight) ?? sight) },
    mover: axis === 'y' && !isInside(sight) && moverOf(sight, 'y', seen),
  }));
  let groups: (typeof found)[] = [];
  for (const own of found) {
    const joins = (other: typeof own): boolean =>
      own.scope === other.scope ||
      (own.mover && own.mover === other.mover) ||
      (own.axis === 'x' && contains(own.scope, other.scope)) ||
      (other.axis === 'x' && contains(other.scope, own.scope));
    groups = [
      ...groups.filter((group) => !group.some(joins)),
      [...groups.filter((group) => group.some(joins)).flat(), own],
    ];
  }
  return groups.flatMap((group): ScrolledList[] => {
    const sights = group.map(({ sight }) => sight).sort((a, b) => areaOf(b.box) - areaOf(a.box));
    const { element: scope } = group.map(({ scope }) => scope).reduce(commonAncestor);
    if (!(scope.closest(selector) || scope.querySelector(selector))) return [];
    const panes = sights.filter((sight) => group.some((each) => each.sight === sight && each.axis === 'y'));
    const inside = !!panes[0] && isInside(panes[0]);
    const across = sights.filter(isWide).map((sight) => moverOf(sight, 'x', seen)?.element)[0];
    const main = panes[0] ?? sights[0];
    const down = inside ? scrollerOf(main.element) : (moverOf(main, 'y', seen) ?? main).element;
    return [{ scope, down, across, panes: panes.map(({ element }) => element), inside }];
  });
}

/** A box that follows another is moved by scrolling that one, which may be no more than a scroll bar. */
function moverOf(sight: Sight, axis: Axis, seen: Seen): Sight | undefined {
  const pair = seen.followers.find((each) => [each.follower, each.leader].includes(sight) && each.axis === axis);
  const scrolls = ({ element }: Sight): boolean =>
    /auto|scroll/.test(styleOf(element)[axis === 'x' ? 'overflowX' : 'overflowY']);
  return (pair ? [pair.follower, pair.leader] : [sight])
    .filter(scrolls)
    .sort((a, b) => areaOf(b.box) - areaOf(a.box))[0];
}

function scrollerOf(element: Element): Element {
  const scrolls = (box: Element): boolean =>
    box.scrollTop > 0 ||
    (/auto|scroll/.test(styleOf(box).overflowY) && overflowOf(box, 'Height') > 1 && box.localName !== 'body');
  return ancestorsOf(element).find(scrolls) ?? element.ownerDocument.scrollingElement ?? element;
}

async function gather(list: ScrolledList, stage: DressedStage, views: Seen[]): Promise<void> {
  const { scope, down, across, panes, inside } = list;
  const [rows] = panes;
  const { copier, job } = stage;
  // Where in its scroll box the list starts and ends.
  const edge = (side: 'top' | 'bottom'): number =>
    down.scrollTop + scope.getBoundingClientRect()[side] - viewOf(down).top;
  const scrollsDown = panes.length > 0 || /auto|scroll/.test(styleOf(down).overflowY);
  const last = (): number =>
    Math.min(
      scrollsDown ? Infinity : 0,
      overflowOf(down, 'Height'),
      inside ? edge('bottom') - down.clientHeight : Infinity,
    );
  const most = Math.max(last(), down.clientHeight) * MOST_GROWTH;
  let gathering: Gathering | undefined;
  const take = (): number => {
    const first = !gathering;
    if (first) copier.refill(scope);
    const added = (gathering ??= new Gathering(list, copier)).take();
    const view = (first || added > 0) && look(scope, { keyOf: (live) => copier.copies.get(live) });
    if (view) views.push(view);
    return added;
  };
  let sideways = true;
  let fault = '';
  for (let top = inside ? Math.max(0, edge('top')) : 0; !fault; top = down.scrollTop + down.clientHeight * STEP) {
    const before = gathering ? down.scrollTop : -1;
    const filled = await scrollTo(list, 0, Math.min(top, Math.max(0, last())), stage);
    if (!scope.isConnected)
      fault = 'left the page while it was scrolled through. Keep it until the copy phase has ended';
    if (fault) break;
    take();
    let added = 0;
    // Pinned columns cover part of the view, so steps across are shorter.
    for (let left = 0; across && sideways && left < overflowOf(across, 'Width'); added += take())
      await scrollTo(list, (left += across.clientWidth * STEP * STEP), down.scrollTop, stage);
    if (before < 0) sideways &&= added > 0;
    const ended = down.scrollTop >= last() - 1;
    const share = Math.round((100 * down.scrollTop) / (last() + down.clientHeight));
    if (!filled || (!ended && down.scrollTop === before))
      fault = `did not render its rows from ${share}% of its length on, so those are absent. Keep the tab in view, and leave the list alone`;
    else if (down.scrollTop > most)
      fault = 'keeps growing as it is scrolled, so only its first rows are exported. Load all rows first';
    if (ended) break;
  }
  const length =
    (inside ? scope.getBoundingClientRect().height : down.scrollHeight) - (vacanciesInView(list).at(-1) ?? 0);
  if (fault) job.warn('content-lost', `${nameOf(scope)} ${fault}.`, scope);
  copier.copies.get(scope)?.setAttribute(GATHERED, '');
  const copy = rows && copier.copies.get(rows);
  copy?.setAttribute(GATHERED, `${fault ? 0 : length}`);
  // Some lists hide their overflow and move by script. All their rows are there now, and are meant to be seen.
  const around = [...(gathering?.holders ?? [])].flatMap((holder) => [holder, ...ancestorsOf(holder)]);
  for (const box of new Set([
    ...(rows === down ? [down] : []),
    ...around.filter((each) => panes.some((pane) => pane !== each && pane.contains(each))),
  ])) {
    const own = styleOf(box).overflowY !== 'visible' && copier.copies.get(box);
    if (own) pin(own, { 'overflow-y': 'auto' });
  }
}

/** Resolves to whether the list has rendered what belongs at that place. */
async function scrollTo(list: ScrolledList, left: number, top: number, stage: DressedStage): Promise<boolean> {
  const { down, across = down } = list;
  const deadline = performance.now() + PATIENCE;
  for (;;) {
    const before = [across.scrollLeft, down.scrollTop].join();
    across.scrollTo({ left: styleOf(across).direction === 'rtl' ? -left : left, behavior: 'instant' });
    down.scrollTo({ top, behavior: 'instant' });
    const [x, y] = [across.scrollLeft, down.scrollTop];
    if ([x, y].join() === before && !isEmptyInView(list)) return true;
    // A tab in the background sends no scroll events, and some widgets take the first for an echo of their own.
    for (const box of new Set([down, across]))
      (box === stage.live.scrollingElement ? stage.live : box).dispatchEvent(
        new Event('scroll', { bubbles: box === stage.live.scrollingElement }),
      );
    const filled = await rendered(list, stage, y);
    // The user may have scrolled it on meanwhile. A list that measures its rows moves itself a little.
    if (Math.abs(across.scrollLeft - x) + Math.abs(down.scrollTop - y) <= (1 - STEP) * down.clientHeight) return filled;
    if (performance.now() > deadline + PATIENCE) return false;
  }
}

/** Waits until the list is still and fills its view, or has been scrolled away from `top`. */
async function rendered(list: ScrolledList, stage: DressedStage, top: number): Promise<boolean> {
  let quiet = 0;
  const observer = new MutationObserver(() => (quiet = 0));
  observer.observe(list.scope, { subtree: true, childList: true, characterData: true });
  const deadline = performance.now() + PATIENCE;
  try {
    do {
      await stage.job.within(100, new Promise(requestAnimationFrame));
      if (Math.abs(list.down.scrollTop - top) > list.down.clientHeight) return false;
      if (++quiet >= 2 && !isEmptyInView(list)) return true;
    } while (performance.now() < deadline);
    // Less than a view of room at the very end is padding.
    return !isEmptyInView(list, list.down.scrollTop >= overflowOf(list.down, 'Height') - 1 ? STEP : 1 - STEP);
  } finally {
    observer.disconnect();
  }
}

/** @param share Of the view. The next step takes in what is less. */
function isEmptyInView(list: ScrolledList, share = 1 - STEP): boolean {
  return vacanciesInView(list).some((length) => length > share * list.down.clientHeight);
}

/** How much of the view each vacancy takes. */
function vacanciesInView({ panes: [rows], down }: ScrolledList): number[] {
  const root = rows && look(rows)?.root;
  if (!root) return [];
  const { top, bottom } = viewOf(down);
  const shift = root.overflow.y === 'scrolls' ? root.scroll.y : 0;
  const view = { from: top + shift, to: bottom + shift };
  return vacanciesOf(root, 'y', view).map(({ from, to }) =>
    Math.max(0, Math.min(to, view.to) - Math.max(from, view.from)),
  );
}
