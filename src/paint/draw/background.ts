import { lengthOf, positionOf, split, urlIn } from '../../scene/css';
import { type Area, bottomOf, intersect, isEmpty, multiply, rightOf, snap, translation } from '../../scene/geometry';
import { type Path, type Rounded, insetRounded, rectPath, roundedPath } from '../../scene/path';
import type { Box } from '../../scene/box';
import type { Look } from '../../scene/look';
import { paddingOf } from '../../scene/shapes';
import type { Assets } from './assets';
import { CanvasSurface } from './canvas-surface';
import { isPlainGradient, parseGradient } from './gradient';
import { type Picture, type Surface, clipped, drawPicture } from './surface';

/** One layer of a background or a mask. */
export interface Layer {
  image: string;
  size: string;
  position: string;
  repeat: string;
  origin: string;
  clip: string;
}

/** More tiles than this are drawn as fewer, larger pictures. */
const MOST_TILES = 200;
const BLOCK_SIDE = 160;

/** The layers from back to front. `prefix` is that of the properties: background or mask. */
export function layersOf(look: Look, prefix = 'background'): Layer[] {
  const images = split(look.get(`${prefix}-image`), ',');
  const layers = images.map((image, i) => {
    const [size, position, repeat, origin, clip] = ['size', 'position', 'repeat', 'origin', 'clip'].map((name) => {
      const values = split(look.get(`${prefix}-${name}`), ',');
      return values[i % values.length] ?? '';
    });
    return { image, size, position, repeat, origin, clip };
  });
  return layers.filter(({ image }) => image !== 'none').reverse();
}

export const imageUrlOf = ({ image }: Layer): string | undefined =>
  /^(url|(-webkit-)?image-set)\(/.test(image) ? urlIn(image) : undefined;

/** Whether the layer is of a kind that only the browser can draw, such as a conic gradient or an SVG mask. */
export const isSpecialLayer = (layer: Layer): boolean =>
  imageUrlOf(layer)?.startsWith('#') ?? !isPlainGradient(layer.image);

export const clipsToText = (look: Look): boolean =>
  /text/.test(look.get('background-clip') + look.get('-webkit-background-clip'));

function shapeOf(box: Box, border: Rounded, edge: string): Rounded {
  if (!/^(padding|content)/.test(edge)) return border;
  const padding = insetRounded(border, box.traits.borderWidths);
  return edge.startsWith('padding') ? padding : insetRounded(padding, paddingOf(box));
}

/** What the background colour fills. */
export const groundOf = (box: Box, border: Rounded): Path =>
  roundedPath(shapeOf(box, border, box.look.get('background-clip').split(', ').at(-1)!));

export function drawBackground(surface: Surface, box: Box, border: Rounded, assets: Assets): void {
  const { look } = box;
  const color = look.color('background-color');
  if (color[3] > 0) surface.fill(groundOf(box, border), color);
  if (!look.has('background-image')) return;
  const snapshot = assets.backgroundOf(box);
  if (snapshot) clipped(surface, roundedPath(border), () => surface.image(snapshot, border.area));
  else drawLayers(surface, box, border, look.once(layersOf), assets);
}

type LayerAssets = Pick<Assets, 'imageAt' | 'document' | 'scale'>;

export function drawLayers(surface: Surface, box: Box, border: Rounded, layers: Layer[], assets: LayerAssets): void {
  for (const layer of layers) {
    const url = imageUrlOf(layer);
    const picture = url ? assets.imageAt(url) : undefined;
    if (!picture && !isPlainGradient(layer.image)) continue;
    const origin = shapeOf(box, border, layer.origin).area;
    const shape = shapeOf(box, border, layer.clip);
    const visible = intersect(shape.area, box.space.local(box.space.window));
    const tiling = tile(layer, picture, origin, visible);
    if (isEmpty(visible) || isEmpty(tiling.first)) continue;
    const gradient = picture ? undefined : parseGradient(layer.image, tiling.first.width, tiling.first.height);
    const pixelated = /pixelated|crisp/.test(box.look.get('image-rendering'));
    const draw = (on: Surface, area: Area): void => {
      if (gradient)
        on.fill(rectPath(area), { ...gradient, matrix: multiply(translation(area.x, area.y), gradient.matrix) });
      else drawPicture(on, { ...picture!, pixelated }, area);
    };
    clipped(surface, roundedPath(shape), () => repeat(surface, tiling, draw, assets));
  }
}

function sizeOf({ size, image }: Layer, picture: Picture | undefined, origin: Area): [number, number] {
  const [x, y = 'auto'] = split(size, ' ');
  const ratio = picture && picture.width > 0 ? picture.width / picture.height : undefined;
  if (x === 'cover' || x === 'contain' || (x === 'auto' && y === 'auto')) {
    if (!ratio) return [origin.width, origin.height];
    const density = parseFloat(/\) ([\d.]+)(x|dppx)/.exec(image)?.[1] ?? '1');
    if (x === 'auto' && picture!.sized !== false) return [picture!.width / density, picture!.height / density];
    const width = Math[x === 'cover' ? 'max' : 'min'](origin.width, origin.height * ratio);
    return [width, width / ratio];
  }
  const [width, height] = [lengthOf(x, origin.width), lengthOf(y, origin.height)];
  if (x === 'auto') return [ratio ? height * ratio : origin.width, height];
  return [width, y !== 'auto' ? height : ratio ? width / ratio : origin.height];
}

