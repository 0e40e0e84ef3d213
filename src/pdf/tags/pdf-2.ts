// How the structure is written under PDF/UA-2.
import { type PdfObject, type Writer, streamObject } from '../syntax';
import type { TagNode } from './tree';

/** PDF 2.0 has dropped them. They stay in the older namespace, which is the default. */
const OLDER_TYPES = /^(Art|BlockQuote|Quote|Reference|Code)$/;

export const NAMESPACE: PdfObject = {
  body: (writer) => `<</Type/Namespace/NS${writer.bytes('http://iso.org/pdf2/ssn')}>>`,
};

function mathFile(markup: string): PdfObject {
  const file = streamObject(
    new TextEncoder().encode(markup),
    () => '/Type/EmbeddedFile/Subtype/application#2Fmathml+xml',
  );
  return {
    body: (writer) =>
      `<</Type/Filespec/F${writer.text('formula.xml')}/UF${writer.text('formula.xml')}/Desc${writer.text('MathML')}` +
      `/AFRelationship/Supplement/EF<</F ${writer.ref(file)}>>>>`,
  };
}

/** @param partner The note of a call, or the call of a note. */
export function typeEntries({ type, mathml }: TagNode, writer: Writer, partner?: PdfObject): string {
  return (
    (type === 'Note' ? '/S/FENote' : `/S/${type}`) +
    (OLDER_TYPES.test(type) ? '' : `/NS ${writer.ref(NAMESPACE)}`) +
    (partner ? `/Ref[${writer.ref(partner)}]` : '') +
    (mathml ? `/AF[${writer.ref(mathFile(mathml))}]` : '')
  );
}
