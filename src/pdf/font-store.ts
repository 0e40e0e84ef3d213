import type { TextRun, Word } from '../paint/scene/box';
import type { Cluster, Font } from '../paint/text/font';
import { RIGHT_TO_LEFT } from '../paint/text/shaping';
import type { TextWriter } from './text-writer';
import { type GlyphShape, type PdfGlyph, Type3Family } from './type3-font';

/** A glyph of an embedded font, with its place in CSS pixels from its word's origin. */
export interface PlacedGlyph {
  glyph: PdfGlyph;
  x: number;
  y: number;
}

/** Where visible glyphs come from. The raster painter, whose text is invisible, has none. */
export interface GlyphSource {
  /** Identifies the shapes of a font, which may serve for other sizes too. */
  typefaceOf(font: Font): object;
  shapeOf(font: Font, cluster: Cluster): GlyphShape | undefined;
  /** The word in an embedded font, if there is one that gives it as the browser does. */
  embedded(font: Font, word: Word): readonly PlacedGlyph[] | undefined;
}

interface Typeface {
  family: Type3Family;
  /** By width and drawn text. */
  known: Map<string, PdfGlyph[]>;
  /** Spares building that key for a cluster at its own advance. */
  natural: Map<Cluster, PdfGlyph[]>;
}

/** PDF readers take a gap of a tenth of the font size for a space; a glyph is widened to close one near that. */
export const WIDEST_GAP = 0.06;
/** In UTF-16 units; readers limit how much text one glyph may stand for. */
const LONGEST_PART = 24;

const createTypeface = (): Typeface => ({ family: new Type3Family(), known: new Map(), natural: new Map() });

/**
 * The texts of the glyphs that stand for one cluster, from left to right. Readers turn right-to-left text round
 * character by character, and pdf.js takes any glyph that includes a combining mark to have no width.
 */
function partsOf({ text, drawn }: Cluster): string[] {
  const plain = text.replaceAll('\u00a0', ' ');
  if (drawn.startsWith(RIGHT_TO_LEFT)) return [...plain].reverse();
  return plain.match(new RegExp(`\\p{Mn}+|\\P{Mn}{1,${LONGEST_PART}}`, 'gu')) ?? [];
}

/** Shows runs of text in PDF fonts that grow as they are used. */
export class FontStore {
  private readonly invisible = createTypeface();
  private readonly typefaces = new Map<object, Typeface>();

  constructor(private readonly source?: GlyphSource) {}

  show(writer: TextWriter, { font, words, baseline }: TextRun, visible: boolean): void {
    const { size } = font;
    const typeface = visible ? this.typefaceOf(font) : this.invisible;
    words.forEach((word, index) => {
      const embedded = visible ? this.source?.embedded(font, word) : undefined;
      if (embedded) for (const { glyph, x, y } of embedded) writer.show(glyph, size, word.x + x, baseline + y);
      else this.showClusters(writer, typeface, font, word, baseline);
      if (!word.space) return;
      const end = word.x + word.width;
      const blank = font.cluster(' ');
      const space = embedded && this.source?.embedded(font, { ...word, text: ' ', width: blank.advance });
      // Where spacing is tight, a space of full width would overlap the next word.
      const room = (words[index + 1]?.x ?? Infinity) - end;
      writer.show(
        space?.[0].glyph ?? this.glyphsOf(typeface, font, blank)[0],
        size,
        end + Math.min(0, room - blank.advance),
        baseline,
      );
    });
  }

  private showClusters(writer: TextWriter, typeface: Typeface, font: Font, word: Word, baseline: number): void {
    const { clusters, offsets } = word.shaped;
    for (let i = 0; i < clusters.length; i++) {
      const cell = (offsets[i + 1] ?? word.width) - offsets[i];
      const widened = cell - clusters[i].advance > WIDEST_GAP * font.size;
      let x = word.x + offsets[i];
      for (const glyph of this.glyphsOf(typeface, font, clusters[i], widened ? cell : undefined)) {
        writer.show(glyph, font.size, x, baseline);
        x += (glyph.width * font.size) / 1000;
      }
    }
  }

  private typefaceOf(font: Font): Typeface {
    const key = this.source?.typefaceOf(font);
    if (!key) return this.invisible;
    return this.typefaces.get(key) ?? this.typefaces.set(key, createTypeface()).get(key)!;
  }

  private glyphsOf(typeface: Typeface, font: Font, cluster: Cluster, cell?: number): PdfGlyph[] {
    let glyphs = cell === undefined ? typeface.natural.get(cluster) : undefined;
    if (glyphs) return glyphs;
    // A widened glyph needs no exact width, and fewer widths make fewer glyphs.
    const width =
      cell === undefined ? Math.round((1000 * cluster.advance) / font.size) : 20 * Math.round((50 * cell) / font.size);
    const key = `${typeface === this.invisible || cell !== undefined ? width : ''} ${cluster.drawn}`;
    glyphs = typeface.known.get(key);
    if (!glyphs) {
      const parts = partsOf(cluster);
      const spacing = parts.filter((part) => !/^\p{Mn}|^\p{Cf}$/u.test(part));
      const shape = typeface === this.invisible ? undefined : this.source?.shapeOf(font, cluster);
      const carrier = Math.max(0, parts.indexOf(spacing[0]));
      const share = (part: string): number => (spacing.includes(part) ? Math.round(width / spacing.length) : 0);
      glyphs = parts.map((part, i) => typeface.family.add(part, share(part), i === carrier ? shape : undefined));
      typeface.known.set(key, glyphs);
    }
    if (cell === undefined) typeface.natural.set(cluster, glyphs);
    return glyphs;
  }
}
