import { isTag } from '../dom/nodes';
import { formatCounter, predefinedStyles, type CounterStyle } from './counter-styles';

const STRING = /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\])*'/;
const TOKENS = new RegExp(
  String.raw`${STRING.source}|[\w-]+\((?:${STRING.source}|[^()"']|\([^()]*\))*\)|[^\s,"']+`,
  'g',
);

/** The strings, functions and words of a CSS value. */
export function tokensOf(value: string): string[] {
  return value.match(TOKENS) ?? [];
}

export function isString(token: string): boolean {
  return /^["']/.test(token);
}

/** The text of a CSS string or word. */
export function textOf(token: string): string {
  return (isString(token) ? token.slice(1, -1) : token).replace(
    /\\(?:([\da-f]{1,6})\s?|([^]))/gi,
    (_, hex, character) => (hex ? String.fromCodePoint(Math.min(parseInt(hex, 16), 0x10ffff)) : character),
  );
}

/** A function's name and its arguments. */
export function callOf(token: string): [name: string, arguments: string[]] {
  const [, name = '', inside = ''] = /^([\w-]+)\(([^]*)\)$/.exec(token) ?? [];
  return [name, tokensOf(inside)];
}

/** For each counter in force, its values from the outermost in. */
export type CounterValues = ReadonlyMap<string, number[]>;

interface Counter {
  /** It holds for the rest of this element. */
  scope: Node;
  value: number;
  step: number;
}

/** CSS counters and quotes, told of elements in document order. */
export class Counters {
  private readonly stacks = new Map<string, Counter[]>();
  private readonly styles = predefinedStyles();
  private quoteDepth = 0;

  /** @param isLate Tells the counters whose values depend on the pages. */
  constructor(
    rules: readonly CSSCounterStyleRule[],
    readonly isLate: (name: string) => boolean = () => false,
  ) {
    for (const rule of rules) this.styles.set(rule.name, this.fromRule(rule));
  }

  /** Applies the counter properties of `element`, or of its pseudo-element. */
  enter(element: Element, style: CSSStyleDeclaration, pseudo = false): void {
    const scope = pseudo ? element : (element.parentNode ?? element);
    const [resets, increments, sets] = [
      pairs(style.counterReset, 0),
      pairs(style.counterIncrement, 1),
      pairs(style.counterSet, 0),
    ];
    let step = 1;
    if (!pseudo && /^(ol|ul|menu)$/.test(element.localName)) {
      const ordered = isTag(element, 'ol') ? element : undefined;
      step = ordered?.reversed ? -1 : 1;
      const count = (): number => element.querySelectorAll(':scope > li').length;
      const start = ordered?.hasAttribute('start') ? ordered.start : step < 0 ? count() : 1;
      if (!resets.has('list-item') || ordered?.hasAttribute('start') || step < 0) resets.set('list-item', start - step);
    }
    for (const [name, value] of resets) {
      const stack = this.stackAt(name, element);
      if (stack.at(-1)?.scope === scope) stack.pop();
      // A counter that an ancestor has too ends with this element, so the ancestor's goes on after it.
      stack.push({ scope: stack.length > 0 || name === 'list-item' ? element : scope, value, step });
    }
    const counter = (name: string): Counter => {
      const stack = this.stackAt(name, element);
      if (stack.length === 0) stack.push({ scope, value: 0, step: 1 });
      return stack[stack.length - 1];
    };
    if (!pseudo && style.display.includes('list-item') && element.localName !== 'summary') {
      if (!increments.has('list-item')) increments.set('list-item', counter('list-item').step);
      if (isTag(element, 'li') && element.hasAttribute('value')) sets.set('list-item', element.value);
    }
    for (const [name, by] of increments) counter(name).value += by;
    for (const [name, value] of sets) counter(name).value = value;
  }

  valuesAt(element: Element): CounterValues {
    return new Map(
      [...this.stacks.keys()].map((name) => [name, this.stackAt(name, element).map(({ value }) => value)]),
    );
  }

  /** The text of a `counter()` or `counters()`. */
  write(token: string, all: CounterValues | undefined): string {
    const [name, [subject = '', ...rest]] = callOf(token);
    const values = all?.get(subject) ?? [];
    if (name === 'counter') return this.format(values.at(-1) ?? 0, rest[0]);
    if (name !== 'counters') return '';
    return (values.length > 0 ? values : [0]).map((value) => this.format(value, rest[1])).join(textOf(rest[0] ?? ''));
  }

  knows(styleName: string): boolean {
    return isString(styleName) || this.styles.has(styleName);
  }

  /** The marker of a list item with this `list-style-type`. */
  marker(element: Element, type: string): string {
    if (isString(type)) return textOf(type);
    const { prefix = '', suffix = '. ' } = this.styles.get(type) ?? {};
    return prefix + this.format(this.stackAt('list-item', element).at(-1)?.value ?? 0, type) + suffix;
  }

  /** The text of one token of a `content` value. */
  text(token: string, element: Element, quotes: string): string {
    if (isString(token)) return textOf(token);
    if (token.endsWith('-quote')) return this.quote(token, element, quotes);
    const [name, [subject = '']] = callOf(token);
    if (name === 'attr') return element.getAttribute(subject) ?? '';
    if (!name.startsWith('counter')) return '';
    return this.write(token, new Map([[subject, this.stackAt(subject, element).map(({ value }) => value)]]));
  }

  private quote(token: string, element: Element, quotes: string): string {
    const opens = token.includes('open');
    if (!opens && this.quoteDepth === 0) return '';
    const depth = opens ? this.quoteDepth++ : --this.quoteDepth;
    if (token.startsWith('no-') || quotes === 'none') return '';
    const language = element.closest('[lang]')?.getAttribute('lang')?.slice(0, 2) ?? '';
    const given = tokensOf(quotes).filter(isString).map(textOf);
    const marks = given.length > 1 ? given : [...(QUOTES.find(([names]) => names.includes(language))?.[1] ?? '“”‘’')];
    return marks[Math.min(2 * depth, marks.length - 2) + (opens ? 0 : 1)];
  }

  private format(value: number, name = 'decimal'): string {
    const style = this.styles.get(name);
    return style ? formatCounter(value, style) : `${value}`;
  }

  private stackAt(name: string, element: Element): Counter[] {
    const stack = this.stacks.get(name) ?? [];
    this.stacks.set(name, stack);
    while (stack.length > 0 && !stack[stack.length - 1].scope.contains(element)) stack.pop();
    return stack;
  }

  private fromRule(rule: CSSCounterStyleRule): CounterStyle {
    const [system = 'symbolic', argument] = tokensOf(rule.system);
    const additive = tokensOf(rule.additiveSymbols);
    const own: CounterStyle = {
      system: system as CounterStyle['system'],
      symbols: (system === 'additive' ? additive.filter((_, i) => i % 2) : tokensOf(rule.symbols)).map(textOf),
      weights: additive.filter((_, i) => i % 2 === 0).map(Number),
      first: argument ? +argument : 1,
    };
    const style = {
      ...(system === 'extends' ? (this.styles.get(argument) ?? this.styles.get('decimal')) : own),
    } as CounterStyle;
    const [length, symbol] = tokensOf(rule.pad);
    if (symbol) style.pad = [+length, textOf(symbol)];
    if (rule.prefix) style.prefix = textOf(rule.prefix);
    if (rule.suffix) style.suffix = textOf(rule.suffix);
    return style;
  }
}

const QUOTES: [languages: string[], marks: string][] = [
  [['de', 'cs', 'sk'], '„“‚‘'],
  [['fr'], '«»«»'],
  [['it', 'el'], '«»“”'],
  [['ru', 'uk'], '«»„“'],
  [['pl'], '„”«»'],
  [['sv', 'fi'], '””’’'],
  [['ja'], '「」『』'],
];

/** The names in a counter property, each with its number. */
export function pairs(value: string | undefined, fallback: number): Map<string, number> {
  const found = new Map<string, number>();
  if (!value || value === 'none') return found;
  for (const [, name, number] of value.matchAll(/(?:reversed\()?([^\s()]+)\)?(?:\s+(-?\d+))?/g)) {
    found.set(name, number === undefined ? fallback : +number);
  }
  return found;
}
