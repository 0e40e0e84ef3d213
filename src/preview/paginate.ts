import type { Job } from '../job/job';
import { checkUnpainted } from '../export/checking';
import { layOut, openCopy } from '../export/export';
import type { Area } from '../pages/page-set';
import type { LayoutSettings } from '../paper/settings';
import type { Seized } from '../export/take';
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
}

/** A document laid out as pages. It holds a hidden frame until it is disposed of. */
export interface Paginated {
  /** One element for each sheet of paper, in the hidden frame. */
  readonly pages: readonly HTMLElement[];
  readonly layout: { readonly pages: readonly PageLayout[] };
  /** The number, counted from 1, of the page on which an element of the source starts. */
  pageOf(element: Element): number | undefined;
  /** Shows the pages as paper in `target`, an element or a selector, in place of its content. */
  mount(target: Element | string): Promise<HTMLIFrameElement>;
  /** Opens the browser's print dialog, with one sheet for each page. */
  print(): Promise<void>;
  /** Removes the hidden frame and every preview. */
  dispose(): void;
}

export async function paginate(taken: Seized, settings: LayoutSettings, job: Job): Promise<Paginated> {
  const copy = await openCopy(taken, settings, job);
  try {
    const pages = await layOut(copy, settings);
    await pages.show(pages.sheets);
    await checkUnpainted(pages);
    job.progress('done', 1, pages.sheets.length, pages.sheets.length);
    const viewer = new Viewer(pages);
    const geometry = pages.sheets.map(({ section, name, width, height, inner }, i) => ({
      number: i + 1,
      section,
      name,
      width,
      height,
      inner,
    }));
    return {
      pages: pages.sheets.map(({ element }) => element),
      layout: { pages: geometry },
      pageOf: (element) => pages.pageOf(element),
      mount: (target) => viewer.mount(target),
      print: () => viewer.print(),
      dispose: () => viewer.dispose(),
    };
  } catch (error) {
    copy.stage.dispose();
    throw error;
  }
}
