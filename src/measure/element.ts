import { hasSetHeight, isTurned, overflowOf } from '../dom/boxes';
import { hasContent } from '../dom/ink';
import { isPicture, isReplaced } from '../dom/nodes';
import { isPainted, px, shellOf, styleOf } from '../dom/styles';
import { Block } from '../elements/block';
import type { Child } from '../elements/block-plan';
import { Columns } from '../elements/columns';
import { Media } from '../elements/media';
import { Scaled } from '../elements/scaled';
import { Space } from '../elements/space';
import { movesWhole } from '../paginator/row-placement';
import { Zones, type MeasureContext, type Measured, type Measuring } from './context';
import { measureDrawn } from './drawn';
import { besideLayers, measureFlow } from './flow';
import { measureItems } from './grid';
import { addOverlays, overlaysOf } from './overlays';
import type { BlockSource, Source } from './sources';
import { measureTable } from './table';

/** Where an element is measured. */
export interface Place {
  context: MeasureContext;
  zones: Zones;
  /** The left edge of the content box that holds it. */
  left: number;
  /** It is a cell, a grid item or the root, so its height is that of its content. */
  hugs?: boolean;
  /** It is an item of a container with a set height, which it keeps its share of. */
  sized?: boolean;
}

/** The one way from an element to its node. */
export function* measureElement(element: Element, place: Place): Measuring<Measured> {
  const { context } = place;
  const style = styleOf(element);
  const rect = element.getBoundingClientRect();
  const at = { x: rect.left - place.left, width: rect.width, element };
  const stands = { top: rect.top, bottom: rect.bottom, margin: px(style.marginTop) };
  const atom = (): Measured => {
    const source: Source = { type: 'atom', ...at };
    const keepSize = !(isPicture(element) || context.whole.get(element) === 'picture') || style.cssFloat !== 'none';
    return {
      ...stands,
      source,
      node: new Media({ ...context.rulesOf(element), height: rect.height, keepSize, source }),
    };
  };
  const inner = (pageHeight = context.pageHeight): Measuring<Measured> =>
    measureElement(element.firstElementChild as Element, {
      context: { ...context, pageHeight },
      zones: new Zones(),
      left: rect.left,
      hugs: true,
    });

  const scale = context.fits.get(element);
  if (scale) {
    const source: Source = { type: 'fit', ...at };
    const { node } = yield* inner(context.pageHeight / scale);
    return { ...stands, source, node: new Scaled({ node, scale, source }) };
  }
  const columns = context.columns.get(element);
  if (columns) {
    const source: Source = { type: 'columns', ...at, ...columns };
    return { ...stands, source, node: new Columns({ ...columns, content: (yield* inner()).node, source }) };
  }
  if (isReplaced(element) || style.writingMode !== 'horizontal-tb' || isTurned(style)) return atom();
  if (context.whole.has(element)) return atom();
  const drawn = context.drawn.has(element) && (yield* measureDrawn(element, at.x, context));
  if (drawn) return { ...stands, ...drawn };
  if (style.columnCount !== 'auto' || style.columnWidth !== 'auto')
    if (!/flex|grid|table/.test(style.display)) return atom();
  if (style.display.endsWith('table')) {
    const table = yield* measureTable(element, style, rect, place);
    if (table) return { ...stands, ...table };
    if (rect.height > 0) return atom();
  }
  const block = yield* measureBlock(element, style, rect, place);
  return block ? { ...stands, ...block } : atom();
}

