// Boxes whose content is broken by where it is drawn, since the flow says nothing of that: rows and tiles that script
// has positioned, layers over a timetable, and data grids. Each page shows a window onto the one unchanged layout.
import {
  EVERYWHERE,
  around,
  common,
  heightOf,
  isContainingBlock,
  isTurned,
  overlap,
  paddingBox,
  type Rect,
} from '../dom/boxes';
import { hasContent, inkIn, inkRect, showsContent } from '../dom/ink';
import { isElement, isReplaced } from '../dom/nodes';
import { isOutOfFlow, isPainted, styleOf } from '../dom/styles';
import { Block } from '../elements/block';
import { Media } from '../elements/media';
import { Table } from '../elements/table';
import type { Rules } from '../node/rules';
import { SAME, bandsOf, type Band, type Mark } from '../paginator/bands';
import { movesWhole } from '../paginator/row-placement';
import type { Row } from '../paginator/rows';
import type { MeasureContext, Measured, Measuring } from './context';
import { isSubgrid } from './element';
import { flowChildren } from './flow';
import { measureLines } from './lines';
import type { Drawn, DrawnBox, DrawnSource, Run, Strip } from './sources';
import { gridOfTable } from './table';

/** What clips the boxes in the flow, and those that are positioned against something further out. */
interface Clips {
  flow: Rect;
  absolute: Rect;
}

type Leaf = Mark & { drawn: Drawn };

/** @param x Of the element, across the content box that holds it. */
export function* measureDrawn(
  element: Element,
  x: number,
  context: MeasureContext,
): Measuring<Pick<Measured, 'node' | 'source' | 'bottom'> | undefined> {
  const rect = element.getBoundingClientRect();
  const heading = context.drawn.get(element);
  const cells: Rect[] = heading?.cells.map((cell) => cell.getBoundingClientRect()) ?? [];
  const header = cells.length > 0 ? cells.reduce(around) : undefined;
  const reader = new DrawnReader(context, header);
  const root = yield* reader.open(element, { flow: EVERYWHERE, absolute: EVERYWHERE });
  const bands = bandsOf(reader.finish(), context.pageHeight);
  if (bands.length === 0) return undefined;
  bands.forEach(({ marks }, band) => marks.forEach(({ drawn }) => (drawn.band = band)));

  const bottom = Math.max(rect.bottom, bands[bands.length - 1].bottom);
  const [start, end] = header ? headerBands(bands, header) : [0, 0];
  const strips = bands.map(({ top, bottom }, band): Strip => ({ top, bottom, from: band, to: band }));
  strips[0].top = rect.top;
  const rows = strips.map((strip, i) => {
    const slack = i === strips.length - 1 ? bottom - strip.bottom : 0;
    return rowOf(strip, i > 0 ? strip.top - strips[i - 1].bottom : 0, slack, bands[i]);
  });

  const isHeaded = ({ drawn }: Leaf): boolean =>
    !!heading?.widget.contains('run' in drawn ? drawn.run.nodes[0] : drawn.element);
  const headedTo = bands.findLast(({ marks }) => marks.some(isHeaded))?.bottom ?? Infinity;
  // Something tall beside the header takes the first rows into its band.
  for (const leaf of bands.slice(start, end).flatMap(({ marks }) => marks))
    leaf.drawn.repeatsTo = header && leaf.top < header.bottom - SAME && isHeaded(leaf) ? headedTo - SAME : -Infinity;

  const above = start > 0 ? { top: rect.top, bottom: strips[start].top, from: 0, to: start - 1 } : undefined;
  const source: DrawnSource = { type: 'drawn', element, x, width: rect.width, root, above };
  const node = new Table({
    ...context.rulesOf(element),
    header: rows.slice(start, end),
    rows: rows.slice(end),
    captionAbove: above && heightOf(above),
    repeatHeader: context.table.repeatHeader,
    signposts: context.signposts.get(element),
    source,
  });
  return { node, source, bottom };
}

/** The first band of the header and the first after it. A header that has no rows below it is none. */
function headerBands(bands: Band<Leaf>[], header: Rect): [number, number] {
  const start = bands.findIndex(({ bottom }) => bottom > header.top + SAME);
  const end = bands.findIndex(({ top }) => top > header.bottom - SAME);
  return start >= 0 && end > start ? [start, end] : [0, 0];
}

/** @param slack The empty room below it, which a page end may trim. */
function rowOf(strip: Strip, gap: number, slack: number, { breakBefore, breakAfter }: Rules): Row {
  const height = Math.max(0, heightOf(strip));
  const content = (): Block => new Block({ children: [{ node: new Media({ height, keepSize: true }) }], slack });
  return { cells: [{ content }], height: height + slack, gap, breakBefore, breakAfter, source: strip };
}

/** Takes a box apart as far as it has to: into things that are no taller than a row that moves whole. */
class DrawnReader {
  private readonly leaves: Leaf[] = [];

  constructor(
    private readonly context: MeasureContext,
    private readonly header: Rect | undefined,
  ) {}

