import type { Job } from '../job/job';
import { requireReadablePixels } from '../dom/pixels';
import type { PageSet } from '../pages/page-set';
import { FontStore } from '../pdf/fonts/font-store';
import { ImageStore, encodingOf } from '../pdf/image-store';
import type { PdfSurface, Stores } from '../pdf/pdf-surface';
import { SharedObjects } from '../pdf/shading';
import type { Drawing, Painter } from './page-loop';
import { DisplayList } from '../paint/draw/display-list';
import { type Area, grow } from '../scene/geometry';
import type { Scene } from '../scene/box';
import type { PaintSettings } from '../paint/settings';
import { SheetPainter, type SheetPicture } from '../paint/raster/sheet-pictures';
import { takeFromStitched } from '../paint/raster/stitch';
import { readTrimmed } from '../paint/raster/trim';

/** Pages whose pixels may wait for the encoder at once. */
export const MOST_WAITING = 3;

/** Poppler stretches a picture over every pixel that its edge touches, which would blur and shift it by one. */
const HAIR = 0.02;

export const createStores = (settings: PaintSettings, job: Job): Stores => ({
  fonts: new FontStore(),
  images: new ImageStore(settings, job),
  shared: new SharedObjects(),
});

/** Draws an area of a canvas, `scale` of its pixels to the CSS pixel, with its top left corner at `corner`. */
export async function addPixels(
  surface: PdfSurface,
  images: ImageStore,
  from: Omit<SheetPicture, 'scene'>,
  corner: Pick<Area, 'x' | 'y'>,
  settings: PaintSettings,
): Promise<void> {
  const { context, area, scale } = from;
  const trimmed = await readTrimmed(context, area, scale, images.encoder.spareBuffer());
  if (!trimmed) return;
  const { x, y, width, height } = trimmed.at;
  const place = { x: corner.x + x / scale, y: corner.y + y / scale, width: width / scale, height: height / scale };
  surface.imageObject(images.add(trimmed.pixels, encodingOf(settings, 'page')), grow(place, -HAIR));
}

/** A picture of each sheet, and invisible text over it. */
export class RasterPainter implements Painter {
  readonly count: number;
  readonly stores: Stores;
  readonly mostWaiting = MOST_WAITING;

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
    void images.encoder.start();
    let index = 0;
    for await (const picture of new SheetPainter(pages, settings, job).pictures(onScene)) {
      if (stitched) takeFromStitched(picture, stitched, pages.sheets, index++);
      const draw = async (surface: PdfSurface): Promise<void> => {
        await addPixels(surface, images, picture, { x: 0, y: 0 }, settings);
        await job.pause();
        const text = new DisplayList();
        text.addHiddenText(picture.scene.runs);
        text.playAsListed(surface);
      };
      yield { width: picture.scene.sheet.width, height: picture.scene.sheet.height, draw };
    }
  }
}
