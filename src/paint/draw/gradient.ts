// Turns a computed CSS gradient into one that a canvas and a PDF both know: sRGB stops between two points or circles.
import { angleOf, callOf, isColor, lengthOf, parseColor, positionOf, split } from '../../scene/css';
import { IDENTITY } from '../../scene/geometry';
import { type Gradient, type Stop, stopsBetween } from '../../scene/paints';

/** Stops that stand in for a blend in another colour space, or one bent by a hint. */
const SAMPLES = 12;
const MOST_REPEATS = 1000;
const INTERPOLATION = /\bin ([\w-]+(?: \w+ hue)?)/;

export const isPlainGradient = (value: string): boolean => /^(repeating-)?(linear|radial)-gradient\(/.test(value);

interface Written {
  color: string;
  at?: number;
  /** Where the blend towards the next stop is half done. */
  hint?: number;
}

function writtenStops(parts: string[], length: number): Required<Omit<Written, 'hint'>>[] & Written[] {
  const stops: Written[] = [];
  for (const [first, ...rest] of parts.map((part) => split(part, ' '))) {
    if (!isColor(first)) stops.at(-1)!.hint = lengthOf(first, length) / length;
    else if (rest.length === 0) stops.push({ color: first });
    else stops.push(...rest.map((position) => ({ color: first, at: lengthOf(position, length) / length })));
  }
  stops[0].at ??= 0;
  stops.at(-1)!.at ??= 1;
  let reached = -Infinity;
  for (const stop of stops) if (stop.at !== undefined) reached = stop.at = Math.max(reached, stop.at);
  return stops.map((stop, i) => {
    const next = stops.findIndex(({ at }, j) => j >= i && at !== undefined);
    stop.at ??= stops[i - 1].at! + (stops[next].at! - stops[i - 1].at!) / (next - i + 1);
    return { ...stop, at: stop.at };
  });
}

function sampledStops(parts: string[], length: number, method: string | undefined): Stop[] {
  const written = writtenStops(parts, length);
  const space = method ?? (written.every(({ color }) => color.startsWith('rgb')) ? 'srgb' : 'oklab');
  return written.flatMap(({ color, at, hint }: Written & { at: number }, i) => {
    const stops: Stop[] = [{ at, color: parseColor(color) }];
    const next = written[i + 1];
    if (!next) return stops;
    const [from, to] = [stops[0].color, parseColor(next.color)];
    // CSS blends premultiplied colours, so a clear stop lends none of its own.
    if (from[3] === 0) stops.push({ at, color: [to[0], to[1], to[2], 0] });
    if (to[3] === 0) return [...stops, { at: next.at, color: [from[0], from[1], from[2], 0] }];
    const straight = space === 'srgb' && hint === undefined && from[3] === to[3];
    if (straight || from[3] === 0 || next.at === at || !CSS.supports('color', 'color-mix(in srgb,red,red)'))
      return stops;
    const middle = hint === undefined ? 0.5 : Math.min(0.999, Math.max(0.001, (hint - at) / (next.at - at)));
    for (let step = 1; step < SAMPLES; step++) {
      const share = (step / SAMPLES) ** (Math.log(0.5) / Math.log(middle));
      const mixed = parseColor(`color-mix(in ${space},${color},${next.color} ${(100 * share).toFixed(3)}%)`);
      stops.push({ at: at + ((next.at - at) * step) / SAMPLES, color: mixed });
    }
    return stops;
  });
}

/** Stops that cover exactly 0 to `reach`, rescaled to run from 0 to 1. */
function covering(stops: Stop[], reach: number, repeating: boolean): Stop[] {
  const period = stops.at(-1)!.at - stops[0].at;
  let all = repeating && period === 0 ? stops.slice(-1) : stops;
  if (repeating && period > reach / MOST_REPEATS) {
    const first = Math.floor(-stops[0].at / period);
    const shifts = Array.from({ length: Math.ceil(reach / period) + 2 }, (_, i) => (first + i) * period);
    all = shifts.flatMap((shift) => stops.map(({ at, color }) => ({ at: at + shift, color })));
  }
  return stopsBetween(all, 0, reach);
}

function directionOf(head: string, width: number, height: number): number {
  const angle = angleOf(head);
  if (angle !== undefined || !head) return angle ?? Math.PI;
  const x = head.includes('right') ? 1 : head.includes('left') ? -1 : 0;
  const y = head.includes('top') ? 1 : head.includes('bottom') ? -1 : 0;
  return Math.atan2(x * height, y * width);
}

function radiiOf(tokens: string[], across: number[], down: number[], [width, height]: number[]): [number, number] {
  const lengths = tokens.filter((token) => /\d/.test(token));
  if (lengths.length > 0) return [lengthOf(lengths[0], width), lengthOf(lengths.at(-1)!, height)];
  const extent = tokens.find((token) => token.includes('-')) ?? 'farthest-corner';
  const pick = extent.startsWith('closest') ? Math.min : Math.max;
  const [x, y] = [pick(...across), pick(...down)];
  const corner = extent.endsWith('corner');
  if (!tokens.includes('circle')) return corner ? [x * Math.SQRT2, y * Math.SQRT2] : [x, y];
  return corner ? [Math.hypot(x, y), Math.hypot(x, y)] : [pick(x, y), pick(x, y)];
}

/** A linear or radial gradient over a box of that size at the origin. */
export function parseGradient(value: string, width: number, height: number): Gradient {
  const [name, inside] = callOf(value);
  const parts = split(inside, ',');
  const written = isColor(parts[0]) ? '' : parts.shift()!;
  const method = INTERPOLATION.exec(written)?.[1];
  const head = written.replace(INTERPOLATION, '').trim();
  const repeating = name.startsWith('repeating');

  if (name.includes('linear')) {
    const angle = directionOf(head, width, height);
    const length = Math.abs(width * Math.sin(angle)) + Math.abs(height * Math.cos(angle));
    const [dx, dy] = [(Math.sin(angle) * length) / 2, (-Math.cos(angle) * length) / 2];
    const coordinates = [width / 2 - dx, height / 2 - dy, width / 2 + dx, height / 2 + dy];
    return { coordinates, matrix: IDENTITY, stops: covering(sampledStops(parts, length, method), 1, repeating) };
  }

  const [size, position = ''] = head.split(/(?:^| )at /);
  const [x, y] = positionOf(split(position, ' '), width, height);
  const [across, down] = [[x, width - x].map(Math.abs), [y, height - y].map(Math.abs)];
  const [rx, ry] = radiiOf(split(size, ' '), across, down, [width, height]).map((radius) => Math.max(radius, 0.01));
  const reach = Math.hypot(Math.max(...across) / rx, Math.max(...down) / ry);
  const stops = covering(sampledStops(parts, rx, method), reach, repeating);
  return { coordinates: [0, 0, 0, 0, 0, reach * rx], matrix: [1, 0, 0, ry / rx, x, y], stops };
}
