// What repeats above each part of a widget that is cut as one.
import { heightOf, widthOf } from '../dom/boxes';
import type { Heading } from '../measure/context';
import { isAxis } from './bonds';
import { HEADING, SAME_EDGE } from './grids';
import type { Seen, Thing } from './seen';
import { STICKY, TALLEST_ROW, commonAncestor, contains, type Sight } from './sight';
import type { Ties } from './ties';

/** Its column headers. Else what follows its rows sideways, what sticks to its top, the ticks there, or the strip over its panes. */
export function headerOf(box: Sight, seen: Seen): Sight[] {
  const inside = seen.sights.filter((each) => each.detail?.visible !== false && contains(box, each));
  const pairs = seen.followers.filter(({ follower }) => contains(box, follower) && seen.showsContent(follower));
  const isTop = (each: Sight): boolean => each.box.top < box.box.top + TALLEST_ROW;
  const panesTop = Math.min(...pairs.filter(({ axis }) => axis === 'y').map(({ follower }) => follower.box.top));
  const isStrip = (each: Sight): boolean =>
    widthOf(each.box) > widthOf(box.box) / 2 && heightOf(each.box) < TALLEST_ROW;
  const axes = inside.filter(
    (each) =>
      widthOf(each.box) > widthOf(box.box) / 2 &&
      isAxis(each) &&
      each.children.every((tick) => seen.showsContent(tick)),
  );
  const kinds = [
    inside.filter((each) => heightOf(each.box) > 1 && each.element.matches(HEADING)),
    pairs
      .filter(({ leader, follower }) => follower.box.bottom <= leader.box.top + SAME_EDGE && seen.showsContent(leader))
      .map(({ follower }) => follower),
    inside.filter(
      (each) => each.element.hasAttribute(STICKY) && isTop(each) && isStrip(each) && seen.showsContent(each),
    ),
    // Where more than a footer is like it, it is only the first of the rows.
    (axes.length <= 2 && axes.find(isTop)?.children) || [],
    inside.filter(
      (each) => panesTop < box.box.top + TALLEST_ROW && each.box.bottom <= panesTop + SAME_EDGE && each.holds,
    ),
  ];
  const cells = (kinds.find(({ length }) => length > 0) ?? []).toSorted((a, b) => a.box.top - b.box.top);
  let bottom = cells[0]?.box.bottom;
  // Rows of headers that touch are one header. A later one, as of a group, is not part of it.
  return cells.filter(({ box }) => box.top < bottom + SAME_EDGE && (bottom = Math.max(bottom, box.bottom)));
}

/** The header of a box, and the widget that it heads: the box that has rows below it, and all that is tied to that. */
export function headingOf(box: Sight, seen: Seen, ties: Ties): Heading {
  const cells = headerOf(box, seen);
  let widget = cells.reduce(commonAncestor, cells[0] ?? box);
  const isRow = (thing: Thing): boolean =>
    thing.kind !== 'paint' && cells.every((cell) => thing.box.top > cell.box.bottom - SAME_EDGE);
  while (widget !== box && widget.parent && !seen.thingsIn(widget).some(isRow)) widget = widget.parent;
  return { cells: cells.map(({ element }) => element), widget: ties.grow(widget).element };
}
