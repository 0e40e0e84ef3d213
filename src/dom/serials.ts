// An element may be cut, moved and cloned many times on its way to the pages. Its serial tells what each piece was.

export const SERIAL = 'data-h2p-serial';
/** On a footnote's call and on its line, which are ours: the serial of the user's element. */
export const NOTE_SERIAL = 'data-h2p-note-serial';

/** Numbers the elements under `root` in document order, and gives them by their serials. */
export function giveSerials(root: Element): Element[] {
  const elements = [...root.querySelectorAll(':not(svg *)')];
  elements.forEach((element, i) => element.setAttribute(SERIAL, `${i}`));
  return elements;
}

export function serialOf(element: Element, attribute = SERIAL): number | undefined {
  const serial = element.getAttribute(attribute);
  return serial === null ? undefined : +serial;
}
