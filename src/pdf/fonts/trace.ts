import { createContext, release } from '../../dom/canvas';
import { readPixels } from '../../dom/pixels';
import type { Cluster, Font } from '../../scene/text/font';
import type { ImageStore } from '../image-store';
import { contoursOf } from './contours';
import { createCurveFitter } from './fit-curves';
import { EASEL, TRACED_SIZE, drawGlyph, outlineIn, type GlyphPicture } from './glyph-pictures';
import type { GlyphShape } from './glyphs';

/** Bitmap emoji fonts hold no more. */
const COLOUR_SIZE = 128;

/** Gets the shapes of glyphs whose font file is out of reach, by having the browser draw them large. */
export class Tracer {
  private context?: CanvasRenderingContext2D;
  private font?: Font;
  private readonly fitCurves = createCurveFitter();

  constructor(
    private readonly document: Document,
    private readonly images: ImageStore,
  ) {}

  shapeOf(font: Font, cluster: Cluster): GlyphShape {
    const outline = outlineIn(this.draw(font, cluster, TRACED_SIZE), TRACED_SIZE, contoursOf, this.fitCurves);
    if (outline) return { outline };
    const { pixels, x, y } = this.draw(font, cluster, COLOUR_SIZE);
    const unit = 1000 / COLOUR_SIZE;
    return {
      box: [-x * unit, (y - pixels.height) * unit, (pixels.width - x) * unit, y * unit],
      image: this.images.add(pixels, { mode: 'lossless', quality: 1 }),
    };
  }

  dispose(): void {
    if (this.context) release(this.context.canvas);
  }

  private draw(font: Font, { drawn }: Cluster, size: number): GlyphPicture {
    const context = (this.context ??= createContext(this.document, EASEL, EASEL));
    const setFont = (): void => (this.font = font).applyTo(context);
    if (font !== this.font) setFont();
    const read = (width: number, height: number): ImageData => readPixels(context, 0, 0, width, height);
    return drawGlyph({ context, fontSize: font.size, setFont, read }, drawn, font.metrics(drawn), size);
  }
}
