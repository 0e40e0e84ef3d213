import { type Color, parseColor } from '../css';

/**
 * An element's computed style, each property read at most once. Reading styles is most of what painting costs, so
 * elements that must have the same style share one look. It is valid while their sheet is shown.
 */
export class Look {
  private readonly values = new Map<string, string>();
  private readonly derived = new Map<unknown, unknown>();
  /** The looks of children, by what selectors can tell about them. */
  readonly children = new Map<string, Look>();

  constructor(private readonly style: CSSStyleDeclaration) {}

  get(property: string): string {
    let value = this.values.get(property);
    if (value === undefined) this.values.set(property, (value = this.style.getPropertyValue(property)));
    return value;
  }

  /** Whether the property has a value other than `initial`. One that this browser lacks has none. */
  has(property: string, initial = 'none'): boolean {
    const value = this.get(property);
    return value !== initial && value !== '';
  }

  number(property: string): number {
    return parseFloat(this.get(property)) || 0;
  }

  color(property: string): Color {
    let color = this.derived.get(property) as Color | undefined;
    if (!color) this.derived.set(property, (color = parseColor(this.get(property))));
    return color;
  }

  /** The result of `derive`, worked out once for all who share this look. */
  once<T>(derive: (look: Look) => T): T {
    if (!this.derived.has(derive)) this.derived.set(derive, derive(this));
    return this.derived.get(derive) as T;
  }
}

/** Selectors that depend on more than an element's own and its ancestors' tags and attributes. */
const POSITIONAL = /[+~]|:(nth-|first-child|first-of|last-|only-|has\(|empty|blank)/;
/** Elements with state or default styles that their attributes do not show. */
const STATEFUL = /^(input|select|option|textarea|progress|meter|button|form|fieldset|summary|bdi|img)$|-/;

const isContainer = (look: Look): boolean => look.has('container-type', 'normal');

/** Hands out looks, shared where the document's style sheets allow it. */
export class Looks {
  private readonly sharing: boolean;

  constructor(private readonly document: Document) {
    this.sharing = [...document.styleSheets, ...(document.adoptedStyleSheets ?? [])].every(isPositionless);
  }

  own(element: Element): Look {
    return new Look(this.document.defaultView!.getComputedStyle(element));
  }

  /** A look for a child of the element that has `parent`. */
  of(element: Element, parent: Look): Look {
    if (!this.sharing || STATEFUL.test(element.localName) || parent.once(isContainer)) return this.own(element);
    let key = element.localName;
    if (element.hasAttributes()) {
      for (const name of element.getAttributeNames()) key += `\0${name}\0${element.getAttribute(name)}`;
      if (key.includes('\0dir\0auto')) return this.own(element);
    }
    let look = parent.children.get(key);
    if (look) return look;
    look = this.own(element);
    // Twin containers may differ in size, and so may all that container queries decide within them.
    if (!look.once(isContainer)) parent.children.set(key, look);
    return look;
  }
}

function isPositionless(holder: CSSStyleSheet | CSSRule): boolean {
  const { selectorText, styleSheet } = holder as Partial<CSSStyleRule & CSSImportRule>;
  if (selectorText && POSITIONAL.test(selectorText.replace(/\\.|\[[^\]]*\]/g, ''))) return false;
  try {
    const { cssRules = [] } = (styleSheet ?? holder) as { cssRules?: Iterable<CSSRule> };
    return [...cssRules].every(isPositionless);
  } catch {
    // A cross-origin sheet cannot be read, so it may hold anything.
    return false;
  }
}
