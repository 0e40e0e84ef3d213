import type { CellFragment, Fragment, ParagraphFragment, RowFragment, TableFragment } from '../node/fragment';
import { fitsIn } from '../node/rules';
import { anchoredPlace } from './anchors';
import type { ContentBlock, Margins, MeasuredLine, Positions, TableBlock } from './blocks';
import { ALIGNMENT } from './floats';
import { Clip, Origin } from './origin';
import type { PageFormat } from './page-format';
import type { DocumentPage, Page, PlacedCell, PlacedFragment, PlacedRow, PlacedTable, Rect } from './results';
import type { CellOrigin } from './table-block';

/** The top left corner of a fragment's parent, the width that it offers, and the scale at which it is drawn. */
interface Place {
  x: number;
  y: number;
  width: number;
  scale: number;
  /** The scale of the cell or text box around it. Indents follow that, and not the block's own shrinking. */
  frameScale: number;
  /** Gives the columns, in a section's flow. */
  format?: PageFormat;
}

const VERTICAL_ALIGNMENT = { top: 0, center: 0.5, bottom: 1 };

/** Turns the paginator's fragments into rectangles on one page. */
export class Placer {
  /** What is anchored to the fragments placed so far, and the breaks next to them. */
  readonly anchored: PlacedFragment[] = [];
  readonly breaks: DocumentPage['breaks'] = [];
  /** Above 0 inside a header row that an earlier page has shown. */
  private repeating = 0;

  constructor(private readonly page: Page) {}

  placeIn({ x, y, width }: Rect, fragment: Fragment, format?: PageFormat): PlacedFragment[] {
    return this.place(fragment, { x, y, width, scale: 1, frameScale: 1, format });
  }

  private place(fragment: Fragment, parent: Place): PlacedFragment[] {
    const here = { ...parent, y: parent.y + fragment.y * parent.scale };
    const { source } = fragment;
    if (source instanceof Origin) {
      if (!fragment.continued) this.addBreaks(source.breaksBefore);
      const placed = this.placeBlock(fragment, source, here);
      if (!fragment.continues) this.addBreaks(source.breaksAfter);
      return placed;
    }
    if (source instanceof Clip) return this.place(source.content.whole(), here);
    if (fragment.kind === 'columns' && here.format) {
      const columns = here.format.columnsIn(here.width);
      return fragment.children.flatMap((column, i) =>
        this.place(column, { ...here, x: here.x + columns[i].x, width: columns[i].width }),
      );
    }
    const scale = here.scale * (fragment.kind === 'scaled' ? fragment.scale : 1);
    return fragment.children.flatMap((child) => this.place(child, { ...here, scale }));
  }

  private addBreaks(breaks: Readonly<DocumentPage['breaks']>): void {
    if (this.repeating === 0) for (const block of breaks) this.breaks.push(block);
  }

  private placeBlock(fragment: Fragment, origin: Origin, here: Place): PlacedFragment[] {
    const { block, lane, padding, wrapDistance } = origin;
    for (const box of fragment.continued ? [] : origin.anchored) {
      const place = anchoredPlace(box, this.page, { ...here, height: fragment.height * here.scale });
      this.anchored.push(...this.place(box.node.whole(), { ...place, frameScale: place.scale }));
    }
    if (!block) return [];
    const left = here.x + lane.left * here.frameScale;
    const available = here.width - (lane.left + lane.right) * here.frameScale;
    const { continued, continues } = fragment;
    const { y, scale } = here;
    const common = {
      y,
      height: fragment.height * scale,
      scale,
      continued,
      continues,
      start: block.start,
      end: block.end,
    };
    if (block.kind === 'paragraph') {
      const { from, to } = fragment as ParagraphFragment;
      const range = positionsOf(block, block.lines, from, to);
      const firstLineIndent = continued ? 0 : (block.indent?.firstLine ?? 0) * here.frameScale;
      const across = { x: left, width: available, ...(firstLineIndent !== 0 && { firstLineIndent }) };
      return [{ ...common, ...range, ...across, kind: 'paragraph', block, from, to, placement: 'inline' }];
    }

    const stretch = origin.stretches ? available / origin.width : 1;
    const width = origin.width * stretch * scale;
    const x = left + (available - width) * ALIGNMENT[block.float ?? block.align ?? 'left'];
    const box = {
      ...common,
      x,
      width,
      placement: block.anchor ? 'anchored' : block.float ? 'floating' : 'inline',
      ...(wrapDistance &&
        (block.anchor || block.float) && {
          wrapArea: widened({ x, y, width, height: common.height }, wrapDistance, here.frameScale),
        }),
    } as const;
    if (block.kind === 'image') return [{ ...box, kind: 'image', block }];
    if (block.kind === 'table')
      return [{ ...box, ...this.tableParts(fragment as TableFragment, block, box, stretch), kind: 'table', block }];
    return [{ ...box, kind: 'textBox', block, fragments: this.inside(fragment, box, padding, scale) }];
  }

