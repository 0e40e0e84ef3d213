import type { jsPDF } from 'jspdf';
import {
  callBack,
  derive,
  dropImplicitSave,
  link,
  promiseOf,
  stateOf,
  step,
  type Fail,
  type Ok,
  type Shared,
} from './chain';
import type { FromType, Options, OutputImgType, OutputType, PageSize, ToTarget } from './options';
import { normaliseMargin, paperOf, withInner } from './page-size';
import { checkSource, typeOfSource, unknownSource } from './sources';
import { announceCanvas, makeContainer, makeImage, makePages, makePdf, takeCanvas } from './stages';
import { State, defaults, type AllOptions, type Props, type StepProgress, type Template } from './state';

export type Source = Element | string | null | undefined;

/** Options, stages to put in place, and any keys of your own to read back with `get`. */
export type Settable =
  (Options & Partial<Omit<Props, 'pdf'>> & { pdf?: jsPDF | null }) | (Options & Record<string, unknown>);

/** What `get` gives for a key. */
export type Got<K> = K extends keyof Props ? NonNullable<Props[K]> : K extends keyof Options ? Options[K] : unknown;

/** What `output` gives for a type. */
export type Output<T> = T extends 'blob'
  ? Blob
  : T extends 'arraybuffer'
    ? ArrayBuffer
    : T extends 'img'
      ? HTMLImageElement
      : T extends `${string}newwindow`
        ? Window | null
        : T extends 'save'
          ? undefined
          : string;

/** A smaller file is saved by jsPDF itself, in one task. */
const LARGE_FILE = 16_000_000;

const STAGES = { container: 'toContainer', canvas: 'toCanvas', img: 'toImg', pdf: 'toPdf' } as const;

/** The call chain of html2pdf.js. Each call queues a step and gives a new worker, which is a promise of that step. */
export class Worker<T = void> implements Shared, Promise<T> {
  /** The defaults of every later worker. */
  static template: Template = defaults();

  declare prop: Props;
  declare opt: AllOptions;
  declare progress: StepProgress;
  declare readonly [Symbol.toStringTag]: string;
  declare using: Worker['set'];
  declare saveAs: Worker['save'];
  declare export: Worker['output'];
  declare run: Worker<T>['then'];

  constructor(options?: Settable | null) {
    const state = new State(Worker.template);
    link(this, Promise.resolve(), state);
    link(this, promiseOf(this.set(options)), state);
  }

  /** A worker for `promise`, in the chain of `inherit` if that is a worker. */
  static convert<V>(promise: PromiseLike<V>, inherit?: object): Worker<V> {
    return derive(inherit instanceof Worker ? inherit : new Worker(), Promise.resolve(promise)) as Worker<V>;
  }

  from(source: Source, type?: FromType | (string & {})): Worker {
    return queue(this, (_, state) => {
      const kind = type || typeOfSource(source);
      if (!kind || !/^(string|element|canvas|img)$/.test(kind)) throw unknownSource();
      const checked = kind === 'string' ? `${source}` : checkSource(source);
      state.clearStages();
      Object.assign(state.prop, { src: null, [kind === 'canvas' || kind === 'img' ? kind : 'src']: checked });
    });
  }

  to(target: ToTarget | (string & {})): Worker {
    return Object.hasOwn(STAGES, target) ? this[STAGES[target as ToTarget]]() : this.error('Invalid target.');
  }

  toContainer(): Worker {
    return stage(this, (_, state) => {
      if (state.prop.src !== null) state.clearStages();
      return makeContainer(state);
    });
  }

  toCanvas(): Worker {
    return stage(this, async (worker, state) => {
      if (state.prop.src === null && state.prop.canvas) return;
      if (!state.copy || state.pages) await promiseOf(worker.toContainer());
      await makePages(state);
      state.painted = state.canvasExpected = true;
      await announceCanvas(state);
    });
  }

  toImg(): Worker {
    return stage(this, async (worker, state) => {
      await needCanvas(worker, state);
      await makeImage(state);
    });
  }

