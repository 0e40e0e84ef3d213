// Finds rows among things that were placed by coordinates, from where they are drawn.
import { isForced, strongest, type BreakRule } from '../node/rules';
import { movesWhole } from './row-placement';

/** Something that is drawn. */
export interface Mark {
  left: number;
  right: number;
  top: number;
  bottom: number;
  /** It has text or a picture, so it stands whole on one page. Anything else may be cut where that cannot be helped. */
  solid: boolean;
  breakBefore?: BreakRule;
  breakAfter?: BreakRule;
}

/**
 * A strip across the whole width, which no break parts. It holds the marks that start in it. Where marks are staggered
 * like bricks, it starts above the end of the band before.
 */
export interface Band<M extends Mark> {
  top: number;
  bottom: number;
  marks: M[];
  breakBefore: BreakRule;
  breakAfter: BreakRule;
}

/** Borders and rounding make neighbours overlap by this much. */
export const SAME = 2;

/** A mark taller than this share of a page takes along the smaller ones that lie on it, as a chart does its labels. */
const GROUND_SHARE = 1 / 20;

/** About a line of text, as a share of a page. */
const LEVEL_SHARE = 1 / 50;

export function bandsOf<M extends Mark>(marks: readonly M[], pageHeight: number): Band<M>[] {
  return clustersOf(marks).flatMap((cluster) => {
    const whole = bandOf(cluster);
    return movesWhole(whole.bottom - whole.top, pageHeight) ? [whole] : staggered(cluster, pageHeight);
  });
}

/** Parts the marks at each height that none of them crosses. */
function clustersOf<M extends Mark>(marks: readonly M[]): M[][] {
  const clusters: M[][] = [];
  let bottom = -Infinity;
  for (const mark of [...marks].sort((a, b) => a.top - b.top)) {
    if (mark.top >= bottom - SAME) clusters.push([]);
    clusters[clusters.length - 1].push(mark);
    bottom = Math.max(bottom, mark.bottom);
  }
  return clusters;
}

function staggered<M extends Mark>(cluster: M[], pageHeight: number): Band<M>[] {
  const grounds = cluster.filter((mark) => mark.solid && sizeOf(mark) > pageHeight * GROUND_SHARE);
  // The larger come first, so that a mark on a card goes where the picture under the card goes.
  const starts = new Map<M, number>();
  for (const mark of [...cluster].sort((a, b) => sizeOf(b) - sizeOf(a))) {
    const under = grounds.filter((ground) => liesOn(mark, ground)).map((ground) => starts.get(ground) ?? ground.top);
    starts.set(mark, Math.min(mark.top, ...under));
  }

  // What starts just after something else, and beside it, is level with that, as an event is with its hour.
  const groups: { first: number; last: number; end: number; marks: M[] }[] = [];
  const near = pageHeight * LEVEL_SHARE;
  for (const [mark, start] of [...starts].sort((a, b) => a[1] - b[1])) {
    const group = groups.at(-1);
    const level = group && start < Math.min(group.last + near, group.first + 4 * near, group.end - SAME);
    if (!group || !(level || start < group.last + SAME))
      groups.push({ first: start, last: start, end: mark.bottom, marks: [mark] });
    else Object.assign(group, { last: start, end: Math.min(group.end, mark.bottom) }).marks.push(mark);
  }
  const bands = groups.map(({ marks }) => bandOf(marks));
  // What has no content is cut where the next band starts.
  bands.forEach((band, i) => {
    const solid = band.marks.filter(({ solid }) => solid).map(({ bottom }) => bottom);
    band.bottom = Math.max(bands[i - 1]?.bottom ?? -Infinity, bands[i + 1]?.top ?? -Infinity, ...solid);
  });
  bands[bands.length - 1].bottom = bandOf(cluster).bottom;
  return bands;
}

const sizeOf = ({ top, bottom }: Mark): number => bottom - top;

function liesOn(mark: Mark, ground: Mark): boolean {
  // A third of it each way, since a row that only passes under an event is not part of that.
  return (
    sizeOf(mark) < sizeOf(ground) &&
    Math.min(mark.bottom, ground.bottom) - Math.max(mark.top, ground.top) > sizeOf(mark) / 3 &&
    Math.min(mark.right, ground.right) - Math.max(mark.left, ground.left) > (mark.right - mark.left) / 3
  );
}

function bandOf<M extends Mark>(marks: M[]): Band<M> {
  const band: Band<M> = { top: Infinity, bottom: -Infinity, marks, breakBefore: 'auto', breakAfter: 'auto' };
  for (const { top, bottom, breakBefore = 'auto', breakAfter } of marks) {
    band.top = Math.min(band.top, top);
    band.bottom = Math.max(band.bottom, bottom);
    if (isForced(breakBefore)) band.breakBefore = strongest(band.breakBefore, breakBefore);
    band.breakAfter = strongest(band.breakAfter, breakAfter);
  }
  return band;
}
