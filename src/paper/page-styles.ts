import { box, isTransparent, pin, px, styleOf, type Pins } from '../dom/styles';
import type { Counting } from '../paginator/folios';
import { pairs, tokensOf } from '../source/counters';
import type { DressedStage } from '../source/dressed-stage';
import type { Size } from '../source/frame';
import { overLimit } from '../source/settings';
import { JIS_SIZES, PAPER_SIZES, PX_PER_PT, oriented } from './paper-sizes';
import type { LayoutSettings, Margins } from './settings';

/** Which `@page` rules a page falls under. */
export interface PageKind {
  name: string;
  index: number;
  /** Among the pages of its group: a run of one name. Absent where that is not known yet. */
  inGroup?: number;
  blank?: boolean;
}

export interface PageStyle extends Size {
  /** Up to the content, so with any border and padding of the page. */
  margins: Margins;
  /** The page's own border, and how much of each margin that and its padding take. */
  frame?: { border: Pins; widths: Margins };
  background: Pins;
  /** How far the background reaches beyond the trimmed page, and the printer's marks outside that. */
  bleed?: number;
  marks?: string[];
  counting?: Counting;
  /** What the page does to counters, of which `page` is in `counting`. */
  counters?: Record<'reset' | 'increment' | 'set', Map<string, number>>;
  /** The numbers of the footnotes start again here. */
  restartsNotes?: boolean;
  /** The top of the footnote area, if `@footnote` styles it. */
  separator?: Pins;
}

/** The name of the pages that `orientation: 'auto'` has turned. No `@page` rule can have it. */
export const TURNED = ' turned';

const SIDES = ['top', 'right', 'bottom', 'left'] as const;

/** What an element or a page tells the `page` counter. */
export function countingOf({ counterReset, counterSet, counterIncrement }: CSSStyleDeclaration): Counting {
  const restart = pairs(counterSet, 0).get('page') ?? pairs(counterReset, 0).get('page');
  return { restart, step: pairs(counterIncrement, 1).get('page') };
}

/** A computed length with its percentages as pixels. */
export const withShareOf = (whole: number, length: string): string =>
  length.replace(/[\d.]+%/g, (share) => `${(parseFloat(share) * whole) / 100}px`);

/** Whether the first page is a left one, as in a book that reads from the right. */
export const startsOnTheLeft = ({ body }: Document): boolean => styleOf(body).direction === 'rtl';

/** Whether `An+B` gives this number, counted from 1. */
export function isNth(formula: string, number: number): boolean {
  const written = { odd: '2n+1', even: '2n' }[formula] ?? formula;
  const [, step, offset = '0'] = /^(?:([+-]?\d*)n)?([+-]?\d+)?$/.exec(written) ?? [];
  const a = step === undefined ? 0 : Number(/\d/.test(step) ? step : `${step}1`);
  const n = (number - Number(offset)) / a;
  return a === 0 ? number === Number(offset) : n >= 0 && Number.isInteger(n);
}

function separatorOf(area: CSSStyleDeclaration): Pins | undefined {
  const { borderTop, borderTopWidth, marginTop, paddingTop } = area;
  if (px(borderTopWidth) + px(marginTop) + px(paddingTop) === 0) return undefined;
  return { width: 'auto', 'border-top': borderTop, margin: `${marginTop} 0 ${paddingTop}` };
}

function frameOf(rules: CSSStyleDeclaration, paddingAt: (side: string) => number): PageStyle['frame'] {
  const widths = { top: 0, right: 0, bottom: 0, left: 0 };
  const border: Pins = { 'border-radius': rules.borderRadius };
  for (const side of SIDES) {
    widths[side] = px(rules.getPropertyValue(`border-${side}-width`)) + paddingAt(side);
    border[`border-${side}`] = rules.getPropertyValue(`border-${side}`);
  }
  return SIDES.some((side) => widths[side] > 0) ? { border, widths } : undefined;
}

