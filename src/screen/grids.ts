// Finds the tables that are not one <table>, and reads their rows and columns from where their cells lie.
import { areaOf, around, common, heightOf, widthOf, type Rect } from '../dom/boxes';
import type { Seen } from './seen';
import {
  TALLEST_ROW,
  AXES,
  SCROLL_BAR,
  commonAncestor,
  contains,
  distinct,
  holdsAnything,
  isInline,
  moved,
  type Axis,
  type Sight,
} from './sight';

export const GRID = '[role=grid],[role=table],[role=treegrid]';
const CELL = '[role=gridcell],[role=cell],[role=columnheader],[role=rowheader],td,th';
export const ROW = '[role=row],tr';
export const HEADING = '[role=columnheader],thead :is(th,td),table:not(:has(td)) th';

/** Borders and rounding part the edges of one row or column by up to this many pixels. */
export const SAME_EDGE = 4;

export interface GridCell {
  sight: Sight;
  row: number;
  column: number;
  rows: number;
  columns: number;
}

export interface Matrix {
  /** By row, and then by column. */
  cells: GridCell[];
  headerRows: number;
  rowCount: number;
  columnCount: number;
}

/** Each grid as the parts that hold its cells. */
export function findGrids(seen: Seen): Sight[][] {
  const tables = seen.sights.filter(({ display }) => display.endsWith('table'));
  const pairs = tables.flatMap((head, i) =>
    tables[i + 1] && isHeaderFor(head, tables[i + 1]) ? [[head, tables[i + 1]]] : [],
  );
  // A body that scrolls under its header has been made a block, which leaves the table one in name only.
  const scrollsAlone = ({ element, overflow }: Sight): boolean =>
    element.localName === 'tbody' && overflow.y === 'scrolls';
  const marked = seen.sights.filter(
    ({ element, display, children }) =>
      (element.matches(GRID) && !display.endsWith('table')) || children.some(scrollsAlone),
  );
  const outermost = marked.filter((grid) => !marked.some((other) => other !== grid && contains(other, grid)));
  const isLoose = (table: Sight): boolean => !outermost.some((grid) => contains(grid, table));
  // Script gives the columns of a table in a scroll box their widths, as it does those of any other grid.
  const stretched = tables.filter(
    (table) =>
      table.element.querySelector(':scope > colgroup > :is(col[style*=px],col[width]),:scope > thead th[style*=px]') &&
      isScrolled(table) &&
      !pairs.flat().includes(table),
  );
  return [
    ...outermost.map((grid) => [grid]),
    ...[...pairs, ...stretched.map((table) => [table])].filter(([first]) => isLoose(first)),
  ];
}

const isScrolled = ({ parent }: Sight): boolean =>
  parent?.overflow.x === 'scrolls' || parent?.parent?.overflow.x === 'scrolls';

/** A table of only a header, straight above one of only a body with the same columns. */
function isHeaderFor(head: Sight, body: Sight): boolean {
  const isHead = head.element.querySelector('th') && !head.element.querySelector('tbody td');
  if (!isHead || contains(head, body) || Math.abs(body.box.top - head.box.bottom) > SCROLL_BAR) return false;
  const [above, below] = [head, body].map((table) => cellsIn(table).slice(0, 200));
  if (below.some(({ element }) => element.matches('thead th'))) return false;
  const aligned = above.filter(({ box }) => below.some((other) => Math.abs(other.box.left - box.left) < SAME_EDGE));
  return (
    above.length > 0 &&
    (above.length > 1 || Math.abs(widthOf(head.box) - widthOf(body.box)) < SAME_EDGE) &&
    aligned.length >= 0.7 * above.length
  );
}

function cellsIn(sight: Sight): Sight[] {
  return sight.children.flatMap((child) => {
    if (isInline(child) || child.detail?.visible === false) return [];
    const inside = child.element.matches(CELL) ? undefined : cellsIn(child);
    // A row may also hold a box to tick it, which is a cell in all but its role.
    const cell = !inside || (inside.length === 0 && sight.element.matches(ROW) && holdsAnything(child));
    return cell ? (widthOf(child.box) > 1 && heightOf(child.box) > SAME_EDGE ? [child] : []) : inside;
  });
}

