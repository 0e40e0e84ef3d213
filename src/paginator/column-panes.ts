import { fitsIn } from '../node/rules';

/**
 * Deals the columns of a wide table out to panes that each fit `room`, beside the first `repeated` columns.
 * Gives the first column of each pane, or nothing if some column is too wide even alone.
 */
export function paneStarts(widths: readonly number[], repeated: number, room: number): number[] | undefined {
  const left = widths.slice(0, repeated).reduce((rest, width) => rest - width, room);
  const starts = [repeated];
  let used = 0;
  for (let column = repeated; column < widths.length; column++) {
    if (!fitsIn(widths[column], left)) return undefined;
    if (!fitsIn((used += widths[column]), left)) {
      starts.push(column);
      used = widths[column];
    }
  }
  return repeated < widths.length ? starts : undefined;
}
