// Form controls that the browser draws in the platform's manner, and not from CSS.
import { type Color, split } from '../css';
import { type Area, grow } from '../geometry';
import type { Snapshots } from '../image/snapshot';
import { type Path, ellipsePath, rectPath } from '../path';
import type { Box } from '../scene/box';
import type { Picture, Surface } from './surface';

export interface NativeLook {
  /** Absent where a policy forbids the image. */
  picture?: Picture;
  /** Whether it stands in for the box's background and border, rather than adding an arrow or icon to them. */
  whole: boolean;
}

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
    // The text is drawn by the painter, so that it can be found.
    const css =
      (kind === 'file' ? '' : '-webkit-text-fill-color:transparent;scrollbar-width:none;resize:none;') +
      (whole
        ? ''
        : `background:none;border:solid transparent;border-width:${look.get('border-width')};overflow:hidden`);
    const size = { width: Math.round(areas[0].width), height: Math.round(areas[0].height) };
    return {
      whole,
      picture: await this.snapshots.ofStyle(element, size, {
        properties: PROPERTIES,
        css,
        rules: this.rulesFor(element),
        itself: true,
      }),
    };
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

const GREY: Color = [118, 118, 118, 1];
const ACCENT: Color = [0, 117, 255, 1];

/** A plain likeness that still shows the control's state, for when the browser's own picture cannot be had. */
export function drawLikeness(surface: Surface, box: Box, area: Area): void {
  const kind = kindOf(box);
  const { x, y, width, height } = area;
  const { checked, value, min, max } = box.element as HTMLInputElement;
  const disc = (share: number): Path =>
    ellipsePath(x + width / 2, y + height / 2, (width * share) / 2, (height * share) / 2);
  const outline = kind === 'radio' ? disc(0.92) : rectPath(grow(area, -0.5));
  surface.fill(outline, box.look.color('background-color'));
  if (/^(range|progress|meter)$/.test(kind)) {
    const [least, most] = [+(min || 0), +(max || 100)];
    surface.fill(rectPath({ ...area, width: (width * (+value - least)) / (most - least) }), ACCENT);
  }
  surface.stroke(outline, { color: GREY, width: 1 });
  if (checked && kind === 'radio') surface.fill(disc(0.6), ACCENT);
  if (!checked || kind !== 'checkbox') return;
  const tick: Path = [
    ['m', x + 0.2 * width, y + 0.5 * height],
    ['l', x + 0.42 * width, y + 0.72 * height],
    ['l', x + 0.8 * width, y + 0.25 * height],
  ];
  surface.stroke(tick, { color: ACCENT, width: width / 6 });
}
