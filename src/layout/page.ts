// Turns one of the paginator's pages into the page of the result.
import type { Fragment } from '../node/fragment';
import { heightOfNotes } from '../paginator/footnotes';
import type { LaidPage } from '../paginator/page-loop';
import { inPaintingOrder } from './anchors';
import type { Footnote } from './blocks';
import type { PageFormat } from './page-format';
import { Placer } from './placer';
import type { DocumentPage, PlacedFragment, Rect } from './results';

export function pageOf(laid: LaidPage, formatOf: (section: number) => PageFormat, footnoteGap: number): DocumentPage {
  const { section, parts } = laid;
  const format = formatOf(section);
  const { width, height } = format;
  const number = laid.index + 1;
  const page: DocumentPage = {
    number,
    section,
    width,
    height,
    body: format.bodyOf(number),
    fragments: [],
    orientation: width > height ? 'landscape' : 'portrait',
    margins: { ...format.margins },
    columns: [],
    separators: [],
    footnotes: [],
    breaks: [],
  };
  const placer = new Placer(page);
  const flow = parts.flatMap((part) => placer.placeIn(page.body, part.fragment, formatOf(part.section)));
  page.fragments = inPaintingOrder(flow, placer.anchored);
  page.breaks = placer.breaks;
  addBand(page, 'header', format);
  addBand(page, 'footer', format);
  addFootnotes(page, laid.notes, footnoteGap);
  addColumns(page, laid, formatOf);
  return page;
}

function addBand(page: DocumentPage, kind: 'header' | 'footer', format: PageFormat): void {
  const band = format[kind];
  const [content, height] = [band.contentOn(page.number), band.heightOn(page.number)];
  if (height === 0 && (content?.blank ?? true)) return;
  const y = kind === 'header' ? band.distance : page.height - band.distance - height;
  const rect = { x: page.body.x, y, width: page.body.width, height };
  page[kind] = { ...rect, fragments: content ? placedApart(page, rect, content.whole()) : [] };
}

function addFootnotes(page: DocumentPage, notes: readonly Fragment[], gap: number): void {
  if (notes.length === 0) return;
  const { x, y, width, height } = page.body;
  const top = y + height - heightOfNotes(notes);
  const areaTop = Math.max(y, top - gap);
  page.footnoteArea = { x, y: areaTop, width, height: y + height - areaTop };
  page.footnotes = notes.map((note) => {
    const rect = { x, y: top + note.y, width, height: note.height };
    const { id } = (note.kind === 'scaled' ? note.children[0] : note).source as Footnote;
    const { continued, continues } = note;
    return { id, ...rect, continued, continues, fragments: placedApart(page, rect, { ...note, y: 0 }) };
  });
}

function addColumns(page: DocumentPage, laid: LaidPage, formatOf: (section: number) => PageFormat): void {
  const { body } = page;
  const parts: { section: number; fragment?: Fragment }[] =
    laid.parts.length > 0 ? laid.parts : [{ section: laid.section }];
  parts.forEach(({ section, fragment }, i) => {
    const format = formatOf(section);
    const y = body.y + (fragment?.y ?? 0);
    const next = parts[i + 1]?.fragment;
    const bottom = next ? body.y + next.y : (page.footnoteArea?.y ?? body.y + body.height);
    const used = fragment && format.columns.separator ? columnsUsedBy(fragment) : 0;
    format.columnsIn(body.width).forEach((column, index) => {
      const x = body.x + column.x;
      page.columns.push({ section, index, x, y, width: column.width, height: Math.max(0, bottom - y) });
      if (fragment && index > 0 && index < used) {
        page.separators.push({ x: x - format.columns.gap / 2, y, width: 0, height: fragment.height });
      }
    });
  });
}

function columnsUsedBy(fragment: Fragment): number {
  if (fragment.kind === 'columns') return fragment.children.length;
  return fragment.children.length === 1 ? columnsUsedBy(fragment.children[0]) : 0;
}

/** For what is not part of the page's flow, and so keeps its anchored boxes to itself. */
function placedApart(page: DocumentPage, rect: Rect, fragment: Fragment): PlacedFragment[] {
  const placer = new Placer(page);
  return inPaintingOrder(placer.placeIn(rect, fragment), placer.anchored);
}
