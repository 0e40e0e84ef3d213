import { isContainingBlock } from '../dom/boxes';
import { isOutOfFlow, styleOf } from '../dom/styles';
import type { MeasureContext } from '../measure/context';
import { OVERLAY, byContainingBlock } from '../measure/overlays';
import { isForced, type Rules } from '../node/rules';
import type { LayoutSettings } from '../paper/settings';
import type { Copy } from '../source/copy';
import type { Size } from '../source/frame';
import type { PseudoIndex } from '../source/pseudo-index';
import { unlineTallBoxes, wrapBareText } from './breakable';
import { CarryRows } from './carry-rows';
import { unrollColumns } from './columns';
import { closeVirtualLists, findDataGrids, type DataGrid } from './data-grids';
import { alignMarkers, realiseFirstLines } from './first-lines';
import { Fits, adoptResized, type Fit } from './fit';
import { Keeper } from './keep';
import { closeUp, openOut, tooShort } from './open-out';
import { Overreaches } from './overreach';
import { placeAgainstPage, type PageBox } from './page-boxes';
import { joinTallText, sortPositioned, type PageHeight } from './positioned';
import { layOutReadyMadeSheets } from './ready-made';
import { releaseText, unsqueeze } from './reflow';
import type { Screen } from './screen';
import { measureSignposts } from './signposts';
import { keepScrolledViews } from './source-box';
import type { Survey } from './survey';
import { splitWideTables } from './wide-tables';

export interface Setting {
  copy: Copy;
  screen: Screen;
  index: PseudoIndex;
  settings: LayoutSettings;
  paper: Size;
  /** The area inside the margins. */
  room: Size;
}

const NO_RULES: Rules = {};
const OWN_PAGE: Rules = { breakBefore: 'page', breakAfter: 'page' };

/**
 * Brings one flow into the shape that it has on paper. Widths come first, since heights follow from them; then
 * heights, since they decide what is too tall for a page; and last what depends on where lines end.
 */
export class Reshaping {
  readonly fits = new Fits();
  pageBoxes: PageBox[] = [];
  private keeper!: Keeper;
  private grids: DataGrid[] = [];
  private sheets: Element[] = [];
  private virtual: Element[] = [];
  private columns: MeasureContext['columns'] = new Map();
  private carries = new Map<Element, CarryRows>();
  private panes: MeasureContext['panes'] = new Map();
  private shrinking?: Fit;
  private readonly pageHeight: PageHeight = (element) => this.given.room.height / this.fits.scaleOf(element);

  /** @param found What the survey found in this flow. */
  constructor(
    private readonly container: HTMLElement,
    private readonly found: Survey,
    private readonly given: Setting,
  ) {}

  async run(): Promise<void> {
    const { container, found, fits } = this;
    const { copy, index, settings, room } = this.given;
    this.recognise();
    await this.settleWidths();
    this.settleHeights();
    this.pageBoxes = placeAgainstPage(container, found, copy, room.height, settings.media === 'print');
    joinTallText(
      this.positioned,
      [...this.sheets, ...this.virtual, ...this.headed.map(({ box }) => box)],
      this.pageHeight,
    );
    await copy.stage.job.pause();
    realiseFirstLines(container, index);
    alignMarkers(container);
    fits.settle();
  }

  /** The last check's remedy. Gives whether anything changed. */
  keepAsOnScreen(elements: Element[]): boolean {
    return this.keeper.keepAsOnScreen(elements);
  }

  /** Lays the flow out wider and scales it to the paper, just enough to take this share of the height that it has. */
  shrinkTo(share: number): void {
    const { container, fits } = this;
    const height = container.getBoundingClientRect().height * share;
    const fit = (this.shrinking ??= fits.inside(container)());
    const heightAt = (scale: number): number => {
      fit.layOut(fit.room / scale);
      return fit.inner.getBoundingClientRect().height * scale;
    };
    let [fitting, tooLarge] = [Math.min(fit.scale * share, 1) / 2, fit.scale];
    while (tooLarge - fitting > 0.002 * fitting) {
      const scale = (fitting + tooLarge) / 2;
      if (heightAt(scale) <= height) fitting = scale;
      else tooLarge = scale;
    }
    heightAt(fitting);
    fits.settle();
  }

  /** Gives the warnings for what was scaled, once that is final. */
  report(): void {
    this.keeper.report();
  }

  /** The boxes in and around which something could be clipped or covered. */
  risks(): Element[] {
    const { boxes } = this.found;
    const overflows = (box: Element): boolean =>
      box.scrollWidth > box.clientWidth + 1 || box.scrollHeight > box.clientHeight + 4;
    return [...this.positioned, ...boxes.filter(overflows)];
  }

