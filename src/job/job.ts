import type { Phase, Progress, Warning, WarningCode } from './events';

export interface JobOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  onWarning?: (warning: Warning) => void;
}

/** Where each phase starts and ends on the way from 0 to 1. */
const SHARES: Record<Phase, [number, number]> = {
  copy: [0, 0.08],
  layout: [0.08, 0.2],
  paint: [0.2, 0.99],
  done: [1, 1],
};

/** The longest stretch of work before the tab gets a turn. */
const SLICE_MS = 40;
/** Only a long export gets this far. */
const SLICES_PER_COLLECTION = 50;

/** One export as its user sees it: progress, warnings, the way to abort, and turns for the tab. */
export class Job {
  /** Turns an element of the copy into the one the user knows. */
  originalOf: (element: Element) => Element | undefined = () => undefined;
  private ratio = 0;
  private sliceStart = performance.now();
  private slices = 0;
  private readonly warned = new Set<string>();

  /** Options are read at each use, since a later `set` in the chain may change them. */
  constructor(private readonly options: () => JobOptions) {}

  /** Reports that `share` (0 to 1) of `phase` is done. */
  progress(phase: Phase, share: number, page = 0, pages = 0): void {
    const [start, end] = SHARES[phase];
    this.ratio = Math.max(this.ratio, start + (end - start) * Math.min(1, share));
    this.options().onProgress?.({ phase, page, pages, ratio: this.ratio });
    if (phase !== 'done') this.throwIfAborted();
  }

  /** The same message is given only once. */
  warn(
    code: WarningCode,
    message: string,
    element?: Element,
    { page, scale }: Pick<Warning, 'page' | 'scale'> = {},
  ): void {
    if (this.warned.has(message)) return;
    this.warned.add(message);
    const { onWarning } = this.options();
    const where = {
      ...(element && { element: this.originalOf(element) ?? element }),
      ...(page && { page }),
      ...(scale && { scale }),
    };
    if (onWarning) onWarning({ code, message, ...where });
    else console.warn(`html2pdf-paged: ${message}`);
  }

  private get signal(): AbortSignal | undefined {
    const { signal } = this.options();
    if (signal && !signal.addEventListener)
      throw new Error("The option signal takes an AbortSignal, such as an AbortController's `signal`.");
    return signal;
  }

  throwIfAborted(): void {
    const { signal } = this;
    if (signal?.aborted) throw abortError(signal);
  }

  /** Whether `pause` would give the tab a turn. Hot loops ask first, to spare an await per step. */
  get due(): boolean {
    return performance.now() - this.sliceStart > SLICE_MS;
  }

  /** Gives the tab a turn if it is due one, and rejects if the export was aborted. */
  async pause(due = this.due): Promise<void> {
    if (due) {
      // Timers that fell due during the slice queue up behind the first message, and run before the second.
      await nextTask();
      await nextTask();
      this.sliceStart = performance.now();
      if (++this.slices % SLICES_PER_COLLECTION === 0) inviteCollection();
    }
    this.throwIfAborted();
  }

  /** Waits for `work`, but rejects as soon as the export is aborted. */
  wait<T>(work: Promise<T>): Promise<T> {
    const { signal } = this;
    if (!signal) return work;
    return new Promise<T>((resolve, reject) => {
      const abort = (): void => reject(abortError(signal));
      if (signal.aborted) abort();
      signal.addEventListener('abort', abort, { once: true });
      work.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
    });
  }

  /** Like `wait`, but gives `undefined` after `ms`. 0 sets no limit. */
  within<T>(ms: number, work: Promise<T>): Promise<T | undefined> {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise<undefined>((resolve) => {
      if (ms > 0) timer = setTimeout(() => resolve(undefined), ms);
    });
    return this.wait(Promise.race([work, late])).finally(() => clearTimeout(timer));
  }
}

function abortError(signal: AbortSignal): Error {
  return Object.assign(new DOMException('The export was aborted.', 'AbortError'), { cause: signal.reason });
}

/**
 * Laying out leaves hundreds of megabytes of garbage outside the script's heap, which Chromium is slow to collect. A large
 * buffer makes it start, and takes no memory itself, since it is never written to.
 */
function inviteCollection(): void {
  try {
    new ArrayBuffer(2 ** 28);
  } catch {
    // A browser that has no room for it is collecting already.
  }
}

/** A message, since a background tab delays timers by a second or more and never runs animation frames. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}
