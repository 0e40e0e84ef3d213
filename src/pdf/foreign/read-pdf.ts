// Reads a PDF that another program made. With pdf-lib this folder loads only then, and beside the one-script bundle.
import { PDFArray, PDFDict, PDFDocument, PDFName, PDFNumber, PDFStream } from '@cantoo/pdf-lib';
import type { PDFObject, PDFPage } from '@cantoo/pdf-lib';
import type { Binary } from '../../paint/settings';
import { intersect, isEmpty, mapArea, type Area, type Matrix } from '../../scene/geometry';
import type { Extension, Layer } from '../extension';
import type { PageContext } from '../internals';
import type { Fault } from '../standards/conformance';
import { factors, nums, streamObject, type PdfObject, type Writer } from '../syntax';
import { Links, annotationsOf, appearanceOf, areaOf, type Link } from './annotations';
import { findFaults } from './faults';
import { drawFields } from './fields';
import { Importer, entry, itemsOf, nameIn, resourcesFor, textOf } from './objects';

/** A page as a viewer shows it: cropped and turned. Lengths are points from its lower left corner. */
export interface ForeignPage {
  form: PdfObject;
  width: number;
  height: number;
  layers?: Layer[];
}

export interface ForeignFile {
  pages: ForeignPage[];
  faults: Fault[];
  /** Gives its links to the pages that it was drawn on. */
  annotate(extension: Extension, papers: PageContext[]): void;
}

const LETTER: Area = { x: 0, y: 0, width: 612, height: 792 };
/** Its tags do not come along, so its marks would point at ours. */
const TAGGED_MARK = /\/[^\s/<>[\]()]+\s*<<[^<>]*\/MCID\s+\d+[^<>]*>>\s*BDC/g;

/** @param option The name of the option that holds it. */
export async function readPdf(file: Binary, option: string, warn: (message: string) => void): Promise<ForeignFile> {
  const subject = `The PDF in the option ${option}`;
  if (!ArrayBuffer.isView(file) && !('size' in Object(file) || 'byteLength' in Object(file)))
    throw new Error(`The option ${option} takes PDFs as bytes or Blobs, not '${String(file).slice(0, 60)}'.`);
  const bytes = new Uint8Array(await new Blob([file as BlobPart]).arrayBuffer());
  const contains = (part: Uint8Array, text: string): boolean => new TextDecoder('latin1').decode(part).includes(text);
  if (!contains(bytes.subarray(0, 1024), '%PDF-'))
    throw new Error(`The file in the option ${option} is no PDF. Check that it has loaded.`);
  try {
    // Read from its start, half a file would give half its pages.
    if (!contains(bytes.subarray(-65_536), '%%EOF')) throw new Error('its end is missing');
    const document = await PDFDocument.load(bytes, { password: '', updateMetadata: false, parseSpeed: 5000 });
    for (const name of await drawFields(document))
      warn(`${subject} leaves it to the viewer to draw the field "${name}", which may come out empty. Flatten it.`);
    return new Reader(document, subject, option === 'letterhead', warn).read();
  } catch (cause) {
    const reason = (cause as Error).message;
    if (/password|encrypt/i.test(reason))
      throw new Error(`${subject} is locked with a password. Save it without one.`, { cause });
    throw new Error(`${subject} is broken: ${reason.replace(/\.$/, '')}. Save it again.`, { cause });
  }
}

class Reader {
  private readonly importer: Importer;
  private readonly links: Links;
  private readonly faults = new Map<string, Fault>();

  constructor(
    private readonly document: PDFDocument,
    private readonly subject: string,
    private readonly isLetterhead: boolean,
    private readonly warn: (message: string) => void,
  ) {
    this.importer = new Importer(document.context);
    this.links = new Links(document);
  }

  read(): ForeignFile {
    const all = this.document.getPages();
    if (all.length === 0) throw new Error('it has no pages');
    const used = this.isLetterhead ? [...new Set([all[0], all.at(-1)!])] : all;
    const pages = used.map((page) => this.pageOf(page));
    if (!this.isLetterhead)
      this.fault('tags', 'has pages whose tags cannot be kept. Export them from HTML, or attach it.');
    const annotate: ForeignFile['annotate'] = (extension, papers) =>
      pages.forEach(({ links, upright }, i) => {
        for (const { area, to, border } of links) {
          const { x, y, width, height } = mapArea(upright, area);
          const action = (writer: Writer): string => {
            if (typeof to === 'string') return `/A<</S/URI/URI${writer.bytes(to)}>>`;
            const [left, top] = to.point ?? [];
            const at = to.point && mapArea(pages[to.page].upright, { x: left || 0, y: top, width: 0, height: 0 });
            const view = at ? `/XYZ ${nums([at.x, at.y])} null` : '/Fit';
            return extension.holds(papers[to.page]) ? `/Dest[${papers[to.page].objId} 0 R${view}]` : '';
          };
          const start = `<</Type/Annot/Subtype/Link/F 4/Rect[${nums([x, y, x + width, y + height])}]${border}`;
          extension.addAnnotation(papers[i], { body: (writer) => `${start}${action(writer)}>>` });
        }
      });
    return { pages, faults: [...this.faults.values()], annotate };
  }

