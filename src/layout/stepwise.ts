import { Media } from '../elements/media';
import type { Fragment } from '../node/fragment';
import { fitsIn } from '../node/rules';
import type { DocumentBlock, LayoutOptions } from './blocks';
import * as check from './check';
import { GrowingDocument } from './document';
import type { DocumentPage } from './results';

export interface PaginatorOptions extends LayoutOptions {
  /** Called once for each page, during the `add` that first reaches it. The page is given as it then stands. */
  onNewPage?: (page: DocumentPage) => void;
}

/** Where a paragraph with no `spaceBefore` would start, with the last columns not yet balanced. */
export interface Cursor {
  /** From 1. After a break, it is a page that `pages` does not have yet. */
  pageNumber: number;
  /** From 0. */
  column: number;
  x: number;
  y: number;
  /** The column's width. */
  width: number;
  /** What is left from `y` to the footnotes, or to the end of the body. */
  room: number;
}

/** Builds a layout a block at a time, for a caller whose next block depends on where the last one ended. */
export interface Paginator {
  /** What `layoutDocument` gives for the blocks so far. A later block may change the last few pages. */
  readonly pages: DocumentPage[];
  /** How many of the first pages no later block can change. */
  readonly settledPages: number;
  readonly cursor: Cursor;
  /** Appends a block of any kind, breaks among them. One that is refused changes nothing. */
  add(block: DocumentBlock): void;
  /** Whether the cursor has this much room. */
  fits(height: number): boolean;
  /** Adds the column or page break that it takes to have this much room, or as much as a page has. */
  ensureRoom(height: number): Cursor;
}

export function createPaginator(options: PaginatorOptions): Paginator {
  return new StepwisePaginator(options);
}

const PROBE = new Media({ height: 0, keepSize: true, source: Symbol('cursor') });

class StepwisePaginator implements Paginator {
  private readonly document: GrowingDocument;
  private readonly onNewPage: PaginatorOptions['onNewPage'];
  private added = 0;
  private announced = 0;
  /** Worked out when asked for, and dropped by the next block. */
  private known: { open?: DocumentPage[]; pages?: DocumentPage[]; cursor?: Cursor; atPageTop?: boolean } = {};

  constructor(options: PaginatorOptions) {
    this.document = new GrowingDocument(options);
    this.onNewPage = check.optionalFunction(options.onNewPage, 'options.onNewPage');
  }

  get pages(): DocumentPage[] {
    const open = this.openPages();
    return (this.known.pages ??= [...this.document.settled.slice(0, open[0].number - 1), ...open]);
  }

  get settledPages(): number {
    this.openPages();
    return this.document.settled.length;
  }

  get cursor(): Cursor {
    return (this.known.cursor ??= this.findCursor());
  }

  add(block: DocumentBlock): void {
    this.document.add(block, `blocks[${this.added}]`);
    this.added++;
    this.known = {};
    while (this.onNewPage && this.announced < this.pages.length) this.onNewPage(this.pages[this.announced++]);
  }

  fits(height: number): boolean {
    return fitsIn(check.length(height, 'height'), this.cursor.room);
  }

  ensureRoom(height: number): Cursor {
    // The next column is no help where the section began low on the page. The two breaks then count as one.
    for (const kind of ['columnBreak', 'pageBreak'] as const) {
      if (!this.fits(height) && !this.known.atPageTop) this.add({ kind });
    }
    return this.cursor;
  }

  private openPages(): DocumentPage[] {
    return (this.known.open ??= this.document.update());
  }

  private findCursor(): Cursor {
    // This settles what it can, which keeps the run with the probe short.
    this.openPages();
    for (const laid of this.document.run(PROBE).reverse()) {
      const part = laid.parts.at(-1);
      const found = part && findProbe(part.fragment);
      if (!found) continue;
      const { number, body, columns } = this.document.pageOf(laid);
      const column = columns.filter(({ section }) => section === part.section)[found.column];
      const y = body.y + found.y;
      this.known.atPageTop = fitsIn(found.y, 0);
      const room = Math.max(0, column.y + column.height - y);
      return { pageNumber: number, column: found.column, x: column.x, y, width: column.width, room };
    }
    throw new Error('The paginator lost its cursor. This is a fault in html2pdf-paged; please report it.');
  }
}

/** The probe is the last thing in its section, so it is found along the last children. */
function findProbe(fragment: Fragment): { y: number; column: number } | undefined {
  if (fragment.source === PROBE.whole().source) return { y: fragment.y, column: 0 };
  const last = fragment.children.at(-1);
  const found = last && findProbe(last);
  if (!found) return undefined;
  const y = fragment.y + found.y * (fragment.kind === 'scaled' ? fragment.scale : 1);
  return { y, column: fragment.kind === 'columns' ? fragment.children.length - 1 : found.column };
}
