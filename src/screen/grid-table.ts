// Makes a table of a data grid, so that its columns take the width that their text needs, and it breaks as tables do.
import { heightOf, overflowOf, widthOf } from '../dom/boxes';
import { groupBy } from '../dom/group-by';
import { hasText, withDescendants, type StyledElement } from '../dom/nodes';
import { box, isTransparent, pin, px, styleOf, type Pins } from '../dom/styles';
import { wrapChildren } from '../dom/wrap';
import { inShellsUpTo } from '../source/surroundings';
import { ROW, childOf, type GridCell, type Matrix } from './grids';
import type { Seen } from './seen';
import { commonAncestor, isFree, markReshaped, sizeOf, type Sight } from './sight';

/** Takes a box from where script had put it. */
const UNPLACED: Pins = {
  ...{ position: 'relative', inset: 'auto', transform: 'none', translate: 'none', float: 'none', contain: 'none' },
  ...{ 'min-width': 0, 'max-width': 'none', 'min-height': 0, 'max-height': 'none', width: 'auto', height: 'auto' },
};
/** What a `<td>` that spans in place of a cell takes from it. */
const LOOK = [
  'padding',
  'border-top',
  'border-right',
  'border-bottom',
  'border-left',
  'background',
  'color',
  'font',
  'text-align',
];
/** Text up to this length with a digit in it is an amount, a date or a code, and stays on one line. */
const VALUE = 24;

/** @param fits Whether its columns fit the paper as they are. They then keep their widths. */
export function makeTable(matrix: Matrix, fits: boolean, screen: Seen): StyledElement {
  const { cells, headerRows, columnCount } = matrix;
  let top = cells.map(({ sight }) => sight).reduce(commonAncestor);
  while (/table$|^table-/.test(top.display) && top.parent) top = top.parent;
  const document = top.element.ownerDocument;
  const real = cells[cells.length - 1].sight.element.closest('table');
  const { borderCollapse = 'collapse', borderSpacing = '0' } =
    real && top.element.contains(real) && styleOf(real).display === 'table' ? styleOf(real) : {};
  const table = box(document, {
    display: 'table',
    'box-sizing': 'border-box',
    'border-collapse': borderCollapse,
    'border-spacing': borderSpacing,
    flex: 'none',
  });
  table.toggleAttribute('data-h2p-grid', true);
  const groups = ['table-header-group', 'table-row-group'].map((display) =>
    table.appendChild(box(document, { display })),
  );

  const widths = new Map(
    cells.filter(({ columns }) => columns === 1).map(({ column, sight }) => [column, sizeOf(sight).width]),
  );
  const whole = [...widths.values()].reduce((sum, width) => sum + width, 0);
  pin(table, { width: fits ? whole : '100%', 'max-width': '100%' });
  const lines = groupBy(cells, ({ row }) => row);
  const plans = [...lines].map(([row, line]) =>
    planRow(line, top, screen, fits && (row === 0 || row === headerRows) ? widths : undefined),
  );
  const parts = new Set(cells.map(({ sight }) => childOf(top, sight)));
  const others = top.children.filter((child) => !parts.has(child));
  const kept = others.filter((child) => screen.showsContent(screen.of(child.element) ?? child));
  const release = planRelease(kept.length > 0 || top.holds ? undefined : top, screen);

  childOf(top, cells[0].sight).element.before(table);
  const shells = groups.map((group) => new Map<Element | null, Element>([[top.element, group]]));
  const shellFor = (element: Element | null, known: Map<Element | null, Element>): Element => {
    const shell =
      known.get(element) ??
      shellFor((element as Element).parentElement, known).appendChild(
        pin((element as Element).cloneNode(false) as Element, { display: 'contents' }),
      );
    // Rows that stand in other boxes by turns must stay in their order.
    if (shell.nextSibling && element !== top.element) known.delete(element);
    else known.set(element, shell);
    return known.get(element) ?? shellFor(element, known);
  };
  const free = new Array<number>(columnCount).fill(0);
  for (const { parent, line, make } of plans) {
    const row = shellFor(parent, shells[Number(line[0].row >= headerRows)]);
    const made = make();
    let next = 0;
    line.forEach(({ column, columns, rows, row }, i) => {
      for (; next < column; next++)
        if (free[next] <= row) made.cells[i].before(box(document, { display: 'table-cell' }));
      free.fill(row + rows, column, (next = column + columns));
    });
    row.append(made.row);
  }
  for (const { element } of [
    ...parts,
    ...others.filter((other) => !kept.includes(other) && (kept.length === 0 || isFree(other))),
  ])
    if (!table.contains(element)) element.remove();
  release();
  if (!fits) widenForText(table, cells, screen);
  markReshaped(screen.of(top.element));
  return table;
}

