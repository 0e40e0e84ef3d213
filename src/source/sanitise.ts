/** Parses HTML without anything that could run. The result belongs to a document that loads nothing. */
export async function sanitise(html: string): Promise<HTMLElement> {
  const { default: purify } = await import('dompurify');
  // FORCE_BODY keeps a leading <style>, which the parser would move to the head.
  const fragment = purify.sanitize(html, { FORCE_BODY: true, RETURN_DOM_FRAGMENT: true, ADD_TAGS: ['use'] });
  if (!fragment) throw new Error('This browser cannot sanitise HTML. Pass an element instead of a string.');
  const holder = fragment.ownerDocument.createElement('div');
  holder.append(fragment);
  // <use> may only draw from this document, where everything has been through the sanitiser.
  for (const use of holder.querySelectorAll('use')) if (!use.href.baseVal.startsWith('#')) use.remove();
  return holder;
}
