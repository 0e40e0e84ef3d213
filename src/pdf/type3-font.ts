import { type PdfObject, type Writer, nums, streamObject } from './syntax';
import { unicodeMap } from './unicode-map';

/** A glyph as a content stream shows it. */
export interface PdfGlyph {
  font: PdfObject;
  /** Its code, ready to stand in a literal string. */
  code: string;
  /** Its advance in thousandths of the font size. */
  width: number;
}

/** A glyph's look, in thousandths of the font size with y pointing up. */
export interface GlyphShape {
  box: [left: number, bottom: number, right: number, top: number];
  /** Operators that fill its outline. */
  outline?: string;
  /** A colour glyph's picture, which fills the box. */
  image?: PdfObject;
}

/**
 * Poppler guesses a Type 3 font's size from the width of the glyph named m, which it takes to be 0.6 of it. An
 * unused glyph of that name and width makes the guess exact.
 */
const YARDSTICK = 600;
const CODES = 256;

export const literal = (bytes: string): string => bytes.replace(/[\\()\r]/g, (c) => (c === '\r' ? '\\r' : `\\${c}`));

const blankShape = (width: number): GlyphShape => ({ box: [0, -200, width, 800] });

/** Up to 255 glyphs that are drawn by PDF operators. */
class Type3Font implements PdfObject {
  readonly glyphs: { text: string; width: number; shape: GlyphShape; procedure: PdfObject }[] = [];

  body(writer: Writer): string {
    const { glyphs } = this;
    const names = glyphs.map((_, code) => (code === 0 ? '/m' : `/g${code}`));
    const edges = [Math.min, Math.min, Math.max, Math.max];
    const box = nums(edges.map((edge, side) => edge(...glyphs.map(({ shape }) => shape.box[side]))));
    const images = glyphs
      .map(({ shape }, code) => (shape.image ? `/I${code} ${writer.ref(shape.image)}` : ''))
      .join('');
    const texts = new Map(glyphs.map(({ text }, code) => [code, text]));
    return (
      `<</Type/Font/Subtype/Type3/FontMatrix[.001 0 0 .001 0 0]/FontBBox[${box}]` +
      `/FirstChar 0/LastChar ${glyphs.length - 1}/Widths[${glyphs.map(({ width }) => width).join(' ')}]` +
      `/Encoding<</Differences[0${names.join('')}]>>/ToUnicode ${writer.ref(unicodeMap(texts, 1))}` +
      `/CharProcs<<${glyphs.map(({ procedure }, code) => `${names[code]} ${writer.ref(procedure)}`).join('')}>>` +
      `/Resources<<${images && `/XObject<<${images}>>`}>>>>`
    );
  }
}

/** As many Type 3 fonts as the glyphs of one typeface need. */
export class Type3Family {
  private font?: Type3Font;
  private readonly blanks = new Map<number, PdfObject>();

  /** Adds a glyph that copies out as `text`. Without a shape it is invisible, but can be selected. */
  add(text: string, width: number, shape?: GlyphShape): PdfGlyph {
    if (!this.font || this.font.glyphs.length === CODES) {
      this.font = new Type3Font();
      this.add('m', YARDSTICK);
    }
    const { font } = this;
    const code = font.glyphs.length;
    const procedure = shape ? procedureOf(shape, width, code) : this.blank(width);
    font.glyphs.push({ text, width, procedure, shape: { box: (shape ?? blankShape(width)).box, image: shape?.image } });
    return { font, width, code: literal(String.fromCharCode(code)) };
  }

  private blank(width: number): PdfObject {
    if (!this.blanks.has(width)) this.blanks.set(width, procedureOf(blankShape(width), width, 0));
    return this.blanks.get(width)!;
  }
}

function procedureOf({ box, outline = '', image }: GlyphShape, width: number, code: number): PdfObject {
  const [left, bottom, right, top] = box;
  if (!image) return streamObject(`${width} 0 ${nums(box)} d1\n${outline}`);
  return streamObject(`${width} 0 d0\n${nums([right - left, 0, 0, top - bottom, left, bottom])} cm/I${code} Do`);
}
