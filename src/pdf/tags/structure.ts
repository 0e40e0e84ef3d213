// The structure tree as PDF objects.
import type { PageContext } from '../internals';
import { boxOn } from '../navigation';
import { type PdfObject, type Writer, nums } from '../syntax';
import { type Kid, type TagNode, isNode } from './tree';

export interface Structure {
  root: PdfObject;
  /** The key in the parent tree of each page with marked content, and of each annotation. */
  keys: ReadonlyMap<PageContext | PdfObject, number>;
}

/** PDF/A allows no string of 32 kB, which is this many characters at two bytes each. */
const LONGEST_TEXT = 16_000;

/** @param lang The catalog's. */
export function structureOf(document: TagNode, lang: string | undefined): Structure {
  /** For a page, the parents of its marked content by their identifiers; for an annotation, its parent. */
  const parents = new Map<PageContext | PdfObject, PdfObject[] | PdfObject>();
  const notes = new Map<string, PdfObject>();

  const build = (node: TagNode, parent: PdfObject, outerLang: string | undefined): PdfObject => {
    const page = node.kids.find((kid) => !isNode(kid))?.leaf.page;
    // The tree of names is sorted as text.
    const id = node.type === 'Note' ? `note-${`${notes.size + 1}`.padStart(6, '0')}` : '';
    const object: PdfObject = {
      body: (writer) =>
        `<</Type/StructElem/S/${node.type}/P ${writer.ref(parent)}${page ? `/Pg ${page.objId} 0 R` : ''}` +
        `${id && `/ID${writer.bytes(id)}`}${entriesOf(node, outerLang, writer)}` +
        `/K[${kids.map((kid) => kid(writer)).join(' ')}]>>`,
    };
    if (id) notes.set(id, object);

    const sourceOf = (kid: Kid): ((writer: Writer) => string) => {
      if (isNode(kid)) {
        const child = build(kid, object, node.lang ?? outerLang);
        return (writer) => writer.ref(child);
      }
      const own = kid.leaf.page!;
      if ('annotation' in kid) {
        parents.set(kid.annotation, object);
        return (writer) => `<</Type/OBJR/Pg ${own.objId} 0 R/Obj ${writer.ref(kid.annotation)}>>`;
      }
      const onPage = (parents.get(own) ?? parents.set(own, []).get(own)) as PdfObject[];
      const ids = kid.marks.toSorted((a, b) => a.rank - b.rank).map(({ id }) => id);
      for (const each of ids) onPage[each] = object;
      return () =>
        ids.map((each) => (own === page ? each : `<</Type/MCR/Pg ${own.objId} 0 R/MCID ${each}>>`)).join(' ');
    };
    const kids = node.kids.map(sourceOf);
    return object;
  };

  const root: PdfObject = {
    body: (writer) =>
      `<</Type/StructTreeRoot/K ${writer.ref(top)}/ParentTree ${writer.ref(parentTree([...parents.values()]))}` +
      `/ParentTreeNextKey ${parents.size}${notes.size > 0 ? `/IDTree ${writer.ref(idTree(notes))}` : ''}>>`,
  };
  const top = build(document, root, lang);
  return { root, keys: new Map([...parents.keys()].map((owner, key) => [owner, key])) };
}

function entriesOf(node: TagNode, outerLang: string | undefined, writer: Writer): string {
  const { lang, alt, expansion, area, leaf } = node;
  const text = (key: string, value?: string): string =>
    value ? `/${key}${writer.text(value.slice(0, LONGEST_TEXT))}` : '';
  const attributes = area ? `/O/Layout/BBox[${nums(Object.values(boxOn(leaf.page!, area)))}]` : node.attributes;
  return (
    (lang === outerLang ? '' : text('Lang', lang)) +
    text('Alt', alt) +
    text('E', expansion) +
    (attributes ? `/A<<${attributes}>>` : '')
  );
}

function parentTree(entries: (PdfObject[] | PdfObject)[]): PdfObject {
  const listOf = (parents: PdfObject[]): PdfObject => ({
    body: (writer) => `[${Array.from(parents, (parent) => (parent ? writer.ref(parent) : 'null')).join(' ')}]`,
  });
  return {
    body: (writer) =>
      `<</Nums[${entries.map((entry, key) => `${key} ${writer.ref(Array.isArray(entry) ? listOf(entry) : entry)}`).join(' ')}]>>`,
  };
}

const idTree = (notes: Map<string, PdfObject>): PdfObject => ({
  body: (writer) => `<</Names[${[...notes].map(([id, note]) => writer.bytes(id) + writer.ref(note)).join('')}]>>`,
});
