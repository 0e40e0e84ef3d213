import { PAPER_SIZES, PX_PER_PT, oriented } from '../paper/paper-sizes';
import type { JsPdfOptions, Options, PageSize } from './options';

/** [top, left, bottom, right], as html2pdf.js orders them. */
export type Margin = [number, number, number, number];

const POINTS_PER_UNIT = new Map(
  Object.entries({ pt: 1, mm: 72 / 25.4, cm: 72 / 2.54, in: 72, px: 72 / 96, pc: 12, em: 12, ex: 6 }),
);

export function jsPdfOptions(given: Options['jsPDF']): JsPdfOptions {
  return typeof given === 'string' ? { orientation: given } : { ...given };
}

export function normaliseMargin(margin: unknown): Margin {
  const sides = (typeof margin === 'number' ? [margin, margin] : Array.isArray(margin) ? margin : []).map(Number);
  if ((sides.length !== 2 && sides.length !== 4) || !sides.every(Number.isFinite)) {
    throw new Error('Invalid margin array.', {
      cause: 'margin takes a number, [vertical, horizontal] or [top, left, bottom, right].',
    });
  }
  return [sides[0], sides[1], sides[2] ?? sides[0], sides[3] ?? sides[1]];
}

export function paperOf(given: Options['jsPDF']): PageSize {
  const options = jsPdfOptions(given);
  const [unit, format, orientation] = [
    options.unit || 'mm',
    options.format || 'a4',
    `${options.orientation || 'p'}`.toLowerCase(),
  ];
  const k = POINTS_PER_UNIT.get(unit);
  if (!k) throw new Error(`Invalid unit: ${unit}. jsPDF.unit takes ${[...POINTS_PER_UNIT.keys()].join(', ')}.`);
  if (!/^(p|portrait|l|landscape)$/.test(orientation)) {
    throw new Error(`Invalid orientation: ${orientation}. jsPDF.orientation takes portrait or landscape.`);
  }
  const sides = Array.isArray(format)
    ? format.map(Number)
    : PAPER_SIZES.get(`${format}`.toLowerCase())?.map((points) => points / k);
  if (sides?.length !== 2 || !sides.every((side) => side > 0 && Number.isFinite(side))) {
    throw new Error(
      `Invalid format: ${format}. jsPDF.format takes a paper size such as a4 or letter, or [width, height].`,
    );
  }
  return { ...oriented(sides, orientation.startsWith('l')), unit, k };
}

export function withInner(size: PageSize, [top, left, bottom, right]: Margin): PageSize {
  if (size.inner) return size;
  const [width, height] = [size.width - left - right, size.height - top - bottom];
  // The small addend keeps a length that is whole on paper from rounding down.
  const pixels = (length: number): number => Math.floor(length * size.k * PX_PER_PT + 1e-6);
  return Object.assign(size, {
    inner: { width, height, ratio: height / width, px: { width: pixels(width), height: pixels(height) } },
  });
}
