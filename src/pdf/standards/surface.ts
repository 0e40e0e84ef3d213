import type { TextRun, Word } from '../../scene/box';
import type { Color } from '../../scene/css';
import type { Area } from '../../scene/geometry';
import type { Content, Resources } from '../content';
import type { PdfGlyph } from '../fonts/glyphs';
import { PdfSurface, type Stores } from '../pdf-surface';
import { type PdfObject, hexOf } from '../syntax';

/** What is remembered of a sheet's painting. */
export interface SheetRecord {
  glyphs: Set<PdfGlyph>;
  /** How deeply its graphics states nest. */
  depth: number;
  /** For a sheet that is its page's own content. */
  stream?: PdfObject;
  resources?: Resources;
}

const PRIVATE_USE = /\p{Co}/gu;

/**
 * What a word reads as, if not as it is shown. The hyphen that a line's end added is a soft one, and the characters
 * of icon fonts mean nothing outside them.
 */
function readingOf(word: Word, { altered, words }: TextRun): string | undefined {
  if (altered && word.text === '-' && word === words.at(-1) && words.at(-2)?.space === false) return '\u00ad';
  return word.text.match(PRIVATE_USE) ? word.text.replace(PRIVATE_USE, ' ') : undefined;
}

/** A surface that minds what PDF/A asks of content. */
export class StandardSurface extends PdfSurface {
  constructor(
    stores: Stores,
    area: Area,
    protected readonly record: SheetRecord,
    content?: Content,
  ) {
    super(stores, area, record.glyphs, content);
  }

  override save(): void {
    super.save();
    this.record.depth = Math.max(this.record.depth, this.saved.length);
  }

  override text(run: TextRun, color: Color): void {
    const words = run.legible ?? run.words;
    const readings = words.map((word) => readingOf(word, run));
    if (!readings.some(Boolean)) return super.text(run, color);
    words.forEach((word, i) => {
      const reading = readings[i];
      if (reading) this.add(`/Span<</ActualText<feff${hexOf(word.space ? `${reading} ` : reading, 4)}>>>BDC`);
      super.text({ ...run, legible: [word] }, color);
      if (reading) this.add('EMC');
    });
  }

  protected override inner(bounds: Area): PdfSurface {
    return new StandardSurface(this.stores, bounds, this.record);
  }
}
