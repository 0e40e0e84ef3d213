// Finds numbered places of the flow in its fragments: footnote calls, the places of pinned blocks, and documents.
import { isElement, withDescendants } from '../dom/nodes';
import type { Run, Source } from '../measure/sources';
import type { Fragment } from '../node/fragment';

/** Gives the way to the highest number that this attribute has in a fragment, or else -1. */
export function lastNumberIn(attribute: string): (fragment: Fragment) => number {
  const selector = `[${attribute}]`;
  const callsIn = (node: Node): Element[] => (isElement(node) ? withDescendants(node, selector) : []);
  const numberOf = (call?: Element | null): number => Number(call?.getAttribute(attribute) ?? -1);

  const runs = new Map<Run, { number: number; y: number }[]>();
  const lastAbove = (run: Run, line: number): number => {
    const placed = (call: Element): { number: number; y: number } => {
      const { top, height } = call.getBoundingClientRect();
      return { number: numberOf(call), y: top + 0.75 * height };
    };
    if (!runs.has(run)) runs.set(run, run.nodes.flatMap(callsIn).map(placed));
    return runs.get(run)?.findLast(({ y }) => line === run.lines.length || y < run.lines[line].top)?.number ?? -1;
  };

  // A call without content makes no line, and goes with the block beside it.
  const lastIn = (fragment: Fragment): number => {
    const source = (fragment.kind !== 'row' && fragment.source) || {};
    const { before = [], after = [], element } = source as Partial<Source> & { element?: Element };
    const loose = [...(fragment.continued ? [] : before), ...(fragment.continues ? [] : after)].flatMap(callsIn);
    return Math.max(numberOf(loose.at(-1)), numberOf(element?.closest(selector)), lastWithin(fragment, element));
  };

  const lastWithin = (fragment: Fragment, element?: Element): number => {
    if (fragment.children.length > 0)
      return fragment.children.reduce((last, child) => Math.max(last, lastIn(child)), -1);
    const source = fragment.source as Source | undefined;
    if (source?.type === 'lines')
      return lastAbove(source.run, source.from + (fragment.kind === 'paragraph' ? fragment.to : 1));
    const whole = fragment.kind === 'cell' ? fragment.intact : !fragment.continues;
    return whole && element ? numberOf(callsIn(element).at(-1)) : -1;
  };
  return lastIn;
}
