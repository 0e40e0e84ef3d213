import { FlowNode, type Room, type Split } from '../node/flow-node';
import { scaled, type ScaledFragment } from '../node/fragment';
import type { BreakRule } from '../node/rules';

export interface ScaledSpec {
  node: FlowNode;
  scale: number;
  source?: unknown;
}

/** A node drawn at another size on every page, such as a table wider than the paper. It breaks as the node does. */
export class Scaled extends FlowNode {
  readonly height: number;
  readonly breakBefore: BreakRule;
  readonly breakAfter: BreakRule;
  readonly dependsOnPage: boolean;
  override readonly blank: boolean;

  constructor(private readonly spec: ScaledSpec) {
    super();
    const { node, scale } = spec;
    this.height = node.height * scale;
    this.breakBefore = node.breakBefore;
    this.breakAfter = node.breakAfter;
    this.dependsOnPage = node.dependsOnPage;
    this.blank = node.blank;
  }

  whole(): ScaledFragment {
    return scaled(this.spec.node.whole(), this.spec.scale, this.spec.source);
  }

  protected breakIn(room: Room): Split {
    const { node, scale, source } = this.spec;
    const { height, full, reserve = 0 } = room;
    const split = node.attempt({ ...room, height: height / scale, full: full / scale, reserve: reserve / scale });
    if (split.kind === 'moves') return split;
    const head = scaled(split.head, scale, source);
    if (split.kind === 'fits') return { kind: 'fits', head };
    return { ...split, head, rest: new Scaled({ ...this.spec, node: split.rest }) };
  }
}
