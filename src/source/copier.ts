import { AFTER_COPY, type Tidying } from '../dom/copy-hook';
import { describe, isElement, isTag, isText, type StyledElement } from '../dom/nodes';
import { pin, styleOf } from '../dom/styles';
import type { Job } from '../job/job';
import { copyPixels } from './canvases';
import { preferredScheme, withPreference } from './colour-scheme';
import { lostLonghands, sheetsOf } from './live-styles';
import { cssTranslator, detachFromViewport, framedDocument, translateAttributes } from './framed-documents';
import { overLimit, type SourceSettings } from './settings';
import type { ShadowCopy } from './shadow-styles';
import { keepScreenChoice } from './sharp-images';

/** They stay as empty elements, since they count for `:nth-child`. */
const INERT = new Set(['script', 'noscript', 'template', 'meta', 'base']);
/** Their copies must load nothing. A stand-in takes their place later. */
const EMBEDDED = new Set(['iframe', 'object', 'embed', 'video', 'audio']);

/** Copies live nodes with the state that `cloneNode` leaves out, and remembers which is which. */
export class Copier {
  readonly originals = new WeakMap<Node, Element>();
  readonly copies = new WeakMap<Node, Element>();
  /** Live elements to leave out wherever they are met below the root. */
  readonly skipped = new Set<Element>();
  /** The shadow roots that have yet to get their style sheets. */
  readonly shadows: ShadowCopy[] = [];
  /** Set while a framed document is copied. */
  private translate?: (css: string) => string;
  private count = 0;
  private readonly successors = new WeakMap<Element, Element>();
  /** Where copies are made. Until there is a stage, that is a document that loads and runs nothing. */
  document: Document;

  /** @param live The page whose styles apply. */
  constructor(
    readonly live: Document,
    private readonly settings: SourceSettings,
    private readonly job: Job,
  ) {
    this.document = inertLike(live);
    if (this.document.baseURI !== live.baseURI)
      this.document.append(Object.assign(this.document.createElement('base'), { href: live.baseURI }));
  }

  copy(source: Element): StyledElement {
    const root = this.copyElement(source);
    this.fill(source, root, 1);
    return root;
  }

  /**
   * Like `copy`, in steps between which the tab may get a turn. If the page changes the source in one, it is copied
   * again at once, so that the copy is of one moment.
   */
  *copyInSteps(source: Element): Generator<void, StyledElement> {
    if (!isLarge(source)) return this.copy(source);
    const [count, shadows] = [this.count, this.shadows.length];
    const watch = { changed: false };
    const observer = new MutationObserver(() => (watch.changed = true));
    observer.observe(source, { subtree: true, childList: true, characterData: true });
    const root = this.copyElement(source);
    try {
      yield* this.fillInSteps(source, root, 1, watch);
    } finally {
      observer.disconnect();
    }
    if (!watch.changed) return root;
    const remedy = 'Leave it alone until the copy phase has ended, or export less at a time.';
    const message = `${describe(source)} is too large to take at once and changed meanwhile, so the PDF shows its later state.`;
    this.job.warn('content-lost', `${message} ${remedy}`, source);
    [this.count, this.shadows.length] = [count, shadows];
    return this.copy(source);
  }

  private *fillInSteps(live: Element, copy: Element, depth: number, watch: { changed: boolean }): Generator<void> {
    for (let node = live.firstChild; node && !watch.changed; node = node.nextSibling) {
      const child = this.copyChild(node, copy, depth);
      if (child && isLarge(node as Element)) yield* this.fillInSteps(node as Element, child, depth + 1, watch);
      else if (child) this.fill(node as Element, child, depth + 1);
      if (child) yield;
    }
    (live as Tidying)[AFTER_COPY]?.((inside) => this.copies.get(inside));
  }

  /** Copies anew what is in an element that has a copy. */
  refill(live: Element): void {
    const copy = this.copies.get(live);
    if (!copy) return;
    (copy as StyledElement).style.cssText = (live as StyledElement).style.cssText;
    copy.replaceChildren();
    copy.shadowRoot?.replaceChildren();
    this.fill(live, copy, 1);
  }

