// A style sheet as rules and declarations, also those that the browser would drop.
import * as tokens from 'css-tree/tokenizer';

export interface Item {
  /** As written, up to its block or its end. */
  text: string;
  /** The same in pieces, without comments. A function or a bracket is one piece with all that is in it. */
  parts: string[];
  block?: Item[];
  /** The semicolon, if it has one. */
  end: string;
}

const OPENS = [tokens.Function, tokens.LeftParenthesis, tokens.LeftSquareBracket, tokens.LeftCurlyBracket];
const CLOSES = [tokens.RightParenthesis, tokens.RightSquareBracket, tokens.RightCurlyBracket];

/** @param css A sheet, the text of a `style` attribute, or a value. */
export function itemsOf(css: string): Item[] {
  const blocks: Item[][] = [[]];
  let item: Item | undefined;
  let depth = 0;
  tokens.tokenize(css, (type, start, end) => {
    const token = css.slice(start, end);
    const block = blocks[blocks.length - 1];
    if (depth === 0 && type === tokens.RightCurlyBracket && blocks.length > 1)
      return void (blocks.pop(), (item = undefined));
    if (!item) block.push((item = { text: '', parts: [], end: '' }));
    const { parts } = item;
    const opensBlock = type === tokens.LeftCurlyBracket && !parts[0]?.startsWith('--');
    if (depth === 0 && (opensBlock || type === tokens.Semicolon)) {
      if (opensBlock) blocks.push((item.block = []));
      else item.end = token;
      return void (item = undefined);
    }
    item.text += token;
    const piece = type === tokens.Comment || type === tokens.WhiteSpace ? ' ' : token;
    if (depth > 0) parts[parts.length - 1] += piece;
    else if (piece !== ' ' || (parts.length > 0 && parts.at(-1) !== ' ')) parts.push(piece);
    if (OPENS.includes(type)) depth++;
    if (CLOSES.includes(type) && depth > 0) depth--;
  });
  return blocks[0];
}

export interface Declaration {
  /** In lower case. */
  name: string;
  value: string[];
  priority: string;
}

export function declarationOf({ parts, block }: Item): Declaration | undefined {
  const colon = parts.indexOf(':');
  if (block || colon < 1 || parts.slice(1, colon).join('').trim()) return undefined;
  const bang = parts.indexOf('!');
  const value = parts.slice(colon + 1, bang < 0 ? undefined : bang);
  return { name: parts[0].toLowerCase(), value, priority: bang < 0 ? '' : ' !important' };
}

/** Parts pieces at their commas. */
export function listOf(parts: string[]): string[][] {
  const list: string[][] = [[]];
  for (const part of parts)
    if (part === ',') list.push([]);
    else if (part !== ' ') list[list.length - 1].push(part);
  return list;
}
