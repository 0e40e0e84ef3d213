import { heightOf } from '../dom/boxes';
import { inkIn } from '../dom/ink';
import { box, pin, styleOf, type Pins } from '../dom/styles';
import type { Piece } from './furniture';
import type { Sheet } from './page-set';
import { outerMargins, type PageStyle } from '../paper/page-styles';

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
  /** What is placed against the page. */
  pageBoxes?: Element[];
}

export interface BuiltSheet extends Sheet {
  body: HTMLElement;
  /** The height that the body's content may take. */
  room: number;
  /** How far the body had to shrink to fit. Absent until that has been confirmed. */
  scale?: number;
}

/** The space on both sides of a header or footer that outgrows its margin. */
const clearance = (margin: number): number => Math.min(12, margin / 4);

/** A header or footer sits in its margin. A taller one takes room from the body. */
export function insetFor(style: PageStyle, side: 'top' | 'bottom', piece: Piece | undefined): number {
  const margin = outerMargins(style)[side];
  const taken = piece && piece.height > margin + 0.5 ? piece.height + 2 * clearance(margin) : margin;
  return taken + style.margins[side] - margin;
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

  const { frame } = parts.style;
  const outer = outerMargins(parts.style);
  const above = insetFor(parts.style, 'top', header) - (frame?.widths.top ?? 0);
  const below = insetFor(parts.style, 'bottom', footer) - (frame?.widths.bottom ?? 0);
  if (frame) {
    const inset = `${above}px ${outer.right}px ${below}px ${outer.left}px`;
    element.append(box(document, { position: 'absolute', inset, ...frame.border }));
  }
  if (header) place(header.element, Math.max(0, above - header.height) / 2);
  const body = box(document, { 'transform-origin': '50% 0' });
  if (parts.body) body.append(parts.body);
  place(body, insets.top);
  for (const pageBox of parts.pageBoxes ?? []) place(pageBox, inner.y, { height: inner.height });
  if (notes) place(notes.element, height - insets.bottom - notes.height);
  if (footer) place(footer.element, height - footer.height - Math.max(0, below - footer.height) / 2);
  return { element, width, height, inner, body, room: height - insets.top - insets.bottom - (notes?.height ?? 0) };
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
