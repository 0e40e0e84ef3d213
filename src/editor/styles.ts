import type { PaginationState } from './state';

export const MEASURING = 'data-h2p-measuring';

// An export copies these rules with the page's others. In the copy, which stands in .html2pdf__container, the paper
// supplies the margins, and forced breaks take the place of the space between sheets.
const RULES = `
.h2p-editor {
  position: relative;
  isolation: isolate;
  display: flow-root !important;
  box-sizing: border-box !important;
  flex: none;
  width: var(--h2p-width) !important;
  max-width: none !important;
  padding: var(--h2p-margin) !important;
  border: 0 !important;
  margin-inline: auto;
  overflow-anchor: none;
}
:where(.h2p-editor) { --html2pdf-paper: #fff; white-space: break-spaces; overflow-wrap: break-word; outline: none }
.h2p-editor:not([${MEASURING}]) .h2p-page-start { margin-top: var(--h2p-space) !important }
.h2p-editor:not([${MEASURING}]) .h2p-page-flush { margin-top: 0 !important }
.h2p-crosses { clip-path: var(--h2p-clip) }

.h2p-continues { margin-bottom: 0 !important; padding-bottom: 0 !important; border-bottom-width: 0 !important }
.h2p-continued { padding-top: 0 !important; border-top-width: 0 !important; text-indent: 0 !important }
.h2p-continued::before, .h2p-continues::after { content: none !important }
.h2p-continues .ProseMirror-trailingBreak { display: none }
.h2p-justified { text-align-last: justify }
.h2p-hyphen::after { content: '-' !important }

.h2p-sheets {
  position: absolute;
  inset: 0 0 auto;
  z-index: -1;
  margin: 0 !important;
  pointer-events: none;
  user-select: none;
  -webkit-user-select: none;
}
:where(.h2p-sheet) { position: absolute; inset-inline: 0; background: var(--html2pdf-paper); box-shadow: 0 1px 6px #0003 }
:where(.h2p-page-label) {
  position: absolute;
  inset: auto 0 0;
  display: grid;
  place-items: center;
  color: #5b6875;
  font-size: 12px;
}

.html2pdf__container .h2p-editor {
  width: var(--h2p-body-width) !important;
  max-width: 100% !important;
  min-height: 0 !important;
  margin-block: 0 !important;
  padding: 0 !important;
  box-shadow: none !important;
}
.html2pdf__container .h2p-page-start { --h2p-space: 0px !important; break-before: page !important }
.html2pdf__container .h2p-editor .ProseMirror-separator { display: none !important }
.html2pdf__container .h2p-crosses { clip-path: none }
`;

const sheets = new WeakMap<Document, CSSStyleSheet>();

/** An adopted sheet needs no nonce under a Content Security Policy, and works in a shadow root. */
export function adoptStyles(editor: HTMLElement): void {
  const document = editor.ownerDocument;
  const root = editor.getRootNode() as Partial<DocumentOrShadowRoot>;
  if (!root.adoptedStyleSheets || !document.defaultView) return;
  let sheet = sheets.get(document);
  if (!sheet) {
    sheet = new document.defaultView.CSSStyleSheet();
    sheet.replaceSync(RULES);
    sheets.set(document, sheet);
  }
  if (!root.adoptedStyleSheets.includes(sheet)) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
}

export function editorAttributes({ settings, layout }: PaginationState): Record<string, string> {
  const { top, right, bottom, left } = settings.margin;
  const last = layout.pages[layout.pageCount - 1];
  const style = [
    `--h2p-width: ${settings.width}px`,
    `--h2p-body-width: ${settings.bodyWidth}px`,
    `--h2p-margin: ${top}px ${right}px ${bottom}px ${left}px`,
    `min-height: ${last.top + last.height}px`,
  ];
  return { class: 'h2p-editor', style: style.join('; ') };
}
