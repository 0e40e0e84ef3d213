import { describe, isElement, isTag, isText, type StyledElement } from '../dom/nodes';
import { captureSheets, sheetsOf } from './capture-sheets';
import type { DressedStage } from './dressed-stage';
import { overLimit } from './settings';
import { constructSheet, mediaMatches, walkRules } from './style-set';

/** They stay as empty elements, since they count for `:nth-child`. */
const INERT = new Set(['script', 'noscript', 'template', 'meta', 'base']);
/** Their copies must load nothing. A stand-in takes their place later. */
const EMBEDDED = new Set(['iframe', 'object', 'embed', 'video', 'audio']);

/** Copies live nodes into the stage with the state that `cloneNode` leaves out, and remembers which is which. */
export class Copier {
  readonly originals = new WeakMap<Node, Element>();
  readonly copies = new WeakMap<Node, Element>();
  /** Live elements to leave out wherever they are met below the root. */
  readonly skipped = new Set<Element>();
  private readonly shadows: { live: ShadowRoot; copy: ShadowRoot }[] = [];
  private count = 0;

  constructor(private readonly stage: DressedStage) {}

  copy(source: Element): StyledElement {
    const root = this.copyElement(source);
    this.fill(source, root, 1);
    return root;
  }

  /** An ancestor without its children. A header's ancestor may be in the body too, and that stays its copy. */
  copyShell(live: Element): StyledElement {
    const earlier = this.copies.get(live);
    const shell = this.copyElement(live);
    if (earlier) this.copies.set(live, earlier);
    return shell;
  }

  private copyElement(live: Element): StyledElement {
    const { document } = this.stage;
    const name = live.localName;
    if (INERT.has(name)) return Object.assign(document.createElement(name), { hidden: true });
    const copy = document.importNode(live, false) as StyledElement;
    if (live.hasAttributes()) this.mendAttributes(live, copy);
    this.copyState(live, copy);
    if (live.shadowRoot)
      this.shadows.push({ live: live.shadowRoot, copy: copy.shadowRoot ?? copy.attachShadow({ mode: 'open' }) });
    // A clonable shadow root comes with children that have been through none of this.
    copy.shadowRoot?.replaceChildren();
    this.originals.set(copy, live);
    this.copies.set(live, copy);
    return copy;
  }

  /** Notes that `successor` takes the place of a copy. */
  succeed(copy: Element, successor: Element): void {
    const live = this.originals.get(copy);
    if (!live) return;
    this.originals.set(successor, live);
    this.copies.set(live, successor);
  }

  /** Gives the shadow roots copied so far their style sheets. Resolves to whether there were any roots. */
  async dressShadows(): Promise<boolean> {
    const { capture, document, window } = this.stage;
    const shadows = this.shadows.splice(0);
    const made = new Map<string, CSSStyleSheet>();
    const captured = new Map<CSSStyleSheet, Awaited<ReturnType<typeof captureSheets>>>();
    const sheetFor = (css: string): CSSStyleSheet => {
      const sheet = constructSheet(document, css);
      for (const rule of walkRules(sheet.cssRules)) {
        const { media } = rule as Partial<CSSMediaRule>;
        if (media) media.mediaText = mediaMatches(window, media.mediaText, capture.media) ? 'all' : 'not all';
      }
      return made.set(css, sheet).get(css) as CSSStyleSheet;
    };
    for (const { live, copy } of shadows) {
      for (const sheet of sheetsOf(live)) {
        if (!captured.has(sheet)) captured.set(sheet, await captureSheets([sheet], capture));
        for (const part of captured.get(sheet) ?? []) {
          if ('css' in part) copy.adoptedStyleSheets.push(made.get(part.css) ?? sheetFor(part.css));
          else
            capture.job.warn(
              'stylesheet-failed',
              `${part.href} cannot be read inside a shadow root. Serve it with CORS.`,
            );
        }
      }
    }
    return shadows.length > 0;
  }

