// Makes docs/images/table-comparison.png: one table, exported by html2pdf.js and by this library with the same options.
// Run `npm run build` first, or pass the path of another one-script bundle.
import { mkdirSync, readFileSync } from 'node:fs';
import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { chromium } from 'playwright-core';
import { findBrowser } from './find-browser.mjs';

const LIBRARIES = {
  'html2pdf.js': 'node_modules/html2pdf.js/dist/html2pdf.bundle.min.js',
  'html2pdf-paged': process.argv[2] ?? 'dist/html2pdf.bundle.min.js',
};
const OPTIONS = { margin: 8, html2canvas: { scale: 2 }, jsPDF: { format: [120, 80], orientation: 'landscape' } };
const ITEMS = [
  ['Sea freight', 'Two 40 ft containers, quay to quay', '1,370.00'],
  ['Handling', 'Lift on and lift off at both ports', '285.00'],
  ['Customs', 'Export declaration with five commodity codes, and a certificate of origin', '68.00'],
  ['Haulage', 'Collection from the works', '312.00'],
  ['Storage', 'Forty pallets in the bonded warehouse for one week, with a stock report', '190.00'],
  ['Insurance', 'All risks, at 110% of the invoiced value, from door to door', '54.20'],
  ['Weighing', 'Verified gross mass', '36.00'],
  ['Documents', 'Bill of lading in three originals', '45.00'],
];

const font = (weight) => {
  const bytes = readFileSync(`node_modules/@fontsource/inter/files/inter-latin-${weight}-normal.woff2`, 'base64');
  return `@font-face { font-family: Inter; font-weight: ${weight}; src: url(data:font/woff2;base64,${bytes}) }`;
};
const STYLE = `<!doctype html><style>${font(400)}${font(600)} body { margin: 0; font: 13px/19px Inter; color: #1c2630 }</style>`;
const TABLE = `<style>
  table { width: 100%; border-collapse: collapse }
  th, td { padding: 6px 8px; border: 1px solid #b9c4cc; text-align: left; vertical-align: top }
  th { background: #0f5c6e; color: #fff }
  tr > :last-child { text-align: right }
  tr:nth-child(even) { background: #eef5f6 }
</style><table><thead><tr><th>Service<th>Detail<th>Amount<tbody>${ITEMS.map((row) => `<tr><td>${row.join('<td>')}`).join('')}</table>`;

async function exportWith(browser, path) {
  const tab = await browser.newPage();
  await tab.setContent(STYLE + TABLE);
  await tab.addScriptTag({ path });
  const url = await tab.evaluate(async (options) => {
    await document.fonts.ready;
    return html2pdf().set(options).from(document.querySelector('table')).outputPdf('datauristring');
  }, OPTIONS);
  return new Uint8Array(Buffer.from(url.split(',')[1], 'base64'));
}

async function pagesAsImages(data) {
  const pdf = await getDocument({ data, verbosity: 0 }).promise;
  let images = '';
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const viewport = page.getViewport({ scale: 8 / 3 });
    const { canvas } = pdf.canvasFactory.create(viewport.width, viewport.height);
    await page.render({ canvas, viewport }).promise;
    images += `<img src="${canvas.toDataURL('image/png')}">`;
  }
  return images;
}

const browser = await chromium.launch({ executablePath: findBrowser(), args: ['--font-render-hinting=none'] });
try {
  let columns = '';
  for (const [name, path] of Object.entries(LIBRARIES)) {
    columns += `<div><h2>${name}</h2>${await pagesAsImages(await exportWith(browser, path))}</div>`;
  }
  const tab = await browser.newPage({ deviceScaleFactor: 1.5 });
  await tab.setContent(`${STYLE}<style>
    main { display: inline-flex; gap: 32px; padding: 20px 28px 28px; background: #e9ecef }
    h2 { margin: 0; font-size: 18px; line-height: 26px }
    img { display: block; width: 454px; margin-top: 10px; box-shadow: 0 1px 4px #0004 }
  </style><main>${columns}</main>`);
  mkdirSync('docs/images', { recursive: true });
  await tab.locator('main').screenshot({ path: 'docs/images/table-comparison.png' });
} finally {
  await browser.close();
}
