import { FlowNode, MOVES, moves, type Room, type Split } from '../node/flow-node';
import { piece, type GridFragment, type RowFragment } from '../node/fragment';
import { Rank, fitsIn, strongest, type BreakRule, type Rules } from '../node/rules';
import { Rows, type Row } from '../paginator/rows';
import { TablePaginator, type RowAdapter } from '../paginator/table-paginator';

export interface GridSpec extends Rules {
  rows: readonly Row[];
}

/** A grid's shell is the block around it, so the grid itself takes no room. */
const ADAPTER: RowAdapter = { above: () => 0, below: () => 0 };

/** Items side by side in rows: a CSS grid, the lines of a flexbox, or floats. */
export class Grid extends FlowNode {
  readonly height: number;
  readonly breakBefore: BreakRule;
  readonly breakAfter: BreakRule;
  readonly dependsOnPage: boolean;
  override readonly blank: boolean;

  /** @param paginator Set by the class itself, for a remainder. */
  constructor(
    private readonly spec: GridSpec,
    private readonly paginator = new TablePaginator(new Rows(spec.rows)),
  ) {
    super();
    const { rules } = paginator.rows;
    this.height = paginator.height;
    this.blank = spec.rows.length === 0;
    this.dependsOnPage = paginator.dependsOnPage;
    this.breakBefore = paginator.continued ? 'auto' : strongest(spec.breakBefore, rules[0]);
    this.breakAfter = strongest(rules.at(-1), spec.breakAfter);
  }

  whole(): GridFragment {
    return this.fragment(this.paginator.whole(), this.height, false);
  }

  protected breakIn(room: Room): Split {
    if (this.blank) return room.mustBreak ? MOVES : { kind: 'fits', head: this.whole() };
    const kept = this.spec.keepWhole && !this.paginator.continued && !this.dependsOnPage;
    if (kept && room.rank < Rank.IgnoreAvoid && fitsIn(this.height, room.full)) return moves('avoid', this.spec.source);
    const split = this.paginator.split(room, ADAPTER);
    if (!split) return moves('unbreakable', this.spec.source);
    const head = this.fragment(split.rows, split.height, !!split.rest);
    if (!split.rest) return { kind: 'fits', head };
    return { kind: 'breaks', head, rest: new Grid(this.spec, split.rest), forced: split.forced, cause: split.cause };
  }

  private fragment(children: RowFragment[], height: number, continues: boolean): GridFragment {
    return {
      ...piece(this.spec.source, height),
      kind: 'grid',
      children,
      continued: this.paginator.continued,
      continues,
    };
  }
}
