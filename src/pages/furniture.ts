// Headers, footers, watermarks and the cover.
import { languageOf } from '../dom/language';
import { box, pin } from '../dom/styles';
import { settleFurniture } from '../source/copy';
import type { DressedStage } from '../source/dressed-stage';
import { alignMarkers } from '../prepare/first-lines';
import type { PseudoIndex } from '../source/pseudo-index';
import type { Size } from '../source/frame';
import { loadFonts } from '../source/resources';
import { sanitise } from '../source/sanitise';
import { inContext } from '../source/take';
import { cloneWithPixels } from './cloner';
import { diagonalOf, sizeDiagonals } from './watermark';
import { dateAndTime, fillFields } from '../paper/running';
import type { Content, PageInfo } from '../paper/settings';

export interface Piece {
  element: HTMLElement;
  height: number;
}

export interface Request {
  content: Content;
  info: PageInfo;
  /** Further fields, by name. */
  fields: Record<string, string>;
  width: number;
  /** For a watermark, which takes the whole of it. */
  sheet?: Size;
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
    this.fixed ??= { title: this.title, ...dateAndTime(languageOf(this.stage.live.documentElement)) };
    const holder = document.body.appendChild(box(document, { position: 'absolute', top: 0, left: 0 }));
    const elements: (HTMLElement | undefined)[] = [];
    for (const { content, info, fields, width, sheet } of requests) {
      const diagonal = sheet && typeof content === 'string' && !/<[a-z]/i.test(content);
      const template = content && (diagonal ? diagonalOf(content, document) : await this.templateOf(content));
      const element = template
        ? pin(cloneWithPixels(template), sheet ? { width: sheet.width, height: sheet.height } : { width })
        : undefined;
      if (element) fillFields(element, { ...this.fixed, ...fields, ...info });
      elements.push(element);
      await job.pause();
    }
    for (const element of elements) if (element) holder.append(element);
    await loadFonts(holder, this.stage);
    alignMarkers(holder);
    sizeDiagonals(holder);
    const pieces = elements.map((element) => element && { element, height: element.getBoundingClientRect().height });
    holder.remove();
    return pieces;
  }

  private async templateOf(content: string | Element): Promise<HTMLElement> {
    const known = this.templates.get(content);
    if (known) return known;
    const { stage } = this;
    const source = typeof content === 'object' ? content : await sanitise(`${content}`, stage.job);
    const template = box(stage.document, { display: 'flow-root', position: 'relative' }, 'h2pfree');
    template.append(inContext(source, stage.copier.copy(source), stage.copier));
    // The holder of an HTML string steps aside, so that `height: 100%` on a cover reaches the page.
    if (source !== content) pin(template.firstElementChild as Element, { display: 'contents' });
    await settleFurniture(stage.document.body.appendChild(template), stage, this.index, source);
    template.remove();
    // A function may hand over one element that it changes for each page.
    if (typeof content === 'string' || stage.copier.skipped.has(content)) this.templates.set(content, template);
    return template;
  }
}
