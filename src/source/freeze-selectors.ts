import { withDescendants } from '../dom/nodes';
import { styleOf } from '../dom/styles';
import type { Job } from '../job/job';
import { isStructural, splitPseudo, splitSelectors, withParent } from './selectors';
import type { StyleSet } from './style-set';

/** An element with one of these attributes has had that pseudo-element made real, so its rules must let go. */
const GUARDS: Record<string, string> = {
  '::first-letter': ':where(:not([data-h2p-done]))',
  '::first-line': ':where(:not([data-h2p-lined]))',
};

/** What structural rules usually set. */
const USUAL = [
  ...[
    'display',
    'color',
    'background-color',
    'background-image',
    'font-weight',
    'font-style',
    'font-size',
    'text-align',
    'text-indent',
  ],
  ...['top', 'right', 'bottom', 'left'].flatMap((side) => [`margin-${side}`, `padding-${side}`, `border-${side}`]),
  ...['border-radius', 'box-sizing', 'width', 'float', 'clear', 'white-space', 'vertical-align', 'flex'],
];

/**
 * Keeps every element styled as it is now, however the document is cut or wrapped. Each selector that depends on
 * siblings or on being a direct child is run once, its matches are stamped, and the rule is pointed at the stamp with
 * its specificity unchanged. Inside `<h2pfree>`, where headers and footers go, selectors work as written.
 */
export async function freezeSelectors(styles: StyleSet, container: Element, job: Job): Promise<void> {
  const document = container.ownerDocument;
  const stamps = new Map<Element, string>();
  const known = new Map<string, string | undefined>();

  const stampFor = (selector: string): string | undefined => {
    if (known.has(selector)) return known.get(selector);
    const matches = document.querySelectorAll(selector);
    const stamp = matches.length > 0 ? known.size.toString(36) : undefined;
    for (const element of matches) stamps.set(element, `${stamps.get(element) ?? ''} ${stamp}`);
    known.set(selector, stamp);
    return stamp;
  };

  const frozen = (selector: string, parent: string): string => {
    const { subject, pseudo } = splitPseudo(selector);
    const ending = (GUARDS[pseudo] ?? '') + pseudo;
    if (!isStructural(subject)) return pseudo in GUARDS ? subject + ending : selector;
    try {
      const stamp = stampFor(withParent(subject, parent));
      const free = `${subject}:where(h2pfree *)${ending}`;
      return stamp ? `${free}, :where([data-h2p~="${stamp}"]):is(*, ${subject})${ending}` : free;
    } catch {
      // It has a namespace prefix or the like, which only a style sheet understands.
      return selector;
    }
  };

  const changes: (() => void)[] = [];
  for (const { own } of styles.rules) {
    if (!own || !/[>+~:]|\[name/.test(own.selector)) continue;
    const selectors = splitSelectors(own.selector);
    const rewritten = selectors.map((selector) => frozen(selector, own.parent));
    if (rewritten.some((selector, i) => selector !== selectors[i]))
      changes.push(() => own.change(rewritten.join(', ')));
    if (job.due) await job.pause();
  }
  if (styles.opaque) pinUsualProperties(container);
  for (const [element, stamp] of stamps) element.setAttribute('data-h2p', stamp.trim());
  for (const change of changes) change();
}

/** The next best thing for rules that we cannot read. The container must be hidden, so that `auto` reads as such. */
function pinUsualProperties(container: Element): void {
  const elements = withDescendants(container)
    .slice(1)
    .filter((element) => element.style && !element.closest('svg'));
  const values = elements.map((element) => {
    const style = styleOf(element);
    return USUAL.map((name) => style.getPropertyValue(name));
  });
  elements.forEach(({ style }, i) => {
    USUAL.forEach((name, j) => style.setProperty(name, values[i][j], style.getPropertyPriority(name)));
  });
}
