// The ranges of `CSS.highlights` belong to the live page, so their looks become real elements in the copy.
import { appendTo } from '../dom/group-by';
import { isText } from '../dom/nodes';
import { box, isTransparent, pin, styleOf, type Pins } from '../dom/styles';
import type { Copier } from './copier';

const PAINTED = ['color', 'background-color', 'text-decoration', 'text-shadow'];

/** By the text of the copy, the lowest first. */
export type Highlights = Map<Text, { start: number; end: number; pins: Pins }[]>;

const textsOf = (parent?: Element | null): Text[] => [...(parent?.childNodes ?? [])].filter(isText);

export function takeHighlights(copier: Copier): Highlights {
  const { live } = copier;
  const found: Highlights = new Map();
  const all = [
    ...((live.defaultView?.CSS.highlights ?? []) as Iterable<[string, Highlight & Iterable<AbstractRange>]>),
  ];
  const walker = live.createTreeWalker(live, NodeFilter.SHOW_TEXT);
  const range = live.createRange();
  for (const [name, highlight] of all.sort(([, a], [, b]) => a.priority - b.priority)) {
    for (const { startContainer, startOffset, endContainer, endOffset } of highlight) {
      // A static range may have outlived its text.
      range.setStart(startContainer, Math.min(startOffset, lengthOf(startContainer)));
      range.setEnd(endContainer, Math.min(endOffset, lengthOf(endContainer)));
      walker.currentNode = startContainer.childNodes[startOffset] ?? startContainer;
      for (let node: Node | null = walker.currentNode; node && range.intersectsNode(node); node = walker.nextNode()) {
        const parent = node.parentElement;
        const copy = parent && isText(node) && textsOf(copier.copies.get(parent))[textsOf(parent).indexOf(node)];
        if (!copy) continue;
        const [style, plain] = [styleOf(parent, `::highlight(${CSS.escape(name)})`), styleOf(parent)];
        const own = PAINTED.map((property) => [property, style.getPropertyValue(property)]).filter(
          ([property, value]) =>
            value !== plain.getPropertyValue(property) && !/^none/.test(value) && !isTransparent(value),
        );
        const [start, end] = [node === startContainer ? startOffset : 0, node === endContainer ? endOffset : Infinity];
        appendTo(found, copy, { start, end: Math.min(end, copy.length), pins: Object.fromEntries(own) });
      }
    }
  }
  return found;
}

const lengthOf = (node: Node): number => (node as Text).length ?? node.childNodes.length;

/** Selectors must have been frozen, since this adds elements. */
export function realiseHighlights(highlights: Highlights): void {
  for (const [text, stretches] of highlights) {
    if (text.parentElement?.closest('svg,option')) continue;
    const span = (): HTMLElement => box(text.ownerDocument, { display: 'inline' }, 'h2pspan');
    const cuts = [...new Set([0, text.length, ...stretches.flatMap(({ start, end }) => [start, end])])].sort(
      (a, b) => a - b,
    );
    // One element around the pieces, which in a flexbox would each be an item.
    const whole = span();
    cuts.slice(1).forEach((to, i) => {
      const piece = whole.appendChild(span());
      piece.append(text.data.slice(cuts[i], to));
      for (const { start, end, pins } of stretches) if (start < to && end >= to) pin(piece, pins);
    });
    text.replaceWith(whole);
  }
}
