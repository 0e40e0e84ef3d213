import { jsPDF } from 'jspdf';
import type { Label } from '../pages/page-set';
import { toBinary } from '../paint/image/bytes';
import { lineOf } from './bulk';
import { type Internals, type PageContext, internalsOf, privatesOf } from './internals';
import { type Bookmark, outlineObject } from './outline';
import { pageLabels } from './page-labels';
import { type PdfObject, hexOf, textBytes } from './syntax';

/** What a page draws, and the glyphs that it takes from the fonts which all pages share. */
export interface PageForm {
  form: PdfObject;
  glyphs: ReadonlySet<object>;
  /** It is no content, as a letterhead is not. */
  artifact?: boolean;
  /** Those of the file that it came from. */
  layers?: Layer[];
}

export interface Layer {
  group: PdfObject;
  hidden: boolean;
}

/** Changes what jsPDF's own interface does not reach. */
export interface Reviser {
  /** Whether it puts this into its page's own content, so that it is no form. */
  inlines(form: PdfObject): boolean;
  /** Called in each output before our objects are written. All that it refers to is written too. */
  plan(output: Output): void;
}

/** The output under way. */
export interface Output {
  pages: readonly PageContext[];
  /** By the names under which pages draw them. */
  forms: ReadonlyMap<string, PageForm>;
  ref(object: PdfObject): string;
}

const FORM_IN_USE = /\/Sheet(\d+) Do/g;

const extensions = new WeakMap<jsPDF, Extension>();

/**
 * Our objects within one jsPDF document. They are written whenever jsPDF puts the file out, under its numbering
 * and encryption, so the document stays an ordinary one to its user.
 */
export class Extension {
  readonly bookmarks: Bookmark[] = [];
  readonly labels = new Map<PageContext, Label>();
  language?: string;
  reviser?: Reviser;
  private readonly internals: Internals;
  private readonly forms: PageForm[] = [];
  /** Those of them that some page still draws, by their names. Nothing that only the others use is written. */
  private drawn = new Map<string, PageForm>();
  /** The objects referred to in the output under way. */
  private ids = new Map<PdfObject, number>();
  private pages = new Set<PageContext>();
  private catalog = '';

  static of(pdf: jsPDF): Extension {
    if (!extensions.has(pdf)) extensions.set(pdf, new Extension(pdf));
    return extensions.get(pdf)!;
  }

  private constructor(private readonly pdf: jsPDF) {
    const { events, out } = (this.internals = internalsOf(pdf));
    // Transparency came with version 1.4.
    if (+privatesOf(pdf).getPdfVersion() < 1.4) privatesOf(pdf).setPdfVersion('1.4');
    events.subscribe('buildDocument', () => this.begin());
    events.subscribe('putResources', () => this.writeObjects());
    events.subscribe('putXobjectDict', () => {
      for (const [name, { form }] of this.drawn) if (!this.reviser?.inlines(form)) out(`${name} ${this.ref(form)}`);
    });
    events.subscribe('putCatalog', () => this.finishCatalog());
  }

  /** Returns the name under which pages can draw the form. */
  addForm(form: PageForm): string {
    return `/Sheet${this.forms.push(form) - 1}`;
  }

  addAnnotation(page: PageContext, annotation: PdfObject): void {
    const idOf = (): number => this.idOf(annotation);
    page.annotations.push({
      type: 'reference',
      object: {
        get objId() {
          return idOf();
        },
      },
    });
  }

  /** Whether the page is still in the document; its user may have deleted it. */
  holds(page: PageContext): boolean {
    return this.pages.has(page);
  }

  private begin(): void {
    const { getNumberOfPages, getPageInfo, pages } = this.internals;
    const numbers = [...pages.flat().join('\n').matchAll(FORM_IN_USE)].map(([, number]) => +number);
    this.drawn = new Map(numbers.filter((i) => this.forms[i]).map((i) => [`/Sheet${i}`, this.forms[i]]));
    this.ids = new Map();
    this.pages = new Set(Array.from({ length: getNumberOfPages() }, (_, i) => getPageInfo(i + 1).pageContext));
  }

  private idOf(object: PdfObject): number {
    if (!this.ids.has(object)) this.ids.set(object, this.internals.newObjectDeferred());
    return this.ids.get(object)!;
  }

  private ref(object: PdfObject): string {
    return `${this.idOf(object)} 0 R`;
  }

