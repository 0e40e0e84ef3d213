// veraPDF, the reference validator, on every file with a claim that the tests make, and on more: `npm run check:standards`.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import { closeBrowser, openScreen } from '../apps/open.js';
import { numbered, parts } from '../support/random-html.js';
import { nested } from './nested-html.js';
import { audit } from './rules.js';
import { LEVELS, PAINTERS, useExport } from './support.js';

const SCREENS = [
  'adminlte-body',
  'ag-grid-auto-height',
  'antd-table',
  'element-plus',
  'fullcalendar-month',
  'datatables',
];

const [SEED, RUNS] = [process.env.SEED ?? 1, process.env.RUNS ?? 4].map(Number);

const bin = process.env.PATH.split(delimiter).find((folder) => existsSync(join(folder, 'verapdf')));
if (!bin)
  throw new Error('veraPDF is not on the PATH. Install it, as with `micromamba create -p DIR -c conda-forge verapdf`.');

// `.ci/run` sets it for `npm test` too, so that the tests need not run again.
const folder = (process.env.KEEP_PDFS ??= mkdtempSync(join(tmpdir(), 'html2pdf-standards-')));
const exportPdf = useExport();
afterAll(closeBrowser);

it('has the files of the tests, and of the demo', () => {
  const files = ['test/standards', 'test/pdf/assembly', 'test/demo'];
  if (readdirSync(folder).length === 0) execFileSync('npx', ['vitest', 'run', ...files], { stdio: 'pipe' });
  expect(readdirSync(folder).length).toBeGreaterThan(30);
});

it.each(LEVELS.map((levels, i) => [levels, i]))('makes random documents in %j', async (conformance, i) => {
  const samples = fc.sample(parts, {
    seed: SEED * 100 + i,
    numRuns: RUNS,
  });
  for (const [n, some] of samples.entries()) {
    const html = numbered(some).replaceAll('<img', '<img alt="Red"');
    const jsPDF = { unit: 'px', format: [700, 300], orientation: 'l' };
    const options = { render: PAINTERS[n % 2], conformance, jsPDF, html2canvas: { scale: 1 }, footer: '{page}' };
    expect((await exportPdf(html, options)).claims).toEqual(conformance);
  }
});

it.each([0, 1].map((i) => [LEVELS[i], i]))(
  'makes documents of randomly nested meanings in %j',
  async (conformance, i) => {
    for (const html of fc.sample(nested, { seed: SEED * 100 + i, numRuns: 10 * RUNS }))
      await exportPdf(html, {
        conformance,
        forms: true,
        footnotes: '.note',
        jsPDF: { unit: 'px', format: [700, 900] },
      });
  },
);

it.each(SCREENS.map((name, i) => [name, i]))('makes the screen %s', async (name, i) => {
  const { tab, exportPdf, close } = await openScreen(name);
  // What their makers left without a name, an app would have to name.
  await tab.evaluate(() => {
    for (const element of document.querySelectorAll('img:not([alt]),svg,canvas,[role=img],input,select,textarea'))
      element.ariaLabel ||= 'Name';
  });
  for (const [n, conformance] of LEVELS.entries()) {
    if (n > 1 && n % SCREENS.length !== i) continue;
    const { bytes } = await exportPdf({ conformance, forms: true, render: PAINTERS[(i + n) % 2] });
    expect(await audit(bytes)).toEqual({ claims: conformance, faults: [] });
  }
  await close();
});

it('finds every claim met', () => {
  // A conda environment brings its own Java.
  const java = join(dirname(bin), 'lib/jvm');
  const env = { ...process.env, ...(existsSync(java) && { JAVA_HOME: java }) };
  const files = readdirSync(folder);
  const { stdout, stderr } = spawnSync('verapdf', ['--format', 'json', '--maxfailuresdisplayed', '1', ...files], {
    cwd: folder,
    env,
    maxBuffer: 2 ** 28,
  });
  expect(`${stdout}`, `${stderr}`).toMatch(/^\{/);
  const { jobs } = JSON.parse(stdout).report;
  const faults = jobs.flatMap(({ itemDetails: { name }, validationResult: results = [] }) => {
    const profiles = results.map(({ profileName }) => profileName.toLowerCase().replace('/', '').split(' ')[0]);
    const unchecked = name
      .split('.')
      .at(-2)
      .split('+')
      .filter((claim) => !profiles.includes(claim));
    const broken = results.flatMap(({ profileName, details }) =>
      details.ruleSummaries.map(({ clause, checks }) => `${profileName} ${clause}: ${checks[0].errorMessage}`),
    );
    return [...unchecked.map((claim) => `${claim} was not checked`), ...broken].map((fault) => `${name}: ${fault}`);
  });
  expect([jobs.length, ...faults]).toEqual([files.length]);
  console.log(`veraPDF passes ${files.length} files.`);
  rmSync(folder, { recursive: true });
});
