import { box, pin, px, styleOf } from '../dom/styles';
import { outerMargins, withShareOf, type PageKind, type PageStyle, type PageStyles } from '../paper/page-styles';
import { shareOut, type Claim } from '../paper/share-out';
import { Counters } from '../source/counters';
import type { DressedStage } from '../source/dressed-stage';
import { contentOf } from '../source/generated-content';
import { loadFonts, loadImages } from '../source/resources';
import type { Area } from './page-set';

const ACROSS = ['left', 'center', 'right'];
const DOWN = ['top', 'middle', 'bottom'];
const NAMES = [
  ...['top', 'bottom'].flatMap((side) => ['left-corner', ...ACROSS, 'right-corner'].map((place) => `${side}-${place}`)),
  ...['left', 'right'].flatMap((side) => DOWN.map((place) => `${side}-${place}`)),
];

interface MarginBox {
  element: HTMLElement;
  name: string;
  /** Its side runs across the page. */
  across: boolean;
  /** Whether it has a length of its own along its side, and one the other way. */
  set: boolean;
  setDeep: boolean;
  /** Where it then lies in the depth of its margin, from 0 at the top or left to 1. */
  lies: number;
  claim: Claim;
}

/**
 * The margin boxes of `@page` for each page.
 * @param fill Writes the values of the fields in the boxes of one page.
 */
export async function buildMarginBoxes(
  pages: { kind: PageKind; style: PageStyle }[],
  styles: PageStyles,
  stage: DressedStage,
  fill: (boxes: Element, page: number) => void,
): Promise<HTMLElement[]> {
  const { document } = stage;
  const holder = document.body.appendChild(box(document, { display: 'none', position: 'absolute', top: 0, left: 0 }));
  const counters = new Counters(stage.styles.counterStyles, () => true);
  const made = pages.map(({ kind }) => holder.appendChild(styles.elementFor(kind)));
  const boxes = made.map((page, i) => {
    const used = generate(page, pages[i].style, counters);
    fill(page, i);
    return used;
  });
  await loadImages(holder, stage);
  await loadFonts(pin(holder, { display: 'block' }), stage);

  const all = boxes.flatMap((own, i) => own.map((each) => ({ ...each, margins: outerMargins(pages[i].style) })));
  for (const end of ['min', 'max'] as const) {
    for (const { element, name, across, set, setDeep, margins } of all) {
      if (across && !set) pin(element, { width: `${end}-content` });
      if (!across && !setDeep) pin(element, { width: margins[name.split('-')[0] as 'left'] });
    }
    for (const { element, across, claim } of all) claim[end] = outerSize(element)[across ? 'width' : 'height'];
  }
  const places = boxes.flatMap((own, i) => own.map((each) => placeOf(each, own, pages[i].style)));
  all.forEach(({ element }, i) => pin(element, places[i]));
  holder.remove();
  return made;
}

/** Leaves in the page's element the boxes that have content. It must be hidden, so that `auto` reads as such. */
function generate(page: HTMLElement, paper: PageStyle, counters: Counters): MarginBox[] {
  const document = page.ownerDocument;
  const candidates = NAMES.map((name) => {
    const element = page.appendChild(document.createElement('h2pmargin'));
    element.dataset.at = name;
    return { element, name };
  });
  const used = candidates.flatMap(({ element, name }) => {
    const style = styleOf(element);
    const content = style.getPropertyValue('--h2p-content').trim();
    if (/^(none|normal|)$/.test(content)) return [];
    const across = /^(top|bottom)/.test(name);
    const [set, setDeep] = (across ? [style.width, style.height] : [style.height, style.width]).map(
      (size) => size !== 'auto',
    );
    const [side, , corner] = name.split('-');
    const [start, end] = (across ? [style.marginTop, style.marginBottom] : [style.marginLeft, style.marginRight]).map(
      (margin) => margin === 'auto',
    );
    // Without an automatic margin it lies against the page's content.
    const lies = start || end ? Number(start) / (Number(start) + Number(end)) : Number(/top|left/.test(side));
    const margins = outerMargins(paper);
    const along = across ? paper.width - margins.left - margins.right : paper.height - margins.top - margins.bottom;
    const [length, depth] = [corner ? margins[name.split('-')[1] as 'left'] : along, margins[side as 'top']];
    const sizes = Object.entries(across ? { width: length, height: depth } : { width: depth, height: length }).map(
      ([size, whole]) => [size, withShareOf(whole, style.getPropertyValue(size))],
    );
    const align = { top: 'flex-start', bottom: 'flex-end' }[style.verticalAlign] ?? 'center';
    return [
      {
        element,
        name,
        across,
        set,
        setDeep,
        lies,
        sizes,
        content,
        align,
        quotes: style.quotes,
        claim: { min: 0, max: 0, set },
      },
    ];
  });
  page.replaceChildren(...used.map(({ element }) => element));
  for (const { element, sizes, content, quotes, align } of used) {
    pin(element, Object.fromEntries(sizes));
    element.appendChild(box(document)).append(contentOf(content, element, counters, quotes));
    pin(element, { position: 'absolute', display: 'flex', 'flex-direction': 'column', 'justify-content': align });
  }
  return used;
}

function outerSize(element: Element): Pick<Area, 'width' | 'height'> {
  const { width, height } = element.getBoundingClientRect();
  const { marginLeft, marginRight, marginTop, marginBottom } = styleOf(element);
  return { width: width + px(marginLeft) + px(marginRight), height: height + px(marginTop) + px(marginBottom) };
}

function placeOf(own: MarginBox, all: MarginBox[], style: PageStyle): Record<string, string | number> {
  const { width, height } = style;
  const margins = outerMargins(style);
  const [side, place, corner] = own.name.split('-');
  const columns = { left: [0, margins.left], right: [width - margins.right, margins.right] };
  const rows = { top: [0, margins.top], bottom: [height - margins.bottom, margins.bottom] };
  const along = (places: string[], start: number, room: number): number[] => {
    const index = places.indexOf(place);
    const length = shareOut(
      room,
      places.map((each) => all.find(({ name }) => name === `${side}-${each}`)?.claim),
    )[index];
    return [start + (index / 2) * (room - length), length];
  };
  const outer = outerSize(own.element);
  const deep = ([start, room]: number[], size: number): number[] =>
    own.setDeep ? [start + (room - size) * own.lies, size] : [start, room];
  const [x, across] = corner
    ? columns[place as 'left']
    : own.across
      ? along(ACROSS, margins.left, width - margins.left - margins.right)
      : deep(columns[side as 'left'], outer.width);
  const [y, down] = own.across
    ? deep(rows[side as 'top'], outer.height)
    : along(DOWN, margins.top, height - margins.top - margins.bottom);
  const border = own.element.getBoundingClientRect();
  const size = { width: across - (outer.width - border.width), height: down - (outer.height - border.height) };
  return { left: x, top: y, 'box-sizing': 'border-box', ...size };
}
