// All that a cycle reads from the DOM.
import type { Node } from 'prosemirror-model';
import type { EditorView } from 'prosemirror-view';
import { isElement } from '../dom/nodes';
import { px, shellOf, styleOf } from '../dom/styles';
import type { Line } from '../elements/paragraph';
import { lineStart, measureLines, type LineBox } from '../measure/lines';
import { strongest, type BreakRule } from '../node/rules';
import { partStarts, type Leaf } from './leaves';
import { SPLIT_ID } from './seams';
import { MEASURING } from './styles';
import type { Box } from './walk';

/** What is known of a leaf until its content changes. */
export interface Body {
  /** As in a Box, but from edge to edge of the leaf's own element. */
  lines: readonly Line[];
  /** The offsets in the text of those lines that have started a page. */
  lineOffsets: Map<number, number>;
  /** The lines at which it is split now. */
  cuts: readonly number[];
  justified: boolean;
  hyphenated: boolean;
}

export interface MeasuredBox extends Box {
  body: Body;
  /** How many of the elements that begin with the leaf share the outermost one's top edge, and so its margin. */
  flush: number;
}

/** By how much transforms and zoom around the editor enlarge it; 0 if it is not rendered. */
export function scaleOf(editor: HTMLElement): number {
  const scale = editor.getBoundingClientRect().width / px(styleOf(editor).width) || 0;
  return Math.abs(scale - 1) < 1e-3 ? 1 : scale;
}

/**
 * Runs `read` with any scaling undone, which is never painted.
 * @param closeUp Takes out the space between pages too. That costs a layout of every page's first block.
 */
export function whileMeasuring<T>(editor: HTMLElement, closeUp: boolean, read: () => T): T {
  const scale = scaleOf(editor);
  const ownScale = editor.style.scale;
  if (scale !== 1) editor.style.scale = String((px(styleOf(editor).scale) || 1) / scale);
  editor.toggleAttribute(MEASURING, closeUp);
  try {
    return read();
  } finally {
    editor.removeAttribute(MEASURING);
    if (scale !== 1) editor.style.scale = ownScale;
  }
}

/** Whether the space between two pages stands in for the leaf's own top margin. */
export function startsPage(view: EditorView, leaf: Leaf): boolean {
  return openingElements(view, leaf).some((element) => element?.matches('.h2p-page-start, .h2p-page-flush'));
}

export function elementAt(view: EditorView, pos: number): Element | undefined {
  const dom = view.nodeDOM(pos);
  return dom && isElement(dom) ? dom : undefined;
}

/** Whether the node at `pos` is like a list or a quote: its children stand one below the other in plain blocks. */
export function isStack(view: EditorView, node: Node, pos: number): boolean {
  if (node.isAtom || node.type.spec.isolating) return false;
  const [own, holder] = [elementAt(view, pos), elementAt(view, pos + 1)?.parentElement];
  if (!own || !holder) return false;
  const { breakInside, overflowY } = styleOf(own);
  const { display, columnCount } = styleOf(holder);
  const stacks = /^(block|list-item|flow-root)$/.test(display) && columnCount === 'auto';
  return stacks && overflowY === 'visible' && !breakInside.startsWith('avoid');
}

/** Measures a leaf that is in one piece. */
export function measureBody(view: EditorView, leaf: Leaf, maySplit: boolean): Body {
  const element = elementAt(view, leaf.from);
  const body: Body = { lines: [], lineOffsets: new Map(), cuts: [], justified: false, hyphenated: false };
  if (!element || element.getClientRects().length === 0) return body;
  const { top, bottom, height } = element.getBoundingClientRect();
  const lines = maySplit && isSplittable(view, leaf) ? linesAt(view, leaf.from) : [];
  // The empty line after a final hard break holds nothing that could make a part.
  if (leaf.parts[0].lastChild?.isText === false && lines.length > 1 && isEditorsBreak(lines[lines.length - 1])) {
    lines.pop();
  }
  if (lines.length < 2) return { ...body, lines: [{ height }] };

  const style = styleOf(element);
  // With `line-height: normal` nothing tells how far a line reaches below its glyphs, except the last one.
  const below = style.lineHeight === 'normal' ? bottom - shellOf(style, 'Bottom') - lines[lines.length - 1].bottom : 0;
  const edges = [top, ...lines.slice(1).map((line) => line.top + (Math.abs(below) < 3 ? below : 0)), bottom];
  return {
    ...body,
    lines: lines.map((line, i) => ({ height: edges[i + 1] - edges[i], bound: startsInAtom(line, element) })),
    justified: style.textAlign === 'justify',
    hyphenated: style.hyphens === 'auto',
  };
}

