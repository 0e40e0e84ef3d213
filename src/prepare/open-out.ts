// On paper nothing scrolls and nothing stays in place, so boxes that rely on that take the room their content needs.
import { hasText, isElement, isTag, type StyledElement } from '../dom/nodes';
import { isOutOfFlow, pin, px, shellOf, styleOf } from '../dom/styles';
import type { DressedStage } from '../source/dressed-stage';
import { substitute } from '../source/stand-ins';
import { wrapRuns } from './anonymous-tables';
import { contentBox, type Fits } from './fit';
import { LEAST_TEXT_SCALE, letWrap } from './wide-content';

/** Lets scroll boxes and `others` grow to their content's height, with the ancestors that would hold them back. */
export function openScrollers(scrollers: StyledElement[], others: Element[], stage: DressedStage): void {
  const scrolls = (element: Element): boolean =>
    element.scrollHeight > element.clientHeight + 1 && !isFoldedAway(element);
  const hiding = scrollers.filter((element) => styleOf(element).overflowY !== 'hidden' && scrolls(element));
  const grown = new Map<Element, () => void>();
  for (const scroller of [...hiding, ...others]) {
    if (isTag(scroller, 'textarea')) grown.set(scroller, () => openTextarea(scroller, stage));
    for (
      let element: Element | null = scroller;
      element && element.localName !== 'h2pflow';
      element = element.parentElement
    ) {
      if (!grown.has(element)) grown.set(element, planGrowth(element));
    }
  }
  for (const grow of grown.values()) grow();
}

/** Whether it, or a box around it, has no height and clips, as a closed accordion does. */
function isFoldedAway(element: Element): boolean {
  for (let each: Element | null = element; each && each.localName !== 'h2pflow'; each = each.parentElement) {
    const { overflowY, display } = styleOf(each);
    if (each.clientHeight === 0 && overflowY !== 'visible' && !/^(contents|inline)$/.test(display)) return true;
  }
  return false;
}

function planGrowth(element: Element): () => void {
  const style = styleOf(element);
  const { display, height } = style;
  const parent = styleOf(element.parentElement as Element);
  const inColumn = parent.display.endsWith('flex') && parent.flexDirection.startsWith('column');
  const enterFlow = isOutOfFlow(style) ? planEntry(element) : undefined;
  return () => {
    if (display === 'contents' || display === 'inline') return;
    pin(element, { height: 'auto', 'max-height': 'none', 'min-height': height, 'aspect-ratio': 'auto' });
    if (inColumn) pin(element, { 'flex-basis': 'auto', 'flex-shrink': '0' });
    if (display.endsWith('grid')) pin(element, { 'grid-template-rows': 'none', 'grid-auto-rows': 'auto' });
    enterFlow?.();
  };
}

/** Text in a box can break over pages, which a control cannot. */
function openTextarea(textarea: HTMLTextAreaElement, stage: DressedStage): void {
  const standIn = stage.document.createElement('h2pbox');
  standIn.append(textarea.value);
  substitute(textarea, standIn, stage, /^(font-|line-height|color$|text-align|letter-spacing|direction)/);
  pin(standIn, {
    display: 'block',
    height: 'auto',
    'max-height': 'none',
    'white-space': 'pre-wrap',
    'overflow-wrap': 'break-word',
  });
}

/** Shrinks the content of boxes that scroll sideways to the box's width. */
export function fitScrollers(scrollers: StyledElement[], fits: Fits): void {
  const wide = (): Element[] =>
    scrollers.filter(
      (element) =>
        element.scrollWidth > element.clientWidth + 1 &&
        styleOf(element).overflowX !== 'hidden' &&
        element.localName !== 'textarea',
    );
  const needs = (element: Element): { width: number; scale: number } => {
    const style = styleOf(element);
    const room = contentBox(element).width;
    // A block's scrollable area may or may not include its padding at the end; one more pixel is for rounding.
    const width = element.scrollWidth - px(style.direction === 'rtl' ? style.paddingRight : style.paddingLeft) + 1;
    return { width, scale: room / width };
  };
  for (const element of wide().filter(
    (each) => needs(each).scale < LEAST_TEXT_SCALE && !each.querySelector('table,img,svg,canvas'),
  ))
    letWrap(element);
  const writes = wide().map((element) => {
    const { width, scale } = needs(element);
    if (!(scale > 0)) return undefined;
    const { width: own } = styleOf(element);
    const write = fits.inside(element, width, scale);
    fits.warn(element, scale);
    return () => {
      pin(element, { width: own });
      write();
    };
  });
  for (const write of writes) write?.();
}

/** A positioned box of text that no page can hold joins the flow, where it can break. Gives those that stay. */
export function settlePositioned(positioned: StyledElement[], pageHeight: number): StyledElement[] {
  const tall = (element: Element): boolean =>
    element.scrollHeight > pageHeight &&
    element.getBoundingClientRect().right > 0 &&
    hasText(element) &&
    styleOf(element).visibility === 'visible' &&
    (styleOf(element).overflowY === 'visible' || element.clientHeight > pageHeight);
  const entries = positioned.filter((element) => isOutOfFlow(styleOf(element)) && tall(element)).map(planEntry);
  for (const enter of entries) enter();
  return positioned.filter((element) => isOutOfFlow(styleOf(element)));
}

function planEntry(element: Element): () => void {
  const parent = element.parentElement as Element;
  const { left, width, top } = element.getBoundingClientRect();
  const room = contentBox(parent);
  const alone = [...parent.children].every(
    (other) => other === element || isOutOfFlow(styleOf(other)) || styleOf(other).display === 'none',
  );
  const down = alone ? top - parent.getBoundingClientRect().top - shellOf(styleOf(parent), 'Top') : 0;
  const boxed = styleOf(parent).display !== 'contents';
  return () => {
    pin(element, {
      position: 'relative',
      inset: 'auto',
      transform: 'none',
      'box-sizing': 'border-box',
      width,
      height: 'auto',
    });
    pin(element, { 'margin-left': left - room.left, 'margin-top': boxed ? Math.max(0, down) : 0 });
    if (alone && boxed) pin(parent, { display: 'flow-root', height: 'auto' });
  };
}

/** Gives loose text in a tall flex or grid container the box that the browser makes up for it. */
export function wrapBareText(containers: Element[]): void {
  const TALL = 100;
  for (const container of containers.filter((each) => each.clientHeight > TALL)) {
    wrapRuns(container, {}, (node) =>
      isElement(node) ? node.localName === 'br' && undefined : hasText(node) || undefined,
    );
  }
}

/** A line cannot break, so an inline box that no page can hold leaves the line that it shares with text. */
export function unlineTallBoxes(boxes: Element[], pageHeight: number): void {
  const amidText = ({ parentNode }: Element): boolean =>
    [...(parentNode?.childNodes ?? [])].some(
      (node) => hasText(node) && (!isElement(node) || styleOf(node).display === 'inline'),
    );
  const tall = boxes.filter((element) => element.clientHeight > pageHeight && hasText(element) && amidText(element));
  const plans = tall.map((element) => ({ element, display: styleOf(element).display, width: styleOf(element).width }));
  for (const { element, display, width } of plans) {
    pin(element, { display: display === 'inline-block' ? 'flow-root' : display.replace('inline-', ''), width });
  }
}
