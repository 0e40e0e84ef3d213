// What cannot take the paper's width is an island: it keeps a layout of its own, is scaled as one, and nothing inside it
// is restyled.
import { contentBox, heightOf, overlap, widthOf } from '../dom/boxes';
import { Changes } from '../dom/changes';
import type { Fit, Fits, Span } from '../dom/fit';
import { groupBy } from '../dom/group-by';
import { isReplaced } from '../dom/nodes';
import { wrapSiblings } from '../dom/wrap';
import { bondsOf, type Bond } from './bonds';
import { misfitsOf, type Fault } from './faults';
import { open } from './open';
import { letWrap } from './reflow';
import { see } from './see';
import { Seen } from './seen';
import { SCROLL_BAR, anyIn, contains, isFree, isInline, shared, sizeOf, type Sight } from './sight';
import { slipsOf } from './slips';
import type { Ties } from './ties';

/** Text is wrapped rather than shrunk below this share of its size. */
const LEAST_TEXT_SCALE = 0.5;
/** The width of an island is found to a sixteenth of the way from the paper's to the screen's. */
const HALVINGS = 4;

interface Plan {
  sight: Sight;
  /** The edge that it must keep within. */
  bounds: Sight;
  /** Only its layout on screen will do. */
  exact: boolean;
}

export class Islands {
  readonly all = new Set<Fit>();
  private known?: Bond[][];
  private readonly wrapped = new Set<Element>();

  /** @param width In which the source stood on screen. */
  constructor(
    private readonly screen: Seen,
    private readonly ties: Ties,
    private readonly fits: Fits,
    private readonly width: number,
  ) {}

  get bonds(): Bond[][] {
    return (this.known ??= bondsOf(this.screen, this.ties));
  }

  /** The copy as it lies now. An island in it counts as a picture. */
  look(root: Element, everyCell = false): Seen {
    return new Seen(see(root, { everyCell }) as Sight, this.screen);
  }

  /** Misfits come first, since they cause most slips, and of those the innermost, since mending them may mend the rest. */
  faultsOf(now: Seen): Fault[] {
    const misfits = misfitsOf(now, this.screen);
    const around = new Set<Sight>();
    for (const { bounds } of misfits)
      for (let up = bounds.parent; up && !around.has(up); up = up.parent) around.add(up);
    return misfits.length > 0
      ? misfits.filter(({ bounds }) => !around.has(bounds))
      : slipsOf(now, this.screen, this.bonds);
  }

  /** Makes an island around each fault, or lets its text wrap. Gives the steps that then find each island's width. */
  mend(faults: Fault[], now: Seen, exact = false): (() => void)[] {
    const plans = new Map<Sight, Plan>();
    for (const [cause, own] of groupBy(faults, (fault) => fault.cause)) {
      const plan = this.planFor(cause, own[0].bounds, now, exact);
      if (plan.sight === cause && own.every(({ wraps }) => wraps) && this.wrapsBetter(cause)) {
        letWrap(cause.element);
        this.wrapped.add(cause.element);
      } else plans.set(plan.sight, { ...plan, exact: plan.exact || !!plans.get(plan.sight)?.exact });
    }
    const isInside = (sight?: Sight): boolean => !!sight && (plans.has(sight) || isInside(sight.parent));
    const outermost = [...plans.values()].filter(({ sight }) => !isInside(sight.parent));
    for (const fit of [...this.all].filter(({ outer }) => isInside(now.of(outer)))) this.remove(fit);
    const wraps = this.joinRuns(outermost, now).map((plan) => this.wrapperFor(plan, now));
    return wraps.map((wrap) => wrap());
  }

  remove(fit: Fit): void {
    this.fits.remove(fit);
    this.all.delete(fit);
  }

