// Counter values as text, after CSS Counter Styles.

export interface CounterStyle {
  system: 'cyclic' | 'fixed' | 'symbolic' | 'alphabetic' | 'numeric' | 'additive';
  symbols: string[];
  /** For the additive system, the worth of each symbol, falling. */
  weights?: number[];
  /** The value of a fixed system's first symbol. */
  first?: number;
  pad?: [length: number, symbol: string];
  prefix?: string;
  suffix?: string;
}

const run = (first: number, length: number): string[] =>
  Array.from({ length }, (_, i) => String.fromCodePoint(first + i));
const digits = (zero: number): CounterStyle => ({ system: 'numeric', symbols: run(zero, 10) });
const letters = (symbols: string[], suffix?: string): CounterStyle => ({ system: 'alphabetic', symbols, suffix });
const bullet = (symbol: string): CounterStyle => ({ system: 'cyclic', symbols: [symbol], suffix: ' ' });
const roman = (symbols: string): CounterStyle => ({
  system: 'additive',
  symbols: symbols.split(' '),
  weights: [1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1],
});
/** Nine letters for the units, nine for the tens, and so on. */
const byDecades = (symbols: string[]): CounterStyle => ({
  system: 'additive',
  symbols: [...symbols].reverse(),
  weights: symbols.map((_, i) => ((i % 9) + 1) * 10 ** Math.floor(i / 9)).reverse(),
});

const ZEROS = {
  ...{ decimal: 0x30, 'arabic-indic': 0x660, persian: 0x6f0, urdu: 0x6f0, devanagari: 0x966, bengali: 0x9e6 },
  ...{ gurmukhi: 0xa66, gujarati: 0xae6, oriya: 0xb66, tamil: 0xbe6, telugu: 0xc66, kannada: 0xce6, malayalam: 0xd66 },
  ...{ thai: 0xe50, lao: 0xed0, tibetan: 0xf20, myanmar: 0x1040, khmer: 0x17e0, cambodian: 0x17e0, mongolian: 0x1810 },
};

/** The informal Chinese and Japanese numbers, up to 99. */
function ideographic(): CounterStyle {
  const units = ['', ...'一二三四五六七八九'];
  const word = (n: number): string => (n < 10 ? '' : `${n < 20 ? '' : units[Math.floor(n / 10)]}十`) + units[n % 10];
  return { system: 'fixed', symbols: Array.from({ length: 99 }, (_, i) => word(i + 1)), suffix: '、' };
}

export function predefinedStyles(): Map<string, CounterStyle> {
  const hebrew = byDecades([...'אבגדהוזחטיכלמנסעפצקרשת']);
  // 15 and 16 are written as 9 + 6 and 9 + 7, which takes 17 to 19 out of the rule too.
  const ten = hebrew.symbols.indexOf('י');
  hebrew.symbols.splice(ten, 0, 'יט', 'יח', 'יז', 'טז', 'טו');
  hebrew.weights?.splice(ten, 0, 19, 18, 17, 16, 15);
  const informal = ['cjk-ideographic', 'japanese-informal', 'simp-chinese-informal', 'trad-chinese-informal'];
  return new Map(
    Object.entries<CounterStyle>({
      ...Object.fromEntries(Object.entries(ZEROS).map(([name, zero]) => [name, digits(zero)])),
      ...Object.fromEntries(informal.map((name) => [name, ideographic()])),
      'decimal-leading-zero': { ...digits(0x30), pad: [2, '0'] },
      'cjk-decimal': { system: 'numeric', symbols: [...'〇一二三四五六七八九'], suffix: '、' },
      'lower-roman': roman('m cm d cd c xc l xl x ix v iv i'),
      'upper-roman': roman('M CM D CD C XC L XL X IX V IV I'),
      'lower-alpha': letters(run(0x61, 26)),
      'lower-latin': letters(run(0x61, 26)),
      'upper-alpha': letters(run(0x41, 26)),
      'upper-latin': letters(run(0x41, 26)),
      'lower-greek': letters([...'αβγδεζηθικλμνξοπρστυφχψω']),
      hiragana: letters(
        [...'あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわゐゑをん'],
        '、',
      ),
      katakana: letters(
        [...'アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヰヱヲン'],
        '、',
      ),
      armenian: byDecades(run(0x531, 36)),
      'upper-armenian': byDecades(run(0x531, 36)),
      'lower-armenian': byDecades(run(0x561, 36)),
      georgian: byDecades([...'აბგდევზჱთიკლმნჲოპჟრსტჳფქღყშჩცძწჭხჴჯჰჵ']),
      hebrew,
      disc: bullet('•'),
      circle: bullet('◦'),
      square: bullet('▪'),
      'disclosure-open': bullet('▾'),
      'disclosure-closed': bullet('▸'),
      none: { ...bullet(''), suffix: '' },
    }),
  );
}

/** A value that the style cannot write falls back to decimal. */
export function formatCounter(value: number, style: CounterStyle): string {
  const signed = style.system === 'numeric' && value < 0;
  const text = write(signed ? -value : value, style);
  if (text === undefined) return `${value}`;
  const [length, symbol] = style.pad ?? [0, ''];
  return (signed ? '-' : '') + symbol.repeat(Math.max(0, length - [...text].length - (signed ? 1 : 0))) + text;
}

function write(value: number, { system, symbols, weights = [], first = 1 }: CounterStyle): string | undefined {
  const { length } = symbols;
  if (length === 0) return undefined;
  if (system === 'cyclic') return symbols.at((value - 1) % length);
  if (system === 'fixed') return symbols[value - first];
  if (system === 'numeric' && value === 0) return symbols[0];
  if (value < 1) return undefined;
  if (system === 'symbolic')
    return value > 60 * length ? undefined : symbols[(value - 1) % length].repeat(Math.ceil(value / length));
  let text = '';
  if (system === 'additive') {
    if (value >= 4 * weights[0] && weights[0] >= 100) return undefined;
    weights.forEach((weight, i) => {
      if (weight === 0) return;
      text += symbols[i].repeat(Math.min(60, Math.floor(value / weight)));
      value %= weight;
    });
    return value === 0 ? text : undefined;
  }
  if (length < 2) return undefined;
  for (const lowest = system === 'numeric' ? 0 : 1; value > 0; value = Math.floor((value - lowest) / length)) {
    text = symbols[(value - lowest) % length] + text;
  }
  return text;
}
