// The gallery's cases. Each is laid out on pages of 300 × 240 pixels.
import { rows } from './figures.js';

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i + 1));
const lines = (name, count) => times(count, (n) => `${name} line ${n}`).join('<br>');
const plain = (count, name = 'Row') => rows(times(count, (n) => [`${name} ${n}`, n * 12]));
const table = (body, more = '') => `<table>${more}<thead><tr><th>Item</th><th>Detail</th></tr></thead>${body}</table>`;
const before = (count) => `<p class="before">${lines('Earlier text,', count)}</p>`;
const picture = (height) => `<svg width="120" height="${height}" viewBox="0 0 120 ${height}" style="display:block">
  <rect width="120" height="${height}" rx="8" fill="#7fd1d8"/><circle cx="60" cy="${height / 2}" r="44" fill="#0f5c6e"/></svg>`;
const group = (name, count, content = name) =>
  `<tr><td rowspan="${count}">${content}</td>${times(count, (n) => `<td>${name}, row ${n}</td></tr>`).join('<tr>')}`;

export const CASES = [
  {
    title: 'The header repeats',
    rule: 'Column widths and stripes carry on from part to part.',
    html: table(plain(22)),
  },
  {
    title: 'The header is never alone',
    rule: 'There is room for it on the first page, but not for a row.',
    html: before(11) + table(plain(4)),
  },
  {
    title: 'Caption and footer',
    rule: 'The caption stands once. The footer takes a row along.',
    html: table(`${plain(8)}<tfoot><tr><th>Total</th><th>432</th></tr></tfoot>`, '<caption>Deliveries</caption>'),
  },
  {
    title: 'Signposts',
    rule: 'They take their room from the page.',
    html: table(plain(20)),
    options: { table: { signposts: true } },
  },
  {
    title: 'A tall row is sliced',
    rule: 'Each cell breaks at a line of its own, and a finished cell continues empty.',
    html:
      before(3) +
      table(
        rows([
          [`<big>${lines('Left', 9)}</big>`, lines('Right', 24)],
          ['Next row', 12],
        ]),
      ),
  },
  {
    title: 'Only the stuck cell is scaled',
    rule: 'The picture is taller than a page. Its neighbour keeps its size.',
    html: table(
      plain(2) +
        rows([
          [lines('Text', 3), picture(420)],
          ['Next row', 12],
        ]),
    ),
  },
  {
    title: 'Scaling in the tail',
    rule: 'Moving the first row would leave the caption alone, so the picture shrinks under it.',
    html: table(
      rows([
        ['Text', picture(170)],
        ['Next row', 12],
      ]),
      `<caption>${lines('Caption', 5)}</caption>`,
    ),
  },
  {
    title: 'Short rowspans move whole',
    rule: 'Joined rows up to a third of a page stay together.',
    html: before(1) + table(times(5, (n) => group(`Group ${n}`, 3)).join('')),
  },
  {
    title: 'A long rowspan continues',
    rule: 'The spanning cell goes on with the rest of its content.',
    html: table(group('Group', 22, lines('Span', 16))),
  },
  {
    title: 'A table in a cell',
    rule: 'Both headers repeat.',
    html: table(rows([['Outer', table(plain(18, 'Inner'))]])),
  },
  {
    title: 'A wide table shrinks',
    rule: 'No column is cut off.',
    html: `<table>${rows(times(22, (row) => times(8, (column) => `Cell&nbsp;${row}.${column}`)))}</table>`,
  },
  {
    title: 'A grid with spans',
    rule: 'Its rows go through the same paginator as those of a table.',
    html: `<div class="grid">${times(20, (n) => `<div style="${n % 7 === 1 ? 'grid-row: span 2' : ''}">Card ${n}<br>Detail</div>`).join('')}</div>`,
  },
  {
    title: 'Flex columns',
    rule: 'A row of tall columns is sliced like a table row.',
    html: `<div class="flex"><div>${lines('Side', 6)}</div><div>${lines('Main', 30)}</div></div>`,
  },
];
