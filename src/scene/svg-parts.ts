// The geometry, paints and clips of single SVG elements. Each reader says when it meets something it cannot express.
import { pin, styleOf } from '../dom/styles';
import { faded, lengthOf, urlIn } from './css';
import type { Paint, Pen } from './paints';
import { type Area, IDENTITY, type Matrix, matrixOf, multiply, stretchOf } from './geometry';
import { type Path, ellipsePath, parsePath, polygon, rounded, roundedPath } from './path';
import { Look } from './look';
import type { Clip, Space } from './space';

const SVG = 'http://www.w3.org/2000/svg';
/** Uses can refer to each other and multiply without end; past this many, the browser draws the picture. */
const MOST_COPIED = 20_000;
const USE_STYLES = [
  ...['display', 'visibility', 'opacity', 'color', 'fill', 'fill-opacity', 'fill-rule', 'stroke', 'stroke-width'],
  ...['stroke-opacity', 'stroke-linecap', 'stroke-linejoin', 'stroke-dasharray', 'stroke-dashoffset'],
];

const lookOf = (element: Element): Look => new Look(element.ownerDocument.defaultView!.getComputedStyle(element));
const hrefOf = (element: Element): string => element.getAttribute('href') ?? element.getAttribute('xlink:href') ?? '';

function byId(from: Element, address: string): Element | undefined {
  if (!address.includes('#')) return undefined;
  const id = address.slice(address.indexOf('#') + 1);
  const own = (from as SVGElement).ownerSVGElement?.querySelector(`#${CSS.escape(id)}`);
  return own ?? from.ownerDocument.getElementById(id) ?? undefined;
}

export const referenced = (from: Element, value: string): Element | undefined => byId(from, urlIn(value) ?? '');

/** Replaces each `use` by a copy of what it shows, since no script can read the styles in its shadow tree. */
export function expandUses(root: Element): void {
  const budget = { left: MOST_COPIED };
  for (let uses = [...root.querySelectorAll('use')]; uses.length > 0;) {
    // Rules that were written for `use` miss the group that takes its place, and those for `g` must.
    const wanted = uses.map((use) => USE_STYLES.map((name) => styleOf(use).getPropertyValue(name)));
    const groups = uses.map((use) => expand(use, budget));
    const got = groups.map((group) => group && USE_STYLES.map((name) => styleOf(group).getPropertyValue(name)));
    groups.forEach((group, i) =>
      USE_STYLES.forEach((name, j) => group && got[i]?.[j] !== wanted[i][j] && pin(group, { [name]: wanted[i][j] })),
    );
    uses = groups.flatMap((group) => [...(group?.querySelectorAll('use') ?? [])]);
  }
}

function expand(use: SVGUseElement, budget: { left: number }): SVGElement | undefined {
  const target = hrefOf(use).startsWith('#') ? byId(use, hrefOf(use)) : undefined;
  if (!target || target.contains(use) || use.closest('clipPath')) return undefined;
  if ((budget.left -= 1 + target.getElementsByTagName('*').length) < 0) return undefined;
  const create = (name: string, from?: Element): SVGElement => {
    const element = use.ownerDocument.createElementNS(SVG, name) as SVGElement;
    for (const { name: key, value } of from?.attributes ?? [])
      if (!/^(style|id)$|href$/.test(key)) element.setAttribute(key, value);
    if (from) element.style.cssText = (from as SVGElement).style.cssText;
    return element;
  };
  let copy = target.cloneNode(true) as Element;
  if (target.localName === 'symbol') {
    const content = [...copy.childNodes];
    (copy = create('svg', target)).append(...content);
  }
  copy.removeAttribute('id');
  for (const size of copy.localName === 'svg' ? ['width', 'height'] : []) {
    if (use.hasAttribute(size)) copy.setAttribute(size, use.getAttribute(size)!);
  }
  const [group, shifted] = [create('g', use), create('g')];
  shifted.setAttribute('transform', `translate(${use.x.baseVal.value} ${use.y.baseVal.value})`);
  group.appendChild(shifted).append(copy);
  use.replaceWith(group);
  return group;
}

