import type { RowFragment } from '../node/fragment';
import { ZERO, add, type Decimal } from './decimal';

export interface Amount {
  column: number;
  value: Decimal;
}

/** Totals that are carried from one part of a table to the next. */
export interface Carry {
  /** The heights of the row that opens a continued part, and of the one that ends an unfinished part. */
  top: number;
  bottom: number;
  /** Takes a cell's `source`. */
  amountOf(cell: unknown): Amount | undefined;
}

/** By column. */
export type Sums = ReadonlyMap<number, Decimal>;

/** Adds the amounts that stand in these rows. A sliced cell counts in the part that has the start of its content. */
export function sumsAfter(before: Sums, rows: readonly RowFragment[], { amountOf }: Carry): Sums {
  const sums = new Map(before);
  for (const { intact, children, source } of rows.flatMap((row) => row.children)) {
    const amount = (intact || children[0]?.continued === false) && amountOf(source);
    if (amount) sums.set(amount.column, add(sums.get(amount.column) ?? ZERO, amount.value));
  }
  return sums;
}
