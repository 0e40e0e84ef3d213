// Text with its shadows, stroke and decoration lines.
import { type Color, type Shadow, lengthOf, shadowsOf } from '../../scene/css';
import { type Area, grow, moved, rightOf } from '../../scene/geometry';
import { type Segment, rectPath } from '../../scene/path';
import type { Box, TextRun } from '../../scene/box';
import type { Look } from '../../scene/look';
import { IDEOGRAPHIC } from '../../scene/text/shaping';
import type { Assets } from './assets';
import { drawLine } from './border';
import { CanvasSurface } from './canvas-surface';
import type { DisplayList } from './display-list';
import { BLUR_REACH, drawCast } from './shadow';
import type { Surface } from './surface';

const textShadowsOf = (look: Look): Shadow[] => shadowsOf(look.get('text-shadow'));

export const isStroked = (look: Look): boolean => look.number('-webkit-text-stroke-width') > 0;

export function addText(list: DisplayList, run: TextRun, assets: Assets): void {
  const { space, box, font } = run;
  const ink = grow(run.area, font.size / 2);
  for (const shadow of box.look.once(textShadowsOf)) {
    const area = grow(moved(ink, shadow.x, shadow.y), shadow.blur * BLUR_REACH);
    list.add(space, area, (surface) =>
      drawCast(surface, shadow, { area, reach: ink }, assets, (on) => on.text(run, [0, 0, 0, 1])),
    );
  }
  addDecorations(list, run, ['underline', 'overline'], assets);
  if (isStroked(box.look)) {
    list.add(space, ink, (surface) => drawStroked(surface, run, ink, assets));
    list.addHiddenText([run]);
  } else list.addText(run);
  addDecorations(list, run, ['line-through'], assets);
}

function drawStroked(surface: Surface, run: TextRun, area: Area, assets: Assets): void {
  const { look } = run.box;
  const layer = CanvasSurface.create(assets.document, area, assets.scale);
  const pen = { color: look.color('-webkit-text-stroke-color'), width: look.number('-webkit-text-stroke-width') };
  const steps = [() => layer.text(run, run.color), () => layer.strokeText(run, pen)];
  for (const step of look.get('paint-order').startsWith('stroke') ? steps.reverse() : steps) step();
  surface.image(layer.toPicture(), layer.area);
}

function addDecorations(list: DisplayList, run: TextRun, kinds: string[], assets: Assets): void {
  for (const decorator of run.box.decorators) {
    const { look } = decorator;
    for (const kind of kinds.filter((each) => look.get('text-decoration-line').includes(each))) {
      const area = lineArea(run, decorator, kind);
      const style = look.get('text-decoration-style');
      const color = look.color('text-decoration-color');
      const skips = kind === 'underline' && run.box.look.get('text-decoration-skip-ink') !== 'none';
      const draw = (surface: Surface): void => {
        if (style === 'wavy') return drawWave(surface, area, color);
        const stretches = skips && /solid|double/.test(style) ? aroundDescenders(run, area, assets) : [area];
        const second =
          style === 'double'
            ? stretches.map((each) => moved(each, 0, (kind === 'overline' ? -1 : 1) * (area.height + 1)))
            : [];
        if (/dashed|dotted/.test(style)) drawLine(surface, area, { style, color, width: area.height }, false);
        else if (stretches.length > 0) surface.fill([...stretches, ...second].flatMap(rectPath), color);
      };
      // Drawn beneath its own text, an underline need not hold the text before it back.
      if (area.width > 0 && color[3] > 0)
        list.add(run.space, style === 'solid' ? area : grow(area, 3 * area.height), draw);
    }
  }
}

/** Where browsers put the line when the style leaves that to them. */
function lineArea({ area, baseline, font }: TextRun, { look }: Box, kind: string): Area {
  const size = look.number('font-size');
  const given = (property: string): number | undefined =>
    /\d/.test(look.get(property)) ? lengthOf(look.get(property), size) : undefined;
  const wanted = given('text-decoration-thickness');
  const thickness = wanted === undefined ? size / 10 : Math.round(wanted);
  const height = Math.max(1, Math.floor(thickness));
  const under = look.get('text-underline-position').includes('under');
  const gap =
    (under ? font.descent : 0) +
    (given('text-underline-offset') ?? (under ? 0 : Math.max(1, Math.ceil(thickness / 2))));
  const y =
    kind === 'underline'
      ? baseline + gap
      : kind === 'overline'
        ? baseline - font.ascent - height
        : baseline - font.ascent / 3 - thickness / 2;
  return { x: area.x, y: Math.round(y), width: area.width, height };
}

/** The stretches of an underline that keep clear of the letters which cross it. */
function aroundDescenders({ words, font, baseline }: TextRun, line: Area, assets: Assets): Area[] {
  const stretches: Area[] = [];
  let from = line.x;
  const stopAt = (x: number): void => void (x > from && stretches.push({ ...line, x: from, width: x - from }));
  for (const { x, shaped } of words) {
    shaped.clusters.forEach((cluster, i) => {
      const ink = IDEOGRAPHIC.test(cluster.text)
        ? undefined
        : assets.inkSpans.within(font, cluster, line.y - baseline, line.height);
      if (!ink) return;
      stopAt(x + shaped.offsets[i] + ink[0] - line.height);
      from = Math.max(from, x + shaped.offsets[i] + ink[1] + line.height);
    });
  }
  stopAt(rightOf(line));
  return stretches;
}

function drawWave(surface: Surface, { x, y, width, height }: Area, color: Color): void {
  const waves = Math.max(1, Math.round(width / (4 * height + 3)));
  const [step, swing, middle] = [width / waves, 3 * height + 1, y + 1.5 * height + 1];
  const path = Array.from({ length: waves }, (_, i): Segment => {
    const start = x + i * step;
    return ['c', start + step / 2, middle + swing, start + step / 2, middle - swing, start + step, middle];
  });
  surface.stroke([['m', x, middle], ...path], { color, width: height });
}
