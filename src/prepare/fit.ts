import { describe } from '../dom/nodes';
import { box, pin, px, shellOf, styleOf, type Pins } from '../dom/styles';
import type { Job } from '../job/job';

/** What a flex or grid container, or a table, must hand on to the box that takes over its children. */
const LAYOUT = [
  'flex-direction',
  'flex-wrap',
  'justify-content',
  'justify-items',
  'align-content',
  'align-items',
  'column-gap',
  'row-gap',
  'grid-template-columns',
  'grid-template-areas',
  'grid-auto-flow',
  'grid-auto-rows',
  'grid-auto-columns',
];

/**
 * Content drawn at another size. `<h2pfit>` takes the scaled height in the flow, and its one child keeps the layout
 * that it had. The scaling itself applies only on a sheet, so the child is measured at its own size.
 */
export class Fits {
  readonly scales = new Map<Element, number>();

  constructor(private readonly job: Job) {}

  /** Plans to scale an element, laid out in a box of `width`, and then to move it by `shift`. */
  around(element: Element, width: number, scale: number, shift: number): () => void {
    const { marginTop, marginBottom, marginLeft, clear, direction } = styleOf(element);
    const { width: own } = element.getBoundingClientRect();
    return () => {
      const { outer, inner } = this.make(element, width, scale, shift, direction);
      pin(outer, {
        'margin-top': marginTop,
        'margin-bottom': marginBottom,
        clear,
        'min-width': 0,
        'align-self': 'stretch',
      });
      pin(element, { 'margin-top': 0, 'margin-bottom': 0 });
      if (own > width && direction === 'ltr') pin(element, { 'margin-left': marginLeft });
      element.replaceWith(outer);
      inner.append(element);
    };
  }

  /** Plans the same for the element's children, so that its own box stays as it is. */
  inside(element: Element, width: number, scale: number, shift = 0): () => void {
    const style = styleOf(element);
    const { display, direction } = style;
    const lays = /flex|grid/.test(display);
    const layout: Pins = Object.fromEntries(lays ? LAYOUT.map((name) => [name, style.getPropertyValue(name)]) : []);
    return () => {
      const { outer, inner } = this.make(element, width, scale, shift, direction);
      if (lays) pin(inner, { ...layout, display: display.replace('inline-', '') });
      if (lays) pin(element, { display: display.startsWith('inline') ? 'inline-block' : 'flow-root' });
      while (element.firstChild) inner.append(element.firstChild);
      element.append(outer);
    };
  }

  warn(element: Element, scale: number): void {
    if (scale > 0.98) return;
    const message = `${describe(element)} is too wide and was shrunk to ${Math.round(scale * 100)}%. Narrow it, or use wider paper.`;
    this.job.warn('shrunk', message, element);
  }

  /** Gives each fit its scaled height, the innermost first. */
  settle(): void {
    const levels: Element[][] = [];
    for (const outer of this.scales.keys()) {
      let depth = 0;
      for (let up = outer.parentElement?.closest('h2pfit'); up; up = up.parentElement?.closest('h2pfit')) depth++;
      (levels[depth] ??= []).push(outer);
    }
    for (const level of levels.reverse().filter(Boolean)) {
      const heights = level.map((outer) => outer.firstElementChild?.getBoundingClientRect().height ?? 0);
      level.forEach((outer, i) => pin(outer, { height: heights[i] * (this.scales.get(outer) ?? 1) }));
    }
  }

  private make(
    like: Element,
    width: number,
    scale: number,
    shift: number,
    direction: string,
  ): Record<'outer' | 'inner', HTMLElement> {
    // Containment keeps the unscaled width from widening a flex item or a table column.
    const outer = box(like.ownerDocument, { direction: 'ltr', display: 'flow-root', contain: 'inline-size' }, 'h2pfit');
    const inner = box(like.ownerDocument, {
      display: 'flow-root',
      width,
      direction,
      '--h2p-fit': `translateX(${shift}px) scale(${scale})`,
    });
    outer.append(inner);
    this.scales.set(outer, scale);
    return { outer, inner };
  }
}

/** The left edge and the width of the content box in which an element lays out its children. */
export function contentBox(element: Element): { left: number; width: number } {
  let owner = element;
  while (/^(contents|inline)$/.test(styleOf(owner).display) && owner.parentElement) owner = owner.parentElement;
  const style = styleOf(owner);
  const { left, width } = owner.getBoundingClientRect();
  return { left: left + shellOf(style, 'Left'), width: width - shellOf(style, 'Left') - shellOf(style, 'Right') };
}

/** A `zoom`, or a scale on something tall, becomes a fit: it can then break, and every painter can draw it. */
export function adoptResized(elements: Element[], fits: Fits, pageHeight: number): void {
  for (const element of elements) {
    const style = styleOf(element);
    const parent = element.parentElement as Element;
    if (style.cssFloat !== 'none' || /grid/.test(styleOf(parent).display)) continue;
    if (/flex/.test(styleOf(parent).display) && styleOf(parent).flexDirection !== 'column') continue;
    const zoom = px(style.zoom) || 1;
    const { a, b, c, d } = new DOMMatrix(style.transform);
    const shown = element.getBoundingClientRect();
    const room = contentBox(parent);
    if (zoom !== 1) {
      pin(element, { zoom: '1' });
      fits.around(element, room.width / zoom, zoom, 0)();
    } else if (b === 0 && c === 0 && a === d && a > 0 && a !== 1 && shown.height > pageHeight / 2) {
      pin(element, { transform: 'translate(0)' });
      const left = element.getBoundingClientRect().left - room.left;
      const scale = Math.min(a, room.width / (shown.width / a));
      const shift = Math.max(0, Math.min(shown.left - room.left, room.width - (shown.width / a) * scale));
      fits.around(element, room.width, scale, shift - left * scale)();
    }
  }
}
