import { Rank, fitsIn } from '../node/rules';

/** A row, or rows joined by spans, up to this share of a page move whole. */
const WHOLE_SHARE = 1 / 3;

export function movesWhole(height: number, fullPageHeight: number): boolean {
  return fitsIn(height, fullPageHeight * WHOLE_SHARE);
}

/** What came of slicing a row's cells at the end of the page, without scaling any. */
export interface SlicedRow {
  /** Some cell with content could place nothing. */
  stuck: boolean;
  /** Some cell has content left for the next page. */
  unfinished: boolean;
  height: number;
  /** The room that the row would have as the first on the next page. */
  fullRoom: number;
  /** No row stands above it in this part. */
  first: boolean;
  rank: Rank;
}

/**
 * - `tail`: the slices stay on this page.
 * - `tail-scaled`: they stay, and each stuck cell is scaled just enough.
 * - `full-page`: the row starts the next page, and is sliced again there.
 */
export type Placement = 'tail' | 'tail-scaled' | 'full-page';

/** Decides where a sliced row goes. The order of remedies is: fit, slice, move, scale. */
export function placeRow({ stuck, unfinished, height, fullRoom, first, rank }: SlicedRow): Placement {
  // The paginator reaches the scaling rank only at the top of a page, where a move would gain nothing.
  if (stuck) return first && rank === Rank.Scale ? 'tail-scaled' : 'full-page';
  // Only empty space would be lost. A page that can show the row at its height is the better place.
  const mayMove = !first || rank === Rank.Strict;
  return !unfinished && mayMove && fitsIn(height, fullRoom) ? 'full-page' : 'tail';
}
