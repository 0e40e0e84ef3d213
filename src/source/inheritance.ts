// `inherit` reads from the parent, and the parent changes: it is cut, pinned, or wrapped in a box of ours.
import { withDescendants, type StyledElement } from '../dom/nodes';
import { pin, styleOf } from '../dom/styles';
import { withInheritsRewritten } from './css-text';
import type { StyleSet } from './style-set';

/** These pass through our boxes by themselves, or mean nothing on paper. */
const HARMLESS =
  /^(--|all$|font|color|line-|letter-|word-|text-(?!decoration|overflow)|-webkit-(text|font|tap)|white-space|list-style|visibility|direction|writing-mode|quotes|tab-size|hyphens|overflow-wrap|border-(collapse|spacing)|caption-side|fill|stroke|cursor|pointer-|user-|caret|animation|transition)/;

/** How the names of our variables begin. */
export const INHERITED = '--h2p-inherited-';
const REDIRECTED = new RegExp(`^var\\((${INHERITED}\\d+)`);

let nextVariable = 0;

/**
 * Puts a variable before each `inherit` that matters, to take its value later. This is done in the text, since
 * Chromium styles elements several times more slowly with a rule that was changed through the CSSOM.
 */
export function withInheritRedirected(css: string): string {
  const { style } = document.createElement('h2pbox');
  return withInheritsRewritten(css, (property) => {
    style.cssText = `${property}: inherit`;
    const longhands = [...style];
    if (longhands.every((name) => HARMLESS.test(name))) return [];
    return longhands.map((name) => `${name}:var(${INHERITED}${nextVariable++}, inherit)`);
  });
}

/** One longhand that says `inherit`, and the elements to which it may apply. */
interface Bequest {
  name: string;
  /** Absent for an inline style. */
  variable?: string;
  heirs: StyledElement[];
}

/** Elements that are styled alike, since they and their ancestors have the same tags and attributes. */
interface Kind {
  children: Map<string, Kind>;
}

/**
 * Replaces each explicit `inherit` by the value that it has while the copy still has its shape. A rule's variable gets
 * the value that most of its elements get, and only the others are touched, so `* { box-sizing: inherit }` costs little.
 */
export class Inheritance {
  private readonly bequests: Bequest[] = [];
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
    for (const { style, selector } of styles.inheriting) {
      const heirs = matching(root, selector);
      for (const name of heirs.length > 0 ? style : []) {
        const variable = REDIRECTED.exec(style.getPropertyValue(name))?.[1];
        if (!variable) continue;
        this.bequests.push({ name, variable, heirs });
        scope.style.setProperty(variable, 'initial');
      }
    }
    for (const element of matching(root, '[style*=inherit]')) {
      for (const name of element.style ?? []) {
        if (!HARMLESS.test(name) && element.style.getPropertyValue(name) === 'inherit')
          this.bequests.push({ name, heirs: [element] });
      }
    }
    // Shadow trees and unreadable sheets may have the common reset too.
    const names = new Set(['box-sizing', ...this.bequests.map(({ name }) => name)]);
    this.passThrough([...names].filter((name) => name !== 'display'));
  }

  /** Selectors must be frozen, and the root hidden, so that lengths read as they were specified. */
  resolve(): void {
    const grouped = new Map<StyledElement[], StyledElement[][]>();
    const readings = this.bequests.map(({ name, variable, heirs }) => {
      const groups = grouped.get(heirs) ?? this.grouped(heirs.filter((heir) => heir.isConnected));
      grouped.set(heirs, groups);
      return { name, variable, groups: groups.map((elements) => ({ elements, value: valueOf(elements[0], name) })) };
    });
    for (const restore of this.restorers) restore();
    for (const { variable, groups } of readings)
      if (variable) this.scope.style.setProperty(variable, commonest(groups));
    const exceptions = readings.flatMap(({ name, variable, groups }) =>
      groups
        .filter(({ elements, value }) => !variable || valueOf(elements[0], name) !== value)
        .map((group) => ({ name, ...group })),
    );
    for (const { name, elements, value } of exceptions) {
      for (const element of elements) if (element.style) pin(element, { [name]: value });
    }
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
