import type { Job } from '../../job/job';
import type { Stage } from '../../source/stage';
import { type Area, grow, isEmpty, snap } from '../../scene/geometry';
import { Resources, isSvgUrl } from '../image/resources';
import { Snapshots } from '../image/snapshot';
import { type Box, type Scene, isBox } from '../../scene/box';
import type { Look } from '../../scene/look';
import { isVertical } from '../../scene/runs';
import { inkArea, shapeClip } from '../../scene/shapes';
import { isReplaced, maskPrefix } from '../../scene/traits';
import type { PaintSettings } from '../settings';
import { InkSpans } from '../../scene/text/ink-spans';
import { IDEOGRAPHIC } from '../../scene/text/shaping';
import { imageUrlOf, isSpecialLayer, layersOf } from './background';
import { filterReach, hasSvgFilter } from './effects';

import { type NativeLook, NativeControls, isWidget } from './native-controls';
import type { Picture } from './surface';

export interface PlacedPicture {
  picture: Picture;
  area: Area;
}

const BACKGROUND = ['image', 'size', 'position', 'repeat', 'origin', 'clip', 'blend-mode'].map(
  (name) => `background-${name}`,
);
const FRAME = [
  'border-width',
  'border-style',
  ...['source', 'slice', 'width', 'outset', 'repeat'].map((name) => `border-image-${name}`),
];
/** Room around a snapshot for glyphs and strokes that reach out of their box. */
const OVERHANG = 8;
const EMBEDDED = /^(iframe|embed|object|audio|video)$/;

/** Text of the box's own lines that only the browser can draw: upright in vertical lines, or with emphasis marks. */
function hasSpecialText({ children }: Box): boolean {
  return children.some((child) => {
    if (isBox(child)) return child.traits.inline && hasSpecialText(child);
    const { look } = child.box;
    if (look.has('text-emphasis-style')) return true;
    return (
      isVertical(look) &&
      (look.get('text-orientation') === 'upright' || child.words.some(({ text }) => IDEOGRAPHIC.test(text)))
    );
  });
}

/** Why the box, with all that is in it, must be drawn by the browser; nothing if we can draw it. */
function reasonForSnapshot(box: Box): string | undefined {
  const { element, look, traits } = box;
  if (box.drawing?.partial) return 'An SVG with filters, masks, markers, patterns or images';
  if (element.localName === 'math') return 'MathML';
  if (look.get('content').startsWith('url(')) return 'An image given by the content property';
  if (traits.inline && !isReplaced(element)) return undefined;
  if (traits.composited) {
    if (hasSvgFilter(box)) return 'A CSS filter';
    if (look.has('clip-path') && !shapeClip(look, box.areas[0])) return 'A clip path';
    const prefix = maskPrefix(look);
    if (prefix && layersOf(look, prefix).some(isSpecialLayer)) return 'A mask';
  }
  return hasSpecialText(box) ? 'Vertical or emphasised text' : undefined;
}

function styleUrlsOf(look: Look): string[] {
  const prefix = maskPrefix(look);
  const layers = [
    ...(look.has('background-image') ? look.once(layersOf) : []),
    ...(prefix ? layersOf(look, prefix) : []),
  ];
  return layers.filter((layer) => !isSpecialLayer(layer)).flatMap((layer) => imageUrlOf(layer) ?? []);
}

/** An `<img>` has loaded already, but an SVG in it must be looked into. */
function imageUrlsOf({ look, element }: Box): string[] {
  const own = element.localName === 'img' ? (element as HTMLImageElement).currentSrc : '';
  return own && isSvgUrl(own) ? [own, ...look.once(styleUrlsOf)] : look.once(styleUrlsOf);
}

/** What drawing a sheet needs and must be waited for: CSS images, and the browser's pictures of what we cannot draw. */
export class Assets {
  readonly document: Document;
  /** Blurred box shadows, by their shapes. */
  readonly shadows = new Map<string, Picture>();
  readonly resources: Resources;
  readonly inkSpans: InkSpans;
  private readonly snapshots: Snapshots;
  private readonly controls: NativeControls;
  private readonly images = new Map<string, Picture>();
  private readonly wholes = new Map<Box, PlacedPicture>();
  private readonly frames = new Map<Box, PlacedPicture>();
  private readonly backgrounds = new Map<Box, Picture>();
  private readonly natives = new Map<Box, NativeLook>();

  /** `scale` is the pixels per CSS pixel of the pictures made along the way. */
  constructor(
    stage: Stage,
    settings: PaintSettings,
    private readonly job: Job,
    readonly scale: number,
  ) {
    this.document = stage.document;
    this.resources = new Resources(stage.document, settings, job);
    this.inkSpans = new InkSpans(stage.document);
    this.snapshots = new Snapshots(stage, this.resources);
    this.controls = new NativeControls(this.snapshots);
  }

