// What ties the nodes' plain numbers back to the DOM. Each node carries one of these as its `source`.
import type { Rect } from '../dom/boxes';
import type { Fragment } from '../node/fragment';
import type { Carry, Sums } from '../paginator/carry';
import type { LineBox } from './lines';

export interface ColumnSet {
  count: number;
  gap: number;
  /** As the value of a `border`. */
  rule: string;
  balance: boolean;
}

interface Placeable {
  /** The border box, across the content box of the block that holds it. */
  x: number;
  width: number;
  /** Nodes without height that stand next to it in the DOM and go where it goes: anchors, positioned boxes. */
  before?: Node[];
  after?: Node[];
}

/** A positioned box, in the coordinates of its containing block's border box. */
export interface Overlay {
  element: Element;
  x: number;
  y: number;
  width: number;
  height: number;
  /** How far below its box it is drawn, as by `translate`. */
  shift: number;
  /** It is decoration that runs the length of its block, so every part has it. */
  repeats: boolean;
}

export interface BlockSource extends Placeable {
  type: 'block';
  /** The element whose children these are. An anonymous block is only some of them. */
  element: Element;
  anonymous?: boolean;
  /** Its children are placed by their measured positions, not by the flow: it is a flex or grid container. */
  pinned: boolean;
  /** It is a subgrid, which loses its tracks once its parent is pinned. */
  dependent: boolean;
  top: number;
  border: { top: number; left: number };
  contentWidth: number;
  slack: number;
  /** How far floats hang out of its foot. Its fragments take that in, but its box does not. */
  overhang?: number;
  painted: boolean;
  repeatShell: boolean;
  overlays: Overlay[];
  /** The tall positioned boxes that are among its children. */
  layers?: Element[];
  /** Its direction, where that comes from its first words. */
  direction?: string;
}

/** Inline nodes, and the lines that they make. */
/** Marks an empty box at which a page ends among floats. It may stand between two lines of a paragraph. */
export const PAGE_END = 'data-h2p-page-end';

export interface Run {
  nodes: Node[];
  lines: LineBox[];
  /** It holds the first line of its block. */
  opens: boolean;
  /** Its last line is not the paragraph's, which goes on after a page's end. */
  cut?: boolean;
  justified: boolean;
  hyphenates: boolean;
}

export interface LinesSource extends Placeable {
  type: 'lines';
  run: Run;
  /** The run's lines `from` up to, and without, `to`. */
  from: number;
  to: number;
}

export interface AtomSource extends Placeable {
  type: 'atom';
  element: Element;
}

/** Room that is held, for positioned boxes or by a set height. */
export interface StrutSource extends Placeable {
  type: 'strut';
}

export interface FitSource extends Placeable {
  type: 'fit';
  element: Element;
}

export interface ColumnsSource extends Placeable, ColumnSet {
  type: 'columns';
  element: Element;
}

export interface Carrying extends Carry {
  /** Makes the row of sums for these columns. */
  row(side: 'top' | 'bottom', sums: Sums, columns: readonly number[]): Element;
}

/** How the columns of a wide table are dealt out. */
export interface PaneSet {
  /** The number of leading columns that every pane has, and the first other column of each. */
  repeated: number;
  starts: number[];
  /** What the table takes across besides its columns, and besides each one's own width. */
  frame: number;
  spacing: number;
}

/** The columns, of `count`, that a pane shows. */
export function shownColumns(count: number, panes: PaneSet | undefined, pane: number): number[] {
  const all = Array.from({ length: count }, (_, column) => column);
  if (!panes) return all;
  const { repeated, starts } = panes;
  return all.filter((column) => column < repeated || (column >= starts[pane] && column < (starts[pane + 1] ?? count)));
}

export interface TableSource extends Placeable {
  type: 'table';
  element: Element;
  captions: { above: Element[]; below: Element[] };
  columns: { width: number; col?: Element }[];
  /** Its own positioned children, which the first part gets. */
  positioned: Node[];
  carry?: Carrying;
  panes?: PaneSet;
}

export interface GridSource extends Placeable {
  type: 'grid';
  /** Its items are floats, which keep floating so that text still goes round them. */
  floats: boolean;
}

export interface TableCellSource {
  element: Element;
  /** Among the table's `columns`. */
  column: number;
  columns: number;
}

export interface ItemSource {
  /** Absent for the flow that runs beside tall floats. */
  element?: Element;
  /** Its place in the DOM's order. */
  order: number;
  x: number;
  width: number;
  height: number;
  /** It reaches the bottom of its row, so its box goes on to the row's end after its content does. */
  stretched: boolean;
}

interface DrawnThing {
  /** Where it is drawn, with all that hangs out of it. */
  reach: Rect;
  /** It has text or a picture, and so stands only in the window that shows its `band`. */
  solid?: boolean;
  band?: number;
  /** In a header: it repeats over the parts that start above this height. */
  repeatsTo?: number;
}

export interface DrawnLine extends DrawnThing {
  run: Run;
  line: number;
}

/** A box that is taken apart. */
export interface DrawnBox extends DrawnThing {
  element: Element;
  children: Drawn[];
  /** Of a table. */
  columns?: TableSource['columns'];
}

export type Drawn = DrawnBox | DrawnLine | (DrawnThing & { element: Element });

/** The bands `from` to `to` of a drawn box, in the viewport's coordinates. */
export interface Strip {
  top: number;
  bottom: number;
  from: number;
  to: number;
}

/** A box that breaks by where things are drawn. Its node is a table whose rows each have a strip as their source. */
export interface DrawnSource extends Placeable {
  type: 'drawn';
  element: Element;
  root: DrawnBox;
  /** What stands above its header. */
  above?: Strip;
}

export type Source =
  | DrawnSource
  | BlockSource
  | LinesSource
  | AtomSource
  | StrutSource
  | FitSource
  | ColumnsSource
  | TableSource
  | GridSource;

/** The source of a node's fragment. Shrinking adds a fragment that has none, so this looks through that. */
export function sourceOf(fragment: Fragment): Source {
  return (fragment.source as Source | undefined) ?? sourceOf(fragment.children[0]);
}
