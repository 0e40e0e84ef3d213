// Decides which data grids become tables.
import { contentBox, heightOf, widthOf } from '../dom/boxes';
import { groupBy } from '../dom/group-by';
import type { StyledElement } from '../dom/nodes';
import { boxOf, type Bond } from './bonds';
import { makeTable } from './grid-table';
import { findGrids, matrixOf, type Matrix } from './grids';
import { headerOf } from './headers';
import type { Seen } from './seen';
import { anyIn, commonAncestor, contains, type Sight } from './sight';
import type { Ties } from './ties';

/** A grid of fewer rows that fits the paper, as a date picker does, is left as it is. */
const FEW_ROWS = 8;

/**
 * Gives the tables that it has made, and the grids that stay as they lie, and so must be cut as one under their header.
 * Either way each cell must stay under its heading, which the last check is told.
 * @param look Reads the copy as it lies now, or as it would at the screen's width.
 */
export function convertGrids(
  container: Element,
  seen: Seen,
  ties: Ties,
  look: (atScreenWidth?: boolean) => Seen,
): { tables: StyledElement[]; headed: Sight[]; columns: Bond[] } {
  // The pinned columns of a grid may be a grid of their own.
  const found = findGrids(seen).filter(([first]) => container.contains(first.element));
  const grids = [...groupBy(found, ([first]) => ties.grow(first))].map(([grown, parts]) => ({
    grown,
    twins: parts.flat(),
    shown: matrixOf(parts.flat(), seen, seen),
  }));
  const now = grids.length > 0 ? look() : seen;
  let wide: Seen | undefined;
  const plans = grids.map(({ grown, twins, shown }) => {
    const parts = twins.flatMap(({ element }) => now.of(element) ?? []);
    const top = twins.reduce(commonAncestor);
    // Rows that are tied to something outside the grid, as a plan's tasks are to its bars, must stay where they lie.
    const tied =
      seen.thingsIn(grown).filter(({ kind, sight }) => kind !== 'paint' && !contains(top, sight)).length >=
        FEW_ROWS / 2 && !isHeld(top, grown, ties);
    if (tied || parts.length < twins.length) return { twins };
    const matrix = matrixOf(parts, now, seen);
    // A header whose widths script has set may have parted from a body that takes any width.
    if (!matrix || matrix.columnCount > (shown?.columnCount ?? 0)) {
      const layout = (wide ??= look(true));
      const own = matrixOf(
        twins.flatMap(({ element }) => layout.of(element) ?? []),
        layout,
        seen,
      );
      return { twins, matrix: own, fits: false, plain: !!own };
    }
    const whole = parts.reduce(commonAncestor);
    const room = Math.min(
      ...[whole, whole.parent ?? whole, now.root].map(({ element }) => widthOf(contentBox(element)) || Infinity),
    );
    const fits = !parts.some(isCut) && matrix.cells.every(({ sight }) => sight.box.right <= whole.box.left + room + 1);
    const small =
      matrix.rowCount < FEW_ROWS &&
      heightOf(whole.box) + whole.excess.y < room &&
      !whole.element.querySelector('[data-carry]');
    return {
      twins,
      matrix: fits && (small || isOneTable(top)) ? undefined : matrix,
      fits,
      plain: true,
    };
  });
  const tables = plans.flatMap(({ matrix, fits }) => (matrix ? [makeTable(matrix, !!fits, seen)] : []));
  const kept = plans.filter(({ plain }) => !plain).map(({ twins }) => twins);
  for (const [first, ...others] of kept) for (const other of others) ties.tie(first, other);
  // What moved along with a grid has gone with it.
  ties.keepOnly(({ parties }) =>
    parties.every(({ element }) => container.contains(element) && !tables.some((table) => element.contains(table))),
  );
  const headed = kept.filter((twins) => twins.length === 1 && !twins[0].display.endsWith('table')).flat();
  const columns = grids.flatMap(({ shown }) => (shown ? columnBonds(shown) : []));
  return { tables, headed: headed.filter((grid) => headerOf(grid, seen).length > 0), columns };
}

function columnBonds({ cells, headerRows }: Matrix): Bond[] {
  const plain = cells.filter(({ rows, columns }) => rows * columns === 1);
  const headings = new Map(
    plain.filter(({ row }) => row < headerRows).map(({ column, sight }) => [column, boxOf(sight)]),
  );
  return plain.flatMap(({ row, column, sight }): Bond[] => {
    const b = headings.get(column);
    return b && row >= headerRows ? [{ kind: 'under', a: boxOf(sight), b }] : [];
  });
}

/** Whether all that ties a grid to the rest of its widget is a scroll bar, or lies on it, as a tool tip or a badge does. */
function isHeld(grid: Sight, grown: Sight, ties: Ties): boolean {
  const bare = (party: Sight): boolean =>
    contains(grid, party) ||
    contains(party, grid) ||
    party.children.every((child) => !child.holds && child.children.length === 0);
  return grid.display.endsWith('table')
    ? grid === grown
    : ties.knots.every(({ box, parties }) => !contains(grown, box) || parties.every(bare));
}

const isOneTable = ({ display, children }: Sight): boolean =>
  display.endsWith('table') && children.every((part) => part.display.startsWith('table-'));

const isCut = (part: Sight): boolean => anyIn(part, ({ excess, overflow }) => excess.x > 1 && overflow.x !== 'shows');
