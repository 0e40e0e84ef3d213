// Replaces what cannot be copied or painted by something of the same size that can.
import { describe, isTag, withDescendants } from '../dom/nodes';
import { pin, styleOf } from '../dom/styles';
import { isReadable } from './copier';
import type { DressedStage } from './dressed-stage';

const BOX =
  /^(display|position|float|clear|top|right|bottom|left|z-index|(min-|max-)?(width|height)|box-|margin-|padding-|border-|background-|object-|aspect-ratio|vertical-align|opacity|visibility|flex-|order|grid-(row|column)|(align|justify)-self|break-)/;

/** Puts `standIn` in the place of `element`, with its attributes and its box. */
export function substitute(element: Element, standIn: HTMLElement, stage: DressedStage, more?: RegExp): void {
  const style = styleOf(element);
  for (const name of ['id', 'class', 'data-h2p']) {
    if (element.hasAttribute(name)) standIn.setAttribute(name, element.getAttribute(name) ?? '');
  }
  for (const name of style) {
    if ((BOX.test(name) && !/inline|block|start|end/.test(name)) || more?.test(name))
      standIn.style.setProperty(name, style.getPropertyValue(name));
  }
  stage.copier.succeed(element, standIn);
  element.replaceWith(standIn);
}

/** A video becomes its current frame or its poster, and a frame or plug-in an empty box. The root must be hidden. */
export function replaceEmbedded(root: Element, stage: DressedStage): void {
  for (const element of withDescendants(root, 'video,iframe,object,embed')) {
    const live = stage.copier.originals.get(element) ?? element;
    const shown = live.getClientRects().length > 0 && styleOf(live).visibility === 'visible';
    const canvas = stage.document.createElement('canvas');
    let standIn: HTMLElement = canvas;
    if (isTag(live, 'video') && live.poster && (live.played.length === 0 || live.readyState < 2)) {
      standIn = Object.assign(stage.document.createElement('img'), { crossOrigin: 'anonymous', src: live.poster });
    } else if (isTag(live, 'video') && live.readyState >= 2 && isReadable(live)) {
      Object.assign(canvas, { width: live.videoWidth, height: live.videoHeight })
        .getContext('2d')
        ?.drawImage(live, 0, 0);
    } else if (isPictureUrl(live.getAttribute('data') ?? live.getAttribute('src')) && !isTag(live, 'iframe')) {
      standIn = Object.assign(stage.document.createElement('img'), {
        src: live.getAttribute('data') ?? live.getAttribute('src'),
      });
    } else if (shown) {
      const remedy = isTag(live, 'video')
        ? 'Let it load first, with CORS, or give it a poster.'
        : 'Export its content as a source of its own.';
      stage.job.warn('unsupported', `${describe(live)} is left blank. ${remedy}`, live);
    }
    substitute(element, standIn, stage);
  }
}

function isPictureUrl(url: string | null): boolean {
  return /^data:image\/|\.(svg|png|jpe?g|gif|webp|avif)([?#]|$)/i.test(url ?? '');
}

/** A closed `<details>` lays its content out on request, which would make it look present. */
export function emptyClosedDetails(root: Element): void {
  for (const details of withDescendants(root, 'details:not([open])')) {
    const summary = details.querySelector(':scope > summary');
    details.replaceChildren(...(summary ? [summary] : []));
  }
}

/** Stands in for an image that did not load: its text if it has any, at the size that it has on screen. */
export function replaceImage(image: HTMLImageElement, stage: DressedStage): void {
  const live = stage.copier.originals.get(image) as HTMLImageElement | undefined;
  const { display, width, height } = styleOf(image);
  const standIn = stage.document.createElement('h2pbox');
  substitute(image, standIn, stage);
  if (display === 'inline') pin(standIn, { display: 'inline-block' });
  if (live?.naturalWidth && width === 'auto' && height === 'auto')
    pin(standIn, { width: live.width, height: live.height });
  else if (!live?.naturalWidth) standIn.append(image.alt);
  if (width !== 'auto' && height !== 'auto') pin(standIn, { overflow: 'hidden' });
}
