// Native controls as plain shapes in Chromium's manner, for when the browser's own picture cannot be had.
import { type Color, faded, parseColor } from '../../scene/css';
import { type Area, grow } from '../../scene/geometry';
import { type Path, ellipsePath, rounded, roundedPath } from '../../scene/path';
import type { Box } from '../../scene/box';
import { isListBox } from '../../scene/controls';
import type { Look } from '../../scene/look';
import { kindOf } from './native-controls';
import type { Surface } from './surface';

const WHITE: Color = [255, 255, 255, 1];
const TRACK: Color = [239, 239, 239, 1];
const EDGE: Color = [118, 118, 118, 1];
const ACCENT: Color = [0, 117, 255, 1];
const ON_DARK = { accent: [153, 200, 255, 1], ground: [59, 59, 59, 1] } as const;
const DISABLED: Color = [209, 209, 209, 1];
const TRACK_HEIGHT = 8;

const pill = (area: Area, radius: number): Path => roundedPath(rounded(area, Array(4).fill([radius, radius])));

/** A line through points given as shares of the area's width and height. */
const lineIn = ({ x, y, width, height }: Area, points: number[][]): Path =>
  points.map(([across, down], i) => [i === 0 ? 'm' : 'l', x + across * width, y + down * height]);

type Choice = Pick<HTMLInputElement, 'type' | 'checked' | 'indeterminate' | 'disabled'>;

const isDark = (look: Look): boolean => /^(only )?dark( only)?$/.test(look.get('color-scheme'));

export const accentOf = (look: Look, disabled: boolean): Color =>
  disabled
    ? DISABLED
    : look.has('accent-color', 'auto')
      ? look.color('accent-color')
      : isDark(look)
        ? ON_DARK.accent
        : ACCENT;

export function drawChoice(
  surface: Surface,
  input: Choice,
  { x, y, width, height }: Area,
  accent: Color,
  ground = WHITE,
): void {
  const size = Math.min(width, height);
  const area = { x: x + (width - size) / 2, y: y + (height - size) / 2, width: size, height: size };
  const radio = input.type === 'radio';
  const marked = input.checked || (input.indeterminate && !radio);
  const outline = pill(grow(area, -0.5), radio ? size : 2);
  surface.fill(outline, marked && !radio ? accent : ground);
  surface.stroke(outline, { color: marked || input.disabled ? accent : EDGE, width: 1 });
  if (!marked) return;
  if (radio) return surface.fill(pill(grow(area, -0.2 * size), size), accent);
  const points = input.indeterminate
    ? [
        [0.2, 0.5],
        [0.8, 0.5],
      ]
    : [
        [0.2, 0.5],
        [0.4, 0.7],
        [0.8, 0.2],
      ];
  surface.stroke(lineIn(area, points), { color: ground, width: 0.16 * size });
}

function drawGauge(surface: Surface, { value, min, max, type }: HTMLInputElement, area: Area, accent: Color): void {
  const [least, most] = [+(min || 0), +(max || 100)];
  const share = Math.max(0, Math.min(1, (+value - least) / (most - least) || 0));
  const track = { ...area, y: area.y + (area.height - TRACK_HEIGHT) / 2, height: TRACK_HEIGHT };
  surface.fill(pill(track, TRACK_HEIGHT), TRACK);
  surface.fill(pill({ ...track, width: share * track.width }, TRACK_HEIGHT), accent);
  surface.stroke(pill(grow(track, -0.5), TRACK_HEIGHT), { color: faded(EDGE, 0.5), width: 1 });
  if (type !== 'range') return;
  const x = area.x + TRACK_HEIGHT + share * (area.width - 2 * TRACK_HEIGHT);
  surface.fill(ellipsePath(x, area.y + area.height / 2, TRACK_HEIGHT, TRACK_HEIGHT), accent);
}

/** With `whole`, the field too; otherwise only what the browser would add to the box's own background and border. */
export function drawLikeness(surface: Surface, box: Box, area: Area, whole: boolean): void {
  const { look } = box;
  const element = box.element as HTMLInputElement;
  const kind = kindOf(box);
  const accent = accentOf(look, element.disabled);
  if (kind === 'checkbox' || kind === 'radio')
    return drawChoice(surface, element, area, accent, isDark(look) ? ON_DARK.ground : WHITE);
  if (/^(range|progress|meter)$/.test(kind)) return drawGauge(surface, element, area, accent);
  if (whole) {
    const outline = pill(grow(area, -0.5), 2);
    surface.fill(outline, look.color('background-color'));
    surface.stroke(outline, { color: element.disabled ? DISABLED : EDGE, width: 1 });
  }
  if (kind === 'color') surface.fill(pill(grow(area, -5), 0), parseColor(element.value));
  if (kind !== 'select' || isListBox(element)) return;
  const arrow = { x: area.x + area.width - 13, y: area.y + area.height / 2 - 2, width: 8, height: 4 };
  surface.stroke(
    lineIn(arrow, [
      [0, 0],
      [0.5, 1],
      [1, 0],
    ]),
    { color: look.color('color'), width: 2 },
  );
}
