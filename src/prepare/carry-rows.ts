// The rows that carry a table's totals over a break.
import { languageOf } from '../dom/language';
import { firstWords, nameOf } from '../dom/names';
import { describe } from '../dom/nodes';
import { box, pin, styleOf } from '../dom/styles';
import type { Job } from '../job/job';
import { shownColumns, type Carrying, type PaneSet } from '../measure/sources';
import { gridOfTable } from '../measure/table';
import type { Amount, Sums } from '../paginator/carry';
import { ZERO, add, decimalText, parseDecimal, withoutDust, type Decimal } from '../paginator/decimal';
import type { CarrySettings } from '../paper/settings';

type Side = 'top' | 'bottom';

/** The cells of a data grid may have a class that would take them out of their row. */
const IN_TABLE = { display: 'table-cell', position: 'static', height: 'auto' };

export class CarryRows implements Carrying {
  top = 0;
  bottom = 0;
  private readonly amounts = new Map<Element, Amount>();
  /** For each column, a cell whose look the sums take, how many columns it covers, and the longest that they can get. */
  private readonly columns = new Map<number, { sample: Element; span: number; longest: Decimal }>();
  private count = 0;

  /** Gives one for each table that has amounts. */
  static of(container: Element, tables: Element[], settings: CarrySettings, job: Job): Map<Element, CarryRows> {
    const cells = [...container.querySelectorAll('[data-carry]')].filter((cell) => cell.getClientRects().length > 0);
    const own = cells.length > 0 ? tables.filter((table) => table.querySelector('[data-carry]')) : [];
    const all = own.map((table): [Element, CarryRows] => [table, new CarryRows(table, settings, job)]);
    for (const cell of cells
      .filter((each) => !each.closest('thead,tfoot') && !all.some(([, rows]) => rows.amounts.has(each)))
      .slice(0, 1))
      job.warn(
        'unsupported',
        `${nameOf(cell)} has data-carry but is no body cell of a table, so it is not summed.`,
        cell,
      );
    return new Map(all.filter(([, rows]) => rows.amounts.size > 0));
  }

  private constructor(
    private readonly table: Element,
    private readonly settings: CarrySettings,
    private readonly job: Job,
  ) {
    this.readAmounts();
  }

  amountOf = (cell: unknown): Amount | undefined => this.amounts.get((cell as { element: Element }).element);

  /** Makes each column wide enough for its sums. */
  widenColumns(): void {
    const trials = [...this.columns].map(([column, { sample, longest }]) => {
      const cell = pin(this.cellLike(sample, this.textOf(longest, column)), { width: 'auto' });
      return { sample, cell, holder: this.tryOn(this.rowOf('top', [cell]), { width: 'auto', 'table-layout': 'auto' }) };
    });
    const widths = trials.map(({ cell }) => cell.getBoundingClientRect().width);
    trials.forEach(({ sample, holder }, i) => {
      holder.remove();
      if (sample.getBoundingClientRect().width < widths[i])
        pin(sample, { 'box-sizing': 'border-box', 'min-width': widths[i] });
    });
  }

  /** Finds the heights of the rows, by trying them on outside the flow. */
  measure(panes: PaneSet | undefined): void {
    this.readAmounts();
    const { columns } = gridOfTable(this.table);
    const longest = new Map([...this.columns].map(([column, own]) => [column, own.longest]));
    for (const side of ['top', 'bottom'] as const) {
      const trials = (panes?.starts ?? [0]).map((_, pane) => {
        const shown = shownColumns(columns.length, panes, pane);
        const row = this.row(side, longest, shown);
        const holder = this.tryOn(row, { width: 0, 'table-layout': 'fixed' });
        const cols = shown.map((column) =>
          box(row.ownerDocument, { display: 'table-column', width: columns[column].width }),
        );
        holder.firstElementChild?.prepend(...cols);
        return { row, holder };
      });
      const spacing =
        styleOf(this.table).borderCollapse === 'collapse'
          ? 0
          : parseFloat(styleOf(this.table).borderSpacing.split(' ').at(-1) ?? '');
      this[side] = Math.max(...trials.map(({ row }) => row.getBoundingClientRect().height)) + spacing;
      for (const { holder } of trials) holder.remove();
    }
  }

