// A PDF as pdf-lib parses it, turned into plain values: a name is '/Name', a string a Buffer, a reference its object.
import { JSDOM } from 'jsdom';
import * as lib from 'pdf-lib';

export const textOf = (bytes) =>
  bytes && (bytes[0] === 0xfe ? Buffer.from(bytes.subarray(2)).swap16().toString('utf16le') : bytes.toString('latin1'));

/** A stream is its dictionary, with `raw` and `data()` besides. */
export async function parse(bytes) {
  const options = { updateMetadata: false, throwOnInvalidObject: true, parseSpeed: Infinity };
  const { context } = await lib.PDFDocument.load(new Uint8Array(bytes), options);
  const [made, dictionaries, strings, names, numbers] = [new Map(), [], [], [], []];
  const waiting = [];
  const noted = (list, value) => (list.push(value), value);
  const plain = (value) => {
    if (value instanceof lib.PDFRef) return plain(context.lookup(value) ?? lib.PDFNull);
    if (value instanceof lib.PDFName)
      return noted(
        names,
        `/${value.decodeText().replace(/#([\da-f]{2})/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)))}`,
      );
    if (value instanceof lib.PDFNumber) return noted(numbers, value.asNumber());
    if (value instanceof lib.PDFBool) return value.asBoolean();
    if (value.asBytes) return noted(strings, Buffer.from(value.asBytes()));
    if (value === lib.PDFNull) return null;
    if (!made.has(value))
      waiting.push(made.set(value, value instanceof lib.PDFArray ? [] : noted(dictionaries, {})) && value);
    return made.get(value);
  };
  const catalog = plain(context.trailerInfo.Root);
  for (const value of waiting) {
    const result = made.get(value);
    if (Array.isArray(result)) for (const each of value.asArray()) result.push(plain(each));
    else
      for (const [key, each] of (value.dict.entries().next ? value : value.dict).entries())
        result[plain(key).slice(1)] = plain(each);
    if (value instanceof lib.PDFRawStream)
      Object.assign(result, { raw: value.contents, data: () => Buffer.from(lib.decodePDFRawStream(value).decode()) });
  }
  return { catalog, pages: catalog.Pages.Kids, trailer: context.trailerInfo, dictionaries, strings, names, numbers };
}

const TOKEN = /\((?:\\[^]|[^\\)])*\)|<<|>>|<[\da-f]*>|[[\]]|\/[^\s/[\]()<>]*|[^\s/[\]()<>]+/gi;

/** Each operator of a content stream, with its operands as they are written. */
export function* operatorsOf(content) {
  let operands = [];
  for (const [token] of content.matchAll(TOKEN)) {
    if (!/^[a-z'"]/i.test(token)) operands.push(token);
    else {
      yield [token, operands];
      operands = [];
    }
  }
}

const { DOMParser } = new JSDOM().window;
export const xmpOf = ({ catalog }) => new DOMParser().parseFromString(catalog.Metadata.data().toString(), 'text/xml');
export const valueIn = (node, name) => node.getElementsByTagName(name)[0]?.textContent;

export const kidsOf = (element) => [element.K ?? []].flat();
export const childrenOf = (element) => kidsOf(element).filter((kid) => kid.S);
export const descendantsOf = (element) => childrenOf(element).flatMap((child) => [child, ...descendantsOf(child)]);
