// Which boxes must keep their places against each other. It is all decided on the record of the screen.
import { areaOf, around, common, heightOf, middleOf, widthOf, type Rect } from '../dom/boxes';
import type { Seen, Thing } from './seen';
import {
  TALL,
  anyIn,
  commonAncestor,
  contains,
  distinct,
  isFree,
  isInline,
  scrolls,
  shared,
  type Sight,
} from './sight';

/** Two boxes that scroll together, or whose rows line up, and the smallest box that holds both. */
export interface Knot {
  parties: [Sight, Sight];
  box: Sight;
}

/** What shows of a box: the rectangle around it, whether any of it is positioned, and the number of things. */
interface Reach {
  rect: Rect;
  free: boolean;
  count: number;
}

/** Panes of one widget are parted by a border or a splitter at most, in pixels. */
const SPLITTER = 12;
/** Rows line up if most of their middles are this close, in pixels, and there are enough to rule out chance. */
const LEVEL = 3;
const LEAST_ROWS = 5;

function lineUp(few: number[], many: number[]): boolean {
  const near = new Set(many.flatMap((place) => [-2, -1, 0, 1, 2].map((off) => Math.round(place) + off)));
  return few.length >= LEAST_ROWS && few.filter((place) => near.has(Math.round(place))).length >= 0.7 * few.length;
}

export class Ties {
  knots: Knot[] = [];
  private readonly reaches = new Map<Sight, Reach | undefined>();

  constructor(private readonly seen: Seen) {
    for (const { leader, follower } of seen.followers)
      if (seen.showsContent(follower) || seen.showsContent(leader)) this.tie(leader, follower);
    for (const { children, detail } of seen.sights) {
      const panes =
        detail && children.length > 1 && children.length < 50
          ? children.filter((each) => !isInline(each) && heightOf(each.box) > TALL && widthOf(each.box) > SPLITTER)
          : [];
      panes.sort((a, b) => a.box.left - b.box.left);
      for (const [i, a] of panes.entries()) {
        const b = panes
          .slice(i + 1)
          .find(({ box }) => Math.abs(box.left - a.box.right) <= SPLITTER && shared(a.box, box, 'y') > 0);
        if (
          b &&
          (this.isScale(a, b) ||
            this.isScale(b, a) ||
            ((this.isScripted(a) || this.isScripted(b)) && this.rowsLineUp(a, b)))
        )
          this.tie(a, b);
      }
    }
  }

  tie(a: Sight, b: Sight): void {
    this.knots.push({ parties: [a, b], box: commonAncestor(a, b) });
  }

  keepOnly(test: (knot: Knot) => boolean): void {
    this.knots = this.knots.filter(test);
  }

  /** Grows a box to the common ancestor of all that is tied to it. */
  grow(start: Sight): Sight {
    for (let box = start; ;) {
      const touches = (party: Sight): boolean => contains(party, box) || contains(box, party);
      const knot = this.knots.find((each) => !contains(box, each.box) && each.parties.some(touches));
      const next =
        knot?.box ??
        this.holderOutside(box) ??
        this.holderToOpen(box) ??
        this.scrollerOfStrips(box) ??
        this.layerAround(box) ??
        this.columnsAround(box);
      if (!next) return box;
      box = commonAncestor(box, next);
    }
  }

  /** Text whose lines script or the markup has set, and which does not wrap when its neighbour does. */
  private isScripted(pane: Sight): boolean {
    return anyIn(pane, (sight) => {
      const { excess, overflow, element } = sight;
      const moves = overflow.x === 'scrolls' || (overflow.x === 'hides' && excess.x + excess.y > LEVEL);
      return moves || element.localName === 'pre' || (isFree(sight) && this.seen.showsContent(sight));
    });
  }

  /** Whether one pane is the scale of the other: its labels span the height that both have, along which things are placed. */
  private isScale(scale: Sight, plot: Sight): boolean {
    const height = heightOf(scale.box);
    const isPlaced = (sight: Sight): boolean =>
      sight.position === 'absolute' &&
      heightOf(sight.box) < height / 2 &&
      heightOf((sight.holder ?? sight).box) > height / 2 &&
      this.seen.thingsIn(sight).length > 0;
    const level = Math.abs(scale.box.top - plot.box.top) + Math.abs(scale.box.bottom - plot.box.bottom) <= SPLITTER;
    if (!level || widthOf(scale.box) > widthOf(plot.box)) return false;
    const labels = distinct(
      this.seen.thingsIn(scale).flatMap(({ kind, box }) => (kind === 'text' ? [box.top] : [])),
      LEVEL,
    );
    const spans = labels.length >= LEAST_ROWS && labels[labels.length - 1] - labels[0] > 0.7 * height;
    return (
      spans &&
      [scale, plot].some((pane) => anyIn(pane, isPlaced)) &&
      ![scale, plot].some((pane) => anyIn(pane, scrolls))
    );
  }

  private rowsLineUp(a: Sight, b: Sight): boolean {
    const rowsOf = (pane: Sight): Record<'texts' | 'marks' | 'rules', number[]> => {
      const things = this.seen.thingsIn(pane).filter(({ rects }) => heightOf(rects[0]) < heightOf(pane.box) / 3);
      const middles = (some: Thing[]): number[] =>
        distinct(
          some.flatMap(({ rects }) => rects.map(middleOf)),
          LEVEL,
        );
      const rules = things.filter(({ kind }) => kind === 'paint').map(({ box }) => box.top);
      return { texts: middles(things.filter(({ kind }) => kind === 'text')), marks: middles(things), rules };
    };
    const span = (places: number[]): number => (places.at(-1) as number) - places[0];
    const panes = [rowsOf(a), rowsOf(b)];
    return panes.some((own, i) => {
      const { marks, rules } = panes[1 - i];
      // A label stands in the middle of its row, or on the rule above it.
      return [own.texts, own.marks].some((rows) => span(rows) >= span(marks) / 2 && lineUp(rows, [...marks, ...rules]));
    });
  }

