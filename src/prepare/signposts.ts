import { marginBoxHeight, pin } from '../dom/styles';

export interface SignpostLabels {
  top: string;
  bottom: string;
}

/** A caption, so that it takes the table's width and place. The page's CSS styles it through its classes. */
export function makeSignpost(document: Document, side: 'top' | 'bottom', label: string): HTMLElement {
  const signpost = document.createElement('h2psignpost');
  signpost.className = `html2pdf__signpost html2pdf__signpost--${side}`;
  signpost.textContent = label;
  return pin(signpost, { display: label ? 'table-caption' : 'none', 'caption-side': side, contain: 'inline-size' });
}

/** The room that the signposts take on each table, found by trying them on. */
export function measureSignposts(
  tables: Element[],
  labels: SignpostLabels,
): Map<Element, { top: number; bottom: number }> {
  const roomOf = (side: 'top' | 'bottom'): number[] => {
    const signposts = tables.map((table) => table.appendChild(makeSignpost(table.ownerDocument, side, labels[side])));
    const rooms = signposts.map(marginBoxHeight);
    for (const signpost of signposts) signpost.remove();
    return rooms;
  };
  const [top, bottom] = [roomOf('top'), roomOf('bottom')];
  return new Map(tables.map((table, i) => [table, { top: top[i], bottom: bottom[i] }]));
}
