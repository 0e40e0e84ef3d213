// What the source's ancestors give it: inherited styles, the context that selectors need, and the colour behind it.
import type { StyledElement } from '../dom/nodes';
import { pin, styleOf, type Pins } from '../dom/styles';
import { isHandler, type Copier } from './copier';

function parentOf(element: Element): Element | null {
  return element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host ?? null;
}

/** Nearest first, across shadow roots. */
export function ancestorsOf(element: Element): Element[] {
  const ancestors: Element[] = [];
  for (let parent = parentOf(element); parent; parent = parentOf(parent)) ancestors.push(parent);
  return ancestors;
}

/** Gives an `<html>` or a `<body>` the classes and attributes of another. */
export function mirrorRoot(from: HTMLElement | null, to: HTMLElement): HTMLElement {
  for (const attribute of from?.attributes ?? []) {
    if (!/^(style|hidden)$/.test(attribute.name) && !isHandler(attribute.name, to))
      to.setAttributeNode(to.ownerDocument.importNode(attribute));
  }
  to.style.cssText = from?.style.cssText ?? '';
  return to;
}

/**
 * Wraps `copy` in boxless copies of the ancestors of `live`, and gives the outermost. Hidden stubs stand for their
 * siblings, so that structural selectors match as on the page.
 */
export function inShells(live: Element, copy: Element, copier: Copier): Element {
  let inner: Element = copy;
  let original = live;
  let inTable = live.isConnected && styleOf(live).display.startsWith('table-');
  for (const ancestor of ancestorsOf(live)) {
    if (ancestor.localName === 'html') break;
    const shell = copier.copyShell(ancestor);
    shell.setAttribute('data-h2p-shell', inTable ? 'table' : 'contents');
    shell.removeAttribute('hidden');
    for (const name of ['display', 'visibility']) shell.style?.removeProperty(name);
    if (/^(details|dialog)$/.test(shell.localName)) shell.toggleAttribute('open', true);
    // The frame's own body already gives what is inherited. This one is for `body > x`, and the base styles reset it.
    if (ancestor.localName === 'body') shell.removeAttribute('style');
    inTable &&= styleOf(ancestor).display.startsWith('table-');

    const inShadow = original.parentNode !== ancestor;
    const parent = inShadow ? (shell.shadowRoot ?? copier.shadowFor(original.parentNode as ShadowRoot, shell)) : shell;
    if (!inShadow)
      shell.shadowRoot?.append(Object.assign(copy.ownerDocument.createElement('slot'), { name: original.slot }));
    for (const sibling of original.parentNode?.children ?? [])
      parent.append(sibling === original ? inner : stubOf(sibling, copy.ownerDocument));
    [inner, original] = [shell, ancestor];
  }
  return inner;
}

/** Takes an element out of the copy, into boxless copies of its ancestors there, which keep its styles. */
export function inShellsUpTo(element: Element, container: Element): Element {
  const ancestors = ancestorsOf(element).filter((each) => container.contains(each) && each !== container);
  return ancestors.reduce((inner, ancestor) => {
    const shell = pin(ancestor.cloneNode(false) as Element, { display: 'contents', position: 'static' });
    shell.append(inner);
    return shell;
  }, element);
}

function stubOf(live: Element, document: Document): Element {
  const stub = document.createElement(
    /^(iframe|summary)$/.test(live.localName) || !/^[a-z][\w-]*$/.test(live.localName) ? 'h2pbox' : live.localName,
  );
  for (const attribute of live.attributes) {
    if (/^(id|class|type|hidden|data-.*|aria-.*)$/.test(attribute.name))
      stub.setAttributeNode(document.importNode(attribute));
  }
  stub.toggleAttribute('checked', (live as HTMLInputElement).checked === true);
  stub.setAttribute('data-h2p-shell', 'stub');
  return stub;
}

/** Brings the source into the flow and into sight, wherever the page had put it. */
export function standAlone(root: StyledElement, live: Element): void {
  root.removeAttribute('hidden');
  if (root.localName === 'dialog') root.toggleAttribute('open', true);
  const { display, position, visibility, cssFloat } = styleOf(root);
  if (display === 'none') pin(root, { display: root.localName === 'table' ? 'table' : 'block' });
  // It may have inherited that from a shell.
  if (display === 'contents' && live.isConnected) pin(root, { display: styleOf(live).display });
  if (visibility !== 'visible') pin(root, { visibility: 'visible' });
  if (cssFloat !== 'none') pin(root, { float: 'none' });
  if (position === 'static') return;
  pin(root, { position: 'relative', inset: 'auto' });
  if (position !== 'relative') pin(root, { transform: 'none', translate: 'none' });
}

/** Lets container queries find a container where an ancestor was one. A boxless shell cannot be. */
export function containerPins(live: Element): Pins {
  const containers = ancestorsOf(live)
    .map((ancestor) => styleOf(ancestor))
    .filter(({ containerType }) => /size/.test(containerType));
  if (containers.length === 0) return {};
  const names = containers.map((style) => style.containerName).filter((name) => name !== 'none');
  return { 'container-type': 'inline-size', 'container-name': names.join(' ') || 'none' };
}
