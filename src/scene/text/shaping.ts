// Splits words into clusters that can be drawn one by one and still look as the whole word does. A PDF font then
// needs each cluster only once. The browser's own measurements are the judge: what does not add up stays whole.
import type { Cluster, Font } from './font';

/** A word's clusters from left to right, each with its distance from the word's left edge. */
export interface Shaped {
  clusters: readonly Cluster[];
  offsets: readonly number[];
  width: number;
  /** Whether a canvas that is given the whole word puts the clusters at these offsets. */
  natural: boolean;
}

const JOINER = '\u200d';
/** Makes a canvas lay out, and mirror, what follows from right to left. */
export const RIGHT_TO_LEFT = '\u202e';
/** Bounds the memory that a long document's vocabulary takes. */
const MOST_WORDS = 5000;

/** In font sizes; the coordinates of a PDF font's glyph reach no further. */
export const WIDEST_GLYPH = 30;

/** Alphabets without combining marks, written from left to right. */
export const SIMPLE = /^[ -\u02ff\u0370-\u0482]*$/;
/** Sequences that text and programming fonts may join into one glyph. */
const MAY_JOIN = /ff[il]|f[filjt]|[-=<>!|&:+*/~]{2,3}/;
const LIGATURES = new RegExp(`${MAY_JOIN.source}|[^]`, 'g');
const CURSIVE = /[\p{sc=Arabic}\p{sc=Syriac}\p{sc=Nko}\p{sc=Mongolian}\p{sc=Adlam}]/u;
/** The Brahmic scripts, whose syllables may merge and reorder; Thai and Lao do neither. */
const BRAHMIC = /[\u0900-\u0dff\u0f00-\u109f\u1780-\u17ff\u1a00-\u1c4f\ua800-\uabff]/;
/** Arabic letters that do not join the following one. */
const ENDS_JOINING =
  /^[\u0621-\u0625\u0627\u0629\u062f-\u0632\u0648\u0671-\u0677\u0688-\u0699\u06c0\u06c3-\u06cb\u06cd\u06cf\u06d2\u06d3\u06d5]|\u200c$/;
const LAM_ALEF = /^\u0644\p{M}*[\u0622\u0623\u0625\u0627]/u;
export const IDEOGRAPHIC = /[\u2e80-\ud7ff\uf900-\ufaff\uff00-\uffef\u{20000}-\u{3ffff}]/u;

let segmenter: Intl.Segmenter | undefined;

export function graphemesOf(text: string): string[] {
  if (SIMPLE.test(text)) return text.split('');
  if (!Intl.Segmenter) return text.match(/\p{RI}{2}|[^](?:[\p{M}\p{EMod}]|\u200d[^]?)*/gu) ?? [];
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

export function shape(font: Font, text: string, rtl: boolean): Shaped {
  const key = rtl ? RIGHT_TO_LEFT + text : text;
  let shaped = font.words.get(key);
  if (!shaped) {
    if (font.words.size >= MOST_WORDS) font.words.clear();
    font.words.set(key, (shaped = shapeAfresh(font, text, rtl)));
  }
  return shaped;
}

/** The word as one cluster, for a ligature that we could not foresee, such as an icon's name. */
export function shapeWhole(font: Font, text: string, rtl: boolean): Shaped {
  const cluster = clusterOf(font, text, rtl);
  return { clusters: [cluster], offsets: [0], width: cluster.advance, natural: true };
}

const clusterOf = (font: Font, text: string, rtl: boolean): Cluster =>
  font.cluster(text, rtl ? RIGHT_TO_LEFT + text : text);

function shapeAfresh(font: Font, text: string, rtl: boolean): Shaped {
  const simple = SIMPLE.test(text);
  if (simple && !rtl) return shapeSimple(font, text);
  const cursive = CURSIVE.test(text);
  const complex = cursive || BRAHMIC.test(text);
  const spacing = cursive ? 0 : font.style.letterSpacing;
  let units: string[];
  if (cursive) units = joinedPieces(text);
  else if (complex) units = spacing ? graphemesOf(text) : [text];
  else units = graphemesOf(text);

  const clusters: Cluster[] = [];
  const starts: number[] = [];
  let [pen, previous] = [0, undefined as Cluster | undefined];
  for (const unit of units) {
    const whole = clusterOf(font, unit, rtl);
    if (previous && !IDEOGRAPHIC.test(unit)) pen += kerningOf(font, previous, whole);
    for (const cluster of complex ? takeApart(font, whole, rtl, cursive) : [whole]) {
      clusters.push(cluster);
      starts.push(pen);
      pen += cluster.advance + spacing;
    }
    previous = whole;
  }
  if (!rtl) return { clusters, offsets: starts, width: pen, natural: !spacing };
  const offsets = starts.map((start, i) => pen - start - clusters[i].advance - spacing);
  return { clusters: clusters.reverse(), offsets: offsets.reverse(), width: pen, natural: !spacing };
}

/** The same for most words of most documents, with less ado. */
function shapeSimple(font: Font, text: string): Shaped {
  const spacing = font.style.letterSpacing;
  const units = !spacing && MAY_JOIN.test(text) ? text.match(LIGATURES)! : text;
  const clusters: Cluster[] = [];
  const offsets: number[] = [];
  let pen = 0;
  for (let i = 0; i < units.length; i++) {
    const cluster = font.cluster(units[i]);
    if (i > 0) pen += kerningOf(font, clusters[i - 1], cluster);
    clusters.push(cluster);
    offsets.push(pen);
    pen += cluster.advance + spacing;
  }
  return { clusters, offsets, width: pen, natural: !spacing };
}

export function kerningOf(font: Font, first: Cluster, second: Cluster): number {
  let kerning = first.kerning.get(second);
  if (kerning === undefined) {
    kerning = font.measure(first.drawn + second.text) - first.advance - second.advance;
    first.kerning.set(second, kerning);
  }
  return kerning;
}

const joins = (grapheme: string): boolean =>
  /^\p{L}/u.test(grapheme) && (CURSIVE.test(grapheme) || grapheme[0] === '\u0640');

/** The stretches of a cursive word within which every letter joins the next. */
function joinedPieces(text: string): string[] {
  const pieces: string[] = [];
  let open = false;
  for (const grapheme of graphemesOf(text)) {
    if (open && joins(grapheme)) pieces[pieces.length - 1] += grapheme;
    else pieces.push(grapheme);
    open = joins(grapheme) && !ENDS_JOINING.test(grapheme);
  }
  return pieces;
}

/** The letters or syllables of `whole` in their joined forms, if together they are exactly as wide. */
function takeApart(font: Font, whole: Cluster, rtl: boolean, cursive: boolean): Cluster[] {
  const letters = graphemesOf(whole.text);
  if (letters.length > 1 && LAM_ALEF.test(letters.slice(-2).join(''))) letters.push(letters.splice(-2).join(''));
  if (letters.length === 1) return [whole];
  const parts = letters.map((letter, i) => {
    const joined = cursive ? (i > 0 ? JOINER : '') + letter + (i < letters.length - 1 ? JOINER : '') : letter;
    return font.cluster(letter, rtl ? RIGHT_TO_LEFT + joined : joined);
  });
  const width = parts.reduce((sum, { advance }) => sum + advance, 0);
  const tooWide = whole.advance > WIDEST_GLYPH * font.size;
  return tooWide || Math.abs(width - whole.advance) < 0.002 * font.size ? parts : [whole];
}
