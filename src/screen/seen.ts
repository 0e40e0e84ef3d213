// What a layout showed, or could be scrolled to. "Shows", "is clipped" and "scrolls" are defined here and nowhere else.
import { EVERYWHERE, areaOf, around, common, widthOf, type Rect } from '../dom/boxes';
import { appendTo } from '../dom/group-by';
import { findFollowers, type Displacement, type Following } from './followers';
import { paintOrder } from './paint-order';
import type { Surroundings } from './see';
import {
  AXES,
  END,
  SCROLL_BAR,
  START,
  anyIn,
  contains,
  isFree,
  isInline,
  lengthOf,
  markReshaped,
  moved,
  shared,
  type Axis,
  type Sight,
} from './sight';

/** Something that shows: the text that stands directly in an element, a picture or a control, or a painted box. */
export interface Thing {
  sight: Sight;
  kind: 'text' | 'picture' | 'paint';
  rects: Rect[];
  box: Rect;
  /** Where it can be seen or scrolled to, and the share of it that lies there. */
  window: Rect;
  share: number;
  /** What has a higher rank is painted later. */
  rank: number;
  /** It is positioned, or inside something that is. */
  free: boolean;
  overprints: boolean;
}

export class Seen {
  readonly sights: Sight[] = [];
  readonly things: Thing[] = [];
  readonly followers: Following[] = [];
  readonly displaced: Displacement[] = [];
  readonly view: Rect;
  private readonly byElement = new Map<Element, Sight>();
  private readonly own = new Map<Sight, Thing[]>();
  /** The range of `things` that lie in each sight. */
  private readonly ranges = new Map<Sight, [number, number]>();

  /**
   * It takes the sights over, and moves them to where they would lie if nothing were scrolled.
   * @param context Where it stood; or for the copy on paper, the record that tells which of its boxes scroll.
   */
  constructor(
    readonly root: Sight,
    context: Surroundings | Seen,
  ) {
    this.list(root);
    let window = EVERYWHERE;
    this.view = root.box;
    if ('root' in context) this.scrollAs(context);
    else {
      for (const { followers, displaced } of AXES.map((axis) => findFollowers(this.sights, axis))) {
        this.followers.push(...followers);
        this.displaced.push(...displaced);
      }
      const page = around(root.box, moved((this.view = context.view), { x: -context.scroll.x, y: -context.scroll.y }));
      window = { ...EVERYWHERE, top: page.top, ...(root.rtl ? { right: page.right } : { left: page.left }) };
    }
    const ranks = paintOrder(root, ({ detail }) => detail ?? {});
    this.settle(root, new Map(), { window, shift: { x: 0, y: 0 } }, ranks, false, false);
  }

  of(element: Element): Sight | undefined {
    return this.byElement.get(element);
  }

  thingOf(sight: Sight | undefined, kind: Thing['kind']): Thing | undefined {
    return sight && this.own.get(sight)?.find((thing) => thing.kind === kind);
  }

  /** Those that show, of a sight and of all in it. */
  thingsIn(sight: Sight): Thing[] {
    return this.things.slice(...(this.ranges.get(sight) ?? [0, 0])).filter(({ share }) => share > 0);
  }

  /** Whether any text or picture shows in it. */
  showsContent(sight: Sight): boolean {
    return anyIn(sight, (each) => this.showsOwn(each));
  }

  /** The same, without what is positioned. */
  showsFlow(sight: Sight): boolean {
    return this.showsOwn(sight) || sight.children.some((child) => !isFree(child) && this.showsFlow(child));
  }

  /** Files a box of our own, which now holds these siblings and lies as they did together. */
  wrap(element: Element, run: Sight[]): Sight {
    const [{ parent, scale }] = run;
    const box = run.map((sight) => sight.box).reduce(around);
    const sight: Sight = {
      ...{
        element,
        parent,
        holder: parent,
        children: run,
        display: 'block',
        position: 'static',
        box,
        inner: box,
        scale,
      },
      ...{ overflow: { x: 'shows', y: 'shows' }, excess: { x: 0, y: 0 }, scroll: { x: 0, y: 0 } },
    };
    parent?.children.splice(parent.children.indexOf(run[0]), run.length, sight);
    for (const child of run) Object.assign(child, { parent: sight }, !isFree(child) && { holder: sight });
    this.byElement.set(element, sight);
    this.ranges.set(sight, [this.ranges.get(run[0])?.[0] ?? 0, this.ranges.get(run[run.length - 1])?.[1] ?? 0]);
    return sight;
  }

  /** Notes that the lines in a box have wrapped. A follower in it has no leader to tell how far it then scrolls. */
  relaid(element: Element, growth: number): void {
    const root = this.of(element);
    markReshaped(root);
    for (const sight of this.sights.filter((each) => root && each.led && contains(root, each))) {
      sight.led = { y: sight.led?.y };
      if (sight.led.y) sight.excess = { ...sight.excess, y: sight.excess.y + growth };
    }
  }

  private showsOwn(sight: Sight): boolean {
    return !!(sight.unread || (sight.holds && (!sight.detail || this.thingOf(sight, sight.holds)?.share)));
  }

