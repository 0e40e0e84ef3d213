// Turns pdf-lib's objects into ours, so that they are numbered and encrypted with the document that takes them in.
import {
  PDFArray,
  PDFDict,
  PDFHexString,
  PDFName,
  PDFNumber,
  PDFRawStream,
  PDFRef,
  PDFStream,
  PDFString,
} from '@cantoo/pdf-lib';
import { decodePDFRawStream, type PDFContext, type PDFObject } from '@cantoo/pdf-lib';
import { toBinary } from '../../paint/image/bytes';
import type { PdfObject, Writer } from '../syntax';

/** Of a stream: its length is written anew, and the others lead out of the drawing, to tags, private data or files. */
const DROPPED =
  /^\/(Length|DL|StructParents?|Metadata|PieceInfo|LastModified|AF|Ref|OPI|Alternates|F|FFilter|FDecodeParms|PTEX.*)$/;
/** No drawing needs these. A file that refers to one from its resources must not bring it along. */
const FOREIGN_TO_DRAWING = /^\/(Catalog|Pages?|Annot|Action|Filespec|EmbeddedFile|StructElem)$/;

/** The value under a key, if it is of this class. Files from the wild have anything anywhere. */
export function entry<T>(dictionary: PDFDict | undefined, key: string, kind: { prototype: T }): T | undefined {
  const value = dictionary?.lookup(PDFName.of(key));
  return Object.prototype.isPrototypeOf.call(kind.prototype, value as object) ? (value as T) : undefined;
}

/** With its slash; empty if there is none. */
export const nameIn = (dictionary: PDFDict | undefined, key: string): string =>
  entry(dictionary, key, PDFName)?.toString() ?? '';

export const itemsOf = (array: PDFObject | undefined): (PDFObject | undefined)[] =>
  array instanceof PDFArray ? array.asArray().map((_, i) => array.lookup(i)) : [];

export const numbersOf = (array: PDFObject | undefined): number[] =>
  itemsOf(array).map((item) => (item instanceof PDFNumber ? item.asNumber() : NaN));

export const isString = (value: unknown): value is PDFString | PDFHexString =>
  value instanceof PDFString || value instanceof PDFHexString;

/** A content stream's operators, one byte to the character. */
export const textOf = (stream: PDFStream): string =>
  toBinary(stream instanceof PDFRawStream ? decodePDFRawStream(stream).decode() : unencoded(stream));

const unencoded = (stream: PDFStream): Uint8Array =>
  (stream as PDFStream & { getUnencodedContents(): Uint8Array }).getUnencodedContents();

/** Without the fonts and pictures that only other pages use, since many programs give all pages one list. */
export function resourcesFor(content: string, resources: PDFObject | undefined): PDFDict | undefined {
  if (!(resources instanceof PDFDict)) return undefined;
  const used = new Set([...content.matchAll(/\/([^\s/<>[\]()%]+)/g)].map(([, name]) => PDFName.of(name)));
  const own = resources.clone();
  for (const kind of ['Font', 'XObject']) {
    const list = entry(resources, kind, PDFDict)?.clone();
    if (!list) continue;
    for (const name of list.keys()) {
      const value = list.lookup(name);
      const dictionary = value instanceof PDFStream ? value.dict : (value as PDFDict);
      if (!used.has(name)) list.delete(name);
      // Old forms and Type 3 fonts draw on their page's resources.
      else if (
        dictionary instanceof PDFDict &&
        /Form|Type3/.test(nameIn(dictionary, 'Subtype')) &&
        !entry(dictionary, 'Resources', PDFDict)
      )
        return resources;
    }
    own.set(PDFName.of(kind), list);
  }
  return own;
}

export class Importer {
  private readonly made = new Map<PDFObject | undefined, PdfObject>();

  constructor(private readonly context: PDFContext) {}

  /** The same object for the same one, so that what pages share is stored once. */
  objectOf(given: PDFObject | undefined): PdfObject {
    const value = this.context.lookup(given);
    let object = this.made.get(value);
    if (object) return object;
    if (value instanceof PDFStream) {
      const entries = value.dict.entries().filter(([key]) => !DROPPED.test(`${key}`));
      object = { stream: value.getContents(), body: (writer) => this.entries(entries, writer) };
    } else object = { body: (writer) => this.source(value, writer) };
    this.made.set(value, object);
    return object;
  }

  source(value: PDFObject | undefined, writer: Writer): string {
    if (value instanceof PDFRef || value instanceof PDFStream) return writer.ref(this.objectOf(value));
    if (value instanceof PDFArray)
      return `[${value
        .asArray()
        .map((item) => this.source(item, writer))
        .join(' ')}]`;
    if (value instanceof PDFDict)
      return FOREIGN_TO_DRAWING.test(nameIn(value, 'Type')) || value.has(PDFName.of('JS'))
        ? 'null'
        : `<<${this.entries(value.entries(), writer)}>>`;
    return isString(value) ? writer.bytes(toBinary(value.asBytes())) : `${value ?? 'null'}`;
  }

  private entries(entries: [PDFName, PDFObject][], writer: Writer): string {
    return entries.map(([key, value]) => `${key} ${this.source(value, writer)}`).join('');
  }
}