  private planFor(cause: Sight, bounds: Sight, now: Seen, exact: boolean): Plan {
    const twin = this.screen.of(cause.element);
    const grown = twin && this.ties.grow(twin);
    let sight = grown ? (now.of(grown.element) ?? now.root) : cause;
    // Nothing can stand in for a row of a table, or be measured inside a box that is drawn at another size.
    const unfit = ({ display, scale, element, subgrid }: Sight): boolean =>
      !!subgrid ||
      /^table-(?!cell|caption)|^ruby/.test(display) ||
      element.localName === 'h2pfit' ||
      Math.abs(scale / now.root.scale - 1) > 0.01;
    while (
      sight.parent &&
      (isInline(sight) ||
        unfit(sight) ||
        (sight.parent.parent && unfit(sight.parent) && sight.display !== 'table-cell'))
    )
      sight = sight.parent;
    // The record lacks generated boxes, such as the ground of a gutter, which may lie on it.
    const isLayer = ({ element, box, detail }: Sight): boolean =>
      /^h2p(before|after)$/.test(element.localName) &&
      !!detail?.opaque &&
      overlap(box, sight.box) &&
      widthOf(box) < widthOf(sight.box) / 2;
    if (!isFree(sight) && sight.parent?.children.some((other) => other !== sight && isLayer(other)))
      sight = sight.parent;
    // Columns that stand over each other in two boxes may part at any other width.
    exact ||=
      !!grown &&
      this.ties.knots.some(
        ({ box, parties: [a, b] }) =>
          contains(grown, box) && shared(a.box, b.box, 'x') > 1 && shared(a.box, b.box, 'y') <= 1,
      );
    return { sight, bounds: contains(bounds, sight) ? bounds : now.root, exact };
  }

  private wrapsBetter({ element, box, excess }: Sight): boolean {
    return !this.wrapped.has(element) && widthOf(box) < LEAST_TEXT_SCALE * (widthOf(box) + excess.x);
  }

  /** Rows that stand among other content without a box around them get one. */
  private joinRuns(plans: Plan[], now: Seen): Plan[] {
    const runs: Plan[][] = [];
    const order = new Map(now.sights.map((sight, i) => [sight, i]));
    for (const plan of plans.sort((a, b) => (order.get(a.sight) ?? 0) - (order.get(b.sight) ?? 0))) {
      const [a, b] = [runs.at(-1)?.at(-1)?.sight, plan.sight];
      const stacked =
        a &&
        [a, b].every((each) => !isFree(each) && !/^(inline|table-)/.test(each.display)) &&
        !b.parent?.display.endsWith('grid');
      const follows =
        stacked &&
        a.element.nextElementSibling === b.element &&
        b.box.top >= a.box.bottom - 1 &&
        Math.abs(a.box.left - b.box.left) < 1;
      const reach = ({ box, excess }: Sight): number => widthOf(box) + excess.x;
      if (follows && Math.abs(reach(a) - reach(b)) <= SCROLL_BAR) runs[runs.length - 1].push(plan);
      else runs.push([plan]);
    }
    return runs.map((run) => {
      if (run.length === 1) return run[0];
      const sights = run.map(({ sight }) => sight);
      const wrapper = wrapSiblings(sights[0].element, sights[sights.length - 1].element);
      const twins = sights.map(({ element }) => this.screen.of(element));
      if (twins.every((twin) => !!twin)) this.screen.wrap(wrapper, twins);
      return { ...run[0], sight: now.wrap(wrapper, sights), exact: run.some(({ exact }) => exact) };
    });
  }

  /** All rooms are read first, then all fits are made, and then each is given its width. */
  private wrapperFor({ sight, bounds, exact }: Plan, now: Seen): () => () => void {
    const { element, box } = sight;
    const inside = sight === now.root || sight.display.startsWith('table-');
    const twin = this.screen.of(element);
    const wrap = inside ? this.fits.inside(element) : this.fits.around(element, roomFor(sight, bounds));
    const shell = inside ? widthOf(box) - widthOf(contentBox(element)) : 0;
    const own = widthOf(box) - shell;
    const had =
      sight === now.root && !element.closest('h2pfit')
        ? this.width
        : twin
          ? sizeOf(twin).width - shell
          : sight.display === 'table'
            ? this.width
            : own;
    return () => {
      const fit = wrap();
      this.all.add(fit);
      if (isReplaced(element)) fit.pin(element, { height: heightOf(box) });
      return () =>
        this.freeze(
          fit,
          exact ? Math.max(had, Math.min(own, fit.room + 1) > fit.room ? own : 0) : own,
          Math.max(own, had),
          inside ? undefined : twin,
        );
    };
  }