/** Gives nothing for a box that cannot break. */
function* measureBlock(
  element: Element,
  style: CSSStyleDeclaration,
  rect: DOMRect,
  place: Place,
): Measuring<Pick<Measured, 'node' | 'source' | 'bottom' | 'margin'> | undefined> {
  const { context, hugs } = place;
  const { display } = style;
  const isCell = display === 'table-cell';
  // A cell's box holds only its half of a collapsed border.
  const shared = isCell && style.borderCollapse === 'collapse' ? 0.5 : 0;
  const top = shellOf(style, 'Top') - shared * px(style.borderTopWidth);
  const bottomShell = shellOf(style, 'Bottom') - shared * px(style.borderBottomWidth);
  const left = rect.left + shellOf(style, 'Left');
  const contentWidth = rect.right - shellOf(style, 'Right') - left;
  const painted = isPainted(style);
  const arranges = /flex|grid/.test(display) || (display.endsWith('-box') && style.webkitLineClamp === 'none');
  const layers = context.layers.get(element) ?? [];
  const pinned = arranges || layers.length > 0;

  const zones = hugs ? new Zones() : place.zones;
  const overlays = overlaysOf(element, rect, zones, context);
  const inside = { context, zones, left };
  let items = yield* arranges
    ? measureItems(element, style, inside, contentWidth)
    : measureFlow(element, style, inside, contentWidth);
  if (!items) return undefined;

  snapLines(items[0], rect.top + top);
  if (layers.length > 0) items = [besideLayers(element, items, layers, inside, contentWidth, arranges)];
  const reachOf = (all: Measured[]): number => all.reduce((lowest, item) => Math.max(lowest, item.bottom), -Infinity);
  if (reachOf(items) > rect.bottom + 2 && style.overflowY !== 'visible') {
    if (rect.height <= context.pageHeight) return undefined;
    items = items.filter((item) => item.top < rect.bottom);
  }
  const holdsPositioned = items.length === 0 && context.holders.has(element);
  const empty = items.every(({ node }) => node.blank);
  if (empty && painted && !isCell && isOnePiece(style, rect.height, holdsPositioned, context)) return undefined;
  // A row whose cells are all positioned has nothing in its flow, but is no empty space for a page end to trim.
  const isRow = holdsPositioned && !isCell && hasContent(element) && movesWhole(rect.height, context.pageHeight);
  if (isRow && overflowOf(element, 'Height') <= 2) return undefined;
  // A bar with only a grip on it, as between two panes, keeps all its room anyway and breaks wherever they do.
  const isBar = empty && painted && !isCell && !hasContent(element);
  if (!isBar) addOverlays(items, overlays, rect, style.overflowY !== 'visible', holdsPositioned);

  if (!hugs && layers.length === 0 && isDrawnSheet(element, rect.height, items, pinned, context)) return undefined;

  // The room in a painted box shows if there is nothing else in it, or if someone has asked for that much.
  const bare = items.every(({ node }) => node.blank) && !context.eager.has(element);
  const from = bare ? rect.top + top : reachOf(items);
  const keepsRoom =
    painted && !isCell && rect.bottom - bottomShell - from > 1 && (bare || place.sized || hasSetHeight(element));
  if (keepsRoom) {
    const strut: Source = { type: 'strut', x: 0, width: rect.width };
    const node = new Space({ height: rect.bottom - bottomShell - from, source: strut });
    items = [...(bare ? [] : items), { node, source: strut, top: from, bottom: from + node.height }];
  }

  const children = childrenOf(items, rect.top + top);
  // A cell's content is sliced from its top, wherever `vertical-align` had put it.
  if (isCell && children.length > 0)
    children[0].gap = Math.min(children[0].gap ?? 0, Math.max(0, items[0].margin ?? 0));
  const repeatShell =
    isCell || (style.boxDecorationBreak || style.getPropertyValue('-webkit-box-decoration-break')) === 'clone';
  // Padding that nothing shows is empty space like any other.
  const reach = items.length > 0 ? reachOf(items) : rect.top + top;
  // Something positioned may lie in the padding, which then adds only what is left of it.
  const below = items.at(-1)?.source.type === 'strut' ? Math.max(0, rect.bottom - reach) : Infinity;
  // That of a pane which scrolls keeps its last row clear of a bar that lies over its foot.
  const keepsPadding = painted || repeatShell || (hugs && /auto|scroll/.test(style.overflowY));
  const bottom = keepsPadding ? Math.min(bottomShell, below) : 0;
  const slack = hugs && items.length > 0 ? 0 : Math.max(0, rect.bottom - bottom - reach);

  const source: BlockSource = {
    type: 'block',
    ...{
      element,
      x: rect.left - place.left,
      width: rect.width,
      contentWidth,
      top,
      slack,
      painted,
      pinned,
      repeatShell,
    },
    overhang: hugs ? 0 : Math.max(0, reach + bottom - rect.bottom),
    dependent: isSubgrid(style),
    border: { top: px(style.borderTopWidth), left: px(style.borderLeftWidth) },
    overlays: overlays.map((overlay) => ({
      ...overlay,
      y: inNodeTerms(rect.top + overlay.y, items, children, rect.top + top) + top,
    })),
    layers,
    direction: element.getAttribute('dir') === 'auto' ? style.direction : undefined,
  };
  const node = new Block({
    ...context.rulesOf(element),
    ...(keepsRoom && !bare && !hugs && from - rect.top < rect.height / 2 && { keepWhole: true }),
    children,
    top,
    bottom,
    slack,
    slackShows: painted,
    repeatShell,
    source,
  });
  const collapsed = items.length > 0 && Math.abs(items[0].top - rect.top) < 0.1 ? (items[0].margin ?? 0) : 0;
  const margin = Math.max(px(style.marginTop), collapsed);
  return { node, source, margin, bottom: hugs ? rect.bottom : Math.max(rect.bottom, reach + bottom) };
}

