import { heightOf } from '../dom/boxes';
import { inkIn } from '../dom/ink';
import { box, pin, styleOf, type Pins } from '../dom/styles';
import type { Piece } from './furniture';
import type { Area, Sheet } from './page-set';
import { printerMarks, rimOf } from './printer-marks';
import { outerMargins, type PageStyle } from '../paper/page-styles';
import { marginFor } from '../paper/running';

/** The room above and below a page's body. */
export interface Insets {
  top: number;
  bottom: number;
}

export interface SheetParts {
  style: PageStyle;
  insets: Insets;
  background: Pins;
  body?: Element;
  notes?: Piece;
  pinned?: Piece;
  header?: Piece;
  footer?: Piece;
  watermark?: Piece;
  /** What is placed against the page. */
  pageBoxes?: Element[];
}

export interface BuiltSheet extends Sheet {
  /** The trimmed page, which is the sheet itself unless that has a bleed or marks. */
  page: HTMLElement;
  body: HTMLElement;
  /** The children of `page` that hold something of the source: the body, and what is placed against the page. */
  contents: Element[];
  furniture: { header?: Element; footer?: Element; watermark?: Element };
  /** The height that the body's content may take. */
  room: number;
  /** How far the body had to shrink to fit. Absent until that has been confirmed. */
  scale?: number;
}

export function insetFor(style: PageStyle, side: 'top' | 'bottom', piece: Piece | undefined): number {
  const margin = outerMargins(style)[side];
  return marginFor(piece?.height ?? 0, margin) + style.margins[side] - margin;
}

export function buildSheet(document: Document, parts: SheetParts): BuiltSheet {
  const { width, height, margins } = parts.style;
  const { insets, header, footer, notes, pinned } = parts;
  const { page, ...paper } = buildPaper(document, parts);
  const inner = {
    x: margins.left,
    y: margins.top,
    width: width - margins.left - margins.right,
    height: height - margins.top - margins.bottom,
  };
  const place = (content: Element, top: number, pins: Pins = {}): HTMLElement => {
    const holder = page.appendChild(
      box(document, { position: 'absolute', left: inner.x, top, width: inner.width, ...pins }),
    );
    holder.append(content);
    return holder;
  };

  const { frame } = parts.style;
  const outer = outerMargins(parts.style);
  const above = insetFor(parts.style, 'top', header) - (frame?.widths.top ?? 0);
  const below = insetFor(parts.style, 'bottom', footer) - (frame?.widths.bottom ?? 0);
  if (frame) {
    const inset = `${above}px ${outer.right}px ${below}px ${outer.left}px`;
    page.append(box(document, { position: 'absolute', inset, ...frame.border }));
  }
  if (header) place(header.element, Math.max(0, above - header.height) / 2);
  const body = box(document, { 'transform-origin': '50% 0' });
  if (parts.body) body.append(parts.body);
  const contents = [place(body, insets.top)];
  for (const pageBox of parts.pageBoxes ?? []) contents.push(place(pageBox, inner.y, { height: inner.height }));
  const foot = height - insets.bottom - (pinned?.height ?? 0);
  if (notes) place(notes.element, foot - notes.height);
  if (pinned) place(pinned.element, foot);
  if (footer) place(footer.element, height - footer.height - Math.max(0, below - footer.height) / 2);
  if (parts.watermark) place(parts.watermark.element, 0, { left: 0, width, 'z-index': '2147483647' });
  const rim = rimOf(parts.style);
  const room = foot - insets.top - (notes?.height ?? 0);
  const furniture = { header: header?.element, footer: footer?.element, watermark: parts.watermark?.element };
  return { ...paper, page, inner: { ...inner, x: inner.x + rim, y: inner.y + rim }, body, contents, furniture, room };
}

function buildPaper(
  document: Document,
  { style, background }: SheetParts,
): Omit<BuiltSheet, 'inner' | 'body' | 'contents' | 'furniture' | 'room'> {
  const rim = rimOf(style);
  const grown = (by: number): Area => ({
    x: rim - by,
    y: rim - by,
    width: style.width + 2 * by,
    height: style.height + 2 * by,
  });
  const { width, height } = grown(rim);
  const { direction } = styleOf(document.body);
  // The stacking context keeps content with a negative z-index above the paper.
  const paper = { position: 'relative', 'z-index': '0', overflow: 'hidden', 'background-color': '#fff' };
  const element = box(document, { ...paper, width, height, direction }, 'h2psheet');
  element.className = 'html2pdf__page';
  const colour = { ...background, ...style.background };
  if (rim === 0) return { element: pin(element, colour), page: element, width, height };

  const [trim, bleed] = [grown(0), grown(style.bleed ?? 0)];
  const at = ({ x, y, width, height }: Area, origin = 0): Pins => ({
    position: 'absolute',
    left: x - origin,
    top: y - origin,
    width,
    height,
  });
  const inked = element.appendChild(box(document, { ...paper, ...at(bleed), ...colour }));
  element.append(...printerMarks(document, style));
  return { element, page: inked.appendChild(box(document, at(trim, bleed.x))), width, height, trim, bleed };
}

/** The parts of a page's body, one below the other. */
export function stacked(parts: Element[]): Element | undefined {
  if (parts.length < 2) return parts[0];
  const holder = box(parts[0].ownerDocument);
  holder.append(...parts);
  return holder;
}

/** Ink may pass the body's end by this many pixels, as rounding makes it. */
const TOLERANCE = 2;

/** Reads the sheets once, as the browser has laid them out, and shrinks any body that does not fit after all. */
export function confirmFit(sheets: readonly BuiltSheet[]): void {
  const open = sheets.filter(({ scale }) => scale === undefined);
  open.map(scalesFor).forEach(({ down, across }, i) => {
    const scale = (open[i].scale = Math.min(down, across));
    if (scale < 1)
      pin(open[i].body, { transform: `scale(${scale})`, ...(across < 1 && { 'transform-origin': '0 0' }) });
  });
}

function scalesFor({ body, room, inner, element }: BuiltSheet): { down: number; across: number } {
  const scales = { down: 1, across: 1 };
  if (body.scrollHeight <= room + TOLERANCE && body.scrollWidth <= inner.width + TOLERANCE) return scales;
  const { top, left } = body.getBoundingClientRect();
  const paper = element.getBoundingClientRect();
  for (const { kind, free, rect } of inkIn(body)) {
    // Positioned decoration may bleed, and what lies far from the paper was put out of sight on purpose.
    if ((free && kind !== 'text') || rect.right <= paper.left || (free && rect.left >= paper.right + 1000)) continue;
    // The lowest part of a font's box is for descenders, which may hang into the margin.
    const bottom = rect.bottom - top - (kind === 'text' ? Math.min(5, 0.2 * heightOf(rect)) : 0);
    if (bottom > room + TOLERANCE) scales.down = Math.min(scales.down, room / bottom);
    if (rect.right > paper.right + TOLERANCE)
      scales.across = Math.min(scales.across, inner.width / (rect.right - left));
  }
  return scales;
}
