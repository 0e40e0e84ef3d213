// Of a page's annotations, links stay links, and the others become part of the drawing. No action is carried over.
import { PDFArray, PDFDict, PDFName, PDFNumber, PDFStream } from '@cantoo/pdf-lib';
import type { PDFDocument, PDFObject } from '@cantoo/pdf-lib';
import { toBinary } from '../../paint/image/bytes';
import { mapArea, type Area, type Matrix } from '../../scene/geometry';
import { SAFE_SCHEME } from '../safe-scheme';
import { num, nums } from '../syntax';
import { entry, isString, itemsOf, nameIn, numbersOf } from './objects';

const [HIDDEN, NO_VIEW] = [2, 32];

export interface Link {
  area: Area;
  /** The entries for its frame. */
  border: string;
  /** An address, or a page of the same file with the point to show, where it names one. */
  to: string | { page: number; point?: number[] };
}

export interface Appearance {
  stream: PDFStream;
  /** What puts it into its annotation's rectangle. */
  matrix: Matrix;
}

/** From a PDF's two corners, which may come in any order. */
export function areaOf(rectangle: PDFObject | undefined): Area | undefined {
  const [x1, y1, x2, y2] = numbersOf(rectangle);
  const area = { x: Math.min(x1, x2), y: Math.min(y1, y2), width: Math.abs(x2 - x1), height: Math.abs(y2 - y1) };
  return area.width > 0 && area.height > 0 ? area : undefined;
}

/** Those that show. */
export const annotationsOf = (page: PDFDict): PDFDict[] =>
  itemsOf(entry(page, 'Annots', PDFArray))
    .filter((each) => each instanceof PDFDict)
    .filter((each) => !((entry(each, 'F', PDFNumber)?.asNumber() ?? 0) & (HIDDEN | NO_VIEW)));

export function appearanceOf(annotation: PDFDict): Appearance | undefined {
  const appearances = entry(annotation, 'AP', PDFDict);
  const stream =
    entry(appearances, 'N', PDFStream) ??
    entry(entry(appearances, 'N', PDFDict), entry(annotation, 'AS', PDFName)?.decodeText() ?? 'Off', PDFStream);
  const [rect, box] = [areaOf(entry(annotation, 'Rect', PDFArray)), areaOf(entry(stream?.dict, 'BBox', PDFArray))];
  if (!stream || !rect || !box) return undefined;
  const own = numbersOf(entry(stream.dict, 'Matrix', PDFArray));
  const from = own.length === 6 ? mapArea(own as unknown as Matrix, box) : box;
  const [across, up] = [rect.width / from.width, rect.height / from.height];
  // As an appearance it may do without, but not as a form.
  stream.dict.set(PDFName.of('Subtype'), PDFName.of('Form'));
  return { stream, matrix: [across, 0, 0, up, rect.x - across * from.x, rect.y - up * from.y] };
}

function borderOf(link: PDFDict): string {
  const [, , usual = 1] = numbersOf(entry(link, 'Border', PDFArray));
  const width = entry(entry(link, 'BS', PDFDict), 'W', PDFNumber)?.asNumber() ?? usual;
  const colour = numbersOf(entry(link, 'C', PDFArray));
  return `/Border[0 0 ${num(width)}]${width > 0 && colour.length === 3 ? `/C[${nums(colour)}]` : ''}`;
}

export class Links {
  private readonly named = new Map<string, PDFObject | undefined>();
  private readonly pages: Map<PDFObject | undefined, number>;

  constructor(document: PDFDocument) {
    const { catalog } = document;
    this.pages = new Map(document.getPages().map(({ node }, i) => [node, i]));
    for (const [name, value] of entry(catalog, 'Dests', PDFDict)?.entries() ?? [])
      this.named.set(name.decodeText(), catalog.context.lookup(value));
    // A set, which grows as it is walked, since a damaged tree may run in a circle.
    const nodes = new Set<PDFObject | undefined>([entry(entry(catalog, 'Names', PDFDict), 'Dests', PDFDict)]);
    for (const node of nodes) {
      if (!(node instanceof PDFDict)) continue;
      for (const kid of itemsOf(entry(node, 'Kids', PDFArray))) nodes.add(kid);
      itemsOf(entry(node, 'Names', PDFArray)).forEach((name, i, all) => {
        if (i % 2 === 0 && isString(name)) this.named.set(name.decodeText(), all[i + 1]);
      });
    }
  }

  of(annotation: PDFDict): Link | undefined {
    const area = nameIn(annotation, 'Subtype') === '/Link' && areaOf(entry(annotation, 'Rect', PDFArray));
    const action = entry(annotation, 'A', PDFDict);
    const uri = nameIn(action, 'S') === '/URI' && action?.lookup(PDFName.of('URI'));
    const destination =
      nameIn(action, 'S') === '/GoTo' ? action?.lookup(PDFName.of('D')) : annotation.lookup(PDFName.of('Dest'));
    const to = isString(uri) ? toBinary(uri.asBytes()) : this.placeOf(destination);
    return area && to && (typeof to !== 'string' || SAFE_SCHEME.test(to))
      ? { area, to, border: borderOf(annotation) }
      : undefined;
  }

  private placeOf(given: PDFObject | undefined): Link['to'] | undefined {
    const named = isString(given) || given instanceof PDFName ? this.named.get(given.decodeText()) : given;
    const destination = named instanceof PDFDict ? entry(named, 'D', PDFArray) : named;
    const [target, kind] = itemsOf(destination);
    const [page, point] = [this.pages.get(target), numbersOf(destination).slice(2, 4)];
    return page === undefined ? undefined : { page, point: `${kind}` === '/XYZ' && point[1] >= 0 ? point : undefined };
  }
}
