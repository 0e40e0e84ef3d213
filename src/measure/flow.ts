import { hasText, isElement, isReplaced } from '../dom/nodes';
import { isOutOfFlow, px, styleOf } from '../dom/styles';
import { Block } from '../elements/block';
import { Zones, type MeasureContext, type Measured, type Measuring } from './context';
import { childrenOf, measureElement, type Place } from './element';
import { gridOf, itemOf, type Item } from './grid';
import { measureRun } from './run';
import { PAGE_END, type BlockSource } from './sources';

type Role = 'block' | 'float' | 'inline' | 'loose' | 'none';

function roleOf(node: Node): Role | 'wrapper' {
  if (!isElement(node)) return hasText(node) ? 'inline' : 'loose';
  const style = styleOf(node);
  const { display } = style;
  if (display === 'none') return 'none';
  if (display === 'contents') return 'wrapper';
  if (isOutOfFlow(style)) return 'loose';
  if (style.cssFloat !== 'none') return 'float';
  if (!/^(inline|ruby|math|-webkit-inline)/.test(display)) return 'block';
  // Custom elements are inline unless told otherwise, and often hold whole blocks.
  const holdsBlocks = display === 'inline' && !isReplaced(node) && [...node.children].some(isOrHoldsBlock);
  return holdsBlocks ? 'wrapper' : 'inline';
}

function isOrHoldsBlock(element: Element): boolean {
  const role = roleOf(element);
  return role === 'block' || (role === 'wrapper' && [...element.children].some(isOrHoldsBlock));
}

/** The children of a box as layout sees them: through elements that have no box of their own around blocks. */
export function* flowChildren(element: Element, hidden?: Set<Node>): Generator<{ node: Node; role: Role }> {
  for (let node = element.firstChild; node; node = node.nextSibling) {
    const role = hidden?.has(node) ? 'none' : roleOf(node);
    if (role === 'wrapper') yield* flowChildren(node as Element, hidden);
    else if (role !== 'none') yield { node, role };
  }
}

/** Like `flowChildren`, and also through blocks that hold only floats, which then stand beside what follows. */
function* withEscapedFloats(element: Element, context: MeasureContext): Generator<{ node: Node; role: Role }> {
  for (const child of flowChildren(element, context.unmeasured?.hidden)) {
    const block = child.node as Element;
    const flat = child.role === 'block' && block.firstElementChild && block.clientHeight === 0;
    const plain = flat && styleOf(block).display === 'block' && styleOf(block).overflowY === 'visible';
    const inner = plain && !context.rulesOf(block).breakBefore ? [...withEscapedFloats(block, context)] : [];
    const floatsOnly =
      inner.some(({ role }) => role === 'float') && inner.every(({ role }) => /float|loose/.test(role));
    yield* floatsOnly ? inner : [child];
  }
}

/** Floats that stand together, and the flow beside them if they are so tall that both must break. */
interface Band {
  items: Item[];
  bottom: number;
  beside?: Measured[];
  before: Node[];
  bound: boolean;
}

