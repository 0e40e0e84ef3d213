import type { Job } from '../job/job';
import type { PdfSurface, Stores } from '../pdf/pdf-surface';
import type { Drawing, Painter } from './page-loop';
import { createContext, release } from '../dom/canvas';
import type { Area } from '../scene/geometry';
import type { PaintSettings } from '../paint/settings';
import { addPixels, createStores } from './raster-painter';

export interface PageArea {
  width: number;
  height: number;
  inner: Area;
}

/** A canvas at the width of the inner area, cut into a slice for each page. */
export class CanvasPainter implements Painter {
  readonly count: number;
  readonly stores: Stores;
  readonly mostWaiting = 3;
  private readonly scale: number;
  private readonly rows: number;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly page: PageArea,
    private readonly settings: PaintSettings,
    job: Job,
  ) {
    this.stores = createStores(settings, job);
    this.scale = canvas.width / page.inner.width;
    this.rows = Math.max(1, Math.floor(page.inner.height * this.scale));
    this.count = canvas.width > 0 ? Math.max(1, Math.ceil(canvas.height / this.rows)) : 1;
  }

  *drawings(): Generator<Drawing> {
    const { width, height } = this.page;
    for (let i = 0; i < this.count; i++) yield { width, height, draw: (surface) => this.draw(surface, i * this.rows) };
  }

  private async draw(surface: PdfSurface, top: number): Promise<void> {
    const { canvas, scale } = this;
    if (canvas.width === 0 || canvas.height === 0) return;
    const area = { x: 0, y: 0, width: canvas.width, height: Math.min(this.rows, canvas.height - top) };
    const context = createContext(document, area.width, area.height);
    try {
      context.drawImage(canvas, 0, -top);
      const draw = await addPixels(this.stores.images, { context, area, scale }, this.page.inner, this.settings);
      await draw(surface);
    } catch (error) {
      if ((error as Error).name !== 'SecurityError') throw error;
      throw new Error(
        'The canvas is tainted by an image from another origin, so it cannot be read. Load that image with CORS.',
        { cause: error },
      );
    } finally {
      release(context.canvas);
    }
  }
}
