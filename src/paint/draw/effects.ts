// Filters, masks and text-shaped backgrounds. PDF has no equal for them, so each becomes a picture of that box alone.
import { type Area, NOWHERE, grow, intersect, invert, isEmpty, stretchOf, union } from '../../scene/geometry';
import { type Box, type TextRun, isBox } from '../../scene/box';
import { maskPrefix } from '../../scene/traits';
import type { Assets } from './assets';
import { drawBackground, drawLayers, isSpecialLayer, layersOf } from './background';
import { CanvasSurface } from './canvas-surface';
import { piecesOf } from './decoration';
import { DisplayList } from './display-list';
import { filterByHand } from './filters';
import type { Surface } from './surface';

export const runsIn = ({ children }: Box): TextRun[] =>
  children.flatMap((child) => (isBox(child) ? runsIn(child) : [child]));

/** Only the browser's own picture of a box shows such a filter. */
export const hasSvgFilter = ({ look }: Box): boolean => look.get('filter').includes('url(');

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

function filtered(layer: CanvasSurface, box: Box): CanvasSurface {
  // A canvas filter's lengths are device pixels, whatever the transform.
  const scale = layer.scale * stretchOf(box.space.toSheet);
  if (!('filter' in CanvasRenderingContext2D.prototype)) return filterByHand(layer, box.look.get('filter'), scale);
  const result = layer.layer();
  result.context.filter = box.look.get('filter').replace(/[\d.]+(?=px)/g, (length) => `${+length * scale}`);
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

/** A background that shows only through the letters. */
export function addTextBackground(list: DisplayList, box: Box, assets: Assets): void {
  const letters = new DisplayList();
  for (const run of runsIn(box)) letters.addText(run, [0, 0, 0, 1]);
  const bounds = intersect(letters.bounds, box.space.shown(box.areas.reduce(union, NOWHERE)));
  addLayer(list, box, bounds, assets, (layer) => {
    for (const { shape } of piecesOf(box))
      inSpaceOf(box, layer, (surface) => drawBackground(surface, box, shape, assets));
    const mask = layer.layer();
    letters.play(mask);
    layer.merge(mask, 'destination-in');
    return layer;
  });
}
