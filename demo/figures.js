// Made-up but repeatable numbers for the demo's fictional company.

/** Gives a function that returns the next whole number from `least` to `most`. */
export function seeded(seed) {
  return (least, most) => {
    seed = (seed * 48271) % 2147483647;
    return least + (seed % (most - least + 1));
  };
}

export const sum = (items, valueOf = (item) => item) => items.reduce((total, item) => total + valueOf(item), 0);
export const whole = new Intl.NumberFormat('en-GB', { maximumFractionDigits: 0 }).format;
export const money = new Intl.NumberFormat('en-GB', { style: 'currency', currency: 'EUR' }).format;
export const day = new Intl.DateTimeFormat('en-GB', { day: 'numeric', month: 'short', timeZone: 'UTC' }).format;

/** Table rows from lists of cells. */
export const rows = (lists) =>
  lists.map((cells) => `<tr>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>`).join('');
