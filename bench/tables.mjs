// Times measuring and paginating a table of 1,000 and of 10,000 rows, each in a fresh tab.
import { readFileSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { findBrowser } from '../scripts/find-browser.mjs';
import { documentOf } from './workloads.mjs';

const ROWS_PER_PAGE = 36;
const RUNS = 5;

/** Runs in the browser. It stops once the pages are built, before any is shown or painted. */
async function measure() {
  const stop = new AbortController();
  const times = { start: performance.now() };
  const onProgress = ({ phase, pages }) => {
    times[phase] = performance.now();
    if (phase === 'layout' && pages > 0) stop.abort();
  };
  const options = { margin: 36, jsPDF: { unit: 'pt' }, signal: stop.signal, onProgress };
  await html2pdf.paginate(document.getElementById('root'), options).catch((error) => {
    if (error.name !== 'AbortError') throw error;
  });
  return { copy: times.copy - times.start, layout: times.layout - times.copy };
}

const browser = await chromium.launch({ executablePath: findBrowser(), args: ['--disable-gpu'] });
const median = (values) => values.sort((a, b) => a - b)[values.length >> 1];
const results = [];
for (const rows of [1000, 10_000]) {
  const samples = [];
  for (let run = 0; run < RUNS; run++) {
    const tab = await browser.newPage();
    await tab.setContent(documentOf('ledger', rows / ROWS_PER_PAGE));
    await tab.addScriptTag({ content: readFileSync('dist/html2pdf.bundle.min.js', 'utf8') });
    samples.push(await tab.evaluate(measure));
    await tab.close();
  }
  const [copy, layout] = ['copy', 'layout'].map((phase) => median(samples.map((sample) => sample[phase])));
  results.push({ rows, times: [copy, layout, copy + layout] });
}
await browser.close();

const [small, large] = results;
console.log('| Rows | Copy and browser layout | Measure, paginate, build | Together |\n| --: | --: | --: | --: |');
for (const { rows, times } of results) {
  console.log(`| ${rows.toLocaleString('en')} | ${times.map((ms) => `${Math.round(ms)} ms`).join(' | ')} |`);
}
console.log(`| Ratio | ${large.times.map((ms, i) => `${(ms / small.times[i]).toFixed(1)}×`).join(' | ')} |\n`);
