// The margin or padding by which the source, or a box near its top, only keeps clear of a side bar.
import { overlap } from '../dom/boxes';
import { isOutOfFlow, pin, px, styleOf } from '../dom/styles';
import type { Copier } from './copier';
import { ancestorsOf } from './surroundings';

/** The narrowest side bar, in pixels. */
const BAR = 40;

/** Both elements are live. */
export interface SideBar {
  bar: Element;
  beside: Element;
  side: 'left' | 'right';
  /** How much of the room on that side it takes. */
  width: number;
}

export function findSideBars(source: Element): SideBar[] {
  const near = (element: Element, depth: number): Element[] =>
    depth > 0 && element.childElementCount < 12
      ? [element, ...[...element.children].flatMap((child) => near(child, depth - 1))]
      : [element];
  return near(source, 3).flatMap((box) => [...barsBeside(box, 'left'), ...barsBeside(box, 'right')]);
}

/** Takes away the room of each side bar that is not exported. */
export function dropRoomForSideBars(bars: SideBar[], root: Element, { copies }: Copier): void {
  const done = new Set<string>();
  for (const { bar, beside, side, width } of bars) {
    const [box, copy] = [copies.get(beside), copies.get(bar)];
    const key = `${bars.findIndex((each) => each.beside === beside)} ${side}`;
    if (!box || done.has(key) || (copy && root.contains(copy) && styleOf(copy).display !== 'none')) continue;
    done.add(key);
    const [margin, padding] = roomOn(box, side);
    const [name, room] = margin >= width - 2 ? ['margin', margin] : ['padding', padding];
    if (room >= BAR)
      pin(box, { [`${name}-${side}`]: Math.max(0, room - width), ...(name === 'margin' && { width: 'auto' }) });
  }
}

function roomOn(box: Element, side: SideBar['side']): number[] {
  return ['margin', 'padding'].map((name) => px(styleOf(box).getPropertyValue(`${name}-${side}`)));
}

function barsBeside(beside: Element, side: SideBar['side']): SideBar[] {
  const [margin, padding] = roomOn(beside, side);
  if (Math.max(margin, padding) < BAR) return [];
  const own = beside.getBoundingClientRect();
  const [from, to] =
    side === 'left' ? [own.left - margin, own.left + padding] : [own.right - padding, own.right + margin];
  const neighbours = [beside, ...ancestorsOf(beside)].flatMap((each) => [...(each.parentElement?.children ?? [])]);
  return [
    ...[...beside.children].slice(0, 200),
    ...neighbours.slice(0, 200).flatMap((each) => [each, ...[...each.children].slice(0, 4)]),
  ].flatMap((bar) => {
    const rect = bar.getBoundingClientRect();
    const within = rect.width >= BAR && rect.left >= from - 24 && rect.right <= to + 2 + (side === 'right' ? 22 : 0);
    if (!within || rect.height < rect.width || bar.contains(beside)) return [];
    const style = styleOf(bar);
    const level =
      style.position === 'fixed' || overlap(rect, { left: from, right: to, top: own.top, bottom: own.bottom });
    const width = Math.min(to - from, side === 'left' ? rect.right - from : to - rect.left);
    return level && (isOutOfFlow(style) || style.cssFloat !== 'none') ? [{ bar, beside, side, width }] : [];
  });
}
