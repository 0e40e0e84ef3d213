// What we cannot draw, the browser draws.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { bundle, pdfFrom, useBrowser } from '../support/browser.js';
import { GALLERY } from './gallery.js';
import { PAINTERS, imagesIn, render, screenshot, unlikeBlocks } from './pixels.js';

const { open, exportPdf } = useBrowser();
const REFLECTED = '-webkit-box-reflect:below';
const card = (style) => `<p style="width:200px;margin-bottom:30px;background:#fc3;${style}">Quarterly total</p>`;

describe.each(PAINTERS)('%s', (painter) => {
  const options = { render: painter };

  it('keeps the text of a picture searchable, once and in its place', async () => {
    const { words, pages, warnings } = await exportPdf(`<p>Before</p>${card(REFLECTED)}<p>After</p>`, { options });
    expect({ words, warnings }).toEqual({ words: ['Before', 'Quarterly', 'total', 'After'], warnings: [] });
    expect(pages[0].items.find(({ text }) => text.startsWith('Quarterly')).baseline).toBeCloseTo(35, 0);
  });

  it.each([
    ['background-attachment', card('background:linear-gradient(red,blue) fixed')],
    ['transform-style', `<div style="background:#eee;transform-style:preserve-3d">${card('rotate:y 40deg')}</div>`],
  ])('warns of %s where no picture can show it', async (name, html) => {
    const { words, warnings } = await exportPdf(html, { options });
    expect(words).toEqual(['Quarterly', 'total']);
    expect(warnings).toEqual([{ code: 'unsupported', message: expect.stringMatching(`^${name}:`) }]);
  });

  it('warns that a font which script added is not in a picture', async () => {
    const tab = await open(card(`${REFLECTED};font-family:Added`));
    await tab.evaluate(async () => void document.fonts.add(await new FontFace('Added', 'url(/test-700.woff2)').load()));
    const { warnings } = await pdfFrom(tab, options);
    expect(warnings).toEqual([{ code: 'unsupported', message: expect.stringMatching(/font added .*@font-face/i) }]);
  });

  it('names the property and keeps the text where a policy forbids pictures', async () => {
    const headers = { 'content-security-policy': "img-src 'self'" };
    const { words, warnings } = await exportPdf(card(REFLECTED), { options, headers });
    expect(words).toEqual(['Quarterly', 'total']);
    expect(warnings).toEqual([{ code: 'unsupported', message: expect.stringMatching(/-webkit-box-reflect.*img-src/) }]);
  });
});

it('draws a property that the table lacks as the screen does', async () => {
  const forgetful = {
    name: 'forgetful',
    setup: (build) =>
      build.onLoad({ filter: /draw.properties\.ts$/ }, ({ path }) => ({
        contents: readFileSync(path, 'utf8').replace(' -webkit-box-reflect ', ' '),
        loader: 'ts',
      })),
  };
  const library = await bundle('src/bundle.ts', 'html2pdf', [forgetful]);
  expect(library).not.toContain(' -webkit-box-reflect ');
  const tab = await open(`${card(REFLECTED)}<p>After</p>`, {
    css: '#root{width:400px}',
    files: { '/library.js': ['text/javascript; charset=utf-8', library] },
  });
  const screen = await screenshot(tab);
  for (const painter of PAINTERS)
    expect(unlikeBlocks(screen, await render((await pdfFrom(tab, { render: painter })).bytes))).toEqual([]);
});

it('makes no picture for properties that have no effect where they are set', async () => {
  const css = `*{mask-composite:exclude;corner-shape:squircle;perspective:500px;transform-style:preserve-3d;
    transform:translateZ(0);overflow-clip-margin:4px;object-view-box:inset(2px);anchor-name:--a}`;
  const { bytes } = await exportPdf(card('') + GALLERY.tables, { css, options: { render: 'vector' } });
  expect(imagesIn(bytes)).toEqual([]);
});

it('pictures only the box that needs it', async () => {
  const { bytes } = await exportPdf(card(REFLECTED) + card(''), { options: { render: 'vector' } });
  const sizes = imagesIn(bytes).map((image) => [/Width (\d+)/, /Height (\d+)/].map((size) => +size.exec(image)[1]));
  // At 288 dpi, the box and its reflection are 600 by 120 pixels.
  expect(sizes).toHaveLength(1);
  expect(sizes[0][0]).toBeLessThan(660);
  expect(sizes[0][1]).toBeLessThan(180);
});
