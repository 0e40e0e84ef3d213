import type { Size } from './frame';

/** The largest input that an export accepts. */
export interface Limits {
  /** Elements and text nodes in the source. @default 2000000 */
  nodes: number;
  /** Elements inside one another. @default 400 */
  depth: number;
  /** @default 10000 */
  pages: number;
  /** The longer side of a page in points. The default is the most that a PDF allows. @default 14400 */
  pageSize: number;
}

export type ColorScheme = 'light' | 'dark';

/** The checked options that copying the source depends on. */
export interface SourceSettings {
  media: 'screen' | 'print';
  /** Whether the CSS of paged media applies: with print media, or for the sake of `css`. */
  paged: boolean;
  /** Rules for the export alone. */
  css: string;
  /** `'still'`, a selector or a test. */
  waitFor?: string | ((source: Element) => unknown);
  /** Imposed on the whole copy; absent to leave it as the screen has it. */
  colorScheme?: ColorScheme;
  viewport: Partial<Size>;
  /** How long to wait for an image, a font or a style sheet, in milliseconds; 0 sets no limit. */
  timeout: number;
  nonce?: string;
  limits: Limits;
  /** The rasterizer fetches cross-origin images through a proxy, so they need no CORS. */
  proxied: boolean;
  ignoreElements?: (element: Element) => boolean;
  onclone?: (document: Document, container: HTMLElement) => unknown;
}

export function overLimit(name: keyof Limits, limit: number, what: string): Error {
  return new RangeError(`${what} than limits.${name} allows (${limit}). Export less at a time, or raise that limit.`);
}
