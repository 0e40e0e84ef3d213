import type { StyledElement } from './nodes';

export function styleOf(element: Element, pseudo?: string): CSSStyleDeclaration {
  return (element.ownerDocument.defaultView ?? window).getComputedStyle(element, pseudo);
}

/** A computed length in pixels; 0 for a keyword. */
export function px(value: string): number {
  return parseFloat(value) || 0;
}

/** Numbers are pixels. */
export type Pins = Record<string, string | number>;

/** Sets properties so that no rule of the page overrides them. It uses the CSSOM, which a strict CSP allows. */
export function pin<E extends Element>(element: E, pins: Pins): E {
  const { style } = element as Element as StyledElement;
  for (const name in pins) {
    const value = pins[name];
    style.setProperty(name, typeof value === 'number' ? `${value}px` : value, 'important');
  }
  return element;
}

/**
 * A box of our own. It inherits like an anonymous box, and rules written for `div` or `*` leave it alone.
 * Its name has no hyphen, since html2canvas copies every computed style of a custom element.
 */
export function box(document: Document, pins: Pins = {}, name = 'h2pbox'): HTMLElement {
  return pin(document.createElement(name), { display: 'block', ...pins });
}

export function isOutOfFlow({ position }: CSSStyleDeclaration): boolean {
  return position === 'absolute' || position === 'fixed';
}

export function isTransparent(color: string): boolean {
  return color === 'transparent' || /^rgba\(.*,\s*0\)$|\/\s*0\)$/.test(color);
}

/** Whether the box itself draws anything. */
export function isPainted(style: CSSStyleDeclaration): boolean {
  return (
    !isTransparent(style.backgroundColor) ||
    style.backgroundImage !== 'none' ||
    style.boxShadow !== 'none' ||
    px(style.borderTopWidth) + px(style.borderBottomWidth) + px(style.borderLeftWidth) + px(style.borderRightWidth) > 0
  );
}

/** Border and padding on one side. */
export function shellOf(style: CSSStyleDeclaration, side: 'Top' | 'Right' | 'Bottom' | 'Left'): number {
  return px(style[`border${side}Width`]) + px(style[`padding${side}`]);
}

export function marginBoxHeight(element: Element): number {
  const { display, marginTop, marginBottom } = styleOf(element);
  return display === 'none' ? 0 : element.getBoundingClientRect().height + px(marginTop) + px(marginBottom);
}

export type Initials = (name: string) => string;

/** Gives the initial value of a property. Reading them all would take a hundredth of a short export. */
export function initialStyles(document: Document): Initials {
  const hidden = document.head.appendChild(box(document, { display: 'none' }));
  const style = styleOf(hidden.appendChild(pin(document.createElement('h2pbox'), { all: 'initial' })));
  const known: Record<string, string> = {};
  return (name) => (known[name] ??= style.getPropertyValue(name));
}
