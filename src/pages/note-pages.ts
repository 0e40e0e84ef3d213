import { isElement, withDescendants } from '../dom/nodes';
import { marginBoxHeight } from '../dom/styles';
import { Zones, atOnce, type MeasureContext } from '../measure/context';
import { measureElement } from '../measure/element';
import type { Run, Source } from '../measure/sources';
import type { Fragment } from '../node/fragment';
import type { Footnotes } from '../paginator/footnotes';
import { CALL, type NoteArea } from '../prepare/notes';
import type { Builder } from './builder';
import type { Piece } from './furniture';

/** Measures a flow's notes, and finds their calls in its fragments. */
export function measureNotes({ area, rule, notes }: NoteArea, context: MeasureContext): Footnotes {
  const { left } = area.getBoundingClientRect();
  const nodes = notes.map(
    (note) => atOnce(measureElement(note, { context, zones: new Zones(), left, hugs: true })).node,
  );
  const callsIn = (node: Node): Element[] => (isElement(node) ? withDescendants(node, `[${CALL}]`) : []);
  const numberOf = (call: Element | undefined): number => Number(call?.getAttribute(CALL) ?? -1);

  const runs = new Map<Run, { note: number; y: number }[]>();
  const lastCallAbove = (run: Run, line: number): number => {
    const placed = (call: Element): { note: number; y: number } => {
      const { top, height } = call.getBoundingClientRect();
      return { note: numberOf(call), y: top + 0.75 * height };
    };
    if (!runs.has(run)) runs.set(run, run.nodes.flatMap(callsIn).map(placed));
    return runs.get(run)?.findLast(({ y }) => line === run.lines.length || y < run.lines[line].top)?.note ?? -1;
  };

  // A call without content makes no line, and goes with the block beside it.
  const lastCallIn = (fragment: Fragment): number => {
    const source = (fragment.kind !== 'row' && fragment.source) || {};
    const { before = [], after = [] } = source as Partial<Source>;
    const loose = [...(fragment.continued ? [] : before), ...(fragment.continues ? [] : after)].flatMap(callsIn);
    return Math.max(numberOf(loose.at(-1)), lastCallWithin(fragment));
  };

  const lastCallWithin = (fragment: Fragment): number => {
    if (fragment.children.length > 0)
      return fragment.children.reduce((last, child) => Math.max(last, lastCallIn(child)), -1);
    const source = fragment.source as Source | { type?: undefined; element?: Element } | undefined;
    if (source?.type === 'lines')
      return lastCallAbove(source.run, source.from + (fragment.kind === 'paragraph' ? fragment.to : 1));
    const whole = fragment.kind === 'media' || ('intact' in fragment && fragment.intact);
    return whole && source && 'element' in source && source.element ? numberOf(callsIn(source.element).at(-1)) : -1;
  };
  return { notes: nodes, separator: marginBoxHeight(rule), lastCallIn };
}

export function buildNotes(fragments: Fragment[], { area, rule }: NoteArea, builder: Builder): Piece | undefined {
  const last = fragments.at(-1);
  if (!last) return undefined;
  const element = area.cloneNode(false) as HTMLElement;
  element.append(rule.cloneNode(), ...fragments.map((fragment) => builder.build(fragment)));
  return { element, height: marginBoxHeight(rule) + last.y + last.height };
}
