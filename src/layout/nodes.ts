// Turns one measured block into one of the paginator's nodes.
import { Block } from '../elements/block';
import { Media } from '../elements/media';
import { Paragraph } from '../elements/paragraph';
import type { FlowNode } from '../node/flow-node';
import { fitsIn, type Rules } from '../node/rules';
import type { BoxBlock, ContentBlock, FlowBlock, Footnote, Padding, ParagraphBlock, TextBoxBlock } from './blocks';
import * as check from './check';
import { flowOf, type Frame } from './flow';
import { lineHeights } from './lines';
import { Origin, paddingOf } from './origin';
import { tableNode, tableWidth } from './table-block';

export function originOf(block: ContentBlock, { width, name, notes }: Frame): Origin {
  const origin = new Origin(block, width);
  const call = (footnotes: readonly Footnote[], place: string, line?: number): void => {
    if (check.list(footnotes, place).length === 0) return;
    if (!notes) throw new RangeError(`${place} is in a header, a footer or a footnote. Call the note from the body.`);
    for (const note of notes.add(footnotes, place)) origin.calls.push({ note, line });
  };
  if (block.footnotes) call(block.footnotes, `${name}.footnotes`);
  if (block.kind === 'paragraph') {
    check.list(block.lines, `${name}.lines`).forEach((line, i) => {
      if (typeof line === 'object' && line?.footnotes) call(line.footnotes, `${name}.lines[${i}].footnotes`, i);
    });
  } else if (block.wrapDistance !== undefined) {
    origin.wrapDistance = check.sides(block.wrapDistance, `${name}.wrapDistance`);
  }
  if (block.kind === 'textBox') origin.padding = paddingOf(block, name);
  return origin;
}

export function rulesOf(block: ContentBlock, source: Origin, name: string): Rules {
  return {
    source,
    breakBefore: check.oneOf(block.breakBefore, `${name}.breakBefore`, [undefined, 'page', 'column']),
    breakAfter: block.keepNext ? 'avoid' : 'auto',
    keepWhole: block.keepLines,
  };
}

/** @param floated How far floats reach below the paragraph's top. */
export function paragraphNode(block: ParagraphBlock, name: string, rules: Rules, floated: number): Paragraph {
  let y = 0;
  const lines = lineHeights(block.lines, `${name}.lines`).map((height) => {
    const bound = !fitsIn(floated, y);
    y += height;
    return { height, bound };
  });
  const orphans = check.count(block.orphans ?? 2, `${name}.orphans`);
  return new Paragraph({ ...rules, lines, orphans, widows: check.count(block.widows ?? 2, `${name}.widows`) });
}

export function widthOf(block: BoxBlock, available: number, name: string): number {
  check.oneOf(block.align, `${name}.align`, [undefined, 'left', 'center', 'right']);
  return block.kind === 'table' ? tableWidth(block, available, name) : check.length(block.width, `${name}.width`);
}

export function boxNode(block: BoxBlock, frame: Frame, rules: Rules): FlowNode {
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
function padded(box: Padding & { blocks?: readonly FlowBlock[] }, { width, name, notes }: Frame): FlowNode {
  const { blocks = [] } = box;
  const { top, right, bottom, left } = paddingOf(box, name);
  const node = flowOf(blocks, { width: Math.max(0, width - left - right), name: `${name}.blocks`, notes });
  return new Block({ children: [{ node }], top, bottom, repeatShell: true });
}
