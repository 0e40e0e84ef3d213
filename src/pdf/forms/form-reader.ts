// Takes the values of form controls out of the scenes, to become the appearances of fields. Their boxes stay painted.
import { languageTag } from '../../dom/language';
import { nameOf } from '../../dom/names';
import { serialOf } from '../../dom/serials';
import { pin } from '../../dom/styles';
import type { Job } from '../../job/job';
import type { Pages } from '../../pages/pages';
import { runsIn } from '../../paint/draw/effects';
import { sightOf } from '../../paint/draw/legible';
import type { PaintSettings } from '../../paint/settings';
import { type Box, type Scene, type TextRun, isBox } from '../../scene/box';
import { NOWHERE, isEmpty, snap, stretchOf, union } from '../../scene/geometry';
import { SceneReader } from '../../scene/read-scene';
import { contentArea } from '../../scene/shapes';
import type { Space } from '../../scene/space';
import { Fonts } from '../../scene/text/font';
import type { Extension } from '../extension';
import type { PageContext } from '../internals';
import type { Revision } from '../standards/revision';
import type { SheetRecord } from '../standards/surface';
import { sourceOf } from '../tags/sources';
import { AcroForm, type Widget } from './acroform';
import { Appearances, type Shown, choiceAppearances } from './appearances';
import { type Control, controlOf, kindOf } from './controls';
import { WESTERN, lettersOf } from './letters';

export class FormReader {
  /** The controls that have neither a label nor a name. */
  readonly unlabelled: { element: Element; sheet: number }[] = [];
  private readonly found: { widget: Widget; sheet: number; shown?: Shown }[] = [];
  /** By sheet, the checkboxes and radio buttons that CSS draws. */
  private readonly styled = new Map<number, Map<Element, Widget>>();
  private readonly seen = new Set<number | undefined>();
  /** Radio buttons are one group by their form and their name. */
  private readonly groups = new Map<Node, Map<string, object>>();
  private readonly fonts: Fonts;

  constructor(
    private readonly pages: Pages,
    private readonly settings: PaintSettings,
    private readonly job: Job,
  ) {
    this.fonts = new Fonts(pages.stage.document);
  }

  /** The scene's sheet must be shown. */
  note(scene: Scene, sheet: number): Map<Box, Widget> {
    const widgets = new Map<Box, Widget>();
    const candidates = scene.boxes.filter(({ element }) => /^(input|select|textarea|h2pbox)$/.test(element.localName));
    // A page has its positioned boxes last, but the tab key is to follow the source.
    const rankOf = ({ element }: Box): number => serialOf(element) ?? Number.MAX_SAFE_INTEGER;
    for (const box of candidates.sort((a, b) => rankOf(a) - rankOf(b))) {
      const widget = this.take(box, sheet);
      if (widget) widgets.set(box, widget);
    }
    if (widgets.size === 0) return widgets;
    const isInField = ({ parent }: Box): boolean => !!parent && (widgets.has(parent) || isInField(parent));
    scene.runs = scene.runs.filter(({ box }) => !widgets.has(box) && !isInField(box));
    scene.boxes = scene.boxes.filter((box) => !isInField(box));
    return widgets;
  }

  /** @param embedding Whether the font for what is typed in must be in the file, whatever the language. */
  async draw(records: readonly SheetRecord[], embedding: boolean): Promise<void> {
    const texts = this.found.filter(({ shown }) => shown);
    if (texts.length + this.styled.size === 0) return;
    const appearances = new Appearances(this.pages.stage, this.settings, this.job);
    try {
      const sheets = new Set(texts.map(({ sheet }) => records[sheet]));
      const letters = lettersOf(languageTag(this.settings.metadata.lang));
      const embeds = (embedding || letters.length > 0) && texts.length > 0;
      const font =
        embeds && (await appearances.typingFont(texts[0].shown!, [...new Set([...WESTERN, ...letters])], [...sheets]));
      for (const { widget, sheet, shown } of texts) {
        widget.appearance = await appearances.ofText(shown!, widget.area, records[sheet]);
        if (font) widget.typing!.font = font;
      }
      for (const [sheet, widgets] of this.styled) await this.drawStyled(sheet, widgets, appearances, records[sheet]);
      await appearances.settle();
    } finally {
      appearances.dispose();
    }
  }

  write(revision: Revision, extension: Extension, papers: PageContext[]): void {
    for (const { widget, sheet } of this.found)
      (revision.form ??= new AcroForm(revision)).add(widget, papers[sheet], extension);
  }

