/** A registered symbol, so that it is the same in every bundle of the library. */
export const AFTER_COPY: unique symbol = Symbol.for('html2pdf-paged.afterCopy');

/** A live element that tidies its own copy for paper, whatever options the export has. */
export interface Tidying {
  [AFTER_COPY]?: (copyOf: (live: Element) => Element | undefined) => void;
}
