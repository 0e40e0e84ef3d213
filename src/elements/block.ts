import { FlowNode, MOVES, moves, roomToEnd, type Cause, type Room, type Split } from '../node/flow-node';
import { isBlank, piece, type BlockFragment, type Fragment } from '../node/fragment';
import { Rank, fitsIn, isForced, strongest, type BreakRule, type ForcedBreak, type Rules } from '../node/rules';
import { planBlock, type BlockPlan, type Child } from './block-plan';

export interface BlockSpec extends Rules {
  children: readonly Child[];
  /** The shell above the content: border and padding. @default 0 */
  top?: number;
  /** The shell below the content. @default 0 */
  bottom?: number;
  /** Every part has both shells, as with `box-decoration-break: clone`. @default false */
  repeatShell?: boolean;
  /** Empty space below the children, as from a fixed height. A page end trims it. @default 0 */
  slack?: number;
  /** The slack shows, inside a border or on a background, so the block would rather move than lose it. */
  slackShows?: boolean;
}

interface Resume {
  plan: BlockPlan;
  index: number;
  /** The child at `index`, or what is left of it. */
  node: FlowNode;
  /** The margin above it. @default 0 */
  gap?: number;
}

interface Why {
  forced?: ForcedBreak;
  cause?: Cause;
}

/** An image that has to shrink leaves room for what keeps with it, such as a caption, up to this share of a page. */
const CAPTION_SHARE = 1 / 3;

/** Children one below the other, in a shell. It breaks between them or inside one. */
export class Block extends FlowNode {
  readonly height: number;
  readonly breakBefore: BreakRule;
  readonly breakAfter: BreakRule;
  readonly dependsOnPage: boolean;
  override readonly blank: boolean;
  private readonly plan: BlockPlan;
  private readonly start: number;
  private readonly top: number;
  private unbroken?: BlockFragment;

  /** @param resume Set by the class itself, for a remainder. */
  constructor(
    private readonly spec: BlockSpec,
    private readonly resume?: Resume,
  ) {
    super();
    const plan = (this.plan = resume?.plan ?? planBlock(spec.children));
    const start = (this.start = resume?.index ?? 0);
    this.top = resume && !spec.repeatShell ? 0 : (spec.top ?? 0);
    this.height = this.top + this.contentHeight() + (spec.slack ?? 0) + (spec.bottom ?? 0);
    this.blank = plan.lastContent < start;
    this.breakBefore = resume ? 'auto' : strongest(spec.breakBefore, plan.before);
    this.breakAfter = strongest(plan.after, spec.breakAfter);
    this.dependsOnPage =
      Math.max(plan.lastForcedBefore, plan.lastForcedInside) > start ||
      (start < spec.children.length && this.nodeAt(start).dependsOnPage);
  }

  whole(): BlockFragment {
    if (this.unbroken) return this.unbroken;
    const children: Fragment[] = [];
    for (let i = this.start, y = this.top; i < this.spec.children.length; i++) {
      y += this.gapAt(i);
      children.push({ ...this.nodeAt(i).whole(), y });
      y += this.nodeAt(i).height;
    }
    return (this.unbroken = { ...this.fragment(children, this.height), intact: !this.resume });
  }

  /** @internal For content that is still growing: this block or remainder, with the children it has left changed. */
  withChildren(change: (left: readonly Child[]) => Child[]): Block {
    const { spec, start, resume } = this;
    const children = change(spec.children.slice(start).map((child, i) => ({ ...child, node: this.nodeAt(start + i) })));
    const resumed = resume && { ...resume, plan: planBlock(children), index: 0, node: children[0].node };
    return new Block({ ...spec, children }, resumed);
  }

  protected breakIn(room: Room): Split {
    const ending = roomToEnd(room);
    if (this.blank) return room.mustBreak ? MOVES : { kind: 'fits', head: this.trimmedTo(ending.height) };
    if (this.wouldRatherMove(ending)) return moves(this.spec.keepWhole ? 'avoid' : 'unbreakable', this.spec.source);
    const split = this.placeChildren(room);
    // The margin that stays after a forced break is not worth any rule of the content below it.
    if (split.kind !== 'moves' || !this.resume?.gap) return split;
    return new Block(this.spec, { ...this.resume, gap: 0 }).attempt(room);
  }

