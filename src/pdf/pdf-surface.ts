import type { Color } from '../scene/css';
import { CanvasSurface } from '../paint/draw/canvas-surface';
import type { Gradient, Group, Paint, Pen, Picture, Surface } from '../paint/draw/surface';
import {
  type Area,
  IDENTITY,
  type Matrix,
  grow,
  intersect,
  invert,
  mapArea,
  multiply,
  stretchOf,
} from '../scene/geometry';
import { type Path, boundsOf, rectPath } from '../scene/path';
import type { TextRun } from '../scene/box';
import { Content } from './content';
import { filledPart } from './filled-path';
import { type Slice, slicesOf } from './gradient-slices';
import type { PdfGlyph } from './fonts/glyphs';
import type { FontStore } from './fonts/font-store';
import type { ImageStore } from './image-store';
import { type SharedObjects, rgbOf, shadingSource } from './shading';
import { type PdfObject, factors, num, nums } from './syntax';
import { TextWriter } from './text-writer';

/** What all the pages of one export have in common. */
export interface Stores {
  fonts: FontStore;
  images: ImageStore;
  shared: SharedObjects;
}

interface State {
  matrix: Matrix;
  fill?: string;
  pen?: string;
  opacity: number;
}

/** Pixels per CSS pixel for a gradient that fades out. */
const FADE_DETAIL = 2;
/** Poppler stretches a picture over every pixel that its edge touches, which would blur and shift it by one. */
const HAIR = 0.02;
const CAPS = ['butt', 'round', 'square'];
const JOINS = ['miter', 'round', 'bevel'];
const TRANSPARENCY_GROUP = '/Group<</S/Transparency/I true>>';

/** Draws into a PDF form that covers `area`. */
export class PdfSurface implements Surface {
  protected readonly writer: TextWriter;
  private state: State = { matrix: IDENTITY, opacity: 1 };
  protected readonly saved: State[] = [];

  constructor(
    protected readonly stores: Stores,
    private readonly area: Area,
    /** The glyphs that the page shows, in its groups too. */
    readonly glyphs = new Set<PdfGlyph>(),
    protected readonly content = new Content(),
  ) {
    this.writer = new TextWriter(this.content, glyphs);
  }

  toForm(entries = ''): PdfObject {
    this.writer.end();
    return this.content.toForm(this.area, entries);
  }

  /** Like `toForm`, but a long stream is compressed by the browser, which is faster. */
  toPage(): Promise<PdfObject> {
    this.writer.end();
    return this.content.toLongForm(this.area);
  }

  save(): void {
    this.saved.push({ ...this.state });
    this.add('q');
  }

  restore(): void {
    this.state = this.saved.pop()!;
    this.add('Q');
  }

  transform(matrix: Matrix): void {
    this.add(`${factors(matrix.slice(0, 4))} ${nums(matrix.slice(4), this.digits + 1)} cm`);
    this.state.matrix = multiply(this.state.matrix, matrix);
  }

  clip(path: Path, evenOdd?: boolean): void {
    this.add(`${this.sourceOf(filledPart(path)) || '0 0 0 0 re'} W${evenOdd ? '*' : ''} n`);
  }

  fill(path: Path, paint: Paint, evenOdd?: boolean): void {
    const filled = filledPart(path);
    if (filled.length === 0) return;
    if ('stops' in paint) return this.shade(filled, paint, evenOdd);
    if (paint[3] === 0) return;
    this.setFill(paint);
    this.add(`${this.sourceOf(filled)} f${evenOdd ? '*' : ''}`);
  }

  stroke(
    path: Path,
    { color, width, cap = 'butt', join = 'miter', miterLimit = 4, dash = [], dashOffset = 0 }: Pen,
  ): void {
    // A width of 0 is the thinnest line that the device can draw.
    if (!(width > 0)) return;
    const digits = this.digits + 1;
    const period = 2 * dash.reduce((sum, length) => sum + length, 0);
    const phase = period > 0 ? ((dashOffset % period) + period) % period : 0;
    const pen = `${rgbOf(color)} RG ${num(width, digits + 1)} w ${CAPS.indexOf(cap)} J ${Math.max(0, JOINS.indexOf(join))} j ${num(miterLimit)} M[${nums(dash, digits)}]${num(phase, digits)} d`;
    if (pen !== this.state.pen) this.add((this.state.pen = pen));
    this.setOpacity(color[3]);
    this.add(`${this.sourceOf(path)} S`);
  }

