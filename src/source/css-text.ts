// Changes to style sheets that the CSSOM cannot make.
import type { Size } from './frame';

export const STRING = String.raw`"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'`;
const COMMENT = String.raw`/\*[^]*?\*/`;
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

const PAGE_RULES = new RegExp(String.raw`@page(?![\w-])|${COMMENT}|\\.|${STRING}`, 'gi');

/** They would apply when a preview is printed. */
export function withoutPageRules(css: string): string {
  return /@page/i.test(css) ? css.replace(PAGE_RULES, (token) => (token.startsWith('@') ? '@h2p-none' : token)) : css;
}
