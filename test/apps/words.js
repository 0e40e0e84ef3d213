// What counts as a word, on a screen and in a PDF alike. Punctuation does not, because text nodes split at it freely.
export const WORD = /\p{L}+\d{3}|\p{L}+|\d+/gu;

export const isUnique = (text) => /^\p{L}+\d{3}$/u.test(text);

/** The share of the smaller of two boxes that the other covers. */
export function overlap(a, b) {
  const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
  const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
  const area = ({ left, top, right, bottom }) => (right - left) * (bottom - top);
  return across > 0 && down > 0 ? (across * down) / Math.min(area(a), area(b)) : 0;
}
