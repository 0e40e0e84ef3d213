import type { Pixels } from '../../dom/quick-pixels';
import type { RunLengthCoder, runLengthCoder } from './run-length';

/** `page` may round the shades along sharp edges; `image` is exact unless it is a photograph; `lossless` always is. */
export type PackMode = 'page' | 'image' | 'lossless' | 'jpeg';

export interface Packed {
  /** Rows of samples, not yet compressed. Absent when JPEG suits the picture better. */
  rows?: Uint8Array<ArrayBuffer>;
  /** With it, the samples are its indices, run-length coded. They have four bits if it has up to 16 colours. */
  palette?: Uint8Array;
  /** Whether each row starts with the number of its PNG filter. */
  predicted?: boolean;
  alpha?: Uint8Array<ArrayBuffer>;
}

/**
 * Chooses how to store a picture, and lays its samples out for that. Without rows, it leaves `rgba` opaque and in that order.
 * The rows that it gives are only valid until its next call.
 */
export type Packer = (
  rgba: Uint8ClampedArray,
  width: number,
  height: number,
  mode: PackMode,
  raw?: Pixels['raw'],
) => Packed;

/** What one pass over a picture finds. */
interface Survey {
  /** Up to 257 colours, by which the picture is known to have too many for a palette. */
  colours: number[];
  /** Their indices, run-length coded. */
  runs: Uint8Array<ArrayBuffer>;
  opaque: boolean;
  /** For each row, the pixels that differ a little from their neighbours, as in a photograph or in shading. */
  texture: Int32Array;
}

/**
 * The source of this function is what the worker runs, so it must refer to nothing outside itself, and use no
 * syntax for which a compiler would add helpers.
 */
