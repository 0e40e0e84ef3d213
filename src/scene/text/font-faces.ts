// Finds the @font-face rule that the browser uses for a character.
import { split, urlIn } from '../css';
import type { FontStyle } from './font';

export interface Face {
  rule: CSSFontFaceRule;
  family: string;
  /** The addresses of its files in formats that are in use today, the preferred one first. */
  urls: string[];
  weights: [number, number];
  stretches: [number, number];
  slanted: boolean;
  covers(codePoint: number): boolean;
}

const KEYWORDS: Record<string, number> = { normal: 400, bold: 700 };

export const familiesOf = (list: string): string[] =>
  split(list, ',').map((name) => name.replace(/^["']|["']$/g, '').toLowerCase());

export function faceOf(rule: CSSFontFaceRule): Face {
  const get = (descriptor: string): string => rule.style.getPropertyValue(descriptor);
  const span = (values: number[]): [number, number] => [Math.min(...values), Math.max(...values)];
  const ranges = split(get('unicode-range') || 'U+0-10FFFF', ',').map((range) => {
    const [from, to = from] = range.slice(2).split('-');
    return [parseInt(from.replaceAll('?', '0'), 16), parseInt(to.replaceAll('?', 'f'), 16)];
  });
  const sources = split(get('src'), ',').filter((source) => !/format\(["']?(embedded-opentype|svg)/.test(source));
  return {
    rule,
    family: familiesOf(get('font-family'))[0],
    urls: sources.flatMap((source) => urlIn(source) ?? []),
    weights: span((get('font-weight') || 'normal').split(' ').map((weight) => KEYWORDS[weight] ?? (+weight || 400))),
    stretches: span(
      get('font-stretch')
        .split(' ')
        .map((stretch) => parseFloat(stretch) || (/cond/.test(stretch) ? 75 : /exp/.test(stretch) ? 125 : 100)),
    ),
    slanted: /italic|oblique/.test(get('font-style')),
    covers: (codePoint) => ranges.some(([from, to]) => from <= codePoint && codePoint <= to),
  };
}

/** How poorly a face's weight suits, in the order that CSS tries weights. */
function weightDistance([least, most]: [number, number], wanted: number): number {
  if (least <= wanted && wanted <= most) return 0;
  const heavier = least > wanted;
  const distance = heavier ? least - wanted : wanted - most;
  if (wanted > 500) return heavier ? distance : 1000 + distance;
  if (heavier && wanted >= 400 && least <= 500) return distance;
  return (heavier ? 2000 : 1000) + distance;
}

/** The faces of a family that match the style, the one that is asked first coming first. */
export function matchingFaces(faces: readonly Face[], family: string, style: FontStyle): Face[] {
  const distance = ({ stretches: [least, most], slanted, weights }: Face): number =>
    1e5 * Math.max(0, least - style.stretch, style.stretch - most) +
    (slanted === (style.style !== 'normal') ? 0 : 1e4) +
    weightDistance(weights, +style.weight);
  const named = faces.filter((face) => face.family === family);
  const best = Math.min(...named.map(distance));
  return named.filter((face) => distance(face) === best).reverse();
}
