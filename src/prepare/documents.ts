// The documents of a batch.
import type { Copy } from '../source/copy';
import { matchesIn } from './break-marks';

/** Its value counts from 1. */
export const DOCUMENT = 'data-h2p-document';

/** Numbers the matches that show, leaving out any inside another. The copy's styles must be decided. */
export function numberDocuments({ container, stage }: Copy, selector: string): Element[] {
  const marked = matchesIn(container, selector && `[${DOCUMENT}]`);
  for (const element of marked) element.removeAttribute(DOCUMENT);
  const documents: Element[] = [];
  for (const element of marked)
    if (element.getClientRects().length > 0 && !documents.at(-1)?.contains(element)) documents.push(element);
  documents.forEach((element, i) => element.setAttribute(DOCUMENT, `${i + 1}`));
  if (selector && documents.length === 0)
    stage.job.warn('missing-target', `The option documents holds "${selector}", which matches nothing in the source.`);
  return documents;
}