  *open(element: Element, outer: Clips): Measuring<DrawnBox> {
    const style = styleOf(element);
    const own = isOutOfFlow(style) ? outer.absolute : outer.flow;
    const clip = style.overflowY === 'visible' ? own : common(own, paddingBox(element));
    const clips = { flow: clip, absolute: isContainingBlock(style) ? clip : outer.absolute };
    const children: Drawn[] = [];
    let inline: Node[] = [];
    const flush = (): void => {
      children.push(...this.linesOf(inline, element, style, clip));
      inline = [];
    };
    for (const { node, role } of flowChildren(element)) {
      const tall =
        isElement(node) && (this.context.sliced.has(node) || !movesWhole(node.clientHeight, this.context.pageHeight));
      if (!isElement(node) || (role === 'inline' && !tall)) inline.push(node);
      else {
        if (role === 'block' || role === 'inline') flush();
        const child = yield* this.read(node, clips);
        if (child) children.push(child);
        yield;
      }
    }
    flush();
    const reach = children.reduce<Rect>((all, child) => around(all, child.reach), element.getBoundingClientRect());
    return {
      element,
      reach,
      children,
      ...(style.display.endsWith('table') && { columns: gridOfTable(element).columns }),
    };
  }

  /** A picture that no page can hold, and that other things lie on, is their background. So it may be cut. */
  finish(): Leaf[] {
    const { pageHeight } = this.context;
    for (const leaf of this.leaves.filter((each) => each.solid && heightOf(each) > pageHeight)) {
      const under = this.leaves.some((other) => other !== leaf && other.solid && overlap(leaf, other));
      if (under && 'element' in leaf.drawn && isReplaced(leaf.drawn.element)) leaf.solid = leaf.drawn.solid = false;
    }
    return this.leaves.filter((leaf) => leaf.solid || heightOf(leaf) <= pageHeight);
  }

  private *read(element: Element, clips: Clips): Measuring<Drawn | undefined> {
    const { context, header } = this;
    const style = styleOf(element);
    const clip = isOutOfFlow(style) ? clips.absolute : clips.flow;
    const reach = this.reachOf(element, style);
    const rules = context.rulesOf(element);
    const height = heightOf(reach);
    const small = movesWhole(height, context.pageHeight) || (rules.keepWhole && height <= context.pageHeight);
    const crosses = (y: number): boolean => reach.top < y - SAME && reach.bottom > y + SAME;
    const parted =
      !!header &&
      (crosses(header.top) || crosses(header.bottom)) &&
      !isRow(element, style) &&
      !!element.firstElementChild;
    const whole =
      isReplaced(element) || isTurned(style) || context.fits.has(element) || style.writingMode !== 'horizontal-tb';
    // A subgrid has no tracks without its parent's.
    if (!whole && element.firstChild && (!small || parted || isSubgrid(style))) return yield* this.open(element, clips);

    const solid = style.opacity !== '0' && !context.sliced.has(element) && showsContent(element);
    const drawn: Drawn = { element, reach, solid };
    const shown = { ...reach, top: Math.max(reach.top, clip.top), bottom: Math.min(reach.bottom, clip.bottom) };
    if (heightOf(shown) < 0) return undefined;
    // An empty box counts only if it is as small as a row, since a taller one is mostly room that is kept free.
    if (solid || (heightOf(shown) > 2 && small && !parted)) this.leaves.push({ ...rules, ...shown, solid, drawn });
    return drawn;
  }

  /** The box with all that hangs out of it. */
  private reachOf(element: Element, style: CSSStyleDeclaration): Rect {
    const { left, top, right, bottom } = element.getBoundingClientRect();
    let reach: Rect = { left, top, right, bottom };
    const holdsAll = style.overflowY !== 'visible' && (isContainingBlock(style) || !this.context.holders.has(element));
    if (holdsAll || isReplaced(element)) return reach;
    // A label that stands on the rule above its row makes no overflow.
    const label = inkRect(element.firstElementChild ?? element, 'text');
    if (label && label.top < top - heightOf(label) / 4 && label.bottom > top) reach.top = label.top;
    if (!this.context.holders.has(element) && element.scrollHeight <= element.clientHeight + 2) return reach;
    for (const { node } of flowChildren(element)) {
      if (!isElement(node)) continue;
      const own = styleOf(node);
      // A box that draws nothing only keeps room.
      if (!hasContent(node) && !isPainted(own) && inkIn(node).next().done) continue;
      if (isOutOfFlow(own) ? own.visibility === 'visible' : style.overflowY === 'visible')
        reach = around(reach, this.reachOf(node, own));
    }
    return reach;
  }

  private linesOf(nodes: Node[], block: Element, style: CSSStyleDeclaration, clip: Rect): Drawn[] {
    const { lines } = measureLines(nodes, block);
    const { left, right } = block.getBoundingClientRect();
    const run: Run = {
      nodes,
      lines,
      opens: true,
      justified: style.textAlign === 'justify',
      hyphenates: style.hyphens === 'auto',
    };
    return lines.flatMap(({ top, bottom }, line) => {
      const reach = { left, right, top, bottom };
      if (bottom <= clip.top || top >= clip.bottom) return [];
      const drawn: Drawn = { run, line, reach, solid: true };
      this.leaves.push({ ...reach, solid: true, drawn });
      return [drawn];
    });
  }
}

function isRow(element: Element, style: CSSStyleDeclaration): boolean {
  return style.display === 'table-row' || element.getAttribute('role') === 'row';
}
