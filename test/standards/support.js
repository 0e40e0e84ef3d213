import { getDocument } from '../support/pdfjs.js';
import { afterAll, beforeAll, expect } from 'vitest';
import { pdfFrom, startBrowser } from '../support/browser.js';
import { descendantsOf, parse } from './read.js';
import { audit } from './rules.js';

export const PAINTERS = ['raster', 'vector'];
/** Every level that we offer, as the claims read back. */
export const LEVELS = [
  ...[
    ['pdfua-1', 'pdfa-3a'],
    ['pdfua-2', 'pdfa-4f'],
    ['pdfua-1', 'pdfa-2a'],
  ],
  ...['pdfua-1', 'pdfua-2', 'pdfa-2b', 'pdfa-2u', 'pdfa-3b', 'pdfa-3u', 'pdfa-4'].map((level) => [level]),
];
export const openPdf = (bytes, password) =>
  getDocument({ data: new Uint8Array(bytes), password, verbosity: 0 }).promise;

/** Gives a test file one tab, and a function that exports HTML in it and audits the file. */
export function useExport() {
  let browser, tab;
  beforeAll(async () => void (tab = await (browser = await startBrowser()).open('')));
  afterAll(() => browser?.close());
  return async (html, options, chain) => {
    await tab.evaluate((html) => void (root.innerHTML = html), html);
    const pdf = await pdfFrom(tab, { render: 'vector', ...options }, chain);
    if (options?.jsPDF?.encryption) return pdf;
    const { claims, faults } = await audit(pdf.bytes);
    expect(faults).toEqual([]);
    const file = await parse(pdf.bytes);
    const tagged = (type) => descendantsOf(file.catalog.StructTreeRoot).filter(({ S }) => S === `/${type}`);
    return { ...pdf, claims, file, tagged };
  };
}

/** Each page's structure as pdf.js reads it, such as `P(One Link(two))`. */
export async function treesOf(bytes, password) {
  const pdf = await openPdf(bytes, password);
  const trees = [];
  for (let number = 1; number <= pdf.numPages; number++) {
    const page = await pdf.getPage(number);
    const [texts, open] = [{}, []];
    for (const { type, id, str, hasEOL } of (await page.getTextContent({ includeMarkedContent: true })).items) {
      if (type === 'endMarkedContent') open.pop();
      else if (type) open.push(id);
      else texts[open.find(Boolean)] = (texts[open.find(Boolean)] ?? '') + str + (hasEOL ? ' ' : '');
    }
    const inside = ({ children }) =>
      children
        .map((kid) => (kid.role ? `${kid.role}(${inside(kid)})` : (texts[kid.id] ?? '')))
        .join(' ')
        .replace(/\s+/g, ' ')
        .trim();
    const tree = await page.getStructTree();
    trees.push(tree?.children[0] ? inside(tree.children[0]) : '');
  }
  await pdf.destroy();
  return trees;
}
