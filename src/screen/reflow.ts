// Helps text and CSS layouts take the paper's width, so that less has to be scaled.
import { contentBox, heightOf, overflowOf, parentBlock, widthOf } from '../dom/boxes';
import type { Fit } from '../dom/fit';
import { hasText, withDescendants } from '../dom/nodes';
import { isOutOfFlow, pin, px, styleOf } from '../dom/styles';
import { textRects } from '../dom/text-rects';
import type { DressedStage } from '../source/dressed-stage';
import { substitute } from '../source/stand-ins';
import type { Seen } from './seen';
import { isFree, sizeOf, type Sight } from './sight';

const hasNarrowed = (element: Element, twin?: Sight): twin is Sight =>
  !!twin && sizeOf(twin).width > element.getBoundingClientRect().width + 1;

/** A fraction of a pixel, which `scrollWidth` rounds away, is enough for an ellipsis. */
export function isCutShort(box: Element): boolean {
  if (overflowOf(box, 'Width') > 0) return true;
  const range = box.ownerDocument.createRange();
  range.selectNodeContents(box);
  return range.getBoundingClientRect().width > widthOf(contentBox(box)) + 0.01;
}

/** Lets text show that an ellipsis or a line clamp would now cut shorter than on screen. */
export function releaseText(clippers: Element[], screen: Seen): void {
  const writes = clippers.map((box) => {
    const { textOverflow, webkitLineClamp: lines } = styleOf(box);
    const cut = textOverflow === 'ellipsis' && isCutShort(box);
    const clamped = px(lines) > 0 && overflowOf(box, 'Height') > 2;
    const twin = cut || clamped ? screen.of(box) : undefined;
    if (!hasNarrowed(box, twin) || isAmount(box)) return undefined;
    if (!clamped)
      return () => pin(box, { 'white-space': 'normal', 'overflow-wrap': twin.excess.x > 0 ? 'anywhere' : 'normal' });
    const more = twin.excess.y > 2 && Math.ceil((1.1 * px(lines) * sizeOf(twin).width) / box.clientWidth);
    return () => pin(box, { '-webkit-line-clamp': `${more || 'unset'}` });
  });
  for (const write of writes) write?.();
}

export function letWrap(element: Element): void {
  for (const each of [element, ...element.querySelectorAll('*')]) {
    const { whiteSpace } = styleOf(each);
    if (whiteSpace === 'pre' || whiteSpace === 'nowrap')
      pin(each, { 'white-space': whiteSpace === 'pre' ? 'pre-wrap' : 'normal' });
    if (each === element || each.localName === 'code') pin(each, { 'overflow-wrap': 'anywhere' });
  }
}

/** A word of more characters is an address or a key, which nobody reads at one glance. */
const LONG_WORD = /\S{48,}/;

/** Lets such words wrap inside the boxes that overflow, before anything is scaled for their sake. */
export function wrapLongWords(overflowing: Element[], room: number): void {
  const holders = new Set<Element>();
  for (const box of overflowing.filter(
    (each) => !overflowing.some((other) => other !== each && other.contains(each)),
  )) {
    const walker = box.ownerDocument.createTreeWalker(box, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const text = walker.currentNode as Text;
      const word = LONG_WORD.exec(text.data);
      const rect = word && textRects(text, word.index, word.index + word[0].length)[0];
      if (rect && rect.width > room / 3) holders.add(text.parentElement as Element);
    }
  }
  for (const holder of holders) pin(holder, { 'overflow-wrap': 'anywhere' });
}

