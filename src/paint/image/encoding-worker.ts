import type { Pixels } from '../../dom/quick-pixels';
import type { Area } from '../../scene/geometry';
import type { EncodedImage, Encoding } from './encoder';
import { createPacker } from './pack';
import { replay, type Recording } from './recording';
import { runLengthCoder } from './run-length';
import { trim } from './trim';

/** With a grid it is a page, which is trimmed. Up to `handsBack` bytes of rows are left for the caller to deflate. */
export type Task = (Pixels | Recording) & Encoding & { grid?: number; handsBack?: number };

export interface Answer {
  /** It comes ahead of the rest, and is null for a blank page. */
  at?: Area | null;
  image?: EncodedImage;
  /** What is to be deflated into the image's `data`. */
  rows?: Uint8Array<ArrayBuffer>;
  error?: string;
  /** The memory of the task's pixels. Left to the garbage collector, dozens of those would pile up. */
  buffer?: ArrayBuffer;
}

/**
 * Text rather than a function, so that no compiler rewrites it. Canvases are kept, since each new size of one waits for
 * the main thread.
 */
const WORKER_SOURCE = `
const pack = (${createPacker})(${runLengthCoder}), trim = ${trim}, replay = ${replay};
const deflate = async (bytes) =>
  new Uint8Array(await new Response(new Response(bytes).body.pipeThrough(new CompressionStream('deflate'))).arrayBuffer());
const contexts = [];
function contextOf(slot, { width, height }) {
  const context = (contexts[slot] ??= new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true }));
  if (context.canvas.width !== width || context.canvas.height !== height) Object.assign(context.canvas, { width, height });
  return context;
}
async function toJpeg(image, quality) {
  const context = contextOf(0, image);
  context.putImageData(image, 0, 0);
  const blob = await context.canvas.convertToBlob({ type: 'image/jpeg', quality });
  return new Uint8Array(await blob.arrayBuffer());
}
let memory;
async function paint({ steps, width, height }) {
  const sheet = contextOf(1, { width, height });
  if (memory?.length !== 4 * width * height) memory = new Uint8ClampedArray(4 * width * height);
  if (!replay(steps, sheet)) throw new Error('the worker has other fonts');
  const frame = self.VideoFrame && new VideoFrame(sheet.canvas, { timestamp: 0 });
  const raw = /^(BGRA|RGBA)$/.exec(frame?.format)?.[0].toLowerCase();
  if (raw) await frame.copyTo(memory);
  frame?.close();
  return { data: raw ? memory : sheet.getImageData(0, 0, width, height).data, raw };
}
async function encode(task, reply) {
  const { data: { buffer }, raw } = task.steps ? await paint(task) : task;
  const at = task.grid ? trim(new Int32Array(buffer), task.width, task.height, task.grid) ?? null : task;
  if (task.grid) reply({ at });
  if (!at) return;
  const { width, height } = at, image = new ImageData(new Uint8ClampedArray(buffer, 0, 4 * width * height), width, height);
  const { rows, alpha, ...rest } = pack(image.data, width, height, task.mode, raw);
  const left = rows?.length <= task.handsBack ? rows.slice() : undefined;
  const data = left ? undefined : await (rows ? deflate(rows) : toJpeg(image, task.quality));
  const format = rows ? 'flate' : 'jpeg';
  return { rows: left, image: { ...rest, width, height, data, format, alpha: alpha && (await deflate(alpha)) } };
}
let queue = Promise.resolve();
const answer = (work, buffer) => {
  const reply = (message) => postMessage({ ...message, buffer }, buffer ? [buffer] : []);
  queue = queue.then(work).then(reply, (error) => reply({ error: String(error) }));
};
onmessage = ({ data: task }) => answer(() => encode(task, postMessage), task.data?.buffer);
answer(async () => {
  for (const mode of ['page', 'jpeg']) await encode({ data: new Uint8Array(16), width: 2, height: 2, mode });
});`;

/** A worker that a policy blocks does not always say so. */
const START_MS = 2000;

/** One worker and its queue. */
export class EncodingWorker {
  /** Resolves to whether it has passed its own test. */
  private readonly started: Promise<boolean>;
  private worker?: Worker;
  private readonly waiting: ((answer: Answer) => void)[] = [];
  private ended = false;
  /** The tasks that it has been given and has not finished. */
  load = 0;

  constructor() {
    const url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));
    const timer = setTimeout(() => this.dispose('no answer'), START_MS);
    this.started = new Promise((resolve) =>
      this.waiting.push(({ error }) => {
        clearTimeout(timer);
        URL.revokeObjectURL(url);
        resolve(!error);
      }),
    );
    try {
      this.worker = new Worker(url);
      this.worker.onmessage = ({ data }) => ('at' in data ? this.waiting[0] : this.waiting.shift())?.(data);
      this.worker.onerror = (event) => {
        event.preventDefault();
        this.dispose(event.message || 'the worker failed');
      };
    } catch {
      this.dispose('not allowed');
    }
  }

  /** Gives nothing, and leaves the task's pixels alone, if the worker does not run. */
  async run(task: Task, onTrimmed?: (at: Area | undefined) => void): Promise<Answer | undefined> {
    this.load++;
    // A recording is only copied, so it can wait in the queue of a worker that may yet fail to start.
    if (('data' in task && !(await this.started)) || this.ended) return undefined;
    const answer = await new Promise<Answer>((resolve) => {
      this.waiting.push((own) => ('at' in own ? onTrimmed?.(own.at ?? undefined) : resolve(own)));
      this.worker?.postMessage(task, 'data' in task ? [task.data.buffer] : []);
    });
    this.load--;
    return answer;
  }

  dispose(error = 'the export has ended'): void {
    this.ended = true;
    this.worker?.terminate();
    for (const answer of this.waiting.splice(0)) answer({ error });
  }
}
