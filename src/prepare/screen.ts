import { EVERYWHERE, areaOf, common, overflowOf, paddingBox, widthOf, type Rect } from '../dom/boxes';
import { isElement, isTag } from '../dom/nodes';
import { pin, styleOf } from '../dom/styles';
import type { Copy } from '../source/copy';

/**
 * What the user saw, as a twin for each element of the copy. Mostly that is the live element, which is laid out
 * already. Where the live page cannot tell, it is a second copy at the screen's width, laid out when first asked.
 */
export class Screen {
  /** The clipping boxes that script moves along with a box that scrolls. They count as scrolling. */
  readonly followers = { Width: new Set<Element>(), Height: new Set<Element>() };
  private standIn?: HTMLElement;
  private twins: WeakMap<Node, Element>;

  /** @param altered Whether the copy is meant to differ from the live page, as by print styles. */
  constructor(
    private readonly copy: Copy,
    private readonly altered: boolean,
  ) {
    this.twins = copy.stage.copier.originals;
  }

  /** Whether the source is on the page, and laid out there. */
  get shown(): boolean {
    const { source } = this.copy;
    return source.isConnected && source.getBoundingClientRect().width > 0;
  }

  /** Whether the twins are the live elements. */
  get live(): boolean {
    return this.shown && !this.altered;
  }

  /** The width in which the source stands on screen, or else the window's. */
  get width(): number {
    const { source, stage } = this.copy;
    if (!this.shown) return stage.viewport.width;
    const root = stage.copier.copies.get(source);
    const margins = root?.computedStyleMap
      ? ['margin-left', 'margin-right'].map((name) => root.computedStyleMap().get(name))
      : [];
    const own = (source as Partial<HTMLElement>).offsetWidth ?? source.getBoundingClientRect().width;
    return margins.reduce<number>(
      (sum, margin) => sum + (`${margin}`.endsWith('px') ? parseFloat(`${margin}`) : 0),
      own,
    );
  }

  /** Notes the copy as it is now, before it is reshaped, unless the live page will do. */
  remember(): void {
    if (this.live) return;
    const { container } = this.copy;
    this.standIn = pin(container.cloneNode(true) as HTMLElement, { position: 'absolute', top: 0, width: this.width });
    this.twins = new WeakMap();
    const twins = this.standIn.querySelectorAll('*');
    container.querySelectorAll('*').forEach((element, i) => this.twins.set(element, twins[i]));
  }

  /** Gives nothing for an element that had no box on screen. */
  twinOf(element: Element): Element | undefined {
    const twin = this.twins.get(element);
    if (twin && this.standIn && !this.standIn.isConnected) this.copy.stage.document.body.append(this.standIn);
    return twin && (twin.getClientRects().length > 0 || styleOf(twin).display === 'contents') ? twin : undefined;
  }

  /** The width that it had; 0 if that is not known. A wrapper of ours had that of what is in it. */
  widthOf(element: Element): number {
    const twin = this.twinOf(element) as Partial<HTMLElement> | undefined;
    if (twin) return twin.offsetWidth ?? widthOf((twin as Element).getBoundingClientRect());
    const wraps = element.localName.startsWith('h2p') && element.firstElementChild;
    return wraps ? [...element.children].reduce((widest, child) => Math.max(widest, this.widthOf(child)), 0) : 0;
  }

  /** The padding box of a twin, in the coordinates of what is inside it. A frame has its own. */
  static innerBox(twin: Element): Rect {
    return isTag(twin, 'iframe')
      ? { left: 0, top: 0, right: twin.clientWidth, bottom: twin.clientHeight }
      : paddingBox(twin);
  }

  /** How far the content of an element reached below it. Gives nothing if that is not known. */
  overflowBelow(element: Element): number | undefined {
    const twin = this.twinOf(element);
    const box = twin && isTag(twin, 'iframe') ? twin.contentDocument?.scrollingElement : twin;
    return box && box.clientHeight > 2 ? overflowOf(box, 'Height') : undefined;
  }

  /** Whether the user could scroll it to see the rest. */
  scrolls(element: Element, axis: 'Width' | 'Height'): boolean {
    const overflow = styleOf(element)[axis === 'Width' ? 'overflowX' : 'overflowY'];
    return /auto|scroll/.test(overflow) || this.followers[axis].has(element);
  }

  /** Finds the headers, footers and pinned columns of scroll boxes: they lie in line with one, and hold as much. */
  findFollowers(scrollers: Element[], clippers: Element[]): void {
    const NEAR = 24;
    for (const [axis, start] of [
      ['Width', 'left'],
      ['Height', 'top'],
    ] as const) {
      const leaders = scrollers.filter((box) => overflowOf(box, axis) > 2 && this.scrolls(box, axis));
      if (leaders.length === 0) continue;
      for (const box of clippers.filter((each) => overflowOf(each, axis) > 2 && each[`client${axis}`] > 2 * NEAR)) {
        const follows = (leader: Element): boolean =>
          Math.abs(leader[`scroll${axis}`] - box[`scroll${axis}`]) < NEAR &&
          Math.abs(leader.getBoundingClientRect()[start] - box.getBoundingClientRect()[start]) < NEAR &&
          !box.contains(leader) &&
          !leader.contains(box);
        if (leaders.some(follows)) this.followers[axis].add(box);
      }
    }
  }

  /**
   * How much of these rectangles, which belong to the twin of `element`, the user saw or could scroll to.
   * @param window All that the window can be scrolled to.
   */
  shareSeen(element: Element, rects: readonly Rect[], window: Rect): number {
    let clip = EVERYWHERE;
    let [across, down] = [true, true];
    for (let box: Node | null = element; box && isElement(box) && box.localName !== 'h2pflow'; box = box.parentNode) {
      const twin = this.twinOf(box);
      if (!twin || /^(inline|contents)$/.test(styleOf(twin).display)) continue;
      const frame = isTag(twin, 'iframe');
      const { overflowX, overflowY } = styleOf(frame ? box : twin);
      across &&= !/auto|scroll/.test(overflowX) && !this.followers.Width.has(box);
      down &&= !/auto|scroll/.test(overflowY) && !this.followers.Height.has(box);
      const { left, right, top, bottom } = Screen.innerBox(twin);
      if (across && overflowX !== 'visible') clip = common(clip, { ...EVERYWHERE, left, right });
      if ((down || twin.clientHeight === 0) && overflowY !== 'visible')
        clip = common(clip, { ...EVERYWHERE, top, bottom });
      if (frame) return shareIn(rects, clip);
    }
    return shareIn(rects, across && down ? common(clip, window) : clip);
  }
}

export function shareIn(rects: readonly Rect[], clip: Rect): number {
  const whole = rects.reduce((sum, rect) => sum + areaOf(rect), 0);
  return whole > 0 ? rects.reduce((sum, rect) => sum + areaOf(common(rect, clip)), 0) / whole : 0;
}
