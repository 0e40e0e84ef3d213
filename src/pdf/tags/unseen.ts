// Text that a page keeps for screen readers alone.
import { tidy } from '../../dom/accessible-name';
import { isText } from '../../dom/nodes';
import { type Box, type TextRun, isBox } from '../../scene/box';
import { isReplaced } from '../../scene/traits';
import { type Area, rightOf } from '../../scene/geometry';

/** No layout puts a box this far beside its page, unless to hide it. */
const FAR = 500;

const isSpeck = ({ width, height }: Area): boolean => !(width > 1 && height > 1);

/**
 * Whether the box is kept from the eye in one of the ways that leave it to screen readers: shrunk to a point, clipped
 * to nothing, or moved far away. A collapsed panel, which keeps its width, and what overflows are not meant for them.
 */
export function isForReadersOnly({ element, traits, look, areas: [area], outside, space }: Box): boolean {
  if (!area || traits.inline || isSpeck(outside.window) || element.localName.startsWith('h2p')) return false;
  return (
    (traits.clips && Math.max(area.width, area.height) <= 1) ||
    (traits.positioned && (look.has('clip', 'auto') || look.has('clip-path')) && isSpeck(space.window)) ||
    (traits.positioned && rightOf(area) < -FAR) ||
    look.number('text-indent') < -FAR
  );
}

/** The box's children, with the texts between them that its scene has left out. */
export function withTextNodes({ element, children, traits, look }: Box): (Box | TextRun | string)[] {
  const speaks = traits.visible && !isReplaced(element) && !look.has('-webkit-text-security');
  if (!speaks || !children.every(isBox)) return children;
  const boxes = new Map<Node, Box>(children.map((child) => [child.element, child]));
  return [...element.childNodes].flatMap<Box | string>(
    (node) => (isText(node) ? tidy(node.data) : boxes.get(node)) || [],
  );
}
