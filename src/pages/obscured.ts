// Finds what is on a sheet but cannot be seen there as it could on screen.
import {
  EVERYWHERE,
  areaOf,
  common,
  heightOf,
  isContainingBlock,
  isTurned,
  overlap,
  paddingBox,
  widthOf,
  type Rect,
} from '../dom/boxes';
import { ownTextRects } from '../dom/ink';
import { isPicture, isReplaced } from '../dom/nodes';
import { isOutOfFlow, isTransparent, px, styleOf } from '../dom/styles';
import { shareIn, type Screen } from '../prepare/screen';
import { REPEAT, type Cloner } from './cloner';
import type { BuiltSheet } from './sheets';

export interface Loss {
  /** In the flow: what was lost, and the element around it and its cause. */
  element: Element;
  place: Element;
  how: 'absent' | 'clipped' | 'covered';
  /** It is clipped by a box that has its screen width already, so more width would not help. */
  hopeless?: boolean;
}

/** Text, a picture, or a positioned box that hides what is under it. */
interface Shown {
  element: Element;
  kind: 'text' | 'picture' | 'cover';
  rects: Rect[];
  clip: Rect;
  /** The box that clips it last. */
  clipper?: Element;
  /** Its place in the order of painting, roughly: by `z-index`, then by being positioned, then as in the document. */
  layer: number;
}

interface Around {
  flow: Pick<Shown, 'clip' | 'clipper'>;
  absolute: Pick<Shown, 'clip' | 'clipper'>;
  layer: number;
  /** It is pale or turned, as a watermark is, and so meant to lie over other things. */
  overprints: boolean;
}

/** A smaller difference in the share that shows is rounding. */
const NOTICEABLE = 0.04;

/** The letters themselves take about the middle half of a font's box. */
function lettersOf({ left, right, top, bottom }: Rect): Rect {
  const rim = (bottom - top) / 4;
  return { left: left + 1, right: right - 1, top: top + rim, bottom: bottom - rim };
}

function rectsOf(element: Element, kind: Shown['kind']): Rect[] {
  return kind === 'text' ? ownTextRects(element).map(lettersOf) : [element.getBoundingClientRect()];
}

/** How much of an element's own text, or of a picture, the screen showed. Gives nothing if that is not known. */
export function seenShare(element: Element, screen: Screen): number | undefined {
  const twin = screen.twinOf(element);
  if (!twin) return undefined;
  if (
    !(twin.checkVisibility?.({ opacityProperty: true, visibilityProperty: true }) ?? true) &&
    styleOf(twin).display !== 'contents'
  )
    return 0;
  const rects = rectsOf(twin, isReplaced(element) ? 'picture' : 'text');
  const { scrollX = 0, scrollY = 0 } = twin.ownerDocument.defaultView ?? {};
  const window = twin.ownerDocument.documentElement;
  const rtl = styleOf(window).direction === 'rtl';
  // A box that is fixed beside the window, or placed before the page's start, is out of reach.
  const reach = {
    left: rtl ? -Infinity : -scrollX,
    top: -scrollY,
    right: rtl ? window.clientWidth - scrollX : window.scrollWidth - scrollX,
    bottom: Infinity,
  };
  return screen.shareSeen(element, rects, reach);
}

export function obscuredOn(sheet: BuiltSheet, cloner: Cloner, screen: Screen): Loss[] {
  const shown: Shown[] = [];
  const paper = { clip: sheet.element.getBoundingClientRect() };
  collect(sheet.body, { flow: paper, absolute: paper, layer: 0, overprints: false }, shown);
  const originOf = (clone: Element | undefined): Element | undefined => {
    const origin = clone && (cloner.originOf(clone) as Element | undefined);
    return origin ?? (clone?.parentElement && clone !== sheet.body ? originOf(clone.parentElement) : undefined);
  };

  const losses: Loss[] = [];
  for (const { element: clone, kind, rects, clip, clipper } of shown) {
    const share = kind === 'cover' ? 1 : shareIn(rects, clip);
    // A picture that no page can hold is a background, of which each page shows its part.
    const element = share < 1 - NOTICEABLE && heightOf(rects[0]) <= sheet.room && originOf(clone);
    if (!element || clone.closest(`[${REPEAT}]`) === clone || (seenShare(element, screen) ?? 0) <= share + NOTICEABLE)
      continue;
    if (kind === 'picture' && !clipper && share > 0.5) continue;
    const place = commonAncestor(element, originOf(clipper) ?? element);
    const hopeless = !!clipper && screen.widthOf(place) <= place.getBoundingClientRect().width + 1;
    losses.push({ element, place, how: 'clipped', hopeless });
  }
  for (const [under, over] of collisions(shown)) {
    const [element, cause] = [originOf(under.element), originOf(over.element)];
    if (element && cause && isNewCover(element, under.kind, cause, over.kind, screen))
      losses.push({ element, place: commonAncestor(element, cause), how: 'covered' });
  }
  return losses;
}

