// `::first-letter` and `::first-line` as real elements, so that a continued paragraph does not get them again.
import { hasText, isElement, isReplaced, isText } from '../dom/nodes';
import { isOutOfFlow, pin, px, styleOf } from '../dom/styles';
import { lineStart, measureLines } from '../measure/lines';
import type { PseudoIndex } from './pseudo-index';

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

/** It needs layout. */
export function realiseFirstLines(root: Element, index: PseudoIndex): void {
  const writes = index.candidates(root, ['::first-line']).map((host) => {
    const plain = styleOf(host);
    const declarations = index
      .declarations('::first-line', styleOf(host, '::first-line'))
      .filter(([name, value]) => plain.getPropertyValue(name) !== value);
    const [first] = textsIn(host);
    let block = first?.parentElement ?? host;
    while (block !== host && /^(inline|contents)$/.test(styleOf(block).display)) block = block.parentElement ?? host;
    const second = measureLines(block.childNodes, block).lines[1];
    const end = second && lineStart(second);
    const texts = [...textsIn(block)];

    return (): void => {
      host.setAttribute('data-h2p-lined', '');
      const stop = end && (isText(end.node) && end.offset > 0 ? end.node.splitText(end.offset) : end.node);
      // A floated first letter is not among the texts, but inherits from the first line too.
      const { style } = block.querySelector<HTMLElement>(':scope > h2pspan') ?? {};
      for (const [name, value] of declarations)
        if (style && !style.getPropertyValue(name)) style.setProperty(name, value);
      for (const text of texts) {
        if (stop && !(text.compareDocumentPosition(stop) & text.DOCUMENT_POSITION_FOLLOWING)) break;
        const wrapper = host.ownerDocument.createElement('h2pspan');
        for (const [name, value] of declarations) wrapper.style.setProperty(name, value);
        text.replaceWith(wrapper);
        wrapper.append(text);
      }
    };
  });
  for (const write of writes) write();
}
