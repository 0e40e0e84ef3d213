/** The language that an element is in. Gives nothing, which `Intl` takes for the user's, if that is not a valid tag. */
export function languageOf(element: Element): string | undefined {
  try {
    return Intl.getCanonicalLocales(element.closest('[lang]')?.getAttribute('lang') ?? '')[0];
  } catch {
    return undefined;
  }
}
