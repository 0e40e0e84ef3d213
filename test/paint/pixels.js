// Renders PDF pages with pdf.js and with PDFium, which Chrome shows them in, and compares them with screenshots.
import { PDFiumLibrary } from '@hyzyla/pdfium';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { getDocument } from '../support/pdfjs.js';

export const PAINTERS = ['raster', 'vector'];

const BLOCK = 8;
const SAME_COLOUR = 12;

const pixelsOf = (canvas) => readable(canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height));

function readable({ width, height, data }) {
  const at = (x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];
  return { width, height, data, at };
}

let pdfium;

async function inPdfium(bytes, page, { width, height }) {
  const pdf = await (await (pdfium ??= PDFiumLibrary.init())).loadDocument(bytes);
  const image = await pdf.getPage(page - 1).render({ width, height, render: 'bitmap' });
  pdf.destroy();
  return readable(image);
}

/**
 * A page at `zoom` pixels to the CSS pixel, as `pdfjs` and `pdfium` draw it. Both viewers answer
 * `at`: it gives one colour where they agree, and otherwise both, which no expectation of a colour matches.
 */
export async function render(bytes, { page = 1, zoom = 1 } = {}) {
  const pdfjs = await inPdfJs(bytes, page, zoom);
  const pdfium = await inPdfium(bytes, page, pdfjs);
  const at = (x, y) => {
    const [one, other] = [pdfjs.at(x, y), pdfium.at(x, y)];
    return one.every((value, i) => Math.abs(value - other[i]) <= SAME_COLOUR) ? one : { pdfjs: one, pdfium: other };
  };
  return { ...pdfjs, at, pdfjs, pdfium };
}

async function inPdfJs(bytes, page, zoom) {
  const pdf = await getDocument({ data: new Uint8Array(bytes), verbosity: 0 }).promise;
  const shown = await pdf.getPage(page);
  const viewport = shown.getViewport({ scale: (zoom * 96) / 72 });
  const canvas = createCanvas(Math.round(viewport.width), Math.round(viewport.height));
  await shown.render({ canvas, viewport }).promise;
  await pdf.destroy();
  return pixelsOf(canvas);
}

export async function screenshot(tab) {
  const clip = await tab.evaluate(() => {
    const { left, top, right, bottom } = document.getElementById('root').getBoundingClientRect();
    const [x, y] = [left + scrollX, top + scrollY].map(Math.floor);
    return { x, y, width: Math.ceil(right + scrollX) - x, height: Math.ceil(bottom + scrollY) - y };
  });
  const image = await loadImage(await tab.screenshot({ clip, fullPage: true }));
  const canvas = createCanvas(image.width, image.height);
  canvas.getContext('2d').drawImage(image, 0, 0);
  return pixelsOf(canvas);
}

/** The top left corners of the 8 px blocks whose mean colour differs by more than `tolerance`, in either viewer. */
export function unlikeBlocks(wanted, got, tolerance = 40) {
  if (got.pdfium) {
    const inViewer = (name) => unlikeBlocks(wanted[name] ?? wanted, got[name], tolerance).map((at) => `${name} ${at}`);
    return ['pdfjs', 'pdfium'].flatMap(inViewer);
  }
  const mean = ({ width, data }, left, top, channel) => {
    let sum = 0;
    for (let y = top; y < top + BLOCK; y++)
      for (let x = left; x < left + BLOCK; x++) sum += data[4 * (y * width + x) + channel];
    return sum / BLOCK ** 2;
  };
  const blocks = [];
  for (let y = 0; y + BLOCK <= wanted.height; y += BLOCK) {
    for (let x = 0; x + BLOCK <= wanted.width; x += BLOCK) {
      if ([0, 1, 2].some((c) => !(Math.abs(mean(wanted, x, y, c) - mean(got, x, y, c)) <= tolerance)))
        blocks.push(`${x},${y}`);
    }
  }
  return blocks;
}

/** The dictionaries of the file's images, apart from their opacity masks. */
export const imagesIn = (bytes) =>
  (bytes.toString('latin1').match(/\/Subtype\/Image.*?>>stream/g) ?? []).filter(
    (image) => !image.includes('DeviceGray'),
  );

export const fontsIn = (bytes) =>
  [...bytes.toString('latin1').matchAll(/\/FontName\/[A-Z]{6}\+([\w-]+)/g)].map(([, name]) => name);
