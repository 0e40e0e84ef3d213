import { isReplaced, withDescendants } from '../dom/nodes';
import { box, pin, px, styleOf } from '../dom/styles';
import { OVERLAY } from '../measure/overlays';
import { sourceOf, type BlockSource, type ItemSource } from '../measure/sources';
import type { CellFragment, GridFragment } from '../node/fragment';
import { isWhole, lockedWidth, openSides, reachOf } from './build-block';
import type { Builder, Edges } from './builder';
import { Host } from './cloner';
import type { Area } from './page-set';

/**
 * A grid of one cell, in which each item is set at its measured place by its margins. Tracks, areas and wrapping
 * then play no part, and an item keeps what being a grid item gives it: its containing block and its stacking order.
 */
export function pinBoard(document: Document, width: number, height: number): HTMLElement {
  return box(document, { display: 'grid', 'grid-template-columns': width, 'grid-template-rows': height });
}

/** @param exact Whether its height is known to hold its content. If not, it may grow. */
export function placeItem(
  item: Element,
  { x, y, width, height }: Area,
  original: Element | undefined,
  exact: boolean,
): Element {
  // What is in a fit takes its unscaled height.
  exact ||= item.localName === 'h2pfit';
  pin(item, { ...lockedWidth(width), 'grid-area': '1 / 1', 'justify-self': 'left', 'align-self': 'start', order: '0' });
  pin(item, {
    margin: `${y}px 0 0 ${x}px`,
    height: exact ? height : 'auto',
    'min-height': exact ? 0 : height,
    'max-height': 'none',
  });
  if (!original || item.localName !== original.localName) return item;
  // Percentages would now count from the board, and an offset is already in the measured place.
  const { paddingLeft, paddingRight, position } = styleOf(original);
  return pin(item, {
    'padding-left': paddingLeft,
    'padding-right': paddingRight,
    ...(position !== 'static' && { position: 'relative', inset: 'auto' }),
  });
}

function cellsOf(grid: GridFragment): { cell: CellFragment; source: ItemSource; y: number }[] {
  const cells = grid.children.flatMap(({ y, children }) =>
    children.map((cell) => ({ cell, source: cell.source as ItemSource, y })),
  );
  return cells.sort((a, b) => a.source.order - b.source.order);
}

/** Gives nothing for an item that has ended and leaves no box to go on. */
function buildItem(
  cell: CellFragment,
  source: ItemSource,
  builder: Builder,
  parent: BlockSource,
  room?: number,
): Element | undefined {
  const [content] = cell.children;
  if (content)
    return builder.build(content, cell.intact ? {} : { bottom: true, room }, { ...parent, contentWidth: source.width });
  if (!source.element) return undefined;
  if (cell.intact) return builder.cloner.deep(source.element);
  return source.stretched && !isReplaced(source.element) ? builder.cloner.shallow(source.element) : undefined;
}

/** @param room From its top to the end of the page. */
export function buildGrid(grid: GridFragment, parent: BlockSource, builder: Builder, room = 0): HTMLElement {
  const board = pinBoard(builder.document, parent.contentWidth, grid.height);
  const host = new Host(parent.element, board, builder.cloner, { display: 'contents' });
  for (const { cell, source, y } of cellsOf(grid)) {
    const [content] = cell.children;
    // The flow beside layers has its first margin in its measured place already.
    const item =
      content && !source.element
        ? builder.build(content, { top: 0, bottom: true, room: room - y }, parent)
        : buildItem(cell, source, builder, parent, room - y);
    if (!item) continue;
    const own = content && sourceOf(content);
    const boxed = !own || (own.type === 'block' && content.kind === 'block');
    const ownHeight =
      content && (!isWhole(content) || content.kind === 'scaled')
        ? reachOf(content, { room: room - y })
        : Math.min(source.height, cell.height);
    const height = cell.intact
      ? Math.max(source.height, content?.height ?? 0)
      : source.stretched && boxed
        ? reachOf(cell, { room: room - y })
        : ownHeight;
    if (source.stretched && boxed)
      openSides(item, cell.continued && !content, cell.continues, own?.type === 'block' && own.repeatShell);
    const placed = placeItem(
      item,
      { x: source.x, y, width: source.width, height },
      source.element,
      cell.intact || !boxed,
    );
    // A layer is in its place, unlike a clone of it that came along with the flow.
    const number = source.element?.getAttribute(OVERLAY);
    for (const clone of number ? withDescendants(placed, `[${OVERLAY}="${number}"]`) : [])
      clone.removeAttribute(OVERLAY);
    if (source.element) host.put(source.element, placed);
    else host.append(placed);
  }
  return board;
}

/** Floats go on floating, at their measured widths, so that text wraps round them as it did. */
export function buildFloats(grid: GridFragment, edges: Edges, parent: BlockSource, host: Host, builder: Builder): void {
  const cells = cellsOf(grid);
  for (const { cell, source, y } of cells) {
    const { element } = source;
    const holdsPlace = element && cells.some((other) => standsClearOf(source, other));
    const room = edges.room && edges.room - y - (element ? px(styleOf(element).marginTop) : 0);
    const item =
      buildItem(cell, source, builder, parent, room) ?? (holdsPlace ? placeholder(element, builder) : undefined);
    if (!item) continue;
    if (y === 0 && edges.top !== undefined) pin(item, { 'margin-top': edges.top });
    if (!element) host.append(item);
    else host.put(element, cell.intact ? item : pin(item, lockedWidth(source.width)));
  }
}

/** Whether another float, or a box that avoids floats, goes on beside a float and would slide into its place. */
function standsClearOf(float: ItemSource, { cell, source }: { cell: CellFragment; source: ItemSource }): boolean {
  const [content] = cell.children;
  const first = content?.children[0];
  return source.element ? !!content : !!first && sourceOf(first).x >= float.x + float.width - 1;
}

function placeholder(float: Element, builder: Builder): Element {
  const { cssFloat, marginLeft, marginRight } = styleOf(float);
  return box(builder.document, { float: cssFloat, height: 1, 'margin-left': marginLeft, 'margin-right': marginRight });
}
