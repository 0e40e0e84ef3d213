import { hasContent } from '../dom/ink';
import { box, pin } from '../dom/styles';
import { OVERLAY } from '../measure/overlays';
import type { BlockSource } from '../measure/sources';
import type { BlockFragment } from '../node/fragment';
import type { Builder } from './builder';
import { Host } from './cloner';

/**
 * Puts each positioned box of a broken block on the part that holds what it covered, wherever it is in the DOM.
 * @param reach The height of the part.
 */
export function placeOverlays(
  part: Element,
  fragment: BlockFragment,
  source: BlockSource,
  reach: number,
  builder: Builder,
): void {
  const { layers = [] } = source;
  if (source.overlays.length + layers.length === 0) return;
  const moved = new Set(
    [...source.overlays.map(({ element }) => element), ...layers].map((each) => each.getAttribute(OVERLAY)),
  );
  for (const clone of part.querySelectorAll(`[${OVERLAY}]`))
    if (moved.has(clone.getAttribute(OVERLAY))) builder.cloner.withdraw(clone);

  // One that comes before the content in the document lies under what is positioned there, as a ground does.
  const [under, over] = [box(builder.document, { display: 'contents' }), part].map(
    (into) => new Host(source.element, into, builder.cloner, { display: 'contents' }),
  );
  const borderTop = fragment.continued && !source.repeatShell ? 0 : source.border.top;
  for (const { element, x, y, width, height, shift, repeats } of source.overlays) {
    const due = !fragment.continues || y < fragment.offset + fragment.height - 1;
    if (!repeats && (builder.overlaid.has(element) || !due)) continue;
    builder.overlaid.add(element);

    let top = fragment.continued ? Math.max(0, y - fragment.offset) : y;
    let size = height;
    const isContent = hasContent(element);
    if (repeats || (!isContent && fragment.continues))
      size = Math.min(repeats && fragment.continues ? Infinity : y + height - fragment.offset - top, reach - top);
    else if (top + height > fragment.height && (fragment.continues || top > fragment.height))
      top = Math.max(Math.min(top, 0), fragment.height - height);
    const clone = pin(builder.cloner.deep(element), {
      'box-sizing': 'border-box',
      margin: 0,
      inset: 'auto',
      'min-height': 0,
      'max-height': 'none',
      'max-width': 'none',
    });
    const layer = isContent ? layers[0] : (layers.at(-1) ?? source.element.lastElementChild);
    const leads = !!layer && !!(element.compareDocumentPosition(layer) & element.DOCUMENT_POSITION_FOLLOWING);
    if (leads && !under.clone.parentNode) part.prepend(under.clone);
    (leads ? under : over).put(
      element,
      pin(clone, { left: x - source.border.left, top: top - shift - borderTop, width, height: Math.max(0, size) }),
    );
  }
}