  private fault(breaks: Fault['breaks'], what: string): void {
    this.faults.set(what, { breaks, fault: `${this.subject} ${what}` });
  }

  private pageOf({ node }: PDFPage): ForeignPage & { links: Link[]; upright: Matrix } {
    const { importer, document } = this;
    const inherited = (key: string): PDFObject | undefined =>
      document.context.lookup(node.getInheritableAttribute(PDFName.of(key)));
    const media = areaOf(inherited('MediaBox')) ?? LETTER;
    const cropped = intersect(media, areaOf(inherited('CropBox')) ?? media);
    const box = isEmpty(cropped) ? media : cropped;
    const upright = uprightOf(
      box,
      Number(`${inherited('Rotate')}`) || 0,
      entry(node, 'UserUnit', PDFNumber)?.asNumber(),
    );
    const { width, height } = mapArea(upright, box);

    const contents = node.lookup(PDFName.of('Contents'));
    const streams =
      contents instanceof PDFArray ? itemsOf(contents) : node.has(PDFName.of('Contents')) ? [contents] : [];
    const content = streams
      .map((stream) => {
        if (stream instanceof PDFStream) return textOf(stream);
        throw new Error("a page's content is missing");
      })
      .join('\n')
      .replace(TAGGED_MARK, '/Span BMC');
    const [resources, group] = [resourcesFor(content, inherited('Resources')), entry(node, 'Group', PDFDict)];
    const annotations = annotationsOf(node);
    const appearances = annotations.flatMap((each) => appearanceOf(each) ?? []);
    if (annotations.some((each) => !/^\/(Link|Popup|Widget)$/.test(nameIn(each, 'Subtype')) && !appearanceOf(each)))
      this.warn(`${this.subject} has a comment that only a viewer can draw, which is left out. Flatten it.`);
    const drawn = [resources, group, ...appearances.map(({ stream }) => stream)];
    findFaults(content, drawn, document.context, (breaks, what) => this.fault(breaks, what));

    const start = `/Type/XObject/Subtype/Form/BBox[${factors([box.x, box.y, box.x + box.width, box.y + box.height])}]`;
    // A form of its own, so that whatever state it leaves does not reach the annotations.
    const drawing = streamObject(
      content,
      (writer) =>
        `${start}/Resources ${resources ? writer.ref(importer.objectOf(resources)) : '<<>>'}` +
        (group ? `/Group${importer.source(group, writer)}` : ''),
    );
    const parts = [drawing, ...appearances.map(({ stream }) => importer.objectOf(stream))];
    const form = streamObject(
      ['/X0 Do', ...appearances.map(({ matrix }, i) => `q ${factors(matrix)} cm/X${i + 1} Do Q`)].join('\n'),
      (writer) =>
        `${start}/Matrix[${factors(upright)}]/Resources<</XObject<<${parts.map((part, i) => `/X${i} ${writer.ref(part)}`).join('')}>>>>`,
    );
    const links = annotations.flatMap((each) => this.links.of(each) ?? []);
    return { form, width, height, upright, links, layers: this.layers() };
  }

  /** Without this, a viewer would show the layers that the file hides. */
  private layers(): Layer[] {
    const properties = entry(this.document.catalog, 'OCProperties', PDFDict);
    const usual = entry(properties, 'D', PDFDict);
    const [on, off] = ['ON', 'OFF'].map((key) => itemsOf(entry(usual, key, PDFArray)));
    const baseOff = `${usual?.lookup(PDFName.of('BaseState'))}` === '/OFF';
    return itemsOf(entry(properties, 'OCGs', PDFArray)).map((group) => ({
      group: this.importer.objectOf(group),
      hidden: off.includes(group) || (baseOff && !on.includes(group)),
    }));
  }
}

/** Takes the box to the origin, turned clockwise as `/Rotate` asks. */
function uprightOf(box: Area, degrees: number, unit = 1): Matrix {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => unit * Math.round(of((Math.round(degrees / 90) * Math.PI) / 2)));
  const { x, y } = mapArea([cos, -sin, sin, cos, 0, 0], box);
  return [cos, -sin, sin, cos, -x, -y];
}
