// What no page can hold is drawn smaller, as in the export. A transform does that without changing how anything wraps.
import type { EditorView } from 'prosemirror-view';
import { styleOf } from '../dom/styles';
import type { LineBox } from '../measure/lines';
import { elementAt, positionOf } from './reading';
import { snap, type Spacer } from './spacers';

/** Unlike its rectangle, this is the same whether or not the element is shrunk already. */
const ownHeight = (element: Element): number =>
  (element as Partial<HTMLElement>).offsetHeight ?? element.getBoundingClientRect().height;

/** Makes the node that `element` shows lower by `loss`. */
export function shrink(view: EditorView, element: Element, loss: number): Spacer[] {
  const pos = positionOf(view, element);
  const node = pos === undefined ? undefined : elementAt(view, pos);
  if (pos === undefined || !node || ownHeight(node) <= loss) return [];
  const scale = 1 - loss / ownHeight(node);
  const style = `--h2p-scale: ${scale.toFixed(6)}; --h2p-loss: ${snap(-loss)}px; --h2p-origin: ${originOf(node)}`;
  return [{ kind: 'node', pos, className: 'h2p-shrunk', style }];
}

/** Makes a line lower by `loss`, at the cost of the pictures on it. */
export function shrinkLine(view: EditorView, { atoms }: LineBox, loss: number): Spacer[] {
  const wanted = Math.max(0, ...atoms.map(ownHeight)) - loss;
  const tall = atoms.filter((atom) => wanted > 0 && ownHeight(atom) > wanted);
  return tall.flatMap((atom) => shrink(view, atom, ownHeight(atom) - wanted));
}

/** It stays on the side to which it is aligned. */
function originOf(element: Element): string {
  const { display, textAlign, direction, marginLeft, marginRight } = styleOf(element);
  if (/center/.test(textAlign) && display.startsWith('inline')) return '50%';
  if (display.startsWith('inline'))
    return textAlign === 'right' || textAlign === (direction === 'rtl' ? 'start' : 'end') ? '100%' : '0%';
  const [own, parent] = [element as HTMLElement, element.parentElement as HTMLElement];
  const { paddingLeft, paddingRight } = styleOf(parent);
  const free = parent.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight) - own.offsetWidth;
  if (!(free > 1) || (marginLeft === marginRight && parseFloat(marginLeft) > 0)) return '50%';
  return `${Math.round(Math.min(1, parseFloat(marginLeft) / free) * 100)}%`;
}
