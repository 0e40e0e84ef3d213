import { box, pin, styleOf, type Pins } from './styles';

/** What a flex or grid container must hand on to the box that takes over its children. */
const LAYOUT = [
  ...['flex-direction', 'flex-wrap', 'justify-content', 'justify-items', 'align-content', 'align-items'],
  ...['column-gap', 'row-gap', 'grid-template-columns', 'grid-template-areas'],
  ...['grid-auto-flow', 'grid-auto-rows', 'grid-auto-columns'],
];

/** Plans to move children of an element into a box of our own, which lays them out as the element did. */
export function wrapChildren(element: Element): (children: Node[]) => HTMLElement {
  const style = styleOf(element);
  const { display } = style;
  const lays = /flex|grid/.test(display);
  const layout: Pins = Object.fromEntries(lays ? LAYOUT.map((name) => [name, style.getPropertyValue(name)]) : []);
  return (children) => {
    const wrapper = box(element.ownerDocument, {
      ...layout,
      display: lays ? display.replace('inline-', '') : 'flow-root',
    });
    if (lays) pin(element, { display: display.startsWith('inline') ? 'inline-block' : 'flow-root' });
    for (const child of children) wrapper.append(child);
    return wrapper;
  };
}

/** Puts siblings that stand one below the other, from `first` to `last`, into one box of our own. */
export function wrapSiblings(first: Element, last: Element): HTMLElement {
  const { display, rowGap } = styleOf(first.parentElement as Element);
  const column = display.endsWith('flex')
    ? { display: 'flex', 'flex-direction': 'column', gap: rowGap, 'flex-grow': '1', 'min-height': 0 }
    : undefined;
  const wrapper = box(first.ownerDocument, column);
  first.before(wrapper);
  while (wrapper.nextSibling && wrapper.lastChild !== last) wrapper.append(wrapper.nextSibling);
  return wrapper;
}
