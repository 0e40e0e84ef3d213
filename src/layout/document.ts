import { Block } from '../elements/block';
import { Columns } from '../elements/columns';
import type { BreakRule } from '../node/rules';
import { layPages, type LaidPage, type Section } from '../paginator/page-loop';
import type { DocumentBlock, FlowBlock, LayoutOptions, SectionBreak } from './blocks';
import * as check from './check';
import { flowOf, isContent } from './flow';
import { PageFormat } from './page-format';
import { Placer } from './placer';
import type { Layout, Page, PlacedFragment } from './results';

type Start = NonNullable<SectionBreak['startsOn']>;

const RULES: Record<Start, BreakRule> = { samePage: 'auto', nextPage: 'page', oddPage: 'right', evenPage: 'left' };

/** The blocks between two section breaks. */
interface Run {
  format: PageFormat;
  startsOn: Start;
  blocks: FlowBlock[];
  /** The index of its first block in the document. */
  first: number;
}

/** Lays measured blocks out on pages. There is always at least one page. */
export function layoutDocument(blocks: readonly DocumentBlock[], options: LayoutOptions): Layout {
  const runs = runsOf(blocks, options);
  return { pages: Array.from(layPages(sectionsOf(runs)), (laid) => pageOf(laid, runs)) };
}

function runsOf(blocks: readonly DocumentBlock[], options: LayoutOptions): Run[] {
  const runs: Run[] = [{ format: new PageFormat(options, 'options'), startsOn: 'nextPage', blocks: [], first: 0 }];
  check.list(blocks, 'blocks').forEach((block, i) => {
    const run = runs[runs.length - 1];
    if (block?.kind !== 'sectionBreak') return void run.blocks.push(block);
    const given = Object.fromEntries(Object.entries(block).filter(([, value]) => value !== undefined));
    // A new size means itself, not that size turned as the section before was.
    const setup = { ...run.format.setup, ...(block.pageSize && { orientation: undefined }), ...given };
    const startsOn = check.oneOf(block.startsOn ?? 'nextPage', `blocks[${i}].startsOn`, Object.keys(RULES) as Start[]);
    runs.push({ format: new PageFormat(setup, `blocks[${i}]`), startsOn, blocks: [], first: i + 1 });
  });
  return runs;
}

function sectionsOf(runs: readonly Run[]): Section[] {
  let bodyWidth = Infinity;
  return runs.map(({ format, startsOn, blocks, first }, i) => {
    const continuous = startsOn === 'samePage';
    // A section that starts on another's page must fit that page's width as well as its own.
    bodyWidth = Math.min(format.bodyWidth, continuous ? bodyWidth : Infinity);
    const above = continuous ? runs[i - 1].blocks.at(-1) : undefined;
    const frame = { width: format.columnWidth(bodyWidth), name: 'blocks', first };
    const flow = flowOf(blocks, frame, above && isContent(above) ? above.spaceAfter : 0);
    const node = format.columns.count > 1 ? new Columns({ content: flow, ...format.columns }) : flow;
    const content = new Block({ children: [{ node }], breakBefore: RULES[startsOn] });
    return { content, continuous, heightOf: (index) => format.bodyOf(index + 1).height };
  });
}

function pageOf({ index, section, parts }: LaidPage, runs: readonly Run[]): Page {
  const { format } = runs[section];
  const body = format.bodyOf(index + 1);
  const page: Page = { number: index + 1, section, width: format.width, height: format.height, body, fragments: [] };
  const placed = parts.map((part) => {
    const placer = new Placer(page, runs[part.section].format);
    return { flow: placer.place(part.fragment, { ...body, scale: 1 }), anchored: placer.anchored };
  });
  const anchored = placed.flatMap((part) => part.anchored);
  const isBehind = (box: PlacedFragment): boolean => box.kind !== 'paragraph' && !!box.block.anchor?.behindText;
  const flow = placed.flatMap((part) => part.flow);
  return { ...page, fragments: [...anchored.filter(isBehind), ...flow, ...anchored.filter((box) => !isBehind(box))] };
}
