// A batch of statements, each with a taller first header, a slip and a letterhead. Ten times as many may take twelve
// times as long, and the letterhead is stored once. docs/benchmarks.md has the figures.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { PDFDocument, rgb } from 'pdf-lib';
import { CONTESTANTS } from './contestants.mjs';
import { startBench } from './measure.mjs';

const { values: flags } = parseArgs({ options: { runs: { type: 'string', default: '3' } } });
const [FEW, MANY, MOST_TIMES] = [50, 500, 12];
const READER = 'html2pdf.pdf-lib.min.js';

const stationery = await PDFDocument.create();
stationery.addPage().drawRectangle({ x: 0, y: 820, width: 596, height: 22, color: rgb(0.06, 0.36, 0.43) });
const files = [
  ['/letterhead.pdf', 'application/pdf', Buffer.from(await stationery.save())],
  [`/${READER}`, 'text/javascript', readFileSync(`dist/${READER}`)],
];

const rows = (count) =>
  Array.from({ length: count }, (_, i) => `<tr><td>Delivery ${i + 1}<td data-carry="${i}.50">${i}.50`);
const statement = (i) => `<article data-name="Customer ${i}"><h1>Statement ${i}</h1>
  <table><thead><tr><th>Item<th>Amount</thead>${rows([8, 12, 30, 45][i % 4]).join('')}</table>
  <div class="slip">Payment slip ${i}</div></article>`;
const batchOf = (count) => `<!doctype html><meta charset="utf-8"><title>Statements</title><style>
  body{margin:0;font:14px/20px sans-serif}table{width:100%}.slip{height:200px;border-top:1px dashed}
  </style><div id="root">${Array.from({ length: count }, (_, i) => statement(i + 1)).join('')}</div>`;

async function run(root, options, onProgress) {
  return html2pdf()
    .set({
      ...{ ...options, onProgress, documents: 'article', duplex: true, pinToFoot: '.slip' },
      letterhead: await (await fetch('/letterhead.pdf')).blob(),
      header: { first: '<div style="height:160px">Address</div>', default: '{h1}' },
      footer: ({ element }) => `${element.dataset.name}: page {page} of {pages}`,
    })
    .from(root)
    .outputPdf('blob');
}

const inspect = (text) => text.split('/BBox[0 0 595.28 841.89]/Resources').length - 1;
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const bench = await startBench({});
console.log(`| Painter | ${FEW} statements, ms | ${MANY} statements, ms | Ratio | Letterheads in the file |`);
console.log('| --- | --: | --: | --: | --: |');
for (const painter of ['raster', 'vector']) {
  const times = { [FEW]: [], [MANY]: [] };
  let stored;
  for (let turn = 0; turn < Number(flags.runs); turn++) {
    for (const count of [FEW, MANY]) {
      const sample = await bench.measure(batchOf(count), files, { ...CONTESTANTS[painter], run, inspect });
      if (sample.error) throw new Error(sample.error);
      times[count].push(sample.ms);
      stored = sample.found;
    }
  }
  const [few, many] = [FEW, MANY].map((count) => Math.round(median(times[count])));
  console.log(
    `| ${painter} | ${few.toLocaleString('en')} | ${many.toLocaleString('en')} | ${(many / few).toFixed(1)} | ${stored} |`,
  );
  if (many > MOST_TIMES * few || stored !== 1) process.exitCode = 1;
}
await bench.close();
