import { createContext } from '../../dom/canvas';
import type { Look } from '../look';
import { familiesOf } from './font-faces';
import type { Shaped } from './shaping';

/** The smallest piece of text that the browser draws on its own as it would within a word. */
export interface Cluster {
  /** What it copies out as. */
  text: string;
  /** What to hand to a canvas; it may carry joiners and direction marks. */
  drawn: string;
  /** In CSS pixels. */
  advance: number;
  /** How much nearer or further each following cluster stands. */
  kerning: Map<Cluster, number>;
}

/** Properties that choose glyphs, but that a canvas's `font` cannot express; each with its initial value. */
const FEATURES = Object.entries({
  'font-feature-settings': 'normal',
  'font-variation-settings': 'normal',
  'font-variant-numeric': 'normal',
  'font-variant-ligatures': 'normal',
  'font-variant-east-asian': 'normal',
  'font-variant-position': 'normal',
  'font-variant-alternates': 'normal',
  'font-optical-sizing': 'auto',
  'font-size-adjust': 'none',
  'font-palette': 'normal',
  'font-synthesis-weight': 'auto',
  'font-synthesis-style': 'auto',
});

const STRETCHES: [number, CanvasFontStretch][] = [
  [56, 'ultra-condensed'],
  [69, 'extra-condensed'],
  [81, 'condensed'],
  [94, 'semi-condensed'],
  [106, 'normal'],
  [119, 'semi-expanded'],
  [137, 'expanded'],
  [175, 'extra-expanded'],
  [Infinity, 'ultra-expanded'],
];

/** Text that needs no fallback by language, which a worker might choose otherwise: European letters, dashes, currencies. */
export const PORTABLE_TEXT = /^[ -\u0482\u2010-\u2027\u20ac]*$/;

/** A font as CSS describes it. */
export interface FontStyle {
  family: string;
  size: number;
  weight: string;
  style: string;
  stretch: number;
  caps: string;
  kerning: string;
  letterSpacing: number;
  lang: string;
  /** The feature properties that differ from their initial values. */
  features: Record<string, string>;
}

function styleOf(look: Look): Omit<FontStyle, 'lang'> {
  const size = look.number('font-size');
  const spacing = look.get('letter-spacing');
  const set = FEATURES.filter(([property, initial]) => look.has(property, initial));
  return {
    family: look.get('font-family'),
    size,
    weight: look.get('font-weight'),
    style: look.get('font-style'),
    stretch: look.number('font-stretch') || 100,
    caps: look.get('font-variant-caps') || 'normal',
    kerning: look.get('font-kerning') || 'auto',
    letterSpacing: (parseFloat(spacing) || 0) * (spacing.endsWith('%') ? size / 100 : 1),
    features: Object.fromEntries(set.map(([property]) => [property, look.get(property)])),
  };
}

/** One font at one size, measured through a canvas: page script cannot read system fonts, but it can draw them. */
export class Font {
  readonly size: number;
  readonly ascent: number;
  readonly descent: number;
  /** The same for all sizes and spacings of one typeface. */
  readonly face: string;
  /** Whether a worker can draw it, which has neither the document's web fonts nor its styles. */
  readonly isPortable: boolean;
  /** Words already shaped, by direction mark and text. */
  readonly words = new Map<string, Shaped>();
  private readonly clusters = new Map<string, Cluster>();
  private large?: Font;
  private readonly context: CanvasRenderingContext2D;

  constructor(
    readonly style: FontStyle,
    document: Document,
  ) {
    this.size = style.size;
    this.face = JSON.stringify({ ...style, size: 0, letterSpacing: 0 });
    const families = familiesOf(style.family);
    this.isPortable =
      Object.keys(style.features).length === 0 &&
      ![...document.fonts].some(({ family }) => families.includes(familiesOf(family)[0]));
    this.context = createContext(document, 1, 1);
    this.applyTo(this.context);
    const { fontBoundingBoxAscent, fontBoundingBoxDescent } = this.context.measureText('x');
    this.ascent = fontBoundingBoxAscent || 0.9 * this.size;
    this.descent = fontBoundingBoxDescent ?? 0.22 * this.size;
  }

  /** Chromium takes font features from the style of a canvas, provided it is in the document when the font is set. */
  applyTo(context: CanvasRenderingContext2D): void {
    const { family, size, weight, style, stretch, caps, kerning, lang, features } = this.style;
    const { canvas } = context;
    const featured = Object.keys(features).length > 0;
    const wasFeatured = canvas.hidden;
    if (featured || wasFeatured) {
      canvas.hidden = featured;
      canvas.style.setProperty('font', 'initial', 'important');
      for (const [property, initial] of FEATURES)
        canvas.style.setProperty(property, features[property] ?? initial, 'important');
      canvas.ownerDocument.documentElement.append(canvas);
      // Brings the style up to date, and makes the context resolve the next font afresh even if it reads the same.
      void canvas.ownerDocument.defaultView!.getComputedStyle(canvas).fontSize;
      context.font = '1px serif';
    }
    if ('lang' in context && lang) context.lang = lang;
    // A canvas remembers each font by its text, with the features that it first had. A family that is none parts them.
    const mark = featured ? `, ${CSS.escape(Object.entries(features).join())}` : '';
    context.font = `${style} ${caps === 'small-caps' ? caps : ''} ${weight} ${size}px ${family}${mark}`;
    context.fontStretch = STRETCHES.find(([limit]) => stretch < limit)![1];
    context.fontVariantCaps = caps as CanvasFontVariantCaps;
    context.fontKerning = kerning as CanvasFontKerning;
    context.textAlign = 'left';
    context.textBaseline = 'alphabetic';
    context.direction = 'ltr';
    if (featured || wasFeatured) canvas.remove();
  }

  /** The ascent's share of ascent and descent, which at the font's own size are both rounded to pixels. */
  get exactAscentShare(): number {
    const { ascent, descent } = (this.large ??= new Font(
      { ...this.style, size: 1000 },
      this.context.canvas.ownerDocument,
    ));
    return ascent / (ascent + descent);
  }

  metrics(text: string): TextMetrics {
    return this.context.measureText(text);
  }

  measure(text: string): number {
    return this.context.measureText(text).width;
  }

  cluster(text: string, drawn = text): Cluster {
    let cluster = this.clusters.get(drawn);
    if (!cluster)
      this.clusters.set(drawn, (cluster = { text, drawn, advance: this.measure(drawn), kerning: new Map() }));
    return cluster;
  }
}

/** The fonts of one export. */
export class Fonts {
  private readonly fonts = new Map<string, Font>();
  private readonly byLook = (): Map<string, Font> => new Map();

  constructor(private readonly document: Document) {}

  of(look: Look, lang: string): Font {
    const known = look.once(this.byLook);
    if (!known.has(lang)) {
      const style = { ...styleOf(look), lang };
      const key = JSON.stringify(style);
      if (!this.fonts.has(key)) this.fonts.set(key, new Font(style, this.document));
      known.set(lang, this.fonts.get(key)!);
    }
    return known.get(lang)!;
  }
}
