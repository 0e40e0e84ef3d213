import type { Html2CanvasConfig } from 'html2canvas-pro';
import { cssColor, parseColor } from '../../scene/css';
import { Look, Looks } from '../../scene/look';
import type { Rasterizer } from '../settings';

export async function loadDefaultRasterizer(): Promise<Rasterizer> {
  const { html2canvas } = await import('html2canvas-pro');
  const getComputedStyle = sharedStyles();
  return (element, options) => {
    const onclone = (clone: Document): Promise<void> => {
      // It makes a range for every word, and the document must keep each up to date until it is collected.
      const range = clone.createRange();
      clone.createRange = () => range;
      return (options.onclone as (clone: Document) => Promise<void>)(clone);
    };
    const { document, location, devicePixelRatio } = element.ownerDocument.defaultView as Window;
    const window = { document, location, devicePixelRatio, getComputedStyle };
    return html2canvas(element, { ...options, onclone, skipValidation: true }, {
      window,
    } as unknown as Html2CanvasConfig);
  };
}

/** A style that reads each property once, and gives colours in sRGB just as we take them. */
function remembered({ style }: Look): CSSStyleDeclaration {
  return new Proxy({} as Record<string, unknown>, {
    get: (known, name: string) =>
      (known[name] ??= (Reflect.get(style, name) as string | undefined)?.replace(
        /^((ok)?l(ab|ch)|color)\(.*/,
        (color) => cssColor(parseColor(color)),
      )),
  }) as unknown as CSSStyleDeclaration;
}

/** It reads a hundred properties of each element, which is a third of its time. Elements that are alike share them. */
function sharedStyles(): (element: Element) => CSSStyleDeclaration {
  const known = new WeakMap<Element, Look>();
  let looks: Looks | undefined;
  return (element) => {
    looks ??= new Looks(element.ownerDocument);
    const parent = known.get(element.parentElement as Element);
    const look = parent ? looks.of(element, parent) : looks.ofSheet(element);
    known.set(element, look);
    // Padding may be a share of a width that differs from twin to twin. It matters only where it places something.
    const padded = element.localName === 'canvas' || look.has('background-clip', 'border-box');
    return padded ? remembered(new Look(getComputedStyle(element))) : look.once(remembered);
  };
}
