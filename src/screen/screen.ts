// Brings one flow from the screen's width to the paper's: see, open, freeze, cut. `LastCheck` then compares.
import { heightOf, isStacked, overflowOf } from '../dom/boxes';
import { Changes, shifted } from '../dom/changes';
import type { Fit, Fits } from '../dom/fit';
import { nameOf } from '../dom/names';
import { isTag, type StyledElement } from '../dom/nodes';
import { isTransparent, pin, styleOf } from '../dom/styles';
import { wrapSiblings } from '../dom/wrap';
import type { DressedStage } from '../source/dressed-stage';
import type { Bond } from './bonds';
import { planCuts, type Cuts, type PageHeight } from './cuts';
import { convertGrids } from './data-grids';
import type { Suspects } from './eventful';
import { narrowedAround, type Fault } from './faults';
import { isInputLayer } from './followers';
import { GRID, childOf } from './grids';
import { Islands } from './islands';
import { wrapLongLines } from './long-lines';
import { open } from './open';
import type { Records } from './records';
import { brokenValues, closeUp, joinValues, letItemsNarrow, openTextarea, releaseText, wrapLongWords } from './reflow';
import type { Seen } from './seen';
import { GATHERED, commonAncestor, isFree, markReshaped, type Sight } from './sight';
import { Ties } from './ties';
import { LEAST_ROOM, closeUpRows, vacanciesOf, virtualListsOf } from './virtual';

/** Mending a box may show the fault of one around it. This many are followed outwards. */
const ROUNDS = 8;

export class Screen {
  /** Each cell of a data grid with its heading. */
  columns: Bond[] = [];
  readonly seen: Seen;
  private readonly ties: Ties;
  private readonly islands: Islands;
  /** The flow, or the box that is scaled to it, and the boxes in it that the user has scaled. */
  private regions: Element[] = [];
  private readonly openings = new Changes();
  private readonly cutAsOne: Sight[] = [];

  /** Takes the record, so the copy must still lie as CSS has put it. */
  constructor(
    private readonly container: HTMLElement,
    private readonly found: Suspects,
    private readonly records: Records,
    private readonly fits: Fits,
    private readonly stage: DressedStage,
  ) {
    for (const { sight, axis, by, only } of records.live?.displaced.splice(0) ?? [])
      for (const child of only?.map(({ element }) => element) ?? sight.element.children)
        pin(child, shifted(child, axis === 'x' ? by : 0, axis === 'y' ? by : 0));
    this.seen = records.of(container);
    this.ties = new Ties(this.seen);
    this.islands = new Islands(this.seen, this.ties, fits, records.width);
  }

  get bonds(): Bond[][] {
    return this.islands.bonds;
  }

  get scaled(): Fit[] {
    return [...this.islands.all];
  }

  /** Undoes what script did only for the screen's sake. Gives the tables that data grids have become. */
  recognise(scrolled: boolean): StyledElement[] {
    const { seen, ties, islands } = this;
    for (const box of new Set([...this.found.scrollers, ...this.found.clippers])) {
      if (!isTag(box, 'textarea')) continue;
      const own = seen.of(box);
      // An editor takes its keys in a text area, and shows the same text in colours on or under that.
      if (
        own?.parent &&
        (isInputLayer(own, own.parent) || (box.value && isTransparent(styleOf(box).webkitTextFillColor)))
      )
        pin(box, { visibility: 'hidden' }).textContent = '';
      else if (overflowOf(box, 'Height') > 1 && (own?.overflow.y !== 'hides' || own.excess.y <= 1))
        openTextarea(box, this.stage);
    }
    this.closeVirtualLists(scrolled);
    if (!this.container.querySelector(`${GRID},th`)) return [];

    const { tables, headed, columns } = convertGrids(this.container, seen, ties, (atScreenWidth) => {
      const changes = new Changes();
      if (atScreenWidth) changes.pin(this.container, { width: this.records.width });
      const layout = islands.look(this.container, true);
      changes.undo();
      return layout;
    });
    this.cutAsOne.push(...headed);
    this.columns = columns;
    return tables;
  }

  /** Gives what can reflow the paper's width, and makes islands of the rest. */
  async fit(): Promise<void> {
    const { container, found, fits, seen, ties } = this;
    this.regions = [...fits.all.values()].map(({ inner }): Element => inner).reverse();
    if (!container.querySelector(':scope > h2pfit:only-child')) this.regions.push(container);
    ties.keepOnly(({ parties }) => parties.every(({ element }) => container.contains(element)));
    for (const knot of ties.knots) this.wrapKnot(knot);
    releaseText(found.clippers, seen);
    joinValues(brokenValues(found.boxes, found.tables), seen);
    const overflowing = (boxes: Element[]): Element[] => boxes.filter((box) => overflowOf(box, 'Width') > 1);
    wrapLongWords(overflowing([container, ...found.scrollers]), container.clientWidth);
    letItemsNarrow(overflowing(found.boxes));
    await this.settle([]);
  }

  isTied(table: Element): boolean {
    const boxes = [...this.cutAsOne, ...this.ties.knots.flatMap(({ parties }) => parties)];
    return boxes.some(({ element }) => element.contains(table));
  }

