import type { StyledElement } from './nodes';
import { pin, px, styleOf, type Pins } from './styles';

/** Pins that can be taken back, without touching what others have pinned meanwhile. */
export class Changes {
  private readonly undoing: (() => void)[] = [];

  get any(): boolean {
    return this.undoing.length > 0;
  }

  pin(element: Element, pins: Pins): void {
    const { style } = element as StyledElement;
    const stateOf = (name: string): [string, string] => [style.getPropertyValue(name), style.getPropertyPriority(name)];
    const before = new Map([...style].map((name) => [name, stateOf(name)]));
    for (const name of [...pin(element as StyledElement, pins).style]) {
      const [value, priority] = before.get(name) ?? ['', ''];
      if (`${stateOf(name)}` !== `${value},${priority}`)
        this.undoing.push(() => style.setProperty(name, value, priority));
    }
  }

  /** Takes over the pins of another, which are then undone with its own. */
  adopt(other: Changes): void {
    for (const step of other.undoing.splice(0)) this.undoing.push(step);
  }

  undo(): void {
    for (const step of this.undoing.splice(0).reverse()) step();
  }
}

/** Plans to move a box from where it is drawn, and nothing else with it. */
export function shifted(element: Element, x: number, y: number): Pins {
  const [ownX = '0px', ownY = '0px'] = styleOf(element).translate.match(/calc\([^)]*\)|[-\d.e]+(px|%)/g) ?? [];
  const sum = (own: string, more: number): string =>
    own.endsWith('px') ? `${px(own) + more}px` : `calc(${own} + ${more}px)`;
  return { translate: `${sum(ownX, x)} ${sum(ownY, y)}` };
}