function isSplittable(view: EditorView, { from, to, parts: [node] }: Leaf): boolean {
  if (!node.isTextblock || node.isAtom || !(SPLIT_ID in node.attrs) || to - from < 4) return false;
  const $after = view.state.doc.resolve(to);
  return $after.parent.canReplaceWith($after.index(), $after.index(), node.type);
}

/** The lines of the textblock at `pos`; none if a float in it would make them wrap differently after a cut. */
function linesAt(view: EditorView, pos: number): LineBox[] {
  const { node } = view.domAtPos(pos + 1);
  const holder = isElement(node) ? node : (node.parentElement as Element);
  const { lines, floats } = measureLines(holder.childNodes, holder);
  return floats.length > 0 ? [] : lines;
}

function isEditorsBreak({ first }: LineBox): boolean {
  return isElement(first) && first.matches('.ProseMirror-trailingBreak, .ProseMirror-separator');
}

function startsInAtom({ first, firstWraps }: LineBox, block: Element): boolean {
  return firstWraps && block.contains(first.parentElement?.closest('[contenteditable="false"]') ?? null);
}

/** Finds where `wanted` lines start in a paragraph's text. It reads the parts as they stand, so it needs no join. */
export function findLineOffsets(view: EditorView, leaf: Leaf, body: Body, wanted: readonly number[]): void {
  const starts = partStarts(leaf);
  const linesOfPart: LineBox[][] = [];
  for (const line of wanted.filter((line) => !body.lineOffsets.has(line))) {
    const part = body.cuts.findLastIndex((cut) => cut <= line) + 1;
    const found = (linesOfPart[part] ??= linesAt(view, starts[part]))[line - (body.cuts[part - 1] ?? 0)];
    if (!found) continue;
    const { node, offset } = lineStart(found);
    const pos = isElement(node)
      ? view.posAtDOM(node.parentNode as Element, [...(node.parentNode as Element).childNodes].indexOf(node))
      : view.posAtDOM(node, offset);
    body.lineOffsets.set(line, pos - leaf.from - 1 - 2 * part);
  }
}

/** Adds to a body what depends on the leaf's neighbours. `above` is the last visible leaf before it. */
export function measureBox(
  view: EditorView,
  leaf: Leaf,
  body: Body,
  above: Leaf | undefined,
  keep: string,
): MeasuredBox {
  if (body.lines.length === 0) return { body, gap: 0, lines: [], flush: 0 };
  const opening = openingElements(view, leaf);
  const closing = closingElements(view, leaf);
  const tops = opening.map((element) => element.getBoundingClientRect().top);
  const bottoms = closing.map((element) => element.getBoundingClientRect().bottom);
  const lines = body.lines.map((line) => ({ ...line }));
  lines[0].height += tops[tops.length - 1] - tops[0];
  lines[lines.length - 1].height += bottoms[0] - bottoms[bottoms.length - 1];

  const start = above
    ? closingElements(view, above)[0].getBoundingClientRect().bottom
    : view.dom.getBoundingClientRect().top + shellOf(styleOf(view.dom), 'Top');
  const style = styleOf(opening[opening.length - 1]);
  return {
    body,
    lines,
    gap: tops[0] - start,
    flush: tops.filter((top) => top === tops[0]).length,
    breakBefore: strongest(...opening.map((element) => ruleOf(styleOf(element).breakBefore))),
    breakAfter: strongest(...closing.map((element) => ruleAfter(element, keep))),
    keepWhole: style.breakInside.startsWith('avoid'),
    orphans: px(style.orphans) || 2,
    widows: px(style.widows) || 2,
  };
}

/** The elements that begin with the leaf, outermost first and its own last. */
function openingElements(view: EditorView, { from, opens }: Leaf): Element[] {
  return Array.from({ length: opens + 1 }, (_, i) => elementAt(view, from - opens + i) as Element);
}

/** Likewise, those that end with it. */
export function closingElements(view: EditorView, { to, parts, closes }: Leaf): Element[] {
  const $end = view.state.doc.resolve(to);
  const starts = Array.from({ length: closes }, (_, i) => $end.before($end.depth - closes + i + 1));
  return [...starts, to - parts[parts.length - 1].nodeSize].map((pos) => elementAt(view, pos) as Element);
}

function ruleAfter(element: Element, keepWithNext: string): BreakRule {
  if (element.classList.contains('html2pdf__page-break')) return 'page';
  return strongest(
    ruleOf(styleOf(element).breakAfter),
    keepWithNext && element.matches(keepWithNext) ? 'avoid' : 'auto',
  );
}

function ruleOf(value: string): BreakRule {
  if (value === 'avoid' || value === 'avoid-page') return 'avoid';
  return /^(page|always|left|right|recto|verso)$/.test(value) ? 'page' : 'auto';
}
