// Light or dark: what the page is told that its user prefers, and what its elements then use.
import { box, styleOf } from '../dom/styles';
import type { ColorScheme, SourceSettings } from './settings';

export function preferredScheme(live: Document, { colorScheme }: SourceSettings): ColorScheme {
  const dark = (live.defaultView ?? window).matchMedia('(prefers-color-scheme: dark)').matches;
  return colorScheme ?? (dark ? 'dark' : 'light');
}

/** The query, with its tests of the preference replaced by ones that always or never hold. */
export function withPreference(query: string, scheme: ColorScheme): string {
  return query.replace(/\(\s*prefers-color-scheme\s*:\s*(\w+)\s*\)/gi, (_, asked: string) =>
    asked.toLowerCase() === scheme ? '(min-width: 0px)' : '(min-width: 9999999px)',
  );
}

/** For the document and for each shadow tree. Empty unless a scheme is imposed. */
export function imposedScheme({ colorScheme }: SourceSettings): string {
  return colorScheme ? `@layer h2p { *, :host, ::before, ::after { color-scheme: ${colorScheme} !important } }` : '';
}

/** What a document declares with a `<meta>`, as the weakest of rules. */
export function declaredScheme(live: Document): string {
  const content = live.querySelector<HTMLMetaElement>('meta[name=color-scheme i]')?.content ?? '';
  return /^[\w\s]+$/.test(content) ? `@layer h2p { html { color-scheme: ${content} } }` : '';
}

/** A frame takes its preference from its element, and a rasterizer puts its clone into one. */
export const schemeForClones = (scheme: ColorScheme): string =>
  `@layer h2p { html > body > iframe { color-scheme: ${scheme} !important } }`;

/** The colour that the browser puts behind a document with a dark scheme. Nothing for a light one. */
export function darkCanvasOf(document: Document): string | undefined {
  const probe = document.documentElement.appendChild(box(document, { display: 'none', color: 'Canvas' }));
  const { color } = styleOf(probe);
  probe.remove();
  return isDark(color) ? color : undefined;
}

/** Takes a computed colour. */
export const isDark = (color: string): boolean => Number(/^rgb\(\d+, (\d+)/.exec(color)?.[1]) < 128;
