import type { Size } from '../source/frame';
import type { SourceSettings } from '../source/settings';

export interface Margins {
  top: number;
  right: number;
  bottom: number;
  left: number;
}

/** What a header or footer function is told. Pages and sections count from 1. */
export interface PageInfo {
  /** It follows any restart of the numbering. */
  page: number;
  /** In a batch, those of the page's own document. */
  pages: number;
  /** The pages from one restart of the numbering to the next. */
  sectionPages: number;
  section: number;
  /** Which of a batch's `documents` the page belongs to; 0 before the first. Without a batch both are 1. */
  document: number;
  documents: number;
  /** That document on the live page, or without a batch the source. */
  element?: Element;
  /** Whether it is the last page of its document. */
  isLast: boolean;
  /** Whether it is left empty so that the next starts on a left or a right page. */
  isBlank: boolean;
}

/** HTML, or an element to copy. Anything empty gives none. */
export type Content = string | Element | null | undefined | false;
export type RunningContent = Content | ((info: PageInfo) => Content | Promise<Content>);

export interface RunningVariants {
  default?: RunningContent;
  /** For the first page, or the first after a cover; in a batch, for that of each document. */
  first?: RunningContent;
  odd?: RunningContent;
  even?: RunningContent;
}

export interface TableSettings {
  repeatHeader: boolean;
  repeatFooter: boolean;
  repeatCaption: boolean;
}

/** The checked `pagebreak` option. Each list of selectors is joined into one, which may be empty. */
export interface BreakSettings {
  css: boolean;
  legacy: boolean;
  avoidAll: boolean;
  before: string;
  after: string;
  avoid: string;
  keepWithNext: string;
}

/** What a `format` of carried totals is told besides the sum. */
export interface CarryInfo {
  /** Counted from 0. */
  column: number;
  table: Element;
  /** The sum with all its digits, such as `'-1234.50'`. */
  exact: string;
}

export interface CarrySettings {
  top: string;
  bottom: string;
  format?: (sum: number, info: CarryInfo) => string;
}

export interface SignpostLabels {
  top: string;
  bottom: string;
}

/** The checked options that layout depends on. Lengths are CSS pixels. */
export interface LayoutSettings extends SourceSettings {
  /** Whether each element gets a serial, by which tags and fields find its pieces on the pages. */
  serials?: boolean;
  paper: Size;
  margins: Margins;
  /** What the options said outright, which wins over the unnamed `@page` rule. */
  given: { paper: boolean; orientation: boolean; margins: boolean };
  layoutWidth: 'auto' | 'screen' | number;
  /** Whether what would be scaled far down gets turned pages. */
  turns: boolean;
  /** A value of `orientation` that has no meaning here. */
  strayOrientation?: string;
  /** A selector for the virtual lists to scroll through; empty for none. */
  scrollThrough: string;
  /** For the paper; absent to take the page's. */
  background?: string;
  breaks: BreakSettings;
  table: TableSettings;
  signposts?: SignpostLabels;
  carry?: CarrySettings;
  /** The number of columns that every pane of a wide table has. Absent if such tables shrink. */
  repeatColumns?: number;
  fit?: 'page' | 'paper';
  watermark: RunningVariants;
  header: RunningVariants;
  footer: RunningVariants;
  cover: Content;
  footnotes: string;
  pinToFoot: string;
  documents: string;
  duplex: boolean;
  /** Whether something lies under the pages, which paper must not hide. */
  onLetterhead: boolean;
  debug: boolean;
  title?: string;
}
