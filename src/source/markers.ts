import { hasText, isElement } from '../dom/nodes';
import { box, pin, px, styleOf, type Pins } from '../dom/styles';

interface Shape {
  character: string;
  /** In em: its side, and the room that it takes inside a line. */
  size: number;
  advance: number;
  look: Pins;
}

const bullet = (character: string, look: Pins): Shape => ({
  character,
  size: 0.33,
  advance: 1.35,
  look: { 'vertical-align': '0.13em', ...look },
});
const triangle = (character: string, base: string, sides: string): Shape => ({
  ...{ character, size: 0.66, advance: 1.06 },
  look: { [`border-${base}`]: '0.57em solid', [`border-${sides}`]: '0.33em solid transparent' },
});

const SHAPES: Record<string, Shape> = {
  disc: bullet('•', { 'border-radius': '50%', background: 'currentColor' }),
  circle: bullet('◦', { 'border-radius': '50%', border: '1px solid' }),
  square: bullet('▪', { background: 'currentColor' }),
  'disclosure-open': triangle('▾', 'block-start', 'inline'),
  'disclosure-closed': triangle('▸', 'inline-start', 'block'),
};

/** Browsers draw these markers as shapes, whatever the font. An unseen character over the shape is for searching. */
export function bulletFor(type: string, position: string, document: Document): HTMLElement | undefined {
  if (!Object.hasOwn(SHAPES, type)) return undefined;
  const { character, size, advance, look } = SHAPES[type];
  const shape = box(document, { display: 'inline-block', 'box-sizing': 'border-box', ...look });
  pin(shape, { width: `${size}em`, height: `${size}em`, 'margin-inline-end': `${-size}em` });
  const text = box(
    document,
    { display: 'inline', color: 'transparent', '-webkit-text-fill-color': 'transparent' },
    'h2pspan',
  );
  text.append(character);
  const width = position === 'inside' ? `${advance}em` : 'calc(0.6em + 7px)';
  const marker = box(document, { display: 'inline-block', flex: 'none', width });
  marker.append(shape, text);
  return marker;
}

export function startsWithLine(item: Element): boolean {
  const first = [...item.childNodes].find((node) => isElement(node) || hasText(node));
  return !first || !isElement(first) || styleOf(first).display.startsWith('inline');
}

/**
 * An outside marker takes no width: it hangs from the start of the item's first line.
 * @param inLine Whether it is to count for the height of that line.
 */
export function styleMarker(marker: HTMLElement, item: CSSStyleDeclaration, inLine: boolean): void {
  pin(marker, {
    'white-space': 'pre',
    'unicode-bidi': 'isolate',
    'text-indent': 0,
    'text-transform': 'none',
    'text-align': 'start',
  });
  if (!marker.style.fontVariantNumeric) pin(marker, { 'font-variant-numeric': 'tabular-nums' });
  if (item.listStylePosition === 'inside') return;
  // An inline box's static position goes round floats; a block's stays at the edge when the text is centred.
  const followsLine = /^(start|left|justify)$/.test(item.textAlign) && px(item.textIndent) === 0;
  pin(marker, {
    position: inLine && followsLine ? 'static' : 'absolute',
    display: followsLine ? 'inline-flex' : 'flex',
    // Only what rises above the line counts.
    ...(inLine && followsLine && { 'margin-bottom': '-1em' }),
    width: 0,
    'justify-content': 'flex-end',
    'align-items': 'baseline',
  });
}
