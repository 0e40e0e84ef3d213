import { type ColourShape, type PdfGlyph, literal } from './glyphs';
import { type PdfObject, type Writer, nums, streamObject } from '../syntax';
import { unicodeMap } from './unicode-map';

/**
 * Poppler guesses a Type 3 font's size from the width of the glyph named m, which it takes to be 0.6 of it. An
 * unused glyph of that name and width makes the guess exact.
 */
const YARDSTICK = 600;
const MOST_GLYPHS = 255;

/** A Type 3 font whose glyphs are pictures, for emoji and other colour glyphs. */
export class ColourFont implements PdfObject {
  private readonly glyphs: (ColourShape & { text: string; width: number })[] = [];
  private next?: ColourFont;

  /** Adds a glyph that copies out as `text`. */
  add(text: string, width: number, shape: ColourShape): PdfGlyph {
    if (this.glyphs.length === MOST_GLYPHS) return (this.next ??= new ColourFont()).add(text, width, shape);
    return { font: this, width, code: literal(String.fromCharCode(this.glyphs.push({ ...shape, text, width }))) };
  }

  body(writer: Writer): string {
    const { glyphs } = this;
    const each = (source: (glyph: (typeof glyphs)[number], name: string) => string): string =>
      glyphs.map((glyph, i) => source(glyph, `/g${i + 1}`)).join('');
    const edges = [Math.min, Math.min, Math.max, Math.max];
    const bounds = nums(edges.map((edge, side) => edge(...glyphs.map(({ box }) => box[side]))));
    const procedures = each(({ width, box: [left, bottom, right, top] }, name) => {
      const source = `${width} 0 d0\n${nums([right - left, 0, 0, top - bottom, left, bottom])} cm${name} Do`;
      return `${name} ${writer.ref(streamObject(source))}`;
    });
    const texts = new Map(glyphs.map(({ text }, i) => [i + 1, text]));
    return (
      `<</Type/Font/Subtype/Type3/FontMatrix[.001 0 0 .001 0 0]/FontBBox[${bounds}]` +
      `/FirstChar 0/LastChar ${glyphs.length}/Widths[${YARDSTICK}${each(({ width }) => ` ${width}`)}]` +
      `/Encoding<</Differences[0/m${each((_, name) => name)}]>>/ToUnicode ${writer.ref(unicodeMap(texts, 1))}` +
      `/CharProcs<</m ${writer.ref(streamObject(`${YARDSTICK} 0 d0`))}${procedures}>>` +
      `/Resources<</XObject<<${each(({ image }, name) => `${name} ${writer.ref(image)}`)}>>>>>>`
    );
  }
}
