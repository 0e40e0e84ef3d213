import { DOMSerializer, Fragment, Slice, type Node } from 'prosemirror-model';
import { SPLIT_ID, isSeam, splitIdOf, wholeAttrs } from './seams';

/** A node as `Node.toJSON` gives it. */
export interface NodeJSON {
  type: string;
  attrs?: Record<string, unknown>;
  content?: NodeJSON[];
  marks?: { type: string; attrs?: Record<string, unknown> }[];
  text?: string;
}

type SeamTest = (before: Node | undefined, after: Node) => boolean;

function joinFragment(fragment: Fragment, joins: SeamTest): Fragment {
  const nodes: Node[] = [];
  fragment.content.forEach((node, i) => {
    if (joins(fragment.content[i - 1], node)) {
      const start = nodes.pop() as Node;
      nodes.push(start.copy(start.content.append(node.content)));
    } else if (splitIdOf(node) !== null) {
      nodes.push(node.type.create(wholeAttrs(node), node.content, node.marks));
    } else {
      nodes.push(node.isLeaf || node.isTextblock ? node : node.copy(joinFragment(node.content, joins)));
    }
  });
  return nodes.every((node, i) => node === fragment.content[i]) && nodes.length === fragment.childCount
    ? fragment
    : Fragment.from(nodes);
}

/** The document as its writer sees it: every split paragraph is one again. */
export function unsplitDoc(doc: Node): Node {
  return doc.copy(joinFragment(doc.content, isSeam));
}

export function unsplitSlice({ content, openStart, openEnd }: Slice): Slice {
  return new Slice(joinFragment(content, isSeam), openStart, openEnd);
}

/** For what an edit inserts. Empty blocks there only copied the id, as the two sides of a new paragraph break do. */
export function unsplitInsertion({ content, openStart, openEnd }: Slice): Slice {
  const joins: SeamTest = (before, after) => isSeam(before, after) && !!before?.childCount && after.childCount > 0;
  return new Slice(joinFragment(content, joins), openStart, openEnd);
}

/** All parts of the paragraph, in the first of `docs` that has one like `block`. */
function partsWith(block: Node, docs: readonly Node[]): Node[] | undefined {
  for (const doc of splitIdOf(block) === null ? [] : docs) {
    const parts: Node[] = [];
    doc.descendants((node) => (isSeam(block, node) ? !parts.push(node) : !node.isTextblock));
    if (parts.some(({ content }) => content.eq(block.content))) return parts;
  }
  return undefined;
}

/** For blocks that an edit inserts. The copy of a part in one of `docs` stands for its whole paragraph. */
export function withWholeParagraphs(slice: Slice, docs: readonly Node[]): Slice {
  const blocks = slice.content.content.flatMap((block, i, all) => {
    const parts = partsWith(block, docs);
    if (!parts) return block;
    return isSeam(all[i - 1], block)
      ? []
      : block.copy(parts.reduce((whole, part) => whole.append(part.content), Fragment.empty));
  });
  return unsplitInsertion(new Slice(Fragment.from(blocks), 0, 0));
}

/** The unsplit document as JSON, with no trace of `splitId`. */
export function unsplitJSON(doc: Node): NodeJSON {
  return withoutSplitId(unsplitDoc(doc).toJSON());
}

function withoutSplitId(json: NodeJSON): NodeJSON {
  const clean = { ...json };
  if (json.attrs && SPLIT_ID in json.attrs) {
    const others = Object.entries(json.attrs).filter(([name]) => name !== SPLIT_ID);
    if (others.length > 0) clean.attrs = Object.fromEntries(others);
    else delete clean.attrs;
  }
  if (json.content) clean.content = json.content.map(withoutSplitId);
  return clean;
}

/** The unsplit document as HTML. Outside a browser, pass a `document` to build it in. */
export function unsplitHTML(doc: Node, options: { document?: Document } = {}): string {
  // An inert document, so that saving loads no images.
  const owner = options.document ?? document.implementation.createHTMLDocument();
  const holder = owner.createElement('div');
  DOMSerializer.fromSchema(doc.type.schema).serializeFragment(unsplitDoc(doc).content, { document: owner }, holder);
  return holder.innerHTML;
}
