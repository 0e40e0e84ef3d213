// Just enough selector parsing to take a list apart. The browser does all the matching.

/** The selector at its own length, with escapes, strings and attribute tests blanked out. */
function masked(selector: string): string {
  const literal = /\\[^]|\[(?:\\[^]|"(?:\\[^]|[^"\\])*"|[^\]\\"])*\]/g;
  return selector.replace(literal, (text) => '_'.repeat(text.length));
}

/** Like `masked`, and also without whatever stands in parentheses. */
function topLevel(selector: string): string {
  let depth = 0;
  return masked(selector).replace(/[^]/g, (character) => {
    if (character === '(') depth++;
    if (character === ')') depth--;
    return depth > 0 ? '_' : character;
  });
}

export function splitSelectors(list: string): string[] {
  if (!list.includes(',')) return [list];
  let start = 0;
  return topLevel(list)
    .split(',')
    .map(({ length }) => list.slice(start, (start += length + 1) - 1).trim());
}

/** Parts `a > b::before` into the element's selector and the pseudo-element. */
export function splitPseudo(selector: string): { subject: string; pseudo: string } {
  const at = selector.includes('::') ? topLevel(selector).indexOf('::') : -1;
  if (at < 0) return { subject: selector, pseudo: '' };
  const subject = selector.slice(0, at);
  return { subject: /(^|[\s>+~])$/.test(masked(subject)) ? `${subject}*` : subject, pseudo: selector.slice(at) };
}

/** Writes a nested selector out, so that `querySelectorAll` takes it. */
export function withParent(selector: string, parent: string): string {
  if (!parent) return selector;
  let start = 0;
  return masked(selector)
    .split('&')
    .map(({ length }) => selector.slice(start, (start += length + 1) - 1))
    .join(`:is(${parent})`);
}

/** Whether cutting the document, wrapping an element, or taking it out of its group can change what it matches. */
export function isStructural(selector: string): boolean {
  return (
    /[>+~]|:(nth-|(first|last|only)-(child|of-type)|empty|has\()/.test(masked(selector)) || /\[name\b/.test(selector)
  );
}
