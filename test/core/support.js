// Builds node trees of round numbers, lays them out, and reads the pages back. A line is 10 high and a page 100.
import { Block } from '../../src/elements/block';
import { Columns } from '../../src/elements/columns';
import { Grid } from '../../src/elements/grid';
import { Media } from '../../src/elements/media';
import { Paragraph } from '../../src/elements/paragraph';
import { Table } from '../../src/elements/table';
import { FlowNode } from '../../src/node/flow-node';
import { decimalText, parseDecimal } from '../../src/paginator/decimal';
import { layPages } from '../../src/paginator/page-loop';

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** `lines` is a count, or a list of heights or of whole line specs. */
export function paragraph({ lines, lineHeight = 10, ...rules }) {
  const list = typeof lines === 'number' ? times(lines, () => lineHeight) : lines;
  return new Paragraph({ lines: list.map((line) => (typeof line === 'number' ? { height: line } : line)), ...rules });
}

export const text = (source, lines, rules) => paragraph({ source, lines, ...rules });
export const heading = (source) => text(source, 1, { breakAfter: 'avoid' });
export const image = (source, height, rules) => new Media({ source, height, ...rules });
export const block = (children, spec) =>
  new Block({ children: children.map((child) => (child instanceof FlowNode ? { node: child } : child)), ...spec });
export const spacer = (slack, spec) => block([], { slack, ...spec });
export const columns = (count, children, spec) => new Columns({ count, content: block(children), ...spec });

/** Takes the place of whatever came before on the page. */
export const filler = (height) => image('filler', height, { keepSize: true });

export const row = (cells, spec) => ({
  cells: cells.map((cell) => (cell instanceof FlowNode ? { content: cell } : cell)),
  ...spec,
});
export const span = (rowCount, content, spec) => ({ span: rowCount, content, ...spec });
/** Rows that each hold one line. */
export const rows = (count, height = 10, spec) => times(count, () => row([text('cell', [height])], spec));
export const table = (body, spec) => new Table({ rows: body, ...spec });
export const grid = (body, spec) => new Grid({ rows: body, ...spec });

/** `height` is a number, or a function of the page's index. */
export function section(nodes, { height = 100, ...spec } = {}) {
  return { content: block(nodes), heightOf: typeof height === 'function' ? height : () => height, ...spec };
}

export const layout = (nodes, options) => [...layPages([section(nodes, options)])];

/** Each fragment in reading order, with its `top` and `scale` on the page. Repeated rows come only on request. */
export function walk(fragment, { top = 0, scale = 1, repeats = false } = {}) {
  const here = { ...fragment, top: top + fragment.y * scale, scale, ownScale: fragment.scale };
  const inner = { top: here.top, scale: scale * (fragment.scale ?? 1), repeats };
  const repeated = ({ role }) => (role === 'header' && fragment.continued) || (role === 'footer' && fragment.continues);
  const children = fragment.children.filter((child) => repeats || !repeated(child));
  return [here, ...children.flatMap((child) => walk(child, inner))];
}

export const fragmentsOn = (page) => page.parts.flatMap(({ fragment }) => walk(fragment));
export const ofKind = (pages, ...kinds) =>
  pages.map((page) => fragmentsOn(page).filter(({ kind }) => kinds.includes(kind)));
export const piecesOf = (pages, source) => pages.flatMap(fragmentsOn).filter((piece) => piece.source === source);
export const heightsOf = (pages, source) => piecesOf(pages, source).map(({ height }) => height);
export const scaleOf = (pages, source) => piecesOf(pages, source)[0].scale;

export const linesPerPage = (pages, source) =>
  ofKind(pages, 'paragraph').map((pieces) =>
    pieces.filter((piece) => !source || piece.source === source).reduce((sum, { from, to }) => sum + to - from, 0),
  );

/** Names the text and images in some fragments. `a:2` is two lines of the broken paragraph `a`. */
export const describePieces = (pieces) =>
  pieces
    .filter(({ kind, source }) => (kind === 'paragraph' || kind === 'media') && source !== 'filler')
    .map(({ source, from, to, continued, continues }) => (continued || continues ? `${source}:${to - from}` : source))
    .join(' ');

export const contentPerPage = (pages) => pages.map((page) => describePieces(fragmentsOn(page)));

/** The outermost table or grid on each page, or the one named, as in `head 0-8 foot`. */
export function rowsPerPage(pages, source) {
  return ofKind(pages, 'table', 'grid').map((parts) => {
    const part = parts.find((candidate) => !source || candidate.source === source);
    if (!part) return '';
    const has = (role) => part.children.some((child) => child.role === role);
    const body = part.children.filter(({ role }) => role === 'body').map(({ index }) => index);
    const range = body.length > 1 ? `${body[0]}-${body.at(-1)}` : body.join('');
    return [has('header') && 'head', range, has('footer') && 'foot'].filter(Boolean).join(' ');
  });
}

/** Rows of sums of this height. A cell whose source is `{ column, value }` has an amount. */
export const carry = (height) => ({
  top: height,
  bottom: height,
  amountOf: (source) => source?.value && { column: source.column, value: parseDecimal(source.value) },
});

/** What each page's table brings and carries. */
export const sumsPerPage = (pages) =>
  ofKind(pages, 'table')
    .flatMap((parts) => parts.slice(0, 1))
    .map(({ sums }) => [sums.brought, sums.carried].map((each) => [...each.values()].map(decimalText).join()));
