import { Block } from '../elements/block';
import { Columns } from '../elements/columns';
import type { FlowNode } from '../node/flow-node';
import type { BreakRule } from '../node/rules';
import type { LaidPage, Section } from '../paginator/page-loop';
import type { ContentBlock, FlowBlock, SectionBreak } from './blocks';
import { Flow, isContent, type FlowChild } from './flow';
import { Notes } from './notes';
import type { BreakTrail } from './origin';
import type { PageFormat } from './page-format';

export type Start = NonNullable<SectionBreak['startsOn']>;

export const START_RULES: Record<Start, BreakRule> = {
  samePage: 'auto',
  nextPage: 'page',
  oddPage: 'right',
  evenPage: 'left',
};

/** What all the sections of a document share. */
export interface Shared {
  trail: BreakTrail;
  notes: ConstructorParameters<typeof Notes>[1];
  footnoteGap: number;
}

/** The blocks between two section breaks. */
export class DocumentSection {
  private readonly bodyWidth: number;
  private readonly flow: Flow;
  private readonly notes: Notes;
  private last?: ContentBlock;

  constructor(
    readonly format: PageFormat,
    private readonly startsOn: Start,
    private readonly shared: Shared,
    before?: DocumentSection,
  ) {
    const host = startsOn === 'samePage' ? before : undefined;
    // A section that starts on another's page must fit that page's width as well as its own.
    this.bodyWidth = Math.min(format.bodyWidth, host?.bodyWidth ?? Infinity);
    const widths = format.columnsIn(this.bodyWidth).map(({ width }) => width);
    const width = Math.min(...widths);
    const columns = widths.some((other) => other > width) ? widths : undefined;
    this.notes = new Notes(this.bodyWidth, shared.notes);
    this.flow = new Flow({ width, columns, name: 'blocks', notes: this.notes }, shared.trail, host?.last);
  }

  add(block: FlowBlock, name: string): void {
    this.notes.undoOnError(() => this.flow.add(block, name));
    this.last = isContent(block) ? block : undefined;
  }

  /**
   * The section as it stands.
   * @param from The top of one of its pages in an earlier run, to leave out what came before.
   * @param probe A node to put where the next paragraph would start. The columns are then left unbalanced.
   */
  forPaginator(from?: LaidPage['start'], probe?: FlowNode): Section {
    const { format, startsOn } = this;
    const balance = format.columns.balance && !probe;
    return {
      content: from ? this.grown(from.content as Block, balance, probe) : this.whole(balance, probe),
      queue: from?.queue,
      continuous: startsOn === 'samePage',
      footnotes: this.notes.forPaginator(this.shared.footnoteGap),
      heightOf: (index) => format.bodyOf(index + 1).height,
    };
  }

  private whole(balance: boolean, probe?: FlowNode): Block {
    const { count } = this.format.columns;
    const flow = new Block({ children: this.flow.childrenFrom(0, probe) });
    const node = count > 1 ? new Columns({ content: flow, count, balance }) : flow;
    return new Block({ children: [{ node }], breakBefore: START_RULES[this.startsOn] });
  }

  /** A remainder of what `whole` gave, with the blocks that have been added since. */
  private grown(rest: Block, balance: boolean, probe?: FlowNode): Block {
    const grow = (flow: FlowNode): Block =>
      (flow as Block).withChildren(([first]) => [
        first,
        ...this.flow.childrenFrom((first as FlowChild).index + 1, probe),
      ]);
    return rest.withChildren(([{ node }]) => [
      { node: node instanceof Columns ? node.withContent(grow, balance) : grow(node) },
    ]);
  }
}
