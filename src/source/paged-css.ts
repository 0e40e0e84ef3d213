// The CSS of paged media, as Paged.js, WeasyPrint and Prince know it. Browsers drop it, so it is rewritten in a
// sheet's text as custom properties and strings, whose cascade they do run.
import { declarationOf, itemsOf, listOf, type Declaration, type Item } from './css-items';
import { FIELD_END, FIELD_START } from './fields';
import { marginSelectorOf, pageSelectorOf } from './page-rules';

/** Saves reading a sheet that has none of it. */
const MAY_BE_PAGED =
  /@page|@layer|page\s*:|always|string(-set|\()|running\(|element\(|leader\(|target-|footnote|bookmark-|prince|weasy|float-|margin-(break|inside|outside)|page-(orientation|group)|bleed|marks|float\s*:\s*(?!\s|left|right|none|in)/i;
const FIELDS = /^(string|element|leader|target-(counters?|text))\(/i;
const IGNORED_RULES = /^@(-?prince-|page-float|sidenote)/;

const IGNORED_PROPERTIES =
  /^(bookmark-|-?prince-|-weasy-|float-(reference|defer|offset)$|margin-(break|inside|outside)$|page-(orientation|group)$|footnote-style-position$|flow$)/;
/** Those of which we do only the initial value, or that have values for paged media among others. */
const IGNORED_VALUES: Record<string, RegExp> = {
  'footnote-display': /^(?!block$)/,
  'footnote-policy': /^(?!auto$|line$)/,
  float: /^(top|bottom.|snap|page|column|inside|outside|block-|prince|inline-footnote)/,
  content: /(?<![\w-])(flow|content|prince-[\w-]+|target-content)\(/,
};

/** Where an item stands. */
interface Place {
  /** The heads of the conditional rules around it. */
  conditions: string[];
  layer?: number;
  inPage?: boolean;
}

/**
 * @param css A style sheet, or the text of a `style` attribute.
 * @param ignore Is told of each declaration or rule that has no effect.
 * @param layers The names of the cascade layers so far, in their order. It adds those of this sheet.
 */
export function withPagedCssKept(css: string, ignore: (what: string) => void, layers: string[] = []): string {
  if (!MAY_BE_PAGED.test(css)) return css;
  const layerOf = (name: string): number =>
    (layers.includes(name) ? layers : (layers.push(name), layers)).indexOf(name);
  let unlayered = '';

  const write = (item: Item, place: Place): string => {
    const { text, parts, block, end } = item;
    const declaration = declarationOf(item);
    const rewritten = declaration && rewrite(declaration, !!place.inPage, ignore);
    if (rewritten) return rewritten.map((each) => each + declaration.priority).join(';') + end;

    const keyword = parts[0]?.toLowerCase() ?? '';
    const inside = (changes: Partial<Place>): string =>
      block ? `{${block.map((each) => write(each, { ...place, ...changes })).join('')}}` : end;
    if (IGNORED_RULES.test(keyword)) ignore(keyword);
    if (keyword === '@layer') {
      const [layer] = listOf(parts.slice(1)).map(([name = `${layers.length}`]) => layerOf(name));
      return text + inside({ layer: place.layer ?? layer });
    }
    if (keyword === '@page') {
      const rule = pageSelectorOf(item, place.layer) + inside({ inPage: true });
      if (place.layer === undefined) return rule;
      unlayered += place.conditions.reduceRight((inner, head) => `${head}{${inner}}`, rule);
      return '';
    }
    if (keyword.startsWith('@'))
      return place.inPage
        ? marginSelectorOf(item) + inside({})
        : text + inside({ conditions: [...place.conditions, text] });
    return (block && /footnote-/i.test(text) ? withFootnoteParts(parts) : text) + inside({});
  };
  return itemsOf(css).reduce((all, item) => all + write(item, { conditions: [] }), '') + unlayered;
}

function withFootnoteParts(selector: string[]): string {
  const names: Record<string, string | undefined> = { 'footnote-call': 'h2pcall', 'footnote-marker': 'h2pnumber' };
  return selector.reduce((before, part) => {
    const name = before.endsWith(':') && names[part.toLowerCase()];
    return name ? `${before.replace(/:+$/, '')} ${name}::before` : before + part;
  });
}

function rewrite(
  { name, value: parts }: Declaration,
  inPage: boolean,
  ignore: (what: string) => void,
): string[] | undefined {
  const value = parts.join('').trim();
  if (IGNORED_PROPERTIES.test(name)) ignore(name);
  else if (Object.hasOwn(IGNORED_VALUES, name) && IGNORED_VALUES[name].test(value)) ignore(`${name}: ${value}`);

  if (/^(string-set|bleed|marks)$/.test(name)) return [`--h2p-${name}:${value}`];
  // A later rule that gives the property an ordinary value takes the special one back.
  if (name === 'position') {
    const running = /^running\(\s*([\w-]+)\s*\)$/i.exec(value)?.[1];
    return [`--h2p-running:${running ?? 'none'}`, `position:${running ? 'static' : value}`];
  }
  if (name === 'float') {
    const paged = /^(footnote|bottom)$/i.test(value);
    return [`--h2p-float:${paged ? value.toLowerCase() : 'none'}`, `float:${paged ? 'none' : value}`];
  }
  // WebKit parses `page` but does not report it.
  if (name === 'page') return [`--h2p-page:${value}`, `page:${value}`];
  if (/^break-(before|after)$/.test(name) && /^(always|all)$/i.test(value)) return [`${name}:page`];
  if (name === 'size' && inPage) return [`--h2p-size:${value}`];
  if (name !== 'content') return undefined;
  const written = parts.map((part) => (FIELDS.test(part) ? JSON.stringify(FIELD_START + part + FIELD_END) : part));
  return [`${inPage ? '--h2p-' : ''}content:${written.join('').trim()}`];
}
