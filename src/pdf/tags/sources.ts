import { serialOf } from '../../dom/serials';
import type { Pages } from '../../pages/pages';
import type { Scene } from '../../scene/box';
import type { Source } from './roles';

/** What an element on a page was before it was cut or replaced. A cover's or a header's is itself. */
export function sourceOf(onPage: Element, { serials, stage, veiled }: Pages): Source {
  const copy = serials?.[serialOf(onPage) ?? -1] ?? onPage;
  const live = stage.copier.originals.get(copy) ?? copy;
  // The copy has what `onclone` changed, but a stand-in has few of its element's attributes.
  return { element: live.localName === copy.localName ? copy : live, live, veiled };
}

/** Keeps the text that the scene hides out of names and descriptions, which are read from the source. */
export function noteVeiled({ runs }: Scene, pages: Pages): void {
  for (const { box, legible } of runs) {
    if (!legible && !box.look.has('-webkit-text-security')) continue;
    let owner = box;
    while (owner.parent && owner.element.localName.startsWith('h2p') && serialOf(owner.element) === undefined)
      owner = owner.parent;
    const { element, live } = sourceOf(owner.element, pages);
    for (const each of [box.element, element, live]) pages.veiled.add(each);
  }
}

/** A copy has its state in an attribute. */
export const isChecked = ({ element, live }: Source): boolean =>
  element === live && !element.closest('h2psheet')
    ? (live as HTMLInputElement).checked
    : element.hasAttribute('checked');
