import type { Job } from '../job/job';
import type { PageSet } from '../pages/page-set';
import { FontStore } from '../pdf/fonts/font-store';
import { ImageStore } from '../pdf/image-store';
import type { Stores } from '../pdf/pdf-surface';
import { SharedObjects } from '../pdf/shading';
import type { Drawing, Painter } from './page-loop';
import { Assets } from '../paint/draw/assets';
import { buildDisplayList } from '../paint/draw/stacking';
import type { Scene } from '../scene/box';
import { SceneReader } from '../scene/read-scene';
import type { PaintSettings } from '../paint/settings';
import { FontFiles } from '../pdf/fonts/font-files';
import { Tracer } from '../pdf/fonts/trace';
import { Typefaces } from '../pdf/fonts/typefaces';

/** Pixels per CSS pixel for what has to become a picture: 288 to the inch. */
const PICTURE_SCALE = 3;

/** Real text and shapes. */
export class VectorPainter implements Painter {
  readonly count: number;
  readonly stores: Stores;
  readonly mostWaiting = 4;
  private readonly assets: Assets;
  private readonly tracer: Tracer;
  private readonly typefaces: Typefaces;

  constructor(
    private readonly pages: PageSet,
    settings: PaintSettings,
    private readonly job: Job,
  ) {
    const { stage, sheets } = pages;
    this.count = sheets.length;
    this.assets = new Assets(stage, settings, job, Math.max(PICTURE_SCALE, settings.scale));
    const { resources } = this.assets;
    const images = new ImageStore(settings, job, resources);
    this.tracer = new Tracer(stage.document, images);
    this.typefaces = new Typefaces(new FontFiles(stage, resources, job, settings.timeout), this.tracer, job);
    this.stores = { images, fonts: new FontStore((font) => this.typefaces.of(font)), shared: new SharedObjects() };
  }

  async *drawings(onScene?: (scene: Scene) => void): AsyncGenerator<Drawing> {
    const { pages, assets, job } = this;
    const reader = new SceneReader(pages.stage.document);
    for (const sheet of pages.sheets) {
      await pages.show([sheet]);
      await job.pause();
      const scene = reader.read(sheet);
      onScene?.(scene);
      await assets.gather(scene);
      await this.typefaces.prepare(scene.runs);
      await job.pause();
      yield {
        width: sheet.width,
        height: sheet.height,
        draw: (surface) => buildDisplayList(scene, assets).play(surface),
      };
    }
  }

  dispose(): void {
    this.tracer.dispose();
  }
}