function collect(element: Element, outer: Around, into: Shown[]): void {
  const style = styleOf(element);
  const { display, position, overflowX, overflowY, opacity } = style;
  if (display === 'none' || opacity === '0' || element.localName === 'h2pmarker') return;
  const boxed = display !== 'contents';
  const positioned = boxed && position !== 'static';
  const free = positioned && isOutOfFlow(style);
  const clipping = free ? outer.absolute : outer.flow;
  const layer = positioned ? outer.layer + 1e-3 + px(style.zIndex) : outer.layer;
  const turned = positioned && element.localName !== 'h2pbox' && /^matrix\([^,]*, (?!0,)/.test(style.transform);
  const overprints =
    outer.overprints || px(opacity) < 0.5 || turned || (free && isTurned(style) && style.rotate !== 'none');
  const visible = style.visibility === 'visible';
  const add = (kind: Shown['kind'], clip = clipping): void => {
    const rects = rectsOf(element, kind);
    if (rects.length > 0 && areaOf(rects[0]) > 4)
      into.push({ element, kind, rects, ...clip, layer: overprints ? NaN : layer });
  };

  if (isReplaced(element)) return void (visible && isPicture(element) && add('picture'));
  if (visible && free && !isTransparent(style.backgroundColor) && !/^rgba|\//.test(style.backgroundColor)) add('cover');
  let flow = clipping;
  if (boxed && display !== 'inline' && (overflowX !== 'visible' || overflowY !== 'visible')) {
    const { left, right, top, bottom } = paddingBox(element);
    const own = {
      ...EVERYWHERE,
      ...(overflowX !== 'visible' && { left, right }),
      ...(overflowY !== 'visible' && { top, bottom }),
    };
    flow = { clip: common(clipping.clip, own), clipper: element };
  }
  if (visible && !/^rgba\(.*, 0(\.[0-4]\d*)?\)$/.test(style.color)) add('text', flow);
  if (!element.firstElementChild) return;
  const inner = { flow, absolute: isContainingBlock(style) ? flow : outer.absolute, layer, overprints };
  for (const child of element.children) collect(child, inner, into);
}

/** The pairs in which something lies on text, or hides most of a picture. */
function* collisions(shown: Shown[]): Generator<[under: Shown, over: Shown]> {
  const all = shown
    .flatMap((thing, order) =>
      Number.isNaN(thing.layer) ? [] : thing.rects.map((rect) => ({ thing, order, rect: common(rect, thing.clip) })),
    )
    .filter(({ rect }) => areaOf(rect) > 0)
    .sort((a, b) => a.rect.top - b.rect.top);
  for (const [i, a] of all.entries()) {
    for (let j = i + 1; j < all.length && all[j].rect.top < a.rect.bottom; j++) {
      const b = all[j];
      if (a.thing.element === b.thing.element || !overlap(a.rect, b.rect, 2)) continue;
      const [under, over] = (a.thing.layer - b.thing.layer || a.order - b.order) < 0 ? [a, b] : [b, a];
      if (under.thing.kind === 'cover' || over.thing.element.contains(under.thing.element)) continue;
      const shared = common(under.rect, over.rect);
      const hides =
        under.thing.kind === 'text'
          ? widthOf(shared) > heightOf(under.rect) && heightOf(shared) > heightOf(under.rect) / 2
          : over.thing.kind !== 'text' && areaOf(shared) > areaOf(under.rect) / 4;
      if (hides) yield [under.thing, over.thing];
    }
  }
}

function isNewCover(
  element: Element,
  kind: Shown['kind'],
  cause: Element,
  causeKind: Shown['kind'],
  screen: Screen,
): boolean {
  const [twin, twinCause] = [screen.twinOf(element), screen.twinOf(cause)];
  if (!twin || !twinCause || !seenShare(element, screen)) return false;
  const [before, causeBefore] = [rectsOf(twin, kind), rectsOf(twinCause, causeKind)];
  return causeBefore.length > 0 && !before.some((rect) => causeBefore.some((other) => overlap(rect, other, 0)));
}

function commonAncestor(a: Element, b: Element): Element {
  let ancestor = a;
  while (!ancestor.contains(b) && ancestor.parentElement) ancestor = ancestor.parentElement;
  return ancestor;
}
