// The browser's own print. The sheets are set edge to edge in one box that cannot break, which it cuts at the paper's height.
import type { Decoration, EditorView } from 'prosemirror-view';
import { elementAt, scaleOf } from './reading';
import { restyle } from './spacers';
import { asLayout, paginationOf } from './state';
import { PRINTING } from './styles';
import { ancestorsOf, restoreScrolls, scrollsAround } from './surroundings';

/** On the elements around an editor that is printed. */
const AROUND = 'data-h2p-around';

/** Whole pixels, since the browser's pages are, and any difference would add up from page to page. */
const rulesFor = (width: number, height: number, kept: string): string => `
@page { size: ${width}px ${height}px !important; margin: 0 !important }
@media print {
  :is([${AROUND}], :host([${AROUND}])) > :not([${AROUND}], [${PRINTING}]) { display: none !important }
  [${AROUND}]::before, [${AROUND}]::after { content: none !important }
  [${AROUND}] { display: contents !important; zoom: 1 !important }
  :is(html, body)[${AROUND}] {
    display: block !important; position: static !important; overflow: visible !important;
    width: auto !important; min-width: 0 !important; max-width: none !important;
    height: auto !important; min-height: 0 !important; max-height: none !important;
    margin: 0 !important; padding: 0 !important; border: 0 !important; background: none !important;
  }
  .h2p-editor[${PRINTING}] {
    contain: size paint; height: 0; margin: 0 !important; max-height: none !important;
    transform: none !important; zoom: 1 !important; box-shadow: none !important; outline: 0 !important;
    print-color-adjust: exact; -webkit-print-color-adjust: exact;
  }
  [${PRINTING}] .h2p-sheet { box-shadow: none !important }
  /* Firefox misplaces a clip path on every page after the first, where it would hide content. */
  @supports (-moz-appearance: none) {
    [${PRINTING}] .h2p-crosses { clip-path: none !important }
    [${PRINTING}] :is(.h2p-sheets, .h2p-sheet) { z-index: 1 !important; background: none !important }
  }
  [${PRINTING}] .h2p-page-label { display: none !important }
  [${PRINTING}] .ProseMirror-selectednode { outline: 0 !important }
  [${PRINTING}] .ProseMirror-widget:not(.h2p-sheets, .h2p-overlays, .h2p-gap, .h2p-between-rows${kept && `, ${kept}`}) {
    display: none !important;
  }
}`;

/** The rules hold only while the browser prints, so that no export or other stylesheet ever meets them. */
export function watchPrinting(view: EditorView, layOut: () => void): () => void {
  const window = view.dom.ownerDocument.defaultView;
  let undo: (() => void) | undefined;
  const after = (): void => {
    undo?.();
    undo = undefined;
  };
  const before = (): void => {
    const { settings } = paginationOf(view.state);
    if (undo || !window || settings.options.print === false || scaleOf(view.dom) === 0) return;
    const height = Math.ceil(settings.height - 0.01);
    const show = (pageGap: number): void => {
      view.dispatch(asLayout(view.state.tr, view.state, { settings: { ...settings, pageGap } }));
      layOut();
    };
    const scrolls = scrollsAround(view.dom);
    show(height - settings.height);
    holdRowHeights(view);
    const sheet = new window.CSSStyleSheet();
    sheet.replaceSync(rulesFor(Math.ceil(settings.width - 0.01), height, settings.keepInExport));
    const leave = isolate(view.dom, sheet);
    undo = () => {
      leave();
      if (!view.isDestroyed) show(settings.pageGap);
      restoreScrolls(scrolls);
    };
  };
  window?.addEventListener('beforeprint', before);
  window?.addEventListener('afterprint', after);
  return () => {
    window?.removeEventListener('beforeprint', before);
    window?.removeEventListener('afterprint', after);
  };
}

/** Firefox prints borders thinner, which over hundreds of rows would move them off their sheets. The next layout undoes it. */
function holdRowHeights(view: EditorView): void {
  const { doc, tr } = view.state;
  const scale = scaleOf(view.dom);
  const held: Decoration[] = [];
  doc.descendants((node, pos) => {
    const row = node.isBlock && !node.isTextblock ? elementAt(view, pos) : undefined;
    if (row?.localName === 'tr' && !row.matches('.h2p-stretched'))
      held.push(restyle(pos, node, 'h2p-stretched', `--h2p-height: ${row.getBoundingClientRect().height / scale}px`));
    return !node.isTextblock;
  });
  view.dispatch(asLayout(tr, view.state, { decorations: paginationOf(view.state).decorations.add(doc, held) }));
}

/** @returns A function that undoes it. */
function isolate(editor: Element, sheet: CSSStyleSheet): () => void {
  const around = [...ancestorsOf(editor)];
  const roots = new Set([editor, ...around].map((element) => element.getRootNode() as Document | ShadowRoot));
  editor.toggleAttribute(PRINTING, true);
  for (const element of around) element.toggleAttribute(AROUND, true);
  for (const root of roots) root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
  return () => {
    editor.removeAttribute(PRINTING);
    for (const element of around) element.removeAttribute(AROUND);
    for (const root of roots) root.adoptedStyleSheets = root.adoptedStyleSheets.filter((each) => each !== sheet);
  };
}