/** The margins outside the page's border, where headers, footers and margin boxes stand. */
export function outerMargins({ margins, frame }: PageStyle): Margins {
  const [top, right, bottom, left] = SIDES.map((side) => margins[side] - (frame?.widths[side] ?? 0));
  return { top, right, bottom, left };
}

/** Each page's size and margins, from the options and, for print media, from `@page`. */
export class PageStyles {
  private readonly known = new Map<string, PageStyle>();
  private nth?: string[];

  constructor(
    private readonly stage: DressedStage,
    private readonly settings: LayoutSettings,
  ) {}

  of(kind: PageKind): PageStyle {
    const key = JSON.stringify(this.traitsOf(kind));
    const style = this.known.get(key) ?? this.checked(this.read(kind), kind);
    this.known.set(key, style);
    return style;
  }

  /** The element that a page's `@page` rules match, now that they are style rules. */
  elementFor(kind: PageKind): HTMLElement {
    const page = box(this.stage.document, { display: 'contents' }, 'h2ppage');
    for (const [name, value] of Object.entries(this.traitsOf(kind)))
      if (value !== false) page.setAttribute(`data-${name}`, value === true ? '' : value);
    return page;
  }

  /** Whether some rule tells the pages of a named group apart by their place in it. */
  get groups(): boolean {
    return this.stage.styles.rules.some(({ selector }) => /data-(opens|nth-in)/.test(selector));
  }

  /** The room inside the margins of one page. */
  roomOn(kind: PageKind): Size {
    const { width, height, margins } = this.of(kind);
    return { width: width - margins.left - margins.right, height: height - margins.top - margins.bottom };
  }

  /** The same for a flow's pages after its first. A flow has one width, so this is the narrowest that they have. */
  roomFor(name: string): Size {
    const count = this.formulas().length > 0 ? 24 : 2;
    const rooms = Array.from({ length: count }, (_, i) => this.roomOn({ name, index: i + 1, inGroup: i + 1 }));
    return { width: Math.min(...rooms.map(({ width }) => width)), height: rooms[1].height };
  }

  private formulas(): string[] {
    const { rules } = this.stage.styles;
    return (this.nth ??= [
      ...new Set(
        rules.flatMap(({ selector }) =>
          [...selector.matchAll(/data-nth(?:-in)?~="([^"]*)"/g)].map(([, formula]) => formula),
        ),
      ),
    ]);
  }

  private traitsOf({ name, index, inGroup = -1, blank = false }: PageKind): Record<string, string | boolean> {
    const matching = (number: number): string =>
      this.formulas()
        .filter((formula) => number > 0 && isNth(formula, number))
        .join(' ');
    // Only page rules tell the sides apart, and reading a style may make the browser work all of them out anew.
    const right = (index % 2 === 0) !== (this.settings.paged && startsOnTheLeft(this.stage.document));
    return {
      ...{ name, blank, first: index === 0, opens: inGroup === 0, right, left: !right },
      ...{ nth: matching(index + 1), 'nth-in': matching(inGroup + 1) },
    };
  }

