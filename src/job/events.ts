export type Phase = 'copy' | 'layout' | 'paint' | 'done';

export interface Progress {
  phase: Phase;
  /** Pages finished in this phase. */
  page: number;
  /** The number of pages; 0 until it is known. */
  pages: number;
  /** From 0 to 1. It only rises, and ends at 1. */
  ratio: number;
}

export type WarningCode =
  | 'image-failed'
  | 'font-failed'
  | 'stylesheet-failed'
  | 'canvas-tainted'
  | 'shrunk'
  | 'too-small'
  | 'content-lost'
  | 'not-repeated'
  | 'missing-target'
  | 'unknown-option'
  | 'unsupported';

export interface Warning {
  code: WarningCode;
  message: string;
  element?: Element;
  /** Counted from 1: the first page that it concerns. */
  page?: number;
  /** Of what was scaled; 0.5 is half its size. */
  scale?: number;
}
