// Shows only the stretch of a long stack that is being set, so that laying it out again costs the same on every page.
import { LATER } from '../dom/nodes';
import { styleOf } from '../dom/styles';
import type { MeasureContext } from '../measure/context';
import { isStack, precedes } from './text-floats';

export class Stretch {
  readonly hidden = new Set<Element>();
  private readonly units: { element: Element; height: number }[] = [];
  private first = 0;
  private end = 0;

  constructor(root: Element, context: MeasureContext) {
    const collect = (parent: Element): void => {
      for (const element of parent.children) {
        const { display, cssFloat } = styleOf(element);
        const { height } = element.getBoundingClientRect();
        const long = height > context.pageHeight || /^(contents|inline)$/.test(display);
        if (long && cssFloat === 'none' && isStack(element, context)) collect(element);
        else if (!display.startsWith('inline')) this.units.push({ element, height: cssFloat === 'none' ? height : 0 });
      }
    };
    collect(root);
    for (const { element } of this.units) this.show(element, false);
  }

  get reachesEnd(): boolean {
    return this.end === this.units.length;
  }

  /** Text that stands between blocks is always shown, so a page may seem full while a block is missing from it. */
  lacksBefore(node: Node): boolean {
    return !this.reachesEnd && !precedes(node, this.units[this.end].element);
  }

  /** Shows about so many pixels more. */
  extend(by: number): void {
    for (; by > 0 && !this.reachesEnd; by -= this.units[this.end++].height)
      this.show(this.units[this.end].element, true);
  }

  /** Hides what ends before `node`, and the `others`, which have been added or moved there. */
  leave(node: Node, others: Element[]): void {
    for (const element of others) this.show(element, false);
    for (; this.first < this.end; this.first++) {
      const { element } = this.units[this.first];
      if (element.contains(node) || !precedes(element, node)) break;
      this.show(element, false);
    }
  }

  showAll(): void {
    for (const element of this.hidden) this.show(element, true);
  }

  private show(element: Element, shown: boolean): void {
    element.toggleAttribute(LATER, !shown);
    this.hidden[shown ? 'delete' : 'add'](element);
  }
}
