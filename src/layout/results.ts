// What `layoutDocument` gives. All coordinates count from the top left corner of the page.
import type {
  BreakBlock,
  Footnote,
  ImageBlock,
  Margins,
  ParagraphBlock,
  Positions,
  SectionBreak,
  TableBlock,
  TextBoxBlock,
} from './blocks';

export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

interface Continuity {
  /** An earlier page or column holds the start. */
  continued: boolean;
  /** A later page or column holds the end. */
  continues: boolean;
}

interface PlacedBase extends Rect, Continuity, Positions {
  /** Under 1 if it had to shrink. The rectangle is already scaled. */
  scale: number;
  placement: 'inline' | 'floating' | 'anchored';
  /** For a floating or anchored box with a `wrapDistance`: the rectangle that lines should be measured around. */
  wrapArea?: Rect;
}

export interface PlacedParagraph extends PlacedBase {
  kind: 'paragraph';
  block: ParagraphBlock;
  /** The lines `from` up to, and without, `to`. */
  from: number;
  to: number;
  /** Where the paragraph's first line starts, from `x`, if this fragment holds it and it is indented. */
  firstLineIndent?: number;
}

export interface PlacedImage extends PlacedBase {
  kind: 'image';
  block: ImageBlock;
}

export interface PlacedTextBox extends PlacedBase {
  kind: 'textBox';
  block: TextBoxBlock;
  fragments: PlacedFragment[];
}

export interface PlacedCell extends Rect, Continuity {
  /** The row in which the cell starts, and its index among that row's cells. */
  row: number;
  index: number;
  /** Set if the fragments reach below a cell of exact height. Clip them to its rectangle. */
  clipped?: boolean;
  fragments: PlacedFragment[];
}

export interface PlacedRow extends Rect, Continuity {
  index: number;
  /** A header row that an earlier part has shown. */
  repeated: boolean;
  cells: PlacedCell[];
}

export interface PlacedTable extends PlacedBase {
  kind: 'table';
  block: TableBlock;
  /** The rows `from` up to, and without, `to`. A sliced row is in the range of each of its parts. */
  from: number;
  to: number;
  /** How many header rows stand again above that range. */
  repeatedHeaderRows: number;
  rows: PlacedRow[];
}

export type PlacedFragment = PlacedParagraph | PlacedImage | PlacedTextBox | PlacedTable;

export interface Page {
  /** From 1. */
  number: number;
  /** The section that began the page and gave it its size, from 0. */
  section: number;
  width: number;
  height: number;
  /** What the margins, header, footer and reserve leave. */
  body: Rect;
  /** In painting order: what lies behind the text, the flow, then what is anchored over it. */
  fragments: PlacedFragment[];
}

export interface Layout {
  pages: Page[];
}

/** A header or a footer. */
export interface PlacedBand extends Rect {
  fragments: PlacedFragment[];
}

export interface PlacedColumn extends Rect {
  section: number;
  /** Among that section's columns, from 0. */
  index: number;
}

export interface PlacedFootnote extends Rect, Continuity {
  id: Footnote['id'];
  fragments: PlacedFragment[];
}

/** A page with all that stands around its flow. */
export interface DocumentPage extends Page {
  orientation: 'portrait' | 'landscape';
  /** As they were set. A tall header or footer shows in `body`. */
  margins: Margins;
  /** Those of each section on the page, used or not. They reach down to the next section, the notes or the body's end. */
  columns: PlacedColumn[];
  /** The lines between columns in use, each without width and in the middle of its gap. */
  separators: Rect[];
  /** Absent where it has neither height nor blocks. */
  header?: PlacedBand;
  footer?: PlacedBand;
  footnotes: PlacedFootnote[];
  /** The foot of `body` that the notes and the gap above them take. Absent if there are none. */
  footnoteArea?: Rect;
  /** The breaks that follow content which ends on this page, or that no content comes before. */
  breaks: (BreakBlock | SectionBreak)[];
}

export interface DocumentLayout extends Layout {
  pages: DocumentPage[];
}
