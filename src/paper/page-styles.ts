import { box, isTransparent, pin, px, styleOf, type Pins } from '../dom/styles';
import type { DressedStage } from '../source/dressed-stage';
import type { Size } from '../source/frame';
import { overLimit } from '../source/settings';
import { PAPER_SIZES, PX_PER_PT, oriented } from './paper-sizes';
import type { LayoutSettings, Margins } from './settings';

/** Which `@page` rules a page falls under. */
export interface PageKind {
  name: string;
  index: number;
  blank?: boolean;
}

export interface PageStyle extends Size {
  /** Up to the content, so with any border and padding of the page. */
  margins: Margins;
  /** The page's own border, and how much of each margin that and its padding take. */
  frame?: { border: Pins; widths: Margins };
  background: Pins;
}

const SIDES = ['top', 'right', 'bottom', 'left'] as const;

/** The element that a page's `@page` rules match, now that they are style rules. */
export function pageElement(document: Document, { name, index, blank }: PageKind): HTMLElement {
  const page = box(document, { display: 'contents' }, 'h2ppage');
  page.dataset.name = name;
  page.toggleAttribute('data-first', index === 0);
  page.toggleAttribute('data-blank', !!blank);
  page.toggleAttribute(index % 2 === 0 ? 'data-right' : 'data-left', true);
  return page;
}

function frameOf(rules: CSSStyleDeclaration): PageStyle['frame'] {
  const widths = { top: 0, right: 0, bottom: 0, left: 0 };
  const border: Pins = { 'border-radius': rules.borderRadius };
  for (const side of SIDES) {
    widths[side] = px(rules.getPropertyValue(`border-${side}-width`)) + px(rules.getPropertyValue(`padding-${side}`));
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

  constructor(
    private readonly stage: DressedStage,
    private readonly settings: LayoutSettings,
  ) {}

  of(kind: PageKind): PageStyle {
    const key = [kind.name, kind.index === 0, kind.index % 2, !!kind.blank].join();
    const style = this.known.get(key) ?? this.checked(this.read(kind), kind);
    this.known.set(key, style);
    return style;
  }

  /** The room inside the margins. A flow has one width, so this is the narrowest that its pages have. */
  roomFor(name: string): Size {
    const styles = [0, 1, 2].map((index) => this.of({ name, index }));
    const width = Math.min(...styles.map(({ width, margins }) => width - margins.left - margins.right));
    const { height, margins } = styles[2];
    return { width, height: height - margins.top - margins.bottom };
  }

  private read(kind: PageKind): PageStyle {
    const { paper, margins, given, media } = this.settings;
    const style: PageStyle = { ...paper, margins: { ...margins }, background: {} };
    if (media !== 'print') return style;

    for (const specific of [false, true]) {
      const probe = pin(pageElement(this.stage.document, kind), { display: 'none' });
      probe.toggleAttribute('data-probe', true);
      probe.toggleAttribute('data-specific', specific);
      const rules = styleOf(this.stage.document.body.appendChild(probe));
      const size = rules.getPropertyValue('--h2p-size').trim().toLowerCase();
      if (size && (specific || !given.paper)) Object.assign(style, this.sized(size, style));
      if (!specific && given.orientation)
        Object.assign(style, oriented([style.width, style.height], paper.width > paper.height));
      for (const side of specific || !given.margins ? SIDES : []) {
        const value = rules.getPropertyValue(`margin-${side}`);
        const whole = side === 'top' || side === 'bottom' ? style.height : style.width;
        if (px(value) >= 0) style.margins[side] = value.endsWith('%') ? (px(value) * whole) / 100 : px(value);
      }
      if (!isTransparent(rules.backgroundColor) || rules.backgroundImage !== 'none')
        style.background = { background: rules.background };
      style.frame = frameOf(rules) ?? style.frame;
      probe.remove();
    }
    for (const side of SIDES) style.margins[side] += style.frame?.widths[side] ?? 0;
    return style;
  }

  private sized(value: string, current: Size): Size {
    const words = value.split(/\s+/);
    const lengths = words.filter((word) => /^[\d.]/.test(word)).map((word) => this.lengthOf(word));
    if (lengths.length > 0) return { width: lengths[0], height: lengths[1] ?? lengths[0] };
    const name = words.find((word) => !/^(portrait|landscape|auto)$/.test(word));
    const named = name ? PAPER_SIZES.get(name.replace('jis-', ''))?.map((points) => points * PX_PER_PT) : undefined;
    if (name && !named)
      this.stage.job.warn('unsupported', `@page asks for the unknown size "${value}", which is ignored.`);
    const landscape =
      words.includes('landscape') || (!named && !words.includes('portrait') && current.width > current.height);
    return oriented(named ?? [current.width, current.height], landscape);
  }

  private lengthOf(value: string): number {
    const ruler = this.stage.document.body.appendChild(box(this.stage.document, { display: 'none', width: value }));
    const length = px(styleOf(ruler).width);
    ruler.remove();
    return length;
  }

  private checked(style: PageStyle, { name }: PageKind): PageStyle {
    const { width, height, margins } = style;
    const { pageSize } = this.settings.limits;
    if (Math.max(width, height) > pageSize * PX_PER_PT + 0.01)
      throw overLimit('pageSize', pageSize, 'The paper is larger');
    if (width - margins.left - margins.right >= 1 && height - margins.top - margins.bottom >= 1) return style;
    const what =
      this.settings.media === 'print' ? `The margin option or the margin of @page ${name}`.trim() : 'The margin option';
    throw new RangeError(
      `${what} leaves no room on the page. Make it smaller, or check that it is in the unit of jsPDF.unit.`,
    );
  }
}
