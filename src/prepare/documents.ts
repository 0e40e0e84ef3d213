// The documents of a batch.
import type { Copy } from '../source/copy';
import { renderedTest } from '../source/generated-content';
import { matchesIn } from './break-marks';

/** Its value counts from 1. */
export const DOCUMENT = 'data-h2p-document';

/** Numbers the matches that show. The copy's styles must be decided. */
export function numberDocuments({ container, stage }: Copy, selector: string): Element[] {
  const marked = matchesIn(container, selector && `[${DOCUMENT}]`);
  for (const element of marked) element.removeAttribute(DOCUMENT);
  const documents = marked.filter(renderedTest(container));
  documents.forEach((element, i) => element.setAttribute(DOCUMENT, `${i + 1}`));
  if (selector && documents.length === 0)
    stage.job.warn('missing-target', `The option documents holds "${selector}", which matches nothing in the source.`);
  return documents;
}
