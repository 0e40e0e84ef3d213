// `::first-letter` as a real element, so that a continued paragraph does not get it again.
import { createContext } from '../dom/canvas';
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

  const lines = px(wrapper.style.getPropertyValue('initial-letter'));
  if (lines > 1) floatInitial(wrapper, letter, lines, styleOf(host));
}

/** `initial-letter` acts only on the pseudo-element. A float takes its place, with its capital height and its ink's width. */
function floatInitial(wrapper: HTMLElement, letter: string, lines: number, host: CSSStyleDeclaration): void {
  const SIZE = 1000;
  // The page has its fonts already.
  const context = createContext(document, 1, 1);
  const measure = (
    { fontStyle, fontWeight, fontFamily }: CSSStyleDeclaration,
    text: string,
    size = SIZE,
  ): TextMetrics =>
    Object.assign(context, { font: `${fontStyle} ${fontWeight} ${size}px ${fontFamily}` }).measureText(text);
  const [plain, capital] = [host, styleOf(wrapper)].map((style) => measure(style, 'H'));
  const em = px(host.fontSize) / SIZE;
  const line =
    px(host.lineHeight) || Math.round(plain.fontBoundingBoxAscent * em) + Math.round(plain.fontBoundingBoxDescent * em);
  const unit = ((lines - 1) * line + plain.actualBoundingBoxAscent * em) / capital.actualBoundingBoxAscent;
  const own = measure(styleOf(wrapper), letter, SIZE * unit);
  const rise = ({ fontBoundingBoxAscent, fontBoundingBoxDescent }: TextMetrics): number =>
    fontBoundingBoxAscent - fontBoundingBoxDescent;
  pin(wrapper, {
    'initial-letter': 'normal',
    float: 'inline-start',
    'box-sizing': 'content-box',
    'font-size': SIZE * unit,
    // Puts its baseline on that of the last of its lines.
    'line-height': (2 * lines - 1) * line + rise(plain) * em - rise(own),
    'text-indent': own.actualBoundingBoxLeft,
    width: own.actualBoundingBoxLeft + own.actualBoundingBoxRight,
    // A hair less, or it would also push in a line that is a little lower than we took it for.
    height: lines * line - 2,
  });
}
