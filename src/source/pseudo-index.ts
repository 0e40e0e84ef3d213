import { withDescendants, type StyledElement } from '../dom/nodes';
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
        mirrorTransform(style);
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
      .map((name) => [name, name === 'transform' ? transformOf(style) : style.getPropertyValue(name)]);
  }
}

/** The transform of a hidden pseudo-element reads as `none`, or without its percentages, so its rule keeps it as text. */
export function mirrorTransform(style: CSSStyleDeclaration): void {
  if (style.transform) style.setProperty('--h2p-transform', style.transform, style.getPropertyPriority('transform'));
}

export function transformOf(style: CSSStyleDeclaration): string {
  return style.getPropertyValue('--h2p-transform') || style.transform;
}

function add<K>(sets: Map<K, Set<string>>, key: K, value: string): void {
  sets.set(key, (sets.get(key) ?? new Set<string>()).add(value));
}
