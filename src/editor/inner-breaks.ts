// Follows the paginator's fragments of a table or another tall block, and finds the spacers that put each on its page.
import type { EditorView } from 'prosemirror-view';
import { groupBy } from '../dom/group-by';
import { px, styleOf } from '../dom/styles';
import type { BlockSource, LinesSource, Source } from '../measure/sources';
import type { CellFragment, Fragment, RowFragment } from '../node/fragment';
import { inlineContentAt, positionOf, positionOfLine } from './reading';
import { borderOverlay, copyRow, headerOverlay, type Overlay } from './repeated-rows';
import { shrink, shrinkLine } from './shrink';
import { followsWrap, snap, type Spacer } from './spacers';
import { unscaled } from './walk';

/** A fragment where it is to stand. */
export interface Piece<F extends Fragment = Fragment> {
  fragment: F;
  /** From the top of the editor. */
  top: number;
  page: number;
}

/** The offsets in their textblock of the lines that have started a page. */
const lineOffsets = new WeakMap<object, Map<number, number>>();

const bottomOf = ({ top, fragment }: Piece): number => top + fragment.height;
const elementOf = ({ source }: Fragment): Element | undefined => (source as { element?: Element } | undefined)?.element;

function childrenOf<F extends Fragment>({ fragment, top, page }: Piece): Piece<F>[] {
  return fragment.children.map((child) => ({ fragment: child as F, top: top + child.y, page }));
}

/** The pieces of each thing, in the order of the first ones. */
function bySource<F extends Fragment>(pieces: Piece<F>[]): Piece<F>[][] {
  return [...groupBy(pieces, (piece) => unscaled(piece.fragment).source ?? piece).values()];
}

export class InnerBreaks {
  readonly spacers: Spacer[] = [];
  readonly overlays: Overlay[] = [];
  /** Where each page that starts inside a block does so. */
  readonly starts = new Map<number, number>();

  /** @param driftOf By how much a page's content is taller on screen than it was measured. */
  constructor(
    private readonly view: EditorView,
    private readonly driftOf: (page: number) => number,
  ) {}

  /** @param outermost No other cell or item stands beside it. */
  follow(pieces: Piece[], outermost: boolean, parent?: BlockSource): void {
    for (const piece of pieces) if (piece.fragment.kind === 'scaled') this.shrink(piece);
    const { kind, source } = unscaled(pieces[0].fragment);
    if (kind === 'table' || kind === 'grid') this.followRows(pieces, outermost && kind === 'table');
    else if (kind === 'block') this.followBlock(pieces.filter(({ fragment }) => fragment.kind === 'block'));
    else if (kind === 'paragraph' && parent) {
      pieces.slice(1).forEach((piece, i) => {
        const head = unscaled(piece.fragment);
        if (head.kind === 'paragraph') this.gap(piece, source as LinesSource, head.from, parent, bottomOf(pieces[i]));
      });
    }
  }

  private followBlock(pieces: Piece[]): void {
    if (pieces.every(({ fragment }) => fragment.kind === 'block' && fragment.intact)) return;
    const parent = pieces[0].fragment.source as BlockSource;
    let above = { page: pieces[0].page, bottom: pieces[0].top + parent.top };
    for (const child of bySource(pieces.flatMap(childrenOf))) {
      if (child[0].page > above.page) this.push(child[0], parent, above.bottom);
      this.follow(child, false, parent);
      const last = child[child.length - 1];
      above = { page: last.page, bottom: bottomOf(last) };
    }
  }

  /** Moves something that starts a page down from the `bottom` of what is before it. */
  private push(piece: Piece, parent: BlockSource, bottom: number): void {
    const { fragment, top, page } = piece;
    const source = unscaled(fragment).source as Source | undefined;
    if (source?.type === 'lines') return this.gap(piece, source, 0, parent, bottom);
    const items = fragment.kind === 'grid' ? (fragment.children[0]?.children ?? []) : [unscaled(fragment)];
    for (const element of items.map(elementOf))
      if (element) this.restyle(element, 'h2p-pushed', `--h2p-space: ${snap(top - bottom)}px`, page);
  }

