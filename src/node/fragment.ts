interface Piece {
  /** The `source` of the node, row or cell that this is a piece of. */
  source: unknown;
  /** From the top of the parent fragment. */
  y: number;
  height: number;
  /** An earlier page or column holds the start. */
  continued: boolean;
  /** A later page or column holds the end. */
  continues: boolean;
  children: readonly Fragment[];
}

export interface BlockFragment extends Piece {
  kind: 'block';
  /** Where this piece's top edge lies in the unbroken block. */
  offset: number;
  /** Whether the block stands here as measured: nothing in it broken, trimmed or shrunk to fit. */
  intact: boolean;
}

export interface ParagraphFragment extends Piece {
  kind: 'paragraph';
  /** The lines `from` up to, and without, `to`. */
  from: number;
  to: number;
}

export interface MediaFragment extends Piece {
  kind: 'media';
}

/** Its one child is drawn at `scale`; the child's own lengths are unscaled. */
export interface ScaledFragment extends Piece {
  kind: 'scaled';
  scale: number;
}

export interface CellFragment extends Piece {
  kind: 'cell';
  /** The number of rows that it covers in this part. */
  span: number;
  /** Whether the whole cell stands here. If so, it has no child when its content was never asked for. */
  intact: boolean;
}

export interface RowFragment extends Piece {
  kind: 'row';
  role: 'header' | 'body' | 'footer';
  /** Among the rows of its role. */
  index: number;
  /** The cells that start here or come from the page before. A finished cell continues without a child. */
  children: readonly CellFragment[];
}

export interface TableFragment extends Piece {
  kind: 'table';
  children: readonly RowFragment[];
  captionAbove: boolean;
  captionBelow: boolean;
  signposts: boolean;
  /** If totals are carried: by column, the sums of the parts before, and those with this one. */
  sums?: Record<'brought' | 'carried', ReadonlyMap<number, { units: bigint; places: number }>>;
  /** What was asked to repeat but is too tall to. */
  notRepeated: readonly ('caption' | 'header' | 'footer' | 'signposts' | 'carried totals')[];
}

export interface GridFragment extends Piece {
  kind: 'grid';
  children: readonly RowFragment[];
}

/** Has one child for each column in use. */
export interface ColumnsFragment extends Piece {
  kind: 'columns';
}

/** Parts of a table that is broken between columns too. */
export interface PanesFragment extends Piece {
  kind: 'panes';
  /** The pane that each child shows. */
  panes: readonly number[];
}

/** One page's worth of a node. */
export type Fragment =
  | BlockFragment
  | ParagraphFragment
  | MediaFragment
  | ScaledFragment
  | CellFragment
  | RowFragment
  | TableFragment
  | GridFragment
  | PanesFragment
  | ColumnsFragment;

/** The fields that every fragment has, as for an unbroken leaf. Spreading is slow, so rows and lines do without. */
export function piece(source: unknown, height: number): Piece & { children: readonly never[] } {
  return { source, y: 0, height, continued: false, continues: false, children: [] };
}

export function scaled(child: Fragment, scale: number, source?: unknown): ScaledFragment {
  const { continued, continues } = child;
  return { ...piece(source, child.height * scale), kind: 'scaled', scale, continued, continues, children: [child] };
}

/** Whether it holds nothing but empty space. */
export function isBlank(fragment: Fragment): boolean {
  if (fragment.kind === 'paragraph') return fragment.from === fragment.to;
  const onlyHolds = ['block', 'scaled', 'columns', 'grid'].includes(fragment.kind);
  return onlyHolds && fragment.children.every(isBlank);
}
