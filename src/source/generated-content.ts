import { HTML_NS, describe, isReplaced, isTag, type StyledElement } from '../dom/nodes';
import { box, pin, px, styleOf, type Pins } from '../dom/styles';
import type { Job } from '../job/job';
import { Counters, callOf, textOf, tokensOf } from './counters';
import { makeField, withFields } from './fields';
import { wrapFirstLetter } from './first-letter';
import { bulletFor, startsWithLine, styleMarker } from './markers';
import type { Pseudo, PseudoIndex } from './pseudo-index';

/** The room that browsers leave after a `list-style-image`, in pixels. */
const IMAGE_GAP = 7;
const COUNTING = 'ol,ul,menu,li,summary,q,[style*=counter-],[style*=list-item]';

/** Is told the counters at each element that counts, and at those that its `selector` matches. */
export interface CounterWatcher {
  selector: string;
  onCounted(element: Element, counters: Counters): void;
}

/** The nodes for a `content` value. */
export function contentOf(content: string, element: Element, counters: Counters, quotes: string): DocumentFragment {
  const document = element.ownerDocument;
  const nodes = document.createDocumentFragment();
  for (const token of tokensOf(content)) {
    // What follows a slash is for screen readers.
    if (token === '/') break;
    const image =
      token.startsWith('url(') && Object.assign(document.createElement('img'), { src: textOf(token.slice(4, -1)) });
    const [name, [subject = '']] = callOf(token);
    if (image) nodes.append(pin(image, { all: 'unset' }));
    else if (name.endsWith('gradient')) nodes.append(box(document, { height: '100%', 'background-image': token }));
    else if (name.startsWith('counter') && counters.isLate(subject))
      nodes.append(makeField(token.replace(/\s*([(),])\s*(?=[\w)-]|$)/g, '$1'), element));
    else nodes.append(...withFields(counters.text(token, element, quotes), element));
  }
  nodes.normalize();
  return nodes;
}

/**
 * Turns `::before`, `::after`, `::marker` and `::first-letter` into real elements, with counters and quotes written
 * out. They then stand once, on the page where they belong, and their text can be measured and searched.
 * The root must be hidden, so that `auto` reads as such.
 */
export async function realiseGeneratedContent(
  root: Element,
  index: PseudoIndex,
  counters: Counters,
  job: Job,
  watcher?: CounterWatcher,
): Promise<void> {
  const document = root.ownerDocument;
  const writes: (() => void)[] = [];
  const rendered = renderedTest(root);

  const make = (pseudo: Pseudo, style: CSSStyleDeclaration, name: string): HTMLElement => {
    const made = document.createElement(name);
    for (const [property, value] of index.declarations(pseudo, style)) made.style.setProperty(property, value);
    return made;
  };

  const generate = (host: Element, pseudo: '::before' | '::after'): void => {
    const style = styleOf(host, pseudo);
    if (/^(none|normal|)$/.test(style.content) || style.display === 'none') return;
    counters.enter(host, style, true);
    const made = make(pseudo, style, `h2p${pseudo.slice(2)}`);
    made.append(contentOf(style.content, host, counters, style.quotes));
    writes.push(() => {
      host.setAttribute('data-h2p-done', '');
      if (pseudo === '::before') host.prepend(made);
      else host.append(made);
    });
  };

  const markerOf = (host: StyledElement, style: CSSStyleDeclaration): (() => void) => {
    const { listStyleType: type, listStyleImage: image, listStylePosition: position, display } = style;
    const own = styleOf(host, '::marker');
    const given = /^(normal|)$/.test(own.content) ? (image === 'none' ? '' : image) : own.content;
    const marker = make('::marker', own, 'h2pmarker');
    if (given) marker.append(contentOf(given, host, counters, own.quotes));
    else marker.append(bulletFor(type, position, document) ?? counters.marker(host, type));
    if (!given && !counters.knows(type)) {
      job.warn(
        'unsupported',
        `The list style ${type} of ${describe(host)} is written as decimal. Define it with @counter-style.`,
        host,
      );
    }
    const size: Pins = image.startsWith('url(') ? {} : { display: 'inline-block', width: '0.45em', height: '0.45em' };
    if (given === image && marker.firstElementChild)
      pin(marker.firstElementChild, { ...size, 'margin-inline-end': IMAGE_GAP, flex: 'none' });
    // One that is taller than the text makes its line taller.
    const isTall = given === image || !!marker.querySelector('img') || px(own.fontSize) > px(style.fontSize);
    styleMarker(marker, style, isTall && startsWithLine(host));
    // The marker makes a line, even where nothing else does.
    const lineless = !host.textContent?.trim() && style.height === 'auto' && px(style.minHeight) === 0;
    return () => {
      pin(host, { display: display.replace('list-item', '').trim() || 'block' });
      if (!marker.textContent && !marker.firstElementChild) return;
      if (lineless) pin(host, { 'min-height': '1lh' });
      host.prepend(marker);
    };
  };

  const open: Element[] = [];
  const closeUpTo = (next?: Element): void => {
    while (open.length > 0 && !(next && open[open.length - 1].contains(next)))
      generate(open.pop() as Element, '::after');
  };
  for (const host of index.candidates(
    root,
    ['::before', '::after', 'counting'],
    [COUNTING, watcher?.selector].filter(Boolean).join(),
  )) {
    closeUpTo(host);
    if (host.namespaceURI !== HTML_NS || !rendered(host)) continue;
    const style = styleOf(host);
    counters.enter(host, style);
    if (isReplaced(host)) watcher?.onCounted(host, counters);
    if ((isReplaced(host) && !isDrawnTick(host, style)) || host.localName === 'br') continue;
    const addMarker = style.display.includes('list-item') ? markerOf(host, style) : undefined;
    generate(host, '::before');
    watcher?.onCounted(host, counters);
    if (addMarker) writes.push(addMarker);
    // Rules that we cannot read may come to match it once it is first or last on a page.
    if (index.opaque) writes.push(() => host.setAttribute('data-h2p-done', ''));
    open.push(host);
    if (job.due) await job.pause();
  }
  closeUpTo();

  for (const host of index.candidates(root, ['::first-letter']).filter(rendered)) {
    const letter = make('::first-letter', styleOf(host, '::first-letter'), 'h2pspan');
    writes.push(() => wrapFirstLetter(host, letter));
  }
  for (const write of writes) write();
}

/** A checkbox or radio button without its native look is the one control that has pseudo-elements. */
function isDrawnTick(host: Element, { appearance }: CSSStyleDeclaration): boolean {
  return isTag(host, 'input') && /^(checkbox|radio)$/.test(host.type) && appearance === 'none';
}

/** Whether an element would have a box if the root were shown. */
export function renderedTest(root: Element): (element: Element) => boolean {
  const answers = new Map<Element | null, boolean>([
    [root, true],
    [null, false],
  ]);
  const rendered = (element: Element | null): boolean => {
    if (element && !answers.has(element))
      answers.set(element, rendered(element.parentElement) && styleOf(element).display !== 'none');
    return answers.get(element) as boolean;
  };
  return rendered;
}