  private placeChildren(room: Room): Split {
    const { children, bottom = 0, slack = 0 } = this.spec;
    const end = roomToEnd(room).height;
    const placed: Fragment[] = [];
    let y = this.top;
    for (let i = this.start; i < children.length; i++) {
      const rule = this.plan.rules[i];
      if (i > this.start && isForced(rule)) return this.breakAbove(i, placed, room, { forced: rule });
      const node = this.nodeAt(i);
      y += this.gapAt(i);
      // A negative gap was measured against the whole of the child before, which may have shrunk since.
      const before = placed.at(-1);
      if (before && before.height < this.nodeAt(i - 1).height) y = Math.max(y, before.y);
      const inner = (): Room => this.roomFor(i, room, y, room.mustBreak && i === this.plan.lastContent);
      if (node.blank) y = Math.max(0, y + Math.min(0, roomToEnd(inner()).height));
      const split = this.placeChild(i, inner());
      if (split.kind === 'moves') return this.breakAtOrBefore(i, placed, room, split.cause);
      placed.push({ ...split.head, y });
      if (split.kind === 'breaks') return this.breakWith(placed, { index: i, node: split.rest }, room, split);
      y += split.head.height;
    }
    const content = bottomOf(placed) + bottom;
    return { kind: 'fits', head: this.fragment(placed, Math.max(content, Math.min(content + slack, end))) };
  }

  private placeChild(index: number, room: Room): Split {
    const node = this.nodeAt(index);
    const split = node.attempt(room);
    if (split.kind !== 'fits' || node.blank || node.dependsOnPage || split.head.height >= node.height) return split;

    const { children, keepWhole, bottom = 0, repeatShell } = this.spec;
    const most = room.full * CAPTION_SHARE;
    let kept = 0;
    for (let i = index + 1; i <= this.plan.lastContent && kept <= most; i++) {
      if (this.plan.rules[i] !== 'avoid' && !keepWhole) break;
      kept += this.gapAt(i) + children[i].node.height + (i === this.plan.lastContent && !repeatShell ? bottom : 0);
    }
    const smaller = kept > 0 && kept <= most ? node.attempt({ ...room, reserve: kept }) : split;
    return smaller.kind === 'fits' || (smaller.kind === 'moves' && room.rank === Rank.Strict) ? smaller : split;
  }

  private wouldRatherMove(room: Room): boolean {
    const { keepWhole, slackShows, slack = 0 } = this.spec;
    if (this.resume || this.dependsOnPage || room.rank >= Rank.IgnoreAvoid) return false;
    if (!fitsIn(this.height, room.full)) return false;
    // Trimming less than the slack's half changes little; trimming more spoils a box that is meant to be empty.
    const slackDecides = fitsIn(this.height - slack, room.height) && room.height < this.height - slack / 2;
    return Boolean(keepWhole || (slackShows && slackDecides));
  }

  /** Child `index` found no room: goes back to the latest break that the rules allow. */
  private breakAtOrBefore(index: number, placed: Fragment[], room: Room, cause?: Cause): Split {
    const { children } = this.spec;
    for (let i = index; i > this.start; i--) {
      const avoided = this.plan.rules[i] === 'avoid' && room.rank < Rank.IgnoreAvoid;
      const bound = children[i].bound && room.rank < Rank.IgnoreOverlap;
      if (!avoided && !bound) return this.breakAbove(i, placed, room, { cause });
      const { y, source } = placed.pop() as Fragment;
      cause = { reason: avoided ? 'keep-with-next' : 'unbreakable', source };
      const split = this.nodeAt(i - 1).attempt(this.roomFor(i - 1, room, y, true));
      if (split.kind !== 'breaks') continue;
      return this.breakWith([...placed, { ...split.head, y }], { index: i - 1, node: split.rest }, room, { cause });
    }
    return { ...this.breakInLeadingSpace(room), cause } as Split;
  }

