// The forms, fields and room of headers and footers, which are the same in an export and in the editor.
import type { Content, PageInfo, RunningContent, RunningVariants } from './settings';

export function variantsOf(name: string, value: RunningContent | RunningVariants): RunningVariants {
  const isElement = (content: unknown): boolean => (content as Node | undefined)?.nodeType === 1;
  const variants = value && typeof value === 'object' && !isElement(value) ? value : { default: value };
  for (const [key, content] of Object.entries(variants)) {
    const valid = !content || /^(string|function)$/.test(typeof content) || isElement(content);
    if (valid && /^(default|first|odd|even)$/.test(key)) continue;
    throw new Error(
      `The option ${name} takes HTML, an element, a function, or { default, first, odd, even } of those.`,
    );
  }
  return variants as RunningVariants;
}

export function contentFor(
  variants: RunningVariants,
  info: PageInfo,
  { first, odd }: { first: boolean; odd: boolean },
): Content | Promise<Content> {
  const choices = [first ? variants.first : undefined, odd ? variants.odd : variants.even, variants.default];
  const chosen = choices.find((choice) => choice !== undefined);
  return typeof chosen === 'function' ? chosen(info) : chosen;
}

export function dateAndTime(locale: string | undefined): { date: string; time: string } {
  const now = new Date();
  return { date: now.toLocaleDateString(locale), time: now.toLocaleTimeString(locale, { timeStyle: 'short' }) };
}

export function fillFields(root: Element, fields: Record<string, unknown>): void {
  const walker = root.ownerDocument.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  for (let text = walker.nextNode() as Text | null; text; text = walker.nextNode() as Text | null) {
    if (text.data.includes('{'))
      text.data = text.data.replace(
        /\{(page|pages|sectionPages|date|time|title|h[1-6])\}/g,
        (_, name) => `${fields[name]}`,
      );
  }
}

/** A header or footer sits in its margin. A taller one takes room from the body, with some space on both sides. */
export function marginFor(height: number, margin: number): number {
  return height > margin + 0.5 ? height + 2 * Math.min(12, margin / 4) : margin;
}
