import type { BandHeight, LayoutOptions, Margins } from './blocks';
import * as check from './check';
import type { Rect } from './results';

/** The checked geometry of one section's pages. */
export class PageFormat {
  readonly width: number;
  readonly height: number;
  readonly margins: Margins;
  readonly bodyWidth: number;
  readonly columns: { count: number; gap: number; balance: boolean };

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

    const { margins = 0, columns } = setup;
    const margin = (side: keyof Margins): number =>
      check.length(typeof margins === 'object' ? (margins[side] ?? 0) : margins, `${name}.margins.${side}`);
    this.margins = { top: margin('top'), right: margin('right'), bottom: margin('bottom'), left: margin('left') };
    this.bodyWidth = this.width - this.margins.left - this.margins.right;
    this.columns = {
      count: check.count(columns?.count ?? 1, `${name}.columns.count`),
      gap: check.length(columns?.gap ?? 0, `${name}.columns.gap`),
      balance: columns?.balance ?? true,
    };
    this.columnWidth(this.bodyWidth);
  }

  columnWidth(bodyWidth: number): number {
    const { count, gap } = this.columns;
    const width = (bodyWidth - gap * (count - 1)) / count;
    if (width > 0) return width;
    throw new RangeError(`The margins and column gaps of ${this.name} leave no room across the page.`);
  }

  bodyOf(pageNumber: number): Rect {
    const { margins, setup, name } = this;
    const y = Math.max(margins.top, bandOn(pageNumber, setup.headerHeight, `${name}.headerHeight`));
    const foot = Math.max(margins.bottom, bandOn(pageNumber, setup.footerHeight, `${name}.footerHeight`));
    const height = this.height - y - foot - check.length(setup.reserve?.(pageNumber) ?? 0, `reserve(${pageNumber})`);
    if (height > 0) return { x: margins.left, y, width: this.bodyWidth, height };
    throw new RangeError(`The margins, header, footer and reserve of ${name} leave no room on page ${pageNumber}.`);
  }
}

function bandOn(pageNumber: number, band: BandHeight = 0, name: string): number {
  if (typeof band !== 'object') return check.length(band, name);
  const first = pageNumber === 1 ? band.first : undefined;
  return check.length(first ?? (pageNumber % 2 === 1 ? band.odd : band.even) ?? band.default ?? 0, name);
}
