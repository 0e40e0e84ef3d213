import type { Stage } from '../source/stage';

/** A rectangle in CSS pixels, from the top left corner of its sheet. */
export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** One page as DOM. Lengths are CSS pixels. */
export interface Sheet {
  /** The whole paper: background, margins, header, body and footer. */
  element: HTMLElement;
  width: number;
  height: number;
  /** The area inside the margins. */
  inner: Area;
  /** The page as it is trimmed, and with its bleed, if the sheet is larger than that. */
  trim?: Area;
  bleed?: Area;
  label?: Label;
}

/** Where a page stands in its document, which without a batch is the whole. */
export interface Standing {
  /** Counted from 1; 0 for what comes before the first of a batch. */
  document: number;
  element?: Element;
  /** It is the document's first page, after any cover. */
  first?: boolean;
  /** It is a cover, or padding. */
  bare?: boolean;
}

/** What a viewer calls a page. The styles are PDF's: decimal, Roman numerals or letters. */
export interface Label {
  number: number;
  style: 'D' | 'r' | 'R' | 'a' | 'A';
}

export interface Heading {
  /** On the sheet with the index `page`. */
  element: Element;
  page: number;
  level: number;
  text: string;
}

/** A finished layout, as the painters and the preview take it. */
export interface PageSet {
  stage: Stage;
  sheets: readonly Sheet[];
  /** The headings in reading order, each an element on one of the sheets. */
  headings: readonly Heading[];
  /**
   * Makes these sheets the only content of the stage, one below the other on whole pixels, with their images
   * loaded and their fit confirmed. Resolves to the element that holds them.
   */
  show(sheets: readonly Sheet[]): Promise<HTMLElement>;
  /** The element on a sheet at which `href` lands, if it is a link into this document. */
  targetOf(href: string): Element | undefined;
}
