import { variantsOf } from '../paper/running';
import type { RunningContent, RunningVariants } from '../paper/settings';

export type PaperName = 'a3' | 'a4' | 'a5' | 'letter' | 'legal';

export interface PaginationOptions {
  /** A paper's name, or its width and height in `unit`. @default 'a4' */
  format?: PaperName | readonly [number, number];
  /** @default upright for a named paper, and as given for a width and height */
  orientation?: 'portrait' | 'landscape';
  /** Of `format` and `margin`. `px` is the CSS pixel. @default 'mm' */
  unit?: 'mm' | 'cm' | 'in' | 'pt' | 'px';
  /** As for html2pdf(): one length, `[vertical, horizontal]` or `[top, left, bottom, right]`. @default 20 mm */
  margin?: number | readonly [number, number] | readonly [number, number, number, number];
  /** Between two sheets, in CSS pixels. @default 24 */
  pageGap?: number;
  /** As for html2pdf(): HTML, an element, a function of the page, or `{ default, first, odd, even }` of those. */
  header?: RunningContent | RunningVariants;
  /** The same forms as `header`. */
  footer?: RunningContent | RunningVariants;
  /** The text at the foot of a sheet, on screen only. @default the page's number, unless there is a footer */
  pageLabel?: (page: number, pages: number) => string;
  /** A selector for blocks that stay on the page of what follows them. @default 'h1, h2, h3, h4, h5, h6' */
  keepWithNext?: string;
  /** If false, the document, `dispatch` and the commands are left alone; the pages are the same. @default true, unless the editor is shared */
  splitParagraphs?: boolean;
  /** The attributes that name a paragraph, which its later parts must not repeat. @default ['id'] */
  uniqueAttributes?: readonly string[];
  /** A selector for those of other plugins' decorations that belong on paper. @default none */
  keepInExport?: string;
  /** Whether the browser's print gives the editor's pages, and nothing else of the window. @default true */
  print?: boolean;
  /** Milliseconds from the last change to the layout. @default 20 */
  debounce?: number;
}

/** The options, checked. Lengths are CSS pixels. */
export interface Settings {
  options: PaginationOptions;
  width: number;
  height: number;
  margin: { top: number; left: number; bottom: number; right: number };
  bodyWidth: number;
  bodyHeight: number;
  pageGap: number;
  pageLabel: (page: number, pages: number) => string;
  keepWithNext: string;
  header: RunningVariants;
  footer: RunningVariants;
  uniqueAttributes: readonly string[];
  keepInExport: string;
  debounce: number;
}

export const PIXELS_PER = { mm: 96 / 25.4, cm: 96 / 2.54, in: 96, pt: 96 / 72, px: 1 };

/** In points, rounded as jsPDF rounds them, so that lines wrap alike on screen and in the PDF. */
const PAPERS: Record<PaperName, [number, number]> = {
  a3: [841.89, 1190.55],
  a4: [595.28, 841.89],
  a5: [419.53, 595.28],
  letter: [612, 792],
  legal: [612, 1008],
};

export function resolveSettings(options: PaginationOptions): Settings {
  const { unit = 'mm', pageGap = 24, debounce = 20, keepWithNext = 'h1, h2, h3, h4, h5, h6' } = options;
  const scale = PIXELS_PER[unit];
  if (!scale) throw new RangeError(`Unknown unit "${unit}". Use one of ${Object.keys(PIXELS_PER).join(', ')}.`);
  if (!(pageGap >= 0 && debounce >= 0)) throw new RangeError('pageGap and debounce must be numbers of 0 or more.');
  const [width, height] = paperSize(options, scale);
  const lengths = options.margin === undefined ? [20 * PIXELS_PER.mm] : [options.margin].flat().map((n) => n * scale);
  const [top, left = top, bottom = top, right = left] = lengths;
  const [bodyWidth, bodyHeight] = [width - left - right, height - top - bottom];
  if (!(bodyWidth > 0 && bodyHeight > 0 && Math.min(...lengths) >= 0)) {
    throw new RangeError('The margins must be numbers of 0 or more that leave room on the paper.');
  }
  const { uniqueAttributes = ['id'], keepInExport = '' } = options;
  if (!Array.isArray(uniqueAttributes)) throw new TypeError('The option uniqueAttributes takes a list of names.');
  if (typeof keepInExport !== 'string') throw new TypeError('The option keepInExport takes a selector.');
  return {
    ...{
      options,
      width,
      height,
      bodyWidth,
      bodyHeight,
      pageGap,
      keepWithNext,
      debounce,
      uniqueAttributes,
      keepInExport,
    },
    margin: { top, left, bottom, right },
    pageLabel: options.pageLabel ?? ((page) => (options.footer ? '' : String(page))),
    header: variantsOf('header', options.header),
    footer: variantsOf('footer', options.footer),
  };
}

function paperSize({ format = 'a4', orientation }: PaginationOptions, scale: number): number[] {
  const size =
    typeof format === 'string' ? PAPERS[format]?.map((n) => n * PIXELS_PER.pt) : format.map((n) => n * scale);
  if (size?.length !== 2 || !size.every((n) => n > 0 && Number.isFinite(n))) {
    throw new RangeError(`Unknown format "${format}". Use [width, height] or ${Object.keys(PAPERS).join(', ')}.`);
  }
  return orientation ? size.sort((a, b) => (orientation === 'landscape' ? b - a : a - b)) : size;
}
