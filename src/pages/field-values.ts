// Gives the fields of a print style sheet their values, once it is known what is on which page.
import { withDescendants } from '../dom/nodes';
import type { Folio } from '../paginator/folios';
import type { PageStyle } from '../paper/page-styles';
import type { Landing } from '../prepare/marks';
import { partOf, type Assignment, type PagedMedia } from '../prepare/paged-media';
import { Counters, callOf, textOf, type CounterValues } from '../source/counters';
import type { DressedStage } from '../source/dressed-stage';
import { FIELD } from '../source/fields';
import { cloneWithPixels } from './cloner';
import { fragmentsOf, indexTargets } from './navigation';

const NUMBER = 'data-h2p-field-number';

/** What is known of the pages in one round of the layout. Indexes count the cover. */
export interface Placement {
  bodies: readonly (Element | undefined)[];
  /** The footnotes of each page, and whether their numbers start again there. */
  notes: readonly { element?: Element; restart: boolean }[];
  folios: readonly Folio[];
  /** What the `@page` rules of each page do to counters. */
  counters: readonly PageStyle['counters'][];
  landings<T extends { mark: number }>(values: readonly T[]): Landing<T>[];
}

export class FieldValues {
  /** The counter style in which each page's margins give its number. */
  readonly folioStyles: (string | undefined)[] = [];
  private readonly writer: Counters;
  private readonly inFlow: Element[];
  private readonly flowTargets: ReturnType<typeof indexTargets>;
  private placement!: Placement;
  private targets: ReturnType<typeof indexTargets> = new Map();
  private assigned!: Record<'string' | 'element', Landing<Assignment>[]>;
  private counters: Landing<{ values: CounterValues }>[] = [];
  private ofPages: CounterValues[] = [];

  constructor(
    private readonly roots: Element[],
    private readonly paged: PagedMedia,
    private readonly stage: DressedStage,
  ) {
    this.writer = new Counters(stage.styles.counterStyles);
    this.inFlow = roots.flatMap((root) => withDescendants(root, `[${FIELD}]`)).filter((field) => !isLeader(field));
    this.inFlow.forEach((field, i) => {
      field.setAttribute(NUMBER, `${i}`);
      field.textContent = '1';
    });
    this.flowTargets = indexTargets(this.roots);
  }

  /** Writes each value into the flow. Gives whether any has changed, and with it perhaps the breaks. */
  update(placement: Placement): boolean {
    const { bodies, notes, landings } = (this.placement = placement);
    this.targets = indexTargets(bodies);
    this.assigned = { string: landings(this.paged.strings), element: landings(this.paged.running) };
    this.counters = landings(this.paged.counters);
    this.ofPages = countedByPages(placement.counters);
    const pages = new Map<number, number>();
    bodies.forEach((body, page) => {
      for (const root of [body, notes[page].element])
        for (const field of root?.querySelectorAll(`[${NUMBER}]`) ?? [])
          if (!pages.has(numberOf(field))) pages.set(numberOf(field), page);
    });

    const noteNumbers = this.numberNotes(pages);
    let changed = false;
    for (const [i, field] of this.inFlow.entries()) {
      const note = noteNumbers.get(field.closest('[data-h2p-call],[data-h2p-numbers]') as Element);
      const value = this.valueOf(field, pages.get(i) ?? 0, note);
      const text = typeof value === 'string' ? value : (value.textContent ?? '');
      changed ||= text !== field.textContent;
      field.textContent = text;
    }
    return changed;
  }

  /** Fills the fields in something that stands on this page: a sheet, where some repeat, or its margin boxes. */
  fill(root: Element, page: number): void {
    for (const field of root.querySelectorAll(`[${FIELD}]`)) {
      const call = field.getAttribute(FIELD) ?? '';
      if (isLeader(field) || call.includes('footnote')) continue;
      const value = this.valueOf(field, page, undefined, true);
      const [name, [counter, style = 'decimal']] = callOf(call);
      if (name === 'counter' && counter === 'page' && field.closest('h2pmargin')) this.folioStyles[page] ??= style;
      const parent = field.parentElement;
      field.replaceWith(value);
      if (typeof value !== 'string') this.fill(value, page);
      parent?.normalize();
    }
  }

