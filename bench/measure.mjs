// One cold export in a fresh tab: its time, phases, longest freeze, size and the tab's peak memory.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { chromium } from 'playwright-core';
import { findBrowser } from '../scripts/find-browser.mjs';

const SAMPLE_MS = 150;
const COLLECT_MS = 1000;
const LIMIT_MS = 15 * 60_000;

/** Runs in the tab. A freeze is the longest gap between the ticks of a 5 ms timer. */
async function timed(run, options) {
  const start = performance.now();
  let [last, freeze] = [start, 0];
  const tick = () => {
    freeze = Math.max(freeze, performance.now() - last);
    last = performance.now();
  };
  const timer = setInterval(tick, 5);
  const ends = {};
  const blob = await run(
    document.getElementById('root'),
    options,
    ({ phase }) => (ends[phase] = performance.now() - start),
  );
  tick();
  clearInterval(timer);
  const ms = performance.now() - start;
  globalThis.result = blob;
  const phases = ends.paint && {
    copy: ends.copy,
    layout: ends.layout - ends.copy,
    paint: ends.paint - ends.layout,
    write: ms - ends.paint,
  };
  return { ms, freeze, bytes: blob.size, ...phases };
}

const countPages = (text) => text.match(/\/Type\s*\/Page\b/g)?.length;

/** Samples the resident size of the largest renderer process. Returns a function that stops, and gives the first and the peak. */
async function watchMemory(browser) {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  const ids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id);
  let peak;
  const sample = () =>
    promisify(execFile)('ps', ['-o', 'rss=', '-p', ids.join()]).then(
      ({ stdout }) =>
        (peak = Math.max(
          peak ?? 0,
          ...stdout
            .trim()
            .split(/\s+/)
            .map((kB) => kB * 1024),
        )),
      () => {}, // Without ps, as on Windows, memory is not reported.
    );
  const before = await sample();
  const timer = setInterval(sample, SAMPLE_MS);
  return async () => {
    clearInterval(timer);
    await sample();
    return { before, memory: peak };
  };
}

/** Has the tab collect its garbage now, and again and again until it is closed. */
async function keepCollecting(tab) {
  const session = await tab.context().newCDPSession(tab);
  const collect = () => session.send('HeapProfiler.collectGarbage');
  const repeat = async () => {
    for (;;) await sleep(COLLECT_MS).then(collect);
  };
  await collect();
  repeat().catch(() => {});
}

/** With `collect`, memory is what an export holds on to, and the times mean nothing. */
export async function startBench({ collect }) {
  const browser = await chromium.launch({
    executablePath: findBrowser(),
    args: ['--disable-gpu', '--font-render-hinting=none', '--disable-lcd-text'],
  });
  let files = [];
  const server = createServer((request, response) => {
    const [, type = 'text/plain', body] = files.find(([path]) => path === request.url) ?? [];
    response.writeHead(body ? 200 : 404, { 'content-type': type }).end(body);
  });
  await new Promise((ready) => server.listen(0, '127.0.0.1', ready));

  async function exportIn(tab, { print, run, options }) {
    if (!print) return tab.evaluate(`(${timed})(${run}, ${JSON.stringify(options)})`);
    const start = performance.now();
    const pdf = await tab.pdf(print);
    return { ms: performance.now() - start, bytes: pdf.length, pages: countPages(pdf.toString('latin1')) };
  }

  async function measure(html, more, contestant) {
    files = [['/', 'text/html', html], ...more, ...(contestant.files?.() ?? [])];
    // From an address, so that it finds the files beside it.
    if (contestant.script)
      files.push(['/library.js', 'text/javascript; charset=utf-8', readFileSync(contestant.script)]);
    const tab = await browser.newPage({ viewport: { width: 1280, height: 900 } });
    const timer = setTimeout(() => tab.close(), LIMIT_MS);
    let stopWatching;
    try {
      await tab.goto(`http://127.0.0.1:${server.address().port}/`, { timeout: 0 });
      await tab.evaluate('document.body.offsetHeight');
      if (contestant.script) await tab.addScriptTag({ url: '/library.js' });
      if (collect) await keepCollecting(tab);
      stopWatching = await watchMemory(browser);
      const sample = await exportIn(tab, contestant);
      Object.assign(sample, await stopWatching());
      sample.pages ??= await tab.evaluate(`result.text().then(${countPages})`);
      if (contestant.inspect) sample.found = await tab.evaluate(`result.text().then(${contestant.inspect})`);
      return sample;
    } catch (error) {
      await stopWatching?.();
      return { error: error.message.split('\n')[0].slice(0, 80) };
    } finally {
      clearTimeout(timer);
      await tab.close();
    }
  }

  return { measure, version: browser.version(), close: () => browser.close().then(() => server.close()) };
}
