import { styleOf } from '../dom/styles';
import type { Counting } from '../paginator/folios';
import { countingOf } from '../paper/page-styles';
import { renderedTest } from '../source/generated-content';
import type { PseudoIndex } from '../source/pseudo-index';
import type { Marks } from './marks';

export type MarkedCounting = Counting & { mark: number };

/** The elements that reset or increment the `page` counter. */
export function markPageCounting(
  container: Element,
  index: PseudoIndex,
  marks: Marks,
  print: boolean,
): MarkedCounting[] {
  const rendered = renderedTest(container);
  const { body, documentElement } = container.ownerDocument;
  const found = [
    documentElement,
    body,
    ...index.candidates(container, ['counting'], '[style*=counter-]').filter(rendered),
  ]
    .flatMap((element) =>
      ['', '::before', '::after'].map((pseudo) => ({ element, ...countingOf(styleOf(element, pseudo || undefined)) })),
    )
    .filter(({ restart, step }) => restart !== undefined || step !== undefined);
  // A screen style sheet that counts `page` up by itself has a counter of its own by that name.
  if (!print && found.some(({ step }) => step !== undefined)) return [];
  return found.map(({ element, restart, step }) => {
    const start = container.contains(element) ? element : (container.firstElementChild ?? container);
    // `counter-reset: page` on the whole document only sets the counter up.
    const idle = restart === 0 && element.contains(container.querySelector(':not([data-h2p-shell])'));
    return { restart: idle ? undefined : restart, step, mark: marks.at(start) };
  });
}
