import type { Job } from '../../job/job';
import type { PageSet, Sheet } from '../../pages/page-set';
import { SAFE_SIDE, createContext, fittingScale, release, tryContext } from '../../dom/canvas';
import { type Color, cssColor } from '../../scene/css';
import { Assets } from '../draw/assets';
import { CanvasSurface } from '../draw/canvas-surface';
import { buildDisplayList } from '../draw/stacking';
import { clipped } from '../draw/surface';
import { record, type Recording } from '../image/recording';
import { type Area, NOWHERE, bottomOf, intersect, isEmpty, rightOf, snapOut } from '../../scene/geometry';
import { rectPath } from '../../scene/path';
import type { Scene } from '../../scene/box';
import { SceneReader } from '../../scene/read-scene';
import { PORTABLE_TEXT } from '../../scene/text/font';
import type { PaintSettings, Rasterizer } from '../settings';
import { loadDefaultRasterizer } from './default-rasterizer';
import { Lightener, type Lightened } from './lighten';
import { lacksText } from './proof';
import { rasterize } from './rasterize';
import { type WeakSpot, findWeakSpots, leavesOnlyText } from './weak-spots';

/** A painted sheet. The canvas is only valid until the next one is asked for. */
export interface SheetPicture {
  scene: Scene;
  context: CanvasRenderingContext2D;
  /** The sheet's pixels on the canvas. */
  area: Area;
  scale: number;
}

/** A sheet that needs no rasterizer, and that a worker can paint. */
export interface RecordedSheet {
  scene: Scene;
  recording: Recording;
  scale: number;
}

interface Batch {
  holder: HTMLElement;
  width: number;
  height: number;
  pictures: SheetPicture[];
}

/** Half a gigabyte; a single sheet may go beyond the safe size up to this, where the browser allows. */
const MOST_PIXELS = 128_000_000;
/** Two sheets of A4 at scale 2; more would take memory and gain little time. */
const BATCH_PIXELS = 8_000_000;
const MOST_RECTANGLES = 4;
/** Each call of html2canvas has a fixed cost, and then holds the tab for a time that grows with what it paints. */
const MOST_ELEMENTS = 700;
const MOST_CHARACTERS = 12_000;

/** The sheet's colour, if it is opaque. It also fills the fraction of a pixel that the sheet leaves at its edges. */
function paperOf({ root }: Scene): Color | undefined {
  const color = root.look.color('background-color');
  return color[3] === 1 ? color : undefined;
}

const pixelsOf = ({ width, height }: Sheet, scale: number): Area =>
  snapOut({ x: 0, y: 0, width: width * scale, height: height * scale });

