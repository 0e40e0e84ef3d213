import type { Label } from '../pages/page-set';
import type { PdfObject } from './syntax';

const inLetters = (number: number, first: string): string =>
  number > 0
    ? inLetters(Math.floor((number - 1) / 26), first) + String.fromCharCode(first.charCodeAt(0) + ((number - 1) % 26))
    : '';

/**
 * The value of `/PageLabels`, with an entry wherever the numbering does not simply go on. A page without a label has
 * its place in the file. Gives nothing if no page has one.
 */
export function pageLabels(labels: readonly (Label | undefined)[]): PdfObject | undefined {
  if (!labels.some(Boolean)) return undefined;
  const all = labels.map((label, i): Label => label ?? { number: i + 1, style: 'D' });
  return {
    body(writer) {
      const entries = all.flatMap(({ number, style }, i) => {
        const before = all[i - 1];
        // After z, CSS counts aa, ab, ac, and PDF aa, bb, cc.
        if (/a/i.test(style) && number > 26) return `${i}<</P${writer.text(inLetters(number, style))}>>`;
        if (before?.style === style && before.number === number - 1 && number > 1) return [];
        // PDF counts from 1, so a lower number can only be written out.
        return `${i}<<${number < 1 ? `/P${writer.text(`${number}`)}` : `/S/${style}/St ${number}`}>>`;
      });
      return `<</Nums[${entries.join(' ')}]>>`;
    },
  };
}
