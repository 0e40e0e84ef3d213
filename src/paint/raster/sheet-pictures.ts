import type { Job } from '../../job/job';
import type { PageSet, Sheet } from '../../pages/page-set';
import { SAFE_PIXELS, SAFE_SIDE, createContext, fittingScale, release, tryContext } from '../canvas';
import { Assets } from '../draw/assets';
import { CanvasSurface } from '../draw/canvas-surface';
import { buildDisplayList } from '../draw/stacking';
import { type Area, isEmpty, snapOut } from '../geometry';
import { rectPath } from '../path';
import type { Scene } from '../scene/box';
import { SceneReader } from '../scene/read-scene';
import type { PaintSettings, Rasterizer } from '../settings';
import { rasterize } from './rasterize';
import { findWeakSpots } from './weak-spots';

/** A painted sheet. The canvas is only valid until the next one is asked for. */
export interface SheetPicture {
  scene: Scene;
  context: CanvasRenderingContext2D;
  /** The sheet's pixels on the canvas. */
  area: Area;
  scale: number;
}

/** Each call of html2canvas has a fixed cost, and then holds the tab for a time that grows with what it paints. */
const MOST_ELEMENTS = 700;
const MOST_CHARACTERS = 20_000;

function* batchesOf(sheets: readonly Sheet[], scale: number): Generator<Sheet[]> {
  let batch: Sheet[] = [];
  let [elements, characters, width, height] = [0, 0, 0, 0];
  for (const sheet of sheets) {
    const own = [sheet.element.getElementsByTagName('*').length, sheet.element.textContent!.length];
    const [wide, tall] = [Math.max(width, sheet.width) * scale, (height + sheet.height + 1) * scale];
    const full =
      elements + own[0] > MOST_ELEMENTS ||
      characters + own[1] > MOST_CHARACTERS ||
      wide * tall > SAFE_PIXELS ||
      tall > SAFE_SIDE;
    if (full && batch.length > 0) {
      yield batch;
      [batch, elements, characters, width, height] = [[], 0, 0, 0, 0];
    }
    batch.push(sheet);
    [elements, characters] = [elements + own[0], characters + own[1]];
    [width, height] = [Math.max(width, sheet.width), height + sheet.height + 1];
  }
  if (batch.length > 0) yield batch;
}

/** Paints sheets with html2canvas, a few at a time, and retouches what it gets wrong. */
export class SheetPainter {
  private readonly reader: SceneReader;
  private readonly assets: Assets;
  private defaultFailed = false;

  constructor(
    private readonly pages: PageSet,
    private readonly settings: PaintSettings,
    private readonly job: Job,
  ) {
    this.reader = new SceneReader(pages.stage.document);
    this.assets = new Assets(pages.stage, settings, job, settings.scale);
  }

  async *pictures(): AsyncGenerator<SheetPicture> {
    const { pages, settings, job } = this;
    for (const batch of batchesOf(pages.sheets, settings.scale)) {
      const holder = await pages.show(batch);
      const scenes: Scene[] = [];
      for (const sheet of batch) {
        await job.pause();
        scenes.push(this.reader.read(sheet));
      }
      await this.assets.gather(scenes);
      await job.pause();
      yield* this.paintBatch(holder, scenes);
    }
  }

