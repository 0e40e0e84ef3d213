// Headers, footers and the cover.
import { box, pin } from '../dom/styles';
import { copyInContext, settleFurniture } from '../source/copy';
import type { DressedStage } from '../source/dressed-stage';
import { alignMarkers } from '../prepare/first-lines';
import type { PseudoIndex } from '../source/pseudo-index';
import { loadFonts } from '../source/resources';
import { sanitise } from '../source/sanitise';
import { cloneWithPixels } from './cloner';
import type { Content, LayoutSettings, PageInfo, RunningVariants } from '../paper/settings';

export interface Piece {
  element: HTMLElement;
  height: number;
}

export interface Request {
  content: Content;
  info: PageInfo;
  width: number;
}

export async function contentFor(variants: RunningVariants, info: PageInfo, first: boolean): Promise<Content> {
  const choices = [first ? variants.first : undefined, info.page % 2 ? variants.odd : variants.even, variants.default];
  const chosen = choices.find((choice) => choice !== undefined);
  return typeof chosen === 'function' ? chosen(info) : chosen;
}

/** The live elements that serve as furniture, which the body must not show again. */
export function furnitureElements({ header, footer, cover }: LayoutSettings): Element[] {
  return [...Object.values(header), ...Object.values(footer), cover].filter((content) => content?.nodeType === 1);
}

export class Furniture {
  private readonly templates = new Map<string | Element, HTMLElement>();
  private fixed?: Record<string, string>;

  constructor(
    private readonly stage: DressedStage,
    private readonly index: PseudoIndex,
    private readonly title: string,
  ) {}

  /** Makes the pieces with their fields filled in, and measures them all in one layout. */
  async make(requests: Request[]): Promise<(Piece | undefined)[]> {
    const { document, job } = this.stage;
    if (!requests.some(({ content }) => content)) return requests.map(() => undefined);
    // Formatting the first date takes tens of milliseconds, which an export without furniture is spared.
    this.fixed ??= { title: this.title, ...dateAndTime(localeOf(this.stage.live)) };
    const holder = document.body.appendChild(box(document, { position: 'absolute', top: 0, left: 0 }));
    const elements: (HTMLElement | undefined)[] = [];
    for (const { content, info, width } of requests) {
      const element = content ? pin(cloneWithPixels(await this.templateOf(content)), { width }) : undefined;
      if (element) fillFields(element, { ...this.fixed, page: `${info.page}`, pages: `${info.pages}` });
      elements.push(element);
      await job.pause();
    }
    for (const element of elements) if (element) holder.append(element);
    await loadFonts(holder, this.stage);
    alignMarkers(holder);
    const pieces = elements.map((element) => element && { element, height: element.getBoundingClientRect().height });
    holder.remove();
    return pieces;
  }

  private async templateOf(content: string | Element): Promise<HTMLElement> {
    const known = this.templates.get(content);
    if (known) return known;
    const { stage } = this;
    const source = typeof content === 'object' ? content : await sanitise(`${content}`);
    const template = box(stage.document, { display: 'flow-root', position: 'relative' }, 'h2pfree');
    template.append(copyInContext(source, stage));
    // The holder of an HTML string steps aside, so that `height: 100%` on a cover reaches the page.
    if (source !== content) pin(template.firstElementChild as Element, { display: 'contents' });
    await settleFurniture(stage.document.body.appendChild(template), stage, this.index, source);
    template.remove();
    // A function may hand over one element that it changes for each page.
    if (typeof content === 'string' || stage.copier.skipped.has(content)) this.templates.set(content, template);
    return template;
  }
}

function dateAndTime(locale: string | undefined): { date: string; time: string } {
  const now = new Date();
  return { date: now.toLocaleDateString(locale), time: now.toLocaleTimeString(locale, { timeStyle: 'short' }) };
}

function localeOf(document: Document): string | undefined {
  try {
    return Intl.getCanonicalLocales(document.documentElement.lang)[0];
  } catch {
    return undefined;
  }
}

function fillFields(root: Element, fields: Record<string, string>): void {
  const walker = root.ownerDocument.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  for (let text = walker.nextNode() as Text | null; text; text = walker.nextNode() as Text | null) {
    if (text.data.includes('{'))
      text.data = text.data.replace(/\{(page|pages|date|time|title)\}/g, (_, name) => fields[name]);
  }
}
