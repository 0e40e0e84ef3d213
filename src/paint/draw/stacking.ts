// Paints a scene's boxes in the order that CSS 2.1, appendix E, lays down.
import { box as ownBox } from '../../dom/styles';
import { NOWHERE, grow, snap, union } from '../../scene/geometry';
import { type Box, type Scene, type TextRun, isBox } from '../../scene/box';
import type { Look } from '../../scene/look';
import { inkArea } from '../../scene/shapes';
import { isReplaced, maskPrefix } from '../../scene/traits';
import type { Assets } from './assets';
import { clipsToText } from './background';
import { drawCollapsedBorders, gridArea, isCollapsed, isTable, isTablePart } from './collapsed-borders';
import { addColumnRules, addDecoration, drawOutline, hasColumnRules } from './decoration';
import { DisplayList } from './display-list';
import { addBackdrop, addFiltered, addTextBackground, backdropFilterOf, runsIn } from './effects';
import { drawLikeness } from './likeness';
import { addDrawing, addPicture } from './replaced';
import { addText } from './text';

/** How a box takes part in its parent's painting. */
type Role = 'context' | 'positioned' | 'float' | 'atomic' | 'inline' | 'block';

const arrangesItems = (look: Look): boolean => /flex|grid|box/.test(look.get('display'));

function isItem({ parent }: Box): boolean {
  while (parent?.traits.display === 'contents') parent = parent.parent;
  return !!parent?.look.once(arrangesItems);
}

const isolates = (look: Look): boolean =>
  !!look.once(backdropFilterOf) ||
  look.get('isolation') === 'isolate' ||
  look.has('perspective') ||
  look.has('transform-style', 'flat') ||
  /fixed|sticky/.test(look.get('position')) ||
  /transform|translate|rotate|scale|opacity|filter/.test(look.get('will-change')) ||
  /paint|layout|content|strict/.test(look.get('contain'));

const blendOf = ({ traits, look }: Box): string => (traits.composited ? look.get('mix-blend-mode') : 'normal');

const zIndexOf = (box: Box): number => (box.traits.positioned || isItem(box) ? box.look.number('z-index') : 0);

let asPlaced: boolean | undefined;

/** Browsers differ on whether the items of a reversed flexbox are painted in reverse too. */
function paintsAsPlaced(document: Document): boolean {
  if (asPlaced !== undefined) return asPlaced;
  const item = (): HTMLElement => ownBox(document, { width: 9, height: 9, 'margin-left': -9 });
  const row = ownBox(document, {
    display: 'flex',
    'flex-direction': 'row-reverse',
    position: 'fixed',
    inset: '0 auto auto 0',
    width: 9,
    'pointer-events': 'auto',
  });
  document.documentElement.appendChild(row).append(item(), item());
  asPlaced = document.elementsFromPoint(4, 4).find((hit) => hit.parentNode === row) === row.firstChild;
  row.remove();
  return asPlaced;
}

export function buildDisplayList(scene: Scene, assets: Assets): DisplayList {
  const list = new DisplayList(true);
  new Stacker(assets).context(list, scene.root);
  return list;
}

class Stacker {
  private readonly roles = new Map<Box, Role>();

  constructor(private readonly assets: Assets) {}

  /** A stacking context: the box and all within it, with the effects that apply to them as a whole. */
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

  private roleOf(box: Box): Role {
    let role = this.roles.get(box);
    if (!role) this.roles.set(box, (role = this.decideRole(box)));
    return role;
  }

  private decideRole(box: Box): Role {
    const { traits, look, element } = box;
    if (traits.display === 'contents') return 'inline';
    // Our own scaling must not lift what it scales over its positioned neighbours.
    if (box.parent?.element.localName === 'h2pfit' && element.localName === 'h2pbox') return 'atomic';
    const item = isItem(box);
    const ranked = (traits.positioned || item) && look.has('z-index', 'auto');
    if (ranked || traits.transformed || traits.composited || look.once(isolates)) return 'context';
    // A list marker is positioned only to hang beside its item, and belongs to that line.
    if (traits.positioned && element.localName !== 'h2pmarker') return 'positioned';
    if (traits.floating && !item) return 'float';
    if (item || traits.positioned || isReplaced(element) || this.assets.snapshotOf(box)) return 'atomic';
    return traits.inline ? 'inline' : /^inline|^-webkit-inline/.test(traits.display) ? 'atomic' : 'block';
  }

