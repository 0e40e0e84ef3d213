// With `orientation: 'auto'`, the flow is fitted to upright paper on trial, and what came out small gets turned pages.
import { Fits } from '../dom/fit';
import { styleOf } from '../dom/styles';
import { TURNED, type PageStyles } from '../paper/page-styles';
import type { LayoutSettings } from '../paper/settings';
import { isEventful } from '../screen/eventful';
import type { Records } from '../screen/records';
import { Screen } from '../screen/screen';
import type { Copy } from '../source/copy';
import { isDivisible } from './divide';
import type { Survey } from './survey';

const LEAST_SCALE = 0.7;
/** Less than this share of a page before or after a turned box, such as its title, gets no upright page to itself. */
const LITTLE = 1 / 3;

/** Names the pages of those boxes in `found`. */
export async function turnWideBoxes(
  { container, stage }: Copy,
  found: Survey,
  records: Records,
  styles: PageStyles,
  settings: LayoutSettings,
): Promise<void> {
  const [upright, turned] = ['', TURNED].map((name) => styles.roomFor(name));
  if (turned.width <= upright.width) return;
  const isNamed = (element: Element): boolean =>
    [...found.named.keys()].some((named) => named.contains(element) || element.contains(named));
  const { layoutWidth } = settings;
  const whole = container.firstElementChild as Element;
  if (layoutWidth !== 'auto') {
    if (upright.width / (layoutWidth === 'screen' ? records.width : layoutWidth) < LEAST_SCALE && !isNamed(whole))
      found.named.set(whole, TURNED);
    return;
  }

  if (!isEventful(container, found, records)) return;
  const screen = new Screen(container, found, records, new Fits(), stage);
  found.tables.push(...screen.recognise(!!settings.scrollThrough));
  await screen.fit();
  const splits = (subject: Element): boolean =>
    settings.repeatColumns !== undefined && found.tables.some((table) => table === subject);
  const small = screen.scaled.filter(({ scale, subject }) => scale < LEAST_SCALE && !splits(subject));
  const boxes = small.map(({ outer, subject }) => {
    let box: Element = outer;
    while (!isDivisible(box, container) || !isPlainBlock(box)) box = box.parentElement as Element;
    return box === outer ? subject : box;
  });
  const [{ top, bottom }, rects] = [
    container.getBoundingClientRect(),
    boxes.map((box) => (box.closest('h2pfit') ?? box).getBoundingClientRect()),
  ];
  const gaps = [
    ...rects.map((rect, i) => rect.top - (rects[i - 1]?.bottom ?? top)),
    bottom - (rects.at(-1)?.bottom ?? top),
  ];
  screen.undo();

  const all = boxes.includes(container) || (boxes.length > 0 && gaps.every((gap) => gap < LITTLE * upright.height));
  const marked = all
    ? [whole]
    : boxes.flatMap((box, i) => [
        box,
        ...(gaps[i] < LITTLE * upright.height ? between(boxes[i - 1], box, container) : headingBefore(box)),
      ]);
  if (!all && boxes.length > 0 && (gaps.at(-1) as number) < LITTLE * upright.height)
    marked.push(...between(boxes.at(-1), undefined, container));
  for (const element of marked.filter((each) => !isNamed(each))) found.named.set(element, TURNED);
}

/** A part of a box that has a set height, scrolls or is positioned cannot go to a flow of its own. */
function isPlainBlock(box: Element): boolean {
  for (let up = box.parentElement; up && up.localName !== 'h2pflow'; up = up.parentElement)
    if (/absolute|fixed/.test(styleOf(up).position)) return false;
  return true;
}

function headingBefore(box: Element): Element[] {
  const before = box.previousElementSibling;
  if (before) return before.matches('h1,h2,h3,h4,h5,h6,[role=heading]') ? [before] : [];
  return box.parentElement && box.parentElement.localName !== 'h2pflow' ? headingBefore(box.parentElement) : [];
}

/** The outermost elements that stand after the one and before the other. */
function between(first: Element | undefined, last: Element | undefined, parent: Element): Element[] {
  const follows = (a: Element, b: Element): boolean => !!(a.compareDocumentPosition(b) & a.DOCUMENT_POSITION_FOLLOWING);
  return [...parent.children].flatMap((child) => {
    if (child === first || child === last) return [];
    if ((first && child.contains(first)) || (last && child.contains(last))) return between(first, last, child);
    return (!first || follows(first, child)) && (!last || follows(child, last)) && styleOf(child).display !== 'none'
      ? [child]
      : [];
  });
}
