// An export from top to bottom. The chain calls these steps one by one, since programs may step in between them.
// The painters and jsPDF load only when they are reached, so that `paginate()` does without.
import type { jsPDF } from 'jspdf';
import type { Job } from '../job/job';
import type { Pages } from '../pages/pages';
import type { PaintSettings } from '../paint/settings';
import { PageStyles } from '../paper/page-styles';
import type { LayoutSettings } from '../paper/settings';
import type { Assembly, Placed } from '../pdf/assembly';
import type { StandardPart } from '../pdf/standards/part';
import { prepare } from '../prepare/prepare';
import type { Scene } from '../scene/box';
import type { SeenCopy } from '../screen/records';
import type { PageArea } from './canvas-painter';
import type { Painter } from './page-loop';
import { Rounds } from './rounds';

/** 1. Source to copy: the element is copied into a hidden frame, with the page's styles. */
export { openCopy } from './open-copy';

/** 2. Copy to pages: it is reshaped for paper, and then measured, broken, built and checked until those agree. */
export async function layOut(copy: SeenCopy, settings: LayoutSettings): Promise<Pages> {
  const { stage, container } = copy;
  if (settings.onclone) await stage.job.wait(Promise.resolve(settings.onclone(stage.document, container)));
  const styles = new PageStyles(stage, settings);
  const prepared = await prepare(copy, styles, settings);
  return new Rounds(copy, styles, settings, prepared).run();
}

/** The sheets of fewer pages take so little memory that taking them apart would only cost time. */
const LONG = 50;

/** Where the pages go, from its current page on. The last one is left current. */
export interface Target {
  pdf: jsPDF;
  /** Whether each page takes the size of its sheet. */
  fitPaper: boolean;
}

/**
 * 3. Pages to PDF: each sheet is read into a scene, and the scene is painted. The document is touched only once
 * every sheet is painted, so a failure or an abort leaves it as it was. The pages are used up, unless they are `kept`.
 * @param stitched The tall picture of the pages, if the user was handed it and may have drawn on it.
 * @returns The bytes of the pictures that were added.
 */
export async function drawPages(
  target: Target,
  pages: Pages,
  settings: PaintSettings,
  job: Job,
  stitched?: HTMLCanvasElement,
): Promise<number> {
  const [{ paintPages }, { writePages }, { Navigation }, { checkScene }, { noteLegibility }] = await job.wait(
    Promise.all([
      import('./page-loop'),
      import('../pdf/document'),
      import('../pdf/navigation'),
      import('../scene/painted'),
      import('../paint/draw/legible'),
    ]),
  );
  const part = await standardPart(target, settings, job, pages);
  const navigation = new Navigation(pages, settings, part);
  const painter =
    settings.render === 'vector'
      ? new (await job.wait(import('./vector-painter'))).VectorPainter(pages, settings, job)
      : new (await job.wait(import('./raster-painter'))).RasterPainter(pages, settings, job, stitched);
  const assembly = await assemble(
    settings,
    painter,
    job,
    pages.sheets.map(({ standing, trim }) => ({ ...standing, trim })),
  );
  const onScene = (scene: Scene): void => {
    checkScene(scene, pages);
    noteLegibility(scene);
    navigation.note(scene);
    part?.note(scene);
  };
  // Tags and fields are read from the sheets at the end.
  const onPainted =
    part || pages.kept || pages.sheets.length < LONG ? undefined : (index: number): void => pages.discard(index);
  const painted = await paintPages(painter, job, { onScene, onPainted, surfaceFor: part?.surfaceFor });
  await part?.finish(assembly?.faults);
  const papers = writePages(target, painted, settings.metadata, assembly, navigation);
  part?.write(papers);
  return painter.stores.images.bytes;
}

/** Reads the letterhead and the other PDFs, if any is given. */
async function assemble(
  settings: PaintSettings,
  painter: Painter,
  job: Job,
  standings: Placed[],
): Promise<Assembly | undefined> {
  if (!settings.assembly) return undefined;
  const assembly = new (await job.wait(import('../pdf/assembly'))).Assembly(settings.assembly, standings, job);
  await job.wait(assembly.read(painter.stores.images)).catch((error) => {
    painter.stores.images.encoder.dispose();
    throw error;
  });
  return assembly;
}

/** What adds tags, fields, attachments and conformance, if any of those is asked for. */
async function standardPart(
  { pdf }: Target,
  settings: PaintSettings,
  job: Job,
  pages?: Pages,
): Promise<StandardPart | undefined> {
  const { standards } = settings;
  if (!standards) return undefined;
  const { StandardPart } = await job.wait(import('../pdf/standards/part'));
  return StandardPart.begin(pdf, { ...settings, standards }, job, pages);
}

/** In place of all three, for a source that is a canvas: it is drawn at the page's width, over as many as it needs. */
export async function drawCanvas(
  target: Target,
  canvas: HTMLCanvasElement,
  page: PageArea,
  settings: PaintSettings,
  job: Job,
): Promise<void> {
  const [{ paintPages }, { writePages }, { CanvasPainter }] = await job.wait(
    Promise.all([import('./page-loop'), import('../pdf/document'), import('./canvas-painter')]),
  );
  const part = await standardPart(target, settings, job);
  part?.noteCanvas(canvas, page.inner);
  const painter = new CanvasPainter(canvas, page, settings, job);
  const standings = Array.from({ length: painter.count }, (_, i) => ({ document: 1, element: canvas, first: i === 0 }));
  const assembly = await assemble(settings, painter, job, standings);
  const painted = await paintPages(painter, job, { surfaceFor: part?.surfaceFor });
  await part?.finish(assembly?.faults);
  const papers = writePages(target, painted, settings.metadata, assembly);
  part?.write(papers);
}
