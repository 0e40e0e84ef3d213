import { FlowNode, MOVES, mayScale, moves, roomToEnd, type Cause, type Room, type Split } from '../node/flow-node';
import { scaled, type Fragment, type ParagraphFragment } from '../node/fragment';
import { Rank, fitsIn, type BreakRule, type Rules } from '../node/rules';

export interface Line {
  height: number;
  /** Something, such as a float, reaches over the line's top edge, so a break before it is a last resort. */
  bound?: boolean;
}

export interface ParagraphSpec extends Rules {
  lines: readonly Line[];
  /** The fewest lines before a break. @default 2 */
  orphans?: number;
  /** The fewest lines after a break. @default 2 */
  widows?: number;
}

/** Lines of text. It breaks between them. */
export class Paragraph extends FlowNode {
  readonly height: number;
  readonly breakBefore: BreakRule;
  readonly breakAfter: BreakRule;
  readonly dependsOnPage = false;
  override readonly blank: boolean;
  private readonly from: number;
  /** The top of each line, then the bottom of the last. Remainders share it. */
  private readonly edges: readonly number[];

  /** @param resume Set by the class itself, for a remainder. */
  constructor(
    private readonly spec: ParagraphSpec,
    resume?: { from: number; edges: readonly number[] },
  ) {
    super();
    this.from = resume?.from ?? 0;
    this.edges = resume?.edges ?? edgesOf(spec.lines);
    this.height = this.heightTo(spec.lines.length);
    this.blank = spec.lines.length === 0;
    this.breakBefore = (!resume && spec.breakBefore) || 'auto';
    this.breakAfter = spec.breakAfter ?? 'auto';
  }

  whole(): ParagraphFragment {
    return this.linesTo(this.spec.lines.length);
  }

  protected breakIn(room: Room): Split {
    const { lines, keepWhole, source } = this.spec;
    if (this.blank) return room.mustBreak ? MOVES : { kind: 'fits', head: this.whole() };
    if (keepWhole && this.from === 0 && room.rank < Rank.IgnoreAvoid && fitsIn(this.height, room.full))
      return moves('avoid', source);

    const to = this.latestBreak(room);
    const cause = this.causeOf(to ?? this.from, room);
    if (to !== undefined) return this.endWith(this.linesTo(to), to, cause);

    const line = this.linesTo(this.from + 1);
    const left = line.to === lines.length ? roomToEnd(room) : room;
    if (!mayScale(left) || fitsIn(line.height, left.height)) return { kind: 'moves', cause };
    return this.endWith(scaled(line, left.height / line.height), line.to);
  }

  /** The line that would start the next page, if there may be a break at all. */
  private latestBreak(room: Room): number | undefined {
    const { lines, orphans = 2, widows = 2 } = this.spec;
    const earliest = this.from + Math.max(1, orphans);
    const latest = lines.length - Math.max(1, widows);
    const counted = room.rank < Rank.IgnoreLines;
    // The rank may have been given up for another rule's sake, so widows hold wherever a page can satisfy them.
    const widowsHold = counted || (latest >= earliest && fitsIn(this.height - this.heightTo(latest), room.full));
    let to = this.from;
    while (to < (widowsHold ? latest : lines.length - 1) && fitsIn(this.heightTo(to + 1), room.height)) to++;
    while (to > this.from && lines[to].bound && room.rank < Rank.IgnoreOverlap) to--;
    return to >= (counted ? earliest : this.from + 1) ? to : undefined;
  }

  /** Why the line `to` starts the next page. */
  private causeOf(to: number, { height }: Room): Cause {
    const { lines, orphans = 2, source } = this.spec;
    const fits = (count: number): boolean => fitsIn(this.heightTo(Math.min(count, lines.length)), height);
    if (!fits(to + 1) || lines[to + 1]?.bound) return { reason: 'unbreakable', source };
    return { reason: fits(this.from + orphans) ? 'widows' : 'orphans', source };
  }

  private endWith(head: Fragment, to: number, cause?: Cause): Split {
    if (to === this.spec.lines.length) return { kind: 'fits', head };
    return { kind: 'breaks', head, rest: new Paragraph(this.spec, { from: to, edges: this.edges }), cause };
  }

  private heightTo(to: number): number {
    return this.edges[to] - this.edges[this.from];
  }

  private linesTo(to: number): ParagraphFragment {
    const { from, spec } = this;
    const [height, continued, continues] = [this.heightTo(to), from > 0, to < spec.lines.length];
    return { kind: 'paragraph', source: spec.source, y: 0, height, from, to, continued, continues, children: [] };
  }
}

function edgesOf(lines: readonly Line[]): number[] {
  const edges = [0];
  lines.forEach((line, i) => edges.push(edges[i] + line.height));
  return edges;
}
