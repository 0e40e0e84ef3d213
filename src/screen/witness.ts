// The record of the live page, which is taken with the copy. So this is in the entry's own chunk.
import { heightOf, widthOf } from '../dom/boxes';
import { px, styleOf } from '../dom/styles';
import type { Taken } from '../source/take';
import { see, surroundingsOf, type Surroundings } from './see';
import { scrolls, type Sight } from './sight';

export interface Witness {
  /** The width in which the source stood, with its margins. */
  width: number;
  /** Filed under the copies. Absent if there was no time to read it. */
  root?: Sight;
  surroundings: Surroundings;
  /** The copies of the small boxes under the pointer or around the focus, where things show that a copy will not. */
  pointedAt: Element[];
}

/** A menu or a row of a table is no taller, in pixels. */
const SMALL = 300;

/** Gives nothing for a source that is not laid out on a page. */
export function witness({ source, copier, onPage }: Taken, deadline: number): Witness | undefined {
  const { width } = source.getBoundingClientRect();
  if (!onPage || width === 0) return undefined;
  const margins = ['margin-left', 'margin-right'].map((name) => `${source.computedStyleMap?.().get(name)}`);
  const shows = styleOf(source).visibility === 'visible' && styleOf(source).display !== 'inline';
  const pointedAt = [...source.querySelectorAll(':hover,:focus-within')].filter((each) => each.clientHeight < SMALL);
  return {
    width: margins.reduce(
      (sum, margin) => sum + (margin.endsWith('px') ? px(margin) : 0),
      (source as Partial<HTMLElement>).offsetWidth ?? width,
    ),
    root: shows ? see(source, { keyOf: (live) => copier.copies.get(live), deadline }) : undefined,
    surroundings: surroundingsOf(source),
    pointedAt: pointedAt.flatMap((each) => copier.copies.get(each) ?? []),
  };
}

/** Whether script has sized something for its place in this window, or the source scrolls as an app does. */
export function isSizedForWindow(sight: Sight): boolean {
  const { element, box, parent } = sight;
  const written =
    /(?:^|[; ])width: *([^;]*)/.exec(sight.written ?? '')?.[1] ||
    (element.matches('svg,canvas') && element.getAttribute('width'));
  const fills =
    !!parent &&
    widthOf(box) > SMALL / 2 &&
    widthOf(box) > 0.8 * widthOf(parent.box) &&
    widthOf(box) <= widthOf(parent.box) + 1;
  const sized = fills && /^[\d.]+(px)?$/.test(written || '');
  return sized || (scrolls(sight) && heightOf(box) > SMALL) || sight.children.some(isSizedForWindow);
}