  /** Where shells and margins have used up half the page before any content, that content starts the next one. */
  private breakInLeadingSpace(room: Room): Split {
    const { start, top } = this;
    const gap = this.gapAt(start);
    const spent = room.height - top - gap < room.full / 2;
    if (room.rank < Rank.IgnoreOverlap || room.mustBreak || gap <= 0 || !spent || room.height <= top) return MOVES;
    const head = { ...this.fragment([], Math.min(top + gap, room.height)), continues: true };
    return {
      kind: 'breaks',
      head,
      rest: new Block(this.spec, { plan: this.plan, index: start, node: this.nodeAt(start) }),
    };
  }

  private breakAbove(index: number, placed: Fragment[], room: Room, why: Why): Split {
    const { node, gap = 0, margin = 0 } = this.spec.children[index];
    return this.breakWith(placed, { index, node, gap: why.forced && Math.max(0, Math.min(gap, margin)) }, room, why);
  }

  private breakWith(placed: Fragment[], next: Omit<Resume, 'plan'>, room: Room, { forced, cause }: Why): Split {
    const { bottom = 0, repeatShell } = this.spec;
    const head = { ...this.fragment(placed, bottomOf(placed) + (repeatShell ? bottom : 0)), continues: true };
    // A part with only a shell is not worth having. One with a tall spacer is, or the spacer would never get by.
    const hasSpacer = placed.some((child) => child.height > 0) && (this.top === 0 || room.rank > Rank.Strict);
    if (!forced && !hasSpacer && isBlank(head)) return { kind: 'moves', cause };
    const rest = new Block(this.spec, { plan: this.plan, ...next });
    return { kind: 'breaks', head, rest, cause, ...(forced && { forced }) };
  }

  /** The terms for child `index`, whose top is at `y`. */
  private roomFor(index: number, room: Room, y: number, mustBreak?: boolean): Room {
    const { top = 0, bottom = 0, repeatShell } = this.spec;
    // Only the first thing on a page is scaled; anything later can move.
    const rank = room.rank === Rank.Scale && index > this.firstContent() ? Rank.IgnoreOverlap : room.rank;
    // The bottom shell never starts a page alone, so it takes the end of the content along.
    const reserve = index >= this.plan.lastContent ? (room.reserve ?? 0) + (repeatShell ? 0 : bottom) : 0;
    const [height, full] = repeatShell ? [room.height - bottom, room.full - top - bottom] : [room.height, room.full];
    return { ...room, height: height - y, full, rank, reserve, mustBreak };
  }

  private firstContent(): number {
    let index = this.start;
    while (index < this.plan.lastContent && this.nodeAt(index).blank) index++;
    return index;
  }

  private trimmedTo(height: number): BlockFragment {
    return this.fragment([], Math.max(0, Math.min(this.height, height)));
  }

  private fragment(children: Fragment[], height: number): BlockFragment {
    const { spec, plan, resume } = this;
    const unbrokenHeight = (spec.top ?? 0) + plan.reach[0] + (spec.slack ?? 0) + (spec.bottom ?? 0);
    const offset = resume ? unbrokenHeight - this.height : 0;
    return { ...piece(spec.source, height), kind: 'block', children, offset, intact: false, continued: !!resume };
  }

  private contentHeight(): number {
    const { plan, resume, spec } = this;
    if (!resume) return plan.reach[0];
    const { index, node, gap = 0 } = resume;
    const below = index + 1 < spec.children.length ? plan.reach[index + 1] - plan.tops[index + 1] : undefined;
    const further = below === undefined ? 0 : Math.max(0, this.gapAt(index + 1) + below);
    return gap + node.height + further;
  }

  private nodeAt(index: number): FlowNode {
    return index === this.resume?.index ? this.resume.node : this.spec.children[index].node;
  }

  private gapAt(index: number): number {
    const { resume, spec } = this;
    if (index === resume?.index) return resume.gap ?? 0;
    const gap = spec.children[index].gap ?? 0;
    // A child that overlapped the one before must not reach above the top of the page.
    return resume && index === resume.index + 1 ? Math.max(gap, -resume.node.height) : gap;
  }
}

function bottomOf(fragments: readonly Fragment[]): number {
  return fragments.reduce((lowest, { y, height }) => Math.max(lowest, y + height), 0);
}
