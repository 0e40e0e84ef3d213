import { heightOf, isStacked } from '../dom/boxes';
import type { Fit, Fits } from '../dom/fit';
import { hasText, isText } from '../dom/nodes';
import { isOutOfFlow, px, styleOf } from '../dom/styles';

/** A line cannot break, so a picture amid text that no page can hold is scaled, and the text is not. */
export function fitTallPictures(pictures: Element[], fits: Fits, pageHeight: number): Fit[] {
  const plans = pictures.flatMap((picture) => {
    const rect = picture.getBoundingClientRect();
    const room = (0.95 * pageHeight) / fits.scaleOf(picture);
    if (rect.height <= room / 0.95 || !isAmidText(picture)) return [];
    const style = styleOf(picture);
    const scale = (room - px(style.marginTop) - px(style.marginBottom)) / heightOf(rect);
    return scale > 0
      ? [{ rect, wrap: fits.around(picture, { left: rect.left, right: rect.left + rect.width * scale }) }]
      : [];
  });
  return plans.map(({ rect, wrap }) => {
    const fit = wrap();
    fit.pin(fit.subject, { width: rect.width, height: rect.height });
    fit.layOut(rect.width);
    return fit;
  });
}

function isAmidText(picture: Element): boolean {
  const style = styleOf(picture);
  if (isOutOfFlow(style) || style.transform !== 'none' || isStacked(picture)) return false;
  return (
    style.cssFloat !== 'none' ||
    [...(picture.parentNode?.childNodes ?? [])].some((node) => isText(node) && hasText(node))
  );
}
