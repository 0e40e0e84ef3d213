import { FlowNode, type Room, type Split } from '../node/flow-node';
import { scaled, type Fragment } from '../node/fragment';
import type { BreakRule } from '../node/rules';

/** A box among unequal columns. Each of its parts shrinks only as far as the column that it lands in asks. */
export class ColumnFit extends FlowNode {
  readonly height: number;
  readonly breakBefore: BreakRule;
  readonly breakAfter: BreakRule;
  readonly dependsOnPage = true;

  /** @param scales One for each column. */
  constructor(
    private readonly node: FlowNode,
    private readonly scales: readonly number[],
  ) {
    super();
    this.height = node.height * Math.max(...scales);
    this.breakBefore = node.breakBefore;
    this.breakAfter = node.breakAfter;
  }

  whole(): Fragment {
    return scaled(this.node.whole(), this.scales[0]);
  }

  protected breakIn(room: Room): Split {
    const { height, full, reserve = 0, column = 0 } = room;
    const scale = this.scales[column];
    const split = this.node.attempt({ ...room, height: height / scale, full: full / scale, reserve: reserve / scale });
    if (split.kind === 'moves') return split;
    const head = scaled(split.head, scale);
    return split.kind === 'fits'
      ? { ...split, head }
      : { ...split, head, rest: new ColumnFit(split.rest, this.scales) };
  }
}
