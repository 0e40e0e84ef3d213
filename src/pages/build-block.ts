import { isTag } from '../dom/nodes';
import { box, pin, styleOf, type Pins } from '../dom/styles';
import { sourceOf, type BlockSource } from '../measure/sources';
import { isBlank, type BlockFragment, type Fragment } from '../node/fragment';
import { buildFloats, buildGrid, pinBoard, placeItem } from './build-grid';
import { placeOverlays } from './build-overlays';
import type { Builder, Edges } from './builder';
import { Host } from './cloner';

export function buildBlock(fragment: BlockFragment, source: BlockSource, edges: Edges, builder: Builder): Element {
  const { cloner } = builder;
  const inner = innerEdges(fragment, source, edges);
  const touchesChild = inner.top !== undefined || inner.bottom;
  if (fragment.intact && !source.anonymous && !source.dependent && !touchesChild) return cloner.deep(source.element);
  if (fragment.children.length === 0 && !source.anonymous && !fragment.continues) {
    const trimmed = {
      'box-sizing': 'border-box',
      height: fragment.height,
      'min-height': 0,
      'padding-block': 0,
      overflow: 'hidden',
    };
    return pin(cloner.deep(source.element), trimmed);
  }

  const part = source.anonymous ? box(builder.document) : cloner.shallow(source.element);
  if (!fragment.intact || source.pinned) shapePart(part, { ...fragment, height: reachOf(fragment, edges) }, source);
  fillBlock(part, fragment, source, inner, builder);
  return part;
}

/** Puts a fragment's children into the clone of its element. */
export function fillBlock(
  part: Element,
  fragment: BlockFragment,
  source: BlockSource,
  edges: Edges,
  builder: Builder,
): void {
  const top = fragment.continued && !source.repeatShell ? 0 : source.top;
  // Without its summary, a <details> shows the browser's own.
  if (fragment.continued && isTag(part, 'details'))
    part.append(pin(builder.document.createElement('summary'), { display: 'none' }));
  const board = source.pinned ? part.appendChild(pinBoard(builder.document, source.contentWidth, 0)) : undefined;
  const host = new Host(source.element, board ?? part, builder.cloner);
  const shown = fragment.children.filter((child) => sourceOf(child).type !== 'strut');
  const firstInFlow = shown.find((child) => !isFloats(child));
  const last = fragment.children.at(-1);
  const closingShell = last && source.repeatShell ? Math.max(0, fragment.height - last.y - last.height) : 0;

  for (const child of shown) {
    const own = sourceOf(child);
    // A margin collapses with its parent's past any floats before it.
    const first = child === shown[0] || (child === firstInFlow && Math.abs(child.y - top) < 0.5);
    const atTop = first && (fragment.continued || edges.top !== undefined);
    const room = edges.room && edges.room - child.y - closingShell;
    const childEdges = { top: atTop ? 0 : undefined, bottom: child === shown.at(-1) && edges.bottom, room };
    // As a margin, this space would collapse out of the part, whose height counts it too.
    if (atTop && !board && child.y - top > 0.1) host.append(box(builder.document, { height: child.y - top }));
    if (!child.continued) host.putAll(own.before);
    if (board && own.type !== 'grid') {
      const item = builder.build(child, { room }, source);
      const area = { x: own.x, y: child.y - top, width: own.width, height: reachOf(child, { room }) };
      host.put(
        'element' in own ? own.element : source.element,
        placeItem(item, area, 'element' in own ? own.element : undefined, isWhole(child)),
      );
    } else putInFlow(child, childEdges, source, host, builder, board ? child.y - top : 0);
    if (!child.continues) host.putAll(own.after);
  }
  if (board)
    pin(board, {
      'grid-template-rows': shown.reduce((lowest, child) => Math.max(lowest, child.y - top + child.height), 0),
    });
  const unmeasured = !fragment.continued && (fragment.children.length > 0 || !fragment.continues);
  if (shown.length === 0 && unmeasured) putBlankContent(host, fragment, builder);
  if (!fragment.intact) placeOverlays(part, fragment, source, reachOf(fragment, edges), builder);
}

/** Empty boxes, anchors and positioned boxes, which take no part in the break. Those in the flow must take no room. */
function putBlankContent(host: Host, fragment: BlockFragment, { document, cloner }: Builder): void {
  const holder = fragment.continues ? host.clone.appendChild(box(document, { height: 0 })) : host.clone;
  new Host(host.original, holder, cloner).putAll([...host.original.childNodes]);
}