  /** Bookmarks and a language that the user set through jsPDF take the place of ours. */
  private catalogEntries(): string {
    const { language } = this;
    const own = (this.pdf.outline as unknown as { root: { children: unknown[] } }).root.children.length > 0;
    const outline = own ? undefined : outlineObject(this.bookmarks, (page) => this.holds(page));
    const lang = language && !this.internals.languageSettings?.languageCode;
    const labels = pageLabels([...this.pages].map((page) => this.labels.get(page)));
    const layers = [...this.drawn.values()].flatMap(({ layers = [] }) => layers);
    const list = (some: Layer[]): string => [...new Set(some.map(({ group }) => this.ref(group)))].join(' ');
    return (
      (layers[0]
        ? `/OCProperties<</OCGs[${list(layers)}]/D<</OFF[${list(layers.filter(({ hidden }) => hidden))}]>>>>`
        : '') +
      (labels ? `/PageLabels ${this.ref(labels)}` : '') +
      (outline ? `/Outlines ${this.ref(outline)}` : '') +
      (lang ? `/Lang ${this.ref({ body: (writer) => writer.text(language) })}` : '')
    );
  }

  private writeObjects(): void {
    const { out, newObjectDeferredBegin, getEncryptor } = this.internals;
    const shown = new Set<object>();
    for (const { form, glyphs } of this.drawn.values()) {
      this.idOf(form);
      for (const glyph of glyphs) shown.add(glyph);
    }
    this.catalog = this.catalogEntries();
    this.reviser?.plan({ pages: [...this.pages], forms: this.drawn, ref: (object) => this.ref(object) });
    // The map grows while it is walked, until everything referred to is written.
    for (const [object, id] of this.ids) {
      const encrypt = getEncryptor(id);
      const bytes = (value: string): string => `<${hexOf(encrypt(value), 2)}>`;
      const body = object.body({
        ref: (other) => this.ref(other),
        bytes,
        text: (value) => bytes(textBytes(value)),
        shows: (glyph) => shown.has(glyph),
      });
      newObjectDeferredBegin(id, true);
      if (object.stream === undefined) out(body);
      else
        [
          `<<${body}/Length ${object.stream.length}>>stream`,
          this.streamLine(object.stream, encrypt),
          'endstream',
        ].forEach(out);
      out('endobj');
    }
  }

  private streamLine(stream: string | Uint8Array, encrypt: (bytes: string) => string): string {
    if (typeof stream === 'string') return encrypt(stream);
    return this.internals.encryptionOptions ? encrypt(toBinary(stream)) : lineOf(stream);
  }

  /**
   * jsPDF leaves carriage returns in the document's properties unescaped, and readers turn those into line feeds.
   * The byte occurs in UTF-16 (č, 不) and in encrypted text. The trailer points at the last two objects, so a
   * mended copy of the properties and of the catalog takes their place.
   */
  private finishCatalog(): void {
    const { out, newObject } = this.internals;
    const lines = out(this.catalog);
    // jsPDF writes a whole number as `842.`, which qpdf passes on as broken JSON. The line must keep its length.
    lines.forEach((line, i) => line.startsWith?.('/MediaBox') && (lines[i] = line.replace(/\.(?!\d)/g, ' ')));
    const catalogStart = lines.lastIndexOf('/Type /Catalog') - 1;
    const info = lines.slice(lines.lastIndexOf('<<', catalogStart - 1), catalogStart - 1);
    if (!info.some((line) => line.includes('\r'))) return;
    const catalog = lines.slice(catalogStart);
    out('>>\nendobj');
    this.writeProperties(newObject());
    newObject();
    catalog.forEach(out);
  }

  /** Each object has a key of its own, so the encrypted strings cannot be copied. */
  private writeProperties(id: number): void {
    const { out, getEncryptor } = this.internals;
    const { getDocumentProperties, getCreationDate } = privatesOf(this.pdf);
    const all = { producer: `jsPDF ${jsPDF.version}`, ...getDocumentProperties(), creationDate: getCreationDate() };
    const entries = Object.entries(all)
      .filter(([, value]) => value)
      .map(([key, value]) => {
        const bytes = /[^\0-\xff]/.test(value) ? textBytes(value) : value;
        return `/${key[0].toUpperCase()}${key.slice(1)}<${hexOf(getEncryptor(id)(bytes), 2)}>`;
      });
    out(`<<${entries.join('')}>>\nendobj`);
  }
}
