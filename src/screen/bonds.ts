// The pairs of things whose places against each other mean something: they stand in one row, or one lies on the other.
import { areaOf, heightOf, middleOf, widthOf, type Rect } from '../dom/boxes';
import { appendTo, groupBy } from '../dom/group-by';
import { keepTogether } from './covers';
import type { Seen, Thing } from './seen';
import { TALL, commonAncestor, contains, isInline, shared, type Sight } from './sight';
import type { Ties } from './ties';

export interface Bond {
  /** The first is level with the second, lies on it as an event does on its day, or stands under it as under a date. */
  kind: 'level' | 'on' | 'under';
  a: Thing;
  b: Thing;
}

const LEAST_TICKS = 7;

export function holds(kind: Bond['kind'], a: Rect, b: Rect): boolean {
  const centre = (a.left + a.right) / 2;
  if (kind === 'level') return shared(a, b, 'y') > 0;
  const within = centre >= b.left - 1 && centre <= b.right + 1;
  return within && (kind === 'under' || shared(a, b, 'y') > Math.min(heightOf(a), TALL / 2) / 4);
}

/** One or two pairs of a set may have held by chance. */
export const isBroken = (parted: number): boolean => parted > 2;

/** In sets, each of one widget: across a knot, beside what was put in place, and on a ground. */
export function bondsOf(seen: Seen, ties: Ties): Bond[][] {
  const isPlacedIn = (sight: Sight | undefined, scope: Sight): boolean =>
    !!sight &&
    sight !== scope &&
    ((sight.position === 'absolute' && heightOf(sight.box) < heightOf(scope.box) / 2) ||
      isPlacedIn(sight.parent, scope));
  const levelIn = (scope: Sight, tied: (a: Sight, b: Sight) => boolean): Bond[] =>
    levelBonds(seen.thingsIn(scope)).filter(({ a, b }) => tied(a.sight, b.sight));
  const holders = seen.sights.flatMap(({ position, holder }) =>
    position === 'absolute' && holder && heightOf(holder.box) > TALL ? [holder] : [],
  );
  const scopes = new Set([...new Set(holders)].map((holder) => ties.grow(holder)));
  return [
    ...ties.knots.map(({ box, parties: [one] }) => levelIn(box, (a, b) => contains(one, a) !== contains(one, b))),
    ...[...scopes].map((scope) =>
      levelIn(scope, (a, b) => (isPlacedIn(a, scope) || isPlacedIn(b, scope)) && keepTogether(a, b)),
    ),
    ...groupBy(groundBonds(seen.things), ({ a, b }) => commonAncestor(a.sight, b.sight)).values(),
    ...ties.knots.map(({ parties }) => stripBonds(parties)),
    ...seen.sights.filter(isAxis).map((axis) => axisBonds(axis, seen)),
  ];
}

/** Of two strips, one above the other: the first box in the lower that has the edges of each cell of the upper. */
function stripBonds(parties: Sight[]): Bond[] {
  const [upper, lower] = parties.toSorted((a, b) => a.box.top - b.box.top);
  const cellsIn = (sight: Sight): Sight[] =>
    sight.children.flatMap((child) =>
      isInline(child) || heightOf(child.box) < 2
        ? []
        : widthOf(child.box) > widthOf(upper.box) / 2
          ? cellsIn(child)
          : [child],
    );
  const below = shared(upper.box, lower.box, 'y') <= 1 ? cellsIn(lower) : [];
  return (below.length > 0 ? cellsIn(upper) : []).flatMap((b): Bond[] => {
    const a = below.find(({ box }) => Math.abs(box.left - b.box.left) + Math.abs(box.right - b.box.right) < 4);
    return a ? [{ kind: 'under', a: boxOf(a), b: boxOf(b) }] : [];
  });
}

/** A box as a thing, whether it is painted or not. */
export function boxOf(sight: Sight): Thing {
  const { box } = sight;
  return { sight, kind: 'paint', rects: [box], box, window: box, share: 1, rank: 0, free: false, overprints: false };
}

