// The browser tells no script where it put an ellipsis, so it is placed again here by the same rules.
import { between, bottomOf, inset, rightOf } from './geometry';
import type { Font } from './text/font';
import { shape } from './text/shaping';
import { type Box, type TextRun, isBox } from './box';
import type { Look } from './look';
import { trimWord } from './runs';
import { contentArea } from './shapes';

const ELLIPSIS = '\u2026';

const clampOf = (look: Look): number =>
  look.get('-webkit-box-orient') === 'vertical' ? look.number('-webkit-line-clamp') : 0;

export const mayTruncate = ({ look, traits }: Box): boolean =>
  traits.clips &&
  (look.once(clampOf) > 0 || (look.get('text-overflow') === 'ellipsis' && !/flex|grid/.test(traits.display)));

function linesOf(box: Box, throughBlocks: boolean): TextRun[][] {
  const runsIn = ({ children }: Box): TextRun[] =>
    children.flatMap((child) => (!isBox(child) ? [child] : throughBlocks || child.traits.inline ? runsIn(child) : []));
  const lines: TextRun[][] = [];
  for (const run of runsIn(box)) {
    const line = lines.at(-1);
    if (line && run.area.y + run.area.height / 2 < bottomOf(line[0].area)) line.push(run);
    else lines.push([run]);
  }
  return lines;
}

/** Cuts the lines that `text-overflow` or `line-clamp` end with an ellipsis, and adds it. */
export function truncateLines(box: Box, font: Font): void {
  const clamp = box.look.once(clampOf);
  const lines = linesOf(box, clamp > 0);
  // A cell holds only half of each collapsed border.
  const shared = box.traits.display === 'table-cell' && box.look.get('border-collapse') === 'collapse' ? -0.5 : 0;
  const [, right, , left] = box.traits.borderWidths;
  const content = inset(contentArea(box), [0, shared * right, 0, shared * left]);
  const rtl = box.look.get('direction') === 'rtl';
  const { width } = shape(font, ELLIPSIS, false);
  const sticksOut = ({ area }: TextRun): boolean =>
    (rtl ? content.x - area.x : rightOf(area) - rightOf(content)) > 0.05;
  const fits = (left: number, right: number): boolean =>
    rtl ? left >= content.x + width : right <= rightOf(content) - width;

  lines.forEach((line, i) => {
    if (clamp ? i !== clamp - 1 || lines.length === clamp : !line.some(sticksOut)) return;
    for (const run of line) {
      const { words, area } = run;
      run.words = words.flatMap((word) => trimWord(word, fits));
      run.altered = true;
      const [first, last] = [run.words[0], run.words.at(-1)!];
      run.area = first ? between(first.x, area.y, last.x + last.width, bottomOf(area)) : { ...area, width: 0 };
    }
    const run = line.findLast(({ words }) => words.length > 0);
    if (!run) return;
    const shaped = shape(run.font, ELLIPSIS, false);
    const x = rtl ? run.area.x - shaped.width : rightOf(run.area);
    const word = { text: ELLIPSIS, x, width: shaped.width, rtl, space: !rtl, shaped };
    if (!rtl) run.words.at(-1)!.space = false;
    run.words.splice(rtl ? 0 : run.words.length, 0, word);
    run.area = { ...run.area, x: Math.min(x, run.area.x), width: run.area.width + shaped.width };
  });
}
