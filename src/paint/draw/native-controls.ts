// Form controls that the browser draws in the platform's manner, and not from CSS.
import { createContext } from '../../dom/canvas';
import { canReadPixels } from '../../dom/pixels';
import { split } from '../../scene/css';
import type { Snapshots } from '../image/snapshot';

import type { Box } from '../../scene/box';
import type { Picture } from './surface';

export interface NativeLook {
  /** Absent where a likeness is to be drawn. */
  picture?: Picture;
  /** Whether it stands in for the box's background and border, rather than adding an arrow or icon to them. */
  whole: boolean;
  /** How far the picture reaches beyond the box. */
  margin?: number;
}

/** A slider's thumb may be taller than its box. */
const THUMB_ROOM = 24;
const ALWAYS_NATIVE = /^(checkbox|radio|range)$/;
/** These have a thumb, bar, button or icon even without a native appearance. */
const HAS_PARTS = /^(range|color|file|progress|meter|date|time|month|week|datetime-local)$/;
const PART = /^(.*)(::(?:-webkit-|-moz-|file-selector)[\w-]+)$/;
/** Styling any of these turns a control's native look off. */
const TELLTALES = [
  'background-color',
  'background-image',
  'border-top-style',
  'border-top-width',
  'border-top-color',
  'border-bottom-width',
  'border-top-left-radius',
];
const PROPERTIES =
  'appearance accent-color color-scheme color direction font-size font-family line-height padding'.split(' ');

export const kindOf = ({ element }: Box): string =>
  element.localName === 'input' ? (element as HTMLInputElement).type : element.localName;

export const isWidget = ({ element }: Box): boolean =>
  /^(input|select|textarea|button|progress|meter)$/.test(element.localName);

interface PartRule {
  subject: string;
  source: string;
}

function partRulesIn(holder: CSSStyleSheet | CSSRule, view: Window): PartRule[] {
  const { selectorText, style } = holder as CSSStyleRule;
  const { media } = holder as CSSMediaRule;
  if (selectorText) {
    return (selectorText.includes('::') ? split(selectorText, ',') : []).flatMap((selector) => {
      const [, subject, part] = PART.exec(selector) ?? [];
      const whole = /(^|\s)$/.test(subject) ? `${subject}*` : subject;
      return part && CSS.supports(`selector(${whole})`)
        ? [{ subject: whole, source: `*${part}{${style.cssText}}` }]
        : [];
    });
  }
  if (media?.mediaText && !view.matchMedia(media.mediaText).matches) return [];
  try {
    return [...((holder as CSSStyleSheet).cssRules ?? [])].flatMap((rule) => partRulesIn(rule, view));
  } catch {
    // A sheet from another origin; the parts keep their default look.
    return [];
  }
}

export class NativeControls {
  private showsControls?: Promise<boolean>;
  private partRules?: PartRule[];
  private readonly defaults = new Map<string, string>();

  constructor(private readonly snapshots: Snapshots) {}

  async lookOf(box: Box): Promise<NativeLook | undefined> {
    const { look, element, areas } = box;
    const kind = kindOf(box);
    const native = look.has('appearance') && kind !== 'image';
    const whole =
      native &&
      (ALWAYS_NATIVE.test(kind) || TELLTALES.map((property) => look.get(property)).join() === this.defaultsOf(box));
    if (!whole && !HAS_PARTS.test(kind) && !(native && kind === 'select')) return undefined;
    // Ticks are sharper as shapes, and only there does an indeterminate one show.
    if (/checkbox|radio/.test(kind) || !(await (this.showsControls ??= this.probe(element.ownerDocument))))
      return { whole };
    const margin = kind === 'range' ? THUMB_ROOM : 0;
    // The text is drawn by the painter, so that it can be found.
    const css =
      (kind === 'file' ? '' : '-webkit-text-fill-color:transparent;scrollbar-width:none;resize:none;') +
      (whole
        ? ''
        : `background:none;border:solid transparent;border-width:${look.get('border-width')};overflow:${margin ? 'visible' : 'hidden'}`);
    const size = { width: Math.round(areas[0].width), height: Math.round(areas[0].height) };
    return {
      whole,
      margin,
      picture: await this.snapshots.ofStyle(element, size, {
        properties: PROPERTIES,
        css,
        rules: this.rulesFor(element),
        itself: true,
        margin,
      }),
    };
  }

  /** Firefox draws no native controls within an image, and a policy may forbid the image itself. */
  private async probe(document: Document): Promise<boolean> {
    if (!canReadPixels()) return false;
    const input = Object.assign(document.createElement('input'), { type: 'checkbox', checked: true });
    const picture = await this.snapshots.ofStyle(input, { width: 16, height: 16 }, { properties: [], itself: true });
    const context = createContext(document, 16, 16);
    if (picture) context.drawImage(picture.source, 0, 0);
    return context.getImageData(8, 8, 1, 1).data[3] > 127;
  }

  /** The page's rules for the control's thumb, track and other parts, whose computed styles script cannot read. */
  private rulesFor(element: Element): string {
    const { styleSheets, adoptedStyleSheets = [], defaultView } = element.ownerDocument;
    this.partRules ??= [...styleSheets, ...adoptedStyleSheets].flatMap((sheet) => partRulesIn(sheet, defaultView!));
    const rules = this.partRules
      .filter(({ subject }) => element.matches(subject))
      .map(({ source }) => source)
      .join('');
    const variables = (rules.match(/--[\w-]+/g) ?? []).map(
      (name) => `${name}:${defaultView!.getComputedStyle(element).getPropertyValue(name)}`,
    );
    return rules && `${rules}*{${variables.join(';')}}`;
  }

  private defaultsOf(box: Box): string {
    const { element } = box;
    const key = `${kindOf(box)} ${element.matches(':disabled')} ${element.hasAttribute('multiple')}`;
    if (!this.defaults.has(key)) {
      const { documentElement, defaultView } = element.ownerDocument;
      const probe = element.cloneNode(false) as HTMLElement;
      probe.removeAttribute('name');
      probe.style.cssText = 'all:revert!important';
      const style = defaultView!.getComputedStyle(documentElement.appendChild(probe));
      this.defaults.set(key, TELLTALES.map((property) => style.getPropertyValue(property)).join());
      probe.remove();
    }
    return this.defaults.get(key)!;
  }
}
