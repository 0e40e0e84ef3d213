import { isEmpty } from '../../scene/geometry';
import { canReadPixels, readPixels } from '../../dom/pixels';
import type { SheetPicture } from './sheet-pictures';

/** In font sizes. Enough of a line to take in a letter or two. */
const SAMPLE_WIDTH = 3;

/**
 * Whether some line of text has left no trace on the canvas. html2canvas can lose content without a word, through
 * CSS that nobody foresaw; a false alarm, from text that is rightly covered, only costs painting the sheet again.
 */
export function lacksText({ scene, context, area, scale }: SheetPicture): boolean {
  if (!canReadPixels()) return false;
  return scene.runs.some(({ words, color, font, baseline, space }) => {
    const word = words.find(({ text }) => /[\p{L}\p{N}]/u.test(text));
    if (!word || color[3] === 0) return false;
    const width = Math.min(word.width, SAMPLE_WIDTH * font.size);
    const sample = space.shown({ x: word.x, y: baseline - 0.5 * font.size, width, height: 0.4 * font.size });
    const [columns, rows] = [Math.floor(sample.width * scale), Math.floor(sample.height * scale)];
    if (isEmpty(sample) || columns < 3 || rows < 1) return false;
    const { data } = readPixels(context, area.x + sample.x * scale, area.y + sample.y * scale, columns, rows);
    const pixels = new Int32Array(data.buffer);
    return pixels.every((pixel) => pixel === pixels[0]);
  });
}
