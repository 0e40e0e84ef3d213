// In a table with collapsed borders, each edge of the grid shows the strongest of the borders that meet on it.
import { sameColor } from '../../scene/css';
import { type Area, between, bottomOf, rightOf, union } from '../../scene/geometry';
import { type Box, isBox } from '../../scene/box';
import type { Border } from '../../scene/traits';
import { drawLine } from './border';
import type { Surface } from './surface';

const STYLES = ['inset', 'groove', 'outset', 'ridge', 'dotted', 'dashed', 'solid', 'double'];
/** Between equal borders, the one whose box comes first here wins. */
const PRECEDENCE = [/cell/, /row$/, /(row|header|footer)-group/, /column$/, /column-group/];

export const isTable = ({ traits }: Box): boolean => traits.display.endsWith('table');
export const isTablePart = ({ traits }: Box): boolean => /^table-(?!caption)/.test(traits.display);

/** Whether the box's borders are drawn with its table's grid. */
export function isCollapsed(box: Box): boolean {
  if (isTable(box)) return box.look.get('border-collapse') === 'collapse';
  if (!isTablePart(box)) return false;
  let table = box.parent;
  while (table && (isTablePart(table) || table.traits.display === 'contents')) table = table.parent;
  // A table that is displayed as a block gets an anonymous one within it, which inherits the property.
  return table?.look.get('border-collapse') === 'collapse';
}

/** The rows, groups, columns and cells of a table. */
export function partsOf(table: Box): Box[] {
  return table.children.filter(isBox).flatMap((child) => {
    if (child.traits.display === 'contents') return partsOf(child);
    if (!isTablePart(child)) return [];
    return child.traits.display === 'table-cell' ? [child] : [child, ...partsOf(child)];
  });
}

export const gridArea = (table: Box): Area =>
  table.children
    .filter(isBox)
    .flatMap(({ areas }) => areas)
    .reduce(union, table.areas[0]);

const strength = ({ style, width }: Border): number =>
  style === 'hidden' ? Infinity : width * 10 + (width > 0 ? STYLES.indexOf(style) : 0);

/** The grid's lines along one axis, and a way to find the one nearest to a position. */
function gridLines(positions: number[]): { lines: number[]; indexOf(position: number): number } {
  const lines = [...new Set(positions)].sort((a, b) => a - b).filter((at, i, all) => i === 0 || at - all[i - 1] > 0.1);
  const known = new Map<number, number>();
  const nearest = (position: number): number =>
    lines.reduce((best, at, i) => (Math.abs(at - position) < Math.abs(lines[best] - position) ? i : best), 0);
  return { lines, indexOf: (position) => known.get(position) ?? known.set(position, nearest(position)).get(position)! };
}

export function drawCollapsedBorders(surface: Surface, table: Box): void {
  const parts = partsOf(table).filter(({ areas }) => areas[0].width > 0 || areas[0].height > 0);
  const cells = parts.filter(({ traits }) => traits.display === 'table-cell');
  if (cells.length === 0) return;
  const columns = gridLines(cells.flatMap(({ areas }) => [areas[0].x, rightOf(areas[0])]));
  const rows = gridLines(cells.flatMap(({ areas }) => [areas[0].y, bottomOf(areas[0])]));
  const [xs, ys] = [columns.lines, rows.lines];
  /** The winning borders, by line and then by the stretch along it. Null marks the inside of a spanning cell. */
  const level = ys.map((): (Border | null | undefined)[] => []);
  const upright = xs.map((): (Border | null | undefined)[] => []);

  const offer = (line: (Border | null | undefined)[], from: number, to: number, border: Border | null): void => {
    for (let i = from; i < to; i++) {
      const held = line[i];
      if (!border || (held !== null && strength(border) > (held ? strength(held) : 0))) line[i] = border;
    }
  };
  const ranked = PRECEDENCE.flatMap((kind) => parts.filter(({ traits }) => kind.test(traits.display)));
  for (const { areas, traits } of isTable(table) ? [...ranked, table] : ranked) {
    if (!traits.visible) continue;
    const left = columns.indexOf(areas[0].x);
    const right = columns.indexOf(rightOf(areas[0]));
    const top = rows.indexOf(areas[0].y);
    const bottom = rows.indexOf(bottomOf(areas[0]));
    offer(level[top], left, right, traits.borders[0]);
    offer(upright[right], top, bottom, traits.borders[1]);
    offer(level[bottom], left, right, traits.borders[2]);
    offer(upright[left], top, bottom, traits.borders[3]);
    if (traits.display !== 'table-cell') continue;
    for (let row = top + 1; row < bottom; row++) offer(level[row], left, right, null);
    for (let column = left + 1; column < right; column++) offer(upright[column], top, bottom, null);
  }

  const strokes = [...strokesOf(upright, level, xs, ys, true), ...strokesOf(level, upright, ys, xs, false)];
  for (const { area, border, isUpright } of strokes.sort((a, b) => strength(a.border) - strength(b.border))) {
    const style = border.style === 'inset' ? 'ridge' : border.style === 'outset' ? 'groove' : border.style;
    drawLine(surface, area, { ...border, style }, isUpright);
  }
}

type Edges = (Border | null | undefined)[][];

const same = (a: Border, b: Border | null | undefined): boolean =>
  !!b && a.width === b.width && a.style === b.style && sameColor(a.color, b.color);

/** Joins like stretches of each line into one stroke, which reaches over the lines that cross its ends. */
function strokesOf(
  edges: Edges,
  crossing: Edges,
  at: number[],
  along: number[],
  isUpright: boolean,
): { area: Area; border: Border; isUpright: boolean }[] {
  return edges.flatMap((line, index) => {
    const across = (joint: number): number =>
      Math.max(crossing[joint][index - 1]?.width ?? 0, crossing[joint][index]?.width ?? 0);
    const strokes = [];
    for (let from = 0, to = 1; from < line.length; from = to++) {
      const border = line[from];
      if (!border || border.width === 0 || border.color[3] === 0) continue;
      while (same(border, line[to])) to++;
      const near = Math.round(at[index] - border.width / 2);
      const [start, end] = [Math.round(along[from] - across(from) / 2), Math.round(along[to] + across(to) / 2)];
      const area = isUpright
        ? between(near, start, near + border.width, end)
        : between(start, near, end, near + border.width);
      strokes.push({ area, border, isUpright });
    }
    return strokes;
  });
}