  image(picture: Picture, area: Area): void {
    const stretch = stretchOf(this.state.matrix);
    this.imageObject(this.stores.images.objectFor(picture, area.width * stretch, area.height * stretch), area);
  }

  imageObject(image: PdfObject, area: Area): void {
    this.setOpacity(1);
    this.writer.end();
    this.content.addImage(
      image,
      grow(area, -Math.min(HAIR / stretchOf(this.state.matrix), area.width / 9, area.height / 9)),
    );
  }

  text(run: TextRun, color: Color): void {
    if (!(run.font.size > 0)) return;
    this.writer.digits = this.digits;
    if (color[3] > 0) this.setFill(color);
    this.stores.fonts.show(this.writer, run, color[3] > 0);
  }

  group({ bounds, opacity, blend }: Group, draw: (surface: PdfSurface) => void): void {
    const inner = this.inner(bounds);
    // The form is drawn under the transform in force, which decides how many digits it needs.
    inner.state.matrix = this.state.matrix;
    draw(inner);
    const mode = blend.startsWith('plus')
      ? 'Screen'
      : blend.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase());
    const state = this.graphicsState(`/ca ${num(opacity, 3)}/CA ${num(opacity, 3)}/BM/${mode}`);
    this.add(`q${state} gs${this.content.nameOf('XObject', inner.toForm(TRANSPARENCY_GROUP))} Do Q`);
  }

  /** The surface for a group. */
  protected inner(bounds: Area): PdfSurface {
    return new PdfSurface(this.stores, bounds, this.glyphs);
  }

  private shade(path: Path, gradient: Gradient, evenOdd?: boolean): void {
    const [{ color }] = gradient.stops;
    if (!Number.isFinite(invert(gradient.matrix)[0])) return;
    this.save();
    this.clip(path, evenOdd);
    if (gradient.stops.every((stop) => stop.color[3] === color[3])) {
      const bounds = mapArea(invert(gradient.matrix), boundsOf(path));
      const slices = slicesOf(gradient, bounds, stretchOf(this.state.matrix));
      this.transform(gradient.matrix);
      // Slices overlap, so they can only be faded together.
      if (slices.length > 1 && color[3] < 1)
        this.group({ bounds, opacity: color[3], blend: 'normal' }, (inner) => inner.addSlices(slices, 1));
      else this.addSlices(slices, color[3]);
    } else {
      // A shading has one opacity. Soft masks could vary it, but pdf.js draws those wrongly.
      const area = intersect(boundsOf(path), mapArea(invert(this.state.matrix), this.area));
      const layer = CanvasSurface.create(document, area, FADE_DETAIL * stretchOf(this.state.matrix));
      layer.fill(rectPath(layer.area), gradient);
      this.image(layer.toPicture(), layer.area);
    }
    this.restore();
  }

  private addSlices(slices: Slice[], opacity: number): void {
    this.setOpacity(opacity);
    for (const slice of slices) {
      if ('stripe' in slice) {
        const [r, g, b] = slice.color;
        this.fill(slice.stripe, [r, g, b, opacity]);
        continue;
      }
      const { gradient, extend, within } = slice;
      const shading = this.content.nameOf('Shading', this.stores.shared.of(shadingSource(gradient, extend)));
      this.add(within ? `q ${this.sourceOf(within)} W n${shading} sh Q` : `${shading} sh`);
    }
  }

  /** Appends operators as they are. */
  add(operators: string): void {
    this.writer.end();
    this.content.add(operators);
  }

  /** As many decimals as keep a hundredth of a pixel on the sheet. */
  private get digits(): number {
    return Math.min(12, 2 + Math.max(0, Math.ceil(Math.log10(stretchOf(this.state.matrix)) - 0.2) || 0));
  }

  private sourceOf(path: Path): string {
    const { digits } = this;
    return path
      .map(([operator, ...values]) => (values.length > 0 ? `${nums(values, digits)} ${operator}` : operator))
      .join(' ');
  }

  private setFill(color: Color): void {
    const fill = rgbOf(color);
    if (fill !== this.state.fill) this.writer.operator(`${(this.state.fill = fill)} rg`);
    this.setOpacity(color[3]);
  }

  private setOpacity(opacity: number): void {
    if (opacity === this.state.opacity) return;
    this.state.opacity = opacity;
    this.writer.operator(`${this.graphicsState(`/ca ${num(opacity, 3)}/CA ${num(opacity, 3)}`)} gs`);
  }

  private graphicsState(entries: string): string {
    return this.content.nameOf('ExtGState', this.stores.shared.of(`<<${entries}>>`));
  }
}
