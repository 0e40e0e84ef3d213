import { inkOf } from '../dom/ink';
import { box, pin, styleOf, type Pins } from '../dom/styles';
import type { Job } from '../job/job';
import type { Piece } from './furniture';
import type { Sheet } from './page-set';
import type { PageStyle } from './page-styles';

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
  header?: Piece;
  footer?: Piece;
  marginBoxes?: Element;
}

export interface BuiltSheet extends Sheet {
  body: HTMLElement;
  /** The height that the body's content may take. */
  room: number;
}

/** The space on both sides of a header or footer that outgrows its margin. */
const clearance = (margin: number): number => Math.min(12, margin / 4);

/** A header or footer sits in its margin. A taller one takes room from the body. */
export function insetFor(margin: number, piece: Piece | undefined): number {
  return piece && piece.height > margin + 0.5 ? piece.height + 2 * clearance(margin) : margin;
}

export function buildSheet(document: Document, parts: SheetParts): BuiltSheet {
  const { width, height, margins, background } = parts.style;
  const { insets, header, footer, notes } = parts;
  const { direction } = styleOf(document.body);
  // The stacking context keeps content with a negative z-index above the paper.
  const element = box(
    document,
    { position: 'relative', 'z-index': '0', overflow: 'hidden', width, height, direction },
    'h2psheet',
  );
  element.className = 'html2pdf__page';
  pin(element, { 'background-color': '#fff', ...parts.background, ...background });
  const inner = {
    x: margins.left,
    y: margins.top,
    width: width - margins.left - margins.right,
    height: height - margins.top - margins.bottom,
  };
  const place = (content: Element, top: number, pins: Pins = {}): HTMLElement => {
    const holder = element.appendChild(
      box(document, { position: 'absolute', left: inner.x, top, width: inner.width, ...pins }),
    );
    holder.append(content);
    return holder;
  };

  if (header) place(header.element, Math.max(0, insets.top - header.height) / 2);
  const body = box(document, { 'transform-origin': '50% 0' });
  if (parts.body) body.append(parts.body);
  place(body, insets.top);
  if (notes) place(notes.element, height - insets.bottom - notes.height);
  if (footer) place(footer.element, height - footer.height - Math.max(0, insets.bottom - footer.height) / 2);
  if (parts.marginBoxes?.firstChild) element.append(parts.marginBoxes);
  return { element, width, height, inner, body, room: height - insets.top - insets.bottom - (notes?.height ?? 0) };
}

/** Ink may pass the body's end by this many pixels, as rounding makes it. */
const TOLERANCE = 2;

/** Reads the sheets once, as the browser has laid them out, and shrinks any body that does not fit after all. */
export function confirmFit(sheets: { sheet: BuiltSheet; number: number }[], job: Job): void {
  const scales = sheets.map(({ sheet: { body, room, inner, element } }) => {
    const tall = body.scrollHeight > room + TOLERANCE;
    const wide = body.scrollWidth > inner.width + TOLERANCE;
    if (!tall && !wide) return { down: 1, across: 1 };
    const { top, left } = body.getBoundingClientRect();
    const paper = element.getBoundingClientRect();
    const ink = inkOf(body, paper);
    const down = ink.bottom - top > room + TOLERANCE ? room / (ink.bottom - top) : 1;
    return { down, across: ink.right > paper.right + TOLERANCE ? inner.width / (ink.right - left) : 1 };
  });
  sheets.forEach(({ sheet, number }, i) => {
    const { down, across } = scales[i];
    const scale = Math.min(down, across);
    if (scale === 1) return;
    pin(sheet.body, { transform: `scale(${scale})`, ...(across < 1 && { 'transform-origin': '0 0' }) });
    if (scale < 0.99)
      job.warn(
        'shrunk',
        `Page ${number} was shrunk to ${Math.floor(scale * 100)}%, as its content took more room than it has.`,
      );
  });
}
