// Opens a screen in Chromium, with the library built from this checkout's source.
import { createCanvas } from '@napi-rs/canvas';
import { bundle, launch, serve } from '../support/browser.js';
import { buildScreen } from './build.js';
import { SCREENS, WINDOWS } from './screens.js';
import { TILE_COLOURS } from './screens/shared/data.js';

/** A4 with these margins, in millimetres. */
export const MARGIN = 10;

let browser, library;
const bundles = new Map();

function tile(request, response) {
  const query = new URLSearchParams(request.url.split('?')[1]);
  const context = createCanvas(256, 256).getContext('2d');
  context.fillStyle = TILE_COLOURS[(query.get('x') % 2) + 2 * (query.get('y') % 2)];
  context.fillRect(0, 0, 256, 256);
  response.writeHead(200, { 'content-type': 'image/png' }).end(context.canvas.toBuffer('image/png'));
}

/** Runs in the page before its scripts. Canvas animations change no DOM, so their drawing counts as a change too. */
function watchChanges() {
  const changed = () => (window.lastChange = performance.now());
  new MutationObserver(changed).observe(document, { subtree: true, childList: true, attributes: true });
  const { fill } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.fill = function (...args) {
    changed();
    return fill.apply(this, args);
  };
}

/** Waits until animations have ended. The pause outlasts the delay with which some charts begin theirs. */
export const settle = (tab, pause = 500) =>
  tab.waitForFunction(
    (pause) =>
      performance.now() - window.lastChange > pause &&
      [...document.images].every((image) => image.complete) &&
      document.getAnimations().every(({ playState }) => playState !== 'running'),
    pause,
    // By frames, so that a busy machine's pause between two of them is not taken for the end.
    { polling: 'raf', timeout: 60_000 },
  );

/**
 * Gives `{ tab, screen, exportPdf, close }`. The tab has `html2pdf`, and the source as `root`.
 * `exportPdf(options)` gives `{ bytes, warnings, milliseconds }`.
 */
export async function openScreen(name, width = WINDOWS[0].width) {
  const screen = SCREENS.find((screen) => screen.name === name);
  if (!screen) throw new Error(`There is no screen named ${name}.`);
  const { height, render } = WINDOWS.find((window) => window.width === width) ?? WINDOWS[0];
  browser ??= launch();
  library ??= bundle('src/bundle.ts', 'html2pdf');
  if (!bundles.has(screen.file)) bundles.set(screen.file, buildScreen(screen.file));
  const { script, css } = await bundles.get(screen.file);

  const server = await serve({
    '/': [
      'text/html',
      `<!doctype html><html lang="en"><meta charset="utf-8"><title>${name}</title><link rel="icon" href="data:,">
<link rel="stylesheet" href="/screen.css"><script>window.screenSettings = ${JSON.stringify(screen)}</script>
<script src="/library.js"></script><script defer src="/screen.js"></script><body>`,
    ],
    '/screen.css': ['text/css; charset=utf-8', css],
    '/screen.js': ['text/javascript; charset=utf-8', script],
    '/library.js': ['text/javascript; charset=utf-8', await library],
    '/tile': tile,
  });
  const tab = await (await browser).newPage({ viewport: { width, height }, locale: 'en-US', timezoneId: 'UTC' });
  const close = () => tab.close().finally(server.close);
  try {
    const errors = [];
    tab.on('pageerror', (error) => errors.push(error));
    await tab.addInitScript(watchChanges);
    await tab.goto(server.origin);
    if (screen.ready) await tab.waitForSelector(screen.ready);
    await settle(tab);
    if (errors.length) throw errors[0];
    await tab.evaluate((source) => void (window.root = document.querySelector(source)), screen.source);
  } catch (error) {
    await close();
    throw error;
  }

  async function exportPdf(options) {
    const { url, ...rest } = await tab.evaluate(exportRoot, { margin: MARGIN, render, ...screen.options, ...options });
    return { bytes: Buffer.from(url.slice(url.indexOf(',') + 1), 'base64'), ...rest };
  }
  return { tab, screen, exportPdf, close };
}

/** Runs in the page. */
async function exportRoot(options) {
  const warnings = [];
  const onWarning = ({ code, message, element }) =>
    warnings.push({ code, message, element: element?.cloneNode().outerHTML });
  const began = performance.now();
  const url = await html2pdf()
    .set({ ...options, onWarning })
    .from(root)
    .outputPdf('datauristring');
  return { url, warnings, milliseconds: Math.round(performance.now() - began) };
}

/** Closes the browser that all screens share. */
export async function closeBrowser() {
  await (await browser)?.close();
  browser = undefined;
}
