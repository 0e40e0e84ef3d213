// `inherit` reads from the parent, and the parent changes: it is cut, pinned, or wrapped in a box of ours.
import { withDescendants, type StyledElement } from '../dom/nodes';
import { pin, styleOf } from '../dom/styles';
import type { StyleSet } from './style-set';

/** These pass through our boxes by themselves, or mean nothing on paper. */
const HARMLESS =
  /^(--|all$|font|color|line-|letter-|word-|text-(?!decoration|overflow)|-webkit-(text|font|tap)|white-space|list-style|visibility|direction|writing-mode|quotes|tab-size|hyphens|overflow-wrap|border-(collapse|spacing)|caption-side|fill|stroke|cursor|pointer-|user-|caret|animation|transition)/;

const variableFor = (property: string): string => `--h2p-inherited-${property}`;
const redirected = (property: string): string => `var(${variableFor(property)}, inherit)`;

function inheritedIn(style: CSSStyleDeclaration): string[] {
  return [...style].filter(
    (name) => !HARMLESS.test(name) && ['inherit', redirected(name)].includes(style.getPropertyValue(name)),
  );
}

/** Elements that are styled alike, since they and their ancestors have the same tags and attributes. */
interface Kind {
  children: Map<string, Kind>;
}

/**
 * Replaces each explicit `inherit` by the value that it has while the copy still has its shape. A rule is pointed at
 * the value that most of its elements get, and only the others are touched, so `* { box-sizing: inherit }` costs little.
 */
export class Inheritance {
  /** By property, the elements for which it may be `inherit`. */
  private readonly heirs = new Map<string, Set<StyledElement>>();
  private readonly redirects: (() => void)[] = [];
  private readonly kinds = new Map<Element, Kind>();
  private readonly restorers: (() => void)[] = [];

  /**
   * Selectors must still match as they are written. From here until `resolve`, values pass through our boxes.
   * @param scope The element that takes the common values: `root`, or one above it.
   */
  constructor(
    private readonly root: HTMLElement,
    private readonly scope: HTMLElement,
    styles: StyleSet,
  ) {
    for (const { style, selector, declare } of styles.inheriting) {
      const names = inheritedIn(style);
      const matches = names.length > 0 ? matching(root, selector) : [];
      for (const name of matches.length > 0 ? names : []) {
        this.note(name, matches);
        this.redirects.push(() => declare(name, redirected(name)));
      }
    }
    for (const element of matching(root, '[style*=inherit]')) {
      for (const name of element.style ? inheritedIn(element.style) : []) {
        this.note(name, [element]);
        this.redirects.push(() => declareInline(element, name, redirected(name)));
      }
    }
    for (const name of this.heirs.keys()) scope.style.setProperty(variableFor(name), 'initial');
    // Shadow trees and unreadable sheets may have the common reset too.
    this.passThrough([...new Set(['box-sizing', ...this.heirs.keys()])].filter((name) => name !== 'display'));
  }

  /** Selectors must be frozen, and the root hidden, so that lengths read as they were specified. */
  resolve(): void {
    const readings = [...this.heirs].map(([name, heirs]) => {
      const groups = this.grouped([...heirs].filter((heir) => heir.isConnected && heir.style));
      return { name, groups: groups.map((elements) => ({ elements, value: valueOf(elements[0], name) })) };
    });
    for (const restore of this.restorers) restore();
    for (const redirect of this.redirects) redirect();
    for (const { name, groups } of readings) this.scope.style.setProperty(variableFor(name), commonest(groups));
    const exceptions = readings.flatMap(({ name, groups }) =>
      groups.filter(({ elements, value }) => valueOf(elements[0], name) !== value).map((group) => ({ name, ...group })),
    );
    for (const { name, elements, value } of exceptions) for (const element of elements) pin(element, { [name]: value });
  }

  private note(name: string, elements: StyledElement[]): void {
    const heirs = this.heirs.get(name) ?? new Set();
    for (const element of elements) heirs.add(element);
    this.heirs.set(name, heirs);
  }

  private passThrough(names: string[]): void {
    for (const { style } of withDescendants(this.root, 'h2pflow, h2pfree, body[data-h2p-shell]')) {
      for (const name of names) {
        const [value, priority] = [style.getPropertyValue(name), style.getPropertyPriority(name)];
        this.restorers.unshift(() => style.setProperty(name, value, priority));
        style.setProperty(name, 'inherit', 'important');
      }
    }
  }

  /** Reading a style takes far longer than comparing attributes, so one element is read for all of its kind. */
  private grouped(elements: StyledElement[]): StyledElement[][] {
    const groups = new Map<Kind, StyledElement[]>();
    for (const element of elements) {
      const kind = this.kindOf(element);
      if (!groups.get(kind)?.push(element)) groups.set(kind, [element]);
    }
    return [...groups.values()];
  }

  private kindOf(element: Element): Kind {
    let kind = this.kinds.get(element);
    if (kind) return kind;
    const { parentElement } = element;
    // In a header, selectors work as written, so equal attributes say nothing.
    const frozen = parentElement && element !== this.root && this.root.localName !== 'h2pfree';
    const siblings = frozen ? this.kindOf(parentElement).children : undefined;
    let key = element.localName;
    for (const name of element.getAttributeNames()) key += `\0${name}\0${element.getAttribute(name)}`;
    kind = siblings?.get(key) ?? { children: new Map() };
    siblings?.set(key, kind);
    this.kinds.set(element, kind);
    return kind;
  }
}

const valueOf = (element: Element, name: string): string => styleOf(element).getPropertyValue(name);

function declareInline({ style }: StyledElement, name: string, value: string): void {
  style.setProperty(name, value, style.getPropertyPriority(name));
}

function matching(root: Element, selector: string): StyledElement[] {
  try {
    return [...root.querySelectorAll<StyledElement>(selector)];
  } catch {
    // It has a namespace prefix or the like, which only a style sheet understands.
    return [];
  }
}

function commonest(groups: { elements: Element[]; value: string }[]): string {
  const counts = new Map<string, number>();
  for (const { elements, value } of groups) counts.set(value, (counts.get(value) ?? 0) + elements.length);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 'initial';
}
