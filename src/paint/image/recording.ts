// Painting that is noted down and not done, so that a worker can do it. Only paths and text in system fonts can travel.
import { createContext } from '../../dom/canvas';
import type { Font } from '../../scene/text/font';

type Step = [name: string, ...values: unknown[]];

export interface Recording {
  steps: Step[];
  width: number;
  height: number;
}

const PORTABLE =
  /^(save|restore|(setT|t)ransform|clip|fill|stroke|(fill|clear)Rect|fillText|setLineDash|(begin|close)Path|rect|\w+To)$/;

/**
 * Gives nothing if `paint` uses what cannot travel.
 * @param samples A text in each of its fonts. Whoever plays it must measure those alike.
 */
export function record(
  width: number,
  height: number,
  samples: Map<Font, string>,
  paint: (context: CanvasRenderingContext2D) => void,
): Recording | undefined {
  const steps: Step[] = [];
  const refusal = new Error('A worker cannot paint this.');
  const methods: Record<string, unknown> = {};
  const real = createContext(document, 1, 1);
  const context = new Proxy(real, {
    set: (_, name: string, value) => steps.push([name, value]) > 0,
    get(_, name: string) {
      if (name === 'canvas') return real.canvas;
      if (!methods[name] && !PORTABLE.test(name)) throw refusal;
      return (methods[name] ??= (...values: unknown[]) => steps.push([name, ...values]));
    },
  });
  for (const [font, text] of samples) {
    font.applyTo(context);
    steps.push(['measureText', text, font.measure(text)]);
  }
  try {
    paint(context);
    return { steps, width, height };
  } catch (error) {
    if (error !== refusal) throw error;
    return undefined;
  }
}

/**
 * Gives whether the fonts are those that it was recorded with.
 * A worker runs the source of this function, so it must refer to nothing outside itself.
 */
export function replay(steps: Step[], context: CanvasText): boolean {
  const target = context as unknown as Record<string, unknown>;
  let same = true;
  for (let i = 0; i < steps.length; i++) {
    const name = steps[i][0];
    const values = steps[i].slice(1);
    const member = target[name];
    if (name === 'measureText')
      same = same && Math.abs(context.measureText(`${values[0]}`).width - Number(values[1])) < 0.01;
    else if (typeof member === 'function') member.apply(context, values);
    else target[name] = values[0];
  }
  return same;
}
