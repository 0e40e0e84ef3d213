import { type Color, sameColor } from '../../scene/css';
import { type Area, type Sides, bottomOf, rightOf } from '../../scene/geometry';
import { type Path, type Rounded, insetRounded, polygon, rectPath, roundedPath } from '../../scene/path';
import type { Border } from '../../scene/traits';
import { type Pen, type Surface, clipped } from './surface';

const scaled = (widths: Sides, by: number): Sides => [widths[0] * by, widths[1] * by, widths[2] * by, widths[3] * by];

/** The band of the border between two shares of its width, to be filled by the even-odd rule. */
const ring = (shape: Rounded, widths: Sides, from = 0, to = 1): Path => [
  ...roundedPath(insetRounded(shape, scaled(widths, from))),
  ...roundedPath(insetRounded(shape, scaled(widths, to))),
];

/** The shadowed and the lit side of a three-dimensional border. */
function shade([r, g, b, a]: Color, dark: boolean): Color {
  const brightest = Math.max(r, g, b);
  if (brightest < 33) return dark ? [84, 84, 84, a] : [168, 168, 168, a];
  const share = dark
    ? Math.max(0, brightest - 84) / brightest
    : brightest > 230
      ? 1
      : Math.min(255, brightest + 84) / brightest;
  return [r * share, g * share, b * share, a];
}

/** The bands of one side, as shares of its width and a colour. */
function bandsOf({ style, color, width }: Border, side: number): [from: number, to: number, color: Color][] {
  const lit = side === 1 || side === 2;
  if (style === 'double' && width >= 3) {
    const line = Math.round(width / 3) / width;
    return [
      [0, line, color],
      [1 - line, 1, color],
    ];
  }
  if (style === 'inset' || style === 'outset') return [[0, 1, shade(color, lit === (style === 'outset'))]];
  if (style !== 'groove' && style !== 'ridge') return [[0, 1, color]];
  return [
    [0, 0.5, shade(color, lit === (style === 'ridge'))],
    [0.5, 1, shade(color, lit === (style === 'groove'))],
  ];
}

const isBroken = ({ style }: Border): boolean => style === 'dashed' || style === 'dotted';

/** Dashes or dots, with the gaps stretched so that the line starts and ends on one. */
function brokenPen({ style, width, color }: Border, length: number, closed: boolean): Pen {
  const dash = style === 'dotted' ? width : width * (width >= 3 ? 2 : 3);
  const wanted = style === 'dotted' || width >= 3 ? width : 2 * width;
  const gaps = Math.max(1, Math.round((closed ? length : length - dash) / (dash + wanted)));
  const gap = Math.max(0, (closed ? length : length - dash) / gaps - dash);
  if (style === 'dotted' && width >= 3)
    return { color, width, cap: 'round', dash: [0, dash + gap], dashOffset: dash / 2 + gap };
  return { color, width, dash: [dash, gap] };
}

/** A straight line that fills `area`, as a collapsed border or a column rule does. */
export function drawLine(surface: Surface, area: Area, border: Border, upright: boolean): void {
  const { x, y, width, height } = area;
  if (isBroken(border)) {
    const path: Path = upright
      ? [
          ['m', x + width / 2, y],
          ['l', x + width / 2, y + height],
        ]
      : [
          ['m', x, y + height / 2],
          ['l', x + width, y + height / 2],
        ];
    return surface.stroke(path, brokenPen(border, upright ? height : width, false));
  }
  for (const [from, to, color] of bandsOf(border, 0)) {
    const band = upright
      ? { x: x + from * width, width: (to - from) * width }
      : { y: y + from * height, height: (to - from) * height };
    surface.fill(rectPath({ ...area, ...band }), color);
  }
}

/** One side's share of the border: between the lines that run inwards from its corners, `from` and `to` widths deep. */
function wedge(area: Area, [top, right, bottom, left]: Sides, side: number, from: number, to: number): Path {
  const corners = (depth: number): number[][] => [
    [area.x + left * depth, area.y + top * depth],
    [rightOf(area) - right * depth, area.y + top * depth],
    [rightOf(area) - right * depth, bottomOf(area) - bottom * depth],
    [area.x + left * depth, bottomOf(area) - bottom * depth],
  ];
  const [outer, inner, next] = [corners(from), corners(to), (side + 1) % 4];
  return polygon([outer[side], outer[next], inner[next], inner[side]]);
}

function strip({ x, y, width, height }: Area, side: number, thickness: number): Area {
  if (side % 2 === 0) return { x, y: side === 0 ? y : y + height - thickness, width, height: thickness };
  return { x: side === 3 ? x : x + width - thickness, y, width: thickness, height };
}

function strokeRound(surface: Surface, shape: Rounded, widths: Sides, border: Border): void {
  const middle = insetRounded(shape, scaled(widths, 0.5));
  const saved = (middle.radii ?? []).reduce((sum, [x, y]) => sum + (x + y) * (1 - Math.PI / 4), 0);
  surface.stroke(roundedPath(middle), brokenPen(border, 2 * (middle.area.width + middle.area.height) - saved, true));
}

export function drawBorders(surface: Surface, shape: Rounded, borders: readonly Border[]): void {
  const widths: Sides = [borders[0].width, borders[1].width, borders[2].width, borders[3].width];
  const present = borders.filter(({ width }) => width > 0);
  const [first] = present;
  if (!first) return;
  const alike = present.every(({ style, color }) => style === first.style && sameColor(color, first.color));
  if (alike && first.color[3] === 0) return;
  if (alike && shape.radii && isBroken(first) && widths.every((width) => width === first.width)) {
    return strokeRound(surface, shape, widths, first);
  }
  if (alike && first.style === 'solid') {
    if (shape.radii) return surface.fill(ring(shape, widths), first.color, true);
    // Rectangles rather than a ring, whose coinciding edges leave hairlines where a side has no width.
    return surface.fill(
      widths.flatMap((width, side) => (width > 0 ? rectPath(strip(shape.area, side, width)) : [])),
      first.color,
    );
  }

  const { area } = shape;
  const toMiddle = Math.min(area.width / (widths[1] + widths[3]), area.height / (widths[0] + widths[2]));
  borders.forEach((border, side) => {
    if (border.width === 0 || border.color[3] === 0) return;
    if (shape.radii) {
      clipped(surface, wedge(area, widths, side, 0, Math.max(1, toMiddle)), () => {
        if (isBroken(border)) strokeRound(surface, shape, widths, border);
        else
          for (const [from, to, color] of bandsOf(border, side))
            surface.fill(ring(shape, widths, from, to), color, true);
      });
    } else if (isBroken(border)) drawLine(surface, strip(area, side, border.width), border, side % 2 === 1);
    else
      for (const [from, to, color] of bandsOf(border, side)) surface.fill(wedge(area, widths, side, from, to), color);
  });
}
