// The CSS of paged media, as Paged.js, WeasyPrint and Prince know it. Browsers drop it, so it is rewritten in a
// sheet's text as custom properties and strings, whose cascade they do run.
import { COMMENT, STRING } from './css-text';
import { FIELD_END, FIELD_START } from './fields';

const ARGUMENTS = String.raw`\((?:${STRING}|[^()"']|\((?:${STRING}|[^()"'])*\))*\)`;
const VALUE = String.raw`(?:${STRING}|${COMMENT}|${ARGUMENTS}|[^;{}"'(])*?`;
const DECLARATIONS = new RegExp(
  String.raw`(?<=(?:^|[{;}]|\*/)\s*)([\w-]+)\s*:\s*(${VALUE})(\s*!\s*important)?(?=\s*(?:[;}]|$))|${COMMENT}|\\.|${STRING}|url${ARGUMENTS}`,
  'gi',
);
const FUNCTIONS = new RegExp(
  String.raw`(?<![\w-])(?:string|element|leader|target-(?:counters?|text))${ARGUMENTS}|${STRING}`,
  'gi',
);
const MAY_BE_PAGED =
  /string(-set|\()|running\(|element\(|leader\(|target-|footnote|bookmark-|prince|weasy|float-|margin-(break|inside|outside)|page-(orientation|group)|bleed|marks|float\s*:\s*(?!\s|left|right|none|in)/i;

const IGNORED_PROPERTIES =
  /^(bookmark-|-?prince-|-weasy-|float-(reference|defer|offset)$|margin-(break|inside|outside)$|page-(orientation|group)$|footnote-style-position$|flow$)/;
/** Those of which we do only the initial value, or that have values for paged media among others. */
const IGNORED_VALUES: Record<string, RegExp> = {
  'footnote-display': /^(?!block$)/,
  'footnote-policy': /^(?!auto$|line$)/,
  float: /^(top|bottom|snap|page|column|inside|outside|block-|prince|inline-footnote)/,
  content: /(?<![\w-])(flow|content|prince-[\w-]+|target-content)\(/,
};

/**
 * @param css A style sheet, or the text of a `style` attribute.
 * @param ignore Is told of each declaration or rule that has no effect.
 */
export function withPagedCssKept(css: string, ignore: (what: string) => void): string {
  if (!MAY_BE_PAGED.test(css)) return css;
  for (const [name] of css
    .replace(new RegExp(COMMENT, 'g'), '')
    .matchAll(/@(-?prince-[\w-]+|page-float[\w-]*|sidenote)/g))
    ignore(name);
  return css
    .replace(
      /::?footnote-(call|marker)(?![\w-])/gi,
      (_, part: string) => ` ${/call/i.test(part) ? 'h2pcall' : 'h2pnumber'}::before`,
    )
    .replace(DECLARATIONS, (token, name?: string, value: string = '', priority: string = '') => {
      const rewritten = name && rewrite(name.toLowerCase(), value.trim(), ignore);
      return rewritten ? rewritten.map((declaration) => declaration + priority).join(';') : token;
    });
}

function rewrite(name: string, value: string, ignore: (what: string) => void): string[] | undefined {
  if (IGNORED_PROPERTIES.test(name)) ignore(name);
  else if (Object.hasOwn(IGNORED_VALUES, name) && IGNORED_VALUES[name].test(value)) ignore(`${name}: ${value}`);

  if (/^(string-set|bleed|marks)$/.test(name)) return [`--h2p-${name}:${value}`];
  // A later rule that gives the property an ordinary value takes the special one back.
  if (name === 'position') {
    const running = /^running\(\s*([\w-]+)\s*\)$/i.exec(value)?.[1];
    return [`--h2p-running:${running ?? 'none'}`, `position:${running ? 'static' : value}`];
  }
  if (name === 'float') {
    const footnote = /^footnote$/i.test(value);
    return [`--h2p-footnote:${footnote ? 1 : 0}`, `float:${footnote ? 'none' : value}`];
  }
  if (name !== 'content') return undefined;
  const asString = (call: string): string =>
    /^["']/.test(call) ? call : JSON.stringify(FIELD_START + call.replace(/\s+/g, ' ') + FIELD_END);
  return [`content:${value.replace(FUNCTIONS, asString)}`];
}