interface Tiling {
  first: Area;
  step: [number, number];
  count: [number, number];
}

function tile(layer: Layer, picture: Picture | undefined, origin: Area, visible: Area): Tiling {
  const written = { 'repeat-x': 'repeat no-repeat', 'repeat-y': 'no-repeat repeat' }[layer.repeat] ?? layer.repeat;
  const [across, down = across] = written.split(' ');
  const fitted = (size: number, room: number, mode: string): number =>
    mode === 'round' ? room / Math.max(1, Math.round(room / size)) : size;
  const natural = sizeOf(layer, picture, origin);
  const [width, height] = [fitted(natural[0], origin.width, across), fitted(natural[1], origin.height, down)];
  const [dx, dy] = positionOf(split(layer.position, ' '), origin.width - width, origin.height - height);

  const along = (
    mode: string,
    start: number,
    offset: number,
    size: number,
    room: number,
    from: number,
    to: number,
  ): number[] => {
    const fitting = Math.floor(room / size);
    if (mode === 'no-repeat' || (mode === 'space' && fitting < 2)) return [start + offset, size, 1];
    const step = mode === 'space' ? (room - size) / (fitting - 1) : size;
    const anchor = mode === 'space' ? start : start + offset;
    const first = anchor + Math.floor((from - anchor) / step + 1e-6) * step;
    return [first, step, Math.ceil((to - first) / step - 1e-6)];
  };
  const [x, stepX, columns] = along(across, origin.x, dx, width, origin.width, visible.x, rightOf(visible));
  const [y, stepY, rows] = along(down, origin.y, dy, height, origin.height, visible.y, bottomOf(visible));
  const first = { x, y, width, height };
  // Tiles far below a pixel would be millions, and show as nothing but a tint.
  if (!isEmpty(first) && Math.min(stepX, stepY) < 0.25) return { first: visible, step: [1, 1], count: [1, 1] };
  return { first: columns * rows === 1 ? snap(first) : first, step: [stepX, stepY], count: [columns, rows] };
}

function eachTile({ first, step, count }: Tiling, visit: (area: Area) => void): void {
  for (let row = 0; row < count[1]; row++) {
    for (let column = 0; column < count[0]; column++)
      visit({ ...first, x: first.x + column * step[0], y: first.y + row * step[1] });
  }
}

function repeat(surface: Surface, tiling: Tiling, draw: (on: Surface, area: Area) => void, assets: LayerAssets): void {
  const { first, step, count } = tiling;
  if (count[0] * count[1] <= MOST_TILES) return eachTile(tiling, (area) => draw(surface, area));
  const [columns, rows] = count.map((all, axis) => Math.min(all, Math.ceil(BLOCK_SIDE / step[axis])));
  const size = { width: columns * step[0], height: rows * step[1] };
  const block = CanvasSurface.create(assets.document, { x: 0, y: 0, ...size }, assets.scale);
  // The canvas is a whole number of pixels wide, and the tiles must fill it exactly.
  block.transform([block.area.width / size.width, 0, 0, block.area.height / size.height, 0, 0]);
  eachTile({ first: { ...first, x: 0, y: 0 }, step, count: [columns, rows] }, (area) => draw(block, area));
  const picture = block.toPicture();
  const blocks: Tiling['count'] = [Math.ceil(count[0] / columns), Math.ceil(count[1] / rows)];
  eachTile({ first: { ...first, ...size }, step: [size.width, size.height], count: blocks }, (area) =>
    surface.image(picture, area),
  );
}
