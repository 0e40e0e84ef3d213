import type { FlowNode } from '../node/flow-node';
import { isForced, strongest, type BreakRule } from '../node/rules';

export interface Child {
  node: FlowNode;
  /** From the bottom of the child before, with margins already collapsed. It vanishes at a break. @default 0 */
  gap?: number;
  /** The part of the gap that stays after a forced break: the child's own top margin. @default 0 */
  margin?: number;
  /** Something, such as a float, reaches over the child's top edge, so a break before it is a last resort. */
  bound?: boolean;
}

/** What a block works out once about its children. Its remainders share it. */
export interface BlockPlan {
  /** Each child's top, from the top of the content. */
  tops: number[];
  /** The lowest bottom among each child and those after it; 0 past the last. */
  reach: number[];
  /** The rule at each child's top edge. */
  rules: BreakRule[];
  /** The rules that the first and last children pass up. */
  before: BreakRule;
  after: BreakRule;
  /** The last child that is not blank, with a forced break before it, and with one inside it; each -1 if none. */
  lastContent: number;
  lastForcedBefore: number;
  lastForcedInside: number;
}

export function planBlock(children: readonly Child[]): BlockPlan {
  const tops: number[] = [];
  let y = 0;
  for (const { node, gap = 0 } of children) {
    tops.push(y + gap);
    y += gap + node.height;
  }
  const reach = new Array<number>(children.length + 1).fill(0);
  for (let i = children.length - 1, lowest = -Infinity; i >= 0; i--) {
    reach[i] = lowest = Math.max(lowest, tops[i] + children[i].node.height);
  }
  const edges = settleRules(children.map((child) => child.node));
  return {
    tops,
    reach,
    ...edges,
    lastForcedBefore: edges.rules.findLastIndex(isForced),
    lastForcedInside: children.findLastIndex((child) => child.node.dependsOnPage),
  };
}

/**
 * Rules reach through blank children. All the forced breaks between two pieces of content make one break, and
 * those before the first or after the last pass to the parent, so no break ever makes a blank page.
 */
function settleRules(nodes: readonly FlowNode[]): Pick<BlockPlan, 'rules' | 'before' | 'after' | 'lastContent'> {
  const rules = nodes.map((): BreakRule => 'auto');
  let before: BreakRule = 'auto';
  let pending: BreakRule = 'auto';
  let lastContent = -1;
  let forcedAt = -1;
  nodes.forEach((node, i) => {
    const here = strongest(nodes[i - 1]?.breakAfter, node.breakBefore);
    if (isForced(here)) forcedAt = i;
    pending = strongest(pending, here);
    if (node.blank) return;
    if (lastContent < 0) before = pending;
    else if (isForced(pending)) rules[forcedAt] = pending;
    else rules.fill(pending, lastContent + 1, i + 1);
    lastContent = i;
    pending = 'auto';
  });
  return { rules, before, after: strongest(pending, nodes.at(-1)?.breakAfter), lastContent };
}