  /** The box in which a strip above or below this one has the same columns, as the days have over their hours. */
  private columnsAround(box: Sight): Sight | undefined {
    const edgesIn = (sight: Sight): number[] =>
      sight.children.flatMap((child) => {
        if (isInline(child)) return [];
        const width = widthOf(child.box);
        return width > widthOf(box.box) / 3 ? edgesIn(child) : width > TALL / 2 ? [child.box.left] : [];
      });
    const own = distinct(edgesIn(box), LEVEL);
    for (let inner = box; own.length >= LEAST_ROWS && inner.parent?.parent; inner = inner.parent) {
      const others = inner.parent.children.filter((other) => other !== inner && this.seen.showsContent(other));
      if (others.length === 0) continue;
      const strips = others.filter((other) => shared(other.box, inner.box, 'y') < LEVEL && lineUp(own, edgesIn(other)));
      // A tool bar may go along, but not the text of a page.
      const rest = others.reduce((sum, other) => sum + (strips.includes(other) ? 0 : heightOf(other.box)), 0);
      // Rows that are alike may each take their own size.
      const alike =
        strips.length > 1 && strips.every(({ box }) => Math.abs(heightOf(box) - heightOf(inner.box)) < LEVEL);
      return strips.length > 0 && rest < 2 * TALL && !alike ? inner.parent : undefined;
    }
    return undefined;
  }

  /** The containing block of something in the box, if that lies outside it. */
  private holderOutside(box: Sight): Sight | undefined {
    const find = (sight: Sight): Sight | undefined => {
      const { holder } = sight;
      if (holder && sight.position === 'absolute' && !contains(box, holder) && this.reachOf(sight)) return holder;
      for (const child of sight.detail ? sight.children : []) {
        const found = find(child);
        if (found) return found;
      }
      return undefined;
    };
    return box.children.map(find).find(Boolean);
  }

  /** A box that scrolls several wide or sticky strips sideways, and no text that could reflow, keeps them in line. */
  private scrollerOfStrips({ parent }: Sight): Sight | undefined {
    const strips = parent && scrolls(parent, 'x') ? parent.children.filter((each) => this.reachOf(each)) : [];
    const isStrip = ({ position, box }: Sight): boolean =>
      position === 'sticky' || box.right > (parent as Sight).inner.right + 1;
    return strips.length > 1 && strips.every(isStrip) ? parent : undefined;
  }

  /** A pane that will grow must push what is placed below it, which it can do only if both are scaled as one. */
  private holderToOpen(pane: Sight): Sight | undefined {
    const isBelow = (other: Sight): boolean =>
      other.position === 'absolute' && other.box.top > pane.box.bottom - LEVEL && this.seen.showsContent(other);
    return pane.position === 'absolute' && pane.parent?.children.some(isBelow) && anyIn(pane, scrolls)
      ? pane.holder
      : undefined;
  }

  /** The box in which something is positioned over this one, or this one over something. Scrolling parts them. */
  private layerAround(box: Sight): Sight | undefined {
    const own = around(box.box, this.reachOf(box)?.rect ?? box.box);
    let free = false;
    for (let inner = box; inner.parent; inner = inner.parent) {
      if (inner.position === 'fixed' || (inner !== box && scrolls(inner))) break;
      // Items of a grid may share their cells, and a subgrid has no tracks without its parent's.
      if (inner === box && box.subgrid) return inner.parent;
      free ||= isFree(inner) || inner.parent.display.endsWith('grid');
      // A layer has nothing but placed things, and those mark places in the flow that it spans.
      const { holder } = inner;
      const spans = isFree(inner) && holder && shared(inner.box, holder.box, 'y') > heightOf(holder.box) / 2;
      if (spans && !this.seen.showsFlow(inner) && this.seen.showsFlow(holder)) return holder;
      for (const other of inner.parent.children) {
        const reach = other !== inner && other.position !== 'fixed' && this.reachOf(other);
        if (!reach || !(free || reach.free)) continue;
        const rect = free && !isFree(other) ? around(other.box, reach.rect) : reach.rect;
        const covered = areaOf(common(rect, own));
        const ground = reach.count < 3 && !this.seen.showsContent(other) && covered > 0.9 * areaOf(box.box);
        if (!ground && covered > Math.min(areaOf(rect), areaOf(own)) / 2) return inner.parent;
      }
    }
    return undefined;
  }

  private reachOf(sight: Sight): Reach | undefined {
    if (!this.reaches.has(sight)) {
      const own = (['paint', 'picture', 'text'] as const)
        .flatMap((kind) => this.seen.thingOf(sight, kind) ?? [])
        .filter(({ share }) => share > 0);
      const inside = sight.children.flatMap((child) => (child.detail && this.reachOf(child)) || []);
      const count = inside.reduce((sum, reach) => sum + reach.count, own.length);
      const open = sight.overflow.y === 'shows';
      const rects = open ? [...own.map(({ box }) => box), ...inside.map(({ rect }) => rect)] : [sight.box];
      const free = isFree(sight) || (open && inside.some((reach) => reach.free));
      this.reaches.set(sight, count > 0 ? { rect: rects.reduce(around), free, count } : undefined);
    }
    return this.reaches.get(sight);
  }
}
