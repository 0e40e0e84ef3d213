// Headers, page numbers and references depend on the breaks and may move them, so the layout goes round until all agree.
import { hasContent } from '../dom/ink';
import { nameOf } from '../dom/names';
import type { Pins } from '../dom/styles';
import { Zones, type Measuring } from '../measure/context';
import { measureElement } from '../measure/element';
import { Builder } from '../pages/builder';
import type { FieldValues, Placement } from '../pages/field-values';
import { Frames, type Frame } from '../pages/frames';
import { Furniture, type Piece } from '../pages/furniture';
import { fillPageRefs, indexTargets, markHeadings } from '../pages/navigation';
import { lastNumberIn } from '../pages/calls';
import { buildNotes, buildPins, measureNotes, measurePins } from '../pages/note-pages';
import { labelsOf } from '../pages/page-labels';
import { Pages } from '../pages/pages';
import { buildSheet, stacked } from '../pages/sheets';
import { layPages, type LaidPage, type Section } from '../paginator/page-loop';
import { TURNED, type PageStyles } from '../paper/page-styles';
import type { LayoutSettings } from '../paper/settings';
import { DOCUMENT } from '../prepare/documents';
import type { Prepared } from '../prepare/prepare';
import type { Copy } from '../source/copy';
import { isDark } from '../source/colour-scheme';
import { paperBackground } from '../source/paper-background';
import { overLimit } from '../source/settings';
import { Checking } from './checking';
import { OnePage } from './one-page';

const ROUNDS = 8;

interface Built {
  body?: Element;
  notes?: Piece;
  pinned?: Piece;
}

/** What loads only with print media. */
interface Print {
  fields: FieldValues;
  module: typeof import('../pages/print');
}

/** Takes a prepared copy from its flow to finished sheets. */
export class Rounds {
  private readonly frames: Frames;
  private readonly onePage?: OnePage;
  /** The flows, their footnotes and their pinned blocks. */
  private readonly roots: Element[];
  private print?: Print;
  /** The flows that start on the last page of the one before. */
  private readonly continuous = new Set<number>();

  constructor(
    private readonly copy: Copy,
    private readonly styles: PageStyles,
    private readonly settings: LayoutSettings,
    private readonly prepared: Prepared,
  ) {
    const { flows, index, documents } = prepared;
    const furniture = new Furniture(copy.stage, index, settings.title ?? copy.stage.live.title);
    this.frames = new Frames(flows, styles, settings, furniture, copy, documents);
    this.onePage = settings.fit && new OnePage(settings, flows[0].shape, this.frames.firstIndex);
    this.roots = flows.flatMap(({ container, notes, pins }) => [container, ...(notes ? [notes.area] : []), ...pins]);
  }

  async run(): Promise<Pages> {
    const { stage } = this.copy;
    const { job, document } = stage;
    const { flows, marks, counting, paged } = this.prepared;
    if (paged) {
      const module = await job.wait(import('../pages/print'));
      this.print = { module, fields: new module.FieldValues(this.roots, paged, stage) };
    }
    fillPageRefs(this.roots, () => 1);
    const findHeadings = markHeadings(flows.map(({ container }) => container));
    const checking = new Checking(this.prepared, stage, this.settings);
    checking.open();

    const floats =
      !this.onePage && flows.some(({ shape }) => shape.found.floats.length > 0)
        ? new (await job.wait(import('../floats/floats'))).Floats(flows, this.settings.table, job)
        : undefined;
    let sections: Section[] | undefined;
    for (let round = 1; ; round++) {
      const open = round < ROUNDS;
      // Page ends among floats hold only for the rooms that they were set for.
      if (!sections || floats?.any) {
        floats?.undo();
        await floats?.set(async () => {
          const sections = await this.measure();
          return { sections, laid: await this.paginate(sections) };
        });
        sections = await this.measure();
      }
      const laid = await this.paginate(sections);
      if (open && (this.onePage?.shrinks(laid) || this.runsOn(laid))) {
        sections = undefined;
        continue;
      }

      const builder = new Builder(document, job, this.settings.signposts);
      const built = await this.build(laid, builder);
      const bodies = built.map(({ body }) => body);
      const [landings, headings] = [marks.locate(bodies), findHeadings(bodies)];
      const frames = await this.frames.of(laid, landings(counting), headings);
      const rooms = this.onePage?.rooms ?? laid.map(({ height }) => height);
      if (!this.frames.agree(frames, rooms, round > ROUNDS / 2) && open) continue;

      const targets = new Map([...indexTargets(built.map(({ pinned }) => pinned?.element)), ...indexTargets(bodies)]);
      const pageOf = (name: string): number | undefined => frames[targets.get(name)?.page ?? -1]?.folio.number;
      const notes = built.map(({ notes }, i) => ({
        element: notes?.element,
        restart: !!frames[i].style.restartsNotes,
      }));
      const placement: Placement = {
        bodies,
        notes,
        landings,
        folios: frames.map(({ folio }) => folio),
        counters: frames.map(({ style }) => style.counters),
      };
      const changes = [open && fillPageRefs(this.roots, pageOf), this.print?.fields.update(placement)];
      if (open && changes.includes(true)) {
        sections = undefined;
        continue;
      }

      this.onePage?.sizePaper(frames, laid, this.styles);
      const background = this.paper();
      const sheets = frames.map((frame, i) => ({
        ...buildSheet(document, { ...frame, ...built[i], body: frame.cover ?? bodies[i], background }),
        section: flows[frame.flow].section,
        name: frame.kind.name === TURNED ? '' : frame.kind.name,
        standing: frame.standing,
        end: frame.end,
      }));
      if (await checking.mends(sheets, builder.cloner)) {
        sections = undefined;
        continue;
      }

      const check = checking.close(sheets, builder.cloner);
      for (const { shape } of flows) shape.report((element) => builder.cloner.pageOf(element));
      builder.report();
      this.reportDocuments(frames);
      floats?.report();
      document.body.replaceChildren();
      await this.addMargins(sheets, frames);
      fillPageRefs(
        sheets.map(({ element }) => element),
        pageOf,
        job,
      );
      job.progress('layout', 1, sheets.length, sheets.length);
      const labels = labelsOf(placement.folios, this.print?.fields.folioStyles);
      return new Pages(
        stage,
        sheets.map((sheet, i) => ({ ...sheet, label: labels[i] })),
        headings,
        builder.cloner,
        flows[0].shape.found.rules,
        check,
        this.prepared.serials,
      );
    }
  }

