import { jsPDF, type jsPDFOptions } from 'jspdf';
import type { Job } from '../job/job';
import type { Area, PageSet } from '../pages/page-set';
import { paintRaster } from '../paint/raster/raster-painter';
import { sliceCanvas } from '../paint/raster/slices';
import type { Scene } from '../paint/scene/box';
import type { Metadata, PaintSettings } from '../paint/settings';
import { Extension } from './extension';
import { POINTS_PER_PIXEL, type PageContext, internalsOf, privatesOf } from './internals';
import { Navigation } from './navigation';
import { type PdfObject, nums, textBytes } from './syntax';

export { stitchPages } from '../paint/raster/stitch';

/** A form inherits these from its page, where the user may have changed them. */
const PLAIN_STATE = '0 Tc 0 Tw 100 Tz 0 Ts 0 Tr[]0 d 0 J 0 j';
/** In points. Paper sizes this close are the same size, rounded differently. */
const SAME_SIZE = 0.1;

/** `options` are the user's jsPDF options: an object, or a bare orientation. */
export function createPdf(options: unknown): jsPDF {
  return new jsPDF(
    (typeof options === 'string' ? { orientation: options } : { ...(options as object) }) as jsPDFOptions,
  );
}

/**
 * Draws the sheets from the document's current page on, and leaves the last one current. The document is touched
 * only once every sheet is painted, so a failure or an abort leaves it as it was.
 */
export async function drawPages(
  pdf: jsPDF,
  pages: PageSet,
  settings: PaintSettings,
  job: Job,
  extra: { fitPaper: boolean; canvas?: HTMLCanvasElement },
): Promise<void> {
  const { sheets } = pages;
  const navigation = new Navigation(pages, settings);
  const onScene = (scene: Scene): void => navigation.note(scene);
  // What the user drew on the canvas is pixels, so only the raster painter can keep it.
  const forms =
    settings.render === 'vector' && !extra.canvas
      ? await (await job.wait(import('../paint/vector/vector-painter'))).paintVector(pages, settings, job, onScene)
      : await paintRaster(pages, settings, job, onScene, extra.canvas);
  await job.pause();
  const papers = forms.map((form, i) => place(pdf, form, i > 0, extra.fitPaper ? sheets[i] : undefined));
  navigation.write(Extension.of(pdf), papers);
  describe(pdf, settings.metadata);
}

/** Draws a canvas at the width of the page's inner area, continued over as many pages as it needs. */
export async function drawCanvas(
  pdf: jsPDF,
  canvas: HTMLCanvasElement,
  page: { width: number; height: number; inner: Area },
  settings: PaintSettings,
  job: Job,
  fitPaper: boolean,
): Promise<void> {
  const forms = await sliceCanvas(canvas, page, settings, job);
  forms.forEach((form, i) => place(pdf, form, i > 0, fitPaper ? page : undefined));
  describe(pdf, settings.metadata);
}

/** Forms are drawn in CSS pixels from the top left corner. */
function place(pdf: jsPDF, form: PdfObject, onNewPage: boolean, size?: { width: number; height: number }): PageContext {
  if (onNewPage) pdf.addPage();
  const { out, getCurrentPageInfo } = internalsOf(pdf);
  const page = getCurrentPageInfo().pageContext;
  const box = page.mediaBox;
  if (size) {
    const [width, height] = [size.width * POINTS_PER_PIXEL, size.height * POINTS_PER_PIXEL];
    if (Math.abs(box.topRightX - width) > SAME_SIZE) box.topRightX = width;
    if (Math.abs(box.topRightY - height) > SAME_SIZE) box.topRightY = height;
  }
  const matrix = nums([POINTS_PER_PIXEL, 0, 0, -POINTS_PER_PIXEL, 0, box.topRightY], 4);
  out(`q ${matrix} cm ${PLAIN_STATE}${Extension.of(pdf).addForm(form)} Do Q`);
  return page;
}

/** What the document already says of itself, from its user or an earlier export into it, stays. */
function describe(pdf: jsPDF, { lang, keywords, ...rest }: Metadata): void {
  const known = privatesOf(pdf).getDocumentProperties();
  const given = { ...rest, keywords: Array.isArray(keywords) ? keywords.join(', ') : keywords };
  for (const [key, value] of Object.entries(given)) {
    if (value && !known[key]) pdf.setProperties({ [key]: textBytes(String(value)) });
  }
  Extension.of(pdf).language ??= lang;
}