  private gap({ top, page }: Piece, source: LinesSource, line: number, parent: BlockSource, bottom: number): void {
    const { view } = this;
    if (!view.dom.contains(parent.element)) return;
    const $start = view.state.doc.resolve(view.posAtDOM(parent.element, 0));
    if (!$start.parent.isTextblock) return;
    const known = lineOffsets.get(source) ?? new Map<number, number>();
    lineOffsets.set(source, known);
    if (!known.has(line)) {
      const found = inlineContentAt(view, $start.before()).lines[source.from + line];
      if (!found) return;
      known.set(line, positionOfLine(view, found) - $start.start());
    }
    const pos = $start.start() + (known.get(line) as number);
    this.add({ kind: 'gap', pos, page, height: top - bottom, soft: followsWrap(view, pos), forced: false });
  }

  private shrink({ fragment }: Piece): void {
    let inner = unscaled(fragment);
    const loss = inner.height - fragment.height;
    // A cell that is scaled as a whole holds one thing that is too tall, and its own box must stay in its row.
    while (inner.kind === 'block' && inner.children.length > 0)
      inner = unscaled(inner.children.reduce((a, b) => (b.height > a.height ? b : a)));
    const source = inner.source as Source | undefined;
    if (source?.type === 'lines') {
      const line = source.run.lines[source.from + (inner.kind === 'paragraph' ? inner.from : 0)];
      this.spacers.push(...shrinkLine(this.view, line, loss));
    } else if (source && 'element' in source) this.spacers.push(...shrink(this.view, source.element, loss));
  }

  private followRows(parts: Piece[], outermost: boolean): void {
    const isBody = ({ role }: RowFragment): boolean => role === 'body';
    const rowsOf = parts.map((part) => childrenOf<RowFragment>(part).filter(({ fragment }) => isBody(fragment)));
    const isTable = parts[0].fragment.kind === 'table';
    const cells: Piece<CellFragment>[] = [];
    for (const rows of rowsOf) {
      for (const row of rows)
        if (row.fragment.children.some((cell) => !cell.intact)) cells.push(...childrenOf<CellFragment>(row));
    }

    const crossed = parts.map((_, i) => i > 0 && !!rowsOf[i][0]?.fragment.children.some((cell) => cell.continued));
    if (isTable && crossed.includes(true)) this.stretchRows(rowsOf, crossed);
    for (let i = 1; i < parts.length; i++) {
      const [last, first] = [rowsOf[i - 1].at(-1), rowsOf[i][0]];
      if (!last || !first) continue;
      if (isTable) this.breakTable(parts[i], last, first, { crossed: crossed[i], outermost });
      else if (!crossed[i]) this.pushItems(first, bottomOf(last));
    }
    for (const cell of bySource(cells.filter(({ fragment }) => !fragment.intact))) this.followCell(cell);
  }

  private pushItems(row: Piece<RowFragment>, bottom: number): void {
    for (const element of row.fragment.children.map(elementOf)) {
      if (!element?.parentElement) continue;
      const space = row.top - bottom - px(styleOf(element.parentElement).rowGap);
      this.restyle(element, 'h2p-pushed', `--h2p-space: ${snap(space)}px`, row.page);
    }
  }

  private followCell(cell: Piece[]): void {
    const content = cell.flatMap(childrenOf);
    if (content.length === 0) return;
    const { fragment, page } = content[0];
    // Nothing of it found room on the page where the cell starts.
    const waited = page > cell[0].page && fragment.kind === 'block';
    const shell = { ...cell[0], fragment: { ...fragment, intact: false, children: [] } };
    this.follow(waited ? [shell, ...content] : content, false);
  }

