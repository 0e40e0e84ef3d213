import { PluginKey, type EditorState, type StateField, type Transaction } from 'prosemirror-state';
import { DecorationSet } from 'prosemirror-view';
import { touchesSeam } from './seams';
import type { Settings } from './settings';

export interface EditorPage {
  /** The position in `state.doc` before the page's first block, or first part of a paragraph. */
  start: number;
  /** The room left below its content, in CSS pixels. */
  remainingSpace: number;
  /** The sheet's top edge, from the editor's. */
  top: number;
  /** The paper's height, or more where the page holds a block that is taller than the room on it. */
  height: number;
}

export interface PageLayout {
  pageCount: number;
  pages: readonly EditorPage[];
}

export interface PaginationState {
  settings: Settings;
  layout: PageLayout;
  decorations: DecorationSet;
  /** Before the last join, the cursor stood at the end of a page rather than at the start of the next. */
  cursorAtPageEnd: boolean;
}

export const paginationKey = new PluginKey<PaginationState>('html2pdfPagination');

export function paginationOf(state: EditorState): PaginationState {
  const pagination = paginationKey.getState(state);
  if (!pagination) throw new Error('This editor has no pagination plugin.');
  return pagination;
}

/** The pages as last laid out. It stays the same object until a page's place or room changes. */
export function getPageLayout(state: EditorState): PageLayout {
  return paginationOf(state).layout;
}

/** Whether the plugin made this transaction, rather than the writer. */
export function isPaginationTransaction(tr: Transaction): boolean {
  return tr.getMeta(paginationKey) !== undefined;
}

/** Marks `tr`, once it has its steps, as no edit: to the history, and to TipTap's update event and extensions. */
export function asLayout(tr: Transaction, state: EditorState, update: Partial<PaginationState> = {}): Transaction {
  // Every step and every change of selection clears them.
  if (state.storedMarks) tr.setStoredMarks(state.storedMarks);
  return tr
    .setMeta(paginationKey, update)
    .setMeta('addToHistory', false)
    .setMeta('preventUpdate', true)
    .setMeta('preventAutolink', true)
    .setMeta('skipTrailingNode', true);
}

export function asJoin(tr: Transaction, state: EditorState): Transaction {
  return asLayout(tr, state, touchesSeam(state.selection.$head, 1) ? { cursorAtPageEnd: true } : {});
}

export function paginationField(settings: Settings): StateField<PaginationState> {
  const firstPage = { start: 0, remainingSpace: settings.bodyHeight, top: 0, height: settings.height };
  const layout = { pageCount: 1, pages: [firstPage] };
  return {
    init: () => ({ settings, layout, decorations: DecorationSet.empty, cursorAtPageEnd: false }),
    apply(tr, value) {
      const update: Partial<PaginationState> | undefined = tr.getMeta(paginationKey);
      if (!update && !tr.docChanged && !tr.selectionSet) return value;
      const mapped = tr.docChanged && !update?.decorations ? mapThrough(tr, value) : value;
      return { ...mapped, ...(update ?? { cursorAtPageEnd: false }) };
    },
  };
}

function mapThrough(tr: Transaction, value: PaginationState): PaginationState {
  const pages = value.layout.pages.map((page) => ({ ...page, start: tr.mapping.map(page.start, -1) }));
  const moved = pages.some((page, i) => page.start !== value.layout.pages[i].start);
  let decorations = value.decorations.map(tr.mapping, tr.doc);
  // No layout follows until a composition ends, so a line that it adds would be clipped.
  if (tr.getMeta('composition') !== undefined) {
    decorations = decorations.remove(decorations.find(tr.selection.from, tr.selection.to, (spec) => spec.clips));
  }
  return { ...value, decorations, layout: moved ? { ...value.layout, pages } : value.layout };
}
