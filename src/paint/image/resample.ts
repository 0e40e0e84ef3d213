// Makes pictures smaller without holding the main thread, or their full size in memory for longer than that takes.
import { jpegAsItIs } from './jpeg';

/** Browsers decode all that they are given at once, and a photograph takes tens of megabytes. */
const AT_ONCE = 2;
const lanes: Promise<unknown>[] = Array.from({ length: AT_ONCE }, () => Promise.resolve());
let next = 0;

/** Gives nothing if the browser cannot, or would turn the picture only after it has resized it. */
export function decodeAt(
  bytes: Uint8Array<ArrayBuffer>,
  width: number,
  height: number,
): Promise<ImageBitmap | undefined> {
  const lane = next++ % AT_ONCE;
  const decoded = lanes[lane]
    .then(async () => {
      const size = { resizeWidth: width, resizeHeight: height, resizeQuality: 'medium' } as const;
      const frame = await decodeSmaller(bytes, width, height).catch(() => undefined);
      const bitmap = await createImageBitmap(frame ?? new Blob([bytes]), size).finally(() => frame?.close());
      if (bitmap.width === width && bitmap.height === height) return bitmap;
      bitmap.close();
      return undefined;
    })
    .catch(() => undefined);
  lanes[lane] = decoded.then(() => undefined);
  return decoded;
}

/**
 * A JPEG can be decoded at a half, a quarter or an eighth of its size, in a fraction of the time. Browsers differ on
 * whether a frame is turned, so a file that needs that is left out.
 */
async function decodeSmaller(data: Uint8Array, width: number, height: number): Promise<VideoFrame | undefined> {
  const jpeg = typeof ImageDecoder === 'function' && jpegAsItIs(data);
  if (!jpeg) return undefined;
  const [desiredWidth, desiredHeight] =
    [8, 4, 2]
      .map((divisor) => [Math.ceil(jpeg.width / divisor), Math.ceil(jpeg.height / divisor)])
      .find(([wide, tall]) => wide >= width && tall >= height) ?? [];
  if (!desiredWidth) return undefined;
  const decoder = new ImageDecoder({ data, type: 'image/jpeg', desiredWidth, desiredHeight });
  const { image } = await decoder.decode().finally(() => decoder.close());
  if (image.displayWidth >= width && image.displayHeight >= height) return image;
  image.close();
  return undefined;
}
