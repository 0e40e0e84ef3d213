// What a formula gives a screen reader.
import { spokenText } from '../../dom/accessible-name';

/** Marks that readers speak in their own language, before an element's second and third child. */
const SIGNS = new Map(
  Object.entries({ '/': 'mfrac', '^': 'msup mover', _: 'msub munder', '_^': 'msubsup munderover' }).flatMap(
    ([signs, names]) => names.split(' ').map((name) => [name, signs]),
  ),
);
const SILENT = /^(annotation|mphantom|mspace|mprescripts|none)/;

const grouped = (text: string): string => (/^([^\s/^_]*|\([^()]*\))$/.test(text) ? text : `(${text})`);

function linear(element: Element): string {
  const name = element.localName;
  if (SILENT.test(name)) return '';
  // Letters that are set in a style of their own are mostly not spoken, and the invisible operators never.
  if (!element.firstElementChild && name !== 'msqrt')
    return spokenText(element)
      .replace(/[\u2061-\u2064]/g, '')
      .replace(/[\u{1d400}-\u{1d7ff}]/gu, (letter) => letter.normalize('NFKC'));
  const parts = [...element.children].map(linear);
  const row = (between = ' '): string => parts.filter(Boolean).join(between);
  // Without its bar, a fraction is a stack, as in a binomial coefficient.
  if (name === 'mtr' || parseFloat(element.getAttribute('linethickness') ?? '') === 0) return row(', ');
  if (name === 'mtable') return row('; ');
  if (name === 'msqrt') return `√${grouped(row() || spokenText(element))}`;
  if (name === 'mroot') return `${grouped(parts[0])}^(1/${grouped(parts[1] ?? '')})`;
  if (name === 'semantics' || name === 'maction') return parts[0];
  const signs = SIGNS.get(name);
  return signs ? parts.map((part, i) => (signs[i - 1] ?? '') + grouped(part)).join('') : row();
}

export const mathIn = (element: Element): Element | null =>
  element.localName === 'math' ? element : element.querySelector('math');

/** In one line, as it would be typed: `(a + b)/2`. */
export function spokenMath(element: Element): string {
  const math = mathIn(element);
  return (math && linear(math)) || spokenText(element);
}

/** The markup alone, without what serves the page's styles and scripts. */
export function markupOf(math: Element): string {
  const copy = math.ownerDocument.implementation.createDocument(null, null).importNode(math, true);
  for (const element of [copy, ...copy.querySelectorAll('*')]) {
    if (element.namespaceURI !== math.namespaceURI) element.replaceWith(element.textContent ?? '');
    for (const name of element.getAttributeNames())
      if (/^(on|data-|(style|class|id)$)|href$/.test(name)) element.removeAttribute(name);
  }
  return new XMLSerializer().serializeToString(copy);
}
