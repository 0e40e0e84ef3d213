import type { RowFragment, TableFragment } from '../node/fragment';
import type { Rules } from '../node/rules';
import type { Carry } from '../paginator/carry';
import { Rows, type Row } from '../paginator/rows';
import { TablePaginator, type RowAdapter } from '../paginator/table-paginator';

export interface TableSpec extends Rules {
  rows: readonly Row[];
  header?: readonly Row[];
  footer?: readonly Row[];
  /** The table's border, padding and spacing above its first row, on every part. @default 0 */
  top?: number;
  /** The same below its last row. @default 0 */
  bottom?: number;
  /** The height of a caption above the table. @default 0 */
  captionAbove?: number;
  /** The height of a caption below it. @default 0 */
  captionBelow?: number;
  /** @default true */
  repeatHeader?: boolean;
  /** @default false */
  repeatFooter?: boolean;
  /** @default false */
  repeatCaption?: boolean;
  /** The heights of the labels above a continued part and below an unfinished one. */
  signposts?: { top: number; bottom: number };
  carry?: Carry;
}

type Repeatable = TableFragment['notRepeated'][number];

/** What repeats may take this share of a page, which leaves room for any row that moves whole. */
const MOST_SHARE = 2 / 3;

/** All that stands around a table's body rows: the table's side of the adapter. */
export class TableShell implements RowAdapter {
  readonly header: TablePaginator;
  readonly footer: TablePaginator;

  constructor(
    readonly spec: TableSpec,
    readonly notRepeated: readonly Repeatable[] = [],
  ) {
    this.header = new TablePaginator(new Rows(spec.header ?? []));
    this.footer = new TablePaginator(new Rows(spec.footer ?? []));
  }

  above(continued: boolean): number {
    const { top = 0, captionAbove = 0, signposts } = this.spec;
    const signpost = continued ? (signposts?.top ?? 0) + this.carryRoom('top') : 0;
    const caption = this.shows('caption', !continued) ? captionAbove : 0;
    return signpost + caption + top + (this.shows('header', !continued) ? this.headerRoom : 0);
  }

  below(final: boolean): number {
    const { bottom = 0, captionBelow = 0, signposts } = this.spec;
    const signpost = final ? 0 : (signposts?.bottom ?? 0) + this.carryRoom('bottom');
    const caption = this.shows('caption', final) ? captionBelow : 0;
    return (this.shows('footer', final) ? this.footerRoom : 0) + bottom + caption + signpost;
  }

  /** Whether a part has this thing. `home` says that it is the part where the thing stands when it does not repeat. */
  shows(thing: Repeatable, home: boolean): boolean {
    const { repeatHeader = true, repeatFooter = false, repeatCaption = false } = this.spec;
    return (
      home ||
      { header: repeatHeader, footer: repeatFooter, caption: repeatCaption, signposts: true, 'carried totals': true }[
        thing
      ]
    );
  }

  /** Puts the header above the body rows of a part, and the footer below them. */
  surround(body: RowFragment[], height: number, continued: boolean, final: boolean): RowFragment[] {
    const top = this.above(continued);
    const at = (y: number, role: RowFragment['role'], rows: RowFragment[]): RowFragment[] =>
      rows.map((row) => ({ ...row, role, y: y + row.y }));
    const headerTop = top - this.headerRoom - (continued ? this.carryRoom('top') : 0);
    const footerTop = top + height + (final ? 0 : this.carryRoom('bottom')) + this.footerRoom - this.footer.height;
    return [
      ...(this.shows('header', !continued) ? at(headerTop, 'header', this.header.whole()) : []),
      ...at(top, 'body', body),
      ...(this.shows('footer', final) ? at(footerTop, 'footer', this.footer.whole()) : []),
    ];
  }

  /** This shell, or one that leaves more of a page for rows. Only a table that has not started may take it. */
  fittedTo(fullPageHeight: number): TableShell {
    const { header, rows, footer } = this.spec;
    const tooTall = (part: TablePaginator): boolean => part.rows.count > 0 && part.height > fullPageHeight * MOST_SHARE;
    // A header or footer this tall may have to break itself, so its rows join the body's.
    if (tooTall(this.header)) {
      return this.without('header', { header: [], rows: joined(header, rows) }).fittedTo(fullPageHeight);
    }
    if (tooTall(this.footer)) {
      return this.without('footer', { footer: [], rows: joined(rows, footer) }).fittedTo(fullPageHeight);
    }
    return this.repeatingWithin(fullPageHeight);
  }

  /** This shell, or one that repeats less if this leaves too little of a page for rows. */
  repeatingWithin(fullPageHeight: number): TableShell {
    if (this.above(true) + this.below(false) <= fullPageHeight * MOST_SHARE) return this;
    const { captionAbove, captionBelow, signposts, carry } = this.spec;
    const remedies: [Repeatable, boolean, Partial<TableSpec>][] = [
      ['caption', !!(captionAbove || captionBelow), { repeatCaption: false }],
      ['footer', this.footerRoom > 0, { repeatFooter: false }],
      ['header', this.headerRoom > 0, { repeatHeader: false }],
      ['signposts', !!signposts, { signposts: undefined }],
      ['carried totals', !!carry, { carry: undefined }],
    ];
    const remedy = remedies.find(([thing, present]) => present && this.shows(thing, false));
    return remedy ? this.without(remedy[0], remedy[2]).repeatingWithin(fullPageHeight) : this;
  }

  private without(thing: Repeatable, change: Partial<TableSpec>): TableShell {
    const dropped = this.shows(thing, false) ? [...this.notRepeated, thing] : this.notRepeated;
    return new TableShell({ ...this.spec, ...change }, dropped);
  }

  private carryRoom(side: 'top' | 'bottom'): number {
    return this.spec.carry?.[side] ?? 0;
  }

  private get headerRoom(): number {
    return this.header.rows.count > 0 ? this.header.height + (this.spec.rows[0]?.gap ?? 0) : 0;
  }

  private get footerRoom(): number {
    return this.footer.rows.count > 0 ? this.footer.height + (this.spec.footer?.[0].gap ?? 0) : 0;
  }
}

/** Two runs of rows as one. Spans still end with their own run, and the runs keep together where they meet. */
function joined(first: readonly Row[] = [], second: readonly Row[] = []): Row[] {
  const closed = first.map((row, i) => ({
    ...row,
    cells: row.cells.map((cell) => ({ ...cell, span: Math.min((cell.span ?? 1) || Infinity, first.length - i) })),
    breakAfter: i === first.length - 1 ? ('avoid' as const) : row.breakAfter,
  }));
  return [...closed, ...second];
}