  private tableParts(
    table: TableFragment,
    block: TableBlock,
    box: Rect & { scale: number },
    stretch: number,
  ): Pick<PlacedTable, 'rows' | 'from' | 'to' | 'repeatedHeaderRows' | 'start' | 'end'> {
    const { x, width, scale } = box;
    const placeRow = (row: RowFragment): PlacedRow => {
      const y = box.y + row.y * scale;
      const { continued, continues } = row;
      const repeated = row.role === 'header' && table.continued;
      this.repeating += Number(repeated);
      const cells = row.children
        .filter((cell) => cell.source)
        .map((cell) => this.placeCell(cell, { x, y, scale }, stretch));
      this.repeating -= Number(repeated);
      return {
        x,
        y,
        width,
        height: row.height * scale,
        index: row.source as number,
        repeated,
        continued,
        continues,
        cells,
      };
    };
    const rows = table.children.map(placeRow);
    const own = rows.filter((row) => !row.repeated);
    const [from, to] = [own[0]?.index ?? 0, (own.at(-1)?.index ?? -1) + 1];
    return {
      rows,
      from,
      to,
      repeatedHeaderRows: rows.length - own.length,
      ...positionsOf(block, block.rows, from, to),
    };
  }

  /** @param row The top left corner of the row in which this part of the cell starts. */
  private placeCell(cell: CellFragment, row: Pick<Place, 'x' | 'y' | 'scale'>, stretch: number): PlacedCell {
    const { y, scale } = row;
    const { continued, continues } = cell;
    const origin = cell.source as CellOrigin;
    const across = scale * stretch;
    const rect = { x: row.x + origin.x * across, y, width: origin.width * across, height: cell.height * scale };
    const spare = cell.height - contentHeight(cell.children[0]);
    const drop = continued || continues ? 0 : Math.max(0, spare) * VERTICAL_ALIGNMENT[origin.verticalAlign];
    const fragments = this.inside(cell, { ...rect, y: y + drop * scale }, origin.padding, scale);
    const clipped = !fitsIn(0, spare);
    return {
      ...rect,
      row: origin.row,
      index: origin.index,
      continued,
      continues,
      ...(clipped && { clipped }),
      fragments,
    };
  }

  private inside(holder: Fragment, rect: Rect, padding: Margins | undefined, scale: number): PlacedFragment[] {
    const { left = 0, right = 0 } = padding ?? {};
    const width = Math.max(0, rect.width - (left + right) * scale);
    const place = { x: rect.x + left * scale, y: rect.y, width, scale, frameScale: scale };
    return holder.children.flatMap((child) => this.place(child, place));
  }
}

/** The height of what a cell holds, also where a box of exact height stands in for it. */
function contentHeight(content: Fragment | undefined): number {
  if (content?.kind === 'scaled') return content.scale * contentHeight(content.children[0]);
  return content?.source instanceof Clip ? content.source.content.height : (content?.height ?? 0);
}

function widened({ x, y, width, height }: Rect, { top, right, bottom, left }: Margins, scale: number): Rect {
  return {
    x: x - left * scale,
    y: y - top * scale,
    width: width + (left + right) * scale,
    height: height + (top + bottom) * scale,
  };
}

/** The positions that a run of a block's lines or rows covers. Where they have none, the block's own serve. */
function positionsOf(
  block: ContentBlock,
  parts: readonly (MeasuredLine | { start?: number })[],
  from: number,
  to: number,
): Positions {
  const startOf = (part: (typeof parts)[number] | undefined): number | undefined =>
    typeof part === 'object' ? part.start : undefined;
  const start = from === 0 ? (block.start ?? startOf(parts[0])) : (startOf(parts[from]) ?? block.start);
  return { start, end: startOf(parts[to]) ?? block.end };
}
