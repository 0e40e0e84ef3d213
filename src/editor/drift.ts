// Compares the pages on screen with those laid out. It catches whatever changes a height without an edit.
import type { EditorView } from 'prosemirror-view';
import type { Laid } from './decorations';
import { closingElements } from './measure';
import { elementAt, scaleOf } from './reading';
import { getPageLayout } from './state';

/** Less than this is left to add up with the next page's. */
const UNSEEN = 0.5;

/** By how much each page's content is taller than the layout has it. A page that ends inside a cell tells nothing. */
export function measureDrift(view: EditorView, { leaves, boxes, pages, arrangement }: Laid): number[] {
  const { sheets, edges } = arrangement;
  const scale = scaleOf(view.dom);
  const origin = view.dom.getBoundingClientRect().top;
  const starts = getPageLayout(view.state).pages;
  const lastLeaf = leaves[boxes.findLastIndex((box) => box.lines.length > 0)];
  const spacers = edges.size > 0 ? [...view.dom.querySelectorAll('.h2p-edge')] : [];

  /** Where the page after page `i` starts, or the last one ends: on screen, and in the layout. */
  const endOf = (i: number): [found: number | undefined, wanted: number] => {
    const [next, edge] = [pages[i + 1], edges.get(i + 1)];
    if (!next) return [lastLeaf && closingElements(view, lastLeaf)[0].getBoundingClientRect().bottom, sheets[i].end];
    if (edge !== undefined) return [spacers.shift()?.getBoundingClientRect().bottom, edge];
    const first =
      next.line === 0 || leaves[next.box].parts.length > 1 ? elementAt(view, starts[i + 1].start) : undefined;
    return [first?.getBoundingClientRect().top, sheets[i + 1].start];
  };

  let explained = 0;
  return pages.map((_, i) => {
    const [found, wanted] = endOf(i);
    if (found === undefined) return 0;
    const off = (found - origin) / scale - wanted - explained;
    if (Math.abs(off) < UNSEEN) return 0;
    explained += off;
    return off;
  });
}

/** Calls `onResize` when the editor or one of its blocks changes size. @returns A function that stops it. */
export function watchSizes(editor: HTMLElement, onResize: () => void): () => void {
  const sizes = new ResizeObserver(onResize);
  const watch = (nodes: Iterable<Node>): void => {
    for (const node of nodes) {
      if (node.nodeType !== node.ELEMENT_NODE) continue;
      if (editor.contains(node)) sizes.observe(node as Element, { box: 'border-box' });
      else sizes.unobserve(node as Element);
    }
  };
  const children = new MutationObserver((records) => {
    for (const { addedNodes, removedNodes } of records) watch([...addedNodes, ...removedNodes]);
  });
  watch([editor, ...editor.children]);
  children.observe(editor, { childList: true });
  return () => {
    sizes.disconnect();
    children.disconnect();
  };
}
