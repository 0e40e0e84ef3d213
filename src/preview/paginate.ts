import { step } from '../chain/chain';
import type { Options, OutputType } from '../chain/options';
import { makePdfOf } from '../chain/stages';
import { Worker, type Output } from '../chain/worker';
import type { Job } from '../job/job';
import { checkUnpainted } from '../export/checking';
import { layOut, openCopy } from '../export/export';
import type { Area } from '../pages/page-set';
import type { LayoutSettings } from '../paper/settings';
import type { Seized } from '../export/take';
import { endsOf, type PageEnd } from './ends';
import { Viewer } from './viewer';

/** A page's geometry in CSS pixels. */
export interface PageLayout {
  /** Counted from 1. */
  number: number;
  /** Counted from 1. */
  section: number;
  /** The name of its `@page` rule; empty for the unnamed one. */
  name: string;
  width: number;
  height: number;
  /** The area inside the margins. */
  inner: Area;
  /** Why it ends where it does. */
  end: PageEnd;
}

/** A document laid out as pages. It holds a hidden frame until it is disposed of. */
export interface Paginated {
  /** One element for each sheet of paper, in the hidden frame. */
  readonly pages: readonly HTMLElement[];
  readonly layout: { readonly pages: readonly PageLayout[] };
  /** The number, counted from 1, of the page on which an element of the source starts. */
  pageOf(element: Element): number | undefined;
  /** Shows the pages as paper in `target`, an element or a selector, in place of its content, which stays until they are ready. */
  mount(target: Element | string): Promise<HTMLIFrameElement>;
  /** Opens the browser's print dialog, with one sheet for each page. */
  print(): Promise<void>;
  /** Paints these pages, and downloads the PDF. */
  save(filename?: string): Promise<void>;
  /** Paints these pages, and gives the PDF as the chain's `outputPdf` does. */
  outputPdf<K extends OutputType | (string & {}) | undefined = undefined>(type?: K): Promise<Output<K>>;
  /** Removes the hidden frame and every preview. */
  dispose(): void;
}

export async function paginate(
  taken: Seized,
  settings: LayoutSettings,
  job: Job,
  options: Options,
): Promise<Paginated> {
  const copy = await openCopy(taken, settings, job);
  try {
    const pages = await layOut(copy, settings);
    await pages.show(pages.sheets);
    await checkUnpainted(pages);
    job.progress('done', 1, pages.sheets.length, pages.sheets.length);
    pages.kept = true;
    const ends = endsOf(pages);
    const viewer = new Viewer(pages, settings.debug ? ends : undefined);
    const deliver = <T>(give: (worker: Worker) => PromiseLike<T>): Promise<T> =>
      viewer.inTurn(async () => {
        try {
          return await give(step(new Worker({ ...options }), (_, state) => makePdfOf(pages, state)));
        } finally {
          await pages.show(pages.sheets);
        }
      });
    const geometry = pages.sheets.map(({ section, name, width, height, inner }, i) => ({
      number: i + 1,
      section,
      name,
      width,
      height,
      inner,
      end: ends[i],
    }));
    return {
      pages: pages.sheets.map(({ element }) => element),
      layout: { pages: geometry },
      pageOf: (element) => pages.pageOf(element),
      mount: (target) => viewer.mount(target),
      print: () => viewer.print(),
      save: (filename) => deliver((worker) => worker.save(filename)),
      outputPdf: (type) => deliver((worker) => worker.outputPdf(type)),
      dispose: () => viewer.dispose(),
    };
  } catch (error) {
    copy.stage.dispose();
    throw error;
  }
}