  private childrenOf(box: Box): (Box | TextRun)[] {
    if (!box.look.once(arrangesItems)) return box.children;
    const rank = (child: Box | TextRun): number => (isBox(child) ? child.look.number('order') : 0);
    const ordered = [...box.children].sort((a, b) => rank(a) - rank(b));
    const reversed = /flex/.test(box.traits.display) && /reverse/.test(box.look.get('flex-direction'));
    return reversed && paintsAsPlaced(box.element.ownerDocument) ? ordered.reverse() : ordered;
  }

  /** The descendants that are painted by their z-index within this context, the lowest first. */
  private layersIn(box: Box): Box[] {
    const layers: Box[] = [];
    const collect = (parent: Box): void => {
      for (const child of this.childrenOf(parent)) {
        if (!isBox(child)) continue;
        const role = this.roleOf(child);
        if (role === 'context' || role === 'positioned') layers.push(child);
        if (role !== 'context' && !this.assets.snapshotOf(child)) collect(child);
      }
    };
    collect(box);
    return layers.sort((a, b) => zIndexOf(a) - zIndexOf(b));
  }

  /** A box that is painted as a unit, though its positioned descendants may belong to an outer context. */
  private unit(list: DisplayList, box: Box): void {
    const first = list.items.length;
    if (this.roleOf(box) === 'context' || this.assets.snapshotOf(box)) this.context(list, box);
    else this.paint(list, box, []);
    for (let i = first; i < list.items.length; i++) list.items[i].box ??= box;
  }

  private paint(list: DisplayList, box: Box, layers: Box[]): void {
    const flow: Box[] = [box];
    const floats: Box[] = [];
    this.decorate(list, box);
    for (const layer of layers) if (zIndexOf(layer) < 0) this.unit(list, layer);
    this.blocks(list, box, flow, floats);
    for (const float of floats) this.unit(list, float);
    this.foreground(list, box);
    for (const each of flow) {
      if (!each.traits.hasOutline || !each.traits.visible) continue;
      list.add(each.space, inkArea(each, each.areas.reduce(union, NOWHERE)), (surface) => drawOutline(surface, each));
    }
    for (const layer of layers) if (zIndexOf(layer) >= 0) this.unit(list, layer);
  }

  private decorate(list: DisplayList, box: Box): void {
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

  /** The backgrounds and borders of the blocks in flow. Notes on the way what is in flow and what floats. */
  private blocks(list: DisplayList, box: Box, flow: Box[], floats: Box[]): void {
    let holdsGrid = isTable(box) && isCollapsed(box);
    for (const child of box.children) {
      if (!isBox(child)) continue;
      holdsGrid ||= !isTablePart(box) && box.traits.display !== 'contents' && isTablePart(child) && isCollapsed(child);
      const role = this.roleOf(child);
      if (role === 'float') floats.push(child);
      if (role === 'block') this.decorate(list, child);
      if (role !== 'block' && role !== 'inline') continue;
      flow.push(child);
      this.blocks(list, child, flow, floats);
    }
    if (holdsGrid && box.areas.length > 0)
      list.add(box.inside, gridArea(box), (surface) => drawCollapsedBorders(surface, box));
  }

  private foreground(list: DisplayList, box: Box): void {
    if (box.drawing) return addDrawing(list, box.drawing);
    if (isReplaced(box.element)) addPicture(list, box, this.assets);
    for (const child of this.childrenOf(box)) {
      if (!isBox(child)) {
        addText(list, child, this.assets);
        continue;
      }
      const role = this.roleOf(child);
      if (role === 'atomic') this.unit(list, child);
      if (role === 'inline') this.decorate(list, child);
      if (role === 'inline' || role === 'block') this.foreground(list, child);
    }
  }
}
