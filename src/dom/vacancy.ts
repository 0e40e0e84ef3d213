// A virtual list renders only the rows in view, and keeps empty room for the others.
import { heightOf, overflowOf, paddingBox } from './boxes';
import { inkIn } from './ink';
import { withDescendants } from './nodes';
import { px, styleOf } from './styles';

/** Counted from the top of the scrolled content. */
export interface Vacancy {
  top: number;
  bottom: number;
}

/** Marks the copy of a list that has been given all its rows. */
export const GATHERED = 'data-h2p-gathered';

/** Less empty room than this, in pixels, is spacing. */
const LEAST = 100;
const LEAST_ROWS = 4;

/** The room that a box keeps for rows that are not there: above those that are, below them, or both. */
export function vacanciesOf(box: Element): Vacancy[] {
  // A box that hides its overflow is a list only if that is far more than the margin of a drawing.
  const hidden = overflowOf(box, 'Height');
  if (hidden < LEAST || box.clientHeight < 20) return [];
  if (!/auto|scroll/.test(styleOf(box).overflowY) && hidden < box.clientHeight) return [];
  const origin = paddingBox(box).top - box.scrollTop;
  const shown = [...inkIn(box, { deep: true })].filter(
    ({ kind, rect }) => kind !== 'paint' || heightOf(rect) < box.clientHeight / 2,
  );
  const vacancies: Vacancy[] = [];
  let [reach, rows] = [0, 0];
  for (const { rect, kind } of shown.sort((a, b) => a.rect.top - b.rect.top)) {
    if (rect.top - origin - reach >= LEAST) vacancies.push({ top: reach, bottom: rect.top - origin });
    if (kind !== 'paint' && rect.top - origin > reach - heightOf(rect) * 3) rows++;
    reach = Math.max(reach, rect.bottom - origin);
  }
  if (box.scrollHeight - reach >= LEAST) vacancies.push({ top: reach, bottom: box.scrollHeight });

  // Such a list always fills its own height, in one run of rows, and it is script that has made the room.
  const empty = vacancies.reduce((sum, vacancy) => sum + heightOf(vacancy), 0);
  const fills = box.scrollHeight - empty >= 0.8 * box.clientHeight;
  const largest = vacancies.reduce((most, vacancy) => Math.max(most, heightOf(vacancy)), 0);
  return rows >= LEAST_ROWS && vacancies.length <= 2 && fills && setByScript(box, largest) ? vacancies : [];
}

function setByScript(box: Element, length: number): boolean {
  const ROOM = /(?:height|padding[\w-]*|margin[\w-]*|basis|--[\w-]+):([^;]*)/gi;
  return withDescendants(box, '[style]').some(({ style }) =>
    [...style.cssText.matchAll(ROOM)].some(([, value]) =>
      value.match(/[\d.e+]+px/g)?.some((each) => px(each) >= 0.7 * length),
    ),
  );
}