  /** Finds the least width, from `least` to `most`, at which nothing in the island is broken. */
  private freeze(fit: Fit, least: number, most: number, twin: Sight | undefined): void {
    const trial = new Changes();
    fit.onUndo = () => trial.undo();
    const attempt = (width: number): Fault[] => {
      trial.undo();
      return this.layOut(fit, width, twin, trial);
    };
    const first = attempt(least);
    if (first.length === 0 || most - least < 1) return;
    // What is a fault at the screen's width too is the page's own, and no reason to take more room.
    const inborn = new Set(attempt(most).map(({ thing }) => thing?.sight.element));
    const suffices = (faults: Fault[]): boolean =>
      faults.every(({ thing }) => thing && inborn.has(thing.sight.element));
    if (suffices(first)) return void attempt(least);
    let last = most;
    for (let i = 0; i < HALVINGS; i++) {
      last = (least + most) / 2;
      if (suffices(attempt(last))) most = last;
      else least = last;
    }
    if (last !== most) attempt(most);
  }

  /** Lays an island out at a width, opens it, and scales it to its room. Gives what is broken in it. */
  private layOut(fit: Fit, width: number, twin: Sight | undefined, changes: Changes): Fault[] {
    const { inner, subject } = fit;
    const resize = (): void => {
      fit.layOut(width);
      if (subject.parentElement === inner) changes.pin(subject, { width });
    };
    resize();
    if (twin) keepHeight(subject, twin, changes);
    let now = this.look(inner);
    const growth = open(now, 'x', this.screen, changes);
    if (growth !== undefined) {
      width += growth;
      resize();
      now = this.look(inner);
    }
    if (open(now, 'y', this.screen, changes) !== undefined) now = this.look(inner);

    const faults = this.faultsOf(now);
    // What hung out on screen too is scaled in with the rest. Nothing is made larger than it was.
    const shown = { left: 0, right: width };
    for (const { thing } of faults.filter(({ bounds }) => bounds === now.root)) {
      if (thing)
        Object.assign(shown, {
          left: Math.min(shown.left, thing.box.left - now.root.box.left),
          right: Math.max(shown.right, thing.box.right - now.root.box.left),
        });
    }
    fit.layOut(width, { ...shown, right: Math.max(shown.right, shown.left + fit.room) });
    return faults;
  }
}

/**
 * Widgets mostly fill a height that comes from outside them, as with `height: 100%` or `flex: 1`. A box that has lost
 * its parent has lost that too, and gets the height that it had.
 */
function keepHeight(element: Element, twin: Sight, changes: Changes): void {
  const frames = anyIn(twin, ({ overflow, children }) => overflow.y !== 'shows' || children.some(isFree));
  const { height } = sizeOf(twin);
  if (!twin.reshaped && frames && Math.abs(element.getBoundingClientRect().height - height) > 2)
    changes.pin(element, { height });
}

/** The part of its own width that a box may go on taking. */
function roomFor({ box, parent, element }: Sight, bounds: Sight): Span {
  const edge = contentBox(bounds.element);
  if (
    !parent ||
    (box.left >= bounds.inner.left - 1 && box.right <= bounds.inner.right + 1) ||
    element === bounds.element
  )
    return box;
  const own = contentBox(parent.element);
  const room = { left: Math.max(own.left, edge.left), right: Math.min(own.right, edge.right) };
  if (widthOf(room) < 1) return widthOf(edge) < 1 ? box : edge;
  const indented = box.left > room.left && box.left < room.left + widthOf(room) / 3;
  return indented ? { ...room, left: box.left } : room;
}