  private breakTable(
    part: Piece,
    last: Piece<RowFragment>,
    first: Piece<RowFragment>,
    { crossed, outermost }: { crossed: boolean; outermost: boolean },
  ): void {
    const { view } = this;
    const row = first.fragment.source as HTMLTableRowElement;
    const table = row.closest('table');
    const pos = positionOf(view, row);
    if (!table || pos === undefined) return;
    const headings = childrenOf<RowFragment>(part).filter(({ fragment }) => fragment.role === 'header');
    const originals = headings.map(({ fragment }) => fragment.source as Element);
    const header = headings.map(({ fragment }, i) => copyRow(view, originals[i], fragment.height));
    if (outermost && !first.fragment.continued) this.starts.set(part.page, pos);

    if (rowSpacingOf(table) > 0 && px(styleOf(table).borderTopWidth) > 0) {
      const [top, bottom] = [styleOf(table).borderTopWidth, styleOf(table).borderBottomWidth].map(px);
      const end = bottomOf(last) + rowSpacingOf(table);
      this.overlays.push({ ...borderOverlay(view, table, 'Bottom'), top: end + bottom / 2 });
      this.overlays.push({ ...borderOverlay(view, table, 'Top'), top: part.top + top / 2 });
    }
    if (crossed) {
      // A row that was put in would count for the spans, and cannot stand inside another.
      if (header.length > 0) this.overlays.push({ ...headerOverlay(view, table, originals, header), top: part.top });
      for (const { fragment, top } of childrenOf<CellFragment>(first)) {
        const cell = elementOf(fragment);
        if (!cell) continue;
        this.overlays.push({ ...borderOverlay(view, cell, 'Bottom'), top: bottomOf(last) });
        this.overlays.push({ ...borderOverlay(view, cell, 'Top'), top });
      }
      return;
    }
    const spacing = rowSpacingOf(table);
    const edge = (headings[0] ?? first).top - spacing;
    const height = edge - spacing - bottomOf(last) - (outermost ? this.driftOf(last.page) : 0);
    const columns = [...row.cells].reduce((sum, cell) => sum + cell.colSpan, 0);
    this.add({ kind: 'rows', pos, height, columns, header, ...(outermost ? { edge } : { page: part.page }) });
    if (outermost) this.spacers.push({ kind: 'node', pos, className: 'h2p-row-start' });
  }

  /** Rows that a cut cell covers get their heights outright, with the space between the pages in them. */
  private stretchRows(rowsOf: Piece<RowFragment>[][], crossed: boolean[]): void {
    const covered = new Set<unknown>();
    const ends = new Map<unknown, number>();
    rowsOf.forEach((rows, part) => {
      const next = crossed[part + 1] ? rowsOf[part + 1][0] : undefined;
      rows.forEach((row, i) => {
        for (const cell of row.fragment.children) {
          if (!cell.continued && !cell.continues && !(next && i + cell.span === rows.length)) continue;
          for (const { fragment } of rows.slice(i, i + cell.span)) covered.add(fragment.source);
        }
      });
      const last = rows.at(-1)?.fragment;
      const table = (last?.source as Element | undefined)?.closest('table');
      if (next && last && table && !last.continues) ends.set(last.source, next.top - rowSpacingOf(table));
    });

    for (const pieces of bySource(rowsOf.flat().filter(({ fragment }) => covered.has(fragment.source)))) {
      const { fragment, top, page } = pieces[0];
      const height = (ends.get(fragment.source) ?? bottomOf(pieces[pieces.length - 1])) - top;
      this.restyle(fragment.source as Element, 'h2p-stretched', `--h2p-height: ${snap(height)}px`);
      for (const cell of fragment.children) {
        const element = elementOf(cell);
        const pos = element && !cell.continued ? positionOf(this.view, element) : undefined;
        if (pos !== undefined) this.spacers.push({ kind: 'node', pos, className: 'h2p-cut-cell', page });
      }
    }
  }

  private restyle(element: Element, className: string, style: string, page?: number): void {
    const pos = positionOf(this.view, element);
    if (pos !== undefined) this.add({ kind: 'node', pos, className, style, page });
  }

  private add(spacer: Spacer): void {
    this.spacers.push(spacer);
    if (spacer.page !== undefined && !this.starts.has(spacer.page)) this.starts.set(spacer.page, spacer.pos);
  }
}

function rowSpacingOf(table: Element): number {
  const { borderCollapse, borderSpacing } = styleOf(table);
  return borderCollapse === 'collapse' ? 0 : px(borderSpacing.split(' ').at(-1) ?? '');
}