  toPdf(): Worker {
    return stage(this, async (worker, state) => {
      await needCanvas(worker, state);
      await makePdf(state);
    });
  }

  output<K extends OutputType | OutputImgType | (string & {}) | undefined = undefined>(
    type?: K,
    options?: object | string | null,
    src?: string,
  ): Worker<Output<K>> {
    const image = /^(img|image)$/i.test(src ?? '');
    return (image ? this.outputImg(type) : this.outputPdf(type, options)) as Worker<Output<K>>;
  }

  outputPdf<K extends OutputType | (string & {}) | undefined = undefined>(
    type?: K,
    options?: object | string | null,
  ): Worker<Output<K>> {
    return stage(this, async (worker, state) => {
      const pdf = await needPdf(worker);
      if (type === 'blob' || type === 'arraybuffer') {
        const blob = await (await import('../pdf/bulk')).blobOf(pdf, state.job);
        return type === 'blob' ? blob : blob.arrayBuffer();
      }
      const output = pdf.output as (type?: string, options?: unknown) => unknown;
      return output.call(pdf, type, options);
    });
  }

  outputImg<K extends OutputImgType | (string & {}) | undefined = 'img'>(
    type?: K,
    options?: unknown,
  ): Worker<Output<K>>;
  outputImg(type?: string): Worker<unknown> {
    return stage(this, async (worker, { prop }) => {
      if (!prop.img) await promiseOf(worker.toImg());
      const image = prop.img as HTMLImageElement;
      if (!type || type === 'img') return image;
      if (/^dataur[il]string$/.test(type)) return image.src;
      if (/^dataur[il]$/.test(type)) return (document.location.href = image.src);
      throw new Error(`Image output type "${type}" is not supported.`);
    });
  }

  save(filename?: string): Worker {
    return stage(this, async (worker, state) => {
      const { opt } = state;
      if (filename) opt.filename = filename;
      const pdf = await needPdf(worker);
      if (state.pictureBytes < LARGE_FILE) pdf.save(opt.filename);
      else await (await import('../pdf/bulk')).save(pdf, opt.filename, state.job);
    });
  }

  /** A nested object replaces the one before; it is not merged. */
  set(options: Settable | null | undefined): Worker {
    const entries = options && typeof options === 'object' ? Object.entries(options) : [];
    const at = entries.findIndex(([key]) => key === 'pageSize');
    if (at < 0) return assign(this, entries);
    // Through the method, since programs and plug-ins wrap it. What stands in for it may not give a worker.
    const before = assign(this, entries.slice(0, at));
    const sized: unknown = this.setPageSize.call(before, entries[at][1] as PageSize | null);
    return assign(sized instanceof Worker ? sized : before, entries.slice(at + 1));
  }

  get<K extends keyof Props | keyof Options | (string & {})>(key: K): Worker<Got<K>>;
  get<K extends keyof Props | keyof Options | (string & {}), R>(
    key: K,
    callback: (value: Got<K>) => R | PromiseLike<R>,
  ): Worker<R>;
  get(key: string, callback?: (value: never) => unknown): Worker<unknown> {
    stateOf(this).implicitSave?.begin();
    return queue(this, async (_, state) => {
      if (state.copy) state.copy.handedOut = true;
      if (key === 'canvas' && state.painted) await takeCanvas(state);
      const value = Object.hasOwn(state.prop, key) ? state.prop[key as keyof Props] : state.opt[key];
      return callback ? callback(value as never) : value;
    });
  }

  setMargin(margin: Options['margin']): Worker {
    return this.set({ margin });
  }

  setPageSize(pageSize?: PageSize | null): Worker {
    return assign(this, [['pageSize', pageSize ?? null]]);
  }

  setProgress(val?: number | null, state?: unknown, n?: number | null, stack?: unknown[] | null): this {
    const { progress } = this;
    for (const [key, value] of Object.entries({ val, state, n, stack }))
      Object.assign(progress, value == null ? {} : { [key]: value });
    progress.ratio = progress.n > 0 ? progress.val / progress.n : 0;
    return this;
  }

