// The document's metadata as XMP, with the claims of conformance.
import { jsPDF } from 'jspdf';
import { toBinary } from '../../paint/image/bytes';
import { privatesOf } from '../internals';
import type { PdfObject } from '../syntax';
import { type Claims, standardsIn } from './levels/claims';

export interface Schema {
  prefix: string;
  uri: string;
  properties: [name: string, value: string, description?: string][];
  /** For properties that PDF/A does not know, and which the file must therefore describe. */
  extension?: { name: string; category: 'internal' | 'external'; type: 'Text' | 'Integer' };
}

const PDFA = 'http://www.aiim.org/pdfa/ns/';
const ENTITIES: Record<string, string> = { '<': '&lt;', '>': '&gt;', '&': '&amp;', '\r': '&#13;' };

/** XML has no way to write most control characters, or half a surrogate pair. */
const escaped = (text: string): string =>
  text.replace(/(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '').replace(/[<>&\r]/g, (char) => ENTITIES[char]);

const element = (name: string, content: string | undefined): string => (content ? `<${name}>${content}</${name}>` : '');

const resource = (prefix: string, fields: Record<string, string>): string =>
  `<rdf:li rdf:parseType="Resource">${Object.entries(fields)
    .map(([name, value]) => element(`${prefix}:${name}`, value))
    .join('')}</rdf:li>`;

function description(namespaces: Record<string, string>, content: string): string {
  const declared = Object.entries(namespaces).map(([prefix, uri]) => ` xmlns:${prefix}="${uri}"`);
  return content && `<rdf:Description rdf:about=""${declared.join('')}>${content}</rdf:Description>\n`;
}

/** A property of jsPDF's. We store those as the bytes of PDF strings, and users as text. */
export function propertyOf(pdf: jsPDF, name: string): string {
  const value = `${privatesOf(pdf).getDocumentProperties()[name] ?? ''}`;
  if (!value.startsWith('\xfe\xff')) return value;
  return value
    .slice(2)
    .replace(/[^]{2}/g, (pair) => String.fromCharCode((pair.charCodeAt(0) << 8) | pair.charCodeAt(1)));
}

function documentProperties(pdf: jsPDF): string {
  const [title, author, subject, keywords, creator] = ['title', 'author', 'subject', 'keywords', 'creator'].map(
    (name) => escaped(propertyOf(pdf, name)),
  );
  const inAnyLanguage = (text: string): string =>
    text && `<rdf:Alt><rdf:li xml:lang="x-default">${text}</rdf:li></rdf:Alt>`;
  const date = privatesOf(pdf)
    .getCreationDate()
    .replace(/^D:(....)(..)(..)(..)(..)(..)(...)'(..)'?$/, '$1-$2-$3T$4:$5:$6$7:$8');
  return description(
    {
      dc: 'http://purl.org/dc/elements/1.1/',
      pdf: 'http://ns.adobe.com/pdf/1.3/',
      xmp: 'http://ns.adobe.com/xap/1.0/',
    },
    element('dc:format', 'application/pdf') +
      element('dc:title', inAnyLanguage(title)) +
      element('dc:creator', element('rdf:Seq', element('rdf:li', author))) +
      element('dc:description', inAnyLanguage(subject)) +
      element('pdf:Keywords', keywords) +
      element('pdf:Producer', `jsPDF ${jsPDF.version}`) +
      element('xmp:CreatorTool', creator) +
      element('xmp:CreateDate', date),
  );
}

function extensionSchemas(schemas: Schema[]): string {
  const described = schemas.flatMap(({ uri: namespaceURI, prefix, properties, extension }) => {
    if (!extension) return [];
    const { name: schema, category, type: valueType } = extension;
    const each = properties.map(([name, , description = name]) =>
      resource('pdfaProperty', { name, valueType, category, description }),
    );
    return resource('pdfaSchema', { schema, namespaceURI, prefix, property: element('rdf:Seq', each.join('')) });
  });
  return description(
    { pdfaExtension: `${PDFA}extension/`, pdfaSchema: `${PDFA}schema#`, pdfaProperty: `${PDFA}property#` },
    element('pdfaExtension:schemas', element('rdf:Bag', described.join(''))),
  );
}

/** It is not compressed, so that programs which know no PDF can find it. */
export function metadataObject(pdf: jsPDF, claims: Claims, invoice?: Schema): PdfObject {
  const schemas = [...standardsIn(claims).map(({ identity }) => identity), ...(invoice ? [invoice] : [])];
  const descriptions = [
    documentProperties(pdf),
    ...schemas.map(({ prefix, uri, properties }) =>
      description({ [prefix]: uri }, properties.map(([name, value]) => element(`${prefix}:${name}`, value)).join('')),
    ),
    // PDF/A-4 has no such descriptions.
    claims.archival?.version === '1.7' ? extensionSchemas(schemas) : '',
  ];
  const packet =
    '<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>\n<x:xmpmeta xmlns:x="adobe:ns:meta/">' +
    `<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">\n${descriptions.join('')}</rdf:RDF>` +
    '</x:xmpmeta>\n<?xpacket end="w"?>';
  return { body: () => '/Type/Metadata/Subtype/XML', stream: toBinary(new TextEncoder().encode(packet)) };
}
