import { describe } from './nodes';

const WORDS = 5;

/** The element itself, or the first one inside it that is the user's and not a wrapper of ours. */
export function usersElement(element: Element): Element {
  // A data grid that has become a table.
  if (element.matches('h2pbox[data-h2p-grid]')) return element.closest(':not(h2pbox,h2pfit)') ?? element;
  let own = element;
  while ((own.localName.startsWith('h2p') || own.hasAttribute('data-h2p-shell')) && own.firstElementChild)
    own = own.firstElementChild;
  return own;
}

/** A name for messages by which a user can find a box on screen, such as `<div class="chart"> (“0 10 20”, under the heading “Sales”)`. */
export function nameOf(element: Element): string {
  const own = usersElement(element);
  const label = labelOf(own);
  const [words, heading] = [label || firstWords(own), label ? '' : headingBefore(element)];
  const hints = [words && `“${words}”`, heading && `under the heading “${heading}”`].filter(Boolean).join(', ');
  return hints ? `${describe(own)} (${hints})` : describe(own);
}

function labelOf(element: Element): string {
  const labelled = ['aria-label', 'alt', 'title'].map((name) => element.getAttribute(name)?.trim()).find(Boolean);
  return labelled?.slice(0, 60) ?? firstWords(element.querySelector('caption,figcaption'));
}

/** A widget's title mostly stands just before it, or before a box a few levels up. */
function headingBefore(element: Element): string {
  const HEADING = 'h1,h2,h3,h4,h5,h6,[role=heading],legend';
  let inner: Element | null = element;
  for (let level = 0; inner && level < 4; level++, inner = inner.parentElement) {
    const before = inner.previousElementSibling;
    if (before) return firstWords(before.matches(HEADING) ? before : before.querySelector(`:scope > :is(${HEADING})`));
  }
  return '';
}

export function firstWords(element: Element | null): string {
  const words: string[] = [];
  const walker = element?.ownerDocument.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  while (words.length <= WORDS && walker?.nextNode())
    words.push(...((walker.currentNode as Text).data.match(/\S+/g) ?? []));
  return words.slice(0, WORDS).join(' ').slice(0, 60) + (words.length > WORDS ? '…' : '');
}