/** A row of many boxes of one width, as the days or hours over a plan are. */
export function isAxis({ children, detail, box }: Sight): boolean {
  const middle = children[children.length >> 1]?.box;
  const alike = children.filter(
    (cell) =>
      Math.abs(widthOf(cell.box) - widthOf(middle)) < 2 && Math.abs(cell.box.top - middle.top) < 1 && !isInline(cell),
  );
  return (
    !!detail &&
    heightOf(box) < 2 * TALL &&
    alike.length >= LEAST_TICKS &&
    alike.length >= children.length - 2 &&
    alike[0].box.left !== alike[1].box.left
  );
}

/** Each thing that is placed below an axis, in the smallest box that has any, with the tick that it stands under. */
function axisBonds(axis: Sight, seen: Seen): Bond[] {
  const isPlaced = ({ sight, share, box }: Thing): boolean =>
    share > 0.5 &&
    sight.position === 'absolute' &&
    box.top >= axis.box.bottom - 1 &&
    widthOf(sight.holder?.box ?? box) > 0.8 * widthOf(axis.box);
  const ticks = axis.children.map(boxOf);
  for (let scope = axis.parent, level = 0; scope && level < 3; scope = scope.parent, level++) {
    const marks = seen.thingsIn(scope).filter(isPlaced);
    if (marks.length > 0)
      return marks.flatMap((a) =>
        ticks
          .filter((b) => holds('under', a.box, b.box))
          .slice(0, 1)
          .map((b): Bond => ({ kind: 'under', a, b })),
      );
  }
  return [];
}

/** Each thing with the smallest picture or painted box that it lies on, but not in. */
function groundBonds(things: readonly Thing[]): Bond[] {
  const STRIP = 100;
  const shown = things.filter(({ share }) => share > 0.5);
  const strips = new Map<number, Thing[]>();
  for (const ground of shown.filter(
    ({ kind, box }) => kind !== 'text' && Math.min(widthOf(box), heightOf(box)) > 8 && heightOf(box) < 100 * STRIP,
  )) {
    for (let strip = Math.floor(ground.box.top / STRIP); strip * STRIP < ground.box.bottom; strip++)
      appendTo(strips, strip, ground);
  }
  return shown.flatMap((a): Bond[] => {
    const liesOn = ({ box, sight, rank }: Thing): boolean =>
      holds('on', a.box, box) &&
      middleOf(a.box) > box.top &&
      middleOf(a.box) < box.bottom &&
      rank <= a.rank &&
      widthOf(box) > widthOf(a.box) - 1 &&
      areaOf(box) > areaOf(a.box) &&
      !contains(sight, a.sight) &&
      !contains(a.sight, sight);
    const [b] = (strips.get(Math.floor(middleOf(a.box) / STRIP)) ?? [])
      .filter(liesOn)
      .sort((x, y) => areaOf(x.box) - areaOf(y.box));
    return b && keepTogether(a.sight, b.sight) ? [{ kind: 'on', a, b }] : [];
  });
}

/** The texts of one line each that stand next to each other in a box. */
export function levelBonds(things: readonly Thing[]): Bond[] {
  const lines: Thing[][] = [];
  const texts = things.filter(
    ({ kind, box, rects, share }) => kind === 'text' && share > 0.5 && heightOf(box) < 1.5 * heightOf(rects[0]),
  );
  for (const text of texts.sort((a, b) => middleOf(a.box) - middleOf(b.box))) {
    const line = lines.at(-1);
    if (line && middleOf(text.box) - middleOf(line[0].box) < Math.min(heightOf(text.box), heightOf(line[0].box)) / 2)
      line.push(text);
    else lines.push([text]);
  }
  // Words of one paragraph may part wherever it wraps.
  const blockOf = ({ sight }: Thing): Sight | undefined => (isInline(sight) ? sight.parent : sight);
  return lines.flatMap((line) =>
    line
      .sort((a, b) => a.box.left - b.box.left)
      .flatMap((b, i): Bond[] =>
        i > 0 && blockOf(line[i - 1]) !== blockOf(b) ? [{ kind: 'level', a: line[i - 1], b }] : [],
      ),
  );
}
