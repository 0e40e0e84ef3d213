// Makes a table regular: its parts in order, every row as wide as the others, and a scope for every header cell.
import { type Cell, type Kid, type TagNode, isOf, madeIn, wrapStrays } from './tree';

const PLAIN: Cell = { columns: 1, rows: 1 };

const isRow = (kid: Kid): boolean => isOf(kid, /^TR$/);
const isPart = (kid: Kid): boolean => isOf(kid, /^T(R|Head|Body|Foot)$/);
const cellsOf = (row: Kid): TagNode[] => (row as TagNode).kids as TagNode[];

export function shapeRow(row: TagNode): TagNode {
  const isCell = (kid: Kid): boolean => isOf(kid, /^T[HD]$/);
  return { ...row, kids: wrapStrays(row.kids, isCell, (strays) => [madeIn(row, 'TD', strays)]) };
}

/** @param asBlocks For what is neither row nor caption, such as a data grid's toolbar. It comes before or after. */
export function shapeTable(table: TagNode, asBlocks: (strays: Kid[]) => Kid[]): Kid[] {
  const { kids } = table;
  const caption = kids.find((kid) => isOf(kid, /^Caption$/));
  const first = kids.findIndex(isPart);
  if (first < 0) return asBlocks(kids);
  const [before, after] = [kids.slice(0, first), kids.slice(first)].map((some) =>
    asBlocks(some.filter((kid) => kid !== caption && !isPart(kid))),
  );
  const groups = groupsOf(table);
  const widths = groups.map(fitSpans);
  const width = widths.flat().reduce((most, each) => Math.max(most, each), 0);
  groups.forEach(({ kids: rows }, group) =>
    rows.forEach((row, i) => {
      for (let filled = widths[group][i]; filled < width; filled++) cellsOf(row).push(madeIn(row as TagNode, 'TD', []));
    }),
  );
  if (width === 0) return asBlocks(kids.filter((kid) => !isPart(kid)));
  linkHeaders(groups.flatMap(({ kids: rows }) => rows.flatMap(cellsOf)));
  const body = groups.length > 1 ? groups : groups[0].kids;
  return [...before, { ...table, kids: caption ? [caption, ...body] : body }, ...after];
}

/** One head at most, then the bodies, then one foot at most. */
function groupsOf(table: TagNode): TagNode[] {
  const given = wrapStrays(
    table.kids.filter(isPart),
    (kid) => !isRow(kid),
    (rows) => [madeIn(table, 'TBody', rows)],
  ) as TagNode[];
  const all = given.flatMap((group) => {
    const rows = wrapStrays(group.kids, isRow, (strays) => [shapeRow(madeIn(group, 'TR', strays))]) as TagNode[];
    const kids = withoutBareRows(byAriaIndex(rows));
    return kids.length > 0 ? { ...group, kids } : [];
  });
  const [head, foot] = ['THead', 'TFoot'].map((type) => all.find((group) => group.type === type));
  const bodies = all.filter((group) => group !== head && group !== foot);
  return [head ?? [], bodies, foot ?? []].flat().map((group) => {
    const keepsType = bodies.length > 0 && !bodies.includes(group);
    return { ...group, type: keepsType ? group.type : 'TBody' };
  });
}

/** A row without cells of its own, as under rowspans, is none in PDF. The spans over it get shorter. */
function withoutBareRows(rows: TagNode[]): TagNode[] {
  const hasCells = ({ kids }: TagNode): boolean => kids.length > 0;
  rows.forEach((row, y) => {
    for (const node of cellsOf(row))
      if (node.cell) node.cell = { ...node.cell, rows: rows.slice(y, y + node.cell.rows).filter(hasCells).length };
  });
  return rows.filter(hasCells);
}

function linkHeaders(cells: TagNode[]): void {
  const byId = new Map(cells.map((node) => [node.cell?.id, node]));
  for (const node of cells) {
    const headers = node.cell?.headerIds?.flatMap((id) => byId.get(id) ?? []).filter((header) => header !== node);
    if (headers?.length) Object.assign(node, { headers, attributes: node.attributes || '/O/Table' });
  }
}

/** A data grid may keep its rows in any order, and each in several pieces for its pinned columns. */
function byAriaIndex(rows: TagNode[]): TagNode[] {
  if (!rows.every(({ index }) => index)) return rows;
  const joined = new Map<number | undefined, TagNode>();
  for (const row of rows)
    joined.set(row.index, { ...row, kids: [...(joined.get(row.index)?.kids ?? []), ...row.kids] });
  const sorted = (nodes: TagNode[]): TagNode[] =>
    nodes.every(({ index }) => index) ? nodes.sort((a, b) => a.index! - b.index!) : nodes;
  return sorted([...joined.values()]).map((row) => ({ ...row, kids: sorted(cellsOf(row)) }));
}

/** Cuts spans that leave the group or run into another cell. Gives the number of columns taken in each row. */
function fitSpans({ type, kids: rows }: TagNode): number[] {
  /** For each column, the first row in which it is free. */
  const freeFrom: number[] = [];
  return rows.map((row, y) => {
    const cells = cellsOf(row);
    // A corner cell is often an empty one of data.
    const headsColumns =
      type === 'THead' || cells.every((cell) => cell.type === 'TH' || (y === 0 && cell.kids.length === 0));
    let x = 0;
    for (const node of cells) {
      const cell = node.cell ?? PLAIN;
      while (freeFrom[x] > y) x++;
      const down = Math.min(cell.rows || Infinity, rows.length - y);
      let across = 0;
      for (; across < cell.columns && !(freeFrom[x] > y); across++) freeFrom[x++] = y + down;
      const scope = cell.scope ?? (headsColumns ? 'Column' : 'Row');
      const entries =
        (node.type === 'TH' ? `/Scope/${scope}` : '') +
        (across > 1 ? `/ColSpan ${across}` : '') +
        (down > 1 ? `/RowSpan ${down}` : '');
      node.attributes = entries && `/O/Table${entries}`;
    }
    return freeFrom.filter((free) => free > y).length;
  });
}
