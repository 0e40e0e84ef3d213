import { stitch } from './stages';
import type { AllOptions, Props, State, StepProgress } from './state';

type Ok<W, T, R> = ((this: W, value: T) => R | PromiseLike<R>) | null | undefined;
// A rejection may be anything, and programs read `error.message` from it as they do from a Promise's.
type Fail<W, R> = ((this: W, reason: Error) => R | PromiseLike<R>) | null | undefined;
export type { Ok, Fail };

const links = new WeakMap<object, { promise: Promise<unknown>; state: State }>();

function linkOf(chain: object): { promise: Promise<unknown>; state: State } {
  return links.get(chain) as { promise: Promise<unknown>; state: State };
}

/** What a worker shows of its chain's shared state. */
export interface Shared {
  prop: Props;
  opt: AllOptions;
  progress: StepProgress;
}

/**
 * Makes `worker` stand for `promise`. A worker wraps its promise and is not one itself, since zone.js and other
 * replacements of Promise call a subclass's constructor in ways of their own.
 */
export function link<W extends object>(worker: W, promise: Promise<unknown>, state: State): W {
  links.set(worker, { promise, state });
  state.implicitSave?.workers.push(worker);
  return Object.assign(worker, { prop: state.prop, opt: state.opt, progress: state.progress } satisfies Shared);
}

export function stateOf(worker: object): State {
  return linkOf(worker).state;
}

export function promiseOf(worker: object): Promise<unknown> {
  return linkOf(worker).promise;
}

export function derive<W extends object>(worker: W, promise: Promise<unknown>): W {
  return link(Object.create(Object.getPrototypeOf(worker)), promise, stateOf(worker));
}

/** A worker of the same chain that waits for nothing, for a step to queue steps of its own on. */
export function free<W extends object>(worker: W): W {
  const state = stateOf(worker);
  const made = Object.create(Object.getPrototypeOf(worker));
  links.set(made, { promise: Promise.resolve(), state });
  return Object.assign(made, { prop: state.prop, opt: state.opt, progress: state.progress });
}

function count(progress: StepProgress, step: unknown, change: 'queued' | 'ended'): void {
  if (change === 'queued') progress.stack.push(step);
  progress[change === 'queued' ? 'n' : 'val']++;
  progress.ratio = progress.val / progress.n;
}

/** Queues a step of the library's. The frame goes when one fails, or when the last has ended with the pages made. */
export function step<W extends object>(worker: W, run: (worker: W, state: State) => unknown): W {
  const { promise, state } = linkOf(worker);
  state.pending++;
  count(state.progress, run, 'queued');
  const ran = promise.then(() => run(free(worker), Object.assign(state.progress, { state: run }) && state));
  const ended = (failed: boolean): void => {
    count(state.progress, run, 'ended');
    if ((--state.pending === 0 && state.pages) || failed) state.release();
  };
  const done = ran.then(
    (value) => (ended(false), value),
    (error: unknown) => {
      ended(true);
      throw error;
    },
  );
  return derive(worker, done);
}

/** Queues a user's callbacks, with a worker as their `this`. */
export function callBack<W extends object>(
  worker: W,
  ok: Ok<W, never, unknown>,
  fail: Fail<W, unknown>,
  counted: boolean,
): Promise<unknown> {
  const state = stateOf(worker);
  state.implicitSave?.begin();
  if (counted) count(state.progress, ok, 'queued');
  // Until the callback's turn, the pages are kept for the picture that it may expect.
  state.pending++;
  const succeeded = async (value: unknown): Promise<unknown> => {
    state.pending--;
    if (state.copy && ok) state.copy.handedOut = true;
    if (state.canvasExpected && ok) {
      state.canvasExpected = false;
      // A document too long for one canvas still exports; `get('canvas')` gives the reason.
      await promiseOf(step(free(worker), () => stitch(state).catch(() => state.job.throwIfAborted())));
    }
    if (state.pending === 0 && state.pages) state.release();
    if (counted) count(Object.assign(state.progress, { state: ok }), ok, 'ended');
    return typeof ok === 'function' ? ok.call(free(worker), value as never) : value;
  };
  const failed = (error: Error): unknown => {
    if (--state.pending === 0) state.release();
    if (typeof fail === 'function') return fail.call(free(worker), error);
    throw error;
  };
  return promiseOf(worker).then(succeeded, failed);
}

/**
 * `html2pdf(source)` saves, unless the chain goes on to a stage, `save` or `output`. The save begins in a microtask,
 * or before the first callback, and every worker made until then waits for it.
 */
export function saveImplicitly<W extends { save(): object }>(worker: W): void {
  const state = stateOf(worker);
  const pending = {
    workers: [worker] as object[],
    begin(): void {
      if (state.implicitSave !== pending) return;
      state.implicitSave = undefined;
      let dropped = false;
      state.dropSave = () => (dropped = true);
      const last = pending.workers[pending.workers.length - 1];
      const saved = promiseOf(last).then(() => (dropped ? undefined : promiseOf(free(worker).save())));
      for (const early of pending.workers) linkOf(early).promise = saved;
    },
  };
  state.implicitSave = pending;
  queueMicrotask(pending.begin);
}

export function dropImplicitSave(worker: object): void {
  const state = stateOf(worker);
  state.implicitSave = undefined;
  state.dropSave?.();
}
