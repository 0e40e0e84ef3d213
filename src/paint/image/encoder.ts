import { createContext, release } from '../../dom/canvas';
import { readQuickly, type Pixels } from '../../dom/quick-pixels';
import type { Area } from '../../scene/geometry';
import { deflate, fromBinary } from './bytes';
import { EncodingWorker, type Task } from './encoding-worker';
import { type PackMode, createPacker } from './pack';
import { replay, type Recording } from './recording';
import { runLengthCoder } from './run-length';
import { trim } from './trim';

/** A picture in a form that a PDF holds as it is. */
export interface EncodedImage {
  width: number;
  height: number;
  format: 'jpeg' | 'flate';
  data: Uint8Array;
  channels?: 1 | 3;
  /** Its indices are run-length coded, and then deflated. They have four bits if it has up to 16 colours. */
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

/** Smaller pictures are done sooner than a worker starts. */
const WORTH_A_WORKER = 200_000;
/** A page of dense text takes nearly twice as long to paint and encode as to read. */
const MOST_WORKERS = 2;
/** Starting a worker and warming its code up costs about as much as a page, so each is to get this many. */
const LEAST_SHARE = 2;
const MOST_SPARE = 4;
/** The bytes that the main thread may deflate for a worker. That holds the tab for some 50 ms. */
const MOST_HANDED_BACK = 1_500_000;

/** Paints recordings and compresses pictures in workers, or on the main thread where workers are not allowed. */
export class ImageEncoder {
  private readonly workers: EncodingWorker[] = [];
  private readonly spare: ArrayBuffer[] = [];
  private disposed = false;
  private pagesLeft = 0;

  /** Starts the workers for this many pages, ahead of the first. */
  start(pages: number): void {
    this.pagesLeft = pages;
    while (this.workers.length < Math.min(pages / LEAST_SHARE, MOST_WORKERS)) this.workers.push(new EncodingWorker());
  }

  /** The memory of a picture that has been encoded. */
  spareBuffer(): ArrayBuffer | undefined {
    return this.spare.pop();
  }

  /**
   * Takes the pixels over. Gives nothing for a blank page.
   * @param onTrimmed Is told the part of a page that is kept, before that is encoded.
   */
  async encode(task: Task, onTrimmed?: (at: Area | undefined) => void): Promise<EncodedImage | undefined> {
    const { width, height, grid } = task;
    // The main thread soon has nothing to do but wait for a lone worker, so it lets that go on to the next page.
    if (grid && --this.pagesLeft > 0 && this.workers.length === 1) task.handsBack = MOST_HANDED_BACK;
    const answer =
      width * height >= WORTH_A_WORKER && !this.disposed ? await this.idlest().run(task, onTrimmed) : undefined;
    if (this.disposed) throw new Error('The export has ended.');
    if (answer?.buffer && this.spare.length < MOST_SPARE) this.spare.push(answer.buffer);
    if (answer?.rows) answer.image!.data = await deflate(answer.rows);
    if (answer && !answer.error) return answer.image;
    if (answer && 'data' in task)
      throw new Error(
        `A picture of ${width} × ${height} pixels could not be encoded (${answer.error}). Lower html2canvas.scale.`,
      );

    const pixels = 'data' in task ? task : await paintHere(task);
    const at = grid ? trim(new Int32Array(pixels.data.buffer), width, height, grid) : { x: 0, y: 0, width, height };
    onTrimmed?.(at);
    return at && encodeHere({ ...at, data: pixels.data.subarray(0, 4 * at.width * at.height), raw: pixels.raw }, task);
  }

  dispose(): void {
    this.disposed = true;
    for (const worker of this.workers) worker.dispose();
  }

  private idlest(): EncodingWorker {
    const { workers } = this;
    if (workers.length < MOST_WORKERS && workers.every(({ load }) => load >= LEAST_SHARE))
      workers.push(new EncodingWorker());
    return workers.reduce((best, other) => (other.load < best.load ? other : best));
  }
}

function paintHere({ steps, width, height }: Recording): Promise<Pixels> {
  const context = createContext(document, width, height);
  replay(steps, context);
  return readQuickly(context, { width, height }).finally(() => release(context.canvas));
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
  const { rows, alpha, ...rest } = createPacker(runLengthCoder)(pixels.data, width, height, mode, pixels.raw);
  const data = rows ? await deflate(rows) : toJpeg(pixels, quality);
  return { ...rest, width, height, data, format: rows ? 'flate' : 'jpeg', alpha: alpha && (await deflate(alpha)) };
}
