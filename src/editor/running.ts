// The headers and footers of the sheets, and the room that they leave on each.
import type { EditorView } from 'prosemirror-view';
import { languageOf } from '../dom/language';
import { box, pin } from '../dom/styles';
import { cloneWithPixels } from '../pages/cloner';
import type { Piece } from '../pages/furniture';
import type { Insets } from '../pages/sheets';
import { contentFor, dateAndTime, fillFields, marginFor } from '../paper/running';
import type { Content, PageInfo, RunningVariants } from '../paper/settings';
import type { Walked } from './arrangement';
import { templateOf } from './running-template';
import { paginationOf } from './state';
import type { Rooms } from './walk';

type Fields = Record<string, string>;

/** As in an export. Late rounds only ever add room, so that two layouts cannot take turns for ever. */
const ROUNDS = 8;

let versions = 0;

export class Running {
  pieces: readonly { header?: Piece; footer?: Piece }[] = [];
  /** Changes with the pieces. */
  version = 0;
  private insets: Insets[] = [];
  /** What the pieces were made for. */
  private made?: string;
  private showsHeadings = false;
  private clock?: Fields;
  private readonly templates = new Map<string, HTMLElement>();
  /** What functions have promised, by side, page and number of pages. */
  private readonly promised = new Map<string, Content>();

  constructor(
    private readonly view: EditorView,
    private readonly onLate: () => void,
  ) {}

  /** A page that is not known yet is taken to be like the last one on its side. */
  insetsOf(page: number): Insets {
    const last = this.insets.length - 1;
    return (
      this.insets[page <= last ? page : last - ((page - last) % 2)] ?? paginationOf(this.view.state).settings.margin
    );
  }

  roomOn(page: number): number {
    const { top, bottom } = this.insetsOf(page);
    return paginationOf(this.view.state).settings.height - top - bottom;
  }

  get leastRoom(): number {
    return Math.min(this.roomOn(this.insets.length), ...this.insets.map((_, page) => this.roomOn(page)));
  }

  get rooms(): Rooms {
    const room = this.roomOn(this.insets.length);
    return this.insets.every((_, page) => this.roomOn(page) === room) ? room : (page) => this.roomOn(page);
  }

  /** Makes the pieces for these pages. Gives whether each page had the room that they leave, and notes it if not. */
  agreesWith(walked: Omit<Walked, 'leaves'>, round: number): boolean {
    const { options, margin, height } = paginationOf(this.view.state).settings;
    if ((!options.header && !options.footer) || round > ROUNDS) return true;
    const count = walked.pages.length;
    const nameOf = (): string => `${count} ${this.showsHeadings && JSON.stringify(headingsOn(walked))}`;
    if (this.made !== nameOf()) {
      this.make(headingsOn(walked));
      this.made = nameOf();
    }

    const needed = this.pieces.map(({ header, footer }, page): Insets => {
      const least = round > ROUNDS / 2 ? this.insetsOf(page) : margin;
      const top = Math.max(least.top, marginFor(header?.height ?? 0, margin.top));
      const bottom = Math.max(least.bottom, marginFor(footer?.height ?? 0, margin.bottom));
      // The writer must go on seeing the text, so this is no error as it is in an export.
      return height - top - bottom >= 1 ? { top, bottom } : margin;
    });
    const agreed = needed.every(({ top, bottom }, page) => {
      const had = this.insetsOf(page);
      return Math.abs(top - had.top) + Math.abs(bottom - had.bottom) < 0.01;
    });
    // Later pages were walked with the insets that they have now.
    this.insets = agreed ? [...needed, ...this.insets.slice(count)] : needed;
    return agreed;
  }

  private make(headings: Fields[]): void {
    const { ownerDocument: document } = this.view.dom;
    const { header, footer, bodyWidth } = paginationOf(this.view.state).settings;
    const pages = headings.length;
    this.clock ??= dateAndTime(languageOf(document.documentElement));
    const holder = box(document, { position: 'fixed', top: 0, left: 0, visibility: 'hidden' });

    const elements = headings.map((fields, i) => {
      const place = { section: 1, document: 1, documents: 1, isLast: i + 1 === pages, isBlank: false };
      const info = { page: i + 1, pages, sectionPages: pages, ...place };
      return Object.entries({ header, footer }).map(([side, variants]) => {
        const content = this.contentOf(side, variants, info);
        if (!content) return undefined;
        const element = pin(cloneWithPixels(this.templateOf(content)), { width: bodyWidth });
        this.showsHeadings ||= /\{h[1-6]\}/.test(element.textContent ?? '');
        fillFields(element, { ...this.clock, title: document.title, ...fields, ...info });
        return holder.appendChild(element);
      });
    });
    document.body.append(holder);
    const pieceOf = (element?: HTMLElement): Piece | undefined =>
      element && { element, height: element.getBoundingClientRect().height };
    this.pieces = elements.map(([top, bottom]) => ({ header: pieceOf(top), footer: pieceOf(bottom) }));
    for (const image of holder.querySelectorAll('img'))
      if (!image.complete) image.addEventListener('load', () => this.makeAgain());
    holder.remove();
    this.version = ++versions;
  }

  private contentOf(side: string, variants: RunningVariants, info: PageInfo): Content {
    const { promised } = this;
    const key = `${side} ${info.page} ${info.pages}`;
    if (promised.has(key)) return promised.get(key);
    const content = contentFor(variants, info, { first: info.page === 1, odd: info.page % 2 === 1 });
    if (!content || typeof content !== 'object' || !('then' in content)) return content;
    promised.set(key, undefined);
    void content.then((late) => {
      promised.set(key, late);
      this.makeAgain();
    });
    return undefined;
  }

  private makeAgain(): void {
    this.made = undefined;
    this.onLate();
  }

  private templateOf(content: string | Element): HTMLElement {
    const { ownerDocument: document } = this.view.dom;
    const { bodyWidth } = paginationOf(this.view.state).settings;
    // A function may hand over one element that it changes for each page.
    if (typeof content === 'object') return templateOf(content, document, bodyWidth);
    const template = this.templates.get(content) ?? templateOf(`${content}`, document, bodyWidth);
    this.templates.set(content, template);
    return template;
  }
}

/** For each page and each of `h1` to `h6`: the first such heading on the page, else the last before it. */
function headingsOn({ boxes, pages }: Omit<Walked, 'leaves'>): Fields[] {
  const last: Fields = { h1: '', h2: '', h3: '', h4: '', h5: '', h6: '' };
  return pages.map(({ box, line, placed }) => {
    const headings = boxes.slice(box + (line > 0 ? 1 : 0), box + placed.length).flatMap(({ body }) => body.headings);
    const fields = { ...last };
    for (const { name, text } of [...headings].reverse()) fields[name] = text;
    for (const { name, text } of headings) last[name] = text;
    return fields;
  });
}
