import { hasText, isElement, isReplaced, isText } from '../dom/nodes';
import { styleOf } from '../dom/styles';
import type { Cloner } from './cloner';

/**
 * Finds the elements whose text or picture went onto no sheet. It serves the flowing text of which there is no record,
 * lays nothing out, and looks only at what a break went through.
 */
export function takeStock(bodies: readonly Element[], flows: Element[], cloner: Cloner): Element[] {
  const whole = new Set<Node>();
  const letters = new Map<Node, number>();
  const count = (text: Text): number => text.data.replace(/[\s\u00ad]+/g, '').length;

  const note = (node: Node): void => {
    const origin = cloner.recordOf(node);
    if (origin?.whole) whole.add(origin.node);
    else if (origin && isText(node)) letters.set(origin.node, (letters.get(origin.node) ?? 0) + count(node));
    else for (let child = node.firstChild; child; child = child.nextSibling) note(child);
  };
  bodies.forEach(note);

  const absent = new Set<Element>();
  const look = (node: Node): void => {
    if (whole.has(node)) return;
    if (isText(node) && hasText(node) && (letters.get(node) ?? 0) < count(node))
      absent.add(node.parentElement as Element);
    if (!isElement(node) || styleOf(node).display === 'none') return;
    if (isReplaced(node)) absent.add(node);
    else for (let child = node.firstChild; child; child = child.nextSibling) look(child);
  };
  for (const root of [...flows, ...cloner.withdrawn]) look(root);
  return [...absent];
}
