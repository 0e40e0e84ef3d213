// The structure tree as PDF objects.
import type { PageContext } from '../internals';
import { boxOn } from '../navigation';
import { type PdfObject, type Writer, nums } from '../syntax';
import { NAMESPACE, typeEntries } from './pdf-2';
import { type Kid, type Stretch, type TagNode, isNode } from './tree';

/** PDF/A allows no string of 32 kB, which is this many characters at two bytes each. */
const LONGEST_TEXT = 16_000;

export class Structure {
  readonly root: PdfObject;
  /** The key in the parent tree of each page with marked content, and of each annotation. */
  readonly keys: ReadonlyMap<PageContext | PdfObject, number>;
  /** For a page, the parents of its marked content by their identifiers; for an annotation, its parent. */
  private readonly parents = new Map<PageContext | PdfObject, PdfObject[] | PdfObject>();
  private readonly objects = new Map<TagNode, PdfObject>();
  /** Of notes, and of the cells that others name as their headers. */
  private readonly ids = new Map<TagNode, string>();
  /** Notes and their calls, by their type and their serial. */
  private readonly noteParts = new Map<string, PdfObject>();
  /** The element that begins with a stretch, and the first one that begins on a page. */
  private readonly beginnings = new Map<Stretch | PageContext, PdfObject>();
  private readonly top: PdfObject;

  /**
   * @param lang The catalog's.
   * @param pdf2 Whether it follows PDF/UA-2.
   */
  constructor(
    document: TagNode,
    lang: string | undefined,
    readonly pdf2: boolean,
  ) {
    const { parents, ids } = this;
    this.root = {
      body: (writer) =>
        `<</Type/StructTreeRoot/K ${writer.ref(this.top)}/ParentTree ${writer.ref(parentTree([...parents.values()]))}` +
        `/ParentTreeNextKey ${parents.size}${ids.size > 0 ? `/IDTree ${writer.ref(this.idTree())}` : ''}` +
        `${pdf2 ? `/Namespaces[${writer.ref(NAMESPACE)}]` : ''}>>`,
    };
    this.top = this.build(document, this.root, lang);
    this.keys = new Map([...parents.keys()].map((owner, key) => [owner, key]));
  }

  /** What a link to the stretch leads to. Viewers go to the page on which that begins, so it must be the right one. */
  elementAt(page: PageContext, stretch?: Stretch): PdfObject {
    const own = stretch?.leaf.page === page ? this.beginnings.get(stretch) : undefined;
    const [first = this.top] = (this.parents.get(page) ?? []) as PdfObject[];
    return own ?? this.beginnings.get(page) ?? first;
  }

  private build(node: TagNode, parent: PdfObject, outerLang: string | undefined): PdfObject {
    const { type, serial } = node;
    const page = node.kids.find((kid) => !isNode(kid))?.leaf.page;
    const partner = `${type === 'Note' ? 'Reference' : type === 'Reference' && 'Note'} ${serial}`;
    const object: PdfObject = {
      body: (writer) =>
        `<</Type/StructElem${this.pdf2 ? typeEntries(node, writer, this.noteParts.get(partner)) : `/S/${type}`}` +
        `/P ${writer.ref(parent)}${page ? `/Pg ${page.objId} 0 R` : ''}${this.entriesOf(node, outerLang, writer)}` +
        `/K[${kids.map((kid) => kid(writer)).join(' ')}]>>`,
    };
    this.objects.set(node, object);
    if (/^(Note|Reference)$/.test(type)) this.noteParts.set(`${type} ${serial}`, object);
    // The tree of names is sorted as text.
    for (const named of type === 'Note' ? [node] : (node.headers ?? []))
      if (!this.ids.has(named)) this.ids.set(named, `id-${`${this.ids.size + 1}`.padStart(6, '0')}`);

    const sourceOf = (kid: Kid, index: number): ((writer: Writer) => string) => {
      if (isNode(kid)) {
        const child = this.build(kid, object, node.lang ?? outerLang);
        return (writer) => writer.ref(child);
      }
      const own = kid.leaf.page!;
      if ('annotation' in kid) {
        this.parents.set(kid.annotation, object);
        return (writer) => `<</Type/OBJR/Pg ${own.objId} 0 R/Obj ${writer.ref(kid.annotation)}>>`;
      }
      if (own === node.kids[0].leaf.page) this.beginnings.set(kid, object);
      if (index === 0 && !this.beginnings.has(own)) this.beginnings.set(own, object);
      const onPage = (this.parents.get(own) ?? this.parents.set(own, []).get(own)) as PdfObject[];
      const ids = kid.marks.toSorted((a, b) => a.rank - b.rank).map(({ id }) => id);
      for (const each of ids) onPage[each] = object;
      return () =>
        ids.map((each) => (own === page ? each : `<</Type/MCR/Pg ${own.objId} 0 R/MCID ${each}>>`)).join(' ');
    };
    const kids = node.kids.map(sourceOf);
    return object;
  }

  private entriesOf(node: TagNode, outerLang: string | undefined, writer: Writer): string {
    const { lang, alt, actualText, expansion, area, leaf, headers } = node;
    const text = (key: string, value?: string): string =>
      value ? `/${key}${writer.text(value.slice(0, LONGEST_TEXT))}` : '';
    const idOf = (named: TagNode): string => writer.bytes(this.ids.get(named)!);
    const attributes =
      (area ? `/O/Layout/BBox[${nums(Object.values(boxOn(leaf.page!, area)))}]` : (node.attributes ?? '')) +
      (headers ? `/Headers[${headers.map(idOf).join('')}]` : '');
    return (
      (this.ids.has(node) ? `/ID${idOf(node)}` : '') +
      (lang === outerLang ? '' : text('Lang', lang)) +
      text('Alt', alt) +
      text('ActualText', actualText) +
      text('E', expansion) +
      (attributes && `/A<<${attributes}>>`)
    );
  }

  private idTree(): PdfObject {
    const entry = (writer: Writer, [node, id]: [TagNode, string]): string =>
      writer.bytes(id) + writer.ref(this.objects.get(node)!);
    return { body: (writer) => `<</Names[${[...this.ids].map((each) => entry(writer, each)).join('')}]>>` };
  }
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
