// Tells why each page ended, in terms of the live page.
import { usersElement } from '../dom/names';
import { PAGE_END } from '../measure/sources';
import type { EndReason } from '../node/flow-node';
import { isForced } from '../node/rules';
import type { Pages } from '../pages/pages';

export interface PageEnd {
  reason: EndReason;
  /** The element on the live page that caused it, if any did. */
  element?: Element;
}

/** What a node or a row was measured from. */
type Measured = Element | { element?: Element; run?: { nodes: Node[] } } | undefined;

export function endsOf({ sheets, stage, rules, cloner }: Pages): PageEnd[] {
  // A forced break passes up to the boxes around its element, so the paginator cannot tell whose it was.
  const forcing: (Element | undefined)[] = [];
  for (const [element, { breakBefore = 'auto', breakAfter = 'auto' }] of rules) {
    const pages = cloner.pagesOf(element);
    if (pages && isForced(breakAfter)) forcing[pages.last] ??= element;
    if (pages && isForced(breakBefore)) forcing[pages.first - 1] = element;
  }
  return sheets.map(({ end: { reason, source } }, i) => {
    const own = source as Measured;
    let copy = own && ('nodeType' in own ? own : (own.element ?? own.run?.nodes[0].parentElement));
    if (reason === 'forced') copy = forcing[i];
    if (copy?.hasAttribute(PAGE_END)) return { reason: 'full' };
    const element = copy && stage.copier.originals.get(usersElement(copy));
    return { reason, ...(element && { element }) };
  });
}
