// Stacks measured blocks as the children of one of the paginator's nodes.
import { Block } from '../elements/block';
import type { Child } from '../elements/block-plan';
import { Media } from '../elements/media';
import { Scaled } from '../elements/scaled';
import type { FlowNode } from '../node/flow-node';
import { fitsIn } from '../node/rules';
import { checkedAnchor } from './anchors';
import type { BoxBlock, BreakBlock, ContentBlock, FlowBlock, ParagraphBlock } from './blocks';
import * as check from './check';
import { ColumnFit } from './column-fit';
import { Floats, type Claim } from './floats';
import { boxNode, originOf, paragraphNode, rulesOf, widthOf } from './nodes';
import type { Notes } from './notes';
import { BreakTrail, Origin, WHOLE_WIDTH, type AnchoredBox, type Lane } from './origin';

/** Where blocks are laid. */
export interface Frame {
  width: number;
  /** The place in the input, for errors. */
  name: string;
  /** Takes the notes that the blocks call. Absent where there may be none. */
  notes?: Notes;
  /** The widths of unequal columns, of which `width` is the least. */
  columns?: readonly number[];
}

/** By its index, the child at which a page resumes finds those that have been added after it. */
export interface FlowChild extends Child {
  index: number;
}

const KINDS = ['paragraph', 'table', 'image', 'textBox', 'pageBreak', 'columnBreak'] as const;
const NO_DISTANCE = { top: 0, right: 0, bottom: 0, left: 0 };

export function flowOf(blocks: readonly FlowBlock[], frame: Frame): Block {
  const flow = new Flow(frame);
  check.list(blocks, frame.name).forEach((block, i) => flow.add(block, `${frame.name}[${i}]`));
  return new Block({ children: flow.childrenFrom(0) });
}

export function isContent(block: FlowBlock): block is ContentBlock {
  return block.kind !== 'pageBreak' && block.kind !== 'columnBreak';
}

/** Takes blocks one at a time. A block that is refused leaves it as it was. */
export class Flow {
  private readonly children: FlowChild[] = [];
  private readonly floats: Floats;
  /** These wait for the next block. */
  private anchored: AnchoredBox[] = [];
  /** Where the flow goes on, and where the last child ends. After a float they differ. */
  private y = 0;
  private lastBottom = 0;

  /** @param above The block whose `spaceAfter` stands above the next one. */
  constructor(
    private readonly frame: Frame,
    private readonly trail = new BreakTrail(),
    private above?: ContentBlock,
  ) {
    this.floats = new Floats(frame.width);
  }

  add(block: FlowBlock, name: string): void {
    check.oneOf(block?.kind, `${name}.kind`, KINDS);
    if (!isContent(block)) this.addBreak(block);
    else if (block.kind === 'paragraph') this.addParagraph(block, name);
    else if (block.anchor) this.addAnchored(block, name);
    else this.addBox(block, name);
  }

  /**
   * The children as they would be if the flow ended here.
   * @param probe A node to put where the next paragraph would start.
   */
  childrenFrom(index: number, probe?: FlowNode): Child[] {
    // The place of what is anchored at the very end is the last child of all.
    if (index > this.children.length) return [];
    const children = this.children.slice(index);
    if (probe) return [...children, ...this.childrenFor(probe, this.y + (this.above?.spaceAfter ?? 0))];
    if (this.anchored.length === 0) return children;
    return [...children, ...this.childrenFor(this.placeOfAnchored(), this.y)];
  }

  private placeOfAnchored(after?: FlowNode): FlowNode {
    return new Media({
      height: 0,
      breakAfter: after?.breakAfter,
      source: Object.assign(new Origin(), { anchored: this.anchored }),
    });
  }

  private addBreak(block: BreakBlock): void {
    this.y = Math.max(this.y, this.floats.end());
    this.push(new Block({ children: [], breakAfter: block.kind === 'pageBreak' ? 'page' : 'column' }), this.y);
    this.trail.addBreak(block);
  }

  private addAnchored(block: BoxBlock, name: string): void {
    const width = widthOf(block, this.frame.width, name);
    const frame = { width, name, notes: this.frame.notes };
    const node = boxNode(block, frame, { source: originOf(block, frame) });
    this.anchored.push({ node, width, anchor: checkedAnchor(block, name) });
  }

