import { isElement } from '../dom/nodes';
import { isOutOfFlow, marginBoxHeight, styleOf } from '../dom/styles';
import { Table } from '../elements/table';
import { strongest } from '../node/rules';
import type { Cell, Row } from '../paginator/rows';
import type { MeasureContext, Measured, Measuring } from './context';
import { contentOf } from './grid';
import type { TableSource } from './sources';
import { TableColumns } from './table-columns';

/** A row group, or a run of rows that stand directly in the table. */
interface Group {
  element?: Element;
  display: string;
  rows: Element[];
}

/** The children that have a box in the flow, with their `display`. */
function partsOf(parent: Element): { element: Element; display: string }[] {
  const parts: ReturnType<typeof partsOf> = [];
  for (let element = parent.firstElementChild; element; element = element.nextElementSibling) {
    const style = styleOf(element);
    const { display } = style;
    if (display === 'contents') parts.push(...partsOf(element));
    else if (display !== 'none' && (display.startsWith('table-') || !isOutOfFlow(style)))
      parts.push({ element, display });
  }
  return parts;
}

/** Gives nothing for a table without rows. */
export function* measureTable(
  table: Element,
  style: CSSStyleDeclaration,
  rect: DOMRect,
  x: number,
  context: MeasureContext,
): Measuring<Pick<Measured, 'node' | 'source'> | undefined> {
  const captions: TableSource['captions'] = { above: [], below: [] };
  const cols: Element[] = [];
  const groups: Group[] = [];
  for (const { element, display } of partsOf(table)) {
    if (display === 'table-caption')
      captions[styleOf(element).captionSide === 'bottom' ? 'below' : 'above'].push(element);
    else if (display.startsWith('table-column')) cols.push(element);
    else if (display !== 'table-row')
      groups.push({ element, display, rows: partsOf(element).map((part) => part.element) });
    else if (groups.at(-1)?.display === display) groups[groups.length - 1].rows.push(element);
    else groups.push({ display, rows: [element] });
  }
  let header = groups.find(({ display }) => display === 'table-header-group');
  let footer = groups.find(({ display }) => display === 'table-footer-group');
  const ordered = [header, ...groups.filter((group) => group !== header && group !== footer), footer].filter(
    (group) => !!group,
  );
  if (ordered.every((group) => group === header || group === footer || group.rows.length === 0))
    header = footer = undefined;

  const columns = new TableColumns(style);
  const measured: Record<'header' | 'rows' | 'footer', Row[]> = { header: [], rows: [], footer: [] };
  let top: number | undefined;
  let bottom = 0;
  for (const group of ordered) {
    const groupRules = group.element ? context.rulesOf(group.element) : {};
    const into = measured[group === header ? 'header' : group === footer ? 'footer' : 'rows'];
    columns.startGroup();
    for (const [i, element] of group.rows.entries()) {
      const box = element.getBoundingClientRect();
      const own = context.rulesOf(element);
      let breakBefore = strongest(i === 0 ? groupRules.breakBefore : 'auto', own.breakBefore);
      let breakAfter = strongest(own.breakAfter, i === group.rows.length - 1 ? groupRules.breakAfter : 'auto');
      const cells = partsOf(element).map(({ element: cell }): Cell => {
        const { rowSpan = 1, colSpan = 1 } = cell as Partial<HTMLTableCellElement>;
        const span = Math.min(rowSpan || Infinity, group.rows.length - i);
        const rules = context.rulesOf(cell);
        [breakBefore, breakAfter] = [
          strongest(breakBefore, rules.breakBefore),
          strongest(rules.breakAfter, breakAfter),
        ];
        return {
          content: contentOf(cell, context, 0),
          span,
          keepWhole: rules.keepWhole,
          source: columns.place(cell, i, span, colSpan),
        };
      });
      const gap = top === undefined ? 0 : box.top - bottom;
      const keepGroup = groupRules.keepWhole ? group : undefined;
      into.push({
        cells,
        height: box.height,
        gap,
        breakBefore,
        breakAfter,
        keepWhole: own.keepWhole,
        keepGroup,
        source: element,
      });
      top ??= box.top;
      bottom = box.bottom;
      yield;
    }
  }
  if (top === undefined) return undefined;

  const [captionAbove, captionBelow] = [captions.above, captions.below].map((all) =>
    all.reduce((sum, caption) => sum + marginBoxHeight(caption), 0),
  );
  const after = [...table.childNodes].filter((node) => isElement(node) && isOutOfFlow(styleOf(node)));
  const source: TableSource = {
    type: 'table',
    element: table,
    x,
    width: rect.width,
    captions,
    columns: columns.finish(cols),
    positioned: after,
  };
  const node = new Table({
    ...context.rulesOf(table),
    ...context.table,
    ...measured,
    top: Math.max(0, top - rect.top - captionAbove),
    bottom: Math.max(0, rect.bottom - captionBelow - bottom),
    captionAbove,
    captionBelow,
    signposts: context.signposts.get(table),
    source,
  });
  return { node, source };
}