  /** The number of each call and each note, where `@page` restarts them. */
  private numberNotes(pages: Map<number, number>): Map<Element, number> {
    const numbers = new Map<Element, number>();
    let [count, lastPage] = [0, -1];
    for (const root of this.roots) {
      const notes =
        root.nextElementSibling?.localName === 'h2pnotes'
          ? root.nextElementSibling.querySelectorAll('[data-h2p-numbers]')
          : [];
      root.querySelectorAll('[data-h2p-call]').forEach((call, i) => {
        const field = call.querySelector(`[${NUMBER}]`);
        const page = (field && pages.get(numberOf(field))) ?? lastPage;
        if (this.placement.notes.slice(lastPage + 1, page + 1).some(({ restart }) => restart)) count = 0;
        lastPage = page;
        numbers.set(call, ++count);
        if (notes[i]) numbers.set(notes[i], count);
      });
    }
    return numbers;
  }

  private valueOf(field: Element, page: number, note?: number, final = false): string | Element {
    const call = field.getAttribute(FIELD) ?? '';
    const [name, [first = '', ...rest]] = callOf(call);
    if (name === 'string' || name === 'element') {
      const own = this.assigned[name].filter(({ value }) => value.name === first);
      const content = pick(own, page, rest[0])?.content ?? '';
      return typeof content === 'string' ? content : cloneWithPixels(content);
    }
    if (!name.startsWith('target-')) {
      const values = new Map([...(pick(this.counters, page, 'first')?.values ?? []), ...this.ofPages[page]]);
      return this.writer.write(call, this.withPages(note ? values.set('footnote', [note]) : values, page));
    }

    const href = textOf(first.replace(/^url\((.*)\)$/, '$1'));
    const names = fragmentsOf(href.includes('#') ? href : `#${href}`, this.stage.live);
    const [placed, target] = [this.targets, this.flowTargets].map((all) =>
      names.map((each) => all.get(each)).find(Boolean),
    );
    if (!placed || !target) {
      const internal = names.length > 0 && !/^[a-z][\w+.-]*:|\//i.test(href);
      if (final && internal)
        this.stage.job.warn('missing-target', `${name}() refers to ${href}, which is on no page. Check the id.`);
      return internal ? '?' : '';
    }
    if (name === 'target-text') return partOf(target.element, rest[0] ?? 'content');
    return this.writer.write(
      `${name.replace('target-', '')}(${rest.join()})`,
      this.withPages(this.paged.counted.get(target.element), placed.page),
    );
  }

  private withPages(values: CounterValues | undefined, page: number): CounterValues {
    const { folios } = this.placement;
    return new Map(values).set('page', [folios[page].number]).set('pages', [folios[page].pages]);
  }
}

/** The counters that pages step, on each page. One that a page only resets, as for its footnotes, is the flow's. */
function countedByPages(pages: Placement['counters']): CounterValues[] {
  const stepped = new Set(pages.flatMap((page) => [...(page?.increment.keys() ?? []), ...(page?.set.keys() ?? [])]));
  let values: CounterValues = new Map();
  return pages.map((page) => {
    const next = (name: string): number =>
      page?.set.get(name) ?? (page?.reset.get(name) ?? values.get(name)?.[0] ?? 0) + (page?.increment.get(name) ?? 0);
    return (values = new Map([...stepped].map((name) => [name, [next(name)]])));
  });
}

const numberOf = (field: Element): number => Number(field.getAttribute(NUMBER));
const isLeader = (field: Element): boolean => !!field.getAttribute(FIELD)?.startsWith('leader(');

/** The value that holds for a page, by the keywords of `string()` and `element()`. */
function pick<T>(landings: Landing<T>[], page: number, keyword = 'first'): T | undefined {
  const here = landings.filter((landing) => landing.page === page);
  const entry = landings.findLast((landing) => landing.page < page);
  if (keyword === 'first-except') return here.length > 0 ? undefined : entry?.value;
  const own = keyword === 'last' ? here.at(-1) : keyword !== 'start' || here[0]?.opens ? here[0] : undefined;
  return (own ?? entry)?.value;
}
