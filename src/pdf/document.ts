import { jsPDF, type jsPDFOptions } from 'jspdf';
import type { Metadata } from '../paint/settings';
import { Extension, type PageForm } from './extension';
import { POINTS_PER_PIXEL, type PageContext, internalsOf, privatesOf } from './internals';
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

/** Puts the pages into the document from its current page on, and leaves the last one current. Gives their records. */
export function writePages(
  { pdf, fitPaper }: { pdf: jsPDF; fitPaper: boolean },
  pages: PaintedPage[],
  metadata: Metadata,
  navigation?: Navigation,
): PageContext[] {
  const papers = pages.map((page, i) => place(pdf, page, i > 0, fitPaper ? page : undefined));
  navigation?.write(Extension.of(pdf), papers);
  describe(pdf, metadata);
  return papers;
}

/** Forms are drawn in CSS pixels from the top left corner. */
function place(pdf: jsPDF, form: PageForm, onNewPage: boolean, size?: { width: number; height: number }): PageContext {
  if (onNewPage) pdf.addPage();
  const { out, getCurrentPageInfo } = internalsOf(pdf);
  const page = getCurrentPageInfo().pageContext;
  const box = page.mediaBox;
  if (size) {
    const [width, height] = [size.width * POINTS_PER_PIXEL, size.height * POINTS_PER_PIXEL];
    if (Math.abs(box.topRightX - width) > SAME_SIZE) box.topRightX = width;
    if (Math.abs(box.topRightY - height) > SAME_SIZE) box.topRightY = height;
  }
  const matrix = nums([POINTS_PER_PIXEL, 0, 0, -POINTS_PER_PIXEL, 0, box.topRightY], 4);
  out(`q ${matrix} cm ${PLAIN_STATE}${Extension.of(pdf).addForm(form)} Do Q`);
  return page;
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
