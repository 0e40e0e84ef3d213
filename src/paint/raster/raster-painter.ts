import type { Job } from '../../job/job';
import type { PageSet } from '../../pages/page-set';
import { FontStore } from '../../pdf/font-store';
import { ImageStore, encodingOf } from '../../pdf/image-store';
import { PdfSurface, type Stores } from '../../pdf/pdf-surface';
import { SharedObjects } from '../../pdf/shading';
import type { PdfObject } from '../../pdf/syntax';
import { DisplayList } from '../draw/display-list';
import { type Area, grow } from '../geometry';
import type { Scene } from '../scene/box';
import type { PaintSettings } from '../settings';
import { SheetPainter, type SheetPicture } from './sheet-pictures';
import { takeFromStitched } from './stitch';
import { readTrimmed } from './trim';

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
export function addPixels(
  surface: PdfSurface,
  images: ImageStore,
  from: Omit<SheetPicture, 'scene'>,
  corner: Pick<Area, 'x' | 'y'>,
  settings: PaintSettings,
): void {
  const { context, area, scale } = from;
  const trimmed = readTrimmed(context, area, scale);
  if (!trimmed) return;
  const { x, y, width, height } = trimmed.at;
  const place = { x: corner.x + x / scale, y: corner.y + y / scale, width: width / scale, height: height / scale };
  surface.imageObject(images.add(trimmed.pixels, encodingOf(settings, 'page')), grow(place, -HAIR));
}

/** One form for each sheet: its picture, and invisible text over it. `stitched` overrides the inner areas. */
export async function paintRaster(
  pages: PageSet,
  settings: PaintSettings,
  job: Job,
  onScene: (scene: Scene) => void,
  stitched?: HTMLCanvasElement,
): Promise<PdfObject[]> {
  const stores = createStores(settings, job);
  const { images } = stores;
  const forms: PdfObject[] = [];
  try {
    void images.encoder.start();
    for await (const picture of new SheetPainter(pages, settings, job).pictures(onScene)) {
      const { scene } = picture;
      const surface = new PdfSurface(stores, scene.root.space.window);
      if (stitched) takeFromStitched(picture, stitched, pages.sheets, forms.length);
      addPixels(surface, images, picture, { x: 0, y: 0 }, settings);
      await job.pause();
      const text = new DisplayList();
      text.addHiddenText(scene.runs);
      text.playAsListed(surface);
      forms.push(await surface.toPage());
      job.progress('paint', forms.length / pages.sheets.length, forms.length, pages.sheets.length);
      await images.settle(MOST_WAITING);
    }
    await images.settle();
    return forms;
  } finally {
    images.encoder.dispose();
  }
}
