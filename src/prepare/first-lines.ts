// What depends on where a block's first line lies, and so has to wait for layout.
import { hasText, isText } from '../dom/nodes';
import { pin, px, styleOf } from '../dom/styles';
import { textRects } from '../dom/text-rects';
import { lineStart, measureLines } from '../measure/lines';
import { textsIn } from '../source/first-letter';
import type { PseudoIndex } from '../source/pseudo-index';

/** Gives `::first-line` styles to real elements, so that a continued paragraph does not get them again. */
export function realiseFirstLines(root: Element, index: PseudoIndex): void {
  const writes = index.candidates(root, ['::first-line']).map((host) => {
    const plain = styleOf(host);
    const declarations = index
      .declarations('::first-line', styleOf(host, '::first-line'))
      .filter(([name, value]) => plain.getPropertyValue(name) !== value);
    const [first] = textsIn(host);
    let block = first?.parentElement ?? host;
    while (block !== host && /^(inline|contents)$/.test(styleOf(block).display)) block = block.parentElement ?? host;
    const second = measureLines(block.childNodes, block).lines[1];
    const end = second && lineStart(second);
    const texts = [...textsIn(block)];

    return (): void => {
      host.setAttribute('data-h2p-lined', '');
      const stop = end && (isText(end.node) && end.offset > 0 ? end.node.splitText(end.offset) : end.node);
      // A floated first letter is not among the texts, but inherits from the first line too.
      const { style } = block.querySelector<HTMLElement>(':scope > h2pspan') ?? {};
      for (const [name, value] of declarations)
        if (style && !style.getPropertyValue(name)) style.setProperty(name, value);
      for (const text of texts) {
        if (stop && !(text.compareDocumentPosition(stop) & text.DOCUMENT_POSITION_FOLLOWING)) break;
        const wrapper = host.ownerDocument.createElement('h2pspan');
        for (const [name, value] of declarations) wrapper.style.setProperty(name, value);
        text.replaceWith(wrapper);
        wrapper.append(text);
      }
    };
  });
  for (const write of writes) write();
}

/** Sets each outside marker on the baseline of its item's first line. */
export function alignMarkers(root: Element): void {
  const shifts = [...root.querySelectorAll('h2pmarker')].map((marker): [Element, number] => {
    const next = marker.nextSibling;
    const plain = next && isText(next) && hasText(next) && !next.nextSibling;
    if (plain || styleOf(marker).position !== 'absolute') return [marker, 0];
    const own = document.createTreeWalker(marker, NodeFilter.SHOW_TEXT).nextNode() as Text | null;
    const [first] = textsIn(marker.parentElement as Element);
    const picture = pictureBefore(first, marker.parentElement as Element);
    if (own && picture) return [marker, picture.getBoundingClientRect().bottom - baselineOf(own)];
    const shift = own && first ? baselineOf(first) - baselineOf(own) : 0;
    // Text much further down is not on the first line.
    return [marker, Math.abs(shift) < 4 * px(styleOf(marker).fontSize) ? shift : 0];
  });
  // One that rises above the item pushes its content down.
  const paddings = shifts.map(
    ([{ parentElement }, shift]) => shift < -2 && px(styleOf(parentElement!).paddingTop) - Math.round(shift),
  );
  shifts.forEach(([marker, shift], i) => {
    if (Math.abs(shift) > 0.5) pin(marker, { 'margin-top': Math.round(shift) });
    if (paddings[i]) pin(marker.parentElement!, { 'padding-top': paddings[i] });
  });
}

/** One that stands on the baseline, ahead of the item's text. */
function pictureBefore(text: Text | undefined, item: Element): Element | undefined {
  const picture = item.querySelector('img:not(h2pmarker *),svg,canvas');
  if (!picture || (text && text.compareDocumentPosition(picture) & text.DOCUMENT_POSITION_FOLLOWING)) return undefined;
  const { display, verticalAlign } = styleOf(picture);
  return display === 'inline' && verticalAlign === 'baseline' && picture.clientHeight > 0 ? picture : undefined;
}

/** Fonts put about four fifths of their height above the baseline. */
function baselineOf(text: Text): number {
  const rect = [...textRects(text)].find(({ width }) => width > 0);
  return rect ? rect.top + 0.8 * rect.height : NaN;
}
