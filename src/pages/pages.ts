import { box, pin } from '../dom/styles';
import type { Cause } from '../node/flow-node';
import type { Rules } from '../node/rules';
import type { LastCheck } from '../screen/last-check';
import type { DressedStage } from '../source/dressed-stage';
import { loadFonts, settled } from '../source/resources';
import type { Cloner } from './cloner';
import { fragmentsOf, indexTargets } from './navigation';
import type { PageSet, Sheet, Standing } from './page-set';
import { confirmFit, type BuiltSheet } from './sheets';

export interface NumberedSheet extends BuiltSheet {
  /** Counted from 1. */
  section: number;
  /** The name of its `@page` rule. */
  name: string;
  standing: Standing;
  end: Cause;
}

/** The finished sheets on their stage. */
export class Pages implements PageSet {
  /** They are wanted again after they are painted. */
  kept = false;
  /** Of the pages, the copy and the live page, the elements whose own text cannot be read. Only tags and fields ask. */
  readonly veiled = new WeakSet<Node>();
  private readonly unconfirmed: Map<Sheet, { sheet: BuiltSheet; number: number }>;
  private targets?: ReturnType<typeof indexTargets>;

  constructor(
    readonly stage: DressedStage,
    readonly sheets: readonly NumberedSheet[],
    readonly headings: PageSet['headings'],
    readonly cloner: Cloner,
    /** The break rules of the flow's elements. */
    readonly rules: ReadonlyMap<Element, Rules>,
    /** It is told of each sheet's scene, and then gives its warnings. */
    readonly check: LastCheck,
    /** The elements of the flow by their serials, if they were given any. */
    readonly serials?: readonly Element[],
  ) {
    this.unconfirmed = new Map(sheets.map((sheet, i) => [sheet, { sheet, number: i + 1 }]));
  }

  async show(sheets: readonly Sheet[]): Promise<HTMLElement> {
    const { document, job, settings } = this.stage;
    const holder = box(document, { position: 'absolute', top: 0, left: 0, direction: 'ltr' });
    for (const { element } of sheets) holder.append(element);
    // Layout rounds lengths to fractions of a pixel, which would add up from sheet to sheet.
    pin(holder, {
      display: 'grid',
      'grid-template-rows': sheets.map(({ height }) => `${Math.ceil(height)}px`).join(' '),
    });
    document.body.replaceChildren(holder);
    const loading = [...holder.querySelectorAll('img')].filter((image) => !image.complete);
    if (loading.length > 0) await job.within(settings.timeout, Promise.all(loading.map(settled)));
    await loadFonts(holder, this.stage);

    const fresh = sheets.flatMap((sheet) => this.unconfirmed.get(sheet) ?? []);
    confirmFit(fresh.map(({ sheet }) => sheet));
    for (const { sheet, number } of fresh) {
      this.unconfirmed.delete(sheet);
      const percent = Math.floor((sheet.scale ?? 1) * 100);
      if (percent < 99)
        job.warn(
          'shrunk',
          `Page ${number} was shrunk to ${percent}%, as its content took more room than it has.`,
          undefined,
          { page: number, scale: sheet.scale },
        );
    }
    return holder;
  }

  targetOf(href: string): Element | undefined {
    const targets = (this.targets ??= indexTargets(this.sheets.map(({ element }) => element)));
    const names = fragmentsOf(href, this.stage.live);
    const named = names.map((name) => targets.get(name)?.element).find(Boolean);
    return named ?? (/^(top)?$/i.test(names[0] ?? ' ') ? this.sheets[0].element : undefined);
  }

  /** Takes apart a sheet that will not be shown again. One node that is still referred to would keep all the others. */
  discard(index: number): void {
    for (const element of this.sheets[index].body.querySelectorAll('*')) element.remove();
  }

  /** The number of the page on which an element of the source, or of a page, starts. */
  pageOf(element: Element): number | undefined {
    const copy = this.stage.copier.copies.get(element);
    const index = copy ? this.cloner.pageOf(copy) : this.sheets.findIndex((sheet) => sheet.element.contains(element));
    return index === undefined || index < 0 ? undefined : index + 1;
  }
}
