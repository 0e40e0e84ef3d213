import { describe, expect, it } from 'vitest';
import { PAINTERS, render } from '../paint/pixels.js';
import { SMALL_PAGE, pdfFrom, useBrowser } from '../support/browser.js';

const { open, exportPdf } = useBrowser();

const [LIGHT, DARK] = [
  [0, 255, 0],
  [0, 0, 255],
];
const CSS = `:root{color-scheme:light dark}p{height:20px;margin:0}
.function{background:light-dark(#0f0,#00f)}.query{background:#0f0}@media (prefers-color-scheme:dark){.query{background:#00f}}`;
const BARS = '<p class="function"></p><p class="query"></p>';
const ALL = `${BARS}<div><template shadowrootmode="open"><style>${CSS}</style>${BARS}</template></div>`;

describe.each(PAINTERS)('%s', (painter) => {
  it.each([
    ['dark', {}, DARK],
    ['light', {}, LIGHT],
    ['dark', { colorScheme: 'light' }, LIGHT],
    ['light', { colorScheme: 'dark' }, DARK],
    ['dark', { media: 'print' }, LIGHT],
  ])('follows a %s screen with the options %j', async (colorScheme, options, colour) => {
    const tab = await open(ALL, { css: CSS, driven: true });
    await tab.emulateMedia({ colorScheme });
    const page = await render((await pdfFrom(tab, { ...options, render: painter })).bytes);
    expect([10, 30, 50, 70].map((y) => page.at(200, y))).toEqual(Array(4).fill(colour));
    expect(page.at(200, 200)).toEqual(Array(3).fill(colour === DARK ? 18 : 255));
  });
});

describe('a page that is only dark', () => {
  const paperOf = async (settings) => (await render((await exportPdf('a', settings)).bytes)).at(200, 200);
  const css = ':root{color-scheme:dark}';

  it('gets dark paper, whether a rule or a <meta> says so, and for a string too', async () => {
    const chain = (_, options) => html2pdf().set(options).from('<p>b</p>').outputPdf('blob');
    for (const settings of [{ css }, { head: '<meta name="color-scheme" content="dark">' }, { css, chain }])
      expect(await paperOf(settings)).toEqual([18, 18, 18]);
  });

  it('can be exported light', async () => {
    expect(await paperOf({ css, options: { colorScheme: 'light' } })).toEqual([255, 255, 255]);
  });
});

it('shows the chosen scheme in the preview', async () => {
  const tab = await open(`${BARS}<main></main>`, { css: CSS });
  const colours = await tab.evaluate(async (options) => {
    const preview = await html2pdf.paginate(document.getElementById('root'), { ...options, colorScheme: 'dark' });
    await preview.mount('main');
    const bars = document.querySelector('main iframe').contentDocument.querySelectorAll('p');
    return [...bars].map((bar) => getComputedStyle(bar).backgroundColor);
  }, SMALL_PAGE);
  expect(colours).toEqual(Array(2).fill('rgb(0, 0, 255)'));
});

it('refuses any other scheme', async () => {
  await expect(exportPdf('a', { options: { colorScheme: 'sepia' } })).rejects.toThrow(
    "The option colorScheme takes 'light' or 'dark', not 'sepia'.",
  );
});
