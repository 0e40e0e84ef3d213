// PDFium takes 256 samples of a shading, however long it is, so thin stripes vanish and sharp edges move. A gradient
// that has such detail is therefore drawn as plain stripes if it is nothing else, and otherwise as several short shadings.
import { type Color, sameColor } from '../scene/css';
import { type Area, stretchOf } from '../scene/geometry';
import { type Gradient, stopsBetween } from '../scene/paints';
import { type Path, polygon } from '../scene/path';

export type Slice = Shading | { stripe: Path; color: Color };

interface Shading {
  gradient: Gradient;
  /** Whether it goes on before its start, and after its end. */
  extend: [boolean, boolean];
  /** Holds all that it paints, which spares a viewer the rest of the shape. */
  within?: Path;
}

const SAMPLES = 256;
/** In CSS pixels on the sheet: eight samples to each. */
const SLICE_LENGTH = SAMPLES / 8;
const MOST_SLICES = 64;
/** A blend over fewer samples than this shows its steps. */
const SMOOTH = 16;
/** Each slice starts this share of its length early, so that no seam shows. */
const OVERLAP = 1 / 16;

const hasDetail = ({ stops }: Gradient): boolean =>
  stops.some(
    (to, i) => i > 0 && to.at - stops[i - 1].at < SMOOTH / SAMPLES && !sameColor(to.color, stops[i - 1].color),
  );

/** The points, or the circles, of the gradient at a share of its length. */
function placeAt({ coordinates }: Gradient, share: number): number[] {
  const half = coordinates.length / 2;
  return coordinates.slice(0, half).map((from, i) => from + share * (coordinates[half + i] - from));
}

function lengthOf(gradient: Gradient): number {
  const [[x0, y0, r0 = 0], [x1, y1, r1 = 0]] = [placeAt(gradient, 0), placeAt(gradient, 1)];
  return Math.hypot(x1 - x0, y1 - y0) + Math.abs(r1 - r0);
}

/** No point of `area` is further from the gradient's start. */
const reachOf = ({ coordinates: [x, y] }: Gradient, area: Area): number =>
  Math.hypot(area.x - x, area.y - y) + Math.hypot(area.width, area.height);

/** The strip across a linear gradient between two shares of its length, long enough to cross `area`. */
function stripOf(gradient: Gradient, from: number, to: number, area: Area): Path {
  const [[x0, y0], [x1, y1]] = [placeAt(gradient, from), placeAt(gradient, to)];
  const reach = reachOf(gradient, area);
  const [dx, dy] = [y0 - y1, x1 - x0].map((side) => (side * reach) / Math.hypot(x1 - x0, y1 - y0));
  return polygon([
    [x0 - dx, y0 - dy],
    [x0 + dx, y0 + dy],
    [x1 + dx, y1 + dy],
    [x1 - dx, y1 - dy],
  ]);
}

/**
 * Viewers smooth the edges of shapes and not those in a shading, so a thin rule shows at any zoom. The widest stripes
 * come first, and reach under their neighbours so that no seam shows.
 */
function stripesOf(gradient: Gradient, area: Area): Slice[] | undefined {
  const beyond = reachOf(gradient, area) / lengthOf(gradient);
  const { stops } = gradient;
  const all = [{ ...stops[0], at: -beyond }, ...stops, { ...stops.at(-1)!, at: 1 + beyond }];
  const bands: { from: number; to: number; color: Color }[] = [];
  for (let i = 1; i < all.length; i++) {
    const [{ at: from, color }, { at: to, color: next }] = [all[i - 1], all[i]];
    if (to - from < 1e-9) continue;
    if (!sameColor(color, next)) return undefined;
    if (bands.length > 0 && sameColor(bands.at(-1)!.color, color)) bands.at(-1)!.to = to;
    else bands.push({ from, to, color });
  }
  const waiting = new Set(bands);
  const widthOf = (i: number): number => bands[i].to - bands[i].from;
  const under = (i: number): number => (waiting.has(bands[i]) ? widthOf(i) / 2 : 0);
  return [...bands.keys()]
    .sort((a, b) => widthOf(b) - widthOf(a))
    .map((i) => {
      const { from, to, color } = bands[i];
      waiting.delete(bands[i]);
      return { stripe: stripOf(gradient, from - under(i - 1), to + under(i + 1), area), color };
    });
}

/** `area` is what is to be covered, in the gradient's coordinates; `stretch` leads from the shape's to the sheet's. */
export function slicesOf(gradient: Gradient, area: Area, stretch: number): Slice[] {
  const length = lengthOf(gradient) * stretchOf(gradient.matrix) * stretch;
  const count = hasDetail(gradient) ? Math.min(MOST_SLICES, Math.ceil(length / SLICE_LENGTH)) : 1;
  if (!(count > 1)) return [{ gradient, extend: [true, true] }];
  const stripes = gradient.coordinates.length === 4 && stripesOf(gradient, area);
  if (stripes) return stripes;
  return Array.from({ length: count }, (_, i): Slice => {
    const [from, to] = [Math.max(0, i - OVERLAP) / count, Math.min(count, i + 1 + OVERLAP) / count];
    const [first, last] = [i === 0, i === count - 1];
    const coordinates = [...placeAt(gradient, from), ...placeAt(gradient, to)];
    const isStrip = coordinates.length === 4 && !first && !last;
    return {
      gradient: { ...gradient, coordinates, stops: stopsBetween(gradient.stops, from, to) },
      extend: [first, last],
      within: isStrip ? stripOf(gradient, from, to, area) : undefined,
    };
  });
}
