import { pin } from '../dom/styles';

export interface Size {
  width: number;
  height: number;
}

export interface Frame {
  element: HTMLIFrameElement;
  document: Document;
  window: Window & typeof globalThis;
}

/** Out of sight and of the layout, but not `display: none`, in which nothing is laid out. */
export const HIDDEN = { position: 'fixed', top: 0, left: '-100000px', visibility: 'hidden', 'pointer-events': 'none' };

/** Makes an empty same-origin frame that parses and resolves URLs as `like` does. Append it, then await `ready`. */
export function createFrame(like: Document): { element: HTMLIFrameElement; ready: Promise<Frame> } {
  const element = document.createElement('iframe');
  pin(element, { border: '0', 'max-width': 'none', 'max-height': 'none', 'min-width': 0, padding: 0, zoom: '1' });
  if (like.compatMode === 'CSS1Compat') {
    // about:blank is in quirks mode and a srcdoc never is. The empty one needs no Trusted Types policy.
    const { trustedTypes } = globalThis as { trustedTypes?: { emptyHTML: string } };
    element.srcdoc = trustedTypes?.emptyHTML ?? '';
  }
  const ready = new Promise<Frame>((resolve, reject) => {
    const loaded = (): void => {
      const { contentDocument, contentWindow } = element;
      if (!contentDocument || !contentWindow) {
        return reject(new Error('The export needs a same-origin frame. In a sandboxed page, add allow-same-origin.'));
      }
      if (like.defaultView && contentDocument.baseURI !== like.baseURI) {
        contentDocument.head.append(Object.assign(contentDocument.createElement('base'), { href: like.baseURI }));
      }
      resolve({ element, document: contentDocument, window: contentWindow as Frame['window'] });
    };
    element.addEventListener('load', loaded, { once: true });
  });
  return { element, ready };
}

/**
 * Has the frame laid out at one device pixel to the CSS pixel, and gives the zoom that this takes. Borders and font
 * metrics are rounded to device pixels, so a page would otherwise hold more or fewer rows from one screen to the next.
 */
export function evenOutPixels({ element, document }: Frame): number {
  const zoom = evenZoom(document);
  if (zoom === 1) return 1;
  pin(element, { zoom: `${zoom}` }).getBoundingClientRect();
  if (Math.abs(evenZoom(document) - 1) < 0.01) return zoom;
  // A browser that does not pass the zoom on to the frame's content would only change the size of its viewport.
  pin(element, { zoom: '1' });
  return 1;
}

function evenZoom(document: Document): number {
  // The thinnest border is one device pixel. `devicePixelRatio` will not do: it may be emulated, or disguised.
  const probe = pin(document.createElement('h2pprobe'), { all: 'initial', position: 'fixed', border: '0.01px solid' });
  document.documentElement.append(probe);
  const pixel = parseFloat(document.defaultView!.getComputedStyle(probe).borderTopWidth);
  probe.remove();
  if (!(pixel > 0.05) || pixel === 1) return 1;
  // The width has six digits. A hair too much does no harm, whereas a hair too little rounds a 2px border to 1px.
  return Number.isInteger(pixel * 64) ? pixel : pixel * (1 + 5e-6);
}
