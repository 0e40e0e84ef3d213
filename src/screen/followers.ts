// Script moves some boxes along with one that scrolls, as a grid does its header. They count as scrolling.
import { areaOf } from '../dom/boxes';
import {
  ACROSS,
  END,
  SCROLL_BAR,
  START,
  anyIn,
  contains,
  holdsAnything,
  isFree,
  lengthOf,
  shared,
  type Axis,
  type Sight,
} from './sight';

export interface Following {
  leader: Sight;
  follower: Sight;
  axis: Axis;
}

/** How far the content of a box must move in a copy, which is not scrolled, to lie as it should. */
export interface Displacement {
  sight: Sight;
  axis: Axis;
  by: number;
  /** The children that must, if not all. */
  only?: Sight[];
}

/** Gives each follower its leader's way of scrolling. */
export function findFollowers(
  sights: readonly Sight[],
  axis: Axis,
): { followers: Following[]; displaced: Displacement[] } {
  const found: ReturnType<typeof findFollowers> = { followers: [], displaced: [] };
  const hiding = sights.filter(
    (sight) => sight.overflow[axis] !== 'shows' && lengthOf(sight.inner, axis) > 2 * SCROLL_BAR,
  );
  for (const sight of hiding.filter((each) => each.overflow[axis] === 'hides' && hasDrawnBar(each, axis))) {
    // Script scrolls it, or else has moved its content back.
    const back = sight.scroll[axis] === 0 ? Math.max(0, -contentOffset(sight, axis)) : 0;
    if (back > 0) found.displaced.push({ sight, axis, by: back / sight.scale });
    sight.overflow[axis] = 'scrolls';
    sight.scroll[axis] += back;
    sight.excess = { ...sight.excess, [axis]: sight.excess[axis] + back };
  }
  // A scroll bar may be hidden until it is used. Any other hidden box that scrolls is there to notice a change of size.
  const leaders = hiding.filter(
    ({ overflow, excess, detail, box }) =>
      overflow[axis] === 'scrolls' &&
      excess[axis] > 2 &&
      (detail?.visible !== false || lengthOf(box, ACROSS[axis]) <= 2 * SCROLL_BAR),
  );
  for (const follower of hiding) {
    const scrolled = follower.scroll[axis];
    const hides = follower.overflow[axis] === 'hides';
    const others = hides ? leaders : leaders.slice(leaders.indexOf(follower) + 1 || Infinity);
    const leader = others.find(
      (each) =>
        (!contains(each, follower) || staysInView(follower, each)) &&
        (!contains(follower, each) || isInputLayer(each, follower)) &&
        follows(follower, each, axis),
    );
    if (leader) found.followers.push({ leader, follower, axis });
    if (!hides) continue;
    // A follower is scrolled too, or else its content is moved. Any other box shows the part that script has scrolled to.
    const movers = leader && scrolled === 0 ? moversIn(follower, axis, Math.abs(leader.scroll[axis])) : [];
    const by = leader ? (movers.length > 0 ? leader.scroll[axis] : 0) : -scrolled;
    for (const child of follower.children.filter((each) => movers.length > 0 && !movers.includes(each)))
      child.lag = { ...child.lag, [axis]: by };
    if (by !== 0) found.displaced.push({ sight: follower, axis, by: by / follower.scale, only: leader && movers });
    if (!leader) continue;
    follower.overflow[axis] = 'scrolls';
    follower.scroll[axis] += by;
    follower.led = {
      ...follower.led,
      [axis]: Math.abs(follower.excess[axis] + Math.abs(by) - leader.excess[axis]) >= SCROLL_BAR,
    };
    follower.excess = {
      ...follower.excess,
      [axis]: follower.led[axis] ? leader.excess[axis] : follower.excess[axis] + Math.abs(by),
    };
  }
  return found;
}

const contentOffset = ({ children, inner }: Sight, axis: Axis): number =>
  (children.find((child) => !isFree(child) && holdsAnything(child))?.box ?? inner)[START[axis]] - inner[START[axis]];

