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