/** Gives nothing unless all that shows in the rows lies in cells, and those lie in rows and columns under a header. */
export function matrixOf(parts: Sight[], now: Seen, screen: Seen): Matrix | undefined {
  const top = parts.reduce(commonAncestor);
  const all = parts.flatMap(cellsIn);
  const sign = now.root.rtl ? -1 : 1;
  const [across, downwards] = AXES.map((axis) =>
    now.sights.filter(
      (each) =>
        each.overflow[axis] === 'scrolls' &&
        each.excess[axis] > 0 &&
        contains(top, each) &&
        all.some((cell) => contains(each, cell)),
    ),
  );
  const placed = all.map((sight) => {
    // A pinned column or a footer stands after all that its neighbour can be scrolled to.
    const beside = across.filter(({ box, excess }) => {
      const level = sight.box.bottom > box.top + SAME_EDGE && sight.box.top < box.bottom + excess.y - SAME_EDGE;
      return level && (sign > 0 ? sight.box.left >= box.right - 1 : sight.box.right <= box.left + 1);
    });
    const above = downwards.filter(({ box }) => sight.box.top >= box.bottom - SAME_EDGE);
    const passed = (scrollers: Sight[], axis: Axis): number =>
      Math.max(0, ...scrollers.filter((each) => !contains(each, sight)).map(({ excess }) => excess[axis]));
    const isFooter = !downwards.some((each) => contains(each, sight));
    const by = { x: sign * passed(beside, 'x'), y: isFooter ? passed(above, 'y') : 0 };
    const { left, right, ...down } = moved(sight.box, by);
    return { sight, rect: sign > 0 ? { ...down, left, right } : { ...down, left: -right, right: -left } };
  });
  if (placed.length === 0) return undefined;
  const [tops, lefts] = (['top', 'left'] as const).map((side) =>
    distinct(
      placed.map(({ rect }) => rect[side]),
      SAME_EDGE,
    ),
  );
  const taken = new Map<number, GridCell>();
  for (const { sight, rect } of placed) {
    const [row, column] = [indexOf(tops, rect.top), indexOf(lefts, rect.left)];
    const cell = {
      sight,
      row,
      column,
      rows: Math.max(1, indexOf(tops, rect.bottom - 2 * SAME_EDGE) - row + 1),
      columns: Math.max(1, indexOf(lefts, rect.right - 2 * SAME_EDGE) - column + 1),
    };
    for (let i = 0; i < cell.rows * cell.columns; i++) {
      const slot = (row + Math.floor(i / cell.columns)) * lefts.length + column + (i % cell.columns);
      // Some grids pin a header or a column by laying a second copy of it over the first.
      const other = taken.get(slot);
      if (
        other &&
        (other.row !== row ||
          other.column !== column ||
          (other.sight.element.textContent !== sight.element.textContent && holdsAnything(other.sight)))
      )
        return undefined;
      taken.set(slot, cell);
    }
  }
  const cells = [...new Set(taken.values())].sort((a, b) => a.row - b.row || a.column - b.column);
  const isHeading = ({ sight }: GridCell): boolean =>
    sight.element.matches(HEADING) ||
    (parts.length > 1 &&
      !!sight.element.closest('table') &&
      !sight.element.closest('table')?.querySelector('tbody td'));
  let headerRows = 0;
  for (const cell of cells)
    if (cell.row <= headerRows && isHeading(cell)) headerRows = Math.max(headerRows, cell.row + cell.rows);
  const body = cells.filter(({ row }) => row >= headerRows);
  const heights = body.map(({ sight }) => heightOf((screen.of(sight.element) ?? sight).box)).sort((a, b) => a - b);
  const regular =
    headerRows > 0 &&
    body.length > 0 &&
    lefts.length > 1 &&
    heights[heights.length >> 1] <= TALLEST_ROW &&
    taken.size > 0.6 * tops.length * lefts.length;
  return regular &&
    isAllInCells(
      placed.map(({ sight }) => sight.element),
      screen,
    )
    ? { cells, headerRows, rowCount: tops.length, columnCount: lefts.length }
    : undefined;
}

/** Of the last edge that is not after `value`. */
function indexOf(edges: number[], value: number): number {
  let [low, high] = [0, edges.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (edges[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** An event that runs over several days, or a layer over the rows, would have no place in a table. */
function isAllInCells(elements: Element[], screen: Seen): boolean {
  const cells = new Set(elements.flatMap((element) => screen.of(element) ?? []));
  if (cells.size === 0) return false;
  const top = [...cells].reduce(commonAncestor);
  const zone: Rect = [...cells].map(({ box }) => box).reduce(around);
  const parts = new Set([...cells].map((cell) => childOf(top, cell)));
  return screen.thingsIn(top).every(({ sight, kind, box, window, free }) => {
    let cell: Sight | undefined = sight;
    while (cell && !cells.has(cell)) cell = cell.parent;
    const shown = common(box, window);
    if (cell)
      return (
        !free ||
        (areaOf(common(shown, cell.box)) >= 0.4 * areaOf(shown) && heightOf(shown) < 1.5 * heightOf(cell.box)) ||
        (kind === 'paint' && widthOf(shown) < SCROLL_BAR)
      );
    return (
      kind === 'paint' || !(parts.has(childOf(top, sight)) || (areaOf(common(shown, zone)) > areaOf(shown) / 2 && free))
    );
  });
}

/** The child of `top` in which a sight lies. */
export function childOf(top: Sight, sight: Sight): Sight {
  while (sight.parent && sight.parent !== top) sight = sight.parent;
  return sight;
}
