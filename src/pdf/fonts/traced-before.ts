// Outlines of system fonts are kept from one export to the next, the last used last. Each takes about 3 kB.
import type { Font } from '../../scene/text/font';
import type { GlyphShape } from './glyphs';

const MOST_KEPT = 1000;
const SAMPLE = 'Hamburgefonstiv 0123456789';

const shapes = new Map<string, GlyphShape>();
const samples = new WeakMap<Font, number>();

/** The width of a sample in font sizes. */
export function sampleOf(font: Font): number {
  if (!samples.has(font)) samples.set(font, font.measure(SAMPLE) / font.size);
  return samples.get(font) as number;
}

/** @param measures From `measuresOf`. */
export const keyOf = (font: Font, text: string, measures: string): string =>
  [font.face, font.size, sampleOf(font), measures, text].join();

export const recall = (key: string): GlyphShape | undefined => shapes.get(key);

export function keep(key: string, shape: GlyphShape): void {
  shapes.delete(key);
  shapes.set(key, shape);
  if (shapes.size > MOST_KEPT) shapes.delete(shapes.keys().next().value as string);
}
