// `html2pdf-paged/layout`: the paginator on plain numbers. It needs no DOM.
export { layoutDocument } from './document';
export { createPaginator, type Cursor, type Paginator, type PaginatorOptions } from './stepwise';
export { paginateLines, type LineOptions, type LinePage } from './lines';
export { fragmentAtPoint, pageAtPosition, type Hit } from './look-up';
export type * from './blocks';
export type * from './results';

export { FlowNode, type Split } from '../node/flow-node';
export { Block, type BlockSpec } from '../elements/block';
export { Columns, type ColumnsSpec } from '../elements/columns';
export { Grid, type GridSpec } from '../elements/grid';
export { Media, type MediaSpec } from '../elements/media';
export { Paragraph, type ParagraphSpec } from '../elements/paragraph';
export { Table } from '../elements/table';
export type { TableSpec } from '../elements/table-shell';
export type { Fragment } from '../node/fragment';
export type { BreakRule } from '../node/rules';