/** A number, with any sign or unit. */
const AMOUNT = /^\s*(?:[^\s\d]{1,4}\s?)?\d[\d\s.,'’:/-]*(?:[^\s\d]{1,4})?\s*$/;

function isAmount(box: Element): boolean {
  const text = box.childElementCount < 3 ? (box.textContent ?? '') : '';
  return text.length < 40 && AMOUNT.test(text);
}

/** Text up to this length is a label or a value, and not prose. */
const LABEL = 60;

/** Whether a box holds only an amount or a few words, and a line ends inside the amount or inside a word. */
function breaksValue(box: Element): boolean {
  const text = box.childElementCount < 3 ? (box.textContent ?? '') : '';
  if (text.length > LABEL || text.trim().length < 2) return false;
  const amount = AMOUNT.test(text);
  const { wordBreak, overflowWrap } = styleOf(box);
  if (!(amount && /\S[ /-]\S/.test(text)) && wordBreak === 'normal' && overflowWrap === 'normal') return false;
  const walker = box.ownerDocument.createTreeWalker(box, NodeFilter.SHOW_TEXT);
  const spansLines = (rects: DOMRectList): boolean =>
    rects.length > 1 && rects[rects.length - 1].top > rects[0].top + 2;
  while (walker.nextNode()) {
    const node = walker.currentNode as Text;
    if (!spansLines(textRects(node))) continue;
    const words = [...node.data.matchAll(/[^\s-]+/g)];
    if (amount || words.some(({ 0: word, index }) => spansLines(textRects(node, index, index + word.length))))
      return true;
  }
  return false;
}

/** The boxes and the tables that have broken a value over lines. A long table is judged by its start. */
export function brokenValues(boxes: Element[], tables: Element[]): Element[] {
  const cellsOf = (table: Element): Element[] =>
    [...((table as Partial<HTMLTableElement>).rows ?? [])].slice(0, 20).flatMap((row) => [...row.children]);
  // A box of one line breaks nothing.
  return [
    ...boxes.filter((box) => box.clientHeight > 24 && breaksValue(box)),
    ...tables.filter((table) => cellsOf(table).some(breaksValue)),
  ];
}

/** Each then asks for its room, or reaches out of its box as any text that cannot wrap. */
export function joinValues(broken: Element[], screen: Seen): void {
  const grown = (box: Element): boolean => {
    const twin = screen.of(box);
    return hasNarrowed(box, twin) && box.getBoundingClientRect().height > sizeOf(twin).height + 2;
  };
  const inTable = new Set(broken.filter((box) => box.localName === 'table'));
  for (const box of broken.filter((each) => (inTable.has(each) ? hasNarrowed(each, screen.of(each)) : grown(each)))) {
    for (const each of withDescendants(box).filter((part) => (part.textContent ?? '').length <= LABEL && hasText(part)))
      pin(each, {
        'word-break': 'normal',
        'overflow-wrap': 'normal',
        ...(isAmount(each) && { 'white-space': 'nowrap' }),
      });
  }
}

/**
 * A flex or grid item is never narrower than a chart or a table in it. Where that makes its container overflow, the
 * item narrows after all, so that only the chart is scaled and the text around it is not.
 */
export function letItemsNarrow(overflowing: Element[]): void {
  const LEAST = 120;
  const items = overflowing
    .filter(
      (container) =>
        /flex|grid/.test(styleOf(container).display) &&
        styleOf(container).overflowX !== 'auto' &&
        styleOf(container).overflowX !== 'scroll',
    )
    .flatMap((container) => [...container.children])
    .filter((item) => {
      const { width } = item.getBoundingClientRect();
      if (width < LEAST || !/^(auto|0px)$/.test(styleOf(item).minWidth) || !hasText(item)) return false;
      const wide = (inner: Element): boolean => inner.getBoundingClientRect().width > 0.7 * width;
      return [...item.querySelectorAll('canvas,svg,img,table,pre,[style*=width],[role=row]')].some(wide);
    });
  for (const item of items) pin(item, { 'min-width': 0 });
}

/** A canvas or an image with a set height that `max-width` has squeezed gets its shape back. */
export function unsqueeze(pictures: Element[], twinOf: (picture: Element) => Sight | undefined): void {
  const squeezed = pictures.flatMap((picture) => {
    const { maxWidth, objectFit } = styleOf(picture);
    const twin = maxWidth !== 'none' && objectFit === 'fill' && picture.localName !== 'svg' && twinOf(picture);
    if (!twin) return [];
    const [now, before] = [picture.getBoundingClientRect(), sizeOf(twin)];
    const narrower = now.width < 0.98 * before.width && Math.abs(now.height - before.height) < 1;
    return narrower ? [{ picture, height: (now.height * now.width) / before.width }] : [];
  });
  for (const { picture, height } of squeezed) pin(picture, { height, 'min-height': 0 });
}

/** Text in a box can break over pages, which a control cannot. */
export function openTextarea(textarea: HTMLTextAreaElement, stage: DressedStage): void {
  const standIn = stage.document.createElement('h2pbox');
  standIn.append(textarea.value);
  const share = `${textarea.computedStyleMap?.().get('width')}`;
  substitute(textarea, standIn, stage, /^(font-|line-height|color$|text-align|letter-spacing|direction)/);
  pin(standIn, {
    ...(share.endsWith('%') && { width: share }),
    display: 'block',
    height: 'auto',
    'max-height': 'none',
    'white-space': 'pre-wrap',
    'overflow-wrap': 'break-word',
  });
}

/** A box that its content filled on screen gives up the height that scaling that content has freed. */
export function closeUp(fits: Iterable<Fit>, screen: Seen): void {
  const FILLED = 0.85;
  const lowest = (bottoms: number[]): number => bottoms.reduce((a, b) => Math.max(a, b), -Infinity);
  let boxes = [...new Set([...fits].map(({ outer }) => parentBlock(outer)))];
  while ((boxes = boxes.filter((box) => !box.matches('h2pflow,h2pfit > *'))).length > 0) {
    const hollow = boxes.filter((box) => {
      const [room, twin] = [contentBox(box), screen.of(box)];
      const inFlow = [...box.children].filter((child) => !isOutOfFlow(styleOf(child)));
      const free = room.bottom - lowest(inFlow.map((child) => child.getBoundingClientRect().bottom));
      if (
        !twin ||
        isFree(twin) ||
        twin.holds ||
        widthOf(room) === 0 ||
        !(free > (1 - FILLED) * heightOf(room) && free < Infinity)
      )
        return false;
      const padding = box.getBoundingClientRect().bottom - room.bottom;
      return (
        twin.box.bottom -
          padding -
          lowest(twin.children.filter((child) => !isFree(child)).map(({ box }) => box.bottom)) <
        (1 - FILLED) * heightOf(twin.box)
      );
    });
    for (const box of hollow) pin(box, { height: 'auto', 'min-height': 0, 'aspect-ratio': 'auto' });
    boxes = [...new Set(boxes.map(parentBlock))];
  }
}