export function pathOf(element: SVGGraphicsElement, look: Look): Path | undefined {
  const value = (name: string): number => (element as unknown as Record<string, SVGAnimatedLength>)[name].baseVal.value;
  switch (element.localName) {
    case 'path':
      return parsePath(/"(.*)"/.exec(look.get('d'))?.[1] ?? (look.get('d') ? '' : (element.getAttribute('d') ?? '')));
    case 'line':
      return polygon([
        [value('x1'), value('y1')],
        [value('x2'), value('y2')],
      ]).slice(0, -1);
    case 'polyline':
    case 'polygon': {
      const points = Array.from((element as SVGPolygonElement).points, ({ x, y }) => [x, y]);
      return polygon(points).slice(0, element.localName === 'polygon' && points.length > 0 ? undefined : -1);
    }
    case 'rect': {
      const { x, y, width, height } = boundsOf(element, value);
      const [rx, ry] = ['rx', 'ry'].map((name) =>
        look.has(name, 'auto') || element.hasAttribute(name)
          ? look.get(name).endsWith('px')
            ? look.number(name)
            : value(name)
          : undefined,
      );
      const radius = [Math.min(rx ?? ry ?? 0, width / 2), Math.min(ry ?? rx ?? 0, height / 2)];
      return width > 0 && height > 0 ? roundedPath(rounded({ x, y, width, height }, Array(4).fill(radius))) : [];
    }
    case 'circle':
    case 'ellipse': {
      const { x, y, width, height } = element.getBBox();
      return width > 0 && height > 0 ? ellipsePath(x + width / 2, y + height / 2, width / 2, height / 2) : [];
    }
    default:
      return undefined;
  }
}

/** CSS may set a rectangle's geometry; but within a clip path Firefox gives it no bounding box. */
function boundsOf(element: SVGGraphicsElement, value: (name: string) => number): Area {
  const box = element.getBBox();
  return box.width > 0 ? box : { x: value('x'), y: value('y'), width: value('width'), height: value('height') };
}

/** A clip path of one untransformed shape. */
export function clipOf(element: Element | undefined): Clip | undefined {
  const shape = element?.firstElementChild as SVGGraphicsElement | null | undefined;
  if (!element || !shape || element.childElementCount > 1) return undefined;
  const look = lookOf(shape);
  const plain = [element, shape].every((each) =>
    ['transform', 'clip-path'].every((name) => !each.hasAttribute(name) && !lookOf(each).has(name)),
  );
  const path = plain && element.getAttribute('clipPathUnits') !== 'objectBoundingBox' && pathOf(shape, look);
  if (!path) return undefined;
  const box = shape.getBBox();
  const bounds = box.width > 0 ? box : { x: -1e5, y: -1e5, width: 2e5, height: 2e5 };
  return { path, bounds, evenOdd: look.get('clip-rule') === 'evenodd' };
}

export function paintOf(
  element: Element,
  look: Look,
  property: 'fill' | 'stroke',
  bounds: Area,
): Paint | 'unknown' | undefined {
  const value = look.get(property);
  const opacity = look.number(`${property}-opacity`);
  if (value === 'none' || opacity === 0) return undefined;
  if (value.startsWith('context')) return 'unknown';
  if (!value.startsWith('url')) return faded(look.color(/^currentcolor$/i.test(value) ? 'color' : property), opacity);
  return gradientOf(referenced(element, value), bounds, opacity) ?? 'unknown';
}

