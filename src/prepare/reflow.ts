// Helps text and CSS layouts take the paper's width, so that less has to be scaled.
import { overflowOf } from '../dom/boxes';
import { hasText } from '../dom/nodes';
import { pin, px, styleOf } from '../dom/styles';
import type { Screen } from './screen';

/** Lets text show that an ellipsis or a line clamp would now cut shorter than on screen. */
export function releaseText(clippers: Element[], screen: Screen): void {
  const writes = clippers.map((box) => {
    const { textOverflow, webkitLineClamp: lines } = styleOf(box);
    const cut = textOverflow === 'ellipsis' && overflowOf(box, 'Width') > 0;
    const clamped = px(lines) > 0 && overflowOf(box, 'Height') > 2;
    const twin = (cut || clamped) && screen.twinOf(box);
    if (!twin || twin.clientWidth <= box.clientWidth + 1) return undefined;
    if (!clamped) return () => pin(box, { 'white-space': 'normal', 'overflow-wrap': 'anywhere' });
    const more = overflowOf(twin, 'Height') > 2 && Math.ceil((1.1 * px(lines) * twin.clientWidth) / box.clientWidth);
    return () => pin(box, { '-webkit-line-clamp': `${more || 'unset'}` });
  });
  for (const write of writes) write?.();
}

export function letWrap(element: Element): void {
  for (const each of [element, ...element.querySelectorAll('*')]) {
    const { whiteSpace } = styleOf(each);
    if (whiteSpace === 'pre' || whiteSpace === 'nowrap')
      pin(each, { 'white-space': whiteSpace === 'pre' ? 'pre-wrap' : 'normal' });
    if (each === element || each.localName === 'code') pin(each, { 'overflow-wrap': 'anywhere' });
  }
}

/**
 * A flex or grid item is never narrower than a chart or a table in it. Where that makes its container overflow, the
 * item narrows after all, so that only the chart is scaled and the text around it is not. Gives whether any did.
 */
export function letItemsNarrow(overflowing: Element[]): boolean {
  const LEAST = 120;
  const items = overflowing
    .filter((container) => /flex|grid/.test(styleOf(container).display) && styleOf(container).overflowX === 'visible')
    .flatMap((container) => [...container.children])
    .filter((item) => {
      const { width } = item.getBoundingClientRect();
      if (width < LEAST || !/^(auto|0px)$/.test(styleOf(item).minWidth) || !hasText(item)) return false;
      const wide = (inner: Element): boolean => inner.getBoundingClientRect().width > 0.7 * width;
      return [...item.querySelectorAll('canvas,svg,img,table,pre,[style*=width]')].some(wide);
    });
  for (const item of items) pin(item, { 'min-width': 0 });
  return items.length > 0;
}

/** A canvas or an image with a set height that `max-width` has squeezed gets its shape back. */
export function unsqueeze(pictures: Element[], screen: Screen): void {
  const squeezed = pictures.flatMap((picture) => {
    const { maxWidth, objectFit } = styleOf(picture);
    const twin =
      maxWidth !== 'none' &&
      objectFit === 'fill' &&
      picture.localName !== 'svg' &&
      screen.live &&
      screen.twinOf(picture);
    if (!twin) return [];
    const [now, before] = [picture.getBoundingClientRect(), twin.getBoundingClientRect()];
    const narrower = now.width < 0.98 * before.width && Math.abs(now.height - before.height) < 1;
    return narrower ? [{ picture, height: (now.height * now.width) / before.width }] : [];
  });
  for (const { picture, height } of squeezed) pin(picture, { height, 'min-height': 0 });
}
