// Everything a box draws around its content: shadows, background, borders, column rules and outline.
import {
  type Area,
  NOWHERE,
  between,
  bottomOf,
  grow,
  inset,
  overlap,
  rightOf,
  snap,
  union,
} from '../../scene/geometry';
import { type Rounded, growRounded, insetRounded, rectPath, rounded } from '../../scene/path';
import { type Box, isBox } from '../../scene/box';
import { borderShape, contentArea, inkArea } from '../../scene/shapes';
import type { Border } from '../../scene/traits';
import type { Assets } from './assets';
import { clipsToText, drawBackground } from './background';
import { drawBorders, drawLine } from './border';
import { isCollapsed, isTable, isTablePart, partsOf } from './collapsed-borders';
import type { DisplayList } from './display-list';
import { drawBoxShadow } from './shadow';
import { type Surface, clipped } from './surface';

/** Its width. It lies over the box's edge. */
const FOCUS_RING = 2;

interface Piece {
  shape: Rounded;
  borders: Border[];
  /** All the pieces set end to end, around this one. */
  unbroken?: Rounded;
}

/** The background of an inline box runs on from line to line. */
export function drawSlice(surface: Surface, box: Box, { shape, unbroken }: Piece, assets: Assets): void {
  if (!unbroken || !box.look.has('background-image')) drawBackground(surface, box, shape, assets);
  else clipped(surface, rectPath(shape.area), () => drawBackground(surface, box, unbroken, assets));
}

/** The box's pieces. One that a line end cuts has no border or rounding on the side of the cut. */
export function piecesOf({ areas, look, traits }: Box): Piece[] {
  const whole =
    areas.length === 1 ||
    `${look.get('box-decoration-break')}${look.get('-webkit-box-decoration-break')}`.includes('clone');
  return areas.map((area, i) => {
    const shape = borderShape(look, area);
    if (whole) return { shape, borders: traits.borders };
    const ends = [i === 0, i === areas.length - 1];
    const [left, right] = look.get('direction') === 'rtl' ? ends.reverse() : ends;
    const borders = traits.borders.map((border, side) =>
      (side === 1 && !right) || (side === 3 && !left) ? { ...border, width: 0 } : border,
    );
    const radii = shape.radii?.map((radius, corner) =>
      (corner === 0 || corner === 3 ? left : right) ? radius : ([0, 0] as const),
    );
    const widthOf = (some: Area[]): number => some.reduce((sum, { width }) => sum + width, 0);
    const before = widthOf(look.get('direction') === 'rtl' ? areas.slice(i + 1) : areas.slice(0, i));
    const unbroken = borderShape(look, { ...area, x: area.x - before, width: widthOf(areas) });
    return { shape: rounded(shape.area, radii), borders, unbroken };
  });
}

/** Paper is white as it is, and painting it would cover what the user has put on the page before. */
const isBlankPaper = ({ parent, look }: Box): boolean =>
  !parent && !look.has('background-image') && look.get('background-color') === 'rgb(255, 255, 255)';

export function addDecoration(list: DisplayList, box: Box, assets: Assets): void {
  const { traits, space, look } = box;
  if (!traits.paints || !traits.visible || isBlankPaper(box)) return;
  const collapsed = isCollapsed(box);
  const track = isTablePart(box) && traits.display !== 'table-cell';
  if (collapsed && !traits.hasBackground && traits.shadows.length === 0) return;
  if (traits.display === 'table-cell' && box.children.length === 0 && !collapsed && look.get('empty-cells') === 'hide')
    return;
  const cells = track && traits.hasBackground ? cellsBehind(box) : undefined;
  // A cell that is painted after its table's grid leaves the grid's lines alone.
  const inLines = collapsed && traits.display === 'table-cell' && (traits.positioned || traits.composited);
  const windows = inLines ? [withinLines(box)] : cells;
  const frame = assets.frameOf(box);

  for (const piece of piecesOf(box)) {
    const legend = legendOf(box);
    const shape = legend ? { ...piece.shape, area: belowLegend(box, legend) } : piece.shape;
    const covered = cells?.reduce(union, shape.area) ?? shape.area;
    list.add(space, frame?.area ?? inkArea(box, covered), (surface) => {
      const window = traits.shadows.length > 0 ? space.local(space.window) : NOWHERE;
      for (const shadow of traits.shadows) if (!shadow.inset) drawBoxShadow(surface, shape, shadow, window, assets);
      if (windows)
        clipped(surface, windows.flatMap(rectPath), () => drawBackground(surface, box, { area: covered }, assets));
      else if (track) drawBackground(surface, box, { area: shape.area }, assets);
      else if (traits.hasBackground && !clipsToText(look)) drawSlice(surface, box, { ...piece, shape }, assets);
      for (const shadow of traits.shadows) {
        if (shadow.inset)
          drawBoxShadow(surface, collapsed ? shape : insetRounded(shape, traits.borderWidths), shadow, window, assets);
      }
      if (frame) surface.image(frame.picture, frame.area);
      else if (legend)
        clipped(
          surface,
          [...rectPath(grow(box.areas[0], 1)), ...rectPath(legend)],
          () => drawBorders(surface, shape, piece.borders),
          true,
        );
      else if (!collapsed && !track) drawBorders(surface, shape, piece.borders);
    });
  }
}

