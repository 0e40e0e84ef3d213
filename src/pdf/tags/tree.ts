// The structure of a document as plain data. It outlives the pages' DOM, and is shaped anew for each output.
import type { Area } from '../../scene/geometry';
import type { PageContext } from '../internals';
import type { PdfObject } from '../syntax';

/** A sheet, and the page that it comes to lie on. */
export interface Leaf {
  page?: PageContext;
  /** The identifier for its next marked content. */
  nextId: number;
}

/** A stretch of one element's own content on one sheet. */
export interface Stretch {
  leaf: Leaf;
  /** Its marked content. It may be painted out of turn, so each knows its rank in reading order. */
  marks: { id: number; rank: number }[];
}

/** A link or a field. */
export interface Annotated {
  leaf: Leaf;
  annotation: PdfObject;
}

export interface TagNode {
  /**
   * One of PDF's standard types, or of ours that shaping turns into those: `Block` for a box without a meaning, and
   * `Term` and `Definition`.
   */
  type: string;
  kids: Kid[];
  /** Where it starts. */
  leaf: Leaf;
  lang?: string;
  /** Its place in the source. */
  serial?: number;
  alt?: string;
  /** Text that no page shows. */
  actualText?: string;
  /** A formula's markup. */
  mathml?: string;
  /** What an abbreviation stands for. */
  expansion?: string;
  /** The entries of its attribute dictionary. */
  attributes?: string;
  area?: Area;
  /** A heading's level, or the `aria-rowindex` or `aria-colindex` of a row or a cell. */
  index?: number;
  cell?: Cell;
  /** The cells that a cell names as its headers. */
  headers?: TagNode[];
}

export interface Cell {
  columns: number;
  /** 0 reaches to the end of its row group. */
  rows: number;
  scope?: 'Row' | 'Column';
  /** Its `id`, and those in its `headers`. */
  id?: string;
  headerIds?: string[];
}

export type Kid = TagNode | Stretch | Annotated;

export const isNode = (kid: Kid): kid is TagNode => 'type' in kid;

export const isOf = (kid: Kid | undefined, types: RegExp): boolean => !!kid && isNode(kid) && types.test(kid.type);

export const hasMathml = (kid: Kid): boolean => isNode(kid) && (!!kid.mathml || kid.kids.some(hasMathml));

/** A node that the source lacks and the rules call for. */
export const madeIn = ({ leaf, lang }: TagNode, type: string, kids: Kid[]): TagNode => ({ type, kids, leaf, lang });

/** Puts each run of kids that do not `belong` into one node that does. */
export function wrapStrays(kids: Kid[], belongs: (kid: Kid) => boolean, wrap: (strays: Kid[]) => Kid[]): Kid[] {
  const groups: (Kid | Kid[])[] = [];
  for (const kid of kids) {
    const last = groups.at(-1);
    if (belongs(kid)) groups.push(kid);
    else if (Array.isArray(last)) last.push(kid);
    else groups.push([kid]);
  }
  return groups.flatMap((group) => (Array.isArray(group) ? wrap(group) : group));
}
