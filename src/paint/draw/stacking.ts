// Paints a scene's boxes into a display list.
import { NOWHERE, grow, snap, union } from '../../scene/geometry';
import { type Box, type Scene, type TextRun, isBox } from '../../scene/box';
import { inkArea } from '../../scene/shapes';
import { maskPrefix } from '../../scene/traits';
import type { Assets } from './assets';
import { clipsToText } from './background';
import { drawCollapsedBorders, gridArea, isCollapsed, isTable, isTablePart } from './collapsed-borders';
import { addColumnRules, addDecoration, drawOutline, hasColumnRules } from './decoration';
import { DisplayList } from './display-list';
import { addBackdrop, addFiltered, addTextBackground, runsIn } from './effects';
import { drawLikeness } from './likeness';
import { PaintOrder } from './paint-order';
import { addDrawing, addPicture } from './replaced';
import { addText } from './text';

const blendOf = ({ traits, look }: Box): string => (traits.composited ? look.get('mix-blend-mode') : 'normal');

export function buildDisplayList(scene: Scene, assets: Assets): DisplayList {
  const list = new DisplayList(true);
  new Stacker(assets).context(list, scene.root);
  return list;
}

class Stacker extends PaintOrder<DisplayList> {
  constructor(private readonly assets: Assets) {
    super();
  }

  context(list: DisplayList, box: Box): void {
    const { traits, look } = box;
    const blend = blendOf(box);
    const layers = this.layersIn(box);
    if (traits.visible) addBackdrop(list, box, this.assets);
    // What blends does so only with its own stacking context, which for the sheet takes in the paper.
    const isolated = box.parent && layers.some((layer) => blendOf(layer) !== 'normal');
    const grouped = traits.opacity < 1 || blend !== 'normal' || isolated ? new DisplayList() : list;
    const snapshot = this.assets.snapshotOf(box);
    if (snapshot) {
      grouped.add(snapshot.space, snapshot.area, (surface) => surface.image(snapshot.picture, snapshot.area));
      grouped.addHiddenText(runsIn(box));
    } else if (traits.composited && (look.has('filter') || maskPrefix(look))) {
      const content = new DisplayList();
      this.paint(content, box, layers);
      addFiltered(grouped, box, content, this.assets);
    } else this.paint(grouped, box, layers);
    if (grouped !== list) list.addGroup(grouped, { opacity: traits.opacity, blend });
  }

  protected override isWhole(box: Box): boolean {
    return !!this.assets.snapshotOf(box);
  }

  protected override unit(list: DisplayList, box: Box): void {
    const first = list.items.length;
    super.unit(list, box);
    for (let i = first; i < list.items.length; i++) list.items[i].box ??= box;
  }

  protected decorate(list: DisplayList, box: Box): void {
    const native = this.assets.nativeLookOf(box);
    if (!native?.whole) addDecoration(list, box, this.assets);
    if (box.traits.hasBackground && clipsToText(box.look)) addTextBackground(list, box, this.assets);
    if (hasColumnRules(box)) addColumnRules(list, box);
    if (!native) return;
    const area = snap(box.areas[0]);
    const ink = grow(area, native.margin ?? 0);
    list.add(box.space, ink, (surface) => {
      if (native.picture) surface.image(native.picture, ink);
      else drawLikeness(surface, box, area, native.whole);
    });
  }

  protected override lines(list: DisplayList, box: Box): void {
    const holdsGrid =
      (isTable(box) && isCollapsed(box)) ||
      (!isTablePart(box) &&
        box.traits.display !== 'contents' &&
        box.children.some((child) => isBox(child) && isTablePart(child) && isCollapsed(child)));
    if (holdsGrid && box.areas.length > 0)
      list.add(box.inside, gridArea(box), (surface) => drawCollapsedBorders(surface, box));
  }

  protected override outline(list: DisplayList, box: Box): void {
    list.add(box.space, inkArea(box, box.areas.reduce(union, NOWHERE)), (surface) => drawOutline(surface, box));
  }

  protected replaced(list: DisplayList, box: Box): void {
    if (box.drawing) addDrawing(list, box.drawing);
    else addPicture(list, box, this.assets);
  }

  protected text(list: DisplayList, run: TextRun): void {
    addText(list, run, this.assets);
  }
}
