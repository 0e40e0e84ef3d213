import { describe, expect, it } from 'vitest';
import { add, decimalText, parseDecimal } from '../../src/paginator/decimal';
import {
  block,
  carry,
  filler,
  image,
  layout,
  ofKind,
  row,
  rows,
  rowsPerPage,
  span,
  sumsPerPage,
  table,
  text,
  times,
} from '../core/support.js';

const amount = (value, content = text('amount', 1), column = 1) => ({ content, source: { column, value } });
const ledger = (count) => times(count, (i) => row([text('item', 1), amount(`${i + 1}`)]));

describe('decimals', () => {
  it.each([
    ['0.1', '0.2', '0.3'],
    ['9007199254740993.01', '0.1', '9007199254740993.11'],
    ['-1.50', '1', '-0.50'],
    ['1e3', '2.5e-3', '1000.0025'],
    ['+.5', ' 5. ', '5.5'],
  ])('add %s and %s exactly', (a, b, sum) => expect(decimalText(add(parseDecimal(a), parseDecimal(b)))).toBe(sum));

  it.each(['', '-', '.', '1,234.50', '12 €', 'NaN', 'Infinity', '0x10'])('take "%s" for no number', (text) =>
    expect(parseDecimal(text)).toBeUndefined(),
  );
});

describe('carried totals', () => {
  it('take room as signposts do, and the final part has no bottom row', () => {
    const pages = layout([table(ledger(24), { header: rows(1), carry: carry(10) })]);
    expect(rowsPerPage(pages)).toEqual(['head 0-7', 'head 8-14', 'head 15-21', 'head 22-23']);
    expect(rowsPerPage(layout([table(ledger(16), { header: rows(1), carry: carry(10) })]))).toEqual([
      'head 0-7',
      'head 8-15',
    ]);
  });

  it('bring to each part what the one before has carried', () => {
    expect(sumsPerPage(layout([table(ledger(20), { carry: carry(10) })]))).toEqual([
      ['', '45'],
      ['45', '153'],
      ['153', '210'],
    ]);
  });

  it('stand between the header and the rows, and between the rows and a repeated footer', () => {
    const spec = { header: rows(1), footer: rows(1), repeatFooter: true, carry: carry(10) };
    const [, [part]] = ofKind(layout([table(ledger(20), spec)]), 'table');
    expect(part.children.map(({ y }) => y)).toEqual([0, 20, 30, 40, 50, 60, 70, 90]);
  });

  it('count a sliced row once, where its amount stands', () => {
    const pages = layout([table([row([text('long', 25), amount('5')]), ...ledger(1)], { carry: carry(10) })]);
    expect(sumsPerPage(pages).map(([, carried]) => carried)).toEqual(['5', '5', '6']);
  });

  it('count a spanning cell on the page where its content starts', () => {
    const late = span(0, block([{ node: image('i', 10, { keepSize: true }) }]), { source: { column: 1, value: '7' } });
    const pages = layout([filler(50), table([row([text('a', 1), late]), ...rows(14)], { carry: carry(10) })]);
    expect(sumsPerPage(pages).map(([, carried]) => carried)).toEqual(['7', '7', '7']);
  });

  it('give way, with a note, if they leave no room for rows', () => {
    const parts = ofKind(layout([table(ledger(20), { carry: carry(40) })]), 'table').flat();
    expect(parts.at(-1).notRepeated).toEqual(['carried totals']);
  });
});
