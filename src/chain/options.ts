// The options as users write them. Loose types such as `string` are on purpose: they accept the type that an
// options variable gets without an annotation, and the values that html2pdf.js tolerates.
import type { Progress, Warning } from '../job/events';
import type { CarryInfo, Content, RunningContent, RunningVariants } from '../paper/settings';
import type { Attachment, Inserts, Letterhead, Conformance, FacturX, Metadata, Rasterizer } from '../paint/settings';
import type { Limits } from '../source/settings';

/** Offers the known words, and takes any string. */
type Loose<T extends string> = T | (string & {});

export type ImageType = 'jpeg' | 'png' | 'webp';
export type PagebreakMode = 'avoid-all' | 'css' | 'legacy';
export type FromType = 'string' | 'element' | 'canvas' | 'img';
export type ToTarget = 'container' | 'canvas' | 'img' | 'pdf';
export type OutputImgType = 'img' | 'datauristring' | 'dataurlstring' | 'datauri' | 'dataurl';
export type OutputType =
  | 'arraybuffer'
  | 'blob'
  | 'bloburi'
  | 'bloburl'
  | 'datauristring'
  | 'dataurlstring'
  | 'datauri'
  | 'dataurl'
  | 'dataurlnewwindow'
  | 'pdfobjectnewwindow'
  | 'pdfjsnewwindow'
  | 'save';

export interface ImageOptions {
  type?: Loose<ImageType>;
  /** From 0 to 1. @default 0.95 */
  quality?: number;
  /** With the vector painter, pictures that have more pixels to the inch are resampled to this many. */
  maxDpi?: number;
}

export interface PagebreakOptions {
  /** @default ['css', 'legacy'] */
  mode?: Loose<PagebreakMode> | readonly Loose<PagebreakMode>[];
  /** Selectors of elements that start a page. */
  before?: string | readonly string[];
  /** Selectors of elements that end a page. */
  after?: string | readonly string[];
  /** Selectors of elements that move whole if a page can hold them. */
  avoid?: string | readonly string[];
  /** Selectors of elements that stay with what follows. @default 'h1, h2, h3, h4, h5, h6' */
  keepWithNext?: string | readonly string[];
}

export interface TableOptions {
  /** @default true */
  repeatHeader?: boolean;
  /** @default false */
  repeatFooter?: boolean;
  /** @default false */
  repeatCaption?: boolean;
  /** The labels above a continued part and below an unfinished one. @default false */
  signposts?: boolean | { top?: string; bottom?: string };
  /** For tables with `data-carry="1234.50"` on body cells: the rows that carry the sums over a break. */
  carry?: boolean | CarryOptions;
  /** A table wider than the page shrinks, or breaks between columns. @default 'shrink' */
  wide?: Loose<'shrink' | 'split'>;
  /** The number of leading columns that every part of a split table has. @default 1 */
  repeatColumns?: number;
}

export interface CarryOptions {
  /** @default 'Brought forward' */
  top?: string;
  /** @default 'Carried forward' */
  bottom?: string;
  /** @default the number in the document's language, with the most decimals that any value of its column has */
  format?: (sum: number, info: CarryInfo) => string;
}

/** Other keys go to the rasterizer. */
export interface Html2CanvasOptions {
  /** Device pixels per CSS pixel. @default 2 */
  scale?: number | string;
  /** The paper's colour; `null` is none. @default the page's */
  backgroundColor?: string | null;
  /** How long to wait for an image or a font, in milliseconds. @default 15000 */
  imageTimeout?: number;
  /** The viewport for media queries. @default the window's, but at least 1024 wide */
  windowWidth?: number;
  windowHeight?: number;
  ignoreElements?(element: Element): boolean;
  /** Edits the copy, once, before it is measured. */
  onclone?(document: Document, container: HTMLElement): unknown;
  onrendered?(canvas: HTMLCanvasElement): unknown;
  [key: string]: unknown;
}

/** Other keys go to jsPDF's constructor. */
export interface JsPdfOptions {
  /** @default 'mm' */
  unit?: Loose<'pt' | 'mm' | 'cm' | 'in' | 'px' | 'pc' | 'em' | 'ex'>;
  /** A name, or width and height. @default 'a4' */
  format?: string | readonly number[];
  /** @default 'portrait' */
  orientation?: Loose<'portrait' | 'landscape' | 'p' | 'l'>;
  [key: string]: unknown;
}

/** In the jsPDF unit. `k` is points per unit. */
export interface PageSize {
  width: number;
  height: number;
  unit: string;
  k: number;
  inner?: { width: number; height: number; ratio: number; px: { width: number; height: number } };
}

