// Gives content the boxes that it needs in order to break.
import { hasText, isElement } from '../dom/nodes';
import { pin, styleOf } from '../dom/styles';
import { wrapRuns } from './anonymous-tables';

/** Gives loose text in a tall flex or grid container the box that the browser makes up for it. */
export function wrapBareText(containers: Element[]): void {
  const TALL = 100;
  for (const container of containers.filter((each) => each.clientHeight > TALL)) {
    wrapRuns(container, {}, (node) =>
      isElement(node) ? node.localName === 'br' && undefined : hasText(node) || undefined,
    );
  }
}

/** A line cannot break, so an inline box that no page can hold leaves the line that it shares with text. */
export function unlineTallBoxes(boxes: Element[], pageHeight: number): void {
  const amidText = ({ parentNode }: Element): boolean =>
    [...(parentNode?.childNodes ?? [])].some(
      (node) => hasText(node) && (!isElement(node) || styleOf(node).display === 'inline'),
    );
  const tall = boxes.filter((element) => element.clientHeight > pageHeight && hasText(element) && amidText(element));
  const plans = tall.map((element) => ({ element, display: styleOf(element).display, width: styleOf(element).width }));
  for (const { element, display, width } of plans) {
    pin(element, { display: display === 'inline-block' ? 'flow-root' : display.replace('inline-', ''), width });
  }
}
