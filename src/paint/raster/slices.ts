import type { Job } from '../../job/job';
import { PdfSurface } from '../../pdf/pdf-surface';
import type { PdfObject } from '../../pdf/syntax';
import { createContext, release } from '../canvas';
import type { Area } from '../geometry';
import type { PaintSettings } from '../settings';
import { MOST_WAITING, addPixels, createStores } from './raster-painter';

/** One form for each page's worth of a canvas that is shown at the width of the inner area. */
export async function sliceCanvas(
  canvas: HTMLCanvasElement,
  page: { width: number; height: number; inner: Area },
  settings: PaintSettings,
  job: Job,
): Promise<PdfObject[]> {
  const paper = { x: 0, y: 0, width: page.width, height: page.height };
  const stores = createStores(settings, job);
  if (canvas.width === 0 || canvas.height === 0) return [new PdfSurface(stores, paper).toForm()];
  const scale = canvas.width / page.inner.width;
  const rows = Math.max(1, Math.floor(page.inner.height * scale));
  const count = Math.ceil(canvas.height / rows);
  const forms: PdfObject[] = [];
  try {
    for (let top = 0; top < canvas.height; top += rows) {
      const area = { x: 0, y: 0, width: canvas.width, height: Math.min(rows, canvas.height - top) };
      const context = createContext(document, area.width, area.height);
      const surface = new PdfSurface(stores, paper);
      context.drawImage(canvas, 0, -top);
      addPixels(surface, stores.images, { context, area, scale }, page.inner, settings);
      release(context.canvas);
      forms.push(surface.toForm());
      job.progress('paint', forms.length / count, forms.length, count);
      await stores.images.settle(MOST_WAITING);
      await job.pause();
    }
    await stores.images.settle();
    return forms;
  } catch (error) {
    if ((error as Error).name !== 'SecurityError') throw error;
    throw new Error(
      'The canvas is tainted by an image from another origin, so it cannot be read. Load that image with CORS.',
      { cause: error },
    );
  } finally {
    stores.images.encoder.dispose();
  }
}
