import { expect, it } from 'vitest';
import { pdfFrom, useBrowser } from '../support/browser.js';

const { open } = useBrowser();

/** `start` runs in the page just before the call, and may give further options. */
async function exportAfter(html, start, options) {
  const chain = `(root, options) => html2pdf().set({ ...options, ...(${start})(root) }).from(root).outputPdf('blob')`;
  return pdfFrom(await open(html), { render: 'vector', ...options }, chain);
}

it.each([
  ['text', (root) => void [1, 2, 3].forEach((i) => setTimeout(() => (root.textContent = i < 3 ? i : 'done'), 300 * i))],
  [
    'a shadow tree',
    (root) => {
      const tree = root.attachShadow({ mode: 'open' });
      [1, 2, 3].forEach((i) => setTimeout(() => (tree.textContent = i < 3 ? i : 'done'), 300 * i));
    },
  ],
  [
    'a canvas',
    (root) => {
      const context = root.appendChild(document.createElement('canvas')).getContext('2d');
      [1, 2, 3].forEach((i) =>
        setTimeout(() => (context.fillRect(20 * i, 0, 9, 9), i === 3 && root.append('done')), 300 * i),
      );
    },
  ],
  [
    'an animation',
    (root) => void root.animate({ color: ['red', 'blue'] }, 900).finished.then(() => root.append('done')),
  ],
  [
    'all but what is endless',
    (root) =>
      void (root.animate({ color: ['red', 'blue'] }, { duration: 99, iterations: Infinity }), root.append('done')),
  ],
])("waits with 'still' for %s", async (_, start) => {
  expect(await exportAfter('', start, { waitFor: 'still' })).toMatchObject({ words: ['done'], warnings: [] });
});

it.each(["'b'", '(source) => source.firstChild', 'async (source) => !!source.firstChild'])(
  'waits for %s',
  async (waitFor) => {
    const start = `(root) => (setTimeout(() => (root.innerHTML = '<b>done</b>'), 200), { waitFor: ${waitFor} })`;
    expect((await exportAfter('', start)).words).toEqual(['done']);
  },
);

it.each(["'b'", '() => new Promise(() => {})'])('goes on with a warning if %s never holds', async (waitFor) => {
  const result = await exportAfter('early', `() => ({ waitFor: ${waitFor} })`, { html2canvas: { imageTimeout: 1000 } });
  expect(result).toMatchObject({ words: ['early'], warnings: [{ message: expect.stringContaining('waitFor') }] });
});

it('stops waiting when it is aborted, and rejects what is no test', async () => {
  await expect(exportAfter('', () => ({ waitFor: 'b', signal: AbortSignal.timeout(100) }))).rejects.toThrow(/aborted/);
  await expect(exportAfter('', () => ({ waitFor: 500 }))).rejects.toThrow(/option waitFor takes/);
});
