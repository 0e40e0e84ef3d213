// The fields of a document as PDF objects. None has an action, so none carries script.
import { groupBy } from '../../dom/group-by';
import type { Color } from '../../scene/css';
import type { Area } from '../../scene/geometry';
import type { Extension, Output } from '../extension';
import { POINTS_PER_PIXEL, type PageContext } from '../internals';
import { boxOn } from '../navigation';
import { rgbOf } from '../shading';
import { type PdfFile, withEntries } from '../standards/file';
import type { Revision } from '../standards/revision';
import { type PdfObject, type Writer, nameObject, num, nums } from '../syntax';
import type { Control, ControlKind } from './controls';
import { type Branch, nameTree } from './names';

/** A control at its place. */
export interface Widget extends Control {
  area: Area;
  annotation: PdfObject;
  /** The same for the radio buttons of one group. */
  group?: object;
  appearance?: PdfObject;
  states?: { on: PdfObject; off: PdfObject };
  /** How a viewer is to draw what is typed in. The font is embedded, or one that all viewers have. */
  typing?: { font: PdfObject | string; size: number; color: Color; alignment: number };
}

type Placed = Widget & { page: PageContext };

const [READ_ONLY, REQUIRED, MULTI_SELECT] = [1, 2, 1 << 21];
const KINDS: Record<ControlKind, [type: string, flags: number]> = {
  text: ['Tx', 0],
  textarea: ['Tx', 1 << 12],
  password: ['Tx', 1 << 13],
  checkbox: ['Btn', 0],
  radio: ['Btn', (1 << 14) | (1 << 15)],
  menu: ['Ch', 1 << 17],
  list: ['Ch', 0],
};
/** In bytes as written, by PDF/A. */
const LONGEST_NAME = 127;

export class AcroForm {
  private readonly widgets: Placed[] = [];
  /** The fonts for typing, with their names. */
  private readonly fonts = new Map<PdfObject | string, string>();

  constructor(private readonly revision: Revision) {}

  add(widget: Widget, page: PageContext, extension: Extension): void {
    const font = widget.typing?.font;
    if (font && !this.fonts.has(font)) this.fonts.set(font, `/Typing${this.fonts.size}`);
    this.widgets.push({ ...widget, page });
    extension.addAnnotation(page, widget.annotation);
  }

  /** Gives the fields on the document's pages their sources, and the edit that adds them to the catalog. */
  plan({ pages, ref }: Output): (file: PdfFile) => void {
    const held = new Set(pages);
    const widgets = this.widgets.filter(({ page }) => held.has(page));
    const groups = groupBy(widgets, (widget) => widget.group ?? widget);
    const roots = nameTree([...groups.values()], ([{ name }]) => name).map((branch) => ref(this.objectOf(branch)));
    const fonts = [...this.fonts].map(([font, name]) => `${name} ${ref(fontObject(font))}`).join('');
    return ({ objects, catalog }) => {
      // Fields that the user added through jsPDF stay fields.
      const [entry = '', id] = /\/AcroForm (\d+) 0 R/.exec(objects[catalog]) ?? [];
      const others = id ? (/\/Fields \[([^\]]*)/.exec(objects[+id])?.[1] ?? '') : '';
      const form = `/AcroForm<</Fields[${roots.join(' ')} ${others}]/DR<</Font<<${fonts}>>>>>>`;
      objects[catalog] = withEntries(objects[catalog].replace(entry, ''), form);
    };
  }

  private objectOf({ name, field: widgets, kids }: Branch<Placed[]>, parent?: PdfObject): PdfObject {
    const head = (writer: Writer): string => `/T${writer.text(name)}${parent ? `/Parent ${writer.ref(parent)}` : ''}`;
    if (!widgets) {
      const branch: PdfObject = {
        body: (writer) => `<<${head(writer)}/Kids[${objects.map(writer.ref).join(' ')}]>>`,
      };
      const objects = kids.map((kid) => this.objectOf(kid, branch));
      return branch;
    }
    const states = stateNames(widgets);
    const entries = (writer: Writer): string => head(writer) + this.fieldEntries(widgets, states, writer);
    // Any other field is one object with its widget.
    const group: PdfObject | undefined =
      widgets[0].kind === 'radio'
        ? {
            body: (writer) =>
              `<<${entries(writer)}/Kids[${widgets.map(({ annotation }) => writer.ref(annotation)).join(' ')}]>>`,
          }
        : undefined;
    const chosen = widgets.findLastIndex(({ checked }) => checked);
    widgets.forEach((widget, i) => {
      widget.annotation.body = (writer) =>
        `<<${this.widgetEntries(widget, states[i], i === chosen, writer)}${group ? `/Parent ${writer.ref(group)}` : entries(writer)}>>`;
    });
    return group ?? widgets[0].annotation;
  }

