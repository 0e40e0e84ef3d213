// What a preview shows with the option `debug`. None of it is printed or exported.
import { describe, isElement } from '../dom/nodes';
import { REPEAT } from '../pages/cloner';
import type { Pages } from '../pages/pages';
import type { PageEnd } from './ends';

const KEPT = 'data-h2p-kept';

export const DEBUG_STYLES = `@media screen {
  [${KEPT}] { outline: 2px solid #16a34a !important }
  [${REPEAT}=whole] { outline: 2px dashed #2563eb !important }
  h2pfit, h2pbox[style*="scale("] { outline: 2px dotted #dc2626 !important }
  h2ppaper { position: relative }
  h2ppaper::after { content: attr(data-end); position: absolute; left: 0; bottom: 0; z-index: 1; padding: 0 6px; font: 12px/18px monospace; background: #fde047; color: #000 }
}`;

/** Marks the copy of a sheet. */
export function annotate(
  paper: HTMLElement,
  sheet: Element,
  { reason, element }: PageEnd,
  { cloner, rules }: Pages,
): void {
  paper.dataset.end = element ? `${reason}: ${describe(element)}` : reason;
  const copies = paper.firstElementChild!.querySelectorAll('*');
  sheet.querySelectorAll('*').forEach((each, i) => {
    const origin = cloner.originOf(each);
    const pages = origin && isElement(origin) && rules.get(origin)?.keepWhole && cloner.pagesOf(origin);
    if (pages && pages.first === pages.last) copies[i].toggleAttribute(KEPT);
  });
}
