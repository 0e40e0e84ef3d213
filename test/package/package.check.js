// Installs the package as a user would: from a tarball of the work tree, and from a git URL of the last commit.
import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { launch, serve } from '../support/browser.js';
import { readPdf } from '../support/pdf.js';
import { createApp, pack } from './app.js';

const FRAMEWORKS = 'vite@8 react@19 react-dom@19 vue@3 @vitejs/plugin-vue@6';
const TOOLS = 'typescript@6.0 publint@0.3 @arethetypeswrong/cli@0.18 playwright-core @tiptap/core@3 @tiptap/pm@3';
const DIST = 'node_modules/html2pdf-paged/dist';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript' };
/** Strings that only jsPDF, html2canvas and DOMPurify hold. */
const HEAVY = /%PDF-|html2canvas-container|ALLOWED_URI_REGEXP/;
/** Strings that only the code for tags, conformance, fields and paged CSS holds. */
const OPTIONAL = /StructTreeRoot|pdfaid|\/Subtype\/Widget|target-counter/;

const scratch = mkdtempSync(join(tmpdir(), 'html2pdf-package-'));
let browser, tarball;
beforeAll(async () => void (browser = await launch()));
afterAll(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true, force: true });
});

async function serveFolder(folder, more) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => TYPES[extname(name)]);
  const files = names.map((name) => [
    `/${name.replaceAll('\\', '/')}`,
    [TYPES[extname(name)], readFileSync(join(folder, name))],
  ]);
  const server = await serve({ ...Object.fromEntries(files), ...more });
  onTestFinished(server.close);
  return server.origin;
}

/** Clicks the page's button. Gives the PDF's words, and what had loaded before and after. `bodies` takes each response. */
async function exportAt(url, bodies = []) {
  const tab = await browser.newPage();
  onTestFinished(() => tab.close());
  tab.setDefaultTimeout(120_000);
  tab.on('response', (response) => {
    // A worker's script is a blob, whose body never comes if the worker ends while it is asked for.
    if (response.url().startsWith('http')) bodies.push(response.text().catch(() => ''));
  });
  const loaded = async (marks) => (await Promise.all(bodies)).some((body) => marks.test(body));
  await tab.goto(url, { waitUntil: 'networkidle' });
  const heavyBefore = await loaded(HEAVY);
  const [download] = await Promise.all([tab.waitForEvent('download'), tab.getByText('Save as PDF').click()]);
  const { words, bytes } = await readPdf(readFileSync(await download.path()));
  return {
    text: words.join(' '),
    bytes,
    heavyBefore,
    heavyAfter: await loaded(HEAVY),
    optional: await loaded(OPTIONAL),
  };
}

function itWorksIn(getApp) {
  it.each(['react', 'vue'])('exports from a Vite build with %s, and loads nothing heavy until then', async (name) => {
    const origin = await serveFolder(join(getApp().folder, 'dist'));
    expect(await exportAt(`${origin}/${name}.html`)).toMatchObject({
      text: 'Hello paper',
      heavyBefore: false,
      heavyAfter: true,
      optional: false,
    });
  });

  it('exports through a script tag', async () => {
    const page = `<script src="/html2pdf.bundle.min.js"></script><button onclick="html2pdf('Hello paper')">Save as PDF</button>`;
    const origin = await serveFolder(join(getApp().folder, DIST), { '/': ['text/html', page] });
    expect((await exportAt(origin)).text).toBe('Hello paper');
  });

  it('loads in Node with import and with require', () => {
    const app = getApp();
    writeFileSync(
      join(app.folder, 'load.cjs'),
      `(async () => {
        const [required, imported] = [require('html2pdf-paged'), await import('html2pdf-paged')];
        const layouts = [require('html2pdf-paged/layout'), await import('html2pdf-paged/layout')];
        console.log(JSON.stringify([
          [required, required.paginate, required.Worker, imported.default, imported.paginate].map((f) => typeof f),
          [required.default, require('html2pdf-paged/dist/html2pdf.js')].map((f) => f === required),
          layouts.map(({ paginateLines }) => paginateLines([9, 9, 9, 9], { pageHeight: 20 }).height),
        ]));
      })();`,
    );
    expect(JSON.parse(app.run('node load.cjs'))).toEqual([Array(5).fill('function'), [true, true], [18, 18]]);
  });
}

