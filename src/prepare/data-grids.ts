// Tables that are not one <table>, and lists that do not hold all their rows.
import { around, heightOf, isStacked, overflowOf, paddingBox, type Rect } from '../dom/boxes';
import { inkIn } from '../dom/ink';
import { nameOf } from '../dom/names';
import { withDescendants } from '../dom/nodes';
import { pin, px, styleOf } from '../dom/styles';
import { GATHERED, vacanciesOf, type Vacancy } from '../dom/vacancy';
import type { Job } from '../job/job';
import type { Screen } from './screen';
import { wrapSiblings } from './wrap';

const GRID = '[role=grid],[role=table],[role=treegrid]';

export interface DataGrid {
  box: Element;
  /** The cells of its header. There are none if the box is a real table with its own. */
  header: Element[];
}

export function findDataGrids(container: Element, tables: Element[], screen: Screen): DataGrid[] {
  const split = splitTables(tables, container, screen);
  const byRole = withDescendants(container, GRID)
    .filter((box) => box.clientHeight > 0 && !split.some((grid) => grid.box.contains(box)))
    .map((box) => ({ box, header: styleOf(box).display.endsWith('table') ? [] : headerOf(box) }));
  return [
    ...byRole,
    ...split.filter(({ box }) => !byRole.some((grid) => grid.header.length > 0 && grid.box.contains(box))),
  ];
}

/** The column headers that stand above all the other cells. */
function headerOf(box: Element): Element[] {
  const shows = (cell: Element): boolean => cell.getBoundingClientRect().height > 1;
  const cells = [...box.querySelectorAll('[role=columnheader],thead th')].filter(shows);
  const first = [...box.querySelectorAll('[role=gridcell],[role=cell],td')].find(
    (cell) => shows(cell) && !cell.closest('thead') && !cells.some((each) => each.parentElement === cell.parentElement),
  );
  if (!first || cells.length === 0) return [];
  let bottom = Math.min(...cells.map((cell) => cell.getBoundingClientRect().bottom));
  // Rows of headers that touch are one header. A later one, as of a group, is not part of it.
  return cells
    .map((cell) => ({ cell, rect: cell.getBoundingClientRect() }))
    .sort((a, b) => a.rect.top - b.rect.top)
    .filter(({ rect }) => rect.top < bottom + 4 && (bottom = Math.max(bottom, rect.bottom)))
    .map(({ cell }) => cell);
}

/** A table of only a header, straight above one of only a body with the same columns. */
function splitTables(tables: Element[], container: Element, screen: Screen): DataGrid[] {
  const edgesOf = (table: Element): number[] => {
    const rows = [...((table as Partial<HTMLTableElement>).rows ?? [])].slice(0, 4);
    return rows.flatMap((row) => [...row.cells].map((cell) => cell.getBoundingClientRect().left));
  };
  const pairs = tables.flatMap((head, i) => {
    const body = tables[i + 1];
    if (!body || head.querySelector('tbody td') || !head.querySelector('th') || body.querySelector('thead th'))
      return [];
    const gap = body.getBoundingClientRect().top - head.getBoundingClientRect().bottom;
    const [above, below] = [head, body].map((table) => edgesOf(screen.twinOf(table) ?? table));
    const shared = above.filter((left) => below.some((other) => Math.abs(other - left) < 3));
    const aligned = above.length > 1 && shared.length >= 0.7 * above.length;
    return Math.abs(gap) < 24 && aligned ? [{ head, body }] : [];
  });
  return pairs.flatMap(({ head, body }) => {
    let [first, last] = [head, body];
    while (!first.parentElement?.contains(body)) first = first.parentElement as Element;
    while (last.parentElement !== first.parentElement) last = last.parentElement as Element;
    if (!container.contains(first) || !isStacked(first) || !isStacked(last)) return [];
    const parent = first.parentElement as Element;
    const whole = parent !== container && parent.childElementCount === 2 && styleOf(parent).display !== 'contents';
    return [{ box: whole ? parent : wrapSiblings(first, last), header: [...head.querySelectorAll('th')] }];
  });
}

/** Closes the room that virtual lists keep for rows they have not rendered, and tells of those rows. Gives the lists. */
export function closeVirtualLists(boxes: Element[], grids: DataGrid[], scrolled: boolean, job: Job): Element[] {
  const lists = boxes
    .map((box) => ({ box, vacancies: vacanciesOf(box) }))
    .filter(({ vacancies }) => vacancies.length > 0);
  const plans = lists.map(({ box, vacancies }) => {
    const origin = paddingBox(box).top;
    const moves = vacancies
      .filter(({ bottom }) => bottom < box.scrollHeight)
      .flatMap((vacancy) => below(box, vacancy, origin));
    const empty = vacancies.reduce((sum, vacancy) => sum + heightOf(vacancy), 0);
    return { box, moves, height: px(styleOf(box).height) + overflowOf(box, 'Height') - empty };
  });
  for (const { box, moves, height } of plans) {
    for (const [element, by] of moves) pin(element, { translate: `0 ${-by}px` });
    const lost = !box.hasAttribute(GATHERED);
    const named = grids.find((grid) => grid.box.contains(box))?.box ?? box;
    const remedy = scrolled
      ? 'Let scrollThrough select it, or turn its virtual scrolling off'
      : 'Set scrollThrough: true to gather them all';
    if (lost)
      job.warn(
        'content-lost',
        `${nameOf(named)} renders only the rows in view, so the others are absent. ${remedy}.`,
        named,
      );
    pin(box, { height, 'min-height': height, 'max-height': 'none', 'overflow-y': 'hidden', 'flex-shrink': '0' });
  }
  return lists.map(({ box }) => box);
}

/** The outermost elements that show something only below a vacancy, each with how far it must move up. */
function below(parent: Element, vacancy: Vacancy, origin: number): [Element, number][] {
  return [...parent.children].flatMap((child): [Element, number][] => {
    const rects: Rect[] = [...inkIn(child, { deep: true })]
      .filter(({ kind }) => kind !== 'paint')
      .map(({ rect }) => rect);
    const { top, bottom } = rects.length > 0 ? rects.reduce(around) : child.getBoundingClientRect();
    if (top - origin > vacancy.top + 1 && bottom - origin > vacancy.bottom) return [[child, heightOf(vacancy)]];
    return bottom - origin > vacancy.bottom ? below(child, vacancy, origin) : [];
  });
}
