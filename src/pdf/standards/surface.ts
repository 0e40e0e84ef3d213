import type { TextRun } from '../../scene/box';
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

  /** The characters of icon fonts mean nothing outside them, so a word that has one says what it reads as. */
  override text(run: TextRun, color: Color): void {
    if (!run.words.some(({ text }) => text.match(PRIVATE_USE))) return super.text(run, color);
    for (const word of run.words) {
      const plain = word.text.replace(PRIVATE_USE, ' ');
      const replaced = plain !== word.text;
      if (replaced) this.add(`/Span<</ActualText<feff${hexOf(word.space ? `${plain} ` : plain, 4)}>>>BDC`);
      super.text({ ...run, words: [word] }, color);
      if (replaced) this.add('EMC');
    }
  }

  protected override inner(bounds: Area): PdfSurface {
    return new StandardSurface(this.stores, bounds, this.record);
  }
}