export interface Options {
  /** One length, [vertical, horizontal] or [top, left, bottom, right], in the jsPDF unit. @default 0 */
  margin?: number | readonly (number | string)[];
  /** @default 'file.pdf' */
  filename?: string;
  /** @default chosen for each page */
  image?: ImageOptions;
  /** @default true */
  enableLinks?: boolean;
  pagebreak?: PagebreakOptions;
  html2canvas?: Html2CanvasOptions | object;
  jsPDF?: JsPdfOptions | string | object;
  /** A picture of each page under invisible text, or real text and shapes. @default 'raster' */
  render?: Loose<'raster' | 'vector'>;
  /** @default html2canvas-pro */
  rasterizer?: Rasterizer;
  /** `{page}`, `{pages}`, `{sectionPages}`, `{date}`, `{time}`, `{title}` and `{h1}` to `{h6}` in it are filled in. */
  header?: RunningContent | RunningVariants;
  footer?: RunningContent | RunningVariants;
  /** Laid out in a box the size of the sheet, over the content. Plain text becomes a large, pale diagonal. */
  watermark?: RunningContent | RunningVariants;
  /** `page`: shrink just enough for one page. `paper`: one page, as long as its content. */
  fit?: Loose<'page' | 'paper'>;
  /** A first page without header and footer. */
  cover?: Content;
  table?: TableOptions;
  /** `print` applies `@media print` and `@page`. @default 'screen' */
  media?: Loose<'screen' | 'print'>;
  /**
   * Decides `prefers-color-scheme`, `color-scheme` and `light-dark()`, so that a dark app can export light. A theme
   * that a class selects is switched in `html2canvas.onclone`. @default the screen's; 'light' with print media
   */
  colorScheme?: Loose<'light' | 'dark'>;
  /**
   * `auto`: what can reflow takes the paper's width, and the rest keeps its screen layout and is scaled. `screen`, or
   * a number of CSS pixels: the whole source is laid out at that width and scaled to the paper. @default 'auto'
   */
  layoutWidth?: Loose<'auto' | 'screen'> | number;
  /**
   * Scrolls virtual lists on the live page to gather all their rows, and puts them back. A selector limits it to the
   * lists in or around its matches. @default false
   */
  scrollThrough?: boolean | string;
  /**
   * With `'auto'`, a table or a widget that upright paper would scale below 70% gets turned pages. To turn all pages,
   * set `jsPDF.orientation`.
   */
  orientation?: Loose<'auto'>;
  /** A selector for inline elements that become numbered notes at the foot of their page. */
  footnotes?: string;
  /**
   * The source is taken only once this holds, and not at the call. `'still'`: it has not changed, moved or loaded
   * anything for half a second. A selector: the page has a match. A function: it gives or resolves to true.
   */
  waitFor?: Loose<'still'> | ((source: Element) => unknown);
  /** Style rules for the export alone, after the page's own. They may hold `@page` rules. */
  css?: string;
  /** A PDF or a picture. Its first page lies under the first page of each document, and its last under the others. */
  letterhead?: Letterhead;
  /** PDFs that go before all our pages, or a function that gives those for each document. They are not counted. */
  prepend?: Inserts;
  /** The same after them. */
  append?: Inserts;
  /** A selector for blocks that stand at the foot of the page where they fall, or of the next if there is no room. */
  pinToFoot?: string;
  /** A selector for the documents of a batch. Each starts a page, has its own first header and counts its own pages. */
  documents?: string;
  /** Pads each document, and each PDF around it, to an even number of pages. @default false */
  duplex?: boolean;
  /** The preview outlines what was kept whole, scaled or repeated, and says why each page ended. @default false */
  debug?: boolean;
  /** Bookmarks from the headings. @default true */
  outline?: boolean;
  /** @default the page's title and language */
  metadata?: Metadata;
  /** A structure tree, for screen readers. PDF/UA, and PDF/A at level a, turn it on. @default false */
  tagged?: boolean;
  /** The standards that the file is to meet. If it cannot, the export rejects and names each fault. */
  conformance?: Loose<Conformance> | readonly Loose<Conformance>[];
  /** Files to embed. */
  attachments?: readonly Attachment[];
  /** Makes a Factur-X / ZUGFeRD invoice: PDF/A-3 around this XML. */
  facturX?: FacturX;
  /** Form controls become fillable fields. @default false */
  forms?: boolean;
  onProgress?: (progress: Progress) => void;
  /** @default console.warn */
  onWarning?: (warning: Warning) => void;
  signal?: AbortSignal;
  /** For style elements under a Content Security Policy. @default the one that the page uses */
  nonce?: string;
  limits?: Partial<Limits>;
}
