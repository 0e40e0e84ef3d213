// Checks the options and puts them into the form that the rest of the library takes.
import { PX_PER_PT } from '../paper/paper-sizes';
import { variantsOf } from '../paper/running';
import type { LayoutSettings } from '../paper/settings';
import type { PaintSettings } from '../paint/settings';
import type { Limits } from '../source/settings';
import type { Html2CanvasOptions, Options, PageSize, TableOptions } from './options';
import { jsPdfOptions, normaliseMargin, paperOf } from './page-size';
import { isBinary, needsSerials, refuse, standardsOf, switchOf } from './standards';

const LIMITS: Limits = { nodes: 2_000_000, depth: 400, pages: 10_000, pageSize: 14_400 };
const SIGNPOSTS = { top: 'Continued from the previous page', bottom: 'Continued on the next page' };

/** html2canvas options that the copy and the layout act on, or that only made up for faults of html2pdf.js. */
const SPENT = new Set([
  ...['scale', 'onclone', 'ignoreElements', 'onrendered', 'backgroundColor', 'canvas', 'removeContainer'],
  ...[
    'x',
    'y',
    'width',
    'height',
    'scrollX',
    'scrollY',
    'windowWidth',
    'windowHeight',
    'allowTaint',
    'foreignObjectRendering',
  ],
]);

export function html2canvasOptions(options: Options): Html2CanvasOptions {
  return { ...options.html2canvas };
}

function positive(value: unknown): number | undefined {
  const number = Number(value);
  return number > 0 && Number.isFinite(number) ? number : undefined;
}

function timeoutOf({ imageTimeout }: Html2CanvasOptions): number {
  return imageTimeout === 0 ? 0 : (positive(imageTimeout) ?? 15_000);
}

function oneOf<T extends string>(name: string, value: unknown, words: readonly T[]): T {
  const word = words.find((each) => each === (value ?? words[0]));
  if (!word)
    throw new Error(`The option ${name} takes ${words.map((each) => `'${each}'`).join(' or ')}, not '${value}'.`);
  return word;
}

function selectorList(name: string, value: string | readonly string[] | undefined): string {
  const selectors = [value ?? []].flat().filter(Boolean);
  for (const selector of selectors) {
    try {
      document.createDocumentFragment().querySelector(selector);
    } catch {
      throw new Error(`The option ${name} holds "${selector}", which is not a valid CSS selector.`);
    }
  }
  return selectors.join(', ');
}

function colorSchemeOf({ colorScheme, media }: Options): LayoutSettings['colorScheme'] {
  if (colorScheme == null && media !== 'print') return undefined;
  return oneOf('colorScheme', colorScheme, ['light', 'dark'] as const);
}

function layoutWidthOf(value: Options['layoutWidth']): LayoutSettings['layoutWidth'] {
  const width = value ?? 'auto';
  if (width === 'auto') return 'auto';
  if (width === 'screen') return 'screen';
  if (typeof width === 'number' && width >= 1 && Number.isFinite(width)) return width;
  throw new Error(`The option layoutWidth takes 'auto', 'screen' or a number of CSS pixels, not '${width}'.`);
}

function scrollThroughOf(value: Options['scrollThrough']): string {
  if (!value || typeof value === 'string') return selectorList('scrollThrough', value || '');
  if (value === true) return '*';
  throw new Error(`The option scrollThrough takes true, false or a CSS selector, not '${value}'.`);
}

function waitForOf({ waitFor }: Options): LayoutSettings['waitFor'] {
  if (!waitFor || typeof waitFor === 'function') return waitFor;
  return typeof waitFor === 'string'
    ? selectorList('waitFor', waitFor)
    : refuse('waitFor', "'still', a CSS selector or a function", waitFor);
}

function assemblyOf({ letterhead, prepend, append, duplex }: Options): PaintSettings['assembly'] {
  if (letterhead && !isBinary(letterhead) && !/^(img|canvas)$/.test((letterhead as Element).localName))
    refuse('letterhead', 'a PDF or a picture, as bytes, a Blob, an <img> or a <canvas>', letterhead);
  return letterhead || prepend || append ? { letterhead, prepend, append, duplex: !!duplex } : undefined;
}

function carryOf(given: TableOptions['carry']): LayoutSettings['carry'] {
  if (given === false) return undefined;
  const { top = 'Brought forward', bottom = 'Carried forward', format } = typeof given === 'object' ? { ...given } : {};
  if (format && typeof format !== 'function') throw new Error('The option table.carry.format takes a function.');
  return { top: `${top}`, bottom: `${bottom}`, format };
}

function repeatColumnsOf({ wide, repeatColumns = 1 }: TableOptions): number | undefined {
  if (!Number.isInteger(repeatColumns) || repeatColumns < 0)
    throw new Error(`The option table.repeatColumns takes a whole number from 0, not ${repeatColumns}.`);
  return oneOf('table.wide', wide, ['shrink', 'split']) === 'split' ? repeatColumns : undefined;
}

function limitsOf(given: Options['limits']): Limits {
  const limits = { ...LIMITS };
  for (const name of Object.keys(LIMITS) as (keyof Limits)[]) {
    limits[name] = given?.[name] ?? LIMITS[name];
    if (!(limits[name] > 0)) throw new Error(`The option limits.${name} takes a number above 0, not ${limits[name]}.`);
  }
  return limits;
}

/**
 * @param given The names of the options that the user has set.
 * @param size Overrides the paper that `jsPDF` gives.
 */