  /** Gives `copy` a shadow root for the copy of `live`, which may be closed. */
  shadowFor(live: ShadowRoot | Document, copy: Element): ShadowRoot {
    const shadow = copy.shadowRoot ?? copy.attachShadow({ mode: 'open' });
    // A clonable shadow root comes with children that have been through none of this.
    shadow.replaceChildren();
    this.shadows.push({ live, sheets: sheetsOf(live), copy: shadow });
    return shadow;
  }

  /** An ancestor without its children. A header's ancestor may be in the body too, and that stays its copy. */
  copyShell(live: Element): StyledElement {
    const earlier = this.copies.get(live);
    const shell = this.copyElement(live);
    if (earlier) this.copies.set(live, earlier);
    return shell;
  }

  private copyElement(live: Element): StyledElement {
    const { document } = this;
    const name = live.localName;
    if (INERT.has(name)) return Object.assign(document.createElement(name), { hidden: true });
    const copy = document.importNode(live, false) as StyledElement;
    if (live.hasAttributes()) this.mendAttributes(live, copy);
    if (this.translate) translateAttributes(live, copy, this.translate);
    this.copyState(live, copy);
    if (live.shadowRoot) this.shadowFor(live.shadowRoot, copy);
    this.originals.set(copy, live);
    this.copies.set(live, copy);
    return copy;
  }

  /** Notes that `successor` takes the place of a copy. */
  succeed(copy: Element, successor: Element): void {
    const live = this.originals.get(copy);
    this.successors.set(copy, successor);
    if (!live) return;
    this.originals.set(successor, live);
    this.copies.set(live, successor);
  }

  /** What stands for a copy by now. */
  successorOf(copy: Element): Element {
    const successor = this.successors.get(copy);
    return successor ? this.successorOf(successor) : copy;
  }

  private fill(live: Element, copy: Element, depth: number): void {
    const name = live.localName;
    if (EMBEDDED.has(name)) return this.fillEmbedded(live, copy, depth);
    if (INERT.has(name) || name === 'textarea' || isCaptured(live)) return;
    if (live.shadowRoot && copy.shadowRoot) this.copyChildren(live.shadowRoot, copy.shadowRoot, depth);
    this.copyChildren(live, copy, depth);
    (live as Tidying)[AFTER_COPY]?.((inside) => this.copies.get(inside));
  }

  private fillEmbedded(live: Element, copy: Element, depth: number): void {
    if (showsFallback(live)) return this.copyChildren(live, copy, depth);
    const framed = framedDocument(live);
    if (!framed) return;
    const host = pin(this.document.createElement('span'), { all: 'initial' });
    pin(host, { display: 'flow-root', height: '100%', direction: 'ltr', visibility: 'inherit' });
    const shadow = this.shadowFor(framed, copy.appendChild(host));
    const outer = this.translate;
    this.translate = cssTranslator(framed);
    this.copyChildren(framed, shadow, depth);
    this.translate = outer;
    detachFromViewport(framed, (element) => this.copies.get(element));
  }

  private copyChildren(live: ParentNode & Node, copy: ParentNode & Node, depth: number): void {
    for (let node = live.firstChild; node; node = node.nextSibling) {
      const child = this.copyChild(node, copy, depth);
      if (child) this.fill(node as Element, child, depth + 1);
    }
  }

  /** Gives the copy of an element, which is still empty. */
  private copyChild(node: Node, parent: Node, depth: number): Element | undefined {
    const { limits, ignoreElements } = this.settings;
    if (++this.count > limits.nodes) throw overLimit('nodes', limits.nodes, 'The source has more nodes');
    if (isText(node)) parent.appendChild(this.document.createTextNode(node.data));
    if (!isElement(node) || this.skipped.has(node)) return undefined;
    if (node.hasAttribute('data-html2canvas-ignore') || ignoreElements?.(node)) return undefined;
    if (depth >= limits.depth) throw overLimit('depth', limits.depth, 'The source is nested deeper');
    return parent.appendChild(this.copyElement(node));
  }

