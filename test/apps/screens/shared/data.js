// What the screens show. The check reads it too, for the rows that a virtual list has not rendered.

/** A word that stands on a screen once, such as `Order007`. */
export const unique = (prefix, index) => `${prefix}${String(index).padStart(3, '0')}`;

export const uniques = (prefix, count) => Array.from({ length: count }, (_, i) => unique(prefix, i));

const HEADINGS = 'Order Buyer City Item Depot Agent Batch Route Dock Ship Crate Seal'.split(' ');

/** The first `count` columns of every grid. Each cell is its heading and the number of its row. */
export const headings = (count) => HEADINGS.slice(0, count);

export const records = (count) =>
  Array.from({ length: count }, (_, id) => ({
    id,
    ...Object.fromEntries(HEADINGS.map((heading) => [heading, unique(heading, id)])),
  }));

/** Colours that no library's theme has, so that each can be counted in a picture of the page. */
export const MARKS = '#e6008c #7a00cc #00b3a4 #ff7a00 #8cc800 #804000 #ff99dd #006644 #ccaa00'.split(' ');

/** The marks of the chart number `index`: one at each end and one in the middle, so that any cut changes their shares. */
export const marksOf = (index) => MARKS.slice(3 * index, 3 * index + 3);

export const TILE_COLOURS = ['#b8e0a0', '#f0d890', '#90d0c8', '#e0b0b0'];

/** The card of each chart: its background, and what the chart's labels begin with. */
export const CARDS = [
  { tint: '#fff2c4', prefix: 'Region' },
  { tint: '#ccf0ff', prefix: 'Share' },
  { tint: '#e8d4ff', prefix: 'Team' },
];

/** Three values for the chart number `index`. */
export const series = (index) =>
  marksOf(index).map((colour, i) => ({ name: unique(CARDS[index].prefix, i), value: [64, 41, 83][i], colour }));
