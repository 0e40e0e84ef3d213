import { initialStyles } from '../../dom/styles';
import type { Job } from '../../job/job';
import type { Stage } from '../../source/stage';
import { grow, isEmpty, snap } from '../../scene/geometry';
import { Resources, isSvgUrl } from '../image/resources';
import { Snapshots } from '../image/snapshot';
import { type Box, type Scene } from '../../scene/box';
import type { Look } from '../../scene/look';
import { inkArea } from '../../scene/shapes';
import { maskPrefix } from '../../scene/traits';
import type { PaintSettings } from '../settings';
import { InkSpans } from '../../scene/text/ink-spans';
import { imageUrlOf, isSpecialLayer, layersOf } from './background';
import { cutOut, cutOutFor, groundOf, placerOf } from './cut-outs';
import { filterReach } from './effects';
import { type NativeLook, NativeControls, isWidget } from './native-controls';
import type { Picture, PlacedPicture } from './surface';
import { Verdicts } from './verdicts';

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

/** Why the browser must draw a box. */
interface Reason {
  what: string;
  /** It is an SVG or a formula, whose ink stays near its box and which holds no HTML layout of the page's. */
  alone?: boolean;
}

/** A window of one pixel is a way to hide things. */
const isOpen = ({ space: { window } }: Box): boolean => window.width > 1 && window.height > 1;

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
  private readonly verdicts: Verdicts;
  private readonly untrusted = new Set<Box>();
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
    const initials = initialStyles(stage.document);
    this.verdicts = new Verdicts(stage, initials);
    this.snapshots = new Snapshots(stage, this.resources, initials, this.verdicts.ofShapes, job);
    this.controls = new NativeControls(this.snapshots);
  }

  /** Whether it has CSS that html2canvas may not paint. */
  isUntrusted = (box: Box): boolean => this.untrusted.has(box);
  imageAt = (url: string): Picture | undefined => this.images.get(url);
  /** The browser's picture of the whole box. */
  snapshotOf = (box: Box): PlacedPicture | undefined => this.wholes.get(box);
  /** Its `border-image`. */
  frameOf = (box: Box): PlacedPicture | undefined => this.frames.get(box);
  /** Its background layers, if one of them is of a kind that we do not draw. */
  backgroundOf = (box: Box): Picture | undefined => this.backgrounds.get(box);
  nativeLookOf = (box: Box): NativeLook | undefined => this.natives.get(box);

  /** Gathers what the scene needs. What earlier ones did is let go, unless it is `kept`. */
  async gather(scene: Scene, kept = false): Promise<void> {
    if (!kept)
      for (const held of [this.images, this.wholes, this.frames, this.backgrounds, this.natives, this.untrusted])
        held.clear();
    await Promise.all(scene.boxes.flatMap((box) => imageUrlsOf(box).map((url) => this.loadImage(url, box.element))));
    const reasons = this.judge(scene);
    const covered = new Set<Box | undefined>();
    for (const box of scene.boxes) {
      if (covered.has(box.parent)) covered.add(box);
      else if (box.areas.length > 0 && isOpen(box)) {
        const work = this.takeSnapshots(box, reasons.get(box));
        if (work.length === 0) continue;
        await Promise.all(work);
        await this.job.pause();
        if (this.wholes.has(box)) covered.add(box);
      }
    }
  }

  /** Notes what html2canvas may not paint. Gives the boxes that the browser must draw. */
  private judge({ boxes }: Scene): Map<Box, Reason> {
    const reasons = new Map<Box, Reason>();
    let floats: Box[] | undefined;
    const cut = (box: Box, name: string): void => {
      floats ??= boxes.filter(({ traits, areas }) => traits.floating && areas.length > 0);
      reasons.set(cutOutFor(box, floats), { what: `An element with ${name}` });
    };
    for (const box of boxes) {
      const { weak, undrawn, lost } = this.verdicts.of(box);
      if (weak) this.untrusted.add(box);
      if (!isOpen(box)) continue;
      if (box.element.localName === 'math') reasons.set(box, { what: 'MathML', alone: true });
      const inSvg = box.drawing && this.verdicts.undrawnIn(box);
      if (inSvg?.length) reasons.set(box, { what: `An SVG with ${inSvg.join(', ')}`, alone: true });
      // On white, multiplying is the same with and without what is behind.
      if (
        inSvg?.includes('mix-blend-mode') &&
        box.drawing?.parts.some(({ look }) => !/normal|multiply/.test(look.get('mix-blend-mode')))
      )
        cut(groundOf(box), 'mix-blend-mode');
      if (undrawn) cut(undrawn.class === 'around' ? placerOf(box) : box, undrawn.name);
      if (!lost) continue;
      const message = `${lost}: ${box.look.get(lost)} cannot be drawn as on screen here. Change it in onclone, if that matters.`;
      this.job.warn('unsupported', message, box.element);
    }
    return reasons;
  }

  private async loadImage(url: string, element: Element): Promise<void> {
    const picture = await this.resources.picture(url, element);
    if (picture) this.images.set(url, picture);
  }

  private takeSnapshots(box: Box, reason?: Reason): Promise<void>[] {
    const { look, element, traits, areas } = box;
    if (reason) return [reason.alone ? this.takeWhole(box, reason.what) : this.takeCutOut(box, reason.what)];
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
    return work;
  }

  private async takeCutOut(box: Box, reason: string): Promise<void> {
    const picture = await cutOut(box, this.snapshots, this.scale);
    if (picture) this.wholes.set(box, picture);
    else this.refused(reason, box);
  }

  private async takeWhole(box: Box, reason: string): Promise<void> {
    const [own] = box.areas;
    const margin = Math.ceil(OVERHANG + filterReach(box) + own.x - inkArea(box, own).x);
    const picture = await this.snapshots.ofElement(box.element, own, margin);
    const { x, y } = grow(snap(own), margin);
    if (picture)
      this.wholes.set(box, { picture, area: { x, y, width: picture.width, height: picture.height }, space: box.space });
    else this.refused(reason, box);
  }

  private async takeFrame(box: Box): Promise<void> {
    const area = snap(box.areas[0]);
    const margin = box.look.has('border-image-outset', '0') ? 4 * OVERHANG : 0;
    const picture = await this.snapshots.ofStyle(box.element, area, { properties: FRAME, margin });
    if (picture) this.frames.set(box, { picture, area: grow(area, margin), space: box.space });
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
