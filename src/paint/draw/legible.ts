// Decides what can be read on a sheet. People black out, blur and mask what must not be, and a picture of the page
// keeps that secret. Text, tags, fields, links and bookmarks must keep it too, so all of them go by what is noted here.
import { createContext } from '../../dom/canvas';
import { hidesAll, isSmear } from '../../dom/veils';
import { type Box, type Scene, type TextRun, type Word, extentOf, isBox } from '../../scene/box';
import type { Color } from '../../scene/css';
import { type Area, NOWHERE, invert, isEmpty, mapArea, overlap, union } from '../../scene/geometry';
import type { Look } from '../../scene/look';
import type { Path } from '../../scene/path';
import { trimWord } from '../../scene/runs';
import type { Space } from '../../scene/space';
import type { SvgGroup } from '../../scene/svg';
import { isReplaced, maskPrefix } from '../../scene/traits';
import { clipsToText, drawLayers, groundOf, imageUrlOf, isSpecialLayer, layersOf } from './background';
import { CanvasSurface, trace } from './canvas-surface';
import { piecesOf } from './decoration';
import { backdropFilterOf } from './effects';
import { PaintOrder, zIndexOf } from './paint-order';
import { isStroked } from './text';

/** Whether a point of the sheet is hidden. */
type Hides = (point: Area) => boolean;

/** Something that is painted, and where on the sheet. Text, pictures and controls can be read; the rest is ground. */
interface Layer {
  bounds: Area;
  run?: TextRun;
  box?: Box;
}

/** What has been painted so far into the sheet, or into a group that is laid on it as one. */
interface Pile {
  readable: Layer[];
  grounds: Layer[];
}

/** Sets `legible` on the runs that cannot be read in full, and `veiled` on the boxes that cannot be made out. */
export function noteLegibility(scene: Scene): void {
  if (mayHide(scene))
    new Onlooker(scene.sheet.element.ownerDocument).context({ readable: [], grounds: [] }, scene.root);
}

const filledIn = ({ children }: SvgGroup): Area[] =>
  children.flatMap((child) =>
    'children' in child ? filledIn(child) : 'fill' in child && child.fill ? child.space.shown(child.area) : [],
  );

/** The quick test. On most sheets, a background meets only what it holds, in another colour, and a drawing nothing. */
function mayHide({ boxes, runs }: Scene): boolean {
  const areas = runs.map(({ space, area }) => mapArea(space.toSheet, area));
  const replaced = boxes.filter(({ element }) => isReplaced(element));
  const pictures = replaced.map(extentOf);
  const meets = (area: Area, hides: (box: Box, color?: Color) => unknown): boolean =>
    !isEmpty(area) &&
    (areas.some((other, i) => overlap(area, other) && hides(runs[i].box, runs[i].color)) ||
      pictures.some((other, i) => overlap(area, other) && hides(replaced[i])));
  const mayCover = (box: Box): boolean => {
    const holds = (inner?: Box): boolean => !!inner && (inner === box || holds(inner.parent));
    const ground = box.look.color('background-color');
    return meets(extentOf(box), (inner, color) => !holds(inner) || (color && isAlike(ground, color)));
  };
  return (
    runs.some(({ color }) => color[3] === 0) ||
    boxes.some(
      (box) =>
        box.traits.composited ||
        zIndexOf(box) < 0 ||
        box.look.once(blursBackdrop) ||
        (box.drawing &&
          meets(filledIn(box.drawing).reduce(union, NOWHERE), (other, color) => color ?? other !== box)) ||
        (box.traits.hasBackground && box.parent && mayCover(box)),
    )
  );
}

/** Whether it holds text or a picture, and what of that can be made out. */
export function sightOf(part: Box | TextRun): 'all' | 'some' | 'none' | undefined {
  if (!isBox(part)) return part.legible ? (part.legible[0] ? 'some' : 'none') : part.words[0] && 'all';
  if (part.veiled) return 'none';
  const [first, ...others] = new Set(part.children.flatMap((child) => sightOf(child) ?? []));
  return others[0] ? 'some' : (first ?? (isReplaced(part.element) ? 'all' : undefined));
}

const pointAt = (x: number, y: number): Area => ({ x, y, width: 0, height: 0 });

