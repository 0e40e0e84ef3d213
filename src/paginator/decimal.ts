/** An exact decimal: `units` times ten to the power of minus `places`. */
export interface Decimal {
  units: bigint;
  places: number;
}

export const ZERO: Decimal = { units: 0n, places: 0 };

/** Takes a number as JavaScript writes it. Gives nothing for any other text. */
export function parseDecimal(text: string): Decimal | undefined {
  const [, sign, whole = '', fraction = '', exponent = '0'] =
    /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,2}))?$/i.exec(text.trim()) ?? [];
  if (!whole && !fraction) return undefined;
  const places = fraction.length - Number(exponent);
  const units = BigInt(sign + whole + fraction);
  return places < 0 ? { units: units * 10n ** BigInt(-places), places: 0 } : { units, places };
}

/** No amount has more decimals, unless they are the dust of binary arithmetic. */
const MOST_PLACES = 10;

/** Takes `0.30000000000000004`, as script computes it, for 0.3. A decimal that no double prints so keeps every digit. */
export function withoutDust(text: string): string {
  const number = Number(text);
  const computed = `${number}` === text && /\d{15}/.test(text.replace(/^[-0.]*|\./g, '')) && /\.\d{5}/.test(text);
  return computed ? `${Number(Number(number.toPrecision(15)).toFixed(MOST_PLACES))}` : text;
}

/** The sum has as many places as the longer of the two. */
export function add(a: Decimal, b: Decimal): Decimal {
  const places = Math.max(a.places, b.places);
  const [x, y] = [a, b].map((each) => each.units * 10n ** BigInt(places - each.places));
  return { units: x + y, places };
}

export function decimalText({ units, places }: Decimal): string {
  const digits = `${units < 0n ? -units : units}`.padStart(places + 1, '0');
  const point = digits.length - places;
  return `${units < 0n ? '-' : ''}${digits.slice(0, point)}${places > 0 ? '.' : ''}${digits.slice(point)}`;
}
