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
