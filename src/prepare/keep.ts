// The one rule for what cannot reflow: it keeps the layout that it had on screen, and is scaled as one.
import { blockAt, contentBox, heightOf, isStacked, parentBlock, widthOf } from '../dom/boxes';
import { nameOf, usersElement } from '../dom/names';
import { hasText, isReplaced, isText, withDescendants } from '../dom/nodes';
import { isOutOfFlow, px, styleOf } from '../dom/styles';
import type { Job } from '../job/job';
import type { Fit, Fits } from './fit';
import { spanning, type Overreach, type Overreaches, type Span } from './overreach';
import { letItemsNarrow, letWrap } from './reflow';
import type { Screen } from './screen';
import { restoreHeights } from './source-box';
import { widgetsOf, type Widget } from './widgets';

/** Text is wrapped rather than shrunk below this share of its size. */
const LEAST_TEXT_SCALE = 0.5;
/** Mending a box may show the fault of one around it. This many are followed outwards. */
const ROUNDS = 6;

export interface Keeping {
  screen: Screen;
  fits: Fits;
  overreaches: Overreaches;
  job: Job;
  /** Every box that could limit its content, in document order. */
  boxes: Element[];
  /** Those that scroll, clip or have positioned content. */
  frames: Element[];
  grids: Element[];
}

export class Keeper {
  /** What the paper limits: the flow, or the box that is scaled to it. */
  private page: Element;
  private readonly made = new Set<Fit>();
  private readonly tried = new Set<Element>();

  constructor(
    container: Element,
    private readonly given: Keeping,
  ) {
    this.page = container;
  }

  /** Lays the whole flow out at this width. */
  keepAll(width: number): void {
    const fit = this.given.fits.inside(this.page)();
    fit.layOut(width);
    this.page = fit.inner;
  }

  /** Finds what would be clipped, cover a neighbour or pass the edge, and keeps the smallest boxes that do it. */
  async keepWhatCannotReflow(): Promise<void> {
    const { screen, grids, job, overreaches } = this.given;
    let suspects = this.given.boxes.filter((box) => overreaches.mayOverflow(box));
    if (letItemsNarrow(suspects)) suspects = this.given.boxes.filter((box) => overreaches.mayOverflow(box));
    for (let round = 0; round < ROUNDS; round++) {
      const causes = this.innermost(suspects).flatMap((fault) => fault.causes);
      if (causes.length === 0) return;
      const tooSmall = causes.filter(
        ({ has, needs, wraps, box }) =>
          wraps && widthOf(has) < LEAST_TEXT_SCALE * widthOf(needs) && !this.tried.has(box),
      );
      const widgets = widgetsOf(
        causes.filter((cause) => !tooSmall.includes(cause)),
        this.page,
        grids,
        screen,
      );
      this.keep(widgets.filter(({ has }) => widthOf(has) >= 1));
      for (const { box } of tooSmall) letWrap(box);
      for (const { box } of tooSmall) this.tried.add(box);
      suspects = suspects.filter((box) => overreaches.mayOverflow(box));
      await job.pause();
    }
  }

  /** Lays out as on screen the smallest box around each of these that has narrowed. Gives whether there was any. */
  keepAsOnScreen(elements: Element[]): boolean {
    const { screen, fits } = this.given;
    const boxes = new Set<Element>();
    for (const element of elements.filter((each) => this.page.contains(each))) {
      let box = blockAt(element);
      const narrowed = (): boolean => screen.widthOf(box) > box.getBoundingClientRect().width + 1;
      const standsIn = (): boolean => !/^table-|^ruby/.test(styleOf(box).display) && !box.matches('h2pfit,h2pfit > *');
      while (box !== this.page && !(narrowed() && standsIn())) box = parentBlock(box);
      if (box !== this.page) boxes.add(box);
    }
    const outermost = [...boxes].filter((box) => ![...boxes].some((other) => other !== box && other.contains(box)));
    const widgets = outermost.map((box): Widget => {
      const own = box.parentElement?.matches('h2pfit > *') ? fits.all.get(box.closest('h2pfit') as Element) : undefined;
      const has = (own && this.made.has(own) ? own.outer : box).getBoundingClientRect();
      return { box, has, lack: screen.widthOf(box) - has.width };
    });
    for (const fit of [...this.made].filter(({ subject }) => outermost.some((box) => box.contains(subject)))) {
      fits.remove(fit);
      this.made.delete(fit);
    }
    this.keep(widgets);
    return widgets.length > 0;
  }

  /** A line cannot break, so a picture amid text that no page can hold is scaled, and the text is not. */
  keepWithinPage(pictures: Element[], pageHeight: number): void {
    const { fits } = this.given;
    const plans = pictures.flatMap((picture) => {
      const rect = picture.getBoundingClientRect();
      const room = (0.95 * pageHeight) / fits.scaleOf(picture);
      if (rect.height <= room / 0.95 || !isAmidText(picture)) return [];
      const style = styleOf(picture);
      const scale = (room - px(style.marginTop) - px(style.marginBottom)) / heightOf(rect);
      return scale > 0
        ? [{ rect, wrap: fits.around(picture, { left: rect.left, right: rect.left + rect.width * scale }) }]
        : [];
    });
    for (const { rect, wrap } of plans) {
      const fit = wrap();
      fit.pin(fit.subject, { width: rect.width, height: rect.height });
      fit.layOut(rect.width);
      this.warn(fit, 'tall');
    }
  }

