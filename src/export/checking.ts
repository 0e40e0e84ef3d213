// The last check's two turns: before the pages are final, while a fault can still be mended, and as they are painted.
import { nameOf, usersElement } from '../dom/names';
import { serialOf } from '../dom/serials';
import { box, px } from '../dom/styles';
import type { Cloner } from '../pages/cloner';
import type { Pages } from '../pages/pages';
import { confirmFit, type BuiltSheet } from '../pages/sheets';
import { takeStock } from '../pages/stock';
import type { LayoutSettings } from '../paper/settings';
import type { Prepared } from '../prepare/prepare';
import { accountFor, type Account } from '../screen/debts';
import { LastCheck } from '../screen/last-check';
import type { DressedStage } from '../source/dressed-stage';

/** Reading each scene twice would slow a longer document more than a remedy is worth. It only gets the warnings. */
const MOST_TRIED = 12;

const MM_PER_PX = 25.4 / 96;

export class Checking {
  private account?: Account;
  private mended = false;

  constructor(
    private readonly prepared: Prepared,
    private readonly stage: DressedStage,
    private readonly settings: LayoutSettings,
  ) {}

  /** Notes what the pages owe. The flows must be laid out, and no page built from them yet. */
  open(): void {
    const { flows, records, serials } = this.prepared;
    const { copier } = this.stage;
    const debtors = flows.flatMap(({ container, shape }) => {
      if (!shape.screen) return [];
      const { seen, bonds, columns } = shape.screen;
      return [{ container, seen, bonds, columns, split: shape.splitTables }];
    });
    this.account ??= accountFor(debtors, records, (element) => copier.successorOf(element), serials?.length ?? 0);
  }

  /** Gives whether it has changed the flows, which must then be laid out again. It does so once. */
  async mends(sheets: readonly BuiltSheet[], cloner: Cloner): Promise<boolean> {
    const { flows } = this.prepared;
    const { document, job } = this.stage;
    if (this.mended || sheets.length > MOST_TRIED || !flows.some(({ shape }) => shape.hasTies)) return false;
    const check = this.checkFor(sheets, cloner);
    const { noteScene, sceneReaderFor } = await job.wait(import('../scene/painted'));
    const read = sceneReaderFor(document);
    for (const sheet of sheets) {
      const holder = document.body.appendChild(
        box(document, { position: 'absolute', top: 0, left: 0, direction: 'ltr' }),
      );
      holder.append(sheet.element);
      confirmFit([sheet]);
      noteScene(read(sheet), { sheets }, check);
      holder.remove();
      await job.pause();
    }
    const places = [...new Set(check.losses().flatMap(({ place }) => place ?? []))];
    for (const { shape } of places.length > 0 ? flows : []) if (await shape.freeze(places)) this.mended = true;
    return this.mended;
  }

  /** Warns of flowing text that is on no sheet, and gives the check for all the rest. */
  close(sheets: readonly BuiltSheet[], cloner: Cloner): LastCheck {
    const flows = this.prepared.flows.map(({ container }) => container);
    for (const element of takeStock(
      sheets.map(({ body }) => body),
      flows,
      cloner,
    )) {
      const own = element.closest(':not(h2pbox,h2pspan,h2pbefore,h2pafter,h2pmarker)') ?? element;
      const shows = element.checkVisibility?.({ opacityProperty: true, visibilityProperty: true }) ?? true;
      const flow = this.prepared.flows.find(({ container }) => container.contains(element));
      const recorded = this.account?.sights.has(serialOf(own) ?? -1) || (flow?.shape.screen && !own.matches('td,th'));
      if (shows && !recorded)
        this.stage.job.warn(
          'content-lost',
          `${nameOf(element)} is on no page. Try layoutWidth: 'screen'.`,
          usersElement(element),
        );
    }
    return this.checkFor(sheets, cloner);
  }

  private checkFor(sheets: readonly BuiltSheet[], cloner: Cloner): LastCheck {
    const { fit, turns, repeatColumns } = this.settings;
    const remedyFor = (scaled: Element, times: number, page: number): string => {
      if (scaled.localName !== 'h2pfit' || fit) return 'Set a larger jsPDF.format';
      const { width, height, inner } = sheets[page - 1];
      const room = px((scaled as HTMLElement).style.width) || inner.width;
      // A box beside a side bar gains all that the paper does, but one of two columns only its share.
      const needed = width + (times - 1) * (room > inner.width / 2 ? room : inner.width);
      const splits = repeatColumns === undefined && this.prepared.flows.some(({ shape }) => shape.isTable(scaled));
      const paper = `a jsPDF.format that is ${Math.ceil((needed * MM_PER_PX) / 10) * 10} mm wide`;
      const turned = !turns && height >= needed && "orientation: 'auto'";
      return `Set ${[turned || paper, splits && "table.wide: 'split'"].filter(Boolean).join(', or ')}`;
    };
    const originOf = (element: Element): Element | undefined =>
      (cloner.originOf(element) ?? (element.firstChild && cloner.originOf(element.firstChild)) ?? undefined) as
        Element | undefined;
    return new LastCheck(this.account as Account, sheets.length, { job: this.stage.job, originOf, remedyFor });
  }
}

/** Has the check read pages that are all shown, and that nobody is going to paint. */
export async function checkUnpainted(pages: Pages): Promise<void> {
  const { check, stage } = pages;
  const sheets = pages.sheets.filter(
    ({ body }) => check.compares || body.matches('[style*="scale("],:has([style*="scale("])'),
  );
  if (sheets.length === 0) return;
  const { noteScene, sceneReaderFor } = await stage.job.wait(import('../scene/painted'));
  const read = sceneReaderFor(stage.document);
  for (const sheet of sheets) {
    noteScene(read(sheet), pages, check);
    await stage.job.pause();
  }
  check.report();
}
