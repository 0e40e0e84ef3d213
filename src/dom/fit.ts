import { contentBox, isStacked, parentBlock, widthOf, type Rect } from './boxes';
import { Changes } from './changes';
import { box, isOutOfFlow, pin, px, shellOf, styleOf, type Pins } from './styles';
import { wrapChildren } from './wrap';

export type Span = Pick<Rect, 'left' | 'right'>;

/** Marks what a fit scales just as the screen did. */
export const AS_ON_SCREEN = 'data-h2p-as-on-screen';

/** What gives a box its place among its siblings. */
const PLACE = [
  ...['margin-top', 'margin-bottom', 'float', 'clear', 'vertical-align', 'order', 'z-index'],
  ...['grid-row-start', 'grid-row-end', 'grid-column-start', 'grid-column-end'],
];

/**
 * Content drawn at another size. `<h2pfit>` takes the scaled size in the flow, and its one child is laid out at a
 * width of its own. The scaling itself applies only on a sheet, so the child is measured unscaled.
 */
export class Fit {
  scale = 1;
  readonly outer: HTMLElement;
  readonly inner: HTMLElement;
  private readonly changes = new Changes();
  /** For what its maker has changed inside it. */
  onUndo?: () => void;

  /**
   * @param subject What it was made for.
   * @param room The width that it takes.
   */
  constructor(
    readonly subject: Element,
    readonly room: number,
    inner?: HTMLElement,
  ) {
    const { ownerDocument } = subject;
    // Containment keeps the unscaled width from widening a flex item or a table column.
    this.outer = box(ownerDocument, { direction: 'ltr', display: 'flow-root', contain: 'inline-size' }, 'h2pfit');
    this.inner = inner ?? box(ownerDocument, { display: 'flow-root' });
    pin(this.inner, { position: 'relative' });
  }

  get width(): number {
    return px(this.inner.style.width);
  }

  /** Lays the content out at this width, and scales it so that `shown`, counted from its left edge, fills the room. */
  layOut(width: number, shown: Span = { left: 0, right: width }): void {
    this.scale = this.room / widthOf(shown);
    pin(this.inner, { width, '--h2p-fit': `scale(${this.scale}) translateX(${-shown.left}px)` });
  }

  pin(element: Element, pins: Pins): void {
    this.changes.pin(element, pins);
  }

  undo(): void {
    this.onUndo?.();
    this.changes.undo();
    this.outer.replaceWith(...this.inner.childNodes);
  }
}

export class Fits {
  readonly all = new Map<Element, Fit>();

  /** Plans a fit that stands in for the element, and takes `room` of the width that its parent has. */
  around(element: Element, room: Span): () => Fit {
    const style = styleOf(element);
    const { display, direction, position } = style;
    const own = element.getBoundingClientRect();
    const parent = contentBox(parentBlock(element));
    const place: Pins = Object.fromEntries(PLACE.map((name) => [name, style.getPropertyValue(name)]));
    const inline = display.startsWith('inline');
    const shrinks = widthOf(room) < own.width - 1;
    if (isOutOfFlow(style))
      Object.assign(place, { position, top: style.top, left: style.left, 'margin-left': style.marginLeft });
    else if (isStacked(element)) {
      const margins = { 'margin-left': room.left - parent.left, 'margin-right': parent.right - room.right };
      Object.assign(place, margins, { 'align-self': 'start' });
    } else if (!shrinks) Object.assign(place, { 'margin-left': style.marginLeft, 'margin-right': style.marginRight });
    // Layout containment keeps the unscaled text from giving a line its baseline.
    if (inline) Object.assign(place, { display: 'inline-block', contain: 'inline-size layout' });

    const heights = style.boxSizing === 'content-box' ? outerHeightsOf(element, style) : {};

    return () => {
      const fit = new Fit(element, widthOf(room));
      pin(fit.outer, { ...place, width: fit.room, flex: 'none' });
      pin(fit.inner, { direction });
      fit.pin(element, { margin: 0, float: 'none', 'box-sizing': 'border-box', 'max-width': 'none', 'min-width': 0 });
      fit.pin(element, heights);
      if (isOutOfFlow(style)) fit.pin(element, { position: 'relative', inset: 'auto', height: own.height });
      if (inline)
        fit.pin(element, {
          display: display === 'inline' ? 'block' : display.replace('inline-block', 'flow-root').replace('inline-', ''),
        });
      element.replaceWith(fit.outer);
      fit.outer.appendChild(fit.inner).append(element);
      return this.add(fit);
    };
  }

