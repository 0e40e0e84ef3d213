// What has moved against something else, now that the copy has another width.
import { heightOf, overlap, widthOf, type Rect } from '../dom/boxes';
import { boxOf, holds, isBroken, type Bond } from './bonds';
import { coversAmong, keepTogether, wasClear } from './covers';
import { narrowedAround, type Fault } from './faults';
import type { Seen, Thing } from './seen';
import { commonAncestor, contains, isFree, type Sight } from './sight';

/** A smaller picture is an icon, on which nothing is marked. */
const LEAST_PICTURE = 200;
const ROUNDING = 3;

/** Each pair of things that now cover each other, or have left the row, the cell or the spot of a picture that they shared. */
export function slipsOf(now: Seen, screen: Seen, bonds: Bond[][]): Fault[] {
  const pairs: [Sight, Sight][] = [];
  const solid = now.things.filter(
    ({ kind, free, sight, overprints }) => !overprints && (kind !== 'paint' || (free && sight.detail?.opaque)),
  );
  for (const [under, over] of now.things.some(({ free }) => free) ? coversAmong(solid) : []) {
    const [a, b] = [under, over].map(({ sight }) => screen.of(sight.element));
    if (!a || !b || !(under.free || over.free) || contains(b, a) || !keepTogether(a, b)) continue;
    if (wasClear(a, under.kind, b, over.kind, screen)) pairs.push([under.sight, over.sight]);
  }
  for (const sight of now.sights.filter(isFree)) {
    const other = overgrownBy(sight, screen);
    if (other) pairs.push([sight, other]);
  }
  for (const drawing of now.things.filter(isDrawnOver)) {
    const before = screen.thingOf(screen.of(drawing.sight.element), 'picture');
    const moved = now.thingsIn(drawing.sight.holder ?? drawing.sight).find(({ sight, kind, box }) => {
      const was = before && kind === 'text' && screen.thingOf(screen.of(sight.element), kind)?.box;
      return (
        was &&
        overlap(was, before.box) &&
        Math.abs(was.left - before.box.left - (box.left - drawing.box.left)) > ROUNDING
      );
    });
    if (moved) pairs.push([drawing.sight, moved.sight]);
  }
  const thingFor = ({ sight, kind }: Thing): Thing | undefined => {
    const own = now.of(sight.element);
    return own && (kind === 'paint' ? boxOf(own) : now.thingOf(own, kind));
  };
  for (const set of bonds) {
    const present = set.flatMap(({ kind, a, b }) => {
      const [one, other] = [thingFor(a), thingFor(b)];
      return one && other ? [{ kind, a, b, one, other }] : [];
    });
    const parted = present.filter(({ kind, one, other }) => !holds(kind, one.box, other.box));
    const slid = present.filter(
      ({ a, b, one, other }) => b.kind === 'picture' && a.free && hasSlid(a.box, b.box, one.box, other.box),
    );
    for (const { one, other } of [...(isBroken(parted.length) ? parted : []), ...slid])
      pairs.push([one.sight, other.sight]);
  }
  const places = new Set(pairs.map(([a, b]) => commonAncestor(a, b)));
  return [...places]
    .map((place) => narrowedAround(place, undefined, screen))
    .map((bounds) => ({ cause: bounds, bounds }));
}

/** A drawing in pixels that is laid over other things, as arrows are between boxes. It does not move with them. */
function isDrawnOver({ sight, box }: Thing): boolean {
  return (
    isFree(sight) && widthOf(box) > LEAST_PICTURE && sight.element.matches('svg:not([viewBox]):has(path,line,polyline)')
  );
}

/** Script has set tiles one below the other by the heights that they had. Gives the one that a taller tile now runs into. */
function overgrownBy(tile: Sight, screen: Seen): Sight | undefined {
  const twin = screen.of(tile.element);
  if (!twin || heightOf(tile.box) < heightOf(twin.box) + 2 || !screen.showsContent(twin)) return undefined;
  return tile.parent?.children.find((other) => {
    const before = other !== tile && isFree(other) && overlap(tile.box, other.box, 0) && screen.of(other.element);
    return before && !overlap(twin.box, before.box, 0) && screen.showsContent(before) && keepTogether(twin, before);
  });
}

/** Whether a mark lay well inside a picture, and now lies on another part of it. One near an edge hangs on that edge. */
function hasSlid(mark: Rect, picture: Rect, markNow: Rect, pictureNow: Rect): boolean {
  const placeOf = (inner: Rect, outer: Rect): number => ((inner.left + inner.right) / 2 - outer.left) / widthOf(outer);
  const place = placeOf(mark, picture);
  const inside =
    widthOf(picture) > LEAST_PICTURE && place > 0.15 && place < 0.85 && widthOf(mark) < widthOf(picture) / 5;
  const stayed = Math.abs(mark.left - picture.left - (markNow.left - pictureNow.left)) < 1;
  return inside && stayed && Math.abs(placeOf(markNow, pictureNow) - place) > 0.05;
}
