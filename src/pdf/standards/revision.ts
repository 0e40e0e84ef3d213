// All that the standards add to one jsPDF document, over any number of exports into it. It is written, and its
// claims are checked, each time the file is put out, since the user may have changed the document in between.
import type { jsPDF } from 'jspdf';
import { languageTag } from '../../dom/language';
import type { Conformance } from '../../paint/settings';
import type { Resources } from '../content';
import { Extension, type Output, type Reviser } from '../extension';
import type { AcroForm } from '../forms/acroform';
import { type PageContext, internalsOf } from '../internals';
import type { PdfObject } from '../syntax';
import { shapeDocument } from '../tags/shape';
import { Structure } from '../tags/structure';
import { type Leaf, type Stretch, type TagNode, hasMathml } from '../tags/tree';
import { fileTree } from './attachments';
import {
  documentFaults,
  faultsAgainst,
  fileFaults,
  limitFaults,
  needsTags,
  rejectFaults,
  type Fault,
} from './conformance';
import { type Lock, PdfFile, withEntries, withEntriesIn } from './file';
import { type Claims, claimsOf, standardsIn } from './levels/claims';
import { outputIntent } from './output-intent';
import { hasInk, planPage, taggedStreams } from './page-content';
import { dropStandardFonts, flagLinks, stampFaults, stampedForms } from './stamps';
import { type Schema, metadataObject, propertyOf } from './xmp';

type Edit = (file: PdfFile) => void;

const revisions = new WeakMap<jsPDF, Revision>();

export class Revision implements Reviser {
  readonly conformance = new Set<Conformance>();
  readonly files = new Map<string, PdfObject>();
  /** The structure of each tagged export. */
  readonly parts: TagNode[] = [];
  /** The tagged sheets, by their content. */
  readonly sheets = new Map<PdfObject, { leaf: Leaf; resources: Resources }>();
  /** What an export has that breaks a standard, which a later one may yet ask for. */
  readonly faults: (Fault & { page: PageContext })[] = [];
  invoice?: Schema;
  form?: AcroForm;
  /** Whether an export asked for fields. */
  fillable = false;
  lock?: Lock;
  private structure?: Structure;
  /** Of the output under way, or what kept them from being planned. */
  private edits?: Edit[] | { error: unknown };

  static find(pdf: jsPDF): Revision | undefined {
    return revisions.get(pdf);
  }

  static of(pdf: jsPDF): Revision {
    return revisions.get(pdf) ?? revisions.set(pdf, new Revision(pdf)).get(pdf)!;
  }

  private constructor(private readonly pdf: jsPDF) {
    Extension.of(pdf).reviser = this;
    // jsPDF wraps `output` so that an error becomes an alert and no file. It keeps the bare function as `bar`.
    const output = (pdf.output as { bar?: jsPDF['output'] }).bar ?? pdf.output;
    Object.assign(pdf.internal, { output });
    pdf.output = output;
    // jsPDF has no event for the finished file, and swallows what its listeners throw. But every way of putting the
    // file out ends in joining its lines, so that is where it is revised, or refused.
    const { events, out } = internalsOf(pdf);
    events.subscribe('buildDocument', () => {
      const lines = out('');
      this.edits = { error: new Error('The PDF could not be written. The console has the cause.') };
      lines.join = (): string => this.finish(new PdfFile(lines));
    });
  }

  get language(): string | undefined {
    return languageTag(internalsOf(this.pdf).languageSettings?.languageCode ?? Extension.of(this.pdf).language);
  }

  inlines(form: PdfObject): boolean {
    return this.sheets.has(form);
  }

  /** The entry that leads from an annotation to its tag, in the output under way. */
  parentEntry(annotation: PdfObject): string {
    const key = this.structure?.keys.get(annotation);
    return key === undefined ? '' : `/StructParent ${key}`;
  }

  /** Under PDF/UA-2, the tag that a link to a place leads to. */
  tagAt(page: PageContext, stretch?: Stretch): PdfObject | undefined {
    return this.structure?.pdf2 ? this.structure.elementAt(page, stretch) : undefined;
  }

  plan(output: Output): void {
    try {
      this.edits = this.editsFor(output);
    } catch (error) {
      this.edits = { error };
    }
  }

  /** A document that its user made with a password has jsPDF's encryption, which leaves nothing to read or to pack. */
  private get isSealed(): boolean {
    return !!internalsOf(this.pdf).encryptionOptions && !this.lock;
  }

  private finish(file: PdfFile): string {
    const { edits, lock } = this;
    if (!Array.isArray(edits)) throw edits?.error;
    for (const edit of edits) edit(file);
    return file.toString(this.parts.length > 0 && !this.isSealed, lock && [lock.dictionary(this.fillable), lock.seal]);
  }

