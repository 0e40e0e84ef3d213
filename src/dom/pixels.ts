// Reading a canvas back. Against fingerprinting, some browsers add slight noise to what is read, and some give
// nothing but noise.
import { createContext, release } from './canvas';

type Fidelity = 'exact' | 'noisy' | 'scrambled';

const PROBE_SIDE = 64;
/** The most by which slight noise changes a channel. */
const NOISE = 3;
/** No noise that is meant to go unseen comes near this on average. */
const SCRAMBLED_ERROR = 16;
const WHITE = -1;

let known: Fidelity | undefined;

function probe(): Fidelity {
  const context = createContext(document, PROBE_SIDE, PROBE_SIDE);
  // Not one colour, which some browsers leave alone.
  const colourOf = (row: number): number[] => [4 * row, 255 - 4 * row, (37 * row) & 255, 255];
  for (let row = 0; row < PROBE_SIDE; row++) {
    context.fillStyle = `rgb(${colourOf(row).slice(0, 3)})`;
    context.fillRect(0, row, PROBE_SIDE, 1);
  }
  const { data } = context.getImageData(0, 0, PROBE_SIDE, PROBE_SIDE);
  release(context.canvas);
  let error = 0;
  for (let row = 0, i = 0; row < PROBE_SIDE; row++)
    for (const colour = colourOf(row); i < 4 * PROBE_SIDE * (row + 1); i++) error += Math.abs(data[i] - colour[i % 4]);
  return error === 0 ? 'exact' : error / data.length < SCRAMBLED_ERROR ? 'noisy' : 'scrambled';
}

/** A refusal is not remembered, since the user may grant the permission and try again. */
export function canReadPixels(): boolean {
  if (!known || known === 'scrambled') known = probe();
  return known !== 'scrambled';
}

export function readsExactly(): boolean {
  return canReadPixels() && known === 'exact';
}

export function requireReadablePixels(): void {
  if (canReadPixels()) return;
  throw new Error(
    'This browser scrambles what is read from a canvas, so the export would be noise. Allow this site to extract ' +
      "canvas data (in Firefox, by the icon in the address bar), or turn off privacy.resistFingerprinting or the extension that does it. render: 'vector' " +
      'needs no canvas for shapes, JPEGs and text in web fonts.',
  );
}

/** Like `getImageData`, but slight noise is taken out of flat areas, and it throws rather than give mere noise. */
export function readPixels(
  context: CanvasRenderingContext2D,
  x: number,
  y: number,
  width: number,
  height: number,
): ImageData {
  requireReadablePixels();
  const image = context.getImageData(x, y, width, height);
  if (known === 'noisy') removeSpecks(new Int32Array(image.data.buffer), image.width);
  return image;
}

export function dataUrlOf(canvas: HTMLCanvasElement, type?: string, quality?: number): string {
  requireReadablePixels();
  return canvas.toDataURL(type, quality);
}

function isNear(a: number, b: number): boolean {
  for (let shift = 0; shift < 32; shift += 8)
    if (Math.abs(((a >> shift) & 255) - ((b >> shift) & 255)) > NOISE) return false;
  return true;
}

/** A speck is nearly white or clear, or nearly of a colour that more of its neighbours have than have its own. */
function removeSpecks(pixels: Int32Array, width: number): void {
  const around = [-1, 1, -width, width];
  const votesFor = (colour: number, i: number): number =>
    around.reduce((sum, step) => sum + +(pixels[i + step] === colour), 0);
  for (let i = 0; i < pixels.length; i++) {
    const own = pixels[i];
    if (own === pixels[i - 1]) continue;
    if (isNear(own, WHITE)) pixels[i] = WHITE;
    else if (own >>> 24 <= NOISE) pixels[i] = 0;
    else {
      for (const step of around) {
        const other = pixels[i + step] ?? own;
        if (other !== own && isNear(own, other) && votesFor(other, i) > Math.max(1, votesFor(own, i)))
          pixels[i] = other;
      }
    }
  }
}
