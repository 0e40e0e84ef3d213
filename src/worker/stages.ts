// The work behind the chain's stages. The heavy modules load here, at the first export.
import type { jsPDF } from 'jspdf';
import type { LayoutSettings } from '../pages/settings';
import type { PaintSettings } from '../paint/settings';
import { jsPdfOptions, normaliseMargin, paperOf, withInner } from './page-size';
import { html2canvasOptions, imageOf, layoutSettings, paintSettings } from './settings';
import type { PdfDocument, State } from './state';

function forLayout({ opt, given, prop }: State): LayoutSettings {
  prop.pageSize ??= withInner(paperOf(opt.jsPDF), normaliseMargin(opt.margin ?? 0));
  return layoutSettings(opt, given, (given.has('pageSize') && prop.pageSize) || undefined);
}

function forPaint({ opt, given, copy }: State): PaintSettings {
  return paintSettings(opt, given, copy?.stage.live ?? document);
}

export async function makeContainer(state: State): Promise<void> {
  const { src } = state.prop;
  if (src === null) throw new Error('Cannot duplicate - no source HTML.', { cause: 'Call from(source) first.' });
  forPaint(state);
  const { openCopy } = await import('../pages/open');
  state.release();
  state.hold(await openCopy(src, forLayout(state), state.job));
}

/** Lays out the copy that is held. */
export async function makePages(state: State): Promise<void> {
  const { layOut } = await import('../pages/open');
  if (!state.copy) await makeContainer(state);
  if (state.copy) state.pages ??= await layOut(state.copy, forLayout(state));
}

/** Gives `prop.canvas` the one tall picture. Pages that are no longer held are laid out again. */
export async function stitch(state: State): Promise<void> {
  if (state.prop.canvas) return;
  const { stitchPages } = await import('../pdf');
  await makePages(state);
  if (state.pages) state.prop.canvas = state.stitched = await stitchPages(state.pages, forPaint(state), state.job);
}

export async function announceCanvas(state: State): Promise<void> {
  const { onrendered } = html2canvasOptions(state.opt);
  if (!onrendered) return;
  await stitch(state);
  onrendered(state.prop.canvas as HTMLCanvasElement);
}

export async function makeImage(state: State): Promise<void> {
  await stitch(state);
  const { type, quality } = imageOf(state.opt);
  const src = state.prop.canvas?.toDataURL(`image/${type}`, quality);
  state.prop.img = Object.assign(document.createElement('img'), { src });
}

export async function makePdf(state: State): Promise<void> {
  const { prop, opt, given, job } = state;
  const { createPdf, drawCanvas, drawPages } = await import('../pdf');
  const ownPaper = !prop.pdf && !given.has('pageSize');
  const pdf = (): jsPDF => prop.pdf ?? createPdf(constructorOptions(state));

  let drawn: jsPDF;
  let pages: number;
  if (prop.canvas && prop.canvas !== state.stitched) {
    const { paper, margins } = forLayout(state);
    const inner = {
      x: margins.left,
      y: margins.top,
      width: paper.width - margins.left - margins.right,
      height: paper.height - margins.top - margins.bottom,
    };
    if (inner.width < 1 || inner.height < 1)
      throw new RangeError('The margin option leaves no room on the page. Make it smaller.');
    await drawCanvas((drawn = pdf()), prop.canvas, { ...paper, inner }, forPaint(state), job);
    pages = drawn.getNumberOfPages();
  } else {
    await makePages(state);
    const settings = forPaint(state);
    const canvas = settings.render === 'raster' ? (prop.canvas ?? undefined) : undefined;
    const fitPaper = ownPaper || (!given.has('pageSize') && opt.media === 'print');
    const set = state.pages as NonNullable<State['pages']>;
    await drawPages((drawn = pdf()), set, settings, job, { fitPaper, canvas });
    pages = set.sheets.length;
  }
  prop.pdf = drawn as PdfDocument;
  state.release();
  job.progress('done', 1, pages, pages);
}

function constructorOptions({ opt }: State): object {
  const options = jsPdfOptions(opt.jsPDF);
  const { unit, width, height } = paperOf(options);
  // Without the hotfix jsPDF takes a pixel for 4/3 pt, and its page would not be the one that was laid out.
  const hotfixes =
    unit === 'px' ? { hotfixes: [...((options.hotfixes as string[] | undefined) ?? []), 'px_scaling'] } : {};
  return { ...options, ...hotfixes, ...(Array.isArray(options.format) && { format: [width, height] }) };
}
