// Goes through the table of properties, and holds what both painters make of each value to a screenshot.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { propertyNamed } from '../../src/paint/draw/properties';
import { pdfFrom, useBrowser } from '../support/browser.js';
import { PAINTERS, render, screenshot, unlikeBlocks } from './pixels.js';
import { FILES, specimenFor, valuesOf } from './specimens.js';

const { open } = useBrowser();
const [WIDTH, HEIGHT, COLUMNS, ROWS] = [96, 72, 10, 14];
const SEED = Number(process.env.SEED ?? 1);
/** A tile may have this many blocks that differ, as the edges of letters do. */
const SLACK = 2;
const css = `#root{display:grid;grid-template-columns:repeat(${COLUMNS},${WIDTH}px);width:${COLUMNS * WIDTH}px}
section{position:relative;overflow:clip;box-sizing:border-box;height:${HEIGHT}px;padding:10px;background:#f4f4f4}`;
const PAGE = {
  jsPDF: { unit: 'pt', format: [0.75 * COLUMNS * WIDTH, 0.75 * ROWS * HEIGHT + 9] },
  layoutWidth: COLUMNS * WIDTH,
};
/** One side and one corner stand for the others. */
const REPEATS = /-(right|bottom|block|inline-end|(start|end)-(start|end))\b/;

const computedNames = async () => (await open('')).evaluate(() => [...getComputedStyle(document.body)]);

async function declarations() {
  const names = (await computedNames()).filter((name) => propertyNamed(name).class !== 'layout' && !REPEATS.test(name));
  const all = names.flatMap((name) => valuesOf(name).map((value) => [name, value]));
  return (await open('')).evaluate((given) => given.filter((each) => CSS.supports(...each)), all);
}

/** @param tiles Each a list of declarations, of which the first chooses the specimen. */
async function faultsIn(tiles) {
  const faults = [];
  for (let first = 0; first < tiles.length; first += COLUMNS * ROWS) {
    const sheet = tiles.slice(first, first + COLUMNS * ROWS);
    const styles = sheet.map((tile) => tile.map((each) => each.join(':')).join(';'));
    const html = sheet.map(
      ([[name]], i) => `<section>${specimenFor(name).html(styles[i]).replaceAll('@', `t${i}`)}</section>`,
    );
    const tab = await open(html.join(''), { css, files: FILES, viewport: { width: 1280, height: 1100 } });
    const screen = await screenshot(tab);
    for (const painter of PAINTERS) {
      const { bytes, warnings } = await pdfFrom(tab, { ...PAGE, render: painter });
      const counts = new Map();
      for (const block of unlikeBlocks(screen, await render(bytes))) {
        const [viewer, x, y] = block.split(/[ ,]/);
        const key = `${Math.floor(y / HEIGHT) * COLUMNS + Math.floor(x / WIDTH)} ${viewer}`;
        counts.set(key, (counts.get(key) ?? 0) + 1);
      }
      const warned = (i) =>
        sheet[i].some(([name, value]) => warnings.some(({ message }) => message.startsWith(`${name}: ${value}`)));
      const wrong = [...counts].filter(([, count]) => count > SLACK).map(([key]) => parseInt(key));
      for (const i of new Set(wrong)) if (!warned(i)) faults.push(`${painter}: ${styles[i]}`);
    }
  }
  return faults;
}

it('has a class for each property that the browser computes', async () => {
  expect((await computedNames()).filter((name) => !propertyNamed(name))).toEqual([]);
});

it('leaves a property that it does not know to the browser', () => {
  for (const name of ['border-glow', 'text-sparkle', 'margin-top-left', 'font-mood'])
    expect(propertyNamed(name)).toBeUndefined();
});

describe('both painters draw as the screen does', () => {
  it('each value of each property that paints', async () => {
    const all = await declarations();
    expect(all.length).toBeGreaterThan(600);
    expect(await faultsIn(all.map((each) => [each]))).toEqual([]);
  });

  it('pairs of them', async () => {
    // What is zoomed out of its tile would rightly be shrunk.
    const one = fc.constantFrom(...(await declarations()).filter(([name]) => name !== 'zoom'));
    const pairs = fc.sample(fc.tuple(one, one), {
      seed: SEED,
      numRuns: Number(process.env.RUNS ?? COLUMNS * ROWS),
      unbiased: true,
    });
    expect(await faultsIn(pairs)).toEqual([]);
  });
});
