// Screens that are put together at random from the parts of apps. Every word stands once, and can be seen or scrolled to.
import fc from 'fast-check';

/** Gives boxes their widths and places in pixels, as widget libraries do: a share of the width of their widget. */
export function sizeByScript() {
  for (const widget of document.querySelectorAll('[data-widget]')) {
    const { clientWidth } = widget;
    for (const { style, dataset } of widget.querySelectorAll('[data-w],[data-x]')) {
      if (dataset.w) style.width = `${Math.floor(clientWidth * dataset.w)}px`;
      if (dataset.x) style.left = `${Math.floor(clientWidth * dataset.x)}px`;
    }
  }
}

export const CSS = `table{border-spacing:0}td,th{padding:2px 4px;text-align:left}[data-widget]{position:relative;margin:6px 0}
.placed{position:absolute;white-space:nowrap}.card{border:1px solid #bbb;padding:8px;margin:6px 0;background:#f6f6f6}`;

/** Hands out the words of one screen, and notes what must hold of them. */
class Words {
  all = [];
  level = [];
  headed = [];
  prose = [];

  next = () => this.all[this.all.push(`w${this.all.length}`) - 1];
  some = (count) => Array.from({ length: count }, this.next);

  rows(count, columns) {
    const rows = Array.from({ length: count }, () => this.some(columns));
    this.level.push(...rows);
    return rows;
  }

  table(count, columns) {
    const head = Array.from({ length: columns }, (_, i) => `H${this.headed.length}x${i}`);
    const rows = this.rows(count, columns);
    this.headed.push({ heading: head[0], body: rows.flat() });
    return [head, rows];
  }
}

const each = (list, make) => list.map(make).join('');
const tr = (words, tag = 'td') => `<tr>${each(words, (word) => `<${tag}>${word}</${tag}>`)}</tr>`;

/** Each takes the words and a size from 3 to 50. */
const PARTS = {
  text(words, size) {
    const own = words.some(4 * size);
    words.prose.push(...own);
    return `<p>${own.join(' ')}</p>`;
  },
  table(words, size) {
    const [head, rows] = words.table(size, 2);
    return `<table><thead>${tr(head, 'th')}</thead>${each(rows, (row) => tr(row))}</table>`;
  },
  twoTables(words, size) {
    const [head, rows] = words.table(size, 2);
    const table = (html) => `<table data-w="1" style="table-layout:fixed">${html}</table>`;
    return `<div data-widget><div style="overflow:hidden">${table(`<thead>${tr(head, 'th')}</thead>`)}</div>
<div style="overflow:auto;max-height:200px">${table(each(rows, (row) => tr(row)))}</div></div>`;
  },
  grid(words, size) {
    const [head, rows] = words.table(size, 2);
    const cells = (row, role) =>
      each(
        row,
        (word, i) =>
          `<div role="${role}" class="placed" data-x="${i / 2}" data-w="0.5" style="overflow:hidden">${word}</div>`,
      );
    return `<div data-widget role="grid"><div role="row" style="position:relative;height:26px">${cells(head, 'columnheader')}</div>
<div style="overflow:auto;max-height:220px"><div data-w="1" style="position:relative;height:${26 * size}px">${each(rows, (row, i) => `<div role="row" class="placed" data-w="1" style="height:26px;translate:0 ${26 * i}px">${cells(row, 'gridcell')}</div>`)}</div></div></div>`;
  },
  chart(words, size) {
    const [labels] = words.rows(1, 2);
    return `<div data-widget><div data-w="1" style="position:relative;height:${100 + 3 * size}px"><svg data-w="1" height="${76 + 3 * size}" class="placed"><rect width="100%" height="100%" fill="#bdf"/></svg>
${each(labels, (word, i) => `<span class="placed" data-x="${i * 0.6}" style="bottom:0">${word}</span>`)}</div></div>`;
  },
  agenda(words, size) {
    const rows = words.rows(size, 2);
    return `<div data-widget>${each(rows, ([hour]) => `<div style="height:28px">${hour}</div>`)}<div style="position:absolute;inset:0">
${each(rows, ([, event], i) => `<div class="placed" data-x="0.55" style="top:${28 * i}px;background:#cfc">${event}</div>`)}</div></div>`;
  },
  plan(words, size) {
    const rows = words.rows(size + 3, 2);
    return `<div data-widget style="display:flex"><div style="flex:none;width:60px">${each(rows, ([task]) => `<div style="height:24px">${task}</div>`)}</div>
<div style="flex:1;min-width:0;overflow-x:auto"><div data-w="0.9" style="position:relative;height:${24 * rows.length}px">${each(rows, ([, bar], i) => `<div class="placed" data-x="${(i % 5) / 10}" style="top:${24 * i}px;background:#fdb">${bar}</div>`)}</div></div></div>`;
  },
  tiles: (words, size) =>
    `<div style="display:flex;gap:6px">${each(words.some(2), (word) => `<div class="card" style="flex:1;position:relative;height:${40 + size}px">${word}<i class="placed" style="right:4px;bottom:4px">${words.next()}</i></div>`)}</div>`,
};

const FRAMES = {
  card: (html) => `<div class="card" style="overflow:hidden">${html}</div>`,
  scroller: (html) => `<div style="overflow:auto;max-height:300px">${html}</div>`,
  shell: (html) =>
    `<div style="display:grid;grid-template-rows:20px minmax(0,1fr) 20px;height:500px"><i></i><div style="overflow:auto">${html}</div><i>Foot</i></div>`,
  pane: (html) =>
    `<div style="position:relative;height:400px"><div style="position:absolute;inset:0;background:#eef"></div><div style="position:absolute;inset:0;overflow:auto">${html}</div></div>`,
  columns: (html, other) =>
    `<div style="display:flex;gap:20px">${each([html, other()], (one) => `<div style="flex:1;min-width:0">${one}</div>`)}</div>`,
};

const part = fc.record({ name: fc.constantFrom(...Object.keys(PARTS)), size: fc.integer({ min: 3, max: 50 }) });
const framed = fc.record({
  part,
  other: part,
  frames: fc.uniqueArray(fc.constantFrom(...Object.keys(FRAMES)), { maxLength: 2 }),
});

export const recipes = fc.record({
  lead: fc.integer({ min: 0, max: 40 }),
  blocks: fc.array(framed, { minLength: 1, maxLength: 3 }),
});

export function screenOf({ lead, blocks }) {
  const words = new Words();
  const make = ({ name, size }) => PARTS[name](words, size);
  const html =
    each(words.some(lead + 1), (word) => `<p>${word}</p>`) +
    each(blocks, ({ part, other, frames }) =>
      frames.reduce((inner, frame) => FRAMES[frame](inner, () => make(other)), make(part)),
    );
  return { html, words };
}
