// What goes under and around our pages: a letterhead, and other PDFs.
import type { jsPDF } from 'jspdf';
import type { Job } from '../job/job';
import type { Sheet, Standing } from '../pages/page-set';
import { jpegAsItIs } from '../paint/image/jpeg';
import type { AssemblySettings, Binary, Inserts, Letterhead } from '../paint/settings';
import type { ForeignFile, ForeignPage } from './foreign/read-pdf';
import { Extension } from './extension';
import { drawForm, type PageSupply } from './document';
import { imageObject } from './image';
import type { ImageStore } from './image-store';
import { type PageContext, privatesOf } from './internals';
import { boxOn } from './navigation';
import type { Fault } from './standards/conformance';
import type { PdfObject } from './syntax';

export type Placed = Standing & Pick<Sheet, 'trim'>;
type Side = 'prepend' | 'append';

/** Files by the index of the page that they go before, or after. */
type Places = Record<Side, ForeignFile[][]>;

export class Assembly {
  /** What the files have that a standard forbids. */
  readonly faults: Fault[] = [];
  private letterhead: ForeignPage[] = [];
  private readonly places: Places = { prepend: [], append: [] };
  private readonly files = new Map<Binary, ForeignFile>();
  private readonly names = new Map<PdfObject, string>();

  /** @param standings Of each of our pages. */
  constructor(
    private readonly settings: AssemblySettings,
    private readonly standings: readonly Placed[],
    private readonly job: Job,
  ) {}

  async read(images: ImageStore): Promise<void> {
    const { settings, standings } = this;
    if (settings.letterhead) this.letterhead = await this.readLetterhead(settings.letterhead, images);
    for (const [side, step] of [
      ['prepend', -1],
      ['append', 1],
    ] as const) {
      const given: Inserts = settings[side];
      for (const [i, { document, element }] of standings.entries()) {
        const neighbour = standings[i + step];
        if (typeof given !== 'function' ? neighbour : neighbour?.document === document || !element) continue;
        const files = typeof given === 'function' ? await given({ document, element: element! }) : given;
        for (const file of [files || []].flat()) (this.places[side][i] ??= []).push(await this.readPdf(file, side));
      }
    }
  }

  get comesFirst(): boolean {
    return !!this.places.prepend[0];
  }

  /** Adds the pages that go before or after the one with this index. */
  insert(pdf: jsPDF, side: Side, index: number, supply: PageSupply): void {
    for (const file of this.places[side][index] ?? []) {
      const papers = file.pages.map((page) => {
        const paper = supply(page);
        this.draw(pdf, page, [1, 0, 0, 1, 0, 0]);
        return paper;
      });
      file.annotate(Extension.of(pdf), papers);
      if (this.settings.duplex && papers.length % 2) supply(file.pages.at(-1));
    }
  }

  /** Draws the letterhead on the current page, as large as fits. It turns with the paper, as stationery does. */
  underlay(pdf: jsPDF, index: number, paper: PageContext): void {
    const { first, bare, trim } = this.standings[index];
    const page = this.letterhead.at(first ? 0 : -1);
    if (!page || bare) return;
    const box = trim ? boxOn(paper, trim) : paper.mediaBox;
    const [width, height] = [box.topRightX - box.bottomLeftX, box.topRightY - box.bottomLeftY];
    // A banner is no turned sheet.
    const turns = page.height > page.width && width > height;
    const [across, down] = turns ? [page.height, page.width] : [page.width, page.height];
    const scale = Math.min(width / across, height / down);
    const [x, y] = [box.bottomLeftX + (width - scale * across) / 2, box.topRightY - scale * down];
    const matrix = turns ? [0, scale, -scale, 0, x + scale * across, y] : [scale, 0, 0, scale, x, y];
    this.draw(pdf, page, matrix, true);
  }

  private draw(pdf: jsPDF, { form, layers }: ForeignPage, matrix: number[], artifact?: boolean): void {
    // Layers and JPEG 2000 came later than jsPDF's own version.
    privatesOf(pdf).setPdfVersion('1.7');
    const name = this.names.get(form) ?? Extension.of(pdf).addForm({ form, glyphs: new Set(), artifact, layers });
    this.names.set(form, name);
    drawForm(pdf, name, matrix, '0 g 0 G 1 w ');
  }

  private async readPdf(file: Binary, option: string): Promise<ForeignFile> {
    const known = this.files.get(file);
    if (known) return known;
    const reader = await this.job.wait(
      import('./foreign/read-pdf').catch((cause) => {
        const remedy = 'With the one-script bundle, serve html2pdf.pdf-lib.min.js from the same folder.';
        throw new Error(`The option ${option} needs the reader of PDFs, which did not load. ${remedy}`, { cause });
      }),
    );
    const read = await this.job.wait(reader.readPdf(file, option, (message) => this.job.warn('unsupported', message)));
    this.faults.push(...read.faults);
    // Of a letterhead only two pages are read.
    if (option !== 'letterhead') this.files.set(file, read);
    return read;
  }

  private async readLetterhead(given: Letterhead, images: ImageStore): Promise<ForeignPage[]> {
    let source = given as HTMLImageElement;
    let image: PdfObject | undefined;
    let scalable = /\.svg|^data:image\/svg/.test(source.src);
    try {
      if (!('localName' in given)) {
        const blob = new Blob([given as BlobPart]);
        const start = await blob.slice(0, 1024).text();
        if (start.includes('%PDF-')) return (await this.readPdf(given, 'letterhead')).pages;
        scalable = start.includes('<svg');
        const jpeg = jpegAsItIs(new Uint8Array(await blob.arrayBuffer()));
        image = jpeg && imageObject(jpeg);
        source = new Image();
        source.src = URL.createObjectURL(new Blob([blob], { type: scalable ? 'image/svg+xml' : '' }));
      }
      await this.job.wait(
        Promise.resolve(source.decode?.()).catch((cause) => {
          throw new Error('The option letterhead is neither a PDF nor a picture. Check that its file has loaded.', {
            cause,
          });
        }),
      );
    } finally {
      if (source !== given) URL.revokeObjectURL(source.src);
    }
    const size = { width: source.naturalWidth || source.width, height: source.naturalHeight || source.height };
    const drawn = image ?? images.objectFor({ source, scalable, ...size }, size.width, size.height);
    const form: PdfObject = {
      stream: `${size.width} 0 0 ${size.height} 0 0 cm/I Do`,
      body: ({ ref }) =>
        `/Type/XObject/Subtype/Form/BBox[0 0 ${size.width} ${size.height}]/Resources<</XObject<</I ${ref(drawn)}>>>>`,
    };
    return [{ form, ...size }];
  }
}