  private fill(live: Element, copy: Element, depth: number): void {
    const name = live.localName;
    if (INERT.has(name) || EMBEDDED.has(name) || name === 'textarea' || isCaptured(live, this.stage.live)) return;
    if (live.shadowRoot && copy.shadowRoot) this.copyChildren(live.shadowRoot, copy.shadowRoot, depth);
    this.copyChildren(live, copy, depth);
  }

  private copyChildren(live: ParentNode & Node, copy: ParentNode & Node, depth: number): void {
    const { limits, ignoreElements } = this.stage.settings;
    for (let node = live.firstChild; node; node = node.nextSibling) {
      if (++this.count > limits.nodes) throw overLimit('nodes', limits.nodes, 'The source has more nodes');
      if (isText(node)) copy.appendChild(this.stage.document.createTextNode(node.data));
      if (!isElement(node) || node === this.stage.frame.element || this.skipped.has(node)) continue;
      if (node.hasAttribute('data-html2canvas-ignore') || ignoreElements?.(node)) continue;
      if (depth >= limits.depth) throw overLimit('depth', limits.depth, 'The source is nested deeper');
      this.fill(node, copy.appendChild(this.copyElement(node)), depth + 1);
    }
  }

  private mendAttributes(live: Element, copy: StyledElement): void {
    for (const name of live.getAttributeNames()) {
      const loads = EMBEDDED.has(live.localName) && /^(src|srcdoc|data|poster|autoplay)$/.test(name);
      if (loads || name.startsWith('on') || name === 'autofocus') copy.removeAttribute(name);
      // A strict CSP refuses the attribute, but not the same declarations through the CSSOM.
      if (name === 'style' && copy.style?.length === 0 && !live.isConnected)
        copy.style.cssText = live.getAttribute(name) ?? '';
      else if (name === 'style' && copy.style?.length === 0) copy.style.cssText = (live as StyledElement).style.cssText;
    }
    if (isTag(live, 'link') && (isCaptured(live, this.stage.live) || !live.relList.contains('stylesheet')))
      copy.removeAttribute('rel');
  }

  /** State goes into attributes, where the pages' own clones find it again. */
  private copyState(live: Element, copy: Element): void {
    if (isTag(live, 'input')) {
      copy.toggleAttribute('checked', live.checked);
      if (!/^(file|checkbox|radio)$/.test(live.type) && live.value !== live.defaultValue)
        copy.setAttribute('value', live.value);
    } else if (isTag(live, 'textarea')) copy.textContent = live.value;
    else if (isTag(live, 'option')) copy.toggleAttribute('selected', live.selected);
    else if (isTag(live, 'canvas')) this.copyPixels(live, copy as HTMLCanvasElement);
    else if (isTag(copy, 'img')) {
      copy.loading = 'eager';
      const url = (live as HTMLImageElement).currentSrc || copy.src;
      const foreign = /^https?:/.test(url) && !url.startsWith(`${window.origin}/`);
      if (foreign && copy.crossOrigin === null && !this.stage.settings.proxied) copy.crossOrigin = 'anonymous';
    }
  }

  private copyPixels(live: HTMLCanvasElement, copy: HTMLCanvasElement): void {
    if (live.width === 0 || live.height === 0) return;
    if (isReadable(live)) copy.getContext('2d')?.drawImage(live, 0, 0);
    else {
      const message = `${describe(live)} holds cross-origin pixels and is left blank. Load its images with CORS.`;
      this.stage.job.warn('canvas-tainted', message, live);
    }
  }
}

/** Whether it is a style element whose sheet comes with the page's, or with its shadow root's. */
function isCaptured(element: Element, page: Document): boolean {
  return /^(style|link)$/.test(element.localName) && element.isConnected && element.ownerDocument === page;
}

/** Whether script may read its pixels. */
export function isReadable(source: CanvasImageSource): boolean {
  try {
    const context = Object.assign(document.createElement('canvas'), { width: 1, height: 1 }).getContext('2d');
    context?.drawImage(source, 0, 0);
    context?.getImageData(0, 0, 1, 1);
    return true;
  } catch {
    return false;
  }
}
