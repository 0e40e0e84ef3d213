import type { Schema } from '../xmp';

/** One level of one part of PDF/A or PDF/UA. */
export interface Standard {
  name: string;
  /** Of PDF. Standards go together only if it is the same. */
  version: '1.7' | '2.0';
  /** How the file's XMP claims it. */
  identity: Schema;
  /** Whether all content must be tagged. */
  tags?: boolean;
  /** Whether all text must have Unicode. */
  unicode?: boolean;
  /** The level to ask for instead, if this one takes no attached files but those that are PDF/A themselves. */
  levelForFiles?: string;
  /** Whether the file must have a list of attached files. */
  listsFiles?: boolean;
}

/** @param entries Beside the part. */
export const archivalIdentity = (part: number, ...entries: [name: string, value: string][]): Schema => ({
  prefix: 'pdfaid',
  uri: 'http://www.aiim.org/pdfa/ns/id/',
  properties: [['part', `${part}`], ...entries],
});
