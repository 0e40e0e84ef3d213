// The paper for a part that is drawn into a document that already exists.
import type { jsPDF } from 'jspdf';
import { internalsOf, isBlankPage } from '../pdf/internals';
import type { PageSize } from './options';

/** In points. */
type Sides = [width: number, height: number];

/** For each document, the paper of the options and the size of the page when the first part was drawn into it. */
const beginnings = new WeakMap<jsPDF, { options: Sides; page: Sides }>();

const sidesOf = ({ width, height, k }: PageSize): Sides => [width * k, height * k];
const alike = (a: Sides, b: Sides): boolean => a.every((side, i) => Math.abs(side - b[i]) < 0.1);

export const isSamePaper = (a: PageSize, b: PageSize): boolean => alike(sidesOf(a), sidesOf(b));

function currentSides(pdf: jsPDF): Sides {
  const { topRightX, topRightY } = internalsOf(pdf).getCurrentPageInfo().pageContext.mediaBox;
  return [topRightX, topRightY];
}

/** To be called before each part is drawn. */
export function noteBeginning(pdf: jsPDF, paper: PageSize): void {
  if (!beginnings.has(pdf)) beginnings.set(pdf, { options: sidesOf(paper), page: currentSides(pdf) });
}

/**
 * The size of the current page, in the unit of the options' `paper`. A plain `addPage()` knows nothing of a later
 * `set`, so an empty page of the document's first size takes the paper that has been set since.
 */
export function landingPaper(pdf: jsPDF | null, paper: PageSize): PageSize {
  if (!pdf) return paper;
  const [page, wanted, first] = [currentSides(pdf), sidesOf(paper), beginnings.get(pdf)];
  const setSince = first && !alike(first.options, wanted) && alike(first.page, page) && isBlankPage(pdf);
  return setSince || alike(page, wanted) ? paper : { ...paper, width: page[0] / paper.k, height: page[1] / paper.k };
}
