// How the structure is nested and written under PDF/UA-2.
import { type PdfObject, type Writer, streamObject } from '../syntax';
import { type Kid, type TagNode, isNode, isOf, madeIn } from './tree';

/** PDF 2.0 has dropped them. They stay in the older namespace, which is the default. */
const OLDER_TYPES = /^(Art|BlockQuote|Quote|Reference|Code)$/;

const TEXT = /^(P|H|Lbl|Span|Quote|Code|Link|Reference)$/;
const WITHIN_TEXT = /^(Span|Quote|Code|Link|Reference|Note|Figure|Formula|Form)$/;
/** Beside those that `shape.ts` rules out, a parent and a kid that ISO/TS 32005 does not allow. */
const FORBIDDEN = /^(Art Art|T[HD] BlockQuote|Note H|Caption Caption)$/;

/** What cannot stand where it does takes a plainer type. Within text, that is a span. */
export function nestStrictly(node: TagNode): void {
  const { kids } = node;
  // Readers look through a Div, and its caption would be that of whatever holds it.
  if (node.type === 'Div') node.type = 'Sect';
  if (node.type === 'Reference' && kids.some((kid) => isOf(kid, /^Form$/))) node.type = 'Span';
  const labelled = (item: Kid): boolean => isNode(item) && isOf(item.kids[0], /^Lbl$/);
  if (node.type === 'L' && kids.some(labelled)) {
    const terms = kids.some((item) => labelled(item) && (item as TagNode).serial === undefined);
    node.attributes = node.attributes?.replace('None', terms ? 'Description' : 'Unordered');
  }
  kids.forEach((kid, i) => {
    if (!isNode(kid)) return;
    if (TEXT.test(node.type) && !WITHIN_TEXT.test(kid.type))
      Object.assign(kid, { type: 'Span', attributes: undefined, headers: undefined });
    else if (FORBIDDEN.test(`${node.type} ${kid.type}`)) kid.type = kid.type === 'H' ? 'P' : 'Sect';
    else if (kid.type === 'Caption' && i > 0 && i < kids.length - 1) kid.type = 'P';
    else if (/^(Document|Sect|Art|BlockQuote) (Span|Quote|Reference)$/.test(`${node.type} ${kid.type}`))
      kids[i] = madeIn(node, 'P', [kid]);
    nestStrictly(kid);
  });
}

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
