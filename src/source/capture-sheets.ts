import type { Job } from '../job/job';
import { absoluteUrl, withAbsoluteUrls, withElementsDefined, withoutImports, withoutPageRules } from './css-text';
import { walkRules } from './style-set';

/** A style sheet as text, or as a link when script may not read it. */
export type CapturedSheet = { css: string } | { href: string; media: string };

export interface CaptureContext {
  job: Job;
  timeout: number;
  media: 'screen' | 'print';
  /** Collects the rules that have lost declarations on their way into text. */
  lossy: CSSRule[];
}

export async function captureSheets(sheets: CSSStyleSheet[], context: CaptureContext): Promise<CapturedSheet[]> {
  const captured = await Promise.all(sheets.map((sheet) => capture(sheet, context)));
  return rewriteSheets(captured.flat(), context.media === 'print', context.job);
}

/** @param keepsPaged Whether the CSS of paged media is to apply. */
export async function rewriteSheets(sheets: CapturedSheet[], keepsPaged: boolean, job: Job): Promise<CapturedSheet[]> {
  const paged = keepsPaged ? await import('./paged-css') : undefined;
  const layers: string[] = [];
  return sheets.map((sheet) => {
    if (!('css' in sheet)) return sheet;
    const css = paged?.withPagedCssKept(sheet.css, ignorer(job), layers) ?? withoutPageRules(sheet.css);
    return { css: withElementsDefined(css) };
  });
}

export function ignorer(job: Job): (what: string) => void {
  return (what) => job.warn('unsupported', `The print style "${what}" is not supported, and is ignored.`);
}

async function capture(sheet: CSSStyleSheet, context: CaptureContext): Promise<CapturedSheet[]> {
  const base = sheet.href ?? sheet.ownerNode?.baseURI ?? document.baseURI;
  const rules = readableRules(sheet);
  if (!rules) return inMedia(await download(base, context, [base]), sheet.media.mediaText);

  // Imports become sheets of their own, after any statement of layer order that stands before them.
  const lastImport = rules.findLastIndex(isImport);
  const leading = rules.slice(0, lastImport + 1).map(async (rule): Promise<CapturedSheet[]> => {
    if (!isImport(rule)) return [{ css: rule.cssText }];
    const imported = rule.styleSheet ? await capture(rule.styleSheet, context) : [];
    const layered = typeof rule.layerName === 'string' ? wrap(imported, `@layer ${rule.layerName}`) : imported;
    return inMedia(layered, rule.media.mediaText);
  });
  const own = rules.slice(lastImport + 1);
  let css = own.map(textOf).join('\n');
  // A shorthand with var() that is partly overridden reads back empty, and browsers drop most CSS for paged media.
  if (/[a-z]: ;/.test(css) || context.media === 'print') {
    const source = sheet.href ? await fetchText(sheet.href, context) : sheet.ownerNode?.textContent;
    const whole = source && faithful(withoutImports(source).css, own);
    css = whole || css;
    if (/[a-z]: ;/.test(css))
      context.lossy.push(...own.filter(({ cssText }) => /[a-z]: ;/.test(cssText) && css.includes(cssText)));
  }
  return inMedia([...(await Promise.all(leading)).flat(), { css: withAbsoluteUrls(css, base) }], sheet.media.mediaText);
}

/** A list that is shorter than the layers repeats, but not once the browser has folded it into the shorthand. */
function textOf(rule: CSSRule): string {
  let text = rule.cssText;
  if (!/(background|mask): [^;]*\)[^;(]*, /.test(text)) return text;
  for (const { style } of walkRules([rule]) as Iterable<Partial<CSSStyleRule>>) {
    const lists = [...(style ?? [])].filter((name) => /^(background|(-webkit-)?mask)-/.test(name));
    if (!style || !lists.some((name) => /image$/.test(name) && style.getPropertyValue(name))) continue;
    const longhands = lists.map(
      (name) => `${name}:${style.getPropertyValue(name)}${style.getPropertyPriority(name) && '!important'};`,
    );
    text = text.replace(style.cssText, (own) => own + longhands.join(''));
  }
  return text;
}

/** The source text, followed by the rules that script has added. Nothing if script has changed or removed one. */
function faithful(source: string, rules: CSSRule[]): string | undefined {
  const parsed = new CSSStyleSheet();
  parsed.replaceSync(source);
  const written = new Set([...parsed.cssRules].filter((rule) => !('nameList' in rule)).map((rule) => rule.cssText));
  const live = rules.map((rule) => rule.cssText);
  const kept = new Set(live);
  if ([...written].some((text) => !kept.has(text))) return undefined;
  return [source, ...live.filter((text) => !written.has(text))].join('\n');
}

async function download(href: string, context: CaptureContext, path: string[]): Promise<CapturedSheet[]> {
  const text = await fetchText(href, context);
  if (text === undefined) return [{ href, media: '' }];
  const { css, imports } = withoutImports(text);
  const imported = imports.map(async ({ url, media }) => {
    const target = absoluteUrl(url, href);
    return path.includes(target) ? [] : inMedia(await download(target, context, [...path, target]), media);
  });
  return [...(await Promise.all(imported)).flat(), { css: withAbsoluteUrls(css, href) }];
}

function fetchText(href: string, { job, timeout }: CaptureContext): Promise<string | undefined> {
  const text = fetch(href, { cache: 'force-cache' }).then((response) => (response.ok ? response.text() : undefined));
  return job.within(
    timeout,
    text.catch(() => undefined),
  );
}

function readableRules(sheet: CSSStyleSheet): CSSRule[] | undefined {
  try {
    return [...sheet.cssRules];
  } catch {
    return undefined;
  }
}

function isImport(rule: CSSRule): rule is CSSImportRule {
  return 'styleSheet' in rule;
}

function wrap(sheets: CapturedSheet[], prelude: string): CapturedSheet[] {
  return sheets.map((sheet) => ('css' in sheet ? { css: `${prelude}{\n${sheet.css}\n}` } : sheet));
}

function inMedia(sheets: CapturedSheet[], media: string): CapturedSheet[] {
  if (!media || media === 'all') return sheets;
  return wrap(sheets, `@media ${media}`).map((sheet) => ('href' in sheet ? { ...sheet, media } : sheet));
}
