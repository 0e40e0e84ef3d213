import type { Path } from '../../scene/path';
import { charstring, compactFont } from './cff';
import { type PdfGlyph, literal } from './glyphs';
import { type PdfObject, type Writer, nums, streamObject } from '../syntax';
import { unicodeMap } from './unicode-map';

/** What readers take a line of this font to cover when they select it. */
export const [ASCENT, DESCENT] = [900, -210];
const MOST_GLYPHS = 65_000;

/** Six capitals that tell subsets of one typeface apart; tools that merge PDFs go by the name. */
function subsetTag(source: string): string {
  let hash = 0;
  for (let i = 0; i < source.length; i++) hash = (Math.imul(hash, 31) + source.charCodeAt(i)) >>> 0;
  return Array.from({ length: 6 }, (_, i) => String.fromCharCode(65 + (Math.floor(hash / 26 ** i) % 26))).join('');
}

/** An embedded font that grows by a glyph at a time. */
export class OutlineFont implements PdfObject {
  private readonly charstrings = [charstring(0, [])];
  private readonly widths = [0];
  private readonly texts = new Map<number, string>();
  private readonly box = [0, DESCENT, 0, ASCENT];
  private next?: OutlineFont;

  constructor(private readonly name: string) {}

  /** Adds a glyph that copies out as `text`. */
  add(text: string, width: number, outline: Path): PdfGlyph {
    const code = this.widths.length;
    if (code > MOST_GLYPHS) return (this.next ??= new OutlineFont(this.name)).add(text, width, outline);
    this.charstrings.push(charstring(width, outline));
    this.widths.push(width);
    this.texts.set(code, text);
    const { box } = this;
    for (const [, ...values] of outline) {
      values.forEach((value, i) => {
        box[i % 2] = Math.min(box[i % 2], Math.floor(value));
        box[2 + (i % 2)] = Math.max(box[2 + (i % 2)], Math.ceil(value));
      });
    }
    return { font: this, width, code: literal(String.fromCharCode(code >> 8, code & 255)) };
  }

  body(writer: Writer): string {
    const name = `${subsetTag(this.charstrings.join(''))}+${this.name.replace(/[^\w-]/g, '').slice(0, 60) || 'Font'}`;
    const file = streamObject(compactFont(name, this.box, this.charstrings), () => '/Subtype/CIDFontType0C');
    const descriptor: PdfObject = {
      body: (own) =>
        `<</Type/FontDescriptor/FontName/${name}/Flags 4/FontBBox[${nums(this.box)}]/ItalicAngle 0` +
        `/Ascent ${ASCENT}/Descent ${DESCENT}/CapHeight 700/StemV 80/FontFile3 ${own.ref(file)}>>`,
    };
    const glyphs: PdfObject = {
      body: (own) =>
        `<</Type/Font/Subtype/CIDFontType0/BaseFont/${name}/FontDescriptor ${own.ref(descriptor)}/W[0[${this.widths.join(' ')}]]` +
        `/CIDSystemInfo<</Registry${own.bytes('Adobe')}/Ordering${own.bytes('Identity')}/Supplement 0>>>>`,
    };
    return (
      `<</Type/Font/Subtype/Type0/BaseFont/${name}/Encoding/Identity-H/DescendantFonts[${writer.ref(glyphs)}]` +
      `/ToUnicode ${writer.ref(unicodeMap(this.texts, 2))}>>`
    );
  }
}
