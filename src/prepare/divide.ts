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

/** Whether nothing takes room between two elements. */
export function adjoin(first: Element | undefined, second: Element | undefined): boolean {
  while (first?.parentElement && !sibling(first, 'nextSibling')) first = first.parentElement;
  while (second?.parentElement && !sibling(second, 'previousSibling')) second = second.parentElement;
  return !!first && !!second && sibling(first, 'nextSibling') === second;
}

/** Cuts the ancestors of `element` on both sides of it. Gives the child of `root` that then holds it. */
export function isolate(element: Element, root: Element, cuts = { before: true, after: true }): Element {
  let inner = element;
  for (let parent = inner.parentElement; parent && parent !== root; parent = inner.parentElement) {
    if (cuts.after && sibling(inner, 'nextSibling')) {
      const after = continuation(parent);
      while (inner.nextSibling) after.append(inner.nextSibling);
    }
    if (cuts.before && sibling(inner, 'previousSibling')) {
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
