// One box of a layout as plain numbers, and what can be told from a few of them.
import { common, heightOf, widthOf, type Rect } from '../dom/boxes';

export type Axis = 'x' | 'y';
export type Overflow = 'shows' | 'hides' | 'scrolls';
export type Pair<T> = Record<Axis, T>;

/** One box as it lay, or an inline element that has text of its own. */
export interface Sight {
  element: Element;
  parent?: Sight;
  children: Sight[];
  /** Its containing block, through which it is clipped and scrolled. */
  holder?: Sight;
  display: string;
  position: string;
  box: Rect;
  /** The padding box of one that clips. */
  inner: Rect;
  /** How much larger it is drawn than it is laid out. */
  scale: number;
  overflow: Pair<Overflow>;
  /** How far its content reaches past it, and how far that is scrolled. */
  excess: Pair<number>;
  scroll: Pair<number>;
  subgrid?: boolean;
  /** Known of the root, and of a box that clips. */
  rtl?: boolean;
  /** It follows another box, whose `excess` it has been given. */
  led?: Partial<Pair<boolean>>;
  /** Script has moved its siblings this far to scroll them, and has left it where it was. */
  lag?: Partial<Pair<number>>;
  /** Its `style` attribute, in which script mostly writes. */
  written?: string | null;
  /** What stands directly in it. */
  holds?: 'text' | 'picture';
  /** A row deep in a long table, whose cells of plain text were not read. */
  unread?: boolean;
  /** Its copy holds other content by now, so that this height no longer suits it. */
  reshaped?: boolean;
  /** Read only where something can go wrong. Without it, all that the box holds showed whole and uncovered. */
  detail?: Detail;
}

export interface Detail {
  visible: boolean;
  /** Of its own text. */
  lines: Rect[];
  painted: boolean;
  /** It hides what lies under it. */
  opaque: boolean;
  /** Pale or turned, as a watermark is, and so meant to lie over other things. */
  overprints: boolean;
  /** Its `z-index`, if it is painted apart from the flow around it, and whether it is a stacking context. */
  layer?: number;
  isolates: boolean;
}

export const AXES = ['x', 'y'] as const;
export const START = { x: 'left', y: 'top' } as const;
export const END = { x: 'right', y: 'bottom' } as const;
export const ACROSS = { x: 'y', y: 'x' } as const;

export const lengthOf = (rect: Rect, axis: Axis): number => rect[END[axis]] - rect[START[axis]];
/** How much of the axis they share; below zero, how far apart they are. */
export const shared = (a: Rect, b: Rect, axis: Axis): number => lengthOf(common(a, b), axis);

/** Lengths that differ by less than a scroll bar, in pixels, are the same. */
export const SCROLL_BAR = 20;
/** A row of records is a few lines tall at most, in pixels. Taller ones are the weeks of a calendar, or a layout. */
export const TALLEST_ROW = 84;
/** No lower box holds enough rows to line up with another's. */
export const TALL = 60;

/** Marks what was sticky on screen. */
export const STICKY = 'data-h2p-sticky';
/** Marks the copy of a list that has been scrolled through. On the box that holds its rows, its value is their length. */
export const GATHERED = 'data-h2p-gathered';

export const isFree = ({ position }: Sight): boolean => position === 'absolute' || position === 'fixed';
export const isInline = ({ display }: Sight): boolean => display === 'inline' || display === 'contents';

export function moved({ left, top, right, bottom }: Rect, { x, y }: Pair<number>): Rect {
  return { left: left + x, top: top + y, right: right + x, bottom: bottom + y };
}

export function contains(outer: Sight, inner: Sight | undefined): boolean {
  while (inner && inner !== outer) inner = inner.parent;
  return !!inner;
}

export function commonAncestor(a: Sight, b: Sight): Sight {
  while (!contains(a, b) && a.parent) a = a.parent;
  return a;
}

/** The size at which it was laid out. */
export function sizeOf({ box, scale }: Sight): { width: number; height: number } {
  return { width: widthOf(box) / scale, height: heightOf(box) / scale };
}

/** Whether two boxes stand side by side. */
export function isBeside(a: Rect, b: Rect): boolean {
  return shared(a, b, 'y') > 1 && shared(a, b, 'x') <= 1;
}

/** Whether it has anything to scroll to. */
export const scrolls = ({ overflow, excess }: Sight, axis: Axis = 'y'): boolean =>
  overflow[axis] === 'scrolls' && excess[axis] > 1;

/** Whether a sight, or any in it, passes the test. */
export function anyIn(sight: Sight, test: (each: Sight) => boolean): boolean {
  return test(sight) || sight.children.some((child) => anyIn(child, test));
}

export const holdsAnything = (sight: Sight): boolean => anyIn(sight, ({ holds }) => !!holds);

/** In order, with those that lie close together counted once. */
export function distinct(places: number[], close: number): number[] {
  return places.sort((a, b) => a - b).filter((place, i) => i === 0 || place - places[i - 1] > close);
}

export function markReshaped(sight: Sight | undefined): void {
  for (; sight; sight = sight.parent) sight.reshaped = true;
}
