import type { Path } from '../../scene/path';
import type { PdfObject } from '../syntax';

/** A glyph as a content stream shows it. */
export interface PdfGlyph {
  font: PdfObject;
  /** Its code, ready to stand in a literal string. */
  code: string;
  /** Its advance in thousandths of the font size. */
  width: number;
}

/** A glyph's look, in thousandths of the font size with y pointing up. */
export type GlyphShape = { outline: Path } | ColourShape;

/** A picture that fills the box. */
export interface ColourShape {
  image: PdfObject;
  box: [left: number, bottom: number, right: number, top: number];
}

export const literal = (bytes: string): string => bytes.replace(/[\\()\r]/g, (c) => (c === '\r' ? '\\r' : `\\${c}`));
