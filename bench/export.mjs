// Times exports beside other exporters, and prints Markdown tables. docs/benchmarks.md describes the method.
import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { CONTESTANTS } from './contestants.mjs';
import { startBench } from './measure.mjs';
import { photographs } from './photographs.mjs';
import { WORKLOADS, documentOf } from './workloads.mjs';

const BASELINE = 'html2pdf.js';
const OURS = ['raster', 'vector'];

const { values: flags } = parseArgs({
  options: {
    runs: { type: 'string', default: '3' },
    megapixels: { type: 'string', default: '3' },
    'max-dpi': { type: 'string' },
    long: { type: 'string', default: '200,1000' },
    workloads: { type: 'string', default: 'report:20,report:2,ledger:20,prose:20,app:10,photos:10' },
    only: { type: 'string', default: Object.keys(CONTESTANTS).join() },
    collect: { type: 'boolean', default: false },
  },
});
const listOf = (flag) => flags[flag].split(',').filter(Boolean);
const [workloads, names] = [listOf('workloads').map((each) => each.split(':')), listOf('only')];
const unknown = [
  ...workloads.map(([name]) => name).filter((name) => !WORKLOADS.includes(name)),
  ...names.filter((name) => !CONTESTANTS[name]),
];
if (unknown.length > 0)
  throw new Error(`Unknown: ${unknown}. Workloads: ${WORKLOADS}. Exporters: ${Object.keys(CONTESTANTS)}.`);

const bench = await startBench(flags);
const whole = (value) => (value === undefined ? '' : Math.round(value).toLocaleString('en'));
const times = (a, b) => (a && b ? `${(a / b).toFixed(a / b < 20 ? 1 : 0)}×` : '');

function printTable(title, head, rows) {
  const line = (cells) => `| ${cells.join(' | ')} |`;
  console.log(`### ${title}\n\n${[head, head.map((_, i) => (i < 2 ? '---' : '--:')), ...rows].map(line).join('\n')}\n`);
}

/** The median of each figure. Exporters take turns, so that a busy spell falls on all alike. */
async function compare(workload, pages, contestants, runs) {
  const html = documentOf(workload, pages);
  const files = workload === 'photos' ? photographs(4 * pages, +flags.megapixels) : [];
  const image = flags['max-dpi'] && { maxDpi: +flags['max-dpi'] };
  const samples = contestants.map(() => []);
  for (let run = 0; run < runs; run++) {
    for (const [i, name] of contestants.entries()) {
      console.error(`${workload}, ${pages} pages: ${name}`);
      const own = CONTESTANTS[name];
      samples[i].push(await bench.measure(html, files, image ? { ...own, options: { ...own.options, image } } : own));
    }
  }
  const median = (all, key) => all.map((sample) => sample[key]).sort((a, b) => a - b)[all.length >> 1];
  return samples.map((all, i) => ({
    workload: `${workload}:${pages}`,
    name: contestants[i],
    ...(all.find(({ error }) => error) ??
      Object.fromEntries(Object.keys(all[0]).map((key) => [key, median(all, key)]))),
  }));
}

const FIGURES = ['Pages', 'Time, ms', 'Size, kB', 'Longest freeze, ms', 'Memory before, MB', 'Peak, MB'];
const figuresOf = ({ error, pages, ms, bytes, freeze, before, memory }) =>
  error
    ? [`failed: ${error}`, '', '', '', '', '']
    : [pages, ms, bytes / 1e3, freeze, before && before / 1e6, memory && memory / 1e6].map(whole);

console.log(`Chromium ${bench.version}, ${cpus().length} × ${cpus()[0].model}, ${whole(totalmem() / 2 ** 30)} GB.\n`);
const short = [];
for (const [workload, pages = 20] of workloads) short.push(...(await compare(workload, +pages, names, +flags.runs)));
const shortOf = (workload, name) => short.find((result) => result.workload === workload && result.name === name);

printTable(
  'Beside other exporters',
  ['Document', 'Exporter', ...FIGURES, 'Faster by', 'Smaller by'],
  short.map((result) => {
    const base = shortOf(result.workload, BASELINE);
    return [
      result.workload,
      result.name,
      ...figuresOf(result),
      times(base?.ms, result.ms),
      times(base?.bytes, result.bytes),
    ];
  }),
);
printTable(
  'Time per phase, ms',
  ['Document', 'Painter', 'Copy', 'Layout', 'Paint', 'Write'],
  short
    .filter(({ paint }) => paint)
    .map(({ workload, name, copy, layout, paint, write }) => [
      workload,
      name,
      ...[copy, layout, paint, write].map(whole),
    ]),
);

const long = [];
for (const pages of listOf('long'))
  long.push(
    ...(await compare(
      workloads[0][0],
      +pages,
      names.filter((name) => OURS.includes(name)),
      1,
    )),
  );
if (long.length > 0) {
  printTable(
    'Long documents',
    ['Document', 'Painter', ...FIGURES],
    long.map((result) => [result.workload, result.name, ...figuresOf(result)]),
  );
}
await bench.close();
