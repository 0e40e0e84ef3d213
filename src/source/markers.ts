import { box, pin, px } from '../dom/styles';

const SHAPES: Record<string, [character: string, look: Record<string, string>]> = {
  disc: ['•', { 'border-radius': '50%', background: 'currentColor' }],
  circle: ['◦', { 'border-radius': '50%', border: '1px solid', margin: '-0.5px' }],
  square: ['▪', { background: 'currentColor' }],
};

/** Browsers draw these bullets as shapes, whatever the font. An unseen character over the shape is for searching. */
export function bulletFor(type: string, position: string, document: Document): HTMLElement | undefined {
  if (!Object.hasOwn(SHAPES, type)) return undefined;
  const [character, look] = SHAPES[type];
  const shape = box(document, {
    display: 'inline-block',
    width: '0.33em',
    height: '0.33em',
    'box-sizing': 'border-box',
    'vertical-align': '0.13em',
    ...look,
  });
  pin(shape, { 'margin-inline-end': '-0.33em' });
  const text = box(
    document,
    { display: 'inline', color: 'transparent', '-webkit-text-fill-color': 'transparent' },
    'h2pspan',
  );
  text.append(character);
  const bullet = box(document, {
    display: 'inline-block',
    flex: 'none',
    width: position === 'inside' ? '1.35em' : 'calc(0.6em + 7px)',
  });
  bullet.append(shape, text);
  return bullet;
}

/** An outside marker takes no room: it hangs from the start of the item's first line. */
export function styleMarker(marker: HTMLElement, item: CSSStyleDeclaration): void {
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
    position: 'absolute',
    display: followsLine ? 'inline-flex' : 'flex',
    width: 0,
    'justify-content': 'flex-end',
    'align-items': 'baseline',
  });
}
