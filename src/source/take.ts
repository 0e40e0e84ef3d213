// Takes the source at the call, before the page's next task can change it. All of this is in the entry's own chunk.
import { holdsFixed, isContainingBlock } from '../dom/boxes';
import { styleOf, type Pins } from '../dom/styles';
import type { Job } from '../job/job';
import { holdScriptAnimations } from './animations';
import { Copier } from './copier';
import { takeHighlights, type Highlights } from './highlights';
import { sheetsOf } from './live-styles';
import { overLimit, type SourceSettings } from './settings';
import { findSideBars, type SideBar } from './side-bars';
import { ancestorsOf, containerPins, inShells, mirrorRoot } from './surroundings';

/** The source, and all that it had from its page. */
export interface Taken {
  /** The live element, or the sanitised one that holds an HTML string. */
  source: Element;
  copier: Copier;
  /** Its copy, inside shells of its ancestors. */
  content: Element;
  onPage: boolean;
  /** Empty copies of the page's. */
  roots: { html: HTMLElement; body: HTMLElement };
  sheets: CSSStyleSheet[];
  containerPins: Pins;
  sideBars: SideBar[];
  highlights: Highlights;
  /** Whether a box around the source is the containing block of boxes that are positioned so. */
  holdsOutside: { absolute: boolean; fixed: boolean };
}

/** The document whose styles apply to a source. */
function pageOf(source: Element): Document {
  return source.ownerDocument.defaultView ? source.ownerDocument : document;
}

/** Puts the copy of an element inside shells of its ancestors, if it is on a page. */
export function inContext(element: Element, copy: Element, copier: Copier): Element {
  holdScriptAnimations(element, copier);
  return element.isConnected ? inShells(element, copy, copier) : copy;
}

/**
 * Works in steps, between which the caller may give the tab a turn.
 * @param skipped Live elements to leave out.
 */
export function* takeSource(
  given: Element,
  skipped: Element[],
  settings: SourceSettings,
  job: Job,
): Generator<void, Taken> {
  const live = pageOf(given);
  const source = given === live.documentElement ? live.body : given;
  const copier = new Copier(live, settings, job);
  for (const element of skipped) copier.skipped.add(element);
  const onPage = source.isConnected;
  const outside = onPage ? ancestorsOf(source).map((ancestor) => styleOf(ancestor)) : [];
  const root = (from: HTMLElement | null): HTMLElement => mirrorRoot(from, copier.document.createElement('body'));
  const context = {
    roots: { html: root(live.documentElement), body: root(live.body) },
    sheets: sheetsOf(live),
    containerPins: onPage ? containerPins(source) : {},
    sideBars: onPage ? findSideBars(source) : [],
    holdsOutside: { absolute: outside.some(isContainingBlock), fixed: outside.some(holdsFixed) },
  };
  const content = inContext(source, yield* copier.copyInSteps(source), copier);
  return { source, copier, content, onPage, highlights: takeHighlights(copier), ...context };
}

/** A count that takes no time, so that a source far over the limit is refused before any work is done on it. */
export function checkSize(source: Element | string, { limits }: SourceSettings): void {
  let count = typeof source === 'string' ? 0 : source.getElementsByTagName('*').length;
  for (const tag = /<[a-z]/gi; typeof source === 'string' && tag.test(source);) count++;
  if (count > limits.nodes) throw overLimit('nodes', limits.nodes, 'The source has more nodes');
}
