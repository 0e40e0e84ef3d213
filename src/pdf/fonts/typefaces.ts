import type { Job } from '../../job/job';
import type { Typeface } from './font-store';
import type { GlyphShape } from './glyphs';
import { split } from '../../scene/css';
import type { TextRun } from '../../scene/box';
import type { Cluster, Font } from '../../scene/text/font';
import type { FontFiles } from './font-files';
import { measuresOf } from './glyph-pictures';
import type { Tracer } from './trace';
import { keep, keyOf, recall, sampleOf } from './traced-before';

interface Known extends Typeface {
  shapes: Map<string, GlyphShape>;
  /** The width of the sample in font sizes. */
  sample: number;
}

/** Sizes at which the sample's width differs by more than this share have glyphs of their own. */
const SAME_DESIGN = 0.01;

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
    const sample = sampleOf(font);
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
        for (const cluster of shaped.clusters)
          if (!shapes.has(cluster.drawn) && !missing.has(cluster)) missing.set(cluster, font);
    }
    return missing;
  }

  private traced(font: Font, cluster: Cluster): GlyphShape {
    const key = keyOf(font, cluster.drawn, measuresOf(font.metrics(cluster.drawn)));
    const shape = recall(key) ?? this.tracer.shapeOf(font, cluster);
    // A coloured glyph is a picture, which belongs to one export.
    if ('outline' in shape && !this.files.offers(font)) keep(key, shape);
    return shape;
  }

  private async add(typeface: Known, font: Font, cluster: Cluster): Promise<void> {
    const read = this.files.offers(font) ? await this.files.outlineOf(font, cluster) : undefined;
    if (read) typeface.name = read.name;
    typeface.shapes.set(cluster.drawn, read ?? this.traced(font, cluster));
    await this.job.pause();
  }
}
