// On paper nothing scrolls, so a box takes the height that its content needs there.
import { contentBox, heightOf, overflowOf, parentBlock } from '../dom/boxes';
import { showsContent, showsFlowContent } from '../dom/ink';
import { hasText, isTag } from '../dom/nodes';
import { isOutOfFlow, pin, px, styleOf } from '../dom/styles';
import { flowChildren } from '../measure/flow';
import type { DressedStage } from '../source/dressed-stage';
import { substitute } from '../source/stand-ins';
import type { Fit } from './fit';
import { joinFlow } from './join-flow';
import type { Screen } from './screen';

/** The boxes that hide content which could be scrolled to, or whose text fitted on screen and no longer does. */
export function tooShort(boxes: Element[], screen: Screen): Element[] {
  return boxes.filter((box) => {
    const lack = overflowOf(box, 'Height');
    if (lack <= 1 || isFoldedAway(box)) return false;
    if (screen.scrolls(box, 'Height')) return isTag(box, 'textarea') || showsContent(box);
    if (lack <= 2 || !hasText(box) || box.localName === 'h2pfit') return false;
    const before = screen.overflowBelow(box) ?? Infinity;
    return before < 8 && lack > before + 4 && flowBottom(box) > contentBox(box).bottom + 2 && showsFlowContent(box);
  });
}

/**
 * Lets these boxes grow to their content's height, with the ancestors that would hold them back.
 * @param sized Boxes that have their final height, and whose ancestors must make room for it.
 */
export function openOut(boxes: Element[], sized: Element[], stage: DressedStage): void {
  const path = new Map<Element, () => void>();
  const positioned: Element[] = [];
  for (const box of sized) path.set(box, () => undefined);
  for (const start of [...sized, ...boxes]) {
    if (isTag(start, 'textarea')) path.set(start, () => openTextarea(start, stage));
    for (let box = start; box.localName !== 'h2pflow'; box = parentBlock(box)) {
      if (path.has(box) && box !== start) break;
      if (!path.has(box)) path.set(box, planGrowth(box, box === start));
      if (!isOutOfFlow(styleOf(box))) continue;
      // A panel that fills its parent becomes part of it. A row or a label stays where it was put.
      const fills = box.clientHeight >= 0.5 * Math.min(parentBlock(box).clientHeight, stage.viewport.height);
      if (!fills && !/auto|scroll/.test(styleOf(start).overflowY)) break;
      positioned.push(box);
    }
  }
  const join = joinFlow([...new Set(positioned)]);
  keepingHeights([...path.keys()], () => {
    for (const grow of path.values()) grow();
    join();
  });
}

/** Runs a change that frees the height of these boxes. Their other children, which may have had a share of it, keep theirs. */
export function keepingHeights(boxes: Element[], change: () => void): void {
  const freed = new Set(boxes);
  const others = boxes
    .filter((box) => box.childElementCount < 50)
    .flatMap((box) => [...box.children].filter((child) => !freed.has(child)));
  const heights = others.map((child) => (child as Partial<HTMLElement>).offsetHeight ?? 0);
  change();
  const fallen = others.map((child, i) => child.isConnected && (child as HTMLElement).offsetHeight < heights[i] - 2);
  others.forEach((child, i) => fallen[i] && pin(child, { 'box-sizing': 'border-box', height: heights[i] }));
}

/** Whether it, or a box around it, has no height and clips, as a closed accordion does. */
function isFoldedAway(element: Element): boolean {
  for (let each: Element | null = element; each && each.localName !== 'h2pflow'; each = each.parentElement) {
    const { overflowY, display } = styleOf(each);
    if (each.clientHeight === 0 && overflowY !== 'visible' && !/^(contents|inline)$/.test(display)) return true;
  }
  return false;
}

function planGrowth(element: Element, hides: boolean): () => void {
  const { display, height, overflowY } = styleOf(element);
  // A fit has its height from its content.
  if (element.matches('h2pfit,h2pfit > *')) return () => undefined;
  const parent = styleOf(parentBlock(element));
  const inColumn = parent.display.endsWith('flex') && parent.flexDirection.startsWith('column');
  // Positioned content gives a box no height, but can be scrolled to.
  const least = px(height) + (hides && overflowY !== 'visible' ? overflowOf(element, 'Height') : 0);
  return () => {
    pin(element, { height: 'auto', 'max-height': 'none', 'min-height': least, 'aspect-ratio': 'auto' });
    if (inColumn) pin(element, { 'flex-basis': 'auto', 'flex-shrink': '0' });
    if (display.endsWith('grid')) pin(element, { 'grid-template-rows': 'none', 'grid-auto-rows': 'auto' });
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

/** Where the boxes and the text in an element's flow end. */
function flowBottom(element: Element): number {
  const range = element.ownerDocument.createRange();
  let bottom = -Infinity;
  for (const { node, role } of flowChildren(element)) {
    if (role === 'loose') continue;
    range.selectNode(node);
    bottom = Math.max(bottom, (role === 'inline' ? range : (node as Element)).getBoundingClientRect().bottom);
  }
  range.selectNode(element.ownerDocument.head);
  return bottom;
}

/** A box that its content filled on screen gives up the height that scaling that content has freed. */
export function closeUp(fits: Iterable<Fit>, screen: Screen): void {
  const FILLED = 0.85;
  let boxes = [...new Set([...fits].map(({ outer }) => parentBlock(outer)))];
  for (let level = 0; boxes.length > 0 && level < 8; level++) {
    boxes = boxes.filter((box) => !box.matches('h2pflow,h2pfit > *'));
    const hollow = boxes.filter((box) => {
      const room = contentBox(box);
      const twin =
        room.bottom - flowBottom(box) > (1 - FILLED) * heightOf(room) &&
        !isOutOfFlow(styleOf(box)) &&
        screen.twinOf(box);
      return twin && flowBottom(twin) - contentBox(twin).top > FILLED * heightOf(contentBox(twin));
    });
    for (const box of hollow) pin(box, { height: 'auto', 'min-height': 0, 'aspect-ratio': 'auto' });
    boxes = [...new Set(boxes.map(parentBlock))];
  }
}