  imageAt = (url: string): Picture | undefined => this.images.get(url);
  /** The browser's picture of the whole box. */
  snapshotOf = (box: Box): PlacedPicture | undefined => this.wholes.get(box);
  /** Its `border-image`. */
  frameOf = (box: Box): PlacedPicture | undefined => this.frames.get(box);
  /** Its background layers, if one of them is of a kind that we do not draw. */
  backgroundOf = (box: Box): Picture | undefined => this.backgrounds.get(box);
  nativeLookOf = (box: Box): NativeLook | undefined => this.natives.get(box);

  /** Gathers what these scenes need, and lets go of what earlier ones did. */
  async gather(scenes: readonly Scene[]): Promise<void> {
    for (const held of [this.images, this.wholes, this.frames, this.backgrounds, this.natives]) held.clear();
    const boxes = scenes.flatMap((scene) => scene.boxes);
    await Promise.all(boxes.flatMap((box) => imageUrlsOf(box).map((url) => this.loadImage(url, box.element))));
    const covered = new Set<Box | undefined>();
    for (const box of boxes) {
      if (covered.has(box.parent)) covered.add(box);
      else if (box.areas.length > 0 && box.space.window.width > 1 && box.space.window.height > 1) {
        const work = this.takeSnapshots(box);
        if (work.length === 0) continue;
        await Promise.all(work);
        await this.job.pause();
        if (this.wholes.has(box)) covered.add(box);
      }
    }
  }

  private async loadImage(url: string, element: Element): Promise<void> {
    const picture = await this.resources.picture(url, element);
    if (picture) this.images.set(url, picture);
  }

  private takeSnapshots(box: Box): Promise<void>[] {
    const { look, element, traits, areas } = box;
    const reason = reasonForSnapshot(box);
    if (reason) return [this.takeWhole(box, reason)];
    if (traits.composited && hasSvgFilter(box)) {
      const message = 'An inline element with an SVG filter cannot be drawn, and is left out. Make it an inline-block.';
      this.job.warn('unsupported', message, element);
    }
    if (!traits.visible || isEmpty(areas[0])) return [];
    const work: Promise<void>[] = [];
    if (isWidget(box))
      work.push(this.controls.lookOf(box).then((native) => void (native && this.natives.set(box, native))));
    if (traits.paints && look.has('border-image-source')) work.push(this.takeFrame(box));
    if (traits.hasBackground && hasSpecialBackground(box)) work.push(this.takeBackground(box));
    if (EMBEDDED.test(element.localName))
      this.job.warn(
        'unsupported',
        `The content of an <${element.localName}> cannot be drawn, and is left blank.`,
        element,
      );
    if (traits.transformed && look.get('transform').startsWith('matrix3d') && !isFlat(look.get('transform'))) {
      this.job.warn('unsupported', 'A 3D transform is drawn without its perspective.', element);
    }
    return work;
  }

  private async takeWhole(box: Box, reason: string): Promise<void> {
    const [own] = box.areas;
    const margin = Math.ceil(OVERHANG + filterReach(box) + own.x - inkArea(box, own).x);
    const picture = await this.snapshots.ofElement(box.element, own, margin);
    const { x, y } = grow(snap(own), margin);
    if (picture) this.wholes.set(box, { picture, area: { x, y, width: picture.width, height: picture.height } });
    else this.refused(reason, box);
  }

  private async takeFrame(box: Box): Promise<void> {
    const area = snap(box.areas[0]);
    const margin = box.look.has('border-image-outset', '0') ? 4 * OVERHANG : 0;
    const picture = await this.snapshots.ofStyle(box.element, area, { properties: FRAME, margin });
    if (picture) this.frames.set(box, { picture, area: grow(area, margin) });
    else this.refused('A border image', box);
  }

  private async takeBackground(box: Box): Promise<void> {
    const properties = [...BACKGROUND, 'background-color', 'border-width', 'border-style', 'padding'];
    const css = `border-color:transparent;${box.look.get('background-clip').includes('text') ? 'background-clip:border-box' : ''}`;
    const picture = await this.snapshots.ofStyle(box.element, snap(box.areas[0]), { properties, css });
    if (picture) this.backgrounds.set(box, picture);
    else this.refused('A conic or blended background', box);
  }

  private refused(what: string, { element }: Box): void {
    const remedy = 'If the page has a Content Security Policy, allow data: in img-src.';
    this.job.warn(
      'unsupported',
      `${what} is drawn only in part: the browser refused to make a picture of it. ${remedy}`,
      element,
    );
  }
}

const hasSpecialBackground = ({ look }: Box): boolean =>
  look.has('background-image') &&
  (look.once(layersOf).some(isSpecialLayer) || /[^normal, ]/.test(look.get('background-blend-mode')));

function isFlat(transform: string): boolean {
  const { m14, m24 } = new DOMMatrix(transform);
  return m14 === 0 && m24 === 0;
}
