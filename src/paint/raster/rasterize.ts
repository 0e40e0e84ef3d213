// One call of html2canvas, or of the user's rasterizer, over the sheets that are shown.
import type { Job } from '../../job/job';
import type { Stage } from '../../source/stage';
import type { PaintSettings, Rasterizer } from '../settings';
import type { Lightened } from './lighten';
import type { WeakSpot } from './weak-spots';

export interface Shot {
  holder: HTMLElement;
  /** Receives the picture, unless the rasterizer makes its own. */
  canvas: HTMLCanvasElement;
  width: number;
  height: number;
  scale: number;
  backgroundColor: string | null;
  /** What need not be painted, since it will be retouched. */
  skipped: readonly WeakSpot[];
  /** The elements with `display: contents`. */
  boxless: readonly Element[];
  /** For the default rasterizer, whose ways are known. */
  lightened?: Lightened;
}

/** Holds the width and height of an element whose content is left out of the clone, and is otherwise empty. */
const SKIP = 'data-h2p-retouched';
const NO_BOX = 'data-h2p-boxless';

/** The style sheets come from the stage instead: html2canvas copies them through their text, which loses rules. */
function isIgnored(element: Element): boolean {
  if (element.localName === 'style' || element.localName === 'link') return !element.closest('svg');
  // html2canvas would copy every computed property of every shape.
  const parent = element.parentElement;
  return parent?.localName === 'svg' || !!parent?.getAttribute(SKIP);
}

/** Hides the skipped elements in the rasterizer's clone without moving anything. */
function hideSkipped(clone: Document): void {
  for (const element of clone.querySelectorAll<HTMLElement>(`[${SKIP}]`)) {
    const { style } = element;
    const [width, height] = element.getAttribute(SKIP)!.split(' ');
    if (height)
      style.cssText += `;box-sizing:border-box!important;width:${width}px!important;height:${height}px!important;flex:none!important`;
    // It would still wait for the element's own images, even one that has already failed.
    for (const property of ['background-image', 'mask-image', 'border-image-source'])
      style.setProperty(property, 'none', 'important');
    style.setProperty('opacity', '0', 'important');
  }
}

/** html2canvas applies these even where there is no box, and so clips all content to nothing. */
const BOXLESS =
  'overflow:visible;position:static;float:none;opacity:1;transform:none;rotate:none;filter:none;clip-path:none;mask:none;mix-blend-mode:normal;background:none;border:0;outline:0;box-shadow:none;'.replaceAll(
    ';',
    '!important;',
  );

export async function rasterize(
  rasterizer: Rasterizer,
  shot: Shot,
  stage: Stage,
  settings: PaintSettings,
  job: Job,
): Promise<HTMLCanvasElement> {
  const { holder, skipped, boxless, lightened, ...frame } = shot;
  const options = {
    logging: false,
    useCORS: true,
    imageTimeout: settings.timeout,
    cspNonce: stage.nonce,
    ...settings.html2canvas,
    ...(lightened?.cache && { cache: lightened.cache }),
    ...frame,
    x: 0,
    y: 0,
    // A tainted canvas could not be read back.
    allowTaint: false,
    ignoreElements: isIgnored,
    onclone: async (clone: Document) => {
      hideSkipped(clone);
      for (const { style } of clone.querySelectorAll<HTMLElement>(`[${NO_BOX}]`)) style.cssText += `;${BOXLESS}`;
      await stage.dress(clone);
    },
  };
  for (const { element, hollow } of skipped)
    element.setAttribute(SKIP, hollow ? `${hollow.width} ${hollow.height}` : '');
  for (const element of boxless) element.setAttribute(NO_BOX, '');
  try {
    const start = (): Promise<HTMLCanvasElement> => rasterizer(holder, options);
    return await job.wait(lightened ? lightened.during(start) : start());
  } finally {
    for (const { element } of skipped) element.removeAttribute(SKIP);
    for (const element of boxless) element.removeAttribute(NO_BOX);
    for (const frame of stage.document.querySelectorAll('iframe.html2canvas-container')) frame.remove();
  }
}
