import { deflate, fromBinary } from './bytes';
import { createContext, release } from '../../dom/canvas';
import type { Pixels } from '../../dom/quick-pixels';
import { type PackMode, createPacker } from './pack';

/** A picture in a form that a PDF holds as it is. */
export interface EncodedImage {
  width: number;
  height: number;
  format: 'jpeg' | 'flate';
  data: Uint8Array;
  bits?: number;
  channels?: 1 | 3;
  palette?: Uint8Array;
  predicted?: boolean;
  /** Deflated opacities, one byte a pixel. */
  alpha?: Uint8Array;
  /** An ICC profile. */
  profile?: Uint8Array;
}

export interface Encoding {
  mode: PackMode;
  /** Of the JPEG, if it comes to one. */
  quality: number;
}

/** Text rather than a function, so that no compiler rewrites it. */
const WORKER_SOURCE = `
const pack = (${createPacker})();
const deflate = async (bytes) =>
  new Uint8Array(await new Response(new Response(bytes).body.pipeThrough(new CompressionStream('deflate'))).arrayBuffer());
async function toJpeg(image, quality) {
  const canvas = new OffscreenCanvas(image.width, image.height);
  canvas.getContext('2d', { willReadFrequently: true }).putImageData(image, 0, 0);
  const blob = await canvas.convertToBlob({ type: 'image/jpeg', quality });
  canvas.width = canvas.height = 0;
  return new Uint8Array(await blob.arrayBuffer());
}
async function encode({ buffer, width, height, raw, mode, quality }) {
  const image = new ImageData(new Uint8ClampedArray(buffer, 0, 4 * width * height), width, height);
  const { rows, alpha, ...rest } = pack(image.data, width, height, mode, raw);
  const data = await (rows ? deflate(rows) : toJpeg(image, quality));
  return { ...rest, width, height, data, format: rows ? 'flate' : 'jpeg', alpha: alpha && (await deflate(alpha)) };
}
let queue = Promise.resolve();
// The buffer goes back, for the next page. Left to the garbage collector, dozens of them would pile up.
const answer = (work, buffer) => {
  const reply = (message) => postMessage({ ...message, buffer }, buffer ? [buffer] : []);
  queue = queue.then(work).then((image) => reply({ image }), (error) => reply({ error: String(error) }));
};
onmessage = ({ data }) => answer(() => encode(data), data.buffer);
answer(async () => {
  for (const mode of ['page', 'jpeg']) await encode({ buffer: new ArrayBuffer(16), width: 2, height: 2, mode });
});`;

/** Smaller pictures are done sooner than a worker starts. */
const WORTH_A_WORKER = 200_000;
/** A page of dense text takes nearly twice as long to encode as to paint. */
const MOST_WORKERS = 2;
const MOST_SPARE = 4;
/** A worker that a policy blocks does not always say so. */
const START_MS = 2000;

type Answer = { image?: EncodedImage; error?: string; buffer?: ArrayBuffer };

/** One worker and its queue. */
class EncodingWorker {
  /** The pictures it has been given and has not finished. */
  load = 0;
  private worker?: Worker;
  private started?: Promise<boolean>;
  private readonly waiting: ((answer: Answer) => void)[] = [];

  /** Resolves to whether it has passed its own test. */
  start(): Promise<boolean> {
    return (this.started ??= new Promise((resolve) => {
      const url = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));
      const timer = setTimeout(() => settle({ error: 'no answer' }), START_MS);
      const settle = ({ error }: Answer): void => {
        clearTimeout(timer);
        URL.revokeObjectURL(url);
        resolve(!error);
      };
      this.waiting.push(settle);
      try {
        this.worker = new Worker(url);
        this.worker.onmessage = ({ data }) => this.waiting.shift()?.(data);
        this.worker.onerror = (event) => {
          event.preventDefault();
          this.waiting.splice(0).forEach((answer) => answer({ error: event.message || 'the worker failed' }));
        };
      } catch {
        settle({ error: 'not allowed' });
      }
    }));
  }

  /** @param giveBack Gets the pixels' memory when they are done with. */
  async encode(pixels: Pixels, encoding: Encoding, giveBack: (buffer: ArrayBuffer) => void): Promise<EncodedImage> {
    const { width, height, data, raw } = pixels;
    this.load++;
    if (!(await this.start())) return encodeHere(pixels, encoding);
    const { image, error, buffer } = await new Promise<Answer>((resolve) => {
      this.waiting.push(resolve);
      this.worker?.postMessage({ buffer: data.buffer, width, height, raw, ...encoding }, [data.buffer]);
    });
    this.load--;
    if (buffer) giveBack(buffer);
    if (!image)
      throw new Error(
        `A picture of ${width} × ${height} pixels could not be encoded (${error}). Lower html2canvas.scale.`,
      );
    return image;
  }

  dispose(): void {
    this.worker?.terminate();
    this.waiting.splice(0).forEach((answer) => answer({ error: 'the export has ended' }));
  }
}

/** Compresses pictures in workers, or on the main thread where workers are not allowed. */
export class ImageEncoder {
  private readonly workers = [new EncodingWorker()];
  private readonly spare: ArrayBuffer[] = [];
  private disposed = false;

  /** Starts a worker ahead of its first job. */
  start(): Promise<boolean> {
    return this.workers[0].start();
  }

  /** The memory of a picture that has been encoded. */
  spareBuffer(): ArrayBuffer | undefined {
    return this.spare.pop();
  }

  /** Takes the pixels over. */
  async encode(pixels: Pixels, encoding: Encoding): Promise<EncodedImage> {
    const { workers } = this;
    if (pixels.width * pixels.height < WORTH_A_WORKER || !(await this.start())) return encodeHere(pixels, encoding);
    if (this.disposed) throw new Error('The export has ended.');
    if (workers.length < MOST_WORKERS && workers.every(({ load }) => load > 0)) workers.push(new EncodingWorker());
    const idlest = workers.reduce((best, other) => (other.load < best.load ? other : best));
    return idlest.encode(pixels, encoding, (buffer) => this.spare.length < MOST_SPARE && this.spare.push(buffer));
  }

  dispose(): void {
    this.disposed = true;
    for (const worker of this.workers) worker.dispose();
  }
}

/** Not toBlob, which waits for idle time that a background tab is slow to get. */
function toJpeg(pixels: Pixels, quality: number): Uint8Array {
  const context = createContext(document, pixels.width, pixels.height);
  context.putImageData(new ImageData(pixels.data, pixels.width, pixels.height), 0, 0);
  const url = context.canvas.toDataURL('image/jpeg', quality);
  release(context.canvas);
  return fromBinary(atob(url.slice(url.indexOf(',') + 1)));
}

async function encodeHere(pixels: Pixels, { mode, quality }: Encoding): Promise<EncodedImage> {
  const { width, height } = pixels;
  const { rows, alpha, ...rest } = createPacker()(pixels.data, width, height, mode, pixels.raw);
  const data = rows ? await deflate(rows) : toJpeg(pixels, quality);
  return { ...rest, width, height, data, format: rows ? 'flate' : 'jpeg', alpha: alpha && (await deflate(alpha)) };
}
