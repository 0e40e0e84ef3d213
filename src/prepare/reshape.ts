import { isContainingBlock } from '../dom/boxes';
import { Fits, adoptResized, type Fit } from '../dom/fit';
import { nameOf, usersElement } from '../dom/names';
import { isOutOfFlow, styleOf } from '../dom/styles';
import type { MeasureContext } from '../measure/context';
import { OVERLAY, byContainingBlock } from '../measure/overlays';
import { isForced, type Rules } from '../node/rules';
import type { LayoutSettings } from '../paper/settings';
import type { Cuts, PageHeight } from '../screen/cuts';
import { isEventful } from '../screen/eventful';
import type { Records } from '../screen/records';
import { openTextarea, unsqueeze } from '../screen/reflow';
import type { Screen } from '../screen/screen';
import { sizeOf, type Sight } from '../screen/sight';
import type { Copy } from '../source/copy';
import type { Size } from '../source/frame';
import { keepAboveBody } from '../source/paper-background';
import type { PseudoIndex } from '../source/pseudo-index';
import { unlineTallBoxes, wrapBareText } from './breakable';
import { CarryRows } from './carry-rows';
import { unrollColumns } from './columns';
import { alignMarkers, realiseFirstLines } from './first-lines';
import { placeAgainstPage, type PageBox } from './page-boxes';
import { layOutReadyMadeSheets } from './ready-made';
import { measureSignposts } from './signposts';
import type { Survey } from './survey';
import { fitTallPictures } from './tall-pictures';
import { splitWideTables } from './wide-tables';

export interface Setting {
  copy: Copy;
  records: Records;
  index: PseudoIndex;
  settings: LayoutSettings;
  paper: Size;
  /** The area inside the margins. */
  room: Size;
}

const NO_CUTS: Cuts = { drawn: new Map(), layers: new Map(), sliced: new Set(), views: [], short: [] };
const NO_RULES: Rules = {};
const OWN_PAGE: Rules = { breakBefore: 'page', breakAfter: 'page' };

/**
 * Brings one flow into the shape that it has on paper. Widths come first, since heights follow from them; then
 * heights, since they decide what is too tall for a page; and last what depends on where lines end.
 */
export class Reshaping {
  readonly fits = new Fits();
  pageBoxes: PageBox[] = [];
  /** The floats that have been given their pages. */
  readonly setFloats = new Set<Element>();
  /** Absent for a flow that is only text and boxes that take any width. */
  screen?: Screen;
  private tallPictures: Fit[] = [];
  private sheets: Element[] = [];
  private columns: MeasureContext['columns'] = new Map();
  private carries = new Map<Element, CarryRows>();
  private panes: MeasureContext['panes'] = new Map();
  private shrinking?: Fit;
  private readonly wideTables = new Set<Fit>();
  private readonly pageHeight: PageHeight = (element) => this.given.room.height / this.fits.scaleOf(element);

  /** @param found What the survey found in this flow. */
  constructor(
    private readonly container: HTMLElement,
    readonly found: Survey,
    private readonly given: Setting,
  ) {}

  async run(): Promise<void> {
    const { container, found, fits } = this;
    const { copy, index, records, settings, paper, room } = this.given;
    // Once it is scaled, no record could be taken.
    const scaled = settings.layoutWidth !== 'auto' || found.resized.length > 0;
    if (scaled || isEventful(container, found, records))
      found.tables.push(...(await this.openScreen()).recognise(!!settings.scrollThrough));
    for (const textarea of container.querySelectorAll('textarea')) {
      const [{ height }, style] = [textarea.getBoundingClientRect(), styleOf(textarea)];
      if (height > room.height && style.visibility === 'visible' && !isOutOfFlow(style))
        openTextarea(textarea, copy.stage);
    }
    found.tables = found.tables.filter((table) => container.contains(table));
    this.sheets = layOutReadyMadeSheets(found.boxes, paper, room);
    await this.settleWidths();
    this.pageBoxes = placeAgainstPage(container, found, copy, room.height, settings.media === 'print');
    keepAboveBody(copy, found.positioned);
    await copy.stage.job.pause();
    realiseFirstLines(container, index);
    alignMarkers(container);
    fits.settle();
  }

  /** The last check's remedy. Gives whether anything changed. */
  async freeze(places: Sight[]): Promise<boolean> {
    return !!this.screen && (await this.screen.freeze(places));
  }

  /** Whether a break could part or cover something. */
  get hasTies(): boolean {
    return !!this.screen && (this.screen.bonds.some((set) => set.length > 2) || this.positioned.length > 0);
  }

  get splitTables(): Element[] {
    return [...this.panes.keys()];
  }

  /** Whether a scaled box is one table, which could be split by column instead. */
  isTable(scaled: Element): boolean {
    const fit = this.fits.all.get(scaled);
    return !!fit && this.wideTables.has(fit);
  }

