// Where anchored boxes lie on a page, and in which order.
import type { Anchor, BoxBlock } from './blocks';
import * as check from './check';
import type { AnchoredBox } from './origin';
import type { Page, PlacedFragment, Rect } from './results';

const AREAS = [undefined, 'page', 'margin', 'text'] as const;

export function checkedAnchor(block: BoxBlock, blockName: string): Anchor {
  const anchor = block.anchor ?? {};
  const name = `${blockName}.anchor`;
  check.oneOf(anchor.relativeTo, `${name}.relativeTo`, AREAS);
  check.oneOf(anchor.verticalRelativeTo, `${name}.verticalRelativeTo`, AREAS);
  check.oneOf(anchor.alignX, `${name}.alignX`, [undefined, 'left', 'center', 'right', 'inside', 'outside']);
  check.oneOf(anchor.alignY, `${name}.alignY`, [undefined, 'top', 'center', 'bottom', 'inside', 'outside']);
  for (const key of ['x', 'y', 'zIndex'] as const) check.finite(anchor[key] ?? 0, `${name}.${key}`);
  return anchor;
}

/**
 * An anchored box is kept on the paper, and shrinks if it is larger.
 * @param text The block that it is anchored to, at the width of its column or cell.
 */
export function anchoredPlace({ node, anchor, width }: AnchoredBox, page: Page, text: Rect): Rect & { scale: number } {
  const { relativeTo = 'text', verticalRelativeTo = relativeTo, alignX = 'left', alignY = 'top' } = anchor;
  const areas = { page: { x: 0, y: 0, width: page.width, height: page.height }, margin: page.body, text };
  const inside = page.number % 2 === 1 ? 0 : 1;
  const shares = { left: 0, top: 0, center: 0.5, right: 1, bottom: 1, inside, outside: 1 - inside };
  const scale = Math.min(1, page.width / width, page.height / node.height);
  const size = { width: width * scale, height: node.height * scale };
  const [across, down] = [areas[relativeTo], areas[verticalRelativeTo]];
  const x = across.x + (across.width - size.width) * shares[alignX] + (anchor.x ?? 0);
  const y = down.y + (down.height - size.height) * shares[alignY] + (anchor.y ?? 0);
  const within = (wanted: number, most: number): number => Math.max(0, Math.min(wanted, most));
  return { x: within(x, page.width - size.width), y: within(y, page.height - size.height), ...size, scale };
}

export function inPaintingOrder(
  flow: readonly PlacedFragment[],
  anchored: readonly PlacedFragment[],
): PlacedFragment[] {
  const stacked = [...anchored].sort((a, b) => (anchorOf(a)?.zIndex ?? 0) - (anchorOf(b)?.zIndex ?? 0));
  return [...stacked.filter(isBehindText), ...flow, ...stacked.filter((box) => !isBehindText(box))];
}

export function isBehindText(fragment: PlacedFragment): boolean {
  return !!anchorOf(fragment)?.behindText;
}

function anchorOf(fragment: PlacedFragment): Anchor | undefined {
  return fragment.kind === 'paragraph' ? undefined : fragment.block.anchor;
}