  updateProgress(val?: number | null, state?: unknown, n?: number | null, stack?: unknown[] | null): this {
    const { progress } = this;
    return this.setProgress(
      progress.val + (val ?? 0),
      state,
      progress.n + (n ?? 0),
      progress.stack.concat(stack ?? []),
    );
  }

  then<A = T, B = never>(ok?: Ok<Worker, T, A>, fail?: Fail<Worker, B>): Worker<A | B> {
    return derive(this as Worker<unknown>, callBack(this as Worker<unknown> as Worker, ok, fail, true)) as Worker<
      A | B
    >;
  }

  /** `then`, without counting in `progress`. */
  thenCore<A = T, B = never>(ok?: Ok<Worker, T, A>, fail?: Fail<Worker, B>): Worker<A | B> {
    return derive(this as Worker<unknown>, this.thenExternal(ok, fail)) as Worker<A | B>;
  }

  /** `then`, giving a plain promise. */
  thenExternal<A = T, B = never>(ok?: Ok<Worker, T, A>, fail?: Fail<Worker, B>): Promise<A | B> {
    return callBack(this as Worker<unknown> as Worker, ok, fail, false) as Promise<A | B>;
  }

  thenList(callbacks: readonly Ok<Worker, never, unknown>[]): Worker<unknown> {
    return callbacks.reduce<Worker<unknown>>(
      (worker, callback) => worker.thenCore(callback as Ok<Worker, unknown, unknown>),
      this,
    );
  }

  catch<B = never>(fail?: Fail<Worker, B>): Worker<T | B> {
    return this.thenCore(undefined, fail);
  }

  catchExternal<B = never>(fail?: Fail<Worker, B>): Worker<T | B> {
    return this.catch(fail);
  }

  finally(callback?: (() => unknown) | null): Worker<T> {
    return derive(this, this.thenExternal().finally(callback));
  }

  error(message: string): Worker<never> {
    return queue(this, () => {
      throw new Error(message);
    });
  }
}

Object.setPrototypeOf(Worker.prototype, Promise.prototype);
Object.assign(Worker.prototype, {
  using: Worker.prototype.set,
  saveAs: Worker.prototype.save,
  export: Worker.prototype.output,
  run: Worker.prototype.then,
});

function queue<R = void>(worker: object, run: (worker: Worker, state: State) => unknown): Worker<R> {
  return step(worker as Worker, run) as Worker<unknown> as Worker<R>;
}

/** A step that makes or gives out a stage, and so takes the place of an implicit save. */
function stage<R = void>(worker: object, run: (worker: Worker, state: State) => unknown): Worker<R> {
  dropImplicitSave(worker);
  return queue(worker, run);
}

// Missing stages are made through the methods, since programs and plug-ins wrap those.
async function needCanvas(worker: Worker, state: State): Promise<void> {
  if (!state.prop.canvas && !state.painted) await promiseOf(worker.toCanvas());
  state.canvasExpected = false;
}

async function needPdf(worker: Worker): Promise<jsPDF> {
  if (!worker.prop.pdf) await promiseOf(worker.toPdf());
  return worker.prop.pdf as jsPDF;
}

function assign(worker: object, entries: [string, unknown][]): Worker {
  return queue(worker, (_, state) => entries.forEach(([key, value]) => apply(state, key, value)));
}

function apply(state: State, key: string, value: unknown): void {
  const { prop, opt, given } = state;
  if (key === '__proto__') return;
  if (key === 'src' || (key === 'container' && !value)) state.clearStages();
  if (key === 'canvas' && !value) state.painted = false;
  if (key === 'container' && value && value !== state.copy?.container) apply(state, 'src', value);
  if (Object.hasOwn(prop, key)) Object.assign(prop, { [key]: value });
  else opt[key] = key === 'margin' ? normaliseMargin(value) : value;
  given.add(key);

  if (!/^(margin|jsPDF|pageSize)$/.test(key)) return;
  const own = key === 'pageSize' && (value as PageSize | null);
  if (!own) given.delete('pageSize');
  prop.pageSize = withInner(own || paperOf(opt.jsPDF), normaliseMargin(opt.margin));
}
