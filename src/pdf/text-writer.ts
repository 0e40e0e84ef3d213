import type { Content } from './content';
import { type PdfObject, num } from './syntax';
import type { PdfGlyph } from './fonts/glyphs';

/** A glyph this near to its place, in units of the last decimal, is left where the last one's advance put it. */
const NEAR_ENOUGH = 6;

/** Writes placed glyphs with as few operators as their positions allow. */
export class TextWriter {
  /** Whether the glyphs to come are painted. */
  visible = true;
  /** The decimals that their positions need. */
  digits = 2;
  private painting = true;
  private source = '';
  private font?: PdfObject;
  private size = 0;
  private lineX = 0;
  private lineY = 0;
  private pen = 0;
  private showing = false;

  /** @param shown Takes every glyph that is written. */
  constructor(
    private readonly content: Content,
    private readonly shown: Set<PdfGlyph>,
  ) {}

  /** Shows a glyph with its origin at (x, y). */
  show(glyph: PdfGlyph, size: number, x: number, y: number): void {
    const { digits } = this;
    const steps = 10 ** digits;
    this.shown.add(glyph);
    const fresh = !this.source;
    if (fresh) this.source = 'BT 1 0 0 -1 0 0 Tm';
    this.setPainting(this.visible);
    if (glyph.font !== this.font || size !== this.size) {
      this.operator(`${this.content.nameOf('Font', glyph.font)} ${num(size, digits + 1)} Tf`);
      [this.font, this.size] = [glyph.font, size];
    }
    const gap = x - this.pen;
    if (fresh || Math.abs(y - this.lineY) * steps > 1 || Math.abs(gap) > size) {
      const [dx, dy] = [Math.round((x - this.lineX) * steps) / steps, Math.round((y - this.lineY) * steps) / steps];
      this.operator(`${num(dx, digits)} ${num(-dy, digits)} Td`);
      this.pen = this.lineX += dx;
      this.lineY += dy;
    } else if (Math.abs(gap) * steps > NEAR_ENOUGH) {
      const shift = Math.round((gap * 1000) / size);
      this.source += this.showing ? `)${num(-shift)}(` : `[${num(-shift)}(`;
      this.showing = true;
      this.pen += (shift * size) / 1000;
    }
    this.source += this.showing ? glyph.code : `[(${glyph.code}`;
    this.showing = true;
    this.pen += (glyph.width * size) / 1000;
  }

  /** Shows a glyph where the last one ended. */
  append(glyph: PdfGlyph, size: number): void {
    this.show(glyph, size, this.pen, this.lineY);
  }

  /** Adds an operator that is allowed among text, such as a colour. */
  operator(source: string): void {
    if (!this.source) return this.content.add(source);
    this.source += `${this.showing ? ')]TJ' : ''}\n${source}`;
    this.showing = false;
  }

  /** Must come before anything but text is drawn. */
  end(): void {
    if (!this.source) return;
    this.setPainting(true);
    this.operator('ET');
    this.content.add(this.source);
    this.source = '';
    this.font = undefined;
    this.lineX = this.lineY = 0;
  }

  private setPainting(painting: boolean): void {
    if (painting !== this.painting) this.operator(painting ? '0 Tr' : '3 Tr');
    this.painting = painting;
  }
}
