import { Extension, getText, getTextSerializersFromSchema, type Editor } from '@tiptap/core';
import { pagination } from './plugin';
import { SPLIT_ID } from './seams';
import type { PaginationOptions } from './settings';
import { WholeParagraphCommands } from './tiptap-commands';
import { unsplitDoc, unsplitHTML, unsplitJSON } from './unsplit';

export { exportOptions, repaginate, setPaginationOptions, type EditorExportOptions } from './plugin';
export type { PaginationOptions, PaperName } from './settings';
export { getPageLayout, isPaginationTransaction, type EditorPage, type PageLayout } from './state';
export { unsplitDoc, unsplitHTML, unsplitJSON, type NodeJSON } from './unsplit';

export interface PaginationExtensionOptions extends PaginationOptions {
  /** The names of the textblocks that split over pages. @default ['paragraph'] */
  types: string[];
}

/** Shows the editor as pages. `getJSON`, `getHTML` and `getText` go on giving the unsplit document. */
export const Pagination = Extension.create<PaginationExtensionOptions>({
  name: 'pagination',
  // Parts must be joined before another extension handles an event.
  priority: 10_000,

  addOptions: () => ({ types: ['paragraph'] }),

  addExtensions: () => [WholeParagraphCommands],

  addGlobalAttributes() {
    const splitId = { default: null, rendered: false, keepOnSplit: false, parseHTML: () => null };
    return [{ types: this.options.types, attributes: { [SPLIT_ID]: splitId } }];
  },

  onBeforeCreate() {
    // Code that saves on every update knows nothing of pages, and would store each part as a paragraph.
    const { editor } = this;
    editor.getJSON = () => unsplitJSON(editor.state.doc) as ReturnType<Editor['getJSON']>;
    editor.getHTML = () => unsplitHTML(editor.state.doc);
    editor.getText = ({ blockSeparator = '\n\n', textSerializers } = {}) =>
      getText(unsplitDoc(editor.state.doc), {
        blockSeparator,
        textSerializers: { ...getTextSerializersFromSchema(editor.schema), ...textSerializers },
      });
  },

  addProseMirrorPlugins() {
    return [pagination(this.options)];
  },
});