function withinLines({
  areas: [area],
  traits: {
    borderWidths: [top, right, bottom, left],
  },
}: Box): Area {
  return snap(inset(area, [top / 2, right / 2, bottom / 2, left / 2]));
}

/** A row's or column's background shows only behind its cells. Nothing, if those just fill it. */
function cellsBehind(track: Box): Area[] | undefined {
  const [own] = track.areas;
  const column = track.traits.display.includes('column');
  let holder = track;
  while (column && holder.parent && !isTable(holder)) holder = holder.parent;
  const cells = partsOf(holder).flatMap(({ traits, areas }) => (traits.display === 'table-cell' ? areas : []));
  const areas = column ? cells.filter((cell) => overlap({ ...cell, width: 1 }, own)) : cells;
  const covered = areas.reduce((sum, { width, height }) => sum + width * height, 0);
  return areas.length === 0 || Math.abs(covered - own.width * own.height) < 1 ? undefined : areas.map(snap);
}

function legendOf({ element, children }: Box): Area | undefined {
  if (element.localName !== 'fieldset') return undefined;
  const legend = children.filter(isBox).find((child) => child.element.localName === 'legend');
  return legend && !legend.traits.floating && legend.look.get('position') !== 'absolute' ? legend.areas[0] : undefined;
}

/** A fieldset's top border runs through the middle of its legend. */
const belowLegend = ({ areas: [area], traits }: Box, legend: Area): Area =>
  snap(inset(area, [Math.max(0, legend.y - area.y + (legend.height - traits.borderWidths[0]) / 2), 0, 0, 0]));

export function drawOutline(surface: Surface, box: Box): void {
  const { look } = box;
  const style = look.get('outline-style');
  const border = {
    width: style === 'auto' ? FOCUS_RING : look.number('outline-width'),
    style: style === 'auto' ? 'solid' : style,
    color: look.color('outline-color'),
  };
  for (const area of box.areas) {
    drawBorders(
      surface,
      growRounded(borderShape(look, area), (style === 'auto' ? 0 : border.width) + look.number('outline-offset')),
      Array(4).fill(border),
    );
  }
}

export const hasColumnRules = ({ look, traits }: Box): boolean =>
  !/^inline$|table(?!-c)|contents/.test(traits.display) &&
  look.has('column-rule-style') &&
  look.has('column-rule-style', 'hidden');

/** A rule stands in each gap that has content on both sides. */
export function addColumnRules(list: DisplayList, box: Box): void {
  const { look } = box;
  const content = contentArea(box);
  const gap = look.has('column-gap', 'normal') ? look.number('column-gap') : look.number('font-size');
  const fitting = look.has('column-width', 'auto')
    ? Math.floor((content.width + gap) / (look.number('column-width') + gap))
    : Infinity;
  const count = Math.min(look.number('column-count') || Infinity, fitting);
  const border = {
    width: look.number('column-rule-width'),
    style: look.get('column-rule-style'),
    color: look.color('column-rule-color'),
  };
  const contents = (parent: Box): Area[] =>
    parent.children.flatMap((child) =>
      !isBox(child)
        ? [child.area]
        : child.look.get('column-span') === 'all'
          ? []
          : child.children.length > 0
            ? contents(child)
            : child.areas,
    );
  const spanners = box.children.filter(isBox).filter((child) => child.look.get('column-span') === 'all');
  const cuts = [content.y, ...spanners.flatMap(({ areas: [area] }) => [area.y, bottomOf(area)]), bottomOf(content)];
  for (let i = 0; i < cuts.length && Number.isFinite(count); i += 2) {
    const filled = contents(box)
      .filter(({ y }) => y >= cuts[i] - gap && y < cuts[i + 1])
      .reduce(union, NOWHERE);
    for (let column = 1; column < count; column++) {
      const x = content.x + (column * (content.width + gap)) / count - gap / 2;
      const area = snap(between(x - border.width / 2, cuts[i], x + border.width / 2, cuts[i + 1]));
      if (filled.x < x && x < rightOf(filled))
        list.add(box.inside, area, (surface) => drawLine(surface, area, border, true));
    }
  }
}
