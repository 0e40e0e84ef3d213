import { FlowNode, moves, type Room, type Split } from '../node/flow-node';
import { piece, type RowFragment, type TableFragment } from '../node/fragment';
import { Rank, fitsIn, strongest, type BreakRule } from '../node/rules';
import { sumsAfter, type Sums } from '../paginator/carry';
import { Rows } from '../paginator/rows';
import { TablePaginator } from '../paginator/table-paginator';
import { TableShell, type TableSpec } from './table-shell';

/** Rows of cells, with a header, a footer, captions and signposts around each part. */
export class Table extends FlowNode {
  readonly height: number;
  readonly breakBefore: BreakRule;
  readonly breakAfter: BreakRule;
  readonly dependsOnPage: boolean;
  private readonly shell: TableShell;
  private readonly paginator: TablePaginator;
  /** The sums of the parts before. */
  private readonly brought: Sums;

  /** @param resume Set by the class itself, for a remainder. */
  constructor(spec: TableSpec, resume?: { shell: TableShell; paginator?: TablePaginator; brought?: Sums }) {
    super();
    this.brought = resume?.brought ?? new Map();
    const shell = (this.shell = resume?.shell ?? new TableShell(spec));
    const paginator = (this.paginator = resume?.paginator ?? new TablePaginator(new Rows(spec.rows)));
    const { rules } = paginator.rows;
    this.height = shell.above(paginator.continued) + paginator.height + shell.below(true);
    this.dependsOnPage = paginator.dependsOnPage;
    this.breakBefore = paginator.continued ? 'auto' : strongest(spec.breakBefore, rules[0]);
    this.breakAfter = strongest(rules.at(-1), spec.breakAfter);
  }

  whole(): TableFragment {
    return this.fragment(this.paginator.whole(), this.paginator.height, true);
  }

  protected breakIn(room: Room): Split {
    const { shell, paginator } = this;
    if (!paginator.continued) {
      const kept = shell.spec.keepWhole && !this.dependsOnPage;
      if (kept && room.rank < Rank.IgnoreAvoid && fitsIn(this.height, room.full))
        return moves('avoid', shell.spec.source);
      const fitted = shell.fittedTo(room.full);
      if (fitted !== shell) {
        const same = fitted.spec.rows === shell.spec.rows ? paginator : undefined;
        return new Table(fitted.spec, { shell: fitted, paginator: same }).attempt(room);
      }
    }
    const split = paginator.split(room, shell);
    if (!split) return moves('unbreakable', shell.spec.source);
    const head = this.fragment(split.rows, split.height, !split.rest);
    if (!split.rest) return { kind: 'fits', head };
    const next = shell.repeatingWithin(room.full);
    const rest = new Table(next.spec, { shell: next, paginator: split.rest, brought: head.sums?.carried });
    return { kind: 'breaks', head, rest, forced: split.forced, cause: split.cause };
  }

  private fragment(body: RowFragment[], height: number, final: boolean): TableFragment {
    const { shell, brought } = this;
    const { carry } = shell.spec;
    const { continued } = this.paginator;
    return {
      ...piece(shell.spec.source, shell.above(continued) + height + shell.below(final)),
      kind: 'table',
      children: shell.surround(body, height, continued, final),
      continued,
      continues: !final,
      captionAbove: shell.shows('caption', !continued),
      captionBelow: shell.shows('caption', final),
      signposts: !!shell.spec.signposts,
      ...(carry && { sums: { brought, carried: sumsAfter(brought, body, carry) } }),
      notRepeated: continued ? shell.notRepeated : [],
    };
  }
}
