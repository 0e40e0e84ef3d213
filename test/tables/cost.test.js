// Cost is counted, not timed: attempts on nodes, and reads of the lists that they were given.
import { expect, it, onTestFinished, vi } from 'vitest';
import { FlowNode } from '../../src/node/flow-node';
import { Block } from '../../src/elements/block';
import { block, columns, grid, heading, image, layout, row, rows, span, table, text, times } from '../core/support.js';

/** The work to lay out `make(counted, size)`, where `counted` wraps a list so that reading it counts. */
function costOf(make, size) {
  let work = 0;
  const { attempt } = FlowNode.prototype;
  const spy = vi.spyOn(FlowNode.prototype, 'attempt').mockImplementation(function (room) {
    if (++work > 5e6) throw new Error('The work has run away.');
    spy.mockClear();
    return attempt.call(this, room);
  });
  onTestFinished(() => spy.mockRestore());
  const counted = (list) => new Proxy(list, { get: (target, key) => (work++, target[key]) });
  layout([make(counted, size)], { height: 500 });
  spy.mockRestore();
  return work;
}

const children = (count, make) => times(count, (i) => ({ node: make(i) }));

it.each(
  Object.entries({
    paragraphs: (counted, n) => new Block({ children: counted(children(n, (i) => text(i, 5))) }),
    'headings that all keep together': (counted, n) => new Block({ children: counted(children(n, heading)) }),
    'paragraphs in columns': (counted, n) =>
      columns(3, [new Block({ children: counted(children(n, (i) => text(i, 5))) })]),
    'table rows': (counted, n) => table(counted(rows(n)), { header: rows(1) }),
    'grid rows': (counted, n) => grid(counted(rows(n))),
    'rows under one span': (counted, n) => table(counted([row([span(0, text('s', n))]), ...rows(n)])),
    'rows under a header too tall to repeat': (counted, n) => table(counted(rows(n)), { header: rows(40) }),
    'rows in a cell': (counted, n) => table([row([table(counted(rows(n)))])]),
  }),
)('does ten times the work for ten times the %s', (_, make) => {
  expect(costOf(make, 10_000) / costOf(make, 1000)).toBeLessThan(11);
});

const nested = (wrap, leaf) => (_, depth) => times(depth, () => wrap).reduce((node, around) => around(node), leaf);
const LEAVES = { text: text('a', 120), 'a tall image': image('i', 2000), 'a tall line': text('a', [10, 2000, 10]) };
const WRAPS = {
  'padded blocks': (node) => block([node], { top: 1, bottom: 1 }),
  tables: (node) => table([row([node, text('side', 1)])]),
  'tables with footers': (node) => table([row([node])], { footer: rows(1, 2) }),
  'tables with signposts': (node) => table([row([node])], { signposts: { top: 2, bottom: 2 } }),
  'grids after headings': (node) => block([text('h', [2], { breakAfter: 'avoid' }), grid([row([node])])]),
};

for (const [name, leaf] of Object.entries(LEAVES)) {
  it.each(Object.keys(WRAPS))(`does no exponential work for ${name} in nested %s`, (wrap) => {
    const make = nested(WRAPS[wrap], leaf);
    expect(costOf(make, 24) / costOf(make, 12)).toBeLessThan(2 ** 4);
  });
}
