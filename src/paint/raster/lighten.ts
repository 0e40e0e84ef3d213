// html2canvas clones what it is given, and pays dearly for two things: it copies and serialises every style of an
// `<svg>`, and it fetches a photograph twice more and decodes it on the main thread. While it clones, lighter things
// stand in for both.
import { box, pin, styleOf } from '../../dom/styles';
import { decodeAt } from '../image/resample';
import type { Resources } from '../image/resources';
import type { WeakSpot } from './weak-spots';

/** What gives a box its place. */
const PLACE = [
  ...[
    'position',
    'top',
    'right',
    'bottom',
    'left',
    'float',
    'clear',
    'vertical-align',
    'order',
    'align-self',
    'justify-self',
  ],
  ...[
    'margin-top',
    'margin-right',
    'margin-bottom',
    'margin-left',
    'grid-row-start',
    'grid-row-end',
    'grid-column-start',
    'grid-column-end',
  ],
  ...['box-sizing', 'width', 'height', 'padding', 'border-width', 'border-style'],
];

/** A smaller picture is fetched sooner than its stand-in is made. */
const LEAST_PIXELS = 250_000;

const blankOf = (width: number, height: number, id: number): string =>
  `data:image/svg+xml,%3Csvg%20xmlns='http://www.w3.org/2000/svg'%20id='${id}'%20width='${width}'%20height='${height}'/%3E`;

/** The part of html2canvas's image cache that it calls. */
interface ImageCache {
  startDefer(): void;
  preloadAll(): Promise<void>;
  addImage(url: string): Promise<void>;
  match(url: string): Promise<CanvasImageSource | undefined>;
}

export interface Lightened {
  /** Absent if html2canvas is to load the images itself. */
  cache?: ImageCache;
  /** Runs `clone` with the stand-ins in place. */
  during<T>(clone: () => T): T;
  dispose(): void;
}

export class Lightener {
  /** Whether the page's policy lets an image have a `data:` address. */
  private allowsData?: Promise<unknown>;

  constructor(private readonly resources: Resources) {}

  /** @param scale Device pixels to the CSS pixel. */
  async plan(holder: Element, skipped: readonly WeakSpot[], scale: number): Promise<Lightened> {
    const swaps = skipped
      .filter(({ element }) => element.localName === 'svg')
      .map(({ element }) => [element, roomOf(element)]);
    const loaded = [...holder.querySelectorAll('img')].filter((image) => image.complete && image.naturalWidth > 0);
    const images = new Map<string, CanvasImageSource | Promise<CanvasImageSource>>(
      loaded.map((image) => [image.currentSrc, image]),
    );
    const large = loaded.filter(
      (image) => isPhotograph(image) && !skipped.some(({ element }) => element.contains(image)),
    );
    const allowed = large.length > 0 && (await (this.allowsData ??= this.resources.image(blankOf(1, 1, 0))));
    // They are decoded while html2canvas clones and parses.
    const bitmaps = (allowed ? large : []).map((image, id) => {
      const [width, height] = reducedSize(image, scale);
      const blank = blankLike(image, blankOf(width, height, id));
      const bitmap = this.decoded(image, width, height).catch(() => undefined);
      images.set(
        blank.src,
        bitmap.then((own) => own ?? image),
      );
      swaps.push([image, blank]);
      return bitmap;
    });
    const nothing = async (): Promise<void> => undefined;
    const match = async (url: string): Promise<CanvasImageSource | undefined> =>
      images.get(url) ?? this.resources.image(url);
    return {
      cache: allowed ? { startDefer: nothing, preloadAll: nothing, addImage: nothing, match } : undefined,
      during(clone) {
        for (const [element, standIn] of swaps) element.replaceWith(standIn);
        try {
          return clone();
        } finally {
          for (const [element, standIn] of swaps) standIn.replaceWith(element);
        }
      },
      dispose: () => bitmaps.forEach((bitmap) => bitmap.then((own) => own?.close())),
    };
  }

  private async decoded(image: HTMLImageElement, width: number, height: number): Promise<ImageBitmap | undefined> {
    const file = await this.resources.file(image.currentSrc);
    return file && !file.type.includes('svg') ? decodeAt(file.bytes, width, height) : undefined;
  }
}

/** The picture is halved for as long as it covers its place, as a canvas would do, but off the main thread. */
function reducedSize({ naturalWidth, naturalHeight, width, height }: HTMLImageElement, scale: number): number[] {
  const needed = Math.min(1, scale * Math.max(width / naturalWidth, height / naturalHeight));
  return [naturalWidth, naturalHeight].map((side) => Math.ceil(side * 2 ** Math.ceil(Math.log2(needed))));
}

function isPhotograph(image: HTMLImageElement): boolean {
  const sizedByBox = !/none|scale-down/.test(styleOf(image).objectFit);
  return (
    image.naturalWidth * image.naturalHeight >= LEAST_PIXELS &&
    image.width * image.height > 0 &&
    sizedByBox &&
    !image.closest('picture')
  );
}

function blankLike(image: HTMLImageElement, src: string): HTMLImageElement {
  const blank = image.ownerDocument.createElement('img');
  for (const { name, value } of image.attributes)
    if (!/^(src|srcset|style)$/.test(name)) blank.setAttribute(name, value);
  const { width, height } = styleOf(image);
  blank.style.cssText = image.style.cssText;
  return Object.assign(pin(blank, { width, height, flex: 'none' }), { src });
}

function roomOf(element: Element): Element {
  const style = styleOf(element);
  const pins = Object.fromEntries(PLACE.map((name) => [name, style.getPropertyValue(name)]));
  const display = style.display.startsWith('inline') ? 'inline-block' : 'block';
  return box(element.ownerDocument, { ...pins, display, flex: 'none', opacity: '0' });
}
