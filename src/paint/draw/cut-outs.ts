// The browser's picture of a box that has CSS which we cannot draw. The box is laid out alone for that, so it must be
// one that does not depend on what is around it.
import { createContext, release } from '../../dom/canvas';
import { canReadPixels, readPixels } from '../../dom/pixels';
import { type Box, isBox } from '../../scene/box';
import {
  type Area,
  NOWHERE,
  between,
  grow,
  intersect,
  isEmpty,
  moved,
  overlap,
  snap,
  stretchOf,
} from '../../scene/geometry';
import { isReplaced } from '../../scene/traits';
import type { Snapshots } from '../image/snapshot';
import { trim } from '../image/trim';
import { CanvasSurface } from './canvas-surface';
import type { PlacedPicture } from './surface';

/** How far from its box a picture may reach, in pixels. */
const REACH = 1200;
/** The longer side of the small picture that tells where the ink is. */
const PROOF_SIDE = 400;

type Add = (box: Box, css: string) => void;

const boxesIn = ({ children }: Box): Box[] => children.filter(isBox);
const isWithin = (box: Box | undefined, outer: Box): boolean => !!box && (box === outer || isWithin(box.parent, outer));
const isFree = ({ traits, look }: Box): boolean => traits.positioned && /absolute|fixed/.test(look.get('position'));
const holdsFree = ({ traits, transform }: Box): boolean => traits.positioned || !!transform;

/** The nearest box, from this one up, that can be laid out alone. */
export function cutOutFor(box: Box, floats: readonly Box[]): Box {
  const { traits, element, parent, areas } = box;
  const depends =
    (traits.inline && !isReplaced(element)) ||
    /^(table-|ruby)/.test(traits.display) ||
    boxesIn(box).some((child) => child.traits.display === 'table-caption') ||
    (!isFree(box) &&
      floats.some((float) => !isWithin(float, box) && !isWithin(box, float) && overlap(float.areas[0], areas[0])));
  return parent && depends ? cutOutFor(parent, floats) : box;
}

/** The box against which this one is placed. */
export function placerOf(box: Box): Box {
  let outer = box.parent ?? box;
  while (isFree(box) && outer.parent && !holdsFree(outer)) outer = outer.parent;
  return outer;
}

/** The box whose background is behind this one. */
export const groundOf = (box: Box): Box => (box.parent && !box.traits.hasBackground ? groundOf(box.parent) : box);

/** The declarations that keep what is in the box where it was, now that the box stands alone. */
function placesIn(root: Box): Map<Element, string> {
  const places = new Map<Element, string>();
  const add: Add = ({ element }, css) => places.set(element, (places.get(element) ?? '') + css);
  const [{ x, y }, [top, , , left]] = [root.areas[0], root.traits.borderWidths];
  const visit = (box: Box, held: boolean): void => {
    const flows = !/flex|grid|table/.test(box.traits.display);
    for (const child of boxesIn(box)) {
      const [area] = child.areas;
      const collapsed = area && flows && !child.traits.inline && Math.abs(area.y - y) < 0.1;
      if (area && isFree(child)) {
        if (!held) add(child, `inset:${area.y - y - top}px auto auto ${area.x - x - left}px;margin:0;`);
      } else if (collapsed && child.look.number('margin-top') > 0) add(child, 'margin-top:0;');
      // Its height reads with the caption, and would be taken without.
      if (child.traits.display === 'table-caption') add(box, 'height:auto;block-size:auto;');
      visit(child, held || holdsFree(child));
    }
  };
  visit(root, holdsFree(root));
  // The copy is positioned, which would bring this into force.
  if (!isFree(root)) add(root, 'clip:auto;');
  arrangePlanes(root, add);
  return places;
}

/** In a picture, the browser paints the planes of a 3D scene in document order, and their backs too. */
function arrangePlanes(root: Box, add: Add): void {
  const planes: [depth: number, Box][] = [];
  const visit = (box: Box, matrix: DOMMatrix): void => {
    const { look, areas } = box;
    const keepsDepth = look.get('transform-style') === 'preserve-3d';
    let inner = keepsDepth ? matrix : new DOMMatrix();
    if (look.has('perspective') && areas[0]) {
      const [x, y] = look
        .get('perspective-origin')
        .split(' ')
        .map((at, i) => parseFloat(at) + areas[0][i ? 'y' : 'x']);
      inner = inner
        .translate(x, y)
        .multiply({ m34: -1 / look.number('perspective') })
        .translate(-x, -y);
    }
    for (const child of boxesIn(box)) {
      const [own, [area]] = [inner.multiply(child.transform), child.areas];
      if (child.look.get('backface-visibility') === 'hidden' && own.inverse().m33 < 0) add(child, 'opacity:0;');
      if (keepsDepth && area)
        planes.push([own.transformPoint({ x: area.x + area.width / 2, y: area.y + area.height / 2 }).z, child]);
      visit(child, own);
    }
  };
  visit(root, root.transform ?? new DOMMatrix());
  planes.sort(([a], [b]) => Math.round(a - b));
  planes.forEach(([, box], i) =>
    add(box, `${box.traits.positioned ? '' : 'position:relative;inset:auto;'}z-index:${i};`),
  );
}

/** Nothing says how far unknown CSS paints, so a small picture is searched for its ink. */
function inkIn(source: HTMLImageElement, placed: Area, window: Area): Area {
  if (!canReadPixels()) return window;
  const scale = Math.min(1, PROOF_SIDE / Math.max(window.width, window.height));
  const context = createContext(source.ownerDocument, window.width * scale, window.height * scale);
  const { width, height } = context.canvas;
  context.scale(scale, scale);
  context.drawImage(source, placed.x - window.x, placed.y - window.y);
  // White counts as ink here.
  context.globalCompositeOperation = 'source-in';
  context.fillRect(0, 0, window.width, window.height);
  const ink = trim(new Int32Array(readPixels(context, 0, 0, width, height).data.buffer), width, height, 1);
  release(context.canvas);
  if (!ink) return NOWHERE;
  const found = between(ink.x / scale, ink.y / scale, (ink.x + ink.width) / scale, (ink.y + ink.height) / scale);
  return intersect(window, moved(found, window.x, window.y));
}

/**
 * The box with its own transform and all that is in it. Gives nothing if the browser refuses.
 * @param scale Pixels to the CSS pixel of the sheet.
 */
export async function cutOut(box: Box, snapshots: Snapshots, scale: number): Promise<PlacedPicture | undefined> {
  const { outside: space, element, areas } = box;
  const whole = await snapshots.ofElement(element, areas[0], REACH, placesIn(box));
  if (!whole) return undefined;
  const source = whole.source as HTMLImageElement;
  const placed = grow(snap(areas[0]), REACH);
  const window = intersect(placed, space.local(space.window));
  const ink = isEmpty(window) ? NOWHERE : inkIn(source, placed, window);
  const layer = CanvasSurface.create(element.ownerDocument, ink, scale * stretchOf(space.toSheet));
  layer.context.drawImage(source, placed.x, placed.y);
  return { picture: layer.toPicture(), area: layer.area, space };
}
