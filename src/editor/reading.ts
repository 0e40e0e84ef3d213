// Blocks are measured as they would stand without pages. What shows the pages is taken out only where it is in the way.
import type { EditorView } from 'prosemirror-view';
import { isElement, withDescendants } from '../dom/nodes';
import { px, styleOf } from '../dom/styles';
import { measureLines, lineStart, type InlineContent, type LineBox } from '../measure/lines';
import { MEASURING } from './styles';

/** What we put on ProseMirror's own elements, which it would redraw if we touched them, and between rows. */
const SPACING = '.h2p-shrunk, .h2p-pushed, .h2p-between-rows';

/** By how much transforms and zoom around the editor enlarge it; 0 if it is not rendered. */
export function scaleOf(editor: HTMLElement): number {
  const scale = editor.getBoundingClientRect().width / px(styleOf(editor).width) || 0;
  return Math.abs(scale - 1) < 1e-3 ? 1 : scale;
}

/** Runs `read` with any scaling undone, and then puts back what it has taken out. None of this is ever painted. */
export function whileMeasuring<T>(editor: HTMLElement, read: () => T): T {
  const scale = scaleOf(editor);
  const ownScale = editor.style.scale;
  if (scale !== 1) editor.style.scale = String((px(styleOf(editor).scale) || 1) / scale);
  try {
    return read();
  } finally {
    editor.removeAttribute(MEASURING);
    for (const gap of hiddenGaps.splice(0)) gap.removeAttribute(MEASURING);
    for (const release of releasedRows.splice(0)) release.cancel();
    if (scale !== 1) editor.style.scale = ownScale;
  }
}

const hiddenGaps: Element[] = [];
const releasedRows: Animation[] = [];

/** Takes out all space between pages. That costs a layout of every block at a page end. */
export function closeUp(view: EditorView): void {
  view.dom.toggleAttribute(MEASURING, true);
}

/** Takes out the space between pages within one element. */
export function closeUpIn(view: EditorView, element: Element): void {
  if (view.dom.hasAttribute(MEASURING)) return;
  if (element.matches(SPACING) || element.querySelector(SPACING)) return closeUp(view);
  hideGapsIn(element);
  // An animation overrides a style without touching the element.
  for (const row of withDescendants(element, '.h2p-stretched'))
    releasedRows.push(row.animate({ '--h2p-height': ['auto', 'auto'] }, Infinity));
}

/** Hides the gaps between lines until the next measuring ends. */
export function hideGapsIn(element: Element): void {
  const gaps = element.querySelectorAll('.h2p-gap');
  for (const gap of gaps) gap.toggleAttribute(MEASURING, true);
  hiddenGaps.push(...gaps);
}

export function elementAt(view: EditorView, pos: number): Element | undefined {
  const dom = view.nodeDOM(pos);
  return dom && isElement(dom) ? dom : undefined;
}

/** The position before the node that `element` shows or is a piece of; for a wrapper of nodes, before the first. */
export function positionOf(view: EditorView, element: Element): number | undefined {
  if (!view.dom.contains(element)) return undefined;
  const $inside = view.state.doc.resolve(view.posAtDOM(element, 0));
  const next = view.nodeDOM($inside.pos);
  if (next?.contains(element)) return $inside.pos;
  if ($inside.depth > 0 && view.nodeDOM($inside.before()) === element) return $inside.before();
  return element.contains(next) ? $inside.pos : undefined;
}

/** The lines of the textblock at `pos`. */
export function inlineContentAt(view: EditorView, pos: number): InlineContent {
  const { node } = view.domAtPos(pos + 1);
  const holder = isElement(node) ? node : (node.parentElement as Element);
  closeUpIn(view, holder);
  return measureLines(holder.childNodes, holder);
}

/** Where a line that was just measured starts in the document. */
export function positionOfLine(view: EditorView, line: LineBox): number {
  const { node, offset } = lineStart(line);
  if (!isElement(node)) return view.posAtDOM(node, offset);
  const parent = node.parentNode as Element;
  return view.posAtDOM(parent, [...parent.childNodes].indexOf(node));
}
