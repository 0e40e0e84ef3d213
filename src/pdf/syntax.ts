import { zlibSync } from 'fflate';
import { fromBinary, toBinary } from '../paint/image/bytes';

/** Gives the reference to another object, and encodes strings for the one being written. */
export interface Writer {
  ref(object: PdfObject): string;
  /** Any text as a PDF text string. */
  text(value: string): string;
  /** A string of bytes, one per character. */
  bytes(value: string): string;
}

/** An indirect object. It gets its number anew each time the document is put out. */
export interface PdfObject {
  /** The object's source; for a stream, its dictionary's entries apart from the length. */
  body(writer: Writer): string;
  /** One byte per character, which is how jsPDF holds a file. */
  stream?: string;
}

/** A number without exponent or needless digits. */
export function num(value: number, digits = 2): string {
  const factor = 10 ** digits;
  const rounded = Math.round(value * factor) / factor;
  return Number.isFinite(rounded) ? String(Math.max(-1e9, Math.min(1e9, rounded))) : '0';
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

/** Below this length the filter's name takes more room than it saves. */
const WORTH_DEFLATING = 120;

export function streamObject(data: string | Uint8Array, entries: (writer: Writer) => string = () => ''): PdfObject {
  if (typeof data === 'string' && data.length < WORTH_DEFLATING) return { body: entries, stream: data };
  const stream = toBinary(zlibSync(typeof data === 'string' ? fromBinary(data) : data, { level: 6 }));
  return { body: (writer) => `${entries(writer)}/Filter/FlateDecode`, stream };
}
