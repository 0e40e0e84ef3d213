import { NOTE_SERIAL, SERIAL } from '../dom/serials';
import { box, pin, type Pins } from '../dom/styles';
import { renderedTest } from '../source/generated-content';
import { DOCUMENT } from './documents';

export const NOTE = 'data-h2p-note';
export const CALL = 'data-h2p-call';

/** A flow's footnotes, taken out of its text. */
export interface NoteArea {
  area: HTMLElement;
  rule: HTMLElement;
  notes: HTMLElement[];
}

/** Numbers notes in turn, from 1 in each document of a batch. */
export function noteCounter(): (note: Element) => number {
  const counts = new Map<string | null | undefined, number>();
  return (note) => {
    const document = note.closest(`[${DOCUMENT}]`)?.getAttribute(DOCUMENT);
    return counts.set(document, (counts.get(document) ?? 0) + 1).get(document)!;
  };
}

/**
 * Leaves a numbered call in the place of each note, and lays the notes out beside the flow, at its width.
 * @param separator The look that `@footnote` gives the top of their area.
 */
export function extractNotes(
  container: HTMLElement,
  nextNumber: (note: Element) => number,
  separator?: Pins,
): NoteArea | undefined {
  const document = container.ownerDocument;
  const rendered = renderedTest(container);
  const marked = [...container.querySelectorAll(`[${NOTE}]`)].filter((note) => rendered(note.parentElement as Element));
  if (marked.length === 0) return undefined;

  const make = (name: string, className: string): HTMLElement =>
    Object.assign(document.createElement(name), { className });
  const area = pin(make('h2pnotes', 'html2pdf__footnotes'), {
    display: 'flow-root',
    width: container.style.width,
    'box-sizing': 'border-box',
  });
  const rule = area.appendChild(pin(make('h2prule', 'html2pdf__footnote-rule'), { display: 'block', ...separator }));
  const notes = marked.map((note, i) => {
    // A note that CSS has made has both already, with their generated content.
    const part = (name: string, className: string, text: string): Element => {
      const own = note.querySelector(`:scope > ${name}`);
      return own ? Object.assign(own, { className }) : Object.assign(make(name, className), { textContent: text });
    };
    const count = nextNumber(note);
    const call = part('h2pcall', 'html2pdf__footnote-call', `${count}`);
    call.setAttribute(CALL, `${i}`);
    const number = part('h2pnumber', 'html2pdf__footnote-number', `${count}. `);
    number.toggleAttribute('data-h2p-numbers', true);

    // The source's ancestors and its root, without boxes, give the note the document's styles but not a heading's.
    const holder = area.appendChild(box(document, { display: 'flow-root' }));
    const inner = shellsAbove(note, container).reduce<Element>((parent, shell) => parent.appendChild(shell), holder);
    const line = inner.appendChild(pin(make('h2pnote', 'html2pdf__footnote'), { display: 'block' }));
    const serial = note.getAttribute(SERIAL);
    if (serial) for (const own of [call, line]) own.setAttribute(NOTE_SERIAL, serial);
    note.replaceWith(call);
    if (number.parentElement === note) pin(line, { 'font-size': 'inherit', 'line-height': 'inherit' });
    else line.append(number);
    line.append(
      pin(note, { display: number.parentElement === note ? 'block' : 'inline', float: 'none', position: 'static' }),
    );
    return holder;
  });
  container.after(area);
  return { area, rule, notes };
}

function shellsAbove(note: Element, container: Element): Element[] {
  const shells: Element[] = [];
  for (let parent = note.parentElement; parent && parent !== container; parent = parent.parentElement) {
    const outer = parent.parentElement;
    if (outer !== container && !outer?.hasAttribute('data-h2p-shell')) continue;
    shells.unshift(pin(parent.cloneNode(false) as Element, { display: 'contents' }));
  }
  return shells;
}
