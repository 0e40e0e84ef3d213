// Finds where the browser put each word of a text node.
import { type Area, bottomOf, rightOf } from './geometry';
import type { Font } from './text/font';
import {
  IDEOGRAPHIC,
  SIMPLE,
  type Shaped,
  WIDEST_GLYPH,
  graphemesOf,
  kerningOf,
  shape,
  shapeWhole,
} from './text/shaping';
import type { Word } from './box';
import type { Look } from './look';

/** Gives the areas that a stretch of the node covers, with lines running along x. */
export type Locate = (start: number, end: number) => Area[];

export interface TextSource {
  data: string;
  look: Look;
  font: Font;
  locate: Locate;
  /** Whether the node goes on with a word that an earlier node began. */
  midWord: boolean;
}

/** A word, or the part of one that stands on one line and runs in one direction, with an area of that line. */
export interface Placed {
  word: Word;
  area: Area;
  altered?: boolean;
}

export const TOKENS = /[^ \t\n\r\f]+/g;
export const RTL_LETTER =
  /[\u0590-\u065f\u066e-\u06ef\u06fa-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;
/** Soft hyphens, zero-width spaces and direction marks: they steer layout, and would only spoil a search. */
const INVISIBLE = /[\p{Cc}\u00ad\u061c\u200b\u200e\u200f\u2028-\u202e\u2060-\u2069\ufeff]/gu;

/** In pixels. Layout rounds widths to a sixtieth or so. */
const EXACT = 0.1;

export const sameLine = (a: Area, b: Area): boolean =>
  Math.abs(a.y + bottomOf(a) - b.y - bottomOf(b)) < Math.min(a.height, b.height) * 0.25;

/** The characters that are shown for a token. */
export function shownText({ look, font }: Pick<TextSource, 'look' | 'font'>, token: string, midWord: boolean): string {
  const text = token.replace(INVISIBLE, '');
  const transform = look.get('text-transform');
  if (look.has('-webkit-text-security')) return '\u2022'.repeat(text.length);
  if (transform === 'none') return text;
  const locale = /^(tr|az|lt|el)\b/i.exec(font.style.lang)?.[0] ?? 'en';
  if (transform.includes('uppercase')) return text.toLocaleUpperCase(locale);
  if (transform.includes('lowercase')) return text.toLocaleLowerCase(locale);
  if (!transform.includes('capitalize')) return text;
  return text.replace(/[\p{L}\p{N}][\p{L}\p{N}\p{M}'\u2019_]*/gu, (word, at: number) =>
    at === 0 && midWord ? word : word.replace(/./u, (first) => first.toLocaleUpperCase(locale)),
  );
}

/**
 * Asking the browser for each word is slow. Plain text is asked for its lines only, and its words are set into those
 * by their measured widths. Gives nothing unless that fills every line exactly.
 */
function placeByLines(source: TextSource): Placed[] | undefined {
  const { data, font, look } = source;
  const tokens = data.match(TOKENS);
  if (!tokens || tokens.length < 2 || look.has('direction', 'ltr')) return undefined;
  const end = data.lastIndexOf(tokens[tokens.length - 1]) + tokens[tokens.length - 1].length;
  const blank = font.cluster(' ');
  const placed: Placed[] = [];
  for (const line of source.locate(data.indexOf(tokens[0]), end)) {
    for (let pen = 0, first = true; Math.abs(pen - line.width) > EXACT; first = false) {
      const token = tokens[placed.length];
      if (!token || pen > line.width || !SIMPLE.test(token)) return undefined;
      const text = shownText(source, token, placed.length === 0 && source.midWord && data.startsWith(token));
      if (!text) return undefined;
      const shaped = shape(font, text, false);
      if (!first) {
        const before = placed[placed.length - 1].word.shaped.clusters;
        const kerning = kerningOf(font, before[before.length - 1], blank) + kerningOf(font, blank, shaped.clusters[0]);
        pen += blank.advance + font.style.letterSpacing + kerning;
      }
      placed.push({
        word: { text, x: line.x + pen, width: shaped.width, rtl: false, space: true, shaped },
        area: line,
      });
      pen += shaped.width;
    }
  }
  if (placed.length < tokens.length) return undefined;
  placed[placed.length - 1].word.space = end < data.length;
  return placed;
}

export const placeWords = (source: TextSource): Placed[] => placeByLines(source) ?? placeOneByOne(source);

function placeOneByOne(source: TextSource): Placed[] {
  const placed: Placed[] = [];
  for (const { 0: token, index: start } of source.data.matchAll(TOKENS)) {
    const end = start + token.length;
    const areas = source.locate(start, end);
    const count = placed.length;
    if (areas.length === 1) placed.push(place(source, start, end, areas[0]));
    else if (areas.length > 1) placed.push(...placePieces(source, start, end, areas));
    if (placed.length > count) placed.at(-1)!.word.space = end < source.data.length;
  }
  return placed;
}

function place(source: TextSource, start: number, end: number, area: Area): Placed {
  const text = shownText(source, source.data.slice(start, end), start === 0 && source.midWord);
  const rtl = runsRightToLeft(source, text, start);
  const shaped = fit(source, { text, rtl, start, end }, area);
  return { word: { text, x: area.x, width: area.width, rtl, space: false, shaped }, area };
}

function runsRightToLeft({ look, data }: TextSource, text: string, start: number): boolean {
  const rtl = look.get('direction') === 'rtl';
  if (look.get('unicode-bidi').includes('override')) return rtl;
  if (RTL_LETTER.test(text)) return true;
  if (/[\p{L}\p{N}]/u.test(text)) return false;
  // Punctuation on its own takes the direction of the letters on both sides, or else the paragraph's.
  const before = /\p{L}(?=\P{L}*$)/u.exec(data.slice(Math.max(0, start - 20), start))?.[0];
  const after = /\p{L}/u.exec(data.slice(start, start + 20))?.[0];
  return before && after && RTL_LETTER.test(before) === RTL_LETTER.test(after) ? RTL_LETTER.test(before) : rtl;
}

/** One character's area. At a line's start, browsers add the hyphen or an empty box from the line before. */
function locateOne({ locate }: TextSource, start: number, end: number): Area | undefined {
  const areas = locate(start, end);
  return areas.find((area) => sameLine(area, areas.at(-1)!));
}

/** A token that a line end or a change of direction divides. */
function placePieces(source: TextSource, start: number, end: number, areas: Area[]): Placed[] {
  const pieces: { start: number; end: number; area: Area; within: number }[] = [];
  let at = start;
  for (const grapheme of graphemesOf(source.data.slice(start, end))) {
    const [from, to] = [at, (at += grapheme.length)];
    const area = grapheme.replace(INVISIBLE, '') && locateOne(source, from, to);
    if (!area) continue;
    const middle = area.x + area.width / 2;
    const within = areas.findIndex((other) => sameLine(other, area) && other.x <= middle && middle <= rightOf(other));
    const last = pieces.at(-1);
    if (last?.within !== within || !sameLine(last.area, area)) pieces.push({ start: from, end: to, area, within });
    else {
      const x = Math.min(last.area.x, area.x);
      last.area = { ...last.area, x, width: Math.max(rightOf(last.area), rightOf(area)) - x };
      last.end = to;
    }
  }
  return pieces.flatMap((piece, i) => {
    const next = pieces[i + 1];
    const hyphen = next && !sameLine(piece.area, next.area) ? hyphenAfter(source, piece, next.start) : '';
    if (!hyphen) return [place(source, piece.start, piece.end, piece.area)];
    // Some browsers count the hyphen to the last letter.
    const text = shownText(source, source.data.slice(piece.start, piece.end), piece.start > start);
    const width = Math.min(piece.area.width, shape(source.font, text, false).width);
    const before = place(source, piece.start, piece.end, { ...piece.area, width });
    const shaped = shape(source.font, hyphen, false);
    const x = before.word.rtl ? piece.area.x - shaped.width : piece.area.x + width;
    const word = { text: hyphen, x, width: shaped.width, rtl: before.word.rtl, space: false, shaped };
    return [before, { word, area: { ...piece.area, x, width: shaped.width }, altered: true }];
  });
}

/** The hyphen that the browser added where it broke the line, if any. */
function hyphenAfter(
  { data, look, font, locate }: TextSource,
  piece: { start: number; end: number },
  next: number,
): string {
  const mode = look.get('hyphens') || look.get('-webkit-hyphens');
  const custom = /^"(.*)"$/.exec(look.get('hyphenate-character'))?.[1];
  if (mode === 'none') return '';
  if (data.slice(piece.end - 1, next).includes('\u00ad')) return custom ?? '-';
  if (mode !== 'auto' || !/^[\p{Ll}\p{Lu}]{2}$/u.test(data[piece.end - 1] + data[next])) return '';
  // A long word may also have been broken for lack of room, without a hyphen.
  const areas = locate(piece.start, next + 1);
  const covered = areas.filter((area) => sameLine(area, areas[0])).reduce((sum, { width }) => sum + width, 0);
  const letters = shape(font, shownText({ look, font }, data.slice(piece.start, piece.end), true), false).width;
  const forced = look.has('overflow-wrap', 'normal') || look.has('word-break', 'normal');
  return !forced || covered > letters + 0.1 * font.size ? (custom ?? '-') : '';
}

/** The clusters at their natural distances if those give the word its width on the page, or else one by one. */
function fit(source: TextSource, word: { text: string; rtl: boolean; start: number; end: number }, area: Area): Shaped {
  const { font } = source;
  const { text, rtl, start, end } = word;
  const shaped = shape(font, text, rtl);
  // Kerning against the following space accounts for this much.
  const slack = 0.1 * font.size;
  if (Math.abs(shaped.width - area.width) <= slack) return shaped;
  const mayBeOne = area.width < WIDEST_GLYPH * font.size && !IDEOGRAPHIC.test(text);
  if (mayBeOne && Math.abs(font.measure(text) + font.style.letterSpacing - area.width) <= slack)
    return shapeWhole(font, text, rtl);

  const stretched = shaped.offsets.map((offset) => (offset * area.width) / (shaped.width || 1));
  let at = rtl ? end : start;
  const offsets = shaped.clusters.map(({ text: part, advance }, i) => {
    const from = rtl ? (at -= part.length) : (at += part.length) - part.length;
    const cell = text.length === end - start && locateOne(source, from, from + part.length);
    if (!cell) return stretched[i];
    const spare = cell.width - advance - font.style.letterSpacing;
    // Tabular figures stand in the middle of their cells; an opening bracket is trimmed on its left.
    return cell.x - area.x + (/^\d$/.test(part) ? spare / 2 : spare < 0 && /^[\p{Ps}\p{Pi}]/u.test(part) ? spare : 0);
  });
  return { clusters: shaped.clusters, offsets, width: area.width, natural: false };
}