  private read(kind: PageKind): PageStyle {
    if (kind.name === TURNED) {
      const upright = this.read({ ...kind, name: '' });
      return { ...upright, width: upright.height, height: upright.width };
    }
    const { paper, margins, given, paged } = this.settings;
    const style: PageStyle = { ...paper, margins: { ...margins }, background: {} };
    if (!paged) return style;

    // The options win over the plain rule, but not over those for some pages only.
    const [all, specific] = [false, true].map((only) => {
      const probe = pin(this.elementFor(kind), { display: 'none' });
      probe.toggleAttribute('data-probe', true);
      probe.toggleAttribute('data-specific', only);
      return this.stage.document.documentElement.appendChild(probe);
    });
    const [rules, own] = [styleOf(all), styleOf(specific)];
    const sizeIn = (from: CSSStyleDeclaration): string => from.getPropertyValue('--h2p-size').trim().toLowerCase();
    const size = sizeIn(given.paper ? own : rules);
    if (size) Object.assign(style, this.sized(size, style, all));
    if (given.orientation && !sizeIn(own))
      Object.assign(style, oriented([style.width, style.height], paper.width > paper.height));
    const lengthAt = (from: CSSStyleDeclaration, property: string, side: string): number =>
      this.lengthOf(
        from.getPropertyValue(`${property}-${side}`),
        all,
        /top|bottom/.test(side) ? style.height : style.width,
      );
    for (const side of SIDES) {
      const margin = lengthAt(given.margins ? own : rules, 'margin', side);
      if (margin >= 0) style.margins[side] = margin;
    }
    if (!isTransparent(rules.backgroundColor) || rules.backgroundImage !== 'none')
      style.background = { background: rules.background };
    style.frame = frameOf(rules, (side) => lengthAt(rules, 'padding', side));
    Object.assign(style, this.extrasOf(all));
    for (const probe of [all, specific]) probe.remove();
    for (const side of SIDES) style.margins[side] += style.frame?.widths[side] ?? 0;
    return style;
  }

  private extrasOf(probe: HTMLElement): Partial<PageStyle> {
    const rules = styleOf(probe);
    const marks = rules.getPropertyValue('--h2p-marks').match(/crop|cross/g) ?? [];
    const bleed = rules.getPropertyValue('--h2p-bleed').trim().split(/\s+/)[0];
    const area = probe.appendChild(this.stage.document.createElement('h2pmargin'));
    area.dataset.at = 'footnote';
    return {
      marks,
      bleed: /^(auto|)$/.test(bleed)
        ? marks.some((mark) => mark === 'crop')
          ? 6 * PX_PER_PT
          : 0
        : this.lengthOf(bleed, probe),
      counting: countingOf(rules),
      counters: {
        reset: pairs(rules.counterReset, 0),
        increment: pairs(rules.counterIncrement, 1),
        set: pairs(rules.counterSet, 0),
      },
      restartsNotes: pairs(rules.counterReset, 0).has('footnote'),
      separator: separatorOf(styleOf(area)),
    };
  }

  private sized(value: string, current: Size, probe: Element): Size {
    const words = tokensOf(value);
    const lengths = words.filter((word) => /^[\d.]|\(/.test(word)).map((word) => this.lengthOf(word, probe));
    if (lengths.length > 0) return { width: lengths[0], height: lengths[1] ?? lengths[0] };
    const name = words.find((word) => !/^(portrait|landscape|auto)$/.test(word));
    const named = name
      ? (JIS_SIZES.get(name) ?? PAPER_SIZES.get(name))?.map((points) => points * PX_PER_PT)
      : undefined;
    if (name && !named)
      this.stage.job.warn('unsupported', `@page asks for the unknown size "${value}", which is ignored.`);
    const landscape =
      words.includes('landscape') || (!named && !words.includes('portrait') && current.width > current.height);
    return oriented(named ?? [current.width, current.height], landscape);
  }

  /** @param whole What a percentage is a share of. */
  private lengthOf(value: string, probe: Element, whole = 0): number {
    const ruler = probe.appendChild(box(this.stage.document, { 'margin-left': withShareOf(whole, value) }));
    const length = px(styleOf(ruler).marginLeft);
    ruler.remove();
    return length;
  }

  /** Rejects a page that is too large, or has no room. */
  checked(style: PageStyle, { name }: PageKind): PageStyle {
    const { width, height, margins } = style;
    const { pageSize } = this.settings.limits;
    if (Math.max(width, height) > pageSize * PX_PER_PT + 0.01)
      throw overLimit('pageSize', pageSize, 'The paper is larger');
    if (width - margins.left - margins.right >= 1 && height - margins.top - margins.bottom >= 1) return style;
    const what = this.settings.paged ? `The margin option or the margin of @page ${name}`.trim() : 'The margin option';
    throw new RangeError(
      `${what} leaves no room on the page. Make it smaller, or check that it is in the unit of jsPDF.unit.`,
    );
  }
}