  private take(box: Box, sheet: number): Widget | undefined {
    const { element, look, traits } = box;
    const source = sourceOf(element, this.pages);
    const given = kindOf(source.element);
    const kind = given?.startsWith('text') && look.has('-webkit-text-security') ? 'password' : given;
    const serial = serialOf(element);
    // A control in a repeated header is a field where it first stands.
    if (!kind || !traits.visible || box.areas.length === 0 || this.seen.has(serial ?? -1)) return undefined;
    const area = box.space.shown(snap(box.areas[0]));
    // A field lies over all else on its page, and holds its value in clear.
    if (isEmpty(area) || /some|none/.test(`${sightOf(box)}`)) return undefined;
    this.seen.add(serial);
    const control = controlOf(source, kind);
    // PDF cannot bar one button of a group. One that is chosen has to be there for the group's value.
    if (kind === 'radio' && control.readOnly && !control.checked && hasFreeSibling(source.live)) return undefined;
    if (kind === 'textarea' && element.localName !== 'textarea' && element.textContent !== control.value) {
      const message = `${nameOf(source.element)} runs over more than one page, so it is text and not a field.`;
      return void this.job.warn('unsupported', `${message} Give it break-inside: avoid, or less text.`, source.element);
    }
    if (!control.label && !control.name) this.unlabelled.push({ element: source.element, sheet });

    const widget: Widget = { ...control, area, annotation: { body: () => '' } };
    let shown: Shown | undefined;
    if (kind === 'checkbox' || kind === 'radio') {
      widget.states = choiceAppearances(box, control, area);
      if (kind === 'radio' && control.name) widget.group = this.groupOf(source.live, control.name);
      if (element.localName === 'input' && !look.has('appearance'))
        this.styled.set(sheet, (this.styled.get(sheet) ?? new Map()).set(element, widget));
      box.traits = { ...traits, visible: false };
      pin(element, { visibility: 'hidden' });
    } else {
      shown = this.shownIn(box, control);
      widget.typing = typingIn(box, shown.runs[0]?.space ?? box.space);
      // A rasterizer, or the browser's picture of a box around it, would paint the value too.
      pin(element, { '-webkit-text-fill-color': 'transparent' });
    }
    box.children = [];
    this.found.push({ widget, sheet, shown });
    return widget;
  }

  /** Only the browser knows how the style sheets draw each state, so the painted sheet is read again in both. */
  private async drawStyled(
    index: number,
    widgets: Map<Element, Widget>,
    appearances: Appearances,
    record: SheetRecord,
  ): Promise<void> {
    const sheet = this.pages.sheets[index];
    await this.pages.show([sheet]);
    for (const state of ['on', 'off'] as const) {
      for (const input of widgets.keys()) {
        pin(input, { visibility: 'visible', transition: 'none' });
        (input as HTMLInputElement).checked = state === 'on';
      }
      const scene = new SceneReader(this.pages.stage.document).read(sheet);
      for (const box of scene.boxes) {
        const widget = widgets.get(box.element);
        if (widget) widget.states![state] = await appearances.ofBox(box, scene, widget.area, record);
      }
    }
  }

  /** A placeholder is no value, and a password's bullets would tell its length. */
  private shownIn(box: Box, { kind, value, options }: Control): Shown {
    const boxesIn = (outer: Box): Box[] => outer.children.filter(isBox).flatMap((child) => [child, ...boxesIn(child)]);
    const selected =
      kind === 'list' ? boxesIn(box).filter(({ element }) => (element as HTMLOptionElement).selected) : [];
    const runs = value || options.length > 0 ? (box.value ? fitted(box, box.value) : runsIn(box)) : [];
    return { box, runs, selected, font: runs[0]?.font ?? this.fonts.of(box.look, '') };
  }

  private groupOf(live: Element, name: string): object {
    const owner = (live as HTMLInputElement).form ?? live.getRootNode();
    const names = this.groups.get(owner) ?? this.groups.set(owner, new Map()).get(owner)!;
    return names.get(name) ?? names.set(name, {}).get(name)!;
  }
}

/** A control scrolls what is too long for it. A field is printed too, so there the text gets smaller. */
function fitted(box: Box, runs: TextRun[]): TextRun[] {
  const [room, text] = [contentArea(box), runs.map(({ area }) => area).reduce(union, NOWHERE)];
  const lines = runs.some(({ baseline }) => baseline !== runs[0].baseline);
  const scale = Math.min((room.width + 1) / text.width, lines ? (room.height + 1) / text.height : 1);
  if (!(scale < 1)) return runs;
  const [from, to] = lines ? [text.y, room.y] : [text.y + text.height / 2, room.y + room.height / 2];
  const space = box.inside.transformed([scale, 0, 0, scale, room.x - scale * text.x, to - scale * from]);
  return runs.map((run) => ({ ...run, space }));
}

function hasFreeSibling(radio: Element): boolean {
  const { name, form } = radio as HTMLInputElement;
  const free = (radio.getRootNode() as ParentNode).querySelectorAll<HTMLInputElement>('input[type=radio]:enabled');
  return !!name && [...free].some((other) => other.name === name && other.form === form);
}

function typingIn({ look }: Box, space: Space): Widget['typing'] {
  const [family, align] = [look.get('font-family'), look.get('text-align')];
  const atEnd = align.includes('right') || align === (look.get('direction') === 'rtl' ? 'start' : 'end');
  return {
    font: /monospace/.test(family) ? 'Courier' : /(^|[ ,])serif/.test(family) ? 'Times-Roman' : 'Helvetica',
    size: look.number('font-size') * stretchOf(space.toSheet),
    color: look.color('color'),
    alignment: align.includes('center') ? 1 : atEnd ? 2 : 0,
  };
}
