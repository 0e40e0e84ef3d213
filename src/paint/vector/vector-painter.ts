import type { Job } from '../../job/job';
import type { PageSet } from '../../pages/page-set';
import { FontStore } from '../../pdf/font-store';
import { ImageStore } from '../../pdf/image-store';
import { PdfSurface } from '../../pdf/pdf-surface';
import { SharedObjects } from '../../pdf/shading';
import type { PdfObject } from '../../pdf/syntax';
import { Assets } from '../draw/assets';
import { buildDisplayList } from '../draw/stacking';
import type { Scene } from '../scene/box';
import { SceneReader } from '../scene/read-scene';
import type { PaintSettings } from '../settings';
import { FontFiles } from './font-files';
import { Tracer } from './trace';
import { Typefaces } from './typefaces';

/** Pixels per CSS pixel for what has to become a picture: 288 to the inch. */
const PICTURE_SCALE = 3;
/** Pictures that may wait for the encoder when the next sheet is begun. */
const MOST_WAITING = 4;

/** One form for each sheet, of real text and shapes. */
export async function paintVector(
  pages: PageSet,
  settings: PaintSettings,
  job: Job,
  onScene: (scene: Scene) => void,
): Promise<PdfObject[]> {
  const { stage } = pages;
  const reader = new SceneReader(stage.document);
  const assets = new Assets(stage, settings, job, Math.max(PICTURE_SCALE, settings.scale));
  const images = new ImageStore(settings, job, assets.resources);
  const tracer = new Tracer(stage.document, images);
  const typefaces = new Typefaces(new FontFiles(stage, assets.resources, job, settings.timeout), tracer, job);
  const stores = { images, fonts: new FontStore((font) => typefaces.of(font)), shared: new SharedObjects() };

  const forms: PdfObject[] = [];
  try {
    for (const sheet of pages.sheets) {
      await pages.show([sheet]);
      await job.pause();
      const scene = reader.read(sheet);
      onScene(scene);
      await assets.gather([scene]);
      await typefaces.prepare(scene.runs);
      await job.pause();
      const surface = new PdfSurface(stores, scene.root.space.window);
      buildDisplayList(scene, assets).play(surface);
      forms.push(await surface.toPage());
      job.progress('paint', forms.length / pages.sheets.length, forms.length, pages.sheets.length);
      await images.settle(MOST_WAITING);
    }
    await images.settle();
    return forms;
  } finally {
    images.encoder.dispose();
    tracer.dispose();
  }
}