function* batchesOf(sheets: readonly Sheet[], scale: number): Generator<Sheet[]> {
  let batch: Sheet[] = [];
  let [elements, characters, width, height] = [0, 0, 0, 0];
  for (const sheet of sheets) {
    const own = [sheet.element.getElementsByTagName('*').length, sheet.element.textContent!.length];
    const [wide, tall] = [Math.max(width, sheet.width) * scale, (height + sheet.height + 1) * scale];
    const full =
      elements + own[0] > MOST_ELEMENTS ||
      characters + own[1] > MOST_CHARACTERS ||
      wide * tall > BATCH_PIXELS ||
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
  private readonly lightener: Lightener;
  /** One canvas is read while the other is painted. Fresh memory for each batch would cost more than clearing it. */
  private readonly canvases: CanvasRenderingContext2D[] = [];
  private byDefault?: Promise<Rasterizer>;
  private defaultFailed = false;

  constructor(
    private readonly pages: PageSet,
    private readonly settings: PaintSettings,
    private readonly job: Job,
  ) {
    this.reader = new SceneReader(pages.stage.document);
    this.assets = new Assets(pages.stage, settings, job, settings.scale);
    this.lightener = new Lightener(this.assets.resources);
  }

  /**
   * @param onScene Is called while the scene's sheet is shown; by the time its picture comes, it may no longer be.
   * @param records Whether a recording will do.
   */
  pictures(onScene: (scene: Scene) => void): AsyncGenerator<SheetPicture>;
  pictures(
    onScene: ((scene: Scene) => void) | undefined,
    records: boolean,
  ): AsyncGenerator<SheetPicture | RecordedSheet>;
  async *pictures(onScene?: (scene: Scene) => void, records = false): AsyncGenerator<SheetPicture | RecordedSheet> {
    const { pages, settings, job } = this;
    let finished: SheetPicture[] = [];
    try {
      for (const sheets of batchesOf(pages.sheets, settings.scale)) {
        const holder = await pages.show(sheets);
        const scenes: Scene[] = [];
        const spots: WeakSpot[][] = [];
        const sent: WeakSpot[] = [];
        let rasterizes = false;
        for (const sheet of sheets) {
          await job.pause();
          const scene = this.reader.read(sheet);
          onScene?.(scene);
          await this.assets.gather(scene, scenes.length > 0);
          await job.pause();
          const weak = findWeakSpots(scene, this.assets);
          rasterizes ||= this.needsRasterizer(scene, weak);
          // A worker paints it while the next sheet is read.
          const recorded = records && !rasterizes && scenes.length === 0 && this.record(scene);
          if (recorded) {
            sent.push({ element: sheet.element, hollow: sheet, area: NOWHERE });
            yield* [...finished.splice(0), recorded];
          } else {
            scenes.push(scene);
            spots.push(weak);
          }
        }
        if (scenes.length === 0) continue;
        const batch = this.planBatch(holder, scenes);
        const painting = rasterizes ? this.rasterizeBatch(batch, sent.concat(...spots)) : Promise.resolve(false);
        painting.catch(() => {});
        // html2canvas idles for a while after it has cloned the page, which is the time to take the last pictures.
        for (const picture of finished) {
          await job.pause();
          yield picture;
        }
        const painted = await painting;
        for (const [i, picture] of (finished = batch.pictures).entries()) {
          await job.pause();
          this.retouch(picture, painted ? spots[i] : undefined);
          if (painted && !settings.rasterizer && lacksText(picture)) this.retouch(picture, undefined);
        }
      }
      yield* finished;
    } finally {
      for (const { canvas } of this.canvases) release(canvas);
    }
  }

  private needsRasterizer(scene: Scene, spots: WeakSpot[]): boolean {
    // html2canvas waits on a timer, which a background tab delays by up to a minute each time.
    const useless = this.defaultFailed || document.hidden || leavesOnlyText(scene, spots);
    return !useless || !!this.settings.rasterizer;
  }

  private record(scene: Scene): RecordedSheet | undefined {
    const { scale } = this.settings;
    const { sheet, runs } = scene;
    const samples = new Map(runs.flatMap(({ font, words: [word] }) => (word ? [[font, word.text] as const] : [])));
    const portable = runs.every(
      ({ font, words }) => font.isPortable && words.every(({ text }) => PORTABLE_TEXT.test(text)),
    );
    if (!portable || fittingScale(sheet.width, sheet.height, scale) < scale) return undefined;
    const area = pixelsOf(sheet, scale);
    const recording = record(area.width, area.height, samples, (context) =>
      this.retouch({ scene, context, area, scale }, undefined),
    );
    return recording && { scene, recording, scale };
  }

  private planBatch(holder: HTMLElement, scenes: Scene[]): Batch {
    const origin = holder.getBoundingClientRect();
    const places = scenes.map(({ sheet }) => {
      const { left, top } = sheet.element.getBoundingClientRect();
      return { x: left - origin.left, y: top - origin.top, width: sheet.width, height: sheet.height };
    });
    const [width, height] = [rightOf, bottomOf].map((edge) => Math.ceil(Math.max(...places.map(edge))));
    const { context, scale } = this.nextCanvas(width, height);
    const pictures = scenes.map((scene, i) => {
      const size = pixelsOf(scene.sheet, scale);
      return {
        scene,
        context,
        scale,
        area: { ...size, x: Math.round(places[i].x * scale), y: Math.round(places[i].y * scale) },
      };
    });
    return { holder, width, height, pictures };
  }

  private nextCanvas(width: number, height: number): { context: CanvasRenderingContext2D; scale: number } {
    const { document } = this.pages.stage;
    const wanted = this.settings.scale;
    let scale = fittingScale(width, height, wanted);
    let context = this.canvases.length > 1 ? this.canvases.shift() : undefined;
    if (context && (scale < wanted || context.canvas.width < width * scale || context.canvas.height < height * scale)) {
      release(context.canvas);
      context = undefined;
    }
    if (scale < wanted && width * height * wanted ** 2 < MOST_PIXELS)
      context = tryContext(document, width * wanted, height * wanted);
    if (context) scale = wanted;
    else if (scale < wanted) {
      const remedy = "render: 'vector' has no such limit.";
      this.job.warn(
        'shrunk',
        `A page is too large for a canvas at scale ${wanted}, and is painted at ${scale.toFixed(2)}. ${remedy}`,
      );
    }
    this.canvases.push((context ??= createContext(document, width * scale, height * scale)));
    return { context, scale };
  }

  /** Resolves to whether the canvas was painted; if not, retouching covers the whole sheets. */
  private async rasterizeBatch({ holder, width, height, pictures }: Batch, skipped: WeakSpot[]): Promise<boolean> {
    const { pages, settings, job } = this;
    const [{ context, scale }] = pictures;
    const { canvas } = context;
    const boxless = pictures
      .flatMap(({ scene }) => scene.boxes)
      .filter(({ traits }) => traits.display === 'contents')
      .map(({ element }) => element);
    let result: HTMLCanvasElement;
    let lightened: Lightened | undefined;
    context.resetTransform();
    const papers = pictures.map(({ scene }) => paperOf(scene));
    const backgroundColor = papers.every(Boolean) ? cssColor(papers[0]!) : null;
    if (settings.rasterizer || !backgroundColor) context.clearRect(0, 0, canvas.width, canvas.height);
    context.save();
    try {
      const rasterizer = settings.rasterizer ?? (await job.wait((this.byDefault ??= loadDefaultRasterizer())));
      if (!settings.rasterizer && !settings.html2canvas.proxy)
        lightened = await this.lightener.plan(holder, skipped, scale);
      result = await rasterize(
        rasterizer,
        { holder, canvas, width, height, scale, backgroundColor, skipped, boxless, lightened },
        pages.stage,
        settings,
        job,
      );
    } catch (error) {
      job.throwIfAborted();
      if (settings.rasterizer) throw error;
      // Trusted Types forbid its document.write, and CSS that it cannot parse makes it throw.
      this.defaultFailed = true;
      return false;
    } finally {
      lightened?.dispose();
      // It may leave clips in force, and has no way to tell how many.
      for (let level = 0; level < 256; level++) context.restore();
    }
    if (!result?.width) throw new Error('The rasterizer option must resolve to a canvas that is not empty.');
    if (result !== canvas) context.drawImage(result, 0, 0, width * scale, height * scale);
    return true;
  }

  /** Paints the spots, or else the whole sheet, afresh from the paper up, so that whatever lies over them still does. */
  private retouch({ scene, context, area, scale }: SheetPicture, spots: WeakSpot[] | undefined): void {
    const whole = { x: 0, y: 0, width: area.width / scale, height: area.height / scale };
    const areas = spots
      ?.filter((spot) => !isEmpty(spot.area))
      .map((spot) => snapOut(intersect(spot.area, whole), scale)) ?? [whole];
    if (areas.length === 0) return;
    const paper = paperOf(scene);
    const surface = new CanvasSurface(context, whole, scale);
    const list = buildDisplayList(scene, this.assets);
    context.setTransform(scale, 0, 0, scale, area.x, area.y);
    // Canvases clip to one rectangle much faster than to a path of many.
    for (const parts of areas.length > MOST_RECTANGLES ? [areas] : areas.map((each) => [each])) {
      clipped(surface, parts.flatMap(rectPath), () => {
        if (paper) surface.fill(rectPath(whole), paper);
        else context.clearRect(0, 0, whole.width, whole.height);
        list.play(surface, parts);
      });
    }
  }
}
