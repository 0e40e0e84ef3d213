import { createContext } from '../../dom/canvas';
import { canReadPixels } from '../../dom/pixels';
import type { Cluster, Font } from './font';

type Span = [left: number, right: number];

/** Samples to the pixel. */
const DETAIL = 4;

/** Finds where glyphs cross a horizontal band, so that an underline can leave room for them. */
export class InkSpans {
  private readonly known = new Map<Cluster, Map<string, Span | undefined>>();

  constructor(private readonly document: Document) {}

  /** The band starts `top` pixels below the baseline. The span is measured from the cluster's origin. */
  within(font: Font, cluster: Cluster, top: number, height: number): Span | undefined {
    const bands = this.known.get(cluster) ?? this.known.set(cluster, new Map()).get(cluster)!;
    const key = `${top} ${height}`;
    if (!bands.has(key)) bands.set(key, this.measure(font, cluster, top, height));
    return bands.get(key);
  }

  private measure(font: Font, { drawn, advance }: Cluster, top: number, height: number): Span | undefined {
    if (font.metrics(drawn).actualBoundingBoxDescent <= top || !canReadPixels()) return undefined;
    const margin = font.size / 2;
    const context = createContext(this.document, (advance + 2 * margin) * DETAIL, height * DETAIL);
    font.applyTo(context);
    context.scale(DETAIL, DETAIL);
    context.fillText(drawn, margin, -top);
    const { data, width } = context.getImageData(0, 0, context.canvas.width, context.canvas.height);
    let [left, right] = [width, -1];
    for (let i = 0; i < data.length / 4; i++) {
      if (data[4 * i + 3] > 127) [left, right] = [Math.min(left, i % width), Math.max(right, i % width)];
    }
    return right < 0 ? undefined : [left / DETAIL - margin, (right + 1) / DETAIL - margin];
  }
}
