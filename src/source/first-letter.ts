// `::first-letter` as a real element, so that a continued paragraph does not get it again.
import { hasText, isElement, isReplaced, isText } from '../dom/nodes';
import { isOutOfFlow, pin, px, styleOf } from '../dom/styles';

/** The text nodes in the flow of `element` that are more than white space. */
export function* textsIn(element: Element): Generator<Text> {
  for (const node of [...element.childNodes]) {
    if (isText(node) && hasText(node)) yield node;
    if (!isElement(node) || isReplaced(node) || node.localName === 'h2pmarker') continue;
    const style = styleOf(node);
    if (style.display !== 'none' && style.cssFloat === 'none' && !isOutOfFlow(style)) yield* textsIn(node);
  }
}

export function wrapFirstLetter(host: Element, wrapper: HTMLElement): void {
  host.setAttribute('data-h2p-done', '');
  const [text] = textsIn(host);
  const [, space, letter] = /^(\s*)(\p{P}*[\p{L}\p{N}\p{S}]\p{M}*\p{P}*)/u.exec(text?.data ?? '') ?? [];
  if (!letter) return;
  const own = text.splitText(space.length);
  own.splitText(letter.length);
  own.replaceWith(wrapper);
  wrapper.append(own);

  // `initial-letter` acts only on the pseudo-element. A float as tall as its lines comes close.
  const lines = px(wrapper.style.getPropertyValue('initial-letter'));
  if (lines <= 1) return;
  const { lineHeight, fontSize } = styleOf(host);
  const line = px(lineHeight) || 1.2 * px(fontSize);
  const CAP_HEIGHT = 0.7;
  const size = ((lines - 1) * line) / CAP_HEIGHT + px(fontSize);
  pin(wrapper, { float: 'inline-start', 'font-size': size, 'line-height': lines * line, 'initial-letter': 'normal' });
}
