import * as check from './check';
import { lineHeights } from './lines';
import type { Layout, Page, PlacedFragment, PlacedParagraph, Rect } from './results';

export interface Hit {
  /** The innermost fragment at the point: in a table, the one inside the cell if there is one. */
  fragment: PlacedFragment;
  /** The point, from the fragment's top left corner. */
  x: number;
  y: number;
  /** The index of the line, in a paragraph. */
  line?: number;
  /** The index of the row, in a table. */
  row?: number;
}

/** The page that shows a position in the document. A position on the edge of two ranges belongs to the later. */
export function pageAtPosition(layout: Layout, position: number): Page | undefined {
  check.finite(position, 'position');
  let found: Page | undefined;
  let narrowest = Infinity;
  // All parts of a sliced row cover its positions, so the narrower ranges in its cells decide.
  const visit = (fragment: PlacedFragment, page: Page): void => {
    const { start = Infinity, end = -Infinity } = fragment;
    if (start <= position && position < end && end - start < narrowest) [found, narrowest] = [page, end - start];
    for (const inner of fragmentsIn(fragment)) visit(inner, page);
  };
  for (const page of layout.pages) for (const fragment of page.fragments) visit(fragment, page);
  return found;
}

/** What lies topmost at a point on a page. A rectangle holds its top and left edges, and not the other two. */
export function fragmentAtPoint(page: Page, x: number, y: number): Hit | undefined {
  return hitAmong(page.fragments, check.finite(x, 'x'), check.finite(y, 'y'));
}

function hitAmong(fragments: readonly PlacedFragment[], x: number, y: number): Hit | undefined {
  const holds = (rect: Rect): boolean =>
    x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
  const under = fragments.filter(holds);
  // A paragraph's rectangle runs on under the float beside it.
  const fragment =
    under.at(-1)?.placement === 'inline'
      ? (under.findLast(({ placement }) => placement === 'floating') ?? under.at(-1))
      : under.at(-1);
  if (!fragment) return undefined;
  const hit: Hit = { fragment, x: x - fragment.x, y: y - fragment.y };
  if (fragment.kind === 'paragraph') hit.line = lineAt(fragment, hit.y);
  if (fragment.kind === 'table') hit.row = fragment.rows.find(holds)?.index;
  return hitAmong(fragmentsIn(fragment), x, y) ?? hit;
}

function fragmentsIn(fragment: PlacedFragment): PlacedFragment[] {
  if (fragment.kind === 'table') return fragment.rows.flatMap((row) => row.cells.flatMap((cell) => cell.fragments));
  return fragment.kind === 'textBox' ? fragment.fragments : [];
}

function lineAt({ block, from, to, scale }: PlacedParagraph, y: number): number {
  let bottom = 0;
  const index = lineHeights(block.lines.slice(from, to), 'lines').findIndex((height) => y < (bottom += height * scale));
  return index < 0 ? to - 1 : from + index;
}