  private addParagraph(block: ParagraphBlock, name: string): void {
    const { top, margin } = this.spaceFor(block, name);
    const frame = { ...this.frame, name };
    const origin = originOf(block, frame);
    origin.lane = this.indentOf(block, name);
    check.finite(block.indent?.firstLine ?? 0, `${name}.indent.firstLine`);
    const node = paragraphNode(block, name, rulesOf(block, origin, name), this.floats.end() - top);
    this.pushContent(node, origin, top, margin);
    [this.y, this.above] = [this.lastBottom, block];
  }

  private addBox(block: BoxBlock, name: string): void {
    const space = this.spaceFor(block, name);
    const side = check.oneOf(block.float, `${name}.float`, [undefined, 'left', 'right']);
    const indent = this.indentOf(block, name);
    const available = this.frame.width - indent.left - indent.right;
    const width = widthOf(block, available, name);
    const frame = { width, name, notes: this.frame.notes };
    const origin = originOf(block, frame);
    const box = boxNode(block, frame, rulesOf(block, origin, name));

    const distance = (side && origin.wrapDistance) || NO_DISTANCE;
    const scale = scaleToFit(width, available);
    const claim: Claim = { width: width * scale, align: side ?? block.align ?? 'left', indent, distance };
    const highest = Math.max(space.top, this.y + distance.top, side ? this.floats.end(side) : 0);
    const { top, lane } = this.floats.placeFor(claim, highest);
    origin.lane = lane;

    // Places among floats are settled before the column is known, so there the narrowest column counts.
    const columns = side || !fitsIn(this.floats.end(), top) ? undefined : this.frame.columns;
    origin.stretches = !!columns && block.kind === 'table' && !block.columnWidths;
    let node = box;
    if (scale < 1 && !columns) node = new Scaled({ node: box, scale });
    if (scale < 1 && columns) {
      node = new ColumnFit(
        box,
        columns.map((column) => scaleToFit(width, column - indent.left - indent.right)),
      );
    }
    this.pushContent(node, origin, top, space.margin);
    if (side) this.floats.add(side, claim, this.lastBottom, block.spaceAfter ?? 0);
    [this.y, this.above] = side ? [top, undefined] : [this.lastBottom, block];
  }

  /** Where the block starts if no float is in its way, and the part of the space above it that is its own. */
  private spaceFor(block: ContentBlock, name: string): { top: number; margin: number } {
    const { above } = this;
    const before = check.length(block.spaceBefore ?? 0, `${name}.spaceBefore`);
    check.length(block.spaceAfter ?? 0, `${name}.spaceAfter`);
    const alike = above?.kind === 'paragraph' && block.kind === 'paragraph' && above.styleId === block.styleId;
    const margin = alike && block.contextualSpacing ? 0 : before;
    const after = alike && above.contextualSpacing ? 0 : (above?.spaceAfter ?? 0);
    return { top: Math.max(this.y, block.breakBefore ? this.floats.end() : 0) + Math.max(after, margin), margin };
  }

  private indentOf({ indent }: ContentBlock, name: string): Lane {
    if (indent === undefined) return WHOLE_WIDTH;
    check.object(indent, `${name}.indent`, 'an object such as { left, right }, or left out');
    const left = check.finite(indent.left ?? 0, `${name}.indent.left`);
    const right = check.finite(indent.right ?? 0, `${name}.indent.right`);
    if (left + right <= 0 || left + right < this.frame.width) return { left, right };
    throw new RangeError(`${name}.indent leaves no room: keep left and right together under ${this.frame.width}.`);
  }

  private pushContent(node: FlowNode, origin: Origin, top: number, margin: number): void {
    if (!node.blank) {
      origin.anchored = this.anchored;
      this.trail.addContent(origin);
    }
    this.push(node, top, margin);
    // What is blank may get no page, so it cannot hold them.
    if (node.blank && this.anchored.length > 0) this.push(this.placeOfAnchored(node), top);
    this.anchored = [];
  }

  private push(node: FlowNode, top: number, margin = 0): void {
    this.children.push(...this.childrenFor(node, top, margin));
    this.lastBottom = top + node.height;
  }

  private childrenFor(node: FlowNode, top: number, margin = 0): FlowChild[] {
    const index = this.children.length;
    const child = { node, index, gap: top - this.lastBottom, margin, bound: !fitsIn(this.floats.end(), top) };
    if (index > 0 || top <= 0) return [child];
    // As a child of its own, the space at the start can give way at a page end.
    return [
      { node: new Block({ children: [], slack: top }), index },
      { ...child, index: 1, gap: 0 },
    ];
  }
}

function scaleToFit(width: number, available: number): number {
  return available > 0 && available < width ? available / width : 1;
}
