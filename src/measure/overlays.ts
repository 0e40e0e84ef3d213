import { isContainingBlock, isTurned, untransformedRect } from '../dom/boxes';
import { appendTo } from '../dom/group-by';
import { hasContent } from '../dom/ink';
import { styleOf } from '../dom/styles';
import { Media } from '../elements/media';
import type { MeasureContext, Measured, Zones } from './context';
import type { Overlay, Source } from './sources';

/** Numbers each positioned box in the flow, so that its clones can be found. */
export const OVERLAY = 'data-h2p-overlay';

/** A positioned box up to this share of a page stays whole, over what it covers. A taller one is sliced with that. */
export const OVERLAY_SHARE = 2 / 3;

/** Sorts positioned boxes by their containing block. */
export function byContainingBlock(positioned: Element[]): Map<Element, Element[]> {
  const blocks = new Map<Element, Element | undefined>();
  const blockFrom = (element: Element | null): Element | undefined => {
    if (!element) return undefined;
    if (!blocks.has(element))
      blocks.set(element, isContainingBlock(styleOf(element)) ? element : blockFrom(element.parentElement));
    return blocks.get(element);
  };
  const sorted = new Map<Element, Element[]>();
  for (const element of positioned) {
    const block = blockFrom(element.parentElement);
    if (block) appendTo(sorted, block, element);
  }
  return sorted;
}

/** The boxes that are positioned against this block's top or bottom, and so need a new place if it breaks. */
export function overlaysOf(block: Element, rect: DOMRect, zones: Zones, context: MeasureContext): Overlay[] {
  const layers = new Set(context.layers.get(block));
  return (context.positioned.get(block) ?? []).flatMap((element) => {
    if (layers.has(element)) return [];
    const { top: laid, left, width, height } = untransformedRect(element);
    if (width + height === 0) return [];
    const shift = isTurned(styleOf(element)) ? 0 : element.getBoundingClientRect().top - laid;
    const top = laid + shift;
    const content = hasContent(element);
    if (content && height <= context.pageHeight * OVERLAY_SHARE) zones.add(top + 1, top + height);
    const repeats = !content && height >= 0.8 * rect.height;
    return followsText(element) && !repeats && shift === 0
      ? []
      : [{ element, x: left - rect.left, y: top - rect.top, width, height, shift, repeats }];
  });
}

/** Whether it stands at its static position. Where the browser does not tell, it counts as not. */
function followsText(element: Element): boolean {
  const styles = element.computedStyleMap?.();
  return `${styles?.get('top')}` === 'auto' && `${styles?.get('bottom')}` === 'auto';
}

/**
 * Positioned boxes below a block's flow need room on a page too. Each band of them adds a strut to `items`.
 * @param anyway Adds a strut even without overlays, so that the block is not taken for blank.
 */
export function addOverlays(
  items: Measured[],
  overlays: Overlay[],
  rect: DOMRect,
  clips: boolean,
  anyway: boolean,
): void {
  const reach = items.reduce((lowest, item) => Math.max(lowest, item.bottom), rect.top);
  const bands: { top: number; bottom: number }[] = [];
  for (const { element, y, height, repeats } of [...overlays].sort((a, b) => a.y - b.y)) {
    const top = Math.max(reach, rect.top + y);
    const matters = !repeats && hasContent(element) && styleOf(element).visibility === 'visible';
    const bottom = Math.min(rect.top + y + height, clips || !matters ? rect.bottom : Infinity);
    if (repeats || bottom <= top + 1) continue;
    const last = bands.at(-1);
    if (last && top < last.bottom - 1) last.bottom = Math.max(last.bottom, bottom);
    else bands.push({ top, bottom });
  }
  if (bands.length === 0 && anyway) bands.push({ top: rect.top, bottom: rect.top });
  for (const { top, bottom } of bands) {
    const source: Source = { type: 'strut', x: 0, width: rect.width };
    const node = new Media({ height: bottom - top, keepSize: true, source });
    items.push({ node, source, top, bottom, bound: items.length > 0 && top === reach });
  }
}
