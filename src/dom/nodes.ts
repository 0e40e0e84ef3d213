// The copy lives in another frame, where `instanceof` fails, so nodes are told apart by type and name.

export const HTML_NS = 'http://www.w3.org/1999/xhtml';
export const SVG_NS = 'http://www.w3.org/2000/svg';

/** Keeps an element of the flow out of the layout for now. */
export const LATER = 'data-h2p-later';

export type StyledElement = Element & ElementCSSInlineStyle;

export function isElement(node: Node): node is StyledElement {
  return node.nodeType === 1;
}

export function isText(node: Node): node is Text {
  return node.nodeType === 3;
}

export function isTag<K extends keyof HTMLElementTagNameMap>(node: Node, name: K): node is HTMLElementTagNameMap[K] {
  return isElement(node) && node.localName === name && node.namespaceURI === HTML_NS;
}

const PICTURES = new Set(['img', 'svg', 'canvas', 'video', 'iframe', 'object', 'embed']);
const CONTROLS = new Set(['input', 'select', 'textarea', 'progress', 'meter', 'audio', 'math']);

export function isPicture(element: Element): boolean {
  return PICTURES.has(element.localName);
}

/** Whether the browser draws it as one piece, whatever its children are. */
export function isReplaced(element: Element): boolean {
  return isPicture(element) || CONTROLS.has(element.localName);
}

export function hasText(node: Node): boolean {
  return /\S/.test(node.textContent ?? '');
}

/** The element and its descendants, in document order. */
export function withDescendants(root: Element, selector = '*'): StyledElement[] {
  const found = [...root.querySelectorAll<StyledElement>(selector)];
  return root.matches(selector) ? [root as StyledElement, ...found] : found;
}

/** A short name for messages, such as `<table class="prices">`. */
export function describe(element: Element): string {
  const name = element.id ? 'id' : 'class';
  const value = element.getAttribute(name)?.slice(0, 60);
  return `<${element.localName}${value ? ` ${name}="${value}"` : ''}>`;
}

/** Of a heading. */
export const levelOf = (element: Element): number =>
  Number(element.getAttribute('aria-level') ?? element.localName[1]) || 2;