  private editsFor(output: Output): Edit[] {
    const claims = claimsOf(this.conformance);
    const { ref } = output;
    // The standard fonts go first, so that tagged pages do not take them over.
    const edits = claims ? this.planClaims(claims, output) : [];
    if (this.parts.length > 0) edits.push(...this.planTags(output, claims));
    if (this.form) edits.push(this.form.plan(output));
    // Revision 6 came into PDF 1.7 as an extension.
    if (this.lock)
      edits.push(
        inCatalog((catalog) => withEntries(catalog, '/Extensions<</ADBE<</BaseVersion/1.7/ExtensionLevel 8>>>>')),
      );
    if (this.files.size > 0 || claims?.archival?.listsFiles) {
      const [tree, list] = [ref(fileTree(this.files)), [...this.files.values()].map(ref).join(' ')];
      edits.push(
        inCatalog((catalog) =>
          withEntriesIn(withEntries(catalog, list && `/AF[${list}]`), 'Names', `/EmbeddedFiles ${tree}`),
        ),
      );
    }
    return edits;
  }

  private planTags(output: Output, claims?: Claims): Edit[] {
    const { pages, ref } = output;
    const numbers = new Map(pages.map((page, i) => [page as PageContext | undefined, i]));
    const startOf = ({ leaf }: TagNode): number => numbers.get(leaf.page) ?? NaN;
    // A part whose first page is gone keeps its turn.
    const parts = this.parts.toSorted((a, b) => startOf(a) - startOf(b) || 0);
    const shaping = {
      holds: ({ page }: Leaf) => numbers.has(page),
      mendsHeadings: !!claims?.accessible,
      pdf2: claims?.accessible?.version === '2.0',
    };
    const document = shapeDocument(parts, this.language, shaping);
    const { root, keys } = (this.structure = new Structure(document, this.language, shaping.pdf2));
    const entries = `/StructTreeRoot ${ref(root)}/MarkInfo<</Marked true>>`;
    const edits = [inCatalog((catalog) => withEntries(catalog, entries))];
    pages.forEach((page, i) => {
      const streams = taggedStreams(internalsOf(this.pdf).pages[i + 1], output, (form) => this.inlines(form));
      if (!streams) return;
      const resources = streams.flatMap((stream) => this.sheets.get(stream)?.resources ?? []);
      const own = `/Tabs/S${keys.has(page) ? `/StructParents ${keys.get(page)}` : ''}`;
      edits.push(planPage(page, streams, resources, output), ({ objects }) => {
        objects[page.objId] = withEntries(objects[page.objId], own);
      });
    });
    return edits;
  }

  private planClaims(claims: Claims, output: Output): Edit[] {
    const { pdf } = this;
    const { pages, ref } = output;
    const lines = internalsOf(pdf).pages;
    const entries =
      `/Metadata ${ref(metadataObject(pdf, claims, this.invoice))}` +
      (claims.archival ? `/OutputIntents[${ref(outputIntent())}]` : '');
    const check: Edit = (file) => {
      const stamps = [
        ...pages.map((_, i) => ({ place: `on page ${i + 1}`, content: lines[i + 1].join('\n') })),
        ...(this.isSealed ? [] : stampedForms(file)),
      ];
      rejectFaults(claims, [
        ...documentFaults(pdf, claims, propertyOf(pdf, 'title'), this.language),
        ...faultsAgainst(
          claims,
          this.faults.filter(({ page }) => pages.includes(page)),
        ),
        ...fileFaults(claims, [...this.files.keys()], this.parts.some(hasMathml)),
        ...(needsTags(claims) ? this.untaggedPages(output) : []),
        ...dropStandardFonts(file, stamps),
        ...stampFaults(file, stamps, claims),
        ...(claims.archival ? limitFaults(file, pages) : []),
      ]);
      flagLinks(
        file,
        pages.map(({ objId }) => objId),
      );
    };
    const showingTitle = (catalog: string): string =>
      withEntriesIn(catalog.replace(/\/DisplayDocTitle \w+/, ''), 'ViewerPreferences', '/DisplayDocTitle true');
    const edits = [
      check,
      inCatalog((catalog) => withEntries(claims.accessible ? showingTitle(catalog) : catalog, entries)),
    ];
    return standardsIn(claims)[0].version === '2.0' ? [...edits, asPdf2(claims)] : edits;
  }

  /** A stamp on a tagged page is an artifact. A whole page of them, or an untagged export, is content left out. */
  private untaggedPages({ pages, forms }: Output): string[] {
    return pages.flatMap((_, i) => {
      const lines = internalsOf(this.pdf).pages[i + 1];
      const sheets = lines.flatMap((line) => forms.get(/\/Sheet\d+(?= Do)/.exec(line)?.[0] ?? '') ?? []);
      if (sheets.length > 0 ? sheets.every(({ form, artifact }) => artifact || this.inlines(form)) : !hasInk(lines))
        return [];
      return `Page ${i + 1} has no tags. Export its content from HTML, with the same conformance option.`;
    });
  }
}

const asPdf2 =
  ({ archival, accessible }: Claims): Edit =>
  (file) => {
    file.version = '2.0';
    // PDF/A-4 has the properties in XMP alone.
    if (archival) file.trailer = file.trailer.replace(/\/Info (\d+) 0 R/, (_, id) => ((file.objects[id] = 'null'), ''));
    // jsPDF opens the file at a page, and PDF/UA-2 allows only jumps to tags.
    if (accessible) inCatalog((catalog) => catalog.replace(/\/OpenAction \[.*/, ''))(file);
  };

const inCatalog =
  (change: (catalog: string) => string): Edit =>
  ({ objects, catalog }) =>
    void (objects[catalog] = change(objects[catalog]));
