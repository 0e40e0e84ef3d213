// Contents lists, made from the headings.
import { describe, levelOf } from '../dom/nodes';
import { headingReader } from '../dom/veils';
import { matchesIn } from './break-marks';
import { DOCUMENT } from './documents';

/** Links reach a heading by this, since it may have no id, or in a batch the same as another. */
export const TARGET = 'data-h2p-target';

/**
 * Builds the lists while the copy can still be styled by any selector. Gives the step that writes their titles, once
 * the headings are laid out with their generated numbers.
 */
export function buildContents(container: Element, holders: Element[]): () => void {
  const titles: [heading: Element, title: Element, entry: Element][] = [];
  const add = (parent: Element, name: string, part: string, attributes: Record<string, string> = {}): Element => {
    const element = parent.appendChild(container.ownerDocument.createElement(name));
    for (const [key, value] of Object.entries({ class: `html2pdf__contents${part}`, ...attributes }))
      element.setAttribute(key, value);
    return element;
  };
  for (const holder of holders) {
    const open = [{ level: 0, entry: holder, list: undefined as Element | undefined }];
    for (const heading of headingsFor(holder, holder.closest(`[${DOCUMENT}]`) ?? container)) {
      const level = levelOf(heading);
      while (open[0].level >= level) open.shift();
      const target = heading.getAttribute(TARGET) ?? `h2p-${titles.length}`;
      heading.setAttribute(TARGET, target);
      const list = (open[0].list ??= add(open[0].entry, 'div', '', { role: 'list' }));
      const entry = add(list, 'div', '-entry', { role: 'listitem', 'data-level': `${level}` });
      const link = add(entry, 'a', '-link', { href: `#${target}` });
      titles.push([heading, add(link, 'span', '-title'), entry]);
      add(link, 'span', '-leader');
      add(link, 'span', '-page', { 'data-page-ref': target });
      open.unshift({ level, entry, list: undefined });
    }
  }
  return () => {
    const texts = titles.map(([heading]) => heading).map(headingReader());
    titles.forEach(([, title, entry], i) => {
      if (texts[i]) title.append(texts[i]);
      else entry.replaceWith(...entry.querySelectorAll(':scope > [role=list]'));
    });
  };
}

function headingsFor(holder: Element, scope: Element): Element[] {
  const selector = holder.getAttribute('data-contents')?.trim() || 'h1,h2,h3';
  try {
    return matchesIn(scope, selector).filter((heading) => !heading.closest('[data-contents]'));
  } catch {
    throw new Error(`${describe(holder)} has data-contents="${selector}", which is not a valid CSS selector.`);
  }
}
