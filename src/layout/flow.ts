// Turns measured blocks into the paginator's nodes.
import { Block } from '../elements/block';
import type { Child } from '../elements/block-plan';
import { Media } from '../elements/media';
import { Paragraph } from '../elements/paragraph';
import { Scaled } from '../elements/scaled';
import type { FlowNode } from '../node/flow-node';
import { fitsIn, type Rules } from '../node/rules';
import type { Anchor, BoxBlock, ContentBlock, FlowBlock, ParagraphBlock, TextBoxBlock } from './blocks';
import * as check from './check';
import { lineHeights } from './lines';
import { tableNode, tableWidth } from './table-block';

/** Where blocks are laid. `name` and `first` give a block's place in the input, for errors. */
export interface Frame {
  width: number;
  name: string;
  first?: number;
}

/** The `source` of a block's node. Without a block, it only marks a place for what is anchored. */
export class Origin {
  constructor(
    readonly block: ContentBlock | undefined,
    readonly width: number,
    readonly anchored: readonly { node: FlowNode; anchor: Anchor; width: number }[] = [],
  ) {}
}

const KINDS = ['paragraph', 'table', 'image', 'textBox', 'pageBreak', 'columnBreak'] as const;

/** @param spaceAbove The `spaceAfter` of what stands above the first block. */
export function flowOf(blocks: readonly FlowBlock[], frame: Frame, spaceAbove = 0): Block {
  const children: Child[] = [];
  const anchored: Origin['anchored'][number][] = [];
  const floatBottoms = { left: 0, right: 0 };
  /** Where the flow goes on, and where the last child ends. After a float they differ. */
  let [y, lastBottom] = [0, 0];
  let space = spaceAbove;
  const add = (node: FlowNode, top: number, margin = 0): void => {
    const bound = !fitsIn(Math.max(floatBottoms.left, floatBottoms.right), top);
    // As a child of its own, the space at the start can give way at a page end.
    if (children.length === 0 && top > 0)
      children.push({ node: new Block({ children: [], slack: (lastBottom = top) }) });
    children.push({ node, gap: top - lastBottom, margin, bound });
    lastBottom = top + node.height;
  };

  check.list(blocks, frame.name).forEach((block, i) => {
    const name = `${frame.name}[${(frame.first ?? 0) + i}]`;
    check.oneOf(block?.kind, `${name}.kind`, KINDS);
    if (!isContent(block)) {
      y = Math.max(y, floatBottoms.left, floatBottoms.right);
      return add(new Block({ children: [], breakAfter: block.kind === 'pageBreak' ? 'page' : 'column' }), y);
    }
    if (block.kind !== 'paragraph' && block.anchor) {
      const width = widthOf(block, frame.width, name);
      const node = boxNode(block, { width, name }, { source: new Origin(block, width) });
      return void anchored.push({ node, width, anchor: checked(block.anchor, `${name}.anchor`) });
    }

    const before = check.length(block.spaceBefore ?? 0, `${name}.spaceBefore`);
    const after = check.length(block.spaceAfter ?? 0, `${name}.spaceAfter`);
    const side =
      block.kind === 'paragraph' ? undefined : check.oneOf(block.float, `${name}.float`, [undefined, 'left', 'right']);
    const floatsEnd = Math.max(floatBottoms.left, floatBottoms.right);
    const top = Math.max(
      (block.breakBefore ? Math.max(y, floatsEnd) : y) + Math.max(space, before),
      side ? floatBottoms[side] : 0,
    );
    const width = block.kind === 'paragraph' ? frame.width : widthOf(block, frame.width, name);
    const rules = rulesOf(block, new Origin(block, width, anchored.splice(0)), name);
    const node =
      block.kind === 'paragraph'
        ? paragraphNode(block, name, rules, floatsEnd - top)
        : narrowed(boxNode(block, { width, name }, rules), frame.width / width);
    add(node, top, before);
    if (side) floatBottoms[side] = lastBottom + after;
    [y, space] = side ? [top, 0] : [lastBottom, after];
  });

  if (anchored.length > 0) add(new Media({ height: 0, source: new Origin(undefined, 0, anchored) }), y);
  return new Block({ children });
}

export function isContent(block: FlowBlock): block is ContentBlock {
  return block.kind !== 'pageBreak' && block.kind !== 'columnBreak';
}

function rulesOf(block: ContentBlock, source: Origin, name: string): Rules {
  return {
    source,
    breakBefore: check.oneOf(block.breakBefore, `${name}.breakBefore`, [undefined, 'page', 'column']),
    breakAfter: block.keepNext ? 'avoid' : 'auto',
    keepWhole: block.keepLines,
  };
}

function checked(anchor: Anchor, name: string): Anchor {
  check.oneOf(anchor.relativeTo, `${name}.relativeTo`, [undefined, 'page', 'margin', 'text']);
  check.finite(anchor.x ?? 0, `${name}.x`);
  check.finite(anchor.y ?? 0, `${name}.y`);
  return anchor;
}

/** @param floated How far floats reach below the paragraph's top. */
function paragraphNode(block: ParagraphBlock, name: string, rules: Rules, floated: number): Paragraph {
  let y = 0;
  const lines = lineHeights(block.lines, `${name}.lines`).map((height) => {
    const bound = !fitsIn(floated, y);
    y += height;
    return { height, bound };
  });
  const orphans = check.count(block.orphans ?? 2, `${name}.orphans`);
  return new Paragraph({ ...rules, lines, orphans, widows: check.count(block.widows ?? 2, `${name}.widows`) });
}

function widthOf(block: BoxBlock, available: number, name: string): number {
  check.oneOf(block.align, `${name}.align`, [undefined, 'left', 'center', 'right']);
  return block.kind === 'table' ? tableWidth(block, available, name) : check.length(block.width, `${name}.width`);
}

function narrowed(node: FlowNode, scale: number): FlowNode {
  return scale > 0 && scale < 1 ? new Scaled({ node, scale }) : node;
}

function boxNode(block: BoxBlock, frame: Frame, rules: Rules): FlowNode {
  if (block.kind === 'table') return tableNode(block, frame, rules, padded);
  if (block.kind === 'textBox') return textBoxNode(block, frame, rules);
  // Text was measured around a float's own size.
  return new Media({ ...rules, height: check.length(block.height, `${frame.name}.height`), keepSize: !!block.float });
}

function textBoxNode(block: TextBoxBlock, frame: Frame, rules: Rules): FlowNode {
  const node = padded(block, frame);
  const height = Math.max(node.height, check.length(block.height ?? 0, `${frame.name}.height`));
  if (node.blank) return new Media({ ...rules, height, keepSize: true });
  return new Block({ ...rules, children: [{ node }], slack: height - node.height, keepWhole: true });
}

/** The content of a cell or a text box. */
function padded({ blocks = [], padding = 0 }: Pick<TextBoxBlock, 'blocks' | 'padding'>, frame: Frame): FlowNode {
  check.length(padding, `${frame.name}.padding`);
  const node = flowOf(blocks, { width: Math.max(0, frame.width - 2 * padding), name: `${frame.name}.blocks` });
  return new Block({ children: [{ node }], top: padding, bottom: padding, repeatShell: true });
}
