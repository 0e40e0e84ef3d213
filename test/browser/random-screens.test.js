import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';
import { CSS, recipes, screenOf, sizeByScript } from '../support/random-screens.js';

const { open } = useBrowser({ entry: 'test/support/screens-page.js', name: 'screens' });
const OPTIONS = { margin: 10 };
const SEED = Number(process.env.SEED ?? 18);

async function show(tab, html) {
  await tab.evaluate((html) => void (root.innerHTML = html), html);
  await tab.evaluate(sizeByScript);
}

const layOut = (tab, damage) =>
  tab.evaluate(({ options, damage }) => globalThis.screens.layOutScreen(root, options, damage), {
    options: OPTIONS,
    ...(damage && { damage }),
  });
const isLevel = (a, b) => a.page === b.page && Math.abs(a.y + a.height / 2 - b.y - b.height / 2) < a.height / 2;
const covers = (a, b) => isLevel(a, b) && Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x) > 1;

describe.each([390, 1280, 1920])('in a window of %i px', (width) => {
  it('a composed screen is whole, level and under its headers, and the last check finds nothing', async () => {
    const tab = await open('', { css: CSS, viewport: { width, height: 800 } });
    const holds = async (recipe) => {
      const { html, words: owed } = screenOf(recipe);
      await show(tab, html);
      const { words, warnings, pages } = await layOut(tab);
      const at = new Map(words.map((word) => [word.text, word]));
      expect(words.flatMap(({ text }) => (text[0] === 'w' ? [text] : [])).sort()).toEqual(owed.all.toSorted());
      expect(warnings.filter(({ code }) => code === 'content-lost')).toEqual([]);
      expect(new Set(words.map(({ page }) => page)).size).toBe(pages);
      expect(owed.level.filter(([a, b]) => !isLevel(at.get(a), at.get(b)))).toEqual([]);
      expect(words.filter((a, i) => words.some((b, j) => j < i && covers(a, b)))).toEqual([]);
      expect(owed.prose.filter((word) => at.get(word).height < 12)).toEqual([]);
      for (const { heading, body } of owed.headed) {
        const pagesOf = (texts) => [
          ...new Set(words.filter(({ text }) => texts.includes(text)).map(({ page }) => page)),
        ];
        expect(pagesOf([heading])).toEqual(pagesOf(body));
      }
    };
    await fc.assert(fc.asyncProperty(recipes, holds), {
      seed: SEED + width,
      numRuns: Number(process.env.RUNS ?? 12),
      endOnFailure: true,
    });
  });
});

describe('the last check', () => {
  const widgets = fc.record({
    lead: fc.integer({ min: 0, max: 40 }),
    name: fc.constantFrom('grid', 'twoTables', 'agenda', 'plan'),
    size: fc.integer({ min: 12, max: 50 }),
    frames: fc.constantFrom([], ['card'], ['scroller'], ['pane']),
    row: fc.nat(11),
  });

  it.each(['remove', 'clip', 'cover', 'shift', 'shrink', 'double'])(
    'warns when we %s one word of right pages',
    async (kind) => {
      const tab = await open('', { css: CSS });
      const warns = async ({ lead, frames, row, ...part }) => {
        const { html, words } = screenOf({ lead, blocks: [{ part, frames }] });
        await show(tab, html);
        const { warnings } = await layOut(tab, { kind, word: words.level[row][1] });
        expect(warnings.map(({ code }) => code)).toContain('content-lost');
      };
      await fc.assert(fc.asyncProperty(widgets, warns), { seed: SEED, numRuns: 5, endOnFailure: true });
    },
  );
});