export function createPacker(coder: typeof runLengthCoder): Packer {
  const OPAQUE = 0xff000000;
  /** The smoothed edges of text hold most of a page's entropy, and nobody can tell more shades of them apart. */
  const SHADES = 12;
  const CONTRAST = 24;
  /** A colour that stays the same for so many pixels is a background or a line, and is kept exactly everywhere. */
  const LONG = 32;
  const SAMPLED = 13;
  const shade = 255 / (SHADES - 1);
  const level = new Uint8Array(256).map((_, value) => Math.round(Math.round(value / shade) * shade));

  /** Memory that is used again, since a fresh page of it costs more than filling it. */
  const scratch: ArrayBuffer[] = [];
  function memory(slot: number, size: number): ArrayBuffer {
    if (!scratch[slot] || scratch[slot].byteLength < size) scratch[slot] = new ArrayBuffer(Math.ceil(1.1 * size));
    return scratch[slot];
  }

  const hashOf = (colour: number): number => Math.imul(colour, 0x9e3779b1) >>> 20;

  const differ = (a: number, b: number): boolean =>
    Math.abs((a & 255) - (b & 255)) > CONTRAST ||
    Math.abs(((a >> 8) & 255) - ((b >> 8) & 255)) > CONTRAST ||
    Math.abs(((a >> 16) & 255) - ((b >> 16) & 255)) > CONTRAST;

  function isAtEdge(pixels: Int32Array, i: number, around: Int32Array): boolean {
    for (let n = 0; n < around.length; n++) {
      const at = i + around[n];
      if (at >= 0 && at < pixels.length && differ(pixels[i], pixels[at])) return true;
    }
    return false;
  }

  function runsDown(pixels: Int32Array, i: number, width: number): boolean {
    let at = i + LONG * width;
    if (at >= pixels.length) return false;
    while (at > i && pixels[at] === pixels[i]) at -= width;
    return at === i;
  }

  /** Puts red first, and gives the bits that all pixels have. White, which most are, reads the same both ways. */
  function inOrder(pixels: Int32Array, swap: boolean): number {
    let common = -1;
    for (let i = 0; i < pixels.length; i++) {
      const pixel = pixels[i];
      if (pixel === -1) continue;
      common &= pixel;
      if (swap) pixels[i] = (pixel & 0xff00ff00) | ((pixel & 255) << 16) | ((pixel >> 16) & 255);
    }
    return common;
  }

  function unmultiply(rgba: Uint8ClampedArray): void {
    for (let i = 0; i < rgba.length; i += 4) {
      const alpha = rgba[i + 3];
      if (alpha > 0 && alpha < 255) for (let at = i; at < i + 3; at++) rgba[at] = (rgba[at] * 255) / alpha;
    }
  }

  /** Takes the opacities out. */
  function splitAlpha(pixels: Int32Array, width: number): Uint8Array<ArrayBuffer> {
    const alpha = new Uint8Array(pixels.length);
    for (let i = 0; i < pixels.length; i++) alpha[i] = pixels[i] >>> 24;
    // Viewers smooth colour and opacity separately, so black under clear pixels would show as a fringe.
    for (let i = 0; i < pixels.length; i++) {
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
    return alpha;
  }

  const coderIn = (slot: number, samples: number, least: number): RunLengthCoder =>
    coder(new Uint8Array(memory(slot, Math.ceil(1.4 * samples) + 8)), least);

  /**
   * Goes through the picture by runs of one colour. Given `result`, it writes the rounded colours there instead of
   * listing them. It stops once it has found `enough` texture. It looks at every `step`th row.
   */
  function survey(
    pixels: Int32Array,
    width: number,
    rounds: boolean,
    result?: Int32Array,
    enough = Infinity,
    step = 1,
  ): Survey {
    const around = Int32Array.of(
      -1,
      1,
      -width,
      width,
      -2,
      2,
      -2 * width,
      2 * width,
      1 - width,
      width - 1,
      width + 1,
      -1 - width,
    );
    const kept = new Int32Array(4096);
    const slots = new Int16Array(4096).fill(-1);
    const colours: number[] = [];
    const texture = new Int32Array(pixels.length / width);
    const runs = coderIn(0, pixels.length, 3);
    let common = -1;

    // A function of its own is optimised after a few rows, where one long loop would run slowly through the first page.
    function surveyRow(y: number): number {
      let rough = 0;
      for (let i = y * width, rowEnd = i + width; i < rowEnd;) {
        const start = i;
        let colour = pixels[i];
        while (++i < rowEnd && pixels[i] === colour);
        common &= colour;
        if (kept[hashOf(colour)] !== colour) {
          if (i - start >= LONG || runsDown(pixels, start, width)) kept[hashOf(colour)] = colour;
          else if (rounds && isAtEdge(pixels, start, around)) {
            colour =
              OPAQUE | level[colour & 255] | (level[(colour >> 8) & 255] << 8) | (level[(colour >> 16) & 255] << 16);
          } else if (y > 0 && colour !== pixels[start - width]) rough++;
        }
        if (result) for (let at = start; at < i; at++) result[at] = colour;
        else if (colours.length <= 256) {
          let slot = hashOf(colour);
          while (slots[slot] >= 0 && colours[slots[slot]] !== colour) slot = (slot + 1) & 4095;
          if (slots[slot] < 0) slots[slot] = colours.push(colour) - 1;
          runs.add(slots[slot], i - start);
        }
      }
      return rough;
    }

    for (let y = 0, found = 0; y < texture.length && found <= enough && (result || colours.length <= 256); y += step)
      found += texture[y] = surveyRow(y);
    return { colours, runs: runs.end(), texture, opaque: common >>> 24 === 255 };
  }

  /** Codes the same indices two to a byte. Each row starts a new one. */
  function inNibbles(runs: Uint8Array, width: number, height: number): Uint8Array<ArrayBuffer> {
    const bytes = coderIn(1, width * height, 6);
    let x = 0;
    let high = 0;
    function put(index: number, length: number): void {
      while (length > 0) {
        const pairs = x % 2 === 0 ? Math.min(length, width - x) >> 1 : 0;
        if (pairs > 0) bytes.add(17 * index, pairs);
        else if (x % 2 === 1) bytes.add(high | index, 1);
        else if (x === width - 1) bytes.add(index << 4, 1);
        else high = index << 4;
        length -= 2 * pairs || 1;
        x = (x + (2 * pairs || 1)) % width;
      }
    }
    for (let at = 0; runs[at] !== 128;) {
      const count = runs[at++];
      if (count > 128) put(runs[at++], 257 - count);
      else for (const end = at + count; at <= end; at++) put(runs[at], 1);
    }
    return bytes.end();
  }

  function inTriples(pixels: Int32Array, width: number, texture: Int32Array): Uint8Array<ArrayBuffer> {
    const size = (3 * width + 1) * texture.length;
    const rows = new Uint8Array(memory(1, size), 0, size);
    for (let y = 0, i = 0, at = 0; y < texture.length; y++) {
      // Differences from the left neighbour suit shading; text repeats better as it is.
      const relative = texture[y] * 16 > width;
      rows[at++] = relative ? 1 : 0;
      for (let x = 0, left = 0; x < width; x++, i++) {
        rows[at++] = pixels[i] - left;
        rows[at++] = (pixels[i] >> 8) - (left >> 8);
        rows[at++] = (pixels[i] >> 16) - (left >> 16);
        if (relative) left = pixels[i];
      }
    }
    return rows;
  }

  return (rgba, width, height, mode, raw) => {
    const pixels = new Int32Array(rgba.buffer, rgba.byteOffset, width * height);
    const most = (share: number): number => Math.max(20_000, share * pixels.length);
    const isPhotograph = (texture: Int32Array, share: number): boolean =>
      mode !== 'lossless' && texture.reduce((sum, inRow) => sum + inRow, 0) > most(share);
    const indexed = (found: Survey | undefined, swap: boolean, alpha?: Packed['alpha']): Packed | undefined => {
      // A grey photograph has few colours too, but is no smaller for that.
      if (!found || found.colours.length > 256 || isPhotograph(found.texture, 0.3)) return undefined;
      const palette = new Uint8Array(3 * found.colours.length).map(
        (_, i) => found.colours[Math.floor(i / 3)] >> (8 * (swap ? 2 - (i % 3) : i % 3)),
      );
      return { rows: found.colours.length > 16 ? found.runs : inNibbles(found.runs, width, height), palette, alpha };
    };

    // Most pages are opaque and have few colours, and this one pass is all that they need.
    let found = mode === 'jpeg' ? undefined : survey(pixels, width, mode === 'page');
    const quick = found && found.opaque && indexed(found, raw === 'bgra');
    if (quick) return quick;

    const opaque = inOrder(pixels, raw === 'bgra') >>> 24 === 255;
    if (raw && !opaque) unmultiply(rgba);
    const alpha = opaque ? undefined : splitAlpha(pixels, width);
    if (found && alpha) found = survey(pixels, width, mode === 'page');
    if (!found || found.colours.length <= 256) return indexed(found, false, alpha) || { alpha };
    const rounded = new Int32Array(memory(2, 4 * pixels.length), 0, pixels.length);
    // A few rows tell most photographs, and texture is slow to count.
    const sample = mode !== 'lossless' && survey(pixels, width, mode === 'page', rounded, most(0.2 / SAMPLED), SAMPLED);
    if (sample && isPhotograph(sample.texture, 0.2 / SAMPLED)) return { alpha };
    const texture = survey(pixels, width, mode === 'page', rounded, mode === 'lossless' ? Infinity : most(0.1)).texture;
    return isPhotograph(texture, 0.1)
      ? { alpha }
      : { rows: inTriples(rounded, width, texture), predicted: true, alpha };
  };
}