describe('from npm pack', () => {
  let app, alone;
  beforeAll(() => {
    [app, tarball] = [createApp(join(scratch, 'packed')), tarball ?? pack(scratch)];
    app.run(`npm install "${tarball}"`);
    alone = {
      audit: app.attempt('npm audit --omit=dev --loglevel=warn'),
      command: app.attempt('npx html2pdf-paged hello.md'),
    };
    app.run(`npm install --save-dev ${FRAMEWORKS} ${TOOLS} && npx vite build`);
  });

  itWorksIn(() => app);

  it('downloads at most 375 kB gzipped for a plain export', async () => {
    const bodies = [];
    await exportAt(`${await serveFolder(join(app.folder, 'dist'))}/plain.html`, bodies);
    const texts = await Promise.all(bodies);
    expect(texts.reduce((sum, text) => sum + gzipSync(text, { level: 9 }).length, 0)).toBeLessThanOrEqual(375_000);
  });

  it('keeps the preview of the React recipe up to date, and saves it', async () => {
    const tab = await browser.newPage();
    await tab.goto(`${await serveFolder(join(app.folder, 'dist'))}/preview.html`);
    const shown = (text) => tab.frameLocator('iframe[title]:visible').getByText(text).waitFor();
    await shown('Hello paper');
    await tab.locator('input').pressSequentially('there');
    await shown('Hello there');
    const [download] = await Promise.all([tab.waitForEvent('download'), tab.getByText('Save as PDF').click()]);
    expect((await readPdf(readFileSync(await download.path()))).words).toEqual(['Hello', 'there']);
    await expect.poll(() => tab.locator('iframe').count()).toBe(2);
  });

  it('has shortened no name in the one-script bundle that reaches the file or a style sheet', async () => {
    const html =
      '<style>@page :blank{@top-left{content:"Blank"}}@page :nth(3){@top-left{content:"Third"}}</style>One<p style="break-before:right">Two';
    const page = `<html lang="en"><title>T</title><script src="/html2pdf.bundle.min.js"></script><main>${html}</main>
      <button onclick="html2pdf(document.querySelector('main'), { media: 'print', conformance: ['pdfa-3a', 'pdfua-1'] })">Save as PDF</button>`;
    const { text, bytes } = await exportAt(await serveFolder(join(app.folder, DIST), { '/': ['text/html', page] }));
    expect(text).toMatch(/Blank.*Third/);
    expect(bytes.toString('latin1')).toMatch(/<pdfaSchema:schema>.*<pdfaProperty:category>/);
  });

  it("exports through html2pdf.js's deep import", async () => {
    expect((await exportAt(`${await serveFolder(join(app.folder, 'dist'))}/deep.html`)).text).toBe('Hello paper');
  });

  it("exports from Vite's development server", async () => {
    const vite = spawn(process.execPath, ['node_modules/vite/bin/vite.js', '--host', '127.0.0.1'], { cwd: app.folder });
    onTestFinished(() => vite.kill());
    const origin = await new Promise((found, fail) => {
      vite.on('exit', () => fail(new Error('Vite did not start.')));
      vite.stdout.on('data', (data) => /http:[/\d.:]+/.exec(stripVTControlCharacters(String(data)))?.forEach(found));
    });
    expect((await exportAt(`${origin}react.html`)).text).toBe('Hello paper');
  });

  it('loads the editor entries in Node', () => {
    const both = (name, key) =>
      `typeof require('html2pdf-paged/${name}').${key}, typeof (await import('html2pdf-paged/${name}')).${key}`;
    const code = `(async () => console.log(${both('prosemirror', 'pagination')}, ${both('tiptap', 'Pagination')}))()`;
    expect(app.run(`node --input-type=commonjs -e "${code}"`)).toBe('function function object object');
  });

  it.each(['prosemirror', 'tiptap'])('bundles the entry %s with esbuild without a warning', async (name) => {
    const stdin = { contents: `export * from 'html2pdf-paged/${name}';`, resolveDir: app.folder };
    expect((await build({ stdin, bundle: true, write: false, logLevel: 'silent' })).warnings).toEqual([]);
  });

  it('says how to get playwright-core, and then runs the command', async () => {
    expect(alone.command).toMatchObject({ status: 3, stderr: expect.stringContaining('npm install playwright-core') });
    app.run('npx html2pdf-paged hello.md --no-sandbox --strict');
    expect((await readPdf(app.read('hello.pdf'))).words).toEqual(['Hello', 'paper']);
  });

  it('has types that compile as ESM and as CommonJS', () => {
    expect(app.run('npx tsc --noEmit --strict --module node16 --target es2022 typed.mts typed.cts')).toBe('');
  });

  it('satisfies publint', () =>
    expect(app.run(`npx publint run "${tarball}" --strict`)).not.toMatch(/Errors|Warnings/));
  it('satisfies are-the-types-wrong', () => expect(app.run(`npx attw "${tarball}"`)).toContain('No problems found'));

  it('has no known vulnerability at run time', ({ skip }) => {
    const output = alone.audit.stdout + alone.audit.stderr;
    skip(output.includes('audit endpoint returned an error'), 'this registry does not answer npm audit');
    expect(output).toContain('found 0 vulnerabilities');
  });

  it('has a one-script bundle of at most 360 kB gzipped', () => {
    expect(gzipSync(app.read(`${DIST}/html2pdf.bundle.min.js`), { level: 9 }).length).toBeLessThanOrEqual(360_000);
  });
});

