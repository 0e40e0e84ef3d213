import type { Job } from '../job/job';
import { readsExactly, requireReadablePixels } from '../dom/pixels';
import { readQuickly } from '../dom/quick-pixels';
import type { PageSet } from '../pages/page-set';
import { FontStore } from '../pdf/fonts/font-store';
import { ImageStore, encodingOf } from '../pdf/image-store';
import type { PdfSurface, Stores } from '../pdf/pdf-surface';
import { SharedObjects } from '../pdf/shading';
import type { Drawing, Painter } from './page-loop';
import { DisplayList } from '../paint/draw/display-list';
import type { Task } from '../paint/image/encoding-worker';
import type { Area } from '../scene/geometry';
import type { Scene } from '../scene/box';
import type { PaintSettings } from '../paint/settings';
import { SheetPainter, type RecordedSheet, type SheetPicture } from '../paint/raster/sheet-pictures';
import { takeFromStitched } from '../paint/raster/stitch';

/** Pages that are begun before the first of them is put into the PDF, so that each worker has the next at hand. */
const AHEAD = 3;

export const createStores = (settings: PaintSettings, job: Job): Stores => ({
  fonts: new FontStore(),
  images: new ImageStore(settings, job),
  shared: new SharedObjects(),
});

/**
 * Hands a picture to the encoder, after which its canvas may be used again.
 * Gives the step that draws it, with its top left corner at `corner`.
 */
export async function addPixels(
  images: ImageStore,
  from: Omit<SheetPicture, 'scene'> | RecordedSheet,
  corner: Pick<Area, 'x' | 'y'>,
  settings: PaintSettings,
): Promise<(surface: PdfSurface) => Promise<void>> {
  const { scale } = from;
  const encoding = { ...encodingOf(settings, 'page'), grid: scale };
  let task: Task;
  if ('recording' in from) task = { ...from.recording, ...encoding };
  else {
    const { data, width, height, raw } = await readQuickly(from.context, from.area, images.encoder.spareBuffer());
    task = { data, width, height, raw, ...encoding };
  }
  const added = images.addPage(task);
  // It is awaited in turn; until then a failure must not count as unhandled.
  added.catch(() => {});
  return async (surface) => {
    const page = await added;
    if (!page) return;
    const { x, y, width, height } = page.at;
    const place = { x: corner.x + x / scale, y: corner.y + y / scale, width: width / scale, height: height / scale };
    surface.imageObject(page.object, place);
  };
}

/** A picture of each sheet, and invisible text over it. */
export class RasterPainter implements Painter {
  readonly count: number;
  readonly stores: Stores;
  readonly mostWaiting = AHEAD + 1;

  /** @param stitched Overrides the inner areas. */
  constructor(
    private readonly pages: PageSet,
    private readonly settings: PaintSettings,
    private readonly job: Job,
    private readonly stitched?: HTMLCanvasElement,
  ) {
    this.count = pages.sheets.length;
    this.stores = createStores(settings, job);
  }

  async *drawings(onScene?: (scene: Scene) => void): AsyncGenerator<Drawing> {
    const { pages, settings, job, stitched } = this;
    const { images } = this.stores;
    requireReadablePixels();
    images.encoder.start(this.count);
    const begun: Drawing[] = [];
    const painter = new SheetPainter(pages, settings, job);
    let index = 0;
    for await (const picture of painter.pictures(onScene, !stitched && readsExactly())) {
      if (stitched && 'context' in picture) takeFromStitched(picture, stitched, pages.sheets, index++);
      const drawPicture = await addPixels(images, picture, { x: 0, y: 0 }, settings);
      const { sheet, runs } = picture.scene;
      const draw = async (surface: PdfSurface): Promise<void> => {
        await drawPicture(surface);
        const text = new DisplayList();
        text.addHiddenText(runs);
        text.playAsListed(surface);
      };
      // A worker cannot start without turns of the main thread.
      if (begun.length === 0) await job.pause(true);
      begun.push({ width: sheet.width, height: sheet.height, draw });
      yield* begun.splice(0, begun.length - AHEAD);
    }
    yield* begun;
  }
}
