// Where an element's boxes are. Lengths are in the viewport's coordinates.
import { isOutOfFlow, px, shellOf, styleOf } from './styles';

export interface Rect {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export const EVERYWHERE: Rect = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };

export const widthOf = ({ left, right }: Pick<Rect, 'left' | 'right'>): number => right - left;
export const heightOf = ({ top, bottom }: Pick<Rect, 'top' | 'bottom'>): number => bottom - top;
export const middleOf = ({ top, bottom }: Rect): number => (top + bottom) / 2;
export const areaOf = (rect: Rect): number => Math.max(0, widthOf(rect)) * Math.max(0, heightOf(rect));

export function around(a: Rect, b: Rect): Rect {
  return {
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  };
}

export function common(a: Rect, b: Rect): Rect {
  return {
    left: Math.max(a.left, b.left),
    top: Math.max(a.top, b.top),
    right: Math.min(a.right, b.right),
    bottom: Math.min(a.bottom, b.bottom),
  };
}

/** Whether they share more than `margin` pixels both across and down. */
export function overlap(a: Rect, b: Rect, margin = 1): boolean {
  const shared = common(a, b);
  return widthOf(shared) > margin && heightOf(shared) > margin;
}

function inset(element: Element, by: (style: CSSStyleDeclaration, side: Side) => number): Rect {
  const style = styleOf(element);
  const { left, top, right, bottom } = element.getBoundingClientRect();
  return {
    left: left + by(style, 'Left'),
    top: top + by(style, 'Top'),
    right: right - by(style, 'Right'),
    bottom: bottom - by(style, 'Bottom'),
  };
}

type Side = Parameters<typeof shellOf>[1];

export function paddingBox(element: Element): Rect {
  return inset(element, (style, side) => px(style[`border${side}Width`]));
}

/** The content box in which an element lays out its children. */
export function contentBox(element: Element): Rect {
  return inset(blockAt(element), shellOf);
}

/** The element, or its nearest ancestor that is neither inline nor without a box. */
export function blockAt(element: Element): Element {
  let block = element;
  while (/^(contents|inline)$/.test(styleOf(block).display) && block.parentElement) block = block.parentElement;
  return block;
}

export function parentBlock(element: Node): Element {
  return blockAt(element.parentElement ?? (element as Element));
}

/** Whether it sets its children one below the other. */
export function stacks(element: Element): boolean {
  const { display, flexDirection } = styleOf(element);
  return (
    !/flex|grid|table$|^table-(?!cell|caption)/.test(display) || (/flex/.test(display) && flexDirection === 'column')
  );
}

/** Whether it is a block with nothing beside it. */
export function isStacked(element: Element): boolean {
  const style = styleOf(element);
  if (/^(inline|table-|ruby|math)/.test(style.display) || style.cssFloat !== 'none' || isOutOfFlow(style)) return false;
  return stacks(parentBlock(element));
}

/** Whether positioned boxes inside it are placed against it. */
export function isContainingBlock(style: CSSStyleDeclaration): boolean {
  return style.display !== 'contents' && (style.position !== 'static' || holdsFixed(style));
}

/** Whether even fixed boxes are. */
export function holdsFixed({ transform, translate, filter, contain, willChange }: CSSStyleDeclaration): boolean {
  return (
    transform !== 'none' ||
    !/^(none|)$/.test(translate) ||
    filter !== 'none' ||
    /layout|paint|strict|content/.test(contain) ||
    willChange.includes('transform')
  );
}

/** Whether a transform does more than move it. */
export function isTurned({ transform, rotate, scale }: CSSStyleDeclaration): boolean {
  return (
    !/^(none$|matrix\(1, 0, 0, 1,|matrix3d\(1, 0, 0, 0, 0, 1, 0, 0,)/.test(transform) ||
    !/^(none|0deg|)$/.test(rotate) ||
    !/^(none|1|)$/.test(scale)
  );
}

/** The box before its own `transform` and `translate`. */
export function untransformedRect(element: Element): DOMRect {
  const rect = element.getBoundingClientRect();
  const style = styleOf(element);
  const translate = /^(none|)$/.test(style.translate) ? '' : style.translate;
  if (style.transform === 'none' && !translate) return rect;
  const { offsetWidth = rect.width, offsetHeight = rect.height } = element as Partial<HTMLElement>;
  const size = isTurned(style) ? [offsetWidth, offsetHeight] : [rect.width, rect.height];
  const [dx = 0, dy = 0] = translate.split(' ').map((part, i) => px(part) * (part.endsWith('%') ? size[i] / 100 : 1));
  // A transform takes the middle of a box to the middle of the rectangle around it.
  const [originX, originY] = style.transformOrigin.split(' ').map(px);
  const middle = new DOMMatrix(style.transform).transformPoint({ x: size[0] / 2 - originX, y: size[1] / 2 - originY });
  const left = rect.left + rect.width / 2 - middle.x - originX - dx;
  return new DOMRect(left, rect.top + rect.height / 2 - middle.y - originY - dy, size[0], size[1]);
}

/** Whether CSS gives it a height in absolute units. Where the browser does not tell, only an inline style counts. */
export function hasSetHeight(element: Element): boolean {
  const height = element.computedStyleMap?.().get('height') ?? (element as Partial<HTMLElement>).style?.height;
  // One that has been opened to its content has outgrown that height.
  const { minHeight = '' } = (element as Partial<HTMLElement>).style ?? {};
  return /^[\d.]+(px|mm|cm|in|pt)$/.test(`${height}`) && !(px(minHeight) > px(`${height}`));
}

/** How far its content reaches past its padding box, as a scroll bar would show it. */
export function overflowOf(element: Element, axis: 'Width' | 'Height'): number {
  return element[`scroll${axis}`] - element[`client${axis}`];
}

export function queryContainerOf(element: Element): Element | undefined {
  let container = element.parentElement;
  while (container && !/size/.test(styleOf(container).containerType)) container = container.parentElement;
  return container && !container.matches('html,html > body') ? container : undefined;
}
