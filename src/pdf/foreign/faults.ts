// What another program's drawing may have that would break our file's claims.
import { PDFArray, PDFBool, PDFDict, PDFName, PDFStream } from '@cantoo/pdf-lib';
import type { PDFContext, PDFObject } from '@cantoo/pdf-lib';
import type { Fault } from '../standards/conformance';
import { entry, nameIn, textOf } from './objects';

/** Its `fault` goes on from "The PDF in the option …". */
type Found = (breaks: Fault['breaks'], fault: string) => void;

const CMYK = 'has colours in CMYK, whereas the file is in sRGB. Convert it to RGB.';
const AS_ARCHIVAL = 'Save it as PDF/A.';

/** Looks through a page's operators, and all that its resources lead to. */
export function findFaults(
  content: string,
  resources: (PDFObject | undefined)[],
  context: PDFContext,
  found: Found,
): void {
  const reached = new Set(resources.map((each) => context.lookup(each)));
  // Programs list fonts that they never use, and those break no rule.
  const [fontLists, usedFonts] = [new Set<PDFDict>(), new Set<string>()];
  const reachFonts = (): void => {
    for (const list of fontLists)
      for (const [name, font] of list.entries()) if (usedFonts.has(`${name}`)) reached.add(context.lookup(font));
  };
  const checkOperators = (text: string): void => {
    const operators = text.replace(/\((\\[^]|[^\\)])*\)/g, '');
    if (/(?<![\w.])([\d.]+\s+){4}[kK](?![\w.])|\/DeviceCMYK/.test(operators)) found('archival', CMYK);
    for (const [, name] of operators.matchAll(/\/([^\s/]+)\s+[-\d.]+\s+Tf/g)) usedFonts.add(`${PDFName.of(name)}`);
    reachFonts();
  };

  checkOperators(content);
  for (const value of reached) {
    const dictionary = value instanceof PDFStream ? value.dict : value instanceof PDFDict ? value : undefined;
    if (/^\/(Catalog|Pages?)$/.test(nameIn(dictionary, 'Type'))) continue;
    const fonts = entry(dictionary, 'Font', PDFDict);
    if (fonts) fontLists.add(fonts);
    if (fonts) reachFonts();
    const inner = dictionary?.values() ?? (value instanceof PDFArray ? value.asArray() : []);
    for (const each of inner.map((each) => context.lookup(each))) if (each !== fonts) reached.add(each);
    if (value === PDFName.of('DeviceCMYK')) found('archival', CMYK);
    if (value === PDFName.of('LZWDecode')) found('archival', `is compressed with LZW. ${AS_ARCHIVAL}`);
    if (dictionary) checkDictionary(dictionary, found);
    const draws = nameIn(dictionary, 'Subtype') === '/Form' || dictionary?.has(PDFName.of('PaintType'));
    if (draws && value instanceof PDFStream) checkOperators(textOf(value));
  }
}

function checkDictionary(dictionary: PDFDict, found: Found): void {
  const has = (key: string, owner: PDFDict | undefined = dictionary): boolean => owner.has(PDFName.of(key));
  const subtype = nameIn(dictionary, 'Subtype');
  if (entry(dictionary, 'Interpolate', PDFBool)?.asBoolean())
    found('archival', `has a smoothed picture. ${AS_ARCHIVAL}`);
  if (subtype === '/PS' || (nameIn(dictionary, 'Type') === '/ExtGState' && (has('TR') || has('HTP'))))
    found('archival', `has settings for a printer. ${AS_ARCHIVAL}`);
  if (nameIn(dictionary, 'Type') === '/OCG') found('any', 'has layers. Flatten them.');
  if (nameIn(dictionary, 'Type') !== '/Font') return;

  const font = `the font ${nameIn(dictionary, 'BaseFont').replace(/^\/([A-Z]{6}\+)?/, '')}`.trim();
  const descriptor = entry(dictionary, 'FontDescriptor', PDFDict);
  const embedded = descriptor && ['FontFile', 'FontFile2', 'FontFile3'].some((key) => has(key, descriptor));
  if (!embedded && !/^\/Type[03]$/.test(subtype)) found('any', `does not embed ${font}. Save it with its fonts.`);
  // The glyphs of Type 1 fonts have names, from which readers know their characters.
  const readable =
    has('ToUnicode') || /CID|Type1/.test(subtype) || /^\/(WinAnsi|MacRoman)/.test(nameIn(dictionary, 'Encoding'));
  if (!readable) found('unicode', `does not say which characters ${font} shows. Save it as PDF/A-2u.`);
}
