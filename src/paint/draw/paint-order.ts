// The order in which a scene's boxes are painted, as CSS 2.1, appendix E, lays it down.
import { box as ownBox } from '../../dom/styles';
import { type Box, type TextRun, isBox } from '../../scene/box';
import type { Look } from '../../scene/look';
import { isReplaced } from '../../scene/traits';
import { backdropFilterOf } from './effects';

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

export const zIndexOf = (box: Box): number => (box.traits.positioned || isItem(box) ? box.look.number('z-index') : 0);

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

/** Goes through a scene from back to front. `List` is what it is painted into. */
export abstract class PaintOrder<List> {
  private readonly roles = new Map<Box, Role>();

  /** A stacking context: the box and all within it, with the effects that apply to them as a whole. */
  abstract context(list: List, box: Box): void;
  /** The box's background and border. */
  protected abstract decorate(list: List, box: Box): void;
  protected abstract replaced(list: List, box: Box): void;
  protected abstract text(list: List, run: TextRun): void;
  /** After the backgrounds of the blocks in a box. */
  protected lines?(list: List, box: Box): void;
  protected outline?(list: List, box: Box): void;
  /** Whether the box is one picture, with all that is in it. */
  protected isWhole?(box: Box): boolean;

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
    if (item || traits.positioned || isReplaced(element) || this.isWhole?.(box)) return 'atomic';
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
  protected layersIn(box: Box): Box[] {
    const layers: Box[] = [];
    const collect = (parent: Box): void => {
      for (const child of this.childrenOf(parent)) {
        if (!isBox(child)) continue;
        const role = this.roleOf(child);
        if (role === 'context' || role === 'positioned') layers.push(child);
        if (role !== 'context' && !this.isWhole?.(child)) collect(child);
      }
    };
    collect(box);
    return layers.sort((a, b) => zIndexOf(a) - zIndexOf(b));
  }

  /** A box that is painted as a unit, though its positioned descendants may belong to an outer context. */
  protected unit(list: List, box: Box): void {
    if (this.roleOf(box) === 'context' || this.isWhole?.(box)) this.context(list, box);
    else this.paint(list, box, []);
  }

  protected paint(list: List, box: Box, layers: Box[]): void {
    const flow: Box[] = [box];
    const floats: Box[] = [];
    this.decorate(list, box);
    for (const layer of layers) if (zIndexOf(layer) < 0) this.unit(list, layer);
    this.blocks(list, box, flow, floats);
    for (const float of floats) this.unit(list, float);
    this.foreground(list, box);
    for (const each of flow) if (each.traits.hasOutline && each.traits.visible) this.outline?.(list, each);
    for (const layer of layers) if (zIndexOf(layer) >= 0) this.unit(list, layer);
  }

  /** The backgrounds and borders of the blocks in flow. Notes on the way what is in flow and what floats. */
  private blocks(list: List, box: Box, flow: Box[], floats: Box[]): void {
    for (const child of box.children) {
      if (!isBox(child)) continue;
      const role = this.roleOf(child);
      if (role === 'float') floats.push(child);
      if (role === 'block') this.decorate(list, child);
      if (role !== 'block' && role !== 'inline') continue;
      flow.push(child);
      this.blocks(list, child, flow, floats);
    }
    this.lines?.(list, box);
  }

  private foreground(list: List, box: Box): void {
    if (box.drawing || isReplaced(box.element)) this.replaced(list, box);
    if (box.drawing) return;
    for (const child of this.childrenOf(box)) {
      if (!isBox(child)) {
        this.text(list, child);
        continue;
      }
      const role = this.roleOf(child);
      if (role === 'atomic') this.unit(list, child);
      if (role === 'inline') this.decorate(list, child);
      if (role === 'inline' || role === 'block') this.foreground(list, child);
    }
  }
}
