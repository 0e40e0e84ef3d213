import { pin } from '../dom/styles';
import { Zones, type Measuring } from '../measure/context';
import { measureElement } from '../measure/element';
import { layPages, type LaidPage, type Section } from '../paginator/page-loop';
import type { Prepared } from '../prepare/prepare';
import type { Copy } from '../source/copy';
import { paperBackground } from '../source/paper-background';
import { overLimit } from '../source/settings';
import { Builder } from '../pages/builder';
import { cloneWithPixels } from '../pages/cloner';
import { Furniture, contentFor, type Piece, type Request } from '../pages/furniture';
import { LastCheck } from './last-check';
import { buildMarginBoxes } from '../pages/margin-boxes';
import { fillPageRefs, indexTargets, markHeadings } from '../pages/navigation';
import { buildNotes, measureNotes } from '../pages/note-pages';
import type { PageKind, PageStyle, PageStyles } from '../paper/page-styles';
import { Pages } from '../pages/pages';
import type { LayoutSettings } from '../paper/settings';
import { buildSheet, insetFor, type Insets } from '../pages/sheets';

/** A page's frame: everything but its body. */
interface Frame {
  kind: PageKind;
  style: PageStyle;
  section: number;
  insets: Insets;
  header?: Piece;
  footer?: Piece;
}

/** Headers and page references depend on the breaks and may move them. This many rounds are given to agree. */
const ROUNDS = 8;

/** Takes a prepared copy from its flow to finished sheets. */
export class Rounds {
  /** What the headers and footers of the round before took on each page. */
  private insets: Insets[] = [];
  private readonly firstIndex: number;
  private readonly furniture: Furniture;

  constructor(
    private readonly copy: Copy,
    private readonly styles: PageStyles,
    private readonly settings: LayoutSettings,
    private readonly prepared: Prepared,
  ) {
    this.firstIndex = settings.cover ? 1 : 0;
    this.furniture = new Furniture(copy.stage, prepared.index, settings.title ?? copy.stage.live.title);
  }

  async run(): Promise<Pages> {
    const { stage } = this.copy;
    const { job, document } = stage;
    const { flows } = this.prepared;
    const roots = flows.flatMap(({ container, notes }) => (notes ? [container, notes.area] : [container]));
    const settle = (): void => flows.forEach(({ shape }) => shape.fits.settle());
    if (fillPageRefs(roots, () => 1)) settle();
    const findHeadings = markHeadings(flows.map(({ container }) => container));
    const check = new LastCheck(this.prepared, stage);

    let sections = await this.measure();
    for (let round = 1; ; round++) {
      const laid = await this.paginate(sections);
      const frames = await this.frame(laid);
      if (!this.agreeOn(frames, round) && round < ROUNDS) continue;

      const builder = new Builder(document, job, this.settings.signposts);
      const built = await this.build(laid, builder);
      const targets = indexTargets(built.map(({ body }) => body));
      const pageOf = (name: string): number | undefined => {
        const target = targets.get(name);
        return target && target.page + this.firstIndex + 1;
      };
      if (round < ROUNDS && fillPageRefs(roots, pageOf)) {
        settle();
        sections = await this.measure();
        continue;
      }

      const background = this.settings.background
        ? { 'background-color': this.settings.background }
        : paperBackground(this.copy);
      const contents = [
        ...(await this.cover(laid.length + this.firstIndex)),
        ...built.map((parts, i) => ({ ...frames[i], ...parts, pageBoxes: this.pageBoxesOn(frames, i) })),
      ];
      const sheets = contents.map((parts) => ({
        ...buildSheet(document, { ...parts, background }),
        section: parts.section + 1,
        name: parts.kind.name,
      }));
      if (await check.mends(sheets, builder.cloner)) {
        sections = await this.measure();
        continue;
      }

      for (const { shape } of flows) shape.report();
      builder.report();
      document.body.replaceChildren();
      const marginBoxes = this.settings.media === 'print' ? buildMarginBoxes(contents, stage) : [];
      marginBoxes.forEach((boxes, i) => i >= this.firstIndex && boxes.firstChild && sheets[i].element.append(boxes));
      fillPageRefs(
        sheets.map(({ element }) => element),
        pageOf,
        job,
      );
      job.progress('layout', 1, sheets.length, sheets.length);
      return new Pages(stage, sheets, findHeadings(built.map(({ body }) => body)), builder.cloner);
    }
  }

  private pageBoxesOn(frames: Frame[], index: number): Element[] {
    const { section } = frames[index];
    const first = frames[index - 1]?.section !== section;
    const boxes = this.prepared.flows[section].shape.pageBoxes.filter(({ everyPage }) => everyPage || first);
    return boxes.map(({ element }) => cloneWithPixels(element));
  }

