// Changes to style sheets that the CSSOM cannot make.
import type { Size } from './frame';

export const STRING = String.raw`"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'`;
export const COMMENT = String.raw`/\*[^]*?\*/`;
const URL_TOKEN = String.raw`url\(\s*(${STRING}|(?:\\.|[^)\\])*?)\s*\)`;
const URLS = new RegExp(String.raw`${URL_TOKEN}|${COMMENT}|\\.|${STRING}`, 'gi');
const IMPORTS = new RegExp(String.raw`@import\s*(?:${URL_TOKEN}|(${STRING}))([^;]*);?|${COMMENT}|\\.|${STRING}`, 'gi');
const VIEWPORT_UNITS = new RegExp(
  String.raw`${URL_TOKEN}|${STRING}|(?:\\.|[a-z_#])(?:\\.|[\w-])*|(\d*\.?\d+)[dsl]?v(w|h|i|b|min|max)\b`,
  'gi',
);

function unquote(token: string): string {
  return token.replace(/^(["'])([^]*)\1$/, '$2').replace(/\\([^\da-f])/gi, '$1');
}

export function absoluteUrl(url: string, base: string): string {
  try {
    return new URL(url, base).href;
  } catch {
    return url;
  }
}

export function withAbsoluteUrls(css: string, base: string): string {
  return css.replace(URLS, (token, target?: string) => {
    const url = unquote(target ?? '');
    return /^($|#|[a-z][\w+.-]*:)/i.test(url) ? token : `url(${JSON.stringify(absoluteUrl(url, base))})`;
  });
}

/** Takes the `@import` rules out. */
export function withoutImports(css: string): { css: string; imports: { url: string; media: string }[] } {
  const imports: { url: string; media: string }[] = [];
  const rest = css.replace(IMPORTS, (token, url?: string, quoted?: string, conditions = '') => {
    if (!token.startsWith('@')) return token;
    const media = conditions.replace(/\b(layer(\([^)]*\))?|supports\(.*\))/g, '').trim();
    imports.push({ url: unquote(url ?? quoted ?? ''), media });
    return '';
  });
  return { css: rest, imports };
}

/** So that a document looks the same in a frame of another size, and when it is printed. */
export function withFixedViewport(css: string, { width, height }: Size): string {
  const sizes = {
    w: width,
    i: width,
    h: height,
    b: height,
    min: Math.min(width, height),
    max: Math.max(width, height),
  };
  return css.replace(VIEWPORT_UNITS, (token, _url, amount?: string, unit?: string) =>
    amount && unit ? `${(+amount * sizes[unit.toLowerCase() as keyof typeof sizes]) / 100}px` : token,
  );
}

const REMS = new RegExp(
  String.raw`${URL_TOKEN}|${STRING}|@media[^{]*|(?:\\.|[a-z_#])(?:\\.|[\w-])*|(\d*\.?\d+)rem\b`,
  'gi',
);

/** So that lengths keep their size under another root. In a media query they never depend on it. */
export function withFixedRem(css: string, rem: number): string {
  return css.replace(REMS, (token, _url, amount?: string) => (amount ? `${+amount * rem}px` : token));
}

/** For an `<html>` that is not its document's root. The specificity stays. */
export function withRootAsHtml(css: string): string {
  return css.replace(/(?<!\\):root(?![\w-])/g, ':is(:where(html),:root)');
}

/** No custom element is defined in the frame, and pages often hide those that are not. */
export function withElementsDefined(css: string): string {
  return css.replace(/(?<!\\):defined(?![\w-])/g, ':is(*,[is])');
}

const PAGE_NAMES = new RegExp(String.raw`([{;]\s*)page\s*:\s*([\w-]+)(?=\s*[;}!])|${COMMENT}|\\.|${STRING}`, 'gi');

/** WebKit parses `page` but does not report it, so each use also sets a property that it does report. */
export function withPageNamesMirrored(css: string): string {
  if (!/[{;\s]page\s*:/i.test(css)) return css;
  return css.replace(PAGE_NAMES, (token, start?: string, name?: string) =>
    name ? `${start}--h2p-page:${name};page:${name}` : token,
  );
}

const INHERITS = new RegExp(
  String.raw`([{;]\s*)([\w-]+)\s*:\s*inherit\s*(!\s*important)?(?=\s*[;}])|${COMMENT}|\\.|${STRING}`,
  'gi',
);

/** Replaces each declaration of `inherit` by those that `rewrite` gives for its property, if it gives any. */
export function withInheritsRewritten(css: string, rewrite: (property: string) => string[]): string {
  if (!/inherit/i.test(css)) return css;
  return css.replace(INHERITS, (token, start?: string, property?: string, priority = '') => {
    const declarations = property ? rewrite(property) : [];
    return declarations.length > 0 ? start + declarations.map((each) => each + priority).join(';') : token;
  });
}

const BLOCK = String.raw`\{((?:${STRING}|[^{}"']|\{(?:${STRING}|[^{}"'])*\})*)\}`;
const PAGE_RULES = new RegExp(String.raw`@page(?![\w-])([^{};]*)${BLOCK}|${COMMENT}|\\.|${STRING}`, 'gi');
const PAGE_PARTS = new RegExp(String.raw`@([\w-]+)\s*(?=\{)|(?<![\w-])(size|content)(?=\s*:)|${STRING}`, 'gi');

/** Outranks the reset of our own elements. */
const OVER_RESET = ':not(#_#_#_#_#_)';

/**
 * Turns `@page` rules into style rules for `<h2ppage>` and its `<h2pmargin>` children. The browser then runs their
 * cascade for us, whether or not it knows `size` and margin boxes.
 */
export function withPageRulesAsStyles(css: string): string {
  if (!/@page/i.test(css)) return css;
  return css.replace(PAGE_RULES, (token, selectors?: string, body?: string) => {
    if (selectors === undefined || body === undefined) return token;
    const parts = body.replace(new RegExp(COMMENT, 'g'), '').replace(PAGE_PARTS, (part, at?: string, name?: string) => {
      if (at) return `;& [data-at="${at.toLowerCase()}"]`;
      return name ? `--h2p-${name.toLowerCase()}` : part;
    });
    return `${selectors.split(',').map(pageSelector).join()}{${parts}}`;
  });
}

function pageSelector(selector: string): string {
  const [name, ...pseudos] = selector.split(':').map((part) => part.trim());
  if (!name && pseudos.length === 0) return `h2ppage${OVER_RESET}:where(:not([data-specific]))`;
  const weigh = (pseudo: string): string => {
    const [, formula, group] = /^nth\(([^]*?)(?:\sof\s+([\w-]+))?\s*\)$/i.exec(pseudo) ?? [];
    const within = group ? `[data-name="${group}"][data-nth-in` : '[data-nth';
    if (formula) return `${within}~=${JSON.stringify(formula.replace(/\s/g, '').toLowerCase())}]`.repeat(2);
    // With a name, it means the first page of each group of pages by that name.
    if (name && /^first$/i.test(pseudo)) return '[data-opens]'.repeat(2);
    return `[data-${pseudo.toLowerCase()}]`.repeat(/left|right/i.test(pseudo) ? 1 : 2);
  };
  const named = name ? `[data-name=${JSON.stringify(name)}]`.repeat(6) : '';
  return `h2ppage${OVER_RESET}${named}${pseudos.map(weigh).join('')}`;
}