  /** One warning for each box that was kept. */
  report(): void {
    for (const fit of this.made) this.warn(fit, 'wide');
  }

  private warn({ subject, scale }: Fit, too: 'wide' | 'tall'): void {
    if (scale > 0.98) return;
    const table =
      withDescendants(subject, 'table').some((each) => each.clientWidth > 0.9 * subject.clientWidth) &&
      !subject.querySelector('table table,[role=row]');
    const across = table ? "Narrow it, use wider paper, or set table.wide: 'split'" : 'Narrow it, or use wider paper';
    const remedy = too === 'wide' ? across : 'Make it shorter';
    const message = `${nameOf(subject)} is too ${too} and was shrunk to ${Math.round(scale * 100)}%. ${remedy}.`;
    this.given.job.warn('shrunk', message, usersElement(subject));
  }

  /** The faults that have no other inside them, since mending those may mend the rest. */
  private innermost(suspects: Element[]): Overreach[] {
    const { overreaches } = this.given;
    const faults: Overreach[] = [];
    const waiting = new Set<Element>();
    for (const bounds of [this.page, ...suspects].reverse()) {
      const settled = [...this.made].some(({ inner }) => inner.contains(bounds));
      const fault = !waiting.has(bounds) && !settled && overreaches.of(bounds, bounds === this.page);
      if (!fault) continue;
      faults.push(fault);
      for (let up = bounds.parentElement; up && !waiting.has(up); up = up.parentElement) waiting.add(up);
    }
    return faults;
  }

  private keep(widgets: Widget[]): void {
    const { fits, screen, frames } = this.given;
    const plans = widgets.map(({ box, has, lack }) => {
      const inside = box === this.page || styleOf(box).display.startsWith('table-');
      const own = box.getBoundingClientRect();
      const needed = (inside ? widthOf(contentBox(box)) : widthOf(has)) + lack;
      // Where it needs about what it had, it gets just that, and so lies exactly as it did.
      const had = inside || isReplaced(box) ? 0 : screen.widthOf(box);
      const width = had >= needed - 1 && had < needed * 1.04 ? had : needed;
      return { own, width, wrap: inside ? fits.inside(box) : fits.around(box, has) };
    });
    const made = plans.map(({ own, width, wrap }) => {
      const fit = wrap();
      if (isReplaced(fit.subject)) fit.pin(fit.subject, { height: own.height });
      resize(fit, width);
      this.made.add(fit);
      return fit;
    });
    restoreHeights(
      made.map(({ subject }) => subject),
      frames,
      (element) => screen.twinOf(element),
    );
    this.widen(made);
    fits.settle();
  }

  /** Gives the boxes that scroll inside each fit the width of their content, and scales in what still hangs out. */
  private widen(fits: Fit[]): void {
    const { overreaches, boxes } = this.given;
    const inside = new Map(fits.map((fit) => [fit, [] as Element[]]));
    for (const box of boxes) {
      const fit = this.given.fits.all.get(box.closest('h2pfit') as Element);
      if (fit) inside.get(fit)?.push(box);
    }
    let open = fits;
    for (let round = 0; round < 3 && open.length > 0; round++) {
      const plans = open.map((fit) => {
        const faults = (inside.get(fit) ?? []).flatMap(
          (box) => (overreaches.mayOverflow(box) && overreaches.of(box)) || [],
        );
        return { fit, widths: widthsFor(faults, fit) };
      });
      for (const { fit, widths } of plans) {
        for (const [box, width] of widths) {
          if (box === fit.inner) resize(fit, width);
          else if (box !== fit.subject) fit.pin(box, { 'box-sizing': 'border-box', 'min-width': width });
        }
      }
      open = plans.filter(({ widths }) => widths.size > 0).map(({ fit }) => fit);
    }
    const spans = fits.map(({ inner }): Span => {
      const own = inner.getBoundingClientRect();
      const causes = overreaches.of(inner, true)?.causes ?? [];
      const { left, right } = causes.reduce<Span>((all, { needs }) => spanning(all, needs), own);
      return { left: left - own.left, right: right - own.left };
    });
    fits.forEach((fit, i) => fit.layOut(fit.width, spans[i]));
  }
}

function resize(fit: Fit, width: number): void {
  fit.layOut(width);
  if (fit.subject.parentElement === fit.inner) fit.pin(fit.subject, { width });
}

/** The width that each box needs, from the bounds of each fault up to the fit. */
function widthsFor(faults: Overreach[], fit: Fit): Map<Element, number> {
  const widths = new Map<Element, number>();
  // Text that hangs out of its own small box is no reason to shrink all the rest.
  for (const { bounds, lack } of faults.filter(
    ({ bounds }) => widthOf(bounds.getBoundingClientRect()) > fit.width / 4,
  )) {
    for (let box = bounds; box !== fit.outer; box = parentBlock(box)) {
      const width = box.getBoundingClientRect().width + lack;
      if (!/^table-(row|.*group)/.test(styleOf(box).display)) widths.set(box, Math.max(widths.get(box) ?? 0, width));
    }
  }
  return widths;
}

function isAmidText(picture: Element): boolean {
  const style = styleOf(picture);
  if (isOutOfFlow(style) || style.transform !== 'none' || isStacked(picture)) return false;
  return (
    style.cssFloat !== 'none' ||
    [...(picture.parentNode?.childNodes ?? [])].some((node) => isText(node) && hasText(node))
  );
}
