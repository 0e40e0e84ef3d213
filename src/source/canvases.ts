import { describe, isTag } from '../dom/nodes';
import type { Job } from '../job/job';

/** The side of the thumbnail that settles most canvases without a look at every pixel. */
const GLANCE = 32;

export function copyPixels(live: HTMLCanvasElement, copy: HTMLCanvasElement, job: Job): void {
  if (live.width === 0 || live.height === 0) return;
  if (!isReadable(live)) {
    const message = `${describe(live)} holds cross-origin pixels and is left blank. Load its images with CORS.`;
    return job.warn('canvas-tainted', message, live);
  }
  copy.getContext('2d')?.drawImage(live, 0, 0);
  if (!mayHaveLostPixels(live)) return;
  const remedy = 'If WebGL draws it, set preserveDrawingBuffer: true on its context.';
  job.warn('unsupported', `${describe(live)} reads as blank. ${remedy}`, live);
}

/**
 * WebGL clears its buffer once the frame is on screen. Whether a canvas is of that kind cannot be asked, since
 * `getContext` would bind one that has no context yet. An empty layer beside one that holds a drawing is usual.
 */
function mayHaveLostPixels(live: HTMLCanvasElement): boolean {
  if (!isBlank(live) || live.offsetWidth < 2 || live.offsetHeight < 2) return false;
  const layers = [...(live.parentNode?.children ?? [])].filter(
    (other): other is HTMLCanvasElement =>
      isTag(other, 'canvas') && other.offsetLeft === live.offsetLeft && other.offsetTop === live.offsetTop,
  );
  return layers.every((layer) => layer === live || (isReadable(layer) && isBlank(layer)));
}

/** Clear all over, or black, as a cleared context without alpha is. */
function isBlank(canvas: HTMLCanvasElement): boolean {
  const blankAt = (width: number, height: number): boolean => {
    const { data } = pixelsOf(canvas, width, height);
    const pixels = new Uint32Array(data.buffer);
    return data[0] + data[1] + data[2] === 0 && data[3] % 255 === 0 && pixels.every((pixel) => pixel === pixels[0]);
  };
  return blankAt(GLANCE, GLANCE) && blankAt(canvas.width, canvas.height);
}

function pixelsOf(source: CanvasImageSource, width: number, height: number): ImageData {
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d', { willReadFrequently: true });
  context?.drawImage(source, 0, 0, width, height);
  return context?.getImageData(0, 0, width, height) ?? new ImageData(1, 1);
}

/** Whether script may read its pixels. */
export function isReadable(source: CanvasImageSource): boolean {
  try {
    return !!pixelsOf(source, 1, 1);
  } catch {
    return false;
  }
}