  private widgetEntries(widget: Placed, state: string, on: boolean, writer: Writer): string {
    const { page, area, states, appearance, annotation, kind } = widget;
    // Some viewers show only a radio button's own tooltip, and not its group's.
    const tooltip = kind === 'radio' ? [widget.groupLabel, widget.label].filter(Boolean).join(': ') : '';
    // Viewers that draw a button anew take its mark from ZapfDingbats: a dot or a tick.
    const look = states
      ? `/AP<</N<<${state} ${writer.ref(states.on)}/Off ${writer.ref(states.off)}>>>>/AS${on ? state : '/Off'}` +
        `/MK<</CA${writer.bytes(kind === 'radio' ? 'l' : '4')}>>`
      : `/AP<</N ${writer.ref(appearance!)}>>`;
    const parent = this.revision.parentEntry(annotation);
    return (
      `/Type/Annot/Subtype/Widget/F 4/P ${page.objId} 0 R/Rect[${nums(Object.values(boxOn(page, area)))}]` +
      `${look}${tooltip && `/TU${writer.text(tooltip)}`}${parent && `${parent}/Contents${writer.text(widget.label || widget.name)}`}`
    );
  }

  private fieldEntries(widgets: Placed[], states: string[], writer: Writer): string {
    const [{ kind, name, label, groupLabel, multiple, maxLength, typing }] = widgets;
    const [type, own] = KINDS[kind];
    const flags =
      own |
      (widgets.every(({ readOnly }) => readOnly) ? READ_ONLY : 0) |
      (widgets.some(({ required }) => required) ? REQUIRED : 0) |
      (multiple ? MULTI_SELECT : 0);
    const tooltip = (kind === 'radio' ? groupLabel || name : label) || name || label;
    const style =
      typing && `${this.fonts.get(typing.font)} ${num(typing.size * POINTS_PER_PIXEL)} Tf ${rgbOf(typing.color)} rg`;
    return (
      `/FT/${type}/Ff ${flags}${tooltip && `/TU${writer.text(tooltip)}`}${maxLength ? `/MaxLen ${maxLength}` : ''}` +
      (style ? `/DA${writer.bytes(style)}/Q ${typing.alignment}` : '') +
      valueEntries(widgets, states, writer)
    );
  }
}

const fontObject = (font: PdfObject | string): PdfObject =>
  typeof font === 'string'
    ? { body: () => `<</Type/Font/Subtype/Type1/BaseFont/${font}/Encoding/WinAnsiEncoding>>` }
    : font;

/**
 * A button's state is named after its value. If one of a group's cannot be, as a name has no certain encoding beyond
 * ASCII, all are numbered and the values stand in `/Opt`. Viewers then take each state for its button's position.
 */
function stateNames(widgets: Placed[]): string[] {
  const names = widgets.map(({ value, states }) => (states ? nameObject(value) : ''));
  const usable = (name: string, i: number): boolean =>
    /^[ -~]+$/.test(widgets[i].value) && name !== '/Off' && name.length <= LONGEST_NAME && names.indexOf(name) === i;
  return names.every(usable) ? names : names.map((_, i) => `/${i}`);
}

/** The value that it has, and returns to when the form is reset. */
function valueEntries(widgets: Placed[], states: string[], writer: Writer): string {
  const [{ kind, value, options }] = widgets;
  const both = (source: string): string => `/V${source}/DV${source}`;
  const list = (texts: string[]): string => `[${texts.map(writer.text).join('')}]`;
  if (kind === 'password') return '';
  if (kind === 'text' || kind === 'textarea') return both(writer.text(value));
  if (kind === 'checkbox' || kind === 'radio') {
    const plain = widgets.every(({ value }, i) => states[i] === nameObject(value));
    const state = states[widgets.findLastIndex(({ checked }) => checked)] ?? '/Off';
    return both(state) + (plain ? '' : `/Opt${list(widgets.map(({ value }) => value))}`);
  }
  const chosen = [...options.keys()].filter((i) => options[i].selected);
  const values = chosen.map((i) => options[i].value);
  return (
    `/Opt[${options.map(({ value, label }) => list([value, label])).join('')}]` +
    (chosen.length > 0
      ? `${both(chosen.length > 1 ? list(values) : writer.text(values[0]))}/I[${chosen.join(' ')}]`
      : '')
  );
}
