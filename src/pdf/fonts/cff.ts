// Writes a CID-keyed font in the Compact Font Format (Adobe Technical Note 5176) from plain outlines.
// fontkit's own subsets cannot serve: it corrupts those of WOFF2 fonts, and cannot hold outlines that were traced.
import type { Path } from '../../scene/path';

const [RLINETO, RRCURVETO, ENDCHAR, RMOVETO] = [5, 8, 14, 21];
const [FONT_BBOX, CHARSET, CHARSTRINGS, PRIVATE, NOMINAL_WIDTH] = [5, 15, 17, 18, 21];
const [ROS, CID_COUNT, FD_ARRAY, FD_SELECT] = [30, 34, 36, 37].map((code) => String.fromCharCode(12, code));
/** The first two strings after the standard ones. */
const [ADOBE, IDENTITY] = [391, 392];

const bytes = (...values: number[]): string => String.fromCharCode(...values.map((value) => value & 255));
const short = (value: number): string => bytes(value >> 8, value);
const long = (value: number): string => short(value >> 16) + short(value);
/** Always five bytes, so that a dictionary's length is known before its offsets are. */
const offset = (value: number): string => bytes(29) + long(value);

function operand(value: number): string {
  const size = Math.abs(value);
  if (size <= 107) return bytes(value + 139);
  if (size <= 1131) return bytes(((size - 108) >> 8) + (value > 0 ? 247 : 251), size - 108);
  return bytes(28) + short(Math.max(-32768, Math.min(32767, value)));
}

function index(items: string[]): string {
  if (items.length === 0) return short(0);
  let end = 1;
  return (
    short(items.length) + bytes(4) + long(1) + items.map((item) => long((end += item.length))).join('') + items.join('')
  );
}

/** One glyph's program. The outline is in thousandths of the font size. */
export function charstring(width: number, outline: Path): string {
  const pen = [0, 0];
  let source = operand(width);
  for (const [operator, ...values] of outline) {
    if (operator === 'h') continue;
    values.forEach((value, i) => {
      source += operand(Math.round(value) - pen[i % 2]);
      pen[i % 2] = Math.round(value);
    });
    source += bytes(operator === 'm' ? RMOVETO : operator === 'l' ? RLINETO : RRCURVETO);
  }
  return source + bytes(ENDCHAR);
}

/** Each glyph's place in `charstrings` is its CID. There must be at least two, the first being the missing glyph. */
export function compactFont(name: string, box: number[], charstrings: string[]): string {
  const count = charstrings.length;
  const topDict = (charset: number, select: number, glyphs: number, fonts: number): string =>
    [ADOBE, IDENTITY, 0].map(operand).join('') +
    ROS +
    offset(count) +
    CID_COUNT +
    box.map(operand).join('') +
    bytes(FONT_BBOX) +
    offset(charset) +
    bytes(CHARSET) +
    offset(select) +
    FD_SELECT +
    offset(glyphs) +
    bytes(CHARSTRINGS) +
    offset(fonts) +
    FD_ARRAY;
  const head = (dict: string): string =>
    bytes(1, 0, 4, 4) + index([name]) + index([dict]) + index(['Adobe', 'Identity']) + index([]);
  const privateDict = operand(0) + bytes(NOMINAL_WIDTH);
  const charset = bytes(2) + short(1) + short(count - 2);
  const select = bytes(3) + short(1) + short(0) + bytes(0) + short(count);
  const parts = [privateDict, charset, select, index(charstrings)];

  let at = head(topDict(0, 0, 0, 0)).length;
  const [privateAt, charsetAt, selectAt, glyphsAt] = parts.map((part) => (at += part.length) - part.length);
  const fonts = index([operand(privateDict.length) + offset(privateAt) + bytes(PRIVATE)]);
  return head(topDict(charsetAt, selectAt, glyphsAt, at)) + parts.join('') + fonts;
}
