// What a screen reader calls an element: the common cases of the accessible name computation.
import { isElement, isText } from './nodes';

/** The characters of icon fonts mean nothing outside them. */
export const tidy = (text: string | null | undefined): string => text?.replace(/[\s\p{Co}]+/gu, ' ').trim() ?? '';

/** The elements whose own text cannot be read on the pages. */
export type Veiled = Pick<WeakSet<Node>, 'has'>;

/** The text of an element and the names of its pictures, without the values of any controls in it. */
export function spokenText(root: Element | null | undefined, veiled?: Veiled): string {
  const textOf = (node: Node): string => {
    if (!isElement(node)) return isText(node) && !veiled?.has(node.parentNode!) ? node.data : '';
    if (node !== root && node.matches('[aria-hidden=true],[hidden],select,textarea,style,script')) return '';
    const name = node.getAttribute('aria-label') || node.getAttribute('alt');
    return name || node.localName === 'br' ? ` ${name ?? ''} ` : [...node.childNodes].map(textOf).join('');
  };
  return root ? tidy(textOf(root)) : '';
}

/**
 * The name that the author gave an element, apart from its content.
 * @param live The element that it is a copy of, whose labels may stand outside the source.
 */
export function givenName(element: Element, live: Element = element, veiled?: Veiled): string {
  const scope = live.getRootNode() as ParentNode;
  const labelling = element.getAttribute('aria-labelledby')?.match(/\S+/g) ?? [];
  const names = [
    labelling.map((id) => spokenText(scope.querySelector(`#${CSS.escape(id)}`), veiled)).join(' '),
    element.getAttribute('aria-label'),
    [...((live as HTMLInputElement).labels ?? [])].map((label) => spokenText(label, veiled)).join(' '),
    element.getAttribute('alt'),
    element.getAttribute('alttext'),
    element.querySelector(':scope > title')?.textContent,
    element.getAttribute('title'),
    element.getAttribute('placeholder'),
  ];
  return names.map(tidy).find(Boolean) ?? '';
}
