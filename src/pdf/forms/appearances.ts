// How fields look until a viewer draws them anew. Their text is real with either painter.
import type { Job } from '../../job/job';
import { Assets } from '../../paint/draw/assets';
import { DisplayList } from '../../paint/draw/display-list';
import { accentOf, drawChoice } from '../../paint/draw/likeness';
import { buildDisplayList } from '../../paint/draw/stacking';
import type { PaintSettings } from '../../paint/settings';
import type { Box, Scene, TextRun } from '../../scene/box';
import type { Color } from '../../scene/css';
import { type Area, snap } from '../../scene/geometry';
import { rectPath } from '../../scene/path';
import type { Font } from '../../scene/text/font';
import { shape } from '../../scene/text/shaping';
import type { Stage } from '../../source/stage';
import { FontFiles } from '../fonts/font-files';
import { FontStore } from '../fonts/font-store';
import { Tracer } from '../fonts/trace';
import { Typefaces } from '../fonts/typefaces';
import { ImageStore } from '../image-store';
import { POINTS_PER_PIXEL } from '../internals';
import type { Stores } from '../pdf-surface';
import { SharedObjects } from '../shading';
import { type SheetRecord, StandardSurface } from '../standards/surface';
import type { PdfObject } from '../syntax';
import type { Control } from './controls';

/** What a field of text or a select shows. */
export interface Shown {
  box: Box;
  font: Font;
  runs: TextRun[];
  /** The chosen options of a list. */
  selected: Box[];
}

/** Pixels per CSS pixel for what has to become a picture. */
const PICTURE_SCALE = 3;
const SELECTION: Color = [206, 206, 206, 1];

/**
 * A form of the field's size in points, since viewers take those units when they draw into it.
 * @param tag Of the marked content that a viewer replaces.
 */
function formOf(list: DisplayList, area: Area, stores: Stores, record: SheetRecord, tag?: string): PdfObject {
  const k = POINTS_PER_PIXEL;
  const surface = new StandardSurface(stores, { x: 0, y: 0, width: area.width * k, height: area.height * k }, record);
  if (tag) surface.add(`${tag} BMC`);
  surface.save();
  surface.transform([k, 0, 0, -k, -area.x * k, (area.y + area.height) * k]);
  list.playAsListed(surface);
  surface.restore();
  if (tag) surface.add('EMC');
  return surface.toForm();
}

/** A checkbox or a radio button, on and off, in the browser's manner. */
export function choiceAppearances(box: Box, control: Control, area: Area): { on: PdfObject; off: PdfObject } {
  const { kind, readOnly } = control;
  // Plain shapes need neither fonts nor images.
  const stores = { shared: new SharedObjects() } as Stores;
  // One that CSS has drawn with pseudo-elements is known in one state only. It shows its colour while it is on.
  const background = box.look.color('background-color');
  const styled = control.checked && background[3] > 0 && background.slice(0, 3).some((value) => value < 200);
  const accent = styled ? background : accentOf(box.look, readOnly);
  const [on, off] = [true, false].map((checked) => {
    const list = new DisplayList();
    const own = snap(box.areas[0]);
    const choice = { type: kind, checked, indeterminate: false, disabled: readOnly };
    list.add(box.space, own, (surface) => drawChoice(surface, choice, own, accent));
    return formOf(list, area, stores, { glyphs: new Set(), depth: 0 });
  });
  return { on, off };
}

export class Appearances {
  private readonly stores: Stores;
  private readonly assets: Assets;
  private readonly tracer: Tracer;
  private readonly typefaces: Typefaces;

  constructor(stage: Stage, settings: PaintSettings, job: Job) {
    this.assets = new Assets(stage, settings, job, PICTURE_SCALE);
    const { resources } = this.assets;
    const images = new ImageStore(settings, job, resources);
    this.tracer = new Tracer(stage.document, images);
    this.typefaces = new Typefaces(new FontFiles(stage, resources, job, settings.timeout), this.tracer, job);
    this.stores = { images, fonts: new FontStore((font) => this.typefaces.of(font)), shared: new SharedObjects() };
  }

  async ofText({ runs, selected }: Shown, area: Area, record: SheetRecord): Promise<PdfObject> {
    await this.typefaces.prepare(runs);
    const list = new DisplayList();
    for (const { space, areas } of selected)
      list.add(space, areas[0], (surface) => surface.fill(rectPath(areas[0]), SELECTION));
    for (const run of runs) list.addText(run);
    return formOf(list, area, this.stores, record, '/Tx');
  }

  /** One box of a scene as the vector painter draws it. */
  async ofBox(box: Box, scene: Scene, area: Area, record: SheetRecord): Promise<PdfObject> {
    const alone = { ...scene, root: box, boxes: [box] };
    await this.assets.gather(alone);
    return formOf(buildDisplayList(alone, this.assets), area, this.stores, record);
  }

  /** The field's font with these letters. They stay in the file while one of the sheets does. */
  async typingFont({ box, font }: Shown, letters: string[], records: SheetRecord[]): Promise<PdfObject> {
    const words = letters.map((text) => {
      const shaped = shape(font, text, false);
      return { text, shaped, x: 0, width: shaped.clusters[0].advance, rtl: false, space: true };
    });
    const [area, color]: [Area, Color] = [box.areas[0], [0, 0, 0, 1]];
    const run: TextRun = { box, space: box.space, font, color, area, baseline: 0, words, order: 0 };
    await this.typefaces.prepare([run]);
    const glyphs: SheetRecord['glyphs'] = new Set();
    new StandardSurface(this.stores, area, { glyphs, depth: 0 }).text(run, color);
    for (const record of records) for (const glyph of glyphs) record.glyphs.add(glyph);
    return [...glyphs][0].font;
  }

  settle(): Promise<void> {
    return this.stores.images.settle();
  }

  dispose(): void {
    this.tracer.dispose();
    this.stores.images.encoder.dispose();
  }
}
