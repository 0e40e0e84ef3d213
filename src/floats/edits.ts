// What setting floats does to the flow. Other page heights need other breaks, so all of it can be taken back.
import { blockAt, contentBox, parentBlock } from '../dom/boxes';
import { Changes } from '../dom/changes';
import { isElement, isText } from '../dom/nodes';
import { box, styleOf, type Pins } from '../dom/styles';
import { endsInHyphen } from '../measure/lines';
import { PAGE_END } from '../measure/sources';
import { inShellsUpTo } from '../source/surroundings';
import type { Start } from './places';

const INHERITED = 'color font line-height text-align text-indent text-transform letter-spacing white-space direction';

/** A float that has left the flow, and how it stood there. */
export interface Taken {
  float: Element;
  /** Keeps its place. */
  stub: Comment;
  pins: Pins;
  inherited: [name: string, value: string][];
  /** The edge of its block from which it floats. */
  edge: number;
}

const edgeOf = (block: Element, side: string): number =>
  side === 'left' ? contentBox(block).left : -contentBox(block).right;

export class Edits {
  readonly changes = new Changes();
  private readonly undoing: (() => void)[] = [];
  private readonly shells = new Map<Element, Element>();

  /** The float, or the boxless copies of its ancestors that it has taken along. */
  shellOf(float: Element): Element {
    return this.shells.get(float) ?? float;
  }

  /** Puts a page's end at `start`. It clears the floats above it, which are not on the next page. */
  endPage({ node, offset }: Start): HTMLElement {
    const marker = box(node.ownerDocument as Document, { display: 'flow-root', clear: 'both' });
    marker.setAttribute(PAGE_END, '');
    this.undoing.push(() => marker.remove());
    if (isText(node) && offset > 0) {
      const hyphenated = endsInHyphen(styleOf(parentBlock(node)).hyphens === 'auto', node.data.slice(0, offset), {
        node,
        offset,
      });
      const { data } = node;
      const head = node;
      const tail = node.splitText(offset);
      if (hyphenated) node.data = `${node.data.replace(/\u00ad$/, '')}-`;
      this.undoing.push(() => void (tail.remove(), (head.data = data)));
      node = tail;
    }
    while (!node.previousSibling && styleOf(node.parentElement as Element).display === 'inline')
      node = node.parentElement as Element;
    (node as ChildNode).before(marker);
    return marker;
  }

  /** A break that nobody asked for drops the margins below it. */
  dropMargins(marker: Element): void {
    for (let next = marker.nextElementSibling; next; next = next.firstElementChild) {
      const { display, cssFloat, paddingTop, borderTopWidth } = styleOf(next);
      let before = next.previousSibling;
      while (before && !isElement(before) && !before.nodeValue?.trim()) before = before.previousSibling;
      if (cssFloat !== 'none' || display.startsWith('inline') || (before && before !== marker)) break;
      this.changes.pin(next, { 'margin-top': 0 });
      if (display !== 'block' || paddingTop + borderTopWidth !== '0px0px') break;
    }
  }

  take(floats: Element[]): Taken[] {
    const taken = floats.map((float): Taken => {
      const style = styleOf(float);
      const pins = { width: style.width, 'max-width': 'none', margin: style.margin };
      const inherited = INHERITED.split(' ').map((name): [string, string] => [name, style.getPropertyValue(name)]);
      const edge = edgeOf(parentBlock(float), sideOf(float));
      return { float, stub: float.ownerDocument.createComment(''), pins, inherited, edge };
    });
    for (const { float, stub } of taken) float.replaceWith(stub);
    return taken;
  }

  /** Sets the floats after `place`, looking as they did. Those that stood later anyway go back. */
  put(taken: Taken[], place: Element): void {
    for (const { float, stub, pins, inherited, edge } of taken.toReversed()) {
      stub.replaceWith(float);
      if (place.compareDocumentPosition(float) & place.DOCUMENT_POSITION_FOLLOWING) continue;
      let shared = float.parentElement as Element;
      let clipped = false;
      while (!shared.contains(place) || shared === place) shared = shared.parentElement as Element;
      for (let up = place.parentElement as Element; up !== shared; up = up.parentElement as Element)
        clipped ||= styleOf(up).overflow !== 'visible';
      float.before(stub);
      const moved = inShellsUpTo(float, shared);
      place.after(moved);
      this.shells.set(float, moved);
      this.undoing.push(() => void (moved.remove(), stub.replaceWith(float)));

      const [style, side] = [styleOf(float), sideOf(float)];
      const lost = inherited.filter(([name, value]) => style.getPropertyValue(name) !== value);
      this.changes.pin(float, { ...pins, ...Object.fromEntries(lost) });
      // It keeps its distance from the paper's edge, in whatever block it now stands.
      const shift = clipped ? 0 : edge - edgeOf(blockAt(place.parentElement as Element), side);
      const margin = `margin-${side}`;
      if (Math.abs(shift) > 0.5)
        this.changes.pin(float, { [margin]: parseFloat(style.getPropertyValue(margin)) + shift });
    }
  }

  undo(): void {
    this.changes.undo();
    this.shells.clear();
    for (const step of this.undoing.splice(0).reverse()) step();
  }
}

export function sideOf(float: Element): 'left' | 'right' {
  const { cssFloat, direction } = styleOf(float);
  return cssFloat === 'left' || cssFloat === (direction === 'rtl' ? 'inline-end' : 'inline-start') ? 'left' : 'right';
}
