/** The language that an element is in. Gives nothing, which `Intl` takes for the user's, if that is not a valid tag. */
export function languageOf(element: Element): string | undefined {
  try {
    return Intl.getCanonicalLocales(element.closest('[lang]')?.getAttribute('lang') ?? '')[0];
  } catch {
    return undefined;
  }
}

/** A language tag in the form that PDF allows, if it has that or is one like `en_US`. */
export function languageTag(written: string | null | undefined): string | undefined {
  const tag = written?.trim().replaceAll('_', '-');
  return tag && /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i.test(tag) ? tag : undefined;
}
