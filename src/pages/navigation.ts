// Link targets, headings and page references.
import { describe, isElement, levelOf, withDescendants } from '../dom/nodes';
import { headingReader } from '../dom/veils';
import type { Job } from '../job/job';
import { TARGET } from '../prepare/contents';
import { REPEAT } from './cloner';
import type { PageSet } from './page-set';

/** The first element of each `id` and anchor `name` under the roots, with the index of its root. */
export function indexTargets(roots: readonly (Element | undefined)[]): Map<string, { element: Element; page: number }> {
  const targets: ReturnType<typeof indexTargets> = new Map();
  roots.forEach((root, page) => {
    for (const element of root ? withDescendants(root, `[id]:not([data-h2p-shell=stub]),a[name],[${TARGET}]`) : []) {
      for (const name of [
        element.id,
        element.getAttribute(TARGET),
        element.localName === 'a' && element.getAttribute('name'),
      ]) {
        if (name && !targets.has(name)) targets.set(name, { element, page });
      }
    }
  });
  return targets;
}

/** The names that a link may mean, as written and decoded, if it points into the page with this address. */
export function fragmentsOf(href: string, page: Document): string[] {
  const [address, ...rest] = href.split('#');
  const own = [page.URL, page.baseURI].map((url) => url.split('#')[0]);
  try {
    if (rest.length === 0 || (address && !own.includes(new URL(address, page.baseURI).href))) return [];
    return [rest.join('#'), decodeURIComponent(rest.join('#'))];
  } catch {
    return [rest.join('#')];
  }
}

const HEADING = 'data-h2p-heading';

/** Stamps the headings that show, while the flow is laid out. Gives the way to find them on the pages. */
export function markHeadings(containers: Element[]): (bodies: readonly (Element | undefined)[]) => PageSet['headings'] {
  const all = containers.flatMap((container) => [
    ...container.querySelectorAll<HTMLElement>('h1,h2,h3,h4,h5,h6,[role=heading]'),
  ]);
  const read = headingReader();
  const headings = all
    .map((element) => ({ element, level: levelOf(element), text: read(element) }))
    .filter(({ text }) => text);
  headings.forEach(({ element }, i) => element.setAttribute(HEADING, `${i}`));

  return (bodies) => {
    const found = new Map<number, { element: Element; page: number }>();
    bodies.forEach((body, page) => {
      for (const element of body?.querySelectorAll(`[${HEADING}]:not([${REPEAT}])`) ?? []) {
        const index = Number(element.getAttribute(HEADING));
        if (!found.has(index)) found.set(index, { element, page });
      }
    });
    return [...found].map(([index, place]) => ({ ...headings[index], ...place }));
  };
}

/**
 * Writes into each `data-page-ref` under the roots the number that `pageOf` gives its target.
 * Gives whether any text changed.
 */
export function fillPageRefs(
  roots: readonly Element[],
  pageOf: (name: string) => number | undefined,
  job?: Job,
): boolean {
  let changed = false;
  for (const ref of roots.flatMap((root) => withDescendants(root, '[data-page-ref]'))) {
    const target = ref.getAttribute('data-page-ref') ?? '';
    const names = fragmentsOf(target.includes('#') ? target : `#${target}`, ref.ownerDocument);
    const text = `${names.map(pageOf).find((page) => page !== undefined) ?? '?'}`;
    if (text === '?')
      job?.warn('missing-target', `${describe(ref)} refers to ${target}, which is on no page. Check the id.`, ref);
    const own = [...ref.childNodes].filter(
      (node) => !isElement(node) || !/^h2p(before|after|marker)$/.test(node.localName),
    );
    if (own.length === 1 && own[0].textContent === text) continue;
    for (const node of own) node.remove();
    ref.insertBefore(ref.ownerDocument.createTextNode(text), ref.querySelector(':scope > h2pafter'));
    changed = true;
  }
  return changed;
}
