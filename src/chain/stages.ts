// The work behind the chain's stages. The heavy modules load here, at the first export.
import type { jsPDF } from 'jspdf';
import { dataUrlOf } from '../dom/pixels';
import { take } from '../export/take';
import type { Pages } from '../pages/pages';
import type { LayoutSettings } from '../paper/settings';
import type { PaintSettings } from '../paint/settings';
import { isSamePaper, landingPaper, noteBeginning } from './landing';
import { warnOfSlips } from './misspelt';
import type { PageSize } from './options';
import { jsPdfOptions, normaliseMargin, paperOf, withInner } from './page-size';
import { html2canvasOptions, imageOf, layoutSettings, paintSettings } from './settings';
import { needsSerials } from './standards';
import type { PdfDocument, State } from './state';

function paperFor({ opt, given, prop }: State): PageSize {
  return (given.has('pageSize') && prop.pageSize) || landingPaper(prop.pdf, paperOf(opt.jsPDF));
}

function forLayout(state: State): LayoutSettings {
  const { opt, given, prop } = state;
  prop.pageSize ??= withInner(paperOf(opt.jsPDF), normaliseMargin(opt.margin ?? 0));
  const paper = paperFor(state);
  // A page that was given a size of its own is as outright a wish as the option, and so wins over `@page`.
  if (given.has('pageSize') || isSamePaper(paper, paperOf(opt.jsPDF))) return layoutSettings(opt, given, paper);
  const settings = layoutSettings(opt, given, paper);
  return { ...settings, given: { ...settings.given, paper: true } };
}

function forPaint({ opt, given, copy }: State): PaintSettings {
  return paintSettings(opt, given, copy?.stage.live ?? document);
}

export async function makeContainer(state: State): Promise<void> {
  const { src } = state.prop;
  if (src === null) throw new Error('Cannot duplicate - no source HTML.', { cause: 'Call from(source) first.' });
  forPaint(state);
  warnOfSlips(state.opt, state.job);
  state.release();
  state.paper = paperFor(state);
  const [settings, { job }] = [forLayout(state), state];
  const [{ openCopy }, taken] = await Promise.all([import('../export/export'), take(src, settings, job)]);
  state.hold(await openCopy(taken, settings, job));
}

/** Lays out the copy that is held. */
export async function makePages(state: State): Promise<void> {
  const { layOut } = await import('../export/export');
  if (!state.copy) await makeContainer(state);
  if (state.copy) state.pages ??= await layOut(state.copy, forLayout(state));
}

/** Gives `prop.canvas` the one tall picture. Pages that are no longer held are laid out again. */
export async function stitch(state: State): Promise<void> {
  if (state.prop.canvas) return;
  const { stitchPages } = await import('../paint/raster/stitch');
  await makePages(state);
  if (state.pages) state.prop.canvas = state.stitched = await stitchPages(state.pages, forPaint(state), state.job);
}

export async function takeCanvas(state: State): Promise<void> {
  await stitch(state);
  state.canvasTaken = true;
}

export async function announceCanvas(state: State): Promise<void> {
  const { onrendered } = html2canvasOptions(state.opt);
  if (!onrendered) return;
  await takeCanvas(state);
  onrendered(state.prop.canvas as HTMLCanvasElement);
}

export async function makeImage(state: State): Promise<void> {
  await stitch(state);
  const { type, quality } = imageOf(state.opt);
  const src = state.prop.canvas && dataUrlOf(state.prop.canvas, `image/${type}`, quality);
  state.prop.img = Object.assign(document.createElement('img'), { src });
}

export async function makePdf(state: State): Promise<void> {
  const { prop, opt, given, job } = state;
  const [{ drawCanvas, drawPages }, open] = await Promise.all([import('../export/export'), opener(state, prop.pdf)]);
  const fitPaper = !given.has('pageSize') || opt.fit === 'paper';
  const pdf = (): jsPDF => {
    const target = open();
    noteBeginning(target, paperOf(opt.jsPDF));
    return target;
  };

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
    await drawCanvas({ pdf: (drawn = pdf()), fitPaper }, prop.canvas, { ...paper, inner }, forPaint(state), job);
    pages = drawn.getNumberOfPages();
  } else {
    // The page may have been added, or the paper set, after the layout. A canvas that was taken fixes the pages.
    if (state.paper && !isSamePaper(state.paper, paperFor(state)) && !state.canvasTaken) {
      state.release();
      prop.canvas = null;
    }
    // So may tags or fields have been asked for. The pages come out the same, so a canvas still fits them.
    if (state.pages && !state.pages.serials && needsSerials(opt)) state.release();
    await makePages(state);
    const set = state.pages as NonNullable<State['pages']>;
    state.pictureBytes += await drawPages(
      { pdf: (drawn = pdf()), fitPaper },
      set,
      forPaint(state),
      job,
      prop.canvas ?? undefined,
    );
    pages = set.sheets.length;
  }
  prop.pdf = drawn as PdfDocument;
  state.release();
  job.progress('done', 1, pages, pages);
}

/** Makes the PDF of pages that `paginate()` has laid out, and which stay its own. */
export async function makePdfOf(pages: Pages, state: State): Promise<void> {
  const [{ drawPages }, open] = await Promise.all([import('../export/export'), opener(state)]);
  const { opt, given, job } = state;
  const pdf = open();
  job.originalOf = pages.stage.job.originalOf;
  state.pictureBytes = await drawPages(
    { pdf, fitPaper: true },
    pages,
    paintSettings(opt, given, pages.stage.live),
    job,
  );
  state.prop.pdf = pdf as PdfDocument;
  job.progress('done', 1, pages.sheets.length, pages.sheets.length);
}

/** Gives the step that makes the document unless there is one, and locks it if a password is set and it has none. */
async function opener({ opt, job }: State, given?: jsPDF | null): Promise<() => jsPDF> {
  const { encryption, ...options } = jsPdfOptions(opt.jsPDF);
  const { createPdf, isLocked } = await import('../pdf/document');
  const locks = encryption && !(given && isLocked(given));
  const lock = locks ? await (await import('../pdf/lock/lock')).lockFor(encryption, job) : undefined;
  return () => {
    const pdf = given ?? createPdf(constructorOptions(options));
    lock?.(pdf);
    return pdf;
  };
}

function constructorOptions(options: ReturnType<typeof jsPdfOptions>): object {
  const { unit, width, height } = paperOf(options);
  // Without the hotfix jsPDF takes a pixel for 4/3 pt, and its page would not be the one that was laid out.
  const hotfixes =
    unit === 'px' ? { hotfixes: [...((options.hotfixes as string[] | undefined) ?? []), 'px_scaling'] } : {};
  return { ...options, ...hotfixes, ...(Array.isArray(options.format) && { format: [width, height] }) };
}
