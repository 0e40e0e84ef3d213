import type { Job } from '../../job/job';
import type { Typeface } from './font-store';
import type { GlyphShape } from './glyphs';
import { split } from '../../scene/css';
import type { TextRun } from '../../scene/box';
import type { Cluster, Font } from '../../scene/text/font';
import type { FontFiles } from './font-files';
import type { Tracer } from './trace';

interface Known extends Typeface {
  shapes: Map<string, GlyphShape>;
  /** The width of the sample in font sizes. */
  sample: number;
}

const SAMPLE = 'Hamburgefonstiv 0123456789';
/** Sizes at which the sample's width differs by more than this share have glyphs of their own. */
const SAME_DESIGN = 0.01;

/** Outlines of system fonts are kept from one export to the next, the last used last. Each takes about 3 kB. */
const tracedBefore = new Map<string, GlyphShape>();
const MOST_KEPT = 1000;

function nameOf({ style }: Font): string {
  return `${split(style.family, ',')[0]}-${style.weight}${style.style === 'normal' ? '' : 'Italic'}`;
}

/** The glyph shapes of an export: read from a font's file where that is possible, and otherwise traced. */
export class Typefaces {
  private readonly byFont = new Map<Font, Known>();
  private readonly byFace = new Map<string, Known[]>();

  constructor(
    private readonly files: FontFiles,
    private readonly tracer: Tracer,
    private readonly job: Job,
  ) {}

  /** One typeface serves all sizes of a font, unless the font has optical sizes. */
  of(font: Font): Known {
    let typeface = this.byFont.get(font);
    if (typeface) return typeface;
    const sample = font.measure(SAMPLE) / font.size;
    const sizes = this.byFace.get(font.face) ?? this.byFace.set(font.face, []).get(font.face)!;
    typeface = sizes.find((other) => Math.abs(other.sample - sample) <= SAME_DESIGN * sample);
    if (!typeface) sizes.push((typeface = { name: nameOf(font), shapes: new Map(), sample }));
    this.byFont.set(font, typeface);
    return typeface;
  }

  /** Gets the shapes that these runs need and that are not yet known. */
  async prepare(runs: readonly TextRun[]): Promise<void> {
    for (const [cluster, font] of this.missingIn(runs))
      if (!this.of(font).shapes.has(cluster.drawn)) await this.add(this.of(font), font, cluster);
  }

  /** Apart from `prepare`, since a loop over every letter is slow in a function that waits. */
  private missingIn(runs: readonly TextRun[]): Map<Cluster, Font> {
    const missing = new Map<Cluster, Font>();
    for (const { font, words, color } of runs) {
      if (color[3] === 0) continue;
      const { shapes } = this.of(font);
      for (const { shaped } of words)
        for (const cluster of shaped.clusters) if (!shapes.has(cluster.drawn)) missing.set(cluster, font);
    }
    return missing;
  }

  private traced(font: Font, cluster: Cluster): GlyphShape {
    // A family's name may come to mean another font, which its measures then show.
    const {
      width,
      actualBoundingBoxLeft: left,
      actualBoundingBoxRight: right,
      actualBoundingBoxAscent: top,
    } = font.metrics(cluster.drawn);
    const key = [font.face, font.size, this.of(font).sample, width, left, right, top, cluster.drawn].join();
    const shape = tracedBefore.get(key) ?? this.tracer.shapeOf(font, cluster);
    tracedBefore.delete(key);
    // A coloured glyph is a picture, which belongs to one export.
    if ('outline' in shape && !this.files.offers(font)) tracedBefore.set(key, shape);
    if (tracedBefore.size > MOST_KEPT) tracedBefore.delete(tracedBefore.keys().next().value as string);
    return shape;
  }

  private async add(typeface: Known, font: Font, cluster: Cluster): Promise<void> {
    const read = this.files.offers(font) ? await this.files.outlineOf(font, cluster) : undefined;
    if (read) typeface.name = read.name;
    typeface.shapes.set(cluster.drawn, read ?? this.traced(font, cluster));
    await this.job.pause();
  }
}
