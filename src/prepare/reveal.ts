import { LATER, isText } from '../dom/nodes';
import { pin, styleOf } from '../dom/styles';
import { loadFonts } from '../source/resources';
import type { DressedStage } from '../source/dressed-stage';

/** What the browser styles and lays out in a few tens of milliseconds, in elements. */
const BATCH = 1200;
const CHARACTERS_PER_ELEMENT = 25;

/**
 * Shows a hidden container a batch of its content at a time. The browser keeps the layout of what it has seen, so the
 * first layout of a long document becomes many short ones, between which the tab gets its turns.
 */
export async function reveal(container: HTMLElement, stage: DressedStage): Promise<void> {
  const units: { element: Element; weight: number }[] = [];
  const weigh = (element: Element): number => {
    const start = units.length;
    let weight = 1;
    for (let node = element.firstChild; node; node = node.nextSibling) {
      weight += isText(node) ? node.length / CHARACTERS_PER_ELEMENT : node.nodeType === 1 ? weigh(node as Element) : 0;
    }
    // One more row can change every column of a table, and one more word every line, so those come at once.
    const atOnce = weight <= BATCH || /^(table|p|pre|svg)$/.test(element.localName);
    if (atOnce && element !== container) units.splice(start, Infinity, { element, weight });
    return weight;
  };
  weigh(container);

  for (const { element } of units) element.setAttribute(LATER, '');
  pin(container, { display: 'flow-root' });
  let [batch, shown] = [0, 0];
  for (const { element, weight } of units) {
    element.removeAttribute(LATER);
    // Each layout also walks all that is already shown, so batches grow to keep the sum in proportion.
    if ((batch += weight) < Math.max(BATCH, shown / 20)) continue;
    [batch, shown] = [0, shown + batch];
    // Styles first, and then layout, as two tasks.
    styleOf(element).getPropertyValue('display');
    await (weight > 2 * BATCH ? stage.pauseUnrendered() : stage.job.pause());
    await loadFonts(container, stage);
    await stage.job.pause();
  }
}
