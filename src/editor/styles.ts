import type { PaginationState } from './state';

export const MEASURING = 'data-h2p-measuring';
export const PRINTING = 'data-h2p-printing';
export const NARROWED = 'h2p-narrowed';
/** On the editor, it lets narrowed tables have their own widths. */
export const NATURAL = 'data-h2p-natural';

const NARROW = `.h2p-editor:not([${NATURAL}])`;
/** Of a narrowed table, and not of one in its cells. The class stands outside `:is()`, where browsers find it quickly. */
const inNarrowed = (part: string): string => `${NARROW} .${NARROWED} ${part}:not(.${NARROWED} :is(td, th) *)`;
/** Any further columns share what is left. */
const COLUMN_RULES = Array.from(
  { length: 40 },
  (_, i) => `${inNarrowed(`tr:first-child > :nth-child(${i + 1})`)} { width: var(--h2p-column-${i + 1}) !important }`,
);

const ON_SCREEN = `.h2p-editor:not([${MEASURING}], .html2pdf__container *)`;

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

.h2p-gap { display: block; height: var(--h2p-height); pointer-events: none; user-select: none; -webkit-user-select: none }
/* A float leaves the line before it a middle line, justified and hyphenated as it was. */
.h2p-soft { float: left; width: 100% }
.h2p-gap[${MEASURING}], [${MEASURING}] :is(.h2p-gap, .h2p-between-rows) { display: none !important }
.h2p-row-gap { height: var(--h2p-height) !important; pointer-events: none }
.h2p-row-gap, .h2p-row-gap > td {
  padding: 0 !important;
  border: 0 !important;
  background: none !important;
  user-select: none;
  -webkit-user-select: none;
}
.h2p-row-gap > td { height: 0 !important; min-width: 0 !important }
${ON_SCREEN} .h2p-pushed { margin-top: var(--h2p-space) !important }
${ON_SCREEN} .h2p-stretched { height: var(--h2p-height) !important }
${ON_SCREEN} .h2p-cut-cell { vertical-align: top !important }
${ON_SCREEN} .h2p-shrunk {
  margin-bottom: var(--h2p-loss) !important;
  transform: scale(var(--h2p-scale));
  transform-origin: var(--h2p-origin) 0;
}

${NARROW} table.${NARROWED}, ${inNarrowed('table')} { table-layout: fixed !important; width: 100% !important; min-width: 0 !important }
${inNarrowed('col')} { width: auto !important; min-width: 0 !important }
${inNarrowed('tr > *')} { box-sizing: border-box !important; min-width: 0 !important }
${COLUMN_RULES.join('\n')}

.h2p-editor [data-page-break] { display: flow-root; position: relative; height: 0; margin: 0 !important }
${ON_SCREEN} [data-page-break].h2p-page-start { margin-top: var(--h2p-space) !important }
${ON_SCREEN}:not([${PRINTING}]) :where([data-page-break])::after {
  content: '';
  position: absolute;
  inset: 0 0 auto;
  height: 4px;
  border-bottom: 1px dashed #8a96a3;
}

.h2p-continues { margin-bottom: 0 !important; padding-bottom: 0 !important; border-bottom-width: 0 !important }
.h2p-continued { padding-top: 0 !important; border-top-width: 0 !important; text-indent: 0 !important }
.h2p-continued::before, .h2p-continues::after { content: none !important }
.h2p-continues .ProseMirror-trailingBreak { display: none }
.h2p-justified { text-align-last: justify }
.h2p-hyphen::after { content: '-' !important }

.h2p-sheets { z-index: -1 }
.h2p-overlays { z-index: 1 }
.h2p-overlays > table { background-color: var(--html2pdf-paper) }
.h2p-header, .h2p-footer { position: absolute }
.h2p-sheets, .h2p-overlays {
  position: absolute;
  inset: 0 0 auto;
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
.html2pdf__container :is(.h2p-row-start, .h2p-forced) { break-before: page !important }
.html2pdf__container .h2p-forced { float: none; height: 0 }
/* A page that holds only a page break is one in the editor, so it must not count as empty. */
.html2pdf__container .h2p-editor [data-page-break]:is(.h2p-page-start, :first-child) { height: 1px; background: #fff1 }
.html2pdf__container .h2p-crosses { clip-path: none !important }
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

export function editorAttributes({ settings, layout, firstInset }: PaginationState): Record<string, string> {
  const { right, bottom, left } = settings.margin;
  const last = layout.pages[layout.pageCount - 1];
  const style = [
    `--h2p-width: ${settings.width}px`,
    `--h2p-body-width: ${settings.bodyWidth}px`,
    `--h2p-margin: ${firstInset}px ${right}px ${bottom}px ${left}px`,
    `min-height: ${last.top + last.height}px`,
  ];
  return { class: 'h2p-editor', style: style.join('; ') };
}
