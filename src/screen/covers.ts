// What lies on what. It serves the copy on paper and the painted scene alike.
import { areaOf, common, heightOf, overlap, widthOf, type Rect } from '../dom/boxes';
import { lettersOf, type Seen, type Thing } from './seen';
import { commonAncestor, contains, isFree, scrolls, shared, type Sight } from './sight';

export type Layered = Pick<Thing, 'kind' | 'rects' | 'window' | 'rank'>;

/** The pairs in which something lies on text, or hides much of a picture. Paint must be opaque. */
export function* coversAmong<T extends Layered>(things: readonly T[]): Generator<[under: T, over: T]> {
  const all = things
    .flatMap((thing) =>
      thing.rects.map((rect) => ({
        thing,
        rect: common(thing.kind === 'text' ? lettersOf(rect) : rect, thing.window),
      })),
    )
    .filter(({ rect }) => areaOf(rect) > 0)
    .sort((a, b) => a.rect.top - b.rect.top);
  for (const [i, a] of all.entries()) {
    for (let j = i + 1; j < all.length && all[j].rect.top < a.rect.bottom; j++) {
      const b = all[j];
      if (a.thing === b.thing || b.rect.left >= a.rect.right || a.rect.left >= b.rect.right) continue;
      const [under, over] =
        (a.thing.rank - b.thing.rank || Number(b.thing.kind !== 'text') - 0.5) < 0 ? [a, b] : [b, a];
      const both = common(under.rect, over.rect);
      const texts = under.thing.kind === 'text' && over.thing.kind === 'text';
      if (
        under.thing.kind === 'paint' ||
        (under.thing.rank === over.thing.rank && [a, b].some(({ thing }) => thing.kind === 'paint'))
      )
        continue;
      const hides =
        under.thing.kind === 'text'
          ? widthOf(both) > (texts ? 0.5 : 1) * heightOf(under.rect) && heightOf(both) > heightOf(under.rect) / 2
          : over.thing.kind !== 'text' && areaOf(both) > areaOf(under.rect) / 4;
      if (hides) yield [under.thing, over.thing];
    }
  }
}

/** Whether the screen showed the one clear of the other. Where the record has no details, nothing lay on anything. */
export function wasClear(under: Sight, kind: Thing['kind'], over: Sight, overKind: Thing['kind'], seen: Seen): boolean {
  const [a, b] = [seen.thingOf(under, kind), seen.thingOf(over, overKind)];
  if (!under.detail || !over.detail) return isPlaced(under) || isPlaced(over);
  if (!a || !b || a.share === 0 || a.overprints || b.overprints) return false;
  const above = a.rank > b.rank && (kind !== 'text' || overKind !== 'text');
  const scrollers = [under, over].map((sight) => scrollerBetween(sight, commonAncestor(under, over))?.inner);
  // Scroll boxes that lie on each other, as a pinned column's does on its grid's, open together.
  const frames = scrollers[0] && scrollers[1] && overlap(scrollers[0], scrollers[1]) ? [] : scrollers;
  // What stands over a scroll box from top to bottom covers all that passes under it.
  if (frames[0] && !above && shared(b.box, frames[0], 'y') > 0.9 * heightOf(frames[0]) && shared(a.box, b.box, 'x') > 0)
    return false;
  const shown = (rect: Rect, { window }: Thing, frame?: Rect): Rect => common(common(rect, window), frame ?? window);
  return (
    above ||
    !a.rects.some((one) => b.rects.some((other) => overlap(shown(one, a, frames[0]), shown(other, b, frames[1]), 0)))
  );
}

function isPlaced(sight: Sight | undefined): boolean {
  return !!sight && (isFree(sight) || isPlaced(sight.parent));
}

/** The outermost box below `top` that scrolls the sight. */
function scrollerBetween(sight: Sight, top: Sight): Sight | undefined {
  let found: Sight | undefined;
  for (let box = sight.holder; box && !contains(box, top); box = box.holder)
    if (scrolls(box, 'x') || scrolls(box, 'y')) found = box;
  return found;
}

/** Whether two things keep their places against each other on screen, however it is scrolled. */
export function keepTogether(a: Sight, b: Sight): boolean {
  const top = commonAncestor(a, b);
  // A box without a containing block in the source is placed against the window. A sticky one moves.
  const isFixed = (sight: Sight | undefined): boolean =>
    !!sight &&
    sight !== top &&
    ((isFree(sight) && (sight.holder?.element.localName ?? 'h2pflow') === 'h2pflow') ||
      sight.position === 'sticky' ||
      isFixed(sight.parent));
  return [a, b].every((sight) => !isFixed(sight) && !scrollerBetween(sight, top));
}
