// HTML allows nearly any nesting, and PDF's standard types do not. This gives the tree that PDF's rules ask for.
import { nestStrictly } from './pdf-2';
import { shapeRow, shapeTable } from './tables';
import { type Kid, type Leaf, type TagNode, isNode, isOf, madeIn, wrapStrays } from './tree';

/** They hold text, and no paragraphs. */
const TEXT = /^(P|H|Term|Lbl|Code|Quote|Reference)$/;
const INLINE = /^(Span|Link|Code|Quote|Reference|Lbl|Figure|Formula|Form)$/;
const PICTURE = /^(Figure|Formula|Form)$/;
/** Their text must stand in paragraphs. In any other node it must only if blocks stand beside it. */
const GROUPING = /^(Document|Art|Sect|Div|BlockQuote|Block)$/;

export interface Shaping {
  /** Whether the sheet's page is still in the document. */
  holds(leaf: Leaf): boolean;
  /** Whether headings are renumbered so that they start at 1 and skip no level. */
  mendsHeadings: boolean;
  /** Whether the stricter rules of PDF/UA-2 hold. */
  pdf2: boolean;
}

const isBlock = (kid: Kid): boolean => isNode(kid) && (!INLINE.test(kid.type) || kid.kids.some(isBlock));

/** The parts of a document under one root. The nodes that it is given stay as they are. */
export function shapeDocument(parts: readonly TagNode[], lang: string | undefined, shaping: Shaping): TagNode {
  const shape = (raw: TagNode, parent: TagNode, inText: boolean): Kid[] => {
    const holdsText = TEXT.test(raw.type) || (inText && /^(Block|Span|Link)$/.test(raw.type));
    const kids = inSourceOrder(raw.kids).flatMap((kid) => {
      if (isNode(kid)) return shape(kid, raw, holdsText);
      return shaping.holds(kid.leaf) && ('annotation' in kid || kid.marks.length > 0) ? kid : [];
    });
    // An empty cell keeps the others in their columns.
    if (kids.length === 0 && !(/^T[RHD]$/.test(raw.type) && shaping.holds(raw.leaf))) return [];
    const node = { ...raw, kids };
    const asSpan = (): Kid[] =>
      node.lang === parent.lang && !node.expansion && !node.actualText ? kids : [{ ...node, type: 'Span' }];
    switch (node.type) {
      case 'Document':
        return inParagraphs(node);
      case 'Block':
        return inText ? asSpan() : inParagraphs(node);
      case 'Span':
        return kids.some(isBlock) && !inText ? inParagraphs(node) : asSpan();
      case 'Link':
        return kids.some(isAnnotation) ? shapeLink(node, shaping.pdf2, inText) : asSpan();
      case 'L':
        return [shapeList(node)];
      case 'LI':
        return [shapeItem(node)];
      case 'Table':
        return shapeTable(node, (strays) => inParagraphs({ ...node, kids: strays }));
      case 'TR':
        return [shapeRow(node)];
      default:
        return [
          holdsText || (!GROUPING.test(node.type) && !kids.some(isBlock))
            ? node
            : { ...node, kids: inParagraphs(node) },
        ];
    }
  };
  const document = { ...parts[0], lang, kids: parts.flatMap((part) => shape(part, part, false)) };
  if (shaping.pdf2) nestStrictly(document);
  numberHeadings(document, shaping.mendsHeadings);
  return document;
}

/** Comes last, since shaping changes the order. @param levels Those in the source of the headings that lead here. */
function numberHeadings(node: TagNode, mends: boolean, levels: number[] = []): void {
  if (node.type === 'H') {
    const level = node.index!;
    while (levels.length > 0 && levels.at(-1)! >= level) levels.pop();
    levels.push(level);
    node.type = `H${Math.max(1, Math.min(6, mends ? levels.length : level))}`;
  }
  for (const kid of node.kids) if (isNode(kid)) numberHeadings(kid, mends, levels);
}

/** Pages show things out of turn, as with footers of tables and positioned boxes. Text stays after what it followed. */
function inSourceOrder(kids: Kid[]): Kid[] {
  let latest = -1;
  const ranked = kids.map((kid) => {
    const serial = isNode(kid) ? kid.serial : undefined;
    latest = Math.max(latest, serial ?? -1);
    return { kid, rank: serial ?? latest };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ kid }) => kid);
}

/** A note does not cut the text that calls it in two, but follows it. */
function inParagraphs(node: TagNode): Kid[] {
  const isNote = (kid: Kid): boolean => isOf(kid, /^Note$/);
  const standsAlone = (kid: Kid): boolean =>
    (isBlock(kid) && !isNote(kid)) || (kid === node.kids[0] && isOf(kid, /^Lbl$/));
  return wrapStrays(node.kids, standsAlone, (strays) => {
    const inline = strays.filter((kid) => !isNote(kid));
    // Those before the text belong to the block before it.
    const earlier = strays.splice(0, Math.max(0, strays.indexOf(inline[0])));
    return [
      ...earlier,
      ...(inline.every((kid) => isOf(kid, PICTURE)) ? inline : [madeIn(node, 'P', inline)]),
      ...strays.filter(isNote),
    ];
  });
}

const isAnnotation = (kid: Kid): boolean => 'annotation' in kid;

/** In PDF 2.0 a link holds only text and pictures, so it stands before any blocks or fields. */
function shapeLink(link: TagNode, pdf2: boolean, inText: boolean): Kid[] {
  if (!pdf2 || !link.kids.some((kid) => isBlock(kid) || isOf(kid, /^Form$/))) return [link];
  const kids = [{ ...link, kids: link.kids.filter(isAnnotation) }, ...link.kids.filter((kid) => !isAnnotation(kid))];
  return inText || !kids.some(isBlock) ? kids : inParagraphs({ ...link, kids });
}

function shapeItem(item: TagNode): TagNode {
  const labels = item.kids.slice(0, 1).filter((kid) => isOf(kid, /^Lbl$/));
  const body = madeIn(item, 'LBody', item.kids.slice(labels.length));
  if (body.kids.some(isBlock)) body.kids = inParagraphs(body);
  return { ...item, kids: body.kids.length > 0 ? [...labels, body] : labels };
}

/** In a description list, each run of terms starts an item. */
function shapeList(list: TagNode): TagNode {
  const items: TagNode[] = [];
  let entry: TagNode | undefined;
  const belongs = (kid: Kid): boolean => isOf(kid, /^(LI|L|Term|Definition)$/);
  for (const kid of wrapStrays(list.kids, belongs, (strays) => [shapeItem(madeIn(list, 'LI', strays))]) as TagNode[]) {
    if (kid.type === 'LI' || kid.type === 'L') {
      items.push(kid);
      entry = undefined;
      continue;
    }
    const isTerm = kid.type === 'Term';
    if (!entry || (isTerm && isOf(entry.kids.at(-1), /^LBody$/))) items.push((entry = madeIn(list, 'LI', [])));
    entry.kids.push({ ...kid, type: isTerm ? 'Lbl' : 'LBody' });
  }
  return { ...list, kids: items };
}
