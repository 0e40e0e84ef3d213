import { isPainted, isTransparent, pin, px, styleOf, type Pins } from '../dom/styles';
import { darkCanvasOf } from './colour-scheme';
import type { Copy } from './copy';
import { ancestorsOf } from './surroundings';

const WHITE = 'rgb(255, 255, 255)';

/**
 * What the source stands on, for the paper. It is read from the copy, where print styles and `onclone` have had
 * their say.
 */
export function paperBackground({ stage, source, taken }: Copy): Pins {
  const { documentElement } = stage.document;
  const copy = stage.copier.copies.get(source);
  if (!copy?.isConnected) return {};
  documentElement.toggleAttribute('data-h2p-probe', true);
  const background = behind(copy, source.localName === 'body');
  documentElement.toggleAttribute('data-h2p-probe', false);

  // Under a dark scheme text is light by default, so even an HTML string needs what stands behind the page.
  const canvas = darkCanvasOf(stage.document);
  if (canvas) return { 'background-color': canvas, ...background };
  // An HTML string never stood on the page, so only a background that it brings itself counts.
  const onPage = [stage.live.body, stage.live.documentElement].some(
    (root) => root && styleOf(root).backgroundColor === background['background-color'],
  );
  return taken.onPage || !onPage ? background : {};
}

/** The white of the source, of its documents, and of boxes that are all that those hold, only stands for paper. */
export function clearPaper({ container }: Copy, documents: Element[]): void {
  const sheets = new Set(documents.flatMap(ancestorsOf));
  for (let sheet of [container, ...documents]) {
    for (sheets.add(sheet); sheet.childElementCount === 1; sheets.add(sheet)) sheet = sheet.children[0];
  }
  for (const sheet of [...sheets].filter((each) => styleOf(each).backgroundColor === WHITE))
    pin(sheet, { 'background-color': 'transparent' });
}

/** On screen a body's background is that of the window, so it lies behind even what has a negative `z-index`. */
export function keepAboveBody({ stage, source }: Copy, positioned: Element[]): void {
  const body = source.localName === 'body' && stage.copier.copies.get(source);
  if (body && !isPainted(styleOf(stage.live.documentElement)) && positioned.some((box) => px(styleOf(box).zIndex) < 0))
    pin(body, { isolation: 'isolate' });
}

function behind(source: Element, isBody: boolean): Pins {
  const own = styleOf(source);
  const paper = own.getPropertyValue('--html2pdf-paper');
  if (paper) return { 'background-color': paper };
  // A white source on a grey page is a sheet on a desk.
  if (own.backgroundColor === WHITE) return { 'background-color': own.backgroundColor };

  const pins: Pins = {};
  for (const element of isBody ? [source, ...ancestorsOf(source)] : ancestorsOf(source)) {
    const style = styleOf(element);
    if (style.backgroundImage !== 'none' && /^(html|body)$/.test(element.localName)) {
      for (const name of ['image', 'size', 'repeat', 'position']) {
        pins[`background-${name}`] ??= style.getPropertyValue(`background-${name}`);
      }
    }
    // A see-through tint, such as a dialog's backdrop, is no colour for paper.
    const colour = style.backgroundColor;
    if (!isTransparent(colour) && !/^rgba|\//.test(colour)) return { ...pins, 'background-color': colour };
  }
  return pins;
}
