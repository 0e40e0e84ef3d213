import { withDescendants } from '../dom/nodes';
import { strongest, type BreakRule, type Rules } from '../node/rules';
import { startsOnTheLeft } from '../paper/page-styles';
import type { BreakSettings } from '../paper/settings';

const MARK = 'data-h2p-break';

/** The copy's own elements that match, without the shells of the source's ancestors. */
export function matchesIn(container: Element, selector: string): Element[] {
  return selector
    ? withDescendants(container, selector).filter((el) => el !== container && !el.hasAttribute('data-h2p-shell'))
    : [];
}

/** Gives an attribute to the matches that lie in no other. */
export function markOutermost(container: Element, selector: string, attribute: string): void {
  for (const element of matchesIn(container, selector))
    if (!element.parentElement?.closest(`[${attribute}]`)) element.setAttribute(attribute, '');
}

/** Runs the option's selectors while the copy still has the shape that they were written for. */
export function markBreaks(container: Element, settings: BreakSettings, documents: string): void {
  const mark = (selector: string, kind: string): void => {
    for (const element of matchesIn(container, selector))
      element.setAttribute(MARK, `${element.getAttribute(MARK) ?? ''} ${kind}`);
  };
  for (const kind of ['before', 'after', 'avoid', 'keepWithNext'] as const) mark(settings[kind], kind);
  mark(documents, 'before');
  // A caption belongs with its figure as a heading does with its text.
  mark('figcaption:first-child', 'keepWithNext');
  mark('figcaption:not(:first-child)', 'keepWithPrevious');
  if (settings.legacy) mark('.html2pdf__page-break', 'after');
}

const FROM_CSS: Record<string, BreakRule> = {
  ...{ always: 'page', all: 'page', page: 'page', column: 'column' },
  ...{ left: 'left', verso: 'left', right: 'right', recto: 'right' },
  ...{ avoid: 'avoid', 'avoid-page': 'avoid', 'avoid-column': 'avoid' },
};

/** The element's break rules, or nothing if it has none. */
export function rulesOf(
  element: Element,
  style: CSSStyleDeclaration,
  css: boolean,
  inColumns: boolean,
): Rules | undefined {
  const marks = element.getAttribute(MARK) ?? '';
  const [before, after, inside] = css
    ? [style.breakBefore, style.breakAfter, style.breakInside]
    : ['auto', 'auto', 'auto'];
  if (!marks && before === 'auto' && after === 'auto' && inside === 'auto') return undefined;
  const rule = (value: string): BreakRule => {
    // To the paginator a right page is an odd one.
    if (/^(left|right)$/.test(value) && startsOnTheLeft(element.ownerDocument))
      return value === 'left' ? 'right' : 'left';
    return value.endsWith('column') && !inColumns ? 'auto' : (FROM_CSS[value] ?? 'auto');
  };
  const keeps = marks.includes('keepWithNext');
  return {
    breakBefore: strongest(
      rule(before),
      marks.includes('before') ? 'page' : marks.includes('keepWithPrevious') ? 'avoid' : 'auto',
    ),
    breakAfter: strongest(rule(after), marks.includes('after') ? 'page' : keeps ? 'avoid' : 'auto'),
    keepWhole: keeps || marks.includes('avoid') || rule(inside) === 'avoid',
  };
}
