import { isElement, isPicture, isReplaced, isText } from '../dom/nodes';
import { isOutOfFlow, px, styleOf } from '../dom/styles';
import { textRects } from '../dom/text-rects';

/** A line box. Lengths are in the viewport's coordinates at the time of measuring. */
export interface LineBox {
  top: number;
  bottom: number;
  /** The first thing on the line, and whether that began on an earlier one. */
  first: Node;
  firstWraps: boolean;
  /** The images, inline blocks and controls on it. */
  atoms: Element[];
  hasText: boolean;
  /** Whether it holds text in the paragraph's own font, which shows where the line box's edges are. */
  hasStrut: boolean;
}

export interface InlineContent {
  lines: LineBox[];
  floats: Element[];
}

/** A place in the DOM, as a Range takes it. */
export interface Point {
  node: Node;
  offset: number;
}

/**
 * Groups the inline `nodes` of `block` into lines that touch one another. The browser gives one rectangle for each
 * inline piece, at the height of its glyphs, so each is first grown to its line height.
 */
export function measureLines(nodes: Iterable<Node>, block: Element): InlineContent {
  const lines: LineBox[] = [];
  const floats: Element[] = [];
  const blockStyle = styleOf(block);
  const blockFont = blockStyle.fontSize + blockStyle.lineHeight;
  // Blink and WebKit put the odd pixel of leading below the glyphs, and Gecko shares it out.
  const floorsLeading = !CSS.supports('-moz-appearance', 'none');
  let lastHeight = 0;

  const add = (node: Node, top: number, bottom: number, wraps = false): LineBox => {
    const line = lines.at(-1);
    const overlap = Math.max(1, 0.35 * Math.min(bottom - top, lastHeight));
    lastHeight = bottom - top;
    if (line && top < line.bottom - overlap) {
      return Object.assign(line, { top: Math.min(line.top, top), bottom: Math.max(line.bottom, bottom) });
    }
    lines.push({ top, bottom, first: node, firstWraps: wraps, atoms: [], hasText: false, hasStrut: false });
    return lines[lines.length - 1];
  };

  const addGlyphs = (node: Node, rects: DOMRectList, style: CSSStyleDeclaration, shift: number): void => {
    if (rects.length === 0) return;
    const { lineHeight, fontSize } = style;
    const inked = isText(node) && /\S/.test(node.data);
    for (let i = 0; i < rects.length; i++) {
      const { top, height, width } = rects[i];
      const leading = lineHeight === 'normal' ? 0 : px(lineHeight) - height;
      const start = top - shift - (floorsLeading ? Math.floor(leading / 2) : leading / 2);
      const line = add(node, start, start + height + leading, i > 0);
      line.hasText ||= inked && width > 0;
      line.hasStrut ||= fontSize + lineHeight === blockFont;
    }
  };

  const visit = (node: Node, parentStyle: CSSStyleDeclaration, shift: number): void => {
    if (isText(node)) return addGlyphs(node, textRects(node), parentStyle, shift);
    if (!isElement(node)) return;
    const style = styleOf(node);
    const { display } = style;
    if (display === 'none' || isOutOfFlow(style)) return;
    if (style.cssFloat !== 'none' && display !== 'contents') return void floats.push(node);
    if (style.position === 'relative') shift += px(style.top);
    if (node.localName === 'br') return addGlyphs(node, node.getClientRects(), parentStyle, shift);
    if (display === 'ruby-text') {
      const line = lines.at(-1);
      if (line) line.top = Math.min(line.top, node.getBoundingClientRect().top);
    } else if (/^(inline|contents|ruby)$/.test(display) && !isReplaced(node)) {
      for (const child of node.childNodes) visit(child, style, shift);
    } else if (node.getClientRects().length > 0) {
      const { top, bottom } = node.getBoundingClientRect();
      add(node, top - shift - px(style.marginTop), bottom - shift + px(style.marginBottom)).atoms.push(node);
    }
  };

  for (const node of nodes)
    visit(node, node.parentElement === block ? blockStyle : styleOf(node.parentElement ?? block), 0);
  closeGaps(lines);
  return { lines, floats };
}

/** The space between two lines' pieces belongs to the line whose own pieces do not show its edges. */
function closeGaps(lines: LineBox[]): void {
  for (let i = 1; i < lines.length; i++) {
    const [above, below] = [lines[i - 1], lines[i]];
    const belowDecides = !above.hasText || (below.hasStrut && !above.hasStrut);
    const edge = belowDecides ? below.top : above.hasStrut ? above.bottom : (above.bottom + below.top) / 2;
    above.bottom = below.top = Math.max(edge, above.top);
  }
}

export function isFittedPicture(element: Element): boolean {
  const inside = element.localName === 'h2pfit' && element.firstElementChild?.firstElementChild;
  return !!inside && isPicture(inside);
}

export function isPictureLine({ hasText, atoms }: LineBox): boolean {
  return !hasText && atoms.some((atom) => isPicture(atom) || isFittedPicture(atom));
}

/** Where a line starts. It searches the text, so the layout and the scroll position must be as when measured. */
export function lineStart({ first, firstWraps, top }: LineBox): Point {
  if (!isText(first) || !firstWraps) return { node: first, offset: 0 };
  let [low, high] = [0, first.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (middleOfCharacter(first, middle) > top) high = middle;
    else low = middle + 1;
  }
  const inSurrogatePair = /[\udc00-\udfff]/.test(first.data[low] ?? '');
  return { node: first, offset: inSurrogatePair ? low - 1 : low };
}

/** The height of the middle of the character at `offset`, or of the next one that has a place. */
function middleOfCharacter(text: Text, offset: number): number {
  for (let i = offset; i < text.length; i++) {
    // At a wrap the browser adds an empty rectangle on the other line, and after a soft hyphen that hyphen's.
    const rects = [...textRects(text, i, i + 1)];
    const rect = rects.findLast(({ width }) => width > 0) ?? rects[0];
    if (rect) return rect.top + rect.height / 2;
  }
  return Infinity;
}

/** The browser draws a hyphen only where it wraps a word itself. */
export function endsInHyphen(hyphenates: boolean, text: string, end: Point): boolean {
  const next = isText(end.node) ? end.node.data[end.offset] : '';
  const alphabetic = /^[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}]{2}$/u;
  return text.endsWith('\u00ad') || (hyphenates && alphabetic.test(text.slice(-1) + next));
}