function gradientOf(element: Element | undefined, bounds: Area, opacity: number): Paint | undefined {
  if (!element?.localName.endsWith('Gradient')) return undefined;
  // A gradient takes what it lacks from the one it refers to.
  const chain = [element];
  for (let next; (next = byId(element, hrefOf(chain.at(-1)!))) && !chain.includes(next);) chain.push(next);
  const holder = (name: string): Element | undefined => chain.find((each) => each.hasAttribute(name));
  const attribute = (name: string): string | undefined => holder(name)?.getAttribute(name) ?? undefined;
  const stopElements = chain.map((each) => [...each.querySelectorAll('stop')]).find((found) => found.length > 0);
  if (!stopElements || /reflect|repeat/.test(attribute('spreadMethod') ?? '')) return undefined;

  let reached = 0;
  const stops = stopElements.map((stop) => {
    const look = lookOf(stop);
    reached = Math.max(reached, Math.min(1, stop.offset.baseVal));
    return { at: reached, color: faded(look.color('stop-color'), look.number('stop-opacity') * opacity) };
  });
  const absolute = attribute('gradientUnits') === 'userSpaceOnUse';
  const value = (name: string, initial: string): number =>
    absolute
      ? ((holder(name) ?? element) as unknown as Record<string, SVGAnimatedLength>)[name].baseVal.value
      : lengthOf(attribute(name) ?? initial, 1);
  const own = (holder('gradientTransform') as SVGGradientElement | undefined)?.gradientTransform.baseVal.consolidate();
  const units: Matrix = absolute ? IDENTITY : [bounds.width, 0, 0, bounds.height, bounds.x, bounds.y];
  const matrix = own ? multiply(units, matrixOf(own.matrix)) : units;
  // A gradient of no length paints its last stop. Canvases paint nothing for it, and PDF viewers disagree.
  const last = stops.at(-1)!.color;
  if (element.localName === 'linearGradient') {
    const [x1, y1, x2, y2] = [value('x1', '0'), value('y1', '0'), value('x2', '1'), value('y2', '0')];
    return x1 === x2 && y1 === y2 ? last : { stops, matrix, coordinates: [x1, y1, x2, y2] };
  }
  if (value('r', '.5') === 0) return last;
  const [x, y] = [value('cx', '.5'), value('cy', '.5')];
  const focus = [attribute('fx') ? value('fx', '') : x, attribute('fy') ? value('fy', '') : y];
  return { stops, matrix, coordinates: [...focus, lengthOf(attribute('fr') ?? '0', 1), x, y, value('r', '.5')] };
}

export function penOf(element: SVGGraphicsElement, look: Look, space: Space): Pen | 'unknown' | undefined {
  const color = look.has('stroke') ? paintOf(element, look, 'stroke', element.getBBox()) : undefined;
  if (!color || look.number('stroke-width') <= 0) return undefined;
  const dashes = look.get('stroke-dasharray');
  if (
    color === 'unknown' ||
    'stops' in color ||
    `${look.get('stroke-width')}${dashes}${look.get('stroke-dashoffset')}`.includes('%')
  )
    return 'unknown';
  const [a, b, c, d] = space.toSheet;
  const fixed = look.get('vector-effect') === 'non-scaling-stroke';
  if (fixed && Math.abs(Math.hypot(a, b) / Math.hypot(c, d) - 1) > 0.02) return 'unknown';
  const scale = fixed ? 1 / stretchOf(space.toSheet) : 1;
  const declared = parseFloat(element.getAttribute('pathLength') ?? '');
  const along = scale * (declared > 0 ? (element as SVGGeometryElement).getTotalLength() / declared : 1);
  const dash = dashes === 'none' ? [] : dashes.split(/[, ]+/).map((length) => lengthOf(length, 0) * along);
  return {
    color,
    width: look.number('stroke-width') * scale,
    cap: look.get('stroke-linecap') as CanvasLineCap,
    join: look.get('stroke-linejoin') as CanvasLineJoin,
    miterLimit: look.number('stroke-miterlimit'),
    dash: dash.some((length) => length > 0) ? dash : [],
    dashOffset: lengthOf(look.get('stroke-dashoffset'), 0) * along,
  };
}
