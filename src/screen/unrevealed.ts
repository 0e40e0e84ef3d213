// What script shows or loads only once it is scrolled to.
import { hasContent } from '../dom/ink';
import { nameOf } from '../dom/names';
import { isOutOfFlow, styleOf } from '../dom/styles';
import type { DressedStage } from '../source/dressed-stage';

/** Libraries reveal a box when it is up to this far inside the window, in pixels. */
const MARGIN = 150;
/** Smaller boxes are the buttons and hints that show under the pointer. */
const LEAST_AREA = 6000;

/** An image that has nothing, or a tiny stand-in, while its address waits in another attribute. */
export function isUnloaded(element: Element): boolean {
  const { currentSrc } = element as Partial<HTMLImageElement>;
  const waits = ({ name, value }: Attr): boolean =>
    /^data-.*(src|srcset|original)$/.test(name) && value !== element.getAttribute('src');
  return currentSrc !== undefined && /^(data:.{0,300})?$/.test(currentSrc) && [...element.attributes].some(waits);
}

/** Whether an element of the live page lies outside the window, and keeps room for something that it does not show. */
export function awaitsScrolling(element: Element): boolean {
  const { innerHeight, innerWidth } = element.ownerDocument.defaultView ?? window;
  const style = styleOf(element);
  const unloaded = isUnloaded(element);
  const clear = style.opacity === '0' || (element as HTMLElement).style?.visibility === 'hidden';
  if (!unloaded && !(clear && !isOutOfFlow(style) && hasContent(element))) return false;
  const { top, bottom, left, right, width, height } = element.getBoundingClientRect();
  const away = (top > innerHeight - MARGIN || bottom < 0) && left < innerWidth && right > 0;
  // The slides of a carousel lie on the one that shows.
  const stacked = [element.previousElementSibling, element.nextElementSibling].some((other) => {
    const rect = other?.getBoundingClientRect();
    return rect?.top === top && rect.left === left;
  });
  return away && (unloaded || (width * height >= LEAST_AREA && !stacked));
}

/** @param suspects Elements of the copy. */
export function warnOfUnrevealed(suspects: Element[], { copier, job }: DressedStage): void {
  const waiting = [...new Set(suspects)].filter((copy) => {
    const live = copier.originals.get(copy);
    const { opacity, visibility } = styleOf(copy);
    // Print styles or `onclone` may have shown it.
    const blank = opacity === '0' || visibility === 'hidden' || copy.localName === 'img';
    return blank && live?.isConnected && awaitsScrolling(live);
  });
  if (waiting.length === 0) return;
  const more = waiting.length > 1 ? `, as do ${waiting.length - 1} more` : '';
  const message = `${nameOf(waiting[0])} seems to show only once it is scrolled to${more}, so it is blank. Set scrollThrough: true.`;
  job.warn('content-lost', message, waiting[0]);
}
