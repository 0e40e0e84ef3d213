// What `layoutDocument` gives. All coordinates count from the top left corner of the page.
import type { ImageBlock, ParagraphBlock, Positions, TableBlock, TextBoxBlock } from './blocks';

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
}

export interface PlacedParagraph extends PlacedBase {
  kind: 'paragraph';
  block: ParagraphBlock;
  /** The lines `from` up to, and without, `to`. */
  from: number;
  to: number;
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