/** Measures the blocks, floats and runs of text in a block container. */
export function* measureFlow(
  element: Element,
  style: CSSStyleDeclaration,
  place: Place,
  width: number,
): Measuring<Measured[]> {
  const { context, zones, left } = place;
  const items: Measured[] = [];
  let run: Node[] = [];
  let runHasContent = false;
  let floats: Element[] = [];
  let waiting: Node[] = [];
  let band: Band | undefined;

  const closeBand = (): void => {
    if (!band) return;
    const { beside, before, bound } = band;
    const all = beside?.length ? [...band.items, besideItem(element, beside, band.items.length, width)] : band.items;
    const grid = gridOf(all, width, true);
    grid.source.before = before;
    items.push({ ...grid, bound });
    band = undefined;
  };
  const push = (item: Measured, zonesBefore: number): void => {
    if (band && !(band.beside && item.top < band.bottom - 1)) closeBand();
    if (waiting.length > 0) item.source.before = waiting;
    waiting = [];
    (band?.beside ?? items).push({ ...item, bound: zones.cover(item.top, zonesBefore) });
  };
  const flushFloats = (): void => {
    if (floats.length === 0) return;
    const made = floats.map((float, order) => itemOf(float, order, { context, zones: new Zones(), left }));
    const top = made.reduce((highest, item) => Math.min(highest, item.top), Infinity);
    const tall = made.some(
      (item, i) =>
        item.bottom - item.top > context.pageHeight / 3 && hasText(floats[i]) && !context.setFloats?.has(floats[i]),
    );
    const bottom = made.reduce((lowest, item) => Math.max(lowest, item.bottom), top);
    if (band?.beside && top < band.bottom - 1) {
      push(gridOf(made, width, true), zones.count);
      band.bottom = Math.max(band.bottom, bottom);
    } else {
      closeBand();
      band = { items: made, bottom, beside: tall ? [] : undefined, before: waiting, bound: zones.cover(top) };
      waiting = [];
    }
    made.forEach(({ top, bottom }, i) => {
      const { marginTop, marginBottom } = styleOf(floats[i]);
      if (!tall && !context.setFloats?.has(floats[i])) zones.add(top - 1 - px(marginTop), bottom + px(marginBottom));
    });
    floats = [];
  };
  const flushRun = (cut = false): void => {
    flushFloats();
    const zonesBefore = zones.count;
    const opens = items.length === 0 && !band?.beside?.length;
    const mayHaveLines = runHasContent || (run.length > 0 && style.whiteSpace !== 'normal');
    const parts = mayHaveLines ? measureRun({ nodes: run, opens, cut }, element, style, place, width) : [];
    if (parts.length === 0) waiting.push(...run.filter(isElement));
    parts.forEach((part, i) => push(part, i === 0 ? zonesBefore : zones.count));
    [run, runHasContent] = [[], false];
  };

  for (const { node, role } of withEscapedFloats(element, context)) {
    if (role === 'block') {
      flushRun(runHasContent && (node as Element).hasAttribute(PAGE_END));
      const zonesBefore = zones.count;
      push(yield* measureElement(node as Element, { context, zones, left }), zonesBefore);
      yield;
    } else if (role === 'float' && !runHasContent && !context.unmeasured?.floats.has(node as Element))
      floats.push(node as Element);
    else {
      run.push(node);
      runHasContent ||=
        role === 'inline' &&
        (hasText(node) ||
          (node as Element).getBoundingClientRect().width > 0 ||
          node.nodeName === 'BR' ||
          !!(node as Element).firstElementChild);
    }
  }
  flushRun();
  closeBand();
  if (items.length > 0 && waiting.length > 0) items[items.length - 1].source.after = waiting;
  return items;
}

/** A block's flow and its tall positioned boxes, as the items of one row. */
export function besideLayers(
  element: Element,
  flow: Measured[],
  layers: Element[],
  place: Place,
  width: number,
  pinned: boolean,
): Measured {
  const items = layers.map((layer, i) => itemOf(layer, i + 1, place));
  const shows = flow.some(({ node }) => !node.blank);
  return gridOf(shows ? [besideItem(element, flow, 0, width, pinned), ...items] : items, width, false);
}

/** The flow beside tall floats or layers, as one more item in their row. */
function besideItem(element: Element, beside: Measured[], order: number, width: number, pinned = false): Item {
  const { top } = beside[0];
  const bottom = beside.reduce((lowest, item) => Math.max(lowest, item.bottom), top);
  const source: BlockSource = {
    ...{ type: 'block', element, anonymous: true, x: 0, width, contentWidth: width, top: 0, slack: 0 },
    ...{
      pinned,
      dependent: false,
      painted: false,
      repeatShell: false,
      border: { top: 0, left: 0 },
      overlays: [],
    },
  };
  const content = new Block({ children: childrenOf(beside, top), source });
  return { top, bottom, content, rules: {}, source: { order, x: 0, width, height: bottom - top, stretched: false } };
}
