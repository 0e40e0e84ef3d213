import { afterAll, describe, it } from 'vitest';
import { FOLDER, keepEvidence } from './evidence.js';
import { faultsOf } from './faults.js';
import { closeBrowser, openScreen, settle } from './open.js';
import { readPages } from './read-pages.js';
import { readWindow, scrollPartWay, scrollPositions } from './read-window.js';
import { SCREENS, WINDOWS } from './screens.js';

afterAll(closeBrowser);

async function exportAndRead({ tab, screen, exportPdf }) {
  if (screen.options?.scrollThrough) {
    await tab.evaluate(scrollPartWay);
    await settle(tab, 300);
  }
  const shown = await readWindow(tab);
  const before = await tab.evaluate(scrollPositions);
  const exported = await exportPdf();
  const after = await tab.evaluate(scrollPositions);
  return { screen, shown, scrolled: { before, after }, ...exported, pages: await readPages(exported.bytes) };
}

// Side by side, because much of a screen's time goes in waiting for its animations.
describe.concurrent('exports whole:', () => {
  for (const { name } of SCREENS) {
    for (const { width } of WINDOWS) {
      it(`${name} at ${width}`, async ({ expect, onTestFinished }) => {
        const opened = await openScreen(name, width);
        onTestFinished(opened.close);
        const result = await exportAndRead(opened);
        const faults = faultsOf(result);
        await keepEvidence(`${name}-${width}`, result, faults);
        expect(faults, `${FOLDER}/${name}-${width}.png`).toEqual([]);
      });
    }
  }
});
