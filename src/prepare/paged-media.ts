// What a print style sheet takes from the content for the margins and for references. It loads only with print media.
import { isElement, withDescendants } from '../dom/nodes';
import { pin, styleOf } from '../dom/styles';
import type { Copy, GeneratingHooks } from '../source/copy';
import { Counters, callOf, isString, textOf, type CounterValues } from '../source/counters';
import { ignorer } from '../source/capture-sheets';
import { itemsOf, listOf } from '../source/css-items';
import { renderedTest } from '../source/generated-content';
import { withPagedCssKept } from '../source/paged-css';
import { ancestorsOf, inShellsUpTo } from '../source/surroundings';
import type { Marks } from './marks';
import { NOTE } from './notes';
import { PINNED } from './pins';

/** A named string or a running element, from a place in the flow on. */
export interface Assignment {
  mark: number;
  name: string;
  content: string | Element;
}

/** In a layer, so that any rule of the page wins. */
const FOOTNOTE_DEFAULTS = `@layer h2p {
  [${NOTE}=css] { counter-increment: footnote }
  h2pcall[data-own]::before { content: counter(footnote); font-size: 0.75em; line-height: 0; vertical-align: super }
  h2pnumber[data-own]::before { content: counter(footnote) ". " }
}`;

export class PagedMedia implements GeneratingHooks {
  readonly strings: Assignment[] = [];
  readonly running: Assignment[] = [];
  /** The counters at each element that has an id, sets a string or counts. */
  readonly counted = new Map<Element, CounterValues>();
  /** The same from a place in the flow on, for the margins. */
  readonly counters: { mark: number; values: CounterValues }[] = [];
  selector = '';

  constructor(private readonly copy: Copy) {}

  async beforeFreezing(): Promise<void> {
    const { container, stage } = this.copy;
    this.rewriteStyleAttributes();
    const notes = this.having('float', 'footnote').filter((note) => !note.parentElement?.closest(`[${NOTE}]`));
    for (const note of notes) {
      note.setAttribute(NOTE, 'css');
      for (const name of ['h2pnumber', 'h2pcall']) {
        const part = stage.document.createElement(name);
        part.toggleAttribute('data-own', true);
        note.prepend(part);
      }
    }
    if (notes.length > 0) {
      await stage.styles.add([{ css: FOOTNOTE_DEFAULTS }]);
      stage.styles.settle(stage.settings.media);
      // Without this, each paragraph's first note would start a counter of its own.
      if (!styleOf(container).counterReset.includes('footnote')) pin(container, { 'counter-reset': 'footnote' });
    }
    for (const element of this.having('float', 'bottom')) element.setAttribute(PINNED, '');
    for (const element of this.having('string-set')) element.toggleAttribute('data-h2p-sets', true);
    const refers = stage.styles.rules.some(({ style }) => style.content.includes('target-counter'));
    this.selector = `[data-h2p-sets]${refers ? ',[id],a[name]' : ''}`;
  }

  onCounted(element: Element, counters: Counters): void {
    this.counted.set(element, counters.valuesAt(element));
  }

  /** Notes what each place sets, and takes the running elements out of the flow. Generated content must be real. */
  collect(marks: Marks): void {
    const { container, stage } = this.copy;
    const counters = new Counters(stage.styles.counterStyles);
    const rendered = renderedTest(container);
    const running = this.having('running').filter(
      (element) => rendered(element) && !ancestorsOf(element).some((up) => valueOf(up, 'running')),
    );
    const anchors = new Map(running.map((element) => [element, marks.inPlaceOf(element)]));
    const markOf = (element: Element): number =>
      anchors.get(running.find((each) => each.contains(element)) as Element) ?? marks.at(element);

    for (const element of container.querySelectorAll('[data-h2p-sets]')) {
      const mark = markOf(element);
      for (const [name = '', ...tokens] of listOf(itemsOf(valueOf(element, 'string-set'))[0]?.parts ?? [])) {
        const content = tokens.map((token) => this.textFor(token, element, counters)).join('');
        this.strings.push({ mark, name, content });
      }
    }
    const inMargins = stage.styles.rules.map(({ style }) => style.getPropertyValue('--h2p-content')).join();
    const names = [...inMargins.matchAll(/(?<![\w-])counters?\(\s*([\w-]+)/g)]
      .map(([, name]) => name)
      .filter((name) => !/^pages?$/.test(name));
    let last = '';
    for (const [element, values] of names.length > 0 ? this.counted : []) {
      const now = names.map((name) => values.get(name) ?? 0).join();
      // Setting counters up is no change that a margin should show.
      if (now === last || (!last && !/[1-9]/.test(now))) continue;
      this.counters.push({ mark: markOf(element), values });
      last = now;
    }
    const named = running.map((element) => ({ element, name: valueOf(element, 'running') }));
    for (const { element, name } of named)
      this.running.push({ mark: anchors.get(element) as number, name, content: inShellsUpTo(element, container) });
  }

  private textFor(token: string, element: Element, counters: Counters): string {
    if (isString(token)) return textOf(token);
    const [name, [part = 'text']] = callOf(token);
    if (name === 'content' || token === 'contents') return partOf(element, part);
    return name === 'attr' ? counters.text(token, element, 'auto') : counters.write(token, this.counted.get(element));
  }

  /** The elements for which one of our custom properties is set. */
  private having(name: string, value?: string): Element[] {
    const { container, stage } = this.copy;
    const sets = (style: CSSStyleDeclaration): boolean =>
      !/^(none|)$/.test(style.getPropertyValue(`--h2p-${name}`).trim());
    const selectors = stage.styles.rules.filter(({ style }) => sets(style)).map(({ selector }) => selector);
    const candidates = withDescendants(container, `:is(${[...selectors, `[style*="--h2p-${name}"]`].join()})`);
    return candidates.filter(
      (element) => element !== container && (value ? valueOf(element, name) === value : valueOf(element, name)),
    );
  }

  private rewriteStyleAttributes(): void {
    const { source, stage } = this.copy;
    for (const live of withDescendants(
      source,
      '[style*=string-set],[style*=running],[style*=footnote],[style*=always],[style*=float][style*=bottom]',
    )) {
      const { style } = (stage.copier.copies.get(live) ?? {}) as Partial<HTMLElement>;
      if (style) style.cssText += `;${withPagedCssKept(live.getAttribute('style') ?? '', ignorer(stage.job))}`;
    }
  }
}

function valueOf(element: Element, name: string): string {
  const value = styleOf(element).getPropertyValue(`--h2p-${name}`).trim();
  return value === 'none' ? '' : value;
}

/** What `content()` and `target-text()` give: `before`, `after`, `first-letter`, or else the element's own text. */
export function partOf(element: Element, part: string): string {
  const textIn = (node: Node): string => {
    if (!isElement(node)) return node.textContent ?? '';
    if (node.localName === 'br') return ' ';
    return node.matches(`h2pcall,h2pmarker,[${NOTE}]`) ? '' : [...node.childNodes].map(textIn).join('');
  };
  const generated = (node: Node): boolean => /^h2p(before|after)$/i.test(node.nodeName);
  const nodes = [...element.childNodes].filter((node) =>
    /^(before|after)$/.test(part) ? node.nodeName.toLowerCase() === `h2p${part}` : !generated(node),
  );
  const text = nodes.map(textIn).join('').replace(/\s+/g, ' ');
  if (part === 'first-letter') return /\p{P}*[\p{L}\p{N}\p{S}]\p{M}*/u.exec(text)?.[0] ?? '';
  return /^(before|after)$/.test(part) ? text : text.trim();
}
