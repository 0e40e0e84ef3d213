/** The library's public entries: `html2pdf-paged` itself, and its subpaths. */
export const ENTRIES = {
  index: 'src/index.ts',
  layout: 'src/layout/index.ts',
  prosemirror: 'src/editor/prosemirror.ts',
  tiptap: 'src/editor/tiptap.ts',
};
