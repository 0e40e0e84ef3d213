import { type Box, type TextRun, isBox } from '../../scene/box';
import type { Area } from '../../scene/geometry';
import type { Subject } from '../../paint/draw/surface';
import type { Leaf, Stretch } from './tree';

/** Where in the structure something that is painted belongs. */
export interface Place {
  stretch: Stretch;
  /** In the stretch's reading order. */
  rank: number;
}

/** The subtypes of the artifacts that pagination adds. */
export type Furniture = 'Header' | 'Footer' | 'Watermark';

/** Which of the things on one sheet are content. All others are artifacts. */
export class SheetMarks {
  readonly leaf: Leaf;
  readonly figures: { stretch: Stretch; area: Area }[] = [];
  private readonly places = new WeakMap<Box | TextRun, Place | Furniture>();
  private count = 0;

  constructor(firstId: number) {
    this.leaf = { nextId: firstId };
  }

  addRun(run: TextRun, stretch: Stretch): void {
    this.places.set(run, { stretch, rank: this.count++ });
  }

  /** All that the box paints, text too, is the figure's. */
  addFigure(stretch: Stretch, area: Area, box?: Box): void {
    if (box) this.claim(box, { stretch, rank: 0 });
    this.figures.push({ stretch, area });
  }

  claim(part: Box | TextRun, place: Place | Furniture): void {
    this.places.set(part, place);
    if (isBox(part)) for (const child of part.children) this.claim(child, place);
  }

  placeOf({ box, runs, color }: Subject): Place | Furniture | undefined {
    return (box && this.places.get(box)) ?? (color && this.places.get(runs![0]));
  }

  isContent(run: TextRun): boolean {
    return typeof this.places.get(run) === 'object';
  }
}
