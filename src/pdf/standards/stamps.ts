// What the user added through jsPDF is part of the file, and so of its claims.
import { unzlibSync } from 'fflate';
import { fromBinary, toBinary } from '../../paint/image/bytes';
import type { PdfFile } from './file';
import type { Claims } from './levels/claims';

/** A piece of content, and where a user would look for it. */
export interface Stamped {
  place: string;
  content: string;
}

const FONT_ENTRY = /\/(F\d+) (\d+) 0 R\n/g;
const TEXT = /\/(F\d+) [\d.]+ Tf[^(<]*(?:\(((?:\\.|[^\\)]){1,40}))?/g;

/** The content of jsPDF's own forms and patterns, which it writes with a space after each key. */
export function stampedForms({ objects }: PdfFile): Stamped[] {
  return objects.flatMap((source) => {
    const start = source.startsWith('<<\n') ? source.indexOf('>>\nstream\n') : -1;
    const dictionary = source.slice(0, Math.max(0, start));
    if (!/\/Subtype \/Form|\/PatternType 1/.test(dictionary)) return [];
    const data = source.slice(start + '>>\nstream\n'.length, -'\nendstream'.length);
    const content = dictionary.includes('FlateDecode') ? toBinary(unzlibSync(fromBinary(data))) : data;
    return { place: 'in a form object', content };
  });
}

/** jsPDF names fourteen fonts that it does not embed. Takes them out, and gives a fault for each that is in use. */
export function dropStandardFonts({ objects }: PdfFile, stamps: Stamped[]): string[] {
  const dropped = new Map<string, { id: number; name: string }>();
  objects.forEach((source, i) => {
    if (!source.startsWith('<<\n/ProcSet')) return;
    objects[i] = source.replace(FONT_ENTRY, (entry, key: string, id: string) => {
      if (/\/FontDescriptor|\/DescendantFonts/.test(objects[+id])) return entry;
      dropped.set(key, { id: +id, name: /\/BaseFont \/(\S+)/.exec(objects[+id])?.[1] ?? key });
      return '';
    });
  });
  for (const { id } of dropped.values()) objects[id] = 'null';
  return stamps.flatMap(({ place, content }) =>
    [...content.matchAll(TEXT)].flatMap(([, key, text]) =>
      dropped.has(key)
        ? `The text ${text ? `“${text}” ` : ''}that was stamped ${place} is in ${dropped.get(key)!.name}, which is ` +
          'not embedded. Use the header, footer or watermark option, or a font from addFont().'
        : [],
    ),
  );
}

/** jsPDF leaves out the flag for printing, which PDF/A asks of every annotation. */
export function flagLinks({ objects }: PdfFile, pageIds: number[]): void {
  for (const id of pageIds) objects[id] = objects[id].replace(/^<<\/Type \/Annot \/Subtype \/Link /gm, '$&/F 4 ');
}

/** jsPDF's features that break a rule, by what they leave in a dictionary. Our own strings hold no slash. */
const FEATURES: [sign: RegExp, breaks: keyof Claims | 'both', fault: string][] = [
  [
    /\/S \/JavaScript|\/N \/Print/,
    'archival',
    'The file has a script or prints itself. Leave out addJS() and autoPrint().',
  ],
  [/\/Subtype \/(Text|FreeText) /, 'both', 'The file has a note from createAnnotation(). Leave it out.'],
  [/\/Subtype \/Widget/, 'both', 'The file has a field from addField(). Use the forms option.'],
  [/\/Subtype \/Link /, 'accessible', 'A link from link() or textWithLink() has no tag. Put it into the HTML.'],
  [/\/Type \/Metadata/, 'both', 'The file has XMP from addMetadata(). Use the metadata option.'],
];

export function stampFaults(file: PdfFile, stamps: Stamped[], claims: Claims): string[] {
  const dictionaries = file.dictionaries();
  const faults = FEATURES.filter(
    ([sign, breaks]) => (breaks === 'both' || claims[breaks]) && dictionaries.some((each) => sign.test(each)),
  ).map(([, , fault]) => fault);
  if (claims.accessible?.version === '2.0' && dictionaries.some((each) => each.includes('/Type /Outlines')))
    faults.push('A bookmark from outline.add() leads to no tag. Use a heading in the HTML.');
  if (!claims.archival) return faults;
  for (const image of dictionaries.filter((each) => each.includes('/DeviceCMYK'))) {
    const size = ['Width', 'Height'].map((key) => new RegExp(`/${key} (\\d+)`).exec(image)?.[1]).join(' × ');
    faults.push(`An image of ${size} pixels from addImage() is in CMYK. Convert it to RGB, or put it into the HTML.`);
  }
  for (const { place } of stamps.filter(({ content }) => /^([\d.]+ ){4}[kK]$/m.test(content)))
    faults.push(`A colour that was stamped ${place} is in CMYK. Give it as RGB.`);
  return faults;
}
