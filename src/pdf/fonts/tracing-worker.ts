// Traces the glyphs of a source's text while its copy is laid out. It only fills the store of outlines, so nothing waits
// for it, and whatever it has not done in time is traced on the main thread.
import { appendTo } from '../../dom/group-by';
import { readsExactly } from '../../dom/pixels';
import { styleOf } from '../../dom/styles';
import { startWorker } from '../../dom/workers';
import { record, replay } from '../../paint/image/recording';
import { Look } from '../../scene/look';
import type { Path } from '../../scene/path';
import { Fonts, PORTABLE_TEXT, type Font } from '../../scene/text/font';
import { contoursOf } from './contours';
import { createCurveFitter } from './fit-curves';
import { EASEL, TRACED_SIZE, drawGlyph, measuresOf, outlineIn } from './glyph-pictures';
import { keep, keyOf, recall } from './traced-before';

/** The first few pages have nearly all the letters of a document. */
const MOST_TEXTS = 400;
const MOST_LETTERS = 15_000;

const WORKER_SOURCE = `
const drawGlyph = ${drawGlyph}, outlineIn = ${outlineIn}, measuresOf = ${measuresOf}, contoursOf = ${contoursOf};
const fitCurves = (${createCurveFitter})(), replay = ${replay};
const context = new OffscreenCanvas(${EASEL}, ${EASEL}).getContext('2d', { willReadFrequently: true });
onmessage = ({ data: [id, steps, fontSize, letters] }) => {
  const setFont = () => replay(steps, context), read = (width, height) => context.getImageData(0, 0, width, height);
  if (!setFont()) return;
  for (const letter of letters) {
    const ink = context.measureText(letter);
    const picture = drawGlyph({ context, fontSize, setFont, read }, letter, ink, ${TRACED_SIZE});
    const outline = outlineIn(picture, ${TRACED_SIZE}, contoursOf, fitCurves);
    if (outline) postMessage([id, letter, measuresOf(ink), outline]);
  }
};`;

/** Each letter under the size at which its typeface first has it. */
function lettersIn(source: Element): Map<Font, string[]> {
  const fonts = new Fonts(source.ownerDocument);
  const [byStyle, byFace, found] = [new Map<string, Font>(), new Map<string, Set<string>>(), new Map<Font, string[]>()];
  const walker = source.ownerDocument.createTreeWalker(source, NodeFilter.SHOW_TEXT);
  for (let texts = 0, count = 0; texts < MOST_TEXTS && count < MOST_LETTERS && walker.nextNode();) {
    const { data, parentElement: parent } = walker.currentNode as Text;
    if (!parent || !data.trim() || /^(style|script)$/.test(parent.localName)) continue;
    const style = styleOf(parent);
    const lang = parent.closest('[lang]')?.getAttribute('lang') ?? '';
    const key = style.font + lang;
    const font = byStyle.get(key) ?? fonts.of(new Look(style), lang);
    const known = byFace.get(font.face) ?? new Set();
    byStyle.set(key, font);
    byFace.set(font.face, known);
    texts++;
    count += data.length;
    for (const letter of font.isPortable && font.size > 0 ? data.slice(0, MOST_LETTERS) : '') {
      if (known.has(letter) || !PORTABLE_TEXT.test(letter)) continue;
      known.add(letter);
      if (!recall(keyOf(font, letter, measuresOf(font.metrics(letter))))) appendTo(found, font, letter);
    }
  }
  return found;
}

/** Gives the worker, if there is anything for it to do. */
export function traceAhead(source: Element): Worker | undefined {
  const work = source.isConnected && readsExactly() ? [...lettersIn(source)] : [];
  const worker = work.length > 0 ? startWorker(WORKER_SOURCE) : undefined;
  worker?.addEventListener(
    'message',
    ({ data: [id, letter, measures, outline] }: MessageEvent<[number, string, string, Path]>) =>
      keep(keyOf(work[id][0], letter, measures), { outline }),
  );
  work.forEach(([font, letters], id) => {
    const { steps } = record(1, 1, new Map([[font, letters.join('')]]), () => {}) ?? {};
    worker?.postMessage([id, steps, font.size, letters]);
  });
  return worker;
}
