import { TRANSPARENT, faded } from '../../scene/css';
import { type Area, NOWHERE, grow, isEmpty, overlap, union } from '../../scene/geometry';
import type { Box, TextRun } from '../../scene/box';
import type { Space } from '../../scene/space';
import type { Group, Subject, Surface } from './surface';

/** One step of painting. */
export interface Item extends Subject {
  /** Absent for the sheet itself. */
  space?: Space;
  /** Where on the sheet it may leave ink. */
  bounds: Area;
  draw(surface: Surface): void;
}

/** A sheet's painting steps, from back to front. */
export class DisplayList {
  readonly items: Item[] = [];

  /** @param onPaper Whether it is painted straight onto the paper, and not into a group. */
  constructor(readonly onPaper = false) {}

  get bounds(): Area {
    return this.items.reduce((all, { bounds }) => union(all, bounds), NOWHERE);
  }

  get runs(): TextRun[] {
    return this.items.flatMap(({ runs }) => runs ?? []);
  }

  /** `area` is in the coordinates of `space`. */
  add(space: Space, area: Area, draw: (surface: Surface) => void): void {
    const bounds = space.shown(area);
    if (!isEmpty(bounds)) this.items.push({ space, bounds, draw });
  }

  addText(run: TextRun, color = run.color): void {
    if (run.words.length === 0) return;
    const { space } = run;
    const draw = (surface: Surface): void => surface.text(run, color);
    // Glyphs may overhang their line, but what lies that near does not cover them.
    this.items.push({ space, bounds: space.shown(grow(run.area, run.font.size / 2)), draw, runs: [run], color });
  }

  /** Text that a picture shows, so that it can still be searched. */
  addHiddenText(runs: readonly TextRun[]): void {
    for (const run of runs) this.addText(run, TRANSPARENT);
  }

  addGroup(list: DisplayList, { opacity, blend }: Omit<Group, 'bounds'>): void {
    const { bounds, runs } = list;
    if (isEmpty(bounds)) return;
    // Readers lose track of a line at a group's edge, and text alone needs none.
    if (blend === 'normal' && list.items.every(({ color }) => color)) {
      return list.items.forEach((item) => this.addText(item.runs![0], faded(item.color!, opacity)));
    }
    const draw = (surface: Surface): void => surface.group({ bounds, opacity, blend }, (inner) => list.play(inner));
    this.items.push({
      bounds,
      draw,
      runs: runs.length > 0 ? runs : undefined,
    });
  }

  /** Draws the items, or those that touch one of the areas `within`. */
  play(surface: Surface, within?: readonly Area[]): void {
    const items = within ? this.items.filter(({ bounds }) => within.some((area) => overlap(area, bounds))) : this.items;
    playItems(surface, inReadingOrder(items));
  }

  playAsListed(surface: Surface): void {
    playItems(surface, this.items);
  }
}

/** Enters and leaves spaces only as far as one item's differs from the last one's. */
function playItems(surface: Surface, items: readonly Item[]): void {
  const entered: Space[] = [];
  const enter = (space: Space | undefined): void => {
    const depth = space?.parent ? entered.indexOf(space) + 1 : 0;
    if (depth > 0 || !space?.parent) return entered.splice(depth).forEach(() => surface.restore());
    enter(space.parent);
    surface.save();
    if (space.matrix) surface.transform(space.matrix);
    if (space.clip) surface.clip(space.clip.path, space.clip.evenOdd);
    entered.push(space);
  };
  items.forEach((item, i) => {
    if (i === 0 || item.space !== items[i - 1].space) surface.mark?.();
    enter(item.space);
    surface.mark?.(item);
    item.draw(surface);
  });
  surface.mark?.();
  enter(undefined);
}

/** Where an item's letters stand, without the room left for overhang. */
const coreOf = ({ runs, color, bounds }: Item): Area =>
  color ? runs![0].space.shown(grow(runs![0].area, -1)) : bounds;

/** The box with a z-index that the text belongs to; text of two such layers may be meant to cover each other. */
function layerOf({ runs }: Item): Box | undefined {
  let box: Box | undefined = runs![0].box;
  while (box && !(box.traits.positioned && box.look.has('z-index', 'auto'))) box = box.parent;
  return box;
}

/**
 * A PDF's text is read in the order it is drawn, but floats and positioned boxes are painted out of turn. Text is
 * therefore held back and sorted, until something is drawn that must cover it.
 */
function inReadingOrder(items: readonly Item[]): Item[] {
  const ordered: Item[] = [];
  let held: { item: Item; core: Area; layer?: Box }[] = [];
  const letGo = (): void => {
    for (const { item } of held.sort((a, b) => a.item.runs![0].order - b.item.runs![0].order)) ordered.push(item);
    held = [];
    mixed = false;
  };
  let mixed = false;
  for (const item of items) {
    const core = coreOf(item);
    const layer = item.runs && layerOf(item);
    mixed ||= !!item.runs && held.length > 0 && (!held.at(-1)!.item.color || held.at(-1)!.layer !== layer);
    const covers = (other: (typeof held)[number]): boolean =>
      !(item.color && other.item.color && other.layer === layer) && overlap(other.core, core);
    if ((mixed || !item.color) && held.some(covers)) letGo();
    if (item.runs) held.push({ item, core, layer });
    else ordered.push(item);
  }
  letGo();
  return ordered;
}
