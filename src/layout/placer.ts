import type { CellFragment, Fragment, ParagraphFragment, RowFragment, TableFragment } from '../node/fragment';
import type { ContentBlock, MeasuredLine, Positions, TableBlock } from './blocks';
import { Origin } from './flow';
import type { PageFormat } from './page-format';
import type { Page, PlacedCell, PlacedFragment, PlacedRow, PlacedTable, Rect } from './results';
import type { CellOrigin } from './table-block';

/** The top left corner of a fragment's parent, the width that it offers, and the scale at which it is drawn. */
interface Place {
  x: number;
  y: number;
  width: number;
  scale: number;
}

const ALIGNMENT = { left: 0, center: 0.5, right: 1 };

/** Turns one section's fragments on one page into rectangles on that page. */
export class Placer {
  /** What is anchored to the fragments placed so far. */
  readonly anchored: PlacedFragment[] = [];

  constructor(
    private readonly page: Page,
    private readonly format: PageFormat,
  ) {}

  place(fragment: Fragment, parent: Place): PlacedFragment[] {
    const here = { ...parent, y: parent.y + fragment.y * parent.scale };
    if (fragment.source instanceof Origin) return this.placeBlock(fragment, fragment.source, here);
    if (fragment.kind === 'columns') {
      const width = this.format.columnWidth(here.width);
      const step = width + this.format.columns.gap;
      return fragment.children.flatMap((column, i) => this.place(column, { ...here, x: here.x + i * step, width }));
    }
    const scale = here.scale * (fragment.kind === 'scaled' ? fragment.scale : 1);
    return fragment.children.flatMap((child) => this.place(child, { ...here, scale }));
  }

  private placeBlock(fragment: Fragment, { block, width: ownWidth, anchored }: Origin, here: Place): PlacedFragment[] {
    if (!fragment.continued) for (const box of anchored) this.anchor(box, here);
    if (!block) return [];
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
      return [
        { ...common, ...range, kind: 'paragraph', block, x: here.x, width: here.width, from, to, placement: 'inline' },
      ];
    }

    const width = ownWidth * scale;
    const x = here.x + (here.width - width) * ALIGNMENT[block.float ?? block.align ?? 'left'];
    const box = {
      ...common,
      x,
      width,
      placement: block.anchor ? 'anchored' : block.float ? 'floating' : 'inline',
    } as const;
    if (block.kind === 'image') return [{ ...box, kind: 'image', block }];
    if (block.kind === 'table')
      return [{ ...box, ...this.tableParts(fragment as TableFragment, block, box), kind: 'table', block }];
    return [{ ...box, kind: 'textBox', block, fragments: this.inside(fragment, box, block.padding ?? 0, scale) }];
  }

  private tableParts(
    table: TableFragment,
    block: TableBlock,
    box: Rect & { scale: number },
  ): Pick<PlacedTable, 'rows' | 'from' | 'to' | 'repeatedHeaderRows' | 'start' | 'end'> {
    const { x, width, scale } = box;
    const placeRow = (row: RowFragment): PlacedRow => {
      const y = box.y + row.y * scale;
      const placeCell = (cell: CellFragment): PlacedCell => {
        const origin = cell.source as CellOrigin;
        const rect = { x: x + origin.x * scale, y, width: origin.width * scale, height: cell.height * scale };
        const fragments = this.inside(cell, rect, origin.padding, scale);
        return {
          ...rect,
          row: origin.row,
          index: origin.index,
          continued: cell.continued,
          continues: cell.continues,
          fragments,
        };
      };
      const { continued, continues } = row;
      const cells = row.children.filter((cell) => cell.source).map(placeCell);
      const repeated = row.role === 'header' && table.continued;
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

  private inside(holder: Fragment, { x, y, width }: Rect, padding: number, scale: number): PlacedFragment[] {
    const place = { x: x + padding * scale, y, width: Math.max(0, width - 2 * padding * scale), scale };
    return holder.children.flatMap((child) => this.place(child, place));
  }

  /** An anchored box is kept on the paper, and shrinks if it is larger. */
  private anchor({ node, anchor, width }: Origin['anchored'][number], text: Place): void {
    const { page } = this;
    const corner = { page: { x: 0, y: 0 }, margin: page.body, text }[anchor.relativeTo ?? 'text'];
    const scale = Math.min(1, page.width / width, page.height / node.height);
    const within = (wanted: number, most: number): number => Math.max(0, Math.min(wanted, most));
    const x = within(corner.x + (anchor.x ?? 0), page.width - width * scale);
    const y = within(corner.y + (anchor.y ?? 0), page.height - node.height * scale);
    this.anchored.push(...this.place(node.whole(), { x, y, width: width * scale, scale }));
  }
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
