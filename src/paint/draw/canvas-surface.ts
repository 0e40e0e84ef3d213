import { createContext, fittingScale, release } from '../../dom/canvas';
import { type Color, cssColor } from '../../scene/css';
import { type Area, type Matrix, intersect, isEmpty, snapOut } from '../../scene/geometry';
import type { Path } from '../../scene/path';
import type { TextRun } from '../../scene/box';
import type { Font } from '../../scene/text/font';
import { RIGHT_TO_LEFT } from '../../scene/text/shaping';
import type { Group, Paint, Pen, Picture, Surface } from './surface';

/** Draws an area of the sheet, or of any other space, on a canvas. */
export class CanvasSurface implements Surface {
  private font?: Font;

  /** The context's transform must already put `area` in its place, at `scale` pixels to the CSS pixel. */
  constructor(
    readonly context: CanvasRenderingContext2D,
    readonly area: Area,
    readonly scale: number,
  ) {
    context.imageSmoothingQuality = 'high';
  }

  /** A clear canvas that covers `wanted`, at the scale asked for or the highest that fits. */
  static create(document: Document, wanted: Area, wantedScale: number): CanvasSurface {
    const scale = fittingScale(wanted.width + 2, wanted.height + 2, wantedScale);
    const area = snapOut(wanted, scale);
    const context = createContext(document, area.width * scale, area.height * scale);
    context.setTransform(scale, 0, 0, scale, -area.x * scale, -area.y * scale);
    return new CanvasSurface(context, area, scale);
  }

  /** A clear surface like this one, for the part `area` of it. */
  layer(area: Area = this.area): CanvasSurface {
    return CanvasSurface.create(this.context.canvas.ownerDocument, area, this.scale);
  }

  /** Draws a layer's pixels in their place, and frees them. */
  merge(layer: CanvasSurface, operation: GlobalCompositeOperation = 'source-over', opacity = 1): void {
    const { context } = this;
    const { x, y, width, height } = layer.area;
    context.save();
    context.globalCompositeOperation = operation;
    context.globalAlpha = opacity;
    context.drawImage(layer.context.canvas, x, y, width, height);
    context.restore();
    release(layer.context.canvas);
  }

  toPicture(): Picture {
    const { canvas } = this.context;
    return { source: canvas, width: canvas.width, height: canvas.height };
  }

  save(): void {
    this.context.save();
  }

  restore(): void {
    this.context.restore();
    this.font = undefined;
  }

  transform(matrix: Matrix): void {
    this.context.transform(...matrix);
  }

  clip(path: Path, evenOdd?: boolean): void {
    this.trace(path);
    this.context.clip(evenOdd ? 'evenodd' : 'nonzero');
  }

  fill(path: Path, paint: Paint, evenOdd?: boolean): void {
    const { context } = this;
    const rule = evenOdd ? 'evenodd' : 'nonzero';
    if (!('stops' in paint)) {
      context.fillStyle = cssColor(paint);
      const rectangles = path.length === 1 && path[0][0] === 're';
      if (rectangles) return context.fillRect(path[0][1], path[0][2], path[0][3], path[0][4]);
      this.trace(path);
      return context.fill(rule);
    }
    const [a, b, c, d, e, f] = paint.coordinates;
    const gradient =
      e === undefined ? context.createLinearGradient(a, b, c, d) : context.createRadialGradient(a, b, c, d, e, f);
    for (const { at, color } of paint.stops) gradient.addColorStop(at, cssColor(color));
    this.trace(path);
    context.save();
    context.transform(...paint.matrix);
    context.fillStyle = gradient;
    context.fill(rule);
    context.restore();
  }

  stroke(path: Path, pen: Pen): void {
    this.trace(path);
    this.takePen(pen);
    this.context.stroke();
  }

  image({ source, pixelated }: Picture, { x, y, width, height }: Area): void {
    this.context.imageSmoothingEnabled = !pixelated;
    this.context.drawImage(source, x, y, width, height);
  }

  text(run: TextRun, color: Color): void {
    if (color[3] === 0) return;
    this.context.fillStyle = cssColor(color);
    this.showWords(run, 'fillText');
  }

  strokeText(run: TextRun, pen: Pen): void {
    this.takePen(pen);
    this.showWords(run, 'strokeText');
  }

  group({ bounds, opacity, blend }: Group, draw: (surface: Surface) => void): void {
    const area = intersect(bounds, this.area);
    if (isEmpty(area)) return;
    const layer = this.layer(area);
    draw(layer);
    const operation = blend === 'normal' ? 'source-over' : blend === 'plus-lighter' ? 'lighter' : blend;
    this.merge(layer, operation as GlobalCompositeOperation, opacity);
  }

  private showWords({ font, words, baseline }: TextRun, method: 'fillText' | 'strokeText'): void {
    const { context } = this;
    if (font !== this.font) (this.font = font).applyTo(context);
    for (const { text, x, rtl, shaped } of words) {
      if (shaped.natural) context[method](rtl ? RIGHT_TO_LEFT + text : text, x, baseline);
      else shaped.clusters.forEach(({ drawn }, i) => context[method](drawn, x + shaped.offsets[i], baseline));
    }
  }

  private takePen({
    color,
    width,
    cap = 'butt',
    join = 'miter',
    miterLimit = 4,
    dash = [],
    dashOffset = 0,
  }: Pen): void {
    const settings = { lineWidth: width, lineCap: cap, lineJoin: join, miterLimit, lineDashOffset: dashOffset };
    Object.assign(this.context, settings, { strokeStyle: cssColor(color) }).setLineDash(dash);
  }

  private trace(path: Path): void {
    this.context.beginPath();
    trace(this.context, path);
  }
}

export function trace<T extends CanvasPath>(onto: T, path: Path): T {
  for (const [operator, a, b, c, d, e, f] of path) {
    if (operator === 'm') onto.moveTo(a, b);
    else if (operator === 'l') onto.lineTo(a, b);
    else if (operator === 'c') onto.bezierCurveTo(a, b, c, d, e, f);
    else if (operator === 're') onto.rect(a, b, c, d);
    else onto.closePath();
  }
  return onto;
}
