import type { jsPDF } from 'jspdf';

export interface PageBox {
  bottomLeftX: number;
  bottomLeftY: number;
  topRightX: number;
  topRightY: number;
}

/** jsPDF's record of a page. It stays the same object when pages are moved. */
export interface PageContext {
  objId: number;
  contentsObjId: number;
  mediaBox: PageBox;
  trimBox: PageBox | null;
  bleedBox: PageBox | null;
  annotations: unknown[];
}

/** The part of jsPDF's plug-in interface that we use; its type declarations leave it out. */
export interface Internals {
  events: { subscribe(topic: string, handler: () => void): void };
  /** Appends a line to the current page, or to the file while it is put out. Returns all lines so far. */
  out(line: string): string[];
  newObject(): number;
  newObjectDeferred(): number;
  newObjectDeferredBegin(id: number, writeHeader: boolean): void;
  getEncryptor(id: number): (bytes: string) => string;
  getNumberOfPages(): number;
  getPageInfo(page: number): { pageContext: PageContext };
  getCurrentPageInfo(): { pageContext: PageContext; pageNumber: number };
  /** The lines of each page's content, by its number. */
  pages: string[][];
  encryptionOptions: object | null;
  languageSettings?: { languageCode?: string };
}

export const internalsOf = (pdf: jsPDF): Internals => pdf.internal as unknown as Internals;

export const POINTS_PER_PIXEL = 0.75;

interface Privates {
  getDocumentProperties(): Record<string, string>;
  /** As a PDF date. */
  getCreationDate(): string;
  getPdfVersion(): string;
  setPdfVersion(version: string): void;
}

export const privatesOf = (pdf: jsPDF): Privates => (pdf as unknown as { __private__: Privates }).__private__;

/** Whether no text, image or path has been painted on the current page. */
export function isBlankPage(pdf: jsPDF): boolean {
  const { pages, getCurrentPageInfo } = internalsOf(pdf);
  return !pages[getCurrentPageInfo().pageNumber].some((line) => /(^|\s)(BT|Do|[SsfBb]\*?)(\s|$)/.test(line));
}