/** The height of a part. One that goes on reaches the end of the page. */
export function reachOf({ height, continues, kind }: Fragment, { room = 0 }: Edges): number {
  return continues && (kind === 'block' || kind === 'cell') ? Math.max(height, room) : height;
}

function putInFlow(
  child: Fragment,
  edges: Edges,
  parent: BlockSource,
  host: Host,
  builder: Builder,
  down: number,
): void {
  const source = sourceOf(child);
  const grid = child.kind === 'scaled' && !child.source ? child.children[0] : child;
  if (source.type === 'grid' && grid.kind === 'grid') {
    if (source.floats && grid === child) return buildFloats(grid, edges, parent, host, builder);
    const board = buildGrid(grid, parent, builder, grid === child ? edges.room : undefined);
    const made = child.kind === 'scaled' ? builder.scaledBox(board, child, source, parent) : board;
    return host.append(pin(made, { 'margin-top': down, 'grid-area': '1 / 1' }));
  }
  if (source.type !== 'lines')
    return host.put('element' in source ? source.element : parent.element, builder.build(child, edges, parent));
  const allLines = child.kind !== 'scaled' && isWhole(child) && source.to - source.from === source.run.lines.length;
  if (allLines && !(source.run.cut && source.run.justified)) host.putAll(source.run.nodes);
  else host.append(builder.build(child, edges, parent));
}

function isFloats(fragment: Fragment): boolean {
  const source = sourceOf(fragment);
  return source.type === 'grid' && source.floats;
}

export function isWhole(fragment: Fragment): boolean {
  return fragment.kind === 'block' ? fragment.intact : !fragment.continued && !fragment.continues;
}

/** The edges that reach a block's first and last children, whose margins may collapse through its own. */
function innerEdges(fragment: BlockFragment, source: BlockSource, edges: Edges): Edges {
  const [first, last] = [fragment.children.find((child) => !isFloats(child)), fragment.children.at(-1)];
  const hasMargins = (child?: Fragment): child is Fragment => !!child && !source.pinned && 'element' in sourceOf(child);
  const sharesTop = hasMargins(first) && Math.abs(first.y) < 0.5;
  const sharesBottom = hasMargins(last) && last.y + last.height > fragment.height - 0.5;
  // A part has its measured height, and that already holds any margin inside it.
  const contained = !fragment.intact && (fragment.continues || source.slack > 0.5 || isBlank(last ?? fragment));
  return {
    top: edges.top !== undefined && sharesTop ? 0 : undefined,
    room: edges.room,
    bottom: contained || (edges.bottom && (sharesBottom || !fragment.intact)),
  };
}

/** Gives a part the width of the whole and its own height, and opens the sides at which it goes on. */
function shapePart(part: Element, { height, continued, continues }: BlockFragment, source: BlockSource): void {
  pin(part, {
    height: 'auto',
    'min-height': Math.max(0, height - (continues ? 0 : (source.overhang ?? 0))),
    'max-height': 'none',
    'aspect-ratio': 'auto',
    'align-content': 'normal',
  });
  if (!source.anonymous) pin(part, lockedWidth(source.width));
  // The room for descenders below a picture would take its border past the page's end.
  if (continues && source.painted && styleOf(source.element).overflowY === 'visible')
    pin(part, { 'max-height': height });
  if (source.pinned) pin(part, { display: 'flow-root' });
  if (source.direction) pin(part, { direction: source.direction });
  if (!source.painted && !source.repeatShell) pin(part, { 'padding-bottom': 0 });
  openSides(part, continued, continues, source.repeatShell);
}

export function lockedWidth(width: number): Pins {
  return { 'box-sizing': 'border-box', width, 'min-width': 0, 'max-width': 'none' };
}

export function openSides(part: Element, top: boolean, bottom: boolean, keepShell: boolean): void {
  for (const side of [top && 'top', bottom && 'bottom'].filter(Boolean)) {
    pin(part, { [`margin-${side}`]: 0 });
    if (keepShell) continue;
    pin(part, {
      [`padding-${side}`]: 0,
      [`border-${side}-width`]: 0,
      [`border-${side}-left-radius`]: 0,
      [`border-${side}-right-radius`]: 0,
    });
  }
}
