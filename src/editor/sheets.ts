// The layers behind and over the text: sheets with their labels, headers and footers, and what closes cut tables.
import type { Node } from 'prosemirror-model';
import { Decoration, type EditorView } from 'prosemirror-view';
import { pin } from '../dom/styles';
import { cloneWithPixels } from '../pages/cloner';
import type { Arrangement } from './arrangement';
import type { Running } from './running';
import type { Settings } from './settings';

function create({ dom }: EditorView, className: string, cssText = ''): HTMLElement {
  const element = Object.assign(dom.ownerDocument.createElement('div'), { className });
  element.style.cssText = cssText;
  return element;
}

function layer(view: EditorView, className: string): HTMLElement {
  const element = create(view, className);
  element.setAttribute('aria-hidden', 'true');
  element.setAttribute('data-html2canvas-ignore', '');
  element.inert = true;
  return element;
}

export function layers(
  doc: Node,
  { sheets, overlays }: Arrangement,
  running: Running,
  settings: Settings,
): Decoration[] {
  const { margin, bodyWidth, pageLabel } = settings;
  const { pieces, version } = running;
  const labels = sheets.map((_, i) => pageLabel(i + 1, sheets.length));
  const insets = sheets.map((_, i) => running.insetsOf(i));

  const drawSheets = (view: EditorView): HTMLElement => {
    const all = layer(view, 'h2p-sheets');
    sheets.forEach(({ top, height }, i) => {
      const sheet = all.appendChild(create(view, 'h2p-sheet', `top: ${top}px; height: ${height}px`));
      if (margin.bottom > 0 && labels[i] !== '')
        sheet.appendChild(create(view, 'h2p-page-label', `height: ${margin.bottom}px`)).append(labels[i]);
      for (const [name, side] of [['header', 'top'] as const, ['footer', 'bottom'] as const]) {
        const piece = pieces[i]?.[name];
        if (!piece) continue;
        const inset = Math.max(0, insets[i][side] - piece.height) / 2;
        const place = `${side}: ${inset}px; left: ${margin.left}px; width: ${bodyWidth}px`;
        sheet.appendChild(create(view, `h2p-${name}`, place)).append(cloneWithPixels(piece.element));
      }
    });
    return all;
  };
  const drawOverlays = (view: EditorView): HTMLElement => {
    const all = layer(view, 'h2p-overlays');
    for (const { top, draw } of overlays) all.append(pin(draw(), { position: 'absolute', top }));
    return all;
  };

  const end = doc.content.size;
  const key = `${margin.bottom} ${version} ${sheets.map(({ top, height }) => top + height)} ${labels}`;
  const decorations = [Decoration.widget(end, drawSheets, { key, side: 1 })];
  if (overlays.length > 0) {
    const overlaysKey = overlays.map(({ top, key }) => `${top} ${key}`).join();
    decorations.push(Decoration.widget(end, drawOverlays, { key: overlaysKey, side: 2 }));
  }
  return decorations;
}
