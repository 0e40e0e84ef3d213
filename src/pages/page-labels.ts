import { callOf } from '../source/counters';
import { FIELD } from '../source/fields';
import type { Label } from './page-set';

const STYLES: Record<string, Label['style']> = {
  ...{ 'lower-roman': 'r', 'upper-roman': 'R' },
  ...{ 'lower-alpha': 'a', 'lower-latin': 'a', 'upper-alpha': 'A', 'upper-latin': 'A' },
};

/** What a viewer calls each page: its number, written as the first `counter(page)` on it or in its run is. */
export function labelsOf(sheets: readonly { element: Element; folio: { number: number; first: number } }[]): Label[] {
  const own = sheets.map(({ element }) => {
    const field = element.querySelector(`h2pmargin [${FIELD}^="counter(page,"],h2pmargin [${FIELD}="counter(page)"]`);
    return field ? (STYLES[callOf(field.getAttribute(FIELD) ?? '')[1][1]] ?? 'D') : undefined;
  });
  const ofRun = new Map<number, Label['style']>();
  sheets.forEach(({ folio }, i) => own[i] && !ofRun.has(folio.first) && ofRun.set(folio.first, own[i]));
  return sheets.map(({ folio }, i) => ({ number: folio.number, style: own[i] ?? ofRun.get(folio.first) ?? 'D' }));
}