export function layoutSettings(
  options: Options,
  given: ReadonlySet<string>,
  size: PageSize = paperOf(options.jsPDF),
): LayoutSettings {
  const canvas = html2canvasOptions(options);
  const { pagebreak, table } = options;
  const pixels = (length: number): number => length * size.k * PX_PER_PT;
  const [top, left, bottom, right] = normaliseMargin(options.margin ?? 0).map(pixels);
  const modes = [pagebreak?.mode ?? ['css', 'legacy']].flat();
  const paper = jsPdfOptions(options.jsPDF);
  const [width, height] = [positive(canvas.windowWidth), positive(canvas.windowHeight)];
  if (options.cover && typeof options.cover !== 'string' && options.cover.nodeType !== 1) {
    throw new Error('The option cover takes HTML or an element.');
  }
  const css = options.css || '';
  if (typeof css !== 'string') refuse('css', 'the text of style rules', css);
  if (options.fit && (options.documents || options.duplex))
    throw new Error('The option fit makes one page, so it cannot go with documents or duplex.');
  return {
    css,
    paged: options.media === 'print' || /@page/i.test(css),
    waitFor: waitForOf(options),
    media: oneOf('media', options.media, ['screen', 'print']),
    colorScheme: colorSchemeOf(options),
    viewport: { ...(width && { width }), ...(height && { height }) },
    timeout: timeoutOf(canvas),
    nonce: options.nonce,
    limits: limitsOf(options.limits),
    proxied: !!canvas.proxy,
    ignoreElements: canvas.ignoreElements,
    onclone: canvas.onclone,
    paper: { width: pixels(size.width), height: pixels(size.height) },
    margins: { top, right, bottom, left },
    given: {
      paper: !!paper.format || given.has('pageSize'),
      orientation: !!paper.orientation,
      margins: given.has('margin') && options.margin !== undefined,
    },
    layoutWidth: layoutWidthOf(options.layoutWidth),
    turns: options.orientation === 'auto',
    strayOrientation: options.orientation && options.orientation !== 'auto' ? `${options.orientation}` : undefined,
    scrollThrough: scrollThroughOf(options.scrollThrough),
    background: canvas.backgroundColor === null ? 'transparent' : canvas.backgroundColor,
    breaks: {
      css: modes.includes('css'),
      legacy: modes.includes('legacy'),
      avoidAll: modes.includes('avoid-all'),
      before: selectorList('pagebreak.before', pagebreak?.before),
      after: selectorList('pagebreak.after', pagebreak?.after),
      avoid: selectorList('pagebreak.avoid', pagebreak?.avoid),
      keepWithNext: selectorList('pagebreak.keepWithNext', pagebreak?.keepWithNext ?? 'h1, h2, h3, h4, h5, h6'),
    },
    table: {
      repeatHeader: table?.repeatHeader ?? true,
      repeatFooter: !!table?.repeatFooter,
      repeatCaption: !!table?.repeatCaption,
    },
    signposts: table?.signposts
      ? { ...SIGNPOSTS, ...(typeof table.signposts === 'object' && table.signposts) }
      : undefined,
    carry: carryOf(table?.carry),
    repeatColumns: repeatColumnsOf({ ...table }),
    fit: options.fit ? oneOf('fit', options.fit, ['page', 'paper'] as const) : undefined,
    watermark: variantsOf('watermark', options.watermark),
    header: variantsOf('header', options.header),
    footer: variantsOf('footer', options.footer),
    cover: options.cover,
    footnotes: selectorList('footnotes', options.footnotes),
    pinToFoot: selectorList('pinToFoot', options.pinToFoot),
    documents: selectorList('documents', options.documents),
    duplex: switchOf('duplex', options.duplex),
    onLetterhead: !!options.letterhead,
    debug: !!options.debug,
    title: options.metadata?.title,
    serials: needsSerials(options),
  };
}

export function imageOf({ image }: Options): NonNullable<PaintSettings['image']> {
  const type = /png|webp/.exec(`${image?.type}`.toLowerCase())?.[0] ?? 'jpeg';
  return { type: type as 'jpeg', quality: Math.min(1, positive(image?.quality) ?? 0.95) };
}

/** @param page The document whose title and language are the defaults. */
export function paintSettings(options: Options, given: ReadonlySet<string>, page: Document): PaintSettings {
  const canvas = html2canvasOptions(options);
  if (options.rasterizer && typeof options.rasterizer !== 'function') {
    throw new Error('The option rasterizer takes a function such as html2canvas.');
  }
  const { maxDpi, type, quality } = options.image ?? {};
  if (maxDpi !== undefined && !(typeof maxDpi === 'number' && maxDpi > 0))
    throw new Error(`The option image.maxDpi takes a number above 0, not ${maxDpi}.`);
  const onlyLimits = maxDpi !== undefined && type === undefined && quality === undefined;
  return {
    render: oneOf('render', options.render, ['raster', 'vector']),
    scale: positive(canvas.scale) ?? 2,
    image: given.has('image') && options.image && !onlyLimits ? imageOf(options) : undefined,
    maxDpi,
    rasterizer: options.rasterizer,
    html2canvas: Object.fromEntries(Object.entries(canvas).filter(([key]) => !SPENT.has(key))),
    timeout: timeoutOf(canvas),
    enableLinks: !!options.enableLinks,
    outline: options.outline ?? true,
    metadata: { title: page.title, lang: page.documentElement.lang, ...options.metadata },
    standards: standardsOf(options),
    assembly: assemblyOf(options),
  };
}
