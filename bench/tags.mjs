// What tags cost: the same report with and without them, in turns. docs/benchmarks.md has the figures.
import { parseArgs } from 'node:util';
import { CONTESTANTS } from './contestants.mjs';
import { startBench } from './measure.mjs';
import { documentOf } from './workloads.mjs';

const { values: flags } = parseArgs({
  options: { runs: { type: 'string', default: '7' }, pages: { type: 'string', default: '20' } },
});
const html = documentOf('report', Number(flags.pages));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const bench = await startBench({});

console.log('| Painter | Time, tagged to untagged | Untagged, kB | Tagged, kB |\n| --- | --: | --: | --: |');
for (const painter of ['raster', 'vector']) {
  const contestant = CONTESTANTS[painter];
  const pairs = [];
  for (let run = 0; run < Number(flags.runs); run++) {
    const pair = [];
    for (const tagged of [false, true]) {
      const sample = await bench.measure(html, [], { ...contestant, options: { ...contestant.options, tagged } });
      if (sample.error) throw new Error(sample.error);
      pair.push(sample);
    }
    pairs.push(pair);
  }
  // Neighbours in time share the machine's load, so each pair gives a ratio of its own.
  const ratio = median(pairs.map(([plain, tagged]) => tagged.ms / plain.ms));
  const sizes = pairs[0].map(({ bytes }) => Math.round(bytes / 1000).toLocaleString('en'));
  console.log(`| ${painter} | ${ratio.toFixed(2)} | ${sizes.join(' | ')} |`);
}
await bench.close();
