import { Band } from './band';
import type { LayoutOptions, Margins } from './blocks';
import * as check from './check';
import type { Rect } from './results';

/** The checked geometry of one section's pages. */
export class PageFormat {
  readonly width: number;
  readonly height: number;
  readonly margins: Margins;
  readonly bodyWidth: number;
  readonly columns: { count: number; gap: number; balance: boolean; separator: boolean };
  readonly header: Band;
  readonly footer: Band;
  private readonly shares?: readonly number[];

  /** @param name Where the setup came from, for errors. */
  constructor(
    readonly setup: LayoutOptions,
    private readonly name: string,
  ) {
    const width = check.positive(setup?.pageSize?.width, `${name}.pageSize.width`);
    const height = check.positive(setup.pageSize.height, `${name}.pageSize.height`);
    const orientation = check.oneOf(setup.orientation, `${name}.orientation`, [undefined, 'portrait', 'landscape']);
    const swapped = orientation === (width > height ? 'portrait' : 'landscape');
    [this.width, this.height] = swapped ? [height, width] : [width, height];

    const { columns } = setup;
    this.margins = check.sides(setup.margins, `${name}.margins`);
    this.bodyWidth = this.width - this.margins.left - this.margins.right;
    this.columns = {
      count: check.count(columns?.count ?? 1, `${name}.columns.count`),
      gap: check.length(columns?.gap ?? 0, `${name}.columns.gap`),
      balance: columns?.balance ?? true,
      separator: columns?.separator ?? false,
    };
    if (columns?.widths) this.shares = checkedShares(columns.widths, this.columns.count, `${name}.columns.widths`);
    this.columnsIn(this.bodyWidth);
    this.header = new Band('header', setup, this.bodyWidth, name);
    this.footer = new Band('footer', setup, this.bodyWidth, name);
    check.optionalFunction(setup.reserve, `${name}.reserve`);
  }

  /** `x` counts from the body's left edge. */
  columnsIn(bodyWidth: number): { x: number; width: number }[] {
    const { count, gap } = this.columns;
    const room = bodyWidth - gap * (count - 1);
    if (room <= 0) throw new RangeError(`The margins and column gaps of ${this.name} leave no room across the page.`);
    const { shares } = this;
    if (!shares) return Array.from({ length: count }, (_, i) => ({ x: i * (room / count + gap), width: room / count }));
    const widthOf = (part: readonly number[]): number => (room * sum(part)) / sum(shares);
    return shares.map((share, i) => ({ x: widthOf(shares.slice(0, i)) + i * gap, width: widthOf([share]) }));
  }

  bodyOf(pageNumber: number): Rect {
    const { margins, setup, name } = this;
    const y = Math.max(margins.top, this.header.reachOn(pageNumber));
    const foot = Math.max(margins.bottom, this.footer.reachOn(pageNumber));
    const height = this.height - y - foot - check.length(setup.reserve?.(pageNumber) ?? 0, `reserve(${pageNumber})`);
    if (height > 0) return { x: margins.left, y, width: this.bodyWidth, height };
    throw new RangeError(`The margins, header, footer and reserve of ${name} leave no room on page ${pageNumber}.`);
  }
}

function checkedShares(widths: readonly number[], count: number, name: string): number[] {
  const shares = Array.from(check.list(widths, name), (width, i) => check.positive(width, `${name}[${i}]`));
  if (shares.length === count) return shares;
  throw new RangeError(`${name} has ${shares.length} widths. Give one for each of the ${count} columns.`);
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