  /** Plans a fit for the element's children, where nothing can stand in for the element itself. */
  inside(element: Element): () => Fit {
    const room = widthOf(contentBox(element));
    const { direction, containerType, containerName } = styleOf(element);
    const queried = /size/.test(containerType);
    const wrap = wrapChildren(element);
    return () => {
      const fit = new Fit(element, room, pin(wrap([...element.childNodes]), { direction }));
      // Container queries must find the width at which the content is laid out.
      if (queried) pin(fit.inner, { 'container-type': 'inline-size', 'container-name': containerName });
      element.appendChild(fit.outer).append(fit.inner);
      return this.add(fit);
    };
  }

  /** Gives each fit its scaled height, the innermost first. */
  settle(): void {
    const levels: Fit[][] = [];
    for (const fit of this.all.values()) (levels[this.over(fit.outer).length] ??= []).push(fit);
    for (const level of levels.reverse().filter(Boolean)) {
      const heights = level.map(({ inner }) => inner.getBoundingClientRect().height);
      level.forEach(({ outer, scale }, i) => pin(outer, { height: heights[i] * scale }));
    }
  }

  /** The scale at which an element is drawn. */
  scaleOf(element: Element): number {
    return this.over(element).reduce((scale, fit) => scale * fit.scale, 1);
  }

  /** The fit that has taken an element's place, or else the element. */
  standInFor(element: Element): Element {
    const fit = this.all.get(element.parentElement?.parentElement as Element);
    return fit?.subject === element ? fit.outer : element;
  }

  remove(fit: Fit): void {
    fit.undo();
    this.all.delete(fit.outer);
  }

  private over(element: Element): Fit[] {
    const outer = this.all.size > 0 && element.parentElement?.closest('h2pfit');
    const fit = outer && this.all.get(outer);
    return fit ? [fit, ...this.over(fit.outer)] : [];
  }

  private add(fit: Fit): Fit {
    this.all.set(fit.outer, fit);
    return fit;
  }
}

/** A `zoom`, or a scale on something tall, becomes a fit: it can then break, and every painter can draw it. */
export function adoptResized(elements: Element[], fits: Fits, pageHeight: number): void {
  for (const element of elements.filter(isStacked)) {
    const style = styleOf(element);
    const zoom = px(style.zoom) || 1;
    const { a, b, c, d } = new DOMMatrix(style.transform);
    const shown = element.getBoundingClientRect();
    const room = contentBox(parentBlock(element));
    const scaled = b === 0 && c === 0 && a === d && a > 0 && a !== 1 && shown.height > pageHeight / 2;
    if (zoom === 1 && !scaled) continue;
    const width = shown.width / (zoom === 1 ? a : zoom);
    const taken = Math.min(shown.width, widthOf(room));
    const left = Math.max(room.left, Math.min(shown.left, room.right - taken));
    pin(element, zoom === 1 ? { transform: 'translate(0)' } : { zoom: '1' });
    const fit = fits.around(element, { left, right: left + taken })();
    fit.layOut(width);
    fit.inner.toggleAttribute(AS_ON_SCREEN, taken > shown.width - 1);
    pin(element, { width });
  }
}

/** The heights that are set for a content box, as they must read for its border box. */
function outerHeightsOf(element: Element, style: CSSStyleDeclaration): Pins {
  const shell = shellOf(style, 'Top') + shellOf(style, 'Bottom');
  const set = ['height', 'min-height', 'max-height'].map((name) => [
    name,
    `${element.computedStyleMap?.().get(name) ?? (element as HTMLElement).style.getPropertyValue(name)}`,
  ]);
  return Object.fromEntries(
    set.filter(([, value]) => shell && /^[\d.]+px$/.test(value)).map(([name, value]) => [name, px(value) + shell]),
  );
}
