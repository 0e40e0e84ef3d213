// Real Chromium for the tests: a loopback server, the library built from source, and a font of our own.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll } from 'vitest';
import { findBrowser } from '../../scripts/find-browser.mjs';
import { readPdf } from './pdf.js';
import { tabPool } from './tab-pool.js';

/** Pages of 400 × 300 CSS pixels without margins: fifteen lines of the 20 px test font. */
export const SMALL_PAGE = { margin: 0, jsPDF: { unit: 'pt', format: [300, 225], orientation: 'l' } };

/** Each frame of an export would fetch and decode it anew. */
const CACHED = { 'cache-control': 'max-age=3600' };
const font = (weight) => [
  'font/woff2',
  readFileSync(`node_modules/@fontsource/inter/files/inter-latin-${weight}-normal.woff2`),
  CACHED,
];
const FONTS = { '/test-400.woff2': font(400), '/test-700.woff2': font(700) };
const BASE_CSS = `@font-face{font-family:Test;src:url(/test-400.woff2)}
@font-face{font-family:Test;font-weight:700;src:url(/test-700.woff2)}
body{margin:0;font:14px/20px Test;color:#000}p,pre,h1,h2,h3{margin:0;font:inherit}`;

/** As beside the one-script bundle, so that the tabs which need no reader of PDFs do not parse it. */
const readerApart = {
  name: 'reader-apart',
  setup: ({ onResolve }) => onResolve({ filter: /\/read-pdf$/ }, () => ({ path: '/read-pdf.js', external: true })),
};

async function bundleReader() {
  const options = { entryPoints: ['src/pdf/foreign/read-pdf.ts'], bundle: true, write: false, format: 'esm' };
  return (await build(options)).outputFiles[0].contents;
}

/** Test files that follow each other in a worker share its browsers, bundles and spare tabs, which end with it. */
const shared = new Map();
const once = (key, make) => shared.get(key) ?? shared.set(key, make()).get(key);

/** Compiles `entry` to one script that defines the global `name`: its default export, or else all its exports. */
export async function bundle(entry, name, plugins = []) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    plugins,
    globalName: name,
    external: ['canvg'],
    // Each tab fetches and parses the script.
    minifyWhitespace: true,
    footer: { js: `globalThis.${name} = ${name}.default ?? ${name};` },
    logLevel: 'error',
  });
  return outputFiles[0].text;
}

/** The same, compiled once for all files. It asks for `/read-pdf.js` when it needs the reader of PDFs. */
export const sharedBundle = (entry = 'src/bundle.ts', name = 'html2pdf') =>
  once(entry, () => bundle(entry, name, [readerApart]));

/** Starts a server on loopback. `files` maps a path to [type, body, headers] or to a request handler. */
export async function serve(files) {
  const server = createServer((request, response) => {
    const file = files[request.url.split('?')[0]];
    if (typeof file === 'function') return file(request, response);
    const [type = 'text/plain', body, headers] = file ?? [];
    response.writeHead(file ? 200 : 404, { 'content-type': type, 'cache-control': 'no-cache', ...headers }).end(body);
  });
  await new Promise((ready) => server.listen(0, '127.0.0.1', ready));
  const close = () => {
    server.closeAllConnections();
    server.close();
  };
  return { origin: `http://127.0.0.1:${server.address().port}`, close };
}

/** From `vitest.config.mjs`. The checks run without them, as users do. */
export const QUICK_ARGS = JSON.parse(process.env.QUICK_BROWSER_ARGS ?? '[]');

export const launch = (args = []) =>
  chromium.launch({
    executablePath: findBrowser(),
    args: ['--disable-gpu', '--font-render-hinting=none', '--disable-lcd-text', ...QUICK_ARGS, ...args],
  });

/** Gives each page's style sheet an address of its own. */
let opened = 0;

/** Gives a browser whose tabs have the library. */
export async function startBrowser({ entry = 'src/bundle.ts', name = 'html2pdf', args, plugins } = {}) {
  const [browser, script, reader] = await Promise.all([
    args ? launch(args) : once('browser', launch),
    plugins ? bundle(entry, name, plugins) : sharedBundle(entry, name),
    once('reader', bundleReader),
  ]);
  const library = Buffer.from(script);
  const tabs = tabPool(browser, serve, args || plugins ? [] : once(`tabs for ${entry}`, () => []));

  /**
   * Opens a tab whose `#root` holds `html`. Styles and the library come as files, so any `headers` may be set.
   * It is a `bareTab`, or with `driven` a page of Playwright's. Tests that leave nothing in their window, and need
   * no new one, save time with `sharedWindow`.
   */
  async function open(
    html,
    {
      css = '',
      head = '',
      files = {},
      headers,
      viewport = { width: 1280, height: 900 },
      driven = false,
      sharedWindow,
    } = {},
  ) {
    // The usual library is cached.
    const src = files['/library.js'] ? '/library.js?own' : '/library.js';
    const start = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Test</title>
<link rel="stylesheet" href="/test.css?${opened++}">${head}`;
    const body = `<body><div id="root">${html}</div>`;
    const served = {
      '/': ['text/html', `${start}<script src="${src}"></script>${body}`, headers],
      '/test.css': ['text/css', BASE_CSS + css, CACHED],
      '/library.js': ['text/javascript; charset=utf-8', library, CACHED],
      '/read-pdf.js': ['text/javascript; charset=utf-8', reader],
      ...FONTS,
      ...files,
    };
    const tab = await tabs.open(served, { viewport, driven, withoutLibrary: sharedWindow && start + body });
    await tab.evaluate(() => document.fonts.ready.then(() => {}));
    return tab;
  }

  return { open, closeTabs: tabs.release, close: () => tabs.release().then(() => args && browser.close()) };
}

/** Gives a test file one browser. Each test gets new documents, in windows where no other has run code of its own. */
export function useBrowser(settings) {
  let browser;
  beforeAll(async () => void (browser = await startBrowser(settings)));
  afterEach(() => browser?.closeTabs());
  afterAll(() => browser?.close());

  const open = (html, page) => browser.open(html, page);
  /** Exports `html` and reads the PDF; see `pdfFrom`. */
  async function exportPdf(html, { options, chain, ...page } = {}) {
    const isPlain =
      !chain && Object.keys(page).every((key) => key === 'css') && !/<(script|meta|base)|\son\w+=/i.test(html);
    return pdfFrom(await open(html, { ...page, sharedWindow: isPlain }), options, chain);
  }
  return { open, exportPdf };
}

const plainChain = (root, options) => html2pdf().set(options).from(root).outputPdf('blob');

/** Runs `chain(root, options)` in the tab, on small pages by default, and reads the PDF that it resolves to. */
export async function pdfFrom(tab, options = {}, chain = plainChain) {
  const code = `(async () => {
    const warnings = [];
    const onWarning = ({ code, message }) => warnings.push({ code, message });
    const options = { ...${JSON.stringify({ ...SMALL_PAGE, ...options })}, onWarning };
    const blob = await (${chain})(document.getElementById('root'), options);
    const reader = new FileReader();
    await new Promise((done) => { reader.onload = done; reader.readAsDataURL(blob); });
    return { url: reader.result, warnings };
  })()`;
  const { url, warnings } = await tab.evaluate(code);
  const bytes = Buffer.from(url.slice(url.indexOf(',') + 1), 'base64');
  return { ...(await readPdf(bytes, options.jsPDF?.encryption?.userPassword)), warnings };
}
