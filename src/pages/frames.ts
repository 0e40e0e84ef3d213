// All of a page but its body: its style, its number, its furniture, and the room that those leave.
import { pin } from '../dom/styles';
import type { Cause } from '../node/flow-node';
import type { Copy } from '../source/copy';
import { foliosOf, type Counting, type Folio } from '../paginator/folios';
import type { LaidPage, Run } from '../paginator/page-loop';
import type { PageKind, PageStyle, PageStyles } from '../paper/page-styles';
import type { Content, LayoutSettings, PageInfo } from '../paper/settings';
import type { Landing } from '../prepare/marks';
import type { PreparedFlow } from '../prepare/prepare';
import { cloneWithPixels } from './cloner';
import { contentFor } from '../paper/running';
import type { Furniture, Piece, Request } from './furniture';
import type { Heading, Standing } from './page-set';
import { insetFor, type Insets } from './sheets';

export interface Frame {
  kind: PageKind;
  style: PageStyle;
  /** The index of its flow. */
  flow: number;
  folio: Folio;
  run: Run;
  standing: Standing;
  end: Cause;
  /** It fills the back of a document's last sheet, and has nothing on it. */
  padding?: boolean;
  insets: Insets;
  header?: Piece;
  footer?: Piece;
  watermark?: Piece;
  /** What is placed against the page. */
  pageBoxes: Element[];
  /** Only the cover has its body here. */
  cover?: Element;
}

export class Frames {
  /** The index of the first page after any cover. */
  readonly firstIndex: number;
  /**
   * What each page's furniture took from its body in the round before, and where each flow started. The first is kept
   * by document, so that one which gets longer does not unsettle all that follow.
   */
  private extras: Insets[][] = [];
  private starts: number[] = [];

  constructor(
    private readonly flows: PreparedFlow[],
    private readonly styles: PageStyles,
    private readonly settings: LayoutSettings,
    private readonly furniture: Furniture,
    private readonly copy: Copy,
    private readonly documents: Element[],
  ) {
    this.firstIndex = settings.cover ? 1 : 0;
  }

  /** The height for the body of a page, as far as the round before tells. */
  roomOn(flow: number, index: number, run: Run): number {
    const style = this.styles.of(this.kindOf(flow, index));
    const { top, bottom } = this.insetsOf(style, index, run);
    const room = style.height - top - bottom;
    if (room >= 1) return room;
    throw new RangeError(
      `The header and footer leave no room on page ${index + 1}. Make them shorter, or use larger paper.`,
    );
  }

  /** Gives a frame for each page, the cover first. Indexes in `counting` and `headings` count the cover too. */
  async of(laid: LaidPage[], counting: Landing<Counting>[], headings: readonly Heading[]): Promise<Frame[]> {
    this.starts = this.flows.map(
      (_, flow) => laid.find(({ section, parts }) => section === flow && parts.length > 0)?.index ?? 0,
    );
    const pages: Pick<Frame, 'flow' | 'kind' | 'run' | 'end' | 'padding'>[] = laid.map(
      ({ index, section, parts, notes, pinned, run, end, padding }) => ({
        ...{ flow: section, run, end, padding },
        kind: { ...this.kindOf(section, index), blank: parts.length + notes.length + pinned.length === 0 },
      }),
    );
    if (this.settings.cover)
      pages.unshift({
        flow: 0,
        kind: { name: '', index: 0 },
        run: { document: 0, start: 1 },
        end: { reason: 'forced' },
      });

    const counted = pages.map(({ kind, run, padding }, i): Counting => ({
      ...this.styles.of(kind).counting,
      opens: run.document > 0 && run.start === i,
      padding,
    }));
    const steps = new Map<number, number>();
    for (const { page, value } of counting) {
      if (value.restart !== undefined) counted[page].restart = value.restart;
      if (value.step !== undefined) counted[page].step = steps.set(page, (steps.get(page) ?? 0) + value.step).get(page);
    }
    const folios = foliosOf(counted);
    const frames = pages.map((page, i): Frame => ({
      ...page,
      folio: folios[i],
      style: this.styles.of(page.kind),
      standing: {
        ...this.documentOf(page.run),
        first: i === page.run.start,
        bare: i < this.firstIndex || page.padding,
      },
      insets: this.insetsOf(this.styles.of(page.kind), i, page.run),
      pageBoxes: (page.padding ? [] : this.pageBoxesOn(page.flow, i)).map(({ element }) => cloneWithPixels(element)),
    }));
    await this.furnish(frames, headings);
    return frames;
  }

