import { isElement, isText } from '../dom/nodes';
import { box, pin } from '../dom/styles';
import { endsInHyphen, lineStart, type Point } from '../measure/lines';
import type { Run } from '../measure/sources';
import { Host, type Cloner } from './cloner';

const indexes = new WeakMap<Run, Map<Node, number>>();

function indexOf(run: Run): Map<Node, number> {
  const index = indexes.get(run) ?? new Map(run.nodes.map((node, i) => [node, i]));
  indexes.set(run, index);
  return index;
}

/** Where a line starts, moved out of the inline elements that it opens, and the run's node that holds that place. */
function cutAt(run: Run, line: number): Point & { index: number } {
  const index = indexOf(run);
  const { offset, ...start } = lineStart(run.lines[line]);
  let { node } = start;
  while (offset === 0 && !index.has(node) && !node.previousSibling && node.parentNode) node = node.parentNode;
  let top = node;
  while (!index.has(top) && top.parentNode) top = top.parentNode;
  return { node, offset, index: index.get(top) ?? 0 };
}

/** The lines `from` up to, and without, `to`, in a box of their own. */
export function buildLines(run: Run, from: number, to: number, block: Element, cloner: Cloner): HTMLElement {
  const wrapper = box(block.ownerDocument, from > 0 || !run.opens ? { 'text-indent': 0 } : {});
  const host = new Host(block, wrapper, cloner);
  const start = from > 0 ? cutAt(run, from) : undefined;
  const end = to < run.lines.length ? cutAt(run, to) : undefined;
  let lastText: Text | undefined;

  const cloneBetween = (node: Node): Node | undefined => {
    if (node === end?.node && end.offset === 0) return undefined;
    if (isText(node)) {
      const [first, last] = [node === start?.node ? start.offset : 0, node === end?.node ? end.offset : undefined];
      return (lastText = cloner.slice(node, first, last));
    }
    const opensEarlier = !!start && node !== start.node && node.contains(start.node);
    const closesLater = !!end && node.contains(end.node);
    if (!isElement(node) || (!opensEarlier && !closesLater)) {
      lastText = undefined;
      return cloner.deep(node);
    }
    const part = cloner.shallow(node);
    if (opensEarlier) pin(part, openSide('start'));
    if (closesLater) pin(part, openSide('end'));
    let child: Node | null = opensEarlier ? start.node : node.firstChild;
    while (child && child.parentNode !== node) child = child.parentNode;
    for (; child; child = child.nextSibling) {
      part.append(cloneBetween(child) ?? '');
      if (end && child.contains(end.node)) break;
    }
    return part;
  };

  for (const node of run.nodes.slice(start?.index, end && end.index + 1)) {
    const clone = cloneBetween(node);
    if (clone) host.put(node, clone);
  }
  if (end && lastText && endsInHyphen(run.hyphenates, lastText.data, end))
    lastText.data = `${lastText.data.replace(/\u00ad$/, '')}-`;
  if ((end || run.cut) && run.justified) justifyLastLine(wrapper, run.lines[to - 1].bottom - run.lines[from].top);
  return wrapper;
}

function openSide(side: 'start' | 'end'): Record<string, number> {
  const corners = { [`border-start-${side}-radius`]: 0, [`border-end-${side}-radius`]: 0 };
  return {
    [`margin-inline-${side}`]: 0,
    [`padding-inline-${side}`]: 0,
    [`border-inline-${side}-width`]: 0,
    ...corners,
  };
}

/** The page's last line is not the paragraph's, so it stays justified. */
function justifyLastLine(wrapper: HTMLElement, height: number): void {
  const mayHaveBreaks = !!wrapper.querySelector('br') || /\S\s*\n\s*\S/.test(wrapper.textContent ?? '');
  if (!mayHaveBreaks) return void pin(wrapper, { 'text-align-last': 'justify' });
  // `text-align-last` would also stretch each line before a forced break. A box that must wrap does not.
  pin(wrapper, { height }).append(box(wrapper.ownerDocument, { display: 'inline-block', width: '100%' }));
}
