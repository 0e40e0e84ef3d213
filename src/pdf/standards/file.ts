// jsPDF's finished file, taken apart into its objects and put together again.
import { zlibSync } from 'fflate';
import { fromBinary, toBinary } from '../../paint/image/bytes';

/** Encrypts a file. */
export interface Lock {
  /** An object's source with its strings and its stream encrypted. */
  seal(source: string): string;
  /** @param fillable Whether its fields may be filled in, whatever else is forbidden. */
  dictionary(fillable: boolean): string;
}

/** A table has an object for each cell. Left uncompressed, they would outweigh the pages. */
const PACKED = /^(<<\/Type\/(StructElem|Annot)|\[)/;
/** A reader inflates a whole stream to get at one of its objects. */
const PER_STREAM = 1000;

const deflated = (entries: string, data: string): string => {
  const stream = toBinary(zlibSync(fromBinary(data)));
  return `<<${entries}/Filter/FlateDecode/Length ${stream.length}>>\nstream\n${stream}\nendstream`;
};

export class PdfFile {
  /** The objects' sources by their numbers. The first is not used. */
  readonly objects: string[];
  readonly catalog: number;
  /** Its entries apart from the size. */
  trailer: string;
  version = '1.7';

  /** By how many bytes an object is longer than its source, in which a placeholder may stand for a picture. */
  private readonly unseen: number[] = [];

  /** @param lines As jsPDF has put them out. */
  constructor(lines: readonly string[]) {
    const [table, trailer] = [lines.lastIndexOf('xref'), lines.lastIndexOf('trailer')];
    const offsets = lines.slice(table + 2, trailer).map((entry) => parseInt(entry));
    const ids = new Map(offsets.map((offset, id) => [offset, id]));
    const sources = offsets.map((): string[] => []);
    let [offset, id] = [0, 0];
    for (const line of lines.slice(0, table)) {
      id = offset > 0 ? (ids.get(offset) ?? id) : 0;
      const text = `${line}`;
      sources[id].push(text);
      this.unseen[id] = (this.unseen[id] ?? 0) + line.length - text.length;
      offset += line.length + 1;
    }
    this.objects = sources.map((own, i) => {
      const source = own.join('\n');
      return i > 0 && source ? source.slice(source.indexOf('obj') + 4, source.lastIndexOf('endobj') - 1) : 'null';
    });
    this.trailer = /\/Root[^]*(?=>>)/.exec(lines.slice(trailer).join('\n'))![0];
    this.catalog = Number(/\d+/.exec(this.trailer)![0]);
  }

  /** The dictionaries of all objects, without the data of streams. */
  dictionaries(): string[] {
    return this.objects.map((source) =>
      source.endsWith('endstream') ? source.slice(0, source.search(/>>\s?stream\n/)) : source,
    );
  }

  /**
   * @param packing Whether small objects go into compressed streams. jsPDF must not have encrypted them.
   * @param encryption The dictionary, and what encrypts all other objects.
   */
  toString(packing: boolean, encryption?: [dictionary: string, seal: Lock['seal']]): string {
    let objects = [...this.objects];
    /** For each packed object, its stream and its place in that. */
    const places = new Map<number, [number, number]>();
    const small = packing ? [...objects.keys()].filter((id) => PACKED.test(objects[id])) : [];
    for (let at = 0; at < small.length; at += PER_STREAM) {
      let [index, body] = ['', ''];
      const ids = small.slice(at, at + PER_STREAM);
      ids.forEach((id, i) => {
        places.set(id, [objects.length, i]);
        index += `${id} ${body.length} `;
        body += `${objects[id]}\n`;
      });
      objects.push(deflated(`/Type/ObjStm/N ${ids.length}/First ${index.length}`, index + body));
    }

    if (encryption) {
      const [dictionary, seal] = encryption;
      objects = objects.map((source, id) => (places.has(id) ? source : seal(source)));
      this.trailer += `/Encrypt ${objects.push(dictionary) - 1} 0 R`;
    }

    let [file, unseen] = [`%PDF-${this.version}\n%\xba\xdf\xac\xe0\n`, 0];
    const offsets = objects.map((source, id) => {
      const offset = file.length + unseen;
      unseen += this.unseen[id] ?? 0;
      if (id > 0 && !places.has(id)) file += `${id} 0 obj\n${source}\nendobj\n`;
      return offset;
    });
    const end = file.length + unseen;
    const table = places.size > 0 ? this.tableAsStream([...offsets, end], places) : this.tableAsText(offsets);
    return `${file}${table}\nstartxref\n${end}\n%%EOF`;
  }

  private tableAsText(offsets: number[]): string {
    const lines = offsets.map((at, id) => (id ? `${`${at}`.padStart(10, '0')} 00000 n \n` : '0000000000 65535 f \n'));
    return `xref\n0 ${offsets.length}\n${lines.join('')}trailer\n<</Size ${offsets.length}${this.trailer}>>`;
  }

  /** The last offset is the table's own. */
  private tableAsStream(offsets: number[], places: Map<number, [number, number]>): string {
    const rows = offsets.map((offset, id) => {
      const [kind, where, index] =
        id === 0 ? [0, 0, 0xffff] : places.has(id) ? [2, ...places.get(id)!] : [1, offset, 0];
      return String.fromCharCode(
        ...[kind, where >> 24, where >> 16, where >> 8, where, index >> 8, index].map((byte) => byte & 255),
      );
    });
    const table = deflated(`/Type/XRef/W[1 4 2]/Size ${offsets.length}${this.trailer}`, rows.join(''));
    return `${offsets.length - 1} 0 obj\n${table}\nendobj`;
  }
}

/** A dictionary with more entries. */
export const withEntries = (dictionary: string, entries: string): string =>
  `${dictionary.slice(0, dictionary.lastIndexOf('>>'))}${entries}>>`;

/** A dictionary with more entries in the one that it has under `key`, which is made if need be. */
export function withEntriesIn(dictionary: string, key: string, entries: string): string {
  const opening = new RegExp(`/${key}\\s*<<`);
  return opening.test(dictionary)
    ? dictionary.replace(opening, (found) => found + entries)
    : withEntries(dictionary, `/${key}<<${entries}>>`);
}
