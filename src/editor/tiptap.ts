import { Extension, Node, getText, getTextSerializersFromSchema, type Editor } from '@tiptap/core';
import { PAGE_BREAK_ATTRIBUTES, PAGE_BREAK_TAGS, breakPage, deleteBreakBefore, mayBreakPage } from './page-break';
import { pagination } from './plugin';
import { SPLIT_ID } from './seams';
import type { PaginationOptions } from './settings';
import { getPageAt, paginationKey } from './state';
import { joinForCommands } from './tiptap-commands';
import { unsplitDoc, unsplitHTML, unsplitJSON } from './unsplit';

export { exportOptions, repaginate, setPaginationOptions, type EditorExportOptions } from './plugin';
export type { PaginationOptions, PaperName } from './settings';
export { getPageAt, getPageLayout, isPaginationTransaction, type EditorPage, type PageLayout } from './state';
export { unsplitDoc, unsplitHTML, unsplitJSON, type NodeJSON } from './unsplit';

export interface PaginationExtensionOptions extends PaginationOptions {
  /** The names of the textblocks that split over pages. @default ['paragraph'] */
  types: string[];
}

export interface PaginationStorage {
  readonly pageCount: number;
  /** The page that the cursor is on, counted from 1. */
  readonly currentPage: number;
}

declare module '@tiptap/core' {
  interface Storage {
    pagination: PaginationStorage;
  }
  interface Commands<ReturnType> {
    pagedPageBreak: {
      /** Ends the page at the selection, and puts the cursor at the top of the next. */
      setPageBreak: () => ReturnType;
    };
  }
}

/** Shows the editor as pages. `getJSON`, `getHTML` and `getText` go on giving the unsplit document. */
export const Pagination = Extension.create<PaginationExtensionOptions, PaginationStorage>({
  name: 'pagination',
  // Parts must be joined before another extension handles an event.
  priority: 10_000,

  addOptions: () => ({ types: ['paragraph'] }),

  addStorage: () => ({ pageCount: 1, currentPage: 1 }),

  addGlobalAttributes() {
    // Early versions of TipTap 2 do not tell of the other extensions here.
    const shared = (this.extensions as typeof this.extensions | undefined)?.some(
      ({ name }) => name === 'collaboration',
    );
    if (!(this.options.splitParagraphs ?? !shared)) return [];
    const splitId = { default: null, rendered: false, keepOnSplit: false, parseHTML: () => null };
    return [{ types: this.options.types, attributes: { [SPLIT_ID]: splitId } }];
  },

  onBeforeCreate() {
    const { editor } = this;
    if (Object.values(editor.schema.nodes).some(({ spec }) => spec.attrs?.[SPLIT_ID])) {
      saveUnsplit(editor);
      joinForCommands(editor);
    }

    // Getters, so that they are right in every listener, whichever was added first.
    const pageCount = (): number => paginationKey.getState(editor.state)?.layout.pageCount ?? 1;
    const currentPage = (): number => (pageCount() > 1 ? getPageAt(editor.state) : 1);
    Object.defineProperties(this.storage, { pageCount: { get: pageCount }, currentPage: { get: currentPage } });
  },

  addProseMirrorPlugins() {
    const ids = this.editor.extensionManager.extensions.filter(({ name }) => name === 'uniqueID');
    const uniqueAttributes = ['id', ...ids.map(({ options }) => options.attributeName)];
    return [pagination({ uniqueAttributes, ...this.options })];
  },
});

/** Code that saves on every update knows nothing of pages, and would store each part as a paragraph. */
function saveUnsplit(editor: Editor): void {
  editor.getJSON = () => unsplitJSON(editor.state.doc) as ReturnType<Editor['getJSON']>;
  editor.getHTML = () => unsplitHTML(editor.state.doc);
  editor.getText = ({ blockSeparator = '\n\n', textSerializers } = {}) =>
    getText(unsplitDoc(editor.state.doc), {
      blockSeparator,
      textSerializers: { ...getTextSerializersFromSchema(editor.schema), ...textSerializers },
    });
}

/** A node that ends the page, with the command `setPageBreak` and the key Mod-Enter. */
export const PageBreak = Node.create({
  name: 'pageBreak',
  // Before HardBreak, which has the same key.
  priority: 110,
  group: 'block',
  atom: true,
  parseHTML: () => PAGE_BREAK_TAGS,
  renderHTML: () => ['div', PAGE_BREAK_ATTRIBUTES],

  addCommands() {
    return {
      setPageBreak:
        () =>
        ({ tr, dispatch }) =>
          mayBreakPage(tr.selection) && (!dispatch || breakPage(tr, this.type)),
    };
  },

  addKeyboardShortcuts() {
    return {
      'Mod-Enter': () => this.editor.commands.setPageBreak(),
      Backspace: () => this.editor.commands.command(({ tr }) => deleteBreakBefore(tr, this.type)),
    };
  },
});
