// Styles that keep text from being read. What is laid over it shows only on the sheets: see paint/draw/legible.ts.
import { isElement, isText } from './nodes';
import { styleOf } from './styles';

/** In pixels. From here on a blur is there to hide, and not to soften. */
const LEAST_BLUR = 1.5;

export const hidesAll = (filter = ''): boolean =>
  filter.includes('opacity(0)') || [...filter.matchAll(/blur\(([\d.]+)/g)].some(([, radius]) => +radius >= LEAST_BLUR);

/** Whether clear letters with this shadow are a blur. A shadow's radius is twice that of a filter. */
export const isSmear = (textShadow: string): boolean =>
  [...textShadow.matchAll(/([\d.]+)px(,|$)/g)].some(([, radius]) => +radius >= 2 * LEAST_BLUR);

const isClear = (image: string): boolean => image.includes('gradient(') && !/url\(|rgb\(|[,/] 0\.\d+\)/.test(image);

const isVeil = (style: CSSStyleDeclaration): boolean =>
  style.opacity === '0' || hidesAll(style.filter) || isClear(style.maskImage ?? '');

/** Gives a reader of headings, for where they are repeated. It gives what can be read of one, on one line. */
export function headingReader(): (heading: Element) => string {
  /** The top and the bottom of what an element lets be seen. */
  const windows = new Map<Element | null, number[]>([[null, [-Infinity, Infinity]]]);
  const windowOf = (element: Element | null): number[] => {
    if (windows.has(element)) return windows.get(element)!;
    const style = styleOf(element!);
    let [top, bottom] = isVeil(style) ? [Infinity, -Infinity] : windowOf(element!.parentElement);
    if (
      /hidden|clip/.test(style.overflowY) &&
      !/^(inline|contents)$/.test(style.display) &&
      !element!.matches('html,body')
    ) {
      const rect = element!.getBoundingClientRect();
      [top, bottom] = [Math.max(top, rect.top), Math.min(bottom, rect.bottom)];
    }
    return windows.set(element, [top, bottom]).get(element)!;
  };
  const isBlotted = (element: Element): boolean => {
    const style = styleOf(element);
    const [fill, security] = ['fill-color', 'security'].map((name) => style.getPropertyValue(`-webkit-text-${name}`));
    return (
      isVeil(style) ||
      (/^rgba.*, 0\)$/.test(fill) && isSmear(style.textShadow)) ||
      /disc|circle|square/.test(security) ||
      (fill === style.backgroundColor && fill.startsWith('rgb('))
    );
  };
  const textOf = (node: Node): string => {
    if (!isElement(node)) return isText(node) ? node.data : '';
    if (isBlotted(node) || styleOf(node).display === 'none') return ' ';
    const whole = ![...node.querySelectorAll('*')].some(isBlotted);
    return whole ? ((node as HTMLElement).innerText ?? '') : [...node.childNodes].map(textOf).join('');
  };
  return (heading) => {
    const [rect, [top, bottom]] = [heading.getBoundingClientRect(), windowOf(heading)];
    const shows = rect.width > 1 && bottom - top > 1 && rect.top < bottom && rect.bottom > top;
    return shows ? textOf(heading).replace(/\s+/g, ' ').trim() : '';
  };
}
