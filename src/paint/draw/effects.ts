// Filters, masks and text-shaped backgrounds. PDF has no equal for them, so each becomes a picture of that box alone.
import { type Area, grow, intersect, invert, isEmpty, overlap, stretchOf } from '../../scene/geometry';
import { type Box, type TextRun, extentOf, isBox } from '../../scene/box';
import type { Look } from '../../scene/look';
import { boundsOf, rectPath, roundedPath } from '../../scene/path';
import { maskPrefix } from '../../scene/traits';
import type { Assets } from './assets';
import { drawLayers, isSpecialLayer, layersOf } from './background';
import { CanvasSurface } from './canvas-surface';
import { drawSlice, piecesOf } from './decoration';
import { DisplayList } from './display-list';
import { filterByHand } from './filters';
import { type Surface, clipped } from './surface';

export const runsIn = ({ children }: Box): TextRun[] =>
  children.flatMap((child) => (isBox(child) ? runsIn(child) : [child]));

/** Only the browser's own picture of a box shows such a filter. */
const hasSvgFilter = ({ look }: Box): boolean => look.get('filter').includes('url(');

/** How far a filter's blurs and shadows may reach. */
export function filterReach({ look }: Box): number {
  const lengths = look.get('filter').match(/[\d.]+(?=px)/g) ?? [];
  return Math.ceil(lengths.reduce((sum, length) => sum + 3 * +length, look.get('filter').includes('url(') ? 20 : 0));
}

/** Adds a picture of `bounds`, an area of the sheet, within the clips of the box. */
function addLayer(
  list: DisplayList,
  box: Box,
  bounds: Area,
  assets: Assets,
  paint: (layer: CanvasSurface) => CanvasSurface,
): void {
  const area = intersect(bounds, box.space.window);
  if (isEmpty(area)) return;
  list.add(box.space.transformed(invert(box.space.toSheet)), area, (surface) => {
    const layer = paint(CanvasSurface.create(assets.document, area, assets.scale));
    surface.image(layer.toPicture(), layer.area);
  });
}

function inSpaceOf(box: Box, layer: CanvasSurface, draw: (surface: Surface) => void): void {
  layer.save();
  layer.transform(box.space.toSheet);
  draw(layer);
  layer.restore();
}

function filtered(layer: CanvasSurface, box: Box, written = box.look.get('filter')): CanvasSurface {
  // A canvas filter's lengths are device pixels, and run along the sheet, whatever the transform.
  const stretch = stretchOf(box.space.toSheet);
  const [a, b, c, d] = box.space.toSheet.map((value) => value / stretch);
  const filter = written.replace(/(-?[\d.]+)px (-?[\d.]+)px(?= [\d.]+px\))/g, (_, x: number, y: number) =>
    [a * x + c * y, b * x + d * y].map((length) => `${length.toFixed(2)}px`).join(' '),
  );
  const scale = layer.scale * stretch;
  if (!('filter' in CanvasRenderingContext2D.prototype)) return filterByHand(layer, filter, scale);
  const result = layer.layer();
  result.context.filter = filter.replace(/[\d.]+(?=px)/g, (length) => `${+length * scale}`);
  result.merge(layer);
  result.context.filter = 'none';
  return result;
}

/** `content`, which is all that the box paints, through its filter and mask. */
export function addFiltered(list: DisplayList, box: Box, content: DisplayList, assets: Assets): void {
  // An SVG filter may be there to hide what it is on, so the content is not drawn without it. Assets has warned.
  if (hasSvgFilter(box)) return;
  const prefix = maskPrefix(box.look);
  const bounds = grow(content.bounds, filterReach(box) * stretchOf(box.space.toSheet));
  addLayer(list, box, bounds, assets, (plain) => {
    content.play(plain);
    const layer = box.look.has('filter') ? filtered(plain, box) : plain;
    if (!prefix || layersOf(box.look, prefix).some(isSpecialLayer)) return layer;
    const mask = layer.layer();
    for (const { shape } of piecesOf(box)) {
      inSpaceOf(box, mask, (surface) => drawLayers(surface, box, shape, layersOf(box.look, prefix), assets));
    }
    layer.merge(mask, 'destination-in');
    return layer;
  });
  list.addHiddenText(content.runs);
}

export const backdropFilterOf = (look: Look): string | undefined =>
  ['backdrop-filter', '-webkit-backdrop-filter'].map((name) => look.get(name)).find((value) => value.includes('('));

/** What `list` holds so far, as it shows through the box's backdrop filter. */
export function addBackdrop(list: DisplayList, box: Box, assets: Assets): void {
  const filter = box.look.once(backdropFilterOf);
  const path = filter ? piecesOf(box).flatMap(({ shape }) => roundedPath(shape)) : [];
  const area = box.space.shown(boundsOf(path));
  if (!filter || isEmpty(area)) return;
  const behind = new DisplayList();
  behind.items.push(...list.items.filter(({ bounds }) => overlap(bounds, area)));
  const { toSheet } = box.space;
  const blur = parseFloat(/blur\(([\d.]+)/.exec(filter)?.[1] ?? '0') * stretchOf(toSheet);
  list.add(box.space, boundsOf(path), (surface) => {
    const seen = CanvasSurface.create(assets.document, area, Math.min(assets.scale, Math.max(0.5, 6 / blur)));
    if (list.onPaper) seen.fill(rectPath(seen.area), [255, 255, 255, 1]);
    behind.play(seen);
    // A blur takes in nothing from beside the box: its edges are mirrors.
    const wide = seen.layer(grow(seen.area, Math.ceil(3 * blur * seen.scale) / seen.scale));
    const { x, y, width, height } = seen.area;
    for (let i = 0; i < 9; i++) {
      const [column, row] = [(i % 3) - 1, Math.floor(i / 3) - 1];
      wide.save();
      wide.transform([
        column ? -1 : 1,
        0,
        0,
        row ? -1 : 1,
        column && 2 * x + (column + 1) * width,
        row && 2 * y + (row + 1) * height,
      ]);
      wide.image(seen.toPicture(), seen.area);
      wide.restore();
    }
    const result = seen.layer();
    result.merge(filtered(wide, box, filter), 'source-over', box.traits.opacity);
    clipped(surface, path, () => {
      surface.transform(invert(toSheet));
      surface.image(result.toPicture(), result.area);
    });
  });
}

/** A background that shows only through the letters. */
export function addTextBackground(list: DisplayList, box: Box, assets: Assets): void {
  const letters = new DisplayList();
  for (const run of runsIn(box)) letters.addText(run, [0, 0, 0, 1]);
  const bounds = intersect(letters.bounds, extentOf(box));
  addLayer(list, box, bounds, assets, (layer) => {
    for (const piece of piecesOf(box)) inSpaceOf(box, layer, (surface) => drawSlice(surface, box, piece, assets));
    const mask = layer.layer();
    letters.play(mask);
    layer.merge(mask, 'destination-in');
    return layer;
  });
}
