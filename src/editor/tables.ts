// Reads tables for the core's `Table`. After a keystroke it reads only the row that changed.
import type { Node } from 'prosemirror-model';
import type { EditorView } from 'prosemirror-view';
import { styleOf } from '../dom/styles';
import { Table } from '../elements/table';
import { Zones, atOnce } from '../measure/context';
import { measureElement } from '../measure/element';
import { headerRowsOf } from '../measure/table';
import type { FlowNode } from '../node/flow-node';
import { strongest } from '../node/rules';
import type { Cell, Row } from '../paginator/rows';
import type { Leaf } from './leaves';
import { closeUp, closeUpIn, elementAt, positionOf } from './reading';
import { PAGE_BREAK, contextFor, rulesOf } from './rules';
import { paginationOf } from './state';
import type { Inner } from './walk';

interface ReadRow {
  node: Node;
  element: HTMLTableRowElement;
  row: Row;
  cells: Element[];
  widths: number[];
  /** A cell spans into it or out of it, so its height depends on other rows. */
  joined: boolean;
  /** The paginator has asked for the content of a cell. */
  opened: boolean;
}

interface ReadTable {
  node: Node;
  rows: ReadRow[];
  headerRows: number;
  /** The table's border and spacing around its rows. */
  top: number;
  bottom: number;
  inner: Inner;
}

/** The table whose rows are the leaf's children, if they are rows. */
export function tableOf(view: EditorView, { from, parts: [node] }: Leaf): HTMLTableElement | undefined {
  const first = !node.isTextblock && node.childCount > 0 ? elementAt(view, from + 1) : undefined;
  return (first?.localName === 'tr' && styleOf(first).display === 'table-row' && first.closest('table')) || undefined;
}

/** Measures an element as the export does. */
export function measureFlowOf(view: EditorView, element: Element, hugs: boolean): FlowNode {
  closeUpIn(view, element);
  return atOnce(measureElement(element, { context: contextFor(view, element), zones: new Zones(), left: 0, hugs }))
    .node;
}

export class Tables {
  /** By the leaf's element, which outlives an edit inside it. */
  private readonly known = new WeakMap<Element, ReadTable>();

  constructor(private readonly view: EditorView) {}

  forget(element: Element): void {
    this.known.delete(element);
  }

  measure(node: Node, element: Element, table: HTMLTableElement): Inner {
    const old = this.known.get(element);
    const read = (old && this.readChanges(node, old)) ?? this.readAll(node, element, table);
    this.known.set(element, read);
    return read.inner;
  }

  private readAll(node: Node, element: Element, table: HTMLTableElement): ReadTable {
    closeUp(this.view);
    const elements = [...table.rows].filter((row) => !row.matches('.ProseMirror-widget'));
    const rects = elements.map((row) => row.getBoundingClientRect());
    let spannedTo = -1;
    const rows = elements.map((row, i) => {
      const read = this.readRow(node.maybeChild(i) ?? node, row, i > 0 ? rects[i].top - rects[i - 1].bottom : 0);
      const last = i + Math.max(1, ...read.row.cells.map(({ span }) => span || Infinity)) - 1;
      read.joined = spannedTo >= i || last > i;
      spannedTo = Math.max(spannedTo, last);
      return read;
    });
    const [outer, own] = [element.getBoundingClientRect(), table.getBoundingClientRect()];
    const shell = {
      headerRows: headerRowsOf(table).length,
      top: rects[0].top - own.top,
      bottom: own.bottom - rects[rects.length - 1].bottom,
    };
    const inner = { node: tableFrom(rows, shell), above: own.top - outer.top, below: outer.bottom - own.bottom };
    return { ...shell, node, rows, inner };
  }

  /** Gives nothing if a change may have reached beyond its own row. */
  private readChanges(node: Node, old: ReadTable): ReadTable | undefined {
    if (node.childCount !== old.rows.length || !node.sameMarkup(old.node)) return undefined;
    const rows = [...old.rows];
    let moved = false;
    for (let i = 0; i < rows.length; i++) {
      const [was, now] = [rows[i], node.child(i)];
      if (!was.element.isConnected) return undefined;
      if (was.node === now) continue;
      // ProseMirror may have given the element to another row.
      if (this.view.state.doc.nodeAt(positionOf(this.view, was.element) ?? 0) !== now) return undefined;
      if (was.joined || !sameCells(was.node, now)) return undefined;
      closeUpIn(this.view, was.element);
      const read = this.readRow(now, was.element, was.row.gap ?? 0);
      if (read.widths.some((width, k) => Math.abs(width - was.widths[k]) > 0.01)) return undefined;
      const alike = Math.abs((read.row.height ?? 0) - (was.row.height ?? 0)) < 0.01;
      const same = alike && !was.opened && !read.opened && read.cells.every((cell, k) => cell === was.cells[k]);
      rows[i] = same ? Object.assign(was, { node: now }) : read;
      moved ||= !same;
    }
    return { ...old, node, rows, inner: moved ? { ...old.inner, node: tableFrom(rows, old) } : old.inner };
  }

  private readRow(node: Node, element: HTMLTableRowElement, gap: number): ReadRow {
    const { view } = this;
    const { keepWithNext } = paginationOf(view.state).settings;
    const cells = [...element.cells].filter((cell) => cell.getClientRects().length > 0);
    const own = rulesOf(element, keepWithNext);
    const row: Row = { ...own, cells: [], height: element.getBoundingClientRect().height, gap, source: element };
    const widths = cells.map((cell) => cell.getBoundingClientRect().width);
    const read: ReadRow = { node, element, row, cells, widths, joined: false, opened: false };
    row.cells = cells.map((cell): Cell => {
      const { breakBefore, breakAfter, keepWhole } = rulesOf(cell, keepWithNext);
      row.breakBefore = strongest(row.breakBefore, breakBefore);
      row.breakAfter = strongest(row.breakAfter, breakAfter);
      const measure = (): FlowNode => {
        read.opened = true;
        return measureFlowOf(view, cell, true);
      };
      const content = cell.querySelector(PAGE_BREAK) ? measure() : measure;
      return { content, span: cell.rowSpan, keepWhole, source: { element: cell } };
    });
    return read;
  }
}

function sameCells(a: Node, b: Node): boolean {
  return a.sameMarkup(b) && a.childCount === b.childCount && a.children.every((cell, i) => cell.sameMarkup(b.child(i)));
}

function tableFrom(read: ReadRow[], shell: Pick<ReadTable, 'headerRows' | 'top' | 'bottom'>): Table {
  const { headerRows, top, bottom } = shell;
  const rows = read.map(({ row }) => row);
  return new Table({ header: rows.slice(0, headerRows), rows: rows.slice(headerRows), top, bottom });
}
