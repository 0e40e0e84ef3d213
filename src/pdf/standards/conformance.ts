// The faults that concern a file as a whole.
import type { jsPDF } from 'jspdf';
import { type PageContext, internalsOf } from '../internals';
import type { PdfFile } from './file';
import { type Claims, standardsIn } from './levels/claims';

/** The limits of PDF/A: on a page's sides in points, on a string's bytes, and on nested graphics states. */
const [LEAST_SIDE, MOST_SIDE, MOST_BYTES, MOST_DEPTH] = [3, 14_400, 32_767, 28];
/** Placing a sheet, and an image or a group on it, takes a graphics state each. */
const OWN_DEPTH = 2;

/** Something that a claim forbids. `unicode` and `tags` break those that ask for them. */
export interface Fault {
  breaks: keyof Claims | 'unicode' | 'tags' | 'any';
  fault: string;
}

/** The texts of those that break one of the claims. */
export function faultsAgainst(claims: Claims, faults: readonly Fault[]): string[] {
  const { archival, accessible } = claims;
  const unicode = standardsIn(claims).some((each) => each.unicode);
  const broken = { archival, accessible, tags: needsTags(claims), unicode, any: true };
  return faults.filter(({ breaks }) => broken[breaks]).map(({ fault }) => fault);
}

export const needsTags = (claims: Claims): boolean => standardsIn(claims).some(({ tags }) => tags);

/** @param formulas Whether a tag has MathML, which PDF/UA-2 attaches to it. */
export function fileFaults({ archival, accessible }: Claims, names: string[], formulas: boolean): string[] {
  const files = formulas && accessible?.version === '2.0' ? [...names, "A formula's MathML"] : names;
  const other = archival?.levelForFiles;
  return other ? files.map((name) => `${name} is attached, which ${archival.name} forbids. Ask for '${other}'.`) : [];
}

export function rejectFaults(claims: Claims, faults: readonly string[]): void {
  if (faults.length === 0) return;
  const names = standardsIn(claims).map(({ name }) => name);
  const counts = new Map<string, number>();
  for (const fault of faults) counts.set(fault, (counts.get(fault) ?? 0) + 1);
  const list = [...counts].map(([fault, count]) => `\n- ${fault}${count > 1 ? ` (${count} times)` : ''}`).join('');
  throw new Error(`The PDF would not meet ${names.join(' and ')}, as the options ask:${list}`);
}

export function documentFaults(pdf: jsPDF, claims: Claims, title?: string, lang?: string): string[] {
  const { archival, accessible } = claims;
  return [
    archival && internalsOf(pdf).encryptionOptions && 'PDF/A forbids encryption. Leave out jsPDF.encryption.',
    accessible && !title?.trim() && 'The document has no title. Give the page a <title>, or set metadata.title.',
    accessible && !lang && 'The document has no valid language. Give <html> a lang, or set metadata.lang.',
  ].filter((fault) => typeof fault === 'string');
}

export function depthFault(depth: number, page: number): string[] {
  if (depth + OWN_DEPTH <= MOST_DEPTH) return [];
  return [`Page ${page} nests more clipped or transformed boxes than PDF/A allows. Use render: 'raster'.`];
}

export function limitFaults(file: PdfFile, pages: readonly PageContext[]): string[] {
  const faults = pages.flatMap(({ mediaBox: box }, i) => {
    const sides = [box.topRightX - box.bottomLeftX, box.topRightY - box.bottomLeftY];
    if (sides.every((side) => side >= LEAST_SIDE && side <= MOST_SIDE)) return [];
    return `Page ${i + 1} has a side outside ${LEAST_SIDE} to ${MOST_SIDE} pt. Use other paper.`;
  });
  const isTooLong = (dictionary: string): boolean =>
    dictionary.length > MOST_BYTES &&
    [...dictionary.matchAll(/<[\da-f]+>|^\/\w+ \(.*/gm)].some(
      ([text]) => text.length - 2 > MOST_BYTES * (text[0] === '<' ? 2 : 1),
    );
  if (file.dictionaries().some(isTooLong))
    faults.push("A link's address, a heading, a field's value or a property is longer than 32 kB. Shorten it.");
  return faults;
}
