// The one tall canvas that html2pdf.js's `toCanvas` gives: the pages' inner areas, one below the other.
import type { Job } from '../../job/job';
import type { Sheet } from '../../pages/page-set';
import type { Pages } from '../../pages/pages';
import { checkScene } from '../../scene/painted';
import { release, tryContext } from '../../dom/canvas';
import type { PaintSettings } from '../settings';
import { SheetPainter, type SheetPicture } from './sheet-pictures';

/** In CSS pixels. */
const widthOf = (sheets: readonly Sheet[]): number =>
  sheets.reduce((widest, { inner }) => Math.max(widest, inner.width), 0);

/** The first row of each sheet on the tall canvas, and then the row after the last. */
function rowsOf(sheets: readonly Sheet[], scale: number): number[] {
  let row = 0;
  return [0, ...sheets.map(({ inner }) => (row += Math.round(inner.height * scale)))];
}

/** The scale that each canvas we handed out was made at. */
const scales = new WeakMap<HTMLCanvasElement, number>();

/** How far down the last sheet's content reaches within its inner area. */
function contentHeight({ scene }: SheetPicture): number {
  const { inner } = scene.sheet;
  const drawn = scene.boxes
    .filter(({ parent }) => parent?.parent)
    .flatMap(({ areas, space }) => areas.map((area) => space.shown(area)));
  const within = [...drawn, ...scene.runs.map(({ area, space }) => space.shown(area))].filter(
    ({ y }) => y < inner.y + inner.height,
  );
  return within.reduce((lowest, { y, height }) => Math.max(lowest, y + height - inner.y), 1);
}

export async function stitchPages(pages: Pages, settings: PaintSettings, job: Job): Promise<HTMLCanvasElement> {
  const { sheets } = pages;
  const { scale } = settings;
  const rows = rowsOf(sheets, scale);
  const [width, height] = [Math.floor(widthOf(sheets) * scale), rows.at(-1)!];
  const tall = tryContext(document, width, height);
  if (!tall) {
    throw new Error(
      `${sheets.length} pages need a canvas of ${width} × ${height} pixels, more than this browser allows. ` +
        'Lower html2canvas.scale, or leave out toCanvas() and toImg(): a PDF needs no such canvas.',
    );
  }
  let [index, used] = [0, height];
  for await (const picture of new SheetPainter(pages, settings, job).pictures((scene) => checkScene(scene, pages))) {
    const { inner } = picture.scene.sheet;
    const [x, y, w, h] = [inner.x, inner.y, inner.width, inner.height].map((length) =>
      Math.round(length * picture.scale),
    );
    const { area, context } = picture;
    tall.drawImage(
      context.canvas,
      area.x + x,
      area.y + y,
      w,
      h,
      0,
      rows[index],
      Math.round(inner.width * scale),
      rows[index + 1] - rows[index],
    );
    used = Math.min(height, rows[index++] + Math.ceil(contentHeight(picture) * scale));
    job.progress('paint', index / sheets.length / 2, index, sheets.length);
  }
  const cut = tryContext(document, width, used) ?? tall;
  if (cut !== tall) {
    cut.drawImage(tall.canvas, 0, 0);
    release(tall.canvas);
  }
  Object.assign(cut.canvas.style, { width: `${width / scale}px`, height: `${cut.canvas.height / scale}px` });
  scales.set(cut.canvas, scale);
  return cut.canvas;
}

/** Puts a sheet's part of the tall canvas, which the user may have drawn on, back in its inner area. */
export function takeFromStitched(
  { context, area, scale, scene }: SheetPicture,
  tall: HTMLCanvasElement,
  sheets: readonly Sheet[],
  index: number,
): void {
  const { inner } = scene.sheet;
  const tallScale = scales.get(tall) ?? tall.width / widthOf(sheets);
  const rows = rowsOf(sheets, tallScale);
  const [width, height] = [
    Math.min(tall.width, Math.round(inner.width * tallScale)),
    Math.min(tall.height, rows[index + 1]) - rows[index],
  ];
  if (height <= 0) return;
  const ratio = scale / tallScale;
  const target = [
    area.x + Math.round(inner.x * scale),
    area.y + Math.round(inner.y * scale),
    width * ratio,
    height * ratio,
  ] as const;
  context.resetTransform();
  context.clearRect(...target);
  context.drawImage(tall, 0, rows[index], width, height, ...target);
}