interface RowPlan {
  line: GridCell[];
  /** Where the row stood, for the styles that it has from there. */
  parent: Element;
  make(): { row: Element; cells: Element[] };
}

/** @param widths For the columns, if they keep those of the screen. */
function planRow(line: GridCell[], top: Sight, screen: Seen, widths?: Map<number, number>): RowPlan {
  const rowOf = ({ sight }: GridCell): Element | undefined => {
    const row = sight.element.closest(ROW);
    return row && top.element.contains(row) && row !== top.element ? row : undefined;
  };
  const [row, [{ sight }]] = [...groupBy(line, rowOf)].sort((a, b) => b[1].length - a[1].length)[0];
  const parent = (row ?? sight.element).parentElement as Element;
  const own = row && screen.of(row);
  const height =
    own && heightOf(own.box) > 0
      ? sizeOf(own).height
      : Math.min(...line.map((cell) => sizeOf(screen.of(cell.sight.element) ?? cell.sight).height / cell.rows));
  const ground = groundOf(sight, top);
  const cells = line.map((cell) => planCell(cell, screen, widths?.get(cell.column)));
  const make = (): ReturnType<RowPlan['make']> => {
    const made = row ? (row.cloneNode(false) as Element) : box(parent.ownerDocument);
    const placed = cells.map((place, i) => {
      const cell = place();
      return made.appendChild(row && rowOf(line[i]) === row ? inShellsUpTo(cell, row) : cell);
    });
    return {
      row: pin(made, { ...UNPLACED, display: 'table-row', position: 'static', height, ...ground }),
      cells: placed,
    };
  };
  return { line, parent, make };
}

/** The colour and the line below that a row has from the boxes around it, which are about to lose theirs. */
function groundOf(cell: Sight, top: Sight): Pins {
  const pins: Pins = {};
  for (let box = cell.parent; box && box !== top; box = box.parent) {
    const { backgroundColor, borderBottom, borderBottomWidth } = styleOf(box.element);
    if (!isTransparent(backgroundColor)) pins['background-color'] ??= backgroundColor;
    if (px(borderBottomWidth) > 0 && box.box.bottom - cell.box.bottom < 4) pins['border-bottom'] ??= borderBottom;
  }
  return pins;
}

