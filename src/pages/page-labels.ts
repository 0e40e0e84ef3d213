import type { Folio } from '../paginator/folios';
import type { Label } from './page-set';

const STYLES: Record<string, Label['style']> = {
  ...{ 'lower-roman': 'r', 'upper-roman': 'R' },
  ...{ 'lower-alpha': 'a', 'lower-latin': 'a', 'upper-alpha': 'A', 'upper-latin': 'A' },
};

/** What a viewer calls each page: its number, in the counter style of its margins, or else of others in its run. */
export function labelsOf(folios: readonly Folio[], styles: readonly (string | undefined)[] = []): Label[] {
  const ofRun = new Map<number, string | undefined>();
  folios.forEach(({ first }, i) => ofRun.set(first, ofRun.get(first) ?? styles[i]));
  return folios.map(({ number, first }, i) => {
    const style = styles[i] ?? ofRun.get(first) ?? '';
    return { number, style: Object.hasOwn(STYLES, style) ? STYLES[style] : 'D' };
  });
}
