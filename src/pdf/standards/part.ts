// What the standards add to one export, from its scenes to its place in the document.
import type { jsPDF } from 'jspdf';
import { languageTag } from '../../dom/language';
import { nameOf } from '../../dom/names';
import type { Job } from '../../job/job';
import type { Pages } from '../../pages/pages';
import type { PaintSettings, Standards } from '../../paint/settings';
import type { Scene } from '../../scene/box';
import type { Area } from '../../scene/geometry';
import { Extension } from '../extension';
import type { FormReader } from '../forms/form-reader';
import { type PageContext, internalsOf, privatesOf } from '../internals';
import type { LinkTags } from '../navigation';
import type { PdfSurface, Stores } from '../pdf-surface';
import type { PdfObject, Writer } from '../syntax';
import { MarkingSurface } from '../tags/marking-surface';
import { noteVeiled } from '../tags/sources';
import { Tagger } from '../tags/tagger';
import { type Leaf, type Stretch, hasMathml } from '../tags/tree';
import { fileObject } from './attachments';
import { depthFault, documentFaults, faultsAgainst, fileFaults, rejectFaults, type Fault } from './conformance';
import { type Invoice, invoiceOf } from './factur-x';
import { type Claims, claimsOf } from './levels/claims';
import { Revision } from './revision';
import { type SheetRecord, StandardSurface } from './surface';
import { propertyOf } from './xmp';

type Settings = PaintSettings & { standards: Standards };

export class StandardPart implements LinkTags {
  private readonly tagger?: Tagger;
  private readonly records: SheetRecord[] = [];
  private readonly files = new Map<string, PdfObject>();
  /** The tagged sheets that earlier exports left on the page where this one starts. */
  private readonly sharers: Leaf[];
  private readonly faults: (Fault & { sheet: number })[] = [];
  private readonly claims?: Claims;
  private invoice?: Invoice;
  private noted = 0;

  static async begin(pdf: jsPDF, settings: Settings, job: Job, pages?: Pages): Promise<StandardPart> {
    const forms = settings.standards.forms && pages && (await job.wait(import('../forms/form-reader')));
    const part = new StandardPart(pdf, settings, forms ? new forms.FormReader(pages, settings, job) : undefined, pages);
    await job.wait(part.readFiles());
    return part;
  }

  private constructor(
    private readonly pdf: jsPDF,
    private readonly settings: Settings,
    private readonly forms?: FormReader,
    private readonly pages?: Pages,
  ) {
    this.claims = claimsOf([...(Revision.find(pdf)?.conformance ?? []), ...settings.standards.conformance]);
    const { pageContext } = internalsOf(pdf).getCurrentPageInfo();
    const earlier = [...(Revision.find(pdf)?.sheets.values() ?? [])];
    this.sharers = earlier.map(({ leaf }) => leaf).filter(({ page }) => page === pageContext);
    if (settings.standards.tagged)
      this.tagger = new Tagger(languageTag(settings.metadata.lang), this.sharers.at(-1)?.nextId ?? 0, pages);
  }

  /** Takes each sheet's scene in turn, while the sheet is shown and before it is painted. */
  note(scene: Scene): void {
    const sheet = this.noted++;
    noteVeiled(scene, this.pages!);
    const widgets = this.forms?.note(scene, sheet);
    this.tagger?.note(scene, sheet, widgets);
  }

  noteCanvas(canvas: Element, area: Area): void {
    this.tagger?.noteCanvas(canvas, area);
  }

  readonly surfaceFor = (stores: Stores, area: Area, sheet: number): PdfSurface => {
    const record = (this.records[sheet] = { glyphs: new Set(), depth: 0 });
    if (!this.tagger) return new StandardSurface(stores, area, record);
    const infix = '_'.repeat(1 + (sheet === 0 ? this.sharers.length : 0));
    return new MarkingSurface(stores, area, record, this.tagger.marksOf(sheet), infix);
  };

  tagLink(anchor: Element, sheet: number, annotation: PdfObject): (writer: Writer) => string {
    return linkEntries(this.tagger?.addLink(anchor, sheet, annotation), annotation, Revision.of(this.pdf));
  }