/** Whether it hides its overflow, but has a scroll bar of boxes: a thumb at its edge, as long as the share that shows. */
function hasDrawnBar(sight: Sight, axis: Axis): boolean {
  const { inner, excess, scroll, parent } = sight;
  const [view, across] = [lengthOf(inner, axis), ACROSS[axis]];
  const hidden = excess[axis] + (scroll[axis] === 0 ? Math.max(0, -contentOffset(sight, axis)) : 0);
  if (hidden < SCROLL_BAR) return false;
  const isThin = (each: Sight): boolean =>
    lengthOf(each.box, across) <= SCROLL_BAR &&
    [START, END].some((side) => Math.abs(each.box[side[across]] - inner[side[across]]) <= SCROLL_BAR) &&
    !holdsAnything(each);
  // Libraries keep a thumb long enough to grab, and take a rim off its track.
  const length = Math.max(SCROLL_BAR, (view * view) / (view + hidden));
  const isThumb = ({ box }: Sight): boolean =>
    Math.abs(lengthOf(box, axis) - length) < Math.max(SCROLL_BAR, length / 4);
  return [...sight.children, ...(parent?.children ?? [])].some(
    (rail) =>
      isFree(rail) &&
      isThin(rail) &&
      shared(rail.box, inner, axis) > 0 &&
      (lengthOf(rail.box, axis) > 0.8 * view
        ? rail.children.some(isThumb)
        : rail.children.length === 0 && isThumb(rail)),
  );
}

function follows(box: Sight, leader: Sight, axis: Axis): boolean {
  const hides = box.overflow[axis] === 'hides';
  const hidden = box.excess[axis] + (hides && box.scroll[axis] === 0 ? Math.abs(leader.scroll[axis]) : 0);
  const longer = Math.max(lengthOf(leader.box, axis), lengthOf(box.box, axis));
  const apart = -shared(leader.box, box.box, ACROSS[axis]);
  if (hidden <= 2 || shared(leader.box, box.box, axis) <= longer / 2) return false;
  if (isInputLayer(leader, box)) return true;
  // They lie in line and hide as much.
  if (Math.abs(hidden - leader.excess[axis]) < SCROLL_BAR && apart < (hides ? longer : SCROLL_BAR / 2)) return true;
  const spans = [START, END].every((side) => Math.abs(box.box[side[axis]] - leader.box[side[axis]]) <= 2 * SCROLL_BAR);
  if (!hides || !spans || hidden < SCROLL_BAR || !holdsAnything(box)) return false;
  // Or it touches the leader and hides more, or the leader is a bare scroll bar in the same widget.
  const isBar = lengthOf(leader.box, ACROSS[axis]) <= 2 * SCROLL_BAR && !holdsAnything(leader);
  if (staysInView(box, leader)) return true;
  return isBar ? contains(widgetOf(leader), box) : hidden > leader.excess[axis] && Math.abs(apart) < SCROLL_BAR / 2;
}

/** Some widgets fill their scroll box with one that sticks, and move what is in that by script. */
function staysInView(box: Sight | undefined, scroller: Sight): boolean {
  if (!box || box === scroller || !contains(scroller, box)) return false;
  const fills =
    box.position === 'sticky' &&
    areaOf(box.box) > 0.9 * areaOf(scroller.inner) &&
    areaOf(box.box) < 1.1 * areaOf(scroller.box);
  return fills || staysInView(box.parent, scroller);
}

/** An editor may scroll a text area, and move the same text in colours along with it. */
export function isInputLayer(leader: Sight, box: Sight): boolean {
  return (
    leader.element.localName === 'textarea' &&
    leader.parent === box &&
    box.overflow.y !== 'shows' &&
    box.excess.y > SCROLL_BAR
  );
}

function widgetOf(bar: Sight): Sight {
  return bar.parent && !holdsAnything(bar) ? widgetOf(bar.parent) : bar;
}

/** The children that script has moved back so far: those whose styles say so, or all if any starts that far before the box. */
function moversIn({ children, inner }: Sight, axis: Axis, by: number): Sight[] {
  const says = ({ written }: Sight): boolean =>
    !!written?.match(/-[\d.]+(?=px)/g)?.some((length) => Math.abs(by + +length) < 1);
  const before = (sight: Sight): boolean =>
    Math.max(inner[START[axis]] - sight.box[START[axis]], axis === 'x' ? sight.box.right - inner.right : 0) >
      by - SCROLL_BAR || sight.children.some(before);
  if (by === 0) return [];
  return children.some(says) ? children.filter((child) => anyIn(child, says)) : children.some(before) ? children : [];
}
