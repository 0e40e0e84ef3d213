// A scene is one sheet as plain data: everything that is drawn, with the places the browser's layout gave it.
import type { Sheet } from '../pages/page-set';
import type { Color } from './css';
import { type Area, NOWHERE, union } from './geometry';
import type { Font } from './text/font';
import type { Shaped } from './text/shaping';
import type { Look } from './look';
import type { Space } from './space';
import type { Drawing } from './svg';
import type { Traits } from './traits';

export interface Word {
  text: string;
  /** The left edge. */
  x: number;
  width: number;
  rtl: boolean;
  /** Whether white space follows. */
  space: boolean;
  shaped: Shaped;
}

/** The part of a text node that stands on one line. */
export interface TextRun {
  /** The box whose text it is. */
  box: Box;
  space: Space;
  font: Font;
  color: Color;
  /** From the font's ascent to its descent. */
  area: Area;
  baseline: number;
  /** From left to right. */
  words: Word[];
  /** Its place in reading order. */
  order: number;
  /** Whether drawing the node's characters at their places would not give this: a hyphen or an ellipsis was added. */
  altered?: boolean;
  /** Set if not all of it can be read on the page. Only these words may then be in the file. */
  legible?: Word[];
}

export interface Box {
  element: Element;
  look: Look;
  traits: Traits;
  parent?: Box;
  /** In document order. */
  children: (Box | TextRun)[];
  /** The border box; for an inline box, one for each line. None for an inline box that draws nothing. */
  areas: Area[];
  /** Where it lies before its own transform and clips. */
  outside: Space;
  /** In the coordinates of `outside`. The spaces hold it flattened. */
  transform?: DOMMatrix;
  /** Where the box itself is drawn. */
  space: Space;
  /** Where its content is drawn, which overflow may clip further. */
  inside: Space;
  /** This box and those ancestors whose underlines and the like reach its text. */
  decorators: readonly Box[];
  /** For an inline SVG, its shapes. */
  drawing?: Drawing;
  /** For a control, all its text, of which its children have what fits. */
  value?: TextRun[];
  /** It is blurred, or it is a picture or a control that lies under something. */
  veiled?: boolean;
}

export interface Scene {
  sheet: Sheet;
  root: Box;
  /** Every box, in document order. */
  boxes: Box[];
  /** All visible text, in reading order. */
  runs: TextRun[];
  links: { anchor: Element; area: Area }[];
}

export const isBox = (child: Box | TextRun): child is Box => 'element' in child;

/** The part of the sheet on which the box shows. */
export const extentOf = ({ space, areas }: Box): Area => space.shown(areas.reduce(union, NOWHERE));
