import type { Area } from '../../scene/geometry';

/**
 * Finds the part of a page that is neither white nor clear, and moves it to the start of `pixels`. Leaving the rest out
 * saves encoding it, and lets what is already on the PDF's page, such as a letterhead, show in the margins.
 * A worker runs the source of this function, so it must refer to nothing outside itself.
 * @param grid Pixels to the CSS pixel.
 */
export function trim(pixels: Int32Array, width: number, height: number, grid: number): Area | undefined {
  let left = width;
  let top = height;
  let right = 0;
  let bottom = 0;
  for (let y = 0, row = 0; y < height; y++, row += width) {
    // White is -1 and clear is 0, so one more than either is 0 or 1.
    let first = 0;
    while (first < width && (pixels[row + first] + 1) >>> 1 === 0) first++;
    if (first === width) continue;
    let end = width;
    while (end > right && (pixels[row + end - 1] + 1) >>> 1 === 0) end--;
    left = Math.min(left, first);
    top = Math.min(top, y);
    right = end;
    bottom = y + 1;
  }
  if (bottom === 0) return undefined;

  // On whole CSS pixels, so that a viewer at 100% reduces the picture evenly; and one more, as it fades the last.
  const down = (value: number): number => Math.max(0, Math.round((Math.floor(value / grid) - 1) * grid));
  const up = (value: number): number => Math.round((Math.ceil(value / grid) + 1) * grid);
  const [x, y] = [down(left), down(top)];
  const at = { x, y, width: Math.min(width, up(right)) - x, height: Math.min(height, up(bottom)) - y };
  for (let row = 0, from = y * width + x; row < at.height; row++, from += width)
    pixels.copyWithin(row * at.width, from, from + at.width);
  return at;
}
