// Times an export in a tab that lies behind another. Playwright keeps every tab in front, so this uses Puppeteer,
// without its switches that turn throttling off. A headless shell has no tabs to hide.
import { readFileSync } from 'node:fs';
import { launch } from 'puppeteer-core';
import { findBrowser } from '../scripts/find-browser.mjs';
import { CONTESTANTS } from './contestants.mjs';
import { documentOf } from './workloads.mjs';

const browser = await launch({
  executablePath: findBrowser()?.replace('-headless-shell', ''),
  args: ['--disable-gpu', ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])],
  ignoreDefaultArgs: [
    '--disable-background-timer-throttling',
    '--disable-backgrounding-occluded-windows',
    '--disable-renderer-backgrounding',
  ],
});

/** Runs in the tab. */
async function timed(run, options) {
  const timeOf = async (work) => {
    const start = performance.now();
    await work();
    return Math.round(performance.now() - start);
  };
  const timer = () => new Promise((done) => setTimeout(done, 5));
  await timer();
  return {
    hidden: document.hidden,
    timer: await timeOf(timer),
    ms: await timeOf(() => run(document.getElementById('root'), options)),
  };
}

console.log('| Document | Painter | Tab | A 5 ms timer, ms | Time, ms |\n| --- | --- | --- | --: | --: |');
for (const [workload, pages] of [
  ['report', 20],
  ['app', 10],
]) {
  for (const name of ['raster', 'vector']) {
    for (const behind of [false, true]) {
      const { script, run, options } = CONTESTANTS[name];
      const tab = await browser.newPage();
      await tab.setContent(documentOf(workload, pages));
      await tab.evaluate(`${readFileSync(script, 'utf8')};undefined`);
      const front = behind && (await browser.newPage());
      // Chromium starts to throttle a hidden tab after a grace of ten seconds.
      if (front) await front.bringToFront().then(() => new Promise((done) => setTimeout(done, 11_000)));
      const { hidden, timer, ms } = await tab.evaluate(`(${timed})(${run}, ${JSON.stringify(options)})`);
      console.log(`| ${workload} | ${name} | ${hidden ? 'hidden' : 'in front'} | ${timer} | ${ms} |`);
      await Promise.all([tab.close(), front && front.close()]);
    }
  }
}
await browser.close();