  private async *paintBatch(holder: HTMLElement, scenes: Scene[]): AsyncGenerator<SheetPicture> {
    const origin = holder.getBoundingClientRect();
    const places = scenes.map(({ sheet }) => {
      const { left, top } = sheet.element.getBoundingClientRect();
      return { x: left - origin.left, y: top - origin.top, width: sheet.width, height: sheet.height };
    });
    const width = Math.ceil(Math.max(...places.map((place) => place.x + place.width)));
    const height = Math.ceil(Math.max(...places.map((place) => place.y + place.height)));
    const { context, scale } = this.createCanvas(width, height);
    try {
      const spots = scenes.map((scene) => findWeakSpots(scene, this.assets));
      const painted = await this.rasterizeOnto(context, {
        holder,
        width,
        height,
        scale,
        skipped: spots.flat().map(({ element }) => element),
      });
      for (const [i, scene] of scenes.entries()) {
        await this.job.pause();
        const whole = { ...places[i], x: 0, y: 0 };
        const area = snapOut({ x: 0, y: 0, width: whole.width * scale, height: whole.height * scale });
        [area.x, area.y] = [Math.round(places[i].x * scale), Math.round(places[i].y * scale)];
        context.setTransform(scale, 0, 0, scale, area.x, area.y);
        this.retouch(
          new CanvasSurface(context, whole, scale),
          scene,
          painted ? spots[i].map((spot) => spot.area) : [whole],
        );
        yield { scene, context, area, scale };
      }
    } finally {
      release(context.canvas);
    }
  }

  private createCanvas(width: number, height: number): { context: CanvasRenderingContext2D; scale: number } {
    const { document } = this.pages.stage;
    const wanted = this.settings.scale;
    const scale = fittingScale(width, height, wanted);
    const large =
      scale < wanted &&
      width * height * wanted ** 2 < 8 * SAFE_PIXELS &&
      tryContext(document, width * wanted, height * wanted);
    if (large) return { context: large, scale: wanted };
    if (scale < wanted) {
      this.job.warn(
        'shrunk',
        `A page is too large for a canvas at scale ${wanted}, and is painted at ${scale.toFixed(2)}. render: 'vector' has no such limit.`,
      );
    }
    return { context: createContext(document, width * scale, height * scale), scale };
  }

  /** Resolves to whether the canvas was painted; if not, retouching covers the whole sheet. */
  private async rasterizeOnto(
    context: CanvasRenderingContext2D,
    shot: { holder: HTMLElement; width: number; height: number; scale: number; skipped: Element[] },
  ): Promise<boolean> {
    const { pages, settings, job } = this;
    const { canvas } = context;
    // html2canvas waits on a timer, which a background tab delays by up to a minute each time.
    if (!settings.rasterizer && (this.defaultFailed || document.hidden)) return false;
    let result: HTMLCanvasElement;
    context.save();
    try {
      const rasterizer = settings.rasterizer ?? ((await job.wait(import('html2canvas-pro'))).default as Rasterizer);
      result = await rasterize(rasterizer, { ...shot, canvas }, pages.stage, settings, job);
    } catch (error) {
      job.throwIfAborted();
      if (settings.rasterizer) throw error;
      // Trusted Types forbid its document.write, and CSS that it cannot parse makes it throw.
      this.defaultFailed = true;
      canvas.width += 0;
      return false;
    }
    // It leaves its clips in force.
    for (let level = 0; level < 64; level++) context.restore();
    if (!result?.width) throw new Error('The rasterizer option must resolve to a canvas that is not empty.');
    if (result !== canvas) context.drawImage(result, 0, 0, canvas.width, canvas.height);
    return true;
  }

  /** Paints the areas afresh, from the paper up, so that whatever lies over a weak spot still does. */
  private retouch(surface: CanvasSurface, scene: Scene, wanted: Area[]): void {
    const areas = wanted.filter((area) => !isEmpty(area)).map((area) => snapOut(area, surface.scale));
    if (areas.length === 0) return;
    const { context } = surface;
    const { backgroundColor = '#fff' } = this.settings.html2canvas;
    surface.save();
    surface.clip(rectPath(snapOut(surface.area, surface.scale)));
    surface.clip(areas.flatMap(rectPath));
    context.fillStyle = typeof backgroundColor === 'string' ? backgroundColor : 'transparent';
    for (const { x, y, width, height } of areas) {
      context.clearRect(x, y, width, height);
      context.fillRect(x, y, width, height);
    }
    buildDisplayList(scene, this.assets).play(surface, areas);
    surface.restore();
  }
}
