const OWN = ':is(h2pbox,h2pspan,h2pbefore,h2pafter,h2pmarker,h2pfree,h2pfit,h2psheet,h2ppage,h2pmargin)';
const UNINHERITED = ['page', 'string-set', 'running', 'float', 'transform'];

/**
 * The first sheet of every document that holds the copy. An important declaration in the first layer outranks all
 * of the page's; the reset outranks the page's ordinary rules and gives way to inline styles.
 */
export const BASE_STYLES = `
${UNINHERITED.map((name) => `@property --h2p-${name} { syntax: '*'; inherits: false; }`).join('\n')}
@layer h2p {
  html, html > body {
    display: block !important; position: static !important; visibility: visible !important; opacity: 1 !important;
    margin: 0 !important; padding: 0 !important; border: 0 !important; width: auto !important; height: auto !important;
    min-width: 0 !important; max-width: none !important; min-height: 0 !important; max-height: none !important;
    transform: none !important; zoom: 1 !important; filter: none !important; columns: auto !important;
    overflow: visible !important; contain: none !important; box-shadow: none !important;
    writing-mode: horizontal-tb !important; scroll-behavior: auto !important; overflow-anchor: none !important;
  }
  html:not([data-h2p-probe]), html:not([data-h2p-probe]) > body { background: none !important; }
  *, ::before, ::after {
    transition: none !important; scrollbar-width: none !important;
    animation-duration: 0s !important; animation-delay: 0s !important; animation-iteration-count: 1 !important;
  }
  html > body > :is(h2pflow, h2pnotes) { margin: 0 auto 0 0 !important; }
  [data-h2p-shell] { visibility: visible !important; zoom: 1 !important; container-type: normal !important; }
  [data-h2p-shell="contents"] { display: contents !important; }
  body[data-h2p-shell] { all: unset !important; display: contents !important; }
  [data-h2p-shell="stub"], [data-h2p-later] { display: none !important; }
  :is(html, html > body, [data-h2p-shell], [data-h2p-done], ${OWN})::before,
  :is(html, html > body, [data-h2p-shell], [data-h2p-done], ${OWN})::after { content: none !important; }
  h2psignpost { padding: 0.3em 0; font-size: 0.85em; font-style: italic; text-align: start; }
  h2psignpost.html2pdf__signpost--bottom { text-align: end; }
  .html2pdf__carry { font-weight: bold; }
  .html2pdf__contents .html2pdf__contents { margin-inline-start: 1.5em; }
  .html2pdf__contents-link { display: flex; align-items: last baseline; gap: 0.4em; color: inherit; text-decoration: none; break-inside: avoid; }
  .html2pdf__contents-leader { flex: 1 0 1em; border-bottom: 1px dotted; }
  h2pnote { font-size: 0.85em; line-height: 1.35; }
  h2prule { width: 30%; margin: 0.7em 0 0.5em; border-top: 1px solid #999; }
  h2pcall:not([data-own]) { font-size: 0.75em; line-height: 0; vertical-align: super; }
  h2pfit:not(h2psheet *) { overflow: clip !important; }
  h2psheet h2pfit > h2pbox { transform: var(--h2p-fit) !important; transform-origin: 0 0 !important; }
}
${OWN}:not(#_#_#_#_) { all: unset; }
h2ppage:not(#_#_#_#_)[data-probe] { margin: -1px; }
h2pmargin:not(#_#_#_#_)[data-at] { text-align: center; vertical-align: middle; }
h2pmargin:not(#_#_#_#_):is([data-at$=left], [data-at$=right-corner]) { text-align: left; }
h2pmargin:not(#_#_#_#_):is([data-at$=right], [data-at$=left-corner]) { text-align: right; }
h2pmargin:not(#_#_#_#_):is([data-at=left-top], [data-at=right-top]) { vertical-align: top; }
h2pmargin:not(#_#_#_#_):is([data-at=left-bottom], [data-at=right-bottom]) { vertical-align: bottom; }
`;
