import { expect, it } from 'vitest';
import { names, repeat, usePages } from '../support/pages.js';

const layOut = usePages();

it('copies a long source whole, although the page changes it while the copy pauses', async () => {
  const before = (root) => ({
    html2canvas: {
      ignoreElements(element) {
        if (element.id !== 'slow' || root.dataset.met) return false;
        root.dataset.met = 'yes';
        // Long enough for the copy to give the tab a turn, in which the element that it stands at goes.
        for (const start = performance.now(); performance.now() - start < 50;);
        setTimeout(() => element.remove());
        return false;
      },
    },
  });
  const html = `<p id="slow"></p>${repeat(60, (i) => `<p>a${i}${'<i></i>'.repeat(100)}</p>`)}`;
  expect((await layOut(html, { before })).texts.flat()).toEqual(names('a', 60));
});
