import { hasText, isElement } from '../dom/nodes';
import { box, pin, px, shellOf, styleOf } from '../dom/styles';
import type { ColumnSet } from '../measure/sources';
import { wrapRuns } from './anonymous-tables';
import { isDivisible, isolate, isPlainStack } from './divide';

/** Columns shorter than this share of a page are left to the browser, and move whole. */
const LEAST_SHARE = 1 / 8;

/**
 * Lays multi-column content out as one long column, for the paginator to deal out. Each run between the elements
 * that span gets a holder, whose one child has the width of a column. Gives the holders.
 */
export function unrollColumns(elements: Element[], pageHeight: number): Map<Element, ColumnSet> {
  const holders = new Map<Element, ColumnSet>();
  for (const element of elements) {
    const style = styleOf(element);
    const overflows = element.scrollWidth > element.clientWidth + 1;
    const { height } = element.getBoundingClientRect();
    const least = standsFree(element, pageHeight) ? LEAST_SHARE : 1;
    if ((height < pageHeight * least && !overflows) || style.writingMode !== 'horizontal-tb') continue;

    const room = element.getBoundingClientRect().width - shellOf(style, 'Left') - shellOf(style, 'Right');
    const gap = style.columnGap.endsWith('%')
      ? (px(style.columnGap) * room) / 100
      : px(style.columnGap === 'normal' ? style.fontSize : style.columnGap);
    const fitting = style.columnWidth === 'auto' ? Infinity : Math.floor((room + gap) / (px(style.columnWidth) + gap));
    const count = Math.max(1, Math.min(fitting, px(style.columnCount) || Infinity));
    const rule = `${style.columnRuleWidth} ${style.columnRuleStyle} ${style.columnRuleColor}`;
    const set = { count, gap, rule, balance: style.columnFill !== 'auto' };

    const spans = [...element.querySelectorAll('*')].filter(
      (child) => styleOf(child).columnSpan === 'all' && isDivisible(child, element),
    );
    const spanning = new Set<Node>(spans.map((span) => isolate(span, element)));
    pin(element, {
      columns: 'auto',
      height: 'auto',
      'max-height': 'none',
      ...(style.display === 'block' && { display: 'flow-root' }),
    });
    const width = (room - gap * (count - 1)) / count;
    const columns = wrapRuns(element, { display: 'flow-root', width }, (node) =>
      isElement(node) || hasText(node) ? !spanning.has(node) : undefined,
    );
    for (const column of columns) {
      const holder = box(element.ownerDocument);
      // What stands above a spanning element is always balanced.
      holders.set(holder, column.nextElementSibling ? { ...set, balance: true } : set);
      column.replaceWith(holder);
      holder.append(column);
    }
  }
  return holders;
}

/** Whether no row depends on its height: it is in none, or in one so tall that it is sliced anyway. */
function standsFree(element: Element, pageHeight: number): boolean {
  let item = element;
  while (item.parentElement && item.localName !== 'h2pflow' && isPlainStack(item.parentElement))
    item = item.parentElement;
  return item.localName === 'h2pflow' || item.getBoundingClientRect().height > pageHeight;
}
