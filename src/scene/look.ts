import { SERIAL } from '../dom/serials';
import { styleOf } from '../dom/styles';
import { type Color, parseColor } from './css';

/**
 * An element's computed style, each property read at most once. Reading styles is most of what painting costs, so
 * elements that must have the same style share one look. It is valid while the sheet that last used it is shown.
 */
export class Look {
  private readonly values = new Map<string, string>();
  private readonly derived = new Map<unknown, unknown>();
  /** The sheet that `style` comes from. */
  sheet?: Element;

  /** `children` holds the looks of children, by what selectors can tell about them. Without it they share none. */
  constructor(
    public style: CSSStyleDeclaration,
    readonly children?: Map<string, Look>,
  ) {}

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

/** Elements with state or default styles that their attributes do not show. */
const STATEFUL = /^(input|select|option|textarea|progress|meter|button|form|fieldset|summary|bdi|img)$|-/;

/** Bounds the memory that a long document takes whose elements all differ, as they do by an `id`. */
const MOST_SHARED = 3000;

/** Each part of a broken block has its own, and nothing that is painted depends on it. */
const MIN_HEIGHT = /min-height: [\d.]+px !important;/;

const isContainer = (look: Look): boolean => look.has('container-type', 'normal');

/**
 * Hands out looks. The copy's selectors on position are frozen into attributes, so an element's style follows from
 * its own and its ancestors' tags and attributes, unless a sheet escaped that.
 */
export class Looks {
  private readonly frozen: boolean;
  private readonly ofSheets = new Map<string, Look>();
  private shared = 0;
  private sheet?: Element;

  constructor(document: Document) {
    this.frozen = [...document.styleSheets, ...(document.adoptedStyleSheets ?? [])].every(isFrozen);
  }

  /** Begins a sheet. Its elements take over the looks of their like on earlier sheets. */
  ofSheet(element: Element): Look {
    if (this.shared > MOST_SHARED) {
      this.ofSheets.clear();
      this.shared = 0;
    }
    this.sheet = element;
    return this.of(element, { children: this.frozen ? this.ofSheets : undefined });
  }

  /** A look for a child of the element that has `parent`. */
  of(element: Element, { children }: Pick<Look, 'children'>): Look {
    let key = element.localName;
    // In headers and footers, selectors work as written.
    if (!children || key === 'h2pfree') return this.own(element, false);
    if (STATEFUL.test(key)) return this.own(element);
    if (element.hasAttributes()) {
      for (const name of element.getAttributeNames())
        if (name !== SERIAL) key += `\0${name}\0${element.getAttribute(name)}`;
      if (key.includes('\0dir\0auto')) return this.own(element);
      if (key.includes('min-height')) key = key.replace(MIN_HEIGHT, '');
    }
    let look = children.get(key);
    if (!look) {
      look = this.own(element);
      // Twin containers may differ in size, and so may all that container queries decide within them.
      if (!isContainer(look)) children.set(key, look);
      this.shared++;
    } else if (look.sheet !== this.sheet) look.style = styleOf(element);
    look.sheet = this.sheet;
    return look;
  }

  /** A look of the element's own. With `sharing`, its descendants may share theirs. */
  private own(element: Element, sharing = this.frozen): Look {
    return new Look(styleOf(element), sharing ? new Map() : undefined);
  }
}

/** False for a sheet that script cannot read, and for one with `@scope`. */
function isFrozen(holder: CSSStyleSheet | CSSRule): boolean {
  try {
    const { cssRules } = ((holder as CSSImportRule).styleSheet ?? holder) as { cssRules?: CSSRuleList };
    return !('start' in holder) && (!cssRules?.length || [...cssRules].every(isFrozen));
  } catch {
    return false;
  }
}
