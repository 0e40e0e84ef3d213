import { isTag } from '../dom/nodes';

/** Holds the `name` that an element had. */
export const GROUP = 'data-h2p-name';

/**
 * Of the `<details>` or the radio buttons that share a name, only one is open or chosen, so each clone of that one
 * would undo the others. Selectors must have been frozen.
 */
export function leaveGroup(element: Element): void {
  const name = element.getAttribute('name');
  const radio = isTag(element, 'input') && element.type === 'radio';
  if (name === null || !(radio || isTag(element, 'details'))) return;
  element.setAttribute(GROUP, name);
  element.removeAttribute('name');
  if (radio) element.checked = element.defaultChecked;
}
