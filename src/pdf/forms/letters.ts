// What can be typed into a field whose font is embedded.
const range = (from: number, to: number): string[] =>
  Array.from({ length: to - from + 1 }, (_, i) => String.fromCharCode(from + i));

/** Latin-1 without its soft hyphen, and some signs. Every viewer's own fonts have these too. */
export const WESTERN = [...range(0x21, 0x7e), ...range(0xa1, 0xac), ...range(0xae, 0xff), ...'€Œœ‘’“”„–—…'];
const WESTERN_LANGUAGES = /^(af|ca|da|de|en|es|eu|fi|fo|fr|ga|gl|id|is|it|lb|ms|nb|nl|nn|no|pt|sq|sv|sw)$/;

/** Viewers set typed letters one by one, so scripts that need shaping or have thousands of letters are not among them. */
const BY_SCRIPT = new Map([
  ['Latn', [...range(0x100, 0x17e), ...'ƏəȘșȚț']],
  ['Cyrl', [...range(0x400, 0x45f), ...'ҐґҒғҚқҢңҮүҰұҲҳҶҷҺһӘәӢӣӨөӮӯ№']],
  ['Grek', range(0x386, 0x3ce)],
  ['Armn', range(0x531, 0x587)],
  ['Hebr', range(0x5d0, 0x5ea)],
  ['Geor', range(0x10d0, 0x10f0)],
]);

/** Those of the language that are not Western ones. */
export function lettersOf(lang: string | undefined): string[] {
  let locale: Intl.Locale;
  try {
    locale = new Intl.Locale(lang ?? 'en').maximize();
  } catch {
    return [];
  }
  const { language, script = '' } = locale;
  const own = WESTERN_LANGUAGES.test(language) ? [] : (BY_SCRIPT.get(script) ?? []);
  const vietnamese = language === 'vi' ? [...range(0x1ea0, 0x1ef9), ...'ƠơƯư'] : [];
  return [...own, ...vietnamese].filter((letter) => /\p{L}|№/u.test(letter));
}
