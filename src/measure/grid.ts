import { hasSetHeight, untransformedRect } from '../dom/boxes';
import { isElement } from '../dom/nodes';
import { px, styleOf } from '../dom/styles';
import { Grid } from '../elements/grid';
import { strongest, type Rules } from '../node/rules';
import type { Cell, Row } from '../paginator/rows';
import { Zones, atOnce, type Measured, type Measuring } from './context';
import { isSubgrid, measureElement, type Place } from './element';
import { flowChildren } from './flow';
import type { GridSource, ItemSource } from './sources';

/** Something that stands beside others, in the viewport's coordinates. */
export interface Item {
  top: number;
  bottom: number;
  content: Cell['content'];
  rules: Rules;
  source: ItemSource;
}

/** Edges closer than this are one edge. */
const SAME = 0.6;

/** A cell's content is measured only if the cell is sliced, unless something in it bears on the layout anyway. */
export function contentOf(
  element: Element,
  { context, left, sized }: Pick<Place, 'context' | 'left' | 'sized'>,
  eager = context.eager.has(element),
): Cell['content'] {
  const measure = (): Measured['node'] =>
    atOnce(measureElement(element, { context, zones: new Zones(), left, hugs: true, sized })).node;
  return eager ? measure() : measure;
}

export function itemOf(element: Element, order: number, place: Place): Item {
  const { context, left } = place;
  const { top, bottom, height, width, x } = untransformedRect(element);
  const content = contentOf(element, place, context.eager.has(element) || isSubgrid(styleOf(element)));
  return {
    top,
    bottom,
    content,
    rules: context.rulesOf(element),
    source: { element, order, x: x - left, width, height, stretched: false },
  };
}

/** Measures a flex or grid container's items. Gives nothing if it has loose text, which has no box to place. */
export function* measureItems(
  element: Element,
  style: CSSStyleDeclaration,
  place: Place,
  width: number,
): Measuring<Measured[] | undefined> {
  const children = [...flowChildren(element)];
  if (children.some(({ node, role }) => role === 'inline' && !isElement(node))) return undefined;
  const elements = children.filter(({ role }) => role !== 'loose').map(({ node }) => node as Element);
  const loose = children.filter(({ node, role }) => role === 'loose' && isElement(node)).map(({ node }) => node);
  if (elements.length === 0) return [];

  let measured: Measured[] = [];
  if (style.display.endsWith('flex') && style.flexDirection.startsWith('column') && style.flexWrap === 'nowrap') {
    for (const item of elements) {
      measured.push(yield* measureElement(item, { ...place, zones: new Zones(), hugs: false }));
      yield;
    }
    measured.sort((a, b) => a.top - b.top);
  } else {
    const items: Item[] = [];
    const sized = hasSetHeight(element);
    for (const item of elements) {
      items.push(itemOf(item, items.length, { ...place, sized }));
      yield;
    }
    measured = [gridOf(items, width, false)];
  }
  if (loose.length > 0) measured[0].source.before = loose;
  return measured;
}

/** Finds rows in geometry alone: one starts at each item's top edge, and an item spans all that start beside it. */
export function gridOf(items: Item[], width: number, floats: boolean): Measured {
  const sorted = [...items].sort((a, b) => a.top - b.top);
  const starts: { top: number; items: Item[] }[] = [];
  for (const item of sorted) {
    const last = starts.at(-1);
    if (last && item.top - last.top < SAME) last.items.push(item);
    else starts.push({ top: item.top, items: [item] });
  }

  const ending: Item[][] = starts.map(() => []);
  const cells = starts.map((start, row) =>
    start.items.map((item): Cell => {
      let last = row;
      while (last + 1 < starts.length && starts[last + 1].top < item.bottom - SAME) last++;
      ending[last].push(item);
      return { content: item.content, span: last - row + 1, keepWhole: item.rules.keepWhole, source: item.source };
    }),
  );

  let bottom = starts[0].top;
  const rows = starts.map(({ top, items: starting }, i): Row => {
    const gap = top - bottom;
    bottom =
      ending[i].length > 0 ? ending[i].reduce((lowest, item) => Math.max(lowest, item.bottom), top) : starts[i + 1].top;
    for (const item of ending[i]) item.source.stretched = !floats && item.bottom > bottom - SAME;
    const breakBefore = strongest(...starting.map((item) => item.rules.breakBefore));
    const breakAfter = strongest(...ending[i].map((item) => item.rules.breakAfter));
    return { cells: cells[i], height: bottom - top, gap, breakBefore, breakAfter };
  });
  const source: GridSource = { type: 'grid', x: 0, width, floats };
  const first = sorted[0].source.element;
  const margin = first ? px(styleOf(first).marginTop) : 0;
  return { node: new Grid({ rows, source }), source, top: starts[0].top, bottom, margin };
}
