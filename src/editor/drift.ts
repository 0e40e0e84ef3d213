// Compares the pages on screen with those laid out. It catches whatever changes a height without an edit.
import type { EditorView } from 'prosemirror-view';
import { shellOf, styleOf } from '../dom/styles';
import type { Laid } from './decorations';
import { closingElements, elementAt, scaleOf } from './measure';
import { getPageLayout } from './state';

/** Less than this is left to add up with the next page's. */
const UNSEEN = 0.5;

/** By how much each page's content is taller than the layout has it. */
export function measureDrift(view: EditorView, { leaves, boxes, pages }: Laid): number[] {
  const scale = scaleOf(view.dom);
  const origin = view.dom.getBoundingClientRect().top + scale * shellOf(styleOf(view.dom), 'Top');
  const sheets = getPageLayout(view.state).pages;
  const lastLeaf = leaves[boxes.findLastIndex((box) => box.lines.length > 0)];
  let explained = 0;
  return pages.map(({ used, drift }, i) => {
    const next = sheets[i + 1];
    const edge = next
      ? elementAt(view, next.start)?.getBoundingClientRect().top
      : lastLeaf && closingElements(view, lastLeaf)[0].getBoundingClientRect().bottom;
    if (edge === undefined) return 0;
    const off = (edge - origin) / scale - (next ? next.top : sheets[i].top + used + drift) - explained;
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
