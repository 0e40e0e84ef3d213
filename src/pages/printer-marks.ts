import { box, type Pins } from '../dom/styles';
import type { PageStyle } from '../paper/page-styles';

/** The paper around the bleed on which marks stand, and their length, in pixels. */
const SLUG = 24;
const LENGTH = 18;
const HAIR = 0.5;

/** How far the sheet reaches beyond the trimmed page on each side. */
export function rimOf({ bleed = 0, marks = [] }: PageStyle): number {
  return bleed + (marks.length > 0 ? SLUG : 0);
}

/** Crop marks in line with the page's edges, and a cross in the middle of each side. They keep clear of the bleed. */
export function printerMarks(document: Document, style: PageStyle): HTMLElement[] {
  const { width, height, marks = [] } = style;
  const rim = rimOf(style);
  const rule = (x: number, y: number, across: boolean, length = LENGTH): Pins => ({
    ...(across
      ? { left: x, top: y - HAIR / 2, width: length, height: HAIR }
      : { left: x - HAIR / 2, top: y, width: HAIR, height: length }),
    background: '#000',
  });
  const shapes: Pins[] = [];
  if (marks.includes('crop')) {
    for (const x of [rim, rim + width]) shapes.push(rule(x, 0, false), rule(x, height + 2 * rim - LENGTH, false));
    for (const y of [rim, rim + height]) shapes.push(rule(0, y, true), rule(width + 2 * rim - LENGTH, y, true));
  }
  const [near, size] = [LENGTH / 2 + 1, 9];
  const middles = [
    ...[near, height + 2 * rim - near].map((y) => [rim + width / 2, y]),
    ...[near, width + 2 * rim - near].map((x) => [x, rim + height / 2]),
  ];
  for (const [x, y] of marks.includes('cross') ? middles : []) {
    const ring = { left: x - size / 2, top: y - size / 2, width: size, height: size, 'box-sizing': 'border-box' };
    shapes.push(rule(x - LENGTH / 2, y, true), rule(x, y - LENGTH / 2, false), {
      ...ring,
      border: '1px solid #000',
      'border-radius': '50%',
    });
  }
  return shapes.map((pins) => box(document, { position: 'absolute', ...pins }));
}
