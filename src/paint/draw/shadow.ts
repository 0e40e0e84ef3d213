import { type Shadow, cssColor } from '../../scene/css';
import { type Area, grow, intersect, isEmpty, moved, snapOut } from '../../scene/geometry';
import { type Path, type Rounded, growRounded, insetRounded, rectPath, roundedPath } from '../../scene/path';
import type { Assets } from './assets';
import { CanvasSurface } from './canvas-surface';
import { type Surface, clipped } from './surface';

/** How far a blur can be seen, in blur radii. */
export const BLUR_REACH = 1.5;

const MOST_KEPT = 48;
const MOST_KEPT_PIXELS = 250_000;

/**
 * Draws the shadow that `draw` casts within `area`, and not the thing itself. `reach` is the area that `draw`
 * covers. Canvas shadows blur in every browser, which canvas filters do not.
 * @param shape The path that `draw` fills, if that is all it does.
 */
export function drawCast(
  surface: Surface,
  shadow: Shadow,
  areas: { area: Area; reach: Area },
  assets: Assets,
  draw: (on: CanvasSurface) => void,
  shape?: Path,
): void {
  const { area, reach } = areas;
  if (isEmpty(area)) return;
  // A blur holds no detail, so the wider it is the fewer pixels it needs.
  const detail = shadow.blur > 0 ? Math.min(assets.scale, Math.max(0.5, 6 / shadow.blur)) : assets.scale;
  const place = snapOut(area, detail);
  // The same shape at the same place among the pixels casts the same picture, as the cards of a list do.
  const from = (values: readonly number[], rectangle: boolean): string =>
    values.map((value, i) => (value - (rectangle && i > 1 ? 0 : i % 2 ? place.y : place.x)).toFixed(2)).join();
  const key =
    shape &&
    JSON.stringify([
      shadow,
      place.width.toFixed(2),
      place.height.toFixed(2),
      shape.map(([operator, ...values]) => from(values, operator === 're')),
    ]);
  const known = key && assets.shadows.get(key);
  if (known) return surface.image(known, place);
  const layer = CanvasSurface.create(assets.document, area, detail);
  const { context, scale } = layer;
  const away = Math.ceil(Math.abs(reach.x - area.x) + reach.width + area.width + 10);
  context.translate(-away, 0);
  context.shadowOffsetX = (away + shadow.x) * scale;
  context.shadowOffsetY = shadow.y * scale;
  context.shadowBlur = shadow.blur * scale;
  context.shadowColor = cssColor(shadow.color);
  draw(layer);
  const picture = layer.toPicture();
  const small = picture.width * picture.height <= MOST_KEPT_PIXELS && scale === detail;
  if (key && small && assets.shadows.size < MOST_KEPT) assets.shadows.set(key, picture);
  surface.image(picture, layer.area);
}

/** `edge` is the border's outer edge, or its inner one for an inset shadow. `window` is what can be seen. */
export function drawBoxShadow(surface: Surface, edge: Rounded, shadow: Shadow, window: Area, assets: Assets): void {
  const { inset, blur, spread, color, x, y } = shadow;
  const caster = growRounded(edge, inset ? -spread : spread);
  if (inset && isEmpty(caster.area)) return surface.fill(roundedPath(edge), color);
  const area = inset ? edge.area : grow(moved(caster.area, x, y), blur * BLUR_REACH);
  const reach = inset ? grow(edge.area, Math.abs(x) + Math.abs(y) + Math.abs(spread) + 2 * blur + 1) : caster.area;
  // An edge that coincides with the clip's would show as a hairline, so it is moved to the hidden side.
  const flush = (offset: number): number => (blur === 0 && spread === 0 && offset === 0 ? (inset ? -0.5 : 0.5) : 0);
  const path = [
    ...(inset ? rectPath(reach) : []),
    ...roundedPath(insetRounded(caster, [flush(y), flush(x), flush(y), flush(x)])),
  ];
  const around = grow(edge.area, Math.abs(x) + Math.abs(y) + Math.abs(spread) + 2 * blur + 1);
  const draw = (): void => {
    if (blur > 0) {
      const areas = { area: intersect(area, window), reach };
      return drawCast(surface, shadow, areas, assets, (on) => on.fill(path, [0, 0, 0, 1], true), path);
    }
    surface.transform([1, 0, 0, 1, x, y]);
    surface.fill(path, color, true);
  };
  clipped(surface, [...(inset ? [] : rectPath(around)), ...roundedPath(edge)], draw, true);
}
