// `getImageData` converts every pixel, which takes as long as painting a page does. A video frame of the canvas hands
// its memory over as it is.
import { createContext, release } from './canvas';
import { readPixels, readsExactly } from './pixels';

/** Like `ImageData`, but perhaps as the canvas keeps them. */
export interface Pixels {
  data: Uint8ClampedArray<ArrayBuffer>;
  width: number;
  height: number;
  /** Colours are multiplied by their opacity, and blue may come before red. */
  raw?: 'rgba' | 'bgra';
}

let usable: Promise<boolean> | undefined;

/** @param into Is used if it is large enough, to spare fresh memory. */
export async function readQuickly(
  context: CanvasRenderingContext2D,
  rect: DOMRectInit & { width: number; height: number },
  into?: ArrayBuffer,
): Promise<Pixels> {
  const { x = 0, y = 0, width, height } = rect;
  const inside = x >= 0 && y >= 0 && x + width <= context.canvas.width && y + height <= context.canvas.height;
  // A browser that disturbs what is read from a canvas means to, and is read in the way that it guards.
  const quick = inside && readsExactly() && (await (usable ??= probe())) && (await copyFrame(context, rect, into));
  return quick || readPixels(context, x, y, width, height);
}

async function copyFrame(
  { canvas }: CanvasRenderingContext2D,
  rect: Parameters<typeof readQuickly>[1],
  into?: ArrayBuffer,
): Promise<Pixels | undefined> {
  const { x = 0, y = 0, width, height } = rect;
  let frame: VideoFrame | undefined;
  try {
    frame = new VideoFrame(canvas, { timestamp: 0 });
    if (frame.format !== 'BGRA' && frame.format !== 'RGBA') return undefined;
    const size = 4 * width * height;
    const data = new Uint8ClampedArray(into && into.byteLength >= size ? into : new ArrayBuffer(size), 0, size);
    await frame.copyTo(data, { rect: { x, y, width, height }, layout: [{ offset: 0, stride: 4 * width }] });
    return { data, width, height, raw: frame.format === 'BGRA' ? 'bgra' : 'rgba' };
  } catch {
    // There are no video frames, or the canvas is tainted, which the ordinary way then reports.
    return undefined;
  } finally {
    frame?.close();
  }
}

/** Whether a frame holds what `raw` says. */
async function probe(): Promise<boolean> {
  const context = createContext(document, 2, 1);
  ['rgb(10,20,30)', 'rgba(0,200,0,0.5)'].forEach((fillStyle, x) =>
    Object.assign(context, { fillStyle }).fillRect(x, 0, 1, 1),
  );
  const pixels = await copyFrame(context, { width: 2, height: 1 });
  release(context.canvas);
  const opaque = pixels?.raw === 'bgra' ? '30,20,10,255' : '10,20,30,255';
  return pixels?.data.slice(0, 4).join() === opaque && Math.abs(pixels.data[5] - 100) <= 1;
}
