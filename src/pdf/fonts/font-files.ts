// Glyph outlines from the files of web fonts, where those can be fetched and give what the browser shows.
import type { Font as FontFile, Path as GlyphPath } from 'fontkit';
import type { Job } from '../../job/job';
import type { Stage } from '../../source/stage';
import { split } from '../../scene/css';
import type { Resources } from '../../paint/image/resources';
import type { Segment } from '../../scene/path';
import type { Cluster, Font, FontStyle } from '../../scene/text/font';
import { type Face, faceOf, familiesOf, matchingFaces } from '../../scene/text/font-faces';
import { RIGHT_TO_LEFT } from '../../scene/text/shaping';
import { openTypeLanguage } from './languages';

/** The OpenType features behind the keywords of `font-variant-numeric` and `font-variant-ligatures`. */
const KEYWORDS: Record<string, Record<string, boolean>> = {
  'lining-nums': { lnum: true },
  'oldstyle-nums': { onum: true },
  'proportional-nums': { pnum: true },
  'tabular-nums': { tnum: true },
  'slashed-zero': { zero: true },
  'discretionary-ligatures': { dlig: true },
  'no-common-ligatures': { liga: false, clig: false },
  'no-contextual': { calt: false },
  none: { liga: false, clig: false, calt: false },
};
const UNDERSTOOD =
  /^font-(feature-settings|variation-settings|variant-numeric|variant-ligatures|optical-sizing|synthesis)/;
const COLOUR_TABLES = ['COLR', 'sbix', 'CBDT', 'SVG '];

/** The tags and values of `font-feature-settings` or `font-variation-settings`. */
const settingsOf = (value = ''): Record<string, number> =>
  Object.fromEntries(
    [...value.matchAll(/"(.{4})" ?([^,]*)/g)].map(([, tag, to]) => [tag, to === 'off' ? 0 : /\d/.test(to) ? +to : 1]),
  );

function featuresOf({ features }: FontStyle, face: Face): Record<string, boolean | number> {
  const keywords = split(`${features['font-variant-numeric'] ?? ''} ${features['font-variant-ligatures'] ?? ''}`, ' ');
  return Object.assign(
    settingsOf(face.rule.style.getPropertyValue('font-feature-settings')),
    ...keywords.map((keyword) => KEYWORDS[keyword]),
    settingsOf(features['font-feature-settings']),
  );
}

/** Whether the browser changes the face's glyphs in a way that the file does not show. */
function isAltered(style: FontStyle, face: Face): boolean {
  const synthetic = (+style.weight >= 600 && face.weights[1] < 600) || (style.style !== 'normal' && !face.slanted);
  return (
    synthetic ||
    style.caps !== 'normal' ||
    /oblique/.test(style.style) ||
    !Object.keys(style.features).every((name) => UNDERSTOOD.test(name))
  );
}

function segmentsOf({ commands }: GlyphPath, unit: number, dx: number, dy: number): Segment[] {
  let pen = [0, 0];
  return commands.map(({ command, args }): Segment => {
    const [from, v] = [pen, args.map((value, i) => (value + (i % 2 ? dy : dx)) * unit)];
    if (command === 'closePath') return ['h'];
    pen = v.slice(-2);
    if (command !== 'quadraticCurveTo') return [command === 'moveTo' ? 'm' : command === 'lineTo' ? 'l' : 'c', ...v];
    return ['c', ...[...from, ...pen].map((end, i) => end + (2 / 3) * (v[i % 2] - end)), ...pen];
  });
}

export class FontFiles {
  private readonly faces: Face[];
  private readonly files = new Map<Face, Promise<FontFile | undefined>>();
  private readonly instances = new Map<FontFile, Map<string, FontFile>>();
  private library?: Promise<typeof import('fontkit') | undefined>;

  constructor(
    stage: Stage,
    private readonly resources: Resources,
    private readonly job: Job,
    private readonly timeout: number,
  ) {
    const loaded = [...stage.document.fonts]
      .filter(({ status }) => status === 'loaded')
      .flatMap(({ family }) => familiesOf(family));
    this.faces = stage
      .fontFaceRules()
      .map(faceOf)
      .filter(({ family }) => loaded.includes(family));
  }

