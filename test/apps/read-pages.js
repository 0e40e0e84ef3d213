// What a PDF shows, read with pdf.js. Lengths are CSS pixels from the page's top left.
import { createCanvas } from '@napi-rs/canvas';
import { getDocument, Util } from '../support/pdfjs.js';
import { WORD } from './words.js';

const PX = 96 / 72;

/** Pixels of a page's picture for each CSS pixel: enough for the ink of text at a third of its size. */
export const ZOOM = 1.5;

const ruler = createCanvas(1, 1).getContext('2d');
ruler.font = '100px "Liberation Sans", Arial, sans-serif';

/** pdf.js gives only the width of a whole run, so it is shared out by the widths of a common font. */
function wordsOf({ str, transform, width }, viewport) {
  const [a, b, c, d, x, y] = Util.transform(viewport.transform, transform);
  const along = (end) =>
    ((width * PX) / Math.hypot(a, b)) * (ruler.measureText(str.slice(0, end)).width / ruler.measureText(str).width);
  return [...str.matchAll(WORD)].map(({ 0: text, index }) => {
    const corners = [along(index), along(index + text.length)].flatMap((run) =>
      [0, 0.7].map((rise) => [x + a * run + c * rise, y + b * run + d * rise]),
    );
    const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
    const box = { left: Math.min(...xs), top: Math.min(...ys), right: Math.max(...xs), bottom: Math.max(...ys) };
    return { text: text.normalize('NFKC').toLowerCase(), ...box };
  });
}

/** Gives each page's `number`, `width`, `height`, `words` and `picture`. */
export async function readPages(bytes) {
  const standardFontDataUrl = 'node_modules/pdfjs-dist/standard_fonts/';
  const pdf = await getDocument({ data: new Uint8Array(bytes), standardFontDataUrl, verbosity: 0 }).promise;
  const pages = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const [viewport, zoomed] = [PX, PX * ZOOM].map((scale) => page.getViewport({ scale }));
    const { items } = await page.getTextContent();
    const picture = createCanvas(Math.ceil(zoomed.width), Math.ceil(zoomed.height));
    await page.render({ canvasContext: picture.getContext('2d'), viewport: zoomed }).promise;
    const words = items.flatMap((item) => wordsOf(item, viewport)).map((word) => ({ ...word, page: number }));
    pages.push({ number, width: viewport.width, height: viewport.height, words, picture });
  }
  await pdf.destroy();
  return pages;
}
