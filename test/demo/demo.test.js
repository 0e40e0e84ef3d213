import { readFileSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { CASES } from '../../demo/table-cases.js';
import { serveDemo } from '../../scripts/serve.mjs';
import { parse } from '../standards/read.js';
import { audit } from '../standards/rules.js';
import { launch } from '../support/browser.js';
import { readPdf } from '../support/pdf.js';

/** One tab serves all tests, so that the library is compiled once. */
let browser, server, tab;
beforeAll(async () => {
  [browser, server] = await Promise.all([launch(), serveDemo()]);
  tab = await browser.newPage();
  tab.setDefaultTimeout(0);
});
afterAll(() => Promise.all([browser?.close(), server?.close()]));

/** Opens a page of the demo. An error or a warning on its console fails the test. */
async function open(name, width = 1400) {
  await tab.setViewportSize({ width, height: 900 });
  const faults = [];
  tab.on('pageerror', (error) => faults.push(error.message));
  tab.on('console', (message) => ['error', 'warning'].includes(message.type()) && faults.push(message.text()));
  onTestFinished(async () => {
    await tab.goto(`${server.origin}/logo.svg`);
    await tab.evaluate(() => localStorage.clear());
    for (const event of ['pageerror', 'console']) tab.removeAllListeners(event);
    expect(faults).toEqual([]);
  });
  await tab.goto(`${server.origin}/${name}`);
  return tab;
}

/** Exports with the page's own button. A warning fails the test. */
async function exported(tab, painter, { conforming = false } = {}) {
  if (conforming) {
    await tab.getByLabel('PDF/UA').check();
    await tab.getByLabel('PDF/A').selectOption('3a');
  }
  await tab.getByLabel('Painter').selectOption(painter);
  const [download] = await Promise.all([tab.waitForEvent('download'), tab.getByText('Export PDF').click()]);
  const pdf = await readPdf(readFileSync(await download.path()));
  await expect
    .poll(() => tab.textContent('output'))
    .toMatch(new RegExp(`^Saved ${pdf.pages.length} pages? in [\\d.]+ s.$`));
  if (conforming) expect(await audit(pdf.bytes)).toEqual({ claims: ['pdfua-1', 'pdfa-3a'], faults: [] });
  return pdf;
}

const settled = (tab) => tab.waitForSelector('[aria-busy=false]');

it('links only pages that exist, and serves nothing outside the demo', async () => {
  const links = await (await open('')).$$eval('nav a', (all) => all.map((link) => link.href));
  const responses = await Promise.all([...links, `${server.origin}/..%2fpackage.json`].map((url) => fetch(url)));
  expect(responses.map(({ status }) => status)).toEqual([200, 200, 200, 200, 200, 200, 404]);
});

it.each(['raster', 'vector'])('exports the invoice with the %s painter', async (painter) => {
  const tab = await open('invoice.html');
  const { pages } = await exported(tab, painter);
  expect(pages.map(({ words }) => words.includes('Quantity'))).toEqual([true, true, false]);
  expect([pages[0].text, pages[2].text]).toEqual(
    [/A fictional company/, /trading conditions/].map((pattern) => expect.stringMatching(pattern)),
  );
  expect(pages[1].items.find(({ text }) => text === 'Reference').baseline).toBeGreaterThan(0.85 * pages[1].height);
  expect(pages[1].words).toContain(await tab.textContent('#total'));
  expect(pages[1].text).toContain(/Carried forward (\S+)/.exec(pages[0].text)[0].replace('Carried', 'Brought'));
  expect(await tab.$eval('progress', (bar) => bar.value)).toBe(1);
});

it('exports the invoice with every switch on', async () => {
  const tab = await open('invoice.html');
  for (const label of ['Tags', 'Factur-X', 'Attach CSV', 'Fields']) await tab.getByLabel(label).check();
  const { AF, AcroForm } = (await parse((await exported(tab, 'raster', { conforming: true })).bytes)).catalog;
  expect([...AF.map(({ UF }) => UF), ...AcroForm.Fields.map(({ T }) => T)].join()).toBe(
    'factur-x.xml,items.csv,terms.pdf,approvedBy,paid',
  );
});

it.each([390, 1100, 1400])('keeps the buttons still while it exports, at %i px', async (width) => {
  const tab = await open('invoice.html', width);
  const places = () => tab.$$eval('.toolbar button', (all) => all.map((each) => each.getBoundingClientRect().toJSON()));
  await tab.evaluate(() => document.fonts.ready);
  const before = await places();
  await Promise.all([tab.waitForEvent('download'), tab.getByText('Export PDF').dblclick()]);
  await tab.getByText('Saved').waitFor();
  expect(await places()).toEqual(before);
});

it('previews the report, and explains its breaks on request', async () => {
  const tab = await open('report.html');
  await tab.getByLabel('Explain the breaks').check();
  await settled(tab);
  expect(await tab.frameLocator('#pages iframe').locator('h2ppaper').nth(1).getAttribute('data-end')).toMatch(
    /^forced: <h2/,
  );
  await tab.getByLabel('Preview').uncheck();
  expect(await tab.locator('#pages iframe').count()).toBe(0);
});

it('cancels the report, and then exports it with every sailing and true page numbers', async () => {
  const tab = await open('report.html');
  // In one turn, so that no machine is quick enough to finish in between.
  await tab.$eval('[name=export]', (button) => [button, button.nextElementSibling].forEach((each) => each.click()));
  await tab.getByText('Cancelled.').waitFor();
  const { pages, words } = await exported(tab, 'vector', { conforming: true });
  expect(words.filter((word) => /^V\d{4}$/.test(word))).toEqual(Array.from({ length: 468 }, (_, i) => `V${2501 + i}`));
  const [, number] = /sailing log[\s.]*(\d+)/.exec(pages[1].text);
  expect(pages[number - 1].words).toContain('V2501');
});

it('exports the dashboard with both charts and every booking, and leaves its grid where it was', async () => {
  const tab = await open('dashboard.html');
  await tab.$eval('#grid', (grid) => (grid.scrollTop = 640));
  await tab.getByText('B7025').waitFor();
  expect(await tab.getByRole('row').count()).toBeLessThan(30);
  const labels = await tab.locator('svg text').allTextContents();
  const { pages, words } = await exported(tab, 'vector', { conforming: true });
  const isBooking = (word) => /^B\d{4}$/.test(word);
  expect(words.filter(isBooking)).toEqual(Array.from({ length: 240 }, (_, i) => `B${7001 + i}`));
  expect(pages.map(({ words }) => words.includes('Charge') && words.some(isBooking))).not.toContain(false);
  expect(pages[0].words).toEqual(expect.arrayContaining(labels));
  expect(words).not.toContain('Overview');
  expect(await tab.$eval('#grid', (grid) => grid.scrollTop)).toBe(640);
});

it.each([390, 820, 1280, 1920, 2560])('exports the dashboard whole and readable from %i px', async (width) => {
  const tab = await open('dashboard.html', width);
  expect(await tab.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
  // One turn of the wheel, in the middle of the export.
  await tab.$eval('#grid', (grid) =>
    grid.addEventListener('scroll', () => grid.scrollTop > 2000 && (grid.turned ??= grid.scrollTop += 400)),
  );
  const { pages, words } = await exported(tab, 'vector');
  expect(words.filter((word) => /^B\d{4}$/.test(word))).toEqual(Array.from({ length: 240 }, (_, i) => `B${7001 + i}`));
  expect(words.filter((word) => word.includes('…'))).toEqual([]);
  expect(Math.min(...pages.flatMap(({ items }) => items.map(({ size }) => size)))).toBeGreaterThanOrEqual(10);
});

it('shows each table case on more than one page', async () => {
  const tab = await open('tables.html');
  await settled(tab);
  const heights = await tab.$$eval('.gallery iframe', (frames) => frames.map((frame) => frame.offsetHeight));
  expect(heights.map((height) => height > 2 * 240)).toEqual(CASES.map(() => true));
});

describe('the editor', () => {
  it('keeps the caret clear of the toolbar, and the draft over a reload', async () => {
    const tab = await open('editor.html');
    await tab.getByText('A heading always stays').click();
    await tab.keyboard.press('End');
    await tab.keyboard.type(' Mine');
    for (let i = 0; i < 45; i++) await tab.keyboard.press('ArrowUp');
    const room = () =>
      getSelection().getRangeAt(0).getBoundingClientRect().top - document.querySelector('.toolbar').offsetHeight;
    expect(await tab.evaluate(room)).toBeGreaterThanOrEqual(0);
    await tab.reload();
    expect(await tab.textContent('.tiptap')).toContain('follows it. Mine');
  });

  it('keeps a table on its sheet when a column is dragged wider, and exports the same pages', async () => {
    const tab = await open('editor.html');
    const cell = tab.locator('.tiptap th').nth(1);
    await cell.scrollIntoViewIfNeeded();
    const { x, y, width } = await cell.boundingBox();
    await tab.mouse.move(x + width - 1, y + 9, { steps: 2 });
    await tab.mouse.down();
    await tab.mouse.move(x + width + 120, y + 9, { steps: 2 });
    await tab.mouse.up();
    await tab.waitForSelector('.h2p-narrowed');
    const [download] = await Promise.all([tab.waitForEvent('download'), tab.getByText('Download PDF').click()]);
    const { pages } = await readPdf(readFileSync(await download.path()));
    const shown = await tab.$$eval('.h2p-sheet', (sheets) =>
      sheets.map((sheet) => {
        const { top, bottom, right } = sheet.getBoundingClientRect();
        const rects = [...document.querySelectorAll('.tiptap td:last-child p')].map((p) => p.getBoundingClientRect());
        return rects.filter((rect) => rect.top > top && rect.top < bottom && rect.right < right - 60).length;
      }),
    );
    expect(pages.map(({ words }) => words.filter((word) => word === 'h').length)).toEqual(shown);
  });
});

describe('the Markdown reader', () => {
  const count = async (tab) => (await settled(tab)) && tab.textContent('#count');

  it('lays out what is typed, starts chapters on request, and exports the same pages', async () => {
    const tab = await open('markdown.html');
    await settled(tab);
    await tab.fill(
      'textarea',
      '# One\n\n```js\nconst a = 1;\n```\n\n## Two\n\nText <img src="logo.svg" onload="throw 1">',
    );
    expect(await count(tab)).toBe('1 page');
    expect(await tab.frameLocator('#pages iframe').locator('.hljs-keyword').textContent()).toBe('const');
    await tab.check('#chapters');
    expect(await count(tab)).toBe('2 pages');
    expect((await exported(tab, 'vector')).pages.map(({ words }) => words[0])).toEqual(['One', 'Two']);
    await tab.reload();
    await settled(tab);
    expect(await tab.inputValue('textarea')).toMatch(/^# One/);
  });

  it('gives the preview the width of a phone', async () => {
    const tab = await open('markdown.html', 390);
    await settled(tab);
    expect((await tab.locator('#pages iframe').boundingBox()).width).toBeGreaterThan(360);
  });

  it('loses no text to a tag in a sentence, a footnote or details', async () => {
    const tab = await open('markdown.html');
    await settled(tab);
    const details = '<details><summary>More</summary>\n\nBody\n\n</details>';
    await tab.fill('textarea', `--- \ntitle: Hidden\n---\nSet <title> here[^1]\n\n[^1]: Ibid.\n\n${details}`);
    expect(await count(tab)).toBe('1 page');
    expect((await exported(tab, 'vector')).words.join('')).toMatch(/^Set<title>here1.?MoreBody1\.Ibid\.1\/1$/);
  });

  it('exports its sample as PDF/UA and PDF/A', async () => {
    const tab = await open('markdown.html');
    await settled(tab);
    expect((await exported(tab, 'vector', { conforming: true })).pages.length).toBeGreaterThan(1);
  });

  it('reads a dropped file, also in UTF-16', async () => {
    const tab = await open('markdown.html');
    await settled(tab);
    const dataTransfer = await tab.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], 'notes.md'));
        return transfer;
      },
      [...Buffer.from('\ufeff# Café', 'utf16le')],
    );
    await tab.dispatchEvent('textarea', 'drop', { dataTransfer });
    await tab.getByText('1 page', { exact: true }).waitFor();
    expect(await tab.frameLocator('#pages iframe').locator('h1').textContent()).toBe('Café');
  });
});
