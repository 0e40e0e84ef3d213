export { exportOptions, pagination, repaginate, setPaginationOptions, type EditorExportOptions } from './plugin';
export { insertPageBreak, pageBreak } from './page-break';
export { withSplitId } from './seams';
export type { PaginationOptions, PaperName } from './settings';
export { getPageAt, getPageLayout, isPaginationTransaction, type EditorPage, type PageLayout } from './state';
export { unsplitDoc, unsplitHTML, unsplitJSON, type NodeJSON } from './unsplit';
export { onWholeParagraphs } from './whole-paragraphs';
