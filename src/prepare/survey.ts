import { hasText, isPicture, isReplaced, isText, type StyledElement } from '../dom/nodes';
import { box, pin, px, styleOf } from '../dom/styles';
import type { Job } from '../job/job';
import { isForced, type Rules } from '../node/rules';
import type { BreakSettings } from '../paper/settings';
import { completeTable, isTableOwner, isTablePart, needsCompleting } from './anonymous-tables';
import { rulesOf } from './break-marks';
import { STICKY } from '../screen/sight';
import { planUnfixing } from './page-boxes';

/** The elements that need more than ordinary flow, each list in document order. */
export interface Survey {
  rules: Map<Element, Rules>;
  /** All that lay out content of their own. */
  boxes: StyledElement[];
  scrollers: StyledElement[];
  clippers: StyledElement[];
  positioned: StyledElement[];
  /** Those of them that were fixed. */
  fixed: Set<Element>;
  floats: StyledElement[];
  pictures: StyledElement[];
  multicolumn: StyledElement[];
  /** With a `zoom` or a `transform`. */
  resized: StyledElement[];
  /** Flex and grid containers with text directly inside. */
  withBareText: StyledElement[];
  inlineBoxes: StyledElement[];
  tables: StyledElement[];
  /** Boxes whose content may overflow at the start, by their direction or their alignment. */
  unaligned: StyledElement[];
  /** With an opacity of 0. */
  clear: StyledElement[];
  /** With `display: none`. */
  hidden: StyledElement[];
  /** With a `page` name. */
  named: Map<Element, string>;
}

/** Reads each element's style once, without layout, and smooths what layout need not be known for. */
export async function survey(container: Element, breaks: BreakSettings, print: boolean, job: Job): Promise<Survey> {
  const found: Survey = {
    rules: new Map(),
    boxes: [],
    scrollers: [],
    clippers: [],
    positioned: [],
    fixed: new Set(),
    floats: [],
    pictures: [],
    multicolumn: [],
    resized: [],
    withBareText: [],
    inlineBoxes: [],
    tables: [],
    unaligned: [],
    clear: [],
    hidden: [],
    named: new Map(),
  };
  const writes: (() => void)[] = [];
  const incomplete = new Set<Element>();
  const indented: Element[] = [];
  const stack: { element: StyledElement; parentDisplay: string; inColumns: boolean; fixedTable: boolean }[] = [];
  const push = (parent: Element, parentDisplay: string, inColumns: boolean, fixedTable = false): void => {
    for (let child = parent.lastElementChild; child; child = child.previousElementSibling) {
      stack.push({ element: child as StyledElement, parentDisplay, inColumns, fixedTable });
    }
  };
  const { direction } = styleOf(container);
  push(container, 'block', false);

  for (let next = stack.pop(); next; next = stack.pop()) {
    const { element, parentDisplay, inColumns } = next;
    const style = styleOf(element);
    const { display } = style;
    if (display === 'none') {
      found.hidden.push(element);
      continue;
    }
    const boxless = display === 'contents';
    const inline = display.startsWith('inline') || boxless;
    const position = boxless ? 'static' : style.position;

    const rules = element.hasAttribute('data-h2p-shell') ? undefined : rulesOf(element, style, breaks.css, inColumns);
    if (rules && inline) writes.push(() => breakAround(element, rules, found.rules));
    else if (rules) found.rules.set(element, rules);

    if (position === 'sticky')
      writes.push(() => pin(element, { position: 'relative', inset: 'auto' }).toggleAttribute(STICKY, true));
    if (position === 'sticky' && px(style.left) > 0 && display !== 'table-cell') indented.push(element);
    if (position === 'fixed') writes.push(planUnfixing(element, container));
    if (position === 'fixed') found.fixed.add(element);
    const outOfFlow = position === 'absolute' || position === 'fixed';
    if (outOfFlow && element.localName !== 'h2pmarker') found.positioned.push(element);
    if (!boxless && !outOfFlow && needsCompleting(parentDisplay, display))
      incomplete.add(element.parentElement as Element);
    // The browser makes up a cell for it, which takes a column.
    if (outOfFlow && parentDisplay === 'table-row' && element.nextElementSibling)
      writes.push(() =>
        element.parentElement
          ?.insertBefore(box(element.ownerDocument, { display: 'table-cell' }), element)
          .append(element),
      );
    if (!inline && display !== 'table-cell' && style.cssFloat !== 'none') found.floats.push(element);
    if (isPicture(element)) found.pictures.push(element);
    const name = print && !inline && (style.page || element.style?.page || style.getPropertyValue('--h2p-page').trim());
    if (name && name !== 'auto') found.named.set(element, name);
    if (isReplaced(element) && element.localName !== 'textarea') continue;

    let columns = false;
    const fixedTable = display.endsWith('table') ? style.tableLayout === 'fixed' : next.fixedTable;
    const plain = isPlainCell(element, display, style);
    // An automatic table makes each cell as large as its text.
    const mayLimit = plain ? fixedTable : !/^(inline|contents|table-(row|column|.*group)|ruby.*)$/.test(display);
    if (mayLimit && element.firstChild && element.localName !== 'h2pmarker') found.boxes.push(element);
    if (display !== 'inline' && !boxless && !plain) {
      const { overflow } = style;
      if (/auto|scroll/.test(overflow)) found.scrollers.push(element);
      if (/hidden|clip/.test(overflow)) found.clippers.push(element);
      if (style.contentVisibility === 'auto')
        writes.push(() => pin(element, { 'content-visibility': 'visible', contain: 'content' }));
      columns = !/flex|grid|table$/.test(display) && (style.columnCount !== 'auto' || style.columnWidth !== 'auto');
      if (columns) found.multicolumn.push(element);
      if (!inline && !outOfFlow && !isTablePart(display) && mayBeResized(element, style)) found.resized.push(element);
      const aligns = /flex|grid/.test(display) && /center|end|right/.test(style.justifyContent + style.alignItems);
      if (!inline && (aligns || style.direction !== direction)) found.unaligned.push(element);
      if (style.opacity === '0') found.clear.push(element);
      if (inline) found.inlineBoxes.push(element);
      if (display.endsWith('table')) found.tables.push(element);
      if (/flex|grid/.test(display) && hasBareText(element)) found.withBareText.push(element);
      if (isTableOwner(display) && hasBareText(element)) incomplete.add(element);
    }
    push(element, boxless ? parentDisplay : display, inColumns || columns, fixedTable);
    if (job.due) await job.pause();
  }

  // A sticky box may be held off its place even while nothing is scrolled, as a time axis is beside a side bar.
  const lefts = (): number[] => indented.map((element) => element.getBoundingClientRect().left);
  const stuck = lefts();
  for (const write of writes) write();
  lefts().forEach((left, i) => stuck[i] > left + 1 && pin(indented[i], { left: stuck[i] - left }));
  for (const parent of incomplete) found.tables.push(...completeTable(parent));
  return found;
}

