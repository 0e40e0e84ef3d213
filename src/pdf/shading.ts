import type { Color } from '../scene/css';
import type { Gradient } from '../paint/draw/surface';
import { type PdfObject, factors, nums } from './syntax';

export const rgbOf = ([r, g, b]: Color): string => nums([r / 255, g / 255, b / 255], 3);

/** A gradient's colours, without their opacity. `extend` says whether they go on before its start and after its end. */
export function shadingSource({ coordinates, stops }: Gradient, extend: readonly boolean[]): string {
  const all = [{ ...stops[0], at: 0 }, ...stops, { ...stops.at(-1)!, at: 1 }];
  const steps = all
    .slice(1)
    .map((to, i) => ({ from: all[i], to }))
    .filter(({ from, to }) => to.at - from.at > 2e-5);
  const blends = steps.map(
    ({ from, to }) => `<</FunctionType 2/Domain[0 1]/N 1/C0[${rgbOf(from.color)}]/C1[${rgbOf(to.color)}]>>`,
  );
  const bounds = nums(
    steps.slice(1).map(({ from }) => from.at),
    5,
  );
  const stitched = `<</FunctionType 3/Domain[0 1]/Bounds[${bounds}]/Encode[${'0 1 '.repeat(steps.length)}]/Functions[${blends.join('')}]>>`;
  return (
    `<</ShadingType ${coordinates.length === 4 ? 2 : 3}/ColorSpace/DeviceRGB` +
    `/Coords[${factors(coordinates)}]/Extend[${extend.join(' ')}]/Function${steps.length === 1 ? blends[0] : stitched}>>`
  );
}

/** Objects that are nothing but their source, each stored once. */
export class SharedObjects {
  private readonly objects = new Map<string, PdfObject>();

  of(source: string): PdfObject {
    if (!this.objects.has(source)) this.objects.set(source, { body: () => source });
    return this.objects.get(source)!;
  }
}
