import { NodeSelection, PluginKey, type EditorState, type StateField, type Transaction } from 'prosemirror-state';
import { DecorationSet } from 'prosemirror-view';
import { inputRuleAfter, pendingIn, restoreInputRule, type InputRule } from './input-rules';
import { SPLIT_ID, splitIdOf, touchesSeam } from './seams';
import type { Settings } from './settings';

export interface EditorPage {
  /** The position in `state.doc` before the page's first block, part of a paragraph, row or line. */
  start: number;
  /** The room left below its content, in CSS pixels. */
  remainingSpace: number;
  /** The sheet's top edge, from the editor's. */
  top: number;
  /** The paper's height. */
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
  /** The first page's top margin, with what its header takes. */
  firstInset: number;
  /** The last input rule, as long as only layouts have come after it. */
  inputRule?: InputRule;
  /** Before the last join, the cursor stood at the end of a page rather than at the start of the next. */
  cursorAtPageEnd: boolean;
}

export const paginationKey = new PluginKey<PaginationState>('html2pdfPagination');

export function paginationOf(state: EditorState): PaginationState {
  const pagination = paginationKey.getState(state);
  if (!pagination) throw new Error('This editor has no pagination plugin.');
  return pagination;
}

/** The keys of prosemirror-collab's and y-prosemirror's plugins. */
const SHARING_PLUGINS = /^(collab|y-sync)\$/;

/** Splits depend on one screen's fonts, so they must not reach a document that others edit too. */
export function maySplit(state: EditorState): boolean {
  const shared = state.plugins.some((plugin) => SHARING_PLUGINS.test((plugin as { key?: string }).key ?? ''));
  const able = Object.values(state.schema.nodes).some(({ spec }) => SPLIT_ID in (spec.attrs ?? {}));
  return able && (paginationOf(state).settings.options.splitParagraphs ?? !shared);
}

/** The pages as last laid out. It stays the same object until a page's place or room changes. */
export function getPageLayout(state: EditorState): PageLayout {
  return paginationOf(state).layout;
}

/** The number of the page that a position is on, counted from 1. @param pos By default the cursor's. */
export function getPageAt(state: EditorState, pos: number = cursorOf(state)): number {
  const { layout, decorations } = paginationOf(state);
  // The cells of a row that is cut each go through its pages.
  const $pos = state.doc.resolve(pos);
  for (let depth = $pos.depth; depth > 0; depth--) {
    const before = $pos.before(depth);
    const paged = decorations.find(before, pos, (spec) => spec.page !== undefined).filter(({ from }) => from >= before);
    if (paged.some(({ from, spec }) => from === before && spec.key.startsWith('h2p-cut-cell')))
      return Math.max(...paged.map(({ spec }) => spec.page)) + 1;
  }
  return Math.max(1, layout.pages.findLastIndex((page) => page.start <= pos) + 1);
}

function cursorOf({ selection }: EditorState): number {
  return selection instanceof NodeSelection ? selection.from : selection.head;
}

/** Whether the plugin made this transaction, rather than the writer. */
export function isPaginationTransaction(tr: Transaction): boolean {
  return tr.getMeta(paginationKey) !== undefined;
}

/** Marks `tr`, once it has its steps, as no edit: to the history, and to TipTap's update event and extensions. */
export function asLayout(tr: Transaction, state: EditorState, update: Partial<PaginationState> = {}): Transaction {
  // A selected part becomes the selected paragraph.
  if (tr.docChanged && state.selection instanceof NodeSelection && splitIdOf(state.selection.node) !== null) {
    const $inside = tr.doc.resolve(tr.mapping.map(state.selection.from + 1));
    tr.setSelection(NodeSelection.create(tr.doc, $inside.before()));
  }
  // Every step and every change of selection clears them.
  if (state.storedMarks) tr.setStoredMarks(state.storedMarks);
  restoreInputRule(tr, paginationKey.getState(state)?.inputRule ?? pendingIn(state));
  // Only where there are steps: Yjs would end the writer's current undo step.
  if (tr.docChanged) tr.setMeta('addToHistory', false);
  return tr
    .setMeta(paginationKey, update)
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
    init: () => ({
      settings,
      layout,
      decorations: DecorationSet.empty,
      firstInset: settings.margin.top,
      cursorAtPageEnd: false,
    }),
    apply(tr, value, before) {
      const update: Partial<PaginationState> | undefined = tr.getMeta(paginationKey);
      if (!update && !tr.docChanged && !tr.selectionSet) return value;
      const mapped = tr.docChanged && !update?.decorations ? mapThrough(tr, value) : value;
      const inputRule = inputRuleAfter(tr, before, value.inputRule, isPaginationTransaction);
      return { ...mapped, inputRule, ...(update ?? { cursorAtPageEnd: false }) };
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
