// The one place where the live page is touched: virtual lists are scrolled, and then put back.
import { overflowOf } from '../dom/boxes';
import { showsContent } from '../dom/ink';
import { nameOf } from '../dom/names';
import { pin, styleOf } from '../dom/styles';
import { GATHERED, vacanciesOf } from '../dom/vacancy';
import type { DressedStage } from './dressed-stage';
import { Gathering, type VirtualList } from './gathering';

/** A step is a little less than the view, so that no row falls between two. */
const STEP = 0.85;
/** A list that loads more whenever it nears its end is followed up to this many times its first length. */
const MOST_GROWTH = 3;
/** How long a list may take to render its rows, in milliseconds. */
const PATIENCE = 1500;

/** Runs `copy` with each virtual list at its start, and then adds to the copy the rows that scrolling brings. */
export async function withAllRows(source: Element, selector: string, stage: DressedStage): Promise<void> {
  const lists = virtualLists(source, selector);
  const places = lists.flatMap(({ down, across }) =>
    [down, across].map((box) => ({ box, left: box.scrollLeft, top: box.scrollTop })),
  );
  try {
    for (const list of lists) await scrollTo(list, 0, 0, stage);
    for (const { scope } of lists) stage.copier.refill(scope);
    const gatherings = lists
      .filter(({ scope }) => stage.copier.copies.has(scope))
      .map((list) => new Gathering(list, stage.copier));
    for (const gathering of gatherings) await gather(gathering, stage);
  } finally {
    for (const { box, left, top } of places) box.scrollTo({ left, top, behavior: 'instant' });
  }
}

function* descendantsOf(element: Element): Generator<Element> {
  yield element;
  for (const child of [...(element.shadowRoot?.children ?? []), ...element.children]) yield* descendantsOf(child);
}

function virtualLists(source: Element, selector: string): VirtualList[] {
  const scrolls = (box: Element, axis: 'Width' | 'Height'): boolean =>
    overflowOf(box, axis) > 2 && styleOf(box)[axis === 'Width' ? 'overflowX' : 'overflowY'] !== 'visible';
  const lists = new Map<Element, VirtualList>();
  for (const box of descendantsOf(source)) {
    if (!scrolls(box, 'Height') && !scrolls(box, 'Width')) continue;
    const grid = box.closest('[role=grid],[role=treegrid],[role=table]');
    const scope = grid && source.contains(grid) ? grid : box;
    if (!(box.closest(selector) || scope.querySelector(selector))) continue;
    const list = lists.get(scope);
    const moves = (axis: 'overflowX' | 'overflowY'): boolean => /auto|scroll/.test(styleOf(box)[axis]);
    // A grid may leave out columns as well as rows, and scroll them in another box.
    const columns = scrolls(box, 'Width') && moves('overflowX') && (scope === grid || list) && showsContent(box);
    const rows = scrolls(box, 'Height') && (!list?.rows || moves('overflowY')) && vacanciesOf(box).length > 0;
    if (!rows && !columns) continue;
    const own = list ?? { scope, down: box, across: box, rows };
    if (rows && (!own.rows || box.clientWidth > own.down.clientWidth)) Object.assign(own, { down: box, rows });
    if (columns && (overflowOf(own.across, 'Width') <= 2 || box.clientHeight > own.across.clientHeight))
      own.across = box;
    lists.set(scope, own);
  }
  return [...lists.values()];
}

async function gather(gathering: Gathering, stage: DressedStage): Promise<void> {
  const { list } = gathering;
  const { down, across } = list;
  const most = down.scrollHeight * MOST_GROWTH;
  let rows = 0;
  let sideways = overflowOf(across, 'Width') > 2;
  for (let top = 0; ; top = down.scrollTop + down.clientHeight * STEP) {
    const before = down.scrollTop;
    await scrollTo(list, 0, top, stage);
    if (top > 0 && down.scrollTop <= before) break;
    rows += gathering.take();
    let added = 0;
    // Pinned columns cover part of the view, so steps across are shorter.
    for (let left = -1; sideways && across.scrollLeft > left; added += gathering.take()) {
      left = across.scrollLeft;
      await scrollTo(list, left + across.clientWidth * STEP * STEP, down.scrollTop, stage);
    }
    if (top === 0) sideways &&= added > 0;
    if (down.scrollTop <= most) continue;
    const message = `${nameOf(list.scope)} keeps growing as it is scrolled, so only its first rows are exported. Load all rows first.`;
    stage.job.warn('content-lost', message, list.scope);
    break;
  }
  // Some lists hide their overflow and move by script. All their rows are there now, and are meant to be seen.
  const copy = stage.copier.copies.get(down);
  if (copy && list.rows) pin(copy, { 'overflow-y': 'auto' }).toggleAttribute(GATHERED, rows > 0);
}

/** Resolves when the list has rendered what belongs at that place. */
async function scrollTo(
  { scope, down, across, rows }: VirtualList,
  left: number,
  top: number,
  stage: DressedStage,
): Promise<void> {
  const before = [across.scrollLeft, down.scrollTop].join();
  across.scrollTo({ left: styleOf(across).direction === 'rtl' ? -left : left, behavior: 'instant' });
  down.scrollTo({ top, behavior: 'instant' });
  if ([across.scrollLeft, down.scrollTop].join() === before) return;
  // A tab in the background sends no scroll events, since it draws no frames.
  if (stage.live.hidden) for (const box of new Set([down, across])) box.dispatchEvent(new Event('scroll'));

  let quiet = 0;
  const observer = new MutationObserver(() => (quiet = 0));
  observer.observe(scope, { subtree: true, childList: true, characterData: true });
  const emptyInView = (): boolean =>
    rows &&
    vacanciesOf(down).some(
      (room) => room.top < down.scrollTop + down.clientHeight && room.bottom > down.scrollTop + down.clientHeight / 3,
    );
  const deadline = performance.now() + PATIENCE;
  try {
    do await stage.job.within(100, new Promise(requestAnimationFrame));
    while (performance.now() < deadline && (++quiet < 2 || emptyInView()));
  } finally {
    observer.disconnect();
  }
}