/** The corners of the middle of an area. What is left when those are hidden gives nothing away. */
const isHidden = ({ x, y, width, height }: Area, { toSheet, window }: Space, hides: Hides): boolean =>
  [0.2, 0.8].every((u) =>
    [0.2, 0.8].every((v) => {
      const point = mapArea(toSheet, pointAt(x + u * width, y + v * height));
      // A cover need not reach what is clipped away.
      return !overlap(window, point) || hides(point);
    }),
  );

function hideLetters(run: TextRun, hides: Hides): void {
  const { size } = run.font;
  const shows = (left: number, right: number): boolean =>
    !isHidden({ x: left, y: run.baseline - 0.7 * size, width: right - left, height: 0.75 * size }, run.space, hides);
  const words = run.legible ?? run.words;
  const left = words.flatMap((word) => partsOf(word, shows));
  if (left.length !== words.length || left.some((word, i) => word !== words[i])) run.legible = left;
}

/** Each unbroken stretch of the letters that show. */
function partsOf(word: Word, shows: (left: number, right: number) => boolean): Word[] {
  const { clusters, offsets } = word.shaped;
  const gaps = offsets.map((offset) => word.x + offset).filter((x, i) => !shows(x, x + clusters[i].advance));
  if (gaps.length === 0) return [word];
  return [-Infinity, ...gaps]
    .flatMap((after, i) => trimWord(word, (x) => x > after && x < (gaps[i] ?? Infinity)))
    .map((part) => ({ ...part, space: true }));
}

