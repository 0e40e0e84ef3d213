import type { FlowNode } from '../node/flow-node';
import { isBlank } from '../node/fragment';
import { layPages, type LaidPage } from '../paginator/page-loop';
import type { DocumentBlock, LayoutOptions, SectionBreak } from './blocks';
import * as check from './check';
import { BreakTrail } from './origin';
import { pageOf } from './page';
import { PageFormat } from './page-format';
import type { DocumentLayout, DocumentPage } from './results';
import { DocumentSection, START_RULES, type Shared, type Start } from './section';

/** Lays measured blocks out on pages. There is always at least one page. */
export function layoutDocument(blocks: readonly DocumentBlock[], options: LayoutOptions): DocumentLayout {
  const document = new GrowingDocument(options);
  check.list(blocks, 'blocks').forEach((block, i) => document.add(block, `blocks[${i}]`));
  return { pages: document.update() };
}

/** To choose a break, the paginator tries the page after it too. Content this many pages on cannot move it. */
const LOOKAHEAD = 3;

/** Takes blocks one at a time, and lays out again only the pages that they can change. */
export class GrowingDocument {
  /** The pages that no later block can change. */
  readonly settled: DocumentPage[] = [];
  private readonly sections: DocumentSection[];
  private readonly shared: Shared;
  /** The page after the settled ones, from whose top each run starts. */
  private resume?: LaidPage;

  constructor(options: LayoutOptions) {
    const format = new PageFormat(options, 'options');
    const footnoteGap = check.length(options.footnoteGap ?? 0, 'options.footnoteGap');
    this.shared = { trail: new BreakTrail(), notes: new Map(), footnoteGap };
    this.sections = [new DocumentSection(format, 'nextPage', this.shared)];
  }

  add(block: DocumentBlock, name: string): void {
    if (block?.kind === 'sectionBreak') this.startSection(block, name);
    else this.sections[this.sections.length - 1].add(block, name);
  }

  /** Gives the pages that were not yet settled, as they would be if the document ended here. */
  update(): DocumentPage[] {
    const laid = this.run();
    const pages = laid.map((page) => this.pageOf(page));
    const settled = settledAmong(laid);
    for (const page of pages.slice(0, settled)) this.settled.push(page);
    if (settled > 0) this.resume = laid[settled];
    return pages;
  }

  /** The pages that are not settled. @param probe A node to put where the next paragraph would start. */
  run(probe?: FlowNode): LaidPage[] {
    const { section: first = 0, index = 0, start } = this.resume ?? {};
    const sections = this.sections
      .slice(first)
      .map((section, i, { length }) =>
        section.forPaginator(i === 0 ? start : undefined, i === length - 1 ? probe : undefined),
      );
    return Array.from(layPages(sections, index), (page) => ({
      ...page,
      section: first + page.section,
      parts: page.parts.map((part) => ({ ...part, section: first + part.section })),
    }));
  }

  pageOf(laid: LaidPage): DocumentPage {
    const page = pageOf(laid, (section) => this.sections[section].format, this.shared.footnoteGap);
    return laid.index === 0 ? { ...page, breaks: [...this.shared.trail.unclaimed, ...page.breaks] } : page;
  }

  private startSection(block: SectionBreak, name: string): void {
    const before = this.sections[this.sections.length - 1];
    const given = Object.fromEntries(Object.entries(block).filter(([, value]) => value !== undefined));
    // A new size means itself, not that size turned as the section before was.
    const setup = { ...before.format.setup, ...(block.pageSize && { orientation: undefined }), ...given };
    const startsOn = check.oneOf(block.startsOn ?? 'nextPage', `${name}.startsOn`, Object.keys(START_RULES) as Start[]);
    this.sections.push(new DocumentSection(new PageFormat(setup, name), startsOn, this.shared, before));
    this.shared.trail.addBreak(block);
  }
}

/** Counts by the height of what follows, not by pages: a page that is mostly footnotes holds little of the body. */
function settledAmong(pages: readonly LaidPage[]): number {
  const tallest = pages.reduce((most, page) => Math.max(most, page.height), 0);
  let following = 0;
  for (let i = pages.length - 1; i > 0; i--) {
    const { parts, start } = pages[i];
    for (const { fragment } of parts) if (!isBlank(fragment)) following += fragment.height;
    if (following >= LOOKAHEAD * tallest && start && !isBlank(parts[0].fragment)) return i;
  }
  return 0;
}
