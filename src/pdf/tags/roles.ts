// What an element means, by its ARIA role or else its name.
import { type Veiled, givenName, spokenText, tidy } from '../../dom/accessible-name';
import type { Box } from '../../scene/box';
import { markupOf, mathIn, spokenMath } from './math';
import type { Cell, TagNode } from './tree';

function byKey(keysByType: Record<string, string>): Map<string, string> {
  return new Map(Object.entries(keysByType).flatMap(([type, keys]) => keys.split(' ').map((key) => [key, type])));
}

const BY_NAME = byKey({
  H: 'h1 h2 h3 h4 h5 h6',
  P: 'p',
  L: 'ul ol menu dl',
  LI: 'li',
  Term: 'dt',
  Definition: 'dd',
  Table: 'table',
  THead: 'thead',
  TBody: 'tbody',
  TFoot: 'tfoot',
  TR: 'tr',
  TH: 'th',
  TD: 'td',
  Caption: 'caption figcaption',
  Figure: 'img svg canvas video object embed',
  Formula: 'math',
  Art: 'article',
  Sect: 'section nav aside',
  Div: 'figure fieldset',
  BlockQuote: 'blockquote',
  Quote: 'q',
  Code: 'code',
  Lbl: 'h2pmarker h2pnumber',
});

const BY_ROLE = byKey({
  H: 'heading',
  P: 'paragraph',
  L: 'list',
  LI: 'listitem',
  Table: 'table grid treegrid',
  TR: 'row',
  TH: 'columnheader rowheader',
  TD: 'cell gridcell',
  Caption: 'caption',
  Figure: 'img image graphics-document graphics-symbol',
  Formula: 'math',
  Art: 'article',
  Sect: 'region navigation complementary doc-chapter',
  Div: 'figure',
  BlockQuote: 'blockquote',
  Code: 'code',
  Note: 'doc-footnote doc-endnote',
  Reference: 'doc-noteref',
  '': 'none presentation',
});

/** The types that mean something only within certain others. */
const PARENTS: Record<string, RegExp | undefined> = {
  LI: /^L$/,
  Term: /^L$/,
  Definition: /^L$/,
  Lbl: /^(LI|Note)$/,
  THead: /^Table$/,
  TBody: /^Table$/,
  TFoot: /^Table$/,
  TR: /^T(able|Head|Body|Foot)$/,
  TH: /^TR$/,
  TD: /^TR$/,
  Caption: /^(Table|Div)$/,
};

const NUMBERINGS = byKey({
  Disc: 'disc',
  Circle: 'circle',
  Square: 'square',
  Decimal: 'decimal decimal-leading-zero',
  LowerRoman: 'lower-roman',
  UpperRoman: 'upper-roman',
  LowerAlpha: 'lower-alpha lower-latin',
  UpperAlpha: 'upper-alpha upper-latin',
});

/** An element as its author wrote it, and on the live page. Both may be the same. */
export interface Source {
  element: Element;
  live: Element;
  veiled?: Veiled;
}

const roleOf = (element: Element): string | undefined =>
  element
    .getAttribute('role')
    ?.toLowerCase()
    .split(/\s+/)
    .find((role) => BY_ROLE.has(role));

/** @param within The type of the nearest ancestor that has a meaning. */
export function typeOf(element: Element, within: string): string | undefined {
  const name = element.localName;
  if (name === 'a' && element.hasAttribute('href')) return 'Link';
  if (name === 'input' && (element as HTMLInputElement).type === 'image') return 'Figure';
  if (name === 'abbr' && element.getAttribute('title')) return 'Span';
  const role = roleOf(element);
  const type = role ? BY_ROLE.get(role) : BY_NAME.get(name);
  return type && PARENTS[type]?.test(within) !== false ? type : undefined;
}

/** Whether it is a picture that says nothing, by its author's word or because the text beside it does. */
export function isDecoration({ element, live }: Source): boolean {
  if (BY_NAME.get(element.localName) !== 'Figure') return false;
  if (BY_ROLE.get(roleOf(element) ?? '') === '') return true;
  const blank = element.getAttribute('alt')?.trim() === '';
  if (blank) return !element.hasAttribute('aria-label') && !element.hasAttribute('aria-labelledby');
  if (element.closest('h2pbefore,h2pafter,h2pmarker')) return true;
  const control = element.localName === 'svg' && live.closest('a[href],button');
  return !!control && !givenName(element, live) && !!(givenName(control) || spokenText(control));
}

function cellOf({ element, live }: Source): Cell {
  // Splitting a wide table changes the spans in the copy.
  const { colSpan, rowSpan } = live as Partial<HTMLTableCellElement>;
  const aria = (name: string): number => Math.min(1000, Math.max(1, parseInt(element.getAttribute(name) ?? '') || 1));
  const scope = element.getAttribute('scope')?.toLowerCase() ?? roleOf(element) ?? '';
  return {
    columns: colSpan ?? aria('aria-colspan'),
    rows: rowSpan ?? aria('aria-rowspan'),
    scope: scope.startsWith('row') ? 'Row' : scope.startsWith('col') ? 'Column' : undefined,
    id: live.id,
    headerIds: element.getAttribute('headers')?.match(/\S+/g) ?? undefined,
  };
}

/** What a node of this type tells of its element. */
export function detailsOf(type: string, source: Source, box?: Box): Partial<TagNode> {
  const { element, live, veiled } = source;
  const number = (name: string): number | undefined => parseInt(element.getAttribute(name) ?? '') || undefined;
  switch (type) {
    case 'H':
      return { index: number('aria-level') ?? (Number(element.localName[1]) || 2) };
    case 'L': {
      const numbering = element.localName !== 'dl' && NUMBERINGS.get(box?.look.get('list-style-type') ?? '');
      return { attributes: `/O/List/ListNumbering/${numbering || 'None'}` };
    }
    case 'TR':
      return { index: number('aria-rowindex') };
    case 'TH':
    case 'TD':
      return { cell: cellOf(source), index: number('aria-colindex') };
    case 'Figure':
      return { alt: givenName(element, live, veiled) || (element.localName === 'canvas' ? spokenText(element) : '') };
    case 'Formula': {
      const math = mathIn(element);
      return {
        alt: givenName(element, live, veiled) || spokenMath(element),
        mathml: math ? markupOf(math) : undefined,
      };
    }
    case 'Span':
      return { expansion: (element.localName === 'abbr' && tidy(element.getAttribute('title'))) || undefined };
    default:
      return {};
  }
}
