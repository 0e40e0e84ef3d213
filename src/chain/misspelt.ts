// Warns of keys that look like a misspelt option. Any other key is the program's own, to read back with `get`.
import type { Job } from '../job/job';

/** By the option that holds them. A test compares them with the types. */
export const OPTION_NAMES: Record<string, string> = {
  '':
    'margin filename image enableLinks pagebreak html2canvas jsPDF render rasterizer header footer watermark fit cover ' +
    'table media colorScheme layoutWidth scrollThrough orientation footnotes waitFor css letterhead prepend append ' +
    'pinToFoot documents duplex debug outline metadata tagged conformance attachments facturX forms onProgress ' +
    'onWarning signal nonce limits',
  image: 'type quality maxDpi',
  pagebreak: 'mode before after avoid keepWithNext',
  table: 'repeatHeader repeatFooter repeatCaption signposts carry wide repeatColumns',
  metadata: 'title author subject keywords lang',
};

/** Apart from case, by at most one letter that is added, missing, wrong, or swapped with the next. */
export function isOneSlipFrom(key: string, name: string): boolean {
  const [a, b] = [key.toLowerCase(), name.toLowerCase()];
  let i = 0;
  while (i < a.length && a[i] === b[i]) i++;
  const same = (x: number, y: number): boolean => a.slice(i + x) === b.slice(i + y);
  return same(1, 1) || same(1, 0) || same(0, 1) || (same(2, 2) && a[i] === b[i + 1] && a[i + 1] === b[i]);
}

export function warnOfSlips(options: object, job: Job): void {
  for (const [holder, list] of Object.entries(OPTION_NAMES)) {
    const [names, path] = [list.split(' '), holder && `${holder}.`];
    for (const key of Object.keys((holder ? Reflect.get(options, holder) : options) ?? {})) {
      const meant = !names.includes(key) && names.find((name) => isOneSlipFrom(key, name));
      if (meant) job.warn('unknown-option', `There is no option ${path}${key}. Did you mean ${path}${meant}?`);
    }
  }
}
