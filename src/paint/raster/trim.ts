import type { Area } from '../../scene/geometry';
import { readQuickly, type Pixels } from '../../dom/quick-pixels';

const WHITE = -1;

const isBlank = (pixel: number): boolean => pixel === WHITE || pixel === 0;

/**
 * The part of `area` on the canvas that is neither white nor clear. Leaving the rest out saves encoding it, and lets
 * what is already on the PDF's page, such as a letterhead, show in the margins.
 */
export async function readTrimmed(
  context: CanvasRenderingContext2D,
  area: Area,
  grid: number,
  into?: ArrayBuffer,
): Promise<{ pixels: Pixels; at: Area } | undefined> {
  const { width, height, data, raw } = await readQuickly(context, area, into);
  const all = new Int32Array(data.buffer, 0, width * height);
  let [left, top, right, bottom] = [width, height, 0, 0];
  for (let y = 0, row = 0; y < height; y++, row += width) {
    let first = 0;
    while (first < width && isBlank(all[row + first])) first++;
    if (first === width) continue;
    let end = width;
    while (end > right && isBlank(all[row + end - 1])) end--;
    [left, top, right, bottom] = [Math.min(left, first), Math.min(top, y), end, y + 1];
  }
  if (bottom === 0) return undefined;

  // On whole CSS pixels, so that a viewer at 100% reduces the picture evenly; and one more, as it fades the last.
  const down = (value: number): number => Math.max(0, Math.round((Math.floor(value / grid) - 1) * grid));
  const up = (value: number): number => Math.round((Math.ceil(value / grid) + 1) * grid);
  [left, top, right, bottom] = [down(left), down(top), Math.min(width, up(right)), Math.min(height, up(bottom))];
  const at = { x: left, y: top, width: right - left, height: bottom - top };
  for (let y = 0; y < at.height; y++) all.copyWithin(y * at.width, (top + y) * width + left, (top + y) * width + right);
  return { pixels: { data: data.subarray(0, 4 * at.width * at.height), width: at.width, height: at.height, raw }, at };
}