/** Whether a painted box without content in its flow is a picture, or too small to be worth breaking. */
function isOnePiece(
  style: CSSStyleDeclaration,
  height: number,
  holder: boolean,
  { pageHeight }: MeasureContext,
): boolean {
  if (height === 0) return false;
  if (holder) return height <= pageHeight;
  return style.backgroundImage.includes('url(') || movesWhole(height, pageHeight);
}

/**
 * Whether it is a template's own sheet, a little taller than our page: a box of fixed height with something set at
 * its foot. It shrinks as one piece, since a break would give that foot a page to itself.
 */
function isDrawnSheet(
  element: Element,
  height: number,
  items: Measured[],
  pinned: boolean,
  context: MeasureContext,
): boolean {
  if (height <= context.pageHeight + 1 || height > 1.25 * context.pageHeight || context.eager.has(element))
    return false;
  const filled = pinned && hasSetHeight(element) && element.scrollHeight <= Math.ceil(height);
  return items.at(-1)?.source.type === 'strut' || filled;
}

/** Browsers round a line's leading each in their own way, but the first line always starts at the content's top. */
function snapLines(first: Measured | undefined, contentTop: number): void {
  if (first?.source.type !== 'lines' || Math.abs(first.top - contentTop) >= 1) return;
  Object.assign(first, { top: contentTop, bottom: first.bottom - first.top + contentTop });
}

export function isSubgrid(style: CSSStyleDeclaration): boolean {
  return style.display.endsWith('grid') && /subgrid/.test(style.gridTemplateColumns + style.gridTemplateRows);
}

export function childrenOf(items: Measured[], contentTop: number): Child[] {
  return items.map(({ node, top, margin, bound }, i) => {
    const gap = top - (i === 0 ? contentTop : items[i - 1].bottom);
    return { node, gap, margin, bound };
  });
}

/** A height in the flow, counted from the content's top in the block's node, whose children may have other heights. */
function inNodeTerms(y: number, items: Measured[], children: Child[], contentTop: number): number {
  let shift = 0;
  for (let i = 0; i < items.length && items[i].bottom <= y; i++)
    shift += children[i].node.height - (items[i].bottom - items[i].top);
  return y - contentTop + shift;
}
