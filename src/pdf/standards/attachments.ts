// Embedded files, each also an associated file as PDF/A-3 asks.
import { deflate } from '../../paint/image/bytes';
import type { Attachment, FileData } from '../../paint/settings';
import { type PdfObject, nameObject, textBytes } from '../syntax';

const DECLARED_ENCODING = /^(\ufeff?<\?xml\s[^>]*encoding\s*=\s*["'])(?!utf-8["'])[^"']*/i;

/** A string is stored as UTF-8, so XML must not declare anything else. */
export async function bytesOf(data: FileData): Promise<Uint8Array<ArrayBuffer>> {
  if (typeof data === 'string') return new TextEncoder().encode(data.replace(DECLARED_ENCODING, '$1UTF-8'));
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength).slice();
  return new Uint8Array('arrayBuffer' in data ? await data.arrayBuffer() : data);
}

/** Some readers of invoices take a file's name only as a literal string, and not as a hexadecimal one. */
function inParentheses(hexadecimal: string): string {
  const literal = hexadecimal.slice(1, -1).replace(/../g, (pair) => {
    const byte = parseInt(pair, 16);
    const char = String.fromCharCode(byte);
    return /[\w.-]/.test(char) ? char : `\\${byte.toString(8).padStart(3, '0')}`;
  });
  return `(${literal})`;
}

/** The file's specification. @param date As a PDF date. */
export async function fileObject(attachment: Attachment, date: string): Promise<PdfObject> {
  const { name, data, description, relationship } = attachment;
  const given = /^[-\w+.]{1,24}\/[-\w+.]{1,99}/.exec(attachment.mimeType || ((data as Partial<Blob>).type ?? ''));
  const bytes = await bytesOf(data);
  const size = bytes.length;
  const file: PdfObject = {
    stream: await deflate(bytes),
    body: (writer) =>
      `/Type/EmbeddedFile/Subtype${nameObject(given?.[0] ?? 'application/octet-stream')}` +
      `/Params<</Size ${size}/ModDate${writer.bytes(date)}>>/Filter/FlateDecode`,
  };
  return {
    body: (writer) =>
      `<</Type/Filespec/F${inParentheses(writer.text(name))}/UF${inParentheses(writer.text(name))}/AFRelationship/${relationship ?? 'Unspecified'}` +
      `/Desc${writer.text(description || name)}/EF<</F ${writer.ref(file)}/UF ${writer.ref(file)}>>>>`,
  };
}

/** The value of `/EmbeddedFiles`, whose keys are sorted by their bytes. */
export function fileTree(files: ReadonlyMap<string, PdfObject>): PdfObject {
  const sorted = [...files]
    .map(([name, file]) => ({ key: textBytes(name), file }))
    .sort((a, b) => (a.key < b.key ? -1 : 1));
  return {
    body: (writer) =>
      `<</Names[${sorted.map(({ key, file }) => inParentheses(writer.bytes(key)) + writer.ref(file)).join('')}]>>`,
  };
}
