// A header stands inside the editor on screen, and outside it in an export. It must look and measure the same in both.
import purify from 'dompurify';
import { withDescendants } from '../dom/nodes';
import { box, pin, styleOf, type Pins } from '../dom/styles';
import { cloneWithPixels } from '../pages/cloner';
import { sanitiseWith } from '../source/sanitise';

/** What an editor's rules for its text commonly set, and what an element may have from where it stands on the page. */
const PROPERTIES = `display color font-family font-size font-style font-weight font-variant-ligatures
  font-feature-settings line-height letter-spacing text-align text-indent text-transform text-decoration-line white-space
  overflow-wrap hyphens direction vertical-align list-style-type background-color background-image border-top
  border-right border-bottom border-left border-radius border-collapse margin-top margin-right margin-bottom margin-left
  padding-top padding-right padding-bottom padding-left box-sizing table-layout max-width float flex-direction flex-grow
  justify-content align-items gap`.split(/\s+/);

function lookOf(element: Element): Pins {
  const style = styleOf(element);
  return Object.fromEntries(PROPERTIES.map((name) => [name, style.getPropertyValue(name)]));
}

/** A copy of a header or footer that carries its look with it. */
export function templateOf(content: string | Element, document: Document, width: number): HTMLElement {
  const source = typeof content === 'string' ? sanitiseWith(purify, content) : content;
  const copy = document.adoptNode(cloneWithPixels(source));
  const template = box(document, { display: 'flow-root', position: 'relative', width });
  template.append(copy);
  if (source !== content) pin(copy, { display: 'contents' });

  const holder = document.body.appendChild(box(document, { position: 'fixed', top: 0, left: 0, opacity: '0' }));
  holder.append(template);
  const copies = [template, ...withDescendants(copy)];
  const looks = (source.isConnected ? [template, ...withDescendants(source)] : copies).map(lookOf);
  holder.remove();
  // The element may be hidden on the page.
  copy.removeAttribute('hidden');
  if (looks[1].display === 'none') looks[1].display = 'block';
  copies.forEach((element, i) => pin(element, looks[i]));
  return template;
}
