// The outlines of a box, and the clips and transforms that its style asks for.
import { callOf, fourOf, lengthOf, positionOf, split } from './css';
import { type Area, type Sides, between, bottomOf, grow, inset, rightOf, snap } from './geometry';
import {
  type Path,
  type Rounded,
  boundsOf,
  ellipsePath,
  insetRounded,
  parsePath,
  polygon,
  rectPath,
  rounded,
  roundedPath,
} from './path';
import type { Box } from './box';
import type { Look } from './look';
import type { Clip } from './space';
import { SIDES } from './traits';

/** Further than any sheet reaches. */
const FAR = 1e5;
const SMALL_DOT = 10;

function cornersOf(look: Look): string[][] | undefined {
  if (look.get('border-radius') === '0px') return undefined;
  return ['top-left', 'top-right', 'bottom-right', 'bottom-left'].map((corner) =>
    split(look.get(`border-${corner}-radius`), ' '),
  );
}

/** The outer edge of the border, on whole pixels. */
export function borderShape(look: Look, exact: Area): Rounded {
  const corners = look.once(cornersOf);
  // A pixel more or less would distort a bullet.
  const area = exact.width < SMALL_DOT && Math.abs(exact.width - exact.height) < 0.1 ? exact : snap(exact);
  return rounded(
    area,
    corners?.map(([x, y = x]) => [lengthOf(x, area.width), lengthOf(y, area.height)]),
  );
}

/** Read from the element itself: boxes that share a look may resolve a percentage differently. */
export function paddingOf({ element }: Box): Sides {
  const style = element.ownerDocument.defaultView!.getComputedStyle(element);
  return fourOf(SIDES.map((side) => parseFloat(style.getPropertyValue(`padding-${side}`)) || 0));
}

export const contentArea = (box: Box): Area => inset(inset(box.areas[0], box.traits.borderWidths), paddingOf(box));

export function overflowClip({ look, traits, areas }: Box): Clip {
  const shape = insetRounded(borderShape(look, areas[0]), traits.borderWidths);
  const open = [look.get('overflow-x') === 'visible', look.get('overflow-y') === 'visible'];
  if (open[0] === open[1]) return { path: roundedPath(shape), bounds: shape.area };
  const bounds = inset(shape.area, open[0] ? [0, -FAR, 0, -FAR] : [-FAR, 0, -FAR, 0]);
  return { path: rectPath(bounds), bounds };
}

/** The old `clip` property, by which text is hidden from all but screen readers. */
export function rectClip(look: Look, area: Area): Clip | undefined {
  if (!look.has('clip', 'auto') || !/absolute|fixed/.test(look.get('position'))) return undefined;
  const automatic = [0, area.width, area.height, 0];
  const edges = callOf(look.get('clip'))[1].split(/[, ]+/);
  const [top, right, bottom, left] = edges.map((edge, i) => (edge === 'auto' ? automatic[i] : parseFloat(edge)));
  const bounds = between(area.x + left, area.y + top, area.x + right, area.y + bottom);
  return { path: rectPath(bounds), bounds };
}

/** A clip-path that is a basic shape within the border box. */
export function shapeClip(look: Look, area: Area): Clip | undefined {
  const value = look.get('clip-path');
  if (!/\)( border-box)?$/.test(value)) return undefined;
  const [name, inside] = callOf(value);
  const { x, y, width, height } = area;
  const evenOdd = inside.startsWith('evenodd');
  const parts = split(inside, ',').filter((part) => part !== 'evenodd' && part !== 'nonzero');
  if (name === 'inset') return insetClip(inside, area);
  let path: Path | undefined;
  if (name === 'circle' || name === 'ellipse') path = ellipseClip(name, inside, area);
  else if (name === 'path') {
    path = parsePath(parts[0].slice(1, -1))?.map(([op, ...v]) => [op, ...v.map((n, i) => n + (i % 2 ? y : x))]);
  } else if (name === 'polygon') {
    const points = parts.map((point) => positionOf(split(point, ' '), width, height));
    path = polygon(points.map(([dx, dy]) => [x + dx, y + dy]));
  }
  return path && { path, evenOdd, bounds: boundsOf(path) };
}

function insetClip(inside: string, area: Area): Clip {
  const [offsets, round = '0'] = inside.split(' round ');
  const sides = fourOf(split(offsets, ' ')).map((side, i) => lengthOf(side, i % 2 ? area.width : area.height));
  const [across, down = across] = round.split(' / ').map((radii) => fourOf(split(radii, ' ')));
  const bounds = inset(area, fourOf(sides));
  const radii = across.map((radius, i) => [lengthOf(radius, area.width), lengthOf(down[i], area.height)] as const);
  return { path: roundedPath(rounded(bounds, radii)), bounds };
}

function ellipseClip(name: string, inside: string, area: Area): Path {
  const [size, at = ''] = inside.split(/(?:^| )at /);
  const [dx, dy] = positionOf(split(at, ' '), area.width, area.height);
  const [x, y] = [area.x + dx, area.y + dy];
  const [across, down] = [[dx, rightOf(area) - x].map(Math.abs), [dy, bottomOf(area) - y].map(Math.abs)];
  const radius = (token = 'closest-side', distances: number[], whole: number): number =>
    token.endsWith('side') ? Math[token === 'closest-side' ? 'min' : 'max'](...distances) : lengthOf(token, whole);
  const [first, second] = split(size, ' ');
  if (name === 'ellipse')
    return ellipsePath(x, y, radius(first, across, area.width), radius(second, down, area.height));
  const r = radius(first, [...across, ...down], Math.hypot(area.width, area.height) / Math.SQRT2);
  return ellipsePath(x, y, r, r);
}

/** An element's transform properties, noted before they are switched off for measuring. */
export function readTransform(style: CSSStyleDeclaration): (area: Area) => DOMMatrix {
  const [origin, translate, rotate, scale, transform] = [
    'transform-origin',
    'translate',
    'rotate',
    'scale',
    'transform',
  ]
    .map((property) => style.getPropertyValue(property))
    .map((value) => (value === 'none' ? [] : split(value, ' ')));
  return (area) => {
    const axis = rotate.length === 2 ? rotate[0].toUpperCase() : rotate.length === 4 ? '3d' : '';
    const turn = rotate.length > 0 ? `rotate${axis}(${rotate.slice(rotate.length === 2 ? 1 : 0).join(',')})` : '';
    const [wide = 1, tall = wide, deep = 1] = scale.map(Number);
    const [x, y, z = 0] = origin.map(parseFloat).map((at, i) => at + ([area.x, area.y][i] ?? 0));
    const [dx = 0, dy = 0, dz = 0] = translate.map((length, i) => lengthOf(length, i ? area.height : area.width));
    return new DOMMatrix()
      .translateSelf(x + dx, y + dy, z + dz)
      .multiplySelf(new DOMMatrix(turn))
      .scaleSelf(wide, tall, deep)
      .multiplySelf(new DOMMatrix(transform.join(' ')))
      .translateSelf(-x, -y, -z);
  };
}

/** How far shadows and the outline reach beyond the border box. */
export function inkArea({ traits, look }: Box, area: Area): Area {
  const reaches = traits.shadows.map(({ x, y, blur, spread, inset }) =>
    inset ? 0 : Math.max(Math.abs(x), Math.abs(y)) + 1.5 * blur + spread,
  );
  if (traits.hasOutline) reaches.push(look.number('outline-width') + look.number('outline-offset'));
  return reaches.length > 0 ? grow(area, Math.max(0, ...reaches)) : area;
}
