import type { jsPDF } from 'jspdf';
import { Job } from '../job/job';
import type { Pages } from '../pages/pages';
import type { SeenCopy as Copy } from '../screen/records';
import type { Options, PageSize } from './options';

/** A jsPDF document. Its own declarations leave out the internals that programs number their pages with. */
export type PdfDocument = jsPDF & {
  internal: { getNumberOfPages(): number; getCurrentPageInfo(): ReturnType<jsPDF['getCurrentPageInfo']> };
};

/** The stages of a chain. */
export interface Props {
  src: Element | string | null;
  container: HTMLElement | null;
  overlay: HTMLElement | null;
  canvas: HTMLCanvasElement | null;
  img: HTMLImageElement | null;
  pdf: PdfDocument | null;
  pageSize: PageSize | null;
}

/** Steps finished and queued. */
export interface StepProgress {
  val: number;
  n: number;
  state: unknown;
  stack: unknown[];
  ratio?: number;
}

export type AllOptions = Options & Record<string, unknown>;

export interface Template {
  prop: Props;
  progress: StepProgress;
  opt: AllOptions;
}

export function defaults(): Template {
  return {
    prop: { src: null, container: null, overlay: null, canvas: null, img: null, pdf: null, pageSize: null },
    progress: { val: 0, state: null, n: 0, stack: [] },
    opt: {
      filename: 'file.pdf',
      margin: [0, 0, 0, 0],
      image: { type: 'jpeg', quality: 0.95 },
      enableLinks: true,
      html2canvas: {},
      jsPDF: {},
      pagebreak: { mode: ['css', 'legacy'], before: [], after: [], avoid: [] },
    },
  };
}

function copyOf<T>(value: T): T {
  if (Array.isArray(value)) return value.map(copyOf) as T;
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, copyOf(each)])) as T;
}

/** All that the workers of one chain share. */
export class State implements Template {
  readonly prop: Props;
  readonly progress: StepProgress;
  readonly opt: AllOptions;
  /** The names of the options that the user has set. */
  readonly given: Set<string>;
  job = new Job(() => this.opt);
  /** The copy and its pages, while they hold a frame. */
  copy?: Copy;
  pages?: Pages;
  /** The paper that the copy was made for. */
  paper?: PageSize;
  /** The canvas stage has run, so `get('canvas')` gives a picture, though none is made before it is asked for. */
  painted = false;
  /** The picture of the pages that the user was handed. */
  stitched?: HTMLCanvasElement;
  /** The user has asked for that picture outright, and may have drawn on it. */
  canvasTaken = false;
  /** `toCanvas()` was the last stage, so a callback may look at `this.prop.canvas`. */
  canvasExpected = false;
  /** The size of the pictures in the PDF, which is nearly that of a large file. */
  pictureBytes = 0;
  /** The library's own steps that have not ended. */
  pending = 0;
  /** Set while the save that `html2pdf(source)` implies has neither begun nor been dropped. */
  implicitSave?: { begin(): void; workers: object[] };
  /** Calls that save off, if it has yet to run. */
  dropSave?: () => void;
  private stopWatching?: () => void;

  constructor(template: Template) {
    ({ prop: this.prop, progress: this.progress, opt: this.opt } = copyOf(template));
    const usual = defaults().opt;
    this.given = new Set(
      ['margin', 'image'].filter((key) => JSON.stringify(this.opt[key]) !== JSON.stringify(usual[key])),
    );
  }

  /** Holds a copy until `release`, or until the export is aborted. */
  hold(copy: Copy): void {
    const { signal } = this.opt;
    // A running step meets the abort itself, and must not lose its frame before that.
    const abort = (): void => void (this.pending === 0 && this.release());
    signal?.addEventListener('abort', abort);
    this.stopWatching = () => signal?.removeEventListener('abort', abort);
    this.copy = copy;
    Object.assign(this.prop, { container: copy.container, overlay: copy.stage.frame.element });
  }

  release(): void {
    this.stopWatching?.();
    this.copy?.stage.dispose();
    this.copy = this.pages = this.stopWatching = undefined;
    this.job.originalOf = () => undefined;
  }

  /** Forgets all that was made from the source, except the PDF. */
  clearStages(): void {
    this.release();
    Object.assign(this.prop, { container: null, overlay: null, canvas: null, img: null });
    this.painted = this.canvasExpected = this.canvasTaken = false;
    this.stitched = undefined;
    this.job = new Job(() => this.opt);
  }
}
