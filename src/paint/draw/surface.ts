import type { Color } from '../../scene/css';
import type { Area, Matrix } from '../../scene/geometry';
import type { Path } from '../../scene/path';
import type { Gradient, Paint, Pen, Stop } from '../../scene/paints';
import type { Space } from '../../scene/space';
import type { Box, TextRun } from '../../scene/box';

export type { Gradient, Paint, Pen, Stop };

export interface Picture {
  source: HTMLImageElement | HTMLCanvasElement;
  /** Its natural size. */
  width: number;
  height: number;
  /** The same for pictures that are known to be the same. */
  key?: string;
  /** Where its file can be fetched. */
  url?: string;
  /** Whether it is sharp at any size. */
  scalable?: boolean;
  /** For an SVG: whether it has a size, and not only proportions. */
  sized?: boolean;
  /** For an SVG: whether it is centred in an area of other proportions, and not stretched. */
  keepsRatio?: boolean;
  /** Whether it is to be enlarged without smoothing. */
  pixelated?: boolean;
}

export interface PlacedPicture {
  picture: Picture;
  area: Area;
  space: Space;
}

export interface Group {
  /** On the sheet. */
  bounds: Area;
  opacity: number;
  /** A CSS blend mode. */
  blend: string;
}

/** What a step of painting shows. */
export interface Subject {
  /** The innermost box around it that is painted as a unit, such as an image. */
  box?: Box;
  /** The text it shows. */
  runs?: readonly TextRun[];
  /** Set if it is one run of text and nothing else, which may be drawn before or after neighbouring text. */
  color?: Color;
}

/** What the box painter draws on: a PDF content stream or a canvas. Lengths are CSS pixels, y pointing down. */
export interface Surface {
  save(): void;
  restore(): void;
  transform(matrix: Matrix): void;
  clip(path: Path, evenOdd?: boolean): void;
  fill(path: Path, paint: Paint, evenOdd?: boolean): void;
  stroke(path: Path, pen: Pen): void;
  image(picture: Picture, area: Area): void;
  /** Text in a clear colour shows nothing, but can still be found in a PDF. */
  text(run: TextRun, color: Color): void;
  /** Draws as one what `draw` puts on the surface it is given. No transform may be in force. */
  group(group: Group, draw: (surface: Surface) => void): void;
  /** Told what is drawn next, and told nothing before the clips and transforms around it change. */
  mark?(subject?: Subject): void;
}

/** Fills `area` with the picture as an `<img>` of that size would be filled. */
export function drawPicture(surface: Surface, picture: Picture, area: Area): void {
  if (!picture.keepsRatio || picture.width === 0) return surface.image(picture, area);
  const share = Math.min(area.width / picture.width, area.height / picture.height);
  const [width, height] = [picture.width * share, picture.height * share];
  surface.image(picture, {
    x: area.x + (area.width - width) / 2,
    y: area.y + (area.height - height) / 2,
    width,
    height,
  });
}

export function clipped(surface: Surface, path: Path, draw: () => void, evenOdd = false): void {
  surface.save();
  surface.clip(path, evenOdd);
  draw();
  surface.restore();
}
