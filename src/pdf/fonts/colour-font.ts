import { type ColourShape, type PdfGlyph, literal } from './glyphs';
import { type PdfObject, type Writer, num, nums, streamObject } from '../syntax';
import { unicodeMap } from './unicode-map';

/**
 * Poppler guesses a Type 3 font's size from the width of the glyph named m, which it takes to be 0.6 of it. An
 * unused glyph of that name and width makes the guess exact.
 */
const YARDSTICK = 600;
const MOST_GLYPHS = 255;

/** A Type 3 font whose glyphs are pictures, for emoji and other colour glyphs. */
export class ColourFont implements PdfObject {
  private readonly glyphs: (ColourShape & { text: string; glyph: PdfGlyph; code: number })[] = [];
  private next?: ColourFont;

  /** Adds a glyph that copies out as `text`. */
  add(text: string, width: number, shape: ColourShape): PdfGlyph {
    if (this.glyphs.length === MOST_GLYPHS) return (this.next ??= new ColourFont()).add(text, width, shape);
    const code = this.glyphs.length + 1;
    const glyph = { font: this, width, code: literal(String.fromCharCode(code)) };
    this.glyphs.push({ ...shape, text, glyph, code });
    return glyph;
  }

  body(writer: Writer): string {
    const glyphs = this.glyphs.filter(({ glyph }) => writer.shows(glyph));
    const widths = [YARDSTICK, ...this.glyphs.map(({ glyph }) => (writer.shows(glyph) ? glyph.width : 0))];
    const each = (source: (glyph: (typeof glyphs)[number], name: string) => string): string =>
      glyphs.map((glyph) => source(glyph, `/g${glyph.code}`)).join('');
    const edges = [Math.min, Math.min, Math.max, Math.max];
    const bounds = nums(edges.map((edge, side) => edge(...glyphs.map(({ box }) => box[side]))));
    const procedures = each(({ glyph, box: [left, bottom, right, top] }, name) => {
      const source = `${num(glyph.width)} 0 d0\n${nums([right - left, 0, 0, top - bottom, left, bottom])} cm${name} Do`;
      return `${name} ${writer.ref(streamObject(source))}`;
    });
    const texts = new Map(glyphs.map(({ text, code }) => [code, text]));
    return (
      `<</Type/Font/Subtype/Type3/FontMatrix[.001 0 0 .001 0 0]/FontBBox[${bounds}]` +
      `/FirstChar 0/LastChar ${this.glyphs.length}/Widths[${nums(widths)}]` +
      `/Encoding<</Differences[0/m${each(({ code }, name) => ` ${code}${name}`)}]>>/ToUnicode ${writer.ref(unicodeMap(texts, 1))}` +
      `/CharProcs<</m ${writer.ref(streamObject(`${YARDSTICK} 0 d0`))}${procedures}>>` +
      `/Resources<</XObject<<${each(({ image }, name) => `${name} ${writer.ref(image)}`)}>>>>>>`
    );
  }
}
