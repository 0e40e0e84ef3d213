// What html2canvas is not trusted with, by the table of properties or by the kind of box. Those boxes are hidden from it and retouched afterwards.
import type { Assets } from '../draw/assets';
import { isCollapsed, isTablePart } from '../draw/collapsed-borders';
import { filterReach } from '../draw/effects';
import { isWidget } from '../draw/native-controls';
import { type Area, NOWHERE, grow, isEmpty, snapOut, union } from '../../scene/geometry';
import { isSvgUrl } from '../image/resources';
import { type Box, type Scene, type TextRun, isBox } from '../../scene/box';
import type { Look } from '../../scene/look';
import { inkArea } from '../../scene/shapes';
import { isReplaced, traitsOf } from '../../scene/traits';

export interface WeakSpot {
  element: Element;
  /** The size of a table or an item that can be left empty for the rasterizer, since no neighbour depends on what is in it. */
  hollow?: { width: number; height: number };
  /** All that the box paints, on the sheet. */
  area: Area;
}

/** It draws corners only of a sane size, and between borders of one width. */
function hasOddCorners(look: Look): boolean {
  const { borders, paints } = look.once(traitsOf);
  if (!paints || !look.has('border-radius', '0px')) return false;
  return borders.some(({ width }) => width !== borders[0].width) || /e\+|inf|\d{8}/.test(look.get('border-radius'));
}

function isWeakText({ box, words, altered }: TextRun): boolean {
  if (altered || box.decorators.length > 0) return true;
  return words.some(({ shaped, rtl }) => rtl || !shaped.natural);
}

function isWeak(box: Box, assets: Assets): boolean {
  const { element, traits, look, areas, parent } = box;
  if (assets.isUntrusted(box) || box.drawing || assets.snapshotOf(box) || isWidget(box) || look.once(hasOddCorners))
    return true;
  // One rectangle is painted over all the lines of an inline box.
  if (traits.paints && (areas.length > 1 || isCollapsed(box))) return true;
  if (traits.paints && isTablePart(box) && traits.display !== 'table-cell') return true;
  if (traits.visible && parent && !parent.traits.visible) return true;
  if (element.localName === 'img') return isSvgUrl((element as HTMLImageElement).currentSrc);
  if (element.localName === 'details') return !element.hasAttribute('open');
  return box.children.some((child) => !isBox(child) && isWeakText(child));
}

/** The nearest box, from this one up, that is retouched as a unit: a block, a whole table, or a visible subtree. */
function unitOf(box: Box): Box {
  const { parent, traits, element } = box;
  if (!parent) return box;
  const part =
    (traits.inline && !isReplaced(element)) ||
    (isTablePart(box) && (traits.display !== 'table-cell' || isCollapsed(box)));
  return part || !parent.traits.visible ? unitOf(parent) : box;
}

function inkOf(box: Box, assets: Assets): Area {
  const picture = assets.snapshotOf(box) ?? assets.frameOf(box);
  let ink = box.areas.reduce(
    (all, area) => union(all, box.space.shown(inkArea(box, area))),
    picture?.space.shown(picture.area) ?? NOWHERE,
  );
  for (const child of box.children) {
    ink = union(ink, isBox(child) ? inkOf(child, assets) : child.space.shown(grow(child.area, child.font.size / 2)));
  }
  ink = grow(ink, assets.nativeLookOf(box)?.margin ?? 0);
  if (box.drawing && !box.traits.clips) ink = box.space.window;
  return box.traits.composited ? grow(ink, filterReach(box)) : ink;
}

function hollowSize(box: Box): WeakSpot['hollow'] {
  const { traits, parent, areas, children, space, look } = box;
  const captioned = children.some((child) => isBox(child) && child.traits.display === 'table-caption');
  const arranges = (box: Box | undefined): boolean => /^(flex|grid)$/.test(box?.traits.display ?? '');
  const onBaseline = (box: Box): boolean => /baseline/.test(box.look.get('align-self') + box.look.get('align-items'));
  const closed =
    traits.display === 'table' ? !captioned && !look.has('max-width') : arranges(parent) && children.length > 0;
  let alone = closed && !space.matrix && !onBaseline(box);
  // Elsewhere its first line may give a baseline, or its content a width.
  for (let outer = parent; alone && outer?.parent; outer = outer.parent)
    alone =
      /^(block|flow-root|contents)$/.test(outer.traits.display) ||
      (outer === parent && arranges(outer) && !onBaseline(outer));
  return alone ? areas[0] : undefined;
}

/** Whether the box paints anything but text that is not within one of `units`. */
function paintsOutside(box: Box, units: ReadonlySet<Element>): boolean {
  if (units.has(box.element)) return false;
  const own = (box.traits.paints && box.parent) || isReplaced(box.element);
  return !!own || box.children.some((child) => isBox(child) && paintsOutside(child, units));
}

/**
 * Whether retouching leaves nothing of the sheet but paper and plain text. html2canvas would clone the page and
 * measure each word again, only to make the same canvas calls at the places that the scene already holds.
 */
export const leavesOnlyText = (scene: Scene, spots: readonly WeakSpot[]): boolean =>
  !paintsOutside(scene.root, new Set(spots.map(({ element }) => element)));

export function findWeakSpots(scene: Scene, assets: Assets): WeakSpot[] {
  const units = new Set(scene.boxes.filter((box) => isWeak(box, assets)).map(unitOf));
  const isOutermost = ({ parent }: Box): boolean => !parent || (!units.has(parent) && isOutermost(parent));
  return [...units].filter(isOutermost).map((box) => {
    const ink = inkOf(box, assets);
    return { element: box.element, hollow: hollowSize(box), area: isEmpty(ink) ? NOWHERE : snapOut(grow(ink, 1)) };
  });
}
