import { FlowNode, MOVES, roomToEnd, type Room, type Split } from '../node/flow-node';
import { piece, type ColumnsFragment, type Fragment } from '../node/fragment';
import { Rank, fitsIn, type BreakRule, type ForcedBreak } from '../node/rules';

export interface ColumnsSpec {
  /** Measured at the width of one column. */
  content: FlowNode;
  count: number;
  /** Whether the columns on the last page are made equally long. @default true */
  balance?: boolean;
  source?: unknown;
}

interface Filled {
  columns: Fragment[];
  rest?: FlowNode;
  forced?: ForcedBreak;
}

/** Content that flows column by column, and then page by page. */
export class Columns extends FlowNode {
  readonly breakBefore: BreakRule;
  readonly breakAfter: BreakRule;
  readonly dependsOnPage = true;
  override readonly blank: boolean;
  /** As one column, which is never too little. */
  readonly height: number;

  /** @param continued Set by the class itself, for a remainder. */
  constructor(
    private readonly spec: ColumnsSpec,
    private readonly continued = false,
  ) {
    super();
    const { breakBefore, breakAfter, height } = spec.content;
    this.breakBefore = breakBefore === 'column' ? 'auto' : breakBefore;
    this.breakAfter = breakAfter === 'column' ? 'auto' : breakAfter;
    this.height = height;
    this.blank = spec.content.blank;
  }

  whole(): ColumnsFragment {
    return this.fragment({ columns: [this.spec.content.whole()] });
  }

  /** @internal For content that is still growing: these columns or their remainder, with what they have left changed. */
  withContent(change: (left: FlowNode) => FlowNode, balance: boolean): Columns {
    return new Columns({ ...this.spec, content: change(this.spec.content), balance }, this.continued);
  }

  protected breakIn(room: Room): Split {
    let filled = this.fill(room);
    const ending = roomToEnd(room);
    if (!filled.rest && !fitsIn(tallest(filled), ending.height)) filled = this.fill(ending);
    if (filled.columns.length === 0) return MOVES;
    if (!filled.rest || (filled.forced && filled.forced !== 'column')) filled = this.balanced(filled, room);
    if (!filled.rest && room.mustBreak) filled = this.fill({ ...room, height: tallest(filled) - 1, keepSize: true });
    if (filled.columns.length === 0 || (!filled.rest && room.mustBreak)) return MOVES;

    const head = this.fragment(filled);
    if (!filled.rest) return { kind: 'fits', head };
    const rest = new Columns({ ...this.spec, content: filled.rest }, true);
    return { kind: 'breaks', head, rest, forced: filled.forced === 'column' ? 'page' : filled.forced };
  }

  private fill(room: Room): Filled {
    const filled: Filled = { columns: [], rest: this.spec.content };
    while (filled.rest && filled.columns.length < this.spec.count && (filled.forced ?? 'column') === 'column') {
      // A later column that is as tall as a page gains nothing by waiting for the next one.
      const asGoodAsAPage = filled.columns.length > 0 && fitsIn(room.full, room.height) && !room.keepSize;
      const split = filled.rest.bestAttempt({
        ...room,
        column: filled.columns.length,
        mustBreak: false,
        reserve: 0,
        rank: asGoodAsAPage ? Rank.Scale : room.rank,
      });
      if (split.kind === 'moves') break;
      filled.columns.push(split.head);
      filled.rest = split.kind === 'breaks' ? split.rest : undefined;
      filled.forced = split.kind === 'breaks' ? split.forced : undefined;
    }
    return filled;
  }

  /** The shortest columns that hold the same content as `filled` and break no rule. */
  private balanced(filled: Filled, room: Room): Filled {
    if (this.spec.balance === false) return filled;
    let best = filled;
    for (let low = 0, high = tallest(filled); high - low > 0.5;) {
      const height = (low + high) / 2;
      const tried = this.fill({ ...room, height, rank: Rank.Strict, keepSize: true });
      const same = tried.forced === filled.forced && tried.rest?.height === filled.rest?.height;
      if (same) [best, high] = [tried, Math.min(height, tallest(tried))];
      else low = height;
    }
    return best;
  }

  private fragment(filled: Filled): ColumnsFragment {
    const base = piece(this.spec.source, tallest(filled));
    return { ...base, kind: 'columns', children: filled.columns, continued: this.continued, continues: !!filled.rest };
  }
}

function tallest({ columns }: Filled): number {
  return Math.max(0, ...columns.map((column) => column.height));
}
