import { expect, it } from 'vitest';
import { useBrowser } from '../support/browser.js';

const { exportPdf } = useBrowser();

it.each(['raster', 'vector'])(
  "gives the body's font once to its text, a footer and a margin box: %s",
  async (render) => {
    const { pages } = await exportPdf('Text', {
      css: 'body{font-size:125%!important} @page{margin:40px;@top-center{content:"Top"}}',
      options: { render, media: 'print', footer: 'Foot' },
      chain: (_, options) => html2pdf().set(options).from(document.body).outputPdf('blob'),
    });
    const sizes = Object.fromEntries(pages[0].items.map(({ text, size }) => [text, Math.round(size)]));
    expect(sizes).toEqual({ Top: 20, Text: 20, Foot: 20 });
  },
);
