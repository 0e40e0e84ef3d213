import { blockAt, contentBox } from '../dom/boxes';
import { withDescendants } from '../dom/nodes';
import { pin, styleOf } from '../dom/styles';
import { callOf, textOf } from '../source/counters';
import { FIELD } from '../source/fields';

const PATTERNS: Record<string, string> = { dotted: '. ', solid: '_', space: ' ' };

/** Stretches each `leader()` over the room that is left in its line. The roots must be laid out. */
export function stretchLeaders(roots: readonly Element[]): void {
  const leaders = roots.flatMap((root) => withDescendants(root, `[${FIELD}^="leader("]`));
  const patterns = leaders.map((leader) => {
    const [, [given = 'dotted']] = callOf(leader.getAttribute(FIELD) ?? '');
    const pattern = (Object.hasOwn(PATTERNS, given) ? PATTERNS[given] : textOf(given)) || ' ';
    leader.textContent = pattern;
    pin(leader, {
      display: 'inline-block',
      'white-space': 'pre',
      width: 'auto',
      padding: 0,
      'text-indent': 0,
      'text-align': 'start',
    });
    // What follows the leader stays on its line.
    pin(leader.parentElement as Element, { 'text-wrap-mode': 'nowrap', 'flex-grow': '1' });
    return pattern;
  });
  const plans = leaders.map((leader) => {
    const own = leader.getBoundingClientRect();
    const block = blockAt(leader.parentElement as Element);
    const room = contentBox(block);
    const rtl = styleOf(block).direction === 'rtl';
    const line = restOfLine(leader, block).filter(({ top, bottom }) => top < own.bottom - 2 && bottom > own.top + 2);
    const free = Math.min(...[own, ...line].map(({ left, right }) => (rtl ? left - room.left : room.right - right)));
    const sharing = leaders.filter(
      (other) => block.contains(other) && Math.abs(other.getBoundingClientRect().top - own.top) < 2,
    ).length;
    const start = rtl ? room.right - own.right : own.left - room.left;
    return { step: own.width, start, width: own.width + Math.max(0, free - 0.5) / sharing };
  });
  leaders.forEach((leader, i) => {
    const { step, start, width } = plans[i];
    if (!(step > 0)) return;
    // Counted from the block's edge, the patterns of all lines stand under each other.
    const indent = Math.min(Math.ceil(start / step) * step - start, width - step);
    leader.textContent = patterns[i].repeat(Math.max(1, Math.floor((width - indent) / step)));
    pin(leader, { 'box-sizing': 'border-box', width, 'padding-inline-start': Math.max(0, indent) });
  });
}

function restOfLine(leader: Element, block: Element): DOMRect[] {
  const range = leader.ownerDocument.createRange();
  range.selectNodeContents(block);
  range.setStartAfter(leader);
  const rects = [...range.getClientRects()].filter(({ width }) => width > 0);
  range.selectNode(leader.ownerDocument.head);
  return rects;
}
