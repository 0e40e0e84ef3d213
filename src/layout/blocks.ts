// What `layoutDocument` takes. Lengths may be in any one unit; differences under a quarter of it are forgiven.

/** A half-open range of positions in your document: `start` is in it, and `end` is not. */
export interface Positions {
  start?: number;
  end?: number;
}

/** A note that starts at the foot of the page of its call. */
export interface Footnote {
  /** Of several calls with one id, the first gives the note. */
  id: string | number;
  /** Measured at the width of the page's body. */
  blocks: readonly FlowBlock[];
}

/** From the edges of the column or cell. A negative one reaches past the edge. */
export interface Indent {
  /** @default 0 */
  left?: number;
  /** @default 0 */
  right?: number;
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
  /** The notes that the start of the block calls. */
  footnotes?: readonly Footnote[];
}

/** A place outside the flow, on the page where the next block starts. */
export interface Anchor {
  /** `text` counts from the top left corner of that block. @default 'text' */
  relativeTo?: 'page' | 'margin' | 'text';
  /** Takes the place of `relativeTo` for `y` and `alignY`. */
  verticalRelativeTo?: 'page' | 'margin' | 'text';
  /** Where the box stands in that area. `inside` is left on odd pages and right on even ones. @default 'left' */
  alignX?: 'left' | 'center' | 'right' | 'inside' | 'outside';
  /** `inside` is the top on odd pages and the bottom on even ones. @default 'top' */
  alignY?: 'top' | 'center' | 'bottom' | 'inside' | 'outside';
  /** To the right of the aligned place. @default 0 */
  x?: number;
  /** Below the aligned place. @default 0 */
  y?: number;
  /** Among the boxes on one side of the text, a higher one lies on top; of equals, the later. @default 0 */
  zIndex?: number;
  /** Lies under the text instead of over it. @default false */
  behindText?: boolean;
}

interface BoxBase extends BlockBase {
  /** @default 'left' */
  align?: 'left' | 'center' | 'right';
  /** What follows runs beside the box, and stays on its page. */
  float?: 'left' | 'right';
  anchor?: Anchor;
  /** Has no effect on an anchored box. */
  indent?: Indent;
  /** The room to keep clear around a floating or anchored box. See the fragment's `wrapArea`. @default 0 */
  wrapDistance?: number | Partial<Margins>;
}

/** The room between the edge of a cell or a text box and its blocks. */
export interface Padding {
  /** For each side that has none of its own. @default 0 */
  padding?: number;
  paddingTop?: number;
  paddingRight?: number;
  paddingBottom?: number;
  paddingLeft?: number;
}

/** A line's height, or its height, the position of its first character and the notes that it calls. */
export type MeasuredLine = number | { height: number; start?: number; footnotes?: readonly Footnote[] };

export interface ParagraphBlock extends BlockBase {
  kind: 'paragraph';
  lines: readonly MeasuredLine[];
  /** The fewest lines before a break. @default 2 */
  orphans?: number;
  /** The fewest lines after a break. @default 2 */
  widows?: number;
  /** `firstLine` counts from `left`, and is negative for a hanging indent. */
  indent?: Indent & { firstLine?: number };
  /** Drops its own space towards a neighbouring paragraph with the same `styleId`. @default false */
  contextualSpacing?: boolean;
  /** Paragraphs without one share a style. */
  styleId?: string | number;
}

export interface ImageBlock extends BoxBase {
  kind: 'image';
  width: number;
  height: number;
}

export interface TextBoxBlock extends BoxBase, Padding {
  kind: 'textBox';
  width: number;
  /** Grows to hold the blocks. @default 0 */
  height?: number;
  blocks?: readonly FlowBlock[];
}

export interface TableCell extends Padding {
  blocks: readonly FlowBlock[];
  /** @default 1 */
  colSpan?: number;
  /** 0 reaches the last row. @default 1 */
  rowSpan?: number;
  /** A cell that a page end cuts starts at the top. @default 'top' */
  verticalAlign?: 'top' | 'center' | 'bottom';
}

export interface TableRow {
  /** Grows to hold the cells. @default 0 */
  height?: number;
  /** An `exact` row keeps its `height` and is never sliced; cells that need more are `clipped`. @default 'atLeast' */
  heightRule?: 'atLeast' | 'exact';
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

export interface BreakBlock extends Positions {
  kind: 'pageBreak' | 'columnBreak';
  id?: string | number;
}

/** One height for all pages, or a height for each kind of page. */
export type BandHeight = number | { default?: number; first?: number; odd?: number; even?: number };

/** The blocks of a header or footer, for all pages or for each kind of page. `first` is page 1. */
export type BandContent =
  | readonly FlowBlock[]
  | {
      default?: readonly FlowBlock[];
      first?: readonly FlowBlock[];
      odd?: readonly FlowBlock[];
      even?: readonly FlowBlock[];
    };

export interface ColumnSetup {
  count: number;
  /** @default 0 */
  gap?: number;
  /** Makes the section's last columns equally long. @default true */
  balance?: boolean;
  /** One for each column. They share the room between the gaps in this proportion. By default all are equal. */
  widths?: readonly number[];
  /** Gives each page the `separators` between its columns. @default false */
  separator?: boolean;
}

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
  /** @default { count: 1 } */
  columns?: ColumnSetup;
  /** The header sits in the top margin; a taller one takes room from the body. @default 0 */
  headerHeight?: BandHeight;
  /** @default 0 */
  footerHeight?: BandHeight;
  /** Measured at the width of the body. The header grows to hold it. */
  header?: BandContent;
  footer?: BandContent;
  /** From the top of the page to the top of the header. @default 0 */
  headerDistance?: number;
  /** From the bottom of the page to the bottom of the footer. @default 0 */
  footerDistance?: number;
}

/** Starts a section. What it does not set stays as it was. */
export interface SectionBreak extends Partial<PageSetup>, Positions {
  kind: 'sectionBreak';
  id?: string | number;
  /** On the same page, new columns start at once, and the rest takes effect on the next. @default 'nextPage' */
  startsOn?: 'samePage' | 'nextPage' | 'oddPage' | 'evenPage';
}

export interface LayoutOptions extends PageSetup {
  /** Room to keep free at the foot of a page's body, below any footnotes. Pages count from 1. */
  reserve?: (pageNumber: number) => number;
  /** The room between the text and a page's first footnote. @default 0 */
  footnoteGap?: number;
}

export type BoxBlock = ImageBlock | TextBoxBlock | TableBlock;
export type ContentBlock = ParagraphBlock | BoxBlock;
export type FlowBlock = ContentBlock | BreakBlock;
export type DocumentBlock = FlowBlock | SectionBreak;
