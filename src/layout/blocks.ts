// What `layoutDocument` takes. Lengths may be in any one unit; differences under a quarter of it are forgiven.

/** A half-open range of positions in your document: `start` is in it, and `end` is not. */
export interface Positions {
  start?: number;
  end?: number;
}

interface BlockBase extends Positions {
  /** Yours to set. */
  id?: string | number;
  /** Collapses with the `spaceAfter` above it, and vanishes at an unforced break. @default 0 */
  spaceBefore?: number;
  /** @default 0 */
  spaceAfter?: number;
  /** Ends on the page where the next block starts. @default false */
  keepNext?: boolean;
  /** Moves whole rather than break, if a page can hold it. @default false */
  keepLines?: boolean;
  breakBefore?: 'page' | 'column';
}

/** A place outside the flow, on the page where the next block starts. */
export interface Anchor {
  /** `text` counts from the top left corner of that block. @default 'text' */
  relativeTo?: 'page' | 'margin' | 'text';
  /** @default 0 */
  x?: number;
  /** @default 0 */
  y?: number;
  /** Lies under the text instead of over it. @default false */
  behindText?: boolean;
}

interface BoxBase extends BlockBase {
  /** @default 'left' */
  align?: 'left' | 'center' | 'right';
  /** What follows runs beside the box, and stays on its page. */
  float?: 'left' | 'right';
  anchor?: Anchor;
}

/** A line's height, or its height and the position of its first character. */
export type MeasuredLine = number | { height: number; start?: number };

export interface ParagraphBlock extends BlockBase {
  kind: 'paragraph';
  lines: readonly MeasuredLine[];
  /** The fewest lines before a break. @default 2 */
  orphans?: number;
  /** The fewest lines after a break. @default 2 */
  widows?: number;
}

export interface ImageBlock extends BoxBase {
  kind: 'image';
  width: number;
  height: number;
}

export interface TextBoxBlock extends BoxBase {
  kind: 'textBox';
  width: number;
  /** Grows to hold the blocks. @default 0 */
  height?: number;
  /** @default 0 */
  padding?: number;
  blocks?: readonly FlowBlock[];
}

export interface TableCell {
  blocks: readonly FlowBlock[];
  /** @default 1 */
  colSpan?: number;
  /** 0 reaches the last row. @default 1 */
  rowSpan?: number;
  /** @default 0 */
  padding?: number;
}

export interface TableRow {
  /** Grows to hold the cells. @default 0 */
  height?: number;
  /** A row without cells is never sliced. */
  cells?: readonly TableCell[];
  /** The position at which the row starts. */
  start?: number;
  /** Moves whole rather than be sliced, if a page can hold it. @default false */
  keepLines?: boolean;
  /** Stays with the next row. @default false */
  keepNext?: boolean;
}

export interface TableBlock extends BoxBase {
  kind: 'table';
  rows: readonly TableRow[];
  /** How many of the first rows repeat on every part. @default 0 */
  headerRows?: number;
  /** By default, equal columns fill the width. */
  columnWidths?: readonly number[];
}

export interface BreakBlock {
  kind: 'pageBreak' | 'columnBreak';
  id?: string | number;
}

/** One height for all pages, or a height for each kind of page. */
export type BandHeight = number | { default?: number; first?: number; odd?: number; even?: number };

export interface Margins {
  top: number;
  right: number;
  bottom: number;
  left: number;
}

export interface PageSetup {
  pageSize: { width: number; height: number };
  /** Swaps the page's sides to suit. */
  orientation?: 'portrait' | 'landscape';
  /** @default 0 */
  margins?: number | Partial<Margins>;
  /** `balance` makes the section's last columns equally long. @default { count: 1, gap: 0, balance: true } */
  columns?: { count: number; gap?: number; balance?: boolean };
  /** The header sits in the top margin; a taller one takes room from the body. @default 0 */
  headerHeight?: BandHeight;
  /** @default 0 */
  footerHeight?: BandHeight;
}

/** Starts a section. What it does not set stays as it was. */
export interface SectionBreak extends Partial<PageSetup> {
  kind: 'sectionBreak';
  id?: string | number;
  /** On the same page, new columns start at once, and the rest takes effect on the next. @default 'nextPage' */
  startsOn?: 'samePage' | 'nextPage' | 'oddPage' | 'evenPage';
}

export interface LayoutOptions extends PageSetup {
  /** Room to keep free at the foot of a page's body, as for footnotes. Pages count from 1. */
  reserve?: (pageNumber: number) => number;
}

export type BoxBlock = ImageBlock | TextBoxBlock | TableBlock;
export type ContentBlock = ParagraphBlock | BoxBlock;
export type FlowBlock = ContentBlock | BreakBlock;
export type DocumentBlock = FlowBlock | SectionBreak;
