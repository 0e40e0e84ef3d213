import { serialOf } from '../../dom/serials';
import type { Pages } from '../../pages/pages';
import type { Source } from './roles';

/** What an element on a page was before it was cut or replaced. A cover's or a header's is itself. */
export function sourceOf(onPage: Element, { serials, stage }: Pages): Source {
  const copy = serials?.[serialOf(onPage) ?? -1] ?? onPage;
  const live = stage.copier.originals.get(copy) ?? copy;
  // The copy has what `onclone` changed, but a stand-in has few of its element's attributes.
  return { element: live.localName === copy.localName ? copy : live, live };
}

/** A copy has its state in an attribute. */
export const isChecked = ({ element, live }: Source): boolean =>
  element === live && !element.closest('h2psheet')
    ? (live as HTMLInputElement).checked
    : element.hasAttribute('checked');