  tagOf(target: Element, page: PageContext): () => PdfObject | undefined {
    return tagAt(page, this.tagger?.starts.get(target), Revision.of(this.pdf));
  }

  /** Draws the fields, and rejects if the part breaks a standard. The document is still as it was. */
  async finish(foreign: readonly Fault[] = []): Promise<void> {
    const { pdf, settings, faults, claims } = this;
    faults.push(...foreign.map((fault) => ({ ...fault, sheet: 0 })));
    const earlier = Revision.find(pdf);
    await this.forms?.draw(this.records, !!claims);
    for (const { element, sheet } of this.tagger?.unnamed ?? []) {
      const remedy = element.localName === 'img' ? 'an alt, or alt=""' : 'an aria-label, or aria-hidden="true"';
      const fault = `${placeOf(element, sheet)} has no alternative text. Give it ${remedy} if it is decoration.`;
      faults.push({ breaks: 'accessible', fault, sheet });
    }
    for (const { element, sheet } of this.forms?.unlabelled ?? []) {
      const fault = `${placeOf(element, sheet)} has no label. Give it a <label> or an aria-label.`;
      faults.push({ breaks: 'accessible', fault, sheet });
    }
    this.records.forEach(({ depth }, sheet) => {
      for (const fault of depthFault(depth, sheet + 1)) faults.push({ breaks: 'archival', fault, sheet });
    });
    if (!claims) return;
    const title = propertyOf(pdf, 'title') || settings.metadata.title;
    rejectFaults(claims, [
      ...documentFaults(
        pdf,
        claims,
        title && `${title}`,
        earlier?.language ?? languageTag(settings.metadata.lang) ?? internalsOf(pdf).languageSettings?.languageCode,
      ),
      ...faultsAgainst(claims, faults),
      ...fileFaults(claims, [...this.files.keys()], !!this.tagger && hasMathml(this.tagger.root)),
    ]);
  }

  /** @param papers The pages that the sheets were put on. */
  write(papers: PageContext[]): void {
    const { pdf, tagger, settings } = this;
    const [revision, extension] = [Revision.of(pdf), Extension.of(pdf)];
    extension.language = languageTag(extension.language) ?? languageTag(settings.metadata.lang);
    for (const each of settings.standards.conformance) revision.conformance.add(each);
    for (const [name, file] of this.files) revision.files.set(name, file);
    for (const { sheet, ...fault } of this.faults) revision.faults.push({ ...fault, page: papers[sheet] });
    revision.invoice = this.invoice?.schema ?? revision.invoice;
    revision.fillable ||= settings.standards.forms;
    this.forms?.write(revision, extension, papers);
    if (!tagger) return;
    revision.parts.push(tagger.root);
    this.records.forEach(({ stream, resources }, sheet) => {
      const leaf = Object.assign(tagger.marksOf(sheet).leaf, { page: papers[sheet] });
      revision.sheets.set(stream!, { leaf, resources: resources! });
    });
  }

  private async readFiles(): Promise<void> {
    const { attachments, facturX } = this.settings.standards;
    const invoice = (this.invoice = facturX && (await invoiceOf(facturX)));
    if (attachments.some(({ name }) => name === invoice?.attachment.name))
      throw new Error(
        `The option attachments holds ${invoice!.attachment.name}, which facturX attaches. Leave it out.`,
      );
    const date = privatesOf(this.pdf).getCreationDate();
    for (const each of invoice ? [invoice.attachment, ...attachments] : attachments)
      this.files.set(each.name, await fileObject(each, date));
  }
}

// These two are apart from the class, so that the document does not keep the pages' DOM alive.
const tagAt = (page: PageContext, stretch: Stretch | undefined, revision: Revision) => (): PdfObject | undefined =>
  revision.tagAt(page, stretch);

const linkEntries =
  (description: string | undefined, annotation: PdfObject, revision: Revision) =>
  (writer: Writer): string =>
    description ? `/Contents${writer.text(description)}${revision.parentEntry(annotation)}` : '';

function placeOf(element: Element, sheet: number): string {
  const src = element.getAttribute('src');
  const file = src && !src.startsWith('data:') ? ` of ${src.slice(-60)}` : '';
  return `${nameOf(element)}${file} on page ${sheet + 1}`;
}
