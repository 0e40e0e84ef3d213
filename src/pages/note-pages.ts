// What stands below a page's body: footnotes, and pinned blocks.
import { marginBoxHeight } from '../dom/styles';
import { Zones, atOnce, type MeasureContext } from '../measure/context';
import { measureElement } from '../measure/element';
import type { FlowNode } from '../node/flow-node';
import type { Fragment } from '../node/fragment';
import { heightOfNotes, type Footnotes } from '../paginator/footnotes';
import type { Pins } from '../paginator/pins';
import { CALL, type NoteArea } from '../prepare/notes';
import { PINNED } from '../prepare/pins';
import type { Builder } from './builder';
import { lastNumberIn } from './calls';
import type { Piece } from './furniture';
import { stacked } from './sheets';

const nodesOf = (elements: Element[], context: MeasureContext): FlowNode[] =>
  elements.map((element) => {
    const { left } = element.getBoundingClientRect();
    return atOnce(measureElement(element, { context, zones: new Zones(), left, hugs: true })).node;
  });

export function measureNotes({ rule, notes }: NoteArea, context: MeasureContext): Footnotes {
  return { notes: nodesOf(notes, context), separator: marginBoxHeight(rule), lastCallIn: lastNumberIn(CALL) };
}

export function measurePins(blocks: Element[], context: MeasureContext): Pins {
  const whole: MeasureContext['whole'] = new Map(blocks.map((block) => [block, 'sheet']));
  return { blocks: nodesOf(blocks, { ...context, whole }), lastCallIn: lastNumberIn(PINNED) };
}

export function buildNotes(fragments: Fragment[], { area, rule }: NoteArea, builder: Builder): Piece | undefined {
  const last = fragments.at(-1);
  if (!last) return undefined;
  const element = area.cloneNode(false) as HTMLElement;
  element.append(rule.cloneNode(), ...fragments.map((fragment) => builder.build(fragment)));
  return { element, height: marginBoxHeight(rule) + last.y + last.height };
}

export function buildPins(fragments: Fragment[], builder: Builder): Piece | undefined {
  const element = stacked(fragments.map((fragment) => builder.build(fragment))) as HTMLElement | undefined;
  return element && { element, height: heightOfNotes(fragments) };
}
