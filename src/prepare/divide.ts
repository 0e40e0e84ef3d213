import { hasText, isElement } from '../dom/nodes';
import { isOutOfFlow, pin, styleOf } from '../dom/styles';

function takesRoom(node: Node): boolean {
  if (!isElement(node)) return hasText(node);
  const style = styleOf(node);
  return style.display !== 'none' && !isOutOfFlow(style);
}

function sibling(node: Node, side: 'previousSibling' | 'nextSibling'): Node | undefined {
  for (let other = node[side]; other; other = other[side]) if (takesRoom(other)) return other;
  return undefined;
}

/** Whether it sets its children one below the other, and is nothing else, such as a cell. */
export function isPlainStack(element: Element): boolean {
  const { display, flexDirection } = styleOf(element);
  return /^(block|flow-root|contents|inline)$/.test(display) || (display === 'flex' && flexDirection === 'column');
}

/** Whether all that lies between `element` and `root` can be cut in two. */
export function isDivisible(element: Element, root: Element): boolean {
  const parent = element.parentElement;
  return !parent || parent === root || (isPlainStack(parent) && isDivisible(parent, root));
}

/** Cuts the ancestors of `element` on both sides of it. Gives the child of `root` that then holds nothing else. */
export function isolate(element: Element, root: Element): Element {
  let inner = element;
  for (let parent = inner.parentElement; parent && parent !== root; parent = inner.parentElement) {
    if (sibling(inner, 'nextSibling')) {
      const after = continuation(parent);
      while (inner.nextSibling) after.append(inner.nextSibling);
    }
    if (sibling(inner, 'previousSibling')) {
      const own = continuation(parent);
      while (inner.nextSibling) own.append(inner.nextSibling);
      own.prepend(inner);
    }
    inner = inner.parentElement as Element;
  }
  return inner;
}

function continuation(element: Element): Element {
  const next = pin(element.cloneNode(false) as Element, { 'margin-top': 0, 'min-height': 0, height: 'auto' });
  pin(element, { 'margin-bottom': 0, 'min-height': 0, height: 'auto' }).after(next);
  return next;
}
