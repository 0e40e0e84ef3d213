import { Plugin } from 'prosemirror-state';
import type { EditorView } from 'prosemirror-view';
import { inputProps } from './input';
import { handlePageBreakKeys } from './page-break';
import { Pager, pagers } from './pager';
import { storeMarksAtSeam } from './seam-marks';
import { PIXELS_PER, resolveSettings, type PaginationOptions } from './settings';
import { asLayout, getPageLayout, paginationField, paginationKey, paginationOf, type PageLayout } from './state';
import { editorAttributes } from './styles';
import { unsplitSlice } from './unsplit';

/** Shows the editor as pages. Paragraphs split over them if their spec went through `withSplitId`. */
export function pagination(options: PaginationOptions = {}): Plugin {
  return new Plugin({
    key: paginationKey,
    state: paginationField(resolveSettings(options)),
    view: (view) => new Pager(view),
    appendTransaction: (transactions, _, state) => storeMarksAtSeam(transactions, state),
    props: {
      ...inputProps,
      attributes: (state) => editorAttributes(paginationOf(state)),
      decorations: (state) => paginationOf(state).decorations,
      handleKeyDown: handlePageBreakKeys,
      transformCopied: unsplitSlice,
      handleScrollToSelection: (view) => pagers.get(view)?.deferScroll() ?? false,
    },
  });
}

/** Changes the given options and keeps the others. */
export function setPaginationOptions(view: EditorView, options: PaginationOptions): void {
  const settings = resolveSettings({ ...paginationOf(view.state).settings.options, ...options });
  view.dispatch(asLayout(view.state.tr, view.state, { settings }));
}

/**
 * Brings the pages up to date now, unless the editor is hidden or a composition is under way.
 * @param options.remeasure Measures every block, as is needed after a change to rules such as `widows`.
 */
export function repaginate(view: EditorView, options: { remeasure?: boolean } = {}): PageLayout {
  if (options.remeasure) pagers.get(view)?.forget();
  pagers.get(view)?.flush();
  return getPageLayout(view.state);
}

export interface EditorExportOptions {
  margin: [number, number, number, number];
  jsPDF: { unit: 'pt'; format: [number, number]; orientation: 'portrait' | 'landscape' };
  html2canvas: { windowWidth: number };
  header?: PaginationOptions['header'];
  footer?: PaginationOptions['footer'];
}

/** Brings the pages up to date, and gives the options with which `html2pdf(view.dom, …)` writes those pages. */
export function exportOptions(view: EditorView): EditorExportOptions {
  repaginate(view);
  const { width, height, margin, options } = paginationOf(view.state).settings;
  const pt = (pixels: number): number => pixels / PIXELS_PER.pt;
  return {
    margin: [pt(margin.top), pt(margin.left), pt(margin.bottom), pt(margin.right)],
    jsPDF: { unit: 'pt', format: [pt(width), pt(height)], orientation: width > height ? 'landscape' : 'portrait' },
    // So that the same media queries apply.
    html2canvas: { windowWidth: (view.dom.ownerDocument.defaultView ?? window).innerWidth },
    ...(options.header && { header: options.header }),
    ...(options.footer && { footer: options.footer }),
  };
}
