import type { Job } from '../job/job';
import type { PaintedPage } from '../pdf/document';
import { PdfSurface, type Stores } from '../pdf/pdf-surface';
import type { Scene } from '../scene/box';
import type { Area } from '../scene/geometry';

/** One page, ready to be drawn. Lengths are CSS pixels. */
export interface Drawing {
  width: number;
  height: number;
  draw(surface: PdfSurface): void | Promise<void>;
}

/** A way of getting pages onto a surface. */
export interface Painter {
  readonly count: number;
  readonly stores: Stores;
  /** Pictures that may wait for the encoder when the next page is begun. */
  readonly mostWaiting: number;
  /** `onScene` is called while the scene's sheet is shown. */
  drawings(onScene?: (scene: Scene) => void): AsyncIterable<Drawing> | Iterable<Drawing>;
  dispose?(): void;
}

/** Gives the surface for the page with this index. */
export type Surfaces = (stores: Stores, area: Area, index: number) => PdfSurface;

interface Hooks {
  onScene?: (scene: Scene) => void;
  /** The page with this index needs its sheet no longer. */
  onPainted?: (index: number) => void;
  surfaceFor?: Surfaces;
}

export async function paintPages(
  painter: Painter,
  job: Job,
  { onScene, onPainted, surfaceFor = (stores, area) => new PdfSurface(stores, area) }: Hooks,
): Promise<PaintedPage[]> {
  const { stores, count } = painter;
  const painted: PaintedPage[] = [];
  try {
    for await (const { width, height, draw } of painter.drawings(onScene)) {
      const surface = surfaceFor(stores, { x: 0, y: 0, width, height }, painted.length);
      await draw(surface);
      painted.push({ form: await surface.toPage(), glyphs: surface.glyphs, width, height });
      onPainted?.(painted.length - 1);
      job.progress('paint', painted.length / count, painted.length, count);
      await stores.images.settle(painter.mostWaiting);
      await job.pause();
    }
    // The last pictures are still being encoded.
    stores.fonts.pack();
    await stores.images.settle();
    await job.pause();
    return painted;
  } finally {
    stores.images.encoder.dispose();
    painter.dispose?.();
  }
}