  /** Lays the flow out wider and scales it to the paper, just enough to take this share of the height that it has. */
  shrinkTo(share: number): void {
    const { container, fits } = this;
    const height = container.getBoundingClientRect().height * share;
    const fit = (this.shrinking ??= fits.inside(container)());
    const heightAt = (scale: number): number => {
      fit.layOut(fit.room / scale);
      this.screen?.reopen();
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
  report(pageOf: (element: Element) => number | undefined): void {
    const wide = this.screen?.scaled ?? [];
    for (const fit of [...wide, ...this.tallPictures].filter(({ scale }) => scale <= 0.98)) {
      const { subject, scale, outer, inner } = fit;
      const table = this.found.tables.some(
        (each) =>
          inner.contains(each) &&
          each.clientWidth > 0.9 * fit.width &&
          !each.querySelector('table') &&
          !this.screen?.isTied(each),
      );
      if (table) this.wideTables.add(fit);
      const across = table ? "Narrow it, use wider paper, or set table.wide: 'split'" : 'Narrow it, or use wider paper';
      const [too, remedy] = wide.includes(fit) ? ['wide', across] : ['tall', 'Make it shorter'];
      const message = `${nameOf(subject)} is too ${too} and was shrunk to ${Math.round(scale * 100)}%. ${remedy}.`;
      this.given.copy.stage.job.warn('shrunk', message, usersElement(subject), {
        page: (pageOf(outer) ?? -1) + 1,
        scale,
      });
    }
  }

  context(): MeasureContext {
    const { found, positioned, columns, fits, carries, panes } = this;
    const { settings, room } = this.given;
    positioned.forEach((element, n) => element.setAttribute(OVERLAY, `${n}`));
    const rules = new Map([...found.rules, ...this.sheets.map((sheet): [Element, Rules] => [sheet, OWN_PAGE])]);
    if (settings.fit) for (const [element, { keepWhole }] of rules) rules.set(element, { keepWhole });
    for (const [table, rows] of carries) rows.measure(panes.get(table));
    const forced = [...rules].filter(
      ([, { breakBefore = 'auto', breakAfter = 'auto' }]) => isForced(breakBefore) || isForced(breakAfter),
    );
    const placed = positioned.filter((box) => !this.sheets.some((sheet) => sheet.contains(box)));
    const { views, short, drawn, layers, sliced } = this.screen?.cuts(placed, this.pageHeight) ?? NO_CUTS;
    for (const box of short) rules.set(box, { ...rules.get(box), keepWhole: true });
    const signposted = [...found.tables, ...[...drawn].flatMap(([box, { cells }]) => (cells.length > 0 ? [box] : []))];
    return {
      pageHeight: room.height,
      table: settings.table,
      rulesOf: (element) => {
        const own = rules.get(element) ?? NO_RULES;
        return settings.breaks.avoidAll ? { ...own, keepWhole: true } : own;
      },
      fits: new Map([...fits.all].map(([outer, { scale }]) => [outer, scale])),
      columns,
      setFloats: this.setFloats,
      eager: ancestorsOf([...forced.map(([element]) => element), ...columns.keys(), ...panes.keys()]),
      carries,
      panes,
      holders: ancestorsOf(positioned),
      positioned: byContainingBlock(positioned),
      drawn,
      layers,
      sliced,
      whole: new Map([
        ...views.map((view): [Element, 'picture'] => [view, 'picture']),
        ...this.sheets.map((sheet): [Element, 'sheet'] => [sheet, 'sheet']),
      ]),
      signposts: settings.signposts ? measureSignposts(signposted, settings.signposts) : new Map(),
    };
  }

  private async openScreen(): Promise<Screen> {
    const { records, copy } = this.given;
    const { Screen } = await copy.stage.job.wait(import('../screen/screen'));
    return (this.screen = new Screen(this.container, this.found, records, this.fits, copy.stage));
  }

  private get positioned(): Element[] {
    return this.found.positioned
      .map((element) => this.fits.standInFor(element))
      .filter((element) => this.container.contains(element) && isOutOfFlow(styleOf(element)));
  }

  /** What can reflow takes the paper's width. The rest keeps its own, and is scaled. */
  private async settleWidths(): Promise<void> {
    const { container, found, fits } = this;
    const { records, settings, room } = this.given;
    const { layoutWidth } = settings;
    if (layoutWidth !== 'auto')
      fits
        .inside(container)()
        .layOut(layoutWidth === 'screen' ? records.width : layoutWidth);

    const pageHeight = this.pageHeight(container.querySelector('h2pfit > * > *') ?? container);
    adoptResized(found.resized, fits, pageHeight);
    if (!records.altered) unsqueeze(found.pictures, (picture) => records.liveSightOf(picture));
    unlineTallBoxes(found.inlineBoxes, pageHeight);
    wrapBareText(found.withBareText);
    this.columns = unrollColumns(found.multicolumn, pageHeight);
    this.settleTables();
    fits.settle();
    const reshaped = this.carries.size + this.columns.size + this.sheets.length > 0;
    if (!this.screen && reshaped && isEventful(container, found, records)) await this.openScreen();
    await this.screen?.fit();
    if (!settings.fit) this.tallPictures = fitTallPictures(found.pictures, fits, room.height);
    fits.settle();
  }

  private settleTables(): void {
    const { container, screen } = this;
    const { copy, records, settings } = this.given;
    // The rows of a table that is tied to something else are cut out of one layout, which has no place for others.
    const tables = this.found.tables.filter((table) => !screen?.isTied(table));
    if (settings.carry) this.carries = CarryRows.of(container, tables, settings.carry, copy.stage.job);
    for (const rows of this.carries.values()) rows.widenColumns();
    if (settings.repeatColumns === undefined) return;
    const page = container.querySelector(':scope > h2pfit > *') ?? container;
    this.panes = splitWideTables(tables, page, settings.repeatColumns, (table) => {
      const twin = screen?.seen.of(table) ?? records.liveSightOf(table);
      return twin ? sizeOf(twin).width : Infinity;
    });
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
