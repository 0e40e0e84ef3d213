import { Block } from '../elements/block';
import type { FlowNode } from '../node/flow-node';
import type { Fragment } from '../node/fragment';
import type { Footnotes } from '../paginator/footnotes';
import type { Footnote } from './blocks';
import * as check from './check';
import { flowOf } from './flow';
import { Clip, Origin } from './origin';

/** The footnotes of one section, in the order of their calls. Each node's `source` is its `Footnote`. */
export class Notes {
  private readonly nodes: FlowNode[] = [];
  private readonly ids: Footnote['id'][] = [];

  /** @param known Every note of the document so far, by id. Its sections share it. */
  constructor(
    private readonly width: number,
    private readonly known: Map<Footnote['id'], { owner: Notes; index: number }>,
  ) {}

  /** Gives the index of each note, leaving out those that an earlier section has. */
  add(footnotes: readonly Footnote[], place: string): number[] {
    return footnotes.flatMap((note, i) => {
      const name = `${place}[${i}]`;
      const id = check.id(check.object(note, name, 'a note, as { id, blocks }').id, `${name}.id`);
      const known = this.known.get(id);
      if (known) return known.owner === this ? [known.index] : [];
      const node = flowOf(note.blocks, { width: this.width, name: `${name}.blocks` });
      this.known.set(id, { owner: this, index: this.nodes.length });
      this.ids.push(id);
      return [this.nodes.push(new Block({ children: [{ node }], source: note })) - 1];
    });
  }

  /** Runs `work`, and forgets the notes that it added if it throws. */
  undoOnError(work: () => void): void {
    const count = this.nodes.length;
    try {
      work();
    } catch (error) {
      this.nodes.length = count;
      for (const id of this.ids.splice(count)) this.known.delete(id);
      throw error;
    }
  }

  forPaginator(separator: number): Footnotes | undefined {
    return this.nodes.length > 0 ? { notes: this.nodes, separator, callsIn } : undefined;
  }
}

function callsIn(fragment: Fragment): number[] {
  const { source, continued } = fragment;
  if (source instanceof Clip) return callsIn(source.content.whole());
  const inside = fragment.children.flatMap(callsIn);
  if (!(source instanceof Origin)) return inside;
  const holds = (line: number | undefined): boolean =>
    line === undefined || fragment.kind !== 'paragraph' ? !continued : fragment.from <= line && line < fragment.to;
  const own = source.calls.filter(({ line }) => holds(line)).map(({ note }) => note);
  const anchored = continued ? [] : source.anchored.flatMap(({ node }) => callsIn(node.whole()));
  return [...anchored, ...own, ...inside];
}
