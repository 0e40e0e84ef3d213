// What the source's own box has from its place on the live page, and what its boxes have from being scrolled there.
import { pin } from '../dom/styles';
import type { Copy } from '../source/copy';
import type { Screen } from './screen';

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
