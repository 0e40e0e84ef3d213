import type { Area } from '../pages/page-set';
import { type PdfObject, type Writer, nums, streamObject } from './syntax';

type Kind = 'Font' | 'XObject' | 'ExtGState' | 'Shading' | 'Pattern';

/** A content stream in the making, with the resources it uses. */
export class Content {
  private readonly operators: string[] = [];
  private readonly resources = new Map<Kind, Map<PdfObject, string>>();

  add(operators: string): void {
    this.operators.push(operators);
  }

  /** The name by which this stream's operators refer to `object`. */
  nameOf(kind: Kind, object: PdfObject): string {
    let names = this.resources.get(kind);
    if (!names) this.resources.set(kind, (names = new Map()));
    if (!names.has(object)) names.set(object, `/${kind[0]}${names.size}`);
    return names.get(object)!;
  }

  /** Images are stored top row first, and our y axis points down. */
  addImage(image: PdfObject, { x, y, width, height }: Area): void {
    this.add(`q ${nums([width, 0, 0, -height, x, y + height], 3)} cm${this.nameOf('XObject', image)} Do Q`);
  }

  /** The stream as a form; jsPDF has no way to add fonts to a page, but a form brings its own resources. */
  toForm({ x, y, width, height }: Area, entries = ''): PdfObject {
    return this.toStream(`/Type/XObject/Subtype/Form/BBox[${nums([x, y, x + width, y + height])}]${entries}`);
  }

  toStream(entries: string): PdfObject {
    return withResources(this.operators.join('\n'), entries, this.resources);
  }
}

/** Apart from the class, so that the finished object does not keep the operators alive. */
function withResources(source: string, entries: string, resources: Map<Kind, Map<PdfObject, string>>): PdfObject {
  const list = (names: Map<PdfObject, string>, writer: Writer): string =>
    [...names].map(([object, name]) => `${name} ${writer.ref(object)}`).join('');
  return streamObject(
    source,
    (writer) =>
      `${entries}/Resources<<${[...resources].map(([kind, names]) => `/${kind}<<${list(names, writer)}>>`).join('')}>>`,
  );
}
