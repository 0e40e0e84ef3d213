// `@page` rules become style rules for `<h2ppage>` and its `<h2pmargin>` children. The browser then runs their cascade
// for us, whether or not it knows `size` and margin boxes.
import { listOf, type Item } from './css-items';

/** So many ids outrank the reset of our own elements. */
const OVER_RESET = 5;
/** Later layers than this count as one. */
const LAYERS = 12;

/**
 * A rule in a cascade layer would lose to that reset and to the page's own `*`. So it leaves its layer, and gets a
 * specificity that keeps the layers' order.
 * @param layer The place of its layer in that order.
 */
export function pageSelectorOf({ parts }: Item, layer = LAYERS): string {
  const page = `h2ppage:not(${'#_'.repeat(OVER_RESET + Math.min(layer, LAYERS))})`;
  return listOf(parts.slice(1))
    .map((selector) => page + testsOf(selector))
    .join();
}

function testsOf(selector: string[]): string {
  if (selector.length === 0) return ':where(:not([data-specific]))';
  const name = selector[0] === ':' ? '' : selector[0];
  const weigh = (pseudo: string): string => {
    const [, formula, group] = /^nth\(([^]*?)(?:\sof\s+([\w-]+))?\s*\)$/i.exec(pseudo) ?? [];
    const within = group ? `[data-name="${group}"][data-nth-in` : '[data-nth';
    if (formula) return `${within}~=${JSON.stringify(formula.replace(/\s/g, '').toLowerCase())}]`.repeat(3);
    // With a name, it means the first page of each group of pages by that name.
    if (name && /^first$/i.test(pseudo)) return '[data-opens]'.repeat(3);
    return `[data-${pseudo.toLowerCase()}]`.repeat(/left|right/i.test(pseudo) ? 1 : 3);
  };
  const pseudos = selector.filter((_, i) => selector[i - 1] === ':');
  return (name && `[data-name=${JSON.stringify(name)}]`.repeat(9)) + pseudos.map(weigh).join('');
}

export const marginSelectorOf = ({ parts }: Item): string => `& [data-at="${parts[0].slice(1).toLowerCase()}"]`;
