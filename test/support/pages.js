// Lays documents out with paginate() and reads the pages' DOM, which is much quicker than painting them.
import { afterAll, beforeAll, expect } from 'vitest';
import { SMALL_PAGE, startBrowser } from './browser.js';
import { wordsIn } from './words.js';

export const repeat = (n, make) => Array.from({ length: n }, (_, i) => make(i + 1)).join('');

/** The words `a1` to `a<n>`, or from `a<first>`. */
export const names = (prefix, last, first = 1) =>
  Array.from({ length: last - first + 1 }, (_, i) => `${prefix}${first + i}`);

/** One word on each of `n` lines. */
export const lines = (prefix, n) => names(prefix, n).join('<br>');
export const prose = (prefix, n) => names(prefix, n).join(' ');
export const gap = (height) => `<div style="height:${height}px"></div>`;

export const picture = (width, height, attributes = '') =>
  `<img width="${width}" height="${height}" ${attributes} src="data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' width='${width}' height='${height}'><rect width='100%25' height='100%25' fill='red'/></svg>">`;

/** Runs in the page. */
async function read({ html, css, options, select, before, source }, wordsIn) {
  const root = Object.assign(document.createElement('div'), { id: 'root', innerHTML: html });
  document.body.replaceChildren(root);
  document.querySelector('#case')?.remove();
  document.head.append(Object.assign(document.createElement('style'), { id: 'case', textContent: css }));
  const warnings = [];
  const more = await before?.(root);
  const onWarning = ({ code, message }) => warnings.push({ code, message });
  const result = await html2pdf.paginate(source ? root.querySelector(source) : root, {
    ...options,
    ...more,
    onWarning,
  });
  const pages = result.pages.map((page, i) => {
    const origin = page.getBoundingClientRect();
    const boxes = [...(select ? page.querySelectorAll(select.selector ?? select) : [])].map((element) => {
      const { left, top, width, height } = element.getBoundingClientRect();
      const style = element.ownerDocument.defaultView.getComputedStyle(element);
      const styles = Object.fromEntries((select.styles ?? []).map((name) => [name, style[name]]));
      return { ...styles, text: element.textContent, x: left - origin.left, y: top - origin.top, width, height };
    });
    return {
      ...result.layout.pages[i],
      // It holds an element, which cannot leave the tab.
      end: undefined,
      words: wordsIn(page),
      boxes,
      background: getComputedStyle(page).backgroundColor,
    };
  });
  result.dispose();
  // The same content in the same width, unbroken, as the browser lays it out by itself.
  const { style } = document.body;
  style.width = `${pages[0].inner.width}px`;
  const screen = wordsIn(document.body);
  style.width = '';
  return { pages, screen, warnings };
}

/**
 * Gives a test file one tab, and a function that lays `html` out in it on small pages.
 * A warning fails the test unless its code is in `warns`.
 */
export function usePages(settings) {
  let browser, tab;
  beforeAll(async () => {
    browser = await startBrowser(settings);
    tab = await browser.open('a<b>b</b>');
  });
  afterAll(() => browser?.close());

  return async (html, { css = '', options, before, warns = [], ...rest } = {}) => {
    const given = JSON.stringify({ html, css, options: { ...SMALL_PAGE, ...options }, ...rest });
    const result = await tab.evaluate(`(${read})({ ...${given}, before: ${before} }, ${wordsIn})`);
    expect(result.warnings.filter(({ code }) => !warns.includes(code))).toEqual([]);
    const all = result.pages.flatMap(({ words }, i) => words.map((word) => ({ ...word, page: i + 1 })));
    return {
      ...result,
      all,
      texts: result.pages.map(({ words }) => words.map(({ text }) => text)),
      boxes: result.pages.map(({ boxes }) => boxes),
      at: (text) => all.find((word) => word.text === text),
    };
  };
}

/** The promise: each word once and in order, inside the margins, where it was across the page, and no page empty. */
export function expectSound({ pages, screen, all }, { repeats = /^$/, ordered = true, aligned = true } = {}) {
  const own = ({ text }) => /\d$/.test(text) && !repeats.test(text);
  const [found, wanted] = [all.filter(own), screen.filter(own)];
  const texts = (words) => (ordered ? words.map(({ text }) => text) : words.map(({ text }) => text).sort());
  expect(texts(found)).toEqual(texts(wanted));
  const outside = found.filter(({ page, x, y, width, height }) => {
    const { inner } = pages[page - 1];
    return (
      x < inner.x - 1 ||
      x + width > inner.x + inner.width + 2 ||
      y < inner.y - 3 ||
      y + height > inner.y + inner.height + 3
    );
  });
  expect(outside).toEqual([]);
  const lefts = new Map(wanted.map(({ text, x }) => [text, x]));
  const moved = found.filter(({ text, x, page }) => Math.abs(x - pages[page - 1].inner.x - lefts.get(text)) > 1.1);
  if (aligned) expect(moved).toEqual([]);
  expect(
    pages.filter(({ words, boxes }) => !words.some(own) && boxes.length === 0).map(({ number }) => number),
  ).toEqual([]);
}
