import { type Area, union } from '../../scene/geometry';
import { type Path, boundsOf } from '../../scene/path';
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

interface Entry {
  glyph: PdfGlyph;
  text: string;
  program: string;
  bounds: Area;
}

const BLANK = charstring(0, []);

function boxAround(entries: Entry[]): number[] {
  const { x, y, width, height } = entries.reduce((all, { bounds }) => union(all, bounds), {
    x: 0,
    y: DESCENT,
    width: 1,
    height: ASCENT - DESCENT,
  });
  return [Math.floor(x), Math.floor(y), Math.ceil(x + width), Math.ceil(y + height)];
}

/** An embedded font that grows by a glyph at a time. */
export class OutlineFont implements PdfObject {
  /** By their codes. The first is the missing glyph. */
  private readonly entries: (Entry | undefined)[] = [undefined];
  private next?: OutlineFont;
  private packed?: PdfObject;

  constructor(private readonly name: string) {}

  /** Adds a glyph that copies out as `text`. */
  add(text: string, width: number, outline: Path): PdfGlyph {
    const code = this.entries.length;
    if (code > MOST_GLYPHS) return (this.next ??= new OutlineFont(this.name)).add(text, width, outline);
    const glyph = { font: this, width, code: literal(String.fromCharCode(code >> 8, code & 255)) };
    this.packed = undefined;
    this.entries.push({ glyph, text, program: charstring(width, outline), bounds: boundsOf(outline) });
    return glyph;
  }

  body(writer: Writer): string {
    // A glyph that only a deleted page showed is left blank, since the others must keep their codes.
    const shown = this.entries.map((entry) => (entry && writer.shows(entry.glyph) ? entry : undefined));
    const whole = shown.every((entry, code) => entry === this.entries[code]);
    return ((whole && this.packed) || this.objectWith(shown)).body(writer);
  }

  /** Builds and compresses it ahead of the output, for the usual case that all its glyphs are shown. */
  pack(): void {
    if (this.entries.length > 1) this.packed = this.objectWith([...this.entries]);
  }

  private objectWith(entries: (Entry | undefined)[]): PdfObject {
    while (entries.length > 2 && !entries.at(-1)) entries.pop();
    const programs = entries.map((entry) => entry?.program ?? BLANK);
    const widths = nums(entries.map((entry) => entry?.glyph.width ?? 0));
    const texts = new Map(entries.flatMap((entry, code) => (entry ? [[code, entry.text] as const] : [])));
    const box = boxAround(entries.filter((entry) => !!entry));
    const name = `${subsetTag(`${[...texts]}${widths}${programs.map(({ length }) => length)}`)}+${this.name.replace(/[^\w-]/g, '').slice(0, 60) || 'Font'}`;
    const file = streamObject(compactFont(name, box, programs), () => '/Subtype/CIDFontType0C');
    const descriptor: PdfObject = {
      body: (own) =>
        `<</Type/FontDescriptor/FontName/${name}/Flags 4/FontBBox[${nums(box)}]/ItalicAngle 0` +
        `/Ascent ${ASCENT}/Descent ${DESCENT}/CapHeight 700/StemV 80/FontFile3 ${own.ref(file)}>>`,
    };
    const glyphs: PdfObject = {
      body: (own) =>
        `<</Type/Font/Subtype/CIDFontType0/BaseFont/${name}/FontDescriptor ${own.ref(descriptor)}/W[0[${widths}]]` +
        `/CIDSystemInfo<</Registry${own.bytes('Adobe')}/Ordering${own.bytes('Identity')}/Supplement 0>>>>`,
    };
    const map = unicodeMap(texts, 2);
    return {
      body: (own) =>
        `<</Type/Font/Subtype/Type0/BaseFont/${name}/Encoding/Identity-H/DescendantFonts[${own.ref(glyphs)}]` +
        `/ToUnicode ${own.ref(map)}>>`,
    };
  }
}
