import { type Color, type Shadow, shadowsOf } from './css';
import type { Sides } from './geometry';
import type { Look } from './look';

export interface Border {
  width: number;
  style: string;
  color: Color;
}

/** What a look means for reading and painting, worked out once. */
export interface Traits {
  display: string;
  /** Has no box of its own, or one that flows with the lines. Replaced elements count as inline here. */
  inline: boolean;
  visible: boolean;
  positioned: boolean;
  floating: boolean;
  transformed: boolean;
  /** Has a filter, mask, clip path, blend mode or opacity: something that applies to the subtree as a whole. */
  composited: boolean;
  opacity: number;
  clips: boolean;
  /** Top, right, bottom, left. */
  borders: Border[];
  borderWidths: Sides;
  shadows: Shadow[];
  hasBackground: boolean;
  hasOutline: boolean;
  /** Draws a background, border, shadow or outline. */
  paints: boolean;
}

export const SIDES = ['top', 'right', 'bottom', 'left'] as const;

/** What a three-dimensional border without a colour of its own, such as a rule's, is shaded from. */
const RELIEF: Color = [238, 238, 238, 1];
const NO_BORDERS: Border[] = SIDES.map(() => ({ width: 0, style: 'none', color: [0, 0, 0, 0] }));

export const maskPrefix = (look: Look): string | undefined =>
  ['mask', '-webkit-mask'].find((prefix) => look.has(`${prefix}-image`) && /\(/.test(look.get(`${prefix}-image`)));

function bordersOf(look: Look): Border[] {
  if (look.get('border-style') === 'none') return NO_BORDERS;
  return SIDES.map((side) => {
    const style = look.get(`border-${side}-style`);
    const width = style === 'none' || style === 'hidden' ? 0 : look.number(`border-${side}-width`);
    const property = `border-${side}-color`;
    const uncoloured =
      /set|groove|ridge/.test(style) &&
      look.get(property) === look.get('color') &&
      !look.get('display').includes('table');
    return { width, style, color: uncoloured ? RELIEF : look.color(property) };
  });
}

export function traitsOf(look: Look): Traits {
  const display = look.get('display');
  const boxed = display !== 'contents';
  const borders = boxed ? bordersOf(look) : NO_BORDERS;
  const shadows = boxed ? shadowsOf(look.get('box-shadow')) : [];
  const hasBackground = boxed && (look.color('background-color')[3] > 0 || look.has('background-image'));
  const hasOutline = boxed && look.has('outline-style') && look.number('outline-width') > 0;
  const opacity = boxed ? look.number('opacity') : 1;
  const effects =
    look.has('filter') || look.has('clip-path') || look.has('mix-blend-mode', 'normal') || !!maskPrefix(look);
  return {
    display,
    inline: /^(inline|contents|ruby|inline list-item)$/.test(display),
    visible: look.get('visibility') === 'visible',
    positioned: boxed && look.has('position', 'static'),
    floating: boxed && look.has('float'),
    transformed: boxed && ['transform', 'translate', 'rotate', 'scale'].some((property) => look.has(property)),
    composited: boxed && (opacity < 1 || effects),
    opacity,
    clips: boxed && (look.has('overflow', 'visible') || /paint|content|strict/.test(look.get('contain'))),
    borders,
    borderWidths: [borders[0].width, borders[1].width, borders[2].width, borders[3].width],
    shadows,
    hasBackground,
    hasOutline,
    paints: hasBackground || hasOutline || shadows.length > 0 || borders.some(({ width }) => width > 0),
  };
}

const REPLACED = /^(img|canvas|svg|video|audio|iframe|embed|object|input|select|textarea|progress|meter)$/;

/** Whether the element's content comes from the browser and not from its child nodes. */
export const isReplaced = (element: Element): boolean => REPLACED.test(element.localName);