const { peerDependencies: PEERS } = JSON.parse(readFileSync('package.json', 'utf8'));
/** Each peer at one end of its range. TipTap has two, and its `pm` package goes with it. */
const peersAt = (end, major) =>
  Object.entries({ ...PEERS, '@tiptap/pm': PEERS['@tiptap/core'] }).map(([name, ranges]) => {
    const range = ranges.split(' || ').at(major - 2) ?? ranges;
    // TipTap 3 asks for more of ProseMirror than we do.
    const oldest = end === 'oldest' && (major === 2 || !name.startsWith('prosemirror'));
    return `"${name}@${oldest ? range.slice(1) : range}"`;
  });

describe.each(['oldest', 'newest'].flatMap((end) => [2, 3].map((major) => [end, major])))(
  'with the %s peers, and TipTap %i',
  (end, major) => {
    let app;
    beforeAll(() => {
      app = createApp(join(scratch, `${end}-${major}`));
      app.run(
        `npm install --save-exact ${peersAt(end, major).join(' ')} && npm install "${(tarball ??= pack(scratch))}"`,
      );
    });

    it.each([true, false])('shows pages and keeps the text, with splitParagraphs: %s', async (splitParagraphs) => {
      const stdin = { contents: readFileSync('test/package/editor-app.js', 'utf8'), resolveDir: app.folder };
      const { outputFiles } = await build({ stdin, bundle: true, write: false, globalName: 'app' });
      const tab = await browser.newPage();
      onTestFinished(() => tab.close());
      await tab.addScriptTag({ content: outputFiles[0].text });
      expect(await tab.evaluate((options) => app.write(options), { splitParagraphs })).toEqual({
        pages: 4,
        parts: splitParagraphs ? 4 : 1,
        replaced: {
          type: 'doc',
          content: [{ type: 'paragraph', content: [{ type: 'text', text: `${'a longer word '.repeat(17)}end` }] }],
        },
        undone: `<p>${'a seventh word '.repeat(17)}end</p>`,
      });
    });

    if (major === 3)
      it('runs the command', async () => {
        app.run('npx html2pdf-paged hello.md --no-sandbox --strict');
        expect((await readPdf(app.read('hello.pdf'))).words).toEqual(['Hello', 'paper']);
      });
  },
);

describe('from a git URL', () => {
  let app;
  beforeAll(() => {
    app = createApp(join(scratch, 'cloned'));
    app.run(`npm install "git+${pathToFileURL('.')}" ${FRAMEWORKS} && npx vite build`);
  });

  itWorksIn(() => app);
});
