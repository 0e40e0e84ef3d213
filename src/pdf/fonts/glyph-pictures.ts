// From a glyph to its outline, by way of a large picture. A worker runs the source of these functions, so they must
// refer to nothing outside themselves.
import type { Path, Segment } from '../../scene/path';
import type { Contour } from './contours';

/** Pixels to the font size. Above 256, browsers fill a glyph's outline and leave out hinting and added contrast. */
export const TRACED_SIZE = 260;

/** The side of a canvas that most glyphs fit. In a worker, each new size waits for the main thread. */
export const EASEL = 1.5 * TRACED_SIZE;

export interface GlyphPicture {
  pixels: ImageData;
  /** Where the glyph's origin is among the pixels. */
  x: number;
  y: number;
}

export interface Easel {
  context: CanvasRenderingContext2D;
  fontSize: number;
  /** Gives the context its font again, after the canvas has grown. */
  setFont(): void;
  read(width: number, height: number): ImageData;
}

/** At its own size under a transform, so that a font with optical sizes keeps the shapes it has on the page. */
export function drawGlyph(easel: Easel, text: string, ink: TextMetrics, size: number): GlyphPicture {
  const { context } = easel;
  const { canvas } = context;
  const scale = size / easel.fontSize;
  // The metrics are rounded to pixels, and leave out some of what a synthetic bold or slant adds.
  const room = (length: number): number => Math.ceil((length + 1) * scale + 0.05 * size);
  const [x, y] = [room(ink.actualBoundingBoxLeft), room(ink.actualBoundingBoxAscent)];
  const [width, height] = [x + room(ink.actualBoundingBoxRight), y + room(ink.actualBoundingBoxDescent)].map((side) =>
    Math.max(3, Math.min(16_000, side)),
  );
  if (width > canvas.width || height > canvas.height) {
    Object.assign(canvas, { width: Math.max(width, canvas.width), height: Math.max(height, canvas.height) });
    easel.setFont();
  }
  context.setTransform(scale, 0, 0, scale, x, y);
  context.fillText(text, 0, 0);
  context.resetTransform();
  // Contours must close within the picture.
  for (const edge of [0, 1]) {
    context.clearRect(edge * (width - 1), 0, 1, height);
    context.clearRect(0, edge * (height - 1), width, 1);
  }
  const pixels = easel.read(width, height);
  context.clearRect(0, 0, canvas.width, canvas.height);
  return { pixels, x, y };
}

/** In thousandths of the font size. Gives nothing for a glyph that has colours of its own. */
export function outlineIn(
  { pixels, x, y }: GlyphPicture,
  size: number,
  contoursOf: (pixels: ImageData) => Contour[],
  fitCurves: (contour: Contour) => Segment[],
): Path | undefined {
  const colours = new Int32Array(pixels.data.buffer);
  for (let i = 0; i < colours.length; i += 13) if (colours[i] < 0 && colours[i] & 0xe0e0e0) return undefined;
  const unit = 1000 / size;
  const toGlyph = (segment: Segment): unknown[] =>
    segment.map((value, i) => (i === 0 ? value : unit * (i % 2 ? +value - x : y - +value)));
  return contoursOf(pixels).flatMap(fitCurves).map(toGlyph) as unknown as Path;
}

/** A family's name may come to mean another font, or mean another in a worker, which these then show. */
export function measuresOf(ink: TextMetrics): string {
  return [ink.width, ink.actualBoundingBoxLeft, ink.actualBoundingBoxRight, ink.actualBoundingBoxAscent].join();
}
