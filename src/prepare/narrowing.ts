// Paper is narrower than most screens. What the page showed whole must not get clipped or covered for that reason.
import { describe, hasText, isText } from '../dom/nodes';
import { isOutOfFlow, pin, px, styleOf } from '../dom/styles';
import type { DressedStage } from '../source/dressed-stage';
import { contentBox } from './fit';

type Axis = 'Width' | 'Height';

function overflows(element: Element, axis: Axis): boolean {
  return element[`scroll${axis}`] > element[`client${axis}`] + 2;
}

/** The boxes among `clippers` that hide content along an axis, and did not on screen. */
export function newlyClipping(clippers: Element[], axis: Axis, stage: DressedStage): Element[] {
  return clippers.filter((element) => {
    const live = stage.copier.originals.get(element);
    const hides = /hidden|clip/.test(styleOf(element)[axis === 'Width' ? 'overflowX' : 'overflowY']);
    return hides && overflows(element, axis) && !!live && live.clientHeight > 2 && !overflows(live, axis);
  });
}

/** Lets text wrap that an ellipsis or a line clamp would now cut short. */
export function releaseText(clippers: Element[], stage: DressedStage): void {
  const cut = newlyClipping(clippers, 'Width', stage).filter((element) => styleOf(element).textOverflow === 'ellipsis');
  const clamped = newlyClipping(clippers, 'Height', stage).filter(
    (element) => styleOf(element).webkitLineClamp !== 'none',
  );
  for (const element of cut) pin(element, { 'white-space': 'normal', 'overflow-wrap': 'anywhere' });
  for (const element of clamped) pin(element, { '-webkit-line-clamp': 'unset' });
}

/**
 * Makes pictures smaller by layout: a chart that script sized for the screen and that now outgrows its box, and a
 * picture amid text, which scaling would take along.
 */
export function shrinkPictures(pictures: Element[], pageHeight: number, stage: DressedStage): void {
  const plans = pictures.map((picture) => {
    const { width, height } = picture.getBoundingClientRect();
    const SMALL = 48;
    if (width < SMALL && height <= pageHeight) return undefined;
    const style = styleOf(picture);
    const parent = picture.parentElement as Element;
    const across = contentBox(parent).width - px(style.marginLeft) - px(style.marginRight);
    if ((width <= across + 1 && height <= pageHeight) || isOutOfFlow(style) || style.transform !== 'none')
      return undefined;

    const inLine =
      style.display.startsWith('inline') && [...parent.childNodes].some((node) => isText(node) && hasText(node));
    const amidText = inLine || style.cssFloat !== 'none';
    const live = stage.copier.originals.get(picture);
    const liveWidth = live?.parentElement ? live.getBoundingClientRect().width : 0;
    const fittedOnScreen = liveWidth > 0 && liveWidth <= contentBox(live?.parentElement as Element).width + 1;
    const down = amidText ? 0.95 * pageHeight - px(style.marginTop) - px(style.marginBottom) : Infinity;
    const scale = Math.min(amidText || fittedOnScreen ? across / width : 1, down / height);
    return scale > 0 && scale < 1 ? { picture, scale, width, height } : undefined;
  });
  for (const { picture, scale, width, height } of plans.filter((plan) => plan !== undefined)) {
    if (picture.localName === 'svg' && !picture.hasAttribute('viewBox'))
      picture.setAttribute('viewBox', `0 0 ${width} ${height}`);
    pin(picture, {
      'box-sizing': 'border-box',
      width: width * scale,
      height: height * scale,
      'min-width': 0,
      'min-height': 0,
    });
    if (scale > 0.98) continue;
    stage.job.warn(
      'shrunk',
      `${describe(picture)} was shrunk to ${Math.round(scale * 100)}% to fit its place on the page.`,
      picture,
    );
  }
}
