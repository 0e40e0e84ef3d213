// Readers for computed CSS values, in which colours are resolved and lengths are pixels or percentages.
import { createContext } from '../dom/canvas';
import { readPixels } from '../dom/pixels';

/** sRGB channels from 0 to 255, and opacity from 0 to 1. */
export type Color = readonly [red: number, green: number, blue: number, alpha: number];

export const TRANSPARENT: Color = [0, 0, 0, 0];

export const cssColor = ([r, g, b, a]: Color): string => `rgba(${r},${g},${b},${a})`;
export const sameColor = (a: Color, b: Color): boolean => a === b || a.every((value, i) => value === b[i]);
export const faded = ([r, g, b, a]: Color, by: number): Color => [r, g, b, a * by];
export const isColor = (token: string): boolean =>
  /^(rgba?|hsla?|hwb|(ok)?l(ab|ch)|color(-mix)?)\(|^(#|transparent|currentcolor)/.test(token);

let probe: CanvasRenderingContext2D | undefined;

/** The notations in which browsers give an sRGB colour back. */
function parseSrgb(value: string): Color | undefined {
  const plain = /^rgba?\(([\d.]+), ([\d.]+), ([\d.]+)(?:, ([\d.]+))?\)$/.exec(value);
  if (plain) return [+plain[1], +plain[2], +plain[3], +(plain[4] ?? 1)];
  const hex = /^#(\w\w)(\w\w)(\w\w)$/.exec(value);
  if (hex) return [parseInt(hex[1], 16), parseInt(hex[2], 16), parseInt(hex[3], 16), 1];
  const shares = /^color\(srgb ([-\d.e]+) ([-\d.e]+) ([-\d.e]+)(?: \/ ([-\d.e]+))?\)$/.exec(value);
  const channel = (share: string): number => Math.round(255 * Math.max(0, Math.min(1, +share)));
  return shares ? [channel(shares[1]), channel(shares[2]), channel(shares[3]), +(shares[4] ?? 1)] : undefined;
}

/** Any other notation is left to the browser. It converts the colour or, if too old for that, paints a pixel with it. */
export function parseColor(value: string): Color {
  const plain = parseSrgb(value);
  if (plain) return plain;
  probe ??= createContext(document, 1, 1);
  probe.fillStyle = 'transparent';
  probe.fillStyle = value;
  probe.fillStyle = `color-mix(in srgb,${value},${value})`;
  const converted = parseSrgb(probe.fillStyle);
  if (converted) return converted;
  probe.clearRect(0, 0, 1, 1);
  probe.fillRect(0, 0, 1, 1);
  const [r, g, b, a] = readPixels(probe, 0, 0, 1, 1).data;
  return [r, g, b, a / 255];
}

/** Splits at each separator outside brackets and quotes. */
export function split(value: string, separator: ',' | ' '): string[] {
  const parts: string[] = [];
  let [depth, start, quoted] = [0, 0, false];
  for (let i = 0; i <= value.length; i++) {
    const char = value[i];
    if (char === '\\') i++;
    else if (char === '"') quoted = !quoted;
    else if (quoted) continue;
    else if (char === '(') depth++;
    else if (char === ')') depth--;
    else if (char === undefined || (char === separator && depth === 0)) {
      parts.push(value.slice(start, i).trim());
      start = i + 1;
    }
  }
  return parts.filter(Boolean);
}

/** The name and the text between the brackets of a functional value. */
export function callOf(value: string): [name: string, inside: string] {
  const open = value.indexOf('(');
  return open < 0 ? [value, ''] : [value.slice(0, open), value.slice(open + 1, value.lastIndexOf(')'))];
}

/** The first address in a value. */
export function urlIn(value: string): string | undefined {
  const match = /url\((?:"([^"\\]*(?:\\.[^"\\]*)*)"|([^)]*))\)/s.exec(value);
  const unescape = (_: string, code?: string, char?: string): string =>
    char ?? String.fromCodePoint(parseInt(code!, 16));
  return (match?.[1] ?? match?.[2])?.replace(/\\(?:([\da-f]{1,5}) ?|(.))/gis, unescape);
}

/** A length in pixels; percentages are shares of `whole`. */
export function lengthOf(value: string, whole: number): number {
  if (!value.includes('(')) return (value.endsWith('%') ? (parseFloat(value) * whole) / 100 : parseFloat(value)) || 0;
  const [name, inside] = callOf(value);
  const values = split(inside, ',').map((sum) => sumOf(sum, whole));
  if (name === 'clamp') return Math.max(values[0], Math.min(values[1], values[2]));
  return name === 'max' ? Math.max(...values) : Math.min(...values);
}

function sumOf(expression: string, whole: number): number {
  const terms = [0];
  const tokens = ['+', ...split(expression, ' ')];
  for (let i = 0; i + 1 < tokens.length; i += 2) {
    const value = lengthOf(tokens[i + 1], whole);
    if (tokens[i] === '*') terms[terms.length - 1] *= value;
    else if (tokens[i] === '/') terms[terms.length - 1] /= value;
    else terms.push(tokens[i] === '-' ? -value : value);
  }
  return terms.reduce((a, b) => a + b);
}

const DEGREES: Record<string, number> = { deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 };

/** An angle in radians, if the token is one. */
export function angleOf(token: string): number | undefined {
  const unit = /\d(deg|grad|rad|turn)$/.exec(token)?.[1];
  return unit ? (parseFloat(token) * DEGREES[unit] * Math.PI) / 180 : undefined;
}

const EDGES: Record<string, string> = { left: '0%', top: '0%', center: '50%', right: '100%', bottom: '100%' };

/** A position of up to four tokens, as offsets within `width` × `height`. */
export function positionOf(tokens: string[], width: number, height: number): [number, number] {
  if (tokens.length === 4) {
    const from = (edge: string, offset: string, whole: number): number =>
      EDGES[edge] === '100%' ? whole - lengthOf(offset, whole) : lengthOf(offset, whole);
    return [from(tokens[0], tokens[1], width), from(tokens[2], tokens[3], height)];
  }
  let [x = 'center', y = 'center'] = tokens;
  if (x === 'top' || x === 'bottom' || y === 'left' || y === 'right') [x, y] = [y, x];
  return [lengthOf(EDGES[x] ?? x, width), lengthOf(EDGES[y] ?? y, height)];
}

/** One to four values spread over four sides or corners. */
export const fourOf = <T>([a, b = a, c = a, d = b]: T[]): [T, T, T, T] => [a, b, c, d];

export interface Shadow {
  color: Color;
  x: number;
  y: number;
  blur: number;
  spread: number;
  inset: boolean;
}

/** The visible shadows of a box-shadow or text-shadow, the lowest first. */
export function shadowsOf(value: string): Shadow[] {
  if (value === 'none') return [];
  const shadows = split(value, ',').map((shadow) => {
    const tokens = split(shadow, ' ');
    const [x, y, blur = 0, spread = 0] = tokens.map(parseFloat).filter(Number.isFinite);
    return { color: parseColor(tokens.find(isColor) ?? 'black'), x, y, blur, spread, inset: tokens.includes('inset') };
  });
  return shadows.filter(({ color, x, y, blur, spread }) => color[3] > 0 && (x || y || blur || spread)).reverse();
}
