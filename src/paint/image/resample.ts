// Makes pictures smaller without holding the main thread, or their full size in memory for longer than that takes.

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
      const bitmap = await createImageBitmap(new Blob([bytes]), size);
      if (bitmap.width === width && bitmap.height === height) return bitmap;
      bitmap.close();
      return undefined;
    })
    .catch(() => undefined);
  lanes[lane] = decoded.then(() => undefined);
  return decoded;
}
