import type { Area } from '../pages/page-set';
import { deflate, fromBinary, toBinary } from '../paint/image/bytes';
import { type PdfObject, type Writer, factors, streamObject } from './syntax';

type Kind = 'Font' | 'XObject' | 'ExtGState' | 'Shading';
export type Resources = Map<Kind, Map<PdfObject, string>>;

/** A content stream in the making, with the resources it uses. */
export class Content {
  private readonly operators: string[] = [];
  readonly resources: Resources = new Map();

  /** @param infix Keeps the names of its resources apart from those of other content on its page. */
  constructor(private readonly infix = '') {}

  add(operators: string): void {
    this.operators.push(operators);
  }

  /** The name by which this stream's operators refer to `object`. */
  nameOf(kind: Kind, object: PdfObject): string {
    let names = this.resources.get(kind);
    if (!names) this.resources.set(kind, (names = new Map()));
    if (!names.has(object)) names.set(object, `/${kind[0]}${this.infix}${names.size}`);
    return names.get(object)!;
  }

  /** Images are stored top row first, and our y axis points down. */
  addImage(image: PdfObject, { x, y, width, height }: Area): void {
    this.add(`q ${factors([width, 0, 0, -height, x, y + height])} cm${this.nameOf('XObject', image)} Do Q`);
  }

  /** The stream as a form; jsPDF has no way to add fonts to a page, but a form brings its own resources. */
  toForm(area: Area, entries = ''): PdfObject {
    return streamObject(this.operators.join('\n'), formEntries(area, entries, this.resources));
  }

  async toLongForm(area: Area): Promise<PdfObject> {
    return { stream: await this.deflated(), body: formEntries(area, '/Filter/FlateDecode', this.resources) };
  }

  async deflated(): Promise<string> {
    return toBinary(await deflate(fromBinary(this.operators.join('\n'))));
  }
}

/** Apart from the class, so that the finished object does not keep the operators alive. */
function formEntries({ x, y, width, height }: Area, more: string, resources: Resources): (writer: Writer) => string {
  return (writer) => {
    const list = (names: Map<PdfObject, string>): string =>
      [...names].map(([object, name]) => `${name} ${writer.ref(object)}`).join('');
    const lists = [...resources].map(([kind, names]) => `/${kind}<<${list(names)}>>`).join('');
    return `/Type/XObject/Subtype/Form/BBox[${factors([x, y, x + width, y + height])}]/Resources<<${lists}>>${more}`;
  };
}