function isOpaque(look: Look): boolean {
  if (clipsToText(look)) return false;
  if (look.color('background-color')[3] === 1) return true;
  const image = look.get('background-image');
  const fills = (): boolean => look.get('background-size') === 'auto' && look.get('background-repeat') === 'repeat';
  return image.includes('gradient(') && !/url\(|rgba|\//.test(image) && fills();
}

const blursBackdrop = (look: Look): boolean => hidesAll(look.once(backdropFilterOf));
const blursOwn = (look: Look): boolean => hidesAll(look.get('filter'));

const isAlike = (a: Color, b: Color): boolean => a.every((value, i) => value === b[i]);

class Onlooker extends PaintOrder<Pile> {
  private probe?: CanvasRenderingContext2D;
  /** The background colours so far. */
  private readonly colours: Color[] = [];

  constructor(private readonly document: Document) {
    super();
  }

  context(pile: Pile, box: Box): void {
    const { traits, look, transform } = box;
    if (traits.visible && look.once(blursBackdrop)) this.cover(pile, box);
    // What may let the page through, or stands out of its plane, is sure to cover only its own content.
    const own: Pile = traits.composited || transform?.is2D === false ? { readable: [], grounds: [] } : pile;
    this.paint(own, box, this.layersIn(box));
    if (own === pile) return;
    if (look.once(blursOwn)) veil(box);
    else if (maskPrefix(look)) this.applyMask(own, box);
    for (const layer of own.readable) pile.readable.push(layer);
    for (const { bounds } of own.grounds) pile.grounds.push({ bounds });
  }

  protected decorate(pile: Pile, box: Box): void {
    const { traits, look } = box;
    if (!traits.paints || !traits.visible) return;
    const opaque = traits.hasBackground && look.once(isOpaque) && !/^table-(row|.*group|column)/.test(traits.display);
    if (opaque) this.cover(pile, box);
    const plain = opaque && !look.has('background-image') && traits.shadows.length === 0;
    const colour = look.color('background-color');
    // White text on white is a way to give programs something to find.
    if (plain && Math.min(...colour.slice(0, 3)) < 255 && !this.colours.includes(colour)) this.colours.push(colour);
    pile.grounds.push({ bounds: extentOf(box), box: plain ? box : undefined });
  }

  protected replaced(pile: Pile, box: Box): void {
    const bounds = box.space.shown(box.areas[0]);
    pile.readable.push({ bounds, box });
    pile.grounds.push({ bounds });
    if (box.drawing) this.drawing(pile, box.drawing, box);
  }

  protected text(pile: Pile, run: TextRun): void {
    const { look } = run.box;
    const bounds = run.space.shown(run.area);
    pile.readable.push({ bounds, run });
    if (run.color[3] === 0 && isSmear(look.get('text-shadow'))) run.legible = [];
    if (!this.colours.some((colour) => isAlike(colour, run.color))) return;
    const ground = pile.grounds.findLast((layer) => overlap(layer.bounds, bounds))?.box;
    if (!ground || !isAlike(ground.look.color('background-color'), run.color)) return;
    if (!look.has('text-shadow') && !isStroked(look)) hideLetters(run, this.within(ground.space, outlineOf(ground)));
  }

  private drawing(pile: Pile, { opacity, children }: SvgGroup, svg: Box): void {
    const own: Pile = opacity < 1 ? { readable: [], grounds: [] } : pile;
    for (const child of children) {
      if ('children' in child) this.drawing(own, child, svg);
      else if ('words' in child) own.readable.push({ bounds: child.space.shown(child.area), run: child });
      else if (child.fill && !('stops' in child.fill) && child.fill[3] === 1 && !svg.drawing!.undrawn) {
        const { space, area, path, evenOdd } = child;
        hide(
          own,
          space.shown(area),
          () => this.within(space, path, evenOdd),
          ({ box }) => box === svg,
        );
      }
    }
    if (own !== pile) for (const layer of own.readable) pile.readable.push(layer);
  }

  private cover(pile: Pile, cover: Box): void {
    const { space, element } = cover;
    // A label often draws its control anew, over the real one.
    const spares = ({ box }: Layer): boolean => box?.element.localName === 'input' && !!element.closest('label');
    hide(pile, extentOf(cover), () => this.within(space, outlineOf(cover)), spares);
  }

  /** Within the path, and within every clip around it. */
  private within(space: Space, path: Path, evenOdd?: boolean): Hides {
    const probe = (this.probe ??= createContext(this.document, 1, 1));
    const shapes = [{ space, path, evenOdd }];
    for (let each: Space | undefined = space; each; each = each.parent)
      if (each.clip) shapes.push({ evenOdd: false, ...each.clip, space: each });
    const traced = shapes.map((shape) => ({
      ...shape,
      outline: trace(new Path2D(), shape.path),
      fromSheet: invert(shape.space.toSheet),
    }));
    return (point) =>
      traced.every(({ outline, fromSheet, evenOdd }) => {
        const { x, y } = mapArea(fromSheet, point);
        return probe.isPointInPath(outline, x, y, evenOdd ? 'evenodd' : 'nonzero');
      });
  }

  /** A mask from a file is not known yet, so it hides nothing. */
  private applyMask(pile: Pile, box: Box): void {
    const { document } = this;
    const layers = layersOf(box.look, maskPrefix(box.look));
    if (!pile.readable[0] || layers.some((layer) => isSpecialLayer(layer) || imageUrlOf(layer))) return;
    const bounds = pile.readable.reduce((all, layer) => union(all, layer.bounds), NOWHERE);
    const mask = CanvasSurface.create(document, bounds, 1);
    mask.transform(box.space.toSheet);
    for (const { shape } of piecesOf(box))
      drawLayers(mask, box, shape, layers, { document, scale: 1, imageAt: () => undefined });
    const { data, width } = mask.context.getImageData(0, 0, mask.context.canvas.width, mask.context.canvas.height);
    const pixel = (length: number): number => Math.floor(length * mask.scale);
    hide(
      pile,
      bounds,
      () =>
        ({ x, y }) =>
          !(data[4 * (pixel(y - mask.area.y) * width + pixel(x - mask.area.x)) + 3] > 2),
    );
  }
}

const outlineOf = (box: Box): Path => piecesOf(box).flatMap(({ shape }) => groundOf(box, shape));

/** @param test Is made only if something lies within the bounds. */
function hide({ readable }: Pile, bounds: Area, test: () => Hides, spares?: (layer: Layer) => boolean): void {
  let hides: Hides | undefined;
  for (const layer of readable) {
    if (!overlap(layer.bounds, bounds) || spares?.(layer)) continue;
    const { run, box } = layer;
    hides ??= test();
    if (run) hideLetters(run, hides);
    else if (isHidden(box!.areas[0], box!.space, hides)) box!.veiled = true;
  }
}

function veil(part: Box | TextRun): void {
  if (!isBox(part)) return void (part.legible = []);
  part.veiled = true;
  part.children.forEach(veil);
}
