/** The most pixels that iOS allows in one canvas. */
const SAFE_PIXELS = 16_000_000;
/** The longest side that every browser allows. */
export const SAFE_SIDE = 16_384;

/** A canvas kept in main memory, since everything we draw is read back. */
export function createContext(document: Document, width: number, height: number): CanvasRenderingContext2D {
  const canvas = document.createElement('canvas');
  canvas.width = Math.max(1, Math.ceil(width - 1e-6));
  canvas.height = Math.max(1, Math.ceil(height - 1e-6));
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('The browser has no memory left for a canvas. Lower html2canvas.scale.');
  return context;
}

/** A context of that size, if the browser can hold one. Past its limit a canvas fails silently, and stays blank. */
export function tryContext(document: Document, width: number, height: number): CanvasRenderingContext2D | undefined {
  try {
    const context = createContext(document, width, height);
    const [x, y] = [context.canvas.width - 1, context.canvas.height - 1];
    context.fillRect(x, y, 1, 1);
    const works = context.getImageData(x, y, 1, 1).data[3] > 0;
    context.clearRect(x, y, 1, 1);
    return works ? context : undefined;
  } catch {
    return undefined;
  }
}

/** `wanted` device pixels per CSS pixel, or as many as fit a canvas in any browser. */
export const fittingScale = (width: number, height: number, wanted: number): number =>
  Math.min(wanted, Math.sqrt(SAFE_PIXELS / (width * height)), SAFE_SIDE / Math.max(width, height));

/** Frees the pixels now; Safari counts them against its limit until the next garbage collection otherwise. */
export function release(canvas: HTMLCanvasElement): void {
  canvas.width = canvas.height = 0;
}
