// Reads a leaf from the DOM, as the numbers that the paginator needs.
import type { Node } from 'prosemirror-model';
import type { EditorView } from 'prosemirror-view';
import { isElement, withDescendants } from '../dom/nodes';
import { px, shellOf, styleOf } from '../dom/styles';
import type { Line } from '../elements/paragraph';
import type { LineBox } from '../measure/lines';
import { fitsIn, strongest } from '../node/rules';
import { partStarts, type Leaf } from './leaves';
import { closeUp, closeUpIn, elementAt, inlineContentAt, positionOfLine } from './reading';
import { rulesOf } from './rules';
import { measureFlowOf, tableOf, type Tables } from './tables';
import type { Box, Inner } from './walk';

export interface Heading {
  /** `h1` to `h6`. */
  name: string;
  text: string;
}

/** What is known of a leaf until its content changes. */
export interface Body {
  /** As in a Box, but from edge to edge of the leaf's own element. */
  lines: readonly Line[];
  inner?: Inner;
  /** What it was read from, if its `inner` holds on to elements. */
  element?: Element;
  /** The offsets in the text of those lines that have started a page. */
  lineOffsets: Map<number, number>;
  /** The lines at which it is split now. */
  cuts: readonly number[];
  justified: boolean;
  hyphenated: boolean;
  headings: readonly Heading[];
}

export interface MeasuredBox extends Box {
  body: Body;
  /** How many of the elements that begin with the leaf share the outermost one's top edge, and so its margin. */
  flush: number;
}

/** Whether the space between two pages stands in for the leaf's own top margin. */
export function startsPage(view: EditorView, leaf: Leaf): boolean {
  return openingElements(view, leaf).some((element) => element?.matches('.h2p-page-start, .h2p-page-flush'));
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

/** Measures a leaf that is in one piece. @param room The least that any page has. */
export function measureBody(view: EditorView, leaf: Leaf, tables: Tables, room: number): Body {
  const element = elementAt(view, leaf.from);
  const [node] = leaf.parts;
  const empty: Body = {
    lines: [],
    lineOffsets: new Map(),
    cuts: [],
    justified: false,
    hyphenated: false,
    headings: [],
  };
  if (!element || element.getClientRects().length === 0) return empty;
  const table = tableOf(view, leaf);
  if (table) {
    const inner = tables.measure(node, element, table);
    return { ...empty, inner, element, lines: [{ height: inner.above + inner.node.height + inner.below }] };
  }

  closeUpIn(view, element);
  const body = { ...empty, headings: headingsIn(element) };
  const { top, bottom, height } = element.getBoundingClientRect();
  if (!node.isTextblock && !node.isAtom && !fitsIn(height, room) && !styleOf(element).display.endsWith('table')) {
    const inner = { node: measureFlowOf(view, element, false), above: 0, below: 0 };
    if (!inner.node.blank) return { ...body, inner, element, lines: [{ height }] };
  }
  const lines = node.isTextblock && !node.isAtom && node.content.size > 1 ? linesAt(view, leaf.from) : [];
  // The empty line after a final hard break holds nothing that could make a part.
  if (node.lastChild?.isText === false && lines.length > 1 && isEditorsBreak(lines[lines.length - 1])) lines.pop();
  if (lines.length < 2) return { ...body, lines: [{ height }] };

  const style = styleOf(element);
  // With `line-height: normal` nothing tells how far a line reaches below its glyphs, except the last one.
  const below = style.lineHeight === 'normal' ? bottom - shellOf(style, 'Bottom') - lines[lines.length - 1].bottom : 0;
  const edges = [top, ...lines.slice(1).map((line) => line.top + (Math.abs(below) < 3 ? below : 0)), bottom];
  // The lines of a box that scrolls are not where a page end could part them.
  if (edges[edges.length - 2] >= bottom) return { ...body, lines: [{ height }] };
  return {
    ...body,
    lines: lines.map((line, i) => ({ height: edges[i + 1] - edges[i], bound: startsInAtom(line, element) })),
    justified: style.textAlign === 'justify',
    hyphenated: style.hyphens === 'auto',
  };
}

function headingsIn(element: Element): Heading[] {
  return withDescendants(element, 'h1, h2, h3, h4, h5, h6').map((heading) => {
    const bare = heading.cloneNode(true) as Element;
    for (const widget of bare.querySelectorAll('.ProseMirror-widget')) widget.remove();
    return { name: heading.localName, text: (bare.textContent ?? '').replace(/\s+/g, ' ').trim() };
  });
}

/** The lines of the textblock at `pos`; none if a float in it would make them wrap differently after a cut. */
function linesAt(view: EditorView, pos: number): LineBox[] {
  const { lines, floats } = inlineContentAt(view, pos);
  return floats.length > 0 ? [] : lines;
}

function isEditorsBreak({ first }: LineBox): boolean {
  return isElement(first) && first.matches('.ProseMirror-trailingBreak, .ProseMirror-separator');
}

function startsInAtom({ first, firstWraps }: LineBox, block: Element): boolean {
  return firstWraps && block.contains(first.parentElement?.closest('[contenteditable="false"]') ?? null);
}

/** Gives a function that finds a paragraph's lines. It reads the parts as they stand, so it needs no join. */
export function lineFinder(view: EditorView, leaf: Leaf, { cuts }: Body): (line: number) => LineBox | undefined {
  const starts = partStarts(leaf);
  const linesOfPart: LineBox[][] = [];
  return (line) => {
    const part = cuts.findLastIndex((cut) => cut <= line) + 1;
    return (linesOfPart[part] ??= linesAt(view, starts[part]))[line - (cuts[part - 1] ?? 0)];
  };
}

/** Finds where `wanted` lines start in a paragraph's text. */
export function findLineOffsets(view: EditorView, leaf: Leaf, body: Body, wanted: readonly number[]): void {
  const find = lineFinder(view, leaf, body);
  for (const line of wanted.filter((line) => !body.lineOffsets.has(line))) {
    const found = find(line);
    const seams = body.cuts.filter((cut) => cut <= line).length;
    if (found) body.lineOffsets.set(line, positionOfLine(view, found) - leaf.from - 1 - 2 * seams);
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
  const before = above ? closingElements(view, above) : [];
  if ([...closing, ...before].some((element) => element.matches('.h2p-shrunk'))) closeUp(view);
  const tops = opening.map((element) => element.getBoundingClientRect().top);
  const bottoms = closing.map((element) => element.getBoundingClientRect().bottom);
  const [opens, closes] = [tops[tops.length - 1] - tops[0], bottoms[0] - bottoms[bottoms.length - 1]];
  const lines = body.lines.map((line) => ({ ...line }));
  lines[0].height += opens;
  lines[lines.length - 1].height += closes;

  const start = above
    ? before[0].getBoundingClientRect().bottom
    : view.dom.getBoundingClientRect().top + shellOf(styleOf(view.dom), 'Top');
  const own = opening[opening.length - 1];
  const { orphans, widows } = styleOf(own);
  const rules = opening.map((element) => rulesOf(element, keep));
  return {
    body,
    lines,
    inner: body.inner && { ...body.inner, above: body.inner.above + opens, below: body.inner.below + closes },
    gap: tops[0] - start,
    flush: tops.filter((top) => top === tops[0]).length,
    breakBefore: strongest(...rules.map((rule) => rule.breakBefore)),
    breakAfter: strongest(...closing.map((element) => rulesOf(element, keep).breakAfter)),
    keepWhole: rules[rules.length - 1].keepWhole,
    orphans: px(orphans) || 2,
    widows: px(widows) || 2,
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
