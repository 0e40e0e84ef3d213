// Gathers a text node's words into one run for each line, less what clips hide.
import { type Color, parseColor } from './css';
import { type Area, type Matrix, between, bottomOf, intersect, isEmpty, rightOf, union } from './geometry';
import type { Font } from './text/font';
import type { Box, TextRun, Word } from './box';
import type { Look } from './look';
import { type Locate, placeWords, sameLine } from './words';

/** Turns a client rectangle into an area of the box's space. */
export type ToArea = (rect: DOMRect) => Area;

const CLOCKWISE: Matrix = [0, 1, -1, 0, 0, 0];
const ANTICLOCKWISE: Matrix = [0, -1, 1, 0, 0, 0];

const turnOf = (look: Look): Matrix | undefined =>
  look.has('writing-mode', 'horizontal-tb')
    ? look.get('writing-mode') === 'sideways-lr'
      ? ANTICLOCKWISE
      : CLOCKWISE
    : undefined;

/** Transparent text over its own sharp shadow is text in that colour. */
export function inkOf(look: Look): Color {
  const fill = look.color('-webkit-text-fill-color');
  const shadow = fill[3] === 0 && /(\w+\([^)]*\)) 0px 0px 0px/.exec(look.get('text-shadow'));
  return shadow ? parseColor(shadow[1]) : fill;
}

export const isVertical = (look: Look): boolean => look.once(turnOf) !== undefined;

/** An area of the page in the coordinates of turned text, whose lines run along x. */
function turned({ x, y, width, height }: Area, turn: Matrix): Area {
  return turn === CLOCKWISE
    ? { x: y, y: -x - width, width: height, height: width }
    : { x: -y - height, y: x, width: height, height: width };
}

export interface TextContext {
  box: Box;
  font: Font;
  range: Range;
  toArea: ToArea;
  midWord: boolean;
}

export function readRuns(node: Text, { box, font, range, toArea, midWord }: TextContext): TextRun[] {
  const { look } = box;
  const turn = look.once(turnOf);
  const space = turn ? box.inside.transformed(turn) : box.inside;
  const locate: Locate = (start, end) => {
    range.setStart(node, start);
    range.setEnd(node, end);
    const rects = range.getClientRects();
    const areas: Area[] = [];
    for (let i = 0; i < rects.length; i++) {
      const area = turn ? turned(toArea(rects[i]), turn) : toArea(rects[i]);
      if (!isEmpty(area)) areas.push(area);
    }
    return areas;
  };

  const color = look.once(inkOf);
  const runs: TextRun[] = [];
  const runAt = (area: Area): TextRun => {
    if (runs.at(-1)?.area === area) return runs.at(-1)!;
    let run = runs.findLast((other) => sameLine(other.area, area));
    if (run) run.area = union(run.area, area);
    else {
      const baseline = area.y + (area.height * font.ascent) / (font.ascent + font.descent);
      runs.push((run = { box, space, font, color, area, baseline: Math.round(baseline), words: [], order: 0 }));
    }
    return run;
  };
  // An underline also runs beneath the spaces at either end.
  if (box.decorators.length > 0) locate(0, node.length).forEach(runAt);
  for (const { word, area, altered } of placeWords({ data: node.data, look, font, locate, midWord })) {
    const run = runAt(area);
    if (word.text) run.words.push(word);
    if (altered) run.altered = true;
  }
  runs.forEach(orderVisually);
  return runs;
}

/** PDF readers expect right-to-left text as it stands on the page, and turn it round themselves. */
function orderVisually({ words, font }: TextRun): void {
  if (!words.some(({ rtl }) => rtl)) return;
  words.sort((a, b) => a.x - b.x);
  words.forEach((word, i) => {
    word.space = i === words.length - 1 || words[i + 1].x - word.x - word.width > 0.1 * font.size;
  });
}

/** The word with only those clusters for which `keep` holds, given their left and right edges. */
export function trimWord(word: Word, keep: (left: number, right: number) => boolean): Word[] {
  const { clusters, offsets } = word.shaped;
  const kept = clusters
    .map((_, i) => i)
    .filter((i) => keep(word.x + offsets[i], word.x + offsets[i] + clusters[i].advance));
  if (kept.length === clusters.length) return [word];
  if (kept.length === 0) return [];
  const [first, last] = [kept[0], kept.at(-1)!];
  const width = offsets[last] + clusters[last].advance - offsets[first];
  const left = clusters.slice(first, last + 1);
  const shaped = { clusters: left, offsets: kept.map((i) => offsets[i] - offsets[first]), width, natural: false };
  const text = (word.rtl ? left.toReversed() : left).map((cluster) => cluster.text).join('');
  return [{ ...word, text, x: word.x + offsets[first], width, shaped }];
}

/** Drops the words and letters that lie outside the run's clips. Returns whether anything of the run is left. */
export function keepVisible(run: TextRun): boolean {
  const { area, space, font, baseline } = run;
  // A box of one pixel is a way to hide text.
  if (!(space.window.width > 1 && space.window.height > 1)) return false;
  const window = space.local(space.window);
  const ink = between(
    area.x,
    baseline - 0.75 * font.size,
    rightOf(area),
    Math.min(bottomOf(area), baseline + 0.1 * font.size),
  );
  const shown = intersect(window, ink);
  if (isEmpty(shown)) return false;
  if (shown.width < area.width - 0.01) {
    run.words = run.words.flatMap((word) =>
      trimWord(word, (left, right) => right > window.x + 0.5 && left < rightOf(window) - 0.5),
    );
  }
  return true;
}