/** What was found in one of the flows. */
export function within(found: Survey, flow: Element): Survey {
  const lists = Object.entries(found).map(([name, list]) => [
    name,
    Array.isArray(list) ? list.filter((element: Element) => flow.contains(element)) : list,
  ]);
  return Object.fromEntries(lists) as Survey;
}

/** Most elements of a long table are such cells, and they need no more looking at. */
function isPlainCell(element: Element, display: string, style: CSSStyleDeclaration): boolean {
  return display === 'table-cell' && !element.firstElementChild && style.overflowX === 'visible';
}

/** The computed `transform` needs layout, but the typed one does not. */
function mayBeResized(element: Element, style: CSSStyleDeclaration): boolean {
  const transform = element.computedStyleMap?.().get('transform')?.toString() ?? style.transform;
  return (style.zoom || '1') !== '1' || transform !== 'none';
}

function hasBareText(element: Element): boolean {
  for (let node = element.firstChild; node; node = node.nextSibling) if (isText(node) && hasText(node)) return true;
  return false;
}

/** html2pdf.js breaks at inline elements too, and word processors write `<br style="page-break-before: always">`. */
function breakAround(
  element: Element,
  { breakBefore = 'auto', breakAfter = 'auto' }: Rules,
  rules: Survey['rules'],
): void {
  const breaker = (rule: Rules): Element => {
    const made = box(element.ownerDocument);
    rules.set(made, rule);
    return made;
  };
  if (isForced(breakBefore)) element.before(breaker({ breakBefore }));
  if (isForced(breakAfter)) element.after(breaker({ breakAfter }));
  if (element.localName === 'br' && (isForced(breakBefore) || isForced(breakAfter))) element.remove();
}