  private mendAttributes(live: Element, copy: StyledElement): void {
    for (const name of live.getAttributeNames()) {
      const loads = EMBEDDED.has(live.localName) && /^(src|srcdoc|data|poster|autoplay)$/.test(name);
      if (loads || isHandler(name, copy) || name === 'autofocus') copy.removeAttribute(name);
      if (name === 'style' && copy.style) mendStyle(live as StyledElement, copy);
    }
    if (isTag(live, 'link') && (isCaptured(live) || !live.relList.contains('stylesheet'))) copy.removeAttribute('rel');
    if (isTag(copy, 'source') && copy.media)
      copy.media = withPreference(copy.media, preferredScheme(this.live, this.settings));
  }

  /** State goes into attributes, where the pages' own clones find it again. */
  private copyState(live: Element, copy: Element): void {
    if (isTag(live, 'input')) {
      copy.toggleAttribute('checked', live.checked);
      if (!/^(file|checkbox|radio)$/.test(live.type) && live.value !== live.defaultValue)
        copy.setAttribute('value', live.value);
    } else if (isTag(live, 'textarea')) copy.textContent = live.value;
    else if (isTag(live, 'option')) copy.toggleAttribute('selected', live.selected);
    else if (isTag(live, 'canvas')) copyPixels(live, copy as HTMLCanvasElement, this.job);
    else if (isTag(live, 'source')) keepScreenChoice(live, copy);
    else if (isTag(copy, 'img')) {
      copy.loading = 'eager';
      const url = (live as HTMLImageElement).currentSrc || copy.src;
      const foreign = /^https?:/.test(url) && !url.startsWith(`${window.origin}/`);
      if (foreign && copy.crossOrigin === null && !this.settings.proxied) copy.crossOrigin = 'anonymous';
      keepScreenChoice(live, copy);
    }
  }
}

/** A clone has the page's address and mode. The polyfill for custom elements throws when a document is cloned. */
function inertLike(live: Document): Document {
  try {
    return live.cloneNode(false) as Document;
  } catch {
    const made = live.implementation.createHTMLDocument();
    made.documentElement.remove();
    return made;
  }
}

/** Browsers run some handlers from attributes that they offer no property for. */
const UNLISTED_HANDLERS = /^on(focus(in|out)|touch|begin|end|repeat|load|unload|(webkit)?(animation|transition))/;

/** An attribute such as `online` is none, and rules may select by it. */
export function isHandler(name: string, element: Element): boolean {
  return name.startsWith('on') && (name in element || UNLISTED_HANDLERS.test(name));
}

function mendStyle(live: StyledElement, copy: StyledElement): void {
  const written = live.getAttribute('style') ?? '';
  // A strict CSP refuses the attribute, but not the same declarations through the CSSOM.
  if (copy.style.length === 0) copy.style.cssText = live.isConnected ? live.style.cssText : written;
  if (!written.includes(': ;') && !written.includes(':  !')) return;
  for (const name of lostLonghands(live.style))
    copy.style.setProperty(name, styleOf(live).getPropertyValue(name), live.style.getPropertyPriority(name));
}

/** Whether it has so many plain descendants that copying them is worth more than one task. */
function isLarge(element: Element): boolean {
  const LARGE = 5000;
  if (
    !element.firstElementChild ||
    element.shadowRoot ||
    EMBEDDED.has(element.localName) ||
    INERT.has(element.localName)
  )
    return false;
  return element.getElementsByTagName('*').item(LARGE) !== null;
}

/** Whether it is a style element whose sheet comes with its document's, or with its shadow root's. */
function isCaptured(element: Element): boolean {
  return /^(style|link)$/.test(element.localName) && element.isConnected && !!element.ownerDocument.defaultView;
}

/** Whether it is an `<object>` that has nothing to show but its children. */
function showsFallback(live: Element): boolean {
  if (!isTag(live, 'object') || !live.firstChild) return false;
  const range = live.ownerDocument.createRange();
  range.selectNodeContents(live);
  return !live.data || range.getClientRects().length > 0;
}
