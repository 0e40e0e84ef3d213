import { Paragraph } from '../elements/paragraph';
import type { Placed } from '../node/flow-node';
import type { ParagraphFragment } from '../node/fragment';
import type { MeasuredLine } from './blocks';
import * as check from './check';

export interface LineOptions {
  /** The room on an empty page. */
  pageHeight: number;
  /** The room left on the current page. @default pageHeight */
  room?: number;
  /** The fewest lines before a break. @default 2 */
  orphans?: number;
  /** The fewest lines after a break. @default 2 */
  widows?: number;
}

export interface LinePage<Line> {
  /** One page's worth. It is empty only if the input is. */
  lines: Line[];
  /** What to pass to the next call. */
  rest: Line[];
  /** Nothing belongs in the room left, so `lines` start the next page. */
  startsOnNewPage: boolean;
  /** The room that `lines` take, once scaled. */
  height: number;
  /** Under 1 for a single line that is taller than a page. */
  scale: number;
}

export function lineHeights(lines: readonly MeasuredLine[], name: string): number[] {
  return Array.from(check.list(lines, name), (line, i) => {
    return check.length(typeof line === 'number' ? line : line?.height, `The height of ${name}[${i}]`);
  });
}

/** Takes one page's worth from a paragraph's lines. Call it again with `rest` until that is empty. */
export function paginateLines<Line extends MeasuredLine>(lines: readonly Line[], options: LineOptions): LinePage<Line> {
  const pageHeight = check.positive(options?.pageHeight, 'pageHeight');
  const room = check.length(options.room ?? pageHeight, 'room');
  const paragraph = new Paragraph({
    lines: lineHeights(lines, 'lines').map((height) => ({ height })),
    orphans: check.count(options.orphans ?? 2, 'orphans'),
    widows: check.count(options.widows ?? 2, 'widows'),
  });
  const here = paragraph.split(room, pageHeight);
  const { head } = (here.kind === 'moves' ? paragraph.split(pageHeight, pageHeight) : here) as Placed;
  const { to } = (head.kind === 'scaled' ? head.children[0] : head) as ParagraphFragment;
  return {
    lines: lines.slice(0, to),
    rest: lines.slice(to),
    startsOnNewPage: here.kind === 'moves',
    height: head.height,
    scale: head.kind === 'scaled' ? head.scale : 1,
  };
}
