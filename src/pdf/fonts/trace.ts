import type { GlyphShape } from './glyphs';
import type { ImageStore } from '../image-store';
import { createContext, release } from '../../dom/canvas';
import { readPixels } from '../../dom/pixels';
import type { Segment } from '../../scene/path';
import type { Cluster, Font } from '../../scene/text/font';
import { contoursOf } from './contours';
import { fitCurves } from './fit-curves';

/** Pixels to the font size. Above 256, browsers fill a glyph's outline and leave out hinting and added contrast. */
const TRACED_SIZE = 260;
/** Bitmap emoji fonts hold no more. */
const COLOUR_SIZE = 128;

interface Drawn {
  pixels: ImageData;
  /** Where the glyph's origin is among the pixels. */
  x: number;
  y: number;
}

function hasColour({ data }: ImageData): boolean {
  const pixels = new Int32Array(data.buffer);
  for (let i = 0; i < pixels.length; i += 13) if (pixels[i] < 0 && pixels[i] & 0xe0e0e0) return true;
  return false;
}

/** Gets the shapes of glyphs whose font file is out of reach, by having the browser draw them large. */
export class Tracer {
  private readonly context: CanvasRenderingContext2D;
  private font?: Font;

  constructor(
    document: Document,
    private readonly images: ImageStore,
  ) {
    this.context = createContext(document, 2 * TRACED_SIZE, 2 * TRACED_SIZE);
  }

  shapeOf(font: Font, cluster: Cluster): GlyphShape {
    const { pixels, x, y } = this.draw(font, cluster, TRACED_SIZE);
    if (hasColour(pixels)) return this.pictureOf(font, cluster);
    const unit = 1000 / TRACED_SIZE;
    const toGlyph = ([operator, ...values]: Segment): Segment => [
      operator,
      ...values.map((value, i) => unit * (i % 2 ? y - value : value - x)),
    ];
    return { outline: contoursOf(pixels).flatMap(fitCurves).map(toGlyph) };
  }

  dispose(): void {
    release(this.context.canvas);
  }

  private pictureOf(font: Font, cluster: Cluster): GlyphShape {
    const { pixels, x, y } = this.draw(font, cluster, COLOUR_SIZE);
    const unit = 1000 / COLOUR_SIZE;
    return {
      box: [-x * unit, (y - pixels.height) * unit, (pixels.width - x) * unit, y * unit],
      image: this.images.add(pixels, { mode: 'lossless', quality: 1 }),
    };
  }

  /** At its own size under a transform, so that a font with optical sizes keeps the shapes it has on the page. */
  private draw(font: Font, { drawn }: Cluster, size: number): Drawn {
    const { context } = this;
    const { canvas } = context;
    const scale = size / font.size;
    const ink = font.metrics(drawn);
    // The metrics are rounded to pixels, and leave out some of what a synthetic bold or slant adds.
    const room = (length: number): number => Math.ceil((length + 1) * scale + 0.05 * size);
    const [x, y] = [room(ink.actualBoundingBoxLeft), room(ink.actualBoundingBoxAscent)];
    const [width, height] = [x + room(ink.actualBoundingBoxRight), y + room(ink.actualBoundingBoxDescent)].map((side) =>
      Math.max(3, Math.min(16_000, side)),
    );
    if (width > canvas.width || height > canvas.height) {
      Object.assign(canvas, { width: Math.max(width, canvas.width), height: Math.max(height, canvas.height) });
      this.font = undefined;
    }
    if (font !== this.font) (this.font = font).applyTo(context);
    context.setTransform(scale, 0, 0, scale, x, y);
    context.fillText(drawn, 0, 0);
    context.resetTransform();
    // Contours must close within the picture.
    for (const edge of [0, 1]) {
      context.clearRect(edge * (width - 1), 0, 1, height);
      context.clearRect(0, edge * (height - 1), width, 1);
    }
    const pixels = readPixels(context, 0, 0, width, height);
    context.clearRect(0, 0, canvas.width, canvas.height);
    return { pixels, x, y };
  }
}