  private list(sight: Sight): void {
    this.sights.push(sight);
    this.byElement.set(sight.element, sight);
    for (const child of sight.children) this.list(child);
  }

  private scrollAs(screen: Seen): void {
    for (const sight of this.sights.filter(({ overflow }) => overflow.y !== 'shows' || overflow.x !== 'shows')) {
      const twin = screen.of(sight.element);
      for (const axis of AXES.filter(
        (each) => twin?.overflow[each] === 'scrolls' && sight.overflow[each] === 'hides',
      )) {
        sight.overflow[axis] = 'scrolls';
        if (twin?.led?.[axis]) {
          sight.led = twin.led;
          sight.excess = {
            ...sight.excess,
            [axis]: Math.max(0, twin.excess[axis] + lengthOf(twin.inner, axis) - lengthOf(sight.inner, axis)),
          };
        }
      }
    }
  }

  /** @param spaces For each box so far, that of its content. */
  private settle(
    sight: Sight,
    spaces: Map<Sight, Space>,
    outside: Space,
    ranks: Map<Sight, number>,
    free: boolean,
    overprints: boolean,
  ): void {
    let space = (sight.holder && spaces.get(sight.holder)) ?? outside;
    if (sight.lag)
      space = { ...space, shift: { x: space.shift.x - (sight.lag.x ?? 0), y: space.shift.y - (sight.lag.y ?? 0) } };
    const { detail } = sight;
    let { window } = space;
    if (space.shift.x !== 0 || space.shift.y !== 0) {
      [sight.box, sight.inner] = [moved(sight.box, space.shift), moved(sight.inner, space.shift)];
      if (detail) detail.lines = detail.lines.map((line) => moved(line, space.shift));
    }
    // Nobody scrolls to a box that is positioned beside the window, such as a closed drawer.
    if (
      isFree(sight) &&
      window === outside.window &&
      window !== EVERYWHERE &&
      shared(sight.box, around(this.view, this.root.box), 'x') < Math.min(1, widthOf(sight.box))
    )
      window = NOWHERE;
    const inside = { window: windowIn(sight, window), shift: { ...space.shift } };
    for (const axis of AXES) if (sight.overflow[axis] === 'scrolls') inside.shift[axis] += sight.scroll[axis];
    if (sight.children.length > 0) spaces.set(sight, inside);

    free ||= isFree(sight) && sight !== this.root;
    overprints ||= !!detail?.overprints;
    const from = this.things.length;
    const add = (kind: Thing['kind'], rects: Rect[], window: Rect): void => {
      if (!rects.some((rect) => areaOf(rect) > 0)) return;
      const share = shareIn(kind === 'text' ? rects.map(lettersOf) : rects, window);
      const thing = {
        sight,
        kind,
        rects,
        box: rects.reduce(around),
        window,
        share,
        rank: ranks.get(sight) ?? 0,
        free,
        overprints,
      };
      this.things.push(thing);
      appendTo(this.own, sight, thing);
    };
    if (detail?.visible) {
      if (sight.holds === 'picture') add('picture', [sight.box], window);
      else if (detail.painted || sight.display.endsWith('table')) add('paint', [sight.box], window);
      add('text', detail.lines, inside.window);
      if (isInline(sight) && detail.lines.length > 0) sight.box = detail.lines.reduce(around);
    }
    for (const child of sight.children) this.settle(child, spaces, outside, ranks, free, overprints);
    if (detail) this.ranges.set(sight, [from, this.things.length]);
  }
}

interface Space {
  window: Rect;
  shift: Record<Axis, number>;
}

const NOWHERE: Rect = { left: 0, top: 0, right: 0, bottom: 0 };

/** Where a box's content can be seen or scrolled to, if the box itself can in `outer`. */
function windowIn({ overflow, inner, excess, rtl }: Sight, outer: Rect): Rect {
  if (overflow.x === 'shows' && overflow.y === 'shows') return outer;
  const window = { ...outer };
  for (const axis of AXES.filter((each) => overflow[each] !== 'shows')) {
    const [start, end] = [START[axis], END[axis]];
    window[start] = Math.max(outer[start], inner[start]);
    window[end] = Math.min(outer[end], inner[end]);
    // A box of one pixel is a way to hide text.
    if (window[end] - window[start] <= 1) return NOWHERE;
    if (overflow[axis] !== 'scrolls') continue;
    if (axis === 'x' && rtl) window.left -= excess.x;
    else window[end] = Math.max(window[end], Math.min(inner[end], outer[end] + SCROLL_BAR) + excess[axis]);
  }
  return window;
}

/** The letters themselves take about the middle half of a font's box. */
export function lettersOf({ left, right, top, bottom }: Rect): Rect {
  const rim = (bottom - top) / 4;
  return { left, right, top: top + rim, bottom: bottom - rim };
}

export function shareIn(rects: readonly Rect[], window: Rect): number {
  const whole = rects.reduce((sum, rect) => sum + areaOf(rect), 0);
  return whole > 0 ? rects.reduce((sum, rect) => sum + areaOf(common(rect, window)), 0) / whole : 0;
}