function planCell({ sight, rows, columns }: GridCell, screen: Seen, width?: number): () => Element {
  const { element } = sight;
  const style = styleOf(element);
  const twin = screen.of(element) ?? sight;
  const text = element.textContent?.trim() ?? '';
  const wraps = { 'white-space': text.length <= VALUE && /\d/.test(text) ? 'nowrap' : 'normal' };
  const things = screen.thingsIn(twin).filter((thing) => thing.sight !== twin || thing.kind !== 'paint');
  // A bar that fills a share of its cell asks for no room by itself.
  const bars = hasText(element)
    ? []
    : things.filter(({ kind }) => kind === 'paint').map(({ box }) => widthOf(box) + VALUE / 2);
  const least = Math.min(widthOf(twin.box), 4 * VALUE, Math.max(0, ...bars));
  const inner = withDescendants(element).flatMap((each) => {
    const own = each === element ? style : styleOf(each);
    if (!hasText(each)) return [];
    const tall = px(own.lineHeight) > 2 * px(own.fontSize);
    const sized =
      each !== element &&
      own.position !== 'absolute' &&
      widthOf(screen.of(each)?.box ?? { left: 0, right: 0 }) > 0.6 * widthOf(twin.box);
    const pins = {
      ...(text.length <= 3 * VALUE && { 'overflow-wrap': 'normal', 'word-break': 'normal' }),
      ...(!(own.whiteSpace.startsWith('pre') && /\n| {2}/.test(text)) && wraps),
      ...(tall && { 'line-height': '1.35' }),
      ...(sized && each.style.width.endsWith('px') && { width: 'auto' }),
      ...(sized && {
        'min-height': heightOf(screen.of(each)?.box ?? twin.box),
        'box-sizing': 'border-box',
        height: 'auto',
        'max-height': 'none',
        contain: 'none',
      }),
    };
    return [{ each, pins: tall ? { ...pins, 'min-height': 0 } : pins }];
  });
  const lays = /flex|grid/.test(style.display);
  const wrap = lays ? wrapChildren(element) : undefined;
  const middle =
    things.length > 0 &&
    Math.abs(things[0].box.top + things[0].box.bottom - twin.box.top - twin.box.bottom) < heightOf(twin.box) / 4;
  const align = style.display === 'table-cell' ? style.verticalAlign : middle || !hasText(element) ? 'middle' : 'top';
  const look =
    rows * columns > 1 &&
    !element.matches('td,th') &&
    Object.fromEntries(LOOK.map((name) => [name, style.getPropertyValue(name)]));

  return () => {
    for (const { each, pins } of inner) pin(each, pins);
    if (wrap) element.append(wrap([...element.childNodes]));
    let cell = element;
    // Only a <td> spans.
    if (look)
      (cell = element.appendChild(pin(element.ownerDocument.createElement('td'), look))).append(
        ...[...element.childNodes].slice(0, -1),
      );
    if (rows * columns > 1) Object.assign(cell, { rowSpan: rows, colSpan: columns });
    pin(cell, {
      ...UNPLACED,
      display: 'table-cell',
      'box-sizing': 'border-box',
      'vertical-align': align,
      'min-width': least,
    });
    if (width && columns === 1) pin(cell, { width });
    return look ? pin(element, { display: 'contents' }) : cell;
  };
}

/** Nor does text that is positioned, or has a share of its cell's width. Its column gets what it lacks when it is narrowest. */
function widenForText(table: StyledElement, cells: GridCell[], screen: Seen): void {
  const { width } = table.style;
  pin(table, { width: 0 });
  const lackOf = ({ element, children, holds }: Sight): number =>
    Math.max(
      holds === 'picture' || screen.of(element)?.excess.x ? 0 : overflowOf(element, 'Width'),
      ...children.map(lackOf),
    );
  const widest = new Map<number, { element: Element; width: number }>();
  for (const { sight, column } of cells.filter(({ columns }) => columns === 1)) {
    const lack = hasText(sight.element) ? lackOf(sight) : 0;
    const needed = lack > 0 ? sight.element.getBoundingClientRect().width + lack + 1 : 0;
    if (needed > (widest.get(column)?.width ?? 0)) widest.set(column, { element: sight.element, width: needed });
  }
  for (const { element, width } of widest.values()) pin(element, { 'min-width': width });
  pin(table, { width });
}

/** The boxes that hold nothing but the grid were sized for it by script. They become plain blocks around the table. */
function planRelease(top: Sight | undefined, screen: Seen): () => void {
  const boxes: Sight[] = [];
  const shows = (sight: Sight): boolean => screen.showsContent(screen.of(sight.element) ?? sight);
  for (let box = top; box?.parent && !box.display.startsWith('table'); box = box.parent) {
    boxes.push(box);
    if (box.parent.holds || box.parent.children.some((other) => other !== box && shows(other))) break;
  }
  const outermost = boxes.at(-1);
  const block: Pins = { display: 'flow-root', height: 'auto', 'min-height': 0, 'max-height': 'none', contain: 'none' };
  const wide =
    outermost?.parent && (widthOf(outermost.box) > widthOf(outermost.parent.box) || widthOf(outermost.box) < 1);
  return () => {
    for (const { element } of boxes.slice(0, -1)) pin(element, { ...UNPLACED, ...block });
    if (outermost)
      pin(outermost.element, {
        ...block,
        ...(isFree(outermost) && { bottom: 'auto' }),
        ...(wide && { width: '100%', 'min-width': 0 }),
      });
  };
}
