// What the source's own box has from its place on the live page, and what its boxes have from being scrolled there.
import { overlap, widthOf } from '../dom/boxes';
import { isOutOfFlow, pin, px, styleOf } from '../dom/styles';
import type { Copy } from '../source/copy';
import { ancestorsOf } from '../source/surroundings';
import type { Screen } from './screen';

/** The narrowest side bar, in pixels. */
const BAR = 40;

/** Takes away the margin or padding by which the source, or a box near its top, only keeps clear of a side bar. */
export function dropRoomForSideBars({ source, stage }: Copy): void {
  const { copies, originals } = stage.copier;
  const root = copies.get(source);
  if (!root) return;
  const near = (element: Element, depth: number): Element[] =>
    depth > 0 && element.childElementCount < 12
      ? [element, ...[...element.children].flatMap((child) => near(child, depth - 1))]
      : [element];
  const exported = (live: Element): boolean => {
    const copy = copies.get(live);
    return !!copy && root.contains(copy) && styleOf(copy).display !== 'none';
  };

  for (const box of near(root, 3)) {
    const live = originals.get(box);
    for (const side of live ? (['left', 'right'] as const) : []) {
      const style = styleOf(box);
      const [margin, padding] = ['margin', 'padding'].map((name) => px(style.getPropertyValue(`${name}-${side}`)));
      if (Math.max(margin, padding) < BAR) continue;
      const bar = barBeside(live as Element, side, margin, padding, exported);
      if (bar === 0) continue;
      const [name, room] = margin >= bar - 2 ? ['margin', margin] : ['padding', padding];
      pin(box, { [`${name}-${side}`]: Math.max(0, room - bar), ...(name === 'margin' && { width: 'auto' }) });
    }
  }
}

/** How much of the room on that side of a live box is taken by something that is not exported. */
function barBeside(
  live: Element,
  side: 'left' | 'right',
  margin: number,
  padding: number,
  exported: (live: Element) => boolean,
): number {
  const own = live.getBoundingClientRect();
  const [from, to] =
    side === 'left' ? [own.left - margin, own.left + padding] : [own.right - padding, own.right + margin];
  const neighbours = [live, ...ancestorsOf(live)].flatMap((each) => [...(each.parentElement?.children ?? [])]);
  for (const other of [
    ...live.children,
    ...neighbours.slice(0, 200).flatMap((each) => [each, ...[...each.children].slice(0, 4)]),
  ]) {
    const rect = other.getBoundingClientRect();
    const within = rect.width >= BAR && rect.left >= from - 24 && rect.right <= to + 2 + (side === 'right' ? 22 : 0);
    if (!within || rect.height < rect.width || other.contains(live) || exported(other)) continue;
    const style = styleOf(other);
    const beside =
      style.position === 'fixed' || overlap(rect, { left: from, right: to, top: own.top, bottom: own.bottom });
    if (beside && (isOutOfFlow(style) || style.cssFloat !== 'none'))
      return Math.min(widthOf({ left: from, right: to }), side === 'left' ? rect.right - from : to - rect.left);
  }
  return 0;
}

/**
 * Widgets mostly fill a height that comes from outside them, as with `height: 100%` or `flex: 1`. A box that has lost
 * its parent has lost that too, and gets the height that it had.
 * @param frames The boxes that may hold such a widget: those that scroll, clip, or have positioned content.
 */
export function restoreHeights(
  boxes: Element[],
  frames: Element[],
  twinOf: (element: Element) => Element | undefined,
): void {
  const lack = (element: Element): number => Math.max(0, (twinOf(element)?.clientHeight ?? 0) - element.clientHeight);
  const trials = boxes.flatMap((box) => {
    const inside = frames.filter((frame) => box.contains(frame));
    const fallen =
      inside.length > 0 && lack(box) > 2 ? inside.filter((frame) => lack(frame) > frame.clientHeight / 2 + 2) : [];
    const { offsetHeight: height = 0 } = (fallen.length > 0 ? twinOf(box) : {}) as Partial<HTMLElement>;
    const lacking = (): number => fallen.reduce((sum, frame) => sum + lack(frame), 0);
    return height > 0
      ? [{ box: box as HTMLElement, height, lacking, before: lacking(), css: (box as HTMLElement).style.cssText }]
      : [];
  });
  for (const { box, height } of trials) pin(box, { 'box-sizing': 'border-box', height });
  for (const { box, css } of trials.filter(({ lacking, before }) => lacking() > before - 2)) box.style.cssText = css;
}

/** A box that clips shows the part to which script had scrolled it, as a carousel does. */
export function keepScrolledViews({ stage }: Copy, clippers: Element[], screen: Screen): void {
  for (const box of clippers) {
    const live = stage.copier.originals.get(box);
    const x = screen.scrolls(box, 'Width') ? 0 : (live?.scrollLeft ?? 0);
    const y = screen.scrolls(box, 'Height') ? 0 : (live?.scrollTop ?? 0);
    if (x === 0 && y === 0) continue;
    for (const child of box.children) pin(child, { translate: `${-x}px ${-y}px` });
  }
}