  private async measure(): Promise<Section[]> {
    const { flows, documents } = this.prepared;
    this.print?.module.stretchLeaders(this.roots);
    const sections: Section[] = [];
    for (const [flow, { container, notes, pins, shape }] of flows.entries()) {
      shape.fits.settle();
      const context = shape.context();
      const { left } = container.getBoundingClientRect();
      const { node } = await this.inSlices(
        measureElement(container, { context, zones: new Zones(), left, hugs: true }),
      );
      sections.push({
        content: node,
        heightOf: (index, run) => this.frames.roomOn(flow, index, run),
        footnotes: notes && measureNotes(notes, context),
        pins: pins.length > 0 ? measurePins(pins, context) : undefined,
        documentIn: documents.length > 0 ? lastNumberIn(DOCUMENT) : undefined,
        continuous: this.continuous.has(flow),
      });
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
    if (this.onePage) return [this.onePage.lay(sections[0])];
    const { pages: limit } = this.settings.limits;
    const laid: LaidPage[] = [];
    for (const page of layPages(sections, this.frames.firstIndex, this.settings.duplex)) {
      if (page.index >= limit) throw overLimit('pages', limit, 'The document has more pages');
      laid.push(page);
      await this.copy.stage.job.pause();
    }
    return laid;
  }

  /** What was cut off for a first page of its own width may not fit it after all. The rest then follows without a break. */
  private runsOn(laid: LaidPage[]): boolean {
    const before = this.continuous.size;
    this.prepared.flows.forEach(({ continued }, flow) => {
      if (continued && laid.filter(({ section, parts }) => section === flow - 1 && parts.length > 0).length > 1)
        this.continuous.add(flow);
    });
    return this.continuous.size > before;
  }

  /** Gives an entry for each page, and an empty one for the cover. */
  private async build(laid: LaidPage[], builder: Builder): Promise<Built[]> {
    const built: Built[] = this.settings.cover ? [{}] : [];
    for (const { index, section, parts, notes, pinned, height } of laid) {
      builder.cloner.page = index;
      const area = this.prepared.flows[section].notes;
      const foot = area && buildNotes(notes, area, builder);
      const pins = buildPins(pinned, builder);
      const room = height - (foot?.height ?? 0) - (pins?.height ?? 0);
      const made = parts.map(({ fragment }) => builder.build(fragment, { bottom: true, room: room - fragment.y }));
      built.push({ body: stacked(made), notes: foot, pinned: pins });
      await builder.job.pause();
    }
    return built;
  }

  private paper(): Pins {
    const { background, onLetterhead } = this.settings;
    const own = background ? { 'background-color': background } : paperBackground(this.copy);
    if (!onLetterhead) return own;
    if (isDark(`${own['background-color']}`))
      this.copy.stage.job.warn(
        'unsupported',
        "The letterhead takes the place of dark paper, so light text may not show. Set colorScheme: 'light', or use css.",
      );
    return { 'background-color': 'transparent' };
  }

  private reportDocuments(frames: Frame[]): void {
    const started = new Set(frames.map(({ run }) => run.document));
    const shared = this.prepared.documents.find((element, i) => !started.has(i + 1) && hasContent(element));
    if (!shared) return;
    const message = `${nameOf(shared)} could not start a page of its own. Let the documents stand one below the other.`;
    this.copy.stage.job.warn('unsupported', message, shared);
  }

  private async addMargins(sheets: { page: Element }[], frames: Frame[]): Promise<void> {
    if (!this.print) return;
    const { fields, module } = this.print;
    const boxes = await module.buildMarginBoxes(frames, this.styles, this.copy.stage, (root, page) =>
      fields.fill(root, page),
    );
    sheets.forEach(({ page }, i) => {
      fields.fill(page, i);
      if (!frames[i].standing.bare && boxes[i].firstChild) page.append(boxes[i]);
    });
  }
}
