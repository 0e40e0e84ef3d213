// The elements around an editor.

export type Scrolls = readonly [Element, number][];

/** As they are rendered: through slots and out of shadow roots. */
export function* ancestorsOf(element: Element): Generator<Element> {
  const parent = element.assignedSlot ?? element.parentElement ?? (element.getRootNode() as Partial<ShadowRoot>).host;
  if (!parent) return;
  yield parent;
  yield* ancestorsOf(parent);
}

export function scrollsAround(editor: Element): Scrolls {
  const scrollers = [editor, ...ancestorsOf(editor)].filter((element) => element.scrollHeight > element.clientHeight);
  return scrollers.map((element) => [element, element.scrollTop]);
}

export function restoreScrolls(scrolls: Scrolls): void {
  for (const [element, top] of scrolls) element.scrollTo({ top, behavior: 'instant' });
}
