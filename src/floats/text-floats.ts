// Finds the floats that text runs past, as opposed to those that are columns or tiles, and the stack that each is in.
import { contentBox, heightOf, isStacked, parentBlock } from '../dom/boxes';
import { appendTo } from '../dom/group-by';
import { hasText, isElement, isTag } from '../dom/nodes';
import { isOutOfFlow, styleOf } from '../dom/styles';
import { textRects } from '../dom/text-rects';
import type { MeasureContext } from '../measure/context';

/** A hole up to this share of a page is no worse than what a heading or a row leaves. */
export const SLIGHT = 1 / 8;

export const precedes = (a: Node, b: Node): boolean => !!(a.compareDocumentPosition(b) & a.DOCUMENT_POSITION_FOLLOWING);

/** Whether it only sets what is in it one below the other. */
export function isStack(element: Element, { fits, columns, drawn, layers, whole }: MeasureContext): boolean {
  if (!/^(block|flow-root|list-item|inline|contents|table-cell)$/.test(styleOf(element).display)) return false;
  return ![fits, columns, drawn, layers, whole].some((special) => special.has(element));
}

/**
 * Gives the floats by the outermost box that holds them in plain stacks. A box whose floats are all small and stand
 * apart is left out: a break above each costs little, and the paginator finds that by itself.
 */
export function textFloatsIn(container: Element, floats: Element[], context: MeasureContext): Map<Element, Element[]> {
  const { pageHeight } = context;
  const texts = textsAfter(container, new Set(floats));
  const columned = new Set<Element | null>();
  const passed = floats.filter((float) => {
    const [rect, text] = [float.getBoundingClientRect(), texts.get(float)];
    if (!text || !(textRects(text)[0]?.top < rect.bottom - 1)) return false;
    const covers = (element: Element): boolean => {
      const { left, right } = contentBox(element);
      return Math.min(right, rect.right) - Math.max(left, rect.left) > 1;
    };
    // A side bar has a column of its own, and is sliced beside the text.
    const isBar = heightOf(rect) > pageHeight / 3 && hasText(float) && !covers(parentBlock(text));
    if (!isBar || !covers(parentBlock(float))) return true;
    columned.add(parentBlock(float));
    return false;
  });

  const roots = new Map<Element, Element>();
  const rootOf = (element: Element): Element => {
    const [style, parent] = [styleOf(element), element.parentElement as Element];
    const alone = element === container || style.cssFloat !== 'none' || isOutOfFlow(style);
    const last = alone || style.display === 'table-cell' || columned.has(parent) || !isStack(parent, context);
    if (!roots.has(element)) roots.set(element, last ? element : rootOf(parent));
    return roots.get(element) as Element;
  };
  const found = new Map<Element, Element[]>();
  for (const float of passed) {
    const parent = float.parentElement as Element;
    if (isStack(parent, context) && !columned.has(parent)) appendTo(found, rootOf(parent), float);
  }
  const matter = (own: Element[]): boolean =>
    own
      .map((float) => float.getBoundingClientRect())
      .some((rect, i, all) => heightOf(rect) > SLIGHT * pageHeight || rect.bottom > all[i + 1]?.top - 20);
  const kept = [...found].filter(([, own]) => matter(own));
  return new Map(kept.filter(([root]) => !kept.some(([other]) => other !== root && other.contains(root))));
}

/** The first box between two places in a flow that clears the floats of one side. */
export function clearerAfter(from: Node, side: string, flow: Element, to?: Node): Element | undefined {
  const isPast = (node: Node): boolean => !!to && !precedes(node, to);
  const walker = flow.ownerDocument.createTreeWalker(flow, NodeFilter.SHOW_ELEMENT, (node) => {
    const { clear, display, overflow } = styleOf(node as Element);
    const inFlow = display !== 'none' && (isTag(node, 'br') || isStacked(node as Element));
    if (isPast(node) || (inFlow && /both|inline/.test(clear)) || (inFlow && clear === side))
      return NodeFilter.FILTER_ACCEPT;
    const open =
      /^(inline|contents)$/.test(display) || (inFlow && /^(block|list-item)$/.test(display) && overflow === 'visible');
    return open ? NodeFilter.FILTER_SKIP : NodeFilter.FILTER_REJECT;
  });
  walker.currentNode = from;
  const found = walker.nextNode();
  return found && !isPast(found) ? (found as Element) : undefined;
}

/** The first text after each float that is in the same flow. */
function textsAfter(root: Element, floats: Set<Element>): Map<Element, Text> {
  const texts = new Map<Element, Text>();
  const visit = (parent: Element, waiting: Element[]): void => {
    for (let node = parent.firstChild; node; node = node.nextSibling) {
      if (floats.has(node as Element)) waiting.push(node as Element);
      if (!isElement(node)) {
        if (waiting.length > 0 && hasText(node)) for (const float of waiting.splice(0)) texts.set(float, node as Text);
      } else if (floats.has(node) || (waiting.length > 0 && isOutOfFlow(styleOf(node)))) visit(node, []);
      else if (waiting.length === 0 || styleOf(node).display !== 'none') visit(node, waiting);
    }
  };
  visit(root, []);
  return texts;
}
