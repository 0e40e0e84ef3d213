// What breaks a block without changing it: gaps between lines, rows between rows, margins and heights.
import type { Node } from 'prosemirror-model';
import type { Mappable } from 'prosemirror-transform';
import { Decoration, type EditorView } from 'prosemirror-view';
import { pin } from '../dom/styles';
import type { RowCopy } from './repeated-rows';

interface Placed {
  pos: number;
  /** The index of the page on which what follows stands. Only within cells, where positions do not tell. */
  page?: number;
}

/** Space before a line. */
export interface Gap extends Placed {
  kind: 'gap';
  height: number;
  /** The line before it wraps, rather than end in a line break. */
  soft: boolean;
  /** An export is told to break here. */
  forced: boolean;
  /** Where its bottom must be, if it alone makes up the space between two pages. */
  edge?: number;
}

/** Space before a row, and the header again. */
export interface RowGap extends Placed {
  kind: 'rows';
  height: number;
  columns: number;
  header: readonly RowCopy[];
  edge?: number;
}

/** A class and a style for the node at `pos`. */
export interface Restyle extends Placed {
  kind: 'node';
  className: string;
  style?: string;
}

export type Spacer = Gap | RowGap | Restyle;

/** Browsers lay out in steps of 1/64 px and round other lengths down, which would add up over the pages. */
export const snap = (length: number): number => Math.round(length * 64) / 64;

export function restyle(pos: number, node: Node, className: string, style?: string, spec: object = {}): Decoration {
  const attrs = style ? { class: className, style } : { class: className };
  const key = `${className} ${style} ${Object.values(spec)}`;
  return Decoration.node(pos, pos + node.nodeSize, attrs, { ...spec, key });
}

/** @param mapping To `doc` from the document in which the spacer was found. */
export function decorationsOf(spacer: Spacer, doc: Node, mapping: Mappable): Decoration[] {
  const pos = mapping.map(spacer.pos);
  const { page } = spacer;
  if (spacer.kind === 'node') {
    const node = doc.nodeAt(pos);
    return node ? [restyle(pos, node, spacer.className, spacer.style, { page })] : [];
  }
  const height = Math.max(0, snap(spacer.height));
  const marks = spacer.edge === undefined ? '' : ' h2p-edge';
  if (spacer.kind === 'gap') {
    const className = `h2p-gap${marks}${spacer.soft ? ' h2p-soft' : ''}${spacer.forced ? ' h2p-forced' : ''}`;
    const draw = (view: EditorView): HTMLElement => create(view, 'span', className, height);
    // Before the cursor, which then shows at the start of the next page.
    return [Decoration.widget(pos, draw, { key: `${className} ${height} ${page}`, side: -1, page, gap: true })];
  }

  const { columns, header } = spacer;
  const drawSpace = (view: EditorView): HTMLElement => {
    const row = create(view, 'tr', `h2p-between-rows h2p-row-gap${marks}`, height);
    row.appendChild(view.dom.ownerDocument.createElement('td')).colSpan = columns;
    return row;
  };
  const rows: [key: string, draw: (view: EditorView) => HTMLElement][] = [
    [`${marks} ${height} ${columns} ${page}`, drawSpace],
    ...header.map(({ key, draw }): [string, () => HTMLElement] => [key, draw]),
  ];
  // An even number of rows leaves the stripes of `:nth-child` as they were.
  if (rows.length % 2) rows.unshift(['even', (view) => pin(create(view, 'tr', '', 0), { display: 'none' })]);
  return rows.map(([key, draw], i) => Decoration.widget(pos, draw, { key: `row ${key}`, side: i - rows.length, page }));
}

function create(view: EditorView, name: string, className: string, height: number): HTMLElement {
  const element = Object.assign(view.dom.ownerDocument.createElement(name), { className });
  element.style.setProperty('--h2p-height', `${height}px`);
  element.setAttribute('aria-hidden', 'true');
  return element;
}

/** Whether the line that starts at `pos` follows a wrap. */
export function followsWrap(view: EditorView, pos: number): boolean {
  const before = view.state.doc.resolve(pos).nodeBefore;
  if (!before) return false;
  return before.isText ? !before.text?.endsWith('\n') : view.nodeDOM(pos - before.nodeSize)?.nodeName !== 'BR';
}
