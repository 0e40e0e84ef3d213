import { zlibSync } from 'fflate';
import { fromBinary, toBinary } from '../paint/image/bytes';

/** Gives the reference to another object, and encodes strings for the one being written. */
export interface Writer {
  ref(object: PdfObject): string;
  /** Any text as a PDF text string. */
  text(value: string): string;
  /** A string of bytes, one per character. */
  bytes(value: string): string;
  /** Whether a page that is still in the document shows the glyph. */
  shows(glyph: object): boolean;
}

/** An indirect object. It gets its number anew each time the document is put out. */
export interface PdfObject {
  /** The object's source; for a stream, its dictionary's entries apart from the length. */
  body(writer: Writer): string;
  /** As a string it has one byte per character, which is how jsPDF holds a file. */
  stream?: string | Uint8Array;
}

/** A number without exponent or needless digits. A file with `NaN` in it is spoilt, so what is not finite is 0. */
export function num(value: number, digits = 2): string {
  const factor = 10 ** digits;
  const rounded = Math.round(value * factor) / factor;
  if (!Number.isFinite(rounded) || rounded === 0) return '0';
  return Math.abs(rounded) < 1e-6 ? rounded.toFixed(digits) : String(Math.max(-1e9, Math.min(1e9, rounded)));
}

/** Numbers that multiply others, so that their error grows with those: the largest keeps seven significant digits. */
export function factors(values: readonly number[]): string {
  const largest = Math.max(...values.map(Math.abs));
  return nums(values, Math.max(0, Math.min(20, 6 - Math.floor(Math.log10(largest)))));
}

export const nums = (values: readonly number[], digits = 2): string => values.map((v) => num(v, digits)).join(' ');

export const hex = (value: number, digits: number): string => value.toString(16).padStart(digits, '0');

/** Each UTF-16 unit, or each byte, of `value` in hexadecimal. */
export function hexOf(value: string, digits: 2 | 4): string {
  let result = '';
  for (let i = 0; i < value.length; i++) result += hex(value.charCodeAt(i), digits);
  return result;
}

/** The bytes of a PDF text string: plain ASCII, or else UTF-16 after a byte-order mark. */
export function textBytes(value: string): string {
  if (/^[ -~]*$/.test(value)) return value;
  return `\ufeff${value}`.replace(/[^]/g, (unit) =>
    String.fromCharCode(unit.charCodeAt(0) >> 8, unit.charCodeAt(0) & 255),
  );
}

/** Any text as a name, in UTF-8. */
export const nameObject = (text: string): string =>
  `/${toBinary(new TextEncoder().encode(text)).replace(/[^\w.+-]/g, (byte) => `#${hexOf(byte, 2)}`)}`;

/** Below this length the filter's name takes more room than it saves. */
const WORTH_DEFLATING = 120;

export function streamObject(data: string | Uint8Array, entries: (writer: Writer) => string = () => ''): PdfObject {
  if (typeof data === 'string' && data.length < WORTH_DEFLATING) return { body: entries, stream: data };
  const stream = toBinary(zlibSync(typeof data === 'string' ? fromBinary(data) : data, { level: 6 }));
  return { body: (writer) => `${entries(writer)}/Filter/FlateDecode`, stream };
}
