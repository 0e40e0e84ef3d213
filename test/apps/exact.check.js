import { afterAll, describe, it } from 'vitest';
import { bundle } from '../support/browser.js';
import { closeBrowser, openScreen } from './open.js';
import { SCREENS } from './screens.js';

const exactness = await bundle('test/support/exactness.js', 'exactness');

afterAll(closeBrowser);

describe.concurrent('at the screen’s width the copy has the live page’s geometry:', () => {
  for (const { name } of SCREENS) {
    it(name, async ({ expect, onTestFinished }) => {
      const { tab, close } = await openScreen(name);
      onTestFinished(close);
      await tab.evaluate(exactness);
      const { compared, differences } = await tab.evaluate('exactness.compareCopy(root)');
      expect(differences.slice(0, 8), `${differences.length} of ${compared} differ`).toEqual([]);
      expect(compared).toBeGreaterThan(5);
    });
  }
});