  context(): MeasureContext {
    const { found, positioned, columns, headed, fits, carries, panes } = this;
    const { settings, room } = this.given;
    positioned.forEach((element, n) => element.setAttribute(OVERLAY, `${n}`));
    const rules = new Map([...found.rules, ...this.sheets.map((sheet): [Element, Rules] => [sheet, OWN_PAGE])]);
    if (settings.fit) for (const [element, { keepWhole }] of rules) rules.set(element, { keepWhole });
    for (const [table, rows] of carries) rows.measure(panes.get(table));
    const forced = [...rules].filter(
      ([, { breakBefore = 'auto', breakAfter = 'auto' }]) => isForced(breakBefore) || isForced(breakAfter),
    );
    const { views, drawn } = sortPositioned(positioned, found.clippers, this.pageHeight);
    const signposted = [...found.tables, ...headed.map(({ box }) => box)];
    return {
      pageHeight: room.height,
      table: settings.table,
      rulesOf: (element) => {
        const own = rules.get(element) ?? NO_RULES;
        return settings.breaks.avoidAll ? { ...own, keepWhole: true } : own;
      },
      fits: new Map([...fits.all].map(([outer, { scale }]) => [outer, scale])),
      columns,
      eager: ancestorsOf([...forced.map(([element]) => element), ...columns.keys(), ...panes.keys()]),
      carries,
      panes,
      holders: ancestorsOf(positioned),
      positioned: byContainingBlock(positioned),
      drawn: new Map([
        ...[...drawn, ...this.virtual].map((box): [Element, Element[]] => [box, [...box.querySelectorAll('thead th')]]),
        ...headed.map(({ box, header }): [Element, Element[]] => [box, header]),
      ]),
      whole: new Map([
        ...views.map((view): [Element, 'picture'] => [view, 'picture']),
        ...this.sheets.map((sheet): [Element, 'sheet'] => [sheet, 'sheet']),
      ]),
      signposts: settings.signposts ? measureSignposts(signposted, settings.signposts) : new Map(),
    };
  }

  private get positioned(): Element[] {
    return this.found.positioned.filter((element) => this.container.contains(element) && isOutOfFlow(styleOf(element)));
  }

  private get headed(): DataGrid[] {
    return this.grids.filter(({ header }) => header.length > 0);
  }

  /** Finds the boxes that mean more than their CSS says, while they still lie as CSS has put them. */
  private recognise(): void {
    const { container, found } = this;
    const { copy, screen, paper, room } = this.given;
    screen.findFollowers(found.scrollers, found.clippers);
    keepScrolledViews(copy, found.clippers, screen);
    this.grids = findDataGrids(container, found.tables, screen);
    this.sheets = layOutReadyMadeSheets(found.boxes, paper, room);
  }

  /** What can reflow takes the paper's width. The rest keeps its own, and is scaled. */
  private async settleWidths(): Promise<void> {
    const { container, found, fits } = this;
    const { copy, screen, settings, room } = this.given;
    const suspects = new Set([...found.unaligned, ...ancestorsOf([...found.unaligned, ...found.positioned])]);
    this.keeper = new Keeper(container, {
      ...{ screen, fits, job: copy.stage.job, boxes: found.boxes, frames: framesOf(found) },
      overreaches: new Overreaches(screen, suspects),
      grids: this.grids.map(({ box }) => box),
    });
    const { layoutWidth } = settings;
    if (layoutWidth !== 'auto') this.keeper.keepAll(layoutWidth === 'screen' ? screen.width : layoutWidth);

    const pageHeight = this.pageHeight(container.querySelector('h2pfit > * > *') ?? container);
    adoptResized(found.resized, fits, pageHeight);
    unsqueeze(found.pictures, screen);
    releaseText(found.clippers, screen);
    unlineTallBoxes(found.inlineBoxes, pageHeight);
    wrapBareText(found.withBareText);
    this.columns = unrollColumns(found.multicolumn, pageHeight);
    this.settleTables();
    fits.settle();
    await this.keeper.keepWhatCannotReflow();
    if (!settings.fit) this.keeper.keepWithinPage(found.pictures, room.height);
    fits.settle();
  }

  private settleTables(): void {
    const { container } = this;
    const { copy, screen, settings } = this.given;
    // The rows of a data grid are cut out of one layout, which leaves no place for other rows or columns.
    const tables = this.found.tables.filter((table) => !this.headed.some(({ box }) => box.contains(table)));
    if (settings.carry) this.carries = CarryRows.of(container, tables, settings.carry, copy.stage.job);
    for (const rows of this.carries.values()) rows.widenColumns();
    if (settings.repeatColumns === undefined) return;
    const page = container.querySelector(':scope > h2pfit > *') ?? container;
    this.panes = splitWideTables(tables, page, settings.repeatColumns, screen);
  }

  /** Each box takes the height that its content has on paper. */
  private settleHeights(): void {
    const { found, fits } = this;
    const { copy, screen, settings } = this.given;
    const { stage } = copy;
    closeUp(fits.all.values(), screen);
    const limiting = [...new Set([...found.scrollers, ...found.clippers])];
    this.virtual = closeVirtualLists(limiting, this.grids, !!settings.scrollThrough, stage.job);
    const closed = new Set(this.virtual);
    openOut(
      tooShort(found.boxes, screen).filter((box) => !closed.has(box)),
      this.virtual,
      stage,
    );
    fits.settle();
  }
}

/** The boxes that scroll, clip, or have positioned content. */
export function framesOf({ scrollers, clippers, positioned }: Survey): Element[] {
  const placing = [...ancestorsOf(positioned)].filter((element) => isContainingBlock(styleOf(element)));
  return [...new Set([...scrollers, ...clippers, ...placing])];
}

export function ancestorsOf(elements: Iterable<Element>): Set<Element> {
  const ancestors = new Set<Element>();
  for (const element of elements) {
    for (let parent = element.parentElement; parent && !ancestors.has(parent); parent = parent.parentElement)
      ancestors.add(parent);
  }
  return ancestors;
}
