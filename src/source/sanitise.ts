import type { Config, DOMPurify } from 'dompurify';
import type { Job } from '../job/job';

/** Gone without a trace on paper. `remove` is the sanitiser's own. */
const UNSEEN = /^(script|noscript|meta|title|head|body|template|param|remove|animate\w*|set)$/i;
/** What an element shows, or is styled by. */
const SEEN_ATTRIBUTE = /^(src|srcset|poster|background|style|class|id)$/;
const PICTURES = /^(img|source|image|video|input)$/;
const SVG = 'http://www.w3.org/2000/svg';

let instance: { purify: DOMPurify; config: Config } | undefined;

type Policy = Config['TRUSTED_TYPES_POLICY'];

/** A page's policy may allow each name only once, and an app's own DOMPurify needs the second. */
function trustedTypesPolicy(): Policy {
  const { trustedTypes } = globalThis as { trustedTypes?: { createPolicy(name: string, rules: object): Policy } };
  const same = (text: string): string => text;
  for (const name of ['html2pdf-paged', 'dompurify']) {
    try {
      return trustedTypes?.createPolicy(name, { createHTML: same, createScriptURL: same });
    } catch {
      // The page does not list this name.
    }
  }
  return undefined;
}

/** An instance of our own, since the shared one obeys whatever settings and hooks the app has given it. */
function createInstance(library: DOMPurify): { purify: DOMPurify; config: Config } {
  const purify = library(window);
  purify.addHook('uponSanitizeAttribute', ({ localName }, attribute) => {
    const isPicture = PICTURES.test(localName) && /^(src|srcset|poster|(xlink:)?href)$/.test(attribute.attrName);
    if (isPicture && attribute.attrValue.startsWith('blob:')) attribute.forceKeepAttr = true;
  });
  // FORCE_BODY keeps a leading <style>, which the parser would move to the head.
  return { purify, config: { FORCE_BODY: true, ADD_TAGS: ['use'], TRUSTED_TYPES_POLICY: trustedTypesPolicy() } };
}

/** Names what was removed, if it would have shown or styled something. */
function lossOf(removed: DOMPurify['removed'][number]): string | undefined {
  if ('element' in removed) {
    const element = removed.element as Element;
    if (element.nodeType !== Node.ELEMENT_NODE || UNSEEN.test(element.localName)) return undefined;
    if (element.localName !== 'link') return `<${element.localName}>`;
    return element.matches('[rel~=stylesheet i]') ? '<link rel="stylesheet">' : undefined;
  }
  const name = removed.attribute?.name ?? '';
  const { localName, namespaceURI } = removed.from as Element;
  const draws = namespaceURI === SVG && localName !== 'a' && (name.endsWith('href') || CSS.supports(name, 'inherit'));
  return draws || SEEN_ATTRIBUTE.test(name) ? `the ${name} of <${localName}>` : undefined;
}

/** Parses HTML without anything that could run. The result belongs to a document that loads nothing. */
export async function sanitise(html: string, job: Job): Promise<HTMLElement> {
  return sanitiseWith((await import('dompurify')).default, html, job);
}

/** The same, for a caller that cannot wait for the library. */
export function sanitiseWith(library: DOMPurify, html: string, job?: Job): HTMLElement {
  const { purify, config } = (instance ??= createInstance(library));
  const body = purify.sanitize(html, { ...config, RETURN_DOM: true }) as HTMLElement | null;
  if (!body?.ownerDocument) throw new Error('This browser cannot sanitise HTML. Pass an element instead of a string.');
  const losses = new Set(purify.removed.splice(0).flatMap((removed) => lossOf(removed) ?? []));
  for (const name of ['style', 'class']) if (body.getAttribute(name)) losses.add(`the ${name} of <body>`);
  const holder = body.ownerDocument.createElement('div');
  while (body.firstChild) holder.append(body.firstChild);
  // <use> may only draw from this document, where everything has been through the sanitiser.
  for (const use of holder.querySelectorAll('use')) {
    if (use.href.baseVal.startsWith('#')) continue;
    use.remove();
    losses.add('<use> of another file');
  }
  if (losses.size > 0) {
    const remedy = 'Pass an element instead of a string to keep them, or put the styles in a <style>.';
    job?.warn('unsupported', `Sanitising an HTML string removed these: ${[...losses].join(', ')}. ${remedy}`);
  }
  return holder;
}
