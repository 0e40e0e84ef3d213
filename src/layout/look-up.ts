import { isBehindText } from './anchors';
import * as check from './check';
import { lineHeights } from './lines';
import type { DocumentPage, Page, PlacedCell, PlacedFragment, PlacedParagraph, Rect } from './results';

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

type AnyPage = Page & Partial<DocumentPage>;
type Piece = PlacedFragment | DocumentPage['breaks'][number];

/** The page that shows a position in the document. A position on the edge of two ranges belongs to the later. */
export function pageAtPosition<P extends Page>(layout: { pages: readonly P[] }, position: number): P | undefined {
  const pages = check.list(layout?.pages, 'layout.pages');
  check.finite(position, 'position');
  // Notes may count their positions apart from the body, so the body has the first say.
  return (
    pageWith(position, pages, (page) => [...page.fragments, ...(page.breaks ?? [])]) ??
    pageWith(position, pages, (page) => page.footnotes?.flatMap((note) => note.fragments) ?? [])
  );
}

function pageWith<P extends Page>(
  position: number,
  pages: readonly P[],
  piecesOf: (page: AnyPage) => Piece[],
): P | undefined {
  let found: P | undefined;
  let narrowest = Infinity;
  // All parts of a sliced row cover its positions, so the narrower ranges in its cells decide.
  const visit = (fragment: Piece, page: P): void => {
    const { start = Infinity, end = -Infinity } = fragment;
    if (start <= position && position < end && end - start < narrowest) [found, narrowest] = [page, end - start];
    for (const inner of fragmentsIn(fragment)) visit(inner, page);
  };
  for (const page of pages) for (const fragment of piecesOf(page)) visit(fragment, page);
  return found;
}

/** What lies topmost at a point on a page. A rectangle holds its top and left edges, and not the other two. */
export function fragmentAtPoint(page: Page, x: number, y: number): Hit | undefined {
  const { fragments, header, footer, footnotes = [] }: AnyPage = check.object(page, 'page', "one of a layout's pages");
  check.finite(x, 'x');
  check.finite(y, 'y');
  const around = [header, footer, ...footnotes].flatMap((part) => part?.fragments ?? []);
  const [inFlow, aside] = [hitAmong(fragments, x, y), hitAmong(around, x, y)];
  const behind =
    hitAmong(
      fragments.filter((fragment) => !isBehindText(fragment)),
      x,
      y,
    ) === undefined;
  return (behind ? aside : undefined) ?? inFlow;
}

function hitAmong(fragments: readonly PlacedFragment[], x: number, y: number): Hit | undefined {
  const holds = (rect: Rect): boolean =>
    x >= rect.x && x < rect.x + rect.width && y >= rect.y && y < rect.y + rect.height;
  const under = fragments.filter(
    (fragment) => holds(fragment) || (fragment.kind === 'paragraph' && holds(firstLineOf(fragment))),
  );
  // A paragraph's rectangle runs on under the float beside it.
  const fragment =
    under.at(-1)?.placement === 'inline'
      ? (under.findLast(({ placement }) => placement === 'floating') ?? under.at(-1))
      : under.at(-1);
  if (!fragment) return undefined;
  const hit: Hit = { fragment, x: x - fragment.x, y: y - fragment.y };
  if (fragment.kind === 'paragraph') hit.line = lineAt(fragment, hit.y);
  if (fragment.kind === 'table') hit.row = fragment.rows.find(holds)?.index;
  return (
    hitAmong(
      fragmentsIn(fragment, (cell) => !cell.clipped || holds(cell)),
      x,
      y,
    ) ?? hit
  );
}

/** A hanging first line reaches out of its paragraph's rectangle. */
function firstLineOf({ block, x, y, width, scale, firstLineIndent = 0 }: PlacedParagraph): Rect {
  const [height = 0] = firstLineIndent < 0 ? lineHeights(block.lines.slice(0, 1), 'lines') : [];
  return { x: x + firstLineIndent, y, width: width - firstLineIndent, height: height * scale };
}

function fragmentsIn(fragment: Piece, shows: (cell: PlacedCell) => boolean = () => true): PlacedFragment[] {
  if (fragment.kind === 'table')
    return fragment.rows.flatMap((row) => row.cells.filter(shows).flatMap((cell) => cell.fragments));
  return fragment.kind === 'textBox' ? fragment.fragments : [];
}

function lineAt({ block, from, to, scale }: PlacedParagraph, y: number): number {
  let bottom = 0;
  const index = lineHeights(block.lines.slice(from, to), 'lines').findIndex((height) => y < (bottom += height * scale));
  return index < 0 ? to - 1 : from + index;
}
