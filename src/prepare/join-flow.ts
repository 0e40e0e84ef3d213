import { contentBox, parentBlock } from '../dom/boxes';
import { hasText, isElement } from '../dom/nodes';
import { box, isOutOfFlow, pin, styleOf, type Pins } from '../dom/styles';
import { inShellsUpTo } from '../source/surroundings';
import { wrapChildren } from './wrap';

/**
 * Plans to bring positioned boxes into the flow without moving them: each becomes an item of a one-cell grid, and
 * what lies under them another. The paginator then slices them side by side, as the cells of a row.
 */
export function joinFlow(elements: Element[]): () => void {
  const byParent = new Map<Element, Element[]>();
  for (const element of elements) {
    let parent = element.parentElement as Element;
    while (styleOf(parent).display === 'contents') parent = parent.parentElement as Element;
    byParent.set(parent, [...(byParent.get(parent) ?? []), element]);
  }
  const plans = [...byParent].map(([parent, joining]) => planBoard(parent, joining));
  return () => plans.forEach((write) => write());
}

function planBoard(parent: Element, joining: Element[]): () => void {
  const boxed = parentBlock(joining[0]) === parent;
  const room = contentBox(parent);
  const cell = { 'grid-area': '1 / 1' };
  const places = joining.map((element): Pins => {
    const { left, top, width, height, bottom } = element.getBoundingClientRect();
    const stretched = bottom >= room.bottom - 1 && element.scrollHeight <= element.clientHeight + 1;
    return {
      ...{ ...cell, position: 'relative', inset: 'auto', transform: 'none', translate: 'none' },
      ...{ 'box-sizing': 'border-box', width, 'max-width': 'none', height: 'auto', 'max-height': 'none' },
      margin: `${Math.max(0, top - room.top)}px 0 0 ${left - room.left}px`,
      'min-height': stretched && bottom <= room.bottom + 1 ? 0 : height,
      'align-self': stretched || bottom >= room.bottom - 1 ? 'stretch' : 'start',
      'justify-self': 'left',
    };
  });
  const inFlow = (node: Node): boolean =>
    isElement(node) ? styleOf(node).display !== 'none' && !isOutOfFlow(styleOf(node)) : hasText(node);
  const others = [...parent.childNodes].filter((node) => !joining.includes(node as Element));
  const wrap = others.some(inFlow) ? wrapChildren(parent) : undefined;
  const least = boxed ? room.bottom - room.top : 0;

  return () => {
    const board = box(parent.ownerDocument, {
      display: 'grid',
      'grid-template-columns': '100%',
      'min-height': least,
      'flex-grow': '1',
    });
    parent.insertBefore(board, [...parent.children].find((child) => child.contains(joining[0])) ?? null);
    const items = joining.map((element, i) => inShellsUpTo(pin(element, places[i]), parent));
    if (wrap) board.append(pin(wrap(others), cell));
    board.append(...items);
    pin(parent, boxed ? { height: 'auto', 'max-height': 'none' } : { display: 'block' });
  };
}