  /** The last check's remedy: each of these is laid out as on screen, and cut as one. Gives whether that is news. */
  async freeze(places: Sight[]): Promise<boolean> {
    const { seen } = this;
    const fresh = places.filter(
      (place) =>
        seen.of(place.element) === place && this.container.contains(place.element) && !this.cutAsOne.includes(place),
    );
    if (fresh.length === 0) return false;
    this.cutAsOne.push(...fresh);
    await this.settle(fresh.map(({ element }) => element));
    return true;
  }

  /** Opens the scroll boxes anew, after the flow has been given another width. */
  reopen(): void {
    if (!this.openings.any) return;
    this.openings.undo();
    const inner = this.container.querySelector(':scope > h2pfit:only-child > *') ?? this.container;
    open(this.islands.look(inner), 'y', this.seen, this.openings);
  }

  /** Takes back all islands and openings. */
  undo(): void {
    this.openings.undo();
    for (const fit of this.scaled) this.islands.remove(fit);
  }

  cuts(positioned: Element[], pageHeight: PageHeight): Cuts {
    return planCuts(positioned, this.cutAsOne, this.seen, this.ties, pageHeight);
  }

  /** @param demanded The boxes that must lie as on screen, whatever comparing finds. */
  private async settle(demanded: Element[]): Promise<void> {
    const { seen, ties, islands, fits, openings } = this;
    const { job } = this.stage;
    openings.undo();
    for (const region of this.regions) {
      const changes = new Changes();
      let wanted = demanded;
      for (let round = 1; ; round++) {
        fits.settle();
        closeUp(islands.all, seen);
        let now = islands.look(region);
        if (round === 1 && wrapLongLines(now, seen, ties)) now = islands.look(region);
        await job.pause();
        if (open(now, 'y', seen, changes) !== undefined) now = islands.look(region);
        const forced = wanted
          .flatMap((element) => now.of(element) ?? [])
          .map((sight): Fault => {
            const cause = narrowedAround(sight, undefined, seen);
            return { cause, bounds: cause };
          });
        const faults = forced.length > 0 ? forced : islands.faultsOf(now);
        if (faults.length === 0 || round === ROUNDS) break;
        changes.undo();
        wanted = [];
        for (const freeze of islands.mend(faults, now, forced.length > 0)) {
          freeze();
          await job.pause();
        }
      }
      openings.adopt(changes);
    }
    fits.settle();
  }

  /** Tells of the rows and columns that virtual lists have not rendered, and closes the room that they keep for rows. */
  private closeVirtualLists(scrolled: boolean): void {
    const { container, seen, islands } = this;
    const lists = virtualListsOf(this.records.live ?? seen, !this.records.live).filter(
      ({ sight }) => container.contains(sight.element) && !sight.element.closest(`[${GATHERED}]`),
    );
    for (const { sight, axis } of lists) {
      const named = sight.element.closest(GRID) ?? sight.element;
      const remedy = scrolled
        ? 'Let scrollThrough select it, or turn its virtual scrolling off'
        : 'Set scrollThrough: true to gather them all';
      const message = `${nameOf(named)} renders only the ${axis === 'y' ? 'rows' : 'columns'} in view, so the others are absent. ${remedy}.`;
      this.stage.job.warn('content-lost', message, named);
    }
    const boxes = [
      ...lists.filter(({ axis }) => axis === 'y').map(({ sight }) => sight.element),
      ...container.querySelectorAll(`[${GATHERED}]:not([${GATHERED}=""])`),
    ];
    const now = boxes.length > 0 ? islands.look(container) : seen;
    for (const sight of boxes.flatMap((box) => now.of(box) ?? [])) {
      const twin = seen.of(sight.element) ?? sight;
      const view = { from: 0, to: Math.min(heightOf(twin.inner), heightOf(seen.view)) };
      const filled = vacanciesOf(twin, 'y', view).reduce(
        (rest, { from, to }) => rest - (to - from),
        heightOf(twin.inner) + twin.excess.y,
      );
      if (filled < Number(sight.element.getAttribute(GATHERED)) - LEAST_ROOM)
        this.stage.job.warn(
          'content-lost',
          `${nameOf(sight.element)} was scrolled through, but not all its rows could be taken. Turn its virtual scrolling off.`,
          sight.element,
        );
      closeUpRows(sight, vacanciesOf(sight, 'y', view));
      markReshaped(twin);
    }
  }

  /** A header and a body that stand among other content get a box of their own. */
  private wrapKnot(knot: Ties['knots'][number]): void {
    const { seen } = this;
    const box = (knot.box = knot.parties.reduce(commonAncestor));
    if (knot.parties.includes(box)) return;
    const [from, to] = knot.parties.map((party) => box.children.indexOf(childOf(box, party))).sort((a, b) => a - b);
    const run = box.children.slice(from, to + 1);
    const among = box.children.some((child) => !run.includes(child) && !isFree(child) && seen.showsContent(child));
    const [first, last] = [run[0].element, run[run.length - 1].element];
    if (among && first.parentNode === last.parentNode && isStacked(first) && isStacked(last))
      knot.box = seen.wrap(wrapSiblings(first, last), run);
  }
}
