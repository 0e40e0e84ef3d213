// Replaces what cannot be copied or painted by something of the same size that can.
import { describe, isTag, withDescendants } from '../dom/nodes';
import { SERIAL } from '../dom/serials';
import { box, pin, styleOf, type Pins } from '../dom/styles';
import { isReadable } from './canvases';
import type { DressedStage } from './dressed-stage';
import { framedDocument, viewportPins } from './framed-documents';

const BOX =
  /^(display|position|float|clear|top|right|bottom|left|z-index|(min-|max-)?(width|height)|box-|margin-|padding-|border-|background-|object-|aspect-ratio|vertical-align|opacity|visibility|flex-|order|grid-(row|column)|(align|justify)-self|break-)/;

/** What a box that has content needs besides. */
const CONTENT =
  /^(color|font-|line-height|letter-spacing|text-(align|transform)|white-space|overflow-[xy]|outline-|transform|translate|rotate|scale|filter|mask-|clip-path|grid-template|(align|justify)-(items|content)|(row|column)-gap)/;

/** Puts `standIn` in the place of `element`, with its attributes and its box. */
export function substitute(element: Element, standIn: HTMLElement, stage: DressedStage, more?: RegExp): void {
  const style = styleOf(element);
  for (const name of ['id', 'class', 'data-h2p', SERIAL]) {
    if (element.hasAttribute(name)) standIn.setAttribute(name, element.getAttribute(name) ?? '');
  }
  for (const name of style) {
    if ((BOX.test(name) && !/inline|block|start|end/.test(name)) || more?.test(name))
      standIn.style.setProperty(name, style.getPropertyValue(name));
  }
  stage.copier.succeed(element, standIn);
  element.replaceWith(standIn);
}

/** Puts a plain box in the place of an element that layout would take for one piece, and hands it the children. */
function openUp(element: Element, stage: DressedStage, pins: Pins): void {
  const standIn = stage.document.createElement('h2pbox');
  substitute(element, standIn, stage, CONTENT);
  pin(standIn, pins).append(...element.childNodes);
}

/** A checkbox or radio button shows no children, so one whose pseudo-elements were made real becomes a plain box. */
export function replaceDrawnTicks(root: Element, stage: DressedStage): void {
  for (const input of withDescendants(root, 'input').filter((input) => input.firstChild))
    openUp(input, stage, styleOf(input).display === 'inline' ? { display: 'inline-block' } : {});
}

/**
 * A video becomes its current frame or its poster, and an image button its image. A frame or plug-in becomes a box with what could be copied of it.
 * The root must be hidden.
 */
export function replaceEmbedded(root: Element, stage: DressedStage): void {
  for (const input of withDescendants(root, 'input[type=image i][src]') as HTMLInputElement[])
    substitute(input, Object.assign(stage.document.createElement('img'), { src: input.src, alt: input.alt }), stage);
  for (const element of withDescendants(root, 'video,iframe,object,embed')) {
    const live = stage.copier.originals.get(element) ?? element;
    if (element.firstChild && /iframe|object/.test(element.localName)) {
      const framed = framedDocument(live);
      openUp(element, stage, framed ? viewportPins(live, framed, styleOf(element)) : { overflow: 'visible' });
      continue;
    }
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
      const src = (live as HTMLObjectElement).data ?? (live as HTMLEmbedElement).src;
      standIn = Object.assign(stage.document.createElement('img'), { src });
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

/** An address may have expired since the screen loaded it. Gives whether the screen's pixels could be taken. */
export function replaceByShownPixels(image: HTMLImageElement, stage: DressedStage): boolean {
  const live = stage.copier.originals.get(image) as HTMLImageElement | undefined;
  const same = live?.complete && live.currentSrc === (image.currentSrc || image.src);
  if (!same || !live.naturalWidth || !isReadable(live)) return false;
  const canvas = stage.document.createElement('canvas');
  Object.assign(canvas, { width: live.naturalWidth, height: live.naturalHeight })
    .getContext('2d')
    ?.drawImage(live, 0, 0, canvas.width, canvas.height);
  canvas.setAttribute('role', 'img');
  if (image.alt) canvas.setAttribute('aria-label', image.alt);
  substitute(image, canvas, stage, /^(transform|translate|rotate|scale|filter|clip-path|mask-|image-rendering)/);
  for (const name of ['src', 'srcset']) image.removeAttribute(name);
  return true;
}

/** Where browsers show one before the text of a broken image. */
const BROKEN_ICON: Pins = {
  float: 'inline-start',
  width: 12,
  height: 14,
  'margin-inline-end': 2,
  border: '1px solid #aaa',
  background: '#c4d4dc',
};

/** Stands in for an image that did not load: its text if it has any, at the size that it has on screen. */
export function replaceImage(image: HTMLImageElement, stage: DressedStage): void {
  const live = stage.copier.originals.get(image) as HTMLImageElement | undefined;
  const { display, width, height } = styleOf(image);
  const standIn = stage.document.createElement('h2pbox');
  substitute(image, standIn, stage, /^(color|font-)/);
  if (display === 'inline') pin(standIn, { display: 'inline-block' });
  if (live?.naturalWidth && width === 'auto' && height === 'auto')
    pin(standIn, { width: live.width, height: live.height });
  else if (!live?.naturalWidth) standIn.append(image.alt);
  if (standIn.textContent) standIn.prepend(box(stage.document, BROKEN_ICON));
  if (width !== 'auto' && height !== 'auto') pin(standIn, { overflow: 'hidden' });
}
