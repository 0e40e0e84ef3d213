// Which record of the screen an export asks: the live page's, or one of the copy at the screen's width.
import { heightOf } from '../dom/boxes';
import { Changes } from '../dom/changes';
import { pin } from '../dom/styles';
import type { Copy } from '../source/copy';
import { see } from './see';
import { Seen } from './seen';
import { sizeOf, type Sight } from './sight';
import type { Witness } from './witness';

export interface SeenCopy extends Copy {
  witness?: Witness;
  /** The live page as `scrollThrough` saw it, view by view. */
  views?: Seen[];
  /** The user has had it between two steps of the chain, and may have changed it. */
  handedOut?: boolean;
}

export class Records {
  readonly witness?: Witness;
  private settled?: Seen;
  private readonly sights = new Map<Element, Sight>();
  private readonly views = new Map<Element, Seen>();

  /** @param altered Whether the copy is meant to differ from the live page, as by print styles. */
  constructor(
    private readonly copy: SeenCopy,
    readonly altered: boolean,
  ) {
    this.witness = copy.witness;
    for (const view of copy.views?.toReversed() ?? [])
      for (const { element } of view.sights) this.views.set(element, view);
  }

  /** The width in which the source stood on screen, or else the window's. */
  get width(): number {
    return this.witness?.width ?? this.copy.stage.viewport.width;
  }

  get witnessed(): boolean {
    return !!this.witness?.root;
  }

  /** The live page at the call. It is worked out when first asked for, which a plain document never does. */
  get live(): Seen | undefined {
    const { root, surroundings } = this.witness ?? {};
    this.file();
    return root && surroundings && (this.settled ??= new Seen(root, surroundings));
  }

  /** The record in which the live page first showed an element of the copy. */
  liveRecordOf(element: Element): Seen | undefined {
    return this.views.get(element) ?? this.live;
  }

  /** How an element of the copy lay on the live page. */
  liveSightOf(element: Element): Sight | undefined {
    this.file();
    return this.sights.get(element);
  }

  /** Whether a box hid anything on the live page. */
  hid(box: Element): boolean {
    const { x = 0, y = 0 } = this.liveSightOf(box)?.excess ?? {};
    return x + y > 1;
  }

  /** The record against which a flow is laid out. The flow must still lie as CSS has put it. */
  of(container: HTMLElement): Seen {
    if (this.live && !this.altered) return this.live;
    const changes = new Changes();
    changes.pin(container, { width: this.width });
    const root = see(container) as Sight;
    const view = { ...root.box, bottom: root.box.top + this.copy.stage.viewport.height };
    changes.undo();
    return new Seen(root, { view, scroll: { x: 0, y: 0 } });
  }

  /**
   * Widgets mostly fill a height that comes from outside them, as with `height: 100%`. The source has lost its parent
   * and so that height too. It gets the one that it had, if that is what gives them theirs back.
   * @param frames The boxes that may hold such a widget: those that scroll, clip, or have positioned content.
   */
  restoreHeight(root: Element, frames: Element[]): void {
    const had = (element: Element): number => heightOf(this.liveSightOf(element)?.inner ?? { top: 0, bottom: 0 });
    const lacking = (boxes: Element[]): number =>
      boxes.reduce((sum, box) => sum + Math.max(0, had(box) - box.clientHeight), 0);
    const sight = frames.length > 0 && this.liveSightOf(root);
    if (!sight || sizeOf(sight).height <= root.getBoundingClientRect().height + 2) return;
    const fallen = frames.filter((frame) => had(frame) > 1.5 * frame.clientHeight + 2);
    const [before, { cssText }] = [lacking(fallen), (root as HTMLElement).style];
    if (before > 0) pin(root, { 'box-sizing': 'border-box', height: sizeOf(sight).height });
    if (before > 0 && lacking(fallen) > before - 2) (root as HTMLElement).style.cssText = cssText;
  }

  /** Files the sights under what stands for their elements now that the copy is settled. */
  private file(sight = this.sights.size > 0 ? undefined : this.witness?.root): void {
    if (!sight) return;
    sight.element = this.copy.stage.copier.successorOf(sight.element);
    this.sights.set(sight.element, sight);
    for (const child of sight.children) this.file(child);
  }
}
