// The rules on XMP.
import { JSDOM } from 'jsdom';

const { DOMParser } = new JSDOM().window;
const URIS = {
  pdfaid: 'http://www.aiim.org/pdfa/ns/id/',
  pdfuaid: 'http://www.aiim.org/pdfua/ns/id/',
  pdfaExtension: 'http://www.aiim.org/pdfa/ns/extension/',
  pdfaSchema: 'http://www.aiim.org/pdfa/ns/schema#',
  pdfaProperty: 'http://www.aiim.org/pdfa/ns/property#',
  dc: 'http://purl.org/dc/elements/1.1/',
};
/** The predefined properties that we use, with the container that each must have. */
const PREDEFINED = {
  ...{
    'dc:title': 'rdf:Alt',
    'dc:description': 'rdf:Alt',
    'dc:creator': 'rdf:Seq',
    'pdfaExtension:schemas': 'rdf:Bag',
  },
  ...Object.fromEntries(
    'dc:format pdf:Keywords pdf:Producer xmp:CreatorTool xmp:CreateDate pdfaid:part pdfaid:conformance'
      .split(' ')
      .map((name) => [name, undefined]),
  ),
};

export const xmpOf = ({ catalog }) => new DOMParser().parseFromString(catalog.Metadata.data().toString(), 'text/xml');
export const valueIn = (node, name) => node.getElementsByTagName(name)[0]?.textContent;

/** Gives the claims, as values of the option `conformance`. */
export function checkMetadata(pdf, must) {
  const { Metadata } = pdf.catalog;
  if (!Metadata) return [];
  const xmp = xmpOf(pdf);
  must(Metadata.Type === '/Metadata' && Metadata.Subtype === '/XML', 'A 6.6.2.1: the stream has no type');
  must(xmp.documentElement.localName === 'xmpmeta', 'A 6.6.2.1: the XMP is not well-formed');
  must(!/bytes=|encoding=/.test(xmp.firstChild.data), 'A 6.6.2.1: the packet has a forbidden attribute');
  for (const { prefix, namespaceURI } of xmp.getElementsByTagName('*'))
    must((URIS[prefix] ?? namespaceURI) === namespaceURI, `UA 5, A 6.6.4: ${prefix} has the wrong namespace`);
  const claims = [];
  if (valueIn(xmp, 'pdfuaid:part')) {
    claims.push(`pdfua-${valueIn(xmp, 'pdfuaid:part')}`);
    must(valueIn(xmp, 'dc:title'), 'UA 7.1: no title');
  }
  if (!valueIn(xmp, 'pdfaid:part')) return claims;
  must(
    /^\d{4}-\d\d-\d\dT[\d:]{8}[+-]\d\d:\d\d$/.test(valueIn(xmp, 'xmp:CreateDate')),
    'A 6.6.2.3: a date is malformed',
  );
  const described = [...xmp.getElementsByTagName('pdfaSchema:schema')].flatMap(({ parentNode: schema }) =>
    [...schema.getElementsByTagName('pdfaProperty:name')].map(({ parentNode: property, textContent }) => {
      const says = (name) => valueIn(property, `pdfaProperty:${name}`) ?? '';
      const sound =
        /^(Text|Integer)$/.test(says('valueType')) && /^(in|ex)ternal$/.test(says('category')) && says('description');
      must(
        sound && valueIn(schema, 'pdfaSchema:prefix') && property.parentNode.nodeName === 'rdf:Seq',
        'A 6.6.2.3.3: a schema is incomplete',
      );
      return valueIn(schema, 'pdfaSchema:namespaceURI') + textContent;
    }),
  );
  for (const property of [...xmp.getElementsByTagName('rdf:Description')].flatMap(({ children }) => [...children])) {
    const { nodeName, namespaceURI, localName, firstElementChild } = property;
    must(
      nodeName in PREDEFINED || described.includes(namespaceURI + localName),
      `A 6.6.2.3.1: ${nodeName} is not described`,
    );
    must(firstElementChild?.nodeName === PREDEFINED[nodeName], `A 6.6.2.3.1: ${nodeName} is of the wrong type`);
  }
  return [...claims, `pdfa-${valueIn(xmp, 'pdfaid:part')}${valueIn(xmp, 'pdfaid:conformance').toLowerCase()}`];
}
