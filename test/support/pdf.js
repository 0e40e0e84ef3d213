// Reads a PDF with pdf.js. Lengths are CSS pixels from the page's top left.
import { getDocument } from './pdfjs.js';

const PX = 96 / 72;

async function readPage(pdf, number) {
  const page = await pdf.getPage(number);
  const [, , width, height] = page.view;
  const { items } = await page.getTextContent();
  const text = items.map((item) => item.str + (item.hasEOL ? '\n' : '')).join('');
  const links = (await page.getAnnotations()).map(async ({ unsafeUrl, dest, rect }) => ({
    url: unsafeUrl,
    page: dest ? (await pdf.getPageIndex(dest[0])) + 1 : undefined,
    rect,
  }));
  return {
    width: width * PX,
    height: height * PX,
    text,
    words: text.split(/\s+/).filter(Boolean),
    items: items
      .filter((item) => item.str.trim())
      .map(({ str, transform, width }) => ({
        text: str,
        x: transform[4] * PX,
        baseline: (height - transform[5]) * PX,
        width: width * PX,
        size: Math.hypot(transform[2], transform[3]) * PX,
      })),
    links: await Promise.all(links),
  };
}

export async function readPdf(bytes, password) {
  const pdf = await getDocument({ data: new Uint8Array(bytes), password, verbosity: 0 }).promise;
  const pages = [];
  for (let number = 1; number <= pdf.numPages; number++) pages.push(await readPage(pdf, number));
  const [outline, { info }] = await Promise.all([pdf.getOutline(), pdf.getMetadata()]);
  await pdf.destroy();
  return { bytes, pages, words: pages.flatMap((page) => page.words), outline, info };
}