  /**
   * Whether each page was laid out with the room that its frame leaves. If not, notes that for the next round.
   * @param settling Only ever adds room, so that two layouts cannot take turns for ever.
   */
  agree(frames: Frame[], rooms: readonly number[], settling: boolean): boolean {
    let agreed = true;
    for (const [i, room] of rooms.entries()) {
      const index = i + this.firstIndex;
      const { style, flow, insets, header, footer, run, padding } = frames[index];
      if (padding) continue;
      const { margins } = style;
      const needed = { top: insetFor(style, 'top', header), bottom: insetFor(style, 'bottom', footer) };
      for (const { top, bottom } of this.pageBoxesOn(flow, index)) {
        // On its first page the content already stands where it should under a bar at the top.
        if (index !== this.starts[flow]) needed.top = Math.max(needed.top, margins.top + top);
        needed.bottom = Math.max(needed.bottom, margins.bottom + bottom);
      }
      if (settling) for (const side of ['top', 'bottom'] as const) needed[side] = Math.max(needed[side], insets[side]);
      agreed &&= Math.abs(needed.top - insets.top) + Math.abs(style.height - needed.top - needed.bottom - room) < 0.5;
      (this.extras[run.document] ??= [])[index - run.start] = {
        top: needed.top - margins.top,
        bottom: needed.bottom - margins.bottom,
      };
    }
    return agreed;
  }

  private documentOf({ document }: Run): Standing {
    const { documents, copy } = this;
    if (documents.length === 0) return { document: 1, element: copy.source };
    return { document, element: copy.stage.copier.originals.get(documents[document - 1]) };
  }

  private kindOf(flow: number, index: number): PageKind {
    const { name, continued } = this.flows[flow];
    const start = this.starts[continued ? flow - 1 : flow] ?? (flow === 0 ? this.firstIndex : -Infinity);
    return { name, index, inGroup: Number.isFinite(start) ? index - start : undefined };
  }

  /** A page that the round before did not have is taken to be like the last one on its side. */
  private insetsOf({ margins }: PageStyle, index: number, { document, start }: Run): Insets {
    const extras = this.extras[document] ?? [];
    const [own, last] = [index - start, extras.length - 1];
    const extra = extras[own <= last ? own : last - ((own - last) % 2)];
    return { top: margins.top + (extra?.top ?? 0), bottom: margins.bottom + (extra?.bottom ?? 0) };
  }

  /** A fixed box belongs to the whole document, and any other to the first page of its flow. */
  private pageBoxesOn(flow: number, index: number): PreparedFlow['shape']['pageBoxes'] {
    if (index < this.firstIndex) return [];
    return this.flows.flatMap(({ shape }, own) =>
      shape.pageBoxes.filter(({ everyPage }) => everyPage || (own === flow && index === this.starts[flow])),
    );
  }

  private async furnish(frames: Frame[], headings: readonly Heading[]): Promise<void> {
    const { cover } = this.settings;
    const requests: Request[] = [];
    const untitled = { h1: '', h2: '', h3: '', h4: '', h5: '', h6: '' };
    let titles: Record<string, string> = { ...untitled };
    let next = 0;
    for (const [index, { style, flow, folio, run, standing, kind, padding }] of frames.entries()) {
      if (standing.first) titles = { ...untitled };
      const here: Heading[] = [];
      while (headings[next]?.page === index) here.push(headings[next++]);
      const fields = { ...titles };
      for (const { level, text } of [...here].reverse()) fields[`h${level}`] = text;
      for (const { level, text } of here) titles[`h${level}`] = text;

      const info: PageInfo = {
        page: folio.number,
        pages: folio.pages,
        sectionPages: folio.length,
        section: this.flows[flow].section,
        document: standing.document,
        documents: this.documents.length || 1,
        element: standing.element,
        isLast: frames[index + 1]?.standing.document !== standing.document || !!frames[index + 1].padding,
        isBlank: !!kind.blank,
      };
      const common = { info, fields, width: style.width - style.margins.left - style.margins.right };
      const variant = { first: !!standing.first, odd: (index - (run.document && run.start)) % 2 === 0 };
      const isCover = index < this.firstIndex;
      const contentOf = async (name: 'header' | 'footer' | 'watermark'): Promise<Content> => {
        if (padding) return undefined;
        const content = await this.copy.stage.job.wait(Promise.resolve(contentFor(this.settings[name], info, variant)));
        if (!content || typeof content !== 'object' || content.nodeType === 1) return content;
        throw new Error(`The function in the option ${name} must give HTML, an element or nothing.`);
      };
      requests.push(
        { ...common, content: isCover ? cover : await contentOf('header') },
        { ...common, content: !isCover && (await contentOf('footer')) },
        { ...common, content: await contentOf('watermark'), sheet: style },
      );
    }
    const pieces = await this.furniture.make(requests);
    frames.forEach((frame, i) => {
      const [top, footer, watermark] = pieces.slice(3 * i, 3 * i + 3);
      const { height, margins } = frame.style;
      if (i >= this.firstIndex) Object.assign(frame, { header: top, footer, watermark });
      else
        Object.assign(frame, {
          watermark,
          cover: top && pin(top.element, { height: height - margins.top - margins.bottom }),
        });
    });
  }
}