  private async measure(): Promise<Section[]> {
    const sections: Section[] = [];
    for (const { container, name, notes, shape } of this.prepared.flows) {
      const context = shape.context();
      const { left } = container.getBoundingClientRect();
      const content = (
        await this.inSlices(measureElement(container, { context, zones: new Zones(), left, hugs: true }))
      ).node;
      const heightOf = (index: number): number => {
        const { top, bottom } = this.insetsOf({ name, index });
        const room = this.styles.of({ name, index }).height - top - bottom;
        if (room >= 1) return room;
        throw new RangeError(
          `The header and footer leave no room on page ${index + 1}. Make them shorter, or use larger paper.`,
        );
      };
      sections.push({ content, heightOf, footnotes: notes && measureNotes(notes, context) });
    }
    this.copy.stage.job.progress('layout', 0.5);
    return sections;
  }

  private async inSlices<T>(measuring: Measuring<T>): Promise<T> {
    const { job } = this.copy.stage;
    for (;;) {
      const step = measuring.next();
      if (step.done) return step.value;
      if (job.due) await job.pause();
    }
  }

  private async paginate(sections: Section[]): Promise<LaidPage[]> {
    const { pages: limit } = this.settings.limits;
    const laid: LaidPage[] = [];
    for (const page of layPages(sections, this.firstIndex)) {
      if (page.index >= limit) throw overLimit('pages', limit, 'The document has more pages');
      laid.push(page);
      await this.copy.stage.job.pause();
    }
    return laid;
  }

  /** A page that the round before did not have is taken to be like the last one on its side. */
  private insetsOf(kind: PageKind): Insets {
    const { margins } = this.styles.of(kind);
    const last = this.insets.length - 1;
    const extra = this.insets[kind.index <= last ? kind.index : last - ((kind.index - last) % 2)];
    return { top: margins.top + (extra?.top ?? 0), bottom: margins.bottom + (extra?.bottom ?? 0) };
  }

  private async frame(laid: LaidPage[]): Promise<Frame[]> {
    const { header, footer } = this.settings;
    const pages = laid.length + this.firstIndex;
    const frames = laid.map(({ index, section, parts, notes }): Frame => {
      const kind = { name: this.prepared.flows[section].name, index, blank: parts.length + notes.length === 0 };
      return { kind, section, style: this.styles.of(kind), insets: this.insetsOf(kind) };
    });
    const requests: Request[] = [];
    for (const [i, { kind, section, style }] of frames.entries()) {
      const info = { page: kind.index + 1, pages, section: section + 1 };
      const width = style.width - style.margins.left - style.margins.right;
      for (const variants of [header, footer])
        requests.push({ content: await contentFor(variants, info, i === 0), info, width });
    }
    const pieces = await this.furniture.make(requests);
    return frames.map((frame, i) => ({ ...frame, header: pieces[2 * i], footer: pieces[2 * i + 1] }));
  }

  /** Whether each page was laid out with the room that its header and footer leave. If not, notes it for the next round. */
  private agreeOn(frames: Frame[], round: number): boolean {
    let agreed = true;
    for (const [i, { kind, style, section, insets, header, footer }] of frames.entries()) {
      const { margins } = style;
      const needed = { top: insetFor(style, 'top', header), bottom: insetFor(style, 'bottom', footer) };
      // On its first page the content already stands where it should under a bar at the top.
      const first = frames[i - 1]?.section !== section;
      for (const { everyPage, top, bottom } of this.prepared.flows[section].shape.pageBoxes) {
        if (everyPage && !first) needed.top = Math.max(needed.top, margins.top + top);
        if (everyPage || first) needed.bottom = Math.max(needed.bottom, margins.bottom + bottom);
      }
      // Late rounds only ever add room, so that two layouts cannot take turns for ever.
      if (round > ROUNDS / 2)
        Object.assign(needed, {
          top: Math.max(needed.top, insets.top),
          bottom: Math.max(needed.bottom, insets.bottom),
        });
      agreed &&= Math.abs(needed.top - insets.top) + Math.abs(needed.bottom - insets.bottom) < 0.5;
      this.insets[kind.index] = { top: needed.top - margins.top, bottom: needed.bottom - margins.bottom };
    }
    return agreed;
  }

  private async build(laid: LaidPage[], builder: Builder): Promise<{ body?: Element; notes?: Piece }[]> {
    const built: { body?: Element; notes?: Piece }[] = [];
    for (const { index, section, parts, notes, height } of laid) {
      builder.cloner.page = index;
      const area = this.prepared.flows[section].notes;
      const foot = area && buildNotes(notes, area, builder);
      const room = height - (foot?.height ?? 0);
      built.push({ body: parts[0] && builder.build(parts[0].fragment, { bottom: true, room }), notes: foot });
      await builder.job.pause();
    }
    return built;
  }

  private async cover(pages: number): Promise<(Frame & { body: Element })[]> {
    const kind = { name: '', index: 0 };
    const style = this.styles.of(kind);
    const { top, right, bottom, left } = style.margins;
    const info = { page: 1, pages, section: 1 };
    const [piece] = await this.furniture.make([
      { content: this.settings.cover, info, width: style.width - left - right },
    ]);
    if (!piece) return [];
    return [
      {
        kind,
        style,
        section: 0,
        insets: style.margins,
        body: pin(piece.element, { height: style.height - top - bottom }),
      },
    ];
  }
}
