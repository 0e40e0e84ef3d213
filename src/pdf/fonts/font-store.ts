import type { Path } from '../../scene/path';
import type { TextRun } from '../../scene/box';
import type { Cluster, Font } from '../../scene/text/font';
import { RIGHT_TO_LEFT } from '../../scene/text/shaping';
import { ColourFont } from './colour-font';
import type { GlyphShape, PdfGlyph } from './glyphs';
import { ASCENT, DESCENT, OutlineFont } from './outline-font';
import type { TextWriter } from '../text-writer';

/** The shapes of a font, which may serve for several sizes. */
export interface Typeface {
  name: string;
  /** By the text that a cluster is drawn from. */
  shapes: ReadonlyMap<string, GlyphShape>;
}

/** A typeface as far as it is in the PDF. */
interface Subset {
  font: OutlineFont;
  typeface?: Typeface;
  /** By width and drawn text. */
  known: Map<string, PdfGlyph[]>;
  /** Spares building that key for a cluster at its own advance. */
  natural: Map<Cluster, PdfGlyph[]>;
}

/** PDF readers take a gap of a tenth of the font size for a space; a glyph is widened to close one near that. */
const WIDEST_GAP = 0.06;
/** Readers limit how much text one glyph may stand for. */
const PARTS = /\p{Mn}{1,24}|\P{Mn}{1,24}/gu;

const subsetOf = (typeface?: Typeface): Subset => ({
  font: new OutlineFont(typeface?.name ?? 'InvisibleText'),
  typeface,
  known: new Map(),
  natural: new Map(),
});

/** No area, but an extent: PDFium passes over text that has none. */
const invisibleOutline = (width: number): Path => [
  ['m', 0, DESCENT],
  ['l', width, ASCENT],
];

/**
 * The texts of the glyphs that stand for one cluster, from left to right. Readers turn right-to-left text round
 * character by character, and pdf.js takes any glyph that includes a combining mark to have no width.
 */
function partsOf({ text, drawn }: Cluster): string[] {
  const plain = text.replaceAll('\u00a0', ' ');
  return drawn.startsWith(RIGHT_TO_LEFT) ? [...plain].reverse() : (plain.match(PARTS) ?? []);
}

/** Shows runs of text in PDF fonts that grow as they are used. Both painters' text goes through here. */
export class FontStore {
  private readonly invisible = subsetOf();
  private readonly subsets = new Map<Typeface | undefined, Subset>([[undefined, this.invisible]]);
  private readonly colours = new ColourFont();

  /** The raster painter, whose text is invisible, needs no typefaces. */
  constructor(readonly typefaceOf?: (font: Font) => Typeface) {}

  show(writer: TextWriter, { font, words, legible = words, baseline }: TextRun, visible: boolean): void {
    const { size } = font;
    const typeface = visible ? this.typefaceOf?.(font) : undefined;
    const subset = this.subsets.get(typeface) ?? this.subsets.set(typeface, subsetOf(typeface)).get(typeface)!;
    const blank = font.cluster(' ');
    writer.visible = visible;
    for (const word of legible) {
      const { clusters, offsets } = word.shaped;
      for (let i = 0; i < clusters.length; i++) {
        const cell = (offsets[i + 1] ?? word.width) - offsets[i];
        const widened = cell - clusters[i].advance > WIDEST_GAP * size;
        let x = word.x + offsets[i];
        for (const glyph of this.glyphsOf(subset, font, clusters[i], widened ? cell : undefined)) {
          writer.show(glyph, size, x, baseline);
          x += (glyph.width * size) / 1000;
        }
      }
      if (word.space) writer.append(this.glyphsOf(subset, font, blank)[0], size);
    }
  }

  /** Does the work of writing the fonts now, so that the output need not. */
  pack(): void {
    for (const { font } of this.subsets.values()) font.pack();
  }

  private glyphsOf(subset: Subset, { size }: Font, cluster: Cluster, cell?: number): PdfGlyph[] {
    let glyphs = cell === undefined ? subset.natural.get(cluster) : undefined;
    if (glyphs) return glyphs;
    // A widened glyph needs no exact width, and fewer widths make fewer glyphs.
    const width =
      cell === undefined ? Math.round((1000 * cluster.advance) / size) : 20 * Math.round((50 * cell) / size);
    const key = `${width} ${cluster.drawn}`;
    glyphs = subset.known.get(key);
    if (!glyphs) subset.known.set(key, (glyphs = this.addGlyphs(subset, cluster, width)));
    if (cell === undefined) subset.natural.set(cluster, glyphs);
    return glyphs;
  }

  /** The first glyph that has a width draws the whole cluster; the others only carry its text. */
  private addGlyphs({ font, typeface }: Subset, cluster: Cluster, width: number): PdfGlyph[] {
    const parts = partsOf(cluster);
    const spacing = parts.filter((part) => !/^\p{Mn}|^\p{Cf}$/u.test(part));
    const carrier = Math.max(0, parts.indexOf(spacing[0]));
    return parts.map((part, i) => {
      const share = spacing.includes(part) ? Math.round(width / spacing.length) : 0;
      if (!typeface) return font.add(part, share, invisibleOutline(share));
      const shape = (i === carrier && typeface.shapes.get(cluster.drawn)) || { outline: [] };
      return 'image' in shape ? this.colours.add(part, share, shape) : font.add(part, share, shape.outline);
    });
  }
}
