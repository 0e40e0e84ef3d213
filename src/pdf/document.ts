import { jsPDF, type jsPDFOptions } from 'jspdf';
import type { Metadata } from '../paint/settings';
import type { Assembly } from './assembly';
import { Extension, type PageForm } from './extension';
import { POINTS_PER_PIXEL, type PageContext, internalsOf, isBlankPage, privatesOf } from './internals';
import type { Navigation } from './navigation';
import { nums, textBytes } from './syntax';

/** What is on a page, and the size that it was laid out for in CSS pixels. */
export interface PaintedPage extends PageForm {
  width: number;
  height: number;
}

/** A form inherits these from its page, where the user may have changed them. */
const PLAIN_STATE = '0 Tc 0 Tw 100 Tz 0 Ts 0 Tr[]0 d 0 J 0 j';
/** In points. Paper sizes this close are the same size, rounded differently. */
const SAME_SIZE = 0.1;

/** `options` are the user's jsPDF options: an object, or a bare orientation. */
export function createPdf(options: unknown): jsPDF {
  return new jsPDF(
    (typeof options === 'string' ? { orientation: options } : { ...(options as object) }) as jsPDFOptions,
  );
}

export const isLocked = (pdf: jsPDF): boolean => !!internalsOf(pdf).encryptionOptions;

/** Makes the next page current, and gives it this size in points. The first is the one that is current already. */
export type PageSupply = (size?: { width: number; height: number }) => PageContext;

/** Puts the pages into the document from its current page on, and leaves the last one current. Gives their records. */
export function writePages(
  { pdf, fitPaper }: { pdf: jsPDF; fitPaper: boolean },
  pages: PaintedPage[],
  metadata: Metadata,
  assembly?: Assembly,
  navigation?: Navigation,
): PageContext[] {
  // Another PDF's page cannot share one that is in use.
  let used = Number(!!assembly?.comesFirst && !isBlankPage(pdf));
  const supply: PageSupply = (size) => {
    if (used++ > 0) pdf.addPage();
    const paper = internalsOf(pdf).getCurrentPageInfo().pageContext;
    const box = paper.mediaBox;
    if (size && Math.abs(box.topRightX - size.width) > SAME_SIZE) box.topRightX = size.width;
    if (size && Math.abs(box.topRightY - size.height) > SAME_SIZE) box.topRightY = size.height;
    return paper;
  };
  const papers = pages.map((page, i) => {
    assembly?.insert(pdf, 'prepend', i, supply);
    const size = { width: page.width * POINTS_PER_PIXEL, height: page.height * POINTS_PER_PIXEL };
    const paper = supply(fitPaper ? size : undefined);
    assembly?.underlay(pdf, i, paper);
    // Our forms are drawn in CSS pixels from the top left corner.
    const matrix = [POINTS_PER_PIXEL, 0, 0, -POINTS_PER_PIXEL, 0, paper.mediaBox.topRightY];
    drawForm(pdf, Extension.of(pdf).addForm(page), matrix);
    assembly?.insert(pdf, 'append', i, supply);
    return paper;
  });
  navigation?.write(Extension.of(pdf), papers);
  describe(pdf, metadata);
  return papers;
}

/** On the current page. @param state Operators for what else the form takes for granted. */
export function drawForm(pdf: jsPDF, name: string, matrix: number[], state = ''): void {
  internalsOf(pdf).out(`q ${nums(matrix, 4)} cm ${state}${PLAIN_STATE}${name} Do Q`);
}

/** What the document already says of itself, from its user or an earlier export into it, stays. */
function describe(pdf: jsPDF, { lang, keywords, ...rest }: Metadata): void {
  const known = privatesOf(pdf).getDocumentProperties();
  const given = { ...rest, keywords: Array.isArray(keywords) ? keywords.join(', ') : keywords };
  for (const [key, value] of Object.entries(given)) {
    if (value && !known[key]) pdf.setProperties({ [key]: textBytes(String(value)) });
  }
  Extension.of(pdf).language ??= lang;
}
