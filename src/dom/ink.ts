import { hasText, isElement, isReplaced, isText } from './nodes';
import { isOutOfFlow, isPainted, styleOf } from './styles';
import { textRects } from './text-rects';

export interface Edges {
  left: number;
  right: number;
  bottom: number;
}

/**
 * How far the things inside `root` that must not be lost reach: text, pictures, and painted boxes in the flow.
 * Whatever lies wholly beyond `bounds` in a positioned box was put out of sight on purpose.
 */
export function inkOf(root: Element, bounds: { left: number; right: number }): Edges {
  const ink = { left: Infinity, right: -Infinity, bottom: -Infinity };
  const add = ({ left, right, bottom, width, height }: DOMRect, inset = 0): void => {
    if (width === 0 || height === 0) return;
    ink.left = Math.min(ink.left, left);
    ink.right = Math.max(ink.right, right);
    ink.bottom = Math.max(ink.bottom, bottom - inset * height);
  };
  const visit = (parent: Element, positioned: boolean): void => {
    for (let node = parent.firstChild; node; node = node.nextSibling) {
      // The lowest part of a font's box is for descenders, which may hang into the margin.
      if (isText(node) && hasText(node))
        for (const rect of textRects(node)) if (rect.right > bounds.left - 1000) add(rect, 0.2);
      if (!isElement(node) || node.localName === 'h2pmarker') continue;
      const style = styleOf(node);
      if (style.display === 'none' || style.opacity === '0' || style.visibility === 'hidden') continue;
      const rect = node.getBoundingClientRect();
      const free = positioned || isOutOfFlow(style);
      if (
        free &&
        (rect.right <= bounds.left || rect.left >= bounds.right) &&
        !(hasText(node) && rect.left < bounds.right + 1000 && rect.left > bounds.left)
      )
        continue;
      const closed =
        isReplaced(node) ||
        node.localName === 'h2pfit' ||
        (style.overflowX !== 'visible' && style.display !== 'inline');
      if (free ? closed && hasText(node) : closed || (style.display !== 'inline' && isPainted(style))) add(rect);
      if (!closed) visit(node, free);
    }
  };
  visit(root, false);
  return ink;
}
