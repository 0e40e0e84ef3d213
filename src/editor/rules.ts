// The break rules of the editor's elements, for its own measuring and for the export's, which it borrows.
import type { EditorView } from 'prosemirror-view';
import { styleOf } from '../dom/styles';
import { plainContext, type MeasureContext } from '../measure/context';
import { strongest, type BreakRule, type Rules } from '../node/rules';
import { paginationOf } from './state';

export const PAGE_BREAK = '.html2pdf__page-break';

export function rulesOf(element: Element, keepWithNext: string): Required<Omit<Rules, 'source'>> {
  const { breakBefore, breakAfter, breakInside } = styleOf(element);
  const keeps = !!keepWithNext && element.matches(keepWithNext);
  return {
    breakBefore: ruleOf(breakBefore),
    breakAfter: element.matches(PAGE_BREAK) ? 'page' : strongest(ruleOf(breakAfter), keeps ? 'avoid' : 'auto'),
    keepWhole: keeps || breakInside.startsWith('avoid'),
  };
}

function ruleOf(value: string): BreakRule {
  if (value === 'avoid' || value === 'avoid-page') return 'avoid';
  return /^(page|always|left|right|recto|verso)$/.test(value) ? 'page' : 'auto';
}

/** For measuring `root` at once, nested cells included: later it may have gaps in it, or have moved. */
export function contextFor(view: EditorView, root: Element): MeasureContext {
  const { bodyHeight, keepWithNext } = paginationOf(view.state).settings;
  const holders = [...root.querySelectorAll('*')].filter((element) => element.firstElementChild);
  return {
    ...plainContext(bodyHeight, { repeatHeader: true, repeatFooter: false, repeatCaption: false }, new Map()),
    rulesOf: (element) => rulesOf(element, keepWithNext),
    eager: new Set(holders),
  };
}