  row(side: Side, sums: Sums, shown: readonly number[]): Element {
    const label = this.settings[side];
    const [{ sample: first }] = this.columns.values();
    const plain = first.parentElement?.firstElementChild ?? first;
    const cells: HTMLTableCellElement[] = [];
    const free = new Set<HTMLTableCellElement>();
    for (let i = 0; i < shown.length; i++) {
      const own = this.columns.get(shown[i]);
      const last = cells.at(-1);
      if (own) {
        const sum = add(sums.get(shown[i]) ?? ZERO, { ...ZERO, places: own.longest.places });
        const cell = this.cellLike(own.sample, this.textOf(sum, shown[i]));
        cells.push(Object.assign(cell, { colSpan: Math.min(own.span, shown.length - i) }));
        i += own.span - 1;
      } else if (last && free.has(last)) last.colSpan++;
      else
        free.add(
          (cells[cells.length] = pin(this.cellLike(plain, ''), { 'text-align': 'start', 'white-space': 'normal' })),
        );
    }
    const [room] = free;
    if (room) room.append(label);
    else cells[0].prepend(Object.assign(box(plain.ownerDocument, { 'white-space': 'normal' }), { textContent: label }));
    return this.rowOf(side, cells);
  }

  private readAmounts(): void {
    this.amounts.clear();
    this.columns.clear();
    this.count = 0;
    let row: Element | null = null;
    for (const { element, column, columns: span } of gridOfTable(this.table).cells) {
      if (element.parentElement?.parentElement?.matches('thead,tfoot')) continue;
      if (element.parentElement !== row) this.count++;
      row = element.parentElement;
      const written = element.getAttribute('data-carry');
      if (written === null) continue;
      const value = parseDecimal(withoutDust(written.trim() || '0'));
      if (!value) {
        const where = `Row ${this.count} (“${firstWords(row)}”) of ${describe(this.table)}`;
        throw new Error(`${where} has data-carry="${written}", which is no number. Write it like -1234.50.`);
      }
      this.amounts.set(element, { column, value });
      const own = this.columns.get(column) ?? { sample: element, span, longest: ZERO };
      this.columns.set(column, {
        ...own,
        longest: add(own.longest, { ...value, units: value.units < 0n ? value.units : -value.units }),
      });
    }
    for (const [column, own] of this.columns) {
      const signed = [...this.amounts.values()].some((amount) => amount.column === column && amount.value.units < 0n);
      if (!signed) own.longest = { ...own.longest, units: -own.longest.units };
    }
  }

  private textOf(sum: Decimal, column: number): string {
    const exact = decimalText(sum);
    const { format } = this.settings;
    if (format) {
      const text: unknown = format(Number(exact), {
        column,
        table: this.job.originalOf(this.table) ?? this.table,
        exact,
      });
      if (text === undefined || text === null) throw new Error('The function table.carry.format must give a string.');
      return `${text}`;
    }
    const places = Math.min(20, sum.places);
    const digits = { minimumFractionDigits: places, maximumFractionDigits: places };
    // Given as text, the number is written without passing through floating point.
    return new Intl.NumberFormat(languageOf(this.table), digits).format(exact as `${number}`);
  }

  private cellLike(sample: Element, text: string): HTMLTableCellElement {
    const cell = sample.ownerDocument.createElement('td');
    for (const name of ['class', 'data-h2p', 'data-h2p-flat'])
      if (sample.hasAttribute(name)) cell.setAttribute(name, sample.getAttribute(name) ?? '');
    const { textAlign, padding, borderTop, borderRight, borderBottom, borderLeft } = styleOf(sample);
    const borders = {
      'border-top': borderTop,
      'border-right': borderRight,
      'border-bottom': borderBottom,
      'border-left': borderLeft,
    };
    cell.append(text);
    return pin(cell, { ...borders, ...IN_TABLE, padding, 'text-align': textAlign, 'white-space': 'nowrap' });
  }

  private rowOf(side: Side, cells: Element[]): Element {
    const row = this.table.ownerDocument.createElement('tr');
    row.className = `html2pdf__carry html2pdf__carry--${side}`;
    row.append(...cells);
    return row;
  }

  private tryOn(row: Element, pins: Record<string, string | number>): Element {
    const holder = box(row.ownerDocument, { position: 'absolute', width: 'max-content' });
    const table = holder.appendChild(
      pin(this.table.cloneNode(false) as Element, { ...pins, height: 'auto', 'min-width': 0 }),
    );
    table.appendChild(row.ownerDocument.createElement('tbody')).append(row);
    this.table.before(holder);
    return holder;
  }
}