  /** Whether the first choice of the font's families is a web font. */
  offers({ style }: Font): boolean {
    const [first] = familiesOf(style.family);
    return this.faces.some(({ family }) => family === first);
  }

  /** The cluster's outline in thousandths of the font size, and the name of the font it is from. */
  async outlineOf(font: Font, cluster: Cluster): Promise<{ outline: Segment[]; name: string } | undefined> {
    const { style } = font;
    const codePoint = cluster.text.codePointAt(0)!;
    for (const family of familiesOf(style.family)) {
      const faces = matchingFaces(this.faces, family, style);
      // From a system font on, there is no telling which font the browser took.
      if (faces.length === 0) return undefined;
      for (const face of faces.filter(({ covers }) => covers(codePoint))) {
        const file = isAltered(style, face) ? undefined : await this.fileOf(face);
        if (!file) return undefined;
        try {
          if (file.hasGlyphForCodePoint(codePoint))
            return this.read(this.instanceOf(file, style, face), face, font, cluster);
        } catch {
          // Tracing serves for a font that the library cannot read.
          return undefined;
        }
      }
    }
    return undefined;
  }

  private read(
    file: FontFile,
    face: Face,
    font: Font,
    { drawn, advance }: Cluster,
  ): { outline: Segment[]; name: string } | undefined {
    const rtl = drawn.startsWith(RIGHT_TO_LEFT);
    const text = rtl ? drawn.slice(1) : drawn;
    // The browser mirrors brackets, and the library does not.
    if (rtl && /\p{Bidi_M}/u.test(text)) return undefined;
    const run = file.layout(
      text,
      featuresOf(font.style, face),
      null,
      openTypeLanguage(font.style.lang),
      rtl ? 'rtl' : 'ltr',
    );
    const unit = 1000 / file.unitsPerEm;
    // Where text is hinted, the browser rounds advances to whole pixels.
    const slack = Number.isInteger(advance) ? 0.5 * run.glyphs.length : 0.003 * font.size;
    const width = (run.advanceWidth * unit * font.size) / 1000;
    if (Math.abs(width - advance) > slack || run.glyphs.some(({ id }) => id === 0)) return undefined;
    let pen = 0;
    const outline = run.glyphs.flatMap(({ path }, i) => {
      const { xAdvance, xOffset, yOffset } = run.positions[i];
      return segmentsOf(path, unit, (pen += xAdvance) - xAdvance + xOffset, yOffset);
    });
    return { outline, name: file.postscriptName ?? face.family };
  }

  private instanceOf(file: FontFile, style: FontStyle, face: Face): FontFile {
    if (Object.keys(file.variationAxes).length === 0) return file;
    const within = (value: number, [least, most]: number[]): number => Math.max(least, Math.min(most, value));
    const axes = {
      wght: within(+style.weight, face.weights),
      wdth: within(style.stretch, face.stretches),
      ...(file.variationAxes.opsz && !style.features['font-optical-sizing'] && { opsz: style.size }),
      ...(style.style === 'italic' && { ital: 1, slnt: -14 }),
      ...settingsOf(style.features['font-variation-settings']),
    };
    const known = this.instances.get(file) ?? this.instances.set(file, new Map()).get(file)!;
    const key = JSON.stringify(axes);
    return known.get(key) ?? known.set(key, file.getVariation(axes)).get(key)!;
  }

  private fileOf(face: Face): Promise<FontFile | undefined> {
    return this.files.get(face) ?? this.files.set(face, this.load(face)).get(face)!;
  }

  private async load({ urls }: Face): Promise<FontFile | undefined> {
    // The one-script bundle may be without the library's file.
    const library = await (this.library ??= this.job.within(
      this.timeout,
      import('fontkit').catch(() => undefined),
    ));
    for (const url of library ? urls : []) {
      const fetched = await this.resources.file(url);
      if (!fetched) continue;
      try {
        const file = library!.create(fetched.bytes) as FontFile & { directory: { tables: object } };
        return COLOUR_TABLES.some((table) => table in file.directory.tables) ? undefined : file;
      } catch {
        // Like the browser, go on to the next file.
      }
    }
    return undefined;
  }
}
