/** `page` may round the shades along sharp edges; `image` is exact unless it is a photograph; `lossless` always is. */
export type PackMode = 'page' | 'image' | 'lossless' | 'jpeg';

export interface Packed {
  /** Rows of samples, not yet compressed. Absent when JPEG suits the picture better. */
  rows?: Uint8Array<ArrayBuffer>;
  bits: number;
  palette?: Uint8Array;
  /** Whether each row starts with the number of its PNG filter. */
  predicted?: boolean;
  alpha?: Uint8Array<ArrayBuffer>;
}

/**
 * Chooses how to store a picture, and lays its samples out for that. It leaves `rgba` opaque.
 *
 * The source of this function is what the worker runs, so it must refer to nothing outside itself, and use no
 * syntax for which a compiler would add helpers.
 */
export function packPixels(rgba: Uint8ClampedArray, width: number, height: number, mode: PackMode): Packed {
  const count = width * height;
  const pixels = new Int32Array(rgba.buffer, rgba.byteOffset, count);
  const OPAQUE = 0xff000000;

  let alpha: Uint8Array<ArrayBuffer> | undefined;
  let common = -1;
  for (let i = 0; i < count; i++) common &= pixels[i];
  if (common >>> 24 !== 255) {
    alpha = new Uint8Array(count);
    for (let i = 0; i < count; i++) alpha[i] = pixels[i] >>> 24;
    // Viewers smooth colour and opacity separately, so black under clear pixels would show as a fringe.
    for (let i = 0; i < count; i++) {
      const from = alpha[i]
        ? i
        : alpha[i + 1]
          ? i + 1
          : alpha[i + width]
            ? i + width
            : alpha[i - width]
              ? i - width
              : i - 1;
      pixels[i] = pixels[from] | OPAQUE;
    }
  }
  if (mode === 'jpeg') return { bits: 8, alpha };

  // The smoothed edges of text hold most of a page's entropy, and nobody can tell their shades apart.
  const STEP = 255 / 11;
  const CONTRAST = 24;
  const level = new Uint8Array(256);
  for (let value = 0; value < 256; value++) level[value] = Math.round(Math.round(value / STEP) * STEP);

  const colours = new Int32Array(256);
  const slots = new Int16Array(4096).fill(-1);
  const indices = new Uint8Array(count);
  const rounded = new Uint8Array(count);
  const textureInRow = new Int32Array(height);
  let used = 0;
  let texture = 0;
  for (let y = 0, i = 0; y < height; y++) {
    // Zero is no opaque colour.
    let last = 0;
    let index = 0;
    for (let x = 0; x < width; x++, i++) {
      let colour = pixels[i];
      const above = y > 0 ? pixels[i - width] : colour;
      if (colour !== last || colour !== above) {
        const left = x > 0 ? pixels[i - 1] : colour;
        const right = x < width - 1 ? pixels[i + 1] : colour;
        const below = y < height - 1 ? pixels[i + width] : colour;
        if ((colour !== left && colour !== right) || (colour !== above && colour !== below)) {
          let sharp = false;
          for (let shift = 0; shift < 24 && !sharp; shift += 8) {
            const own = (colour >> shift) & 255;
            sharp =
              Math.abs(own - ((left >> shift) & 255)) > CONTRAST ||
              Math.abs(own - ((right >> shift) & 255)) > CONTRAST ||
              Math.abs(own - ((above >> shift) & 255)) > CONTRAST ||
              Math.abs(own - ((below >> shift) & 255)) > CONTRAST;
          }
          // A hairline keeps its colour along its length, and keeps it exactly.
          const line =
            colour === left &&
            colour === right &&
            colour === pixels[i - 4] &&
            colour === pixels[i + 4] &&
            colour === pixels[i - 12];
          if (sharp && mode === 'page' && !line) {
            rounded[i] = 1;
            colour =
              OPAQUE | level[colour & 255] | (level[(colour >> 8) & 255] << 8) | (level[(colour >> 16) & 255] << 16);
          } else if (colour !== left && colour !== above) textureInRow[y]++;
        }
        if (colour !== last && used <= 256) {
          let slot = Math.imul(colour, 0x9e3779b1) >>> 20;
          while (slots[slot] >= 0 && colours[slots[slot]] !== colour) slot = (slot + 1) & 4095;
          if (slots[slot] < 0) colours[(slots[slot] = used++)] = colour;
          index = slots[slot];
        }
        last = colour;
      }
      indices[i] = index;
    }
    texture += textureInRow[y];
  }

  // A grey photograph has few colours too, but is no smaller for that.
  const photograph = texture > 20000 && texture > count * (used > 256 ? 0.1 : 0.3);
  if (photograph && mode !== 'lossless') return { bits: 8, alpha };

  if (used <= 256) {
    const palette = new Uint8Array(3 * used);
    for (let i = 0; i < palette.length; i++) palette[i] = colours[Math.floor(i / 3)] >> (8 * (i % 3));
    if (used > 16) return { rows: indices, bits: 8, palette, alpha };
    const stride = (width + 1) >> 1;
    const rows = new Uint8Array(stride * height);
    for (let y = 0, i = 0; y < height; y++) {
      for (let x = 0; x < width; x++, i++) rows[y * stride + (x >> 1)] |= indices[i] << (x & 1 ? 0 : 4);
    }
    return { rows, bits: 4, palette, alpha };
  }

  const stride = 3 * width + 1;
  const rows = new Uint8Array(stride * height);
  for (let y = 0, i = 0; y < height; y++) {
    const start = y * stride + 1;
    for (let at = start; at < start + 3 * width; i++) {
      for (let channel = 0; channel < 3; channel++)
        rows[at++] = rounded[i] ? level[rgba[4 * i + channel]] : rgba[4 * i + channel];
    }
    // Differences from the left neighbour suit shading; text repeats better as it is.
    if (textureInRow[y] * 16 < width) continue;
    rows[start - 1] = 1;
    for (let at = start + 3 * width - 1; at >= start + 3; at--) rows[at] -= rows[at - 3];
  }
  return { rows, bits: 8, predicted: true, alpha };
}
