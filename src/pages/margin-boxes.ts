import { box, pin, styleOf } from '../dom/styles';
import { Counters } from '../source/counters';
import type { DressedStage } from '../source/dressed-stage';
import { contentOf } from '../source/generated-content';
import type { Area } from './page-set';
import { outerMargins, pageElement, type PageKind, type PageStyle } from '../paper/page-styles';

const ACROSS = ['left', 'center', 'right'];
const DOWN = ['top', 'middle', 'bottom'];
const NAMES = [
  ...['top', 'bottom'].flatMap((side) => ['left-corner', ...ACROSS, 'right-corner'].map((place) => `${side}-${place}`)),
  ...['left', 'right'].flatMap((side) => DOWN.map((place) => `${side}-${place}`)),
];

/** The margin boxes of `@page` for each page, with the page counters filled in. */
export function buildMarginBoxes(pages: { kind: PageKind; style: PageStyle }[], stage: DressedStage): HTMLElement[] {
  const { document } = stage;
  const counters = new Counters(stage.styles.counterStyles);
  const made = pages.map(({ kind }) => pageElement(document, kind));
  const holder = document.body.appendChild(box(document, { display: 'none' }));
  made.forEach((page, i) => {
    for (const name of NAMES) page.appendChild(document.createElement('h2pmargin')).dataset.at = name;
    holder.append(page);
    counters.set('page', i + 1, holder);
    counters.set('pages', pages.length, holder);
    const boxes = [...page.children].map((element, j) => {
      const style = styleOf(element);
      const { quotes, verticalAlign } = style;
      return {
        element,
        name: NAMES[j],
        quotes,
        verticalAlign,
        content: style.getPropertyValue('--h2p-content').trim(),
      };
    });
    const used = boxes.filter(({ content }) => !/^(none|normal|)$/.test(content));
    page.replaceChildren(...used.map(({ element }) => element));
    for (const { element, name, content, quotes, verticalAlign } of used) {
      element.appendChild(box(document)).append(contentOf(content, element, counters, quotes));
      const { x, y, width, height } = areaOf(
        name,
        used.map((each) => each.name),
        pages[i].style,
      );
      const align = { top: 'flex-start', bottom: 'flex-end' }[verticalAlign] ?? 'center';
      pin(element, { position: 'absolute', left: x, top: y, width, height, 'box-sizing': 'border-box' });
      pin(element, { display: 'flex', 'flex-direction': 'column', 'justify-content': align });
    }
    page.remove();
  });
  holder.remove();
  return made;
}

/** The boxes along one side share it equally; a middle one stays centred. */
function areaOf(name: string, used: string[], style: PageStyle): Area {
  const { width, height } = style;
  const margins = outerMargins(style);
  const [side, place, corner] = name.split('-');
  const columns = { left: [0, margins.left], right: [width - margins.right, margins.right] };
  const rows = { top: [0, margins.top], bottom: [height - margins.bottom, margins.bottom] };
  const share = (places: string[], start: number, length: number): number[] => {
    const [first, middle, last] = places.map((each) => used.includes(`${side}-${each}`));
    const parts = middle ? (first || last ? 3 : 1) : first && last ? 2 : 1;
    return [start + (places.indexOf(place) / 2) * (length - length / parts), length / parts];
  };
  const horizontal = side === 'top' || side === 'bottom';
  const [x, across] =
    corner || !horizontal
      ? columns[(corner ? place : side) as 'left']
      : share(ACROSS, margins.left, width - margins.left - margins.right);
  const [y, down] = horizontal ? rows[side] : share(DOWN, margins.top, height - margins.top - margins.bottom);
  return { x, y, width: across, height: down };
}
