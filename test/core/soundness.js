// What must hold for the pages of any tree.
import { fragmentsOn, walk } from './support.js';

/** The core forgives a quarter of a pixel at each level of scaling. */
const SLACK = 0.6;
const isLeaf = ({ kind, from, to }) => kind === 'media' || (kind === 'paragraph' && to > from);

function faultsInside(piece) {
  const faults = [];
  if (!(piece.height >= 0)) faults.push(`a ${piece.kind} is ${piece.height} high`);
  for (const child of piece.children) {
    const bottom = (child.y + child.height) * (piece.kind === 'scaled' ? piece.ownScale : 1);
    if (child.y < -SLACK) faults.push(`a ${child.kind} starts above its ${piece.kind}`);
    if (bottom > piece.height + SLACK && !(child.span > 1)) faults.push(`a ${child.kind} overflows its ${piece.kind}`);
  }
  const broken = piece.continued || piece.continues;
  if (piece.kind === 'paragraph' && broken && !isLeaf(piece)) faults.push('a part has no line');
  if (piece.kind === 'table' && broken && !piece.children.some(({ role }) => role === 'body'))
    faults.push('a part has no row');
  const cells = piece.children.filter(({ role }) => role === 'body').flatMap((row) => row.children);
  const unstarted = (cell) => cell.continues && !cell.continued && cell.children.length === 0;
  if (cells.length > 0 && cells.every(unstarted)) faults.push('a part has only cells that have not started');
  return faults;
}

/**
 * Lists what is wrong with `pages`.
 * @param expected Maps the source of each paragraph to its number of lines, and of each image to 1.
 */
export function faultsIn(pages, expected) {
  const faults = [];
  const seen = new Map();
  pages.forEach((page, i) => {
    const pieces = [...fragmentsOn(page), ...page.notes.flatMap((note) => walk(note))];
    const found = pieces.flatMap(faultsInside);
    const lowest = Math.max(0, ...fragmentsOn(page).map(({ top, height, scale }) => top + height * scale));
    const notes = Math.max(0, ...page.notes.map(({ y, height }) => y + height));
    if (lowest + notes > page.height + SLACK) found.push(`it overflows by ${lowest + notes - page.height}`);
    const holdsSomething = pieces.some((piece) => isLeaf(piece) || piece.kind === 'row');
    if (page.parts.length > 0 && expected.size > 0 && !holdsSomething) found.push('it is empty');
    for (const { source, from = 0, to = 1 } of pieces.filter(isLeaf)) {
      if (!expected.has(source)) continue;
      if (from !== (seen.get(source) ?? 0)) found.push(`${source} resumes at line ${from}`);
      seen.set(source, to);
    }
    faults.push(...found.map((fault) => `page ${i + 1}: ${fault}`));
  });
  for (const [source, count] of expected) {
    if (seen.get(source) !== count) faults.push(`${source} shows ${seen.get(source) ?? 0} of ${count} lines`);
  }
  return faults;
}
