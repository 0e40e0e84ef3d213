import { withDescendants, type StyledElement } from '../dom/nodes';
import { isOutOfFlow } from '../dom/styles';
import { splitPseudo, splitSelectors } from './selectors';
import type { StyleSet } from './style-set';

export const PSEUDOS = ['::before', '::after', '::marker', '::first-letter', '::first-line'] as const;
export type Pseudo = (typeof PSEUDOS)[number];

/**
 * Which elements may have a pseudo-element or a counter, and which properties the rules set on those. Reading a
 * whole computed style for each element would cost more than all the rest of the layout.
 */
export class PseudoIndex {
  private readonly subjects = new Map<Pseudo | 'counting', Set<string>>();
  private readonly properties = new Map<Pseudo, Set<string>>();
  readonly opaque: boolean;

  constructor(styles: StyleSet) {
    this.opaque = styles.opaque;
    for (const { selector, style } of styles.rules) {
      const counts =
        style.counterReset || style.counterIncrement || style.counterSet || style.display.includes('list-item');
      if (!counts && !selector.includes('::')) continue;
      for (const { subject, pseudo } of splitSelectors(selector).map(splitPseudo)) {
        if (counts) add(this.subjects, 'counting', subject);
        const known = PSEUDOS.find((name) => name === pseudo);
        if (!known) continue;
        mirrorWritten(style);
        for (const name of style) if (!name.startsWith('--') && name !== 'all') add(this.properties, known, name);
        const generates = !/before|after|marker/.test(known) || (style.content && style.content !== 'none');
        if (generates) add(this.subjects, known, subject);
      }
    }
  }

  /** In document order. */
  candidates(root: Element, kinds: (Pseudo | 'counting')[], always = ''): StyledElement[] {
    const usable = (selector: string): boolean => {
      try {
        root.matches(selector);
        return true;
      } catch {
        return false;
      }
    };
    const selectors = kinds.flatMap((kind) => [...(this.subjects.get(kind) ?? [])]).filter(usable);
    const list = this.opaque && always ? '*' : [...new Set(selectors), always].filter(Boolean).join();
    return list ? withDescendants(root, list) : [];
  }

  /** The declarations that give a real element the pseudo-element's look. */
  declarations(pseudo: Pseudo, style: CSSStyleDeclaration): [name: string, value: string][] {
    const all = this.opaque && /before|after/.test(pseudo);
    const names = all ? [...style] : [...(this.properties.get(pseudo) ?? [])];
    return names
      .filter((name) => !/^(content|counter-|animation|transition)/.test(name))
      .map((name) => [name, writtenValue(style, name, !this.opaque)]);
  }
}

/**
 * The transform of a hidden pseudo-element reads as `none`, or without its percentages. A positioned one reads as a
 * block, though an inline one starts elsewhere. So its rule keeps both as text.
 */
export function mirrorWritten(style: CSSStyleDeclaration): void {
  for (const name of ['transform', 'display'] as const)
    if (style[name]) style.setProperty(`--h2p-${name}`, style[name], style.getPropertyPriority(name));
}

/** @param mirrored Whether all rules could be read. */
export function writtenValue(style: CSSStyleDeclaration, name: string, mirrored = true): string {
  const blockified = name === 'display' && mirrored && isOutOfFlow(style);
  const written = (blockified || name === 'transform') && style.getPropertyValue(`--h2p-${name}`);
  return written || (blockified ? 'inline' : style.getPropertyValue(name));
}

function add<K>(sets: Map<K, Set<string>>, key: K, value: string): void {
  sets.set(key, (sets.get(key) ?? new Set<string>()).add(value));
}
