// A tagged sheet is its page's own content and no form, since pdf.js finds no structure within forms.
import { DisplayList } from '../../paint/draw/display-list';
import type { Group, Subject } from '../../paint/draw/surface';
import type { TextRun } from '../../scene/box';
import type { Color } from '../../scene/css';
import type { Area } from '../../scene/geometry';
import { Content } from '../content';
import type { PdfSurface, Stores } from '../pdf-surface';
import { type SheetRecord, StandardSurface } from '../standards/surface';
import { type PdfObject, nums } from '../syntax';
import type { Furniture, Place, SheetMarks } from './marks';

type Marking = Place | Furniture | 'artifact';

/** Marks all that it draws, as content or as an artifact. */
export class MarkingSurface extends StandardSurface {
  private open?: Marking;
  private subject?: Subject;
  private outlining = false;

  constructor(
    stores: Stores,
    area: Area,
    record: SheetRecord,
    private readonly marks: SheetMarks,
    infix: string,
  ) {
    super(stores, area, record, new Content(infix));
  }

  mark(subject?: Subject): void {
    this.subject = subject;
    this.begin(subject && (this.marks.placeOf(subject) ?? 'artifact'));
  }

  /** The raster painter's picture of the page comes without a subject. */
  override imageObject(image: PdfObject, area: Area): void {
    if (!this.open) this.begin('artifact');
    super.imageObject(image, area);
  }

  /** A group is a form. Its letters are therefore drawn as shapes, and its text is laid over them unseen. */
  override group(group: Group, draw: (surface: PdfSurface) => void): void {
    const runs = (this.open === 'artifact' && this.subject?.runs) || [];
    this.outlining = runs.some((run) => this.marks.isContent(run));
    super.group(group, draw);
    if (!this.outlining) return;
    const text = new DisplayList();
    text.addHiddenText(runs.toSorted((a, b) => a.order - b.order));
    text.playAsListed(this);
  }

  override async toPage(): Promise<PdfObject> {
    // A figure that is part of a larger picture, or text that is not shown, gets a clear rectangle, which tells readers where it is.
    for (const { stretch, area } of this.marks.figures.filter(({ stretch }) => stretch.marks.length === 0)) {
      const clear = this.content.nameOf('ExtGState', this.stores.shared.of('<</ca 0>>'));
      this.begin({ stretch, rank: 0 });
      this.add(`q${clear} gs ${nums([area.x, area.y, area.width, area.height])} re f Q`);
    }
    this.begin(undefined);
    this.writer.end();
    this.record.resources = this.content.resources;
    return (this.record.stream = { body: () => '/Filter/FlateDecode', stream: await this.content.deflated() });
  }

  protected override inner(bounds: Area): PdfSurface {
    return this.outlining ? new OutliningSurface(this.stores, bounds, this.record) : super.inner(bounds);
  }

  private begin(next: Marking | undefined): void {
    const { open } = this;
    this.open = next;
    const follows = typeof open === 'object' && typeof next === 'object' && open.stretch === next.stretch;
    if (next === open || (follows && next.rank === open.rank + 1)) return;
    if (open) this.add('EMC');
    if (next === 'artifact') this.add('/Artifact BMC');
    else if (typeof next === 'string') this.add(`/Artifact<</Type/Pagination/Subtype/${next}>>BDC`);
    else if (next) {
      const id = this.marks.leaf.nextId++;
      next.stretch.marks.push({ id, rank: next.rank });
      this.add(`/Span<</MCID ${id}>>BDC`);
    }
  }
}

/** Draws text as shapes, which no reader takes for text. */
class OutliningSurface extends StandardSurface {
  override text({ font, words, legible = words, baseline }: TextRun, color: Color): void {
    if (color[3] === 0) return;
    const shapes = this.stores.fonts.typefaceOf?.(font).shapes;
    const unit = font.size / 1000;
    for (const { x, shaped } of legible) {
      shaped.clusters.forEach((cluster, i) => {
        const shape = shapes?.get(cluster.drawn);
        if (!shape) return;
        this.save();
        this.transform([unit, 0, 0, -unit, x + shaped.offsets[i], baseline]);
        if ('outline' in shape) this.fill(shape.outline, color);
        else {
          const [left, bottom, right, top] = shape.box;
          this.imageObject(shape.image, { x: left, y: top, width: right - left, height: bottom - top });
        }
        this.restore();
      });
    }
  }

  protected override inner(bounds: Area): PdfSurface {
    return new OutliningSurface(this.stores, bounds, this.record);
  }
}
