export { exportOptions, pagination, repaginate, setPaginationOptions, type EditorExportOptions } from './plugin';
export { withSplitId } from './seams';
export type { PaginationOptions, PaperName } from './settings';
export { getPageLayout, isPaginationTransaction, type EditorPage, type PageLayout } from './state';
export { unsplitDoc, unsplitHTML, unsplitJSON, type NodeJSON } from './unsplit';
